//! RDF/XML, with one description for each run of triples about a subject.

use std::io;

use rustc_hash::FxHashMap;

use super::graph::{Atom, Graph, Value};
use crate::model::{Term, Terms, vocabulary as v};
use crate::write::header::Header;
use crate::write::xml::{self, escape};

pub struct RdfXml<'a> {
    terms: &'a Terms,
    header: &'a Header,
    out: &'a mut dyn io::Write,
    /// For each predicate, its element's name and the declaration that this needs, if any.
    elements: FxHashMap<Term, (String, String)>,
    /// The subject of the description that is still open.
    subject: Option<Atom<'a>>,
    blanks: u64,
}

impl<'a> RdfXml<'a> {
    pub fn open(
        terms: &'a Terms,
        header: &'a Header,
        out: &'a mut dyn io::Write,
    ) -> io::Result<Self> {
        write!(out, "{}\n<rdf:RDF", xml::DECLARATION)?;
        for (prefix, namespace) in &header.bindings {
            let colon = if prefix.is_empty() { "" } else { ":" };
            write!(out, "\n    xmlns{colon}{prefix}=\"{}\"", escape(namespace)?)?;
        }
        writeln!(out, ">")?;
        Ok(RdfXml { terms, header, out, elements: FxHashMap::default(), subject: None, blanks: 0 })
    }

    fn element(&self, predicate: Term) -> io::Result<(String, String)> {
        let iri = self.terms.text(predicate);
        let starts = |c: char| c == '_' || c.is_ascii_alphabetic() || c >= 'À' && c.is_alphabetic();
        let continues = |c: char| starts(c) || c.is_ascii_digit() || matches!(c, '-' | '.');
        let tail = iri.trim_end_matches(continues).len();
        let Some(start) = iri[tail..].find(starts) else {
            let cause = format!(
                "RDF/XML cannot have the property <{iri}>, which does not end in an XML name"
            );
            return Err(crate::write::inexpressible(cause));
        };
        let (namespace, local) = iri.split_at(tail + start);
        Ok(match self.header.bindings.iter().rfind(|(_, bound)| *bound == namespace) {
            Some((prefix, _)) if prefix.is_empty() => (local.to_owned(), String::new()),
            Some((prefix, _)) => (format!("{prefix}:{local}"), String::new()),
            None => (local.to_owned(), format!(" xmlns=\"{}\"", escape(namespace)?)),
        })
    }

    /// Writes the attribute that points to a node, or the attributes and text of a literal.
    fn reference(&mut self, attribute: &str, atom: Atom) -> io::Result<()> {
        let (terms, out) = (self.terms, &mut self.out);
        match atom {
            Atom::Name(iri) if iri.is_iri() => {
                write!(out, " {attribute}=\"{}\"", escape(terms.text(iri))?)
            }
            Atom::Name(blank) => write!(out, " rdf:nodeID=\"b{}\"", blank.index()),
            Atom::Fresh(number) => write!(out, " rdf:nodeID=\"x{number}\""),
            Atom::Literal(literal) => {
                if let Some(language) = literal.language {
                    write!(out, " xml:lang=\"{}\"", escape(language)?)?;
                } else if literal.datatype != v::XSD_STRING {
                    write!(out, " rdf:datatype=\"{}\"", escape(terms.text(literal.datatype))?)?;
                }
                write!(out, ">{}", escape(literal.text)?)
            }
        }
    }

    fn end_description(&mut self) -> io::Result<()> {
        self.subject.take().map_or(Ok(()), |_| writeln!(self.out, "</rdf:Description>"))
    }
}

impl<'a> Graph<'a> for RdfXml<'a> {
    fn triple(&mut self, subject: Atom<'a>, predicate: Term, object: &Value<'a>) -> io::Result<()> {
        let object = self.atom(object)?;
        if self.subject != Some(subject) {
            self.end_description()?;
            write!(self.out, "<rdf:Description")?;
            self.reference("rdf:about", subject)?;
            writeln!(self.out, ">")?;
            self.subject = Some(subject);
        }
        if !self.elements.contains_key(&predicate) {
            self.elements.insert(predicate, self.element(predicate)?);
        }
        let (name, declaration) = &self.elements[&predicate];
        write!(self.out, "  <{name}{declaration}")?;
        self.reference("rdf:resource", object)?;
        match object {
            Atom::Literal(_) => writeln!(self.out, "</{}>", self.elements[&predicate].0),
            _ => writeln!(self.out, "/>"),
        }
    }

    fn fresh(&mut self) -> Atom<'a> {
        self.blanks += 1;
        Atom::Fresh(self.blanks)
    }

    fn close(&mut self) -> io::Result<()> {
        self.end_description()?;
        writeln!(self.out, "</rdf:RDF>")
    }
}
