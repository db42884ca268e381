//! The forest as the parts that only read it see it: with the schema, and with no way to change it.

use smallvec::SmallVec;

use super::fact::FactId;
use super::forest::Forest;
use super::node::{Edge, NodeId};
use super::surroundings::Surroundings;
use crate::saturation::{Contexts, Schema};
use crate::{Concept, Role};

pub(super) type Neighbours = SmallVec<[Edge; 8]>;

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub schema: Schema<'a>,
    pub contexts: &'a Contexts,
    pub data: Option<&'a dyn Surroundings>,
    pub forest: &'a Forest,
}

impl View<'_> {
    /// One edge to each `role`-neighbour, oldest node first.
    pub fn neighbours(self, node: NodeId, role: Role) -> Neighbours {
        let roles = &self.schema.rules.roles;
        let edges = self.forest.edges(node).filter(|edge| roles.implies(edge.role, role));
        let mut neighbours: Neighbours = edges.collect();
        neighbours.sort_unstable_by_key(|edge| (edge.to, edge.fact));
        neighbours.dedup_by_key(|edge| edge.to);
        neighbours
    }

    /// The fact that makes `to` a `role`-neighbour of `node`.
    #[inline]
    pub fn edge_with(self, node: NodeId, role: Role, to: NodeId) -> Option<FactId> {
        let mut edges = self.forest.edges_between(node, to);
        edges.find(|edge| self.schema.rules.roles.implies(edge.role, role)).map(|edge| edge.fact)
    }

    /// The test for being in the node's label.
    #[inline]
    pub fn label(self, node: NodeId) -> impl Fn(Concept) -> bool + Copy {
        move |concept| self.forest.has(node, concept)
    }
}
