//! Dates, times and durations, which `oxsdatatypes` and `spareval` compute with.
//!
//! To those, a value that is too large is an ill-formed one, and a time with no zone cannot be
//! compared with a near one that has a zone. Here the first is a limit, and XPath's implicit zone
//! is UTC.

use std::cmp::Ordering;

use oxrdf::vocab::xsd;
use oxrdf::{Literal, NamedNodeRef, Term};
use oxsdatatypes::{Date, DateTime, Duration, Time, TimezoneOffset};
use spareval::QueryEvaluator;
use sparopt::algebra::Expression;

use crate::xpath::{Fault, Operator};

#[derive(Clone, Copy)]
pub enum Temporal {
    Moment(DateTime),
    Day(Date),
    Clock(Time),
    Span(Duration),
}

/// Each datatype, with a value of it that no sum or difference takes out of range.
const DATATYPES: [(NamedNodeRef, &str); 7] = [
    (xsd::DATE_TIME, "2000-01-01T00:00:00Z"),
    (xsd::DATE_TIME_STAMP, "2000-01-01T00:00:00Z"),
    (xsd::DATE, "2000-01-01Z"),
    (xsd::TIME, "00:00:00Z"),
    (xsd::DURATION, "P0D"),
    (xsd::DAY_TIME_DURATION, "P0D"),
    (xsd::YEAR_MONTH_DURATION, "P0M"),
];

/// No number with this many digits takes a date or a duration out of range.
const SAFE_DIGITS: usize = 9;

pub fn is_temporal(datatype: NamedNodeRef) -> bool {
    DATATYPES.iter().any(|entry| entry.0 == datatype)
}

impl Temporal {
    /// None if the datatype is another, or the text is ill-formed.
    pub fn parse(text: &str, datatype: NamedNodeRef) -> Result<Option<Temporal>, Fault> {
        let read = |text: &str| match datatype {
            xsd::DATE_TIME | xsd::DATE_TIME_STAMP => text.parse().ok().map(Temporal::Moment),
            xsd::DATE => text.parse().ok().map(Temporal::Day),
            xsd::TIME => text.parse().ok().map(Temporal::Clock),
            xsd::DURATION => text.parse().ok().map(Temporal::Span),
            xsd::DAY_TIME_DURATION => {
                text.parse::<oxsdatatypes::DayTimeDuration>().ok().map(|d| Temporal::Span(d.into()))
            }
            xsd::YEAR_MONTH_DURATION => (text.parse::<oxsdatatypes::YearMonthDuration>().ok())
                .map(|d| Temporal::Span(d.into())),
            _ => None,
        };
        let text = text.trim_ascii();
        match read(text) {
            None if is_temporal(datatype) && read(&with_short_numbers(text)).is_some() => {
                Err(past_limit(text))
            }
            value => Ok(value),
        }
    }

    /// The same, in UTC if it has no zone.
    pub fn zoned(self) -> Temporal {
        let utc = Some(TimezoneOffset::UTC);
        let adjusted = match self {
            Temporal::Moment(t) if t.timezone().is_none() => t.adjust(utc).map(Temporal::Moment),
            Temporal::Day(t) if t.timezone().is_none() => t.adjust(utc).map(Temporal::Day),
            Temporal::Clock(t) if t.timezone().is_none() => t.adjust(utc).map(Temporal::Clock),
            _ => None,
        };
        adjusted.unwrap_or(self)
    }

    /// None for different kinds, and for durations such as a month and 30 days.
    pub fn compare(&self, other: &Temporal) -> Option<Ordering> {
        match (self.zoned(), other.zoned()) {
            (Temporal::Moment(a), Temporal::Moment(b)) => a.partial_cmp(&b),
            (Temporal::Day(a), Temporal::Day(b)) => a.partial_cmp(&b),
            (Temporal::Clock(a), Temporal::Clock(b)) => a.partial_cmp(&b),
            (Temporal::Span(a), Temporal::Span(b)) => a.partial_cmp(&b),
            _ => None,
        }
    }

