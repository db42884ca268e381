//! The clauses that state axioms. Each function says whether its clause was one.

use super::Reader;
use super::clause::Clause;
use crate::model::{Kind, Term};
use crate::syntax::{Fault, parse_number};

fn characteristic(tag: &str) -> Option<Kind> {
    Some(match tag {
        "is_transitive" => Kind::TransitiveObjectProperty,
        "is_symmetric" => Kind::SymmetricObjectProperty,
        "is_asymmetric" => Kind::AsymmetricObjectProperty,
        "is_reflexive" => Kind::ReflexiveObjectProperty,
        "is_functional" => Kind::FunctionalObjectProperty,
        "is_inverse_functional" => Kind::InverseFunctionalObjectProperty,
        _ => return None,
    })
}

/// Whether the tag can state an axiom. OBO makes every other tag an annotation.
pub fn is_logical(tag: &str) -> bool {
    matches!(
        tag,
        "is_a"
            | "relationship"
            | "intersection_of"
            | "union_of"
            | "equivalent_to"
            | "disjoint_from"
            | "domain"
            | "range"
            | "inverse_of"
            | "transitive_over"
            | "holds_over_chain"
            | "equivalent_to_chain"
            | "disjoint_over"
            | "instance_of"
    ) || characteristic(tag).is_some()
}

