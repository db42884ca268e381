//! Finds the fact about a concept at a node.
//!
//! An open-addressing table whose entries leave in the reverse order of their coming. The newest
//! entry lies on no other's probe path, so removing it needs no tombstone.

use super::forest::{FactId, NodeId};
use crate::Concept;

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    concept: Concept,
    fact: FactId,
}

const VACANT: Entry = Entry { node: NodeId(u32::MAX), concept: Concept::TOP, fact: FactId::DATA };

pub(super) struct LabelIndex {
    /// A power of two long, and at most a quarter full.
    entries: Vec<Entry>,
    /// The positions in use, oldest first.
    filled: Vec<u32>,
}

impl Default for LabelIndex {
    fn default() -> Self {
        LabelIndex { entries: vec![VACANT; 1024], filled: Vec::new() }
    }
}

impl LabelIndex {
    /// The fact about `concept` or its complement, and whether it is about `concept`.
    #[inline]
    pub fn get(&self, node: NodeId, concept: Concept) -> Option<(FactId, bool)> {
        let entry = self.entries[self.position(node, concept)];
        (entry.node == node).then_some((entry.fact, entry.concept == concept))
    }

    #[inline]
    pub fn insert(&mut self, node: NodeId, concept: Concept, fact: FactId) {
        if self.filled.len() * 4 >= self.entries.len() {
            self.grow();
        }
        let at = self.position(node, concept);
        debug_assert_eq!(self.entries[at].node, VACANT.node);
        self.entries[at] = Entry { node, concept, fact };
        self.filled.push(at as u32);
    }

    #[inline]
    pub fn remove_last(&mut self) {
        if let Some(at) = self.filled.pop() {
            self.entries[at as usize] = VACANT;
        }
    }

    #[inline]
    fn position(&self, node: NodeId, concept: Concept) -> usize {
        let key = u64::from(node.0) << 32 | concept.term() as u64;
        let mixed = (key ^ key >> 19).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mask = self.entries.len() - 1;
        let mut at = (mixed >> 32) as usize & mask;
        loop {
            let entry = &self.entries[at];
            if entry.node == VACANT.node
                || entry.node == node && entry.concept.term() == concept.term()
            {
                return at;
            }
            at = (at + 1) & mask;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![VACANT; self.entries.len() * 2];
        let old = std::mem::replace(&mut self.entries, larger);
        for at in std::mem::take(&mut self.filled) {
            let Entry { node, concept, fact } = old[at as usize];
            self.insert(node, concept, fact);
        }
    }
}