    fn with_datatype(self, datatype: NamedNodeRef) -> Literal {
        let text = match self {
            Temporal::Moment(moment) => moment.to_string(),
            Temporal::Day(day) => day.to_string(),
            Temporal::Clock(clock) => clock.to_string(),
            Temporal::Span(_) if datatype == xsd::YEAR_MONTH_DURATION && self.is_no_time() => {
                "P0M".to_owned()
            }
            Temporal::Span(span) => span.to_string(),
        };
        Literal::new_typed_literal(text, datatype)
    }

    fn is_no_time(self) -> bool {
        matches!(self, Temporal::Span(span) if span == Duration::default())
    }

    /// XPath's cast to a temporal datatype, or to the value's own for its canonical form.
    pub fn cast(self, to: NamedNodeRef) -> Option<Literal> {
        let value = match (self, to) {
            (Temporal::Moment(_), xsd::DATE_TIME | xsd::DATE_TIME_STAMP)
            | (Temporal::Day(_), xsd::DATE)
            | (Temporal::Clock(_), xsd::TIME)
            | (Temporal::Span(_), xsd::DURATION) => self,
            (Temporal::Moment(moment), xsd::DATE) => Temporal::Day(moment.try_into().ok()?),
            (Temporal::Moment(moment), xsd::TIME) => Temporal::Clock(moment.into()),
            (Temporal::Day(day), xsd::DATE_TIME) => Temporal::Moment(day.try_into().ok()?),
            (Temporal::Span(span), xsd::YEAR_MONTH_DURATION) => Temporal::Span(months(span)?),
            (Temporal::Span(span), xsd::DAY_TIME_DURATION) => {
                Temporal::Span(span.checked_sub(months(span)?)?)
            }
            _ => return None,
        };
        Some(value.with_datatype(to))
    }
}

/// The years and months of a duration, without its days and time.
fn months(span: Duration) -> Option<Duration> {
    Duration::new(span.years() * 12 + span.months(), 0).ok()
}

fn with_short_numbers(text: &str) -> String {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let runs = runs.map(|run| if run.len() > SAFE_DIGITS { b"2000" } else { run });
    runs.flatten().map(|&byte| char::from(byte)).collect()
}

fn past_limit(what: &str) -> Fault {
    Fault::PastLimit(format!("{what:.80} is past the range of dates and durations"))
}

/// Sums and differences of dates, times and durations. Each operand comes with its datatype.
pub fn apply(
    operator: Operator,
    mut operands: [(Temporal, NamedNodeRef); 2],
) -> Result<Term, Fault> {
    match operands.map(|operand| matches!(operand.0, Temporal::Span(_))) {
        [false, false] => operands = operands.map(|(value, datatype)| (value.zoned(), datatype)),
        // `spareval` adds a duration only on the right.
        [true, false] if operator == Operator::Add => operands.reverse(),
        _ => {}
    }
    let compute = |literals: [Literal; 2]| {
        // Not by the `+` of expressions, which may swap its operands.
        let [a, b] = literals.map(|literal| Box::new(literal.into()));
        let expression = match operator {
            Operator::Add => Expression::Add(a, b),
            Operator::Subtract => Expression::Subtract(a, b),
            Operator::Multiply | Operator::Divide => return None,
        };
        QueryEvaluator::new().evaluate_expression(&expression, [])
    };
    let sample = |(_, datatype): (Temporal, NamedNodeRef)| {
        let entry = DATATYPES.iter().find(|entry| entry.0 == datatype);
        Literal::new_typed_literal(entry.map_or("", |entry| entry.1), datatype)
    };
    compute(operands.map(|(value, datatype)| value.with_datatype(datatype))).ok_or_else(|| {
        compute(operands.map(sample)).map_or(Fault::Undefined, |_| past_limit("a result"))
    })
}