impl Reader<'_> {
    fn compound(&mut self, kind: Kind, operands: &[Term]) -> Term {
        self.content.terms.compound(kind, operands)
    }

    fn state_clause(
        &mut self,
        kind: Kind,
        operands: &[Term],
        clause: Clause,
    ) -> Result<bool, Fault> {
        let annotations = self.qualifier_annotations(clause);
        self.state(kind, operands, &annotations);
        Ok(true)
    }

    pub(super) fn term_clause(&mut self, mut class: Term, clause: Clause) -> Result<bool, Fault> {
        let (kind, other) = match (clause.tag, &clause.words()[..]) {
            ("intersection_of" | "union_of", _) => return Ok(true),
            ("is_a", &[id]) => (Kind::SubClassOf, self.iri(id)),
            ("equivalent_to", &[id]) => (Kind::EquivalentClasses, self.iri(id)),
            ("disjoint_from", &[id]) => (Kind::DisjointClasses, self.iri(id)),
            ("relationship", &[relation, _]) if self.metadata.contains(relation) => {
                return Ok(false);
            }
            ("relationship", &[relation, id]) => {
                (Kind::SubClassOf, self.restriction(relation, id, clause)?)
            }
            _ => return Err(clause.malformed()),
        };
        match (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            (Some(relation), Some(filler)) => {
                let operands = [self.iri(relation), self.iri(filler)];
                let condition = self.compound(Kind::ObjectSomeValuesFrom, &operands);
                class = self.compound(Kind::ObjectIntersectionOf, &[class, condition]);
            }
            (None, None) => {}
            _ => {
                return Err(Fault::syntax(
                    clause.at,
                    "`gci_relation` and `gci_filler` go together",
                ));
            }
        }
        self.state_clause(kind, &[class, other], clause)
    }

    /// A term's `intersection_of` clauses are one definition, and so are its `union_of` clauses.
    pub(super) fn definitions(&mut self, class: Term, clauses: &[Clause]) -> Result<(), Fault> {
        for (tag, kind) in
            [("intersection_of", Kind::ObjectIntersectionOf), ("union_of", Kind::ObjectUnionOf)]
        {
            let mut operands = Vec::new();
            for &clause in clauses.iter().filter(|clause| clause.tag == tag) {
                operands.push(match clause.words()[..] {
                    [id] => self.iri(id),
                    [relation, id] => self.restriction(relation, id, clause)?,
                    _ => return Err(clause.malformed()),
                });
            }
            if !operands.is_empty() {
                let mut definition = self.compound(kind, &operands);
                if let Some(view) = self.view.map(|view| self.iri(view)) {
                    definition = self.compound(Kind::ObjectSomeValuesFrom, &[view, definition]);
                }
                self.state(Kind::EquivalentClasses, &[class, definition], &[]);
            }
        }
        Ok(())
    }

    fn restriction(&mut self, relation: &str, id: &str, clause: Clause) -> Result<Term, Fault> {
        let (property, filler) = (self.iri(relation), self.iri(id));
        let mut parts = Vec::new();
        for (key, value) in clause.qualifiers() {
            let kind = match key {
                "cardinality" => Kind::ObjectExactCardinality,
                "minCardinality" => Kind::ObjectMinCardinality,
                "maxCardinality" => Kind::ObjectMaxCardinality,
                _ => continue,
            };
            let number = self.content.terms.number(parse_number(value, clause.at)?);
            parts.push(self.compound(kind, &[number, property, filler]));
        }
        let holds = |key| clause.qualifier(key) == Some("true");
        if parts.is_empty() {
            if holds("all_only") {
                parts.push(self.compound(Kind::ObjectAllValuesFrom, &[property, filler]));
            }
            if !holds("all_only") && self.class_level.contains(relation) {
                parts.push(self.compound(Kind::ObjectHasValue, &[property, filler]));
            } else if !holds("all_only") || holds("all_some") {
                parts.push(self.compound(Kind::ObjectSomeValuesFrom, &[property, filler]));
            }
        }
        Ok(if let [only] = parts[..] {
            only
        } else {
            self.compound(Kind::ObjectIntersectionOf, &parts)
        })
    }

    pub(super) fn relation_clause(
        &mut self,
        id: &str,
        property: Term,
        clause: Clause,
    ) -> Result<bool, Fault> {
        let words = clause.words();
        if let Some(kind) = characteristic(clause.tag) {
            return match words[..] {
                ["true"] => self.state_clause(kind, &[property], clause),
                ["false"] => Ok(false),
                _ => Err(clause.malformed()),
            };
        }
        let mut others: Vec<Term> = words.iter().map(|id| self.iri(id)).collect();
        let kind = match (clause.tag, others.len()) {
            ("relationship", _) => return Ok(false),
            ("is_a", 1) => Kind::SubObjectPropertyOf,
            ("equivalent_to", 1) => Kind::EquivalentObjectProperties,
            ("disjoint_from", 1) => Kind::DisjointObjectProperties,
            ("inverse_of", 1) => Kind::InverseObjectProperties,
            ("domain", 1) => Kind::ObjectPropertyDomain,
            ("range", 1) => Kind::ObjectPropertyRange,
            ("transitive_over", 1) | ("holds_over_chain" | "equivalent_to_chain", 2..) => {
                if others.len() == 1 {
                    others.insert(0, property);
                }
                let chain = self.compound(Kind::ObjectPropertyChain, &others);
                return self.state_clause(Kind::SubObjectPropertyOf, &[chain, property], clause);
            }
            ("intersection_of" | "union_of" | "disjoint_over", _) => {
                self.content.unmapped.push(format!(
                    "`{}: {}` of the relation {id}",
                    clause.tag,
                    clause.value()
                ));
                return Ok(true);
            }
            _ => return Err(clause.malformed()),
        };
        self.state_clause(kind, &[property, others[0]], clause)
    }

    pub(super) fn instance_clause(
        &mut self,
        individual: Term,
        clause: Clause,
    ) -> Result<bool, Fault> {
        match (clause.tag, &clause.words()[..]) {
            ("instance_of", &[id]) => {
                let class = self.iri(id);
                self.state_clause(Kind::ClassAssertion, &[class, individual], clause)
            }
            ("relationship", &[relation, _]) if self.metadata.contains(relation) => Ok(false),
            ("relationship", &[relation, id]) => {
                let operands = [self.iri(relation), individual, self.iri(id)];
                self.state_clause(Kind::ObjectPropertyAssertion, &operands, clause)
            }
            _ => Err(clause.malformed()),
        }
    }
}
