//! The handle on every piece of syntax.

/// An IRI, a blank node, a literal or a compound, valid with the [`super::Terms`] that made it.
///
/// Equal IRIs and equal blank nodes are equal terms. Literals and compounds are not interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

/// Subject, predicate and object.
pub type Triple = [Term; 3];

const INDEX_BITS: u32 = 30;
const BLANK: u32 = 1;
const LITERAL: u32 = 2;
const COMPOUND: u32 = 3;

impl Term {
    #[inline]
    pub(super) const fn iri(index: usize) -> Term {
        Term(index as u32)
    }

    #[inline]
    pub(super) fn blank(index: usize) -> Term {
        Term(BLANK << INDEX_BITS | index as u32)
    }

    #[inline]
    pub(super) fn literal(index: usize) -> Term {
        Term(LITERAL << INDEX_BITS | index as u32)
    }

    #[inline]
    pub(super) fn compound(index: usize) -> Term {
        Term(COMPOUND << INDEX_BITS | index as u32)
    }

    /// The position among its kind. IRIs and blank nodes are numbered together.
    #[inline]
    pub fn index(self) -> usize {
        (self.0 & ((1 << INDEX_BITS) - 1)) as usize
    }

    #[inline]
    pub fn is_iri(self) -> bool {
        self.0 >> INDEX_BITS == 0
    }

    #[inline]
    pub fn is_blank(self) -> bool {
        self.0 >> INDEX_BITS == BLANK
    }

    /// An IRI or a blank node.
    #[inline]
    pub fn is_name(self) -> bool {
        self.0 >> INDEX_BITS <= BLANK
    }

    #[inline]
    pub fn is_literal(self) -> bool {
        self.0 >> INDEX_BITS == LITERAL
    }

    #[inline]
    pub fn is_compound(self) -> bool {
        self.0 >> INDEX_BITS == COMPOUND
    }
}
