//! What kind of thing each name is, from its declarations and its uses in all the documents.

use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::Parts;
use crate::input::Document;
use crate::model::{Axioms, Kind, Met, Term, Terms, Walk, vocabulary as v};

pub type Flags = u16;

pub const CLASS: Flags = 1;
pub const DATATYPE: Flags = 1 << 1;
pub const INDIVIDUAL: Flags = 1 << 2;
pub const DECLARED_OBJECT: Flags = 1 << 3;
pub const DECLARED_DATA: Flags = 1 << 4;
pub const ANNOTATION: Flags = 1 << 5;
/// Declared, or shown by its use, to be an object property.
pub const OBJECT: Flags = 1 << 6;
pub const DATA: Flags = 1 << 7;
/// The subject or object of a triple about properties.
pub const IN_SCHEMA: Flags = 1 << 8;
/// An `rdf:Property`, or a built-in of SWRL.
pub const PROPERTY: Flags = 1 << 9;
pub const ONTOLOGY: Flags = 1 << 10;
/// A node that stands for an axiom or an annotation. Its other triples annotate that.
pub const STATEMENT: Flags = 1 << 11;
pub const VARIABLE: Flags = 1 << 12;
/// It has literal values, or in the end one below it does.
pub const HAS_LITERALS: Flags = 1 << 13;
const HAS_RESOURCES: Flags = 1 << 14;
const IN_XSD: Flags = 1 << 15;

pub const DECLARED: Flags = DECLARED_OBJECT | DECLARED_DATA | ANNOTATION;
/// What is described by annotations, unless it is an individual too.
pub const VOCABULARY: Flags =
    CLASS | DATATYPE | DECLARED | IN_SCHEMA | PROPERTY | ONTOLOGY | STATEMENT | VARIABLE;

#[derive(Clone, Debug)]
pub struct Usage(Vec<Flags>);

impl Usage {
    pub(super) fn of_axioms(terms: &Terms, axioms: &Axioms) -> Usage {
        let mut usage = Usage(vec![0; terms.name_count()]);
        for iri in v::IRIS.iter().filter_map(|iri| terms.find_iri(iri)) {
            usage.add(iri, if v::is_annotation_property(iri) { ANNOTATION } else { 0 });
        }
        usage.add(v::OWL_TOP_OBJECT_PROPERTY, DECLARED_OBJECT | OBJECT);
        usage.add(v::OWL_BOTTOM_OBJECT_PROPERTY, DECLARED_OBJECT | OBJECT);
        usage.add(v::OWL_TOP_DATA_PROPERTY, DECLARED_DATA | DATA);
        usage.add(v::OWL_BOTTOM_DATA_PROPERTY, DECLARED_DATA | DATA);
        usage.add_axioms(terms, axioms);
        usage
    }

    pub(super) fn extended(
        self,
        terms: &Terms,
        axioms: &Axioms,
        documents: &[Document],
        parts: &Parts,
    ) -> Usage {
        let mut usage = self;
        usage.0.resize(terms.name_count(), 0);
        terms.iris_in(v::XSD).for_each(|iri| usage.add(iri, IN_XSD));
        usage.add_axioms(terms, axioms);
        let mut schema = Vec::new();
        for &triple in documents.iter().flat_map(|document| &document.triples) {
            if usage.add_triple(triple) {
                schema.push(triple);
            }
        }
        for &triple in &schema {
            usage.add_evidence(triple, parts);
        }
        for flags in usage.0.iter_mut().filter(|flags| **flags & DECLARED == 0) {
            *flags |= if *flags & HAS_LITERALS != 0 { DATA } else { 0 };
            *flags |= if *flags & HAS_RESOURCES != 0 { OBJECT } else { 0 };
        }
        usage.spread(hierarchy(&schema, terms, axioms));
        usage
    }

    /// For documents that are read later: a property that only made assertions goes on doing so.
    pub(super) fn settled(mut self, annotating: &FxHashSet<Term>) -> Usage {
        let annotating: FxHashSet<usize> = annotating.iter().map(|name| name.index()).collect();
        for (index, flags) in self.0.iter_mut().enumerate() {
            if *flags & (HAS_LITERALS | HAS_RESOURCES) != 0 && !annotating.contains(&index) {
                *flags |= IN_SCHEMA;
            }
        }
        self
    }

    #[inline]
    pub fn of(&self, term: Term) -> Flags {
        if term.is_name() { self.0.get(term.index()).copied().unwrap_or(0) } else { 0 }
    }

    /// Whether the term has any of the flags.
    #[inline]
    pub fn has(&self, term: Term, flags: Flags) -> bool {
        self.of(term) & flags != 0
    }

    #[inline]
    fn add(&mut self, term: Term, flags: Flags) {
        if term.is_name() {
            self.0[term.index()] |= flags;
        }
    }

