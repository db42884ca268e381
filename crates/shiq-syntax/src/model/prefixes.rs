//! The prefixes that the documents declare, for reading and printing short names.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::vocabulary::STANDARD_PREFIXES;

/// Pairs of a prefix and a namespace. Different documents may bind one prefix differently.
#[derive(Clone, Debug)]
pub struct Prefixes {
    all: BTreeSet<(String, String)>,
    /// Those whose prefix has one meaning, the longest namespace first.
    unambiguous: Vec<(String, String)>,
}

impl Prefixes {
    pub fn new(declared: impl IntoIterator<Item = (String, String)>) -> Self {
        let standard = STANDARD_PREFIXES.map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned()));
        let all = declared.into_iter().chain(standard).collect();
        let mut prefixes = Prefixes { all, unambiguous: Vec::new() };
        let once = |(prefix, _): &&(String, String)| prefixes.namespaces(prefix).nth(1).is_none();
        let mut unambiguous: Vec<_> = prefixes.all.iter().filter(once).cloned().collect();
        unambiguous.sort_by_key(|(prefix, iri)| (Reverse(iri.len()), prefix.is_empty()));
        prefixes.unambiguous = unambiguous;
        prefixes
    }

    /// Not even the standard ones, so that every IRI is written whole.
    pub fn none() -> Self {
        Prefixes { all: BTreeSet::new(), unambiguous: Vec::new() }
    }

    /// Every namespace that the prefix stands for somewhere.
    pub fn namespaces(&self, prefix: &str) -> impl Iterator<Item = &str> {
        let from = self.all.range((prefix.to_owned(), String::new())..);
        from.take_while(move |(other, _)| other == prefix).map(|(_, iri)| iri.as_str())
    }

    /// Each prefix that has one meaning, with its namespace.
    pub fn unambiguous(&self) -> &[(String, String)] {
        &self.unambiguous
    }

    /// A prefix and a local name that stand for the IRI and nothing else.
    pub fn abbreviate<'a>(&'a self, iri: &'a str) -> Option<(&'a str, &'a str)> {
        self.unambiguous.iter().find_map(|(prefix, namespace)| {
            let local = iri.strip_prefix(namespace.as_str())?;
            let is_letter = |c: char| c.is_ascii_alphanumeric() || c >= 'À' && c.is_alphabetic();
            let is_plain = |c: char| is_letter(c) || matches!(c, '_' | '-' | '.');
            let starts_well = local.starts_with(|c: char| is_letter(c) || c == '_');
            (starts_well && !local.ends_with('.') && local.chars().all(is_plain))
                .then_some((prefix.as_str(), local))
        })
    }
}
