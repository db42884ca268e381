//! The sizes and members of datatypes and their restrictions, worked out from the specifications.

use shiq_values::Datatype::*;
use shiq_values::Facet::*;
use shiq_values::Size::{Finite, Infinite};
use shiq_values::{BadFacet, Datatype, Range, Value};

use crate::{bounded, integers, size, value, with_facet};

fn of(datatype: Datatype) -> Range {
    Range::datatype(datatype)
}

fn closed(datatype: Datatype, first: &str, last: &str) -> Range {
    bounded(datatype, &[(MinInclusive, first), (MaxInclusive, last)])
}

fn open(datatype: Datatype, first: &str, last: &str) -> Range {
    bounded(datatype, &[(MinExclusive, first), (MaxExclusive, last)])
}

#[test]
fn derived_datatypes_nest_and_the_others_are_disjoint() {
    let chains: [&[Datatype]; 5] = [
        &[Byte, Short, Int, Long, Integer, Decimal, Rational, Real, Literal],
        &[UnsignedByte, UnsignedShort, UnsignedInt, UnsignedLong, NonNegativeInteger],
        &[Language, NcName, Name, NmToken, Token, NormalizedString, String, PlainLiteral],
        &[LangString, PlainLiteral],
        &[DateTimeStamp, DateTime],
    ];
    for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
        assert!(
            of(pair[0]).is_subset(&of(pair[1])) && !of(pair[1]).is_subset(&of(pair[0])),
            "{pair:?}"
        );
    }
    let roots = [
        Real,
        Float,
        Double,
        PlainLiteral,
        Boolean,
        HexBinary,
        Base64Binary,
        AnyUri,
        DateTime,
        Date,
        XmlLiteral,
    ];
    for (a, b) in roots.iter().flat_map(|&a| roots.map(|b| (a, b))) {
        assert_eq!(of(a).is_disjoint(&of(b)), a != b, "{a} and {b}");
    }
    assert_eq!(size(&[Range::or(roots.map(of)).not()]), Infinite);
}

#[test]
fn numbers_are_counted_exactly() {
    assert_eq!(size(&[of(Byte), of(UnsignedInt)]), Finite(128));
    assert_eq!(size(&[of(NonNegativeInteger), of(NonPositiveInteger)]), Finite(1));
    assert_eq!(size(&[of(Long)]), Finite(1 << 64));
    assert_eq!(size(&[of(Integer), open(Decimal, "-1.5", "3")]), Finite(4));
    assert_eq!(size(&[integers(1, 5), Range::one_of([2.into(), 9.into()]).not()]), Finite(4));
    assert_eq!(size(&[closed(Real, "1/3", "1/3")]), Finite(1));
    assert_eq!(size(&[closed(Real, "1/3", "1/3"), of(Decimal)]), Finite(0));
    assert_eq!(size(&[open(Real, "1/3", "1/2"), of(Rational).not()]), Infinite);
    assert_eq!(size(&[closed(Integer, "0", &"9".repeat(50))]), Finite(u128::MAX));
}

#[test]
fn floating_point_numbers_are_discrete_with_two_zeros_and_one_nan() {
    assert_eq!(size(&[of(Float)]), Finite((1 << 32) - (1 << 24) + 3));
    assert_eq!(size(&[of(Double)]), Finite((1 << 64) - (1 << 53) + 3));
    assert_eq!(size(&[closed(Float, "0", "-0")]), Finite(2));
    assert_eq!(size(&[open(Float, "-0", "1.401298464324817e-45")]), Finite(0));
    assert_eq!(size(&[closed(Float, "1", "2")]), Finite((1 << 23) + 1));
    assert_eq!(size(&[of(Double), closed(Double, "-INF", "INF").not()]), Finite(1));
    for facet in [MinInclusive, MinExclusive, MaxInclusive, MaxExclusive] {
        assert_eq!(size(&[bounded(Double, &[(facet, "NaN")])]), Finite(0));
        assert_eq!(bounded(Double, &[(facet, "1")]).contains(&value("NaN", Double)), Some(false));
    }
}

#[test]
fn an_instant_is_a_value_in_each_time_zone() {
    let noon = "2000-01-01T12:00:00Z";
    assert_eq!(size(&[closed(DateTime, noon, noon)]), Finite(1681));
    assert_eq!(size(&[closed(DateTime, &noon[..19], &noon[..19])]), Finite(1));
    let from_noon = bounded(DateTime, &[(MinInclusive, noon)]);
    for (text, is_in) in [
        ("2000-01-01T07:00:00-05:00", true),
        ("2000-01-01T12:59:59.9+01:00", false),
        ("2000-01-02T02:00:00", false),
        ("2000-01-02T02:00:00.1", true),
    ] {
        assert_eq!(from_noon.contains(&value(text, DateTime)), Some(is_in), "{text}");
    }
}

