//! XML catalogs, as Protégé writes them.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::Source;
use super::document::describe;
use crate::Error;
use crate::syntax::xml::{self, Token};
use crate::syntax::{Base, Cursor, Fault, Stop};

/// Where the files of IRIs are.
#[derive(Debug, Default)]
pub struct Catalog {
    /// The files that it was read from.
    pub files: Vec<PathBuf>,
    uris: FxHashMap<String, String>,
    /// A start of IRIs, and the URL that replaces it.
    rewrites: Vec<(String, String)>,
}

impl Catalog {
    pub fn read(path: &Path) -> Result<Catalog, Error> {
        let source = Source::new(path)?.decoded()?;
        let mut catalog = Catalog { files: vec![path.to_owned()], ..Catalog::default() };
        let parse = |text: std::borrow::Cow<str>| {
            catalog.parse(&text, Base::new(source.url())).map_err(Stop::from)
        };
        source.text().and_then(parse).map_err(|stop| describe(stop, &source))?;
        Ok(catalog)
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
                            "name" | "systemId" | "uriStartString" => key = Some(value),
                            "uri" | "rewritePrefix" => target = Some(value.replace('\\', "/")),
                            _ => {}
                        }
                    }
                    match (
                        xml::local_name(tag.name),
                        key,
                        target.map(|t| base.resolve(&t).into_owned()),
                    ) {
                        ("uri" | "system", Some(iri), Some(url)) => {
                            self.uris.entry(iri).or_insert(url);
                        }
                        ("rewriteURI", Some(start), Some(url)) => self.rewrites.push((start, url)),
                        _ => {}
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

    /// The local file that the catalog gives for the IRI.
    pub fn locate(&self, iri: &str) -> Option<PathBuf> {
        if let Some(url) = self.uris.get(iri) {
            return local_path(url);
        }
        let matching = self.rewrites.iter().filter(|(start, _)| iri.starts_with(start));
        let (start, url) = matching.max_by_key(|(start, _)| start.len())?;
        local_path(&[url, &iri[start.len()..]].concat())
    }
}

/// The path of a `file:` URL that has no host.
pub fn local_path(url: &str) -> Option<PathBuf> {
    let rest = url.strip_prefix("file:")?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = percent_decode(
        path.split('#').next().filter(|p| p.starts_with('/') && !p.starts_with("//"))?,
    );
    Some(if cfg!(windows) { path[1..].into() } else { path.into() })
}

pub fn percent_decode(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let byte = piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(piece[if byte.is_some() { 2 } else { 0 }..].bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
