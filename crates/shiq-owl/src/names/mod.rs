//! What entities are called in text for people.
//!
//! A name depends on the ontology and the user's [`Choice`] alone, never on the answer that it is in.
//! No two entities get the same name, and a question takes each name for its entity.

mod excerpts;
mod labels;
mod short;
mod suggestions;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use self::labels::ShownLabels;
use self::short::ShortNames;
pub use self::short::local_name;
use crate::Ontology;
use crate::model::{Term, vocabulary as v};

/// Words that a reader of Manchester syntax would not take for a name.
const KEYWORDS: [&str; 18] = [
    "and",
    "or",
    "some",
    "only",
    "min",
    "max",
    "exactly",
    "value",
    "that",
    "SubClassOf",
    "EquivalentTo",
    "DisjointWith",
    "DisjointUnionOf",
    "HasKey",
    "SubPropertyOf",
    "InverseOf",
    "SameAs",
    "DifferentFrom",
];

/// These may stand where a name could, and are read in any case.
const OPERATORS: [&str; 2] = ["not", "inverse"];

/// A way to name entities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// The `rdfs:label`, or the short name of an entity that has none.
    Label,
    /// A local name, a prefixed name or an OBO identifier.
    Short,
    /// The whole IRI, in angle brackets.
    Iri,
}

/// How the user wants entities named. What it leaves open is chosen to suit the ontology.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// The style of every name.
    pub style: Option<Style>,
    /// The language tag of the labels, in lower case.
    pub language: Option<String>,
}

/// What is worked out from the axioms, each part when it is first needed.
#[derive(Default)]
pub struct Tables {
    /// The literal that [`Ontology::label`] gives for each entity.
    preferred: OnceLock<FxHashMap<Term, Term>>,
    shown: OnceLock<ShownLabels>,
    short: OnceLock<ShortNames>,
}

impl Ontology {
    /// The style that the user asked for, if any. To ask for a language is to ask for labels.
    pub(crate) fn chosen_style(&self) -> Option<Style> {
        let Choice { style, language } = self.choice.as_ref()?;
        style.or(language.as_ref().map(|_| Style::Label))
    }

    /// The entity's name as it is written inside a class expression or an axiom.
    pub(crate) fn name_in_syntax(&self, iri: &str) -> String {
        match self.shown_label(iri) {
            Some(label) if !label.is_shared => quoted(label.text),
            Some(_) => self.prefixed_name(iri),
            None => self.name_without_label(iri),
        }
    }

    /// A name that a reader will not take for a label: it keeps even the empty prefix.
    fn prefixed_name(&self, iri: &str) -> String {
        match self.prefixes.abbreviate(iri) {
            Some(("", local)) if self.chosen_style() != Some(Style::Iri) => format!(":{local}"),
            _ => self.name_without_label(iri),
        }
    }

    fn name_without_label(&self, iri: &str) -> String {
        match self.chosen_style() {
            Some(Style::Iri) => format!("<{iri}>"),
            _ => self.short_names().of(self, iri),
        }
    }

    fn tables(&self) -> &Tables {
        self.preferred_labels.get_or_init(Tables::default)
    }

    /// The named classes and properties, with repeats where an IRI is several of these.
    fn schema_entities(&self) -> impl Iterator<Item = Term> {
        let classes = self.signature.classes.iter().map(|class| class.1);
        let properties = self.signature.roles.keys().chain(self.data_properties()).copied();
        classes.chain(properties.filter(|&iri| !v::is_top_or_bottom_property(iri)))
    }

    fn named_individuals(&self) -> impl Iterator<Item = Term> {
        self.signature.individuals.iter().copied().filter(|name| name.is_iri())
    }

    /// Whether a question can name it as a class, an individual or a property.
    fn is_entity(&self, iri: Term) -> bool {
        self.signature.class(iri).is_some()
            || self.signature.individual(iri).is_some()
            || self.signature.roles.contains_key(&iri)
            || self.data_properties().contains(&iri)
            || matches!(iri, v::OWL_THING | v::OWL_NOTHING)
            || v::is_top_or_bottom_property(iri)
    }
}

/// Whether Manchester syntax reads the text as one name with no quotes.
fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
        && !text.ends_with('.')
        && !KEYWORDS.contains(&text)
        && !OPERATORS.iter().any(|operator| operator.eq_ignore_ascii_case(text))
}

/// In single quotes, unless it is one plain word.
fn quoted(text: &str) -> String {
    match is_word(text) {
        true => text.to_owned(),
        false => format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'")),
    }
}

pub mod unstable {
    pub use super::{Choice, Style};
    pub use crate::sparql::{Construction, Draft, Graph, OpenQuery, Request};
    use crate::{Loader, Ontology};

    /// A loader whose ontologies name their entities in this way, in explanations and messages too.
    pub fn with_names(mut loader: Loader, choice: Choice) -> Loader {
        loader.choice = Some(choice);
        loader
    }

    /// The entity's name inside a sentence, which is how a question takes it.
    pub fn name_in_sentence(ontology: &Ontology, iri: &str) -> String {
        ontology.name_in_syntax(iri)
    }

    /// The entity's name where it stands by itself, as in a tree or a table. A label has no quotes,
    /// and one that could mean another entity is followed by the short name in brackets.
    pub fn display_name(ontology: &Ontology, iri: &str) -> String {
        match ontology.shown_label(iri) {
            Some(label) if !label.is_shared => label.text.to_owned(),
            Some(label) if label.text != super::local_name(iri) => {
                format!("{} ({})", label.text, ontology.prefixed_name(iri))
            }
            Some(_) => ontology.prefixed_name(iri),
            None => ontology.name_without_label(iri),
        }
    }
}
