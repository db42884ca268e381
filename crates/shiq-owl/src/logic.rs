//! The choice of how much of OWL to accept.

use std::fmt;

/// How much of OWL is accepted. The rest is refused, or set aside with a record of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Logic {
    /// SHIQ with individuals, and whatever reduces to it exactly.
    #[default]
    Shiq,
    /// OWL 2 DL under the direct semantics: SROIQ with datatypes and keys, and DL-safe rules.
    Dl,
}

impl Logic {
    /// A stable name for programs: `shiq` or `dl`.
    pub fn code(self) -> &'static str {
        match self {
            Logic::Shiq => "shiq",
            Logic::Dl => "dl",
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Logic::Shiq => "SHIQ",
            Logic::Dl => "OWL 2 DL",
        })
    }
}
