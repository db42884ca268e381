//! Brings into the cache what saturating a batch of names will read; see [`crate::cache`].
//!
//! Chains of bases are followed side by side, a step at a time.

use super::{ContextId, Contexts, Kind, Saturation, Schema};
use crate::Concept;
use crate::cache::{touch, touch_row};
use crate::concept::Shape;

/// Bases further up than this serve many contexts, and so are in the cache.
const LEVELS: usize = 5;

#[derive(Default)]
pub(super) struct Lookahead {
    parts: Vec<Concept>,
    /// Where each chain has got to.
    chains: Vec<ContextId>,
    /// The first few `∀` of each context on the chains.
    universals: Vec<Concept>,
}

impl Lookahead {
    pub fn touch(&mut self, schema: Schema, saturation: &Saturation, names: &[Concept]) {
        if schema.concepts.slots() < schema.rules.tuning.read_ahead_from {
            return;
        }
        let (Schema { concepts, rules }, contexts) = (schema, &saturation.contexts);
        let touch_rules = |concept| {
            touch((saturation.cursor.has(concept), rules.consequences(concept).len()));
            touch_row(rules.joins(concept));
        };
        for &name in names {
            touch_rules(name);
            touch(contexts.lookup(&[name]));
            touch_row(rules.consequences(name));
        }
        self.parts.clear();
        names.iter().for_each(|&name| self.parts.extend(rules.consequences(name)));

        let superclasses = self.parts.iter().filter(|&&part| concepts.is_class(part));
        self.chains.extend(superclasses.filter_map(|&class| contexts.lookup(&[class])));
        self.climb(contexts, Contexts::base);
        self.universals.drain(..).for_each(|universal| concepts.touch(universal));

        self.parts.retain(|&part| !concepts.is_class(part));
        self.parts.iter().for_each(|&part| concepts.touch(part));
        self.parts.iter().for_each(|&part| touch_rules(part));
        self.chains.extend(self.parts.iter().filter_map(|&part| match concepts.shape(part) {
            Shape::AtLeast(r) => contexts.lookup(&[r.filler]),
            _ => None,
        }));
        self.climb(contexts, Contexts::restricting_base);
        self.universals.iter().for_each(|&universal| concepts.touch(universal));
        for sent in self.universals.drain(..).map(|all| !concepts.restriction(!all).filler) {
            concepts.touch(sent);
            touch_rules(sent);
        }
    }

    fn climb(
        &mut self,
        contexts: &Contexts,
        next: impl Fn(&Contexts, ContextId) -> Option<ContextId>,
    ) {
        for _ in 0..LEVELS {
            self.chains.dedup();
            self.chains.iter().for_each(|&context| touch_row(contexts.own(context)));
            self.chains.retain_mut(|context| {
                let universals = contexts.own_of_kind(*context, Kind::Universal as usize);
                self.universals.extend(universals.iter().take(4));
                next(contexts, *context).map(|above| *context = above).is_some()
            });
        }
        self.chains.clear();
    }
}

/// For scheduling the names.
pub(super) fn touch_consequences(schema: Schema, names: &[Concept]) {
    let coming = names.iter().map(|&name| schema.rules.consequences(name));
    coming.clone().for_each(touch_row);
    let parts = coming.flatten().filter(|&&part| !schema.concepts.is_class(part));
    parts.for_each(|&part| schema.concepts.touch(part));
}

/// For a context in a long cycle, which no batch foresees, and whose successors are many.
pub(super) fn touch_successors(schema: Schema, contexts: &Contexts, existentials: &[Concept]) {
    if existentials.len() > 2 && schema.concepts.slots() >= schema.rules.tuning.read_ahead_from {
        let filler = |&existential| schema.concepts.restriction(existential).filler;
        existentials.iter().for_each(|existential| touch(contexts.find(&[filler(existential)])));
        let known = existentials.iter().filter_map(|e| contexts.find(&[filler(e)]));
        known.clone().for_each(|context| touch(contexts.base(context)));
        known
            .for_each(|context| touch_row(contexts.own_of_kind(context, Kind::Universal as usize)));
    }
}
