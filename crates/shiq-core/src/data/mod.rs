//! Reasoning with individuals: deterministic propagation over the asserted graph, then one model of
//! what that leaves open, then local tests against that model.

mod entailed;
mod graph;
mod lookalikes;
mod model;
mod propagate;
mod relations;
mod unions;
mod worklist;

use std::sync::Arc;

use crate::compile::Goal;
use crate::engine::Engine;
use crate::saturation::{ContextId, Contexts};
use crate::{Concepts, Error, Individual, KnowledgeBase, Monitor, Phase};
pub(crate) use entailed::Goals;
use entailed::OpenGoals;
pub(crate) use graph::{Graph, runs};
use model::DataModel;
pub(crate) use model::{Placement, Tie};
use propagate::Propagation;
use unions::Unions;

/// Consistent data.
pub(crate) struct Data {
    pub graph: Arc<Graph>,
    /// For each representative: all that follows about it with no choice.
    labels: Vec<ContextId>,
    model: DataModel,
}

/// The data, or individuals near the clash that makes it inconsistent.
pub(crate) type Checked<T> = Result<T, Vec<Individual>>;

/// The data as one test sees it.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub graph: &'a Graph,
    pub model: &'a DataModel,
    labels: &'a [ContextId],
    goals: Option<&'a OpenGoals>,
}

impl<'a> Surroundings<'a> {
    pub fn label(self, representative: Individual) -> ContextId {
        self.labels[representative.index()]
    }

    /// The goals that the test should try to refute for an individual that it thaws.
    pub fn open_goals(self, representative: Individual) -> &'a [Goal] {
        self.goals.map_or(&[], |goals| goals.of(representative))
    }
}

impl Data {
    pub fn check(
        knowledge: &KnowledgeBase,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<Data>, Error> {
        let timer = monitor.begin(Phase::Propagating, 0);
        let assertions = &knowledge.assertions;
        let mut unions = Unions::new(assertions.individuals);
        for (same, _) in &assertions.same {
            same.windows(2).for_each(|pair| _ = unions.unite(pair[0], pair[1]));
        }
        let mut edges = graph::adjacency(assertions, &[], &unions);
        let mut propagation =
            Propagation::new(&knowledge.concepts, engine, &edges, unions, monitor);
        propagation.label_from_assertions(assertions)?;
        let closed = match propagation.run()? {
            Ok(closed) => closed,
            Err(site) => return Ok(Err(site)),
        };
        if closed.merged || !closed.new_edges.is_empty() {
            drop(edges);
            edges = graph::adjacency(assertions, &closed.new_edges, &closed.unions);
        }
        let graph = match Graph::new(knowledge, edges, &closed.unions) {
            Ok(graph) => Arc::new(graph),
            Err(site) => return Ok(Err(site)),
        };
        drop(timer);
        Data::with_model(&knowledge.concepts, engine, graph, closed.labels, monitor)
    }

    /// The same data under rules that derive more markers.
    pub fn under_extended_rules(
        &self,
        concepts: &Concepts,
        contexts: &Contexts,
        extended: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Data, Error> {
        let (edges, unions) = (self.graph.adjacency(), Unions::new(self.labels.len() as u32));
        let mut propagation = Propagation::new(concepts, extended, edges, unions, monitor);
        propagation.label_from_contexts(contexts, &self.labels)?;
        let labels = propagation.run()?.map_err(|_| Error::Inconsistent)?.labels;
        let data = Data::with_model(concepts, extended, self.graph.clone(), labels, monitor)?;
        data.map_err(|_| Error::Inconsistent)
    }

    fn with_model(
        concepts: &Concepts,
        engine: &mut Engine,
        graph: Arc<Graph>,
        labels: Vec<ContextId>,
        monitor: &Monitor,
    ) -> Result<Checked<Data>, Error> {
        let mut data = Data { graph, model: DataModel::new(labels.len()), labels };
        Ok(data.build_model(concepts, engine, monitor)?.map(|()| data))
    }

    pub fn surroundings(&self) -> Surroundings<'_> {
        Surroundings { graph: &self.graph, model: &self.model, labels: &self.labels, goals: None }
    }

    pub fn label(&self, individual: Individual) -> ContextId {
        self.labels[self.graph.representative(individual).index()]
    }
}
