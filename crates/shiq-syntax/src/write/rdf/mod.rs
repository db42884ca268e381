//! From axioms to triples, after *OWL 2 Mapping to RDF Graphs*.

mod expressions;
mod graph;
mod rdf_xml;
mod values;

use std::io;

use oxiri::Iri;
use oxttl::{NTriplesSerializer, TurtleSerializer};

use self::expressions::{list, typed, value};
use self::graph::{Atom, Graph, Properties, Value};
use self::values::Values;
use super::document::Writer;
use super::header::Header;
use crate::model::{Kind, Met, Node, Term, Terms, Walk, vocabulary as v};

type Opened<'a> = io::Result<Box<dyn Writer + 'a>>;

pub fn turtle<'a>(terms: &'a Terms, header: &'a Header, out: &'a mut dyn io::Write) -> Opened<'a> {
    let mut turtle = TurtleSerializer::new();
    for (prefix, namespace) in
        header.bindings.iter().filter(|(_, iri)| Iri::parse(iri.as_str()).is_ok())
    {
        turtle = turtle.with_prefix(prefix, namespace).map_err(io::Error::other)?;
    }
    Rdf::open(terms, header, Values::new(terms, turtle.for_writer(out)))
}

pub fn n_triples<'a>(terms: &'a Terms, header: &Header, out: &'a mut dyn io::Write) -> Opened<'a> {
    Rdf::open(terms, header, Values::new(terms, NTriplesSerializer::new().for_writer(out)))
}

pub fn rdf_xml<'a>(terms: &'a Terms, header: &'a Header, out: &'a mut dyn io::Write) -> Opened<'a> {
    Rdf::open(terms, header, rdf_xml::RdfXml::open(terms, header, out)?)
}

/// Hands each triple to `sink`.
pub fn values<'a>(
    terms: &'a Terms,
    header: &Header,
    sink: impl FnMut(oxrdf::TripleRef) -> io::Result<()> + 'a,
) -> Opened<'a> {
    Rdf::open(terms, header, Values::new(terms, sink))
}

struct Rdf<'a, G> {
    terms: &'a Terms,
    graph: G,
}

impl<'a, G: Graph<'a> + 'a> Rdf<'a, G> {
    fn open(terms: &'a Terms, header: &Header, mut graph: G) -> Opened<'a> {
        let ontology = header.iris.first().map_or_else(|| graph.fresh(), |&iri| Atom::Name(iri));
        graph.triple(ontology, v::RDF_TYPE, &v::OWL_ONTOLOGY.into())?;
        let version = header.iris.get(1).map(|&iri| (v::OWL_VERSION_IRI, iri));
        for (predicate, iri) in
            version.into_iter().chain(header.imports.iter().map(|&iri| (v::OWL_IMPORTS, iri)))
        {
            graph.triple(ontology, predicate, &iri.into())?;
        }
        let mut writer = Rdf { terms, graph };
        writer.annotate(ontology, &header.annotations)?;
        Ok(Box::new(writer))
    }

    /// A triple, and a node of the class `reified` that repeats it if it has annotations.
    fn state(
        &mut self,
        (subject, predicate, object): (Atom<'a>, Term, Value<'a>),
        reified: Term,
        annotations: &[Term],
    ) -> io::Result<()> {
        if annotations.is_empty() {
            return self.graph.triple(subject, predicate, &object);
        }
        let object = Value::Atom(self.graph.atom(&object)?);
        self.graph.triple(subject, predicate, &object)?;
        let parts = vec![
            (v::RDF_TYPE, reified.into()),
            (v::OWL_ANNOTATED_SOURCE, Value::Atom(subject)),
            (v::OWL_ANNOTATED_PROPERTY, predicate.into()),
            (v::OWL_ANNOTATED_TARGET, object),
        ];
        self.describe(parts, annotations)
    }

    fn triple(
        &mut self,
        subject: Term,
        predicate: Term,
        object: Value<'a>,
        annotations: &[Term],
    ) -> io::Result<()> {
        let subject = self.graph.atom(&value(self.terms, subject))?;
        self.state((subject, predicate, object), v::OWL_AXIOM, annotations)
    }

    /// A blank node that stands for a statement.
    fn describe(&mut self, parts: Properties<'a>, annotations: &[Term]) -> io::Result<()> {
        let node = self.graph.atom(&Value::Nested(parts))?;
        self.annotate(node, annotations)
    }

    fn annotate(&mut self, subject: Atom<'a>, annotations: &[Term]) -> io::Result<()> {
        annotations.iter().try_for_each(|&annotation| {
            let (plain, inner) = self.terms.annotated(annotation);
            let triple = (subject, plain.operands[0], value(self.terms, plain.operands[1]));
            self.state(triple, v::OWL_ANNOTATION, inner)
        })
    }

    fn rule(&mut self, rule: Node, annotations: &[Term]) -> io::Result<()> {
        let mut variables = Vec::new();
        Walk::new(self.terms).visit(rule, &mut |met| {
            if let Met::Node(Node { kind: Kind::Variable, operands }) = met {
                variables.push(operands[0]);
            }
        });
        variables.sort_unstable();
        variables.dedup();
        for variable in variables {
            self.triple(variable, v::RDF_TYPE, v::SWRL_VARIABLE.into(), &[])?;
        }
        let parts = typed(self.terms, v::SWRL_IMP, &[v::SWRL_BODY, v::SWRL_HEAD], rule.operands);
        self.describe(parts, annotations)
    }
}

impl<'a, G: Graph<'a> + 'a> Writer for Rdf<'a, G> {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        use Kind::*;
        let (terms, Node { kind, operands }) = (self.terms, axiom);
        let (subject, predicate, object) = match (kind, operands) {
            (ClassAssertion, &[class, a]) => (a, v::RDF_TYPE, value(terms, class)),
            (
                ObjectPropertyAssertion | DataPropertyAssertion | AnnotationAssertion,
                &[property, a, b],
            ) => match terms.direction(property) {
                (name, false) => (a, name, value(terms, b)),
                (name, true) => (b, name, value(terms, a)),
            },
            (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, &[.., b]) => {
                let target =
                    if b.is_literal() { v::OWL_TARGET_VALUE } else { v::OWL_TARGET_INDIVIDUAL };
                let parts = [v::OWL_ASSERTION_PROPERTY, v::OWL_SOURCE_INDIVIDUAL, target];
                let node = typed(terms, v::OWL_NEGATIVE_PROPERTY_ASSERTION, &parts, operands);
                return self.describe(node, annotations);
            }
            (SubObjectPropertyOf, &[chain, sup])
                if terms.kind(terms.unwrapped(chain)) == Some(ObjectPropertyChain) =>
            {
                (sup, v::OWL_PROPERTY_CHAIN_AXIOM, value(terms, chain))
            }
            // `owl:inverseOf` on a blank node would be read as an expression.
            (InverseObjectProperties, &[a, b]) => match (terms.direction(a), terms.direction(b)) {
                ((a, x), (b, y)) if x == y => (a, v::OWL_INVERSE_OF, b.into()),
                ((a, _), (b, _)) => (a, v::OWL_EQUIVALENT_PROPERTY, b.into()),
            },
            (DisjointUnion, &[whole, ref parts @ ..]) => {
                (whole, v::OWL_DISJOINT_UNION_OF, list(terms, parts))
            }
            (HasKey, &[class, objects, data]) => {
                let properties = [objects, data].map(|list| terms.node(list).operands).concat();
                (class, v::OWL_HAS_KEY, list(terms, &properties))
            }
            (DLSafeRule, _) => return self.rule(axiom, annotations),
            _ => match form(kind) {
                Form::Typed(class) => (operands[0], v::RDF_TYPE, class.into()),
                Form::Group(_, class) if operands.len() > 2 => {
                    let node =
                        vec![(v::RDF_TYPE, class.into()), (v::OWL_MEMBERS, list(terms, operands))];
                    return self.describe(node, annotations);
                }
                Form::Pairs(predicate) | Form::Group(predicate, _) => {
                    return operands.windows(2).try_for_each(|pair| {
                        self.triple(pair[0], predicate, value(terms, pair[1]), annotations)
                    });
                }
            },
        };
        self.triple(subject, predicate, object, annotations)
    }

