//! What a term is to SPARQL's operators: its effective boolean value, equality and order.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use oxrdf::vocab::xsd;
use oxrdf::{Literal, NamedNodeRef, Term, TermRef};

use super::temporal::Temporal;
use crate::xpath::{Fault, Number, NumericType};

pub enum Value<'a> {
    Iri(&'a str),
    Text(&'a str),
    /// With its language, in lower case.
    Tagged(&'a str, &'a str),
    Boolean(bool),
    Number(Number),
    Temporal(Temporal),
    /// A boolean or a number whose text is not one.
    IllFormed,
    /// Any other literal, which may have a value that is not known here.
    Opaque,
}

/// A numeric datatype's primitive type, and the integers that it allows.
pub fn numeric_type(datatype: NamedNodeRef) -> Option<(NumericType, RangeInclusive<i64>)> {
    let (least, most) = (i64::MIN, i64::MAX);
    let range = match datatype {
        xsd::DECIMAL => return Some((NumericType::Decimal, least..=most)),
        xsd::FLOAT => return Some((NumericType::Float, least..=most)),
        xsd::DOUBLE => return Some((NumericType::Double, least..=most)),
        xsd::INTEGER | xsd::LONG => least..=most,
        xsd::INT => i32::MIN.into()..=i32::MAX.into(),
        xsd::SHORT => i16::MIN.into()..=i16::MAX.into(),
        xsd::BYTE => i8::MIN.into()..=i8::MAX.into(),
        xsd::NON_NEGATIVE_INTEGER | xsd::UNSIGNED_LONG => 0..=most,
        xsd::UNSIGNED_INT => 0..=u32::MAX.into(),
        xsd::UNSIGNED_SHORT => 0..=u16::MAX.into(),
        xsd::UNSIGNED_BYTE => 0..=u8::MAX.into(),
        xsd::POSITIVE_INTEGER => 1..=most,
        xsd::NON_POSITIVE_INTEGER => least..=0,
        xsd::NEGATIVE_INTEGER => least..=-1,
        _ => return None,
    };
    Some((NumericType::Integer, range))
}

pub fn number_term(number: Number) -> Term {
    let datatype = match number.numeric_type() {
        NumericType::Integer => xsd::INTEGER,
        NumericType::Decimal => xsd::DECIMAL,
        NumericType::Float => xsd::FLOAT,
        NumericType::Double => xsd::DOUBLE,
    };
    Literal::new_typed_literal(number.to_string(), datatype).into()
}

impl<'a> Value<'a> {
    /// Fails only past a limit.
    pub fn of(term: impl Into<TermRef<'a>>) -> Result<Self, Fault> {
        match term.into() {
            TermRef::NamedNode(iri) => Ok(Value::Iri(iri.as_str())),
            TermRef::Literal(literal) => match literal.language() {
                Some(language) => Ok(Value::Tagged(literal.value(), language)),
                None => Value::parse(literal.value(), literal.datatype()),
            },
            _ => Ok(Value::Opaque),
        }
    }

    pub fn parse(text: &'a str, datatype: NamedNodeRef) -> Result<Self, Fault> {
        Ok(match datatype {
            xsd::STRING => Value::Text(text),
            xsd::BOOLEAN => match text.trim_ascii() {
                "true" | "1" => Value::Boolean(true),
                "false" | "0" => Value::Boolean(false),
                _ => Value::IllFormed,
            },
            _ if let Some((primitive, range)) = numeric_type(datatype) => {
                match Number::parse(text, primitive) {
                    Ok(Number::Integer(n)) if !range.contains(&n) => Value::IllFormed,
                    Err(Fault::Undefined) => Value::IllFormed,
                    number => Value::Number(number?),
                }
            }
            _ => Temporal::parse(text, datatype)?.map_or(Value::Opaque, Value::Temporal),
        })
    }

    pub fn number(self) -> Result<Number, Fault> {
        if let Value::Number(number) = self { Ok(number) } else { Err(Fault::Undefined) }
    }

    /// The effective boolean value.
    pub fn truth(self) -> Result<bool, Fault> {
        match self {
            Value::Boolean(truth) => Ok(truth),
            Value::Text(text) | Value::Tagged(text, _) => Ok(!text.is_empty()),
            Value::Number(number) => Ok(number.is_true()),
            Value::IllFormed => Ok(false),
            _ => Err(Fault::Undefined),
        }
    }
}

/// `=`. Values of different kinds differ, and an unknown value is equal only to its own term.
pub fn equals(a: &Term, b: &Term) -> Result<bool, Fault> {
    let is_its_own_value =
        |term: &Term| !matches!(term, Term::Literal(literal) if literal.language().is_none());
    if is_its_own_value(a) || is_its_own_value(b) {
        return Ok(a == b);
    }
    match (Value::of(a)?, Value::of(b)?) {
        (Value::IllFormed | Value::Opaque, _) | (_, Value::IllFormed | Value::Opaque) => {
            if a == b {
                Ok(true)
            } else {
                Err(Fault::Undefined)
            }
        }
        (a, b) => Ok(compare(&a, &b) == Ok(Some(Ordering::Equal))),
    }
}

/// The order of `<` and its like. None if a number is NaN, of which they are all false.
pub fn compare(a: &Value, b: &Value) -> Result<Option<Ordering>, Fault> {
    Ok(Some(match (a, b) {
        (Value::Number(a), Value::Number(b)) => return Ok(a.compare(*b)),
        (Value::Text(a), Value::Text(b)) => a.cmp(b),
        (Value::Tagged(a, own), Value::Tagged(b, other)) if own == other => a.cmp(b),
        (Value::Boolean(a), Value::Boolean(b)) => a.cmp(b),
        (Value::Temporal(a), Value::Temporal(b)) => a.compare(b).ok_or(Fault::Undefined)?,
        _ => return Err(Fault::Undefined),
    }))
}
