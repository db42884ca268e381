//! Phases: the disjuncts that held in the last model that was hard to find.
//!
//! With nominals any test can reach the data, and may have to solve it again. The choices that solved it
//! once mostly do so again, so they are tried first. They only order the search.

use rustc_hash::FxHashMap;

use super::node::{NodeId, State};
use super::view::View;
use crate::concept::Shape;
use crate::{Concept, Individual};

/// An individual, or its neighbour for one of its `≥`.
type Site = (Individual, Option<Concept>);

/// By site and disjunction.
#[derive(Default)]
pub(super) struct Phases(FxHashMap<(Site, Concept), Concept>);

impl Phases {
    /// Reads a complete forest.
    pub fn remember(&mut self, view: View) {
        let (forest, concepts) = (view.forest, view.schema.concepts);
        let mut note = |site: Site, node: NodeId| {
            for &(concept, _) in &forest[node].label {
                if let Shape::Or(_) = concepts.shape(concept) {
                    let mut disjuncts = concepts.against(concept).iter().map(|&not| !not);
                    let held = disjuncts.find(|&disjunct| forest.has(node, disjunct));
                    self.0.extend(held.map(|disjunct| ((site, concept), disjunct)));
                }
            }
        };
        for (individual, root) in forest.thawed() {
            if forest[root].state == State::Pruned {
                continue;
            }
            note((individual, None), root);
            for &(at_least, _) in &forest[root].at_least {
                let wanted = concepts.restriction(at_least);
                let mut neighbours = view.neighbours(root, wanted.role).into_iter();
                if let Some(witness) = neighbours.find(|edge| forest.has(edge.to, wanted.filler)) {
                    note((individual, Some(at_least)), witness.to);
                }
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, view: View, node: NodeId, disjunction: Concept) -> Option<Concept> {
        let site = match view.forest[node].birth {
            None => (view.forest[node].individual?, None),
            Some(birth) => (view.forest[birth.parent].individual?, Some(birth.cause?.0)),
        };
        self.0.get(&(site, disjunction)).copied()
    }
}
