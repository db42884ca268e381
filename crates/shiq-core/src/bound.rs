//! Whether a `≤ n R.C` counts an `R`-neighbour, judged from that neighbour's label.
//!
//! Saturation, the data, the tableau, blocking and the arithmetic all decide `≤` in the same way.
//! The neighbours that it *surely* counts force merges and clashes. It holds once those that it *may*
//! count are at most `n`. In between lies a choice.

use crate::Concept;
use crate::concept::Restriction;
use crate::saturation::Schema;

impl Restriction {
    /// Whether the qualifier holds, however the label grows.
    #[inline]
    pub fn surely_counts(self, has: impl FnOnce(Concept) -> bool) -> bool {
        self.filler == Concept::TOP || has(self.filler)
    }

    /// Whether the qualifier can come to hold as the label grows.
    #[inline]
    pub fn may_count(self, has: impl FnOnce(Concept) -> bool) -> bool {
        self.filler == Concept::TOP || !has(!self.filler)
    }

    /// Whether the qualifier can hold of an element whose label is complete. A plain name that is
    /// absent from such a label is false.
    #[inline]
    pub fn may_count_finally(self, schema: Schema, has: impl FnOnce(Concept) -> bool) -> bool {
        match schema.rules.is_plain_name(schema.concepts, self.filler) {
            true => self.surely_counts(has),
            false => self.may_count(has),
        }
    }
}
