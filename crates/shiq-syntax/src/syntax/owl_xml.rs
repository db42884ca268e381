//! OWL/XML.

use std::borrow::Cow;
use std::io::{self, Read};

use super::blocks::Grammar;
use super::builder::Builder;
use super::iri::{Namespaces, is_absolute};
use super::xml::{self, Attribute, Entities, Tag, Token};
use super::{Base, Content, Context, Cursor, Fault, parse_number};
use crate::input::Source;
use crate::model::{Kind, Sort, Term, Terms, vocabulary};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    Prolog,
    Axioms,
    Finished,
}

#[derive(Clone)]
pub struct OwlXml {
    context: Context,
    base: Base,
    is_from_owl_api: bool,
    entities: Entities,
    namespaces: Namespaces,
    stage: Stage,
    builder: Builder,
    /// Where the names of the open elements lie in the block.
    open: Vec<(usize, usize)>,
}

impl OwlXml {
    pub fn new(context: Context, base: Base, source: &Source) -> io::Result<Self> {
        Ok(OwlXml {
            context,
            base,
            is_from_owl_api: is_from_owl_api(source)?,
            entities: Entities::default(),
            namespaces: Namespaces::standard(),
            stage: Stage::Prolog,
            builder: Builder::default(),
            open: Vec::new(),
        })
    }

    fn root(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let (entities, mut tag) = xml::prolog(cursor)?;
        let (mut base, mut iri, mut version) = (None, None, None);
        while let Some(attribute) = tag.attribute(cursor)? {
            let value = Some(entities.expand(attribute.raw, cursor.at)?);
            match attribute.name {
                "xml:base" => base = value,
                "ontologyIRI" => iri = value,
                "versionIRI" => version = value,
                "URI" => {
                    return Err(Fault::syntax(
                        cursor.at,
                        "this is the XML syntax of the OWL 1.1 drafts; convert it to OWL 2",
                    ));
                }
                _ => self.pass_over(tag, attribute, cursor.at, content)?,
            }
        }
        if version.is_some() && iri.is_none() {
            content.warnings.add(cursor.at, tag.ignored("versionIRI"));
        }
        if let Some(base) = base.as_ref().or(iri.as_ref()) {
            self.base = self.base.rebase(base);
        }
        if let Some(iri) = iri {
            let iris = [iri].into_iter().chain(version);
            let iris: Vec<Term> = iris.map(|iri| self.iri(&iri, &mut content.terms)).collect();
            content.add_header(Kind::Ontology, &iris);
        }
        self.entities = entities;
        self.stage = if tag.is_empty { Stage::Finished } else { Stage::Axioms };
        Ok(())
    }

    /// The OWL API abbreviates an IRI by cutting the base off its front, at any character, which is not
    /// what resolving would undo. Its files may have lost their signature, so `/Name`, and a name
    /// after a `#`, are always taken for such abbreviations.
    #[inline]
    fn iri(&self, reference: &str, terms: &mut Terms) -> Term {
        let base = self.base.as_str();
        if is_absolute(reference) {
            terms.iri(reference)
        } else if (self.is_from_owl_api || base.ends_with('#')) && !reference.starts_with('#')
            || reference.starts_with('/') && !base.ends_with('/')
        {
            terms.joined_iri(base, reference)
        } else {
            self.base.intern(reference, terms)
        }
    }

    /// Fails if ignoring the attribute would change what IRIs mean, and warns if it may be a slip.
    #[cold]
    fn pass_over(
        &self,
        tag: Tag,
        attribute: Attribute,
        at: usize,
        content: &mut Content,
    ) -> Result<(), Fault> {
        match attribute.name.split_once(':').unwrap_or((attribute.name, "")) {
            ("xml", "base")
                if self.base.rebase(&self.entities.expand(attribute.raw, at)?) != self.base =>
            {
                let cause = "only `<Ontology>` can set `xml:base`; write these IRIs in full";
                return Err(Fault::syntax(at, cause));
            }
            ("xmlns", _) | ("xml", "base" | "space" | "id") | (_, "schemaLocation") => {}
            _ => content.warnings.add(at, tag.ignored(attribute.name)),
        }
        Ok(())
    }

