//! Reading files into an [`Ontology`].

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Instant;

use shiq_core::{Monitor, Reasoner};

use crate::error::syntax_monitor;
use crate::input::{Document, Imports, Session};
use crate::model::{Axioms, Prefixes, Terms, vocabulary as v};
use crate::names::Choice;
use crate::translate::{Signature, Translation, translate};
use crate::{Annotations, Error, Input, Logic, Ontology, mapping};

/// The options of loading.
///
/// Loading uses the current `rayon` pool, never opens a network connection, and reports warnings
/// and times through `log`.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    logic: Logic,
    approximate: bool,
    strict: bool,
    annotations: Annotations,
    catalog: Option<PathBuf>,
    monitor: Monitor,
    pub(crate) choice: Option<Choice>,
}

impl Loader {
    /// A loader that keeps labels, and refuses what is outside SHIQ.
    pub fn new() -> Self {
        Self::default()
    }

    /// How much of OWL to accept, in the files and in questions. An input within SHIQ gets the same
    /// answers under either logic.
    ///
    /// ```
    /// use shiq_owl::{Loader, Logic};
    ///
    /// let text = "Prefix(:=<urn:club:>) Ontology(DataPropertyAssertion(:age :ann \"34\"^^xsd:int)
    ///     SubClassOf(ObjectOneOf(:ann :bob) :Founder))";
    /// assert!(Loader::new().load_bytes("club.ofn", text).is_err());
    /// let mut ontology = Loader::new().logic(Logic::Dl).load_bytes("club.ofn", text)?;
    /// let adults = ontology.class_expression("Founder and age some xsd:integer[>= 18]")?;
    /// let ann = ontology.individual("ann")?;
    /// assert_eq!(ontology.reasoner().instances(adults)?, [ann]);
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn logic(self, logic: Logic) -> Self {
        Loader { logic, ..self }
    }

    /// Whether to set aside what is outside the logic, and imports that cannot be found, rather than
    /// fail. Each inference is then still right, but some may be missing: see [`Ontology::omissions`].
    pub fn approximate(self, approximate: bool) -> Self {
        Loader { approximate, ..self }
    }

    /// Whether to read each file with `rio_turtle`, `oxrdfxml` or `horned-owl`, as its extension
    /// says, and to refuse what they refuse. It is slower, and meant for checking a file before it
    /// is published. Where one of them would miss or misread an axiom, a warning says so, and the
    /// axiom still counts.
    ///
    /// Without the `horned-owl` feature, only RDF can be read in this way.
    pub fn strict(self, strict: bool) -> Self {
        Loader { strict, ..self }
    }

    /// Which annotations to keep.
    pub fn annotations(self, annotations: Annotations) -> Self {
        Loader { annotations, ..self }
    }

    /// An XML catalog to look for imports in, before any `catalog-v001.xml`.
    pub fn catalog(self, path: impl Into<PathBuf>) -> Self {
        Loader { catalog: Some(path.into()), ..self }
    }

    /// The monitor that can end the loading, and the reasoning after it.
    pub fn monitor(self, monitor: Monitor) -> Self {
        Loader { monitor, ..self }
    }

    /// Merges the files and all that they import. The path `-` is standard input.
    pub fn load(&self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Ontology, Error> {
        self.load_inputs(paths.into_iter().map(Input::file))
    }

    /// Loads a document from memory. Messages call it `name`.
    pub fn load_bytes(&self, name: &str, bytes: impl Into<Vec<u8>>) -> Result<Ontology, Error> {
        self.load_inputs([Input::bytes(name, bytes)])
    }

    /// Merges files and values in memory, and all that they import. [`Input`] has examples.
    pub fn load_inputs<'a>(
        &self,
        inputs: impl IntoIterator<Item = Input<'a>>,
    ) -> Result<Ontology, Error> {
        let (annotations, monitor) = (self.annotations, self.monitor.clone());
        let reading = syntax_monitor(&monitor);
        let (mut terms, mut documents) = (Terms::default(), Vec::new());
        let mut imports = Imports::new(self.catalog.as_deref())?;
        let mut session = Session {
            terms: &mut terms,
            documents: &mut documents,
            annotations,
            is_strict: self.strict,
            premises: None,
            monitor: &reading,
        };
        inputs.into_iter().try_for_each(|input| input.read(&mut session))?;
        imports.follow(&mut session, 0)?;
        if !self.approximate {
            require_imports(&documents)?;
        }
        let start = Instant::now();
        let prefixes =
            Prefixes::new(documents.iter().flat_map(|document| document.prefixes.clone()));
        let (axioms, usage) = mapping::number_axioms(
            &mut terms,
            &mut documents,
            0,
            (&Axioms::default(), None),
            (annotations, &prefixes, &reading),
        )?;
        let axioms = Axioms(axioms);
        log::info!("mapping triples to axioms: {:.1?}", start.elapsed());
        let start = Instant::now();
        let hub = terms.fresh_blank();
        let Translation { knowledge_base, signature, set_aside } =
            translate(&terms, &axioms, (self.logic, hub), &monitor)?;
        log::info!("translating to {}: {:.1?}", self.logic, start.elapsed());
        warn_of_misspelt_classes(&terms, &signature);
        let reasoner = Reasoner::with_monitor(knowledge_base, monitor.clone());
        let ontology = Ontology {
            terms,
            documents,
            prefixes,
            axioms,
            usage,
            signature,
            set_aside,
            is_approximate: self.approximate,
            asked: Default::default(),
            reasoner,
            imports,
            is_strict: self.strict,
            monitor,
            choice: self.choice.clone(),
            preferred_labels: OnceLock::new(),
            data_properties: OnceLock::new(),
        };
        ontology.require_complete()?;
        Ok(ontology)
    }
}

/// As with `:p a owl:TransitveProperty`, whose author meant an axiom.
fn warn_of_misspelt_classes(terms: &Terms, signature: &Signature) {
    for iri in terms.iris_in(v::OWL).filter(|&iri| !v::is_built_in(iri)) {
        if signature.class(iri).is_some() {
            let iri = terms.text(iri);
            let meant =
                v::nearest(iri).map(|meant| format!("; did you mean <{}>?", terms.text(meant)));
            let hint = meant.unwrap_or_default();
            log::warn!("<{iri:.200}> is not part of OWL, so it is an ordinary class{hint}");
        }
    }
}

pub(crate) fn require_imports(documents: &[Document]) -> Result<(), Error> {
    let missing =
        documents.iter().find_map(|document| Some((document, document.missing_imports.first()?)));
    missing.map_or(Ok(()), |(document, iri)| {
        Err(Error::MissingImport { file: document.name.clone(), iri: iri.clone() })
    })
}
