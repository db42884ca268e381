//! Reads the places of the thawed individuals from a complete forest, for the data's model.

use rustc_hash::FxHashMap;

use super::blocking::{Blocker, Blocking};
use super::node::{Edge, NodeId, State};
use super::surroundings::{Placement, Tie};
use super::view::View;
use crate::concept::Shape;
use crate::saturation::Schema;
use crate::{Concept, Individual};

impl View<'_> {
    pub fn placements(&self, blocking: &Blocking) -> Vec<Placement> {
        let forest = self.forest;
        let mut ties = self.ties(blocking);
        let mut pointing = FxHashMap::<NodeId, Vec<NodeId>>::default();
        for node in forest.nodes().filter(|_| self.schema.rules.features.nominals) {
            if blocking.is_unblocked(node) && forest.pointers(node).next().is_some() {
                pointing.entry(self.top(node)).or_default().push(node);
            }
        }
        let mut relied = FxHashMap::<NodeId, Vec<_>>::default();
        forest
            .reliances()
            .for_each(|(root, on, concept)| relied.entry(root).or_default().push((on, concept)));
        let place = |(individual, root): (Individual, NodeId)| {
            let survivor = forest.survivor(root);
            let is_choice = |&&(concept, fact): &&(Concept, _)| {
                (self.schema.concepts.shape(concept).is_atom()
                    || self.schema.concepts.shape(!concept).is_atom())
                    && (survivor != root || !self.forest.is_given(fact))
            };
            let mut names: Vec<_> =
                forest[survivor].label.iter().filter(is_choice).map(|f| f.0).collect();
            names.sort_unstable();
            let demanded = self.data.iter().flat_map(|data| data.demands_on(individual));
            let below = pointing.get(&root).into_iter().flatten();
            let below = below.flat_map(|&node| forest.pointers(node).map(move |edge| (node, edge)));
            let own = self.named_edges(root).map(|(edge, _)| (root, edge));
            let (mut demands, mut pointers) =
                (relied.remove(&root).unwrap_or_default(), Vec::new());
            for (node, edge) in own.chain(below) {
                let Some(neighbour) = forest[edge.to].individual else { continue };
                demands.extend(self.demands(node, edge).map(|concept| (neighbour, concept)));
                if node != root || self.is_pointer(root, edge) {
                    pointers.push((edge.role, neighbour));
                }
            }
            Placement {
                pointers,
                individual,
                names,
                dropped: demanded
                    .map(|d| d.concept)
                    .filter(|&c| !forest.has(survivor, c))
                    .collect(),
                demands,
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

    /// The root of the node's tree.
    fn top(&self, node: NodeId) -> NodeId {
        std::iter::successors(Some(node), |&node| self.forest[node].parent()).last().unwrap_or(node)
    }

    /// Whether a root's edge was chosen, and leads from a root that is no nominal to one that is. The
    /// nominal can then be thawed without this root, and so without all the others that point at it.
    fn is_pointer(&self, root: NodeId, edge: Edge) -> bool {
        let is_nominal = |node: NodeId| {
            let mut label = self.forest[node].label.iter();
            label.any(|entry| matches!(self.schema.concepts.shape(entry.0), Shape::Nominal(_)))
        };
        self.schema.rules.features.nominals
            && !self.forest.is_given(edge.fact)
            && is_nominal(edge.to)
            && !is_nominal(root)
    }

    /// What the node's restrictions, and the ranges, ask of the end of an edge beyond the deterministic label there.
    fn demands(&self, node: NodeId, edge: Edge) -> impl Iterator<Item = Concept> {
        let (forest, Schema { concepts, rules }) = (self.forest, self.schema);
        let is_propagated = move |fact| forest.is_given(fact) && forest.is_given(edge.fact);
        let chosen = forest[node].universals.iter().filter(move |all| !is_propagated(all.1));
        let sent = chosen.flat_map(move |&(all, _)| rules.sent_along(concepts, all, edge.role));
        let qualifiers = forest[node].numbers().filter_map(move |&(concept, _)| {
            let r = concepts.restriction(concept);
            let helpful = if concept.is_complement() { !r.filler } else { r.filler };
            rules.roles.implies(edge.role, r.role).then_some(helpful)
        });
        let is_beyond =
            move |&c: &Concept| forest.labelled(edge.to, c).is_some_and(|f| !forest.is_given(f));
        let ranges =
            if forest.is_given(edge.fact) { &[] } else { rules.domains(edge.role.inverse()) };
        sent.chain(qualifiers).chain(ranges.iter().copied()).filter(is_beyond)
    }

    /// Merges and new edges, which tie individuals together: they are thawed all or none.
    fn ties(&self, blocking: &Blocking) -> FxHashMap<Individual, Tie> {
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
                if !has_absorbed && self.is_pointer(root, edge) {
                    ties.entry(individual).or_default().with.push(neighbour);
                } else if !has_absorbed && self.is_pointer(edge.to, Edge { to: root, ..edge }) {
                    continue;
                } else if has_absorbed || !self.forest.is_given(edge.fact) {
                    pairs.push((individual, neighbour));
                }
            }
        }
        // A root that is no individual is in no place, so all that may touch it are placed together.
        let is_promoted =
            |node: NodeId| forest[node].promotion.is_some() && forest[node].state != State::Pruned;
        if forest.nodes().any(is_promoted) {
            let all = forest.thawed().map(|(individual, _)| individual);
            pairs.extend(all.zip(forest.thawed().map(|(individual, _)| individual).skip(1)));
        }
        // A copy of a blocker has the blocker's edges to nominals, which are listed for the blocker's root.
        let mut leaning = Vec::from_iter(blocking.leaning(*self));
        leaning.sort_unstable();
        for node in leaning {
            if let Some(Blocker::Node(blocker)) = blocking.blocker(*self, node)
                && let [Some(lender), Some(borrower)] =
                    [blocker, node].map(|node| forest[self.top(node)].individual)
                && lender != borrower
            {
                ties.entry(lender).or_default().with.push(borrower);
            }
        }
        for (first, second) in pairs {
            ties.entry(first).or_default().with.push(second);
            ties.entry(second).or_default().with.push(first);
        }
        ties
    }
}
