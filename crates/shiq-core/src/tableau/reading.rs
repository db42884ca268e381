//! Reads from a complete forest what is false in its model, beyond what the labels deny.
//!
//! A blocked node has its blocker's label there. Where the model is not at hand, as below a pattern or
//! among frozen individuals, nothing is found to be false.

use super::blocking::{Blocker, Blocking};
use super::node::{NodeId, State};
use super::view::View;
use crate::Concept;
use crate::concept::{Restriction, Shape};

/// How many constructors deep a concept is read.
const DEEPEST: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub view: View<'a>,
    pub blocking: &'a Blocking,
}

impl Reading<'_> {
    /// The node must be in the model: a root, or a child of an unblocked node.
    pub fn is_false(self, node: NodeId, concept: Concept) -> bool {
        self.is_false_within(node, concept, DEEPEST)
    }

    /// A quick way to [`Self::is_false`] for a root, which settles most of the definitions with a `∀`.
    #[inline]
    pub fn breaks_confinement(self, root: NodeId, name: Concept) -> bool {
        let rules = self.view.schema.rules;
        rules.confinements(name).iter().any(|&(role, filler)| {
            self.view.forest.edges(root).any(|edge| {
                rules.roles.implies(edge.role, role)
                    && self.weight(root, edge.to) > 0
                    && !self.has(edge.to, filler)
            })
        })
    }

    /// Like [`Self::is_false`], by the node's label alone, so that it holds of each copy too.
    pub fn is_surely_without(self, node: NodeId, concept: Concept) -> bool {
        let (concepts, rules) = (self.view.schema.concepts, self.view.schema.rules);
        let lacks = |concept: Concept| {
            self.view.forest.has(node, !concept)
                || rules.is_plain_name(concepts, concept) && !self.has(node, concept)
        };
        lacks(concept)
            || matches!(concepts.shape(concept), Shape::Or(against) if against.iter().all(|&part| lacks(!part)))
    }

    /// Whether the node's label in the model has the concept. It has every plain name that holds.
    fn has(self, node: NodeId, concept: Concept) -> bool {
        match self.blocking.blocker(self.view, node) {
            None => self.view.forest.has(node, concept),
            Some(Blocker::Node(blocker)) => self.view.forest.has(blocker, concept),
            Some(Blocker::Pattern(id)) => {
                concept == Concept::TOP
                    || self.blocking.patterns.label(id).binary_search(&concept).is_ok()
            }
        }
    }

    fn is_untold(self, node: NodeId, concept: Concept) -> bool {
        matches!(self.blocking.blocker(self.view, node), Some(Blocker::Pattern(id)) if self.blocking.patterns.is_untold(id, concept))
    }

    fn is_false_within(self, node: NodeId, concept: Concept, depth: u32) -> bool {
        let (concepts, rules) = (self.view.schema.concepts, self.view.schema.rules);
        if self.has(node, concept) {
            return false;
        } else if self.has(node, !concept) {
            return !self.is_untold(node, !concept);
        }
        let Some(depth) = depth.checked_sub(1) else { return false };
        let is_false = |node, concept| self.is_false_within(node, concept, depth);
        let count = |role, counts: &dyn Fn(NodeId) -> bool| {
            let neighbours = self.view.neighbours(node, role).into_iter().map(|edge| edge.to);
            let own = neighbours.filter(|&y| self.weight(node, y) > 0 && counts(y));
            own.map(|y| self.weight(node, y)).sum::<u64>()
        };
        let is_open = self.view.forest[node].state == State::Open;
        match concepts.shape(concept) {
            Shape::Name => rules.definition(concept).is_none_or(|body| is_false(node, body)),
            Shape::NotAtom => rules.definition(!concept).is_some_and(|body| is_false(node, !body)),
            Shape::And(parts) => parts.iter().any(|&part| is_false(node, part)),
            Shape::Or(against) => against.iter().all(|&part| is_false(node, !part)),
            Shape::Only(role, filler) if is_open => self.view.forest.edges(node).any(|edge| {
                rules.roles.implies(edge.role, role)
                    && self.weight(node, edge.to) > 0
                    && is_false(edge.to, filler)
            }),
            Shape::AtMost(Restriction { number, role, filler }) if is_open => {
                count(role, &|y| is_false(y, !filler)) > number
            }
            Shape::AtLeast(_) | Shape::Values(_)
                if rules.hint(concept).is_some_and(|hint| !self.has(node, hint)) =>
            {
                true
            }
            Shape::AtLeast(Restriction { number, role, filler }) if is_open => {
                let state = &self.view.forest[node];
                let are_all_here = state.individual.is_none()
                    && state.promotion.is_none()
                    && rules.roles.is_simple(role);
                are_all_here && count(role, &|y| !is_false(y, filler)) < number
            }
            _ => false,
        }
    }

    /// How many elements of the model a neighbour surely is.
    fn weight(self, node: NodeId, neighbour: NodeId) -> u64 {
        match self.view.forest {
            forest if forest.is_child(neighbour, node) => forest.final_weight(neighbour),
            forest => u64::from(!forest.is_foreign(neighbour, node)),
        }
    }
}
