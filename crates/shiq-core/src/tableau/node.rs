//! A node of the completion forest. Only the forest changes it, so that each change can be undone.

use super::arithmetic::Feature;
use super::fact::FactId;
use super::index::LabelIndex;
use crate::{Concept, Individual, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(pub(super) u32);

/// Stored at both ends, with the inverse role at the far one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub fact: FactId,
}

/// Two nodes are `≠` when they have marks of one group in different colours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub group: u32,
    pub colour: u32,
    pub fact: FactId,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum State {
    /// Has only what its parent sent it, and no rule fires on it. It is blocked, or awaits its turn.
    #[default]
    Dormant,
    Open,
    /// Blocked after it was opened, so none of its descendants is opened.
    Suspended,
    /// Merged into another node, or below one that was.
    Pruned,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Birth {
    pub parent: NodeId,
    /// The filler that the node was made for, and its fact. Blockers are looked up by it.
    pub filler: (Concept, FactId),
    pub depth: u32,
    /// The `≥` that made the node, and its place among that one's successors. None if it was chosen.
    pub cause: Option<(Concept, u32)>,
    /// The clock's value when it was made.
    pub time: u64,
}

#[derive(Default)]
pub(super) struct Node {
    /// None for a root.
    pub birth: Option<Birth>,
    pub individual: Option<Individual>,
    /// For a root that the NI-rule made: one more than the level of the root that counts it, and the
    /// clock's value when it was made. Other roots have level 0.
    pub promotion: Option<(u32, u64)>,
    pub state: State,
    pub merged_into: Option<NodeId>,
    /// How many alike, pairwise different elements the node stands for.
    pub weight: u64,
    /// Whether arithmetic decides the weights of the node's children.
    pub arithmetic: bool,
    /// Whether all that the data links to this root is in the forest.
    pub surrounded: bool,
    /// The weight that the parent's arithmetic last gave it.
    pub solved_weight: Option<u64>,
    /// Every concept fact, active or passive.
    pub index: LabelIndex,
    pub label: Vec<(Concept, FactId)>,
    pub universals: Vec<(Concept, FactId)>,
    pub at_least: Vec<(Concept, FactId)>,
    pub at_most: Vec<(Concept, FactId)>,
    /// The restrictions on data values.
    pub values: Vec<(Concept, FactId)>,
    pub edges: Vec<Edge>,
    pub non_edges: Vec<Edge>,
    pub marks: Vec<Mark>,
    pub prohibitions: Vec<(Vec<Feature>, FactId)>,
    /// The clock's value when the label, or an edge to the parent, last changed.
    pub changed: u64,
}

impl Node {
    pub fn parent(&self) -> Option<NodeId> {
        self.birth.map(|birth| birth.parent)
    }

    pub fn level(&self) -> u32 {
        self.promotion.map_or(0, |(level, _)| level)
    }

    /// The `≥` and `≤` of the label.
    pub fn numbers(&self) -> impl Iterator<Item = &(Concept, FactId)> {
        self.at_least.iter().chain(&self.at_most)
    }

    pub fn is_expanding(&self) -> bool {
        matches!(self.state, State::Open | State::Suspended)
    }
}
