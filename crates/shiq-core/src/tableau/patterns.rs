//! Patterns: nodes of finished forests, and exact contexts, kept to block the nodes of later tests.
//!
//! A pattern's subtree is complete, blockers and all, and touches the rest of its forest only
//! through its parent: a node with an edge to a nominal below it is not kept. So it can hang from any parent that meets the conditions of blocking.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::guessing::Guessing;
use super::node::NodeId;
use super::place::{Place, Terms};
use super::view::View;
use crate::saturation::{ContextId, Contexts, Kind, Schema, Status};
use crate::{Concept, Monitor, Role};

/// With more concepts than this in all labels, the patterns are forgotten before the next test.
const MOST_CONCEPTS: usize = 8_000_000;
/// How many patterns are tried of those with the node's seed, and of those with its filler.
const TRIED: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PatternId(u32);

struct Pattern {
    /// Sorted.
    label: Box<[Concept]>,
    universals: Box<[Concept]>,
    terms: Terms,
    /// See [`Patterns::is_untold`].
    untold: Box<[Concept]>,
    /// What the `∀` send along each role that has been asked for.
    sent: Vec<(Role, Box<[Concept]>)>,
}

impl Pattern {
    fn of_context(schema: Schema, contexts: &Contexts, exact: ContextId) -> Pattern {
        let bounds = contexts
            .restrictions(exact, Kind::AtMost)
            .map(|bound| schema.concepts.restriction(bound));
        let full = bounds.filter(|&b| contexts.possible_total(schema, b, exact) >= b.number);
        let mut label: Box<[_]> = contexts.label(exact).collect();
        label.sort_unstable();
        let is_untold = |&name: &Concept| {
            schema
                .rules
                .recognitions
                .witnessed(name)
                .iter()
                .any(|part| label.binary_search(part).is_err())
        };
        Pattern {
            untold: label.iter().copied().filter(is_untold).collect(),
            label,
            universals: contexts.restrictions(exact, Kind::Universal).collect(),
            terms: Terms { witness_of: Vec::new(), uncounted_by: full.collect() },
            sent: Vec::new(),
        }
    }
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

pub(super) struct Patterns {
    all: Vec<Pattern>,
    /// By the hash of the label that the node had when it was opened.
    by_seed: FxHashMap<u64, Vec<PatternId>>,
    by_filler: FxHashMap<Concept, Vec<PatternId>>,
    concepts: usize,
    /// The seeds for which a model has been asked.
    guessed: FxHashSet<u64>,
    pub guessing: Guessing,
}

impl Patterns {
    pub fn new(monitor: &Monitor) -> Self {
        let (all, by_seed, by_filler, guessed) = Default::default();
        Patterns { all, by_seed, by_filler, concepts: 0, guessed, guessing: Guessing::new(monitor) }
    }

    pub fn begin_test(&mut self) {
        self.guessing.opened /= 2;
        if self.concepts > MOST_CONCEPTS {
            (self.all, self.by_seed, self.by_filler, self.guessed, self.concepts) =
                Default::default();
        }
    }

    pub fn label(&self, id: PatternId) -> &[Concept] {
        &self.all[id.0 as usize].label
    }

    /// Whether the label has the name without its witnessed `∃`. Such a name may not hold in this place: it can
    /// rest on the seed, or on a successor that a guess has since replaced. The rest of the label does hold.
    pub fn is_untold(&self, id: PatternId, concept: Concept) -> bool {
        self.all[id.0 as usize].untold.contains(&concept)
    }

    /// The part of the label that surely holds.
    pub fn told(&self, id: PatternId) -> impl Iterator<Item = Concept> {
        self.label(id).iter().copied().filter(move |&concept| !self.is_untold(id, concept))
    }

    fn add(&mut self, mut pattern: Pattern, seed: u64, filler: Concept) {
        pattern.label.sort_unstable();
        self.concepts += pattern.label.len();
        let id = PatternId(self.all.len() as u32);
        self.all.push(pattern);
        self.by_seed.entry(seed).or_default().push(id);
        self.by_filler.entry(filler).or_default().push(id);
    }

