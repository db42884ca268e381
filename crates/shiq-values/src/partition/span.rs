//! How many values an interval of a line has, and which.

use std::iter::successors;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Euclid, One, ToPrimitive, Zero};

use crate::range::line::{Cut, Interval, Line};
use crate::value::floating::Precision;
use crate::value::number::Number;
use crate::value::time::{DAY, Moment, WIDEST_ZONE};
use crate::value::{Kind, Value};
use crate::{Size, limits};

const ZONES: i64 = 2 * WIDEST_ZONE as i64 + 1;
const MINUTES_A_DAY: i16 = 24 * 60;

/// The interval is not empty, and is within the line's extent.
#[derive(Clone)]
pub(super) struct Span {
    pub line: Line,
    pub interval: Interval,
}

type Listing<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

impl Span {
    /// The position, if there is only one.
    fn point(&self) -> Option<&Number> {
        self.interval.start.position().filter(|&at| Some(at) == self.interval.end.position())
    }

    /// The multiples of `unit`, counted in that unit: the first, and the one after the last.
    fn multiples(&self, unit: i64) -> [Option<BigInt>; 2] {
        [&self.interval.start, &self.interval.end].map(|cut| cut.next_multiple(unit))
    }

    pub fn size(&self) -> Size {
        let between = |ends: [Option<BigInt>; 2]| match ends {
            [Some(start), Some(end)] => Size::Finite((end - start).to_u128().unwrap_or(u128::MAX)),
            _ => Size::Infinite,
        };
        match (self.line, self.point()) {
            (Line::Integer | Line::Floating(_) | Line::Boolean, _) => between(self.multiples(1)),
            (Line::Date { is_zoned: false }, _) => between(self.multiples(DAY)),
            (Line::Date { is_zoned: true }, _) => {
                between(self.multiples(60).map(|minute| minute.map(zoned_dates_before)))
            }
            (Line::Hex | Line::Base64, _) => match self.multiples(1).map(|end| end?.to_u64()) {
                [Some(start), Some(end)] => {
                    let of_length = |length: u64| 256u128.saturating_pow(length.min(16) as u32);
                    Size::Finite((start..end).take(17).map(of_length).fold(0, u128::saturating_add))
                }
                _ => Size::Infinite,
            },
            (Line::DateTime { is_zoned }, Some(at)) if at.places().is_some() => {
                Size::Finite(if is_zoned { ZONES as u128 } else { 1 })
            }
            (line, Some(at)) => Size::Finite((Line::of_number(at) == line).into()),
            (_, None) => Size::Infinite,
        }
    }

