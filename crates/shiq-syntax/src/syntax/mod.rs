//! The readers. Each turns one syntax into [`Content`].

mod blocks;
mod builder;
mod content;
mod cursor;
mod fault;
mod functional;
mod iri;
mod json_ld;
pub mod manchester;
mod obo;
mod owl_xml;
mod rdf_xml;
mod spelling;
mod turtle;
mod warnings;
pub mod xml;

pub use content::{Content, Context};
pub use cursor::Cursor;
pub use fault::{Fault, Stop, parse_number};
pub use iri::Base;
pub use warnings::Warnings;

use crate::Monitor;
use crate::input::Source;

/// A family of syntaxes that one reader takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// With N-Triples, N-Quads and TriG.
    Turtle,
    RdfXml,
    JsonLd,
    OwlXml,
    Functional,
    Manchester,
    Obo,
}

impl Syntax {
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Turtle => "Turtle",
            Syntax::RdfXml => "RDF/XML",
            Syntax::JsonLd => "JSON-LD",
            Syntax::OwlXml => "OWL/XML",
            Syntax::Functional => "functional syntax",
            Syntax::Manchester => "Manchester syntax",
            Syntax::Obo => "OBO",
        }
    }

    /// Adds the source's statements to `content`.
    pub fn read(
        self,
        source: &Source,
        context: Context,
        content: &mut Content,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let base = Base::new(source.url());
        let reader = blocks::Reader::new(source, monitor);
        match self {
            Syntax::Turtle => {
                reader.read(turtle::Turtle::new(context, base, source.name()), content)
            }
            Syntax::RdfXml => reader.read(rdf_xml::RdfXml::new(context, base), content),
            Syntax::OwlXml => reader.read(owl_xml::OwlXml::new(context, base, source)?, content),
            Syntax::Functional => reader.read(functional::Functional::new(context, base), content),
            Syntax::JsonLd => {
                json_ld::read(&source.text()?, source.url(), context, content, monitor)
            }
            Syntax::Manchester => {
                manchester::read(&source.text()?, base, context, content, monitor)
            }
            Syntax::Obo => obo::read(&source.text()?, context, content, monitor),
        }
    }
}
