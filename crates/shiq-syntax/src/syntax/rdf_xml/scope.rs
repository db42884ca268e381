//! What XML elements inherit: namespaces, the base and the language.

use rustc_hash::FxHashMap;

use crate::model::vocabulary;
use crate::syntax::xml::{Attribute, Entities};
use crate::syntax::{Base, Fault};

/// A setting that an element replaced.
#[derive(Clone, Debug, PartialEq)]
enum Replaced {
    Namespace(Box<str>, Option<Box<str>>),
    Base(Base),
    Language(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scope {
    namespaces: FxHashMap<Box<str>, Box<str>>,
    /// Whether `rdf:` is RDF's. Most attributes have that prefix, and then need no look-up.
    has_rdf: bool,
    pub base: Base,
    pub language: String,
    trail: Vec<Replaced>,
}

impl Scope {
    pub fn new(base: Base) -> Self {
        let namespaces = [("xml".into(), vocabulary::XML.into())].into_iter().collect();
        Scope { namespaces, has_rdf: false, base, language: String::new(), trail: Vec::new() }
    }

    /// A moment that [`Scope::leave`] can return to.
    pub fn level(&self) -> usize {
        self.trail.len()
    }

    /// Applies the attribute if it is a setting, and says whether that is all there is to it.
    #[inline]
    pub fn apply(
        &mut self,
        attribute: Attribute,
        entities: &Entities,
        at: usize,
    ) -> Result<bool, Fault> {
        let Some(rest) = attribute.name.strip_prefix("xml") else { return Ok(false) };
        let value = entities.expand(attribute.raw, at)?;
        let replaced = match rest {
            ":base" => {
                let base = self.base.rebase(&value);
                Replaced::Base(std::mem::replace(&mut self.base, base))
            }
            ":lang" => Replaced::Language(std::mem::replace(&mut self.language, value.into())),
            _ => match rest.strip_prefix("ns:").or((rest == "ns").then_some("")) {
                Some(prefix) => {
                    let iri = self.base.resolve(&value);
                    // Some writers declare a namespace again on every element.
                    if self.namespace(prefix) == Some(&iri) {
                        return Ok(true);
                    }
                    Replaced::Namespace(prefix.into(), self.bind(prefix.into(), Some(iri.into())))
                }
                None => return Ok(!rest.contains(':')),
            },
        };
        self.trail.push(replaced);
        Ok(true)
    }

    #[inline]
    pub fn leave(&mut self, level: usize) {
        while self.trail.len() > level {
            match self.trail.pop() {
                Some(Replaced::Base(base)) => self.base = base,
                Some(Replaced::Language(language)) => self.language = language,
                Some(Replaced::Namespace(prefix, iri)) => drop(self.bind(prefix, iri)),
                None => {}
            }
        }
    }

    /// Gives the prefix a namespace or none, and returns the one that it had.
    fn bind(&mut self, prefix: Box<str>, iri: Option<Box<str>>) -> Option<Box<str>> {
        if &*prefix == "rdf" {
            self.has_rdf = iri.as_deref() == Some(vocabulary::RDF);
        }
        match iri {
            Some(iri) => self.namespaces.insert(prefix, iri),
            None => self.namespaces.remove(&prefix),
        }
    }

    pub fn prefixes(&self) -> impl Iterator<Item = (String, String)> {
        self.namespaces.iter().map(|(prefix, iri)| (prefix.to_string(), iri.to_string()))
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.namespaces.get(prefix).map(|iri| &**iri)
    }

    /// The namespace and local part of a name found at `at`.
    #[inline]
    pub fn split<'a>(&self, name: &'a str, at: usize) -> Result<(&str, &'a str), Fault> {
        let colon = name.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", name), |i| (&name[..i], &name[i + 1..]));
        match self.namespaces.get(prefix) {
            Some(namespace) => Ok((namespace, local)),
            None if prefix.is_empty() => {
                Err(Fault::syntax(at, format!("`{name:.60}` is in no namespace; declare `xmlns`")))
            }
            None => Err(Fault::syntax(at, format!("the prefix of `{name:.60}` is not declared"))),
        }
    }

    /// The same for an attribute. A few of RDF's own need no prefix.
    #[inline(always)]
    pub fn split_attribute<'a>(&self, name: &'a str, at: usize) -> Result<(&str, &'a str), Fault> {
        if let Some(local) = name.strip_prefix("rdf:").filter(|_| self.has_rdf) {
            return Ok((vocabulary::RDF, local));
        }
        match name {
            "about" | "resource" | "ID" | "parseType" | "type" => Ok((vocabulary::RDF, name)),
            _ => self.split(name, at),
        }
    }
}
