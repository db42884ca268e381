//! `xsd:dateTime`, `xsd:date` and `xsd:time`. In OWL 2 one instant in two time zones is two values, which
//! bounds cannot tell apart.

use num_bigint::BigInt;
use num_traits::{Euclid, Signed, ToPrimitive};

use super::duration::Duration;
use super::number::Number;
use crate::Datatype;

/// The furthest that a time zone is from UTC, in minutes.
pub(crate) const WIDEST_ZONE: i16 = 14 * 60;
pub(crate) const DAY: i64 = 24 * 60 * 60;
/// The Gregorian calendar repeats after 400 years, which are this many days.
const ERA: i64 = 146_097;
/// The days from 0000-01-01 to 1970-01-01.
const EPOCH: i64 = 719_528;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Moment {
    /// Seconds since 1970, in UTC if there is a zone.
    pub instant: Number,
    /// Minutes ahead of UTC.
    pub zone: Option<i16>,
}

/// A moment as the calendar and the clock of its own zone show it.
pub(super) struct Civil {
    pub year: BigInt,
    pub month: i64,
    pub day: i64,
    /// The whole seconds since midnight.
    pub seconds: i64,
}

/// Fields of two digits each.
fn fields<const N: usize>(text: &str, separator: char) -> Option<[i64; N]> {
    let mut parts = text.split(separator);
    let mut fields = [0; N];
    for field in &mut fields {
        let is_two_digits = |p: &&str| p.len() == 2 && p.bytes().all(|byte| byte.is_ascii_digit());
        *field = parts.next().filter(is_two_digits)?.parse().ok()?;
    }
    parts.next().is_none().then_some(fields)
}

