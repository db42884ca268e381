//! Text inside XML.

use std::borrow::Cow;
use std::io;

use super::inexpressible;

pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Text for an element or a double-quoted attribute. XML has no way to write some characters.
pub fn escape(text: &str) -> io::Result<Cow<'_, str>> {
    let is_illegal = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    // With no early exit the loop is vectorised. 0xEF starts U+FFFE and U+FFFF, among others.
    let is_special = |byte: u8| byte < b' ' || matches!(byte, b'&' | b'<' | b'>' | b'"' | 0xEF);
    if !text.bytes().fold(false, |found, byte| found | is_special(byte)) {
        return Ok(text.into());
    }
    let mut escaped = String::with_capacity(text.len() + 16);
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\r' => escaped.push_str("&#13;"),
            _ if is_illegal(c) => {
                let start: String = text.chars().take(60).collect();
                return Err(inexpressible(format!(
                    "XML cannot hold the character {c:?} of {start:?}"
                )));
            }
            _ => escaped.push(c),
        }
    }
    Ok(escaped.into())
}
