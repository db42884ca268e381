//! SPARQL's algebra, a table at a time.
//!
//! The joins are ours so that a pattern is matched only for the bindings that can use it, and
//! `EXISTS` once for all rows.

mod aggregates;
mod formulas;
pub mod order;

use super::cells::Cell;
use super::matching::certain_answers;
use super::plan::{Exists, Expression, Slot, Step, Variable};
use super::table::Table;
use super::view::View;
use crate::Error;

pub fn evaluate(view: &mut View) -> Result<Table, Error> {
    let plan = view.plan;
    let wanted = if plan.selected.is_some() { usize::MAX } else { 1 };
    let mut evaluator =
        Evaluator { view, spare: plan.variables.len(), has_warned_of_a_pattern: false };
    evaluator.run(&plan.steps, Scope { base: &Table::unit(), outer: None, wanted, is_whole: true })
}

struct Evaluator<'v, 'a> {
    view: &'v mut View<'a>,
    /// The first variable that is not in use.
    spare: Variable,
    has_warned_of_a_pattern: bool,
}

/// What a pipeline's solutions are for.
#[derive(Clone, Copy)]
struct Scope<'t> {
    /// Where it starts: inside `EXISTS`, the numbered bindings under test.
    base: &'t Table,
    /// Only solutions that are compatible with one of these rows matter.
    outer: Option<&'t Table>,
    /// Any this many solutions will do.
    wanted: usize,
    /// Whether they are the query's answer.
    is_whole: bool,
}

impl<'t> Scope<'t> {
    fn nested(base: &'t Table, outer: Option<&'t Table>) -> Self {
        Scope { base, outer, wanted: usize::MAX, is_whole: false }
    }
}

impl Evaluator<'_, '_> {
    fn run(&mut self, steps: &[Step], scope: Scope) -> Result<Table, Error> {
        let (mut table, start) = (scope.base.clone(), self.view.incomplete_reads);
        let monitor = self.view.monitor;
        // A group needs all its rows, whatever they bind.
        let outer =
            scope.outer.filter(|_| !steps.iter().any(|step| matches!(step, Step::Group(..))));
        for (position, step) in steps.iter().enumerate() {
            let (before, after) = (&steps[..position], &steps[position + 1..]);
            let is_fresh = table.columns.is_empty() && table.len() == 1;
            let context = outer.filter(|_| is_fresh).unwrap_or(&table);
            let (inner, reads) =
                (Scope::nested(scope.base, Some(&table)), self.view.incomplete_reads);
            let joined = |table: &Table, other: Table| match is_fresh {
                true => Ok(other),
                false => table.join(&other, monitor),
            };
            table = match step {
                Step::Match(patterns) => {
                    let wanted = if is_fresh { wanted(after, scope.wanted) } else { usize::MAX };
                    joined(&table, certain_answers(self.view, patterns, context, wanted)?)?
                }
                Step::Values(variables, rows) => {
                    let mut values = Table::new(variables.clone());
                    for row in rows {
                        let cell =
                            |c: &Option<usize>| c.map_or(Cell::Unbound, |c| self.view.constants[c]);
                        values.push(row.iter().map(cell));
                    }
                    joined(&table, values)?
                }
                Step::Union(branches) => {
                    let inner = Scope::nested(scope.base, Some(context));
                    let parts = branches.iter().map(|branch| self.run(branch, inner));
                    joined(&table, Table::union(&parts.collect::<Result<Vec<_>, _>>()?))?
                }
                Step::Subquery(steps) => {
                    joined(&table, self.run(steps, Scope::nested(&Table::unit(), None))?)?
                }
                Step::Optional(steps, condition) => {
                    let optional = self.run(steps, inner)?;
                    let table = self.left_join(&table, &optional, condition.as_ref())?;
                    self.require_complete(reads, "OPTIONAL")?;
                    table
                }
                Step::Minus(steps) => {
                    let removed = self.run(steps, inner)?;
                    self.require_complete(reads, "MINUS")?;
                    table.minus(&removed, &scope.base.columns, monitor)?
                }
                Step::Filter(condition) => self.filter(&table, condition)?,
                Step::Bind(variable, expression) => self.bind(&table, *variable, expression)?,
                Step::Group(keys, aggregates) => {
                    self.require_complete(start, "grouping or an aggregate")?;
                    self.group(&table, keys, aggregates)?
                }
                Step::Order(keys) => {
                    let mut columns = Vec::new();
                    for (key, descends) in keys {
                        columns.push((self.values(&table, key)?, *descends));
                    }
                    table.select(order::sorted(table.len(), &columns, &self.view.cells))
                }
                Step::Project(variables) => table.project(variables),
                Step::Distinct => table.distinct(),
                &Step::Slice { offset, limit } => {
                    // Some of the answers are answers, but the first of them may not be the first.
                    if !scope.is_whole || before.iter().any(|step| matches!(step, Step::Order(_))) {
                        self.require_complete(start, "LIMIT or OFFSET")?;
                    }
                    table.select((offset..table.len()).take(limit.unwrap_or(usize::MAX)))
                }
            };
        }
        Ok(table)
    }

