//! Documents in OWL/XML, with one axiom a line.

use std::io;

use super::document::Writer;
use super::header::Header;
use super::xml::{self, escape};
use crate::model::{Kind, Node, Sort, Term, Terms, vocabulary as v};

pub struct OwlXml<'a> {
    terms: &'a Terms,
    out: &'a mut dyn io::Write,
}

impl<'a> OwlXml<'a> {
    pub fn open(terms: &'a Terms, header: &Header, out: &'a mut dyn io::Write) -> io::Result<Self> {
        write!(out, "{}\n<Ontology xmlns=\"{}\"", xml::DECLARATION, v::OWL)?;
        for (attribute, &iri) in ["ontologyIRI", "versionIRI"].iter().zip(&header.iris) {
            write!(out, " {attribute}=\"{}\"", escape(terms.text(iri))?)?;
        }
        writeln!(out, ">")?;
        for (prefix, namespace) in &header.bindings {
            writeln!(out, "<Prefix name=\"{prefix}\" IRI=\"{}\"/>", escape(namespace)?)?;
        }
        for &iri in &header.imports {
            writeln!(out, "<Import>{}</Import>", escape(terms.text(iri))?)?;
        }
        let mut writer = OwlXml { terms, out };
        header.annotations.iter().try_for_each(|&entry| writer.axiom(terms.node(entry), &[]))?;
        Ok(writer)
    }

    fn node(&mut self, Node { kind, mut operands }: Node, annotations: &[Term]) -> io::Result<()> {
        let terms = self.terms;
        match kind {
            Kind::Annotated => return self.node(terms.node(operands[0]), &operands[1..]),
            Kind::Variable => return self.entity(kind, operands[0]),
            _ => {}
        }
        let tag = if kind.is_entity() { Kind::Declaration } else { kind }.name();
        write!(self.out, "<{tag}")?;
        let first = match (kind, kind.signature().operand(0)) {
            (Kind::BuiltInAtom, _) => Some(("IRI", terms.text(operands[0]))),
            (_, Sort::Number) => Some(("cardinality", terms.literal(operands[0]).text)),
            _ => None,
        };
        if let Some((attribute, value)) = first {
            write!(self.out, " {attribute}=\"{}\"", escape(value)?)?;
            operands = &operands[1..];
        }
        write!(self.out, ">")?;
        self.list(annotations, Sort::Annotation)?;
        match kind {
            _ if kind.is_entity() => self.entity(kind, operands[0])?,
            Kind::HasKey => {
                self.term(operands[0], Sort::Class)?;
                self.list(terms.node(operands[1]).operands, Sort::ObjectProperty)?;
                self.list(terms.node(operands[2]).operands, Sort::DataProperty)?;
            }
            Kind::DatatypeRestriction => {
                self.term(operands[0], Sort::DataRange)?;
                for &[facet, value] in operands[1..].as_chunks().0 {
                    let facet = if facet.is_name() { terms.text(facet) } else { "" };
                    write!(self.out, "<FacetRestriction facet=\"{}\">", escape(facet)?)?;
                    self.term(value, Sort::Literal)?;
                    write!(self.out, "</FacetRestriction>")?;
                }
            }
            _ => {
                for (position, &operand) in (usize::from(first.is_some())..).zip(operands) {
                    self.term(operand, kind.signature().operand(position))?;
                }
            }
        }
        write!(self.out, "</{tag}>")
    }

    fn list(&mut self, terms: &[Term], sort: Sort) -> io::Result<()> {
        terms.iter().try_for_each(|&term| self.term(term, sort))
    }

    fn term(&mut self, term: Term, sort: Sort) -> io::Result<()> {
        let term = self.terms.unwrapped(term);
        if term.is_compound() {
            self.node(self.terms.node(term), &[])
        } else if term.is_literal() {
            self.literal(term)
        } else if term.is_blank() {
            write!(self.out, "<AnonymousIndividual nodeID=\"b{}\"/>", term.index())
        } else if let Some(kind) =
            Kind::entity(if sort == Sort::Any { Sort::Individual } else { sort })
        {
            self.entity(kind, term)
        } else {
            write!(self.out, "<IRI>{}</IRI>", escape(self.terms.text(term))?)
        }
    }

    fn entity(&mut self, kind: Kind, iri: Term) -> io::Result<()> {
        write!(self.out, "<{} IRI=\"{}\"/>", kind.name(), escape(self.terms.text(iri))?)
    }

    fn literal(&mut self, literal: Term) -> io::Result<()> {
        let literal = self.terms.literal(literal);
        match literal.language {
            Some(language) => write!(self.out, "<Literal xml:lang=\"{}\">", escape(language)?)?,
            None if literal.datatype == v::XSD_STRING => write!(self.out, "<Literal>")?,
            None => {
                let datatype = escape(self.terms.text(literal.datatype))?;
                write!(self.out, "<Literal datatypeIRI=\"{datatype}\">")?;
            }
        }
        write!(self.out, "{}</Literal>", escape(literal.text)?)
    }
}

impl Writer for OwlXml<'_> {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        self.node(axiom, annotations)?;
        writeln!(self.out)
    }

    fn close(&mut self) -> io::Result<()> {
        writeln!(self.out, "</Ontology>")
    }
}