/// Years count from the start of an era, here and below.
fn days_in(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn days_before(year: i64, month: i64) -> i64 {
    let leap_days = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    year * 365 + leap_days + (1..month).map(|earlier| days_in(year, earlier)).sum::<i64>()
}

/// The seconds from 1970 to the start of a date.
fn start_of(date: &str) -> Option<i128> {
    let (year, rest) = date.split_at_checked(date.len().checked_sub(6)?)?;
    let year: i64 = year.parse().ok().filter(|_| year.trim_start_matches('-').len() >= 4)?;
    let [month, day] = fields(rest.strip_prefix('-')?, '-')?;
    start_of_day(year, month, day)
}

/// `None` if there is no such day.
pub(super) fn start_of_day(year: i64, month: i64, day: i64) -> Option<i128> {
    let (era, year) = (year.div_euclid(400), year.rem_euclid(400));
    if !(1..=12).contains(&month) || !(1..=days_in(year, month)).contains(&day) {
        return None;
    }
    let days = days_before(year, month) + day - 1 - EPOCH;
    Some((i128::from(era) * i128::from(ERA) + i128::from(days)) * i128::from(DAY))
}

fn split_zone(text: &str) -> Option<(&str, Option<i16>)> {
    if let Some(rest) = text.strip_suffix('Z') {
        return Some((rest, Some(0)));
    }
    let (rest, zone) = text.split_at_checked(text.len().checked_sub(6)?)?;
    let Some(offset) = zone.strip_prefix(['+', '-']).filter(|offset| offset.contains(':')) else {
        return Some((text, None));
    };
    let [hours, minutes] = fields(offset, ':')?;
    let offset =
        Some((hours * 60 + minutes) as i16).filter(|&m| m <= WIDEST_ZONE && minutes < 60)?;
    Some((rest, Some(if zone.starts_with('-') { -offset } else { offset })))
}

/// A zone by itself. The empty string is the lack of one.
pub(super) fn parse_zone(text: &str) -> Option<Option<i16>> {
    if text.is_empty() {
        Some(None)
    } else {
        split_zone(text).filter(|s| s.0.is_empty()).map(|s| s.1)
    }
}

pub(super) fn zone_text(zone: Option<i16>) -> String {
    match zone {
        None => String::new(),
        Some(0) => "Z".to_owned(),
        Some(zone) => {
            let sign = if zone < 0 { '-' } else { '+' };
            format!("{sign}{:02}:{:02}", zone.abs() / 60, zone.abs() % 60)
        }
    }
}

impl Moment {
    pub(super) fn at(local: i128, fraction: &Number, zone: Option<i16>) -> Moment {
        Moment { instant: fraction.plus(local - 60 * i128::from(zone.unwrap_or(0))), zone }
    }

    pub fn date(text: &str) -> Option<Moment> {
        let (date, zone) = split_zone(text)?;
        Some(Moment::at(start_of(date)?, &0.into(), zone))
    }

    pub fn date_time(text: &str) -> Option<Moment> {
        let (text, zone) = split_zone(text)?;
        let (date, time) = text.split_once('T')?;
        let fraction = time.find('.').map_or(Some(0.into()), |at| Number::decimal(&time[at..]))?;
        let seconds = match fields(time.split('.').next()?, ':')? {
            [hour @ 0..24, minute @ 0..60, second @ 0..60] => (hour * 60 + minute) * 60 + second,
            [24, 0, 0] if fraction.is_integer() => DAY,
            _ => return None,
        };
        Some(Moment::at(start_of(date)? + i128::from(seconds), &fraction, zone))
    }

    /// A time of day, as a moment of the first day of 1970.
    pub fn time(text: &str) -> Option<Moment> {
        let mut moment = Moment::date_time(&format!("1970-01-01T{text}"))?;
        if text.starts_with("24") {
            moment.instant = moment.instant.plus((-DAY).into());
        }
        Some(moment)
    }

    /// The seconds since 1970 on the clock of its own zone.
    pub(super) fn local(&self) -> Number {
        self.instant.plus(60 * i128::from(self.zone.unwrap_or(0)))
    }

    pub(super) fn civil(&self) -> Civil {
        let (era, rest) = (self.local().floor() + EPOCH * DAY).div_rem_euclid(&(ERA * DAY).into());
        let rest = rest.to_i64().expect("a remainder is small");
        let (days, seconds) = (rest / DAY, rest % DAY);
        let year = (days / 366..).find(|&year| days_before(year + 1, 1) > days).unwrap_or(0);
        let month = (1..12).find(|&month| days_before(year, month + 1) > days).unwrap_or(12);
        Civil { year: era * 400 + year, month, day: days - days_before(year, month) + 1, seconds }
    }

    /// Adds the months, keeping the day within its month, and then the seconds. `None` if the year
    /// does not fit in 64 bits.
    pub(super) fn after(&self, duration: &Duration) -> Option<Moment> {
        if duration.months == 0 {
            return Some(Moment { instant: self.instant.sum(&duration.seconds), zone: self.zone });
        }
        let Civil { year, month, day, .. } = self.civil();
        let (year, count) = (year.to_i64()?, duration.months.checked_add(month - 1)?);
        let (new_year, new_month) =
            (year.checked_add(count.div_euclid(12))?, count.rem_euclid(12) + 1);
        let new_day = day.min(days_in(new_year.rem_euclid(400), new_month));
        let moved = start_of_day(new_year, new_month, new_day)? - start_of_day(year, month, day)?;
        Some(Moment { instant: self.instant.plus(moved).sum(&duration.seconds), zone: self.zone })
    }

    /// The canonical text in `xsd:dateTime`, `xsd:date` or `xsd:time`.
    pub fn canonical(&self, datatype: Datatype) -> String {
        let Civil { year, month, day, seconds } = self.civil();
        let sign = if year.is_negative() { "-" } else { "" };
        let date = format!("{sign}{:04}-{month:02}-{day:02}", year.abs());
        let fraction = Number::from(self.instant.ratio() - self.instant.floor()).to_string();
        let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
        let time = format!("{hour:02}:{minute:02}:{second:02}{}", &fraction[1..]);
        let text = match datatype {
            Datatype::Date => date,
            Datatype::Time => time,
            _ => format!("{date}T{time}"),
        };
        text + &zone_text(self.zone)
    }
}
