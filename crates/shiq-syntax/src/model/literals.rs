//! The arena of literals. Each has a number of its own, but those written alike may share a *form*.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Term;
use super::texts::Texts;

/// Large data repeats some values very often and the rest hardly at all. A table this small finds
/// the former, and stays in the cache.
const RECENT: usize = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct Literals {
    /// By literal.
    forms: Vec<u32>,
    /// By form.
    texts: Texts,
    /// By form: the datatype or language tag.
    tags: Vec<Term>,
    /// The hashes and numbers of some forms. An entry is only a guess, so it may outlive its form.
    recent: Vec<(u32, u32)>,
}

/// The size of the arena at some moment.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    literals: usize,
    forms: usize,
}

impl Literals {
    pub fn len(&self) -> usize {
        self.forms.len()
    }

    /// The text, and the datatype or language tag.
    #[inline]
    pub fn get(&self, index: usize) -> (&str, Term) {
        let form = self.forms[index] as usize;
        (self.texts.get(form), self.tags[form])
    }

    /// Returns its index.
    #[inline]
    pub fn push(&mut self, text: &str, tag: Term) -> usize {
        self.forms.push(self.texts.push(text) as u32);
        self.tags.push(tag);
        self.forms.len() - 1
    }

    /// Adds each of `other`'s literals in turn.
    pub fn absorb(&mut self, other: &Literals, renumber: impl Fn(Term) -> Term) {
        for (text, tag) in (0..other.len()).map(|index| other.get(index)) {
            self.recent.resize(RECENT, (0, 0));
            let tag = renumber(tag);
            let hash = FxBuildHasher.hash_one((tag, text.as_bytes())) as u32;
            let slot = hash as usize % RECENT;
            let (known, form) = self.recent[slot];
            if known == hash
                && self.tags.get(form as usize) == Some(&tag)
                && self.texts.bytes(form as usize) == text.as_bytes()
            {
                self.forms.push(form);
            } else {
                self.recent[slot] = (hash, self.tags.len() as u32);
                self.push(text, tag);
            }
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { literals: self.forms.len(), forms: self.tags.len() }
    }

    pub fn rewind(&mut self, mark: Mark) {
        self.forms.truncate(mark.literals);
        self.texts.truncate(mark.forms);
        self.tags.truncate(mark.forms);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::vocabulary::{XSD_NON_NEGATIVE_INTEGER as NUMBER, XSD_STRING as STRING};

    #[test]
    fn only_literals_that_are_written_alike_share_a_form() {
        let written = [("1", STRING), ("1", NUMBER), ("", STRING), ("1", STRING)];
        let (mut part, mut whole) = (Literals::default(), Literals::default());
        written.iter().for_each(|&(text, tag)| _ = part.push(text, tag));
        let empty = whole.mark();
        whole.absorb(&part, |tag| tag);
        whole.rewind(empty);
        whole.push("2", STRING);
        whole.absorb(&part, |tag| tag);
        assert_eq!([1, 2, 3, 4].map(|index| whole.get(index)), written);
        assert_eq!(whole.tags.len(), 4);
    }
}
