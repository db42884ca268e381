//! Partitions, against the membership of values one by one.

use std::collections::HashSet;

use fastrand::Rng;
use shiq_values::Datatype::*;
use shiq_values::Facet::*;
use shiq_values::{Datatype, Range, Size, Unfinished, Value, partition};

use crate::patterns::random_pattern;
use crate::{integers, pattern, pick, seeds, value};

/// Datatypes that share values, and literals of the first.
const THEMES: &[(&[Datatype], &[&str])] = &[
    (
        &[Rational, Real, Decimal, Integer, Byte, PositiveInteger],
        &["-3/1", "-1/2", "0/1", "1/3", "1/2", "1/1", "4/1", "130/1"],
    ),
    (&[Float], &["-INF", "-3e-45", "-0", "0", "3e-45", "1", "1.0000003", "INF", "NaN"]),
    (
        &[DateTime, DateTimeStamp],
        &[
            "1960-01-01T00:00:00Z",
            "1960-01-01T02:00:00+02:00",
            "1960-01-01T14:00:00",
            "1960-01-02T04:00:00Z",
            "1960-01-01T00:00:00.5",
        ],
    ),
    (
        &[Date],
        &[
            "1969-12-31",
            "1970-01-01",
            "1970-01-03",
            "1970-01-01Z",
            "1970-01-01-11:00",
            "1970-01-02+13:00",
            "1969-12-31+09:30",
        ],
    ),
    (
        &[PlainLiteral, String, Token, NcName, LangString, AnyUri],
        &["", "a", "b", "ab", "a b", " ", "a@en", "@en-gb", "ab@de"],
    ),
    (&[HexBinary, Base64Binary, Boolean, XmlLiteral], &["", "00", "FF", "0001"]),
];

fn random_range(rng: &mut Rng, datatypes: &[Datatype], values: &[Value], depth: u32) -> Range {
    let part = |rng: &mut Rng| random_range(rng, datatypes, values, depth - 1);
    match rng.u8(if depth == 0 { 3..8 } else { 0..8 }) {
        0 => part(rng).not(),
        1 => Range::and([part(rng), part(rng)]),
        2 => Range::or([part(rng), part(rng)]),
        3 => Range::one_of((0..rng.u8(..4)).map(|_| pick(rng, values))),
        _ => {
            let datatype = pick(rng, datatypes);
            let facet = |_| match rng.u8(..5) {
                0 => (pick(rng, &[Length, MinLength, MaxLength]), rng.i64(0..3).into()),
                1 => (Pattern, random_pattern(rng, 2).as_str().into()),
                2 => (LangRange, pick(rng, &["en", "en-GB", "*", "*-gb"]).into()),
                _ => (
                    pick(rng, &[MinInclusive, MinExclusive, MaxInclusive, MaxExclusive]),
                    pick(rng, values),
                ),
            };
            let applies =
                |facet: &_| Range::restricted(datatype, std::slice::from_ref(facet)).is_ok();
            Range::restricted(datatype, &(0..4).map(facet).filter(applies).collect::<Vec<_>>())
                .unwrap()
        }
    }
}

#[test]
fn regions_have_just_the_values_that_their_ranges_contain() {
    for (seed, mut rng) in seeds(400) {
        let (datatypes, texts) = pick(&mut rng, THEMES);
        let mut values: Vec<_> = texts.iter().map(|text| value(text, datatypes[0])).collect();
        let mut random = |values: &[Value]| {
            (0..rng.u8(1..5))
                .map(|_| random_range(&mut rng, datatypes, values, 2))
                .collect::<Vec<_>>()
        };
        let (ranges, unrelated) = (random(&values), random(&values));
        values.extend(partition(&unrelated).unwrap().iter().flat_map(|region| region.values(8)));
        let signature = |value: &Value| {
            (0..ranges.len()).filter(|&at| ranges[at].contains(value).unwrap()).collect::<Vec<_>>()
        };
        let regions = partition(&ranges).unwrap();
        for region in &regions {
            let wanted = if region.size() < Size::Finite(3000) { 3000 } else { 12 };
            let listed = region.values(wanted);
            let distinct: HashSet<_> = listed.iter().collect();
            let expected = region.size().min(Size::Finite(wanted as u128));
            assert!(!listed.is_empty() && listed.len() == distinct.len(), "seed {seed}");
            assert_eq!(Size::Finite(listed.len() as u128), expected, "seed {seed}: {region:?}");
            assert!(
                listed.iter().all(|value| signature(value) == region.ranges()),
                "seed {seed}: {region:?}"
            );
            let mut members = values.iter().filter(|value| signature(value) == region.ranges());
            assert!(
                listed.len() == wanted || members.all(|value| distinct.contains(value)),
                "seed {seed}"
            );
        }
        for value in &values {
            let homes = regions.iter().filter(|region| region.ranges() == signature(value));
            assert_eq!(homes.count(), 1, "seed {seed}: {value:?}");
        }
        let last = ranges.len() - 1;
        let is_empty = |in_last| {
            !regions
                .iter()
                .any(|r| r.ranges().contains(&0) && r.ranges().contains(&last) == in_last)
        };
        assert_eq!(ranges[0].is_disjoint(&ranges[last]), is_empty(true), "seed {seed}");
        assert_eq!(ranges[0].is_subset(&ranges[last]), is_empty(false), "seed {seed}");
    }
}

#[test]
fn many_disjoint_ranges_make_a_region_each() {
    let singles = (0..20_000).map(|n| Range::one_of([(-1 - n).into()]));
    assert_eq!(partition(&singles.collect::<Vec<_>>()).unwrap().len(), 20_001);
    let intervals = (0..300).map(|n| integers(10 * n, 10 * n + 5));
    let codes = (0..300).map(|n| pattern(&format!("C{n}-[0-9]+")));
    assert_eq!(partition(&intervals.chain(codes).collect::<Vec<_>>()).unwrap().len(), 601);
}

#[test]
fn shared_parts_are_not_multiplied_out() {
    let mut range = integers(0, 9);
    for n in 0..100 {
        let other = integers(n, n);
        range = Range::or([Range::and([range.clone(), other.not()]), Range::and([range, other])]);
    }
    assert_eq!(crate::size(&[range]), Size::Finite(10));
}

#[test]
fn opaque_ranges_split_every_region_up_to_a_limit() {
    let regions = partition(&[Range::datatype(Boolean), Range::opaque(7)]).unwrap();
    let mut found: Vec<_> = regions.iter().map(|region| (region.ranges(), region.size())).collect();
    found.sort();
    let (two, many) = (Size::Finite(2), Size::Infinite);
    assert_eq!(found, [(&[][..], many), (&[0], two), (&[0, 1], two), (&[1], many)]);
    assert_eq!(
        partition(&(0..13).map(Range::opaque).collect::<Vec<_>>()).unwrap_err(),
        Unfinished::Opaque
    );
}
