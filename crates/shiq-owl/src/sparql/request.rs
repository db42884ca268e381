//! A query as the command takes it: it may use the prefixes of the files, and may be a `CONSTRUCT`.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::construct::Construction;
use super::parse::Text;
use crate::input::Source;
use crate::model::Sort;
use crate::model::vocabulary::OBO;
use crate::question::Finder;
use crate::{Error, Ontology, Place, Query};

/// A query that is ready to be answered.
pub enum Request {
    /// `SELECT` or `ASK`.
    Solutions(Query),
    /// `CONSTRUCT`.
    Triples(Construction),
}

impl Request {
    /// The query, unless it is a `CONSTRUCT`.
    pub fn into_query(self) -> Result<Query, Error> {
        match self {
            Request::Solutions(query) => Ok(query),
            Request::Triples(construction) => {
                Err(construction.query.plan.refusal("only SELECT and ASK are answered here"))
            }
        }
    }
}

/// A query whose syntax has been checked.
pub enum Draft {
    /// It declares all its prefixes.
    Ready(Box<Request>),
    /// It needs those of an ontology.
    Open(OpenQuery),
}

/// A query with prefixes that it does not declare.
pub struct OpenQuery(Text);

impl Draft {
    /// Reads a query file. The path `-` is standard input.
    pub fn read(path: &Path) -> Result<Draft, Error> {
        Draft::new(Text::new(Source::new(path)?)?)
    }

    /// Parses a query. Messages call it `name`.
    pub fn parse(name: &str, text: &str) -> Result<Draft, Error> {
        Draft::new(Text::new(Source::from_memory(name, text.into())?)?)
    }

    fn new(text: Text) -> Result<Draft, Error> {
        let fault = match text.request(&FxHashMap::default()) {
            Err(fault @ Error::Unreadable { .. }) => fault,
            other => return other.map(|request| Draft::Ready(Box::new(request))),
        };
        let names = text.undeclared_names()?;
        if names.is_empty() {
            return Err(fault);
        }
        let stand_in = |&(name, _)| (name, "urn:x-shiq:undeclared".to_owned());
        text.check(&names.iter().map(stand_in).collect())?;
        Ok(Draft::Open(OpenQuery(text)))
    }
}

impl OpenQuery {
    /// Gives each name with an undeclared prefix the meaning that it has in the ontology's files.
    pub fn complete(&self, ontology: &Ontology) -> Result<Request, Error> {
        let OpenQuery(text) = self;
        let expanded = text.undeclared_names()?.into_iter().map(|(name, line)| {
            let place = Place::new(&text.file, Some(line));
            Ok((name, expand(ontology, name).map_err(|cause| Error::Unreadable { place, cause })?))
        });
        text.request(&expanded.collect::<Result<_, Error>>()?)
    }
}

/// The IRI of a prefixed name. Where the files bind a prefix in several ways, the name decides.
fn expand(ontology: &Ontology, name: &str) -> Result<String, String> {
    let unescaped = name.replace('\\', "");
    let (prefix, local) = unescaped.split_once(':').expect("the name has a prefix");
    let possible = Vec::from_iter(ontology.namespaces(prefix).map(|own| [own, local].concat()));
    let mut known = possible.clone();
    if possible.is_empty() && prefix.is_empty() {
        let sorts = [Sort::Class, Sort::Path, Sort::Individual].into_iter();
        let found = sorts.flat_map(|sort| Finder { ontology }.with_local_name(local, sort));
        known.extend(found.map(|entity| ontology.terms.text(entity).to_owned()));
    }
    known.push(format!("{OBO}{prefix}_{local}"));
    known.retain(|iri| ontology.terms.find_iri(iri).is_some());
    known.sort_unstable();
    known.dedup();
    let advice = "add a `PREFIX` line to the query, or write the whole IRI";
    match (&known[..], &possible[..]) {
        ([iri], _) | ([], [iri]) if oxiri::Iri::parse(iri.as_str()).is_ok() => Ok(iri.clone()),
        ([iri], _) | ([], [iri]) => {
            Err(format!("`{name}` stands for <{iri:.200}>, which SPARQL does not take as an IRI"))
        }
        ([first, second, ..], _) => Err(format!(
            "`{name}` is ambiguous, as the files have <{first}> and <{second}>; {advice}"
        )),
        ([], []) => Err(format!(
            "`{name}` is not a name in the files, and neither they nor the query declare the prefix `{prefix}:`; {advice}"
        )),
        ([], _) => Err(format!(
            "`{name}` is not a name in the files, and they give the prefix `{prefix}:` several meanings; {advice}"
        )),
    }
}
