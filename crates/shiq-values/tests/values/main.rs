//! Tests of the crate through its interface.

mod brute_force;
mod facets;
mod literals;
mod partitions;
mod patterns;
mod solver;

use fastrand::Rng;
use shiq_values::{Datatype, Facet, Range, Size, Value, partition};

/// The seeds of a quick run, or `SHIQ_TIMES` as many, each with its generator.
fn seeds(quick: u64) -> impl Iterator<Item = (u64, Rng)> {
    let times = std::env::var("SHIQ_TIMES").map_or(1, |text| text.parse().expect("a whole number"));
    (0..quick * times).map(|seed| (seed, Rng::with_seed(seed)))
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

#[track_caller]
fn value(text: &str, datatype: Datatype) -> Value {
    Value::parse(text, datatype, None).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The bounds are written as literals of the datatype.
fn bounded(datatype: Datatype, bounds: &[(Facet, &str)]) -> Range {
    let written = if datatype == Datatype::Real { Datatype::Rational } else { datatype };
    let facets: Vec<_> =
        bounds.iter().map(|&(facet, text)| (facet, value(text, written))).collect();
    Range::restricted(datatype, &facets).unwrap()
}

fn integers(first: i64, last: i64) -> Range {
    let facets = [(Facet::MinInclusive, first.into()), (Facet::MaxInclusive, last.into())];
    Range::restricted(Datatype::Integer, &facets).unwrap()
}

fn with_facet(datatype: Datatype, facet: Facet, value: impl Into<Value>) -> Range {
    Range::restricted(datatype, &[(facet, value.into())]).unwrap()
}

fn pattern(source: &str) -> Range {
    with_facet(Datatype::String, Facet::Pattern, source)
}

/// The size of the intersection.
fn size(ranges: &[Range]) -> Size {
    let regions = partition(ranges).unwrap();
    let in_all = regions.iter().find(|region| region.ranges().len() == ranges.len());
    in_all.map_or(Size::ZERO, |region| region.size())
}
