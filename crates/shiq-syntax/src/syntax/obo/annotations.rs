//! The clauses that have no logical effect.

use super::Reader;
use super::clause::Clause;
use super::logic::LOGICAL_QUALIFIERS;
use super::tags::{self, Form};
use super::value::{Value, unescape, unquoted};
use crate::model::vocabulary::OBO;
use crate::model::{Kind, Term, vocabulary as v};

/// A property, a value, and the annotations on the two.
type Annotation = (Term, Term, Vec<Term>);

impl Reader<'_> {
    /// States the clause as an annotation of `subject`, or of the ontology, if it is wanted.
    #[inline]
    pub(super) fn annotate(&mut self, subject: Option<Term>, clause: Clause) {
        let is_wanted = match clause.tag {
            "name" => self.context.keeps(v::RDFS_LABEL),
            "is_obsolete" => self.context.keeps(v::OWL_DEPRECATED),
            _ => self.context.keeps_all(),
        };
        if !is_wanted {
            return;
        }
        let form = tags::form(clause.tag).unwrap_or(Form::Text);
        let (property, value, notes) = self.annotation(form, clause).unwrap_or_else(|| {
            let cause = format!("{}, so it is kept as plain text", clause.malformed().cause());
            self.content.warnings.add(clause.at, cause);
            (self.property(clause.tag), self.string(clause.rest), Vec::new())
        });
        match subject {
            Some(subject) => {
                self.state(Kind::AnnotationAssertion, &[property, subject, value], &notes)
            }
            None => {
                let annotation = self.annotated(Kind::Annotation, &[property, value], &notes);
                self.content.header.push(annotation);
            }
        }
    }

    /// Nothing if the value is not of the form.
    fn annotation(&mut self, form: Form, clause: Clause) -> Option<Annotation> {
        let (text, value) = match form {
            Form::Text | Form::Boolean | Form::Identifier => clause.text(),
            Form::Xref => clause.xref(),
            Form::Definition | Form::Synonym => ("", clause.words_and_list().ok()?),
            Form::Pair => ("", clause.words().ok()?),
        };
        let (mut tag, mut notes) = (clause.tag, self.notes(&value));
        let object = match (form, &value.words[..]) {
            (Form::Text, _) | (Form::Xref, []) => self.string(text),
            (Form::Boolean, _) if matches!(text, "true" | "false") => {
                self.content.terms.typed_literal(text, v::XSD_BOOLEAN)
            }
            (Form::Identifier, _) if !text.is_empty() => self.iri(text),
            (Form::Xref, [description]) => {
                let label = self.string(unquoted(description));
                notes.push(self.note("name", label));
                self.string(text)
            }
            (Form::Definition, [text]) => self.string(unquoted(text)),
            (Form::Synonym, [text, rest @ ..]) => {
                let (scope, kinds) = rest.split_at(usize::from(rest.first().is_some_and(is_scope)));
                tag = scope.first().unwrap_or(&tag);
                if let [kind] = kinds {
                    let kind = self.iri(kind);
                    notes.push(self.note("has_synonym_type", kind));
                }
                (kinds.len() <= 1).then(|| self.string(unquoted(text)))?
            }
            (Form::Pair, &[property, ref rest @ ..]) => {
                let object = match *rest {
                    [text, datatype] => {
                        let datatype = self.iri(datatype);
                        self.content.terms.typed_literal(&unescape(unquoted(text)), datatype)
                    }
                    [text] if text.starts_with('"') => self.string(unquoted(text)),
                    [id] => self.iri(id),
                    _ => return None,
                };
                return Some((self.iri(property), object, notes));
            }
            _ => return None,
        };
        Some((self.property(tag), object, notes))
    }

    /// States what a `subsetdef` or a `synonymtypedef` says of the property that it defines.
    pub(super) fn define_property(&mut self, clause: Clause) {
        if !self.context.keeps_all() {
            return;
        }
        let value = clause.words().unwrap_or_default();
        let (&[id, text, ref scope @ ..], 2 | 3) = (&value.words[..], value.words.len()) else {
            return self.annotate(None, clause);
        };
        let (property, parent, notes) =
            (self.iri(id), self.property(clause.tag), self.notes(&value));
        self.state(Kind::SubAnnotationPropertyOf, &[property, parent], &notes);
        let tag = if clause.tag == "subsetdef" { "comment" } else { "name" };
        self.assert_text(tag, property, unquoted(text));
        if let [scope] = scope {
            let scope = self.property(scope);
            self.assert("scope", property, scope);
        }
    }

    /// Says of an `alt_id` that it is obsolete, since its term was merged into `successor`.
    pub(super) fn retire(&mut self, merged: Term, successor: Term) {
        if !self.context.keeps(v::OWL_DEPRECATED) {
            return;
        }
        let yes = self.content.terms.typed_literal("true", v::XSD_BOOLEAN);
        if !self.context.keeps_all() {
            return self.assert("is_obsolete", merged, yes);
        }
        let [has_reason, terms_merged] =
            ["IAO_0000231", "IAO_0000227"].map(|local| self.content.terms.joined_iri(OBO, local));
        self.state(Kind::AnnotationAssertion, &[has_reason, merged, terms_merged], &[]);
        self.assert("is_obsolete", merged, yes);
        self.assert("replaced_by", merged, successor);
    }

    /// States an annotation that no clause of its own spells out, if all are wanted.
    pub(super) fn assert_text(&mut self, tag: &str, subject: Term, text: &str) {
        if self.context.keeps_all() {
            let text = self.string(text);
            self.assert(tag, subject, text);
        }
    }

    fn assert(&mut self, tag: &str, subject: Term, value: Term) {
        let property = self.property(tag);
        self.state(Kind::AnnotationAssertion, &[property, subject, value], &[]);
    }

    /// The value's cross-references and qualifiers as annotations, if they are wanted.
    pub(super) fn notes(&mut self, value: &Value) -> Vec<Term> {
        if !self.context.keeps_all() {
            return Vec::new();
        }
        let qualifiers =
            value.qualifiers.iter().filter(|(key, _)| !LOGICAL_QUALIFIERS.contains(key));
        let pairs = value.xrefs.iter().map(|&xref| ("xref", xref)).chain(qualifiers.copied());
        let note = |(key, text)| {
            let text = self.string(text);
            self.note(key, text)
        };
        pairs.map(note).collect()
    }

    pub(super) fn note(&mut self, key: &str, value: Term) -> Term {
        let property = if key.contains(':') { self.iri(key) } else { self.property(key) };
        self.content.terms.compound(Kind::Annotation, &[property, value])
    }

    /// The property for a tag. Its first use gives it its label.
    fn property(&mut self, tag: &str) -> Term {
        if tag == "name" {
            return v::RDFS_LABEL;
        }
        let (namespace, local, label) = tags::property(tag);
        let property = self.content.terms.joined_iri(namespace, local);
        if let Some(label) = label.filter(|_| self.labelled.insert(property)) {
            self.assert_text("name", property, label);
        }
        property
    }

    pub(super) fn string(&mut self, text: &str) -> Term {
        self.content.terms.string_literal(&unescape(text), "")
    }
}

fn is_scope(word: &&str) -> bool {
    matches!(*word, "EXACT" | "BROAD" | "NARROW" | "RELATED")
}
