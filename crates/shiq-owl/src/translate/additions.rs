//! The assertions that can join a knowledge base without a new translation.
//!
//! Each gets just the statements that translating all the axioms would give it.

use shiq_core::{AxiomId, Concept, KnowledgeBase, Role};

use super::Signature;
use super::dates::is_date;
use super::literals::Meaning;
use crate::Ontology;
use crate::model::{Kind, Node, Term, vocabulary as v};

pub enum Addition {
    Nothing,
    Individual(Term),
    Member(Term, Concept),
    Edge(Term, Role, Term),
}

impl Addition {
    /// None if the axiom changes more than the data, or has a new class or property.
    pub fn of(axiom: Term, ontology: &mut Ontology) -> Option<Addition> {
        let Node { kind, operands } = ontology.terms.annotated(axiom).0;
        let signature = &ontology.signature;
        Some(match (kind, operands) {
            _ if kind.is_annotation_axiom() => Addition::Nothing,
            (_, &[first, ..]) if v::is_top_or_bottom_property(first) => return None,
            (Kind::NamedIndividual, &[a]) => Addition::Individual(a),
            (Kind::ClassAssertion, &[v::OWL_THING, a]) => Addition::Member(a, Concept::TOP),
            (Kind::ClassAssertion, &[class, a]) if class.is_iri() => {
                Addition::Member(a, ontology.reasoner.concepts().class(signature.class(class)?))
            }
            (Kind::ObjectPropertyAssertion, &[property, a, b]) => {
                Addition::Edge(a, *signature.roles.get(&property)?, b)
            }
            (Kind::DataPropertyAssertion, &[property, a, literal])
                if is_inert(ontology, property, literal) =>
            {
                match signature.data.get(property).filter(|_| signature.data.is_observed(property))
                {
                    Some(entry) => Addition::Member(a, entry.has_value),
                    None => Addition::Individual(a),
                }
            }
            _ => return None,
        })
    }

    pub fn state(&self, id: AxiomId, signature: &mut Signature, kb: &mut KnowledgeBase) {
        match *self {
            Addition::Nothing => {}
            Addition::Individual(a) => _ = signature.add_individual(a, kb),
            Addition::Member(a, concept) => {
                let a = signature.add_individual(a, kb);
                kb.assert_concept(a, concept, id);
            }
            Addition::Edge(a, role, b) => {
                let (a, b) = (signature.add_individual(a, kb), signature.add_individual(b, kb));
                kb.assert_role(a, role, b, id);
            }
        }
    }
}

/// Whether the property is known, and all that matters of the value is that there is one.
fn is_inert(ontology: &Ontology, property: Term, literal: Term) -> bool {
    let Ontology { terms, signature: Signature { data, datatypes, has_rules, logic, .. }, .. } =
        ontology;
    let meaning = Meaning::of(terms.literal(literal), *logic);
    let is_compared = *has_rules
        || data.attribute(property).is_some()
        || data.is_functional(property)
        || datatypes.has_dates && is_date(literal, terms);
    ontology.data_properties().contains(&property)
        && !is_compared
        && !matches!(meaning, Meaning::IllFormed(_))
        && !data.ranges(property).into_iter().any(|range| meaning.violates(range))
}
