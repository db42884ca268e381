//! Triples as `oxrdf`'s values: for the caller, or for `oxttl` to write as Turtle or N-Triples.

use std::fmt::Write;
use std::io;

use oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, TermRef, TripleRef};
use oxttl::ntriples::WriterNTriplesSerializer;
use oxttl::turtle::WriterTurtleSerializer;

use super::graph::{Atom, Graph, Value};
use crate::model::{Term, Terms, is_forbidden_in_iri};

/// Takes each triple. Its IRIs are as the input had them, and so may not be valid.
pub trait Sink: Sized {
    /// Whether it puts an IRI between `<` and `>` unchecked, so that it must be escaped first.
    const IS_TEXT: bool = true;

    fn triple(&mut self, triple: TripleRef) -> io::Result<()>;

    fn close(self) -> io::Result<()> {
        Ok(())
    }
}

impl<F: FnMut(TripleRef) -> io::Result<()>> Sink for F {
    const IS_TEXT: bool = false;

    fn triple(&mut self, triple: TripleRef) -> io::Result<()> {
        self(triple)
    }
}

impl<W: io::Write> Sink for WriterNTriplesSerializer<W> {
    fn triple(&mut self, triple: TripleRef) -> io::Result<()> {
        self.serialize_triple(triple)
    }
}

impl<W: io::Write> Sink for WriterTurtleSerializer<W> {
    fn triple(&mut self, triple: TripleRef) -> io::Result<()> {
        self.serialize_triple(triple)
    }

    fn close(self) -> io::Result<()> {
        self.finish().map(drop)
    }
}

pub struct Values<'a, S> {
    terms: &'a Terms,
    /// Nothing once it is closed.
    sink: Option<S>,
    blanks: u64,
}

impl<'a, S: Sink> Values<'a, S> {
    pub fn new(terms: &'a Terms, sink: S) -> Self {
        Values { terms, sink: Some(sink), blanks: 0 }
    }
}

/// `spare` is empty, and holds any text that the arena does not.
fn iri<'a, S: Sink>(terms: &'a Terms, iri: Term, spare: &'a mut String) -> NamedNodeRef<'a> {
    let text = terms.text(iri);
    if !(S::IS_TEXT
        && text.bytes().fold(false, |found, byte| found | is_forbidden_in_iri(byte.into())))
    {
        return NamedNodeRef::new_unchecked(text);
    }
    for c in text.chars() {
        let _ = match is_forbidden_in_iri(c) {
            true => write!(spare, "\\u{:04X}", c as u32),
            false => spare.write_char(c),
        };
    }
    NamedNodeRef::new_unchecked(spare)
}

fn term<'a, S: Sink>(terms: &'a Terms, atom: Atom<'a>, spare: &'a mut String) -> TermRef<'a> {
    *spare = match atom {
        Atom::Name(name) if name.is_iri() => return iri::<S>(terms, name, spare).into(),
        Atom::Literal(literal) => {
            return TermRef::Literal(match (literal.language_tag(), literal.language) {
                (Some(tag), _) => {
                    LiteralRef::new_language_tagged_literal_unchecked(literal.text, tag)
                }
                (None, Some(_)) => LiteralRef::new_simple_literal(literal.text),
                _ => LiteralRef::new_typed_literal(
                    literal.text,
                    iri::<S>(terms, literal.datatype, spare),
                ),
            });
        }
        Atom::Name(blank) => format!("b{}", blank.index()),
        Atom::Fresh(number) => format!("x{number}"),
    };
    BlankNodeRef::new_unchecked(spare).into()
}

impl<'a, S: Sink> Graph<'a> for Values<'a, S> {
    fn triple(&mut self, subject: Atom<'a>, predicate: Term, object: &Value<'a>) -> io::Result<()> {
        let (terms, object) = (self.terms, self.atom(object)?);
        let [first, second, third] = &mut [const { String::new() }; 3];
        let subject: NamedOrBlankNodeRef = match term::<S>(terms, subject, first) {
            TermRef::NamedNode(iri) => iri.into(),
            TermRef::BlankNode(node) => node.into(),
            _ => unreachable!("no axiom is about a literal"),
        };
        let triple = TripleRef::new(
            subject,
            iri::<S>(terms, predicate, second),
            term::<S>(terms, object, third),
        );
        self.sink.as_mut().map_or(Ok(()), |sink| sink.triple(triple))
    }

    fn fresh(&mut self) -> Atom<'a> {
        self.blanks += 1;
        Atom::Fresh(self.blanks)
    }

    fn close(&mut self) -> io::Result<()> {
        self.sink.take().map_or(Ok(()), S::close)
    }
}
