//! How many values a set has.

use std::ops::{Add, Mul};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Size {
    /// Exact, except that `u128::MAX` stands for any larger number too.
    Finite(u128),
    Infinite,
}

impl Size {
    pub const ZERO: Size = Size::Finite(0);
    pub const ONE: Size = Size::Finite(1);

    pub(crate) fn less_one(self) -> Size {
        match self {
            Size::Finite(size) if size < u128::MAX => Size::Finite(size - 1),
            _ => self,
        }
    }
}

impl Add for Size {
    type Output = Size;

    fn add(self, other: Size) -> Size {
        match (self, other) {
            (Size::Finite(a), Size::Finite(b)) => Size::Finite(a.saturating_add(b)),
            _ => Size::Infinite,
        }
    }
}

impl Mul for Size {
    type Output = Size;

    fn mul(self, other: Size) -> Size {
        match (self, other) {
            (Size::ZERO, _) | (_, Size::ZERO) => Size::ZERO,
            (Size::Finite(a), Size::Finite(b)) => Size::Finite(a.saturating_mul(b)),
            _ => Size::Infinite,
        }
    }
}
