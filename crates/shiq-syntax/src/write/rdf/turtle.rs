//! Turtle, and N-Triples, which is Turtle with no abbreviation.

use std::io;

use super::graph::{Atom, Graph, Value};
use crate::model::{Literal, Prefixes, Term, Terms, is_forbidden_in_iri, vocabulary as v};
use crate::write::header::Header;

pub struct Turtle<'a> {
    terms: &'a Terms,
    /// None for N-Triples.
    prefixes: Option<&'a Prefixes>,
    out: &'a mut dyn io::Write,
    /// The subject of the statement that is still open.
    subject: Option<Atom<'a>>,
    blanks: u64,
}

impl<'a> Turtle<'a> {
    pub fn open(
        terms: &'a Terms,
        header: Option<&'a Header>,
        out: &'a mut dyn io::Write,
    ) -> io::Result<Self> {
        for (prefix, namespace) in header.iter().flat_map(|header| &header.bindings) {
            writeln!(out, "@prefix {prefix}: <{namespace}> .")?;
        }
        let prefixes = header.map(|header| &header.prefixes);
        Ok(Turtle { terms, prefixes, out, subject: None, blanks: 0 })
    }

    fn put(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn escaped(
        &mut self,
        mut text: &str,
        is_special: impl Fn(char) -> bool,
        in_iri: bool,
    ) -> io::Result<()> {
        // Every special character is one byte long.
        while let Some(at) = text.bytes().position(|byte| is_special(byte.into())) {
            self.put(&text[..at])?;
            match text.as_bytes()[at] {
                byte @ (b'"' | b'\\') if !in_iri => self.out.write_all(&[b'\\', byte])?,
                b'\n' if !in_iri => self.put("\\n")?,
                byte => write!(self.out, "\\u{byte:04X}")?,
            }
            text = &text[at + 1..];
        }
        self.put(text)
    }

    fn iri(&mut self, iri: Term) -> io::Result<()> {
        let iri = self.terms.text(iri);
        if let Some((prefix, local)) = self.prefixes.and_then(|prefixes| prefixes.abbreviate(iri)) {
            return [prefix, ":", local].into_iter().try_for_each(|part| self.put(part));
        }
        self.put("<")?;
        self.escaped(iri, is_forbidden_in_iri, true)?;
        self.put(">")
    }

    fn literal(&mut self, literal: Literal) -> io::Result<()> {
        self.put("\"")?;
        self.escaped(literal.text, |c| c < ' ' || matches!(c, '"' | '\\'), false)?;
        self.put("\"")?;
        match literal.language_tag() {
            Some(language) => write!(self.out, "@{language}"),
            None if literal.datatype == v::XSD_STRING || literal.language.is_some() => Ok(()),
            None => self.put("^^").and_then(|()| self.iri(literal.datatype)),
        }
    }

    fn property(&mut self, predicate: Term, object: &Value) -> io::Result<()> {
        if predicate == v::RDF_TYPE && self.prefixes.is_some() {
            self.put("a")?
        } else {
            self.iri(predicate)?
        }
        self.put(" ")?;
        self.value(object)
    }

    fn value(&mut self, value: &Value) -> io::Result<()> {
        match value {
            Value::Atom(Atom::Name(name)) if name.is_iri() => self.iri(*name),
            Value::Atom(Atom::Name(blank)) => write!(self.out, "_:b{}", blank.index()),
            Value::Atom(Atom::Fresh(number)) => write!(self.out, "_:x{number}"),
            Value::Atom(Atom::Literal(literal)) => self.literal(*literal),
            Value::Nested(properties) => {
                for (position, (predicate, object)) in properties.iter().enumerate() {
                    self.put(if position == 0 { "[ " } else { " ; " })?;
                    self.property(*predicate, object)?;
                }
                self.put(" ]")
            }
            Value::List(items) => {
                self.put("(")?;
                items.iter().try_for_each(|item| self.put(" ").and_then(|()| self.value(item)))?;
                self.put(" )")
            }
        }
    }
}

impl<'a> Graph<'a> for Turtle<'a> {
    fn triple(&mut self, subject: Atom<'a>, predicate: Term, object: &Value<'a>) -> io::Result<()> {
        if self.prefixes.is_none() {
            let object = Value::Atom(self.atom(object)?);
            self.value(&Value::Atom(subject))?;
            self.put(" ")?;
            self.property(predicate, &object)?;
            return self.put(" .\n");
        }
        match self.subject.replace(subject) {
            Some(open) if open == subject => self.put(" ;\n    ")?,
            open => {
                self.put(if open.is_some() { " .\n" } else { "\n" })?;
                self.value(&Value::Atom(subject))?;
                self.put(" ")?;
            }
        }
        self.property(predicate, object)
    }

    fn fresh(&mut self) -> Atom<'a> {
        self.blanks += 1;
        Atom::Fresh(self.blanks)
    }

    fn close(&mut self) -> io::Result<()> {
        self.subject.take().map_or(Ok(()), |_| self.put(" .\n"))
    }
}
