//! The names and literals of Turtle.

use std::borrow::Cow;

use memchr::{memchr2, memchr3};

use super::Turtle;
use crate::model::{Term, Terms, vocabulary as v};
use crate::syntax::cursor::ByteSet;
use crate::syntax::{Content, Cursor, Fault};

const WORD: ByteSet = ByteSet::word(b"_-.:%");

/// A keyword, a label or a prefixed name, with its escapes. A final dot is not part of it.
#[inline]
pub fn word<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let (start, mut escaped_up_to) = (cursor.at, cursor.at);
    cursor.take_while(&WORD);
    while matches!(cursor.rest(), [b'\\', next, ..] if next.is_ascii_punctuation()) {
        cursor.at += 2;
        escaped_up_to = cursor.at;
        cursor.take_while(&WORD);
    }
    while cursor.at > escaped_up_to && cursor.text.as_bytes()[cursor.at - 1] == b'.' {
        cursor.at -= 1;
    }
    &cursor.text[start..cursor.at]
}

impl Turtle {
    /// The label after `_:`. A colon ends it if a name can start so; N-Triples lets it hold one.
    #[inline]
    pub(super) fn label<'a>(&self, cursor: &mut Cursor<'a>) -> &'a str {
        let start = cursor.at;
        let mut label = word(cursor);
        if self.namespaces.get("").is_some()
            && let Some((before, _)) = label.split_once(':')
        {
            label = before.trim_end_matches('.');
            cursor.at = start + label.len();
        }
        label
    }

    #[inline]
    pub(super) fn predicate(
        &self,
        cursor: &mut Cursor,
        content: &mut Content,
    ) -> Result<Term, Fault> {
        if matches!(cursor.rest(), [b'a', next, ..] if !WORD.contains(*next)) {
            cursor.at += 1;
            return Ok(v::RDF_TYPE);
        }
        self.iri(cursor, content, "a predicate")
    }

    #[inline]
    pub(super) fn iri(
        &self,
        cursor: &mut Cursor,
        content: &mut Content,
        expected: &str,
    ) -> Result<Term, Fault> {
        let (start, terms) = (*cursor, &mut content.terms);
        if cursor.peek() == Some(b'<') {
            let rest = &cursor.rest()[1..];
            if let Some(length) = memchr3(b'>', b'\\', b'<', rest).filter(|&i| rest[i] == b'>') {
                let (known, reference) =
                    (terms.name_count(), &cursor.text[start.at + 1..][..length]);
                let iri = self.base.intern(reference, terms);
                // An IRI that is not new has passed this test.
                if terms.name_count() == known || !reference.contains('\n') {
                    cursor.at += length + 2;
                    return Ok(iri);
                }
            }
            if rest.starts_with(b"<") {
                let what = match rest.get(1) {
                    Some(b'(') => "a triple term `<<( )>>`",
                    _ => "a reified or quoted triple `<< >>`",
                };
                return Err(Fault::rdf_12(start.at, what));
            }
            return Ok(self.base.intern(&unescape_iri(cursor.bracketed_iri()?, start.at)?, terms));
        }
        // Nearly every name has no escape, and no dot after it.
        let plain = cursor.take_while(&WORD);
        if cursor.peek() != Some(b'\\') && !plain.ends_with('.') && plain.bytes().any(|b| b == b':')
        {
            return content.expand(&self.namespaces, plain, start.at);
        }
        *cursor = start;
        match word(cursor) {
            name if !name.contains(':') && cursor.is_at_end() => Err(cursor.unexpected(expected)),
            name if !name.contains(':') => Err(start.unexpected(expected)),
            name => content.expand_escaped(&self.namespaces, name, start.at),
        }
    }

    /// Reads a literal, if one is next.
    #[inline]
    pub(super) fn literal(
        &self,
        cursor: &mut Cursor,
        content: &mut Content,
    ) -> Result<Option<Term>, Fault> {
        let terms = &mut content.terms;
        Ok(Some(match cursor.peek() {
            Some(quote @ (b'"' | b'\'')) => {
                let text = string(cursor, quote)?;
                cursor.skip_layout();
                if cursor.eat_str("^^") {
                    cursor.skip_layout();
                    let datatype = self.iri(cursor, content, "a datatype")?;
                    content.terms.typed_literal(&text, datatype)
                } else {
                    terms.string_literal(&text, cursor.language_tag()?)
                }
            }
            Some(b'0'..=b'9' | b'+' | b'-' | b'.') => number(cursor, terms)?,
            Some(b't' | b'f') => {
                // No prefix ends with a dot, so in `true.:a` the dot ends the statement.
                let word = word(&mut { *cursor });
                let text = word.split_once(':').and_then(|(prefix, _)| prefix.strip_suffix('.'));
                let text @ ("true" | "false") = text.unwrap_or(word) else { return Ok(None) };
                terms.typed_literal(cursor.take(text.len()), v::XSD_BOOLEAN)
            }
            _ => return Ok(None),
        }))
    }
}

