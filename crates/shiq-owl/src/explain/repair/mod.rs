//! Repairs: smallest sets of axioms whose removal leaves no unsatisfiable class, or no inconsistency.
//!
//! A *conflict* is a justification of something that is wrong, and every repair has an axiom of every
//! conflict. So the search takes a smallest set that meets the conflicts known so far, and tries the
//! ontology without it. Either that shows new conflicts, or the set is a repair and none is smaller
//! (implicit hitting sets, as in Davies and Bacchus's MaxHS). The budgets count work and not time, so
//! the same input gives the same repairs.

mod hitting;
mod ranking;
mod suspects;
mod trial;

use std::collections::VecDeque;
use std::io;

use rustc_hash::FxHashSet;

use self::hitting::{Conflict, HittingSet, without};
pub use self::ranking::{Culprit, Ranking, rank_axioms};
use self::suspects::Suspects;
use self::trial::Faults;
use crate::model::Kind;
use crate::{Error, Ontology, Premise};

/// How many axioms of conflicts the search for hitting sets may look at, for each set that may be tried.
const STEPS_PER_TRY: usize = 50_000;

/// How many conflicts one trial yields, at first.
const FIRST_HELPING: usize = 8;

/// Sets of axioms, any one of which is enough to remove.
pub struct Repairs {
    /// How many classes are unsatisfiable now. It is 0 if the ontology is inconsistent.
    pub unsatisfiable: usize,
    /// Each is a list of axioms, and each axiom has its statements. All are of one size, and none has an
    /// axiom to spare. The list is empty if nothing is wrong.
    pub sets: Vec<Vec<Vec<Premise>>>,
    /// No repair has fewer axioms than this.
    pub at_least: usize,
    /// Whether it is proven that no other repair is as small.
    pub is_exhaustive: bool,
}

impl Repairs {
    /// Writes the axioms of the first repair as a document in the functional syntax.
    pub fn write_first(&self, ontology: &Ontology, mut out: impl io::Write) -> io::Result<()> {
        let statements = self.sets.iter().take(1).flatten().flatten();
        crate::export::write_excerpt(ontology, None, statements.map(|premise| premise.id), &mut out)
    }
}

/// Up to `max` repairs, and at least one if anything is wrong. After `tries` sets of axioms have been
/// tried, the search settles for a repair that may not be smallest.
pub fn find_repairs(ontology: &mut Ontology, max: usize, tries: usize) -> Result<Repairs, Error> {
    let Some(faults) = Faults::of(ontology)? else {
        return Ok(Repairs {
            unsatisfiable: 0,
            sets: Vec::new(),
            at_least: 0,
            is_exhaustive: true,
        });
    };
    let mut search = Search {
        suspects: Suspects::new(ontology),
        ontology,
        faults,
        conflicts: Vec::new(),
        indispensable: Vec::new(),
        tries,
        steps: tries.saturating_mul(STEPS_PER_TRY),
    };
    let mut found = vec![search.first()?];
    let mut steps = tries.saturating_mul(STEPS_PER_TRY);
    let bound = hitting::smallest(&search.conflicts, &mut steps).at_least;
    let is_exhaustive = search.add_others(&mut found, max)?;
    let at_least = if is_exhaustive { found[0].len() } else { bound };
    let Search { suspects, faults, .. } = search;
    let mut worded = suspects.worded(ontology, &found.concat()).into_iter();
    let sets = found.iter().map(|set| worded.by_ref().take(set.len()).collect()).collect();
    Ok(Repairs { unsatisfiable: faults.classes.len(), sets, at_least, is_exhaustive })
}

/// Axioms are known by their numbers among the suspects.
struct Search<'a> {
    ontology: &'a mut Ontology,
    faults: Faults,
    suspects: Suspects,
    conflicts: Vec<Conflict>,
    /// Axioms that stay, as the property chains may not be regular without them.
    indispensable: Vec<usize>,
    /// What is left of the budgets.
    tries: usize,
    steps: usize,
}

