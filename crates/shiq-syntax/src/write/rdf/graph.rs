//! RDF with its blank nodes and lists nested, as the expressions that they stand for are.

use std::io;

use crate::model::{Literal, Term, vocabulary as v};

/// A subject or an object that stands by itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Atom<'a> {
    /// An IRI or an anonymous individual.
    Name(Term),
    /// A blank node that the mapping made.
    Fresh(u64),
    Literal(Literal<'a>),
}

#[derive(Clone)]
pub enum Value<'a> {
    Atom(Atom<'a>),
    /// A blank node that nothing else refers to.
    Nested(Properties<'a>),
    List(Vec<Value<'a>>),
}

pub type Properties<'a> = Vec<(Term, Value<'a>)>;

impl From<Term> for Value<'_> {
    fn from(name: Term) -> Self {
        Value::Atom(Atom::Name(name))
    }
}

/// An RDF syntax.
pub trait Graph<'a> {
    fn triple(&mut self, subject: Atom<'a>, predicate: Term, object: &Value<'a>) -> io::Result<()>;

    /// A new blank node.
    fn fresh(&mut self) -> Atom<'a>;

    fn close(&mut self) -> io::Result<()>;

    /// Writes a nested node's own triples, so that it can be referred to.
    fn atom(&mut self, value: &Value<'a>) -> io::Result<Atom<'a>> {
        match value {
            Value::Atom(atom) => Ok(*atom),
            Value::Nested(properties) => {
                let node = self.fresh();
                properties
                    .iter()
                    .try_for_each(|(predicate, value)| self.triple(node, *predicate, value))?;
                Ok(node)
            }
            Value::List(items) => items.iter().try_rfold(Atom::Name(v::RDF_NIL), |rest, item| {
                let cell = self.fresh();
                self.triple(cell, v::RDF_FIRST, item)?;
                self.triple(cell, v::RDF_REST, &Value::Atom(rest))?;
                Ok(cell)
            }),
        }
    }
}
