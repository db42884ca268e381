//! The tags of OBO that are annotations, and the properties that the OWL API gives them.

use crate::model::vocabulary::{OBO, OBO_IN_OWL};
use crate::model::vocabulary::{OWL, RDFS};

/// How a tag's value is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Text,
    Boolean,
    Identifier,
    /// A quoted string and a list of cross-references.
    Definition,
    /// The same, with a scope and a type between them.
    Synonym,
    Xref,
    /// A property and its value.
    Pair,
}

/// Nothing for a tag that no stanza of OBO has, or that only states axioms.
pub fn form(tag: &str) -> Option<Form> {
    Some(match tag {
        "synonym" | "exact_synonym" | "narrow_synonym" | "broad_synonym" | "related_synonym" => {
            Form::Synonym
        }
        "xref" => Form::Xref,
        "id" | "name" | "namespace" | "alt_id" | "comment" | "created_by" | "creation_date"
        | "use_term" => Form::Text,
        "def" | "expand_assertion_to" | "expand_expression_to" => Form::Definition,
        "subset" | "replaced_by" | "consider" => Form::Identifier,
        "property_value" | "relationship" => Form::Pair,
        "is_obsolete" | "is_anonymous" | "builtin" | "is_cyclic" | "is_anti_symmetric"
        | "is_metadata_tag" | "is_class_level" => Form::Boolean,
        _ if super::logic::characteristic(tag).is_some() => Form::Boolean,
        _ => return None,
    })
}

/// The namespace and local name of the property for a tag, a qualifier or a synonym's scope, and the
/// label that it gets.
pub fn property(tag: &str) -> (&'static str, &str, Option<&str>) {
    let (namespace, local, label) = match tag {
        "name" => return (RDFS, "label", None),
        "comment" | "remark" => return (RDFS, "comment", None),
        "is_obsolete" => return (OWL, "deprecated", None),
        "def" => (OBO, "IAO_0000115", "definition"),
        "expand_expression_to" => (OBO, "IAO_0000424", "expand expression to"),
        "expand_assertion_to" => (OBO, "IAO_0000425", "expand assertion to"),
        "is_anti_symmetric" => (OBO, "IAO_0000427", "antisymmetric property"),
        "replaced_by" => (OBO, "IAO_0100001", "term replaced by"),
        "EXACT" | "exact_synonym" => (OBO_IN_OWL, "hasExactSynonym", "has_exact_synonym"),
        "BROAD" | "broad_synonym" => (OBO_IN_OWL, "hasBroadSynonym", "has_broad_synonym"),
        "NARROW" | "narrow_synonym" => (OBO_IN_OWL, "hasNarrowSynonym", "has_narrow_synonym"),
        "RELATED" | "related_synonym" | "synonym" => {
            (OBO_IN_OWL, "hasRelatedSynonym", "has_related_synonym")
        }
        "has_synonym_type" => (OBO_IN_OWL, "hasSynonymType", tag),
        "scope" => (OBO_IN_OWL, "hasScope", "has_scope"),
        "xref" => (OBO_IN_OWL, "hasDbXref", "database_cross_reference"),
        "alt_id" => (OBO_IN_OWL, "hasAlternativeId", "has_alternative_id"),
        "namespace" => (OBO_IN_OWL, "hasOBONamespace", "has_obo_namespace"),
        "subset" => (OBO_IN_OWL, "inSubset", "in_subset"),
        "subsetdef" => (OBO_IN_OWL, "SubsetProperty", "subset_property"),
        "synonymtypedef" => (OBO_IN_OWL, "SynonymTypeProperty", "synonym_type_property"),
        "format-version" => (OBO_IN_OWL, "hasOBOFormatVersion", "has_obo_format_version"),
        "namespace-id-rule" => (OBO_IN_OWL, "NamespaceIdRule", tag),
        "created_by" => (OBO_IN_OWL, tag, "created by"),
        "creation_date" => (OBO_IN_OWL, tag, "creation date"),
        "id" | "shorthand" | "consider" | "logical-definition-view-relation" => {
            (OBO_IN_OWL, tag, tag)
        }
        _ if tag.starts_with("treat-xrefs-as-") => (OBO_IN_OWL, tag, tag),
        _ => return (OBO_IN_OWL, tag, None),
    };
    (namespace, local, Some(label))
}

/// The first of `known` that the word is, but for its case and one slip.
pub fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    known.iter().copied().find(|known| {
        word.len().abs_diff(known.len()) <= 1
            && strsim::osa_distance(&word.to_lowercase(), &known.to_lowercase()) <= 1
    })
}
