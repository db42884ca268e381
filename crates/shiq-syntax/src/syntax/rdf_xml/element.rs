//! The triples that one element of RDF/XML states.

use std::borrow::Cow;

use super::RdfXml;
use crate::model::{Term, Terms, vocabulary as v};
use crate::syntax::xml::{self, Attribute, Tag, Token};
use crate::syntax::{Content, Cursor, Fault};

/// A start tag, with its attributes sorted by their part in the grammar.
pub struct Element<'a> {
    pub tag: Tag<'a>,
    at: usize,
    /// The level of the scope outside it.
    pub level: usize,
    /// `rdf:about` or `rdf:resource`.
    reference: Option<Cow<'a, str>>,
    id: Option<Cow<'a, str>>,
    node_id: Option<&'a str>,
    datatype: Option<Cow<'a, str>>,
    parse_type: Option<&'a str>,
    properties: Vec<Attribute<'a>>,
}

/// A triple that waits for its object, and the IRI that reifies it.
#[derive(Clone, Copy)]
pub struct Edge {
    subject: Term,
    predicate: Term,
    reified: Option<Term>,
}

/// What the children of an element are.
pub enum Expects {
    Properties {
        subject: Term,
        items: u32,
    },
    Object(Edge),
    /// The members of a list, whose next cell is the object of the edge.
    Members(Edge),
    Nothing,
}

/// An open element.
pub struct Frame<'a> {
    pub name: &'a str,
    pub level: usize,
    pub expects: Expects,
}

impl Frame<'_> {
    pub fn finish(&self, content: &mut Content) {
        if let Expects::Members(edge) = self.expects {
            edge.state(v::RDF_NIL, content);
        }
    }
}

impl Edge {
    fn state(self, object: Term, content: &mut Content) {
        content.triples.push([self.subject, self.predicate, object]);
        if let Some(statement) = self.reified {
            content.triples.extend([
                [statement, v::RDF_TYPE, v::RDF_STATEMENT],
                [statement, v::RDF_SUBJECT, self.subject],
                [statement, v::RDF_PREDICATE, self.predicate],
                [statement, v::RDF_OBJECT, object],
            ]);
        }
    }
}

