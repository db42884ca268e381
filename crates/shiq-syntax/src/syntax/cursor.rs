//! A position in a text, with the tokens that several syntaxes share.

use std::borrow::Cow;

use memchr::{memchr, memchr2};

use super::Fault;

/// `at` is always on a character boundary.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

/// A set of bytes. It holds either every byte of the non-ASCII characters, or none.
pub struct ByteSet([bool; 256]);

impl ByteSet {
    /// Letters, digits, every non-ASCII character, and `more`.
    pub const fn word(more: &[u8]) -> ByteSet {
        let mut set = [false; 256];
        let mut byte = 0;
        while byte < 256 {
            set[byte] = byte >= 128 || (byte as u8).is_ascii_alphanumeric();
            byte += 1;
        }
        let mut index = 0;
        while index < more.len() {
            set[more[index] as usize] = true;
            index += 1;
        }
        ByteSet(set)
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Cursor { text, at: 0 }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    pub fn is_at_end(&self) -> bool {
        self.at >= self.text.len()
    }

    /// Steps over `byte` if it is next.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    pub fn eat_str(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text.as_bytes());
        self.at += if found { text.len() } else { 0 };
        found
    }

    #[inline]
    pub fn expect(&mut self, byte: u8, expected: &str) -> Result<(), Fault> {
        if self.eat(byte) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// The next `length` bytes.
    #[inline]
    pub fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    #[inline]
    pub fn take_while(&mut self, set: &ByteSet) -> &'a str {
        let rest = self.rest();
        // Testing four bytes at once saves most of the branches.
        let is_inside =
            |four: &&[u8; 4]| four.iter().fold(true, |all, &byte| all & set.contains(byte));
        let whole = 4 * rest.as_chunks().0.iter().take_while(is_inside).count();
        self.take(whole + rest[whole..].iter().take_while(|&&byte| set.contains(byte)).count())
    }

    /// The text before the next `end`, which is stepped over too.
    pub fn take_until(&mut self, end: &str) -> Result<&'a str, Fault> {
        let length = memchr::memmem::find(self.rest(), end.as_bytes())
            .ok_or_else(|| Fault::unfinished(self.at, &format!("the closing `{end}`")))?;
        let text = self.take(length);
        self.at += end.len();
        Ok(text)
    }

    #[inline]
    pub fn skip_whitespace(&mut self) {
        const SPACES: u64 = u64::from_le_bytes([b' '; 8]);
        while let Some(b' ' | b'\n' | b'\t' | b'\r') = self.peek() {
            self.at += 1;
            // Indentation is a third of a typical file, so it is skipped a word at a time.
            if let Some(word) = self.rest().first_chunk() {
                self.at += (u64::from_le_bytes(*word) ^ SPACES).trailing_zeros() as usize / 8;
            }
        }
    }

    /// Skips white space and `#` comments.
    #[inline]
    pub fn skip_layout(&mut self) {
        self.skip_whitespace();
        while self.peek() == Some(b'#') {
            self.at += memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
            self.skip_whitespace();
        }
    }

    /// The text of `<…>`, when `<` is next.
    #[inline]
    pub fn bracketed_iri(&mut self) -> Result<&'a str, Fault> {
        self.at += 1;
        match memchr2(b'>', b'\n', self.rest()) {
            Some(length) if self.rest()[length] == b'>' => {
                let iri = self.take(length);
                self.at += 1;
                Ok(iri)
            }
            Some(_) => Err(Fault::syntax(self.at, "this IRI has no closing `>`")),
            None => Err(Fault::unfinished(self.at, "the closing `>`")),
        }
    }

    /// A string of the functional or Manchester syntax, when its opening quote is next.
    pub fn quoted(&mut self, quote: u8) -> Result<Cow<'a, str>, Fault> {
        let start = self.at;
        self.at += 1;
        let mut unescaped = String::new();
        loop {
            let length = memchr2(quote, b'\\', self.rest())
                .ok_or_else(|| Fault::unfinished(start, "the closing quote"))?;
            let piece = self.take(length);
            if self.eat(quote) {
                return Ok(if unescaped.is_empty() {
                    piece.into()
                } else {
                    (unescaped + piece).into()
                });
            }
            self.at += 1;
            unescaped.push_str(piece);
            let escaped = if self.eat(quote) {
                quote
            } else {
                self.eat(b'\\');
                b'\\'
            };
            unescaped.push(escaped.into());
        }
    }

    /// The language tag after a string, or nothing.
    pub fn language_tag(&mut self) -> Result<&'a str, Fault> {
        const TAG: ByteSet = ByteSet::word(b"-_");
        if !self.eat(b'@') {
            return Ok("");
        }
        match self.take_while(&TAG) {
            "" => Err(self.unexpected("a language tag")),
            tag if tag.ends_with("--ltr") || tag.ends_with("--rtl") => {
                Err(Fault::rdf_12(self.at, &format!("the base direction in `@{tag:.40}`")))
            }
            tag => Ok(tag),
        }
    }

    /// The fault of finding something other than `expected` here.
    #[cold]
    pub fn unexpected(&self, expected: &str) -> Fault {
        if self.is_at_end() {
            return Fault::unfinished(self.text.trim_end().len(), expected);
        }
        let line = &self.text[self.at..][..memchr(b'\n', self.rest()).unwrap_or(self.rest().len())];
        let cause = match line.split(' ').next().unwrap_or_default().trim_end() {
            "" => format!("expected {expected}, found white space"),
            found => format!("expected {expected}, found `{found:.40}`"),
        };
        Fault::syntax(self.at, cause)
    }
}
