//! The axioms of a conclusion that do not follow.

use std::io::{self, Write};

use serde_json::json;
use shiq_owl::unstable::{Gaps, Sentence, UnknownName};

use super::counted;
use crate::output::Out;
use crate::render::harmless;

/// How many axioms, and how many names, are listed.
const LISTED: usize = 20;

pub fn text(out: &mut impl Write, gaps: &Gaps, file: &str) -> io::Result<()> {
    let Gaps { missing, is_exhaustive, unknown } = gaps;
    let (these, verb) = match missing.iter().map(Vec::len).sum() {
        1 => ("This axiom".to_owned(), "does"),
        count => (format!("These {count} axioms"), "do"),
    };
    writeln!(out, "{these} of {} {verb} not follow:", harmless(file))?;
    for group in missing.iter().take(LISTED) {
        for (position, sentence) in group.iter().take(LISTED).enumerate() {
            let opening = if position == 0 { "" } else { "  together with " };
            writeln!(out, "  {opening}{}", harmless(&sentence.manchester))?;
        }
    }
    let listed: usize = missing.iter().take(LISTED).map(|group| group.len().min(LISTED)).sum();
    rest(out, missing.iter().map(Vec::len).sum::<usize>() - listed)?;
    if !is_exhaustive {
        writeln!(out, "There may be more, as a limit was reached before every axiom was decided.")?;
    }
    if !unknown.is_empty() {
        let names = if unknown.len() == 1 {
            "this name".to_owned()
        } else {
            format!("these {} names", unknown.len())
        };
        writeln!(out, "The premises never mention {names}:")?;
    }
    for UnknownName { iri, similar } in unknown.iter().take(LISTED) {
        let hint = similar.as_ref().map(|other| format!("; did you mean <{other}>?"));
        writeln!(out, "  <{}>{}", harmless(iri), harmless(&hint.unwrap_or_default()))?;
    }
    rest(out, unknown.len().saturating_sub(LISTED))
}

fn rest(out: &mut impl Write, count: usize) -> io::Result<()> {
    if count == 0 {
        return Ok(());
    }
    writeln!(out, "  and {}, which --format json lists", counted(count, "other", "others"))
}

/// Adds the members `missing`, `exhaustive` and `unknown_names`.
pub fn json(out: &mut Out, gaps: &Gaps) -> io::Result<()> {
    let sentence = |s: &Sentence| json!({"manchester": s.manchester, "functional": s.functional});
    crate::render::json::list(out, "missing", gaps.missing.iter().flatten().map(sentence))?;
    write!(out, ",\"exhaustive\":{}", gaps.is_exhaustive)?;
    let names = gaps.unknown.iter().map(|name| json!({"iri": name.iri, "similar": name.similar}));
    crate::render::json::list(out, "unknown_names", names)
}
