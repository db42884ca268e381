//! A loaded ontology: its axioms, its names, and the reasoner over it.

use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Class, Concept, Individual, Monitor, Reasoner};

use crate::explain::Asked;
use crate::input::{Document, Imports};
use crate::mapping::Usage;
use crate::model::{Axioms, Kind, Met, Prefixes, Term, Terms, Walk, vocabulary as v};
pub(crate) use crate::names::local_name;
use crate::names::{Choice, Tables};
use crate::omission::EXAMPLES_IN_ERRORS;
use crate::translate::{SetAside, Signature, translate};
use crate::{Error, Excerpt, Logic, Omission, Reason, omission};

/// The merged files, translated to the logic. The [`Reasoner`] answers in ids, and this gives them
/// their names.
pub struct Ontology {
    pub(crate) terms: Terms,
    pub(crate) documents: Vec<Document>,
    pub(crate) prefixes: Prefixes,
    /// The axioms as they were stated, under the ids that the reasoner knows them by.
    pub(crate) axioms: Axioms,
    /// How the names were typed, if any document is RDF. A conclusion is read in the same way.
    pub(crate) usage: Option<Usage>,
    pub(crate) signature: Signature,
    pub(crate) set_aside: SetAside,
    /// Whether the user has asked for answers even where something is set aside.
    pub(crate) is_approximate: bool,
    pub(crate) asked: Asked,
    pub(crate) reasoner: Reasoner,
    pub(crate) imports: Imports,
    /// Whether the files were read strictly. A conclusion is read in the same way.
    pub(crate) is_strict: bool,
    pub(crate) monitor: Monitor,
    /// How to name entities, if the answers are for people.
    pub(crate) choice: Option<Choice>,
    /// The labels and the short names.
    pub(crate) preferred_labels: OnceLock<Tables>,
    /// The data properties that the axioms mention.
    pub(crate) data_properties: OnceLock<FxHashSet<Term>>,
}

impl fmt::Debug for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files: Vec<_> = self.documents.iter().map(|document| &document.name).collect();
        f.debug_struct("Ontology").field("files", &files).finish_non_exhaustive()
    }
}

impl Ontology {
    /// The reasoner over this ontology. It keeps its work from one question to the next.
    pub fn reasoner(&mut self) -> &mut Reasoner {
        &mut self.reasoner
    }

    /// Replaces the monitor, here and in the reasoner: for a time limit on each question, or to go
    /// on after one has passed. Finished work is kept.
    pub fn set_monitor(&mut self, monitor: Monitor) {
        self.reasoner.set_monitor(monitor.clone());
        self.monitor = monitor;
    }

