//! Going on from checked data after assertions have been added.
//!
//! Propagation is monotone, so the old labels are a safe start, and only what the new assertions
//! reach is visited. What is left of the data's size is a few passes over flat arrays.

use std::sync::Arc;

use super::propagate::{Change, Propagation};
use super::worklist::Worklist;
use super::{Checked, Data};
use crate::engine::Engine;
use crate::knowledge_base::Assertions;
use crate::saturation::ContextId;
use crate::{Concept, Error, Individual, KnowledgeBase, Monitor, Phase};

/// How much was asserted at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Counts {
    individuals: u32,
    pub concepts: usize,
    pub roles: usize,
}

impl Counts {
    pub fn of(Assertions { individuals, concepts, roles, .. }: &Assertions) -> Self {
        Counts { individuals: *individuals, concepts: concepts.len(), roles: roles.len() }
    }
}

impl Data {
    /// The data with the assertions that have come since `before`. The rules must be ready for
    /// those, and have no DL-safe rules or keys.
    pub fn updated(
        self,
        knowledge: &KnowledgeBase,
        before: Counts,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<Data>, Error> {
        monitor.enter(Phase::Propagating, 0);
        let KnowledgeBase { concepts, assertions, .. } = knowledge;
        let (count, features) = (assertions.individuals, engine.rules.features);
        let mut graph = Arc::into_inner(self.graph).expect("only a question shares the graph");
        let edges = assertions.roles[before.roles..].iter().map(|&(a, role, b, _)| (a, role, b));
        graph.extend(count, edges.clone());

        let mut propagation =
            Propagation::new(concepts, engine, graph.adjacency(), graph.unions(), monitor);
        propagation.resume(self.labels)?;
        let mut changed = Vec::from_iter((before.individuals..count).map(Individual));
        for &(individual, concept, _) in &assertions.concepts[before.concepts..] {
            propagation.give(individual, &[concept])?;
        }
        for (end, role) in edges.flat_map(|(a, role, b)| [(a, role), (b, role.inverse())]) {
            propagation.give(end, propagation.schema.rules.domains(role))?;
            changed.push(graph.representative(end));
        }
        changed.iter().for_each(|&individual| propagation.worklist.push(individual));
        propagation.spread()?;
        for change in propagation.changes.take().into_iter().flatten() {
            match change {
                Change::Label(individual, _) => changed.push(individual),
                Change::Edge(from, _, to) => changed.extend([from, to]),
                Change::Merge { .. } => {}
            }
        }
        let closed = match propagation.finish() {
            Ok(closed) => closed,
            Err(site) => return Ok(Err(site)),
        };

        let graph = graph.grown(&closed);
        let graph = match graph.and_then(|g| g.disjoint_edges(&engine.rules).map_or(Ok(g), Err)) {
            Ok(graph) => Arc::new(graph),
            Err(site) => return Ok(Err(site)),
        };
        // The model knows individuals by their representatives, and a nominal reaches it anywhere.
        if closed.merged || features.nominals {
            return Data::new(graph, closed.labels).with_model(concepts, engine, monitor);
        }
        changed.sort_unstable();
        changed.dedup();
        let mut data = Data { graph, labels: closed.labels, model: self.model };
        Ok(data.mend_model(&changed, concepts, engine, monitor)?.map(|()| data))
    }
}

impl Propagation<'_> {
    /// Starts from a fixpoint, with no one waiting. New individuals have only what everything has.
    fn resume(&mut self, labels: Vec<ContextId>) -> Result<(), Error> {
        let count = self.state.unions.individuals();
        let top = self.saturation.context_of(self.schema, &[])?;
        self.state.labels = labels;
        self.state.labels.resize(count as usize, self.saturation.intern(top));
        (self.worklist, self.changes) = (Worklist::empty(count), Some(Vec::new()));
        self.is_resumed = true;
        Ok(())
    }

    fn give(&mut self, individual: Individual, concepts: &[Concept]) -> Result<(), Error> {
        let message = self.messages.intern_set(concepts.iter().copied());
        self.receive(individual, message)
    }
}
