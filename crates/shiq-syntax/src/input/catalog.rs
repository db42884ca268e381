//! XML catalogs, as OASIS specifies them and Protégé writes them.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::describe;
use super::source::shortened;
use super::{Source, identity};
use crate::Error;
use crate::syntax::xml::{self, Token};
use crate::syntax::{Base, Cursor, Fault, Stop};

/// The entries of one file. Each pairs some text of an IRI with a URL.
#[derive(Clone, Debug, Default)]
struct Catalog {
    whole: FxHashMap<String, String>,
    /// A start of IRIs, and the URL that replaces it.
    rewrites: Vec<(String, String)>,
    suffixes: Vec<(String, String)>,
    /// A start of IRIs, and the catalog that alone answers for them.
    delegates: Vec<(String, String)>,
    next: Vec<String>,
    /// The files of `delegates` and `next`.
    linked: Vec<PathBuf>,
}

/// The catalogs that have been read. One that cannot be read is empty.
#[derive(Clone, Debug, Default)]
pub struct Catalogs(FxHashMap<PathBuf, Catalog>);

impl Catalogs {
    /// Reads a catalog that must be there.
    pub fn require(&mut self, path: &Path) -> Result<(), Error> {
        self.0.insert(key(path), Catalog::read(path)?);
        Ok(())
    }

    /// Those that have been read, and those that they lead to.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys().chain(self.0.values().flat_map(|catalog| &catalog.linked))
    }

    /// The local file that the catalog, or one that it leads to, gives for the IRI.
    pub fn locate(&mut self, catalog: &Path, iri: &str) -> Option<PathBuf> {
        let (mut pending, mut seen) = (vec![key(catalog)], FxHashSet::default());
        while let Some(path) = pending.pop() {
            if !seen.insert(path.clone()) {
                continue;
            }
            let catalog = self.0.entry(path).or_insert_with_key(|path| Catalog::read_or_warn(path));
            if let Some(url) = catalog.entry(iri) {
                return local_path(&url);
            }
            let mut delegates = Vec::from_iter(catalog.delegates.iter().rev());
            delegates.retain(|(start, _)| iri.starts_with(start));
            delegates.sort_by_key(|(start, _)| start.len());
            let paths = |url: &String| local_path(url).map(|path| key(&path));
            if delegates.is_empty() {
                pending.extend(catalog.next.iter().rev().filter_map(paths));
            } else {
                pending = delegates.into_iter().filter_map(|(_, url)| paths(url)).collect();
            }
        }
        None
    }
}

fn key(path: &Path) -> PathBuf {
    identity(path).unwrap_or_else(|| path.to_owned())
}

impl Catalog {
    fn read(path: &Path) -> Result<Catalog, Error> {
        let source = Source::new(path)?.decoded()?;
        let mut catalog = Catalog::default();
        let parse = |text: std::borrow::Cow<str>| {
            catalog.parse(&text, Base::new(source.url())).map_err(Stop::from)
        };
        source.text().and_then(parse).map_err(|stop| describe(stop, &source))?;
        let urls = catalog.delegates.iter().map(|entry| &entry.1).chain(&catalog.next);
        catalog.linked = urls.filter_map(|url| local_path(url)).collect();
        Ok(catalog)
    }

    fn read_or_warn(path: &Path) -> Catalog {
        let path = shortened(path);
        let read = match path.is_file() {
            true => Catalog::read(&path),
            false => Err(Error::unreadable(&path.to_string_lossy(), "there is no such file")),
        };
        read.inspect_err(|error| log::warn!("passing over the catalog {error}")).unwrap_or_default()
    }

    fn parse(&mut self, text: &str, outer: Base) -> Result<(), Fault> {
        let mut cursor = Cursor::new(text);
        let (entities, root) = xml::prolog(&mut cursor)?;
        if xml::local_name(root.name) != "catalog" {
            return Err(Fault::syntax(cursor.at, "this is not an XML catalog"));
        }
        let (mut token, mut bases) = (Token::Start(root), Vec::new());
        loop {
            match token {
                Token::Start(mut tag) => {
                    let mut base: Base = bases.last().unwrap_or(&outer).clone();
                    let (mut key, mut target) = (None, None);
                    while let Some(attribute) = tag.attribute(&mut cursor)? {
                        let value = entities.expand(attribute.raw, cursor.at)?.into_owned();
                        match attribute.name {
                            "xml:base" => base = base.rebase(&value),
                            "name"
                            | "systemId"
                            | "publicId"
                            | "uriSuffix"
                            | "systemIdSuffix"
                            | "uriStartString"
                            | "systemIdStartString"
                            | "publicIdStartString" => key = Some(value),
                            "uri" | "rewritePrefix" | "catalog" => {
                                target = Some(value.replace('\\', "/"))
                            }
                            _ => {}
                        }
                    }
                    if let Some(target) = target {
                        self.add(xml::local_name(tag.name), key, base.resolve(&target).into());
                    }
                    bases.extend((!tag.is_empty).then_some(base));
                }
                Token::End(_) => drop(bases.pop()),
                Token::Text(_) | Token::Verbatim(_) => {}
            }
            if bases.is_empty() {
                return Ok(());
            }
            token = xml::next_token(&mut cursor)?;
        }
    }

    /// An import's IRI is taken for a URI, a system identifier and a public identifier alike.
    fn add(&mut self, element: &str, key: Option<String>, url: String) {
        match (element, key) {
            ("uri" | "system" | "public", Some(iri)) => drop(self.whole.entry(iri).or_insert(url)),
            ("rewriteURI" | "rewriteSystem", Some(start)) => self.rewrites.push((start, url)),
            ("uriSuffix" | "systemSuffix", Some(end)) => self.suffixes.push((end, url)),
            ("delegateURI" | "delegateSystem" | "delegatePublic", Some(start)) => {
                self.delegates.push((start, url))
            }
            ("nextCatalog", _) => self.next.push(url),
            _ => {}
        }
    }

    /// The URL that this file itself gives. The longest match counts, and then the first.
    fn entry(&self, iri: &str) -> Option<String> {
        let rewritten = || {
            let matching = self.rewrites.iter().rev().filter(|(start, _)| iri.starts_with(start));
            let (start, url) = matching.max_by_key(|(start, _)| start.len())?;
            Some([url, &iri[start.len()..]].concat())
        };
        let by_suffix = || {
            let matching = self.suffixes.iter().rev().filter(|(end, _)| iri.ends_with(end));
            matching.max_by_key(|(end, _)| end.len()).map(|(_, url)| url.clone())
        };
        self.whole.get(iri).cloned().or_else(rewritten).or_else(by_suffix)
    }
}

/// The path of a `file:` URL that has no host.
pub fn local_path(url: &str) -> Option<PathBuf> {
    let rest = url.strip_prefix("file:")?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = path.split('#').next().filter(|p| p.starts_with('/') && !p.starts_with("//"))?;
    let path = percent_decode_str(path).decode_utf8_lossy();
    Some(path[usize::from(cfg!(windows))..].into())
}
