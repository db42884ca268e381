//! Writing an ontology with what follows from it.
//!
//! [`inferences`] yields axioms one at a time, [`document`] adds the header and the declarations
//! that readers need, and a [`document::Writer`] for each syntax spells them. Nothing holds the
//! output in memory.

mod asserted;
mod document;
mod functional;
mod header;
mod inferences;
mod owl_xml;
mod properties;
mod rdf;
mod xml;

use std::io;

pub use self::document::write_excerpt;
use self::document::{Document, Writer};
use self::header::Header;
use self::inferences::Inferences;
use crate::{Error, Ontology};

/// A kind of axiom that can be inferred and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inference {
    /// `SubClassOf` between named classes. An unsatisfiable class is put below `owl:Nothing`.
    Subclasses,
    /// `EquivalentClasses` of named classes.
    Equivalences,
    /// `ClassAssertion` of a named class.
    Types,
    /// Sub-properties and equivalent properties, both object and data.
    PropertyHierarchy,
    /// Object property assertions, and the values that sub-properties and same individuals carry.
    PropertyAssertions,
    /// `SameIndividual`.
    SameIndividuals,
}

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

/// The choice of what to infer and write.
///
/// ```
/// use shiq_owl::{Annotations, Loader, Materializer, OutputSyntax};
///
/// let text = "Prefix(:=<http://example.org/>) Ontology(
///     ObjectPropertyDomain(:plays :Musician) ObjectPropertyAssertion(:plays :ann :oboe))";
/// let mut ontology = Loader::new().annotations(Annotations::All).load_bytes("band.ofn", text)?;
/// let mut turtle = Vec::new();
/// Materializer::new().infer(&mut ontology)?.write(OutputSyntax::Turtle, &mut turtle)?;
/// assert!(String::from_utf8(turtle)?.contains(":Musician ."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Materializer {
    kinds: Vec<Inference>,
    all: bool,
    new_only: bool,
}

impl Default for Materializer {
    fn default() -> Self {
        let kinds = vec![Inference::Subclasses, Inference::Equivalences, Inference::Types];
        Materializer { kinds, all: false, new_only: false }
    }
}

impl Materializer {
    /// Writes the input, with the direct class hierarchy and the direct types.
    pub fn new() -> Self {
        Self::default()
    }

    /// Which kinds of axiom to infer.
    pub fn kinds(self, kinds: impl IntoIterator<Item = Inference>) -> Self {
        Materializer { kinds: kinds.into_iter().collect(), ..self }
    }

    /// Whether to write all superclasses, super-properties and types, and not only the direct ones.
    pub fn all(self, all: bool) -> Self {
        Materializer { all, ..self }
    }

    /// Whether to leave the input out, and write only what was not asserted.
    pub fn new_only(self, new_only: bool) -> Self {
        Materializer { new_only, ..self }
    }

    /// Does the reasoning that can be done before writing. It fails if the ontology is inconsistent.
    pub fn infer<'a>(&self, ontology: &'a mut Ontology) -> Result<Materialization<'a>, Error> {
        let inferences = Inferences::new(ontology, &self.kinds, self.all)?;
        Ok(Materialization { ontology, inferences, new_only: self.new_only })
    }
}

/// An ontology and its inferences, ready to be written.
pub struct Materialization<'a> {
    ontology: &'a mut Ontology,
    inferences: Inferences,
    new_only: bool,
}

impl Materialization<'_> {
    /// Writes one document, in which the files and their imports are merged. It has the
    /// annotations that were loaded. `out` should be buffered.
    ///
    /// Relations between individuals are found as they are written, so the error may wrap an
    /// [`Error`], such as a time-out. Its kind is `InvalidData` if the syntax cannot express a
    /// name or a literal.
    pub fn write(&mut self, syntax: OutputSyntax, mut out: impl io::Write) -> io::Result<()> {
        let header = Header::new(self.ontology, !self.new_only);
        let Ontology { terms, axioms, signature, reasoner, monitor, .. } = &mut *self.ontology;
        let (terms, out): (_, &mut dyn io::Write) = (&*terms, &mut out);
        let writer: Box<dyn Writer> = match syntax {
            OutputSyntax::Turtle => rdf::turtle(terms, &header, out)?,
            OutputSyntax::NTriples => rdf::n_triples(terms, &header, out)?,
            OutputSyntax::RdfXml => rdf::rdf_xml(terms, &header, out)?,
            OutputSyntax::OwlXml => Box::new(owl_xml::OwlXml::open(terms, &header, out)?),
            OutputSyntax::Functional => Box::new(functional::Ofn::open(terms, &header, out)?),
        };
        let mut document = Document::new(terms, monitor, writer);
        if !self.new_only {
            document.add_input(axioms, &header)?;
        }
        let source = inferences::Source { terms, axioms, signature, reasoner };
        self.inferences.emit(source, &mut |axiom| document.add(axiom, &[]))?;
        document.close()
    }
}

/// A failure of the reasoning, or a limit, met while writing.
fn stopped(error: impl Into<Error>) -> io::Error {
    io::Error::other(error.into())
}
