//! The triples that one element of RDF/XML states.

use super::attributes::Element;
use super::{RdfXml, literal};
use crate::model::{Term, Terms, vocabulary as v};
use crate::syntax::{Content, Cursor, Fault, xml};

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
                let reified = self.identifier(element, content);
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
        element.exclude(&element.id, &element.reference)?;
        element.exclude(&element.id, &element.node_id)?;
        element.ignore(&element.datatype, &mut content.warnings);
        element.ignore(&element.parse_type, &mut content.warnings);
        if let Some(resource) =
            element.reference.as_ref().filter(|given| given.name.ends_with("resource"))
        {
            let cause = format!("`{:.60}` on a node is read as `rdf:about`", resource.name);
            content.warnings.add(element.at, cause);
        }
        let named = self.identifier(element, content);
        let subject = named.unwrap_or_else(|| self.resource(element, &mut content.terms));
        match self.scope.split(element.tag.name, element.at)? {
            (v::RDF, "Description") => {}
            (
                v::RDF,
                "RDF" | "li" | "about" | "resource" | "ID" | "nodeID" | "parseType" | "datatype",
            ) => {
                let cause = format!("`<{:.60}>` cannot stand for a node", element.tag.name);
                return Err(Fault::syntax(element.at, cause));
            }
            (namespace, local) => {
                let class = content.terms.joined_iri(namespace, local);
                content.triples.push([subject, v::RDF_TYPE, class]);
            }
        }
        self.property_attributes(subject, element, content)?;
        Ok((subject, Expects::Properties { subject, items: 0 }))
    }

    fn resource(&self, element: &Element, terms: &mut Terms) -> Term {
        match (&element.reference, &element.node_id) {
            (Some(reference), _) => self.scope.base.intern(&reference.value, terms),
            (None, Some(label)) => terms.blank(self.context.document, &label.value),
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
        let tag = element.tag;
        if let Some(about) =
            element.reference.as_ref().filter(|given| given.name.ends_with("about"))
        {
            let cause = format!("`{:.60}` on a property is read as `rdf:resource`", about.name);
            content.warnings.add(element.at, cause);
        }
        let object = match (&element.parse_type, element.object_attribute()) {
            (Some(parse_type), None) => {
                return self.parsed(&parse_type.value, edge, element, cursor, content);
            }
            (Some(parse_type), Some(other)) => {
                return Err(tag.conflict(parse_type.name, other, element.at));
            }
            (None, Some(_)) => {
                element.ignore(&element.datatype, &mut content.warnings);
                let object = self.resource(element, &mut content.terms);
                self.property_attributes(object, element, content)?;
                edge.state(object, content);
                return Ok(Some(Expects::Nothing));
            }
            (None, None) if !tag.is_empty && starts_with_element(*cursor)? => {
                element.ignore(&element.datatype, &mut content.warnings);
                return Ok(Some(Expects::Object(edge)));
            }
            (None, None) => {
                let (text, terms) = (self.entities.text_of(tag, cursor)?, &mut content.terms);
                match element.datatype.as_ref().map(|iri| self.scope.base.intern(&iri.value, terms))
                {
                    Some(datatype) => terms.typed_literal(&text, datatype),
                    None => terms.string_literal(&text, &self.scope.language),
                }
            }
        };
        edge.state(object, content);
        Ok(None)
    }

    /// The same for a property that has an `rdf:parseType`.
    fn parsed<'a>(
        &self,
        parse_type: &str,
        edge: Edge,
        element: &Element<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<Option<Expects>, Fault> {
        element.ignore(&element.datatype, &mut content.warnings);
        let object = match parse_type {
            "Collection" if element.tag.is_empty => v::RDF_NIL,
            "Collection" => return Ok(Some(Expects::Members(edge))),
            "Resource" => {
                let subject = content.terms.fresh_blank();
                edge.state(subject, content);
                return Ok(Some(Expects::Properties { subject, items: 0 }));
            }
            "Triple" => {
                return Err(Fault::rdf_12(element.at, "a triple term, `parseType=\"Triple\"`,"));
            }
            _ => {
                if parse_type != "Literal" {
                    let cause = format!("the `parseType` `{parse_type:.40}` is read as `Literal`");
                    content.warnings.add(element.at, cause);
                }
                let text = literal::read(element.tag, cursor, &self.scope, &self.entities)?;
                content.terms.typed_literal(&text, v::RDF_XML_LITERAL)
            }
        };
        edge.state(object, content);
        Ok(None)
    }

    /// The IRI that the element's `rdf:ID` gives.
    #[inline]
    fn identifier(&self, element: &Element, content: &mut Content) -> Option<Term> {
        let id = &element.id.as_ref()?.value;
        let iri = self.scope.base.intern(&format!("#{id}"), &mut content.terms);
        if id.is_empty() || id.contains([':', '/']) {
            let iri = content.terms.text(iri);
            let cause = format!("the `rdf:ID` `{id:.60}` is no plain name, and gives <{iri:.200}>");
            content.warnings.add(element.at, cause);
        }
        Some(iri)
    }
}

fn starts_with_element(mut cursor: Cursor) -> Result<bool, Fault> {
    xml::skip_layout(&mut cursor)?;
    Ok(matches!(cursor.rest(), [b'<', next, ..] if !b"/!".contains(next)))
}
