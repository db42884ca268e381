//! What a test needs to know of the individuals outside its forest, and what it reports of those
//! inside. Every individual here stands for all that are certainly equal to it.

use crate::compile::Goal;
use crate::saturation::ContextId;
use crate::{Concept, Individual, Role};

/// The data, and one model of it, as a test sees them.
pub(crate) trait Surroundings: Sync {
    /// The individual that stands for this one, which may be any individual.
    fn representative(&self, individual: Individual) -> Individual;

    fn members(&self, individual: Individual) -> Vec<Individual>;

    /// All that follows about the individual with no choice.
    fn label(&self, individual: Individual) -> ContextId;

    /// The names and negated names that the model gives it beyond that.
    fn chosen_names(&self, individual: Individual) -> &[Concept];

    /// Whether the model is still being built, and has no place for it yet. It will then be given one that
    /// meets the demands on it, or whoever made those will be thawed.
    fn is_unplaced(&self, individual: Individual) -> bool;

    /// The certain edges, in both directions, sorted.
    fn edges(&self, individual: Individual) -> &[(Role, Individual)];

    /// The `(group, colour)` of each `≠` mark.
    fn marks(&self, individual: Individual) -> &[(u32, u32)];

    fn demands_on(&self, individual: Individual) -> &[Demand];

    fn tie(&self, individual: Individual) -> Option<&Tie>;

    /// The individuals whose places have an edge to this one that is not certain, each with that edge's
    /// role as this one sees it. The edge may come from one of their anonymous successors.
    fn pointers_at(&self, individual: Individual) -> &[(Role, Individual)];

    /// The goals that the test should try to refute if it thaws the individual.
    fn open_goals(&self, individual: Individual) -> &[Goal];
}

/// A concept that the places of other individuals need an individual to have.
pub(crate) struct Demand {
    pub concept: Concept,
    pub by: Vec<Individual>,
}

/// The merges and new edges that an individual has a part in.
#[derive(Default)]
pub(crate) struct Tie {
    pub with: Vec<Individual>,
    pub merged_into: Option<Individual>,
    pub absorbed: Vec<Individual>,
    pub edges: Vec<(Role, Individual)>,
}

/// The place that a test found for an individual.
pub(crate) struct Placement {
    pub individual: Individual,
    /// The names and negated names that it has beyond its deterministic label, sorted.
    pub names: Vec<Concept>,
    /// What was demanded of it and no longer holds.
    pub dropped: Vec<Concept>,
    pub demands: Vec<(Individual, Concept)>,
    pub tie: Option<Tie>,
    /// The edges to nominals that it or its anonymous successors have by choice.
    pub pointers: Vec<(Role, Individual)>,
}
