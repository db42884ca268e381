//! Splitting OBO into stanzas of `tag: value` lines.

use crate::syntax::Fault;

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub at: usize,
    /// In its spelling of today.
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
pub fn stanzas(text: &str) -> Result<Vec<Stanza<'_>>, Fault> {
    let mut stanzas = vec![Stanza { at: 0, kind: "", body: text }];
    for (at, line) in lines(text, 0).filter(|(_, line)| line.starts_with('[')) {
        let kind = match line.split('!').next().unwrap_or_default().trim_ascii_end() {
            known @ ("[Term]" | "[Typedef]" | "[Instance]") => &known[1..known.len() - 1],
            other => {
                return Err(Fault::syntax(at, format!("`{other:.40}` is not a kind of stanza")));
            }
        };
        let previous = stanzas.last_mut().expect("the header is there");
        previous.body = &text[previous.at..at];
        stanzas.push(Stanza { at, kind, body: &text[at..] });
    }
    Ok(stanzas)
}

/// The trimmed lines with their offsets.
fn lines(text: &str, offset: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]).map(move |end| {
        let start = std::mem::replace(&mut next, end + 1);
        (offset + start, text[start..end].trim_ascii())
    })
}

impl<'a> Stanza<'a> {
    pub fn clauses(&self) -> Result<Vec<Clause<'a>>, Fault> {
        let lines = lines(self.body, self.at).skip(usize::from(!self.kind.is_empty()));
        let stated = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('!'));
        stated
            .map(|(at, line)| match line.bytes().position(|byte| matches!(byte, b':' | b' ')) {
                Some(end) if line[end..].starts_with(':') => {
                    Ok(Clause { at, tag: modern(&line[..end]), rest: line[end + 1..].trim_ascii() })
                }
                _ => Err(Fault::syntax(at, format!("expected `tag: value`, found `{line:.40}`"))),
            })
            .collect()
    }
}

/// The tag that has replaced one of OBO 1.0 or 1.2.
fn modern(tag: &str) -> &str {
    match tag {
        "inverse_of_on_instance_level" => "inverse_of",
        "instance_level_is_transitive" => "is_transitive",
        "is_metadata" => "is_metadata_tag",
        "xref_analog" | "xref_unknown" | "xref_unk" => "xref",
        _ => tag,
    }
}

impl Clause<'_> {
    pub fn malformed(self) -> Fault {
        let cause = format!("`{:.40}` cannot have the value `{:.60}`", self.tag, self.rest);
        Fault::syntax(self.at, cause)
    }
}
