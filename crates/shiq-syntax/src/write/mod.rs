//! Writing axioms.
//!
//! A [`Document`] takes axioms one at a time and adds the declarations that readers need, and a
//! writer for each syntax spells them.

mod document;
mod functional;
mod header;
mod owl_xml;
mod rdf;
mod xml;

pub use document::Document;
pub use header::Header;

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
}
