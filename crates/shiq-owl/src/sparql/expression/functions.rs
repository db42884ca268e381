//! The functions that need all their operands.
//!
//! `spareval` computes those that are not named here. It sees a literal only as its value, and
//! takes a value that it cannot hold for none, so it gets no function of a number or of a spelling.

use oxrdf::vocab::rdf;
use oxrdf::{Literal, NamedNode, Term};
use spargebra::algebra::Function;
use sparopt::algebra::Expression;

use super::Calculator;
use super::casts::cast;
use super::value::{Value, number_term};
use crate::limits::KEPT_PATTERNS;
use crate::xpath::{self, Fault, Pattern, Rounding};

impl Calculator<'_> {
    pub(super) fn call(&mut self, function: &Function, operands: &[&Term]) -> Result<Term, Fault> {
        let number = |term: &Term| Value::of(term)?.number();
        let rounded = |term, rounding| number(term)?.round(rounding).map(number_term);
        Ok(match (function, operands) {
            (Function::Str, [term]) => Literal::from(spelling(term)?).into(),
            (Function::Datatype, [Term::Literal(literal)]) => literal.datatype().into(),
            (Function::StrDt, [text, Term::NamedNode(datatype)]) => {
                if *datatype == rdf::LANG_STRING {
                    return Err(Fault::Undefined);
                }
                Literal::new_typed_literal(simple(text)?, datatype.clone()).into()
            }
            (Function::Iri, [Term::NamedNode(iri)]) => iri.clone().into(),
            (Function::Iri, [text]) => {
                let iri = match self.base {
                    Some(base) => base.resolve(simple(text)?),
                    None => oxiri::Iri::parse(simple(text)?.to_owned()),
                };
                NamedNode::from(iri.map_err(|_| Fault::Undefined)?).into()
            }
            (Function::Custom(datatype), [term]) => cast(term, datatype.as_ref())?,
            (Function::IsNumeric, [Term::Literal(literal)]) => {
                let is_numeric = super::value::numeric_type(literal.datatype()).is_some()
                    && !matches!(Value::of(literal), Ok(Value::IllFormed));
                Literal::from(is_numeric).into()
            }
            (Function::Abs, [term]) => number_term(number(term)?.abs()?),
            (Function::Floor, [term]) => rounded(term, Rounding::Floor)?,
            (Function::Ceil, [term]) => rounded(term, Rounding::Ceiling)?,
            (Function::Round, [term]) => rounded(term, Rounding::HalfUp)?,
            (Function::SubStr, [text, start, length @ ..]) => {
                let (start, (text, language)) = (number(start)?.to_f64(), string(text)?);
                let length = length.first().map(|length| number(length)).transpose()?;
                with_language(xpath::substring(text, start, length.map(|n| n.to_f64())), language)
            }
            (Function::Regex, [text, pattern, flags @ ..]) => {
                Literal::from(self.pattern(pattern, flags)?.matches(string(text)?.0)?).into()
            }
            (Function::Replace, [text, pattern, replacement, flags @ ..]) => {
                let (pattern, (text, language)) = (self.pattern(pattern, flags)?, string(text)?);
                with_language(pattern.replace(text, simple(replacement)?, usize::MAX)?, language)
            }
            _ => self.delegate(function, operands)?,
        })
    }

    fn delegate(&self, function: &Function, operands: &[&Term]) -> Result<Term, Fault> {
        use Function::*;
        let reads_time = matches!(
            function,
            Year | Month | Day | Hours | Minutes | Seconds | Timezone | Tz | Adjust
        );
        let constant = |term: &&Term| match term {
            Term::Literal(literal) if reads_time => match Value::of(literal)? {
                Value::Temporal(value) => {
                    value.cast(literal.datatype()).map(Expression::from).ok_or(Fault::Undefined)
                }
                _ => Err(Fault::Undefined),
            },
            Term::Literal(literal) => Ok(literal.clone().into()),
            Term::NamedNode(iri) => Ok(iri.clone().into()),
            _ => Err(Fault::Undefined),
        };
        let operands = operands.iter().map(constant).collect::<Result<_, _>>()?;
        let call = Expression::FunctionCall(function.clone(), operands);
        self.library.evaluate_expression(&call, []).ok_or(Fault::Undefined)
    }

    fn pattern(&mut self, pattern: &Term, flags: &[&Term]) -> Result<&Pattern, Fault> {
        let flags = flags.first().map_or(Ok(""), |flags| simple(flags))?;
        let key = (simple(pattern)?.to_owned(), flags.to_owned());
        if self.patterns.len() > KEPT_PATTERNS {
            self.patterns.clear();
        }
        let compiled =
            self.patterns.entry(key).or_insert_with_key(|key| Pattern::new(&key.0, flags));
        compiled.as_ref().map_err(Fault::clone)
    }
}

/// `STR`.
pub fn spelling(term: &Term) -> Result<&str, Fault> {
    match term {
        Term::NamedNode(iri) => Ok(iri.as_str()),
        Term::Literal(literal) => Ok(literal.value()),
        _ => Err(Fault::Undefined),
    }
}

/// The text and the language of a string literal.
fn string(term: &Term) -> Result<(&str, Option<&str>), Fault> {
    match Value::of(term) {
        Ok(Value::Text(text)) => Ok((text, None)),
        Ok(Value::Tagged(text, language)) => Ok((text, Some(language))),
        _ => Err(Fault::Undefined),
    }
}

/// The text of a string literal that has no language.
fn simple(term: &Term) -> Result<&str, Fault> {
    if let (text, None) = string(term)? { Ok(text) } else { Err(Fault::Undefined) }
}

fn with_language(text: String, language: Option<&str>) -> Term {
    match language {
        Some(language) => Literal::new_language_tagged_literal_unchecked(text, language).into(),
        None => Literal::from(text).into(),
    }
}
