//! What to call the entities of one answer.

use rustc_hash::FxHashMap;

use crate::Ontology;
use crate::model::Term;
use crate::ontology::local_name;

/// Words that a reader of Manchester syntax would not take for a name.
const KEYWORDS: [&str; 11] =
    ["and", "or", "not", "some", "only", "min", "max", "exactly", "value", "inverse", "that"];

/// An entity, as an answer calls it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its label or a short name, as Manchester syntax writes it.
    pub text: String,
    /// None for an anonymous individual or a variable.
    pub iri: Option<String>,
}

/// Labels or short names, but never one text for two entities.
pub(super) struct Naming<'a> {
    pub ontology: &'a Ontology,
    /// How many of the answer's entities would have each text.
    uses: FxHashMap<String, usize>,
}

impl<'a> Naming<'a> {
    pub fn new(ontology: &'a Ontology, entities: impl IntoIterator<Item = Term>) -> Self {
        let mut entities = Vec::from_iter(entities);
        entities.sort_unstable();
        entities.dedup();
        let mut naming = Naming { ontology, uses: FxHashMap::default() };
        for entity in entities {
            *naming.uses.entry(naming.preferred(entity)).or_default() += 1;
        }
        naming
    }

    pub fn text(&self, entity: Term) -> String {
        let preferred = self.preferred(entity);
        match self.uses.get(&preferred) {
            Some(2..) if entity.is_iri() => {
                self.ontology.short_name(self.ontology.terms.text(entity))
            }
            Some(2..) => format!("{preferred}.{}", entity.index()),
            _ => preferred,
        }
    }

    pub fn name(&self, entity: Term) -> Name {
        let iri = entity.is_iri().then(|| self.ontology.terms.text(entity).to_owned());
        Name { text: self.text(entity), iri }
    }

    fn preferred(&self, entity: Term) -> String {
        let Ontology { terms, prefixes, .. } = self.ontology;
        if entity.is_blank() {
            let label = terms.blank_label(entity);
            return label.map_or_else(|| format!("_:b{}", entity.index()), |l| format!("_:{l}"));
        }
        let iri = terms.text(entity);
        match (self.ontology.label(iri), prefixes.abbreviate(iri)) {
            (Some(label), _) | (None, Some(("", label))) => quoted(label),
            (None, None) if !local_name(iri).is_empty() => quoted(local_name(iri)),
            _ => self.ontology.short_name(iri),
        }
    }
}

/// In quotes, unless it is one plain word.
fn quoted(text: &str) -> String {
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    if is_word && !KEYWORDS.contains(&text) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
    }
}
