//! Slips of the pen that would silently make a new name, as in `<#Boat >` or `:Boat,`.
//!
//! A name is looked at only when it is first interned, so its later uses cost nothing.

use super::iri::Namespaces;
use super::{Content, Fault};
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{Term, is_forbidden_in_iri, is_language_tag};

impl Content {
    /// Warns of slips in the names after the first `known`. They come from `text`, found at `at`.
    #[inline(always)]
    pub fn check_names(&mut self, known: usize, text: &str, at: usize) {
        if self.terms.name_count() > known {
            self.check_new_names(known, text, at);
        }
    }

    fn check_new_names(&mut self, known: usize, text: &str, at: usize) {
        for name in self.terms.names_from(known).filter(|name| is_doubtful(name.as_bytes())) {
            if !self.warnings.is_full()
                && let Some(cause) = slip(name)
            {
                self.warnings.add(at + position(name, text), cause);
            }
        }
    }

    /// The IRI of a prefixed name, found at `at`.
    #[inline]
    pub fn expand(&mut self, within: &Namespaces, word: &str, at: usize) -> Result<Term, Fault> {
        let known = self.terms.name_count();
        let iri = within.expand(word, at, &mut self.terms)?;
        if self.terms.name_count() > known {
            self.check_word(word, at)?;
        }
        Ok(iri)
    }

    /// The same where a `\` escapes the next character.
    #[inline]
    pub fn expand_escaped(
        &mut self,
        within: &Namespaces,
        word: &str,
        at: usize,
    ) -> Result<Term, Fault> {
        if !word.contains('\\') {
            return self.expand(within, word, at);
        }
        self.check_word(word, at)?;
        within.expand(&word.replace('\\', ""), at, &mut self.terms)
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

/// A quick test that no name with a slip passes.
#[inline]
fn is_doubtful(name: &[u8]) -> bool {
    const LANES: usize = 16;
    // A language tag, a standard prefix, or punctuation at the end.
    if let [.., b',' | b';'] | [b'@' | b'o' | b'r' | b'x', ..] = name {
        return true;
    }
    let Some(last) = name.last_chunk::<LANES>() else {
        return !name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_:-".contains(byte));
    };
    // With no branch and no table the loop is vectorised. The last chunk overlaps the others, and
    // is told how many of its bytes they have counted.
    let (chunks, tail) = name.as_chunks::<LANES>();
    let (mut is_odd, mut hashes) = ([false; LANES], [0u8; LANES]);
    let mut scan = |chunk: &[u8; LANES], counted: u8| {
        for (lane, &byte) in chunk.iter().enumerate() {
            is_odd[lane] |= ((byte as i8) <= b'"' as i8)
                | (byte == b'%')
                | (byte | 2 == b'>')
                | (byte | 2 == b'^')
                | (byte == b'`')
                | (byte.wrapping_sub(b'{') < 3);
            let is_hash = (byte == b'#') & (lane as u8 >= counted);
            hashes[lane] = hashes[lane].saturating_add(is_hash.into());
        }
    };
    chunks.iter().for_each(|chunk| scan(chunk, 0));
    scan(last, (LANES - tail.len()) as u8);
    let hashes = u128::from_ne_bytes(hashes);
    let has_two = hashes & (hashes.wrapping_sub(1) | !u128::from_ne_bytes([1; LANES])) != 0;
    has_two || is_odd != [false; LANES]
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

#[cfg(test)]
mod tests {
    use super::{is_doubtful, slip};

    #[test]
    fn the_quick_test_lets_no_slip_pass_and_stops_no_plain_name() {
        let plain = "http://example.org/~ida/farm/animals/2020.owl#Hen_1";
        for name in (17..=plain.len()).map(|length| &plain[plain.len() - length..]) {
            let name = format!("h:{name}");
            assert!(!is_doubtful(name.as_bytes()), "{name}");
            for stray in ('\u{20}'..'\u{7f}').chain(['\u{a0}', '\u{200b}']) {
                for at in 0..=name.len() {
                    let name = format!("{}{stray}{}", &name[..at], &name[at..]);
                    assert!(is_doubtful(name.as_bytes()) || slip(&name).is_none(), "{name}");
                }
            }
        }
    }
}
