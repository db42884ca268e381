//! The clauses that state axioms. Each function says whether its clause was one.

use super::Reader;
use super::clause::Clause;
use super::tags;
use super::value::Value;
use crate::model::{Kind, Term};
use crate::syntax::{Fault, parse_number};

/// The qualifiers that are part of an axiom.
pub const LOGICAL_QUALIFIERS: &[&str] = &[
    "cardinality",
    "minCardinality",
    "maxCardinality",
    "all_only",
    "all_some",
    "gci_relation",
    "gci_filler",
];
const OF_RESTRICTIONS: &[&str] = LOGICAL_QUALIFIERS.split_at(5).0;
const OF_SUBJECTS: &[&str] = LOGICAL_QUALIFIERS.split_at(5).1;

pub fn characteristic(tag: &str) -> Option<Kind> {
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

impl<'a> Reader<'a> {
    fn compound(&mut self, kind: Kind, operands: &[Term]) -> Term {
        self.content.terms.compound(kind, operands)
    }

    fn state_clause(
        &mut self,
        kind: Kind,
        operands: &[Term],
        value: &Value,
    ) -> Result<bool, Fault> {
        let annotations = self.notes(value);
        self.state(kind, operands, &annotations);
        Ok(true)
    }

    /// Warns of each qualifier that seems meant to change the axiom, but is not among `heeded`.
    fn check_qualifiers(&mut self, value: &Value, heeded: &[&str], clause: Clause) {
        for &(key, _) in value.qualifiers.iter().filter(|(key, _)| !heeded.contains(key)) {
            if tags::nearest(key, LOGICAL_QUALIFIERS).is_some() {
                let cause = format!("the qualifier `{key}` has no effect on this `{}`", clause.tag);
                self.content.warnings.add(clause.at, cause);
            }
        }
    }

    pub(super) fn term_clause(
        &mut self,
        mut class: Term,
        clause: Clause<'a>,
    ) -> Result<bool, Fault> {
        if matches!(clause.tag, "intersection_of" | "union_of") {
            self.defining.push((class, clause));
            return Ok(true);
        }
        let (value, at) = (clause.words()?, clause.at);
        let (kind, other) = match (clause.tag, &value.words[..]) {
            ("is_a", &[id]) => (Kind::SubClassOf, self.entity(id, at)?),
            ("equivalent_to", &[id]) => (Kind::EquivalentClasses, self.entity(id, at)?),
            ("disjoint_from", &[id]) => (Kind::DisjointClasses, self.entity(id, at)?),
            ("relationship", &[relation, ref rest @ ..]) => {
                let property = self.entity(relation, at)?;
                match rest {
                    _ if self.is_metadata(property) => return Ok(false),
                    [_] => (Kind::SubClassOf, self.restriction(property, &value, clause)?),
                    _ => return Err(clause.malformed()),
                }
            }
            _ => return Err(clause.malformed()),
        };
        let heeded = if clause.tag == "relationship" { LOGICAL_QUALIFIERS } else { OF_SUBJECTS };
        self.check_qualifiers(&value, heeded, clause);
        match (value.qualifier("gci_relation"), value.qualifier("gci_filler")) {
            (Some(relation), Some(filler)) => {
                let operands = [self.entity(relation, at)?, self.entity(filler, at)?];
                let condition = self.compound(Kind::ObjectSomeValuesFrom, &operands);
                class = self.compound(Kind::ObjectIntersectionOf, &[class, condition]);
            }
            (None, None) => {}
            _ => return Err(Fault::syntax(at, "`gci_relation` and `gci_filler` go together")),
        }
        self.state_clause(kind, &[class, other], &value)
    }

    /// A term's `intersection_of` clauses are one definition, and so are its `union_of` clauses.
    pub(super) fn definitions(&mut self) -> Result<(), Fault> {
        let mut defining = std::mem::take(&mut self.defining);
        let key = |(class, clause): &(Term, Clause)| (*class, clause.tag == "union_of");
        defining.sort_by_key(key);
        for clauses in defining.chunk_by(|a, b| key(a) == key(b)) {
            let (mut operands, mut annotations) = (Vec::new(), Vec::new());
            for &(_, clause) in clauses {
                let value = clause.words()?;
                let (operand, heeded) = match value.words[..] {
                    [id] => (self.entity(id, clause.at)?, &[][..]),
                    [relation, _] => {
                        let property = self.entity(relation, clause.at)?;
                        (self.restriction(property, &value, clause)?, OF_RESTRICTIONS)
                    }
                    _ => return Err(clause.malformed()),
                };
                self.check_qualifiers(&value, heeded, clause);
                operands.push(operand);
                annotations.extend(self.notes(&value));
            }
            let (class, is_union) = key(&clauses[0]);
            let kind = if is_union { Kind::ObjectUnionOf } else { Kind::ObjectIntersectionOf };
            let mut definition = self.compound(kind, &operands);
            if let Some(view) = self.view.map(|view| self.iri(view)) {
                definition = self.compound(Kind::ObjectSomeValuesFrom, &[view, definition]);
            }
            self.state(Kind::EquivalentClasses, &[class, definition], &annotations);
        }
        Ok(())
    }

    /// What a value of two words says: the identifier of `property`, and that of a class.
    fn restriction(
        &mut self,
        property: Term,
        value: &Value,
        clause: Clause,
    ) -> Result<Term, Fault> {
        let filler = self.entity(value.words[1], clause.at)?;
        let (mut parts, mut is_only, mut is_some) = (Vec::new(), false, false);
        for &(key, text) in &value.qualifiers {
            let holds =
                || text.to_ascii_lowercase().parse::<bool>().map_err(|_| clause.malformed());
            let kind = match key {
                "cardinality" => Kind::ObjectExactCardinality,
                "minCardinality" => Kind::ObjectMinCardinality,
                "maxCardinality" => Kind::ObjectMaxCardinality,
                _ => {
                    is_only |= key == "all_only" && holds()?;
                    is_some |= key == "all_some" && holds()?;
                    continue;
                }
            };
            let number = self.content.terms.number(parse_number(text, clause.at)?);
            parts.push(self.compound(kind, &[number, property, filler]));
        }
        let kinds: &[Kind] = match (is_only, is_some) {
            (false, false) if !parts.is_empty() => &[],
            _ if !parts.is_empty() => {
                let cause = "beside a cardinality, `all_only` and `all_some` have no effect";
                self.content.warnings.add(clause.at, cause);
                &[]
            }
            (true, true) => &[Kind::ObjectAllValuesFrom, Kind::ObjectSomeValuesFrom],
            (true, false) => &[Kind::ObjectAllValuesFrom],
            _ if self.class_level.contains(value.words[0]) => &[Kind::ObjectHasValue],
            _ => &[Kind::ObjectSomeValuesFrom],
        };
        parts.extend(kinds.iter().map(|&kind| self.compound(kind, &[property, filler])));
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
        if clause.tag == "relationship" {
            return Ok(false);
        }
        let value = clause.words()?;
        self.check_qualifiers(&value, &[], clause);
        if let Some(kind) = characteristic(clause.tag) {
            return match value.words[..] {
                ["true"] => self.state_clause(kind, &[property], &value),
                ["false"] => Ok(false),
                _ => Err(clause.malformed()),
            };
        }
        let others = value.words.iter().map(|id| self.entity(id, clause.at));
        let mut others = others.collect::<Result<Vec<Term>, Fault>>()?;
        let kind = match (clause.tag, others.len()) {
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
                let mut notes = self.notes(&value);
                if clause.tag == "equivalent_to_chain" && self.context.keeps_all() {
                    let yes = self.string("true");
                    notes.push(self.note("IAO:isReversiblePropertyChain", yes));
                }
                self.state(Kind::SubObjectPropertyOf, &[chain, property], &notes);
                return Ok(true);
            }
            ("intersection_of" | "union_of" | "disjoint_over", _) => {
                let (tag, words) = (clause.tag, value.words.join(" "));
                self.content.unmapped.push(format!("`{tag}: {words}` of the relation {id}"));
                return Ok(true);
            }
            _ => return Err(clause.malformed()),
        };
        self.state_clause(kind, &[property, others[0]], &value)
    }

    /// Of the axioms about relations, an annotation property can have only `is_a`.
    pub(super) fn metadata_clause(
        &mut self,
        property: Term,
        clause: Clause,
    ) -> Result<bool, Fault> {
        match clause.words() {
            Ok(value)
                if clause.tag == "is_a" && value.words.len() == 1 && self.context.keeps_all() =>
            {
                let parent = self.iri(value.words[0]);
                self.state_clause(Kind::SubAnnotationPropertyOf, &[property, parent], &value)
            }
            _ => Ok(false),
        }
    }

    pub(super) fn instance_clause(
        &mut self,
        individual: Term,
        clause: Clause,
    ) -> Result<bool, Fault> {
        let value = clause.words()?;
        self.check_qualifiers(&value, &[], clause);
        match (clause.tag, &value.words[..]) {
            ("instance_of", &[id]) => {
                let class = self.entity(id, clause.at)?;
                self.state_clause(Kind::ClassAssertion, &[class, individual], &value)
            }
            ("relationship" | "property_value", &[relation, id]) => {
                let property = self.entity(relation, clause.at)?;
                if self.is_metadata(property) {
                    return Ok(false);
                }
                let operands = [property, individual, self.entity(id, clause.at)?];
                self.state_clause(Kind::ObjectPropertyAssertion, &operands, &value)
            }
            _ => Err(clause.malformed()),
        }
    }

    /// An instance's `property_value` is an assertion if it links by a relation to an identifier.
    pub(super) fn instance_value(
        &mut self,
        individual: Term,
        clause: Clause,
    ) -> Result<bool, Fault> {
        let [relation, id] = clause.words().unwrap_or_default().words[..] else { return Ok(false) };
        let relation = self.iri(relation);
        if id.starts_with('"') || !self.is_metadata.contains_key(&relation) {
            return Ok(false);
        }
        self.instance_clause(individual, clause)
    }
}
