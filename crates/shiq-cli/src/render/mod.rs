//! A module for each kind of answer, in all its formats.

pub mod answers;
mod batches;
pub mod diff;
mod dot;
pub mod example;
pub mod explanation;
pub mod hierarchy;
mod individuals;
pub mod json;
mod order;
pub mod outline;
mod profile;
pub mod report;
mod taxonomy;
mod text;

use std::io::{self, Write};

pub use individuals::{Types, instances};
pub use profile::{omissions, profile};
pub use taxonomy::Taxonomy;
pub use text::{harmless, harmless_lines};

use self::order::sort_by_iri;
use crate::arguments::Format;
use crate::output::Out;

pub fn verdict(
    out: &mut Out,
    format: Format,
    word: &str,
    complete: bool,
    certain: bool,
) -> io::Result<()> {
    match format {
        Format::Json => {
            writeln!(out, r#"{{"complete":{complete},"answer":"{word}","certain":{certain}}}"#)
        }
        Format::Text | Format::Tsv => writeln!(out, "{word}"),
    }
}

/// Writes a row of tab-separated fields.
#[inline]
fn row(out: &mut Out, fields: &[&str]) -> io::Result<()> {
    for (position, field) in fields.iter().enumerate() {
        out.write_all(field.as_bytes())?;
        out.write_all(if position + 1 == fields.len() { b"\n" } else { b"\t" })?;
    }
    Ok(())
}
