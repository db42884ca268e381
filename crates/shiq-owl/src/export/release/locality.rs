//! The part of an ontology that makes its unsatisfiable classes so, as ROBOT extracts it.
//!
//! It is the ⊥-module of Cuenca Grau, Horrocks, Kazakov and Sattler, *Modular Reuse of Ontologies*
//! (JAIR 31, 2008). An axiom is *local* if it holds once every class and property outside the
//! signature is empty. The module takes in each axiom that is not, and its names, until none is
//! left. The reasoner's own modules are of the compiled axioms, and so are not ROBOT's.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::AxiomId;
use shiq_syntax::write::Header;

use super::{Edition, entity};
use crate::input::Document;
use crate::model::{Kind, Node, Shapes, Term, Terms, Walk, vocabulary as v};
use crate::{Error, Ontology};

type Entity = (Kind, Term);

/// The module of the unsatisfiable classes, with the declarations and annotations of its entities.
/// If there are imports, each axiom says which ontologies state it.
pub fn unsatisfiable_module(ontology: &mut Ontology) -> Result<Edition<'_>, Error> {
    let hierarchy = ontology.reasoner.classify()?;
    let Ontology { terms, documents, axioms, signature, .. } = &mut *ontology;
    let seeds = hierarchy.unsatisfiable().iter().map(|class| signature.classes[class.index()].1);
    let mut module = Module {
        terms,
        signature: seeds.map(|name| (Kind::Class, name)).collect(),
        values: FxHashMap::default(),
    };
    let mut stated = module.extract(axioms);
    let header = Header::new(terms, documents, false);
    let mut added = Vec::new();
    if documents.iter().any(|document| document.is_import) {
        added = with_sources(terms, documents, axioms, &std::mem::take(&mut stated));
    }
    Ok(Edition { ontology, header, stated, added })
}

/// The axioms, each with an `rdfs:isDefinedBy` for every document that states it.
fn with_sources(
    terms: &mut Terms,
    documents: &[Document],
    axioms: &crate::model::Axioms,
    ids: &[AxiomId],
) -> Vec<Term> {
    let sources = Vec::from_iter(documents.iter().map(|document| {
        let iri = |at| document.own_iris(terms).get(at).map(|&iri| terms.text(iri));
        let text = match (iri(0), iri(1).unwrap_or("null")) {
            (Some(iri), version) => {
                format!("OntologyID(OntologyIRI(<{iri}>) VersionIRI(<{version}>))")
            }
            (None, _) => document.name.clone(),
        };
        let text = terms.string_literal(&text, "");
        terms.compound(Kind::Annotation, &[v::RDFS_IS_DEFINED_BY, text])
    }));
    let mut shapes = Shapes::new(terms);
    let numbers = Vec::from_iter(ids.iter().map(|&id| {
        let Node { kind, operands } = axioms.get(terms, id);
        shapes.of_compound(kind, operands)
    }));
    let mut stating: FxHashMap<usize, Vec<Term>> = FxHashMap::default();
    for (&id, &number) in ids.iter().zip(&numbers) {
        let (all, own) = (stating.entry(number).or_default(), sources[axioms.document(id)]);
        all.extend((!all.contains(&own)).then_some(own));
    }
    let annotated = ids.iter().zip(&numbers).map(|(&id, number)| {
        let Node { kind, operands } = axioms.get(terms, id);
        let (operands, own) = (operands.to_vec(), axioms.annotations(terms, id.0).to_vec());
        let plain = terms.compound(kind, &operands);
        terms.compound(Kind::Annotated, &[&[plain][..], &own, &stating[number]].concat())
    });
    annotated.collect()
}

struct Module<'a> {
    terms: &'a Terms,
    signature: FxHashSet<Entity>,
    /// The values of the compounds in the axiom under test, which RDF can share exponentially.
    values: FxHashMap<Term, Option<bool>>,
}

