//! The values of a datatype, perhaps restricted by facets.

use std::ops::Range;

use super::line::{Cut, Interval, Line};
use crate::Datatype;
use crate::regular::Pattern;
use crate::value::floating::Precision;
use crate::value::number::Number;
use crate::value::{Kind, Value};

#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// An interval on each of some lines.
    Ordered(Vec<(Line, Interval)>),
    Strings(Strings),
}

/// The disjoint sets of values that are made of characters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Plain,
    Tagged,
    Uri,
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Strings {
    pub families: &'static [Family],
    /// It ends at `u64::MAX` if there is no bound.
    pub lengths: Range<u64>,
    /// The text matches them all.
    pub patterns: Vec<Pattern>,
    /// The language matches them all. If there are any, the only family is the tagged one.
    pub languages: Vec<Pattern>,
}

impl Space {
    /// `None` for `rdfs:Literal`, and for the datatypes that are opaque.
    pub fn of(datatype: Datatype) -> Option<Space> {
        let whole =
            |lines: &[Line]| Space::Ordered(lines.iter().map(|&l| (l, l.extent())).collect());
        let strings = |families| {
            let patterns = Pattern::of(datatype).into_iter().cloned().collect();
            Space::Strings(Strings { families, lengths: 0..u64::MAX, patterns, languages: vec![] })
        };
        if let Some((least, greatest)) = datatype.integer_bounds() {
            let start = least.map(Number::wide).map_or(Cut::Bottom, Cut::below);
            let end = greatest.map(Number::wide).map_or(Cut::Top, Cut::above);
            return Some(Space::Ordered(vec![(Line::Integer, Interval { start, end })]));
        }
        Some(match datatype {
            Datatype::Literal => return None,
            _ if datatype.opaque_id().is_some() => return None,
            Datatype::Real => whole(&Line::REAL),
            Datatype::Rational => whole(&Line::REAL[..3]),
            Datatype::Decimal => whole(&Line::REAL[..2]),
            Datatype::Float => whole(&[Line::Floating(Precision::Single)]),
            Datatype::Double => whole(&[Line::Floating(Precision::Double)]),
            Datatype::Boolean => whole(&[Line::Boolean]),
            Datatype::HexBinary => whole(&[Line::Hex]),
            Datatype::Base64Binary => whole(&[Line::Base64]),
            Datatype::DateTime => whole(&[true, false].map(|is_zoned| Line::DateTime { is_zoned })),
            Datatype::DateTimeStamp => whole(&[Line::DateTime { is_zoned: true }]),
            Datatype::Date => whole(&[false, true].map(|is_zoned| Line::Date { is_zoned })),
            Datatype::XmlLiteral => whole(&[Line::Markup]),
            Datatype::PlainLiteral => strings(&[Family::Plain, Family::Tagged]),
            Datatype::LangString => strings(&[Family::Tagged]),
            Datatype::AnyUri => strings(&[Family::Uri]),
            _ => strings(&[Family::Plain]),
        })
    }

    pub fn contains(&self, value: &Value) -> bool {
        let Space::Strings(strings) = self else {
            return Line::of(value).is_some_and(|(line, cut)| self.holds(line, &cut));
        };
        let Some((family, text, language)) = Family::of(value) else { return false };
        strings.families.contains(&family)
            && (strings.lengths == (0..u64::MAX)
                || strings.lengths.contains(&(text.chars().count() as u64)))
            && strings.patterns.iter().all(|pattern| pattern.matches(text))
            && strings.languages.iter().all(|pattern| pattern.matches(language))
    }

    /// Whether it holds what comes just past a cut.
    pub fn holds(&self, line: Line, cut: &Cut) -> bool {
        self.intervals().iter().any(|(own, interval)| *own == line && interval.holds(cut))
    }

    pub fn intervals(&self) -> &[(Line, Interval)] {
        match self {
            Space::Ordered(intervals) => intervals,
            Space::Strings(_) => &[],
        }
    }

    pub fn strings(&self) -> Option<&Strings> {
        match self {
            Space::Ordered(_) => None,
            Space::Strings(strings) => Some(strings),
        }
    }
}

impl Family {
    /// A string's family, text and language.
    pub fn of(value: &Value) -> Option<(Family, &str, &str)> {
        match &value.0 {
            Kind::Text(text) => Some((Family::Plain, text, "")),
            Kind::Tagged(pair) => Some((Family::Tagged, &pair.0, &pair.1)),
            Kind::Uri(text) => Some((Family::Uri, text, "")),
            _ => None,
        }
    }
}
