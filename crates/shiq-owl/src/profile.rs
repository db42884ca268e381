//! The size of an ontology, and the logic that it uses.

use rustc_hash::FxHashSet;

use crate::model::{Kind, Met, Node, Term, Terms, Walk, vocabulary as v};
use crate::{Logic, Ontology};

/// The size of an ontology, and the logic that it uses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// The files that were read, imports included.
    pub files: Vec<String>,
    /// Named classes, without `owl:Thing` and `owl:Nothing`.
    pub classes: usize,
    /// Object properties.
    pub object_properties: usize,
    /// Data properties.
    pub data_properties: usize,
    /// Named individuals.
    pub individuals: usize,
    /// Logical axioms about classes and properties.
    pub schema_axioms: usize,
    /// Logical axioms about individuals.
    pub assertions: usize,
    /// The usual name of the description logic, such as `ALCHIF` or `SROIQ(D)`.
    pub logic: String,
    /// The smallest [`Logic`] that accepts all of it, if any does.
    pub needs: Option<Logic>,
}

impl Ontology {
    /// Counts what the ontology holds, set aside or not. It does not reason.
    pub fn profile(&self) -> Profile {
        let (mut walk, mut features) = (Walk::new(&self.terms), Features::default());
        let (mut data_properties, mut schema_axioms, mut assertions) = (FxHashSet::default(), 0, 0);
        for (_, axiom) in
            self.axioms.iter(&self.terms).filter(|(_, axiom)| !axiom.kind.is_annotation_axiom())
        {
            assertions += usize::from(axiom.kind.is_assertion());
            schema_axioms += usize::from(!axiom.kind.is_assertion() && !axiom.kind.is_entity());
            walk.visit(axiom, &mut |met| match met {
                Met::Node(node) => features.note(node, &self.terms),
                Met::Entity(Kind::DataProperty, iri) => {
                    data_properties.insert(iri);
                    features.data |= !axiom.kind.is_entity();
                }
                Met::Entity(_, iri) => {
                    features.complement |= iri == v::OWL_NOTHING && !axiom.kind.is_entity()
                }
            });
        }
        let is_own = |property: &&Term| !v::is_top_or_bottom_property(**property);
        Profile {
            files: self.documents.iter().map(|document| document.name.clone()).collect(),
            classes: self.classes().len(),
            object_properties: self.signature.roles.keys().filter(is_own).count(),
            data_properties: data_properties.iter().filter(is_own).count(),
            individuals: self.individuals().count(),
            schema_axioms,
            assertions,
            logic: features.name(),
            needs: [Logic::Shiq, Logic::Dl].into_iter().find(|&logic| self.fits(logic)),
        }
    }
}

#[derive(Default)]
struct Features {
    /// Anything beyond the intersections and existentials of EL.
    complement: bool,
    transitive: bool,
    hierarchy: bool,
    complex_roles: bool,
    nominals: bool,
    inverses: bool,
    functional: bool,
    counting: bool,
    qualified: bool,
    data: bool,
}

impl Features {
    fn note(&mut self, node: Node, terms: &Terms) {
        use Kind::*;
        match node.kind {
            ObjectUnionOf
            | ObjectComplementOf
            | ObjectAllValuesFrom
            | DisjointClasses
            | DisjointUnion
            | ObjectPropertyRange
            | NegativeObjectPropertyAssertion => self.complement = true,
            TransitiveObjectProperty => self.transitive = true,
            SubObjectPropertyOf if terms.kind(node.operands[0]) == Some(ObjectPropertyChain) => {
                match crate::translate::excluded(node, terms, Logic::Shiq) {
                    Some(_) => self.complex_roles = true,
                    None => self.transitive = true,
                }
            }
            SubObjectPropertyOf | EquivalentObjectProperties => {
                self.hierarchy |= node.operands.last() != Some(&v::OWL_TOP_OBJECT_PROPERTY)
            }
            ObjectHasSelf
            | ReflexiveObjectProperty
            | IrreflexiveObjectProperty
            | AsymmetricObjectProperty
            | DisjointObjectProperties => {
                self.complex_roles = true;
            }
            ObjectOneOf | ObjectHasValue => self.nominals = true,
            ObjectInverseOf | InverseObjectProperties | SymmetricObjectProperty => {
                self.inverses = true
            }
            FunctionalObjectProperty => self.functional = true,
            InverseFunctionalObjectProperty => (self.functional, self.inverses) = (true, true),
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality => {
                self.counting = true;
                self.qualified |=
                    node.operands.get(2).is_some_and(|&filler| filler != v::OWL_THING);
            }
            _ => {}
        }
    }

    fn name(&self) -> String {
        let first =
            |choices: &[(bool, &'static str)]| choices.iter().find(|c| c.0).map_or("", |c| c.1);
        let counting =
            first(&[(self.qualified, "Q"), (self.counting, "N"), (self.functional, "F")]);
        let is_el = !self.complement && counting.is_empty();
        [
            first(&[(self.transitive || self.complex_roles, "S"), (is_el, "EL"), (true, "ALC")]),
            first(&[(self.complex_roles, "R"), (self.hierarchy, "H")]),
            first(&[(self.nominals, "O")]),
            first(&[(self.inverses, "I")]),
            counting,
            first(&[(self.data, "(D)")]),
        ]
        .concat()
    }
}
