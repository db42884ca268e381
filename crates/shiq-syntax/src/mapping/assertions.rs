//! Telling assertions from annotations and from the schema: the path that every triple takes.

use super::drafts::is_draft;
use super::usage::{self, Flags};
use super::{Flaw, Mapper, parts};
use crate::Annotations;
use crate::model::{Kind, Term, Triple, vocabulary as v};

/// Whether OWL gives the predicate a meaning, so that it cannot be an ordinary property.
#[inline]
pub fn is_logical(predicate: Term) -> bool {
    (v::RDF_FIRST..=v::OWL_VERSION_IRI).contains(&predicate)
}

impl Mapper<'_> {
    /// Maps one triple, and returns it as a fact if it is an assertion with no annotations.
    #[inline]
    pub(super) fn map_triple(&mut self, triple: Triple) -> Option<Triple> {
        let [subject, predicate, object] = triple;
        if self.has_annotated_statements() {
            if self.is_annotated_repeat(triple) {
                return None;
            }
            self.annotations = self.annotations_of(triple, 0);
        }
        let result = if !is_logical(predicate) {
            self.ordinary(triple)
        } else if predicate == v::RDF_TYPE && object.is_iri() && !v::is_structural_class(object) {
            match is_draft(self.terms.text(object)) {
                true => Err(Flaw::Misspelt(object)),
                false => Ok(self.fact(Kind::ClassAssertion, [predicate, object, subject])),
            }
        } else if parts::is_part(triple) {
            Ok(None)
        } else {
            self.axiom(triple).map(|()| None)
        };
        result.unwrap_or_else(|flaw| {
            self.output().flaws.push((triple, flaw));
            None
        })
    }

    #[inline]
    fn fact(&mut self, kind: Kind, fact: Triple) -> Option<Triple> {
        if self.annotations.is_empty() {
            return Some(fact);
        }
        self.state(kind, &fact[usize::from(kind == Kind::ClassAssertion)..]);
        None
    }

    /// Maps a triple whose predicate is a property of the ontology's own.
    #[inline]
    pub(super) fn ordinary(
        &mut self,
        [subject, property, object]: Triple,
    ) -> Result<Option<Triple>, Flaw> {
        let (flags, about) = (self.usage.of(property), self.usage.of(subject));
        let (kind, needed, declared) = match object.is_literal() {
            true => (Kind::DataPropertyAssertion, usage::DATA, usage::DECLARED_DATA),
            false => (Kind::ObjectPropertyAssertion, usage::OBJECT, usage::DECLARED_OBJECT),
        };
        if flags & usage::DECLARED == 0 && self.is_misspelt(property) {
            return Err(Flaw::Misspelt(property));
        }
        let only_other_kind =
            flags & (declared | usage::ANNOTATION) == 0 && flags & usage::DECLARED != 0;
        let is_presumed = self.context.annotations == Annotations::AllAndUndeclared
            && flags & (usage::DECLARED | usage::IN_SCHEMA) == 0;
        if about & usage::STATEMENT != 0 && (subject.is_blank() || flags & needed == 0) {
            self.note_annotation(property, object);
            return Ok(None);
        } else if only_other_kind {
            self.misused.insert(property);
        } else if flags & needed != 0 && !describes_vocabulary(flags, about) && !is_presumed {
            return Ok(self.fact(kind, [property, subject, object]));
        }
        self.annotate(subject, property, object);
        Ok(None)
    }

    /// Such as `owl:subClassOf`, whose author meant an axiom.
    #[inline]
    fn is_misspelt(&self, property: Term) -> bool {
        let iri = self.terms.text(property);
        if !iri.starts_with("http://www.w3.org/") {
            return false;
        }
        let is_unknown_rdf =
            || iri.strip_prefix(v::RDF).is_some_and(|local| !local.starts_with('_'));
        !(v::RDF_SUBJECT..=v::RDFS_MEMBER).contains(&property)
            && !matches!(property, v::RDF_FIRST | v::RDF_REST)
            && (iri.starts_with(v::OWL)
                || iri.starts_with(v::RDFS)
                || is_unknown_rdf()
                || is_draft(iri))
    }

    fn note_annotation(&mut self, property: Term, value: Term) {
        if !self.usage.has(property, usage::DECLARED) {
            self.annotating.insert(property);
        }
        if value.is_blank() && !self.parts.of(value).is_empty() {
            self.annotation_values.insert(value);
        }
    }

    pub(super) fn annotate(&mut self, subject: Term, property: Term, value: Term) {
        self.note_annotation(property, value);
        if self.usage.has(subject, usage::ONTOLOGY) {
            if self.context.keeps_all() {
                let inner = std::mem::take(&mut self.annotations).concat();
                let annotation = self.annotation(property, value, &inner);
                self.output().header.push(annotation);
            }
        } else if self.context.keeps(property) {
            self.state(Kind::AnnotationAssertion, &[property, subject, value]);
        }
    }
}

/// A property that may be an annotation property is one on a class, a property or an ontology.
#[inline]
fn describes_vocabulary(property: Flags, subject: Flags) -> bool {
    let may_annotate =
        property & usage::ANNOTATION != 0 || property & (usage::DECLARED | usage::IN_SCHEMA) == 0;
    let is_individual = subject & (usage::INDIVIDUAL | usage::ONTOLOGY) == usage::INDIVIDUAL;
    may_annotate && subject & usage::VOCABULARY != 0 && !is_individual
}
