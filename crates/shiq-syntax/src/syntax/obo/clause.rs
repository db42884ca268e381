//! Splitting OBO into stanzas of `tag: value {qualifiers} ! comment` lines.

use crate::syntax::Fault;

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub at: usize,
    pub tag: &'a str,
    /// All that follows the colon.
    pub rest: &'a str,
}

#[derive(Debug)]
pub struct Stanza<'a> {
    pub at: usize,
    /// `Term`, `Typedef` or `Instance`; empty for the header.
    pub kind: &'a str,
    body: &'a str,
}

/// The header, and then each stanza.
pub fn stanzas(text: &str) -> Vec<Stanza<'_>> {
    let mut stanzas = vec![Stanza { at: 0, kind: "", body: text }];
    for (at, line) in lines(text, 0) {
        if let Some((kind, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            let previous = stanzas.last_mut().expect("the header is there");
            previous.body = &text[previous.at..at];
            stanzas.push(Stanza { at, kind, body: &text[at..] });
        }
    }
    stanzas
}

/// The trimmed lines with their offsets.
fn lines(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').map(move |line| {
        at += line.len();
        (at - line.len(), line.trim_ascii())
    })
}

impl<'a> Stanza<'a> {
    pub fn clauses(&self) -> Result<Vec<Clause<'a>>, Fault> {
        let lines = lines(self.body, self.at).skip(usize::from(!self.kind.is_empty()));
        let stated = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('!'));
        stated
            .map(|(at, line)| match line.split_once(':') {
                Some((tag, rest)) if !tag.contains(' ') => {
                    Ok(Clause { at, tag, rest: rest.trim_ascii() })
                }
                _ => Err(Fault::syntax(at, format!("expected `tag: value`, found `{line:.40}`"))),
            })
            .collect()
    }
}

/// The position of the first of `stops` that is neither escaped nor quoted.
fn find(text: &str, stops: &[u8]) -> Option<usize> {
    let (mut escaped, mut quoted) = (false, false);
    text.bytes().position(|byte| {
        let is_plain = !std::mem::take(&mut escaped);
        escaped = is_plain && byte == b'\\';
        quoted ^= is_plain && byte == b'"';
        is_plain && !quoted && stops.contains(&byte)
    })
}

impl<'a> Clause<'a> {
    /// The value without its qualifiers and comment.
    pub fn value(self) -> &'a str {
        self.rest[..find(self.rest, b"{!").unwrap_or(self.rest.len())].trim_ascii()
    }

    /// The value's words. A quoted string is one word, with its quotes.
    pub fn words(self) -> Vec<&'a str> {
        split(self.value(), b" \t").collect()
    }

    pub fn qualifiers(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let start = find(self.rest, b"{!").and_then(|at| self.rest[at..].strip_prefix('{'));
        let inside = start.map_or("", |rest| &rest[..find(rest, b"}").unwrap_or(rest.len())]);
        // A pair may lack the comma after it.
        let mut words = split(inside, b", \t=");
        std::iter::from_fn(move || Some((words.next()?, words.next()?.trim_matches('"'))))
    }

    pub fn qualifier(self, key: &str) -> Option<&'a str> {
        self.qualifiers().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    pub fn malformed(self) -> Fault {
        Fault::syntax(
            self.at,
            format!("`{:.40}` cannot have the value `{:.60}`", self.tag, self.value()),
        )
    }
}

fn split<'a>(mut text: &'a str, separators: &'static [u8]) -> impl Iterator<Item = &'a str> {
    let pieces = std::iter::from_fn(move || {
        let end = (!text.is_empty()).then(|| find(text, separators).unwrap_or(text.len()))?;
        let piece = &text[..end];
        text = text.get(end + 1..).unwrap_or_default();
        Some(piece)
    });
    pieces.filter(|piece| !piece.is_empty())
}

/// The text that a word or a value stands for, without quotes around it.
pub fn unescape(text: &str) -> String {
    let text = text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(text);
    let (mut chars, mut plain) = (text.chars(), String::with_capacity(text.len()));
    while let Some(c) = chars.next() {
        plain.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('W') => ' ',
            escaped => escaped.unwrap_or(c),
        });
    }
    plain
}
