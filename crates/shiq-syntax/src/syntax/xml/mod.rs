//! The part of XML that ontologies use. Nothing outside the document is ever read.

mod doctype;
mod entities;
mod tokens;

pub use entities::{Entities, with_line_feeds};
pub use tokens::{Attribute, Tag, Token, eat_end_tag, local_name, next_token};

use super::{Cursor, Fault};

/// Reads up to and including the root's start tag, and returns the declared entities with it.
pub fn prolog<'a>(cursor: &mut Cursor<'a>) -> Result<(Entities, Tag<'a>), Fault> {
    let mut entities = Entities::default();
    loop {
        skip_layout(cursor)?;
        if cursor.eat_str("<!DOCTYPE") {
            entities = doctype::entities(cursor)?;
            continue;
        }
        let before = *cursor;
        return match next_token(cursor)? {
            Token::Start(tag) => Ok((entities, tag)),
            _ => Err(before.unexpected("the root element")),
        };
    }
}

/// Skips white space, comments and processing instructions.
#[inline]
pub fn skip_layout(cursor: &mut Cursor) -> Result<(), Fault> {
    loop {
        cursor.skip_whitespace();
        match cursor.rest() {
            [b'<', b'!', b'-', b'-', ..] => cursor.take_until("-->")?,
            [b'<', b'?', ..] => cursor.take_until("?>")?,
            _ => return Ok(()),
        };
    }
}

/// The indentation of the first line in `layout` that is not blank, if `layout` shows it.
pub fn indentation(layout: &str) -> Option<usize> {
    layout.rsplit_once('\n').map(|(_, last)| last.len())
}

/// Whether the line has a start tag after exactly `indentation` bytes.
pub fn starts_element(line: &[u8], indentation: usize) -> bool {
    let tag = line.trim_ascii_start();
    line.len() - tag.len() == indentation && matches!(tag, [b'<', next, ..] if *next != b'/')
}

#[cold]
pub fn mismatch(at: usize, open: &str, close: &str) -> Fault {
    Fault::syntax(at, format!("expected `</{open:.60}>`, found `</{close:.60}>`"))
}