#[test]
fn dates_are_discrete() {
    let local = Range::or([
        closed(Date, "2000-02-28", "2000-02-28"),
        closed(Date, "2000-02-29", "2000-02-29"),
    ]);
    assert_eq!(size(&[local]), Finite(2));
    assert_eq!(size(&[open(Date, "2000-02-28", "2000-02-29")]), Finite(0));
    let a_day = bounded(Date, &[(MinInclusive, "2000-01-01Z"), (MaxExclusive, "2000-01-02Z")]);
    assert_eq!(size(&[a_day]), Finite(1681));
    assert_eq!(size(&[closed(Date, "2000-01-01-12:00", "2000-01-02+12:00")]), Finite(2));
}

#[test]
fn lengths_count_characters_and_bytes() {
    assert_eq!(size(&[with_facet(String, MaxLength, 1)]), Finite(1 + 1_112_033));
    assert_eq!(size(&[with_facet(AnyUri, Length, 2)]), Finite(1_112_033 * 1_112_033));
    assert_eq!(size(&[with_facet(Language, MaxLength, 2)]), Finite(52 + 52 * 52));
    assert_eq!(size(&[with_facet(Token, MaxLength, i64::MAX)]), Finite(u128::MAX));
    assert_eq!(size(&[with_facet(PlainLiteral, Length, 0)]), Infinite);
    assert_eq!(size(&[with_facet(HexBinary, MaxLength, 2)]), Finite(1 + 256 + 65536));
    assert_eq!(size(&[with_facet(Base64Binary, Length, 15)]), Finite(1 << 120));
    assert_eq!(size(&[with_facet(Base64Binary, MinLength, 15)]), Infinite);
    assert_eq!(with_facet(String, Length, 2).contains(&"é😀".into()), Some(true));
}

#[test]
fn language_ranges_filter_as_in_rfc_4647() {
    let range = |text: &str| with_facet(PlainLiteral, LangRange, text);
    let has =
        |range: &Range, tag| range.contains(&Value::parse("", LangString, Some(tag)).unwrap());
    for german in [range("de-DE"), range("de-*-de")] {
        assert!(
            ["de-DE", "de-Latn-DE", "de-DE-x-a"].iter().all(|tag| has(&german, tag) == Some(true))
        );
        assert!(
            ["de", "de-x-DE", "de-Deva", "den-DE"]
                .iter()
                .all(|tag| has(&german, tag) == Some(false))
        );
    }
    assert!(range("en-GB").is_subset(&range("en")) && range("en").is_disjoint(&range("fr")));
    assert!(range("*").is_disjoint(&of(String)) && of(LangString).is_subset(&range("*")));
}

#[test]
fn ill_formed_facets_are_errors() {
    let fault =
        |datatype, facet, value: Value| Range::restricted(datatype, &[(facet, value)]).unwrap_err();
    for (datatype, facet) in [
        (Integer, Length),
        (Integer, Pattern),
        (String, MinInclusive),
        (String, LangRange),
        (Boolean, MaxInclusive),
        (Literal, Length),
        (HexBinary, Pattern),
    ] {
        assert_eq!(fault(datatype, facet, 1.into()), BadFacet::Inapplicable { facet, datatype });
    }
    assert_eq!(
        fault(Double, MinInclusive, 1.into()).to_string(),
        "xsd:minInclusive on xsd:double needs an xsd:double"
    );
    for (datatype, facet, value) in [
        (String, Length, (-1).into()),
        (String, Pattern, 1.into()),
        (Int, MaxExclusive, "1".into()),
        (PlainLiteral, LangRange, "e.".into()),
    ] {
        assert!(matches!(fault(datatype, facet, value), BadFacet::WrongValue { .. }));
    }
}

#[test]
fn an_opaque_range_clashes_only_with_its_complement() {
    let (a, b, one) = (Range::opaque(0), Range::opaque(1), Value::from(1));
    assert!(
        !a.is_disjoint(&b)
            && !a.is_disjoint(&of(Int))
            && !a.is_subset(&b)
            && !a.is_subset(&of(Int).not())
    );
    assert!(a.is_disjoint(&a.not()) && Range::and([a.clone(), b.clone()]).is_subset(&a));
    assert_eq!(Range::and([a.clone(), of(Int)]).contains(&one), None);
    assert_eq!(Range::and([a.clone(), of(String)]).contains(&one), Some(false));
    assert_eq!(Range::or([a.not(), b, a]).contains(&one), Some(true));
}
