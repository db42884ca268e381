//! The place of a blocked node, and what a blocker's number restrictions ask of it.

use std::cell::Cell;

use smallvec::SmallVec;

use super::node::NodeId;
use super::view::View;
use crate::concept::Restriction;
use crate::{Concept, Role};

/// Where a blocker would have to hang.
pub(super) struct Place {
    pub node: NodeId,
    /// The filler that the node was made for.
    pub filler: Concept,
    pub parent: NodeId,
    /// The roles of the edge from the node up to its parent.
    pub upward: SmallVec<[Role; 2]>,
    /// A concept of the node that the last candidate lacked. Most others lack it too.
    telling: Cell<Concept>,
}

impl Place {
    /// None for a root.
    pub fn of(View { forest, .. }: View, node: NodeId) -> Option<Place> {
        let birth = forest[node].birth?;
        let upward = forest.edges_between(node, birth.parent).map(|edge| edge.role).collect();
        Some(Place {
            node,
            filler: birth.filler.0,
            parent: birth.parent,
            upward,
            telling: birth.filler.0.into(),
        })
    }

    /// Whether all of the node's label holds of an element with the complete label `has`.
    #[inline]
    pub fn is_covered(&self, view: View, has: impl Fn(Concept) -> bool) -> bool {
        let holds = |concept| {
            has(concept)
                || view.schema.rules.is_plain_name(view.schema.concepts, !concept) && !has(!concept)
        };
        let mut label = view.forest[self.node].label.iter().rev().map(|entry| entry.0);
        (self.telling.get() == Concept::TOP || holds(self.telling.get()))
            && label
                .find(|&concept| !holds(concept))
                .inspect(|&lacked| self.telling.set(lacked))
                .is_none()
    }
}

/// What a node's number restrictions ask of its parent.
#[derive(Default)]
pub(super) struct Terms {
    pub witness_of: Vec<Restriction>,
    pub uncounted_by: Vec<Restriction>,
}

impl Terms {
    pub fn of(view: View, node: NodeId) -> Terms {
        let forest = view.forest;
        let mut terms = Terms::default();
        for &(concept, _) in forest[node].numbers() {
            let (r, at_most) = (view.schema.concepts.restriction(concept), concept.is_complement());
            let counts = |y| {
                if at_most { r.may_count(view.label(y)) } else { r.surely_counts(view.label(y)) }
            };
            let is_parent_counted =
                |&y: &NodeId| view.edge_with(node, r.role, y).is_some() && counts(y);
            let parent_counts = forest[node].parent().filter(is_parent_counted).is_some();
            if parent_counts == at_most {
                continue;
            }
            let neighbours = view.neighbours(node, r.role).into_iter().map(|edge| edge.to);
            let others = neighbours.filter(|&y| Some(y) != forest[node].parent() && counts(y));
            let reached = others.map(|y| forest.weight(node, y)).sum::<u64>() >= r.number;
            // Arithmetic solved for this very parent, so another must count just as it does.
            if at_most && (reached || forest[node].arithmetic) {
                terms.uncounted_by.push(r);
            } else if !at_most && (!reached || forest[node].arithmetic) {
                terms.witness_of.push(r);
            }
        }
        terms
    }

    pub fn are_met(&self, view: View, place: &Place) -> bool {
        let has = view.label(place.parent);
        let reaches =
            |role| place.upward.iter().any(|&up| view.schema.rules.roles.implies(up, role));
        let is_counted = |r: &Restriction| reaches(r.role) && r.may_count_finally(view.schema, has);
        self.witness_of.iter().all(|r| reaches(r.role) && r.surely_counts(has))
            && !self.uncounted_by.iter().any(is_counted)
    }
}