    /// Refuses an operator that is not monotone if answers may have been missed since `reads`.
    fn require_complete(&self, reads: usize, operator: &str) -> Result<(), Error> {
        if self.view.incomplete_reads == reads {
            return Ok(());
        }
        Err(self.view.plan.refusal(format!(
            "part of the ontology was set aside, so answers may be missing, \
             and {operator} could then give rows that are wrong"
        )))
    }

    fn spare_variable(&mut self) -> Variable {
        self.spare += 1;
        self.spare - 1
    }

    fn left_join(
        &mut self,
        table: &Table,
        optional: &Table,
        condition: Option<&Expression>,
    ) -> Result<Table, Error> {
        let number = self.spare_variable();
        let mut joined = table.numbered(number).join(optional, self.view.monitor)?;
        if let Some(condition) = condition {
            joined = self.filter(&joined, condition)?;
        }
        let is_matched = occurring(&joined, number, table.len());
        joined.extend(&table.select((0..table.len()).filter(|&index| !is_matched[index])));
        Ok(joined.keep(|column| column != number))
    }

    fn filter(&mut self, table: &Table, condition: &Expression) -> Result<Table, Error> {
        let (values, yes) = (self.values(table, condition)?, self.truth(true));
        Ok(table.select((0..table.len()).filter(|&index| values[index] == yes)))
    }

    /// Inside `EXISTS` the variable may be bound already, and must then agree.
    fn bind(&mut self, table: &Table, variable: Variable, to: &Expression) -> Result<Table, Error> {
        let values = self.values(table, to)?;
        if table.position(variable).is_none() {
            return Ok(table.with(variable, values));
        }
        let number = self.spare_variable();
        let bound = Table::of_column(variable, values).numbered(number);
        Ok(table.numbered(number).join(&bound, self.view.monitor)?.keep(|column| column != number))
    }

    /// The expression's value in each row, or `Unbound` where it is an error.
    fn values(&mut self, table: &Table, expression: &Expression) -> Result<Vec<Cell>, Error> {
        let formula = match *expression {
            Expression::Slot(Slot::Variable(variable)) => {
                return Ok(table.column(variable).collect());
            }
            Expression::Slot(Slot::Constant(c)) => {
                return Ok(vec![self.view.constants[c]; table.len()]);
            }
            Expression::Formula(ref formula) => formula,
        };
        let is_test = |input| formula.tests.iter().any(|test| test.outcome == input);
        let mut inputs = table.project(&formula.inputs).keep(|input| !is_test(input));
        for test in &formula.tests {
            inputs = inputs.with(test.outcome, self.exists(table, test)?);
        }
        let (distinct, classes) = inputs.classes();
        let values = self.apply(formula, &distinct)?;
        Ok(classes.into_iter().map(|class| values[class]).collect())
    }

    fn exists(&mut self, table: &Table, test: &Exists) -> Result<Vec<Cell>, Error> {
        let mut given = test.mentions.clone();
        given.retain(|&variable| table.position(variable).is_some());
        let (distinct, classes) = table.project(&given).classes();
        let (number, reads) = (self.spare_variable(), self.view.incomplete_reads);
        let found = self.run(&test.steps, Scope::nested(&distinct.numbered(number), None))?;
        if !test.is_positive {
            self.require_complete(reads, "NOT EXISTS, or EXISTS as a value,")?;
        }
        let (is_found, truths) =
            (occurring(&found, number, distinct.len()), [self.truth(false), self.truth(true)]);
        Ok(classes.into_iter().map(|class| truths[usize::from(is_found[class])]).collect())
    }

    fn truth(&mut self, truth: bool) -> Cell {
        self.view.cells.made(oxrdf::Literal::from(truth).into())
    }
}

/// How many solutions these steps need in order to give `wanted`.
fn wanted(steps: &[Step], wanted: usize) -> usize {
    steps.iter().rev().fold(wanted, |wanted, step| match *step {
        Step::Project(_) => wanted,
        Step::Slice { offset, limit } => {
            offset.saturating_add(limit.map_or(wanted, |l| l.min(wanted)))
        }
        _ => usize::MAX,
    })
}

/// Which of the row numbers below `count` are in the column.
fn occurring(table: &Table, number: Variable, count: usize) -> Vec<bool> {
    let mut occurs = vec![false; count];
    for cell in table.column(number) {
        if let Cell::Row(index) = cell {
            occurs[index as usize] = true;
        }
    }
    occurs
}
