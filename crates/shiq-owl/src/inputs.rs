//! The documents that a [`Loader`](crate::Loader) merges.

use std::fmt;
use std::path::Path;

use oxrdf::TripleRef;
use shiq_syntax::Error;
use shiq_syntax::values::triples::Intake;

use crate::input::{Session, Source, identity};

type Read<'a> = Box<dyn FnOnce(&mut Session) -> Result<(), Error> + 'a>;

/// One document for [`Loader::load_inputs`](crate::Loader::load_inputs): a file, or values in
/// memory. The blank nodes and anonymous individuals of different inputs stay apart.
pub struct Input<'a>(Read<'a>);

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}

impl<'a> Input<'a> {
    /// A file in any syntax. The path `-` is standard input.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        Input(Box::new(move |session| {
            let canonical = identity(&path);
            if canonical.is_some() && session.documents.iter().any(|other| other.path == canonical)
            {
                return Ok(());
            }
            session.read(Source::new(&path)?, canonical)
        }))
    }

    /// The text of a document in any syntax. Messages call it `name`.
    pub fn bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let (name, bytes) = (name.to_owned(), bytes.into());
        Input(Box::new(move |session| session.read(Source::from_memory(&name, bytes)?, None)))
    }

    /// Triples, such as a slice of them or an [`oxrdf::Graph`]. Messages call them `name`.
    ///
    /// ```
    /// use shiq_owl::oxrdf::{NamedNode, Triple, vocab::rdf};
    /// use shiq_owl::{Input, Loader, Materializer};
    ///
    /// let iri = |name| NamedNode::new(format!("http://example.org/{name}"));
    /// let schema = "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:Oboe :Reed))";
    /// let data = [Triple::new(iri("mine")?, rdf::TYPE, iri("Oboe")?)];
    /// let inputs = [Input::bytes("schema", schema), Input::triples("data", &data)];
    /// let mut ontology = Loader::new().load_inputs(inputs)?;
    /// let inferred = Materializer::new().all(true).infer(&mut ontology)?.to_triples()?;
    /// assert!(inferred.contains(&Triple::new(iri("mine")?, rdf::TYPE, iri("Reed")?)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn triples(name: &str, triples: impl IntoIterator<Item: Into<TripleRef<'a>>> + 'a) -> Self {
        let name = name.to_owned();
        Input(Box::new(move |session| {
            session.take(&name, |context, content, monitor| {
                let mut intake = Intake::new(context, content, monitor);
                triples.into_iter().try_for_each(|triple| intake.add(triple.into()))
            })
        }))
    }

    /// An ontology of `horned-owl`'s. Messages call it `name`.
    ///
    /// ```
    /// use shiq_owl::horned_owl::model::{Build, ClassAssertion, MutableOntology, SubClassOf};
    /// use shiq_owl::horned_owl::ontology::set::SetOntology;
    /// use shiq_owl::{Input, Loader, Materializer};
    ///
    /// let build = Build::new_rc();
    /// let [oboe, reed] = ["urn:Oboe", "urn:Reed"].map(|iri| build.class(iri));
    /// let mine = build.named_individual("urn:mine");
    /// let mut music = SetOntology::new();
    /// music.insert(SubClassOf { sub: oboe.clone().into(), sup: reed.clone().into() });
    /// music.insert(ClassAssertion { ce: oboe.into(), i: mine.clone().into() });
    ///
    /// let mut ontology = Loader::new().load_inputs([Input::horned_owl("music", &music)])?;
    /// let mut new = Materializer::new().all(true).new_only(true).infer(&mut ontology)?;
    /// let inferred: SetOntology<_> = new.to_horned_owl(&build)?;
    /// assert!(inferred.i().contains(&ClassAssertion { ce: reed.into(), i: mine.into() }.into()));
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    #[cfg(feature = "horned-owl")]
    pub fn horned_owl<A: horned_owl::model::ForIRI + 'a>(
        name: &str,
        ontology: &'a impl horned_owl::model::Ontology<A>,
    ) -> Self {
        let name = name.to_owned();
        Input(Box::new(move |session| {
            // They come in the order of a hash, which would differ from run to run.
            let mut components: Vec<_> = ontology.iter().collect();
            components.sort_unstable();
            session.take(&name, |context, content, monitor| {
                shiq_syntax::values::horned::add_components(components, context, content, monitor)
            })
        }))
    }

    pub(crate) fn read(self, session: &mut Session) -> Result<(), Error> {
        self.0(session)
    }
}
