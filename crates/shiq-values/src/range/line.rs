//! Every value but a string has a position on one *line*, such that the ordering and length facets
//! select intervals of positions.

use num_bigint::BigInt;

use crate::value::floating::Precision;
use crate::value::number::Number;
use crate::value::{Kind, Value};

/// The lines are disjoint sets of values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Line {
    Integer,
    /// The decimals that are not integers.
    Decimal,
    /// The rationals that are not decimals.
    Fraction,
    Irrational,
    /// By rank.
    Floating(Precision),
    Boolean,
    /// By length.
    Hex,
    Base64,
    /// By instant.
    DateTime {
        is_zoned: bool,
    },
    Date {
        is_zoned: bool,
    },
    /// All at 0.
    Markup,
    Outside,
}

impl Line {
    /// Each of these, with those before it, makes one of the numeric datatypes.
    pub const REAL: [Line; 4] = [Line::Integer, Line::Decimal, Line::Fraction, Line::Irrational];

    pub fn of_number(number: &Number) -> Line {
        match number {
            _ if number.is_integer() => Line::Integer,
            _ if number.places().is_some() => Line::Decimal,
            _ => Line::Fraction,
        }
    }

    /// The line of a value, and the cut just below it.
    pub fn of(value: &Value) -> Option<(Line, Cut)> {
        let at = |position: i64| Cut::below(position.into());
        let zoned = |zone: &Option<i16>| zone.is_some();
        Some(match &value.0 {
            Kind::Number(number) => (Line::of_number(number), Cut::below(number.clone())),
            Kind::Irrational(near) => (Line::Irrational, Cut::above(near.clone())),
            Kind::Float(rank) => (Line::Floating(Precision::Single), at(*rank)),
            Kind::Double(rank) => (Line::Floating(Precision::Double), at(*rank)),
            Kind::Boolean(truth) => (Line::Boolean, at(i64::from(*truth))),
            Kind::Hex(bytes) => (Line::Hex, at(bytes.len() as i64)),
            Kind::Base64(bytes) => (Line::Base64, at(bytes.len() as i64)),
            Kind::DateTime(m) => {
                (Line::DateTime { is_zoned: zoned(&m.zone) }, Cut::below(m.instant.clone()))
            }
            Kind::Date(m) => {
                (Line::Date { is_zoned: zoned(&m.zone) }, Cut::below(m.instant.clone()))
            }
            Kind::Markup(_) => (Line::Markup, at(0)),
            Kind::Outside(_) | Kind::Time(_) | Kind::Duration(_) => (Line::Outside, at(0)),
            Kind::Text(_) | Kind::Tagged(_) | Kind::Uri(_) => return None,
        })
    }

    /// The positions that the line has.
    pub fn extent(self) -> Interval {
        let between = |first: i64, last: i64| Interval::closed(first.into(), last.into());
        match self {
            Line::Floating(precision) => between(!precision.infinity(), precision.nan()),
            Line::Boolean => between(0, 1),
            Line::Hex | Line::Base64 => Interval { start: Cut::below(0.into()), end: Cut::Top },
            _ => Interval::ALL,
        }
    }
}

/// A place between positions.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Cut {
    Bottom,
    Beside { position: Number, is_above: bool },
    Top,
}

impl Cut {
    pub fn below(position: Number) -> Cut {
        Cut::Beside { position, is_above: false }
    }

    pub fn above(position: Number) -> Cut {
        Cut::Beside { position, is_above: true }
    }

    pub fn position(&self) -> Option<&Number> {
        match self {
            Cut::Beside { position, .. } => Some(position),
            Cut::Bottom | Cut::Top => None,
        }
    }

    /// The least `n` such that `n * unit` is past the cut.
    pub fn next_multiple(&self, unit: i64) -> Option<BigInt> {
        let Cut::Beside { position, is_above } = self else { return None };
        let next: BigInt = position.floor() + u8::from(*is_above || !position.is_integer());
        Some(num_traits::Euclid::div_euclid(&(next + (unit - 1)), &unit.into()))
    }
}

/// The positions between two cuts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Interval {
    pub start: Cut,
    pub end: Cut,
}

impl Interval {
    pub const ALL: Interval = Interval { start: Cut::Bottom, end: Cut::Top };

    pub fn closed(first: Number, last: Number) -> Interval {
        Interval { start: Cut::below(first), end: Cut::above(last) }
    }

    /// Whether it holds what comes just past the cut.
    pub fn holds(&self, cut: &Cut) -> bool {
        self.start <= *cut && *cut < self.end
    }

    pub fn narrow(&mut self, to: Interval) {
        self.start = to.start.max(self.start.clone());
        self.end = to.end.min(self.end.clone());
    }
}
