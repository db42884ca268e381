//! Names that are made from IRIs.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{is_word, quoted};
use crate::Ontology;
use crate::model::vocabulary::OBO;
use crate::model::{Term, Terms, vocabulary as v};

const BUILT_IN: [Term; 6] = [
    v::OWL_THING,
    v::OWL_NOTHING,
    v::OWL_TOP_OBJECT_PROPERTY,
    v::OWL_BOTTOM_OBJECT_PROPERTY,
    v::OWL_TOP_DATA_PROPERTY,
    v::OWL_BOTTOM_DATA_PROPERTY,
];

/// What follows the last `#`, `/` or `:` of an IRI.
pub fn local_name(iri: &str) -> &str {
    let start = iri.rfind('#').or_else(|| iri.rfind('/')).or_else(|| iri.rfind(':'));
    &iri[start.map_or(0, |position| position + 1)..]
}

fn split(iri: &str) -> (&str, &str) {
    iri.split_at(iri.len() - local_name(iri).len())
}

/// Which local names mean one entity, and how to tell the others apart.
pub struct ShortNames {
    /// For each local name, an entity that has it, and whether it could mean another too.
    locals: HashTable<(Term, bool)>,
    /// A prefix for each namespace that needs one and that the files give none.
    invented: FxHashMap<String, String>,
}

impl Ontology {
    pub(super) fn short_names(&self) -> &ShortNames {
        self.tables().short.get_or_init(|| ShortNames::new(self))
    }

    /// What the prefix may stand for in a user's name.
    pub(crate) fn namespaces<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        self.prefixes.namespaces(prefix).chain(self.invented_namespace(prefix))
    }

    /// The namespace of a prefix that no file declares, but that printed names have.
    fn invented_namespace(&self, prefix: &str) -> Option<&str> {
        if self.prefixes.namespaces(prefix).next().is_some() {
            return None;
        }
        let mut invented = self.short_names().invented.iter();
        invented.find(|entry| entry.1 == prefix).map(|entry| entry.0.as_str())
    }
}

impl ShortNames {
    fn new(ontology: &Ontology) -> Self {
        let (terms, signature) = (&ontology.terms, &ontology.signature);
        let local = |entity| local_name(terms.text(entity));
        let hash = |text: &str| FxBuildHasher.hash_one(text);
        let mut locals: HashTable<(Term, bool)> =
            HashTable::with_capacity(signature.classes.len() + signature.individuals.len());
        let (mut shared, mut has_quoted) = (Vec::new(), false);
        let entities = ontology.schema_entities().chain(ontology.named_individuals());
        for entity in entities.chain(BUILT_IN) {
            let text = local(entity);
            has_quoted |= !is_word(text);
            let entry = locals.entry(hash(text), |e| local(e.0) == text, |e| hash(local(e.0)));
            let (first, is_shared) = entry.or_insert((entity, false)).into_mut();
            if *first != entity {
                shared.extend((!*is_shared).then_some(*first).into_iter().chain([entity]));
                *is_shared = true;
            }
        }
        // A local name that needs quotes is taken for a label first.
        for (entity, label) in has_quoted.then(|| ontology.labels()).into_iter().flatten() {
            if !is_word(label.text)
                && let Some(entry) = locals.find_mut(hash(label.text), |e| local(e.0) == label.text)
                && entry.0 != entity
            {
                entry.1 = true;
                shared.push(entry.0);
            }
        }
        let iris = shared.into_iter().map(|entity| terms.text(entity));
        let unprefixed = iris.filter(|iri| ontology.prefixes.abbreviate(iri).is_none());
        let namespaces = unprefixed.map(|iri| split(iri).0).collect();
        ShortNames { locals, invented: invent_prefixes(ontology, namespaces) }
    }

    /// Whether a question could take the word for the local name of an entity other than this one.
    pub(super) fn means_another(&self, terms: &Terms, word: &str, iri: &str) -> bool {
        let has_it = |entry: &(Term, bool)| local_name(terms.text(entry.0)) == word;
        let found = self.locals.find(FxBuildHasher.hash_one(word), has_it);
        found.is_some_and(|&(entity, is_shared)| is_shared || terms.text(entity) != iri)
    }