    /// In the other syntaxes every use of a name says what it is.
    fn add_axioms(&mut self, terms: &Terms, axioms: &Axioms) {
        let mut walk = Walk::new(terms);
        // Which annotations were kept must not change how the triples are read.
        for (_, axiom) in axioms.iter(terms).filter(|(_, axiom)| !axiom.kind.is_annotation_axiom())
        {
            if axiom.kind == Kind::DataPropertyAssertion {
                self.add(axiom.operands[0], HAS_LITERALS);
            }
            walk.visit(axiom, &mut |met| match met {
                Met::Entity(Kind::Class, name) => self.add(name, CLASS),
                Met::Entity(Kind::Datatype, name) => self.add(name, DATATYPE),
                Met::Entity(Kind::NamedIndividual, name) => self.add(name, INDIVIDUAL),
                Met::Entity(Kind::ObjectProperty, name) => self.add(name, DECLARED_OBJECT | OBJECT),
                Met::Entity(Kind::DataProperty, name) => self.add(name, DECLARED_DATA | DATA),
                Met::Entity(_, name) => self.add(name, ANNOTATION),
                Met::Node(_) => {}
            });
        }
    }

    /// Notes what the triple declares, and says whether it must be looked at again.
    #[inline]
    fn add_triple(&mut self, [subject, predicate, object]: [Term; 3]) -> bool {
        match predicate {
            v::RDF_TYPE if v::is_structural_class(object) => self.add(subject, declared_by(object)),
            v::RDF_TYPE => {
                self.add(subject, INDIVIDUAL);
                self.add(object, CLASS);
            }
            v::RDFS_SUB_CLASS_OF | v::OWL_DISJOINT_WITH => {
                self.add(subject, CLASS);
                self.add(object, CLASS);
            }
            v::OWL_IMPORTS | v::OWL_VERSION_IRI => self.add(subject, ONTOLOGY),
            v::OWL_ANNOTATED_SOURCE => self.add(subject, STATEMENT),
            v::OWL_SOURCE_INDIVIDUAL => {
                self.add(subject, STATEMENT);
                self.add(object, INDIVIDUAL);
            }
            v::OWL_ASSERTION_PROPERTY => self.add(object, IN_SCHEMA),
            v::OWL_ON_PROPERTY
            | v::RDFS_DOMAIN
            | v::RDFS_RANGE
            | v::RDFS_SUB_PROPERTY_OF
            | v::OWL_EQUIVALENT_PROPERTY
            | v::OWL_PROPERTY_DISJOINT_WITH
            | v::OWL_INVERSE_OF
            | v::OWL_PROPERTY_CHAIN_AXIOM => return true,
            _ => {
                self.add(predicate, if object.is_literal() { HAS_LITERALS } else { HAS_RESOURCES })
            }
        }
        false
    }

    fn add_evidence(&mut self, [subject, predicate, object]: [Term; 3], parts: &Parts) {
        let by_range = |usage: &Usage, range| {
            if usage.is_data_range(range, parts) { DATA } else { OBJECT }
        };
        let (property, kind) = match predicate {
            v::OWL_ON_PROPERTY => (object, self.restriction_kind(subject, parts)),
            v::RDFS_RANGE => (subject, by_range(self, object)),
            v::RDFS_DOMAIN => (subject, 0),
            v::OWL_INVERSE_OF | v::OWL_PROPERTY_CHAIN_AXIOM => {
                self.add(object, IN_SCHEMA | OBJECT);
                return self.add(subject, IN_SCHEMA | OBJECT);
            }
            _ => {
                self.add(object, IN_SCHEMA);
                (subject, 0)
            }
        };
        // A restriction makes even an annotation property a logical one.
        let overruled = if predicate == v::OWL_ON_PROPERTY {
            DECLARED_OBJECT | DECLARED_DATA
        } else {
            DECLARED
        };
        self.add(property, IN_SCHEMA | if self.has(property, overruled) { 0 } else { kind });
    }

    /// `OBJECT` or `DATA` if the restriction's filler shows which its property is.
    pub(super) fn restriction_kind(&self, restriction: Term, parts: &Parts) -> Flags {
        let kinds = parts.of(restriction).iter().filter_map(|part| match part.predicate {
            v::OWL_ON_CLASS | v::OWL_HAS_SELF => Some(false),
            v::OWL_ON_DATA_RANGE => Some(true),
            v::OWL_HAS_VALUE => Some(part.object.is_literal()),
            v::OWL_SOME_VALUES_FROM | v::OWL_ALL_VALUES_FROM => {
                Some(self.is_data_range(part.object, parts))
            }
            _ => None,
        });
        kinds.map(|is_data| if is_data { DATA } else { OBJECT }).next().unwrap_or(0)
    }

    pub(super) fn is_data_range(&self, node: Term, parts: &Parts) -> bool {
        // What is a class, or has one as a member, is a data range only if all its members are.
        if node.is_blank()
            && let Some(list) = parts.of(node).first()
            && let Some(cells) = parts.cells(list.object).filter(|cells| !cells.is_empty())
            && (self.has(node, CLASS) || cells.iter().any(|cell| self.has(cell[0].object, CLASS)))
        {
            return cells.iter().all(|cell| self.starts_with_data(cell[0].object, parts));
        }
        self.starts_with_data(node, parts)
    }

