//! The namespaces of the drafts of OWL 2, in which the tools of the time saved qualifiers and more.

use rustc_hash::FxHashMap;

use crate::model::{Term, Terms, Triple, vocabulary as v};

const NAMESPACES: [&str; 2] =
    ["http://www.w3.org/2006/12/owl2#", "http://www.w3.org/2006/12/owl11#"];

/// Whether the IRI is in such a namespace.
#[inline]
pub fn is_draft(iri: &str) -> bool {
    NAMESPACES.iter().any(|namespace| iri.starts_with(namespace))
}

/// Puts OWL's own names for the drafts' that it kept, as the OWL API does. Says whether it did.
pub fn modernise(triples: &mut [Triple], terms: &Terms) -> bool {
    if triples.is_empty() {
        return false;
    }
    let mut modern: FxHashMap<Term, Term> = FxHashMap::default();
    for (iri, local) in v::IRIS.iter().filter_map(|iri| Some((iri, iri.strip_prefix(v::OWL)?))) {
        for draft in NAMESPACES.iter().filter_map(|old| terms.find_iri(&[old, local].concat())) {
            modern.extend(terms.find_iri(iri).map(|own| (draft, own)));
        }
    }
    let mut is_changed = false;
    if !modern.is_empty() {
        for term in triples.as_flattened_mut() {
            if let Some(&own) = modern.get(term) {
                (*term, is_changed) = (own, true);
            }
        }
    }
    is_changed
}