    /// The first of these that means this IRI alone: its OBO identifier, its prefixed name, its local
    /// name, its name with an invented prefix, and the IRI. In a file's own namespace, which is that
    /// of the empty prefix, the local name comes before the prefixed one.
    pub(super) fn of(&self, ontology: &Ontology, iri: &str) -> String {
        let Ontology { terms, prefixes, .. } = ontology;
        let (namespace, local) = split(iri);
        if let Some(identifier) = obo_identifier(ontology, namespace, local) {
            return identifier;
        }
        let is_own = prefixes.namespaces("").any(|own| own == namespace);
        // An IRI that is no entity, such as a web page's, is not in the table.
        let mut others = prefixes.namespaces("").filter(|&own| own != namespace);
        let is_alone = terms.find_iri(iri).is_some_and(|term| ontology.is_entity(term))
            || is_own && others.all(|own| terms.find_iri(&[own, local].concat()).is_none());
        let is_enough = is_alone && !local.is_empty() && !self.means_another(terms, local, iri);
        if is_enough && is_own && is_word(local) {
            local.to_owned()
        } else if let Some((prefix, rest)) = prefixes.abbreviate(iri) {
            format!("{prefix}:{rest}")
        } else if is_enough {
            quoted(local)
        } else if let Some(prefix) = self.invented.get(namespace).filter(|_| is_plain(local)) {
            format!("{prefix}:{local}")
        } else {
            format!("<{iri}>")
        }
    }
}

/// Whether the text can follow a prefix.
fn is_plain(local: &str) -> bool {
    !local.is_empty() && local.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
}

/// `GO:0008150`, unless a file gives the prefix another meaning.
fn obo_identifier(ontology: &Ontology, namespace: &str, local: &str) -> Option<String> {
    let (space, number) = local.split_once('_').filter(|_| namespace == OBO)?;
    let is_identifier = space.starts_with(|c: char| c.is_ascii_alphabetic())
        && space.chars().all(|c| c.is_ascii_alphanumeric())
        && number.contains(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_alphanumeric());
    let agrees = |declared: &str| {
        declared.strip_prefix(OBO).and_then(|rest| rest.strip_suffix('_')) == Some(space)
    };
    (is_identifier && ontology.prefixes.namespaces(space).all(agrees))
        .then(|| format!("{space}:{number}"))
}

/// Gives each namespace the fewest of its last parts that tell it from the others, and from the
/// files' prefixes: `zoo` for `http://example.org/zoo.owl#`, or else `example-zoo`.
fn invent_prefixes(ontology: &Ontology, mut open: BTreeSet<&str>) -> FxHashMap<String, String> {
    const MOST_PARTS: usize = 4;
    let (mut invented, mut uses) = (FxHashMap::default(), FxHashMap::<String, usize>::default());
    for count in 1..=MOST_PARTS {
        let proposals = Vec::from_iter(open.iter().map(|&own| (own, last_parts(own, count))));
        proposals.iter().for_each(|(_, prefix)| *uses.entry(prefix.clone()).or_default() += 1);
        for (namespace, prefix) in proposals {
            let is_free = ontology.prefixes.namespaces(&prefix).next().is_none();
            if is_free && uses[&prefix] == 1 && prefix.starts_with(char::is_alphabetic) {
                open.remove(namespace);
                invented.insert(namespace.to_owned(), prefix);
            }
        }
    }
    invented
}

/// The last parts of a namespace, without its scheme, `www.`, and endings such as `.owl` and `.org`.
fn last_parts(namespace: &str, count: usize) -> String {
    let parts = namespace.split([':', '/', '#']).skip(1).filter(|part| !part.is_empty());
    let stems = Vec::from_iter(parts.map(|part| {
        let part = part.strip_prefix("www.").unwrap_or(part);
        let is_ending = |text: &str| text.chars().all(|c| c.is_ascii_lowercase());
        part.rsplit_once('.').filter(|pair| is_ending(pair.1)).map_or(part, |pair| pair.0)
    }));
    let joined = stems[stems.len().saturating_sub(count)..].join("-");
    joined.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-")
}
