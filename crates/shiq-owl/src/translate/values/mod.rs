//! The values of literals under OWL 2's datatype map. Two literals denote one value exactly when
//! their [`Value`]s are equal.

mod date_time;
mod number;

use self::date_time::DateTime;
use self::number::Number;
use crate::model::{Literal, Term, vocabulary as v};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    Number(Number),
    /// The bits, so that the two zeros differ, with one pattern for NaN.
    Float(u32),
    Double(u64),
    Text(&'a str),
    /// With its language in lower case.
    Tagged(&'a str, String),
    Boolean(bool),
    Hex(String),
    Base64(String),
    Uri(&'a str),
    DateTime(DateTime<'a>),
    /// XML as it was written. Different texts may still be one value.
    Markup(&'a str),
}

pub enum Meaning<'a> {
    Known(Value<'a>),
    /// The datatype is outside the map.
    Opaque,
    /// The text is not in the datatype's lexical space, or is too large to compare.
    IllFormed,
}

impl<'a> Meaning<'a> {
    pub fn of(literal: Literal<'a>) -> Self {
        if !v::is_binding_range(literal.datatype) && literal.language.is_none() {
            return Meaning::Opaque;
        }
        let value = Value::parse(literal).filter(|value| value.is_in(literal.datatype));
        value.map_or(Meaning::IllFormed, Meaning::Known)
    }
}

impl<'a> Value<'a> {
    fn parse(Literal { text, datatype, language }: Literal<'a>) -> Option<Self> {
        let trimmed = text.trim_ascii();
        Some(match datatype {
            v::XSD_STRING | v::XSD_NORMALIZED_STRING | v::XSD_TOKEN => Value::Text(text),
            v::XSD_LANGUAGE | v::XSD_NAME | v::XSD_NC_NAME | v::XSD_NMTOKEN => Value::Text(trimmed),
            v::RDF_LANG_STRING => Value::Tagged(text, language?.to_ascii_lowercase()),
            v::RDF_PLAIN_LITERAL => match text.rsplit_once('@') {
                Some((text, "")) => Value::Text(text),
                Some((text, tag)) if is_language(tag) => {
                    Value::Tagged(text, tag.to_ascii_lowercase())
                }
                _ => Value::Text(text),
            },
            v::RDF_XML_LITERAL => Value::Markup(text),
            v::XSD_BOOLEAN => match trimmed {
                "true" | "1" => Value::Boolean(true),
                "false" | "0" => Value::Boolean(false),
                _ => return None,
            },
            v::XSD_FLOAT => Value::Float(floating::<f32>(trimmed)?.to_bits()),
            v::XSD_DOUBLE => Value::Double(floating::<f64>(trimmed)?.to_bits()),
            v::XSD_HEX_BINARY => {
                let is_valid =
                    trimmed.len() % 2 == 0 && trimmed.bytes().all(|b| b.is_ascii_hexdigit());
                Value::Hex(is_valid.then(|| trimmed.to_ascii_lowercase())?)
            }
            v::XSD_BASE64_BINARY => Value::Base64(base64(text)?),
            v::XSD_ANY_URI => Value::Uri(trimmed),
            v::XSD_DATE_TIME | v::XSD_DATE_TIME_STAMP => Value::DateTime(DateTime::parse(trimmed)?),
            v::OWL_REAL => return None,
            v::OWL_RATIONAL => Value::Number(Number::rational(trimmed)?),
            _ if datatype != v::XSD_DECIMAL && trimmed.contains('.') => return None,
            _ => Value::Number(Number::decimal(trimmed)?),
        })
    }

    /// Whether the value is in a datatype of the map.
    pub fn is_in(&self, datatype: Term) -> bool {
        match (self, datatype) {
            (_, v::RDFS_LITERAL)
            | (Value::Float(_), v::XSD_FLOAT)
            | (Value::Double(_), v::XSD_DOUBLE)
            | (Value::Text(_), v::XSD_STRING | v::RDF_PLAIN_LITERAL)
            | (Value::Tagged(..), v::RDF_LANG_STRING | v::RDF_PLAIN_LITERAL)
            | (Value::Boolean(_), v::XSD_BOOLEAN)
            | (Value::Hex(_), v::XSD_HEX_BINARY)
            | (Value::Base64(_), v::XSD_BASE64_BINARY)
            | (Value::Uri(_), v::XSD_ANY_URI)
            | (Value::DateTime(_), v::XSD_DATE_TIME)
            | (Value::Markup(_), v::RDF_XML_LITERAL) => true,
            (Value::DateTime(moment), v::XSD_DATE_TIME_STAMP) => moment.has_zone(),
            (Value::Number(number), _) => number.is_in(datatype),
            (Value::Text(text), _) => is_string_of(text, datatype),
            _ => false,
        }
    }
}

/// How many values all these datatypes of the map share: 0, 1, or 2 for any more.
pub fn shared_values(datatypes: &[Term]) -> usize {
    // If datatypes share two values, they share two of these.
    const SAMPLES: [(&[&str], Term); 10] = [
        (&["0", "1", "2", "-1", "-2"], v::XSD_INTEGER),
        (&["a@", "b@", "a@en", "b@en"], v::RDF_PLAIN_LITERAL),
        (&["0", "1"], v::XSD_FLOAT),
        (&["0", "1"], v::XSD_DOUBLE),
        (&["0", "1"], v::XSD_BOOLEAN),
        (&["", "00"], v::XSD_HEX_BINARY),
        (&["", "AAAA"], v::XSD_BASE64_BINARY),
        (&["a", "b"], v::XSD_ANY_URI),
        (&["a", "b"], v::RDF_XML_LITERAL),
        (&["2000-01-01T00:00:00Z", "2001-01-01T00:00:00Z"], v::XSD_DATE_TIME),
    ];
    let literals = SAMPLES.iter().flat_map(|&(texts, datatype)| {
        texts.iter().map(move |text| Literal { text, datatype, language: None })
    });
    literals
        .filter_map(Value::parse)
        .filter(|value| datatypes.iter().all(|&d| value.is_in(d)))
        .take(2)
        .count()
}

fn floating<T: std::str::FromStr>(text: &str) -> Option<T> {
    let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    (is_numeral || matches!(text, "INF" | "+INF" | "-INF" | "NaN")).then(|| text.parse().ok())?
}

/// The text without spaces, which is canonical as the padding bits must be zero.
fn base64(text: &str) -> Option<String> {
    let compact: String = text.split_ascii_whitespace().collect();
    let digits = compact.trim_end_matches('=');
    let is_padded = match compact.len() - digits.len() {
        0 => true,
        1 => digits.ends_with(|c| "AEIMQUYcgkosw048".contains(c)),
        padding => padding == 2 && digits.ends_with(|c| "AQgw".contains(c)),
    };
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || b"+/".contains(&byte);
    (is_padded && compact.len().is_multiple_of(4) && digits.bytes().all(is_digit))
        .then_some(compact)
}

fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        let is_allowed = |b: u8| b.is_ascii_alphabetic() || position > 0 && b.is_ascii_digit();
        (1..=8).contains(&part.len()) && part.bytes().all(is_allowed)
    })
}

fn is_string_of(text: &str, datatype: Term) -> bool {
    let starts_name = |c: char| {
        matches!(c, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{c0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}' | '\u{200c}' | '\u{200d}'
            | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}'
            | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
            && !"×÷\u{37e}".contains(c)
    };
    let continues_name = |c: char| {
        starts_name(c)
            || matches!(c, '-' | '.' | '0'..='9' | '·' | '\u{300}'..='\u{36f}' | '‿' | '⁀')
    };
    let is_normalized = || !text.contains(['\t', '\n', '\r']);
    let is_name_token = || !text.is_empty() && text.chars().all(continues_name);
    match datatype {
        v::XSD_NORMALIZED_STRING => is_normalized(),
        v::XSD_TOKEN => is_normalized() && text.trim_matches(' ') == text && !text.contains("  "),
        v::XSD_LANGUAGE => is_language(text),
        v::XSD_NMTOKEN => is_name_token(),
        v::XSD_NAME => is_name_token() && text.starts_with(starts_name),
        v::XSD_NC_NAME => is_name_token() && text.starts_with(starts_name) && !text.contains(':'),
        _ => false,
    }
}