    /// Whether the first name or literal in the expression is of a data range.
    fn starts_with_data(&self, mut node: Term, parts: &Parts) -> bool {
        for _ in 0..crate::limits::NESTING {
            if node.is_literal() || self.has(node, DATATYPE | IN_XSD) || v::is_known_datatype(node)
            {
                return true;
            } else if node.is_iri() {
                return false;
            }
            node = match parts.of(node).first().map(|part| (part.predicate, part.object)) {
                Some((v::OWL_ON_DATATYPE | v::OWL_DATATYPE_COMPLEMENT_OF, _)) => return true,
                Some((
                    v::OWL_UNION_OF | v::OWL_INTERSECTION_OF | v::OWL_ONE_OF | v::RDF_FIRST,
                    inner,
                )) => inner,
                _ => return false,
            };
        }
        false
    }

    /// Passes kinds along the property hierarchy. A logical property takes the kinds of its
    /// sub-properties, and one that is not declared takes those of all its neighbours.
    fn spread(&mut self, hierarchy: impl Iterator<Item = [Term; 3]>) {
        let mut takers: FxHashMap<Term, Vec<(Term, Flags)>> = FxHashMap::default();
        for [sub, predicate, sup] in hierarchy {
            for (from, to) in [(sub, sup), (sup, sub)] {
                let inherits = predicate == v::OWL_EQUIVALENT_PROPERTY
                    || predicate == v::RDFS_SUB_PROPERTY_OF && to == sup;
                let taken = OBJECT | DATA | if inherits { HAS_LITERALS } else { 0 };
                if to.is_name()
                    && !v::is_top_or_bottom_property(to)
                    && (!self.has(to, DECLARED) || inherits && self.has(to, OBJECT | DATA))
                {
                    takers.entry(from).or_default().push((to, taken));
                }
            }
        }
        let mut pending: Vec<Term> = takers.keys().copied().collect();
        while let Some(from) = pending.pop() {
            for &(to, taken) in takers.get(&from).into_iter().flatten() {
                let flags = self.of(from) & taken;
                if self.of(to) & flags != flags {
                    self.add(to, flags);
                    pending.push(to);
                }
            }
        }
    }
}

/// The triples that relate two properties, with one for each such axiom about data properties.
fn hierarchy<'a>(
    schema: &'a [[Term; 3]],
    terms: &'a Terms,
    axioms: &'a Axioms,
) -> impl Iterator<Item = [Term; 3]> {
    const PREDICATES: [Term; 3] =
        [v::RDFS_SUB_PROPERTY_OF, v::OWL_EQUIVALENT_PROPERTY, v::OWL_PROPERTY_DISJOINT_WITH];
    let stated = axioms.compounds(terms).filter_map(|(_, axiom)| match axiom.kind {
        Kind::SubDataPropertyOf => Some((v::RDFS_SUB_PROPERTY_OF, axiom.operands)),
        Kind::EquivalentDataProperties => Some((v::OWL_EQUIVALENT_PROPERTY, axiom.operands)),
        _ => None,
    });
    let stated = stated
        .flat_map(|(predicate, all)| all.windows(2).map(move |pair| [pair[0], predicate, pair[1]]));
    schema.iter().copied().filter(|triple| PREDICATES.contains(&triple[1])).chain(stated)
}

#[inline]
fn declared_by(class: Term) -> Flags {
    match class {
        v::OWL_CLASS | v::RDFS_CLASS | v::OWL_RESTRICTION | v::OWL_DEPRECATED_CLASS => CLASS,
        v::RDFS_DATATYPE | v::OWL_DATA_RANGE => DATATYPE,
        v::OWL_NAMED_INDIVIDUAL => INDIVIDUAL,
        v::OWL_OBJECT_PROPERTY => DECLARED_OBJECT | OBJECT,
        v::OWL_DATATYPE_PROPERTY => DECLARED_DATA | DATA,
        v::OWL_ANNOTATION_PROPERTY | v::OWL_ONTOLOGY_PROPERTY => ANNOTATION,
        v::OWL_FUNCTIONAL_PROPERTY => IN_SCHEMA,
        v::OWL_INVERSE_FUNCTIONAL_PROPERTY
        | v::OWL_TRANSITIVE_PROPERTY
        | v::OWL_SYMMETRIC_PROPERTY
        | v::OWL_ASYMMETRIC_PROPERTY
        | v::OWL_REFLEXIVE_PROPERTY
        | v::OWL_IRREFLEXIVE_PROPERTY => IN_SCHEMA | OBJECT,
        v::RDF_PROPERTY | v::OWL_DEPRECATED_PROPERTY | v::SWRL_BUILTIN_CLASS => PROPERTY,
        v::OWL_ONTOLOGY => ONTOLOGY,
        v::SWRL_VARIABLE => VARIABLE,
        v::RDF_LIST | v::SWRL_ATOM_LIST => 0,
        _ => STATEMENT,
    }
}
