//! Definitions `A ≡ … ⊓ ∃R.B` whose `∃` needs no successor when the body is what implied `A`.
//!
//! The triggers of the body derive a *token*, and the token derives `A`. On that route the `∃` is
//! *witnessed*: the neighbour that sent its marker is there already. So saturation leaves it out, which
//! stops parts from making new wholes, and those new parts. Wherever `A` is derived in any other way it
//! is *told*, and gets its `∃` even if it is in the label already.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::Concept;
use crate::table::Table;

#[derive(Default)]
pub(crate) struct Recognitions {
    /// By slot: the tokens, and their names.
    involved: FixedBitSet,
    /// By slot: a token's name, or a name's `∃`.
    rows: Table<Concept>,
    tokens: FixedBitSet,
}

impl Recognitions {
    /// From each name's token and `∃`.
    pub(super) fn new(slots: usize, all: &FxHashMap<Concept, (Concept, Vec<Concept>)>) -> Self {
        let entries = all.iter().flat_map(|(&name, (token, parts))| {
            parts.iter().map(move |&part| (name.slot(), part)).chain([(token.slot(), name)])
        });
        Recognitions {
            involved: entries.clone().map(|entry| entry.0).collect(),
            rows: Table::group(slots, entries),
            tokens: all.values().map(|entry| entry.0.slot()).collect(),
        }
    }

    #[inline]
    pub fn involves(&self, concept: Concept) -> bool {
        self.involved.contains(concept.slot())
    }

    /// The name that a token derives.
    #[inline]
    pub fn name(&self, token: Concept) -> Option<Concept> {
        self.tokens.contains(token.slot()).then(|| self.rows.row(token.slot())[0])
    }

    /// The `∃` that a context with this name may lack.
    #[inline]
    pub fn witnessed(&self, name: Concept) -> &[Concept] {
        match self.involves(name) && !self.tokens.contains(name.slot()) {
            true => self.rows.row(name.slot()),
            false => &[],
        }
    }

    /// Whether a context has all that it would have if the concept were told.
    #[inline(always)]
    pub fn is_told(&self, concept: Concept, has: impl Fn(Concept) -> bool) -> bool {
        if !self.involves(concept) {
            return has(concept);
        }
        // A token itself is in no label.
        has(self.name(concept).unwrap_or(concept))
            && self.witnessed(concept).iter().all(|&part| has(part))
    }
}
