//! XPath's arithmetic on dates, times and durations, and their fields.
//!
//! A date or a time with no zone is in UTC.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::arithmetic::{Computed, cut, divide, limited};
use super::duration::Duration;
use super::number::Number;
use super::time::{DAY, Moment, parse_zone, start_of_day, zone_text};
use super::{Kind, Value};
use crate::{Datatype, NoResult, Operation, Rounding};

fn months(months: BigInt) -> Computed {
    let months = months.to_i64().ok_or(NoResult::TooLarge)?;
    Ok(Value(Kind::Duration(Duration { months, seconds: 0.into() })))
}

fn seconds(seconds: impl Into<Number>) -> Computed {
    Ok(Value(Kind::Duration(Duration { months: 0, seconds: cut(limited(seconds.into())?) })))
}

impl Moment {
    /// The seconds from 1970 to the start of its day, as its own clock counts them.
    fn midnight(&self) -> BigInt {
        self.local().floor() - self.civil().seconds
    }

    /// The same time of day, on the day that stands for all.
    fn time_of_day(&self) -> Moment {
        Moment { instant: (self.instant.ratio() - self.midnight()).into(), zone: self.zone }
    }

    fn start_of_day(&self) -> Moment {
        let offset = 60 * i64::from(self.zone.unwrap_or(0));
        Moment { instant: (self.midnight() - offset).into(), zone: self.zone }
    }
}

impl Value {
    /// Whether it is a value of a datatype of dates, times or durations. False for any other datatype.
    pub fn is_temporal(&self, datatype: Datatype) -> bool {
        match (&self.0, datatype) {
            (Kind::DateTime(_), Datatype::DateTime)
            | (Kind::Date(_), Datatype::Date)
            | (Kind::Time(_), Datatype::Time)
            | (Kind::Duration(_), Datatype::Duration) => true,
            (Kind::Duration(span), Datatype::DayTimeDuration) => span.months == 0,
            (Kind::Duration(span), Datatype::YearMonthDuration) => !span.has_seconds(),
            _ => false,
        }
    }

    /// Adds or subtracts a duration. Two durations must both be of months, or both of seconds.
    pub fn shift(&self, operation: Operation, duration: &Value) -> Computed {
        let by = match operation {
            Operation::Subtract => &duration.scale(Operation::Multiply, &Value::from(-1))?,
            _ => duration,
        };
        let Kind::Duration(by) = &by.0 else { return Err(NoResult::Undefined) };
        let after = |moment: &Moment| {
            limited(by.seconds.clone())?;
            moment.after(by).ok_or(NoResult::TooLarge)
        };
        Ok(Value(match &self.0 {
            Kind::DateTime(moment) => Kind::DateTime(after(moment)?),
            Kind::Date(moment) => Kind::Date(after(moment)?.start_of_day()),
            Kind::Time(moment) if by.months == 0 => Kind::Time(after(moment)?.time_of_day()),
            Kind::Duration(own) if own.months == 0 && by.months == 0 => {
                return seconds(own.seconds.sum(&by.seconds));
            }
            Kind::Duration(own) if !own.has_seconds() && !by.has_seconds() => {
                return months(BigInt::from(own.months) + by.months);
            }
            _ => return Err(NoResult::Undefined),
        }))
    }

    /// Multiplies or divides a duration by a number. Months are rounded to whole ones.
    pub fn scale(&self, operation: Operation, number: &Value) -> Computed {
        let (Kind::Duration(span), number) = (&self.0, number.to_exact()?) else {
            return Err(NoResult::Undefined);
        };
        let factor = match (operation, number.ratio()) {
            (Operation::Divide, zero) if zero.is_zero() => return Err(NoResult::Undefined),
            (Operation::Divide, divisor) => divisor.recip(),
            (_, factor) => factor,
        };
        let whole = Rounding::HalfUp.apply(&(&factor * BigInt::from(span.months)));
        Ok(Value(Kind::Duration(Duration {
            months: whole.to_i64().ok_or(NoResult::TooLarge)?,
            seconds: cut(limited((limited(span.seconds.clone())?.ratio() * factor).into())?),
        })))
    }

    /// How many times the other duration goes into this one.
    pub fn per(&self, other: &Value) -> Computed {
        let (Kind::Duration(a), Kind::Duration(b)) = (&self.0, &other.0) else {
            return Err(NoResult::Undefined);
        };
        let ratio = match (a.months, a.has_seconds(), b.months, b.has_seconds()) {
            (0, _, 0, true) => divide(&limited(a.seconds.clone())?, &limited(b.seconds.clone())?),
            (_, false, ..=-1 | 1.., false) => divide(&a.months.into(), &b.months.into()),
            _ => return Err(NoResult::Undefined),
        };
        Ok(Value(Kind::Number(ratio)))
    }

