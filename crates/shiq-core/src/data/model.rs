//! One model of the data, built an individual at a time.
//!
//! Most individuals are *settled*: their label is an exact context and no `≤` is in doubt, so the label
//! is their place in the model. Each other one is placed by a local test. The model records what
//! each place needs of other individuals beyond their deterministic labels. The invariant is that each
//! place meets the needs on it, which a test keeps by thawing whoever it lets down.

use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lookalikes::Lookalikes;
use super::{Checked, Data};
use crate::concept::Restriction;
use crate::engine::Engine;
use crate::monitor::Pulse;
use crate::saturation::{ContextId, Contexts, Kind, Schema, Status};
use crate::table::{Interner, runs};
use crate::tableau::{Demand, Placement, Tie};
use crate::{Concept, Concepts, Error, Individual, Monitor, Phase, Role};

#[derive(Default)]
pub(crate) struct DataModel {
    /// For each representative, its [`Placement::names`] in `name_sets`.
    pub(super) names: Vec<u32>,
    pub(super) name_sets: Interner<Concept>,
    /// Those that a test has placed.
    placed: FixedBitSet,
    /// Those that need a test.
    unsettled: FixedBitSet,
    demands: FxHashMap<Individual, Vec<Demand>>,
    ties: FxHashMap<Individual, Tie>,
    /// These only grow: an entry that a later place has outdated costs a needless thaw, no more.
    pointers: FxHashMap<Individual, Vec<(Role, Individual)>>,
    /// The entries of those.
    listed_pointers: FxHashSet<(Individual, Role, Individual)>,
}

impl DataModel {
    pub(super) fn new(individuals: usize) -> Self {
        DataModel { names: vec![0; individuals], ..DataModel::default() }
    }

    pub fn demands_on(&self, individual: Individual) -> &[Demand] {
        self.demands.get(&individual).map_or(&[], |demands| demands)
    }

    pub fn tie(&self, individual: Individual) -> Option<&Tie> {
        self.ties.get(&individual)
    }

    pub fn pointers_at(&self, individual: Individual) -> &[(Role, Individual)] {
        self.pointers.get(&individual).map_or(&[], |pointers| pointers)
    }

    fn is_placed(&self, individual: Individual) -> bool {
        self.placed.contains(individual.index())
    }

    pub fn is_unplaced(&self, individual: Individual) -> bool {
        self.unsettled.contains(individual.index()) && !self.is_placed(individual)
    }

    pub fn has_ties(&self) -> bool {
        !self.ties.is_empty()
    }

    fn place(&mut self, placement: Placement) {
        let Placement { individual, names, dropped, demands, tie, pointers } = placement;
        for (role, target) in pointers {
            if self.listed_pointers.insert((target, role, individual)) {
                self.pointers.entry(target).or_default().push((role.inverse(), individual));
            }
        }
        self.placed.grow_and_insert(individual.index());
        self.names[individual.index()] = self.name_sets.intern(&names);
        if let Some(own) = self.demands.get_mut(&individual) {
            own.retain(|demand| !dropped.contains(&demand.concept));
        }
        for (neighbour, concept) in demands {
            let known = self.demands.entry(neighbour).or_default();
            match known.iter_mut().find(|demand| demand.concept == concept) {
                Some(demand) if demand.by.last() == Some(&individual) => {}
                Some(demand) => demand.by.push(individual),
                None => known.push(Demand { concept, by: vec![individual] }),
            }
            // A demand of few is the first to be dropped.
            known.sort_by_key(|demand| std::cmp::Reverse(demand.by.len()));
        }
        match tie {
            Some(tie) => self.ties.insert(individual, tie),
            None => self.ties.remove(&individual),
        };
    }
}

/// A `≤` of a label, with how many anonymous successors it may count.
struct Bound {
    restriction: Restriction,
    anonymous: u64,
    /// How many of these are merged into a named neighbour that has the qualifier.
    replaceable: u64,
}

