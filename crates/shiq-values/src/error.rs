//! What can go wrong. No message repeats the input: the caller knows where it stands, and shows it.

use crate::limits::{AUTOMATON_STATES, LISTED_LENGTH, OPAQUE_RANGES, PATTERN_DEPTH};
use crate::{Datatype, Facet};

/// A literal whose text is not in its datatype's lexical space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a valid {datatype}: {reason}")]
pub struct IllFormed {
    pub datatype: Datatype,
    pub reason: &'static str,
}

/// A facet that restricts no datatype as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadFacet {
    #[error("{facet} is not a facet of {datatype} in OWL 2")]
    Inapplicable { facet: Facet, datatype: Datatype },
    #[error("{facet} on {datatype} needs {expected}")]
    WrongValue { facet: Facet, datatype: Datatype, expected: &'static str },
    #[error("{facet} {fault}")]
    Pattern { facet: Facet, fault: BadPattern },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadPattern {
    /// The position counts characters from 1.
    #[error("is not a regular expression of XML Schema: {reason}, at character {position}")]
    Syntax { position: usize, reason: &'static str },
    #[error("nests more than {PATTERN_DEPTH} deep")]
    TooDeep,
    #[error(
        "is too large: its automaton is limited to {AUTOMATON_STATES} states, or fewer large ones"
    )]
    TooLarge,
}

/// Why a computation gave no answer. [`crate::limits`] has the sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unfinished {
    #[error("the work was stopped")]
    Stopped,
    /// The numbers are past what the exact arithmetic holds, or the system is too large.
    #[error("too many large number restrictions interact on one element")]
    Arithmetic,
    #[error("the patterns and lengths that meet on one value are too large to compare")]
    Automaton,
    #[error("more than {OPAQUE_RANGES} unknown datatypes, or literals of them, meet on one value")]
    Opaque,
    #[error("too many data ranges meet on one value")]
    Regions,
    #[error("too many data properties interact on one element")]
    Properties,
    #[error("a value is too long to show: the limit is a length of {LISTED_LENGTH}")]
    LongValue,
}

/// Why arithmetic gives no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoResult {
    /// There is none for these operands, as for a division by zero or a string.
    Undefined,
    /// A number is past [`crate::limits::COMPUTED_DIGITS`], or a year or a count of months past 64 bits.
    TooLarge,
}
