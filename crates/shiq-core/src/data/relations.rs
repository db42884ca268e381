//! Which individuals are related, or equal.
//!
//! What the asserted graph shows is certain, and what the data's model lacks is refuted. The few
//! pairs in between come from merges that are a choice, and the caller tests them. This does not hold
//! with nominals, or for a chained role, where a path may pass through anonymous elements.

use rustc_hash::FxHashSet;

use super::Data;
use crate::compile::Rules;
use crate::table::runs;
use crate::{Individual, Role};

impl Data {
    /// The representatives that `role` certainly leads to, and those that it may. Both are sorted.
    pub fn related(
        &self,
        rules: &Rules,
        from: Individual,
        role: Role,
    ) -> (Vec<Individual>, Vec<Individual>) {
        let from = self.graph.representative(from);
        let asserted = |at: Individual, role: Role, found: &mut Vec<Individual>| {
            for (_, run) in
                runs(self.graph.edges(at)).filter(|run| rules.roles.implies(run.0, role))
            {
                found.extend(run.iter().map(|edge| edge.1));
            }
        };
        let certain = reach(rules, from, role, asserted);
        let mut possible = Vec::new();
        if self.model.has_ties() {
            let in_model = |at: Individual, role: Role, found: &mut Vec<Individual>| {
                let start = found.len();
                self.equal_in_model(at).for_each(|equal| asserted(equal, role, found));
                let new_edges = self.model.tie(at).into_iter().flat_map(|tie| &tie.edges);
                found.extend(
                    new_edges.filter(|edge| rules.roles.implies(edge.0, role)).map(|e| e.1),
                );
                found[start..].iter_mut().for_each(|to| *to = self.survivor(*to));
            };
            let survivors = reach(rules, self.survivor(from), role, in_model);
            possible
                .extend(survivors.into_iter().flat_map(|survivor| self.equal_in_model(survivor)));
        }
        if rules.may_loop(role) {
            possible.extend(self.equal_in_model(from));
        }
        possible.sort_unstable();
        possible.dedup();
        possible.retain(|to| certain.binary_search(to).is_err());
        (certain, possible)
    }

    fn survivor(&self, representative: Individual) -> Individual {
        self.model.tie(representative).and_then(|tie| tie.merged_into).unwrap_or(representative)
    }

    /// The representatives that the model takes to be this one, itself included.
    pub fn equal_in_model(&self, representative: Individual) -> impl Iterator<Item = Individual> {
        let survivor = self.survivor(representative);
        self.model
            .tie(survivor)
            .into_iter()
            .flat_map(|tie| &tie.absorbed)
            .copied()
            .chain([survivor])
    }
}

/// The ends of the `role`-edges from `from`, and of the paths along each transitive sub-role.
fn reach(
    rules: &Rules,
    from: Individual,
    role: Role,
    step: impl Fn(Individual, Role, &mut Vec<Individual>),
) -> Vec<Individual> {
    let mut reached = Vec::new();
    step(from, role, &mut reached);
    for &transitive in rules.roles.transitive_below(role) {
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        step(from, transitive, &mut pending);
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                reached.push(next);
                step(next, transitive, &mut pending);
            }
        }
    }
    reached.sort_unstable();
    reached.dedup();
    reached
}
