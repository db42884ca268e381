//! The document type declaration, of which only the entities matter.

use rustc_hash::FxHashMap;

use super::entities::{Entities, character, past_limit};
use super::tokens::NAME;
use crate::limits;
use crate::syntax::{Cursor, Fault};

#[derive(Default)]
struct Subset {
    entities: Entities,
    /// The declarations that each parameter entity stands for. External ones are left out.
    parameters: FxHashMap<String, String>,
    /// The bytes that references to them have brought in.
    included: usize,
}

/// Reads the rest of the declaration, after `<!DOCTYPE`.
pub fn entities(cursor: &mut Cursor) -> Result<Entities, Fault> {
    let mut subset = Subset::default();
    if skip_to(cursor, b"[>")? == b'[' {
        subset.declarations(cursor, 0)?;
        cursor.expect(b']', "a declaration or `]`")?;
        skip_to(cursor, b">")?;
    }
    Ok(subset.entities)
}

impl Subset {
    /// Reads on for as long as declarations come.
    fn declarations(&mut self, cursor: &mut Cursor, depth: usize) -> Result<(), Fault> {
        loop {
            super::skip_layout(cursor)?;
            let start = cursor.at;
            if cursor.eat(b'%') {
                let name = cursor.take_while(&NAME);
                cursor.expect(b';', "`;`")?;
                self.include(name, start, depth)?;
            } else if cursor.eat_str("<!ENTITY") {
                self.entity(cursor)?;
            } else if cursor.eat_str("<!") {
                skip_to(cursor, b">")?;
                let declaration = &cursor.text[start..cursor.at];
                if declaration.starts_with("<!ATTLIST") && declaration.contains(['"', '\'']) {
                    let cause = "default attribute values are not read; write them in the elements";
                    return Err(Fault::syntax(start, cause));
                }
            } else {
                return Ok(());
            }
        }
    }

    fn entity(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.skip_whitespace();
        let is_parameter = cursor.eat(b'%');
        cursor.skip_whitespace();
        let name = cursor.take_while(&NAME);
        cursor.skip_whitespace();
        let value =
            matches!(cursor.peek(), Some(b'"' | b'\'')).then(|| quoted(cursor)).transpose()?;
        let value = value.map(|value| replacement(value, is_parameter));
        match value {
            _ if !is_parameter => self.entities.declare(name, value),
            Some(value) => drop(self.parameters.entry(name.to_owned()).or_insert(value)),
            None => {}
        }
        skip_to(cursor, b">").map(drop)
    }

    /// Reads the declarations of a parameter entity. What an external one would have declared is
    /// reported where it is used.
    fn include(&mut self, name: &str, at: usize, depth: usize) -> Result<(), Fault> {
        let Some(text) = self.parameters.get(name).cloned() else { return Ok(()) };
        self.included += text.len() + 1;
        if depth >= limits::ENTITY_NESTING || self.included > limits::ENTITY_BYTES {
            return Err(past_limit(at));
        }
        let mut inner = Cursor::new(&text);
        let read =
            self.declarations(&mut inner, depth + 1).and_then(|()| match inner.is_at_end() {
                true => Ok(()),
                false => Err(inner.unexpected("a declaration")),
            });
        read.map_err(|fault| match fault.is_limit() {
            true => fault.moved_to(at),
            false => Fault::syntax(at, format!("in `%{name:.40};`: {}", fault.cause())),
        })
    }
}

/// XML replaces the character references of a value when it is declared, and again when it is used.
/// Outside a parameter entity, that matters only to an `&` that then starts a reference.
fn replacement(value: &str, is_parameter: bool) -> String {
    let mut pieces = value.split("&#");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let starts_reference = |rest: &str| {
            rest.bytes().find(|&byte| !NAME.contains(byte) && byte != b'#') == Some(b';')
        };
        let split = piece.split_once(';');
        match split.and_then(|(number, rest)| Some((character(&format!("#{number}"))?, rest))) {
            Some((c, rest)) if is_parameter || c == '&' && starts_reference(rest) => {
                text.push(c);
                text.push_str(rest);
            }
            _ => text.extend(["&#", piece]),
        }
    }
    text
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