    fn moments<'a>(&'a self, other: &'a Value) -> Result<[&'a Moment; 2], NoResult> {
        match (&self.0, &other.0) {
            (Kind::DateTime(a), Kind::DateTime(b))
            | (Kind::Date(a), Kind::Date(b))
            | (Kind::Time(a), Kind::Time(b)) => Ok([a, b]),
            _ => Err(NoResult::Undefined),
        }
    }

    /// The `xsd:dayTimeDuration` from the other date or time to this one.
    pub fn time_since(&self, other: &Value) -> Computed {
        let [end, start] = self.moments(other)?;
        seconds(end.instant.ratio() - start.instant.ratio())
    }

    /// The most whole months that can be added to the earlier of the two without passing the later.
    /// They are negative if this one is the earlier.
    pub fn months_since(&self, other: &Value) -> Computed {
        let [end, start] = self.moments(other)?;
        let (sign, start, end) =
            if start.instant <= end.instant { (1, start, end) } else { (-1, end, start) };
        let [from, to] = [start, &Moment { instant: end.instant.clone(), zone: start.zone }]
            .map(|moment| moment.civil())
            .map(|civil| civil.year * 12 + civil.month);
        let most: BigInt = to - from;
        let span = Duration { months: most.to_i64().ok_or(NoResult::TooLarge)?, seconds: 0.into() };
        let overshoots = start.after(&span).ok_or(NoResult::TooLarge)?.instant > end.instant;
        months((most - i64::from(overshoots)) * sign)
    }

    /// The numbers that it is written with, from the largest unit. A date or a time has its zone
    /// after those, as a string that is empty if there is none.
    pub fn fields(&self, datatype: Datatype) -> Option<Vec<Value>> {
        let number = |number: Number| Value(Kind::Number(number));
        let (moment, wanted) = match &self.0 {
            _ if !self.is_temporal(datatype) => return None,
            Kind::DateTime(moment) => (moment, 0..6),
            Kind::Date(moment) => (moment, 0..3),
            Kind::Time(moment) => (moment, 3..6),
            Kind::Duration(span) if datatype == Datatype::YearMonthDuration => {
                return Some(vec![(span.months / 12).into(), (span.months % 12).into()]);
            }
            Kind::Duration(span) => {
                let (whole, rest) = span.clock();
                return Some(
                    whole.map(Number::from).into_iter().chain([rest]).map(number).collect(),
                );
            }
            _ => return None,
        };
        let civil = moment.civil();
        let fraction = Number::from(moment.instant.ratio() - moment.instant.floor());
        let all = [
            number(civil.year.into()),
            civil.month.into(),
            civil.day.into(),
            (civil.seconds / 3600).into(),
            (civil.seconds / 60 % 60).into(),
            number(fraction.plus((civil.seconds % 60).into())),
        ];
        Some([&all[wanted], &[zone_text(moment.zone).as_str().into()]].concat())
    }

    /// The reverse of [`Value::fields`]. The zone may be left out, and the fields of a duration may
    /// have any size.
    pub fn from_fields(datatype: Datatype, fields: &[&Value]) -> Computed {
        let sum = |fields: &[&Value], units: &[i64]| {
            let mut parts = fields.iter().zip(units);
            parts.try_fold(BigRational::zero(), |sum, (field, &unit)| {
                Ok(sum + field.to_exact()?.ratio() * BigInt::from(unit))
            })
        };
        let (date, time, zone) = match (datatype, fields) {
            (Datatype::YearMonthDuration, [years, rest]) => {
                return months(BigInt::from(years.to_integer()?) * 12 + rest.to_integer()?);
            }
            (Datatype::DayTimeDuration, [_, _, _, _]) => {
                return seconds(sum(fields, &[DAY, 3600, 60, 1])?);
            }
            (Datatype::DateTime, _) if fields.len() >= 6 => {
                (&fields[..3], &fields[3..6], fields.get(6))
            }
            (Datatype::Date, [_, _, _, ..]) => (&fields[..3], &[][..], fields.get(3)),
            (Datatype::Time, [_, _, _, ..]) => (&[][..], &fields[..3], fields.get(3)),
            _ => return Err(NoResult::Undefined),
        };
        let mut start = 0;
        if let [year, month, day] = date {
            start = start_of_day(year.to_integer()?, month.to_integer()?, day.to_integer()?)
                .ok_or(NoResult::Undefined)?;
        }
        if let [hour, minute, second] = time
            && !((0..24).contains(&hour.to_integer()?)
                && (0..60).contains(&minute.to_integer()?)
                && (0.into()..60.into()).contains(&second.to_exact()?))
        {
            return Err(NoResult::Undefined);
        }
        let zone = zone.map_or(Some(None), |zone| parse_zone(zone.as_text()?));
        let clock = cut(sum(time, &[3600, 60, 1])?.into());
        let moment = Moment::at(start, &clock, zone.ok_or(NoResult::Undefined)?);
        Ok(Value(match datatype {
            Datatype::DateTime => Kind::DateTime(moment),
            Datatype::Date => Kind::Date(moment),
            _ => Kind::Time(moment),
        }))
    }
}
