//! XPath's functions and operators, on plain numbers and strings. Nothing here knows RDF or SPARQL.

mod number;
mod pattern;
mod strings;
mod translation;

pub use self::number::{Number, NumericType, Operator, Rounding};
pub use self::pattern::Pattern;
pub use self::strings::{normalize_space, substring, too_long, translate};

/// Why a function has no value, from the mildest to the gravest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// XPath gives it none for these operands, as for a division by zero.
    Undefined,
    /// A pattern, its flags or a replacement is not well-formed, for this reason.
    Malformed(String),
    /// It has one, but this limit keeps it from being computed.
    PastLimit(String),
}