impl Search<'_> {
    /// A repair with no axiom to spare, and a smallest one unless the budget runs out.
    fn first(&mut self) -> Result<Vec<usize>, Error> {
        let mut removed = Vec::new();
        while !self.is_repair(&removed)? {
            let conflicts = self.conflicts_keeping(&[]).ok_or_else(no_repair)?;
            if self.tries > 0 {
                removed = hitting::smallest(&conflicts, &mut self.steps).axioms;
            } else {
                // From here the set only grows, so it soon is a repair.
                removed = without(&removed, &self.indispensable);
                let open = conflicts.into_iter().filter(|c| !meets(&removed, c));
                removed.extend(hitting::greedy(&Vec::from_iter(open)));
            }
        }
        self.pare(removed)
    }

    /// Puts back each axiom that the repair can do without.
    fn pare(&mut self, mut repair: Vec<usize>) -> Result<Vec<usize>, Error> {
        for axiom in repair.clone().into_iter().rev() {
            let others = without(&repair, &[axiom]);
            let mut own = self.conflicts.iter().filter(|conflict| conflict.contains(&axiom));
            if own.all(|conflict| meets(&others, conflict)) && self.is_repair(&others)? {
                repair = others;
            }
        }
        repair.sort_unstable();
        Ok(repair)
    }

    /// Adds repairs that are no larger than those found, up to `max` in all, and returns whether there
    /// are no others. Any other keeps an axiom of each one found, so the search branches on which.
    fn add_others(&mut self, found: &mut Vec<Vec<usize>>, max: usize) -> Result<bool, Error> {
        let (mut open, mut seen) = (VecDeque::from([Vec::new()]), FxHashSet::default());
        let mut is_exhaustive = true;
        while let Some(kept) = open.pop_front() {
            self.ontology.monitor.check()?;
            if let Some(known) = found.iter().find(|repair| !meets(repair, &kept)) {
                self.steps = self.steps.saturating_sub(known.len() * (kept.len() + 1));
                for &axiom in known {
                    let mut more = [&kept[..], &[axiom]].concat();
                    more.sort_unstable();
                    open.extend(seen.insert(more.clone()).then_some(more));
                }
            } else if let Some(conflicts) = self.conflicts_keeping(&kept) {
                self.steps = self.steps.saturating_sub(conflicts.iter().map(Vec::len).sum());
                let HittingSet { axioms, at_least } =
                    hitting::smallest(&conflicts, &mut self.steps);
                if axioms.len() > found[0].len() {
                    is_exhaustive &= at_least > found[0].len();
                } else if found.len() >= max || self.tries == 0 {
                    return Ok(false);
                } else {
                    if self.is_repair(&axioms)? {
                        let repair = self.pare(axioms)?;
                        found.retain(|known| known.len() == repair.len());
                        found.push(repair);
                    }
                    open.push_front(kept);
                }
            }
            if self.steps == 0 && !open.is_empty() {
                return Ok(false);
            }
        }
        Ok(is_exhaustive && self.indispensable.is_empty())
    }

    /// The conflicts without the axioms that are to stay. None if one of them cannot be met then.
    fn conflicts_keeping(&self, kept: &[usize]) -> Option<Vec<Conflict>> {
        let kept = [kept, &self.indispensable].concat();
        let rest = self.conflicts.iter().map(|conflict| without(conflict, &kept));
        rest.map(|conflict| (!conflict.is_empty()).then_some(conflict)).collect()
    }

    /// Whether nothing is wrong without these axioms. If not, the search learns what rules them out.
    ///
    /// Most sets fail among the suspects alone, which are few. Only the whole ontology confirms one.
    fn is_repair(&mut self, axioms: &[usize]) -> Result<bool, Error> {
        self.tries = self.tries.saturating_sub(1);
        let Search { ontology, faults, suspects, conflicts, .. } = self;
        let removed = suspects.statements(axioms.iter().copied());
        let helping = FIRST_HELPING.max(conflicts.len() / 4);
        let mut found = Vec::new();
        for part in [&suspects.statements(0..suspects.count()), &faults.module] {
            if found.is_empty()
                && !part.is_empty()
                && let Some(mut trial) = faults.try_part(ontology, part, &removed)?
            {
                found = trial.conflicts(ontology, faults, helping)?;
            }
        }
        if found.is_empty() {
            match faults.try_whole(ontology, &removed)? {
                Some(mut trial) => found = trial.conflicts(ontology, faults, helping)?,
                None => return self.keep_property_axioms(axioms).map(|()| false),
            }
        }
        for ids in &found {
            let numbers = ids.iter().map(|&id| suspects.number(ontology, id));
            let mut conflict = Vec::from_iter(numbers);
            conflict.sort_unstable();
            conflict.dedup();
            conflicts.extend((!conflicts.contains(&conflict)).then_some(conflict));
        }
        Ok(found.is_empty())
    }

    fn keep_property_axioms(&mut self, axioms: &[usize]) -> Result<(), Error> {
        let (before, Ontology { terms, axioms: all, .. }) =
            (self.indispensable.len(), &*self.ontology);
        self.indispensable.extend(axioms.iter().filter(|&&axiom| {
            let kind = all.get(terms, self.suspects.statements([axiom])[0]).kind;
            (Kind::SubObjectPropertyOf..=Kind::TransitiveObjectProperty).contains(&kind)
        }));
        if self.indispensable.len() > before { Ok(()) } else { Err(no_repair()) }
    }
}

fn meets(axioms: &[usize], others: &[usize]) -> bool {
    others.iter().any(|axiom| axioms.contains(axiom))
}

fn no_repair() -> Error {
    let cause = "no repair was found that keeps the ontology within the logic".to_owned();
    Error::Inexpressible { cause }
}
