//! The unsatisfiable classes: the axioms that break the most of them, and their root causes.

use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_owl::RootCause;
use shiq_owl::unstable::{Culprit, Ranking};

use super::{aligned, counted, justification_json, justifications, premise_json};
use crate::output::Out;
use crate::render::harmless;

/// How many axioms, root causes, and classes under each of those are listed without --all.
const AXIOMS: usize = 8;
const ROOTS: usize = 3;
const DERIVED: usize = 5;

pub fn text(out: &mut Out, roots: &[RootCause], ranking: &Ranking, all: bool) -> io::Result<()> {
    let classes = roots.iter().map(|root| 1 + root.derived.len()).sum();
    let they = if classes == 1 { "it" } else { "they" };
    writeln!(
        out,
        "{} unsatisfiable: {they} can have no instance.",
        counted(classes, "class is", "classes are")
    )?;
    let mut is_abridged = false;
    if classes > 1 {
        is_abridged |= culprits(out, ranking, all)?;
        let roots = counted(roots.len(), "class is a root cause", "classes are root causes");
        writeln!(out, "\n{roots}. Any other is unsatisfiable because a root cause is.")?;
    }
    let shown = if all || roots.len() <= ROOTS { roots.iter().collect() } else { unalike(roots) };
    for root in &shown {
        writeln!(out, "\n{} can have no instance, because:", harmless(&root.class.text))?;
        justifications(out, &root.justifications)?;
        if !root.derived.is_empty() {
            writeln!(out, "and so neither can:")?;
        }
        let count =
            if all || root.derived.len() <= DERIVED { root.derived.len() } else { DERIVED - 1 };
        let (listed, rest) = root.derived.split_at(count);
        listed.iter().try_for_each(|class| writeln!(out, "  {}", harmless(&class.text)))?;
        if !rest.is_empty() {
            writeln!(out, "  and {} more classes", rest.len())?;
            is_abridged = true;
        }
    }
    writeln!(out)?;
    if shown.len() < roots.len() {
        let rest = counted(roots.len() - shown.len(), "more root cause is", "more root causes are");
        writeln!(out, "{rest} not shown. --all lists everything.")?;
    } else if is_abridged {
        writeln!(out, "--all lists everything.")?;
    }
    writeln!(
        out,
        "--repair finds the fewest axioms to remove so that every class can have an instance."
    )
}

/// Returns whether any axiom was left out.
fn culprits(out: &mut Out, ranking: &Ranking, all: bool) -> io::Result<bool> {
    let ranked = ranking.culprits.iter().enumerate();
    let shown = ranked.filter(|(rank, culprit)| all || *rank < AXIOMS || culprit.is_marked);
    let shown = Vec::from_iter(shown.map(|entry| entry.1));
    writeln!(
        out,
        "\nThese axioms break the most classes. Each is part of the reason for at least this many:"
    )?;
    let width = shown.first().map_or(0, |worst| worst.breaks.to_string().len());
    for (culprit, line) in shown.iter().zip(aligned(shown.iter().map(|c| &c.statements[..]))) {
        let mark = if culprit.is_marked { '*' } else { ' ' };
        writeln!(out, "  {:>width$} {mark} {line}", culprit.breaks)?;
    }
    let left = match ranking.left {
        0 => "no class is".to_owned(),
        count => counted(count, "class is still", "classes are still"),
    };
    match shown.iter().filter(|culprit| culprit.is_marked).count() {
        0 => {}
        1 => writeln!(out, "Without the axiom marked *, {left} unsatisfiable.")?,
        count => writeln!(out, "Without the {count} axioms marked *, {left} unsatisfiable.")?,
    }
    Ok(shown.len() < ranking.culprits.len())
}

/// The first few roots that share no axiom, as those are different mistakes.
fn unalike(roots: &[RootCause]) -> Vec<&RootCause> {
    let mut seen = HashSet::new();
    let is_new = |root: &&RootCause| {
        let premises = root.justifications.iter().flat_map(|own| &own.premises);
        let axioms = Vec::from_iter(premises.map(|premise| premise.functional.clone()));
        let is_new = !axioms.iter().any(|axiom| seen.contains(axiom));
        seen.extend(axioms.into_iter().filter(|_| is_new));
        is_new
    };
    roots.iter().filter(is_new).take(ROOTS).collect()
}

/// Adds the members `roots`, `axioms` and `left`.
pub fn json(out: &mut Out, roots: &[RootCause], ranking: &Ranking) -> io::Result<()> {
    let root = |root: &RootCause| {
        json!({
            "iri": root.class.iri,
            "justifications": Value::from_iter(root.justifications.iter().map(justification_json)),
            "derived": Value::from_iter(root.derived.iter().map(|class| class.iri.as_deref())),
        })
    };
    let culprit = |culprit: &Culprit| {
        let mut object = premise_json(&culprit.statements[0]);
        object["breaks"] = culprit.breaks.into();
        object["marked"] = culprit.is_marked.into();
        object
    };
    crate::render::json::list(out, "roots", roots.iter().map(root))?;
    crate::render::json::list(out, "axioms", ranking.culprits.iter().map(culprit))?;
    write!(out, ",\"left\":{}", ranking.left)
}
