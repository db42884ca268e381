//! `GROUP BY` and aggregates.

use spargebra::algebra::AggregateFunction;

use super::formulas::settle;
use super::{Evaluator, order};
use crate::Error;
use crate::sparql::cells::Cell;
use crate::sparql::expression::{Value, number_term, spelling};
use crate::sparql::plan::{Aggregate, Variable};
use crate::sparql::table::Table;
use crate::xpath::{Fault, Number, Operator};

impl Evaluator<'_, '_> {
    pub(super) fn group(
        &mut self,
        table: &Table,
        keys: &[Variable],
        aggregates: &[Aggregate],
    ) -> Result<Table, Error> {
        let mut keys = keys.to_vec();
        keys.sort_unstable();
        keys.dedup();
        let (mut groups, classes) = table.project(&keys).classes();
        if keys.is_empty() {
            groups = Table::unit();
        }
        for aggregate in aggregates {
            let values = match &aggregate.argument {
                Some(argument) => self.values(table, argument)?,
                None if aggregate.is_distinct => {
                    table.classes().1.into_iter().map(|class| Cell::Row(class as u32)).collect()
                }
                None => vec![Cell::Row(0); table.len()],
            };
            let mut members: Vec<_> = classes.iter().copied().zip(values).collect();
            if aggregate.is_distinct {
                members.sort_unstable();
                members.dedup();
            }
            let outcomes = match aggregate.function {
                AggregateFunction::Count => self.count(&members, groups.len()),
                AggregateFunction::Sample => {
                    members.retain(|member| member.1 != Cell::Unbound);
                    self.first_in_order(&members, groups.len(), false)
                }
                AggregateFunction::Min => self.first_in_order(&members, groups.len(), false),
                AggregateFunction::Max => self.first_in_order(&members, groups.len(), true),
                _ => self.fold(&aggregate.function, &members, groups.len())?,
            };
            groups = groups.with(aggregate.outcome, outcomes);
        }
        Ok(groups)
    }

    fn count(&mut self, members: &[(usize, Cell)], groups: usize) -> Vec<Cell> {
        let mut counts = vec![0_i64; groups];
        members.iter().for_each(|&(group, cell)| counts[group] += i64::from(cell != Cell::Unbound));
        counts.into_iter().map(|n| self.view.cells.made(oxrdf::Literal::from(n).into())).collect()
    }

    /// One of each group's own terms, as it is spelt; or none if one is missing, which is an error.
    fn first_in_order(
        &self,
        members: &[(usize, Cell)],
        groups: usize,
        descends: bool,
    ) -> Vec<Cell> {
        let column = Vec::from_iter(members.iter().map(|member| member.1));
        let mut outcomes = vec![Cell::Unbound; groups];
        let order = order::sorted(members.len(), &[(column, descends)], &self.view.cells);
        let missing = members.iter().filter(|member| member.1 == Cell::Unbound);
        for &(group, cell) in order.iter().rev().map(|&row| &members[row]).chain(missing) {
            outcomes[group] = cell;
        }
        outcomes
    }

    fn fold(
        &mut self,
        function: &AggregateFunction,
        members: &[(usize, Cell)],
        groups: usize,
    ) -> Result<Vec<Cell>, Error> {
        let mut cells = vec![Vec::new(); groups];
        members.iter().for_each(|&(group, cell)| cells[group].push(cell));
        let outcome = |cells: &Vec<Cell>| {
            self.view.monitor.check()?;
            let terms: Option<Vec<_>> = cells.iter().map(|&c| self.view.cells.owned(c)).collect();
            let folded = terms.ok_or(Fault::Undefined).and_then(|terms| folded(function, &terms));
            let term = settle(self.view.plan, folded)?;
            Ok(term.map_or(Cell::Unbound, |term| self.view.cells.made(term)))
        };
        cells.iter().map(outcome).collect()
    }
}

/// `GROUP_CONCAT`, `SUM` or `AVG`.
fn folded(function: &AggregateFunction, terms: &[oxrdf::Term]) -> Result<oxrdf::Term, Fault> {
    if let AggregateFunction::GroupConcat { separator } = function {
        let texts = terms.iter().map(spelling).collect::<Result<Vec<_>, _>>()?;
        return Ok(oxrdf::Literal::from(texts.join(separator.as_deref().unwrap_or(" "))).into());
    }
    let numbers = terms.iter().map(|term| Value::of(term)?.number());
    let mut numbers = numbers.collect::<Result<Vec<_>, _>>()?.into_iter();
    let sum = numbers.try_fold(Number::Integer(0), |sum, n| sum.apply(Operator::Add, n))?;
    Ok(number_term(match function {
        AggregateFunction::Avg if !terms.is_empty() => {
            sum.apply(Operator::Divide, Number::Integer(terms.len() as i64))?
        }
        _ => sum,
    }))
}
