//! The template of a `CONSTRUCT` query.

use rustc_hash::FxHashMap;
use spargebra::term::{TermPattern, TriplePattern};

use super::Planner;
use super::scan::TAG;
use crate::sparql::construct::Part;
use crate::sparql::plan::Variable;

impl Planner<'_> {
    /// The triples, and the variables that their columns stand for.
    pub(super) fn template(
        &mut self,
        triples: Vec<TriplePattern>,
    ) -> (Vec<[Part; 3]>, Vec<Variable>) {
        let (mut columns, mut blanks) = (Vec::new(), FxHashMap::default());
        let mut part = |term| match term {
            TermPattern::NamedNode(iri) => Part::Constant(iri.into()),
            TermPattern::Literal(literal) => Part::Constant(literal.into()),
            TermPattern::BlankNode(blank) => {
                let next = blanks.len();
                Part::Blank(*blanks.entry(blank).or_insert(next))
            }
            TermPattern::Variable(variable) => {
                let variable = self.variable(&variable);
                Part::Column(columns.iter().position(|&own| own == variable).unwrap_or_else(|| {
                    columns.push(variable);
                    columns.len() - 1
                }))
            }
        };
        let triples = triples.into_iter().map(|t| [t.subject, t.predicate.into(), t.object]);
        let is_tag =
            |term: &TermPattern| matches!(term, TermPattern::NamedNode(iri) if *iri == TAG);
        let template = triples.filter(|t| !is_tag(&t[1])).map(|t| t.map(&mut part)).collect();
        (template, columns)
    }
}
