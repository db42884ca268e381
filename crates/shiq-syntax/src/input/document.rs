//! Reading one source into the shared arena.

use std::path::PathBuf;
use std::time::Instant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Source;
use crate::mapping::drafts;
use crate::model::{Axioms, Kind, Met, Term, Terms, Triple, Walk, vocabulary as v};
use crate::strict::Format;
use crate::syntax::{Content, Context, Stop, Syntax, Warnings};
use crate::{Annotations, Error, Monitor, Place};

/// One file. Its statements are moved out as they are mapped and numbered.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// What messages call it.
    pub name: String,
    /// Its [`identity`](super::identity), if it is a file.
    pub path: Option<PathBuf>,
    /// `Ontology`, `Import` and `Annotation` compounds. The last `Ontology` names the document.
    pub header: Vec<Term>,
    pub prefixes: Vec<(String, String)>,
    pub triples: Vec<Triple>,
    pub axioms: Vec<Term>,
    /// Descriptions of the statements that map to no axiom.
    pub unmapped: Vec<String>,
    pub missing_imports: Vec<String>,
    /// Whether another document imports it. The first never counts as an import.
    pub is_import: bool,
    /// Properties whose kind the document leaves open, though its meaning depends on it.
    pub assumed_object_properties: Vec<Term>,
}

impl Document {
    /// An empty one, for axioms that come from no file.
    pub fn named(name: &str) -> Document {
        Document { name: name.to_owned(), ..Document::default() }
    }

    /// The ontology IRI and the version IRI, if it has them.
    pub fn own_iris<'a>(&self, terms: &'a Terms) -> &'a [Term] {
        let mut entries = self.header.iter().map(|&entry| terms.node(entry));
        entries.rfind(|entry| entry.kind == Kind::Ontology).map_or(&[], |entry| entry.operands)
    }

    /// The operands of the header's entries of one kind.
    pub fn header_terms<'a>(&'a self, kind: Kind, terms: &'a Terms) -> impl Iterator<Item = Term> {
        let entries = self.header.iter().map(|&entry| terms.node(entry));
        entries.filter(move |entry| entry.kind == kind).flat_map(|entry| entry.operands).copied()
    }
}

/// Fails if a property that a document was assumed to use on objects is elsewhere a data property.
pub fn check_assumptions(
    documents: &[Document],
    axioms: [&Axioms; 2],
    terms: &Terms,
) -> Result<(), Error> {
    if documents.iter().all(|document| document.assumed_object_properties.is_empty()) {
        return Ok(());
    }
    let data_properties = data_properties(&axioms, terms);
    for document in documents {
        if let Some(&property) =
            document.assumed_object_properties.iter().find(|p| data_properties.contains(p))
        {
            let iri = terms.text(property);
            let cause = format!(
                "<{iri}> is a data property elsewhere; give it a `DataProperty:` frame here"
            );
            return Err(Error::unreadable(&document.name, cause));
        }
    }
    Ok(())
}

fn data_properties(axioms: &[&Axioms], terms: &Terms) -> FxHashSet<Term> {
    let (mut walk, mut found) = (Walk::new(terms), FxHashSet::default());
    for (_, axiom) in axioms.iter().flat_map(|axioms| axioms.iter(terms)) {
        walk.visit(axiom, &mut |met| {
            if let Met::Entity(Kind::DataProperty, iri) = met {
                found.insert(iri);
            }
        });
    }
    found
}

/// The documents read so far, and what reading another needs.
pub struct Session<'a> {
    pub terms: &'a mut Terms,
    pub documents: &'a mut Vec<Document>,
    pub annotations: Annotations,
    /// Whether files are held to the grammars of [`crate::strict`].
    pub is_strict: bool,
    /// If a conclusion is being read, the axioms whose declarations are in scope.
    pub premises: Option<&'a Axioms>,
    pub monitor: &'a Monitor,
}

