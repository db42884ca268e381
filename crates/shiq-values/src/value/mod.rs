//! Data values. Each has one representation, so two are equal exactly when OWL 2 calls them
//! identical.

mod arithmetic;
mod calendar;
mod duration;
pub(crate) mod floating;
mod literal;
mod markup;
pub(crate) mod number;
mod parse;
pub(crate) mod time;

use std::sync::Arc;

use compact_str::CompactString;

pub use arithmetic::{Operation, Rounding};
use duration::Duration;
pub use literal::Literal;
use number::Number;
use time::Moment;

/// A member of the data domain. The order is arbitrary, but numeric among the numbers of one type.
///
/// Numbers of up to 18 digits, at most 9 of them after the point, and strings of up to 24 bytes,
/// need no allocation.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub(crate) Kind);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Number(Number),
    /// An irrational number above this one, and nearer to it than any bound is.
    Irrational(Number),
    /// By its rank: see [`floating`].
    Float(i64),
    Double(i64),
    Boolean(bool),
    Text(Text),
    /// A text, and its language in lower case.
    Tagged(Arc<(CompactString, CompactString)>),
    Uri(Text),
    Hex(Arc<[u8]>),
    Base64(Arc<[u8]>),
    DateTime(Moment),
    /// By its first moment.
    Date(Moment),
    /// This and the next are for computing with. No datatype of the map holds them.
    Time(Moment),
    Duration(Duration),
    /// In canonical form.
    Markup(Text),
    /// One of the values that are in no datatype of the map.
    Outside(u64),
}

/// A string that is cheap to clone at any length. It is `Short` whenever it fits.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Text {
    Short(CompactString),
    Long(Arc<str>),
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        let fits = text.len() <= size_of::<CompactString>();
        if fits { Text::Short(text.into()) } else { Text::Long(text.into()) }
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Text::Short(text) => text,
            Text::Long(text) => text,
        }
    }
}

impl Kind {
    pub fn tagged(text: &str, language: &str) -> Kind {
        let mut language = CompactString::from(language);
        language.make_ascii_lowercase();
        Kind::Tagged(Arc::new((text.into(), language)))
    }
}

impl Value {
    /// One of the values that are in no datatype of the map. Each number gives another.
    pub fn outside(number: u64) -> Value {
        Value(Kind::Outside(number))
    }

    /// About how many bytes it takes, beyond the few that every value does.
    pub fn bytes(&self) -> usize {
        match &self.0 {
            Kind::Number(Number::Big(ratio)) => (ratio.0.bits() + ratio.1.bits()) as usize / 8,
            Kind::Text(text) | Kind::Uri(text) | Kind::Markup(text) => text.len(),
            Kind::Tagged(tagged) => tagged.0.len(),
            Kind::Hex(bytes) | Kind::Base64(bytes) => bytes.len(),
            Kind::DateTime(moment) | Kind::Time(moment) => moment.instant.bits() as usize / 64 * 8,
            Kind::Duration(duration) => duration.seconds.bits() as usize / 64 * 8,
            _ => 0,
        }
    }

    /// The number of a value that is in no datatype of the map.
    pub fn as_outside(&self) -> Option<u64> {
        if let Kind::Outside(number) = self.0 { Some(number) } else { None }
    }

    /// Whether it is in no datatype of the map, and is no date. Times and durations are such.
    pub fn is_foreign(&self) -> bool {
        matches!(self.0, Kind::Outside(_) | Kind::Time(_) | Kind::Duration(_))
    }

    pub fn as_boolean(&self) -> Option<bool> {
        if let Kind::Boolean(truth) = self.0 { Some(truth) } else { None }
    }

    /// The characters of a string, with or without a language, or of an `xsd:anyURI`.
    pub fn as_text(&self) -> Option<&str> {
        match &self.0 {
            Kind::Text(text) | Kind::Uri(text) => Some(text),
            Kind::Tagged(pair) => Some(&pair.0),
            _ => None,
        }
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        Value(Kind::Number(integer.into()))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value(Kind::Boolean(truth))
    }
}

/// An `xsd:string`.
impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Value(Kind::Text(text.into()))
    }
}
