//! Reports what a complete forest has, beyond what is certain, that a DL-safe rule might match.
//!
//! Individuals that the forest merges are one element, which a named one among them speaks for. A merge thaws
//! all their neighbours, so the forest has every edge of that element.
//!
//! Unnamed elements matter only as parts of paths. Each subtree is reported as one element that has a loop of
//! every role. If subtrees lead on to other roots, all unnamed nodes are one such element.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::node::{NodeId, State};
use super::view::View;
use crate::compile::{PredicateId, Program};
use crate::concept::Shape;
use crate::{Concept, Individual, Role};

#[derive(Default)]
pub(crate) struct Sighting {
    /// Whether the forest is part of the data's model, which later forests extend.
    pub is_lasting: bool,
    pub members: Vec<(Individual, PredicateId)>,
    pub edges: Vec<(Individual, Role, Individual)>,
    /// For each unnamed element, the edges that lead to it.
    pub unnamed: Vec<Vec<(Individual, Role)>>,
    /// Each individual that is merged, with the one that speaks for it.
    pub merged: Vec<(Individual, Individual)>,
    /// The data restrictions of an element, with its individuals. The first of these speaks for it.
    pub values: Vec<(Vec<Individual>, Vec<Concept>)>,
}

impl View<'_> {
    /// None if there is nothing to report.
    pub fn sighting(self, program: &Program) -> Option<Sighting> {
        let (forest, data) = (self.forest, self.data?);
        let mut merged = FxHashMap::<NodeId, Vec<Individual>>::default();
        for (individual, root) in forest.thawed().filter(|&(_, root)| forest.survivor(root) != root)
        {
            let survivor = forest.survivor(root);
            merged
                .entry(survivor)
                .or_insert_with(|| Vec::from_iter(forest[survivor].individual))
                .push(individual);
        }
        let mut sighting = Sighting::default();
        for group in merged.values_mut() {
            group.sort_by_cached_key(|&own| {
                (!data.members(own).into_iter().any(|a| program.is_named(a)), own)
            });
            sighting.merged.extend(group[1..].iter().map(|&other| (other, group[0])));
        }
        let speaker =
            |node: NodeId| merged.get(&node).map(|group| group[0]).or(forest[node].individual);
        let (mut outwards, mut leads_on) = (Vec::new(), false);
        for root in forest.nodes().filter(|&node| forest[node].state != State::Pruned) {
            let Some(own) = speaker(root) else { continue };
            let is_new = |fact| merged.contains_key(&root) || !forest.is_given(fact);
            for &(concept, _) in forest[root].label.iter().filter(|entry| is_new(entry.1)) {
                let possible = program
                    .hinted(concept)
                    .iter()
                    .filter(|(_, goal)| !forest.has(root, !goal.witness));
                sighting.members.extend(possible.map(|&(id, _)| (own, id)));
                match self.schema.concepts.shape(concept) {
                    Shape::SelfLoop(role) => sighting.edges.push((own, role, own)),
                    Shape::AtLeast(r) if program.may_detour(&[r.role]) => {
                        sighting.unnamed.push(vec![(own, r.role)])
                    }
                    _ => {}
                }
            }
            if program.has_attributes() && forest[root].values.iter().any(|entry| is_new(entry.1)) {
                let group = merged.get(&root).cloned().unwrap_or_else(|| vec![own]);
                sighting
                    .values
                    .push((group, forest[root].values.iter().map(|entry| entry.0).collect()));
            }
            for edge in forest.edges(root) {
                match speaker(edge.to) {
                    Some(other) => {
                        sighting.edges.extend(is_new(edge.fact).then_some((own, edge.role, other)))
                    }
                    None if program.steps().is_empty() => {}
                    None => {
                        leads_on |= !forest.is_child(edge.to, root);
                        outwards.push((edge.to, own, edge.role));
                    }
                }
            }
        }
        let is_matched = |role: Role| {
            !program.of_role(role).is_empty() || !program.of_role(role.inverse()).is_empty()
        };
        sighting.edges.retain(|edge| is_matched(edge.1));
        outwards.retain(|edge| is_matched(edge.2));
        outwards.sort_unstable();
        for edges in outwards.chunk_by(|a, b| leads_on || a.0 == b.0) {
            if program.may_detour(&edges.iter().map(|edge| edge.2).collect::<SmallVec<[_; 4]>>()) {
                sighting.unnamed.push(edges.iter().map(|edge| (edge.1, edge.2)).collect());
            }
        }
        let Sighting { members, edges, unnamed, merged, values, .. } = &sighting;
        (members.len() + edges.len() + unnamed.len() + merged.len() + values.len() > 0)
            .then_some(sighting)
    }
}
