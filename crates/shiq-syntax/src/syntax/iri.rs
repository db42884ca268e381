//! Turning the references in a document into absolute IRIs.

use std::borrow::Cow;
use std::sync::Arc;

use oxiri::Iri;
use rustc_hash::FxHashMap;

use super::Fault;
use crate::model::vocabulary::{STANDARD_PREFIXES, XML};
use crate::model::{Term, Terms};

/// The absolute IRI that relative references resolve against.
#[derive(Clone, Debug, PartialEq)]
pub struct Base {
    iri: Iri<Arc<str>>,
    /// What the empty reference resolves to. Many files have a `#Name` after it on every line.
    document: Arc<str>,
}

#[inline]
pub fn is_absolute(reference: &str) -> bool {
    let is_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-._".contains(byte);
    let bytes = reference.as_bytes();
    bytes.starts_with(b"http:")
        || bytes.first().is_some_and(u8::is_ascii_alphabetic)
            && bytes.iter().find(|byte| !is_scheme(byte)) == Some(&b':')
}

impl Base {
    pub fn new(iri: &str) -> Base {
        let iri = Iri::parse_unchecked(Arc::from(iri));
        Base { document: iri.resolve_unchecked("").as_str().into(), iri }
    }

    pub fn as_str(&self) -> &str {
        self.iri.as_str()
    }

    /// The base that a document declares while this one holds.
    pub fn rebase(&self, reference: &str) -> Base {
        Base::new(&self.resolve(reference))
    }

    /// An absolute reference stays as it is written.
    pub fn resolve<'a>(&self, reference: &'a str) -> Cow<'a, str> {
        match is_absolute(reference) {
            true => reference.into(),
            false => self.iri.resolve_unchecked(reference).into_inner().into(),
        }
    }

    #[inline]
    pub fn intern(&self, reference: &str, terms: &mut Terms) -> Term {
        if is_absolute(reference) {
            terms.iri(reference)
        } else if reference.starts_with('#') {
            terms.joined_iri(&self.document, reference)
        } else {
            terms.iri(&self.resolve(reference))
        }
    }
}

/// The prefixes in force.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Namespaces {
    /// That of the empty prefix. Comparing empty keys is very slow on some processors.
    default: Option<Box<str>>,
    named: FxHashMap<Box<str>, Box<str>>,
}

impl Namespaces {
    /// Those that the OWL syntaxes need not declare.
    pub fn standard() -> Self {
        let pairs = STANDARD_PREFIXES.into_iter().chain([("xml", XML)]);
        let named = pairs.map(|(prefix, iri)| (prefix.into(), iri.into())).collect();
        Namespaces { default: None, named }
    }

    pub fn declare(&mut self, prefix: &str, iri: &str) {
        match prefix {
            "" => self.default = Some(iri.into()),
            _ => drop(self.named.insert(prefix.into(), iri.into())),
        }
    }

    pub fn get(&self, prefix: &str) -> Option<&str> {
        if prefix.is_empty() {
            self.default.as_deref()
        } else {
            self.named.get(prefix).map(|i| &**i)
        }
    }

    /// The IRI of `prefix:local`, found at `at`. With no colon, the prefix is the empty one.
    #[inline]
    pub fn expand(&self, name: &str, at: usize, terms: &mut Terms) -> Result<Term, Fault> {
        let colon = name.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", name), |i| (&name[..i], &name[i + 1..]));
        match self.get(prefix) {
            Some(namespace) => Ok(terms.joined_iri(namespace, local)),
            None => Err(Fault::syntax(
                at,
                format!("the prefix `{prefix:.40}:` of `{name:.80}` is not declared"),
            )),
        }
    }
}
