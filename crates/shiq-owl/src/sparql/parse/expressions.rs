//! Expressions: what they read, with each `EXISTS` taken out to be answered under the ontology.

use spargebra::algebra::{Expression as Tree, Function};

use super::Planner;
use crate::Error;
use crate::sparql::expression::is_cast;
use crate::sparql::plan::{Binds, Exists, Expression, Formula, Slot};

impl Planner<'_> {
    pub(super) fn expression(&mut self, tree: Tree) -> Result<Expression, Error> {
        Ok(match tree {
            Tree::Variable(variable) => Expression::Slot(Slot::Variable(self.variable(&variable))),
            Tree::NamedNode(iri) => Expression::Slot(Slot::Constant(self.constant(iri))),
            Tree::Literal(literal) => Expression::Slot(Slot::Constant(self.constant(literal))),
            tree => Expression::Formula(self.formula(tree, false)?),
        })
    }

    /// An expression whose value is `true` just where a filter holds.
    pub(super) fn condition(&mut self, tree: Tree) -> Result<Expression, Error> {
        self.formula(tree, true).map(Expression::Formula)
    }

    fn formula(&mut self, mut whole: Tree, is_filter: bool) -> Result<Formula, Error> {
        let (mut inputs, mut tests) = (Vec::new(), Vec::new());
        let mut pending = vec![(&mut whole, is_filter)];
        while let Some((tree, is_positive)) = pending.pop() {
            if let Tree::Exists(pattern) = tree {
                let start = self.mentions.len();
                let steps = self.group(std::mem::take(pattern))?;
                let mut mentions = self.mentions[start..].to_vec();
                mentions.sort_unstable();
                mentions.dedup();
                // No variable of the text has a space in its name.
                let name = format!("exists {}", self.plan.variables.len());
                let outcome = self.number(name.clone(), Binds::Name);
                tests.push(Exists { outcome, steps, mentions, is_positive });
                *tree = Tree::Variable(oxrdf::Variable::new_unchecked(name));
            }
            let keeps_sign = is_positive && matches!(tree, Tree::And(..) | Tree::Or(..));
            let operands: Vec<&mut Tree> = match tree {
                Tree::Variable(variable) | Tree::Bound(variable) => {
                    inputs.push(self.variable(variable));
                    continue;
                }
                Tree::Literal(_) | Tree::NamedNode(_) | Tree::Exists(_) => continue,
                Tree::FunctionCall(Function::Custom(iri), _) if !is_cast(iri.as_ref()) => {
                    return Err(self.plan.refusal(format!("the function {iri} is unknown")));
                }
                Tree::FunctionCall(Function::Custom(iri), operands) if operands.len() != 1 => {
                    return Err(self
                        .plan
                        .refusal(format!("the function {iri} takes one argument")));
                }
                Tree::FunctionCall(
                    function @ (Function::Rand
                    | Function::Now
                    | Function::Uuid
                    | Function::StrUuid
                    | Function::BNode),
                    _,
                ) => {
                    let cause = format!("{function} would give another answer on each run");
                    return Err(self.plan.refusal(cause));
                }
                Tree::Or(a, b)
                | Tree::And(a, b)
                | Tree::Equal(a, b)
                | Tree::SameTerm(a, b)
                | Tree::Greater(a, b)
                | Tree::GreaterOrEqual(a, b)
                | Tree::Less(a, b)
                | Tree::LessOrEqual(a, b)
                | Tree::Add(a, b)
                | Tree::Subtract(a, b)
                | Tree::Multiply(a, b)
                | Tree::Divide(a, b) => vec![a, b],
                Tree::UnaryPlus(a) | Tree::UnaryMinus(a) | Tree::Not(a) => vec![a],
                Tree::If(a, b, c) => vec![a, b, c],
                Tree::In(a, list) => list.iter_mut().chain([&mut **a]).collect(),
                Tree::Coalesce(list) | Tree::FunctionCall(_, list) => list.iter_mut().collect(),
            };
            pending.extend(operands.into_iter().map(|operand| (operand, keeps_sign)));
        }
        inputs.sort_unstable();
        inputs.dedup();
        Ok(Formula { tree: whole, inputs, tests, is_filter })
    }
}
