//! A start tag's attributes, sorted by their part in the grammar. None is dropped in silence.

use std::borrow::Cow;

use super::RdfXml;
use crate::model::vocabulary as v;
use crate::syntax::xml::{Attribute, Tag};
use crate::syntax::{Cursor, Fault, Warnings};

/// The namespace of RDF 1.2's base directions.
const ITS: &str = "http://www.w3.org/2005/11/its";

/// One of RDF's own attributes.
pub struct Given<'a> {
    /// As it was written.
    pub name: &'a str,
    pub value: Cow<'a, str>,
}

pub struct Element<'a> {
    pub tag: Tag<'a>,
    pub at: usize,
    /// The level of the scope outside it.
    pub level: usize,
    /// `rdf:about` or `rdf:resource`.
    pub reference: Option<Given<'a>>,
    pub id: Option<Given<'a>>,
    pub node_id: Option<Given<'a>>,
    pub datatype: Option<Given<'a>>,
    pub parse_type: Option<Given<'a>>,
    pub properties: Vec<Attribute<'a>>,
}

impl<'a> Element<'a> {
    /// Fails if both are there, since only one could be heeded.
    #[inline]
    pub fn exclude(&self, first: &Option<Given>, second: &Option<Given>) -> Result<(), Fault> {
        match (first, second) {
            (Some(first), Some(second)) => Err(self.tag.conflict(first.name, second.name, self.at)),
            _ => Ok(()),
        }
    }

    /// Warns if the attribute is there, since it has no meaning on this element.
    #[inline]
    pub fn ignore(&self, attribute: &Option<Given>, warnings: &mut Warnings) {
        if let Some(attribute) = attribute {
            warnings.add(self.at, self.tag.ignored(attribute.name));
        }
    }

    /// The attribute that says which node the element's object is, or describes that node.
    pub fn object_attribute(&self) -> Option<&'a str> {
        let named = self.reference.as_ref().or(self.node_id.as_ref()).map(|given| given.name);
        named.or(self.properties.first().map(|attribute| attribute.name))
    }
}

impl RdfXml {
    /// Reads the attributes, and enters the element's scope.
    #[inline(always)]
    pub(super) fn element<'a>(
        &mut self,
        tag: Tag<'a>,
        cursor: &mut Cursor<'a>,
        warnings: &mut Warnings,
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
        // Many tags have none, and an element is too large to be moved for nothing.
        if !cursor.eat(b'>') {
            self.attributes(&mut element, cursor, warnings)?;
        }
        Ok(element)
    }

    fn attributes<'a>(
        &mut self,
        element: &mut Element<'a>,
        cursor: &mut Cursor<'a>,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        let (tag, at) = (element.tag, element.at);
        // An attribute may come before the declaration of its prefix.
        let mut last = None;
        let mut others = Vec::new();
        while let Some(attribute) = element.tag.attribute(cursor)? {
            if !self.scope.apply(attribute, &self.entities, at)? {
                others.extend(last.replace(attribute));
            }
        }
        for attribute @ Attribute { name, raw } in others.into_iter().chain(last) {
            let slot = match self.scope.split_attribute(name, at)? {
                (v::RDF, "about" | "resource") => &mut element.reference,
                (v::RDF, "ID") => &mut element.id,
                (v::RDF, "datatype") => &mut element.datatype,
                (v::RDF, "nodeID") => &mut element.node_id,
                (v::RDF, "parseType") => &mut element.parse_type,
                other => {
                    if is_property(other, name, element, warnings)? {
                        element.properties.push(attribute);
                    }
                    continue;
                }
            };
            if let Some(earlier) =
                slot.replace(Given { name, value: self.entities.expand(raw, at)? })
            {
                return Err(tag.conflict(earlier.name, name, at));
            }
        }
        element.exclude(&element.reference, &element.node_id)
    }
}

/// Whether an attribute that is not part of RDF 1.1's grammar states a triple.
fn is_property(
    (namespace, local): (&str, &str),
    name: &str,
    &Element { tag, at, .. }: &Element,
    warnings: &mut Warnings,
) -> Result<bool, Fault> {
    let (is_property, cause) = match (namespace, local) {
        (v::RDF, "annotation" | "annotationNodeID") | (ITS, "dir") => {
            return Err(Fault::rdf_12(at, &format!("the attribute `{name:.60}`")));
        }
        (v::RDF | ITS, "version") => (false, format!("`{name:.60}` is RDF 1.2, and is ignored")),
        (v::XML, "space" | "id") => return Ok(false),
        (v::XML, _) => (false, tag.ignored(name)),
        _ if name.contains(':') || name == "type" => return Ok(true),
        _ => (true, format!("`{name:.60}` has no prefix, and is read as a property")),
    };
    warnings.add(at, cause);
    Ok(is_property)
}