impl RdfXml {
    /// Reads the attributes, and enters the element's scope.
    pub(super) fn element<'a>(
        &mut self,
        tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
    ) -> Result<Element<'a>, Fault> {
        let (at, level) = (cursor.at, self.scope.level());
        let mut element = Element {
            tag,
            at,
            level,
            reference: None,
            id: None,
            node_id: None,
            datatype: None,
            parse_type: None,
            properties: Vec::new(),
        };
        // An attribute may come before the declaration of its prefix.
        let mut first = None;
        let mut others = Vec::new();
        while let Some(attribute) = element.tag.attribute(cursor)? {
            if !self.scope.apply(attribute, &self.entities, at)? {
                others.extend(first.replace(attribute));
            }
        }
        for attribute in others.into_iter().chain(first) {
            let value = || self.entities.expand(attribute.raw, at).map(Some);
            match self.scope.split_attribute(attribute.name, at)? {
                (v::RDF, "about" | "resource") => element.reference = value()?,
                (v::RDF, "ID") => element.id = value()?,
                (v::RDF, "datatype") => element.datatype = value()?,
                (v::RDF, "nodeID") => element.node_id = Some(attribute.raw),
                (v::RDF, "parseType") => element.parse_type = Some(attribute.raw),
                _ => element.properties.push(attribute),
            }
        }
        Ok(element)
    }

    /// States what a child of `parent` says, and returns what its own children are. With nothing
    /// returned, it has been read to its end.
    pub(super) fn child<'a>(
        &mut self,
        parent: &mut Frame,
        element: &Element<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<Option<Expects>, Fault> {
        match &mut parent.expects {
            Expects::Properties { subject, items } => {
                let predicate = match self.scope.split(element.tag.name, element.at)? {
                    (v::RDF, "li") => {
                        *items += 1;
                        content.terms.joined_iri(v::RDF, &format!("_{items}"))
                    }
                    (namespace, local) => content.terms.joined_iri(namespace, local),
                };
                let reified =
                    element.id.as_ref().map(|id| self.scope.identifier(id, &mut content.terms));
                self.property(
                    Edge { subject: *subject, predicate, reified },
                    element,
                    cursor,
                    content,
                )
            }
            Expects::Object(edge) => {
                let (node, expects) = self.node(element, content)?;
                edge.state(node, content);
                parent.expects = Expects::Nothing;
                Ok(Some(expects))
            }
            Expects::Members(edge) => {
                let cell = content.terms.fresh_blank();
                edge.state(cell, content);
                *edge = Edge { subject: cell, predicate: v::RDF_REST, reified: None };
                let (node, expects) = self.node(element, content)?;
                content.triples.push([cell, v::RDF_FIRST, node]);
                Ok(Some(expects))
            }
            Expects::Nothing => Err(Fault::syntax(
                element.at,
                format!(
                    "`<{:.60}>` has a second object; a list needs rdf:parseType=\"Collection\"",
                    parent.name
                ),
            )),
        }
    }

    pub(super) fn node(
        &self,
        element: &Element,
        content: &mut Content,
    ) -> Result<(Term, Expects), Fault> {
        let subject = match &element.id {
            Some(id) if element.reference.is_none() => {
                self.scope.identifier(id, &mut content.terms)
            }
            _ => self.resource(element, &mut content.terms),
        };
        match self.scope.split(element.tag.name, element.at)? {
            (v::RDF, "Description") => {}
            (namespace, local) => {
                let class = content.terms.joined_iri(namespace, local);
                content.triples.push([subject, v::RDF_TYPE, class]);
            }
        }
        self.property_attributes(subject, element, content)?;
        Ok((subject, Expects::Properties { subject, items: 0 }))
    }

    fn resource(&self, element: &Element, terms: &mut Terms) -> Term {
        match (&element.reference, element.node_id) {
            (Some(reference), _) => self.scope.base.intern(reference, terms),
            (None, Some(label)) => terms.blank(self.context.document, label),
            (None, None) => terms.fresh_blank(),
        }
    }

    fn property_attributes(
        &self,
        subject: Term,
        element: &Element,
        content: &mut Content,
    ) -> Result<(), Fault> {
        for attribute in &element.properties {
            let (namespace, local) = self.scope.split_attribute(attribute.name, element.at)?;
            let predicate = content.terms.joined_iri(namespace, local);
            let value = self.entities.expand_attribute(attribute.raw, element.at)?;
            let object = match predicate {
                v::RDF_TYPE => self.scope.base.intern(&value, &mut content.terms),
                _ => content.terms.string_literal(&value, &self.scope.language),
            };
            content.triples.push([subject, predicate, object]);
        }
        Ok(())
    }

    fn property<'a>(
        &self,
        edge: Edge,
        element: &Element<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<Option<Expects>, Fault> {
        let (tag, terms) = (element.tag, &mut content.terms);
        let names_object = element.reference.is_some() || element.node_id.is_some();
        let object = match element.parse_type {
            Some("Collection") if tag.is_empty => v::RDF_NIL,
            Some("Collection") => return Ok(Some(Expects::Members(edge))),
            Some("Resource") => {
                let subject = terms.fresh_blank();
                edge.state(subject, content);
                return Ok(Some(Expects::Properties { subject, items: 0 }));
            }
            Some(_) => terms.typed_literal(markup(tag, cursor)?, v::RDF_XML_LITERAL),
            None if names_object || !element.properties.is_empty() => {
                let object = self.resource(element, terms);
                self.property_attributes(object, element, content)?;
                edge.state(object, content);
                return Ok(Some(Expects::Nothing));
            }
            None if !tag.is_empty && starts_with_element(*cursor)? => {
                return Ok(Some(Expects::Object(edge)));
            }
            None => {
                let text = self.entities.text_of(tag, cursor)?;
                match element.datatype.as_ref().map(|iri| self.scope.base.intern(iri, terms)) {
                    Some(datatype) => terms.typed_literal(&text, datatype),
                    None => terms.string_literal(&text, &self.scope.language),
                }
            }
        };
        edge.state(object, content);
        Ok(None)
    }
}

fn starts_with_element(mut cursor: Cursor) -> Result<bool, Fault> {
    xml::skip_layout(&mut cursor)?;
    Ok(matches!(cursor.rest(), [b'<', next, ..] if !b"/!".contains(next)))
}

/// The content of an element as it is written.
fn markup<'a>(tag: Tag, cursor: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let (start, mut end) = (cursor.at, cursor.at);
    let mut depth = usize::from(!tag.is_empty);
    while depth > 0 {
        end = cursor.at;
        match xml::next_token(cursor)? {
            Token::Start(mut inner) => {
                inner.skip_attributes(cursor)?;
                depth += usize::from(!inner.is_empty);
            }
            Token::End(name) if depth == 1 && name != tag.name => {
                return Err(xml::mismatch(end, tag.name, name));
            }
            Token::End(_) => depth -= 1,
            Token::Text(_) | Token::Verbatim(_) => {}
        }
    }
    Ok(&cursor.text[start..end])
}
