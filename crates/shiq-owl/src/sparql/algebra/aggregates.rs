//! `GROUP BY` and aggregates.

use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
};

use super::arithmetic::is_exact_number;
use super::functions::{ground, past_limit, select, spell};
use super::{Evaluator, order};
use crate::Error;
use crate::sparql::cells::Cell;
use crate::sparql::plan::{Aggregate, Variable};
use crate::sparql::table::Table;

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
        let [key, value, outcome] = ["key", "value", "outcome"].map(oxrdf::Variable::new_unchecked);
        let row = |&(group, cell): &(usize, Cell)| {
            let value = match function {
                AggregateFunction::GroupConcat { .. } => {
                    spell(&self.view.cells, &Function::Str, cell)
                }
                _ => ground(self.view.plan, &self.view.cells, cell)?,
            };
            Ok(vec![Some(oxrdf::Literal::from(group as u64).into()), value])
        };
        let data = GraphPattern::Values {
            variables: vec![key.clone(), value.clone()],
            bindings: members.iter().map(row).collect::<Result<_, Error>>()?,
        };
        let (name, expr) = (function.clone(), Expression::Variable(value));
        let pattern = GraphPattern::Group {
            inner: data.into(),
            // A single group may be empty, and is then kept only if there is no key.
            variables: Vec::from_iter((groups != 1).then(|| key.clone())),
            aggregates: vec![(
                outcome.clone(),
                AggregateExpression::FunctionCall { name, expr, distinct: false },
            )],
        };
        let mut outcomes = vec![Cell::Unbound; groups];
        for [key, outcome] in select(self.view.plan, pattern, [key, outcome])? {
            let group = match key {
                Some(oxrdf::Term::Literal(key)) => key.value().parse().expect("keys are numbers"),
                _ => 0,
            };
            outcomes[group] = outcome.map_or(Cell::Unbound, |term| self.view.cells.made(term));
        }
        // A sum of integers and decimals fails only by overflowing.
        let mut has_overflowed = vec![false; groups];
        let failed = members.iter().filter(|member| outcomes[member.0] == Cell::Unbound);
        failed.clone().for_each(|&(group, _)| has_overflowed[group] = true);
        for &(group, cell) in failed {
            has_overflowed[group] &= self.view.cells.owned(cell).is_some_and(is_exact_number);
        }
        match has_overflowed.contains(&true) {
            true => Err(past_limit(self.view.plan, "a sum")),
            false => Ok(outcomes),
        }
    }
}