    /// Its values, perhaps with repeats. Of infinitely many, any infinitely many.
    pub fn values(&self) -> Listing<'_, Value> {
        let small = || self.integers(1).filter_map(|integer| integer.to_i64());
        let kinds: Listing<Kind> = match self.line {
            Line::Integer => Box::new(self.integers(1).map(|n| Kind::Number(n.into()))),
            Line::Decimal => Box::new(self.fractions(10).map(Kind::Number)),
            Line::Fraction => Box::new(self.fractions(3).map(Kind::Number)),
            Line::Irrational => Box::new(self.fractions(10).map(Kind::Irrational)),
            Line::Boolean => Box::new(small().map(|truth| Kind::Boolean(truth == 1))),
            Line::Floating(precision) => {
                let round = (0..100).flat_map(|n| [n, -n]).map(move |n| precision.rank(n.into()));
                let round = round.filter(|&rank| self.interval.holds(&Cut::below(rank.into())));
                let kind = if precision == Precision::Single { Kind::Float } else { Kind::Double };
                Box::new(round.chain(small()).map(kind))
            }
            Line::Hex | Line::Base64 => {
                let kind = if self.line == Line::Hex { Kind::Hex } else { Kind::Base64 };
                let lengths = small().take_while(|&length| length as u64 <= limits::LISTED_LENGTH);
                Box::new(lengths.flat_map(byte_strings).map(move |bytes| kind(bytes.into())))
            }
            Line::DateTime { is_zoned } => {
                let zones = match (is_zoned, self.point()) {
                    (false, _) => vec![None],
                    (true, None) => vec![Some(0)],
                    (true, Some(_)) => (0..=WIDEST_ZONE).chain(-WIDEST_ZONE..0).map(Some).collect(),
                };
                let instants = self.integers(1).map(Number::from).chain(self.fractions(10));
                Box::new(instants.flat_map(move |instant| {
                    let moment =
                        move |zone| Kind::DateTime(Moment { instant: instant.clone(), zone });
                    zones.clone().into_iter().map(moment)
                }))
            }
            Line::Date { is_zoned: false } => Box::new(
                self.integers(DAY)
                    .map(|day| Kind::Date(Moment { instant: (day * DAY).into(), zone: None })),
            ),
            Line::Date { is_zoned: true } => Box::new(self.integers(60).flat_map(dates_starting)),
            Line::Markup => {
                Box::new((1u64..).map(|n| Kind::Markup(format!("<p>{n}</p>").as_str().into())))
            }
            Line::Outside => Box::new((1..).map(Kind::Outside)),
        };
        Box::new(kinds.map(Value))
    }

    /// The multiples of `unit`, counted in that unit: upwards from zero, and then downwards.
    fn integers(&self, unit: i64) -> impl Iterator<Item = BigInt> + use<> {
        let [start, end] = self.multiples(unit);
        let first_up = start.clone().unwrap_or_default().max(BigInt::zero());
        let first_down: BigInt = end.clone().unwrap_or_default().min(BigInt::zero()) - 1;
        let up = successors(Some(first_up), |n| Some(n + 1));
        let down = successors(Some(first_down), |n| Some(n - 1));
        up.take_while(move |n| end.as_ref().is_none_or(|end| n < end))
            .chain(down.take_while(move |n| start.as_ref().is_none_or(|start| n >= start)))
    }

    /// The one position, or else those strictly inside that need a power of `base` as denominator.
    fn fractions(&self, base: u32) -> Listing<'_, Number> {
        if let Some(point) = self.point() {
            return Box::new(std::iter::once(point.clone()));
        }
        let (low, high) = match (self.interval.start.position(), self.interval.end.position()) {
            (Some(low), Some(high)) => (low.ratio(), high.ratio()),
            (Some(low), None) => (low.ratio(), low.plus(1).ratio()),
            (None, Some(high)) => (high.plus(-1).ratio(), high.ratio()),
            (None, None) => (BigRational::zero(), BigRational::one()),
        };
        // Squaring reaches the scale of a narrow interval in few steps.
        let scales = successors(Some(BigInt::from(base)), |scale| Some(scale * scale));
        Box::new(scales.flat_map(move |scale| {
            let first: BigInt = (low.numer() * &scale).div_euclid(low.denom()) + 1;
            let last = (high.numer() * &scale - 1u8).div_euclid(high.denom());
            successors(Some(first), |n| Some(n + 1))
                .take_while(move |n| *n <= last)
                .filter(move |n| !(n % base).is_zero())
                .map(move |n| Number::fraction(n, &scale))
        }))
    }
}

fn byte_strings(length: i64) -> impl Iterator<Item = Vec<u8>> {
    successors(Some(vec![0; length as usize]), |bytes| {
        let carry = bytes.iter().rposition(|&byte| byte < u8::MAX)?;
        let mut next = bytes.clone();
        next[carry] += 1;
        next[carry + 1..].fill(0);
        Some(next)
    })
}

fn day_and_minute(minute: &BigInt) -> (BigInt, i16) {
    let (day, minute) = minute.div_rem_euclid(&MINUTES_A_DAY.into());
    (day, minute.to_i16().expect("a remainder is small"))
}

/// The zones span more than a day, so at some minutes dates start in two of them.
fn dates_starting(minute: BigInt) -> impl Iterator<Item = Kind> {
    let past_midnight = day_and_minute(&minute).1;
    let instant = Number::from(minute * 60);
    let zones = [-past_midnight, MINUTES_A_DAY - past_midnight].into_iter();
    zones
        .filter(|zone| zone.abs() <= WIDEST_ZONE)
        .map(move |zone| Kind::Date(Moment { instant: instant.clone(), zone: Some(zone) }))
}

/// How many dates with a zone start from 1970 on, and before this minute.
fn zoned_dates_before(minute: BigInt) -> BigInt {
    let (day, minute) = day_and_minute(&minute);
    day * ZONES + minute.min(WIDEST_ZONE + 1) + (minute - (MINUTES_A_DAY - WIDEST_ZONE)).max(0)
}
