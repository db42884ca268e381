//! The inferences that are gained and lost between two versions of an ontology.

pub mod markdown;
mod wording;

use std::io::{self, Write};
use std::path::Path;

use serde_json::json;
use shiq_owl::unstable::{Change, ChangeKind};
use shiq_owl::{Justification, Ontology};

use self::wording::Wording;
use super::{explanation, harmless, json, row};
use crate::output::Out;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Gained,
    Lost,
}

/// A change, with its justification if one was asked for.
type Entry = (Change, Option<Justification>);

/// One version, with what holds only there.
pub struct Side<'a> {
    pub direction: Direction,
    pub file: &'a Path,
    pub ontology: &'a Ontology,
    /// By kind.
    pub entries: Vec<Entry>,
    /// Whether nothing was set aside in the *other* version, where it might have given these too.
    pub is_certain: bool,
}

pub struct Difference<'a> {
    pub gained: Side<'a>,
    pub lost: Side<'a>,
}

/// The changes of one kind in one direction. There is at least one.
struct Section<'a> {
    side: &'a Side<'a>,
    kind: ChangeKind,
    entries: &'a [Entry],
}

impl Difference<'_> {
    fn sides(&self) -> [&Side<'_>; 2] {
        [&self.gained, &self.lost]
    }

    fn is_complete(&self) -> bool {
        self.gained.is_certain && self.lost.is_certain
    }

    /// By kind, and the gains before the losses.
    fn sections(&self) -> Vec<Section<'_>> {
        let mut sections = Vec::new();
        for side in self.sides() {
            let kinds = side.entries.chunk_by(|a, b| a.0.kind == b.0.kind);
            sections.extend(kinds.map(|entries| Section {
                side,
                kind: entries[0].0.kind,
                entries,
            }));
        }
        sections.sort_by_key(|section| section.kind);
        sections
    }
}

impl Direction {
    fn word(self) -> &'static str {
        match self {
            Direction::Gained => "gained",
            Direction::Lost => "lost",
        }
    }
}

/// As in the rows of `classify` and `realize`.
fn code(kind: ChangeKind) -> &'static str {
    match kind {
        ChangeKind::Inconsistent => "inconsistent",
        ChangeKind::Unsatisfiable => "unsatisfiable",
        ChangeKind::Equivalent => "equivalent",
        ChangeKind::Subclass => "subclass",
        ChangeKind::Type => "type",
    }
}

pub fn text(out: &mut Out, difference: &Difference) -> io::Result<()> {
    let sections = difference.sections();
    if sections.is_empty() {
        return writeln!(out, "{}", wording::no_changes(difference));
    }
    let wording = Wording::new(difference, |name| name.to_owned());
    for (position, section) in sections.iter().enumerate() {
        writeln!(out, "{}{}:", if position == 0 { "" } else { "\n" }, wording::heading(section))?;
        let sign = if section.side.direction == Direction::Gained { '+' } else { '-' };
        for (change, why) in section.entries {
            write!(out, "{sign} {}", wording.statement(section.side, change))?;
            writeln!(out, "{}", if why.is_some() { ", because:" } else { "" })?;
            explanation::justifications(out, why.as_slice())?;
        }
    }
    Ok(())
}

pub fn rows(out: &mut Out, difference: &Difference) -> io::Result<()> {
    let mut sections = difference.sections();
    sections.sort_by_key(|s| (!s.side.is_certain, s.side.direction.word(), code(s.kind)));
    for Section { side, kind, entries } in sections {
        let doubt = if side.is_certain { "" } else { "possibly-" };
        let direction = format!("{doubt}{}", side.direction.word());
        for (change, why) in entries {
            let premises = why.iter().flat_map(|why| &why.premises);
            let axioms = Vec::from_iter(premises.map(|premise| harmless(&premise.functional)));
            let mut fields = vec![&*direction, code(kind)];
            fields.extend(change.iris(side.ontology));
            fields.extend(axioms.iter().map(|axiom| &**axiom));
            row(out, &fields)?;
        }
    }
    Ok(())
}

pub fn json(out: &mut Out, difference: &Difference) -> io::Result<()> {
    json::open(out, difference.is_complete())?;
    for Side { direction, ontology, entries, is_certain, .. } in difference.sides() {
        let object = |(change, why): &Entry| {
            let mut object = json!({"kind": code(change.kind), "certain": is_certain});
            for (key, iri) in ["subject", "object"].into_iter().zip(change.iris(ontology)) {
                let in_both = !change.unshared(ontology).any(|unshared| unshared == iri);
                object[key] = json!({"iri": iri, "label": ontology.label(iri), "in_both": in_both});
            }
            if let Some(why) = why {
                object["justification"] = explanation::justification_json(why);
            }
            object
        };
        json::list(out, direction.word(), entries.iter().map(object))?;
    }
    json::close(out)
}
