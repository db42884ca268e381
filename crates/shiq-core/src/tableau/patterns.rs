//! Patterns: nodes of finished forests, and exact contexts, kept to block the nodes of later tests.
//!
//! A pattern's subtree is complete, blockers and all, and touches the rest of its forest only
//! through its parent. So it can hang from any parent that meets the conditions of blocking.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Tableau;
use super::blocking::{Place, Terms};
use super::forest::Forest;
use super::node::NodeId;
use crate::saturation::{ContextId, Kind, Schema, Status};
use crate::{Concept, Role};

/// With more concepts than this in all labels, the patterns are forgotten before the next test.
const MOST_CONCEPTS: usize = 8_000_000;
/// How many patterns are tried of those with the node's seed, and of those with its filler.
const TRIED: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PatternId(u32);

struct Pattern {
    /// Sorted.
    label: Box<[Concept]>,
    universals: Box<[Concept]>,
    terms: Terms,
    /// What the `∀` send along each role that has been asked for.
    sent: Vec<(Role, Box<[Concept]>)>,
}

impl Pattern {
    fn has(&self, concept: Concept) -> bool {
        self.label.binary_search(&concept).is_ok()
    }

    fn sent_along(&mut self, schema: Schema, role: Role) -> &[Concept] {
        let at = self.sent.iter().position(|known| known.0 == role).unwrap_or_else(|| {
            let send = |&universal| schema.rules.sent_along(schema.concepts, universal, role);
            self.sent.push((role, self.universals.iter().flat_map(send).collect()));
            self.sent.len() - 1
        });
        &self.sent[at].1
    }
}

#[derive(Default)]
pub(super) struct Patterns {
    all: Vec<Pattern>,
    /// By the hash of the label that the node had when it was opened.
    by_seed: FxHashMap<u64, Vec<PatternId>>,
    by_filler: FxHashMap<Concept, Vec<PatternId>>,
    concepts: usize,
}

impl Patterns {
    pub fn forget_if_full(&mut self) {
        if self.concepts > MOST_CONCEPTS {
            *self = Patterns::default();
        }
    }

    pub fn label(&self, id: PatternId) -> &[Concept] {
        &self.all[id.0 as usize].label
    }

    fn add(&mut self, mut pattern: Pattern, seed: u64, filler: Concept) {
        pattern.label.sort_unstable();
        self.concepts += pattern.label.len();
        let id = PatternId(self.all.len() as u32);
        self.all.push(pattern);
        self.by_seed.entry(seed).or_default().push(id);
        self.by_filler.entry(filler).or_default().push(id);
    }
}

fn newest(patterns: Option<&Vec<PatternId>>) -> SmallVec<[PatternId; TRIED]> {
    patterns.into_iter().flatten().rev().take(TRIED).copied().collect()
}

impl Tableau<'_> {
    pub(super) fn seed_hash(&self, node: NodeId) -> u64 {
        Concept::hash_set(self.work.forest[node].label.iter().map(|&(concept, _)| concept))
    }

    pub(super) fn find_pattern(&mut self, place: &Place, filler: Concept) -> Option<PatternId> {
        let seed = self.seed_hash(place.node);
        if !self.work.patterns.by_seed.contains_key(&seed) {
            self.adopt_exact_context(place.node, seed, filler);
        }
        let alike = newest(self.work.patterns.by_seed.get(&seed));
        if let Some(found) = alike.iter().copied().find(|&id| self.fits(id, place)) {
            return Some(found);
        }
        let others = newest(self.work.patterns.by_filler.get(&filler));
        others.into_iter().find(|id| !alike.contains(id) && self.fits(*id, place))
    }

    fn fits(&mut self, id: PatternId, place: &Place) -> bool {
        self.fits_but_for_universals(id, place)
            && self.first_sent(id, place, |forest, c| !forest.has(place.parent, c)).is_none()
    }

    fn fits_but_for_universals(&self, id: PatternId, place: &Place) -> bool {
        let pattern = &self.work.patterns.all[id.0 as usize];
        self.covers(place.node, |concept| pattern.has(concept)) && self.meets(place, &pattern.terms)
    }

    /// The first concept that the pattern sends up and `wanted` accepts.
    fn first_sent(
        &mut self,
        id: PatternId,
        place: &Place,
        wanted: impl Fn(&Forest, Concept) -> bool,
    ) -> Option<Concept> {
        let (forest, pattern) = (&self.work.forest, &mut self.work.patterns.all[id.0 as usize]);
        place.upward.iter().find_map(|&up| {
            pattern.sent_along(self.schema, up).iter().copied().find(|&c| wanted(forest, c))
        })
    }

    /// A concept that the parent lacks and could have, for a pattern with the node's seed to fit.
    pub(super) fn concession_to_pattern(&mut self, place: &Place) -> Option<Concept> {
        let alike = newest(self.work.patterns.by_seed.get(&self.seed_hash(place.node)));
        let pattern = alike.into_iter().find(|&id| {
            self.fits_but_for_universals(id, place)
                && self.first_sent(id, place, |forest, c| forest.refutes(place.parent, c)).is_none()
        })?;
        self.first_sent(pattern, place, |forest, c| !forest.has(place.parent, c))
    }

    fn adopt_exact_context(&mut self, node: NodeId, hash: u64, filler: Concept) {
        let (schema, contexts) = (self.schema, self.contexts);
        let label = self.work.forest[node].label.iter().map(|&(concept, _)| concept);
        let mut seed: SmallVec<[Concept; 16]> = label.filter(|&c| c != Concept::TOP).collect();
        seed.sort_unstable();
        let is_exact = |&context: &ContextId| contexts.status(context) == Status::Exact;
        let Some(context) = contexts.lookup(&seed).filter(is_exact) else { return };
        let bounds = contexts.restrictions(context, Kind::AtMost);
        let full = bounds.map(|bound| schema.concepts.restriction(bound)).filter(|&bound| {
            let links = contexts.counted_links(context).iter();
            links.map(|link| contexts.possible_count(schema, bound, link)).sum::<u64>()
                >= bound.number
        });
        let pattern = Pattern {
            label: contexts.label(context).collect(),
            universals: contexts.restrictions(context, Kind::Universal).collect(),
            terms: Terms { witness_of: Vec::new(), uncounted_by: full.collect() },
            sent: Vec::new(),
        };
        self.work.patterns.add(pattern, hash, filler);
    }

    /// Keeps the unblocked tree nodes of a complete forest.
    pub(super) fn keep_patterns(&mut self) {
        for (node, unblocked) in self.work.forest.nodes().zip(self.unblocked()) {
            let state = &self.work.forest[node];
            if let Some(birth) = state.birth.filter(|_| unblocked) {
                let pattern = Pattern {
                    label: state.label.iter().map(|fact| fact.0).collect(),
                    universals: state.universals.iter().map(|fact| fact.0).collect(),
                    terms: self.terms(node),
                    sent: Vec::new(),
                };
                self.work.patterns.add(pattern, state.seed, birth.filler.0);
            }
        }
    }
}
