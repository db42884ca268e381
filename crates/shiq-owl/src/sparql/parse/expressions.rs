//! Expressions: what they read, with each `EXISTS` taken out to be answered under the ontology.

use spargebra::algebra::{Expression as Tree, Function};

use super::Planner;
use crate::Error;
use crate::sparql::plan::{Binds, Exists, Expression, Formula, Slot};

impl Planner<'_> {
    pub(super) fn expression(&mut self, tree: Tree) -> Result<Expression, Error> {
        Ok(match tree {
            Tree::Variable(variable) => Expression::Slot(Slot::Variable(self.variable(&variable))),
            Tree::NamedNode(iri) => Expression::Slot(Slot::Constant(self.constant(iri))),
            Tree::Literal(literal) => Expression::Slot(Slot::Constant(self.constant(literal))),
            mut tree => {
                let (inputs, tests) = self.take_apart(&mut tree, false)?;
                Expression::Formula(Formula { tree: tree.into(), inputs, tests })
            }
        })
    }

    /// An expression whose value is `true` just where a filter holds.
    pub(super) fn condition(&mut self, mut tree: Tree) -> Result<Expression, Error> {
        let (inputs, tests) = self.take_apart(&mut tree, true)?;
        let [yes, no] = [true, false].map(|truth| Box::new(Tree::Literal(truth.into())));
        let tree = Tree::If(tree.into(), yes, no).into();
        Ok(Expression::Formula(Formula { tree, inputs, tests }))
    }

    fn take_apart(
        &mut self,
        tree: &mut Tree,
        is_filter: bool,
    ) -> Result<(Vec<usize>, Vec<Exists>), Error> {
        let (mut inputs, mut tests) = (Vec::new(), Vec::new());
        let mut pending = vec![(tree, is_filter)];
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
                Tree::NamedNode(_) | Tree::Literal(_) | Tree::Exists(_) => continue,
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
        Ok((inputs, tests))
    }
}
