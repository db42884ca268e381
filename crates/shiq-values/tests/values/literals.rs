//! Literals, their values, and the way back.

use shiq_values::Datatype::*;
use shiq_values::{Datatype, Value};

use crate::{seeds, value};

/// The literals of a row are one value, and the first is canonical. No two rows are one value.
const VALUES: &[&[(&str, Datatype)]] = &[
    &[
        ("0", Integer),
        ("-0.0", Decimal),
        ("0/7", Rational),
        ("+0", NonPositiveInteger),
        (".0000000000000000000000", Decimal),
    ],
    &[
        ("1", Integer),
        (" 01\n", UnsignedByte),
        ("1.", Decimal),
        ("3/3", Rational),
        ("0000000000000000000000001", Int),
    ],
    &[("-0.25", Decimal), ("-.2500", Decimal), ("-2 / 8", Rational)],
    &[("0.0009765625", Decimal), ("1/1024", Rational)],
    &[("0.000000000000000000008", Decimal), ("1/125000000000000000000", Rational)],
    &[
        ("1/3", Rational),
        (
            "1000000000000000000000000000000000000000/3000000000000000000000000000000000000000",
            Rational,
        ),
    ],
    &[("0.33333333333333333333333333333333333333333", Decimal)],
    &[("18446744073709551615", Integer), ("18446744073709551615", UnsignedLong)],
    &[("-9223372036854775808", Integer), ("-9223372036854775808", Long)],
    &[("0.0E0", Float), ("1e-99", Float)],
    &[("-0.0E0", Float), ("-0", Float)],
    &[("1.0E0", Float), ("1.00000001", Float)],
    &[("1.0E0", Double), ("10e-1", Double)],
    &[("1.00000001E0", Double)],
    &[("INF", Float), ("+INF", Float), ("1e39", Float)],
    &[("-INF", Double)],
    &[("NaN", Float)],
    &[("NaN", Double)],
    &[("true", Boolean), (" 1 ", Boolean)],
    &[
        ("en", String),
        ("en@", PlainLiteral),
        ("en", PlainLiteral),
        (" en ", Language),
        ("en", NcName),
        ("en", Token),
    ],
    &[(" en", String), (" en", NormalizedString)],
    &[
        ("a string that is too long to be kept inline", String),
        ("a string that is too long to be kept inline", Token),
    ],
    &[("en", AnyUri), (" en ", AnyUri)],
    &[("0AFF", HexBinary), ("0aff", HexBinary)],
    &[("Cv8=", Base64Binary), ("C v 8 =", Base64Binary)],
    &[("2000-03-01T00:00:00Z", DateTime), ("2000-02-29T24:00:00.0-00:00", DateTimeStamp)],
    &[("2000-03-01T01:00:00+01:00", DateTime)],
    &[("2000-03-01T00:00:00", DateTime)],
    &[("1969-12-31T23:59:59.25-14:00", DateTime), ("1969-12-31T23:59:59.2500-14:00", DateTime)],
    &[("-0001-12-31T00:00:00.000000000000000000001", DateTime)],
    &[("9000000000000000000-01-01T00:00:00", DateTime)],
    &[("2000-03-01", Date)],
    &[("2000-03-01-05:00", Date)],
    &[
        ("<a b=\"1\" c=\"&quot;\"></a>", XmlLiteral),
        ("<a c='\"'\n b = '&#49;' xmlns:unused='u:'/>", XmlLiteral),
    ],
    &[("<a></a> ", XmlLiteral)],
    &[("a&lt;&gt;<!--c--><?p q?>", XmlLiteral), ("a<![CDATA[<]]>><!--c--><?p   q?>", XmlLiteral)],
    &[
        (
            "<a xmlns=\"u:\"><p:b xmlns:p=\"v:\" z=\"\" xml:lang=\"en\" p:a=\"\"><c xmlns=\"\"></c></p:b></a>",
            XmlLiteral,
        ),
        (
            "<a xmlns:p='v:' xmlns='u:'><p:b p:a='' xml:lang='en' z='' xmlns='u:'><c xmlns=''/></p:b></a>",
            XmlLiteral,
        ),
    ],
];