impl Session<'_> {
    /// Reads the source as the next document.
    pub fn read(&mut self, mut source: Source, path: Option<PathBuf>) -> Result<(), Error> {
        let start = Instant::now();
        let context = Context { document: self.documents.len(), annotations: self.annotations };
        let (syntax, mut content) = loop {
            let mut content = Content::new(std::mem::take(self.terms));
            let result = source.syntax().and_then(|shown| {
                let format = self.is_strict.then(|| Format::choose(source.name(), shown));
                let syntax = format.map_or(shown, Format::syntax);
                if let (Syntax::Manchester, Some(premises)) = (syntax, self.premises) {
                    content.known_data_properties = data_properties(&[premises], &content.terms);
                }
                match format {
                    None => syntax.read(&source, context, &mut content, self.monitor)?,
                    Some(format) => {
                        let differences =
                            format.read(&source, context, &mut content, self.monitor)?;
                        format.report(source.name(), &differences);
                    }
                }
                Ok(syntax)
            });
            std::mem::swap(self.terms, &mut content.terms);
            match result {
                Ok(syntax) => break (syntax, content),
                Err(Stop::NotUtf8) => source = source.decoded()?,
                Err(stop) => return Err(describe(stop, &source)),
            }
        };
        if !source.is_quiet() {
            log::info!("reading {} as {}: {:.1?}", source.name(), syntax.name(), start.elapsed());
            report(std::mem::take(&mut content.warnings), &source);
            self.settle_namespaces(source.name(), &mut content);
        }
        self.add(source.name(), path, content);
        Ok(())
    }

    /// Takes values from memory as the next document.
    pub fn take(
        &mut self,
        name: &str,
        fill: impl FnOnce(Context, &mut Content, &Monitor) -> Result<(), Stop>,
    ) -> Result<(), Error> {
        let context = Context { document: self.documents.len(), annotations: self.annotations };
        let mut content = Content::new(std::mem::take(self.terms));
        let result = fill(context, &mut content, self.monitor);
        std::mem::swap(self.terms, &mut content.terms);
        result.map_err(|stop| describe_at(stop, name, |_| None))?;
        self.settle_namespaces(name, &mut content);
        self.add(name, None, content);
        Ok(())
    }

    /// Deals with the namespaces that are nearly the built-in ones.
    fn settle_namespaces(&self, name: &str, content: &mut Content) {
        warn_of_near_namespaces(name, &content.prefixes);
        if drafts::modernise(&mut content.triples, self.terms) {
            log::warn!("{name}: names from the drafts of OWL 2 are read as OWL's");
        }
    }

    fn add(&mut self, name: &str, path: Option<PathBuf>, mut content: Content) {
        content.header.extend(rdf_header(&content.triples, self.terms));
        let Content {
            header, prefixes, triples, axioms, unmapped, assumed_object_properties, ..
        } = content;
        let (name, missing_imports) = (name.to_owned(), Vec::new());
        self.documents.push(Document {
            name,
            path,
            header,
            prefixes,
            triples,
            axioms,
            unmapped,
            missing_imports,
            is_import: false,
            assumed_object_properties,
        });
    }
}

fn report(warnings: Warnings, source: &Source) {
    let has_more = warnings.is_full();
    source.warn(warnings.sorted().into_iter().take(Warnings::SHOWN));
    if has_more {
        log::warn!("{}: only the first {} warnings are shown", source.name(), Warnings::SHOWN);
    }
}

/// A slip in a built-in namespace turns every axiom that uses it into plain data.
fn warn_of_near_namespaces(file: &str, prefixes: &[(String, String)]) {
    fn core(iri: &str) -> &str {
        iri.split_once("://").map_or(iri, |(_, rest)| rest).trim_end_matches(['#', '/'])
    }
    for (prefix, standard) in v::STANDARD_PREFIXES {
        let is_near = |iri: &str| iri != standard && core(iri).eq_ignore_ascii_case(core(standard));
        if let Some((_, iri)) = prefixes.iter().find(|(name, iri)| name == prefix && is_near(iri)) {
            log::warn!(
                "{file}: `{prefix}:` is <{iri}>, not <{standard}>, so its names have no built-in meaning"
            );
        }
    }
}

