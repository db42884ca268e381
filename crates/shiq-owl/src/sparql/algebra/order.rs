//! The order of `ORDER BY`, made total: SPARQL leaves literals of different kinds unordered.

use std::cmp::{Ordering, Reverse};

use oxrdf::TermRef;
use oxrdf::vocab::xsd;
use oxsdatatypes::{DateTime, DayTimeDuration, Time, YearMonthDuration};
use rayon::slice::ParallelSliceMut;
use rustc_hash::FxHashMap;

use crate::sparql::cells::{Cell, Cells};
use crate::sparql::expression::{Temporal, Value};
use crate::xpath::Number;

/// No number here is NaN and every moment has a zone, so any two keys compare.
#[derive(PartialEq, PartialOrd)]
enum Key<'a> {
    Unbound,
    Iri(&'a str),
    /// The digits part those that round to one double.
    Number(f64, Option<Digits<'a>>),
    Truth(bool),
    Moment(DateTime),
    Clock(Time),
    Seconds(DayTimeDuration),
    Months(YearMonthDuration),
    Text(&'a str, Option<&'a str>, &'a str),
}

/// How many digits are before the point, those digits, and those after it.
#[derive(PartialEq, PartialOrd)]
enum Digits<'a> {
    Negative(Reverse<(usize, &'a str, &'a str)>),
    Other((usize, &'a str, &'a str)),
}

/// The key of an integer or a decimal, however long.
fn exact(text: &str) -> Option<Key<'_>> {
    let (number, unsigned): (f64, _) = (text.parse().ok()?, text.trim_start_matches(['+', '-']));
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let whole = whole.trim_start_matches('0');
    let size = (whole.len(), whole, fraction.trim_end_matches('0'));
    let digits = if number < 0.0 { Digits::Negative(Reverse(size)) } else { Digits::Other(size) };
    Some(Key::Number(number, Some(digits)))
}

fn key(term: Option<TermRef<'_>>) -> Key<'_> {
    let literal = match term {
        Some(TermRef::NamedNode(iri)) => return Key::Iri(iri.as_str()),
        Some(TermRef::Literal(literal)) => literal,
        _ => return Key::Unbound,
    };
    let text = Key::Text(literal.value(), literal.language(), literal.datatype().as_str());
    match Value::of(literal) {
        Ok(Value::Number(Number::Integer(_) | Number::Decimal(_))) | Err(_) => {
            exact(literal.value().trim_ascii())
        }
        Ok(Value::Number(number)) => {
            Some(number.to_f64()).filter(|x| !x.is_nan()).map(|x| Key::Number(x, None))
        }
        Ok(Value::Boolean(truth)) => Some(Key::Truth(truth)),
        Ok(Value::Temporal(temporal)) => match temporal.zoned() {
            Temporal::Moment(moment) => Some(Key::Moment(moment)),
            Temporal::Day(day) => day.try_into().ok().map(Key::Moment),
            Temporal::Clock(clock) => Some(Key::Clock(clock)),
            Temporal::Span(span) if literal.datatype() == xsd::YEAR_MONTH_DURATION => {
                span.try_into().ok().map(Key::Months)
            }
            Temporal::Span(span) => {
                span.try_into().map(Key::Seconds).or(span.try_into().map(Key::Months)).ok()
            }
        },
        Ok(_) => None,
    }
    .unwrap_or(text)
}

/// Each cell's place in the order. Those of equal value share one.
fn ranks(column: &[Cell], cells: &Cells) -> Vec<u32> {
    let mut ranks: FxHashMap<Cell, u32> = column.iter().map(|&cell| (cell, 0)).collect();
    let mut keyed: Vec<_> = ranks.keys().map(|&cell| (key(cells.get(cell)), cell)).collect();
    keyed.par_sort_unstable_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
    for (rank, equal) in (0..).zip(keyed.chunk_by(|a, b| a.0 == b.0)) {
        ranks.extend(equal.iter().map(|entry| (entry.1, rank)));
    }
    column.iter().map(|cell| ranks[cell]).collect()
}

/// The numbers of the rows, stably sorted by these columns, each with whether it descends.
pub fn sorted(rows: usize, columns: &[(Vec<Cell>, bool)], cells: &Cells) -> Vec<usize> {
    let ranked: Vec<_> =
        columns.iter().map(|(column, descends)| (ranks(column, cells), *descends)).collect();
    let places = |row: usize| {
        ranked.iter().map(move |(ranks, descends)| if *descends { !ranks[row] } else { ranks[row] })
    };
    let mut order: Vec<usize> = (0..rows).collect();
    order.par_sort_by(|&a, &b| places(a).cmp(places(b)));
    order
}
