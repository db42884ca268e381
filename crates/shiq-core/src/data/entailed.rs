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
use crate::tableau::{Ending, Tableau, Verdict, Workspace};
use crate::{Concept, Concepts, Error, Individual, Monitor, Phase};

#[derive(Clone, Copy)]
pub(crate) enum Goals {
    Classes,
    One(Goal),
}

/// For each representative, a set out of a few shared ones.
#[derive(Clone)]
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
        let Engine { rules, saturation, work } = engine;
        let (schema, contexts) = (Schema { concepts, rules }, &saturation.contexts);
        let open = self.candidates(schema, contexts, goals);
        let pending: Vec<_> =
            self.graph.representatives().filter(|&a| !open.of(a).is_empty()).collect();
        let _timer = monitor.begin(Phase::Realizing, pending.len());
        let mut prover = Prover {
            data: self,
            schema,
            contexts,
            pulse: Pulse::new(monitor),
            open,
            proven: SetOfEach::empty(self.labels.len()),
            lookalikes: Lookalikes::default(),
            thaws: 0,
            unshared_thaws: 0,
            price_of_sharing: rules.tuning.thaws_before_sharing,
        };
        let mut rest = &pending[..];
        while prover.thaws < rules.tuning.thaws_before_splitting
            && let Some(&individual) = rest.split_off_first()
        {
            prover.settle(individual, work)?;
        }
        if !rest.is_empty() {
            prover.settle_in_parallel(rest, work)?;
        }
        Ok(prover.proven)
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

/// What one thread knows of the goals.
#[derive(Clone)]
struct Prover<'a> {
    data: &'a Data,
    schema: Schema<'a>,
    contexts: &'a Contexts,
    pulse: Pulse,
    open: OpenGoals,
    proven: SetOfEach<Concept>,
    /// The goals that a test left open, and the witnesses that it proved.
    lookalikes: Lookalikes<(u32, Vec<Concept>)>,
    thaws: usize,
    /// Proofs are shared once they have thawed as many individuals as the last sharing did.
    unshared_thaws: usize,
    price_of_sharing: usize,
}

impl Prover<'_> {
    /// Each thread starts from what is known so far, and takes runs of the individuals: those that are
    /// close in number are often neighbours, and so are settled by each other's tests.
    fn settle_in_parallel(
        &mut self,
        individuals: &[Individual],
        work: &mut Workspace,
    ) -> Result<(), Error> {
        let threads = rayon::current_num_threads().min(individuals.len());
        let runs = Vec::from_iter(individuals.chunks(individuals.len().div_ceil(8 * threads)));
        let mut others = Vec::from_iter((1..threads).map(|_| self.clone()));
        let provers = others.iter_mut().chain([&mut *self]).collect();
        work.share_out(provers, runs.len(), |prover: &mut &mut Self, run, work| {
            runs[run].iter().try_for_each(|&individual| prover.settle(individual, work))
        })?;
        for other in &others {
            individuals.iter().for_each(|&a| add_proven(&mut self.proven, a, other.proven.of(a)));
        }
        Ok(())
    }

    /// Proves or refutes each open goal of the individual.
    fn settle(&mut self, individual: Individual, work: &mut Workspace) -> Result<(), Error> {
        let Prover { data, schema, contexts, .. } = *self;
        self.pulse.monitor().advance(1);
        while !self.open.of(individual).is_empty() {
            self.pulse.beat()?;
            let question = self.open.ids[individual.index()];
            if let Some((left, new)) = self.lookalikes.get(schema, data, individual, question) {
                self.open.ids[individual.index()] = *left;
                add_proven(&mut self.proven, individual, new);
                continue;
            }
            let surroundings = DataView { data, goals: Some(&self.open) };
            let mut tableau = Tableau::new(schema, contexts, Some(&surroundings), work);
            let findings = test(&mut tableau, &self.open, individual)?;
            let (inspected, thaws) = (tableau.inspected_roles().map(Vec::from), tableau.thaws());
            self.thaws += thaws;
            if let Some(&name) = findings[0].new.first()
                && thaws >= schema.rules.tuning.thaws_before_sharing
            {
                self.unshared_thaws += thaws;
                if self.unshared_thaws >= self.price_of_sharing {
                    self.share_proof(individual, name, work)?;
                }
            }
            for Finding { individual, mut left, new } in findings {
                left.retain(|goal| self.open.of(individual).binary_search(goal).is_ok());
                let left = self.open.sets.intern(&left);
                self.open.ids[individual.index()] = left;
                add_proven(&mut self.proven, individual, &new);
                if let Some(roles) = &inspected {
                    self.lookalikes.insert(schema, data, individual, question, roles, (left, new));
                }
            }
        }
        Ok(())
    }

    fn share_proof(
        &mut self,
        individual: Individual,
        name: Concept,
        work: &mut Workspace,
    ) -> Result<(), Error> {
        let surroundings = DataView { data: self.data, goals: Some(&self.open) };
        let mut tableau = Tableau::new(self.schema, self.contexts, Some(&surroundings), work);
        let shared = tableau.share_proof(individual, name)?;
        (self.unshared_thaws, self.price_of_sharing) = (0, tableau.thaws());
        for (other, witness) in shared {
            let left = self.open.of(other).iter().copied().filter(|goal| goal.witness != witness);
            self.open.ids[other.index()] = self.open.sets.intern(&Vec::from_iter(left));
            add_proven(&mut self.proven, other, &[witness]);
        }
        Ok(())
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