impl Data {
    pub(super) fn build_model(
        &mut self,
        concepts: &Concepts,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<()>, Error> {
        let (schema, all) = (engine.schema(concepts), self.graph.representatives());
        let open = self.unsettled(all, schema, &engine.saturation.contexts, monitor)?;
        self.place_all(&open, concepts, engine, monitor)
    }

    /// Finds new places for the representatives whose labels or edges have grown, which are sorted.
    ///
    /// The other places stand. They rest on what their neighbours' labels have, which stays, and on
    /// demands and ties, which the new tests honour.
    pub(super) fn mend_model(
        &mut self,
        changed: &[Individual],
        concepts: &Concepts,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<()>, Error> {
        self.model.names.resize(self.labels.len(), 0);
        let (mut open, others): (Vec<_>, Vec<_>) = changed
            .iter()
            .partition(|&&a| self.model.is_placed(a) || !self.model.demands_on(a).is_empty());
        let (schema, contexts) = (engine.schema(concepts), &engine.saturation.contexts);
        open.extend(self.unsettled(others.into_iter(), schema, contexts, monitor)?);
        self.model.placed.grow(self.labels.len());
        for individual in &open {
            self.model.placed.remove(individual.index());
            self.model.names[individual.index()] = 0;
        }
        self.place_all(&open, concepts, engine, monitor)
    }

    fn place_all(
        &mut self,
        open: &[Individual],
        concepts: &Concepts,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<()>, Error> {
        self.model.unsettled = open.iter().map(|individual| individual.index()).collect();
        let _timer = monitor.begin(Phase::CheckingConsistency, open.len());
        let mut pulse = Pulse::new(monitor);
        let mut lookalikes = Lookalikes::default();
        // Tests that keep thawing the same individuals would be quadratic. Past this, one test takes
        // all that are left.
        let mut budget = 8 * self.labels.len();
        // Whoever has the most demands to meet goes first, while it still can.
        let (mut pressed, mut at) = (BinaryHeap::new(), 0);
        while let Some(&next) = open.get(at) {
            pulse.beat()?;
            let individual = pressed.pop().map_or(next, |(_, individual)| individual);
            if self.model.is_placed(individual) {
                at += usize::from(individual == next);
                monitor.advance(usize::from(individual == next));
                continue;
            }
            if let Some(&names) = lookalikes.get(engine.schema(concepts), self, individual, 0) {
                self.model.names[individual.index()] = names;
                self.model.placed.grow_and_insert(individual.index());
                continue;
            }
            let surroundings = self.surroundings();
            let mut tableau = engine.tableau(concepts, Some(&surroundings));
            let batch = if budget == 0 { &open[at..] } else { &[individual][..] };
            batch.iter().for_each(|&member| _ = tableau.root_of(member));
            if !tableau.is_satisfiable()? {
                return Ok(Err(batch.to_vec()));
            }
            let (placements, inspected) =
                (tableau.placements(), tableau.inspected_roles().map(Vec::from));
            budget = budget.saturating_sub(placements.len());
            let asked = Vec::from_iter(
                placements.iter().flat_map(|placement| &placement.demands).map(|demand| demand.0),
            );
            placements.into_iter().for_each(|placement| self.model.place(placement));
            let waiting = asked.into_iter().filter(|&other| self.model.is_unplaced(other));
            pressed.extend(waiting.map(|other| (self.model.demands_on(other).len(), other)));
            if let Some(roles) = inspected {
                let names = self.model.names[individual.index()];
                lookalikes.insert(engine.schema(concepts), self, individual, 0, &roles, names);
            }
        }
        Ok(Ok(()))
    }

    /// Whether the individual's deterministic label is its place in the model.
    pub fn is_settled(&self, individual: Individual) -> bool {
        !self.model.is_placed(self.graph.representative(individual))
    }

    fn unsettled(
        &self,
        representatives: impl Iterator<Item = Individual>,
        schema: Schema,
        contexts: &Contexts,
        monitor: &Monitor,
    ) -> Result<Vec<Individual>, Error> {
        let mut pulse = Pulse::new(monitor);
        let mut bounds: Vec<Option<Vec<Bound>>> = (0..contexts.len()).map(|_| None).collect();
        let mut unsettled = Vec::new();
        for individual in representatives {
            pulse.beat()?;
            let label = self.labels[individual.index()];
            let bounds =
                bounds[label.index()].get_or_insert_with(|| bounds_of(schema, contexts, label));
            if contexts.status(label) != Status::Exact
                || !bounds.iter().all(|bound| self.is_within(schema, contexts, individual, bound))
            {
                unsettled.push(individual);
            }
        }
        Ok(unsettled)
    }

    /// Whether the bound holds whatever places the neighbours take.
    fn is_within(
        &self,
        schema: Schema,
        contexts: &Contexts,
        individual: Individual,
        bound: &Bound,
    ) -> bool {
        let restriction @ Restriction { number, role, .. } = bound.restriction;
        let runs = runs(self.graph.edges(individual));
        let runs = runs.filter(|&(own, _)| schema.rules.roles.implies(own, role)).map(|run| run.1);
        if runs.clone().map(|run| run.len() as u64).sum::<u64>() + bound.anonymous <= number {
            return true;
        }
        let has = |to: Individual, concept| contexts.has(self.labels[to.index()], concept);
        let mut named: smallvec::SmallVec<[_; 8]> = runs.flatten().map(|edge| edge.1).collect();
        named.sort_unstable();
        named.dedup();
        named.retain(|&mut to| restriction.may_count(|concept| has(to, concept)));
        let has_witness =
            named.iter().any(|&to| restriction.surely_counts(|concept| has(to, concept)));
        let replaced = if has_witness { bound.replaceable } else { 0 };
        named.len() as u64 + bound.anonymous - replaced <= number
    }
}

fn bounds_of(schema: Schema, contexts: &Contexts, label: ContextId) -> Vec<Bound> {
    let bound = |concept| {
        let restriction = schema.concepts.restriction(concept);
        let merged = contexts.bundles(label).iter().filter(|bundle| {
            restriction.number == 1 && contexts.surely_counts(schema, restriction, bundle)
        });
        let replaceable = merged.map(|bundle| bundle.count).sum();
        let anonymous = contexts.possible_total(schema, restriction, label);
        Bound { restriction, anonymous, replaceable }
    };
    contexts.restrictions(label, Kind::AtMost).map(bound).collect()
}
