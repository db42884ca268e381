//! SPARQL's algebra, flattened into steps.

use spargebra::algebra::{
    AggregateExpression, AggregateFunction, GraphPattern as Algebra, OrderExpression,
};

use super::Planner;
use crate::Error;
use crate::sparql::plan::{Aggregate, Step};

impl Planner<'_> {
    /// A whole query or sub-query: a group, and its modifiers.
    pub(super) fn selection(&mut self, algebra: Algebra) -> Result<Vec<Step>, Error> {
        let (mut steps, last) = match algebra {
            Algebra::Slice { inner, start, length } => {
                (self.selection(*inner)?, Step::Slice { offset: start, limit: length })
            }
            Algebra::Distinct { inner } | Algebra::Reduced { inner } => {
                (self.selection(*inner)?, Step::Distinct)
            }
            Algebra::Project { inner, variables } => {
                (self.group(*inner)?, Step::Project(self.variable_list(&variables)))
            }
            other => return self.group(other),
        };
        steps.push(last);
        Ok(steps)
    }

    pub(super) fn group(&mut self, algebra: Algebra) -> Result<Vec<Step>, Error> {
        let (mut steps, last) = match algebra {
            Algebra::Bgp { .. } | Algebra::Path { .. } | Algebra::Join { .. } => {
                return self.join(algebra);
            }
            Algebra::Slice { .. }
            | Algebra::Distinct { .. }
            | Algebra::Reduced { .. }
            | Algebra::Project { .. } => (Vec::new(), Step::Subquery(self.selection(algebra)?)),
            Algebra::Union { left, right } => {
                let mut branches = match <[Step; 1]>::try_from(self.group(*left)?) {
                    Ok([Step::Union(branches)]) => branches,
                    Ok(step) => vec![step.into()],
                    Err(steps) => vec![steps],
                };
                branches.push(self.group(*right)?);
                (Vec::new(), Step::Union(branches))
            }
            Algebra::Values { variables, bindings } => {
                let rows = bindings.into_iter().map(|row| {
                    row.into_iter().map(|term| term.map(|term| self.constant(term))).collect()
                });
                let rows = rows.collect();
                (Vec::new(), Step::Values(self.variable_list(&variables), rows))
            }
            Algebra::LeftJoin { left, right, expression } => {
                let condition =
                    expression.map(|condition| self.condition(condition)).transpose()?;
                (self.group(*left)?, Step::Optional(self.group(*right)?, condition))
            }
            Algebra::Minus { left, right } => {
                (self.group(*left)?, Step::Minus(self.group(*right)?))
            }
            Algebra::Filter { expr, inner } => {
                (self.group(*inner)?, Step::Filter(self.condition(expr)?))
            }
            Algebra::Extend { inner, variable, expression } => (
                self.group(*inner)?,
                Step::Bind(self.variable(&variable), self.expression(expression)?),
            ),
            Algebra::OrderBy { inner, expression } => {
                (self.group(*inner)?, self.order(expression)?)
            }
            Algebra::Group { inner, variables, aggregates } => {
                let aggregates = aggregates.into_iter().map(|entry| self.aggregate(entry));
                let aggregates: Vec<_> = aggregates.collect::<Result<_, _>>()?;
                let steps = self.group(*inner)?;
                if aggregates.iter().any(counts_duplicates) && self.has_blank(&steps) {
                    log::warn!(
                        "{}: matches that differ only in a blank node are one solution, so an \
                         aggregate sees such duplicates once; use a variable to count each",
                        self.plan.file
                    );
                }
                (steps, Step::Group(self.variable_list(&variables), aggregates))
            }
            Algebra::Service { .. } => {
                return Err(self.plan.refusal("SERVICE is not supported: nothing is ever fetched"));
            }
            _ => return Err(self.plan.refusal("GRAPH is not supported: the files are one graph")),
        };
        steps.push(last);
        Ok(steps)
    }

    /// Joins commute, so all the triple patterns are matched together, after the inline data that
    /// narrows them.
    fn join(&mut self, algebra: Algebra) -> Result<Vec<Step>, Error> {
        let (mut pending, mut patterns, mut operands) = (vec![algebra], Vec::new(), Vec::new());
        while let Some(operand) = pending.pop() {
            match operand {
                Algebra::Join { left, right } => pending.extend([*right, *left]),
                Algebra::Bgp { patterns: triples } => {
                    patterns.extend(triples.into_iter().filter_map(|triple| self.triple(triple)))
                }
                Algebra::Path { subject, path, object } => {
                    patterns.push(self.path_pattern(subject, path, object))
                }
                other => operands.push(self.group(other)?),
            }
        }
        self.claim_blanks(&patterns)?;
        let mut matching = (!patterns.is_empty()).then_some(Step::Match(patterns));
        operands.sort_by_key(|steps| !matches!(steps[..], [Step::Values(..)]));
        let mut steps = Vec::new();
        for operand in operands {
            let is_union = matches!(operand[..], [Step::Union(_)]);
            steps.extend(matching.take_if(|_| is_union));
            match operand[..] {
                [Step::Values(..) | Step::Union(_) | Step::Subquery(_)] => steps.extend(operand),
                _ if steps.is_empty() => steps = operand,
                _ => steps.push(Step::Union(vec![operand])),
            }
        }
        steps.extend(matching);
        Ok(steps)
    }

    /// Whether a pattern that gives these steps their solutions has a blank node.
    fn has_blank(&self, steps: &[Step]) -> bool {
        steps.iter().any(|step| match step {
            Step::Match(patterns) => self.blanks(patterns).next().is_some(),
            Step::Union(branches) => branches.iter().any(|branch| self.has_blank(branch)),
            Step::Subquery(steps) | Step::Optional(steps, _) => self.has_blank(steps),
            _ => false,
        })
    }

    fn order(&mut self, keys: Vec<OrderExpression>) -> Result<Step, Error> {
        let keys = keys.into_iter().map(|key| match key {
            OrderExpression::Asc(key) => Ok((self.expression(key)?, false)),
            OrderExpression::Desc(key) => Ok((self.expression(key)?, true)),
        });
        keys.collect::<Result<_, _>>().map(Step::Order)
    }

    fn aggregate(
        &mut self,
        (outcome, aggregate): (oxrdf::Variable, AggregateExpression),
    ) -> Result<Aggregate, Error> {
        let (function, argument, is_distinct) = match aggregate {
            AggregateExpression::FunctionCall { name: AggregateFunction::Custom(iri), .. } => {
                return Err(self.plan.refusal(format!("the function {iri} is unknown")));
            }
            AggregateExpression::CountSolutions { distinct } => {
                (AggregateFunction::Count, None, distinct)
            }
            AggregateExpression::FunctionCall { name, expr, distinct } => {
                (name, Some(self.expression(expr)?), distinct)
            }
        };
        Ok(Aggregate { outcome: self.variable(&outcome), function, argument, is_distinct })
    }
}

fn counts_duplicates(aggregate: &Aggregate) -> bool {
    use AggregateFunction::{Max, Min, Sample};
    !aggregate.is_distinct && !matches!(aggregate.function, Min | Max | Sample)
}
