//! `xsd:duration`: some months and some seconds, which never have opposite signs.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::number::Number;
use super::time::{DAY, Moment};
use crate::Datatype;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Duration {
    pub months: i64,
    /// A decimal.
    pub seconds: Number,
}

/// Takes the digits before `unit` from the start of the text, if they are there.
fn take(text: &mut &str, unit: char) -> Option<Number> {
    let (digits, rest) = text.split_once(unit)?;
    let is_digit = |byte: u8| byte.is_ascii_digit() || byte == b'.' && unit == 'S';
    let number = Number::decimal(digits).filter(|_| digits.bytes().all(is_digit))?;
    *text = rest;
    Some(number)
}

impl Duration {
    pub fn parse(text: &str, datatype: Datatype) -> Option<Duration> {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let text =
            text.strip_prefix('P').filter(|rest| !rest.is_empty() && !rest.ends_with('T'))?;
        let (mut date, mut time) = text.split_once('T').unwrap_or((text, ""));
        let [years, months, days] = ['Y', 'M', 'D'].map(|unit| take(&mut date, unit));
        let [hours, minutes, seconds] = ['H', 'M', 'S'].map(|unit| take(&mut time, unit));
        let sum = |parts: &[(Option<Number>, i64)]| {
            let given = parts.iter().filter_map(|(part, unit)| Some((part.as_ref()?, sign * unit)));
            let scaled = given.map(|(part, unit)| part.ratio() * BigInt::from(unit));
            scaled.reduce(|a, b| a + b).map(Number::from)
        };
        let months = sum(&[(years, 12), (months, 1)]);
        let seconds = sum(&[(days, DAY), (hours, 3600), (minutes, 60), (seconds, 1)]);
        let fits = match datatype {
            Datatype::DayTimeDuration => months.is_none(),
            Datatype::YearMonthDuration => seconds.is_none(),
            _ => true,
        };
        let Number::Small(months, _) = months.unwrap_or(0.into()) else { return None };
        let seconds = seconds.unwrap_or(0.into());
        (fits && date.is_empty() && time.is_empty()).then_some(Duration { months, seconds })
    }

    pub fn has_seconds(&self) -> bool {
        self.seconds != 0.into()
    }

    /// The narrowest that holds it.
    pub fn datatype(&self) -> Datatype {
        match (self.months, self.has_seconds()) {
            (0, _) => Datatype::DayTimeDuration,
            (_, false) => Datatype::YearMonthDuration,
            (_, true) => Datatype::Duration,
        }
    }

    /// XML Schema's partial order, in which a month and 30 days do not compare.
    pub fn compare(&self, other: &Duration) -> Option<Ordering> {
        match (self.months.cmp(&other.months), self.seconds.cmp(&other.seconds)) {
            (Ordering::Equal, order) | (order, Ordering::Equal) => return Some(order),
            (one, two) if one == two => return Some(one),
            _ => {}
        }
        let [first, rest @ ..] =
            ["1696-09-01", "1697-02-01", "1903-03-01", "1903-07-01"].map(|start| {
                let start = Moment::date(start)?;
                Some(start.after(self)?.instant.cmp(&start.after(other)?.instant))
            });
        first.filter(|order| order.is_ne() && rest == [first; 3])
    }

    /// The days, hours, minutes and seconds, each with the duration's sign.
    pub fn clock(&self) -> ([BigInt; 3], Number) {
        let total = self.seconds.ratio();
        let minutes: BigInt = total.abs().to_integer() / 60;
        let sign = total.numer().signum();
        let whole: BigInt = &minutes * 60 * &sign;
        let seconds = total - whole;
        let parts: [BigInt; 3] = [&minutes / 1440, &minutes / 60 % 24, minutes % 60];
        (parts.map(|part| part * &sign), seconds.into())
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([days, hours, minutes], seconds) = self.clock();
        let part = |number: Number, unit| match number.ratio().abs() {
            size if size.is_zero() => String::new(),
            size => format!("{}{unit}", Number::from(size)),
        };
        let (years, months) = ((self.months / 12).into(), (self.months % 12).into());
        let date = [part(years, 'Y'), part(months, 'M'), part(days.into(), 'D')].concat();
        let time =
            [part(hours.into(), 'H'), part(minutes.into(), 'M'), part(seconds, 'S')].concat();
        let sign = if self.months < 0 || self.seconds < 0.into() { "-" } else { "" };
        match (&*date, &*time) {
            ("", "") => f.write_str("PT0S"),
            (_, "") => write!(f, "{sign}P{date}"),
            _ => write!(f, "{sign}P{date}T{time}"),
        }
    }
}
