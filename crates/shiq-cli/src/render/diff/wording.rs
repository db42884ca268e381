//! The sentences that the text and the Markdown share.

use std::collections::{HashMap, HashSet};

use shiq_owl::unstable::{Change, ChangeKind, name_in_sentence};

use super::{Difference, Direction, Section, Side};
use crate::render::harmless;

pub fn no_changes(difference: &Difference) -> &'static str {
    if difference.is_complete() {
        "No changes: both versions have the same subsumptions, types and unsatisfiable classes."
    } else {
        "No changes were found, but the axioms that were set aside could hide some."
    }
}

/// As in "Gained 2 subsumptions".
pub fn heading(Section { side, kind, entries }: &Section) -> String {
    let verb = match (side.is_certain, side.direction) {
        (true, Direction::Gained) => "Gained",
        (true, Direction::Lost) => "Lost",
        (false, Direction::Gained) => "Possibly gained",
        (false, Direction::Lost) => "Possibly lost",
    };
    let (one, many) = match kind {
        ChangeKind::Inconsistent => return format!("{verb} an inconsistency"),
        ChangeKind::Unsatisfiable => ("unsatisfiable class", "unsatisfiable classes"),
        ChangeKind::Equivalent => ("equivalence", "equivalences"),
        ChangeKind::Subclass => ("subsumption", "subsumptions"),
        ChangeKind::Type => ("type", "types"),
    };
    format!("{verb} {} {}", entries.len(), if entries.len() == 1 { one } else { many })
}

pub struct Wording {
    /// The names that several IRIs of the changes have, as when a class keeps its label and moves
    /// to a new IRI.
    ambiguous: HashSet<String>,
    /// Sets a name off from the words around it.
    quote: fn(&str) -> String,
}

impl Wording {
    pub fn new(difference: &Difference, quote: fn(&str) -> String) -> Wording {
        let (mut owners, mut wording) =
            (HashMap::new(), Wording { ambiguous: HashSet::new(), quote });
        for Side { ontology, entries, .. } in difference.sides() {
            for iri in entries.iter().flat_map(|(change, _)| change.iris(ontology)) {
                let name = name_in_sentence(ontology, iri);
                if *owners.entry(name.clone()).or_insert(iri) != iri {
                    wording.ambiguous.insert(name);
                }
            }
        }
        wording
    }

    fn name(&self, side: &Side, iri: &str) -> String {
        let name = name_in_sentence(side.ontology, iri);
        let name = if self.ambiguous.contains(&name) { format!("{name} <{iri}>") } else { name };
        (self.quote)(&harmless(&name))
    }

    /// What holds in the side's version, and which of its names the other version lacks.
    pub fn statement(&self, side: &Side, change: &Change) -> String {
        let names = Vec::from_iter(change.iris(side.ontology).map(|iri| self.name(side, iri)));
        let statement = match change.kind {
            ChangeKind::Inconsistent => {
                let file = (self.quote)(&harmless(&side.file.to_string_lossy()));
                format!("{file} is inconsistent")
            }
            ChangeKind::Unsatisfiable => names.concat() + " can have no instance",
            ChangeKind::Equivalent => names.join(" EquivalentTo "),
            ChangeKind::Subclass => names.join(" SubClassOf "),
            ChangeKind::Type => names.join(" Type "),
        };
        let unshared = Vec::from_iter(change.unshared(side.ontology).map(|i| self.name(side, i)));
        // What was set aside in the other version may well have the names.
        if unshared.is_empty() || !side.is_certain {
            return statement;
        }
        let fate = if side.direction == Direction::Gained { "new" } else { "removed" };
        format!("{statement} ({fate}: {})", unshared.join(", "))
    }
}
