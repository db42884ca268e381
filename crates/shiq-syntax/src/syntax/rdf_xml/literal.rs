//! The text of an XML literal: its content in *Exclusive XML Canonicalization*, with comments.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::scope::Scope;
use crate::syntax::xml::{self, Entities, Tag, Token, with_line_feeds};
use crate::syntax::{Cursor, Fault};

/// A namespace for each of some prefixes, innermost last.
type Bindings<'a> = FxHashMap<&'a str, Vec<String>>;

/// An open element, with the prefixes that it has bound.
struct Open<'a> {
    name: &'a str,
    declared: Vec<&'a str>,
    written: Vec<&'a str>,
}

struct Canonical<'a, 'b> {
    scope: &'b Scope,
    entities: &'b Entities,
    /// What the literal's own elements declare.
    declared: Bindings<'a>,
    /// What the text declares so far: each namespace where it is first used.
    written: Bindings<'a>,
    text: String,
}

/// Reads the content and the end tag of the element that `tag` has started.
pub fn read<'a>(
    tag: Tag<'a>,
    cursor: &mut Cursor<'a>,
    scope: &Scope,
    entities: &Entities,
) -> Result<String, Fault> {
    let (declared, written, text) = Default::default();
    let mut literal = Canonical { scope, entities, declared, written, text };
    let mut open: Vec<Open> = Vec::new();
    if tag.is_empty {
        return Ok(literal.text);
    }
    loop {
        literal.comments(cursor)?;
        let at = cursor.at;
        match xml::next_token(cursor)? {
            Token::Start(mut inner) => {
                let element = literal.start(&mut inner, cursor)?;
                if inner.is_empty { literal.end(element) } else { open.push(element) }
            }
            Token::End(name) => match open.pop() {
                Some(element) if element.name == name => literal.end(element),
                None if tag.name == name => return Ok(literal.text),
                other => return Err(xml::mismatch(at, other.map_or(tag.name, |e| e.name), name)),
            },
            Token::Text(raw) => literal.escape(&entities.expand(raw, at)?, false),
            Token::Verbatim(piece) => literal.escape(&with_line_feeds(piece), false),
        }
    }
}

impl<'a> Canonical<'a, '_> {
    /// Copies the comments and processing instructions that are next.
    fn comments(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        const BRACKETS: [(&str, &str); 2] = [("<!--", "-->"), ("<?", "?>")];
        while let Some((start, end)) = BRACKETS.into_iter().find(|pair| cursor.eat_str(pair.0)) {
            self.text.extend([start, &with_line_feeds(cursor.take_until(end)?), end]);
        }
        Ok(())
    }

    fn start(&mut self, tag: &mut Tag<'a>, cursor: &mut Cursor<'a>) -> Result<Open<'a>, Fault> {
        let at = cursor.at;
        let mut element = Open { name: tag.name, declared: Vec::new(), written: Vec::new() };
        let mut attributes = Vec::new();
        while let Some(attribute) = tag.attribute(cursor)? {
            let value = self.entities.expand_attribute(attribute.raw, at)?;
            match attribute.name.split_once(':').unwrap_or((attribute.name, "")) {
                ("xmlns", prefix) => {
                    self.declared.entry(prefix).or_default().push(value.into_owned());
                    element.declared.push(prefix);
                }
                _ => attributes.push((attribute.name, value)),
            }
        }
        let prefix = |name: &'a str| name.split_once(':').map(|(prefix, _)| prefix);
        let prefixes = attributes.iter().filter_map(|(name, _)| prefix(name));
        let mut used = BTreeMap::new();
        for prefix in prefixes.chain([prefix(tag.name).unwrap_or_default()]) {
            used.insert(prefix, self.namespace(prefix).to_owned());
        }
        attributes.sort_by_key(|&(name, _)| {
            (prefix(name).map(|prefix| &used[prefix]), xml::local_name(name))
        });
        self.text.extend(["<", tag.name]);
        for (prefix, namespace) in used.into_iter().filter(|(prefix, _)| *prefix != "xml") {
            if innermost(&self.written, prefix).unwrap_or_default() != namespace {
                self.attribute(format!("xmlns:{prefix}").trim_end_matches(':'), &namespace);
                self.written.entry(prefix).or_default().push(namespace);
                element.written.push(prefix);
            }
        }
        attributes.iter().for_each(|(name, value)| self.attribute(name, value));
        self.text.push('>');
        Ok(element)
    }

    fn end(&mut self, element: Open<'a>) {
        self.text.extend(["</", element.name, ">"]);
        for (bindings, prefixes) in
            [(&mut self.declared, element.declared), (&mut self.written, element.written)]
        {
            for prefix in prefixes {
                bindings.get_mut(prefix).and_then(Vec::pop);
            }
        }
    }

    /// Nothing for a prefix that is not declared, as in pasted HTML.
    fn namespace(&self, prefix: &str) -> &str {
        innermost(&self.declared, prefix)
            .or_else(|| self.scope.namespace(prefix))
            .unwrap_or_default()
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.text.extend([" ", name, "=\""]);
        self.escape(value, true);
        self.text.push('"');
    }

    fn escape(&mut self, text: &str, in_attribute: bool) {
        for c in text.chars() {
            match (c, in_attribute) {
                ('&', _) => self.text.push_str("&amp;"),
                ('<', _) => self.text.push_str("&lt;"),
                ('\r', _) => self.text.push_str("&#xD;"),
                ('>', false) => self.text.push_str("&gt;"),
                ('"', true) => self.text.push_str("&quot;"),
                ('\t', true) => self.text.push_str("&#x9;"),
                ('\n', true) => self.text.push_str("&#xA;"),
                _ => self.text.push(c),
            }
        }
    }
}

fn innermost<'a>(bindings: &'a Bindings, prefix: &str) -> Option<&'a str> {
    bindings.get(prefix)?.last().map(String::as_str)
}
