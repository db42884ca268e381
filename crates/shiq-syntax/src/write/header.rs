//! What a written document says of itself.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::input::Document;
use crate::model::{Kind, Prefixes, Term, Terms, is_forbidden_in_iri, vocabulary as v};

#[derive(Clone)]
pub struct Header {
    /// The ontology's IRI and then its version's, as far as it has them.
    pub iris: Vec<Term>,
    pub imports: Vec<Term>,
    pub annotations: Vec<Term>,
    /// Each prefix with its one namespace.
    pub bindings: BTreeMap<String, String>,
    /// The same, for abbreviating.
    pub prefixes: Prefixes,
}

impl Header {
    /// The header of the merged files, which imports only what was not found. Or else an anonymous
    /// one with their prefixes.
    pub fn new(terms: &Terms, documents: &[Document], is_whole: bool) -> Header {
        let bindings = bindings(documents);
        let prefixes = Prefixes::new(bindings.clone());
        let (iris, imports, annotations) = Default::default();
        let mut header = Header { iris, imports, annotations, bindings, prefixes };
        if !is_whole {
            return header;
        }
        let imported: FxHashSet<Term> =
            documents.iter().flat_map(|d| d.header_terms(Kind::Import, terms)).collect();
        let is_imported = |document: &Document| {
            document.header_terms(Kind::Ontology, terms).any(|iri| imported.contains(&iri))
        };
        let mut own: Vec<_> = documents.iter().filter(|d| !is_imported(d)).collect();
        // Where the imports form a cycle, the first file stands for it.
        if own.iter().all(|document| document.header_terms(Kind::Ontology, terms).count() == 0) {
            own.extend(documents.iter().find(|document| is_imported(document)));
        }
        own.into_iter().for_each(|document| header.describe(terms, document));
        let missing = documents.iter().flat_map(|document| &document.missing_imports);
        header.imports.extend(missing.filter_map(|iri| terms.find_iri(iri)));
        header.imports.sort_unstable();
        header.imports.dedup();
        header
    }

    /// The header of the documents that are not imports, with all that they import.
    pub fn unmerged(terms: &Terms, documents: &[Document]) -> Header {
        let (mut header, mut seen) = (Header::new(terms, documents, false), FxHashSet::default());
        for document in documents.iter().filter(|document| !document.is_import) {
            header.describe(terms, document);
            let imports = document.header_terms(Kind::Import, terms);
            header.imports.extend(imports.filter(|&iri| seen.insert(iri)));
        }
        header
    }

    /// Takes over the document's annotations, and its IRIs if there are none yet.
    fn describe(&mut self, terms: &Terms, document: &Document) {
        if self.iris.is_empty() {
            self.iris.extend(document.own_iris(terms).iter().take(2));
        }
        let is_annotation =
            |&&entry: &&Term| !matches!(terms.node(entry).kind, Kind::Ontology | Kind::Import);
        self.annotations.extend(document.header.iter().filter(is_annotation));
    }
}

/// The first binding of a prefix keeps it, and a later one gets a number if its namespace has no
/// prefix yet. Those that some syntax
/// could not declare are left out.
fn bindings(documents: &[Document]) -> BTreeMap<String, String> {
    let standard = v::STANDARD_PREFIXES.map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned()));
    let mut bindings = BTreeMap::from(standard);
    for (prefix, namespace) in documents.iter().flat_map(|document| &document.prefixes) {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
        let is_name = prefix.starts_with(|c: char| c.is_ascii_alphabetic())
            && prefix.chars().all(is_plain)
            && !matches!(prefix.as_str(), "xml" | "xmlns");
        let is_iri = namespace.contains(':') && !namespace.contains(is_forbidden_in_iri);
        if !(is_name || prefix.is_empty()) || !is_iri || namespace.starts_with(v::XML) {
            continue;
        }
        let is_taken = bindings.contains_key(prefix);
        if is_taken && bindings.values().any(|bound| bound == namespace) {
            continue;
        }
        let stem = if prefix.is_empty() { "ns" } else { prefix };
        let mut names = [prefix.clone()].into_iter().chain((2..).map(|n| format!("{stem}{n}")));
        let name = names.find(|name| bindings.get(name).is_none_or(|other| other == namespace));
        bindings.extend(name.map(|name| (name, namespace.clone())));
    }
    bindings
}
