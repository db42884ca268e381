//! Reads the places of the thawed individuals from a complete forest, for the data's model.

use rustc_hash::FxHashMap;

use super::node::{Edge, NodeId, State};
use super::surroundings::{Placement, Tie};
use super::view::View;
use crate::concept::Shape;
use crate::{Concept, Individual};

impl View<'_> {
    pub fn placements(&self) -> Vec<Placement> {
        let forest = self.forest;
        let mut ties = self.ties();
        let place = |(individual, root): (Individual, NodeId)| {
            let survivor = forest.survivor(root);
            let is_choice = |&&(concept, fact): &&(Concept, _)| {
                matches!(self.schema.concepts.shape(concept), Shape::Name | Shape::NotName)
                    && (survivor != root || !self.forest.is_given(fact))
            };
            let mut names: Vec<_> =
                forest[survivor].label.iter().filter(is_choice).map(|f| f.0).collect();
            names.sort_unstable();
            let demanded = self.data.iter().flat_map(|data| data.demands_on(individual));
            Placement {
                individual,
                names,
                dropped: demanded
                    .map(|d| d.concept)
                    .filter(|&c| !forest.has(survivor, c))
                    .collect(),
                demands: self.demands(root),
                tie: ties.remove(&individual),
            }
        };
        forest.thawed().map(place).collect()
    }

    fn named_edges(&self, root: NodeId) -> impl Iterator<Item = (Edge, Individual)> {
        let forest = self.forest;
        let edges = forest.edges(root).filter(move |_| forest[root].state != State::Pruned);
        edges.filter_map(|edge| Some((edge, forest[edge.to].individual?)))
    }

    /// What the root's restrictions rely on in its neighbours, beyond their deterministic labels.
    fn demands(&self, root: NodeId) -> Vec<(Individual, Concept)> {
        let (forest, concepts, rules) = (self.forest, self.schema.concepts, self.schema.rules);
        let mut demands = Vec::new();
        for (edge, neighbour) in self.named_edges(root) {
            let chosen = forest[root].universals.iter().filter(|all| !self.forest.is_given(all.1));
            let sent = chosen.flat_map(|&(all, _)| rules.sent_along(concepts, all, edge.role));
            let qualifiers = forest[root].numbers().filter_map(|&(concept, _)| {
                let r = concepts.restriction(concept);
                let helpful = if concept.is_complement() { !r.filler } else { r.filler };
                rules.roles.implies(edge.role, r.role).then_some(helpful)
            });
            let is_beyond = |&c: &Concept| {
                forest.labelled(edge.to, c).is_some_and(|f| !self.forest.is_given(f))
            };
            demands.extend(sent.chain(qualifiers).filter(is_beyond).map(|c| (neighbour, c)));
        }
        demands
    }

    /// Merges and new edges, which tie individuals together: they are thawed all or none.
    fn ties(&self) -> FxHashMap<Individual, Tie> {
        let forest = self.forest;
        let mut ties: FxHashMap<Individual, Tie> = FxHashMap::default();
        let mut pairs = Vec::new();
        for (individual, root) in forest.thawed() {
            let survivor = forest[forest.survivor(root)].individual;
            if let Some(survivor) = survivor.filter(|&survivor| survivor != individual) {
                ties.entry(individual).or_default().merged_into = Some(survivor);
                ties.entry(survivor).or_default().absorbed.push(individual);
                pairs.push((individual, survivor));
            }
        }
        for (individual, root) in forest.thawed() {
            let has_absorbed = ties.get(&individual).is_some_and(|tie| !tie.absorbed.is_empty());
            for (edge, neighbour) in self.named_edges(root) {
                if !self.forest.is_given(edge.fact) {
                    ties.entry(individual).or_default().edges.push((edge.role, neighbour));
                }
                if has_absorbed || !self.forest.is_given(edge.fact) {
                    pairs.push((individual, neighbour));
                }
            }
        }
        for (first, second) in pairs {
            ties.entry(first).or_default().with.push(second);
            ties.entry(second).or_default().with.push(first);
        }
        ties
    }
}
