//! Justifications, and the root causes of unsatisfiable classes.

use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_owl::{Justification, Premise, RootCause};

use super::harmless;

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
        let lines: Vec<_> = premises.iter().map(|premise| harmless(&premise.manchester)).collect();
        let widths = lines.iter().map(|line| line.chars().count());
        let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
        for (line, premise) in lines.iter().zip(premises) {
            writeln!(out, "  {line:width$}  [{}]", harmless(&premise.file))?;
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

pub fn root_causes(out: &mut impl Write, roots: &[RootCause]) -> io::Result<()> {
    let counted = |count, one, many| format!("{count} {}", if count == 1 { one } else { many });
    let classes = roots.iter().map(|root| 1 + root.derived.len()).sum();
    let classes = counted(classes, "class is", "classes are");
    writeln!(
        out,
        "{classes} unsatisfiable, with {}.",
        counted(roots.len(), "root cause", "root causes")
    )?;
    for root in roots {
        writeln!(out, "\n{} can have no instance, because:", harmless(&root.class.text))?;
        justifications(out, &root.justifications)?;
        if !root.derived.is_empty() {
            writeln!(out, "and so neither can:")?;
        }
        root.derived.iter().try_for_each(|class| writeln!(out, "  {}", harmless(&class.text)))?;
    }
    Ok(())
}

pub fn justification_json(justification: &Justification) -> Value {
    let premise = |p: &Premise| {
        let mut object =
            json!({"manchester": p.manchester, "functional": p.functional, "file": p.file});
        if !p.bindings.is_empty() {
            let firings = p.bindings.iter().map(|pairs| Value::from_iter(pairs.iter().cloned()));
            object["bindings"] = firings.collect();
        }
        object
    };
    justification.premises.iter().map(premise).collect()
}

pub fn root_cause_json(root: &RootCause) -> Value {
    json!({
        "iri": root.class.iri,
        "justifications": Value::from_iter(root.justifications.iter().map(justification_json)),
        "derived": Value::from_iter(root.derived.iter().map(|class| class.iri.as_deref())),
    })
}
