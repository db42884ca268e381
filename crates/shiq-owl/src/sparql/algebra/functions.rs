//! The bridge to `spareval`, which is given rows as inline data and never sees the ontology.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use oxrdf::vocab::xsd;
use oxrdf::{Dataset, Literal, LiteralRef, NamedNodeRef, Term, TermRef, Variable};
use oxsdatatypes::Decimal;
use spareval::{QueryEvaluationError, QueryResults};
use spargebra::algebra::{Function, GraphPattern};
use spargebra::term::GroundTerm;

use super::arithmetic;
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
            let mut bindings = Vec::new();
            for row in (start..inputs.len()).take(BATCH).map(|index| inputs.row(index)) {
                let cell = |variable| inputs.position(variable).map_or(Cell::Unbound, |at| row[at]);
                let whole = formula.evaluated.iter().map(|&v| ground(plan, cells, cell(v)));
                let spelt =
                    formula.spellings.iter().map(|s| Ok(spell(cells, &s.function, cell(s.of))));
                bindings.push(whole.chain(spelt).collect::<Result<_, _>>()?);
            }
            let spellings = formula.spellings.iter().map(|spelling| spelling.name.clone());
            let variables = formula.evaluated.iter().map(name).chain(spellings).collect();
            let data = GraphPattern::Values { variables, bindings };
            let (variable, expression) = (outcome.clone(), (*formula.tree).clone());
            let pattern = GraphPattern::Extend { inner: data.into(), variable, expression };
            for [value] in select(plan, pattern, [outcome.clone()])? {
                values.push(value.map_or(Cell::Unbound, |term| cells.made(term)));
            }
        }
        Ok(values)
    })
}

pub fn ground(plan: &Plan, cells: &Cells, cell: Cell) -> Result<Option<GroundTerm>, Error> {
    if let Some(TermRef::Literal(literal)) = cells.get(cell) {
        require_computable(plan, literal)?;
    }
    Ok(cells.owned(cell).and_then(|term| term.try_into().ok()))
}

pub fn spell(cells: &Cells, function: &Function, cell: Cell) -> Option<GroundTerm> {
    Some(match (function, cells.get(cell)?) {
        (Function::Str, TermRef::NamedNode(iri)) => Literal::from(iri.as_str()).into(),
        (Function::Str, TermRef::Literal(literal)) => Literal::from(literal.value()).into(),
        (_, TermRef::Literal(literal)) => literal.datatype().into_owned().into(),
        _ => return None,
    })
}

/// Whether this is a number that the evaluator cannot hold, and would take for an ill-formed one.
pub fn is_too_long(literal: LiteralRef) -> bool {
    const INTEGERS: [NamedNodeRef; 6] = [
        xsd::INTEGER,
        xsd::UNSIGNED_LONG,
        xsd::POSITIVE_INTEGER,
        xsd::NEGATIVE_INTEGER,
        xsd::NON_POSITIVE_INTEGER,
        xsd::NON_NEGATIVE_INTEGER,
    ];
    let text = literal.value();
    let is_written_with = |others: &[u8]| {
        text.bytes().all(|byte| byte.is_ascii_digit() || others.contains(&byte))
            && text.parse::<f64>().is_ok()
    };
    match literal.datatype() {
        _ if text.len() < 19 => false,
        xsd::DECIMAL => is_written_with(b"+-.") && text.parse::<Decimal>().is_err(),
        datatype => {
            INTEGERS.contains(&datatype) && is_written_with(b"+-") && text.parse::<i64>().is_err()
        }
    }
}

pub fn require_computable(plan: &Plan, literal: LiteralRef) -> Result<(), Error> {
    match is_too_long(literal) {
        true => Err(past_limit(plan, &format!("the number {:.60}", literal.value()))),
        false => Ok(()),
    }
}

pub fn past_limit(plan: &Plan, number: &str) -> Error {
    let cause = format!(
        "{number} is past the limit of expressions (64-bit integers; decimals with 20 \
         digits before the point and 18 after it); compute with xsd:double(STR(…))"
    );
    Error::limit(&plan.file, cause)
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
    let (has_overflowed, nothing) = (Arc::default(), Dataset::new());
    let evaluator = arithmetic::evaluator(&has_overflowed).without_optimizations();
    let QueryResults::Solutions(solutions) =
        evaluator.prepare(&query).execute(&nothing).map_err(refusal)?
    else {
        unreachable!("a SELECT query has solutions")
    };
    let row =
        |solution: spareval::QuerySolution| std::array::from_fn(|at| solution.get(at).cloned());
    let rows = solutions.map(|solution| solution.map(row).map_err(refusal)).collect();
    if has_overflowed.load(Ordering::Relaxed) { Err(past_limit(plan, "a result")) } else { rows }
}
