//! A stream of axioms made into a document that other readers take as we do.

use std::io;

use super::functional::Ofn;
use super::header::Header;
use super::held::{Held, Statement};
use super::owl_xml::OwlXml;
use super::{OutputSyntax, manchester, obo, rdf};
use crate::model::{Axioms, Kind, Met, Node, Term, Terms, Walk, vocabulary as v};
use crate::{Error, Monitor};

/// How many expressions one axiom may hold once its shared parts are written out.
const EXPRESSIONS: usize = 1_000_000;

/// One syntax, whose header is written already.
pub trait Writer {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()>;

    fn close(&mut self) -> io::Result<()>;
}

/// Declares each class, property and datatype by its first use: in RDF, that decides what a
/// triple means.
pub struct Document<'a> {
    terms: &'a Terms,
    monitor: &'a Monitor,
    writer: Box<dyn Writer + 'a>,
    /// For each name, a bit for each kind of entity that it is declared as.
    declared: Vec<u8>,
    /// Whether individuals, and the datatypes of literals, are declared too.
    declares_all: bool,
    written: usize,
}

impl<'a> Document<'a> {
    /// Writes the header. An error, here or later, may wrap an [`Error`].
    pub fn open(
        syntax: OutputSyntax,
        terms: &'a Terms,
        header: &'a Header,
        monitor: &'a Monitor,
        out: &'a mut dyn io::Write,
    ) -> io::Result<Self> {
        let writer: Box<dyn Writer> = match syntax {
            OutputSyntax::Turtle => rdf::turtle(terms, header, out)?,
            OutputSyntax::NTriples => rdf::n_triples(terms, header, out)?,
            OutputSyntax::RdfXml => rdf::rdf_xml(terms, header, out)?,
            OutputSyntax::OwlXml => Box::new(OwlXml::open(terms, header, out)?),
            OutputSyntax::Functional => Box::new(Ofn::open(terms, header, out)?),
            OutputSyntax::Manchester => {
                Box::new(Held::new(|all| manchester::write(terms, header, all, out)))
            }
            OutputSyntax::Obo => Box::new(Held::new(|all| obo::write(terms, header, all, out))),
        };
        Ok(Document::new(terms, monitor, writer))
    }

    pub fn new(terms: &'a Terms, monitor: &'a Monitor, writer: Box<dyn Writer + 'a>) -> Self {
        let declared = vec![0; terms.name_count()];
        Document { terms, monitor, writer, declared, declares_all: false, written: 0 }
    }

    /// From now on, declares individuals and the datatypes of literals too, as the OWL API does.
    pub fn declare_every_entity(&mut self) {
        self.declares_all = true;
    }

    /// What these axioms declare gets no declaration at its first use.
    pub fn note_declarations<'n>(&mut self, axioms: impl Iterator<Item = Node<'n>>) {
        for axiom in axioms.filter(|axiom| axiom.kind.is_entity()) {
            self.declared[axiom.operands[0].index()] |= 1 << axiom.kind as u8;
        }
    }

    /// Adds the axioms with their annotations, and declares what they and the header leave undeclared.
    pub fn add_all<'n>(
        &mut self,
        mut axioms: impl Iterator<Item = Statement<'n>> + Clone,
        header: &Header,
    ) -> io::Result<()> {
        self.note_declarations(axioms.clone().map(|(axiom, _)| axiom));
        self.declare_entities(Node { kind: Kind::List, operands: &header.annotations })?;
        axioms.try_for_each(|(axiom, annotations)| self.add(axiom, annotations))
    }

    /// Adds every stated axiom.
    pub fn add_input(&mut self, axioms: &Axioms, header: &Header) -> io::Result<()> {
        let terms = self.terms;
        let statement = |id| (axioms.get(terms, id), axioms.annotations(terms, id));
        self.add_all((0..axioms.count()).map(statement), header)
    }

    /// Adds the axioms, after all their declarations.
    pub fn add_excerpt(&mut self, axioms: &[Node]) -> io::Result<()> {
        axioms.iter().try_for_each(|&axiom| self.declare_entities(axiom))?;
        axioms.iter().try_for_each(|&axiom| self.add(axiom, &[]))
    }

    pub fn add(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        self.written += 1;
        if self.written.is_multiple_of(4096) {
            self.monitor.check().map_err(|reason| io::Error::other(Error::from(reason)))?;
        }
        if !fits(self.terms, axiom.operands, &mut { EXPRESSIONS }) {
            let cause = format!("an axiom unfolds into more than {EXPRESSIONS} expressions");
            return Err(io::Error::other(Error::limit("the output", cause)));
        }
        self.declare_entities(axiom)?;
        self.declare_entities(Node { kind: Kind::List, operands: annotations })?;
        // OWL 2's grammar asks for two operands. With fewer, the axiom says nothing.
        match (axiom.kind, axiom.operands) {
            (Kind::DisjointUnion, &[whole, part]) => {
                let operands = &[whole, part];
                self.writer.axiom(Node { kind: Kind::EquivalentClasses, operands }, annotations)
            }
            (Kind::DisjointUnion, &[whole]) => {
                let operands = &[whole, v::OWL_NOTHING];
                self.writer.axiom(Node { kind: Kind::EquivalentClasses, operands }, annotations)
            }
            (kind, [_]) if kind.signature().most > 0 => Ok(()),
            _ => self.writer.axiom(axiom, annotations),
        }
    }

    pub fn close(mut self) -> io::Result<()> {
        self.writer.close()
    }

    fn declare_entities(&mut self, node: Node) -> io::Result<()> {
        let (terms, mut new) = (self.terms, Vec::new());
        let mut declare = |kind: Kind, name: Term| {
            let is_predefined = v::is_built_in(name) && name <= v::RDF_NIL;
            if name.is_iri() && !is_predefined {
                let (declared, bit) = (&mut self.declared[name.index()], 1 << kind as u8);
                new.extend((*declared & bit == 0).then_some((kind, name)));
                *declared |= bit;
            }
        };
        Walk::new(terms).visit(node, &mut |met| match met {
            Met::Entity(Kind::NamedIndividual, _) | Met::Node(_) if !self.declares_all => {}
            Met::Entity(kind, name) => declare(kind, name),
            Met::Node(node) => (node.operands.iter().filter(|operand| operand.is_literal()))
                .for_each(|&literal| declare(Kind::Datatype, terms.literal(literal).datatype)),
        });
        new.into_iter()
            .try_for_each(|(kind, name)| self.writer.axiom(Node { kind, operands: &[name] }, &[]))
    }
}

fn fits(terms: &Terms, operands: &[Term], budget: &mut usize) -> bool {
    operands.iter().filter(|operand| operand.is_compound()).all(|&operand| {
        *budget = budget.saturating_sub(1);
        *budget > 0 && fits(terms, terms.node(operand).operands, budget)
    })
}
