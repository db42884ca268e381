//! Writing axioms.
//!
//! A [`Document`] takes axioms one at a time and adds the declarations that readers need, and a
//! writer for each syntax spells them.

mod document;
mod functional;
mod header;
mod held;
mod manchester;
mod obo;
mod owl_xml;
mod rdf;
mod xml;

use std::io;

pub use document::{Document, Writer};
pub use header::Header;
pub use rdf::values as triples;

/// A syntax that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputSyntax {
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// RDF/XML.
    RdfXml,
    /// OWL/XML.
    OwlXml,
    /// OWL's functional syntax.
    Functional,
    /// The Manchester syntax. The axioms are held in memory until all are known.
    Manchester,
    /// OBO, with what it cannot express in `owl-axioms`. The axioms are held in memory too.
    Obo,
}

fn inexpressible(cause: String) -> io::Error {
    io::Error::new(
        io::ErrorKind::InvalidData,
        format!("{cause}; write Turtle or functional syntax instead"),
    )
}
