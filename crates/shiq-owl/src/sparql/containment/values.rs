//! Data properties in containment, where a value may be unknown: each property becomes a role, and
//! each value an individual that nothing else touches.
//!
//! All that follows this way is true. A model gives a true counter-example if each unknown value
//! can be chosen unlike all others, or if the containing query never compares values.
//!
//! Restrictions would not see those individuals, and nominals and keys would bind them. So with any
//! of these an atom becomes a data restriction, which cannot share an unknown value.

use std::collections::{BTreeMap, BTreeSet};

use shiq_core::{Attribute, AxiomId, Concept, Individual, Role};
use shiq_values::Range;

use super::branches::Branch;
use super::translate::{Translation, Translator};
use crate::model::{Kind, Term, vocabulary as v};
use crate::sparql::cells::Cell;
use crate::sparql::plan::{Plan, Slot};
use crate::translate::Needs;
use crate::translate::literals::{Meaning, shared_values};
use crate::{Error, Ontology};

#[derive(Default)]
pub struct Values {
    roles: BTreeMap<Cell, Role>,
    nodes: BTreeMap<Cell, Individual>,
    /// Whether the query that was translated last selects a value, joins on one or states one.
    pub are_compared: bool,
    /// Whether atoms become data restrictions.
    pub are_restrictions: bool,
    /// For the properties that only the queries have.
    attributes: BTreeMap<Cell, Attribute>,
}

/// The ontology's data properties that the queries name, if their atoms must become restrictions.
pub fn needs(ontology: &Ontology, plans: [&Plan; 2]) -> Option<Needs> {
    let Ontology { terms, signature, axioms, .. } = ontology;
    if signature.has_plain_data() {
        return None;
    }
    let iris =
        plans.iter().flat_map(|plan| &plan.constants).filter_map(|constant| match constant {
            oxrdf::Term::NamedNode(iri) => terms.find_iri(iri.as_str()),
            _ => None,
        });
    let stated = axioms.iter(terms).filter(|(_, axiom)| axiom.kind == Kind::DataPropertyAssertion);
    let all = stated.map(|(_, axiom)| axiom.operands[0]).chain(signature.data.names());
    let named = BTreeSet::from_iter(iris);
    let needs = Needs::values_of(all.filter(|property| named.contains(property)));
    let is_restricted = needs.properties.iter().any(|&p| signature.data.is_restricted(p));
    (is_restricted || signature.ties_strangers()).then_some(needs)
}

/// Whether a datatype can run out of values, alone or where it meets another.
fn is_small(datatype: Term) -> bool {
    datatype == v::XSD_BOOLEAN
        || (v::XSD_NON_POSITIVE_INTEGER..=v::XSD_UNSIGNED_BYTE).contains(&datatype)
            && ![v::XSD_POSITIVE_INTEGER, v::XSD_LONG, v::XSD_INT].contains(&datatype)
}

