//! The axioms that take part in making the most classes unsatisfiable.
//!
//! One mistake can hide another, since a class gets one justification at a time. So the axiom that
//! breaks the most is removed, the classes that are left are justified again, and so on for a few
//! rounds. Each axiom is counted for the classes whose justification had it in any round.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::AxiomId;

use super::suspects::Suspects;
use super::trial::Faults;
use crate::model::Term;
use crate::{Error, Ontology, Premise};

/// How many axioms are removed, one after another.
const ROUNDS: usize = 3;

/// An axiom that takes part in making classes unsatisfiable.
pub struct Culprit {
    /// Each time that it is stated.
    pub statements: Vec<Premise>,
    /// For how many classes it is part of a reason that was found. There may be more.
    pub breaks: usize,
    /// Whether it is one of the few that were removed to count [`Ranking::left`].
    pub is_marked: bool,
}

/// The axioms behind the unsatisfiable classes.
#[derive(Default)]
pub struct Ranking {
    /// Those that break the most classes come first.
    pub culprits: Vec<Culprit>,
    /// How many classes are still unsatisfiable without the marked axioms.
    pub left: usize,
}

/// Ranks the axioms of a consistent ontology.
pub fn rank_axioms(ontology: &mut Ontology) -> Result<Ranking, Error> {
    let Some(faults) = Faults::of(ontology)? else { return Ok(Ranking::default()) };
    let mut suspects = Suspects::new(ontology);
    let mut broken_by = FxHashMap::<usize, FxHashSet<Term>>::default();
    let mut reasons = FxHashMap::<Term, Vec<AxiomId>>::default();
    let (mut marked, mut left) = (Vec::new(), faults.classes.len());
    loop {
        let removed = suspects.statements(marked.iter().copied());
        let Some(mut trial) = faults.try_part(ontology, &faults.module, &removed)? else {
            marked.pop();
            break;
        };
        left = trial.broken();
        if marked.len() == ROUNDS {
            break;
        }
        reasons.retain(|_, ids| !ids.iter().any(|id| removed.contains(id)));
        let mut counts = FxHashMap::<usize, usize>::default();
        let mut causes = trial.causes(ontology, &faults, |class| reasons.remove(&class))?;
        causes.sort_by_key(|cause| Reverse(cause.derived.len()));
        for cause in causes {
            for &id in &cause.axioms {
                let number = suspects.number(ontology, id);
                *counts.entry(number).or_default() += 1 + cause.derived.len();
                let classes = cause.derived.iter().chain([&cause.class]);
                broken_by.entry(number).or_default().extend(classes);
            }
            reasons.insert(cause.class, cause.axioms);
        }
        let worst = counts.into_iter().max_by_key(|&(number, count)| (count, Reverse(number)));
        let Some((worst, _)) = worst else { break };
        marked.push(worst);
    }
    let mut order = Vec::from_iter(0..suspects.count());
    order.sort_by_key(|number| (Reverse(broken_by[number].len()), !marked.contains(number)));
    let culprit = |(number, statements)| Culprit {
        statements,
        breaks: broken_by[number].len(),
        is_marked: marked.contains(number),
    };
    let culprits = order.iter().zip(suspects.worded(ontology, &order)).map(culprit).collect();
    Ok(Ranking { culprits, left })
}
