//! What to call the entities of one answer.

use rustc_hash::FxHashMap;

use crate::Ontology;
use crate::model::Term;

/// An entity, as an answer calls it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its label or a short name, as Manchester syntax writes it.
    pub text: String,
    /// None for an anonymous individual or a variable.
    pub iri: Option<String>,
}

/// The ontology's names, and names for anonymous individuals, but never one text for two entities.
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
        let terms = &self.ontology.terms;
        match entity.is_blank().then(|| terms.blank_label(entity)) {
            None => self.ontology.name_in_syntax(terms.text(entity)),
            Some(Some(label)) => format!("_:{label}"),
            Some(None) => format!("_:b{}", entity.index()),
        }
    }
}
