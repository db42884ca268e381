//! References to entities, with bounded expansion.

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
    /// The first declaration of a name holds. An external entity has no value.
    pub(super) fn declare(&mut self, name: &str, value: Option<String>) {
        self.values.entry(name.into()).or_insert(value.map(Box::from));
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

pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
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
            return Err(past_limit(self.at));
        }
        self.append(value, depth + 1)?;
        if depth == 0 {
            let extra = std::mem::take(&mut self.work).saturating_sub(ORDINARY_EXPANSION);
            let spent = &self.entities.spent;
            if extra > 0 && spent.fetch_add(extra, Ordering::Relaxed) > limits::EXPANSION_BYTES {
                return Err(past_limit(self.at));
            }
        }
        Ok(())
    }
}

pub(super) fn past_limit(at: usize) -> Fault {
    let cause = format!(
        "XML entity expansion is past the limit ({} levels and {} KiB an entity, {} MiB in all)",
        limits::ENTITY_NESTING,
        limits::ENTITY_BYTES >> 10,
        limits::EXPANSION_BYTES >> 20
    );
    Fault::limit(at, cause)
}

/// The character that a predefined entity or a character reference stands for.
pub(super) fn character(name: &str) -> Option<char> {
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
