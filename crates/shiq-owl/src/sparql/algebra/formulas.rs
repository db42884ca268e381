//! A formula's value in each row of a table, and what its faults mean for the query.

use super::Evaluator;
use crate::Error;
use crate::sparql::cells::Cell;
use crate::sparql::expression::Calculator;
use crate::sparql::plan::{Formula, Plan};
use crate::sparql::stack::on_large_stack;
use crate::sparql::table::Table;
use crate::xpath::Fault;

/// None for one of SPARQL's errors. A value that is past a limit ends the query.
pub fn settle<T>(plan: &Plan, outcome: Result<T, Fault>) -> Result<Option<T>, Error> {
    match outcome {
        Err(Fault::PastLimit(cause)) => Err(Error::limit(&plan.file, cause)),
        outcome => Ok(outcome.ok()),
    }
}

impl Evaluator<'_, '_> {
    /// A malformed pattern is one of SPARQL's errors too, but it never costs a row in silence.
    pub(super) fn apply(&mut self, formula: &Formula, inputs: &Table) -> Result<Vec<Cell>, Error> {
        let (plan, monitor, cells) = (self.view.plan, self.view.monitor, &mut self.view.cells);
        let names = Vec::from_iter(inputs.columns.iter().map(|&column| &plan.variables[column].0));
        let has_warned = &mut self.has_warned_of_a_pattern;
        on_large_stack(&plan.file, || {
            let mut calculator = Calculator::new(plan.base.as_ref());
            let value = |row: &[Cell]| {
                monitor.check()?;
                let terms = Vec::from_iter(row.iter().map(|&cell| cells.owned(cell)));
                let solution = |variable: &oxrdf::Variable| {
                    terms[names.iter().position(|name| *name == variable.as_str())?].as_ref()
                };
                let outcome = if formula.is_filter {
                    let truth = calculator.truth(&formula.tree, &solution);
                    truth.map(|truth| oxrdf::Literal::from(truth).into())
                } else {
                    calculator.value(&formula.tree, &solution).map(|term| term.into_owned())
                };
                if let Err(Fault::Malformed(cause)) = &outcome {
                    if formula.is_filter {
                        return Err(plan.refusal(cause));
                    } else if !std::mem::replace(has_warned, true) {
                        log::warn!("{}: {cause}, so a value is left unbound", plan.file);
                    }
                }
                Ok(settle(plan, outcome)?.map_or(Cell::Unbound, |term| cells.made(term)))
            };
            inputs.rows().map(value).collect()
        })
    }
}