    fn close(&mut self) -> io::Result<()> {
        self.graph.close()
    }
}

/// The regular ways in which an axiom is written.
enum Form {
    /// Its one operand has this `rdf:type`.
    Typed(Term),
    /// This predicate joins each operand to the next.
    Pairs(Term),
    /// The predicate joins two operands; more are the members of a node of the class.
    Group(Term, Term),
}

fn form(kind: Kind) -> Form {
    use Form::*;
    use Kind::*;
    match kind {
        Class => Typed(v::OWL_CLASS),
        ObjectProperty => Typed(v::OWL_OBJECT_PROPERTY),
        DataProperty => Typed(v::OWL_DATATYPE_PROPERTY),
        AnnotationProperty => Typed(v::OWL_ANNOTATION_PROPERTY),
        NamedIndividual => Typed(v::OWL_NAMED_INDIVIDUAL),
        Datatype => Typed(v::RDFS_DATATYPE),
        FunctionalObjectProperty | FunctionalDataProperty => Typed(v::OWL_FUNCTIONAL_PROPERTY),
        InverseFunctionalObjectProperty => Typed(v::OWL_INVERSE_FUNCTIONAL_PROPERTY),
        ReflexiveObjectProperty => Typed(v::OWL_REFLEXIVE_PROPERTY),
        IrreflexiveObjectProperty => Typed(v::OWL_IRREFLEXIVE_PROPERTY),
        SymmetricObjectProperty => Typed(v::OWL_SYMMETRIC_PROPERTY),
        AsymmetricObjectProperty => Typed(v::OWL_ASYMMETRIC_PROPERTY),
        TransitiveObjectProperty => Typed(v::OWL_TRANSITIVE_PROPERTY),
        SubClassOf => Pairs(v::RDFS_SUB_CLASS_OF),
        EquivalentClasses | DatatypeDefinition => Pairs(v::OWL_EQUIVALENT_CLASS),
        SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf => {
            Pairs(v::RDFS_SUB_PROPERTY_OF)
        }
        EquivalentObjectProperties | EquivalentDataProperties => Pairs(v::OWL_EQUIVALENT_PROPERTY),
        ObjectPropertyDomain | DataPropertyDomain | AnnotationPropertyDomain => {
            Pairs(v::RDFS_DOMAIN)
        }
        ObjectPropertyRange | DataPropertyRange | AnnotationPropertyRange => Pairs(v::RDFS_RANGE),
        SameIndividual => Pairs(v::OWL_SAME_AS),
        DisjointClasses => Group(v::OWL_DISJOINT_WITH, v::OWL_ALL_DISJOINT_CLASSES),
        DisjointObjectProperties | DisjointDataProperties => {
            Group(v::OWL_PROPERTY_DISJOINT_WITH, v::OWL_ALL_DISJOINT_PROPERTIES)
        }
        DifferentIndividuals => Group(v::OWL_DIFFERENT_FROM, v::OWL_ALL_DIFFERENT),
        _ => unreachable!("{kind:?} is no axiom, or has a form of its own"),
    }
}
