//! Text inside Graphviz's DOT language.

use super::harmless;

/// A quoted string that shows these lines, whatever they hold.
pub fn label(lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    // Graphviz expands `\N` and its like, and HTML entities, even in a plain string.
    let escape = |line: &str| {
        harmless(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let lines: Vec<String> = lines.into_iter().map(|line| escape(line.as_ref())).collect();
    format!("\"{}\"", lines.join("\\n"))
}