pub fn describe(stop: Stop, source: &Source) -> Error {
    describe_at(stop, source.name(), |offset| source.line_at(offset))
}

fn describe_at(stop: Stop, name: &str, line_at: impl Fn(usize) -> Option<u64>) -> Error {
    match stop {
        Stop::Fault(fault) => {
            let place = Place::new(name, line_at(fault.at()));
            let cause = fault.cause().to_owned();
            if fault.is_limit() {
                Error::Limit { place, cause }
            } else {
                Error::Unreadable { place, cause }
            }
        }
        Stop::Invalid(cause) => Error::unreadable(name, cause),
        Stop::Limit(cause) => Error::limit(name, cause),
        Stop::NotUtf8 => Error::unreadable(name, "the file is not UTF-8"),
        Stop::Io(error) => Error::unreadable(name, error),
        Stop::Interrupted(error) => error.into(),
    }
}

/// The ontologies and imports that the triples state. The document's own ontology comes last.
fn rdf_header(triples: &[Triple], terms: &mut Terms) -> Vec<Term> {
    let (mut ontologies, mut imports) = (Vec::new(), Vec::new());
    let mut versions = FxHashMap::default();
    for &triple in triples {
        match triple {
            [iri, v::RDF_TYPE, v::OWL_ONTOLOGY] if iri.is_iri() => ontologies.push(iri),
            [iri, v::OWL_VERSION_IRI, version] if version.is_iri() => {
                versions.insert(iri, version);
            }
            [_, v::OWL_IMPORTS, iri] if iri.is_iri() => imports.push(iri),
            [_, v::OWL_IMPORTS, text] if text.is_literal() => {
                let iri = terms.literal(text).text.trim().to_owned();
                imports.push(terms.iri(&iri));
            }
            _ => {}
        }
    }
    // OWL 1 declares what it imports to be an ontology too.
    let first = ontologies.first().copied();
    let imported: FxHashSet<Term> = imports.iter().copied().collect();
    ontologies.retain(|iri| !imported.contains(iri));
    ontologies.extend(first.filter(|&iri| {
        ontologies.is_empty() && triples.iter().any(|t| t[..2] == [iri, v::OWL_IMPORTS])
    }));
    if ontologies.len() > 1 {
        drop_mentions(&mut ontologies, triples);
    }
    let mut header: Vec<Term> =
        imports.iter().map(|&iri| terms.compound(Kind::Import, &[iri])).collect();
    for &iri in ontologies.iter().rev() {
        header.push(
            terms.compound_of(Kind::Ontology, [iri].into_iter().chain(versions.get(&iri).copied())),
        );
    }
    header
}

/// Keeps the ontologies that the document holds, as a merged file holds several, with its own first:
/// the one that it says most of. It only mentions those that it says nothing more of, or that
/// another names as an earlier version.
fn drop_mentions(ontologies: &mut Vec<Term>, triples: &[Triple]) {
    let mut said: FxHashMap<Term, usize> = ontologies.iter().map(|&iri| (iri, 0)).collect();
    let mut earlier = FxHashSet::default();
    for &[subject, predicate, object] in triples.iter().filter(|t| t[1] != v::RDF_TYPE) {
        said.entry(subject).and_modify(|count| *count += 1);
        if (v::OWL_PRIOR_VERSION..=v::OWL_INCOMPATIBLE_WITH).contains(&predicate) {
            earlier.extend((object != subject).then_some(object));
        }
    }
    ontologies.sort_by_key(|iri| (earlier.contains(iri), std::cmp::Reverse(said[iri])));
    let held = ontologies.partition_point(|iri| !earlier.contains(iri) && said[iri] > 0);
    ontologies.truncate(held.max(1));
}