#[test]
fn literals_are_one_value_exactly_when_identical() {
    let mut seen = std::collections::HashSet::new();
    for row in VALUES {
        let first = value(row[0].0, row[0].1);
        let literal = first.literal();
        assert_eq!((literal.text.as_str(), literal.datatype), row[0]);
        row.iter().for_each(|&(text, datatype)| assert_eq!(value(text, datatype), first));
        assert!(seen.insert(first), "{row:?}");
    }
}

#[test]
fn languages_ignore_case() {
    let tagged = Value::parse("a@b", LangString, Some("en-GB")).unwrap();
    assert_eq!(tagged, value("a@b@EN-gb", PlainLiteral));
    assert_ne!(tagged, value("a@b", String));
    assert_eq!(tagged.literal().language.as_deref(), Some("en-gb"));
}

#[test]
fn ill_formed_literals_are_errors() {
    let cases: &[(Datatype, &[&str])] = &[
        (Integer, &["", "-", "1.0", "1e3", "1_000", "ten", "+-1", "١"]),
        (Byte, &["128", "-129"]),
        (UnsignedLong, &["-1", "18446744073709551616"]),
        (PositiveInteger, &["0"]),
        (Decimal, &[".", "1.2.3", "1/2", "INF"]),
        (Rational, &["1", "1/0", "1/-2", "1.0/2", "/"]),
        (Real, &["1"]),
        (Double, &["inf", "nan", "-NaN", "1e", "0x1", ""]),
        (Boolean, &["True", "2"]),
        (HexBinary, &["0", "0g"]),
        (Base64Binary, &["Cv8", "Cv9=", "=AAA"]),
        (Token, &["a  b", " a", "a\tb"]),
        (Language, &["", "toolongtag", "1a", "a-"]),
        (Name, &["1a", "a b", "a×"]),
        (NcName, &["a:b"]),
        (LangString, &["a"]),
        (
            DateTime,
            &["2001-02-29T00:00:00", "2001-01-01", "01-01-01T00:00:00", "2001-01-01T24:00:00.1"],
        ),
        (
            DateTime,
            &["2001-01-01T00:00:60", "2001-01-01T00:00:00.", "2001-01-01T00:00:00+14:01", "éééé"],
        ),
        (DateTimeStamp, &["2001-01-01T00:00:00"]),
        (Date, &["1900-02-29", "2001-13-01", "2001-01-01T00:00:00"]),
        (XmlLiteral, &["<a>", "<p:a/>", "a & b", "</literal><literal>"]),
    ];
    for &(datatype, texts) in cases {
        for text in texts {
            assert!(Value::parse(text, datatype, None).is_err(), "{text} as {datatype}");
        }
    }
    let error = Value::parse("128", Byte, None).unwrap_err();
    assert_eq!(error.to_string(), "not a valid xsd:byte: it is too large");
}

#[test]
fn canonical_literals_read_back() {
    for (_, mut rng) in seeds(2000) {
        let (year, month, day) = (rng.i32(-500..2500), rng.u8(1..=12), rng.u8(1..=28));
        let date =
            format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.abs());
        let time = format!("{date}T{:02}:30:00.5+{:02}:15", rng.u8(..24), rng.u8(..14));
        let decimal =
            format!("{}.{}5", rng.i128(..) >> rng.u32(..128), rng.u128(..) >> rng.u32(..128));
        for (text, datatype) in [(date, Date), (time, DateTime), (decimal, Decimal)] {
            assert_eq!(value(&text, datatype).literal().text, text);
        }
        let (places, numerator) = (rng.usize(1..30), rng.i64(..) >> rng.u32(..64));
        let ratio = value(&format!("{numerator}/1{}", "0".repeat(places)), Rational);
        let double = value(&format!("{:e}", f64::from_bits(rng.u64(..0x7ff << 52))), Double);
        for original in [ratio, double] {
            let literal = original.literal();
            assert_eq!(value(&literal.text, literal.datatype), original);
        }
    }
}

#[test]
fn datatypes_are_found_by_iri() {
    assert_eq!(Datatype::from_iri("http://www.w3.org/2001/XMLSchema#NCName"), Some(NcName));
    assert_eq!(Datatype::from_iri("http://www.w3.org/2001/XMLSchema#gYear"), None);
    assert!(
        Datatype::ALL.iter().all(|&datatype| Datatype::from_iri(datatype.iri()) == Some(datatype))
    );
}