impl Module<'_> {
    /// The ids, in order.
    fn extract(&mut self, axioms: &crate::model::Axioms) -> Vec<AxiomId> {
        let terms = self.terms;
        let entities = |id: AxiomId| {
            let (mut walk, mut found) = (Walk::new(terms), Vec::new());
            let annotations = Node { kind: Kind::List, operands: axioms.annotations(terms, id.0) };
            for node in [axioms.get(terms, id), annotations] {
                walk.visit(node, &mut |met| found.extend(entity(met)));
            }
            found
        };
        let logical = axioms.iter(terms).filter(|(_, axiom)| !axiom.kind.is_annotation_axiom());
        let mut pending = Vec::from_iter(logical.map(|(id, _)| id));
        let mut naming: FxHashMap<Entity, Vec<AxiomId>> = FxHashMap::default();
        for &id in &pending {
            entities(id).into_iter().for_each(|entity| naming.entry(entity).or_default().push(id));
        }
        let mut inside = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if !inside.contains(&id) && !self.is_local(axioms.get(terms, id)) {
                inside.insert(id);
                for entity in entities(id).into_iter().filter(|&it| self.signature.insert(it)) {
                    pending.extend(&naming[&entity]);
                }
            }
        }
        let names = FxHashSet::from_iter(self.signature.iter().map(|entity| entity.1));
        let belongs = |&(id, Node { kind, operands }): &(AxiomId, Node)| match kind {
            Kind::AnnotationAssertion => operands[1].is_iri() && names.contains(&operands[1]),
            Kind::SameIndividual | Kind::DifferentIndividuals => {
                operands.iter().any(|&name| self.signature.contains(&(Kind::NamedIndividual, name)))
            }
            _ if kind.is_entity() => self.signature.contains(&(kind, operands[0])),
            _ => inside.contains(&id),
        };
        axioms.iter(terms).filter(belongs).map(|(id, _)| id).collect()
    }

    /// Whether the property, the inverse or the chain is empty.
    fn is_empty(&self, property: Term) -> bool {
        let has = |kind| self.signature.contains(&(kind, property));
        match property {
            v::OWL_TOP_OBJECT_PROPERTY | v::OWL_TOP_DATA_PROPERTY => false,
            _ if property.is_name() => !has(Kind::ObjectProperty) && !has(Kind::DataProperty),
            _ => self.terms.node(property).operands.iter().any(|&part| self.is_empty(part)),
        }
    }

    fn is_local(&mut self, Node { kind, operands }: Node) -> bool {
        use Kind::*;
        self.values.clear();
        let filled = |this: &Self| operands.iter().filter(|&&it| !this.is_empty(it)).count();
        match (kind, operands) {
            (SubClassOf, &[sub, sup]) => self.is(sub, false) || self.is(sup, true),
            (EquivalentClasses, _) => self.are(operands, false) || self.are(operands, true),
            (DisjointClasses, _) => operands.iter().filter(|&&c| !self.is(c, false)).count() < 2,
            (DisjointUnion, _) => self.are(operands, false),
            (ClassAssertion, &[class, _]) => self.is(class, true),
            (
                ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain,
                &[property, class],
            ) => self.is_empty(property) || self.is(class, true),
            (DataPropertyRange, &[_, v::RDFS_LITERAL]) => true,
            (
                EquivalentObjectProperties | EquivalentDataProperties | InverseObjectProperties,
                _,
            ) => filled(self) == 0,
            (DisjointObjectProperties | DisjointDataProperties, _) => filled(self) < 2,
            // ROBOT leaves out every key and every definition, though a class may need one to be empty.
            (HasKey, &[class, objects, data]) => {
                self.is(class, false) || self.is_empty(objects) || self.is_empty(data)
            }
            (DatatypeDefinition, _) => !self.signature.contains(&(Datatype, operands[0])),
            (
                ReflexiveObjectProperty
                | ObjectPropertyAssertion
                | DataPropertyAssertion
                | DLSafeRule,
                _,
            ) => false,
            (SameIndividual | DifferentIndividuals, _) => true,
            _ => kind.is_entity() || self.is_empty(operands[0]),
        }
    }

    fn are(&mut self, classes: &[Term], value: bool) -> bool {
        classes.iter().all(|&class| self.is(class, value))
    }

    /// Whether the class holds everything, or for `false` nothing, by its form.
    fn is(&mut self, class: Term, value: bool) -> bool {
        self.value(class) == Some(value)
    }

    fn value(&mut self, class: Term) -> Option<bool> {
        match class {
            v::OWL_THING => return Some(true),
            v::OWL_NOTHING => return Some(false),
            _ if class.is_name() => {
                return (!self.signature.contains(&(Kind::Class, class))).then_some(false);
            }
            _ => {}
        }
        if let Some(&known) = self.values.get(&class) {
            return known;
        }
        let value = self.value_of_node(self.terms.node(class));
        *self.values.entry(class).or_insert(value)
    }

    fn value_of_node(&mut self, Node { kind, operands }: Node) -> Option<bool> {
        use Kind::*;
        match (kind, operands) {
            (ObjectIntersectionOf | ObjectUnionOf, _) => {
                let decisive = kind == ObjectUnionOf;
                match operands.iter().any(|&class| self.is(class, decisive)) {
                    true => Some(decisive),
                    false => self.are(operands, !decisive).then_some(!decisive),
                }
            }
            (ObjectComplementOf, &[class]) => self.value(class).map(|value| !value),
            (ObjectOneOf, _) => operands.is_empty().then_some(false),
            (ObjectSomeValuesFrom, &[property, class]) => {
                (self.is_empty(property) || self.is(class, false)).then_some(false)
            }
            (ObjectAllValuesFrom, &[property, class]) => {
                (self.is_empty(property) || self.is(class, true)).then_some(true)
            }
            (DataAllValuesFrom, &[property, range]) => {
                (self.is_empty(property) || range == v::RDFS_LITERAL).then_some(true)
            }
            (ObjectHasValue | ObjectHasSelf | DataSomeValuesFrom | DataHasValue, _) => {
                self.is_empty(operands[0]).then_some(false)
            }
            // A cardinality.
            _ => {
                let is_zero = self.terms.number_value(operands[0]) == 0;
                let class = operands.get(2).filter(|_| kind < DataSomeValuesFrom);
                let counts_nothing =
                    self.is_empty(operands[1]) || class.is_some_and(|&class| self.is(class, false));
                match kind {
                    ObjectMinCardinality | DataMinCardinality if is_zero => Some(true),
                    ObjectMaxCardinality | DataMaxCardinality => counts_nothing.then_some(true),
                    _ => counts_nothing.then_some(is_zero),
                }
            }
        }
    }
}
