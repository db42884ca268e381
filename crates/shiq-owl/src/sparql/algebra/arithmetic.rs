//! `+`, `-`, `*` and `/`.
//!
//! To `spareval`, a decimal result that needs rounding and an overflow are both errors, which a
//! filter takes for "no". Here the first is cut after 18 places, and the second is reported.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use oxrdf::{Literal, NamedNode, Term};
use oxsdatatypes::Decimal;
use spareval::{ExpressionTerm, QueryEvaluator};
use spargebra::algebra::{Expression as Tree, Function};

/// A decimal is a whole number of this many parts of 1.
const PARTS: i128 = 10_i128.pow(18);

#[derive(Clone, Copy, Debug)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    fn iri(self) -> NamedNode {
        NamedNode::new_unchecked(format!("urn:x-shiq:{self:?}"))
    }

    /// None if it overflows. The divisor is not 0.
    fn exactly(self, a: &ExpressionTerm, b: &ExpressionTerm) -> Option<Literal> {
        if let (&ExpressionTerm::IntegerLiteral(a), &ExpressionTerm::IntegerLiteral(b)) = (a, b) {
            match self {
                Operator::Add => return a.checked_add(b).map(Literal::from),
                Operator::Subtract => return a.checked_sub(b).map(Literal::from),
                Operator::Multiply => return a.checked_mul(b).map(Literal::from),
                Operator::Divide => {}
            }
        }
        let (a, b) = (parts(a)?, parts(b)?);
        let result = match self {
            Operator::Add => a.checked_add(b)?,
            Operator::Subtract => a.checked_sub(b)?,
            Operator::Multiply => product(a, b)?,
            Operator::Divide => quotient(a, b)?,
        };
        Some(Decimal::from_be_bytes(result.to_be_bytes()).into())
    }

    /// On floating-point numbers, dates and durations, and on whatever is an error.
    fn as_usual(self, a: &Literal, b: &Literal) -> Option<Term> {
        let [a, b] = [a, b].map(|operand| sparopt::algebra::Expression::from(operand.clone()));
        let expression = match self {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide => a / b,
        };
        QueryEvaluator::new().evaluate_expression(&expression, [])
    }
}

/// None unless it is an integer or a decimal.
fn parts(number: &ExpressionTerm) -> Option<i128> {
    let decimal = match *number {
        ExpressionTerm::IntegerLiteral(integer) => integer.into(),
        ExpressionTerm::DecimalLiteral(decimal) => decimal,
        _ => return None,
    };
    Some(i128::from_be_bytes(Decimal::to_be_bytes(decimal)))
}

pub fn is_exact_number(term: Term) -> bool {
    parts(&term.into()).is_some()
}

fn product(a: i128, b: i128) -> Option<i128> {
    let (whole, fraction) = (a / PARTS, a % PARTS);
    let rest = fraction.checked_mul(b / PARTS)?.checked_add(fraction * (b % PARTS) / PARTS)?;
    whole.checked_mul(b)?.checked_add(rest)
}

fn quotient(a: i128, b: i128) -> Option<i128> {
    let (mut result, mut remainder) = (a.checked_div(b)?, a % b);
    for _ in 0..PARTS.ilog10() {
        remainder = remainder.checked_mul(10)?;
        result = result.checked_mul(10)?.checked_add(remainder / b)?;
        remainder %= b;
    }
    Some(result)
}

/// Turns an operator at the top of the tree into a call of the function for it.
pub fn redirect(tree: &mut Tree) {
    let (operator, a, b) = match tree {
        Tree::Add(a, b) => (Operator::Add, a, b),
        Tree::Subtract(a, b) => (Operator::Subtract, a, b),
        Tree::Multiply(a, b) => (Operator::Multiply, a, b),
        Tree::Divide(a, b) => (Operator::Divide, a, b),
        _ => return,
    };
    let operands = [a, b].map(|tree| std::mem::replace(&mut **tree, Tree::Literal(false.into())));
    *tree = Tree::FunctionCall(Function::Custom(operator.iri()), operands.into());
}

/// An evaluator with those functions, which set the flag on an overflow.
pub fn evaluator(has_overflowed: &Arc<AtomicBool>) -> QueryEvaluator {
    let operators = [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide];
    operators.into_iter().fold(QueryEvaluator::new(), |evaluator, operator| {
        let has_overflowed = has_overflowed.clone();
        evaluator.with_custom_function(operator.iri(), move |operands| {
            let [Term::Literal(left), Term::Literal(right)] = operands else { return None };
            let [a, b] = [left, right].map(|operand| Term::from(operand.clone()).into());
            match (operator, parts(&a), parts(&b)) {
                (Operator::Divide, _, Some(0)) | (_, None, _) | (_, _, None) => {
                    operator.as_usual(left, right)
                }
                _ => {
                    let result = operator.exactly(&a, &b);
                    has_overflowed.fetch_or(result.is_none(), Ordering::Relaxed);
                    result.map(Term::from)
                }
            }
        })
    })
}
