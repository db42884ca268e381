//! OBO's identifiers and escapes.

use crate::model::vocabulary::OBO;

fn is_plain(text: &str) -> bool {
    !text.is_empty()
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte))
}

/// The identifier that every reader expands to this IRI, if there is one.
pub fn identifier(iri: &str) -> Option<String> {
    const RESERVED: [&str; 10] =
        ["owl", "rdf", "rdfs", "xsd", "xml", "http", "https", "ftp", "urn", "file"];
    if let Some((space, local)) = iri.strip_prefix(OBO).and_then(|rest| rest.split_once('_'))
        && space.starts_with(|c: char| c.is_ascii_alphabetic())
        && space.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !RESERVED.contains(&space)
        && is_plain(local)
    {
        return Some(format!("{space}:{local}"));
    }
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~:/#%?&+@".contains(&byte);
    let is_url = iri.starts_with("http://") || iri.starts_with("https://");
    (is_url && iri.bytes().all(is_safe)).then(|| iri.to_owned())
}

/// Whether the text can be an identifier with no prefix, which stands for a name in the ontology's
/// own namespace.
pub fn is_bare(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && text.split('_').all(is_plain)
}

/// The `ontology` and the `data-version` that stand for the ontology's IRIs, as far as any do.
pub fn ontology<'a>(iris: &[&'a str]) -> (Option<&'a str>, Option<&'a str>) {
    let Some(&iri) = iris.first() else { return (None, None) };
    let is_path = |text: &&str| text.split(['/', '_']).all(is_plain);
    let Some(name) =
        iri.strip_prefix(OBO).and_then(|rest| rest.strip_suffix(".owl")).filter(is_path)
    else {
        return (identifier(iri).filter(|id| id == iri).map(|_| iri), None);
    };
    let release = iris.get(1).and_then(|version| {
        version.strip_prefix(&format!("{OBO}{name}/"))?.strip_suffix(&format!("/{name}.owl"))
    });
    (Some(name), release.filter(is_path))
}

/// Whether the text survives in a clause, where readers trim it and take it a line at a time.
pub fn is_fit(text: &str) -> bool {
    !text.is_empty() && text.trim() == text && !text.contains(|c: char| c.is_control() && c != '\n')
}

/// The `specials` are ASCII.
pub fn escaped<const N: usize>(text: &str, specials: &[u8; N]) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for (at, byte) in text.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_alphanumeric()) {
        if matches!(byte, b'\n' | b'\\') || specials.contains(&byte) {
            result.push_str(&text[copied..at]);
            result.extend(['\\', if byte == b'\n' { 'n' } else { char::from(byte) }]);
            copied = at + 1;
        }
    }
    result + &text[copied..]
}

pub fn unquoted(text: &str) -> String {
    escaped(text, b"!{}\"")
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text, b"\""))
}
