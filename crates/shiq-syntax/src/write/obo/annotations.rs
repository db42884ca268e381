//! The clauses for annotations, and the qualifiers for those on axioms.

use super::text::{escaped, is_fit, quoted, unquoted};
use super::{Clauses, Stanzas};
use crate::model::vocabulary::{OBO, OBO_IN_OWL};
use crate::model::{Term, vocabulary as v};

impl Stanzas<'_> {
    pub(super) fn annotation(&self, operands: &[Term], annotations: &[Term]) -> Option<Clauses> {
        let &[property, subject, value] = operands else { return None };
        let (_, id) = self.entities.get(&subject)?;
        let (mut notes, iri) = (annotations.to_vec(), self.terms.text(property));
        let local = iri.strip_prefix(OBO_IN_OWL).or(iri.strip_prefix(OBO));
        let mut synonym = |text, scope| {
            let kind = self.take(&mut notes, self.has_synonym_type, |kind| self.reference(kind));
            let kind = kind.map(|kind| format!(" {kind}")).unwrap_or_default();
            ("synonym", format!("{} {scope}{kind} [{}]", quoted(text), self.take_xrefs(&mut notes)))
        };
        let is_in_obo = iri.starts_with(OBO);
        let (tag, text) = match (property, local, self.string(value)) {
            (v::RDFS_LABEL, _, Some(text)) => ("name", unquoted(text)),
            (v::RDFS_COMMENT, _, Some(text)) => ("comment", unquoted(text)),
            (v::OWL_DEPRECATED, ..) if self.is_true(value) => ("is_obsolete", "true".to_owned()),
            (_, Some("IAO_0000115"), Some(text)) if is_in_obo => {
                ("def", format!("{} [{}]", quoted(text), self.take_xrefs(&mut notes)))
            }
            (_, Some("IAO_0100001"), None) if is_in_obo && value.is_iri() => {
                ("replaced_by", self.reference(value)?)
            }
            _ if is_in_obo => ("property_value", self.property_value(property, value)?),
            (_, Some("id"), Some(text)) if text == id && annotations.is_empty() => {
                return Some(Clauses { subject, tag: "id", values: Vec::new() });
            }
            (_, Some("hasExactSynonym"), Some(text)) => synonym(text, "EXACT"),
            (_, Some("hasNarrowSynonym"), Some(text)) => synonym(text, "NARROW"),
            (_, Some("hasBroadSynonym"), Some(text)) => synonym(text, "BROAD"),
            (_, Some("hasRelatedSynonym"), Some(text)) => synonym(text, "RELATED"),
            (_, Some("hasDbXref"), Some(text)) if is_word(text) => {
                let label = self
                    .take(&mut notes, Some(v::RDFS_LABEL), |label| self.string(label).map(quoted));
                ("xref", xref(text) + &label.map(|label| format!(" {label}")).unwrap_or_default())
            }
            (_, Some("consider"), None) if value.is_iri() => ("consider", self.reference(value)?),
            (_, Some("hasOBONamespace"), Some(text)) if is_word(text) => {
                ("namespace", unquoted(text))
            }
            (_, Some("created_by"), Some(text)) if is_word(text) => ("created_by", unquoted(text)),
            (_, Some("creation_date"), Some(text)) if is_word(text) => {
                ("creation_date", unquoted(text))
            }
            (_, Some("inSubset"), None) => ("subset", self.reference(value)?),
            _ => ("property_value", self.property_value(property, value)?),
        };
        Some(Clauses { subject, tag, values: vec![text + &self.qualifiers(&notes)?] })
    }

    /// The tag and the value for an annotation of the ontology.
    pub(super) fn header_clause(
        &self,
        annotation: Term,
        all_have_namespaces: bool,
    ) -> Option<(&'static str, String)> {
        let (property, value) = self.plain(annotation)?;
        Some(match (self.terms.text(property).strip_prefix(OBO_IN_OWL), self.string(value)) {
            (Some("hasOBOFormatVersion"), Some(text)) => ("format-version", unquoted(text)),
            (Some("saved-by"), Some(text)) => ("saved-by", unquoted(text)),
            (Some("auto-generated-by"), Some(text)) => ("auto-generated-by", unquoted(text)),
            // It would give its namespace to each stanza that has none.
            (Some("default-namespace"), Some(text)) if all_have_namespaces && is_word(text) => {
                ("default-namespace", unquoted(text))
            }
            (_, Some(text)) if property == v::RDFS_COMMENT => ("remark", unquoted(text)),
            _ => ("property_value", self.property_value(property, value)?),
        })
    }

    /// The text that follows a clause's value. Only a plain string can be a qualifier.
    pub(super) fn qualifiers(&self, annotations: &[Term]) -> Option<String> {
        let qualifier = |&annotation: &Term| {
            let (property, value) = self.plain(annotation)?;
            // Readers give a meaning to other bare keys, such as `cardinality`.
            let key = match self.terms.text(property).strip_prefix(OBO_IN_OWL) {
                Some(key @ ("source" | "is_inferred")) => key.to_owned(),
                _ => self.reference(property)?,
            };
            Some(format!("{key}={}", quoted(self.string(value)?)))
        };
        let all: Vec<String> = annotations.iter().map(qualifier).collect::<Option<_>>()?;
        Some(if all.is_empty() { String::new() } else { format!(" {{{}}}", all.join(", ")) })
    }

    /// Takes out the first annotation that has the property and a value that can be written.
    fn take(
        &self,
        annotations: &mut Vec<Term>,
        property: Option<Term>,
        write: impl Fn(Term) -> Option<String>,
    ) -> Option<String> {
        let (at, text) = annotations.iter().enumerate().find_map(|(at, &annotation)| {
            let (_, value) = self.plain(annotation).filter(|it| Some(it.0) == property)?;
            Some((at, write(value)?))
        })?;
        annotations.remove(at);
        Some(text)
    }

    /// Takes the cross-references out of the annotations, as a list.
    fn take_xrefs(&self, annotations: &mut Vec<Term>) -> String {
        let cited = |annotation| {
            let (property, value) = self.plain(annotation)?;
            let is_xref = self.terms.text(property).strip_prefix(OBO_IN_OWL) == Some("hasDbXref");
            self.string(value).filter(|&text| is_xref && is_word(text)).map(xref)
        };
        let xrefs: Vec<_> = annotations.iter().filter_map(|&it| cited(it)).collect();
        annotations.retain(|&annotation| cited(annotation).is_none());
        xrefs.join(", ")
    }

    fn property_value(&self, property: Term, value: Term) -> Option<String> {
        // On a relation, the name would be read as that of an object property.
        let property =
            self.reference(property).filter(|_| !self.entities.contains_key(&property))?;
        if !value.is_literal() {
            return Some(format!("{property} {}", self.reference(value)?));
        }
        let literal = self.terms.literal(value);
        let datatype = self.terms.text(literal.datatype).strip_prefix(v::XSD)?;
        (is_fit(literal.text) && v::is_known_datatype(literal.datatype))
            .then(|| format!("{property} {} xsd:{datatype}", quoted(literal.text)))
    }

    /// The property and the value of an annotation that has no annotations itself.
    fn plain(&self, annotation: Term) -> Option<(Term, Term)> {
        let (node, inner) = self.terms.annotated(annotation);
        inner.is_empty().then(|| (node.operands[0], node.operands[1]))
    }

    pub(super) fn string(&self, value: Term) -> Option<&str> {
        let literal = value.is_literal().then(|| self.terms.literal(value))?;
        (literal.datatype == v::XSD_STRING && is_fit(literal.text)).then_some(literal.text)
    }

    pub(super) fn is_true(&self, value: Term) -> bool {
        let literal = value.is_literal().then(|| self.terms.literal(value));
        literal.is_some_and(|it| it.datatype == v::XSD_BOOLEAN && it.text == "true")
    }
}

fn is_word(text: &str) -> bool {
    !text.contains(|c: char| c.is_whitespace() || "\"\\!{}".contains(c))
}

fn xref(text: &str) -> String {
    escaped(text, b",[]")
}
