//! The solutions of a query.

use std::io::{self, Write};

use shiq_owl::{Answers, Binding, Ontology};

use super::text::{harmless, name};
use crate::output::Out;

/// A longer entry does not widen its column, and pushes the rest of its own row along.
const WIDEST_COLUMN: usize = 60;

/// Aligned columns under the variables' names.
pub fn table(out: &mut Out, ontology: &Ontology, answers: &Answers) -> io::Result<()> {
    let entry = |binding| match binding {
        Some(Binding::Iri(iri)) => name(ontology, iri),
        Some(Binding::Literal { text, language: Some(tag), .. }) => {
            format!("{}@{}", harmless(text), harmless(tag))
        }
        Some(Binding::Literal { text, .. }) => harmless(text).into_owned(),
        _ => String::new(),
    };
    let header: Vec<_> = answers.variables().map(|name| format!("?{}", harmless(name))).collect();
    let rows: Vec<Vec<_>> = answers.rows().map(|row| row.map(entry).collect()).collect();
    let width = |column: usize| {
        let lengths = rows.iter().chain([&header]).map(|row| row[column].chars().count());
        lengths.filter(|&length| length <= WIDEST_COLUMN).max().unwrap_or(WIDEST_COLUMN)
    };
    let widths: Vec<_> = (0..header.len()).map(width).collect();
    let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
    for row in [&header, &rule].into_iter().chain(&rows) {
        let padded = row.iter().zip(&widths).map(|(text, &width)| format!("{text:width$}  "));
        writeln!(out, "{}", padded.collect::<String>().trim_end())?;
    }
    writeln!(out, "({} {})", rows.len(), if rows.len() == 1 { "answer" } else { "answers" })
}

/// A standard format for a terminal. These formats let control characters through.
pub fn escaped(
    out: &mut Out,
    write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    for line in String::from_utf8_lossy(&bytes).lines() {
        writeln!(out, "{}", line.split('\t').map(harmless).collect::<Vec<_>>().join("\t"))?;
    }
    Ok(())
}
