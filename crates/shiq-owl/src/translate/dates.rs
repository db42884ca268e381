//! When `xsd:date` has values.
//!
//! It is outside OWL 2's map, so it is opaque, and SHIQ's input never clashes over a date. But
//! published ontologies put bounds on dates. So once a restriction or a data range mentions the
//! datatype, or a rule looks at values, its literals are dates for every property.

use rustc_hash::FxHashSet;
use shiq_core::KnowledgeBase;
use shiq_values::Datatype;

use super::Signature;
use crate::model::{Axioms, Kind, Met, Node, Term, Terms, Walk};

pub(super) fn is_date(term: Term, terms: &Terms) -> bool {
    let datatype = if term.is_literal() { terms.literal(term).datatype } else { term };
    datatype.is_iri() && terms.text(datatype) == Datatype::Date.iri()
}

/// Whether this part of an axiom or of a question makes dates compare.
pub fn compares_dates(node: Node, terms: &Terms) -> bool {
    use Kind::*;
    let looks_at_values = (DataSomeValuesFrom..=DataExactCardinality).contains(&node.kind)
        || matches!(
            node.kind,
            DataIntersectionOf
                | DataUnionOf
                | DataComplementOf
                | DataOneOf
                | DatatypeRestriction
                | DatatypeDefinition
                | NegativeDataPropertyAssertion
        );
    // A union or an intersection of one operand is that operand, and may be a range in SHIQ.
    let is_wrapper = matches!((node.kind, node.operands), (DataIntersectionOf | DataUnionOf, [_]));
    looks_at_values
        && !is_wrapper
        && node.operands.iter().any(|&operand| is_date(terms.unwrapped(operand), terms))
}

pub(super) fn any_compares_dates(axioms: &Axioms, terms: &Terms) -> bool {
    let (mut walk, mut found) = (Walk::new(terms), false);
    if terms.find_iri(Datatype::Date.iri()).is_some() {
        for (_, axiom) in axioms.iter(terms) {
            walk.visit(axiom, &mut |met| {
                found |= matches!(met, Met::Node(node) if compares_dates(node, terms));
            });
        }
    }
    found
}

impl Signature {
    /// Makes attributes of the properties whose range or functionality a date could violate.
    pub(super) fn expose_dates(&mut self, axioms: &Axioms, terms: &Terms, kb: &mut KnowledgeBase) {
        if terms.find_iri(Datatype::Date.iri()).is_none() {
            return;
        }
        let mut seen = FxHashSet::default();
        for (_, axiom) in axioms.iter(terms) {
            if let (Kind::DataPropertyAssertion, &[property, _, last])
            | (Kind::DataPropertyRange, &[property, last]) = (axiom.kind, axiom.operands)
                && is_date(terms.unwrapped(last), terms)
                && seen.insert(property)
                && self.data.is_constrained(property)
            {
                self.make_attribute(property, kb);
            }
        }
    }
}