impl Translator<'_> {
    /// The things that have the object as a value.
    pub(super) fn restriction(
        &mut self,
        (plan, constants, branch): (&Plan, &[Cell], &Branch),
        property: Cell,
        object: Slot,
    ) -> Result<Concept, Error> {
        let ends = branch.triples.iter().flat_map(|triple| [triple.0, triple.2]);
        let uses = ends.chain(branch.head.iter().copied()).filter(|&slot| slot == object).count();
        let range = match object {
            Slot::Variable(_) if uses == 1 => Range::all(),
            Slot::Constant(c) if let Meaning::Known(value) = self.cells.meaning(constants[c]) => {
                Range::one_of([value])
            }
            _ => {
                return Err(plan.refusal(
                    "with nominals, keys or data restrictions, each value must be a literal of \
                     OWL 2's datatypes, or a variable that is used once and is not selected",
                ));
            }
        };
        let (own, kb) = (
            property.name().and_then(|p| self.ontology.signature.data.attribute(p)),
            &mut self.out.kb,
        );
        let attribute = own.unwrap_or_else(|| {
            *self.values.attributes.entry(property).or_insert_with(|| kb.add_attribute())
        });
        Ok(kb.concepts().values(1, attribute, &range))
    }

    pub(super) fn value_role(&mut self, property: Cell) -> Role {
        self.values.roles.get(&property).copied().unwrap_or_else(|| {
            let role = self.new_role(property);
            self.values.roles.insert(property, role);
            role
        })
    }

    pub(super) fn value_node(&mut self, literal: Cell) -> Individual {
        let value = self.cells.value(literal);
        self.values.nodes.get(&value).copied().unwrap_or_else(|| {
            let node = self.new_individual(literal);
            self.values.nodes.insert(value, node);
            node
        })
    }

    /// Adds what the ontology says of data properties, if the queries have any.
    pub fn finish(mut self, containing: &Plan) -> Result<Translation, Error> {
        if self.values.roles.is_empty() {
            return Ok(self.out);
        }
        let (ontology, data) = (self.ontology, &self.ontology.signature.data);
        let mut asked = self.values.roles.keys().filter_map(|property| property.name());
        self.out.has_few_values =
            self.values.are_compared && asked.any(|p| data.ranges(p).into_iter().any(is_small));
        for (_, axiom) in ontology.axioms.iter(&ontology.terms) {
            if let (Kind::DataPropertyAssertion, &[property, subject, literal]) =
                (axiom.kind, axiom.operands)
                && let Some(subject) = ontology.signature.individual(subject)
                && (data.get(property).is_some()
                    || self.values.roles.contains_key(&Cell::Stored(property)))
            {
                let literal = self.cells.stored(literal);
                let (role, node) =
                    (self.value_role(Cell::Stored(property)), self.value_node(literal));
                self.out.kb.assert_role(subject, role, node, AxiomId::SUPPOSED);
            }
        }
        if self.values.nodes.keys().any(|&value| self.cells.is_incomparable(value)) {
            return Err(containing.refusal("a literal that may matter is XML, or is ill-formed"));
        }
        let mut datatypes = BTreeMap::new();
        for property in BTreeSet::from_iter(data.names()) {
            self.add_property_axioms(property, &mut datatypes);
        }
        self.add_datatype_axioms(&datatypes);
        Ok(self.out)
    }

    fn add_property_axioms(&mut self, property: Term, datatypes: &mut BTreeMap<Term, Concept>) {
        let (data, role) = (&self.ontology.signature.data, self.value_role(Cell::Stored(property)));
        for (above, entry) in data.ancestors(property) {
            let (above, kb) = (self.value_role(Cell::Stored(above)), &mut self.out.kb);
            let has_value = kb.concepts().some(role, Concept::TOP);
            kb.add_inclusion(has_value, entry.has_value, AxiomId::SUPPOSED);
            if above != role {
                kb.add_role_inclusion(role, above, AxiomId::SUPPOSED);
            } else if !entry.functional.is_empty() {
                let at_most_one = kb.concepts().at_most(1, role, Concept::TOP);
                kb.add_inclusion(Concept::TOP, at_most_one, AxiomId::SUPPOSED);
            }
        }
        for datatype in data.ranges(property).into_iter().filter(|&d| v::is_binding_range(d)) {
            let concepts = self.out.kb.concepts();
            let members = *datatypes.entry(datatype).or_insert_with(|| concepts.fresh_name());
            let range = concepts.only(role, members);
            self.out.kb.add_inclusion(Concept::TOP, range, AxiomId::SUPPOSED);
        }
    }

    /// Datatypes of the map that overlap two by two all share a value, so pairs are enough.
    fn add_datatype_axioms(&mut self, datatypes: &BTreeMap<Term, Concept>) {
        let kb = &mut self.out.kb;
        for (&one, &members) in datatypes {
            for (_, &others) in
                datatypes.range(..one).filter(|other| shared_values(&[one, *other.0]) == 0)
            {
                kb.add_disjoint(&[members, others], AxiomId::SUPPOSED);
            }
        }
        let mut known = Vec::new();
        for (&literal, &node) in &self.values.nodes {
            let meaning @ Meaning::Known(_) = self.cells.meaning(literal) else { continue };
            let outside = datatypes.iter().filter(|datatype| meaning.violates(*datatype.0));
            outside.for_each(|(_, &members)| kb.assert_concept(node, !members, AxiomId::SUPPOSED));
            known.push(node);
        }
        if known.len() > 1 {
            kb.assert_different(&known, AxiomId::SUPPOSED);
        }
    }
}
