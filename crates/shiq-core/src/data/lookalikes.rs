//! Shares the result of a test among individuals that the test could not tell apart.
//!
//! A test that thaws one individual sees only its label, and the labels of its neighbours along the
//! roles that it inspects. It would go the same way for any other that agrees on those.

use rustc_hash::FxHashMap;

use super::Data;
use crate::saturation::{ContextId, Schema};
use crate::table::runs;
use crate::{Individual, Role};

#[derive(Clone)]
struct Results<T> {
    /// Every role that a test of this label has inspected.
    roles: Vec<Role>,
    by_neighbours: FxHashMap<Vec<u32>, T>,
}

#[derive(Clone)]
pub(super) struct Lookalikes<T> {
    /// By label, and by the caller's number for the question.
    results: FxHashMap<(ContextId, u32), Results<T>>,
    key: Vec<u32>,
    neighbours: Vec<(ContextId, Individual, Role)>,
}

impl<T> Default for Lookalikes<T> {
    fn default() -> Self {
        Lookalikes { results: FxHashMap::default(), key: Vec::new(), neighbours: Vec::new() }
    }
}

impl<T> Lookalikes<T> {
    pub fn get(
        &mut self,
        schema: Schema,
        data: &Data,
        individual: Individual,
        question: u32,
    ) -> Option<&T> {
        let results = self.results.get(&(data.labels[individual.index()], question))?;
        describe(schema, data, individual, &results.roles, &mut self.neighbours, &mut self.key)?;
        results.by_neighbours.get(&self.key)
    }

    pub fn insert(
        &mut self,
        schema: Schema,
        data: &Data,
        individual: Individual,
        question: u32,
        inspected: &[Role],
        result: T,
    ) {
        let entry = self.results.entry((data.labels[individual.index()], question));
        let results = entry
            .or_insert_with(|| Results { roles: Vec::new(), by_neighbours: FxHashMap::default() });
        for role in inspected {
            if !results.roles.contains(role) {
                results.roles.push(*role);
                results.by_neighbours.clear();
            }
        }
        if describe(schema, data, individual, &results.roles, &mut self.neighbours, &mut self.key)
            .is_some()
        {
            results.by_neighbours.insert(self.key.clone(), result);
        }
    }
}

/// Writes the neighbours along `roles` to `key`, without their names. None if the individual is like
/// no other: it is its own neighbour, or others depend on it.
fn describe(
    schema: Schema,
    data: &Data,
    individual: Individual,
    roles: &[Role],
    neighbours: &mut Vec<(ContextId, Individual, Role)>,
    key: &mut Vec<u32>,
) -> Option<()> {
    if !data.model.demands_on(individual).is_empty()
        || data.model.tie(individual).is_some()
        || !data.model.pointers_at(individual).is_empty()
    {
        return None;
    }
    neighbours.clear();
    for (role, run) in runs(data.graph.edges(individual)) {
        if run.binary_search(&(role, individual)).is_ok() {
            return None;
        }
        if roles.iter().any(|&inspected| schema.rules.starts(role, inspected)) {
            neighbours.extend(run.iter().map(|&(_, to)| (data.labels[to.index()], to, role)));
        }
    }
    neighbours.sort_unstable();
    key.clear();
    for edges in neighbours.chunk_by(|a, b| a.1 == b.1) {
        key.extend([edges[0].0.index() as u32, edges.len() as u32]);
        key.extend(edges.iter().map(|edge| edge.2.0));
    }
    Some(())
}