    /// Reads on to the end of an element that holds nothing.
    #[inline]
    fn nothing_in<'a>(&self, tag: Tag, cursor: &mut Cursor<'a>) -> Result<(), Fault> {
        let at = cursor.at;
        if tag.is_empty || self.entities.text_of(tag, cursor)?.trim_ascii().is_empty() {
            return Ok(());
        }
        Err(Fault::syntax(at, format!("`<{:.60}>` cannot hold text", tag.name)))
    }

    fn prefix<'a>(
        &mut self,
        mut tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let (at, mut name, mut iri) = (cursor.at, "", None);
        while let Some(attribute) = tag.attribute(cursor)? {
            match attribute.name {
                "name" => name = attribute.raw,
                "IRI" => iri = Some(self.entities.expand(attribute.raw, at)?),
                _ => self.pass_over(tag, attribute, at, content)?,
            }
        }
        self.nothing_in(tag, cursor)?;
        let iri = iri.ok_or_else(|| Fault::syntax(at, "`<Prefix>` lacks its `IRI`"))?;
        content.declare(&mut self.namespaces, name, &self.base.resolve(&iri), at);
        // The OWL API declares this prefix, which tells its files when their comments are gone.
        self.is_from_owl_api |= name == "xml";
        Ok(())
    }

    /// Reads the element that `first` starts, with all that it holds.
    fn axiom<'a>(
        &mut self,
        first: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let (start, mark) = (cursor.at, content.terms.mark());
        self.builder.clear();
        self.open.clear();
        self.element(first, cursor, content)?;
        while let Some(&(from, to)) = self.open.last() {
            let terms = &mut content.terms;
            cursor.skip_whitespace();
            if let Some((iri, sort)) = plain_entity(cursor) {
                self.builder.push(self.iri(iri, terms), sort);
                continue;
            }
            let (at, open) = (cursor.at, &cursor.text[from..to]);
            if xml::eat_end_tag(cursor, open) {
                self.open.pop();
                self.close(open, at, terms)?;
                continue;
            }

            match xml::next_token(cursor)? {
                Token::Start(tag) => self.element(tag, cursor, content)?,
                Token::End(name) if name == open => {
                    self.open.pop();
                    self.close(name, at, terms)?;
                }
                Token::End(name) => return Err(xml::mismatch(at, open, name)),
                Token::Text(text) if text.trim_ascii().is_empty() => {}
                _ => return Err(Fault::syntax(at, format!("`<{open}>` cannot hold text"))),
            }
        }
        self.builder.finish(self.context, mark, start, content)
    }

    #[inline]
    fn element<'a>(
        &mut self,
        mut tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let (at, name) = (cursor.at, tag.name);
        let kind = match Kind::from_name(name).or_else(|| Kind::from_name(xml::local_name(name))) {
            Some(Kind::Ontology) | None => return self.leaf(tag, cursor, content),
            Some(kind) => kind,
        };
        if kind.is_entity() {
            let iri = self.named(tag, cursor, content)?;
            self.builder.push(iri, kind.signature().result);
            return Ok(());
        }
        self.builder.open(kind, at)?;
        if matches!(kind, Kind::Variable | Kind::Import) {
            let iri = if kind == Kind::Variable {
                self.named(tag, cursor, content)?
            } else {
                while let Some(attribute) = tag.attribute(cursor)? {
                    self.pass_over(tag, attribute, at, content)?;
                }
                self.iri(self.entities.text_of(tag, cursor)?.trim(), &mut content.terms)
            };
            self.builder.push(iri, Sort::Iri);
            return self.builder.close(self.context, at, &mut content.terms);
        }
        while let Some(attribute) = tag.attribute(cursor)? {
            let (value, terms) = (self.entities.expand(attribute.raw, at)?, &mut content.terms);
            if attribute.name == "cardinality" {
                self.builder.push(terms.number(parse_number(&value, at)?), Sort::Number);
            } else if kind == Kind::BuiltInAtom && attribute.name == "IRI" {
                self.builder.push(self.iri(&value, terms), Sort::Iri);
            } else {
                self.pass_over(tag, attribute, at, content)?;
            }
        }
        if tag.is_empty {
            return self.close(name, at, &mut content.terms);
        }
        self.open.push((at - name.len(), at));
        Ok(())
    }

    #[inline]
    fn close(&mut self, name: &str, at: usize, terms: &mut Terms) -> Result<(), Fault> {
        if name.ends_with("FacetRestriction") {
            return Ok(());
        }
        if self.builder.innermost() == Some(Kind::HasKey) {
            self.builder.group_key(terms);
        }
        self.builder.close(self.context, at, terms)
    }

    /// The IRI in the attributes of an element that holds nothing.
    #[inline]
    fn named<'a>(
        &self,
        mut tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<Term, Fault> {
        let (at, mut iri) = (cursor.at, None);
        while let Some(attribute) = tag.attribute(cursor)? {
            let value = self.entities.expand(attribute.raw, at)?;
            let given = match attribute.name {
                "IRI" => self.iri(&value, &mut content.terms),
                "abbreviatedIRI" => content.expand(&self.namespaces, &value, at)?,
                _ => {
                    self.pass_over(tag, attribute, at, content)?;
                    continue;
                }
            };
            if let Some((name, _)) = iri.replace((attribute.name, given)).filter(|i| i.1 != given) {
                return Err(tag.conflict(name, attribute.name, at));
            }
        }
        self.nothing_in(tag, cursor)?;
        let lacking = || Fault::syntax(at, format!("`<{}>` lacks its `IRI`", tag.name));
        iri.map(|(_, iri)| iri).ok_or_else(lacking)
    }

    /// An element that is not a constructor of the functional syntax.
    fn leaf<'a>(
        &mut self,
        mut tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let (at, name) = (cursor.at, xml::local_name(tag.name));
        let (mut given, mut language) = (None, Cow::Borrowed(""));
        while let Some(attribute) = tag.attribute(cursor)? {
            let value = self.entities.expand(attribute.raw, at)?;
            match (name, attribute.name) {
                ("Literal", "xml:lang") => language = value,
                ("Literal", "datatypeIRI")
                | ("FacetRestriction", "facet")
                | ("AnonymousIndividual", "nodeID") => given = Some(value),
                _ => self.pass_over(tag, attribute, at, content)?,
            }
        }
        let (terms, mut text) = (&mut content.terms, || self.entities.text_of(tag, cursor));
        let in_restriction = self.builder.innermost() == Some(Kind::DatatypeRestriction);
        let (term, sort) = match (name, given) {
            ("Literal", datatype) => match datatype.map(|iri| self.iri(&iri, terms)) {
                None | Some(vocabulary::RDF_PLAIN_LITERAL | vocabulary::RDF_LANG_STRING) => {
                    (terms.string_literal(&text()?, &language), Sort::Literal)
                }
                Some(datatype) => {
                    if !language.is_empty() {
                        content.warnings.add(at, tag.ignored("xml:lang"));
                    }
                    (terms.typed_literal(&text()?, datatype), Sort::Literal)
                }
            },
            ("IRI", _) => (self.iri(text()?.trim(), terms), Sort::Iri),
            ("AbbreviatedIRI", _) => {
                (content.expand(&self.namespaces, text()?.trim(), at)?, Sort::Iri)
            }
            ("AnonymousIndividual", Some(id)) => {
                self.nothing_in(tag, cursor)?;
                (terms.blank(self.context.document, &id), Sort::Individual)
            }
            ("FacetRestriction", Some(facet)) if in_restriction && !tag.is_empty => {
                self.open.push((at - tag.name.len(), at));
                (self.iri(&facet, terms), Sort::Iri)
            }
            _ => {
                let cause =
                    format!("`<{name:.60}>` is not an OWL/XML element, or lacks an attribute");
                return Err(Fault::syntax(at, cause));
            }
        };
        self.builder.push(term, sort);
        Ok(())
    }
}

