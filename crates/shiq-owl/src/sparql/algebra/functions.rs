//! The bridge to `spareval`, which is given rows as inline data and never sees the ontology.

use oxrdf::{Dataset, Term, Variable};
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults};
use spargebra::algebra::GraphPattern;
use spargebra::term::GroundTerm;

use crate::Error;
use crate::sparql::cells::{Cell, Cells};
use crate::sparql::plan::{Formula, Plan};
use crate::sparql::stack::on_large_stack;
use crate::sparql::table::Table;
use crate::sparql::view::View;

/// Rows are turned into text this many at a time.
const BATCH: usize = 1 << 14;

/// The formula's value for each row of its inputs.
pub fn apply(view: &mut View, formula: &Formula, inputs: &Table) -> Result<Vec<Cell>, Error> {
    let (plan, monitor, cells) = (view.plan, view.monitor, &mut view.cells);
    let name = |&variable: &usize| Variable::new_unchecked(&plan.variables[variable].0);
    let outcome = Variable::new_unchecked("the value");
    on_large_stack(&plan.file, || {
        let mut values = Vec::with_capacity(inputs.len());
        // Even with no rows, an unknown function is reported.
        for start in (0..inputs.len().max(1)).step_by(BATCH) {
            monitor.check()?;
            let rows = (start..inputs.len()).take(BATCH).map(|index| inputs.row(index));
            let data = GraphPattern::Values {
                variables: inputs.columns.iter().map(name).collect(),
                bindings: rows.map(|row| row.iter().map(|&c| ground(cells, c)).collect()).collect(),
            };
            let (variable, expression) = (outcome.clone(), (*formula.tree).clone());
            let pattern = GraphPattern::Extend { inner: data.into(), variable, expression };
            for [value] in select(plan, pattern, [outcome.clone()])? {
                values.push(value.map_or(Cell::Unbound, |term| cells.made(term)));
            }
        }
        Ok(values)
    })
}

pub fn ground(cells: &Cells, cell: Cell) -> Option<GroundTerm> {
    cells.owned(cell)?.try_into().ok()
}

/// Evaluates a pattern over inline data, as it is written, so that rows keep their order.
pub fn select<const N: usize>(
    plan: &Plan,
    pattern: GraphPattern,
    variables: [Variable; N],
) -> Result<Vec<[Option<Term>; N]>, Error> {
    let refusal = |error| match error {
        QueryEvaluationError::UnsupportedCustomFunction(iri) => {
            plan.refusal(format!("the function {iri} is unknown"))
        }
        other => plan.refusal(other.to_string()),
    };
    let pattern = GraphPattern::Project { inner: pattern.into(), variables: variables.into() };
    let query = spargebra::Query::Select { dataset: None, pattern, base_iri: plan.base.clone() };
    let (evaluator, nothing) = (QueryEvaluator::new().without_optimizations(), Dataset::new());
    let QueryResults::Solutions(solutions) =
        evaluator.prepare(&query).execute(&nothing).map_err(refusal)?
    else {
        unreachable!("a SELECT query has solutions")
    };
    let row =
        |solution: spareval::QuerySolution| std::array::from_fn(|at| solution.get(at).cloned());
    solutions.map(|solution| solution.map(row).map_err(refusal)).collect()
}
