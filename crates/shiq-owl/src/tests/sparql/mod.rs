//! Queries and containment, each against a route that shares none of their code.

mod algebra;
mod certain;
mod containment;
mod expressions;
mod patterns;
mod world;

pub use self::world::World;
use crate::{Binding, Ontology, Query};

const PREFIX: &str = "PREFIX : <urn:t:>";

fn parse(text: &str) -> Query {
    Query::parse("test", &format!("{PREFIX} {text}")).unwrap_or_else(|e| panic!("{e}\n{text}"))
}

/// The sorted rows, with names as `:a`, literals as their text, and nothing where unbound.
pub fn rows(ontology: &mut Ontology, text: &str) -> Vec<Vec<String>> {
    let answers = ontology.query(&parse(text)).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let entry = |binding| match binding {
        Some(Binding::Iri(iri)) => iri.replace("urn:t", ""),
        Some(Binding::Literal { text, .. }) => text.to_owned(),
        None => String::new(),
    };
    let mut rows: Vec<Vec<_>> = answers.rows().map(|row| row.map(entry).collect()).collect();
    rows.sort();
    rows
}
