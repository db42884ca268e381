//! What each name in SWRL's namespace means. `docs/rules.md` has the same table.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use shiq_values::Datatype::{
    Date, DateTime, DayTimeDuration as DayTime, Literal as Any, Time,
    YearMonthDuration as YearMonth,
};
use shiq_values::{Datatype, Operation, Rounding, Value};

use super::strings::{self, Search, of_texts};
use super::{Computed, Function};
use crate::xpath::{self, Fault};

const MANY: usize = usize::MAX;

/// The function, and how many arguments it takes.
type Entry = (Function, RangeInclusive<usize>);

pub fn find(name: &str) -> Option<Entry> {
    logical(name).or_else(|| numeric(name)).or_else(|| textual(name)).or_else(|| temporal(name))
}

fn logical(name: &str) -> Option<Entry> {
    let function = match name {
        "equal" => Function::Equal,
        "notEqual" => Function::NotEqual,
        "lessThan" => Function::Order(Ordering::is_lt),
        "lessThanOrEqual" => Function::Order(Ordering::is_le),
        "greaterThan" => Function::Order(Ordering::is_gt),
        "greaterThanOrEqual" => Function::Order(Ordering::is_ge),
        "booleanNot" => Function::Not,
        _ => return None,
    };
    Some((function, 2..=2))
}

fn result(arity: RangeInclusive<usize>, function: fn(&[&Value]) -> Computed) -> Entry {
    (Function::Result(function), arity)
}

fn times(number: &Value, factor: i64) -> Computed {
    Ok(number.apply(Operation::Multiply, &factor.into())?)
}

fn fold(operands: &[&Value], operation: Operation) -> Computed {
    let first = if let [only] = operands { times(only, 1)? } else { operands[0].clone() };
    operands[1..].iter().try_fold(first, |sum, operand| Ok(sum.apply(operation, operand)?))
}

fn double(number: &Value) -> Result<f64, Fault> {
    number.to_f64().ok_or(Fault::Undefined)
}

fn numeric(name: &str) -> Option<Entry> {
    Some(match name {
        "add" => result(2..=MANY, |x| fold(x, Operation::Add)),
        "subtract" => result(3..=3, |x| fold(x, Operation::Subtract)),
        "multiply" => result(2..=MANY, |x| fold(x, Operation::Multiply)),
        "divide" => result(3..=3, |x| fold(x, Operation::Divide)),
        "integerDivide" => result(3..=3, |x| fold(x, Operation::Quotient)),
        "mod" => result(3..=3, |x| fold(x, Operation::Remainder)),
        "pow" => result(3..=3, |x| fold(x, Operation::Power)),
        "unaryPlus" => result(2..=2, |x| times(x[0], 1)),
        "unaryMinus" => result(2..=2, |x| times(x[0], -1)),
        "abs" => result(2..=2, |x| times(x[0], 1_f64.copysign(double(x[0])?) as i64)),
        "ceiling" => result(2..=2, |x| Ok(x[0].round(Rounding::Ceiling, 0)?)),
        "floor" => result(2..=2, |x| Ok(x[0].round(Rounding::Floor, 0)?)),
        "round" => result(2..=2, |x| Ok(x[0].round(Rounding::HalfUp, 0)?)),
        "roundHalfToEven" => result(2..=3, |x| {
            let places = x.get(1).map_or(Ok(0), |places| places.to_integer())?;
            Ok(x[0].round(Rounding::HalfToEven, places)?)
        }),
        "sin" => result(2..=2, |x| Ok(double(x[0])?.sin().into())),
        "cos" => result(2..=2, |x| Ok(double(x[0])?.cos().into())),
        "tan" => result(2..=2, |x| Ok(double(x[0])?.tan().into())),
        _ => return None,
    })
}

/// The same for two strings that differ only in case.
fn folded(text: &str) -> String {
    text.to_uppercase().chars().flat_map(char::to_lowercase).collect()
}

