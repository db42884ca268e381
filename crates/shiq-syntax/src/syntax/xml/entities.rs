//! Entity declarations and references, with bounded expansion.

use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use memchr::{memchr, memchr2};
use rustc_hash::FxHashMap;

use super::tokens::{NAME, Tag, Token, next_token};
use crate::limits;
use crate::syntax::{Cursor, Fault};

/// Expansions up to this long are what abbreviating a namespace needs, and are not counted.
const ORDINARY_EXPANSION: usize = 256;

/// The general entities of a document.
#[derive(Clone, Debug, Default)]
pub struct Entities {
    /// The text as declared; nothing for an external entity.
    values: FxHashMap<Box<str>, Option<Box<str>>>,
    /// The work of the long expansions so far, on all threads.
    spent: Arc<AtomicUsize>,
}

impl Entities {
    /// Reads the rest of a document type declaration, after `<!DOCTYPE`.
    pub(super) fn declared(cursor: &mut Cursor) -> Result<Entities, Fault> {
        let mut entities = Entities::default();
        if skip_to(cursor, b"[>")? == b'>' {
            return Ok(entities);
        }
        loop {
            super::skip_layout(cursor)?;
            if cursor.eat(b']') {
                return skip_to(cursor, b">").map(|_| entities);
            } else if cursor.eat(b'%') {
                skip_to(cursor, b";")?;
                continue;
            } else if cursor.eat_str("<!ENTITY") {
                cursor.skip_whitespace();
                let name = cursor.take_while(&NAME);
                cursor.skip_whitespace();
                let value = match cursor.peek() {
                    Some(b'"' | b'\'') => {
                        // A character reference in the value is replaced twice.
                        Some(quoted(cursor)?.replace("&#38;#", "&#").into())
                    }
                    _ => None,
                };
                entities.values.entry(name.into()).or_insert(value);
            } else if cursor.eat_str("<!ATTLIST") {
                let start = cursor.at;
                skip_to(cursor, b">")?;
                if cursor.text[start..cursor.at].contains(['"', '\'']) {
                    let cause = "default attribute values are not read; write them in the elements";
                    return Err(Fault::syntax(start, cause));
                }
                continue;
            } else if !cursor.eat_str("<!") {
                return Err(cursor.unexpected("a declaration or `]`"));
            }
            skip_to(cursor, b">")?;
        }
    }

    /// The text, found at `at`, with its references replaced and its line ends normalised.
    #[inline]
    pub fn expand<'a>(&self, raw: &'a str, at: usize) -> Result<Cow<'a, str>, Fault> {
        if memchr2(b'&', b'\r', raw.as_bytes()).is_none() {
            return Ok(raw.into());
        }
        let mut expansion = Expansion { entities: self, at, out: String::new(), work: 0 };
        expansion.append(&with_line_feeds(raw), 0)?;
        Ok(expansion.out.into())
    }

    /// The same for an attribute that holds a literal, where a tab or a line end is a space.
    pub fn expand_attribute<'a>(&self, raw: &'a str, at: usize) -> Result<Cow<'a, str>, Fault> {
        if !raw.contains(['\t', '\n', '\r']) {
            return self.expand(raw, at);
        }
        Ok(self.expand(&with_line_feeds(raw).replace(['\t', '\n'], " "), at)?.into_owned().into())
    }

    /// The text up to the end tag of an element that holds no other.
    pub fn text_of<'a>(&self, tag: Tag, cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>, Fault> {
        let mut text = Cow::Borrowed("");
        if tag.is_empty {
            return Ok(text);
        }
        loop {
            let at = cursor.at;
            match next_token(cursor)? {
                Token::Text(raw) => text += self.expand(raw, at)?,
                Token::Verbatim(piece) => text += with_line_feeds(piece),
                Token::End(name) if name == tag.name => return Ok(text),
                Token::End(name) => return Err(super::mismatch(at, tag.name, name)),
                Token::Start(_) => {
                    return Err(Fault::syntax(
                        at,
                        format!("`<{:.60}>` can hold only text here", tag.name),
                    ));
                }
            }
        }
    }
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    match memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        None => text.into(),
    }
}

struct Expansion<'a> {
    entities: &'a Entities,
    at: usize,
    out: String,
    /// The bytes of entity text visited for the current outermost reference.
    work: usize,
}

impl Expansion<'_> {
    fn append(&mut self, mut text: &str, depth: usize) -> Result<(), Fault> {
        while let Some((before, after)) = text.split_once('&') {
            self.out.push_str(before);
            let is_name = |name: &str| name.bytes().all(|b| NAME.contains(b) || b == b'#');
            let Some((name, rest)) = after.split_once(';').filter(|(name, _)| is_name(name)) else {
                return Err(Fault::syntax(self.at, "a `&` must be written `&amp;`"));
            };
            match character(name) {
                Some(c) => self.out.push(c),
                None => self.append_entity(name, depth)?,
            }
            text = rest;
        }
        self.out.push_str(text);
        Ok(())
    }

    fn append_entity(&mut self, name: &str, depth: usize) -> Result<(), Fault> {
        let fault =
            |cause| Err(Fault::syntax(self.at, format!("the entity `&{name:.40};` {cause}")));
        let value = match self.entities.values.get(name) {
            None => return fault("is not declared"),
            Some(None) => return fault("is external, and external entities are never read"),
            Some(Some(value)) if value.contains('<') => {
                return fault("holds markup, which is not read");
            }
            Some(Some(value)) => value,
        };
        self.work += value.len() + 1;
        if depth >= limits::ENTITY_NESTING || self.work > limits::ENTITY_BYTES {
            return Err(self.past_limit());
        }
        self.append(value, depth + 1)?;
        if depth == 0 {
            let extra = std::mem::take(&mut self.work).saturating_sub(ORDINARY_EXPANSION);
            let spent = &self.entities.spent;
            if extra > 0 && spent.fetch_add(extra, Ordering::Relaxed) > limits::EXPANSION_BYTES {
                return Err(self.past_limit());
            }
        }
        Ok(())
    }

    fn past_limit(&self) -> Fault {
        let cause = format!(
            "XML entity expansion is past the limit ({} levels and {} KiB an entity, {} MiB in all)",
            limits::ENTITY_NESTING,
            limits::ENTITY_BYTES >> 10,
            limits::EXPANSION_BYTES >> 20
        );
        Fault::limit(self.at, cause)
    }
}

/// The character that a predefined entity or a character reference stands for.
fn character(name: &str) -> Option<char> {
    Some(match name {
        "lt" => '<',
        "gt" => '>',
        "amp" => '&',
        "quot" => '"',
        "apos" => '\'',
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    })
}

fn quoted<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let quote = cursor.take(1);
    cursor.take_until(quote)
}

/// Steps past the next of `stops` that is outside quotes, and returns it.
fn skip_to(cursor: &mut Cursor, stops: &[u8]) -> Result<u8, Fault> {
    loop {
        let found = cursor.rest().iter().position(|b| stops.contains(b) || b"\"'".contains(b));
        cursor.at += found.ok_or_else(|| Fault::unfinished(cursor.at, "the end of `<!DOCTYPE`"))?;
        let byte = cursor.rest()[0];
        if stops.contains(&byte) {
            cursor.at += 1;
            return Ok(byte);
        }
        quoted(cursor)?;
    }
}
