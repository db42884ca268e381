//! Slips of the pen that would silently make a new name, as in `<#Boat >` or `:Boat,`.
//!
//! A name is looked at only when it is first interned, so its later uses cost nothing.

use super::iri::Namespaces;
use super::{Content, Fault};
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{Term, is_forbidden_in_iri, is_language_tag};

/// What each byte adds to the doubt about an IRI. Below 2, nothing inside it is wrong.
const DOUBT: [u8; 256] = {
    let (mut doubt, mut byte) = ([0; 256], 0);
    while byte < 256 {
        doubt[byte] = match byte as u8 {
            b'#' => 1,
            ..=b' ' | b'"' | b'%' | b'<' | b'>' | b'\\' | b'^' | b'`' | b'{'..=b'}' | 127.. => 2,
            _ => 0,
        };
        byte += 1;
    }
    doubt
};

impl Content {
    /// Warns of slips in the names after the first `known`. They come from `text`, found at `at`.
    #[inline]
    pub fn check_names(&mut self, known: usize, text: &str, at: usize) {
        for name in self.terms.names_from(known).filter(|name| is_doubtful(name)) {
            if !self.warnings.is_full()
                && let Some(cause) = slip(name)
            {
                self.warnings.add(at + position(name, text), cause);
            }
        }
    }

    /// The IRI of a prefixed name, found at `at`. A `\` in it escapes the next character.
    #[inline]
    pub fn expand(&mut self, within: &Namespaces, word: &str, at: usize) -> Result<Term, Fault> {
        let known = self.terms.name_count();
        let iri = match word.contains('\\') {
            true => within.expand(&word.replace('\\', ""), at, &mut self.terms)?,
            false => within.expand(word, at, &mut self.terms)?,
        };
        if self.terms.name_count() > known {
            self.check_word(word, at)?;
        }
        Ok(iri)
    }

    /// Checks a name that has no brackets, and so takes in whatever touches it.
    pub fn check_word(&mut self, word: &str, at: usize) -> Result<(), Fault> {
        let local = word.split_once(':').map_or(word, |(_, local)| local);
        if local.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            return Ok(());
        }
        let mut is_escaped = false;
        for (index, c) in local.char_indices() {
            let is_last = index + c.len_utf8() == local.len();
            let is_inner = index > 0 && !is_last;
            match c {
                _ if std::mem::take(&mut is_escaped) => {}
                '\\' if !is_last => is_escaped = true,
                _ if matches!(c, ',' | ';') && is_last || c.is_whitespace() && c != ' ' => {
                    let cause = format!("the name `{word:.60}` has a stray {}", describe(c));
                    return Err(Fault::syntax(at, cause));
                }
                // `check_names` has a word on these.
                _ if !c.is_ascii() && is_stray(c) => {}
                '.' | ':' | '/' | '#' if is_inner => {}
                '%' if !is_last => {}
                _ if is_name_character(c) => {}
                _ => {
                    let c = describe(c);
                    self.warnings.add(at, format!("{c} is read as part of the name `{word:.60}`"));
                    break;
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn is_doubtful(name: &str) -> bool {
    let doubt = || name.bytes().map(|byte| usize::from(DOUBT[usize::from(byte)])).sum::<usize>();
    match name.as_bytes() {
        [] => false,
        [.., b',' | b';'] | [b'@' | b'o' | b'r' | b'x', ..] => true,
        _ => doubt() >= 2,
    }
}

/// What is wrong with an IRI, a blank node's label or a language tag.
fn slip(name: &str) -> Option<String> {
    if let Some(tag) = name.strip_prefix('@') {
        return (!is_language_tag(tag)).then(|| format!("`{tag:.40}` is not a language tag"));
    }
    let scheme = name.split(':').next().unwrap_or_default();
    if STANDARD_PREFIXES.iter().any(|&(prefix, _)| prefix == scheme) {
        return Some(format!("<{name:.200}> is read as a full IRI, not as a prefixed name"));
    }
    let is_ending = |c: &char| matches!(c, ',' | ';' | '，' | '；' | '、' | '。');
    // The table of names has percent-encoded the control characters.
    let is_control = |piece: &str| piece.starts_with(['0', '1']);
    let stray = match name.chars().find(|&c| is_stray(c)).or(name.chars().last().filter(is_ending))
    {
        Some(c) => describe(c),
        None if name.matches('#').count() > 1 => "a second `#`".to_owned(),
        None if name.split('%').skip(1).any(is_control) => "a control character".to_owned(),
        None => return None,
    };
    Some(match name.strip_prefix("_:").and_then(|rest| rest.split_once(':')) {
        Some((_, label)) => format!("{stray} is read as part of the blank node `{label:.60}`"),
        None => format!("{stray} is read as part of the IRI <{name:.200}>"),
    })
}

/// Whether the character is forbidden in an IRI, cannot be seen, or is a word processor's quote.
fn is_stray(c: char) -> bool {
    is_forbidden_in_iri(c)
        || c.is_whitespace()
        || c.is_control()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fffd}' | '“' | '”')
}

/// `PN_CHARS` of Turtle, which the OWL syntaxes share.
fn is_name_character(c: char) -> bool {
    matches!(c, '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' | '-' | '\u{b7}' | '\u{203f}' | '\u{2040}')
        || matches!(c, '\u{c0}'..='\u{1fff}') && !matches!(c, '×' | '÷' | '\u{37e}')
        || matches!(c, '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}')
        || matches!(c, '\u{f900}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

fn describe(c: char) -> String {
    match c {
        ' ' => "a space".to_owned(),
        _ if c.is_ascii_graphic() => format!("`{c}`"),
        _ => format!("U+{:04X}", c as u32),
    }
}

/// Where the statement probably spells the name: the longest ending of it that can be found.
fn position(name: &str, text: &str) -> usize {
    let name = name.split('%').next().unwrap_or_default();
    let cuts = name.rmatch_indices(['#', '/', ':', '@']).take(2).flat_map(|(at, _)| [at + 1, at]);
    let found =
        cuts.chain([0]).filter(|&cut| cut < name.len()).map_while(|cut| text.find(&name[cut..]));
    found.last().unwrap_or(text.len() - text.trim_start().len())
}
