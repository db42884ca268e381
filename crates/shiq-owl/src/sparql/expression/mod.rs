//! The value of an expression in one solution.
//!
//! SPARQL's errors, [`Fault::Undefined`] and [`Fault::Malformed`], are values that `||`, `&&`, `IN`
//! and `COALESCE` can get past. [`Fault::PastLimit`] stands for a value that exists and is not
//! known, so it is passed over only where no value could change the outcome.

mod casts;
mod functions;
mod temporal;
mod value;

use std::borrow::Cow;
use std::cmp::Ordering;

use oxrdf::{Literal, Term, Variable};
use rustc_hash::FxHashMap;
use spareval::QueryEvaluator;
use spargebra::algebra::Expression as Tree;

pub use self::casts::is_cast;
pub use self::functions::spelling;
pub use self::temporal::Temporal;
pub use self::value::{Value, number_term};
use self::value::{compare, equals};
use crate::xpath::{Fault, Operator, Pattern};

/// What each variable is bound to.
pub type Solution<'s> = dyn Fn(&Variable) -> Option<&'s Term> + 's;

pub struct Calculator<'a> {
    base: Option<&'a oxiri::Iri<String>>,
    library: QueryEvaluator,
    /// By pattern and flags.
    patterns: FxHashMap<(String, String), Result<Pattern, Fault>>,
}

impl<'a> Calculator<'a> {
    pub fn new(base: Option<&'a oxiri::Iri<String>>) -> Self {
        Calculator { base, library: QueryEvaluator::new(), patterns: FxHashMap::default() }
    }

    /// The effective boolean value.
    pub fn truth(&mut self, tree: &Tree, row: &Solution) -> Result<bool, Fault> {
        let mut ordered = |a, b, holds: fn(Ordering) -> bool| {
            let (a, b) = (self.value(a, row)?, self.value(b, row)?);
            Ok(compare(&Value::of(&*a)?, &Value::of(&*b)?)?.is_some_and(holds))
        };
        match tree {
            Tree::Less(a, b) => ordered(a, b, Ordering::is_lt),
            Tree::LessOrEqual(a, b) => ordered(a, b, Ordering::is_le),
            Tree::Greater(a, b) => ordered(a, b, Ordering::is_gt),
            Tree::GreaterOrEqual(a, b) => ordered(a, b, Ordering::is_ge),
            Tree::Equal(a, b) => equals(&*self.value(a, row)?, &*self.value(b, row)?),
            Tree::SameTerm(a, b) => Ok(self.value(a, row)? == self.value(b, row)?),
            Tree::Bound(variable) => Ok(row(variable).is_some()),
            Tree::Not(a) => Ok(!self.truth(a, row)?),
            Tree::Or(a, b) => any([a, b].iter().map(|tree| self.truth(tree, row))),
            Tree::And(a, b) => Ok(!any([a, b].iter().map(|tree| Ok(!self.truth(tree, row)?)))?),
            Tree::In(a, list) => {
                let a = self.value(a, row);
                let a = a.as_deref().map_err(Fault::clone);
                any(list.iter().map(|b| equals(a.clone()?, &*self.value(b, row)?)))
            }
            _ => Value::of(&*self.value(tree, row)?)?.truth(),
        }
    }

    pub fn value<'s>(&mut self, tree: &Tree, row: &Solution<'s>) -> Result<Cow<'s, Term>, Fault> {
        let mut arithmetic =
            |a, operator, b| apply(&*self.value(a, row)?, operator, &*self.value(b, row)?);
        Ok(Cow::Owned(match tree {
            Tree::Add(a, b) => arithmetic(a, Operator::Add, b)?,
            Tree::Subtract(a, b) => arithmetic(a, Operator::Subtract, b)?,
            Tree::Multiply(a, b) => arithmetic(a, Operator::Multiply, b)?,
            Tree::Divide(a, b) => arithmetic(a, Operator::Divide, b)?,
            Tree::UnaryPlus(a) => signed(&*self.value(a, row)?, Operator::Add)?,
            Tree::UnaryMinus(a) => signed(&*self.value(a, row)?, Operator::Subtract)?,
            Tree::NamedNode(iri) => iri.clone().into(),
            Tree::Literal(literal) => literal.clone().into(),
            Tree::Variable(variable) => {
                return row(variable).map(Cow::Borrowed).ok_or(Fault::Undefined);
            }
            Tree::If(condition, yes, no) => {
                let chosen = if self.truth(condition, row)? { yes } else { no };
                return self.value(chosen, row);
            }
            Tree::Coalesce(list) => {
                let mut values = list.iter().map(|tree| self.value(tree, row));
                let first = values.find(|value| matches!(value, Ok(_) | Err(Fault::PastLimit(_))));
                return first.unwrap_or(Err(Fault::Undefined));
            }
            Tree::FunctionCall(function, operands) => {
                let values = operands.iter().map(|tree| self.value(tree, row));
                let values = values.collect::<Result<Vec<_>, _>>()?;
                self.call(function, &Vec::from_iter(values.iter().map(|value| &**value)))?
            }
            Tree::Exists(_) => unreachable!("the plan has a variable in its place"),
            Tree::Less(..)
            | Tree::LessOrEqual(..)
            | Tree::Greater(..)
            | Tree::GreaterOrEqual(..)
            | Tree::Equal(..)
            | Tree::SameTerm(..)
            | Tree::Bound(_)
            | Tree::Not(_)
            | Tree::Or(..)
            | Tree::And(..)
            | Tree::In(..) => Literal::from(self.truth(tree, row)?).into(),
        }))
    }
}

/// `||`: true if one is, whatever errors the others are. Else it is the gravest of those.
fn any(truths: impl Iterator<Item = Result<bool, Fault>>) -> Result<bool, Fault> {
    let mut gravest = None;
    for truth in truths {
        match truth {
            Ok(true) => return Ok(true),
            truth => gravest = gravest.max(truth.err()),
        }
    }
    gravest.map_or(Ok(false), Err)
}

fn apply(a: &Term, operator: Operator, b: &Term) -> Result<Term, Fault> {
    match (Value::of(a)?, Value::of(b)?, a, b) {
        (Value::Temporal(x), Value::Temporal(y), Term::Literal(a), Term::Literal(b)) => {
            temporal::apply(operator, [(x, a.datatype()), (y, b.datatype())])
        }
        (a, b, ..) => a.number()?.apply(operator, b.number()?).map(number_term),
    }
}

/// A number or a duration, with `+` or `-` before it.
fn signed(term: &Term, sign: Operator) -> Result<Term, Fault> {
    match (Value::of(term)?, term) {
        (Value::Temporal(span @ Temporal::Span(_)), Term::Literal(literal)) => {
            let operands = [Temporal::Span(Default::default()), span];
            temporal::apply(sign, operands.map(|value| (value, literal.datatype())))
        }
        (value, _) if sign == Operator::Subtract => value.number()?.negate().map(number_term),
        (value, _) => value.number().map(number_term),
    }
}
