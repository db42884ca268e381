//! What a reader produces.

use rustc_hash::FxHashSet;

use super::Warnings;
use super::iri::Namespaces;
use crate::Annotations;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{Kind, Mark, Term, Terms, Triple, vocabulary};

/// What a reader must know besides the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Context {
    /// The document's number, which keeps its blank nodes apart from all others.
    pub document: usize,
    pub annotations: Annotations,
}

impl Context {
    /// Whether assertions of this annotation property are wanted.
    pub fn keeps(self, property: Term) -> bool {
        match self.annotations {
            Annotations::None => false,
            Annotations::Labels => property == vocabulary::RDFS_LABEL,
            Annotations::LabelsAndDeprecation => {
                property == vocabulary::OWL_DEPRECATED
                    || Context { annotations: Annotations::Labels, ..self }.keeps(property)
            }
            Annotations::All | Annotations::AllAndUndeclared => true,
        }
    }

    pub fn keeps_all(self) -> bool {
        matches!(self.annotations, Annotations::All | Annotations::AllAndUndeclared)
    }
}

/// The statements of one document, with the arena that their terms live in.
#[derive(Debug, Default)]
pub struct Content {
    pub terms: Terms,
    pub triples: Vec<Triple>,
    pub axioms: Vec<Term>,
    /// `Ontology`, `Import` and `Annotation` compounds.
    pub header: Vec<Term>,
    pub prefixes: Vec<(String, String)>,
    /// Statements that may have a logical meaning, but for which OWL has no axiom.
    pub unmapped: Vec<String>,
    /// Properties whose kind the document leaves open, though its meaning depends on it.
    pub assumed_object_properties: Vec<Term>,
    /// For the reader: the data properties of other documents that are in scope.
    pub known_data_properties: FxHashSet<Term>,
    pub warnings: Warnings,
}

/// The size of a [`Content`] at some moment.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    terms: Mark,
    triples: usize,
}

impl Content {
    pub fn new(terms: Terms) -> Self {
        Content {
            terms,
            triples: Vec::new(),
            axioms: Vec::new(),
            header: Vec::new(),
            prefixes: Vec::new(),
            unmapped: Vec::new(),
            assumed_object_properties: Vec::new(),
            known_data_properties: FxHashSet::default(),
            warnings: Warnings::default(),
        }
    }

    pub fn add_axiom(&mut self, kind: Kind, operands: &[Term]) {
        self.axioms.push(self.terms.compound(kind, operands));
    }

    pub fn add_header(&mut self, kind: Kind, operands: &[Term]) {
        self.header.push(self.terms.compound(kind, operands));
    }

    /// Declares a prefix, found at `at`, in a syntax that allows each only one meaning.
    pub(super) fn declare(&mut self, within: &mut Namespaces, prefix: &str, iri: &str, at: usize) {
        if within.get(prefix).is_some_and(|earlier| earlier != iri)
            && STANDARD_PREFIXES.iter().all(|standard| standard.0 != prefix)
            && prefix != "xml"
        {
            let cause = format!("the prefix `{prefix:.40}:` changes its meaning to <{iri:.200}>");
            self.warnings.add(at, cause);
        }
        within.declare(prefix, iri);
        self.prefixes.push((prefix.to_owned(), iri.to_owned()));
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { terms: self.terms.mark(), triples: self.triples.len() }
    }

    /// Undoes an unfinished statement, which can have added only terms and triples.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.terms.rewind(checkpoint.terms);
        self.triples.truncate(checkpoint.triples);
    }

    /// Adds the statements that follow these in the document.
    pub fn append(&mut self, later: Content) {
        let renumber = self.terms.absorb(later.terms);
        self.triples.extend(later.triples.iter().map(|triple| triple.map(&renumber)));
        self.axioms.extend(later.axioms.iter().map(|&axiom| renumber(axiom)));
        self.header.extend(later.header.iter().map(|&entry| renumber(entry)));
        self.prefixes.extend(later.prefixes);
        self.unmapped.extend(later.unmapped);
        self.warnings.append(later.warnings);
    }
}
