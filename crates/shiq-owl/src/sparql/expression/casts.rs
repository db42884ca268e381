//! The constructor functions, such as `xsd:integer(…)`: SPARQL's table of casts, by XPath's rules.

use oxrdf::vocab::xsd;
use oxrdf::{Literal, NamedNodeRef, Term};

use super::temporal::is_temporal;
use super::value::{Value, number_term, numeric_type};
use crate::xpath::{Fault, Number};

pub fn is_cast(function: NamedNodeRef) -> bool {
    matches!(function, xsd::STRING | xsd::BOOLEAN)
        || numeric_type(function).is_some()
        || is_temporal(function) && function != xsd::DATE_TIME_STAMP
}

pub fn cast(term: &Term, to: NamedNodeRef) -> Result<Term, Fault> {
    let value = match Value::of(term)? {
        value if to == xsd::STRING => return Ok(Literal::from(to_string(term, value)?).into()),
        Value::Text(text) => Value::parse(text, to)?,
        Value::Boolean(truth) => Value::Number(Number::Integer(truth.into())),
        value => value,
    };
    let literal = match (value, numeric_type(to)) {
        (Value::Boolean(truth), _) => truth.into(),
        (Value::Number(number), None) if to == xsd::BOOLEAN => number.is_true().into(),
        (Value::Number(number), Some((primitive, range))) => match number.cast(primitive)? {
            Number::Integer(n) if !range.contains(&n) => return Err(Fault::Undefined),
            Number::Integer(n) => Literal::new_typed_literal(n.to_string(), to),
            number => return Ok(number_term(number)),
        },
        (Value::Temporal(temporal), _) => temporal.cast(to).ok_or(Fault::Undefined)?,
        _ => return Err(Fault::Undefined),
    };
    Ok(literal.into())
}

/// The canonical form of the value, where `STR` gives the term as it is spelt.
fn to_string(term: &Term, value: Value) -> Result<String, Fault> {
    Ok(match (value, term) {
        (Value::Iri(iri), _) => iri.to_owned(),
        (Value::Boolean(truth), _) => truth.to_string(),
        (Value::Number(number), _) => number.cast_to_string(),
        (Value::Temporal(temporal), Term::Literal(literal)) => {
            temporal.cast(literal.datatype()).ok_or(Fault::Undefined)?.value().to_owned()
        }
        (Value::Text(_) | Value::Tagged(..) | Value::Opaque, Term::Literal(literal)) => {
            literal.value().to_owned()
        }
        _ => return Err(Fault::Undefined),
    })
}
