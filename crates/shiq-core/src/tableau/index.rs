//! Finds the fact about a concept at one node.
//!
//! An open-addressing table whose entries leave in the reverse order of their coming. The newest
//! entry lies on no other's probe path, so removing it needs no tombstone.

use super::fact::FactId;
use crate::Concept;

/// [`FactId::DATA`] is about no concept.
const VACANT: (Concept, FactId) = (Concept::TOP, FactId::DATA);

pub(super) struct LabelIndex {
    /// A power of two long, and at most half full.
    entries: Box<[(Concept, FactId)]>,
    filled: usize,
}

impl Default for LabelIndex {
    fn default() -> Self {
        LabelIndex { entries: [VACANT; 16].into(), filled: 0 }
    }
}

impl LabelIndex {
    /// The fact about `concept` or its complement, and whether it is about `concept`.
    #[inline]
    pub fn get(&self, concept: Concept) -> Option<(FactId, bool)> {
        let (found, fact) = self.entries[self.position(concept)];
        (fact != VACANT.1).then_some((fact, found == concept))
    }

    #[inline]
    pub fn insert(&mut self, concept: Concept, fact: FactId) {
        if self.filled * 2 == self.entries.len() {
            self.grow();
        }
        self.entries[self.position(concept)] = (concept, fact);
        self.filled += 1;
    }

    #[inline]
    pub fn remove_newest(&mut self, concept: Concept) {
        self.entries[self.position(concept)] = VACANT;
        self.filled -= 1;
    }

    #[inline]
    fn position(&self, concept: Concept) -> usize {
        let mask = self.entries.len() - 1;
        let mut at = ((concept.term() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize;
        loop {
            at &= mask;
            let (found, fact) = self.entries[at];
            if fact == VACANT.1 || found.term() == concept.term() {
                return at;
            }
            at += 1;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![VACANT; self.entries.len() * 4].into();
        let mut old = std::mem::replace(&mut self.entries, larger).into_vec();
        old.retain(|&entry| entry != VACANT);
        old.sort_unstable_by_key(|&(_, fact)| fact);
        old.into_iter().for_each(|entry| self.entries[self.position(entry.0)] = entry);
    }
}
