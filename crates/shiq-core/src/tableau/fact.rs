//! Facts: the entries of the trail.
//!
//! Every fact names the earlier facts that it follows from. These links stand in for dependency
//! sets: the choices behind a clash are found by walking them, and only when there is a clash.
//!
//! A concept fact is *active* when it is in the label, and the rules expand it. A *passive* one is
//! only known to hold: it forbids its complement, and no model needs to be built for it.

use super::node::NodeId;
use crate::{Concept, Individual, Role};

/// Ordered by time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct FactId(pub u32);

impl FactId {
    /// Stands for whatever the data says beyond the forest.
    pub const DATA: FactId = FactId(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Concept(Concept),
    Edge(Role, NodeId),
    NoEdge(Role, NodeId),
    MergedInto(NodeId),
    Different(NodeId),
    /// The root counts on this frozen neighbour's place to have the concept.
    Relies(Individual, Concept),
    /// No neighbour has all the features of the node's last prohibition.
    Prohibition,
    /// A fact that only serves as a reason: a mark that has moved, or the data.
    Other,
}

/// Why a fact is in the forest.
#[derive(Clone, Copy, Debug)]
pub(super) enum Why<'a> {
    /// Stated by the question or the data.
    Given,
    /// Chosen, or part of a chosen successor.
    Chosen,
    Follows(&'a [FactId]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Given,
    Chosen,
    Follows,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fact {
    pub node: NodeId,
    pub content: Content,
    pub origin: Origin,
    /// Whether it depends on no choice.
    pub certain: bool,
    pub active: bool,
    /// A range of the forest's list of reasons.
    pub reasons: (u32, u32),
}
