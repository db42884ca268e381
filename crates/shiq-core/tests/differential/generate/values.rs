//! Literals, data ranges and data restrictions. Most ranges are small, so that counting fills them.

use super::Generator;
use crate::syntax::{ATTRIBUTES, DataRange, Expr, LITERALS};
use crate::syntax::{and, at_most_values, has_literal, only_values};

impl Generator<'_> {
    pub(super) fn attribute(&mut self) -> usize {
        let among = self.random.pick(&[1, 2, ATTRIBUTES, ATTRIBUTES]);
        self.random.below(among)
    }

    pub(super) fn value(&mut self) -> u32 {
        let among = self.random.pick(&[2, 3, LITERALS as usize]);
        self.random.below(among) as u32
    }

    pub(super) fn range(&mut self, depth: usize) -> DataRange {
        let value = self.value();
        match self.random.below(if depth == 0 { 16 } else { 21 }) {
            0..6 => {
                let greatest = (value + self.random.below(4) as u32).min(LITERALS - 1);
                DataRange::Integers(Some(value), Some(greatest))
            }
            6..8 => DataRange::Integers(Some(value), None),
            8..10 => DataRange::Integers(None, Some(value)),
            10 => DataRange::Integers(None, None),
            11..14 => DataRange::OneOf(self.several(Self::value)),
            14..16 => DataRange::All,
            16..19 => DataRange::Not(self.range(depth - 1).into()),
            19 => DataRange::And(vec![self.range(depth - 1), self.range(depth - 1)]),
            _ => DataRange::Or(vec![self.range(depth - 1), self.range(depth - 1)]),
        }
    }

    /// A range to count in.
    pub(super) fn qualifier(&mut self) -> DataRange {
        if self.random.percent(45) { DataRange::All } else { self.range(1) }
    }

    pub(super) fn data_restriction(&mut self) -> Expr {
        let (p, n) = (self.attribute(), self.random.pick(&[1, 1, 2, 2, 3]));
        match self.random.below(if self.profile.horn { 10 } else { 16 }) {
            0..3 => Expr::Values(1, p, self.range(2)),
            3..6 => only_values(p, self.range(2)),
            6..8 => has_literal(p, self.value()),
            8..10 => at_most_values(1, p, self.qualifier()),
            10..13 => Expr::Values(n + 1, p, self.qualifier()),
            13..15 => at_most_values(n, p, self.qualifier()),
            _ => {
                let range = self.qualifier();
                and(Expr::Values(n, p, range.clone()), at_most_values(n, p, range))
            }
        }
    }
}
