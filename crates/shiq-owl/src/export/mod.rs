//! Writing an ontology with what follows from it.
//!
//! [`inferences`] yields axioms one at a time, and a [`Document`] spells them.

mod asserted;
mod inferences;
mod properties;
mod release;
mod values;

use std::io;

#[cfg(feature = "horned-owl")]
use horned_owl::model::{Build, ForIRI, MutableOntology};
use rustc_hash::FxHashSet;
use shiq_core::AxiomId;
use shiq_syntax::write::{Document, Header, OutputSyntax};

use self::inferences::{Extent, Inferences};
pub use self::properties::{Named, attribute_hierarchy, roles};
pub use self::values::values_of;
use crate::error::syntax_monitor;
use crate::model::{Kind, Met, Node, Term, Terms, Walk};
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
        let inferences = Inferences::new(ontology, &self.kinds, self.all, Extent::New)?;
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
    /// name, a literal or an axiom.
    pub fn write(&mut self, syntax: OutputSyntax, mut out: impl io::Write) -> io::Result<()> {
        self.emit(|terms, header, monitor, fill| {
            fill(Document::open(syntax, terms, header, monitor, &mut out)?)
        })
    }

    /// The triples that [`write`](Self::write) would write. [`Input::triples`](crate::Input::triples)
    /// has an example. An IRI is as the input had it, even if `oxrdf` would not call it valid.
    pub fn to_triples(&mut self) -> Result<Vec<oxrdf::Triple>, Error> {
        let mut triples = Vec::new();
        let emitted = self.emit(|terms, header, monitor, fill| {
            let writer = shiq_syntax::write::triples(terms, header, |triple| {
                triples.push(triple.into_owned());
                Ok(())
            })?;
            fill(Document::new(terms, monitor, writer))
        });
        emitted.map(|()| triples).map_err(cause)
    }

    /// The axioms that [`write`](Self::write) would write, as an ontology of `horned-owl`'s whose
    /// IRIs come from `build`. [`Input::horned_owl`](crate::Input::horned_owl) has an example.
    #[cfg(feature = "horned-owl")]
    pub fn to_horned_owl<A: ForIRI, O: MutableOntology<A> + Default>(
        &mut self,
        build: &Build<A>,
    ) -> Result<O, Error> {
        let mut ontology = O::default();
        let emitted = self.emit(|terms, header, monitor, fill| {
            let insert = &mut |component| _ = ontology.insert(component);
            let writer = shiq_syntax::values::horned::Export::open(terms, header, build, insert)?;
            fill(Document::new(terms, monitor, Box::new(writer)))
        });
        emitted.map(|()| ontology).map_err(cause)
    }

    /// `open` makes a document, and hands it to its last argument to be filled and closed.
    fn emit(
        &mut self,
        open: impl FnOnce(&Terms, &Header, &shiq_syntax::Monitor, &mut Fill) -> io::Result<()>,
    ) -> io::Result<()> {
        let Ontology { terms, documents, axioms, signature, reasoner, monitor, .. } =
            &mut *self.ontology;
        let header = Header::new(terms, documents, !self.new_only);
        let mut fill = |mut document: Document| {
            if !self.new_only {
                document.add_input(axioms, &header)?;
            }
            let source = inferences::Source { terms, axioms, signature, reasoner };
            self.inferences.emit(source, &mut |axiom| document.add(axiom, &[]))?;
            document.close()
        };
        open(terms, &header, &syntax_monitor(monitor), &mut fill).map_err(with_own_error)
    }
}

type Fill<'a> = dyn FnMut(Document) -> io::Result<()> + 'a;

/// With no file to fail, what stops a writer is an [`Error`] or an axiom that it cannot say.
fn cause(error: io::Error) -> Error {
    error.downcast().unwrap_or_else(|other| Error::Inexpressible { cause: other.to_string() })
}

/// Writes the axioms, each once and without annotations, as a document in the functional syntax. It declares
/// the `subject`, if no axiom names it.
pub fn write_excerpt(
    ontology: &Ontology,
    subject: Option<Term>,
    ids: impl Iterator<Item = AxiomId>,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let Ontology { terms, documents, axioms, monitor, .. } = ontology;
    let (header, monitor) = (Header::new(terms, documents, false), syntax_monitor(monitor));
    let mut seen = FxHashSet::default();
    let mut excerpt: Vec<_> =
        ids.filter(|&id| seen.insert(id)).map(|id| axioms.get(terms, id)).collect();
    let mut unnamed = subject.filter(|subject| subject.is_iri());
    for &axiom in &excerpt {
        Walk::new(terms).visit(axiom, &mut |met| {
            unnamed.take_if(
                |&mut own| matches!(met, Met::Entity(Kind::NamedIndividual, name) if name == own),
            );
        });
    }
    excerpt.splice(
        0..0,
        unnamed.map(|_| Node { kind: Kind::NamedIndividual, operands: unnamed.as_slice() }),
    );
    let mut document = Document::open(OutputSyntax::Functional, terms, &header, &monitor, out)?;
    document.add_excerpt(&excerpt).and_then(|()| document.close()).map_err(with_own_error)
}

/// Callers look for an [`Error`] inside, and not for the writers' own.
fn with_own_error(error: io::Error) -> io::Error {
    error.downcast::<shiq_syntax::Error>().map_or_else(|other| other, stopped)
}

/// A failure of the reasoning, or a limit, met while writing.
fn stopped(error: impl Into<Error>) -> io::Error {
    io::Error::other(error.into())
}

pub mod unstable {
    pub use super::release::{
        Edition, Equivalents, Fault, Generator, Kept, Release, Tautologies, unsatisfiable_module,
    };
}
