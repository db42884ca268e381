//! From a literal to its value.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::duration::Duration;
use super::floating::Precision;
use super::number::Number;
use super::time::Moment;
use super::{Kind, Value, markup};
use crate::regular::Pattern;
use crate::{Datatype, IllFormed};

impl Value {
    /// The value of a literal. One with a language is a tagged string, whatever its datatype.
    ///
    /// Space around the text is ignored, unless the datatype's values may have spaces.
    pub fn parse(
        text: &str,
        datatype: Datatype,
        language: Option<&str>,
    ) -> Result<Value, IllFormed> {
        match language.filter(|language| !language.is_empty()) {
            Some(language) => Ok(Value(Kind::tagged(text, language))),
            None => {
                read(text, datatype).map(Value).map_err(|reason| IllFormed { datatype, reason })
            }
        }
    }
}

fn read(text: &str, datatype: Datatype) -> Result<Kind, &'static str> {
    const FLOATING: &str = "expected a numeral such as 1.5E3, or INF, -INF or NaN";
    let trimmed = text.trim_ascii();
    let is_of = |datatype, text: &str| Pattern::of(datatype).is_none_or(|form| form.matches(text));
    let string = |text: &str| is_of(datatype, text).then(|| Kind::Text(text.into()));
    match datatype {
        Datatype::Literal | Datatype::Real => Err("this datatype has no literals of its own"),
        Datatype::LangString => Err("it has no language"),
        Datatype::String => Ok(Kind::Text(text.into())),
        Datatype::NormalizedString => string(text).ok_or("it has a tab or a line break"),
        Datatype::Token => {
            string(text).ok_or("it has space other than single spaces between words")
        }
        Datatype::Language => string(trimmed).ok_or("expected a language tag such as en-GB"),
        Datatype::Name | Datatype::NcName | Datatype::NmToken => string(trimmed)
            .ok_or("it is empty, or has a character that such a name cannot have there"),
        Datatype::PlainLiteral => Ok(match text.rsplit_once('@') {
            Some((text, "")) => Kind::Text(text.into()),
            Some((text, tag)) if is_of(Datatype::Language, tag) => Kind::tagged(text, tag),
            _ => Kind::Text(text.into()),
        }),
        Datatype::AnyUri => Ok(Kind::Uri(trimmed.into())),
        Datatype::XmlLiteral => markup::canonical(text)
            .map(|text| Kind::Markup(text.as_str().into()))
            .ok_or("expected well-formed XML that declares its prefixes"),
        Datatype::Boolean => match trimmed {
            "true" | "1" => Ok(Kind::Boolean(true)),
            "false" | "0" => Ok(Kind::Boolean(false)),
            _ => Err("expected true, false, 1 or 0"),
        },
        Datatype::Float => Precision::Single.parse(trimmed).map(Kind::Float).ok_or(FLOATING),
        Datatype::Double => Precision::Double.parse(trimmed).map(Kind::Double).ok_or(FLOATING),
        Datatype::HexBinary => hex::decode(trimmed)
            .map(|bytes| Kind::Hex(bytes.into()))
            .or(Err("expected pairs of hexadecimal digits")),
        Datatype::Base64Binary => BASE64_STANDARD
            .decode(text.split_ascii_whitespace().collect::<String>())
            .map(|bytes| Kind::Base64(bytes.into()))
            .or(Err("expected Base64 with its padding")),
        Datatype::DateTime | Datatype::DateTimeStamp => match Moment::date_time(trimmed) {
            None => Err("expected a date and time that exist, written like 2001-12-31T23:59:00Z"),
            Some(Moment { zone: None, .. }) if datatype == Datatype::DateTimeStamp => {
                Err("it has no time zone")
            }
            Some(moment) => Ok(Kind::DateTime(moment)),
        },
        Datatype::Date => Moment::date(trimmed)
            .map(Kind::Date)
            .ok_or("expected a date that exists, written like 2001-12-31"),
        Datatype::Time => Moment::time(trimmed)
            .map(Kind::Time)
            .ok_or("expected a time of day, written like 23:59:00"),
        Datatype::Duration | Datatype::DayTimeDuration | Datatype::YearMonthDuration => {
            Duration::parse(trimmed, datatype)
                .map(Kind::Duration)
                .ok_or("expected a duration, written like P1Y2M or P3DT4H5M6S")
        }
        Datatype::Rational => Number::rational(trimmed)
            .map(Kind::Number)
            .ok_or("expected an integer over a positive integer, such as -1/3"),
        Datatype::Decimal => Number::decimal(trimmed)
            .map(Kind::Number)
            .ok_or("expected digits, with an optional sign and point"),
        _ => integer(trimmed, datatype).map(Kind::Number),
    }
}

fn integer(text: &str, datatype: Datatype) -> Result<Number, &'static str> {
    let number = Number::decimal(text).filter(|_| !text.contains('.'));
    let number = number.ok_or("expected digits, with an optional sign")?;
    match datatype.integer_bounds().expect("every other datatype is read by name") {
        (Some(least), _) if number < Number::wide(least) => Err("it is too small"),
        (_, Some(greatest)) if number > Number::wide(greatest) => Err("it is too large"),
        _ => Ok(number),
    }
}