fn number(cursor: &mut Cursor, terms: &mut Terms) -> Result<Term, Fault> {
    fn digits(cursor: &mut Cursor) -> bool {
        let count = cursor.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        !cursor.take(count).is_empty()
    }
    let (start, mut datatype) = (*cursor, v::XSD_INTEGER);
    let _ = cursor.eat(b'+') || cursor.eat(b'-');
    let mut is_valid = digits(cursor);
    if let [b'.', b'0'..=b'9', ..] | [b'.', b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] =
        cursor.rest()
    {
        cursor.at += 1;
        is_valid |= digits(cursor);
        datatype = v::XSD_DECIMAL;
    }
    if cursor.eat(b'e') || cursor.eat(b'E') {
        let _ = cursor.eat(b'+') || cursor.eat(b'-');
        is_valid &= digits(cursor);
        datatype = v::XSD_DOUBLE;
    }
    if !is_valid {
        return Err(start.unexpected("an object"));
    }
    Ok(terms.typed_literal(&cursor.text[start.at..cursor.at], datatype))
}

#[inline]
fn string<'a>(cursor: &mut Cursor<'a>, quote: u8) -> Result<Cow<'a, str>, Fault> {
    let start = cursor.at;
    let quotes = if cursor.rest().starts_with(&[quote; 3]) { 3 } else { 1 };
    cursor.at += quotes;
    let mut text = Cow::Borrowed("");
    loop {
        let stop = match quotes {
            1 => memchr3(quote, b'\\', b'\n', cursor.rest()),
            _ => memchr2(quote, b'\\', cursor.rest()),
        };
        text += cursor.take(stop.ok_or_else(|| Fault::unfinished(start, "the closing quote"))?);
        match cursor.rest() {
            [b'\n', ..] => return Err(Fault::syntax(start, "this string has no closing quote")),
            [b'\\', ..] => text.to_mut().push(escape(cursor)?),
            // Some writers leave a quote unescaped just before the closing three.
            rest if quotes == 1 || rest.starts_with(&[quote; 3]) && rest.get(3) != Some(&quote) => {
                cursor.at += quotes;
                return Ok(text);
            }
            _ => text.to_mut().push_str(cursor.take(1)),
        }
    }
}

/// Reads the escape sequence that is next.
fn escape(cursor: &mut Cursor) -> Result<char, Fault> {
    let start = *cursor;
    let invalid = || start.unexpected("an escape such as `\\\\`, `\\n` or `\\u00e9`");
    let (c, length) = match *cursor.rest().get(1).ok_or_else(invalid)? {
        b't' => ('\t', 2),
        b'b' => ('\u{8}', 2),
        b'n' => ('\n', 2),
        b'r' => ('\r', 2),
        b'f' => ('\u{c}', 2),
        byte @ (b'"' | b'\'' | b'\\') => (byte.into(), 2),
        b'u' => utf16_escape(&cursor.text[cursor.at..]).ok_or_else(invalid)?,
        b'U' => {
            (hex(&cursor.text[cursor.at..], 8).and_then(char::from_u32).ok_or_else(invalid)?, 10)
        }
        _ => return Err(invalid()),
    };
    cursor.at += length;
    Ok(c)
}

/// The number after the two bytes that start an escape.
fn hex(escape: &str, digits: usize) -> Option<u32> {
    u32::from_str_radix(escape.get(2..2 + digits).filter(|hex| !hex.starts_with('+'))?, 16).ok()
}

/// A `\u` escape and its length. Java writes a character past U+FFFF as two of them.
fn utf16_escape(escape: &str) -> Option<(char, usize)> {
    let first = hex(escape, 4)?;
    if let Some(c) = char::from_u32(first) {
        return Some((c, 6));
    }
    let second = hex(escape.get(6..).filter(|rest| rest.starts_with("\\u"))?, 4)?;
    Some((char::decode_utf16([first as u16, second as u16]).next()?.ok()?, 12))
}

/// The IRI whose text between `<` and `>`, found at `at`, is `raw`.
pub fn unescape_iri(raw: &str, at: usize) -> Result<String, Fault> {
    if raw.contains('<') {
        return Err(Fault::syntax(at, "this IRI has no closing `>`"));
    }
    let (mut cursor, mut iri) = (Cursor::new(raw), String::new());
    while let Some(length) = memchr::memchr(b'\\', cursor.rest()) {
        iri.push_str(cursor.take(length));
        iri.push(escape(&mut cursor).map_err(|fault| fault.shifted(at))?);
    }
    Ok(iri + &raw[cursor.at..])
}
