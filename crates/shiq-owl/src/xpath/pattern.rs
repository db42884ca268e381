//! `fn:matches`, `fn:replace` and `fn:tokenize`.
//!
//! A pattern is [translated](super::translation) for `fancy-regex`, which takes linear time unless
//! there is a back-reference, or `^` with the flag `m`. `regexml` reads XPath's syntax itself, but
//! it finds no `(.*|a)+.{2}` in `cbbb`, and never returns on some short patterns with `+?`. It is the
//! tests' second opinion on the syntax and the character classes.

use fancy_regex::{Regex, RegexBuilder};

use super::translation::{Flags, translate};
use super::{Fault, too_long};
use crate::limits::{PATTERN_BACKTRACKS, PATTERN_BYTES};

#[derive(Debug)]
pub struct Pattern {
    written: String,
    regex: Regex,
    is_literal: bool,
    matches_empty: bool,
}

enum Piece {
    Character(char),
    Group(usize),
}

fn past_limit(written: &str, what: &str) -> Fault {
    Fault::PastLimit(format!("the pattern `{written:.80}` is past the limit: {what}"))
}

impl Pattern {
    pub fn new(written: &str, flags: &str) -> Result<Pattern, Fault> {
        let flags = Flags::parse(flags)?;
        let regex = RegexBuilder::new(&translate(written, flags)?)
            .delegate_size_limit(PATTERN_BYTES)
            .backtrack_limit(PATTERN_BACKTRACKS)
            .build()
            .map_err(|_| past_limit(written, "it is too large or too deep to compile"))?;
        let (written, is_literal) = (written.to_owned(), flags.is_literal);
        let pattern = Pattern { written, regex, is_literal, matches_empty: false };
        Ok(Pattern { matches_empty: pattern.matches("")?, ..pattern })
    }

    fn too_slow(&self) -> Fault {
        past_limit(&self.written, "it backtracks too often")
    }

    pub fn matches(&self, text: &str) -> Result<bool, Fault> {
        self.regex.is_match(text).map_err(|_| self.too_slow())
    }

    fn require_characters(&self, purpose: &str) -> Result<(), Fault> {
        if !self.matches_empty {
            return Ok(());
        }
        let written = &self.written;
        Err(Fault::Malformed(format!(
            "the pattern `{written:.80}` {purpose} matches the empty string"
        )))
    }

    /// The parts between the matches. An empty text has none.
    pub fn tokenize<'a>(&self, text: &'a str) -> Result<Vec<&'a str>, Fault> {
        self.require_characters("to split at")?;
        let parts = self.regex.split(text).take_while(|_| !text.is_empty());
        parts.map(|part| part.map_err(|_| self.too_slow())).collect()
    }

    /// The result may have `longest` bytes.
    pub fn replace(&self, text: &str, replacement: &str, longest: usize) -> Result<String, Fault> {
        self.require_characters("to be replaced")?;
        let pieces = self.pieces(replacement).ok_or_else(|| {
            Fault::Malformed(format!(
                "in the replacement `{replacement:.80}`, `$` needs a digit after it, and `\\` a `$` or a `\\`"
            ))
        })?;
        let (mut result, mut copied) = (String::new(), 0);
        for groups in self.regex.captures_iter(text) {
            let groups = groups.map_err(|_| self.too_slow())?;
            let whole = groups.get(0).expect("group 0 is the match");
            result.push_str(&text[copied..whole.start()]);
            for piece in &pieces {
                match *piece {
                    Piece::Character(c) => result.push(c),
                    Piece::Group(n) => result.extend(groups.get(n).map(|group| group.as_str())),
                }
                if result.len() > longest {
                    return Err(too_long(longest));
                }
            }
            copied = whole.end();
        }
        result += &text[copied..];
        if result.len() > longest { Err(too_long(longest)) } else { Ok(result) }
    }

    fn pieces(&self, replacement: &str) -> Option<Vec<Piece>> {
        let (mut pieces, mut rest) = (Vec::new(), replacement.chars().peekable());
        let last_group = (self.regex.captures_len() - 1).max(9);
        while let Some(c) = rest.next() {
            pieces.push(match c {
                '\\' if !self.is_literal => Piece::Character(rest.next_if(|c| "\\$".contains(*c))?),
                '$' if !self.is_literal => {
                    let mut group = rest.next()?.to_digit(10)? as usize;
                    while let Some(digit) = rest.peek().and_then(|c| c.to_digit(10))
                        && group * 10 + digit as usize <= last_group
                    {
                        group = group * 10 + digit as usize;
                        rest.next();
                    }
                    Piece::Group(group)
                }
                c => Piece::Character(c),
            });
        }
        Some(pieces)
    }
}
