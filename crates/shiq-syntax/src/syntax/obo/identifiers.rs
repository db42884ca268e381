//! The IRIs of OBO identifiers, as the OWL API gives them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::value::{unescape, unquoted};
use crate::model::vocabulary::OBO;
use crate::model::{Term, Terms};
use crate::syntax::iri::Namespaces;

pub struct Identifiers<'a> {
    pub ontology: &'a str,
    pub spaces: Namespaces,
    /// The identifier that a relation's bare name abbreviates.
    shorthands: FxHashMap<&'a str, &'a str>,
}

pub fn is_url(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:", "file:"].iter().any(|scheme| id.starts_with(scheme))
}

impl<'a> Identifiers<'a> {
    pub fn new() -> Self {
        Identifiers {
            ontology: "TEMP",
            spaces: Namespaces::standard(),
            shorthands: FxHashMap::default(),
        }
    }

    /// Makes a relation's bare `id` stand for its first cross-reference, or its last to BFO or RO.
    pub fn add_xref(&mut self, id: &'a str, xref: &'a str) {
        let is_preferred = xref.starts_with("BFO") || xref.starts_with("RO");
        if !id.contains(':') && xref.contains(':') && (is_preferred || !self.is_shorthand(id)) {
            self.shorthands.insert(id, xref.split(' ').next().unwrap_or_default());
        }
    }

    pub fn is_shorthand(&self, id: &str) -> bool {
        self.shorthands.contains_key(id)
    }

    pub fn iri(&self, id: &str, terms: &mut Terms) -> Term {
        let id = unescape(unquoted(self.shorthands.get(id).copied().unwrap_or(id)));
        if is_url(&id) {
            return terms.iri(&id);
        }
        let (space, local) = id.split_once(':').map_or((None, &*id), |(s, l)| (Some(s), l));
        let local = encoded(local);
        match space {
            None if is_url(self.ontology) => terms.joined_iri(self.ontology, &format!("#{local}")),
            None => terms.joined_iri(OBO, &format!("{}#{local}", self.ontology)),
            Some(space) => match self.spaces.get(space) {
                Some(namespace) => terms.joined_iri(namespace, &local),
                None if local.contains('_') => {
                    terms.joined_iri(OBO, &[space, "_#", &local].concat())
                }
                None => terms.joined_iri(OBO, &[space, "_", &local].concat()),
            },
        }
    }
}

/// Percent-encodes ASCII punctuation. Other letters stay, where the OWL API would make them all `?`.
fn encoded(local: &str) -> Cow<'_, str> {
    let is_encoded = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"-_.*".contains(c);
    if !local.contains(is_encoded) {
        return local.into();
    }
    let encode = |c| if is_encoded(c) { format!("%{:02X}", c as u32) } else { c.to_string() };
    local.chars().map(encode).collect()
}
