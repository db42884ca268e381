//! What follows a tag: a value, then `{qualifiers}`, then `! a comment`.
//!
//! The tag decides whether quotes and brackets mean anything. All pieces keep their escapes.

use std::borrow::Cow;

use super::clause::Clause;
use crate::syntax::{Cursor, Fault};

#[derive(Debug, Default)]
pub struct Value<'a> {
    /// A quoted string is one word, with its quotes.
    pub words: Vec<&'a str>,
    /// The identifiers in `[…]`.
    pub xrefs: Vec<&'a str>,
    /// Each key with its value, which has no quotes.
    pub qualifiers: Vec<(&'a str, &'a str)>,
}

impl<'a> Value<'a> {
    pub fn qualifier(&self, key: &str) -> Option<&'a str> {
        self.qualifiers.iter().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    fn add_words(&mut self, cursor: &mut Cursor<'a>, has_list: bool) -> Option<()> {
        loop {
            cursor.skip_whitespace();
            match cursor.peek() {
                None | Some(b'!') => return Some(()),
                Some(b'{') => self.add_qualifiers(cursor).filter(|()| is_over(cursor))?,
                Some(b'[') if has_list => self.add_xrefs(cursor)?,
                Some(b'"') => self.words.push(quoted(cursor)?),
                _ if has_list => self.words.push(until(cursor, b" \t\r\n{![")),
                _ => self.words.push(until(cursor, b" \t\r\n{!")),
            }
        }
    }

    /// Reads `{key="value", …}`. A pair may lack its quotes, or the comma after it.
    fn add_qualifiers(&mut self, cursor: &mut Cursor<'a>) -> Option<()> {
        cursor.at += 1;
        loop {
            while cursor.eat(b',') || cursor.eat(b' ') || cursor.eat(b'\t') {}
            if cursor.eat(b'}') {
                return Some(());
            }
            let key = until(cursor, b"={}!\",").trim_ascii_end();
            (!key.is_empty() && cursor.eat(b'=')).then(|| cursor.skip_whitespace())?;
            let value = match cursor.peek() {
                Some(b'"') => unquoted(quoted(cursor)?),
                _ => until(cursor, b" \t,{}"),
            };
            self.qualifiers.push((key, value));
        }
    }

    /// Reads `[id "description" {qualifiers}, …]`. Like the OWL API, it drops the descriptions.
    fn add_xrefs(&mut self, cursor: &mut Cursor<'a>) -> Option<()> {
        cursor.at += 1;
        loop {
            match cursor.peek()? {
                b']' => return cursor.eat(b']').then_some(()),
                b',' | b' ' | b'\t' => cursor.at += 1,
                b'"' => drop(quoted(cursor)?),
                b'{' => self.add_qualifiers(cursor)?,
                _ => {
                    let start = cursor.at;
                    until(cursor, b"\",]{");
                    while cursor.peek() == Some(b',') && !starts_xref(&cursor.rest()[1..]) {
                        cursor.at += 1;
                        until(cursor, b"\",]{");
                    }
                    self.xrefs.push(cursor.text[start..cursor.at].trim_ascii_end());
                }
            }
        }
    }
}

impl<'a> Clause<'a> {
    /// A value of identifiers and quoted strings.
    pub fn words(self) -> Result<Value<'a>, Fault> {
        self.split(false)
    }

    /// The same with a list of cross-references, as a definition has.
    pub fn words_and_list(self) -> Result<Value<'a>, Fault> {
        self.split(true)
    }

    fn split(self, has_list: bool) -> Result<Value<'a>, Fault> {
        let mut value = Value::default();
        value.add_words(&mut Cursor::new(self.rest), has_list).ok_or_else(|| self.malformed())?;
        Ok(value)
    }

    /// A value that is one piece of text, as a name is. A `{` that opens no qualifiers is part of it.
    pub fn text(self) -> (&'a str, Value<'a>) {
        let mut cursor = Cursor::new(self.rest);
        loop {
            until(&mut cursor, b"{!");
            let (text, mut value) = (self.rest[..cursor.at].trim_ascii_end(), Value::default());
            if cursor.peek() != Some(b'{')
                || value.add_qualifiers(&mut cursor).is_some() && is_over(&mut cursor)
            {
                return (text, value);
            }
        }
    }

    /// The identifier of a cross-reference, which may hold spaces, and then its description.
    pub fn xref(self) -> (&'a str, Value<'a>) {
        let (mut cursor, mut value) = (Cursor::new(self.rest), Value::default());
        let id = until(&mut cursor, b"\"{!").trim_ascii_end();
        match value.add_words(&mut cursor, false) {
            Some(()) if value.words.len() <= 1 && !id.is_empty() => (id, value),
            _ => self.text(),
        }
    }
}

/// Whether the comma before this parts two cross-references. URLs hold commas that do not.
fn starts_xref(text: &[u8]) -> bool {
    let mut rest = text.iter().skip_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
    match text.first() {
        Some(first) if first.is_ascii_alphabetic() => rest.next() == Some(&b':'),
        other => matches!(other, None | Some(b' ' | b']')),
    }
}

fn is_over(cursor: &mut Cursor) -> bool {
    cursor.skip_whitespace();
    matches!(cursor.peek(), None | Some(b'!'))
}

/// The text up to the first of `stops` that is not escaped.
#[inline]
fn until<'a>(cursor: &mut Cursor<'a>, stops: &[u8]) -> &'a str {
    let mut is_escaped = false;
    let end = cursor.rest().iter().position(|&byte| {
        let is_plain = !is_escaped;
        is_escaped = is_plain && byte == b'\\';
        is_plain && stops.contains(&byte)
    });
    cursor.take(end.unwrap_or(cursor.rest().len()))
}

/// The string that is next, with its quotes.
fn quoted<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let start = cursor.at;
    cursor.at += 1;
    until(cursor, b"\"");
    cursor.eat(b'"').then(|| &cursor.text[start..cursor.at])
}

/// A word without the quotes that it may have.
pub fn unquoted(word: &str) -> &str {
    word.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(word)
}

/// The text that a piece stands for.
pub fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut chars, mut plain) = (text.chars(), String::with_capacity(text.len()));
    while let Some(c) = chars.next() {
        plain.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('W') => ' ',
            escaped => escaped.unwrap_or(c),
        });
    }
    plain.into()
}