    /// Keeps an unblocked tree node of a complete forest.
    pub fn keep(&mut self, view: View, node: NodeId, seed: u64, filler: Concept) {
        let pattern = Pattern {
            label: view.forest[node].label.iter().map(|fact| fact.0).collect(),
            universals: view.forest[node].universals.iter().map(|fact| fact.0).collect(),
            terms: Terms::of(view, node),
            untold: Box::default(),
            sent: Vec::new(),
        };
        self.add(pattern, seed, filler);
    }

    /// A pattern that can take the place.
    pub fn find(&mut self, view: View, place: &Place) -> Option<PatternId> {
        let seed = seed_hash(view, place.node);
        if !self.by_seed.contains_key(&seed)
            && let Some(context) = view.contexts.lookup(&seed_of(view, place.node))
            && view.contexts.status(context) == Status::Exact
        {
            self.add(Pattern::of_context(view.schema, view.contexts, context), seed, place.filler);
        }
        let is_lacking = |sent| !view.forest.has(place.parent, sent);
        let alike = newest(self.by_seed.get(&seed));
        if let Some(found) =
            alike.iter().copied().find(|&id| self.fits(view, id, place, is_lacking))
        {
            return Some(found);
        }
        let others = newest(self.by_filler.get(&place.filler));
        others.into_iter().find(|id| !alike.contains(id) && self.fits(view, *id, place, is_lacking))
    }

    /// Makes a pattern of a guessed model of the node's label. Returns whether there is a new one.
    pub fn guess(&mut self, view: View, place: &Place) -> bool {
        let seed = seed_hash(view, place.node);
        if self.guessed.contains(&seed) {
            return false;
        }
        let model = self.guessing.model_of(view.schema, &seed_of(view, place.node));
        let pattern =
            model.map(|(contexts, model)| Pattern::of_context(view.schema, contexts, model));
        pattern.map(|pattern| self.add(pattern, seed, place.filler)).is_some()
            && self.guessed.insert(seed)
    }

    /// The concepts that the parent lacks and could have, for a pattern with the node's seed to fit.
    pub fn lacking(&mut self, view: View, place: &Place) -> Option<Vec<Concept>> {
        let is_refuted = |sent| view.forest.refutes(place.parent, sent);
        let alike = newest(self.by_seed.get(&seed_hash(view, place.node)));
        let id = alike.into_iter().find(|&id| self.fits(view, id, place, is_refuted))?;
        let mut lacking = Vec::new();
        for &up in &place.upward {
            let sent = self.all[id.0 as usize].sent_along(view.schema, up).iter();
            lacking.extend(sent.filter(|&&sent| !view.forest.has(place.parent, sent)));
        }
        Some(lacking)
    }

    /// Whether the pattern can take the place, and sends up nothing that `is_amiss` objects to.
    fn fits(
        &mut self,
        view: View,
        id: PatternId,
        place: &Place,
        is_amiss: impl Fn(Concept) -> bool,
    ) -> bool {
        let pattern = &self.all[id.0 as usize];
        place.is_covered(view, |concept| pattern.has(concept))
            && !pattern.untold.iter().any(|&name| view.forest.has(place.node, name))
            && pattern.terms.are_met(view, place)
            && self.first_sent(view, id, place, is_amiss).is_none()
    }

    /// The first concept that the pattern sends up and `wanted` accepts.
    fn first_sent(
        &mut self,
        view: View,
        id: PatternId,
        place: &Place,
        wanted: impl Fn(Concept) -> bool,
    ) -> Option<Concept> {
        let pattern = &mut self.all[id.0 as usize];
        let first = |&up| pattern.sent_along(view.schema, up).iter().copied().find(|&c| wanted(c));
        place.upward.iter().find_map(first)
    }
}

fn seed_of(view: View, node: NodeId) -> SmallVec<[Concept; 16]> {
    let label = view.forest[node].label.iter().map(|&(concept, _)| concept);
    let mut seed: SmallVec<[_; 16]> = label.filter(|&concept| concept != Concept::TOP).collect();
    seed.sort_unstable();
    seed
}

pub(super) fn seed_hash(view: View, node: NodeId) -> u64 {
    Concept::hash_set(view.forest[node].label.iter().map(|&(concept, _)| concept))
}

fn newest(patterns: Option<&Vec<PatternId>>) -> SmallVec<[PatternId; TRIED]> {
    patterns.into_iter().flatten().rev().take(TRIED).copied().collect()
}
