//! `xsd:dateTime` and `xsd:date`. In OWL 2 one instant in two time zones is two values, which
//! bounds cannot tell apart.

use num_bigint::BigInt;
use num_traits::{Euclid, Signed, ToPrimitive};

use super::number::Number;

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
    let (era, year) = (year.div_euclid(400), year.rem_euclid(400));
    let [month, day] = fields(rest.strip_prefix('-')?, '-')?;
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

impl Moment {
    fn at(local: i128, fraction: &Number, zone: Option<i16>) -> Moment {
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

    pub fn canonical(&self, with_time: bool) -> String {
        let whole = self.instant.floor();
        let local = &whole + 60 * i64::from(self.zone.unwrap_or(0)) + EPOCH * DAY;
        let (era, rest) = local.div_rem_euclid(&BigInt::from(ERA * DAY));
        let rest = rest.to_i64().expect("a remainder is small");
        let (days, seconds) = (rest / DAY, rest % DAY);
        let year = (days / 366..).find(|&year| days_before(year + 1, 1) > days).unwrap_or(0);
        let month = (1..12).find(|&month| days_before(year, month + 1) > days).unwrap_or(12);
        let day = days - days_before(year, month) + 1;
        let year: BigInt = era * 400 + year;
        let sign = if year.is_negative() { "-" } else { "" };
        let mut text = format!("{sign}{:04}-{month:02}-{day:02}", year.abs());
        if with_time {
            let fraction = Number::from(self.instant.ratio() - whole).to_string();
            let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
            text += &format!("T{hour:02}:{minute:02}:{second:02}{}", &fraction[1..]);
        }
        match self.zone {
            None => text,
            Some(0) => text + "Z",
            Some(zone) => {
                let sign = if zone < 0 { '-' } else { '+' };
                format!("{text}{sign}{:02}:{:02}", zone.abs() / 60, zone.abs() % 60)
            }
        }
    }
}