fn textual(name: &str) -> Option<Entry> {
    let test = |holds| (Function::Texts(holds), 2..=2);
    Some(match name {
        "stringEqualIgnoreCase" => test(|a, b| folded(a) == folded(b)),
        "contains" => test(|a, b| a.contains(b)),
        "containsIgnoreCase" => test(|a, b| folded(a).contains(&folded(b))),
        "startsWith" => test(|a, b| a.starts_with(b)),
        "endsWith" => test(|a, b| a.ends_with(b)),
        "stringConcat" => result(2..=MANY, strings::concat),
        "substring" => result(3..=4, strings::substring),
        "stringLength" => {
            result(2..=2, |x| Ok((strings::text(x[0])?.chars().count() as i64).into()))
        }
        "normalizeSpace" => result(2..=2, |x| of_texts(x, |[text]| xpath::normalize_space(text))),
        "upperCase" => result(2..=2, |x| of_texts(x, |[text]| text.to_uppercase())),
        "lowerCase" => result(2..=2, |x| of_texts(x, |[text]| text.to_lowercase())),
        "translate" => result(4..=4, |x| of_texts(x, |[a, b, c]| xpath::translate(a, b, c))),
        "substringBefore" => result(3..=3, |x| {
            of_texts(x, |[text, mark]| text.split_once(mark).unwrap_or_default().0.into())
        }),
        "substringAfter" => result(3..=3, |x| {
            of_texts(x, |[text, mark]| text.split_once(mark).unwrap_or_default().1.into())
        }),
        "matches" => (Function::Search(Search::Matches), 2..=3),
        "replace" => (Function::Search(Search::Replace), 4..=5),
        "tokenize" => (Function::Search(Search::Tokenize), 3..=4),
        _ => return None,
    })
}

fn later(operands: &[&Value]) -> Computed {
    let mut rest = operands[1..].iter();
    rest.try_fold(operands[0].clone(), |sum, span| Ok(sum.shift(Operation::Add, span)?))
}

fn earlier(operands: &[&Value]) -> Computed {
    Ok(operands[0].shift(Operation::Subtract, operands[1])?)
}

fn since(operands: &[&Value]) -> Computed {
    Ok(operands[0].time_since(operands[1])?)
}

fn stretched(operands: &[&Value]) -> Computed {
    Ok(operands[0].scale(Operation::Multiply, operands[1])?)
}

fn divided(operands: &[&Value]) -> Computed {
    Ok(match operands[1].is_temporal(Datatype::Duration) {
        true => operands[0].per(operands[1])?,
        false => operands[0].scale(Operation::Divide, operands[1])?,
    })
}

/// SWRL's text and its vocabulary file differ in the last `s` of two names, so both are read.
fn temporal(name: &str) -> Option<Entry> {
    let binary = |datatypes, function| (Function::Temporal(datatypes, function), 3..=3);
    Some(match name {
        "yearMonthDuration" => (Function::Fields(YearMonth), 3..=3),
        "dayTimeDuration" => (Function::Fields(DayTime), 5..=5),
        "dateTime" => (Function::Fields(DateTime), 7..=8),
        "date" => (Function::Fields(Date), 4..=5),
        "time" => (Function::Fields(Time), 4..=5),
        "addYearMonthDurations" => (Function::Temporal(&[YearMonth], later), 2..=MANY),
        "addDayTimeDurations" => (Function::Temporal(&[DayTime], later), 2..=MANY),
        "subtractYearMonthDurations" => binary(&[YearMonth], earlier),
        "subtractDayTimeDurations" => binary(&[DayTime], earlier),
        "multiplyYearMonthDuration" => binary(&[YearMonth, Any], stretched),
        "multiplyDayTimeDuration" | "multiplyDayTimeDurations" => {
            binary(&[DayTime, Any], stretched)
        }
        "divideYearMonthDuration" | "divideYearMonthDurations" => {
            binary(&[YearMonth, Any], divided)
        }
        "divideDayTimeDuration" => binary(&[DayTime, Any], divided),
        "subtractDates" => binary(&[Date], since),
        "subtractTimes" => binary(&[Time], since),
        "subtractDateTimesYieldingDayTimeDuration" => binary(&[DateTime], since),
        "subtractDateTimesYieldingYearMonthDuration" => {
            binary(&[DateTime], |x| Ok(x[0].months_since(x[1])?))
        }
        "addYearMonthDurationToDateTime" => binary(&[DateTime, YearMonth], later),
        "addDayTimeDurationToDateTime" => binary(&[DateTime, DayTime], later),
        "addYearMonthDurationToDate" => binary(&[Date, YearMonth], later),
        "addDayTimeDurationToDate" => binary(&[Date, DayTime], later),
        "addDayTimeDurationToTime" => binary(&[Time, DayTime], later),
        "subtractYearMonthDurationFromDateTime" => binary(&[DateTime, YearMonth], earlier),
        "subtractDayTimeDurationFromDateTime" => binary(&[DateTime, DayTime], earlier),
        "subtractYearMonthDurationFromDate" => binary(&[Date, YearMonth], earlier),
        "subtractDayTimeDurationFromDate" => binary(&[Date, DayTime], earlier),
        "subtractDayTimeDurationFromTime" => binary(&[Time, DayTime], earlier),
        _ => return None,
    })
}
