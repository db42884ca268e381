//! Justifications, and the other answers that list axioms.

pub mod gaps;
pub mod incoherence;
pub mod repairs;

use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_owl::{Justification, Ontology, Premise};

use super::{harmless, json};
use crate::output::Out;
use crate::session::Verdict;

/// A longer axiom pushes its file out of line, rather than everyone's.
const WIDEST_COLUMN: usize = 72;

/// The axioms, one a line, each with its file.
pub fn justifications(out: &mut impl Write, all: &[Justification]) -> io::Result<()> {
    for (position, Justification { premises, .. }) in all.iter().enumerate() {
        if position > 0 {
            writeln!(out, "and also because:")?;
        }
        if premises.is_empty() {
            writeln!(out, "  (logic alone gives this: it needs no axiom)")?;
        }
        let lines = aligned(premises.iter().map(std::slice::from_ref));
        for (line, premise) in lines.iter().zip(premises) {
            writeln!(out, "  {line}")?;
            bindings(premise).try_for_each(|line| writeln!(out, "    {}", harmless(&line)))?;
        }
    }
    Ok(())
}

/// A line for each time that a rule is applied.
pub fn bindings(premise: &Premise) -> impl Iterator<Item = String> {
    premise.bindings.iter().map(|firing| {
        let pairs = firing.iter().map(|(variable, value)| format!("{variable} = {value}"));
        format!("with {}", Vec::from_iter(pairs).join(", "))
    })
}

/// A line for each axiom, with the files that state it in a column. Each comes as its statements.
fn aligned<'a>(axioms: impl Iterator<Item = &'a [Premise]> + Clone) -> Vec<String> {
    let widths =
        axioms.clone().map(|statements| harmless(&statements[0].manchester).chars().count());
    let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    let line = |statements: &[Premise]| {
        let files = statements.chunk_by(|a, b| a.file == b.file).map(|own| match own.len() {
            1 => harmless(&own[0].file).into_owned(),
            count => format!("{}, stated {count} times", harmless(&own[0].file)),
        });
        let files = Vec::from_iter(files).join("; ");
        format!("{:width$}  [{files}]", harmless(&statements[0].manchester))
    };
    axioms.map(line).collect()
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Writes to standard error what explains an answer that must stay one word. Under --quiet, `write`
/// is not even called.
pub fn aside(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) {
    if log::log_enabled!(log::Level::Warn) {
        let mut text = Vec::new();
        write(&mut text).expect("memory takes any text");
        let _ = io::stderr().write_all(&text);
    }
}

pub fn warn_if_uncertain(ontology: &Ontology, verdict: Verdict) {
    if !verdict.is_certain(ontology) {
        log::warn!(
            "`{}` is not certain, because the axioms that were set aside could change it",
            verdict.word
        );
    }
}

/// Starts an object with the members of a one-word answer.
pub fn open_json(out: &mut Out, ontology: &Ontology, verdict: Verdict) -> io::Result<()> {
    json::open(out, ontology.is_complete())?;
    let is_certain = verdict.is_certain(ontology);
    write!(out, ",\"answer\":\"{}\",\"certain\":{is_certain}", verdict.word)
}

fn premise_json(premise: &Premise) -> Value {
    let Premise { manchester, functional, file, bindings, .. } = premise;
    let mut object = json!({"manchester": manchester, "functional": functional, "file": file});
    if !bindings.is_empty() {
        let firings = bindings.iter().map(|pairs| Value::from_iter(pairs.iter().cloned()));
        object["bindings"] = firings.collect();
    }
    object
}

pub fn justification_json(justification: &Justification) -> Value {
    justification.premises.iter().map(premise_json).collect()
}
