//! What a complete forest says about goals.
//!
//! A test prefers the complement of every open goal, so that one model refutes many. The first of
//! these is the first choice. Either it holds in the model, or it is reversed for certain; so every test
//! settles at least one goal.

use super::Tableau;
use super::node::NodeId;
use super::surroundings::Placement;
use crate::compile::Goal;
use crate::{Concept, Individual};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Proven,
    Refuted,
    Open,
}

impl Tableau<'_> {
    /// Chooses `concept` for a root before any disjunct, unless that fails.
    pub fn prefer(&mut self, root: NodeId, concept: Concept) {
        self.work.agenda.preferred.push((root, concept));
    }

    pub fn verdict(&self, root: NodeId, goal: Goal) -> Verdict {
        let forest = &self.work.forest;
        let survivor = forest.survivor(root);
        if self.is_complete && self.reading().breaks_confinement(survivor, goal.witness) {
            Verdict::Refuted
        } else if forest.known(root, goal.witness).is_some_and(|fact| forest.fact(fact).certain) {
            Verdict::Proven
        } else if forest.has(survivor, !goal.witness)
            || !forest.has(survivor, goal.hint)
            || self.is_complete && self.reading().is_false(survivor, goal.witness)
        {
            Verdict::Refuted
        } else {
            Verdict::Open
        }
    }

    pub fn label(&self, root: NodeId) -> impl Iterator<Item = Concept> + Clone {
        self.work.forest[self.work.forest.survivor(root)].label.iter().map(|fact| fact.0)
    }

    /// The place in the model of each individual in a complete forest.
    pub fn placements(&self) -> Vec<Placement> {
        self.view().placements(&self.work.blocking)
    }

    /// The individuals that the forest takes to be this root's element.
    pub fn merged_with(&self, root: NodeId) -> impl Iterator<Item = Individual> {
        let forest = &self.work.forest;
        let same =
            forest.thawed().filter(move |&(_, own)| forest.survivor(own) == forest.survivor(root));
        same.map(|(individual, _)| individual)
    }

    /// The individuals in the forest, with their roots.
    pub fn thawed(&self) -> impl Iterator<Item = (Individual, NodeId)> {
        self.work.forest.thawed()
    }
}
