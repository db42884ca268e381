//! One label at a time, as a bit set. Moving between two contexts costs only what they do
//! not share through their bases.

use fixedbitset::FixedBitSet;

use super::Schema;
use super::context::{ContextId, Contexts, Draft, KINDS, Kind};
use crate::Concept;

pub(super) struct Cursor {
    present: FixedBitSet,
    /// The label by kind, the facts of bases first.
    facts: [Vec<Concept>; KINDS],
    /// The chain of finished contexts loaded, each with the lengths of `facts` before it.
    path: Vec<(ContextId, [u32; KINDS])>,
    /// The lengths of `facts` before the draft that is being worked on.
    inherited: [u32; KINDS],
    descent: Vec<ContextId>,
}

impl Cursor {
    pub fn new(slots: usize) -> Self {
        Cursor {
            present: FixedBitSet::with_capacity(slots),
            facts: Default::default(),
            path: Vec::new(),
            inherited: [0; KINDS],
            descent: Vec::new(),
        }
    }

    #[inline]
    pub fn has(&self, concept: Concept) -> bool {
        self.present[concept.slot()]
    }

    /// Whether to be told the concept would add to the label.
    #[inline]
    pub fn lacks(&self, schema: Schema, concept: Concept) -> bool {
        !schema.rules.recognitions.is_told(concept, |concept| self.has(concept))
    }

    #[inline]
    pub fn insert(&mut self, concept: Concept, kind: Kind) {
        self.present.insert(concept.slot());
        self.facts[kind as usize].push(concept);
    }

    pub fn all(&self, kind: Kind) -> &[Concept] {
        &self.facts[kind as usize]
    }

    /// The facts of a kind, as those of the draft's base and those of the draft.
    pub fn inherited_and_own(&self, kind: Kind) -> (&[Concept], &[Concept]) {
        self.all(kind).split_at(self.inherited[kind as usize] as usize)
    }

    /// Loads a finished context, or the empty label.
    pub fn move_to(&mut self, contexts: &Contexts, target: Option<ContextId>) {
        let mut shared = target;
        while let Some(context) = shared {
            if self.path.get(contexts.depth(context)).is_some_and(|step| step.0 == context) {
                break;
            }
            self.descent.push(context);
            shared = contexts.base(context);
        }
        let kept = shared.map_or(0, |context| contexts.depth(context) + 1);
        if let Some(&(_, lengths)) = self.path.get(kept) {
            self.truncate(lengths);
            self.path.truncate(kept);
        }
        while let Some(context) = self.descent.pop() {
            self.path.push((context, self.lengths()));
            self.load(contexts, context);
        }
    }

    /// Loads a draft, to add to it.
    pub fn resume(&mut self, contexts: &Contexts, draft: ContextId) {
        self.move_to(contexts, contexts.base(draft));
        self.inherited = self.lengths();
        self.load(contexts, draft);
    }

    /// Copies the new facts to the draft, and says whether there were any.
    pub fn save(&self, draft: &mut Draft) -> bool {
        let mut grew = false;
        for (kind, saved) in draft.facts.iter_mut().enumerate() {
            let new = &self.facts[kind][self.inherited[kind] as usize + saved.len()..];
            if !new.is_empty() {
                saved.extend_from_slice(new);
                grew = true;
            }
        }
        grew
    }

    /// Adds the concept with all that follows in this label, unless that has a clash.
    pub fn attempt(&mut self, schema: Schema, concept: Concept) -> bool {
        let before = self.lengths();
        let holds = self.close(schema, &mut vec![concept]);
        if !holds {
            self.truncate(before);
        }
        holds
    }

    /// How many `∀` the concept would add to the label, and so could tell to other elements.
    pub fn loudness(&mut self, schema: Schema, concept: Concept) -> usize {
        let before = self.lengths();
        self.close(schema, &mut vec![concept]);
        let added = self.all(Kind::Universal).len() - before[Kind::Universal as usize] as usize;
        self.truncate(before);
        added
    }

    /// Unloads the draft.
    pub fn suspend(&mut self) {
        self.truncate(self.inherited);
    }

    fn lengths(&self) -> [u32; KINDS] {
        std::array::from_fn(|kind| self.facts[kind].len() as u32)
    }

    fn load(&mut self, contexts: &Contexts, context: ContextId) {
        for (kind, facts) in self.facts.iter_mut().enumerate() {
            let own = contexts.own_of_kind(context, kind);
            if !own.is_empty() {
                own.iter().for_each(|concept| self.present.insert(concept.slot()));
                facts.extend_from_slice(own);
            }
        }
    }

    fn truncate(&mut self, lengths: [u32; KINDS]) {
        for (facts, length) in self.facts.iter_mut().zip(lengths) {
            facts[length as usize..].iter().for_each(|concept| self.present.remove(concept.slot()));
            facts.truncate(length as usize);
        }
    }
}
