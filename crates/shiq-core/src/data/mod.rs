//! Reasoning with individuals: deterministic propagation over the asserted graph, then one model of
//! what that leaves open, then local tests against that model.

mod entailed;
mod firing;
mod graph;
mod lookalikes;
mod model;
mod propagate;
mod relations;
mod unions;
mod update;
mod worklist;

use std::sync::Arc;

use crate::compile::Goal;
use crate::engine::Engine;
use crate::matching::Ledger;
use crate::saturation::{ContextId, Contexts};
use crate::tableau::{Demand, Surroundings, Tie};
use crate::{Concept, Concepts, Error, Individual, KnowledgeBase, Monitor, Phase, Role};
pub(crate) use entailed::Goals;
use entailed::OpenGoals;
pub(crate) use firing::Fired;
use graph::Graph;
use model::DataModel;
use propagate::Propagation;
use unions::Unions;
pub(crate) use update::Counts;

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
pub(crate) struct DataView<'a> {
    data: &'a Data,
    goals: Option<&'a OpenGoals>,
}

impl Surroundings for DataView<'_> {
    fn representative(&self, individual: Individual) -> Individual {
        self.data.graph.representative(individual)
    }

    fn members(&self, individual: Individual) -> Vec<Individual> {
        self.data.graph.members(individual).collect()
    }

    fn label(&self, individual: Individual) -> ContextId {
        self.data.labels[individual.index()]
    }

    fn chosen_names(&self, individual: Individual) -> &[Concept] {
        self.data.model.name_sets.get(self.data.model.names[individual.index()])
    }

    fn is_unplaced(&self, individual: Individual) -> bool {
        self.data.model.is_unplaced(individual)
    }

    fn edges(&self, individual: Individual) -> &[(Role, Individual)] {
        self.data.graph.edges(individual)
    }

    fn marks(&self, individual: Individual) -> &[(u32, u32)] {
        self.data.graph.marks(individual)
    }

    fn demands_on(&self, individual: Individual) -> &[Demand] {
        self.data.model.demands_on(individual)
    }

    fn tie(&self, individual: Individual) -> Option<&Tie> {
        self.data.model.tie(individual)
    }

    fn pointers_at(&self, individual: Individual) -> &[(Role, Individual)] {
        self.data.model.pointers_at(individual)
    }

    fn open_goals(&self, individual: Individual) -> &[Goal] {
        self.goals.map_or(&[], |goals| goals.of(individual))
    }
}

impl Data {
    /// All that follows with no choice. It has no model yet.
    pub fn propagate(
        knowledge: &KnowledgeBase,
        engine: &mut Engine,
        ledger: &mut Ledger,
        monitor: &Monitor,
    ) -> Result<Checked<(Data, Option<Fired>)>, Error> {
        let _timer = monitor.begin(Phase::Propagating, 0);
        let assertions = &knowledge.assertions;
        let mut unions = Unions::new(assertions.individuals);
        for (same, _) in &assertions.same {
            same.windows(2).for_each(|pair| _ = unions.unite(pair[0], pair[1]));
        }
        let mut edges = graph::adjacency(assertions, &[], &unions);
        let mut propagation =
            Propagation::new(&knowledge.concepts, engine, &edges, unions, monitor);
        propagation.label_from_assertions(knowledge)?;
        propagation.spread()?;
        let fired = propagation.fire(assertions, ledger)?;
        let (fired, closed) = match fired.and_then(|fired| Ok((fired, propagation.finish()?))) {
            Ok(both) => both,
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
        if let Some(site) = graph.disjoint_edges(&engine.rules) {
            return Ok(Err(site));
        }
        Ok(Ok((Data::new(graph, closed.labels), fired)))
    }

    /// The same data under rules that derive more markers.
    ///
    /// A new saturation may spell out an `∃` that the old one left as witnessed, and so the graph can grow.
    pub fn under_extended_rules(
        &self,
        concepts: &Concepts,
        contexts: &Contexts,
        extended: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Data, Error> {
        let (edges, unions) = (self.graph.adjacency(), self.graph.unions());
        let mut propagation = Propagation::new(concepts, extended, edges, unions, monitor);
        propagation.label_from_contexts(contexts, &self.labels)?;
        propagation.spread()?;
        let closed = propagation.finish().map_err(|_| Error::Inconsistent)?;
        let graph = match closed.merged || !closed.new_edges.is_empty() {
            true => {
                Arc::new(Graph::clone(&self.graph).grown(&closed).map_err(|_| Error::Inconsistent)?)
            }
            false => self.graph.clone(),
        };
        Data::new(graph, closed.labels)
            .with_model(concepts, extended, monitor)?
            .map_err(|_| Error::Inconsistent)
    }

    fn new(graph: Arc<Graph>, labels: Vec<ContextId>) -> Data {
        Data { graph, model: DataModel::new(labels.len()), labels }
    }

    pub fn with_model(
        mut self,
        concepts: &Concepts,
        engine: &mut Engine,
        monitor: &Monitor,
    ) -> Result<Checked<Data>, Error> {
        let built = self.build_model(concepts, engine, monitor)?;
        engine.rules.program.iter().for_each(|program| program.keep_sightings());
        Ok(built.map(|()| self))
    }

    pub fn surroundings(&self) -> DataView<'_> {
        DataView { data: self, goals: None }
    }

    /// Whether the model merges individuals, or adds an edge between them, by choice.
    pub fn has_ties(&self) -> bool {
        self.model.has_ties()
    }

    pub fn label(&self, individual: Individual) -> ContextId {
        self.labels[self.graph.representative(individual).index()]
    }
}