/// Whether the document ends with the comment that the OWL API signs its files with.
fn is_from_owl_api(source: &Source) -> io::Result<bool> {
    let mut tail = Vec::new();
    source.open(source.len().saturating_sub(512))?.read_to_end(&mut tail)?;
    Ok(memchr::memmem::find(&tail, b"<!-- Generated by the OWL API").is_some())
}

/// Reads an entity that is written as tools write nearly all: `<Class IRI="…"/>`, with no reference.
/// These are most of a file, and this is twice as quick as going token by token.
#[inline]
fn plain_entity<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, Sort)> {
    let mut ahead = *cursor;
    let sort = match ahead.rest().get(1)? {
        b'C' if ahead.eat_str("<Class IRI=\"") => Sort::Class,
        b'O' if ahead.eat_str("<ObjectProperty IRI=\"") => Sort::ObjectProperty,
        b'N' if ahead.eat_str("<NamedIndividual IRI=\"") => Sort::Individual,
        b'D' if ahead.eat_str("<DataProperty IRI=\"") => Sort::DataProperty,
        _ => return None,
    };
    let iri = ahead.take(memchr::memchr3(b'"', b'&', b'<', ahead.rest())?);
    ahead.eat_str("\"/>").then(|| {
        *cursor = ahead;
        (iri, sort)
    })
}

impl Grammar for OwlXml {
    fn statement(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        xml::skip_layout(cursor)?;
        let before = *cursor;
        match self.stage {
            _ if cursor.is_at_end() => Ok(()),
            Stage::Prolog => self.root(cursor, content),
            Stage::Finished => Err(cursor.unexpected("nothing after `</Ontology>`")),
            Stage::Axioms => match xml::next_token(cursor)? {
                Token::Start(tag)
                    if tag.name.ends_with("Prefix") && xml::local_name(tag.name) == "Prefix" =>
                {
                    self.prefix(tag, cursor, content)
                }
                Token::Start(tag) => self.axiom(tag, cursor, content),
                Token::End(name) if xml::local_name(name) == "Ontology" => {
                    self.stage = Stage::Finished;
                    Ok(())
                }
                _ => Err(before.unexpected("an axiom or `</Ontology>`")),
            },
        }
    }

    fn missing(&self) -> Option<&'static str> {
        (self.stage != Stage::Finished).then_some("`</Ontology>`")
    }

    fn same_state(&self, other: &Self) -> bool {
        (self.stage, self.is_from_owl_api, &self.namespaces)
            == (other.stage, other.is_from_owl_api, &other.namespaces)
    }

    fn is_boundary(&self, _: &[u8], line: &[u8]) -> bool {
        let mut cursor = Cursor::new(str::from_utf8(line.trim_ascii_start()).unwrap_or_default());
        let Ok(Token::Start(tag)) = xml::next_token(&mut cursor) else { return false };
        Kind::from_name(xml::local_name(tag.name))
            .is_some_and(|k| k.signature().result == Sort::Axiom)
    }
}
