//! Which goals hold of which individuals beyond their deterministic labels.
//!
//! Only a goal that the data's model does not refute can be entailed. Each of those is tested locally,
//! and each test's model refutes goals of all the individuals that it thaws.

use rustc_hash::FxHashMap;

use super::lookalikes::Lookalikes;
use super::{Data, DataView};
use crate::compile::Goal;
use crate::engine::Engine;
use crate::monitor::Pulse;
use crate::saturation::{Contexts, Schema};
use crate::table::Interner;
use crate::tableau::{Ending, Tableau, Verdict};
use crate::{Concept, Concepts, Error, Individual, Monitor, Phase};

#[derive(Clone, Copy)]
pub(crate) enum Goals {
    Classes,
    One(Goal),
}

/// For each representative, a set out of a few shared ones.
pub(crate) struct SetOfEach<T> {
    pub ids: Vec<u32>,
    pub sets: Interner<T>,
}

pub(super) type OpenGoals = SetOfEach<Goal>;

impl<T: Copy + Eq + std::hash::Hash> SetOfEach<T> {
    fn empty(individuals: usize) -> Self {
        SetOfEach { ids: vec![0; individuals], sets: Interner::default() }
    }

    pub fn of(&self, representative: Individual) -> &[T] {
        self.sets.get(self.ids[representative.index()])
    }
}

impl Data {
    /// The witnesses of the goals that are entailed, but are not in the deterministic labels.
    pub fn entailed(
        &self,
        concepts: &Concepts,
        engine: &mut Engine,
        goals: Goals,
        monitor: &Monitor,
    ) -> Result<SetOfEach<Concept>, Error> {
        let mut open = self.candidates(engine.schema(concepts), &engine.saturation.contexts, goals);
        let pending: Vec<_> =
            self.graph.representatives().filter(|&a| !open.of(a).is_empty()).collect();
        let _timer = monitor.begin(Phase::Realizing, pending.len());
        let mut pulse = Pulse::new(monitor);
        let mut proven = SetOfEach::empty(self.labels.len());
        let mut lookalikes: Lookalikes<(u32, Vec<Concept>)> = Lookalikes::default();
        // Proofs are shared once they have thawed as many individuals as the last sharing did.
        let (mut spent, mut price) = (0, engine.rules.tuning.thaws_before_sharing);
        for individual in pending {
            monitor.advance(1);
            while !open.of(individual).is_empty() {
                pulse.beat()?;
                let question = open.ids[individual.index()];
                if let Some((left, new)) =
                    lookalikes.get(engine.schema(concepts), self, individual, question)
                {
                    open.ids[individual.index()] = *left;
                    add_proven(&mut proven, individual, new);
                    continue;
                }
                let surroundings = DataView { data: self, goals: Some(&open) };
                let mut tableau = engine.tableau(concepts, Some(&surroundings));
                let findings = test(&mut tableau, &open, individual)?;
                let inspected = tableau.inspected_roles().map(Vec::from);
                let proved = findings[0].new.first().copied();
                let thaws = tableau.thaws();
                if let Some(name) =
                    proved.filter(|_| thaws >= engine.rules.tuning.thaws_before_sharing)
                {
                    spent += thaws;
                    if spent >= price {
                        let mut tableau = engine.tableau(concepts, Some(&surroundings));
                        let shared = tableau.share_proof(individual, name)?;
                        (spent, price) = (0, tableau.thaws());
                        for (other, witness) in shared {
                            let left = open
                                .of(other)
                                .iter()
                                .copied()
                                .filter(|goal| goal.witness != witness);
                            open.ids[other.index()] = open.sets.intern(&Vec::from_iter(left));
                            add_proven(&mut proven, other, &[witness]);
                        }
                    }
                }
                for Finding { individual, mut left, new } in findings {
                    left.retain(|goal| open.of(individual).binary_search(goal).is_ok());
                    let left = open.sets.intern(&left);
                    open.ids[individual.index()] = left;
                    add_proven(&mut proven, individual, &new);
                    if let Some(roles) = &inspected {
                        let schema = engine.schema(concepts);
                        lookalikes.insert(schema, self, individual, question, roles, (left, new));
                    }
                }
            }
        }
        Ok(proven)
    }

    fn candidates(&self, schema: Schema, contexts: &Contexts, goals: Goals) -> OpenGoals {
        let mut open = OpenGoals::empty(self.labels.len());
        let mut known = FxHashMap::default();
        for individual in self.graph.representatives() {
            let (label, names) =
                (self.labels[individual.index()], self.model.names[individual.index()]);
            open.ids[individual.index()] = *known.entry((label, names)).or_insert_with(|| {
                let names = self.model.name_sets.get(names);
                let in_model = |concept| names.contains(&concept) || contexts.has(label, concept);
                let mut candidates = match goals {
                    Goals::Classes => {
                        let hinted = schema.hinted_goals(contexts.label(label));
                        schema.class_goals(names.iter().copied()).chain(hinted).collect()
                    }
                    Goals::One(goal) => Vec::from_iter(in_model(goal.hint).then_some(goal)),
                };
                candidates
                    .retain(|goal| !contexts.has(label, goal.witness) && !in_model(!goal.witness));
                open.sets.intern_set(candidates)
            });
        }
        open
    }
}

/// What one test showed about one individual.
struct Finding {
    individual: Individual,
    left: Vec<Goal>,
    /// The witnesses of the goals that it proved.
    new: Vec<Concept>,
}

/// Settles at least one goal of `individual`. If all are proven it needs no model, and stops there.
fn test(
    tableau: &mut Tableau,
    open: &OpenGoals,
    individual: Individual,
) -> Result<Vec<Finding>, Error> {
    let root = tableau.root_of(individual);
    let all_proven = |tableau: &Tableau| {
        open.of(individual).iter().all(|&goal| tableau.verdict(root, goal) == Verdict::Proven)
    };
    let ending = tableau.search(all_proven)?;
    if ending == Ending::Closed {
        return Err(Error::Inconsistent);
    }
    let judge = |(individual, root)| {
        let mut finding = Finding { individual, left: Vec::new(), new: Vec::new() };
        for &goal in open.of(individual) {
            match tableau.verdict(root, goal) {
                Verdict::Proven => finding.new.push(goal.witness),
                Verdict::Refuted if ending == Ending::Complete => {}
                _ => finding.left.push(goal),
            }
        }
        finding
    };
    Ok(tableau.thawed().map(judge).collect())
}

fn add_proven(proven: &mut SetOfEach<Concept>, individual: Individual, new: &[Concept]) {
    if !new.is_empty() {
        let all = [proven.of(individual), new].concat();
        proven.ids[individual.index()] = proven.sets.intern_set(all);
    }
}
