//! RDF/XML. The open elements are kept on a stack, so a list may nest to any depth.

mod attributes;
mod element;
mod literal;
mod scope;

use self::attributes::Element;
use self::element::{Expects, Frame};
use self::scope::Scope;
use super::blocks::Grammar;
use super::xml::{self, Entities, Tag, Token};
use super::{Base, Content, Context, Cursor, Fault};
use crate::model::vocabulary;

#[derive(Clone, Debug, PartialEq)]
enum Stage {
    Prolog,
    /// Inside the root, which has this name.
    Nodes(String),
    Finished,
}

#[derive(Clone)]
pub struct RdfXml {
    context: Context,
    entities: Entities,
    scope: Scope,
    stage: Stage,
    /// How far the children of the root are indented.
    indentation: usize,
}

impl RdfXml {
    pub fn new(context: Context, base: Base) -> Self {
        let (entities, scope) = (Entities::default(), Scope::new(base));
        RdfXml { context, entities, scope, stage: Stage::Prolog, indentation: 0 }
    }

    fn root(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let (entities, tag) = xml::prolog(cursor)?;
        self.entities = entities;
        let start = *cursor;
        let element = self.element(tag, cursor, &mut content.warnings)?;
        let prefixes: Vec<_> = self.scope.prefixes().collect();
        self.stage = if self.scope.split(tag.name, start.at)? != (vocabulary::RDF, "RDF") {
            // A document that describes one node may leave `rdf:RDF` out.
            self.scope.leave(0);
            *cursor = start;
            self.tree(tag, cursor, content)?;
            Stage::Finished
        } else {
            let stated = element.object_attribute().or(element.id.as_ref().map(|id| id.name));
            if let Some(name) = stated.filter(|name| !name.ends_with(":schemaLocation")) {
                content.warnings.add(element.at, tag.ignored(name));
            }
            if element.tag.is_empty { Stage::Finished } else { Stage::Nodes(tag.name.to_owned()) }
        };
        content.prefixes.extend(prefixes);
        Ok(())
    }

    /// Reads the node element that `first` starts, with all that it holds.
    fn tree<'a>(
        &mut self,
        first: Tag<'a>,
        cursor: &mut Cursor<'a>,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let element = self.element(first, cursor, &mut content.warnings)?;
        let (_, frame) = self.node(&element, content)?;
        let mut open: Vec<Frame> = Vec::with_capacity(8);
        self.enter(&element, Some(frame), &mut open);
        while let Some(frame) = open.last_mut() {
            cursor.skip_whitespace();
            let before = *cursor;
            match xml::next_token(cursor)? {
                Token::Start(tag) => {
                    let element = self.element(tag, cursor, &mut content.warnings)?;
                    let inner = self.child(frame, &element, cursor, content)?;
                    self.enter(&element, inner, &mut open);
                }
                Token::End(name) if name == frame.name => {
                    frame.finish(content);
                    self.scope.leave(frame.level);
                    open.pop();
                }
                Token::End(name) => return Err(xml::mismatch(before.at, frame.name, name)),
                Token::Text(text) if text.trim_ascii().is_empty() => {}
                _ => {
                    return Err(
                        before.unexpected(&format!("an element or `</{:.60}>`", frame.name))
                    );
                }
            }
        }
        Ok(())
    }

    /// Stays inside the element if it has children to come.
    fn enter<'a>(
        &mut self,
        element: &Element<'a>,
        expects: Option<Expects>,
        open: &mut Vec<Frame<'a>>,
    ) {
        match expects.filter(|_| !element.tag.is_empty) {
            Some(expects) => {
                open.push(Frame { name: element.tag.name, level: element.level, expects })
            }
            None => self.scope.leave(element.level),
        }
    }

    fn top_level(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let start = cursor.at;
        xml::skip_layout(cursor)?;
        let before = *cursor;
        match &self.stage {
            _ if cursor.is_at_end() => Ok(()),
            Stage::Prolog => self.root(cursor, content),
            Stage::Finished => Err(cursor.unexpected("nothing after the root element")),
            Stage::Nodes(root) => match xml::next_token(cursor)? {
                Token::Start(tag) => {
                    let indentation = xml::indentation(&cursor.text[start..before.at]);
                    self.indentation = indentation.unwrap_or(self.indentation);
                    self.tree(tag, cursor, content)
                }
                Token::End(name) if name == root => {
                    self.stage = Stage::Finished;
                    Ok(())
                }
                _ => Err(before.unexpected("an element or `</rdf:RDF>`")),
            },
        }
    }
}

impl Grammar for RdfXml {
    fn statement(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let level = self.scope.level();
        self.top_level(cursor, content).inspect_err(|_| self.scope.leave(level))
    }

    fn missing(&self) -> Option<&'static str> {
        (self.stage != Stage::Finished).then_some("`</rdf:RDF>`")
    }

    fn same_state(&self, other: &Self) -> bool {
        self.stage == other.stage
    }

    fn is_boundary(&self, _: &[u8], line: &[u8]) -> bool {
        xml::starts_element(line, self.indentation)
    }
}