    /// The named classes with their IRIs. `owl:Thing` and `owl:Nothing` are not among them.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = (Class, &str)> {
        self.signature.classes.iter().map(|&(class, iri)| (class, self.terms.text(iri)))
    }

    /// The named individuals with their IRIs.
    pub fn individuals(&self) -> impl Iterator<Item = (Individual, &str)> {
        self.signature
            .named_individuals()
            .map(|(individual, iri)| (individual, self.terms.text(iri)))
    }

    /// The IRI of one of this ontology's classes.
    ///
    /// # Panics
    ///
    /// If the class was made elsewhere, as in a copy of the knowledge base.
    pub fn class_iri(&self, class: Class) -> &str {
        self.terms.text(self.signature.classes[class.index()].1)
    }

    /// The IRI of an individual, unless it is anonymous or is not one of this ontology's.
    pub fn individual_iri(&self, individual: Individual) -> Option<&str> {
        let name = *self.signature.individuals.get(individual.index())?;
        name.is_iri().then(|| self.terms.text(name))
    }

    /// `prefix:local` if a prefix of the files fits the IRI, and `<IRI>` otherwise.
    pub fn short_name(&self, iri: &str) -> String {
        match self.prefixes.abbreviate(iri) {
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => format!("<{iri}>"),
        }
    }

    /// The imports and the catalogs that have been read so far, those of conclusions too, and the
    /// further catalogs that they name.
    pub fn supporting_files(&self) -> impl Iterator<Item = &Path> {
        self.imports.files()
    }

    /// The object and data properties that can relate nothing, by IRI.
    ///
    /// Each property is tested as the iterator reaches it, so those before a time-out are not lost.
    pub fn empty_properties(&mut self) -> impl Iterator<Item = Result<&str, Error>> {
        let Ontology { terms, signature, reasoner, .. } = self;
        let with_edges = reasoner.roles_with_edges();
        let (terms, data, concepts) = (&*terms, &signature.data, reasoner.concepts());
        let open =
            signature.roles.iter().filter(|(_, role)| with_edges.binary_search(role).is_err());
        let objects = open.map(|(&iri, &role)| (iri, concepts.some(role, Concept::TOP)));
        let values = data.names().filter_map(|iri| Some((iri, data.has_value(iri)?)));
        let own = objects.chain(values).filter(|&(iri, _)| !v::is_top_or_bottom_property(iri));
        let mut subjects = Vec::from_iter(own.map(|(iri, subject)| (terms.text(iri), subject)));
        subjects.sort_unstable_by_key(|&(iri, _)| iri);
        let (iris, mut subjects): (Vec<_>, Vec<_>) = subjects.into_iter().unzip();
        // An error here comes again with the first test.
        let narrowed = reasoner.narrowed_to(&subjects).ok().flatten();
        let mut narrowed = narrowed.map(|(narrowed, copies)| {
            subjects = copies;
            narrowed
        });
        iris.into_iter().zip(subjects).filter_map(move |(iri, subject)| {
            let is_satisfiable =
                narrowed.as_mut().unwrap_or(reasoner).is_satisfiable(subject).map_err(Error::from);
            is_satisfiable.map(|is_satisfiable| (!is_satisfiable).then_some(iri)).transpose()
        })
    }

    /// Whether nothing was set aside. If not, an inconsistency, an unsatisfiable class or an
    /// entailment is still certain, but the lack of one is not.
    pub fn is_complete(&self) -> bool {
        self.set_aside.is_empty() && self.is_read_whole()
    }

    fn is_read_whole(&self) -> bool {
        self.documents.iter().all(|d| d.unmapped.is_empty() && d.missing_imports.is_empty())
    }

    /// The logic that the ontology was loaded under.
    pub fn logic(&self) -> Logic {
        self.signature.logic
    }

    /// Whether loading under this logic sets nothing aside.
    pub(crate) fn fits(&self, logic: Logic) -> bool {
        if logic == self.logic() || !self.is_read_whole() {
            return self.is_complete();
        }
        translate(&self.terms, &self.axioms, (logic, self.signature.hub), &Monitor::new())
            .is_ok_and(|translation| translation.set_aside.is_empty())
    }

    /// Fails if something was set aside against the user's will.
    pub(crate) fn require_complete(&self) -> Result<(), Error> {
        if self.is_approximate || self.is_complete() {
            return Ok(());
        }
        let mut omissions = self.omissions(EXAMPLES_IN_ERRORS);
        omission::require_within_limits(&omissions)?;
        let remedy = Some(Logic::Dl).filter(|&logic| self.fits(logic));
        omissions.iter_mut().for_each(|omission| omission.remedy = remedy);
        Err(Error::Unsupported(omissions))
    }

    /// What was set aside, by reason, with up to `examples` examples of each.
    pub fn omissions(&self, examples: usize) -> Vec<Omission> {
        self.describe_omissions(&self.axioms, &self.set_aside, 0, examples)
    }

    /// The axiom that an error of the reasoner names, such as a rule that passed a limit.
    pub fn excerpt(&self, axiom: AxiomId) -> Option<Excerpt> {
        let (_, node) = self.axioms.iter(&self.terms).find(|entry| entry.0 == axiom)?;
        let document = self.axioms.document(axiom);
        let text = self.quote(node, &self.prefixes_for_quoting(document));
        Some(Excerpt { file: self.documents[document].name.clone(), text, cause: None })
    }

    /// The given axioms, with what the documents from `first` on lack.
    pub(crate) fn describe_omissions(
        &self,
        axioms: &Axioms,
        set_aside: &SetAside,
        first: usize,
        examples: usize,
    ) -> Vec<Omission> {
        let mut prefixes = FxHashMap::default();
        let examples = (self.logic(), examples);
        let mut omissions = omission::group(
            set_aside.iter().map(|entry| (entry.1.reason, entry)),
            examples,
            |&(id, ref objection)| {
                let document = axioms.document(id);
                let own =
                    prefixes.entry(document).or_insert_with(|| self.prefixes_for_quoting(document));
                Excerpt {
                    file: self.documents[document].name.clone(),
                    text: self.quote(axioms.get(&self.terms, id), own),
                    cause: objection.cause.clone(),
                }
            },
        );
        let gaps = self.documents[first..].iter().flat_map(|document| {
            let unmapped = document.unmapped.iter().map(|text| (Reason::Unmapped, text));
            let missing = document.missing_imports.iter().map(|iri| (Reason::MissingImport, iri));
            unmapped.chain(missing).map(|(reason, text)| (reason, (&document.name, text)))
        });
        omissions.extend(omission::group(gaps, examples, |(file, text)| Excerpt {
            file: file.clone(),
            text: text.clone(),
            cause: None,
        }));
        omissions
    }

    /// A copy with the same ids, whose reasoner has done no work.
    pub(crate) fn copy(&self) -> Ontology {
        Ontology {
            terms: self.terms.clone(),
            documents: self.documents.clone(),
            prefixes: self.prefixes.clone(),
            axioms: self.axioms.clone(),
            usage: self.usage.clone(),
            signature: self.signature.clone(),
            set_aside: self.set_aside.clone(),
            asked: Asked::default(),
            reasoner: self.reasoner.extended(|_| {}),
            imports: self.imports.clone(),
            monitor: self.monitor.clone(),
            choice: self.choice.clone(),
            preferred_labels: OnceLock::new(),
            data_properties: self.data_properties.clone(),
            ..*self
        }
    }

    pub(crate) fn data_properties(&self) -> &FxHashSet<Term> {
        self.data_properties.get_or_init(|| {
            let (mut walk, mut found) = (Walk::new(&self.terms), FxHashSet::default());
            for (_, axiom) in self.axioms.iter(&self.terms) {
                match axiom.kind {
                    Kind::ObjectPropertyAssertion => {}
                    Kind::DataPropertyAssertion => _ = found.insert(axiom.operands[0]),
                    _ => walk.visit(axiom, &mut |met| {
                        if let Met::Entity(Kind::DataProperty, iri) = met {
                            found.insert(iri);
                        }
                    }),
                }
            }
            found.retain(|&iri| iri.is_iri() && !v::is_top_or_bottom_property(iri));
            found
        })
    }
}
