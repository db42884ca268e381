//! Text for people. What comes from a file can never act on the terminal.

use std::borrow::Cow;

use shiq_owl::Ontology;
use shiq_owl::unstable::display_name;

/// Control characters, and those that reorder the text around them.
fn is_active(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with active characters spelt out.
pub fn harmless(text: &str) -> Cow<'_, str> {
    if !text.contains(is_active) {
        return text.into();
    }
    text.chars()
        .map(|c| if is_active(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

/// The same for a message, which keeps its lines.
pub fn harmless_lines(text: &str) -> String {
    text.split('\n').map(harmless).collect::<Vec<_>>().join("\n")
}

/// What an entity is called, in the style that `--names` and `--lang` choose.
pub fn name(ontology: &Ontology, iri: &str) -> String {
    let name = display_name(ontology, iri);
    if name.contains(is_active) { harmless(&name).into_owned() } else { name }
}
