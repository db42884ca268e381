//! The clauses that have no logical effect.

use super::Reader;
use super::clause::{Clause, unescape};
use super::identifiers::OBO;
use crate::model::{Kind, Term, vocabulary as v};

const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

impl Reader<'_> {
    /// States the clause as an annotation of `subject`, or of the ontology, if it is wanted.
    pub(super) fn annotate(&mut self, subject: Option<Term>, clause: Clause) {
        if !(self.context.keeps_all() || clause.tag == "name" && self.context.keeps(v::RDFS_LABEL))
        {
            return;
        }
        let words = clause.words();
        let (property, value) = self.property_and_value(clause, &words);
        let mut notes = self.qualifier_annotations(clause);
        if matches!(clause.tag, "def" | "synonym") {
            let list =
                clause.value().rsplit_once('[').map_or("", |(_, list)| list.trim_end_matches(']'));
            for xref in list.split(", ").filter_map(|xref| xref.split_whitespace().next()) {
                notes.push(self.note("hasDbXref", xref));
            }
        }
        match subject {
            Some(subject) => {
                self.state(Kind::AnnotationAssertion, &[property, subject, value], &notes)
            }
            None => self.content.add_header(Kind::Annotation, &[property, value]),
        }
    }

    fn property_and_value(&mut self, clause: Clause, words: &[&str]) -> (Term, Term) {
        let terms = &mut self.content.terms;
        let mut obo_in_owl = |local| terms.joined_iri(OBO_IN_OWL, local);
        let (property, text) = match (clause.tag, words) {
            ("name", _) => (v::RDFS_LABEL, clause.value()),
            ("comment" | "remark", _) => (v::RDFS_COMMENT, clause.value()),
            ("is_obsolete", _) => {
                return (v::OWL_DEPRECATED, terms.typed_literal(clause.value(), v::XSD_BOOLEAN));
            }
            ("def", &[text, ..]) => (terms.joined_iri(OBO, "IAO_0000115"), text),
            ("replaced_by", &[id]) => (terms.joined_iri(OBO, "IAO_0100001"), id),
            ("synonym", &[text, "EXACT", ..]) => (obo_in_owl("hasExactSynonym"), text),
            ("synonym", &[text, "BROAD", ..]) => (obo_in_owl("hasBroadSynonym"), text),
            ("synonym", &[text, "NARROW", ..]) => (obo_in_owl("hasNarrowSynonym"), text),
            ("synonym", &[text, ..]) => (obo_in_owl("hasRelatedSynonym"), text),
            ("xref", &[id, ..]) => (obo_in_owl("hasDbXref"), id),
            ("alt_id", _) => (obo_in_owl("hasAlternativeId"), clause.value()),
            ("namespace", _) => (obo_in_owl("hasOBONamespace"), clause.value()),
            ("format-version", _) => (obo_in_owl("hasOBOFormatVersion"), clause.value()),
            ("subset", &[id]) => return (obo_in_owl("inSubset"), self.iri(id)),
            ("property_value" | "relationship", &[property, value, ref datatype @ ..]) => {
                let value = match datatype.first().map(|id| self.iri(id)) {
                    Some(datatype) => self.content.terms.typed_literal(&unescape(value), datatype),
                    None if value.starts_with('"') => {
                        self.content.terms.string_literal(&unescape(value), "")
                    }
                    None => self.iri(value),
                };
                return (self.iri(property), value);
            }
            (tag, _) => (obo_in_owl(tag), clause.value()),
        };
        (property, terms.string_literal(&unescape(text), ""))
    }

    /// The clause's qualifiers as annotations, if they are wanted.
    pub(super) fn qualifier_annotations(&mut self, clause: Clause) -> Vec<Term> {
        if !self.context.keeps_all() {
            return Vec::new();
        }
        let is_logical = |key: &str| {
            ["gci_", "all_"].iter().any(|p| key.starts_with(p)) || key.ends_with("ardinality")
        };
        let plain = clause.qualifiers().filter(|(key, _)| !is_logical(key));
        plain.map(|(key, value)| self.note(key, value)).collect()
    }

    fn note(&mut self, key: &str, value: &str) -> Term {
        let terms = &mut self.content.terms;
        let property = if key.contains(':') {
            self.ids.iri(key, terms)
        } else {
            terms.joined_iri(OBO_IN_OWL, key)
        };
        let value = terms.string_literal(&unescape(value), "");
        terms.compound(Kind::Annotation, &[property, value])
    }
}
