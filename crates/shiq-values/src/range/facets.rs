//! What each facet does to each datatype, by section 4 of OWL 2's structural specification.

use std::ops::Range;

use super::line::{Cut, Interval, Line};
use super::space::{Family, Space, Strings};
use crate::regular::Pattern;
use crate::value::floating::Precision;
use crate::value::number::Number;
use crate::value::time::{Moment, WIDEST_ZONE};
use crate::value::{Kind, Value};
use crate::{BadFacet, BadPattern, Datatype, Facet};

enum Fault {
    Inapplicable,
    Needs(&'static str),
    Pattern(BadPattern),
}

impl Space {
    pub fn restrict(
        &mut self,
        datatype: Datatype,
        facet: Facet,
        value: &Value,
    ) -> Result<(), BadFacet> {
        let outcome = match self {
            Space::Strings(strings) => restrict_strings(strings, facet, value),
            Space::Ordered(intervals) => intervals.iter_mut().try_for_each(|(line, interval)| {
                allowed(*line, facet, value).map(|allowed| interval.narrow(allowed))
            }),
        };
        outcome.map_err(|fault| match fault {
            Fault::Inapplicable => BadFacet::Inapplicable { facet, datatype },
            Fault::Needs(expected) => BadFacet::WrongValue { facet, datatype, expected },
            Fault::Pattern(fault) => BadFacet::Pattern { facet, fault },
        })
    }
}

fn restrict_strings(strings: &mut Strings, facet: Facet, value: &Value) -> Result<(), Fault> {
    let text = match &value.0 {
        Kind::Text(text) => Ok(&**text),
        _ => Err(Fault::Needs("a string with no language")),
    };
    match facet {
        Facet::Pattern => strings.patterns.push(Pattern::new(text?).map_err(Fault::Pattern)?),
        Facet::LangRange if strings.families.contains(&Family::Tagged) => {
            let source = Pattern::source_for_language_range(text?);
            let source = source.ok_or(Fault::Needs("a language range such as en, de-CH or *"))?;
            strings.languages.push(Pattern::new(&source).map_err(Fault::Pattern)?);
            strings.families = &[Family::Tagged];
        }
        _ => {
            let Range { start, end } = lengths(facet, value)?;
            strings.lengths = strings.lengths.start.max(start)..strings.lengths.end.min(end);
        }
    }
    Ok(())
}

fn lengths(facet: Facet, value: &Value) -> Result<Range<u64>, Fault> {
    let length = match value.0 {
        Kind::Number(Number::Small(length @ 0.., 1)) => Ok(length as u64),
        _ => Err(Fault::Needs("an integer from 0 to 9223372036854775807")),
    };
    match facet {
        Facet::Length => length.map(|length| length..length + 1),
        Facet::MinLength => Ok(length?..u64::MAX),
        Facet::MaxLength => Ok(0..length? + 1),
        _ => Err(Fault::Inapplicable),
    }
}

/// The positions on a line that a facet allows.
fn allowed(line: Line, facet: Facet, value: &Value) -> Result<Interval, Fault> {
    if let Line::Hex | Line::Base64 = line {
        let Range { start, end } = lengths(facet, value)?;
        let cut = |length: u64| Cut::below(Number::wide(length.into()));
        return Ok(Interval {
            start: cut(start),
            end: if end == u64::MAX { Cut::Top } else { cut(end) },
        });
    }
    let (is_lower, is_inclusive) = match facet {
        Facet::MinInclusive => (true, true),
        Facet::MinExclusive => (true, false),
        Facet::MaxInclusive => (false, true),
        Facet::MaxExclusive => (false, false),
        _ => return Err(Fault::Inapplicable),
    };
    let (tie, is_comparable) = tie(line, value)?;
    let is_inclusive = is_inclusive && is_comparable;
    let mut all = line.extent();
    if let Line::Floating(precision) = line {
        all.end = Cut::below(precision.nan().into());
    }
    all.narrow(if is_lower {
        Interval { start: if is_inclusive { tie.start } else { tie.end }, end: Cut::Top }
    } else {
        Interval { start: Cut::Bottom, end: if is_inclusive { tie.end } else { tie.start } }
    });
    Ok(all)
}

/// The positions that are neither less nor greater than a bound, and whether they are equal to it.
fn tie(line: Line, bound: &Value) -> Result<(Interval, bool), Fault> {
    let only = |position: &Number| (Interval::closed(position.clone(), position.clone()), true);
    match (line, &bound.0) {
        (Line::Integer | Line::Decimal | Line::Fraction | Line::Irrational, kind) => match kind {
            Kind::Number(number) => Ok(only(number)),
            _ => Err(Fault::Needs("an integer, a decimal or a rational")),
        },
        (Line::Floating(precision @ Precision::Single), &Kind::Float(rank))
        | (Line::Floating(precision @ Precision::Double), &Kind::Double(rank)) => Ok(match rank {
            -1 | 0 => (Interval::closed((-1).into(), 0.into()), true),
            _ if rank == precision.nan() => (Interval::ALL, false),
            _ => only(&rank.into()),
        }),
        (Line::DateTime { is_zoned }, Kind::DateTime(Moment { instant, zone }))
        | (Line::Date { is_zoned }, Kind::Date(Moment { instant, zone })) => {
            // A time with no zone is before or after one with a zone only if it is so in every zone.
            let doubt = 60 * i128::from(WIDEST_ZONE);
            Ok(if is_zoned == zone.is_some() {
                only(instant)
            } else {
                (Interval::closed(instant.plus(-doubt), instant.plus(doubt)), false)
            })
        }
        (Line::Floating(Precision::Single), _) => Err(Fault::Needs("an xsd:float")),
        (Line::Floating(Precision::Double), _) => Err(Fault::Needs("an xsd:double")),
        (Line::DateTime { .. }, _) => Err(Fault::Needs("an xsd:dateTime")),
        (Line::Date { .. }, _) => Err(Fault::Needs("an xsd:date")),
        _ => Err(Fault::Inapplicable),
    }
}
