//! Tags, attributes and text, as slices of the document.

use memchr::memchr;
use rustc_hash::FxHashSet;

use crate::syntax::cursor::ByteSet;
use crate::syntax::{Cursor, Fault};

pub(super) const NAME: ByteSet = ByteSet::word(b"_-.:");

/// A start tag whose name has been read. Its attributes are read with [`Tag::attribute`].
#[derive(Clone, Copy, Debug)]
pub struct Tag<'a> {
    pub name: &'a str,
    /// Whether it ended with `/>`; known once the attributes have run out.
    pub is_empty: bool,
    /// Whether two attributes have had the same bit in `seen`, and so may have one name.
    is_doubtful: bool,
    seen: u32,
    /// Where the attributes start.
    start: usize,
}

/// A name, and a value that may still hold references.
#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub raw: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    Start(Tag<'a>),
    End(&'a str),
    /// Text that may still hold references.
    Text(&'a str),
    /// The text of a CDATA section.
    Verbatim(&'a str),
}

/// Steps over `</name>` if exactly that is next.
#[inline]
pub fn eat_end_tag(cursor: &mut Cursor, name: &str) -> bool {
    let after =
        cursor.rest().strip_prefix(b"</").and_then(|rest| rest.strip_prefix(name.as_bytes()));
    let found = matches!(after, Some([b'>', ..]));
    cursor.at += if found { name.len() + 3 } else { 0 };
    found
}

/// The next token after any comments and processing instructions.
#[inline(always)]
pub fn next_token<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>, Fault> {
    loop {
        match cursor.rest() {
            [b'<', b'/', ..] => {
                cursor.at += 2;
                let name = cursor.take_while(&NAME);
                cursor.skip_whitespace();
                cursor.expect(b'>', "`>`")?;
                return Ok(Token::End(name));
            }
            [b'<', b'!', b'-', b'-', ..] => cursor.take_until("-->")?,
            [b'<', b'?', ..] => cursor.take_until("?>")?,
            [b'<', b'!', ..] if cursor.eat_str("<![CDATA[") => {
                return cursor.take_until("]]>").map(Token::Verbatim);
            }
            [b'<', ..] => {
                cursor.at += 1;
                return match cursor.take_while(&NAME) {
                    "" => Err(cursor.unexpected("the name of an element")),
                    name => Ok(Token::Start(Tag::new(name, cursor.at))),
                };
            }
            rest => {
                return match memchr(b'<', rest) {
                    Some(length) => Ok(Token::Text(cursor.take(length))),
                    None => Err(Fault::unfinished(cursor.at, "the open elements are closed")),
                };
            }
        };
    }
}

impl<'a> Tag<'a> {
    #[inline]
    fn new(name: &'a str, start: usize) -> Self {
        Tag { name, is_empty: false, is_doubtful: false, seen: 0, start }
    }

    /// The next attribute, or nothing once the tag has ended.
    #[inline]
    pub fn attribute(&mut self, cursor: &mut Cursor<'a>) -> Result<Option<Attribute<'a>>, Fault> {
        let attribute = if cursor.eat(b'>') { None } else { self.spaced_attribute(cursor)? };
        match attribute {
            Some(Attribute { name, .. }) => {
                let bit = 1 << ((name.len() + usize::from(name.as_bytes()[name.len() - 1])) % 32);
                self.is_doubtful |= self.seen & bit != 0;
                self.seen |= bit;
            }
            None if self.is_doubtful => self.reject_repeats(cursor.text)?,
            None => {}
        }
        Ok(attribute)
    }

    #[cold]
    fn reject_repeats(mut self, text: &'a str) -> Result<(), Fault> {
        let (mut cursor, mut names) = (Cursor { text, at: self.start }, FxHashSet::default());
        while let Some(Attribute { name, .. }) = self.spaced_attribute(&mut cursor)? {
            if !names.insert(name) {
                return Err(self.conflict(name, name, cursor.at));
            }
        }
        Ok(())
    }

    /// The warning that an attribute has no effect.
    #[cold]
    pub fn ignored(self, attribute: &str) -> String {
        format!("`{attribute:.60}` has no meaning on this `<{:.60}>`, and is ignored", self.name)
    }

    /// The fault of having two attributes of which only one could be heeded.
    #[cold]
    pub fn conflict(self, first: &str, second: &str, at: usize) -> Fault {
        let what = match first == second {
            true => format!("`{first:.60}` twice"),
            false => format!("both `{first:.60}` and `{second:.60}`"),
        };
        Fault::syntax(at, format!("`<{:.60}>` cannot have {what}", self.name))
    }

    fn spaced_attribute(
        &mut self,
        cursor: &mut Cursor<'a>,
    ) -> Result<Option<Attribute<'a>>, Fault> {
        cursor.skip_whitespace();
        self.is_empty = cursor.eat(b'/');
        if cursor.eat(b'>') {
            return Ok(None);
        }
        let name = if self.is_empty { "" } else { cursor.take_while(&NAME) };
        if name.is_empty() {
            return Err(cursor.unexpected("an attribute or `>`"));
        }
        cursor.skip_whitespace();
        cursor.expect(b'=', "`=`")?;
        cursor.skip_whitespace();
        let Some(quote @ (b'"' | b'\'')) = cursor.peek() else {
            return Err(cursor.unexpected("a quoted value"));
        };
        cursor.at += 1;
        match memchr::memchr2(quote, b'<', cursor.rest()) {
            Some(length) if cursor.rest()[length] == quote => {
                let raw = cursor.take(length);
                cursor.at += 1;
                Ok(Some(Attribute { name, raw }))
            }
            Some(_) => Err(Fault::syntax(cursor.at, "this value has a `<`, or no closing quote")),
            None => Err(Fault::unfinished(cursor.at, "the closing quote")),
        }
    }
}

/// The name without its prefix.
pub fn local_name(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}
