//! The rule for keys, which runs when no other applies.
//!
//! Every named root that may be in a key's concept is compared with those that share its first part,
//! which are thawed for this. Two frozen individuals need no look: the later of them to be placed
//! was compared with the other.

use rustc_hash::FxHashMap;

use super::expansion::Reasons;
use super::node::{NodeId, State};
use super::view::View;
use super::{Step, Tableau};
use crate::compile::Key;
use crate::table::runs;
use crate::{Concept, Individual, Role};

/// Something that two individuals may share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Token(Concept),
    Neighbour(NodeId),
}

/// What a key still needs of two roots.
enum Need {
    Choice(NodeId, Concept),
    Merge(Reasons),
}

impl View<'_> {
    /// The tokens of one attribute of a key that the node may have, sorted.
    pub fn tokens(self, node: NodeId, key: &Key, attribute: usize) -> Vec<Concept> {
        let (concepts, attributes) =
            (self.schema.concepts, &self.schema.rules.extensions.attributes);
        let counts = self.forest[node].values.iter().map(|entry| concepts.count(entry.0));
        let reached = counts
            .filter(|count| !count.at_most)
            .flat_map(|count| key.attributes[attribute].reached_by(attributes, count));
        let mut tokens: Vec<_> = reached.filter(|&token| !self.forest.has(node, !token)).collect();
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }

    /// Whether the key may bind the node.
    pub fn may_be_keyed(self, node: NodeId, key: &Key) -> bool {
        let has = self.label(node);
        self.forest[node].state != State::Pruned
            && has(self.schema.rules.extensions.named)
            && has(key.members.hint)
            && !has(!key.members.witness)
    }

    fn named_neighbours(self, node: NodeId, role: Role) -> impl Iterator<Item = NodeId> {
        let neighbours = self.neighbours(node, role).into_iter().map(|edge| edge.to);
        neighbours.filter(move |&to| self.forest.has(to, self.schema.rules.extensions.named))
    }

    fn first_parts(self, node: NodeId, key: &Key) -> Vec<Part> {
        match key.attributes.is_empty() {
            true => self.named_neighbours(node, key.roles[0]).map(Part::Neighbour).collect(),
            false => self.tokens(node, key, 0).into_iter().map(Part::Token).collect(),
        }
    }

    /// None if the key does not apply to the two, whatever is still undecided.
    fn need(self, key: &Key, pair: [NodeId; 2]) -> Option<Need> {
        let (forest, named) = (self.forest, self.schema.rules.extensions.named);
        let (mut reasons, mut wanted) = (Reasons::new(), vec![named, key.members.witness]);
        for &role in &key.roles {
            let edges = |to| pair.map(|node| self.edge_with(node, role, to));
            let shared = self.named_neighbours(pair[0], role).find(|&to| edges(to)[1].is_some())?;
            reasons.extend(
                edges(shared).into_iter().chain([forest.labelled(shared, named)]).flatten(),
            );
        }
        for attribute in 0..key.attributes.len() {
            let [own, other] = pair.map(|node| self.tokens(node, key, attribute));
            let shared = own.into_iter().filter(|token| other.binary_search(token).is_ok());
            wanted.push(shared.max_by_key(|&token| {
                pair.iter().filter(|&&node| forest.has(node, token)).count()
            })?);
        }
        for (concept, node) in
            wanted.into_iter().flat_map(|concept| pair.map(|node| (concept, node)))
        {
            match forest.labelled(node, concept) {
                Some(fact) => reasons.push(fact),
                None if concept == Concept::TOP => {}
                None => return Some(Need::Choice(node, !concept)),
            }
        }
        Some(Need::Merge(reasons))
    }
}

impl Tableau<'_> {
    /// Takes one step towards satisfying the keys. Returns false if they are satisfied.
    pub(super) fn apply_keys(&mut self) -> Step<bool> {
        for key in &self.schema.rules.extensions.keys {
            let roots = self.work.forest.thawed().map(|(_, root)| root);
            let keyed: Vec<_> = roots.filter(|&root| self.view().may_be_keyed(root, key)).collect();
            let rivals: Vec<_> = keyed.iter().flat_map(|&root| self.rivals(root, key)).collect();
            self.work.exposure.is_unique |= !keyed.is_empty();
            if self.thaw(rivals)? || self.compare(key, &keyed)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The individuals that may share the root's first part, with its neighbours along the key's roles.
    fn rivals(&self, root: NodeId, key: &Key) -> Vec<Individual> {
        let Some((data, individual)) = self.as_individual(root) else { return Vec::new() };
        let (view, roles) = (self.view(), &self.schema.rules.roles);
        let around = |individual, role: Role| {
            let certain =
                runs(data.edges(individual)).filter(move |run| roles.implies(run.0, role));
            let chosen =
                data.pointers_at(individual).iter().filter(move |edge| roles.implies(edge.0, role));
            certain.flat_map(|run| run.1).chain(chosen).map(|edge| edge.1)
        };
        let mut rivals = Vec::new();
        for part in view.first_parts(root, key) {
            match part {
                Part::Token(token) => rivals.extend(data.holders(token)),
                Part::Neighbour(shared) => {
                    let others = view.forest[shared]
                        .individual
                        .into_iter()
                        .flat_map(|a| around(a, key.roles[0].inverse()));
                    let hint = key.members.hint;
                    rivals.extend(others.filter(|&a| {
                        self.surely_has(a, hint) || data.chosen_names(a).contains(&hint)
                    }));
                }
            }
        }
        rivals.extend(key.roles.iter().flat_map(|&role| around(individual, role)));
        rivals
    }

    fn compare(&mut self, key: &Key, keyed: &[NodeId]) -> Step<bool> {
        let mut sharing = FxHashMap::<Part, Vec<NodeId>>::default();
        for &root in keyed {
            for part in self.view().first_parts(root, key) {
                let earlier = sharing.entry(part).or_default();
                for &other in earlier.iter() {
                    self.work.pulse.beat()?;
                    match self.view().need(key, [other, root]) {
                        Some(Need::Choice(node, concept)) => {
                            return self.decide(node, concept).map(|()| true);
                        }
                        Some(Need::Merge(reasons)) => {
                            return self.identify(other, root, &reasons).map(|()| true);
                        }
                        None => {}
                    }
                }
                earlier.push(root);
            }
        }
        Ok(false)
    }
}
