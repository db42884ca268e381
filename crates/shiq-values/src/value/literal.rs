//! From a value to a literal that shows it.

use std::fmt;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::floating::Precision;
use super::{Kind, Value};
use crate::Datatype;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub text: String,
    pub datatype: Datatype,
    /// In lower case. The datatype is then `rdf:langString`.
    pub language: Option<String>,
}

impl Value {
    /// The canonical literal.
    ///
    /// No literal denotes an irrational number, or a value outside the map. Their text is a
    /// description, and their datatype `owl:real` or `rdfs:Literal`.
    pub fn literal(&self) -> Literal {
        let mut language = None;
        let (text, datatype) = match &self.0 {
            Kind::Number(number) => match number.places() {
                Some(0) => (number.to_string(), Datatype::Integer),
                Some(_) => (number.to_string(), Datatype::Decimal),
                None => (number.to_string(), Datatype::Rational),
            },
            Kind::Irrational(near) => (format!("an irrational just above {near}"), Datatype::Real),
            Kind::Float(rank) => (Precision::Single.canonical(*rank), Datatype::Float),
            Kind::Double(rank) => (Precision::Double.canonical(*rank), Datatype::Double),
            Kind::Boolean(truth) => (truth.to_string(), Datatype::Boolean),
            Kind::Text(text) => (text.to_string(), Datatype::String),
            Kind::Tagged(pair) => {
                language = Some(pair.1.to_string());
                (pair.0.to_string(), Datatype::LangString)
            }
            Kind::Uri(text) => (text.to_string(), Datatype::AnyUri),
            Kind::Hex(bytes) => (hex::encode_upper(bytes), Datatype::HexBinary),
            Kind::Base64(bytes) => (BASE64_STANDARD.encode(bytes), Datatype::Base64Binary),
            Kind::DateTime(moment) => (moment.canonical(Datatype::DateTime), Datatype::DateTime),
            Kind::Date(moment) => (moment.canonical(Datatype::Date), Datatype::Date),
            Kind::Time(moment) => (moment.canonical(Datatype::Time), Datatype::Time),
            Kind::Duration(duration) => (duration.to_string(), duration.datatype()),
            Kind::Markup(text) => (text.to_string(), Datatype::XmlLiteral),
            Kind::Outside(n) => (format!("value {n} of another datatype"), Datatype::Literal),
        };
        Literal { text, datatype, language }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.literal() {
            Literal { text, language: Some(language), .. } => write!(f, "{text:?}@{language}"),
            Literal { text, datatype, .. } => write!(f, "{text:?}^^{datatype}"),
        }
    }
}
