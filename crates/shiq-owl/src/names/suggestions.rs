//! The names that a user may have meant.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Style, local_name, quoted};
use crate::Ontology;
use crate::model::Term;

/// A shorter text is inside too many names to suggest them.
const SHORTEST_PART: usize = 3;

/// How a name resembles what was typed, from the closest down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// It differs by at most one slip of the fingers.
    Slip(usize),
    Starts,
    Contains,
    /// It differs by this many slips.
    Slips(usize),
}

/// The letters and digits in lower case, so that `cell_cycle` is `Cell cycle`.
fn simplified(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn likeness(name: &str, typed: &str) -> Option<Likeness> {
    let allowed = 1 + typed.len() / 4;
    let slips = (name.len().abs_diff(typed.len()) <= allowed)
        .then(|| strsim::osa_distance(name, typed))
        .filter(|&slips| slips <= allowed);
    match slips {
        _ if typed.is_empty() || name.is_empty() => None,
        Some(slips @ 0..=1) => Some(Likeness::Slip(slips)),
        _ if name.starts_with(typed) => Some(Likeness::Starts),
        _ if typed.chars().count() >= SHORTEST_PART && name.contains(typed) => {
            Some(Likeness::Contains)
        }
        _ => slips.map(Likeness::Slips),
    }
}

impl Ontology {
    /// Up to `most` names of those `entities` whose local name or label is spelt nearly as `text` is,
    /// starts with it or contains it. The closest come first, and each can be typed as it is.
    pub(crate) fn suggestions(&self, text: &str, entities: &[Term], most: usize) -> Vec<String> {
        let typed = [simplified(text), simplified(local_name(text))];
        let typed = &typed[..if typed[0] == typed[1] { 1 } else { 2 }];
        let entities = FxHashSet::from_iter(entities.iter().copied());
        let locals = entities.iter().map(|&e| (e, local_name(self.terms.text(e)), false));
        let labels = self.labels().filter(|(entity, _)| entities.contains(entity));
        let mut best = FxHashMap::default();
        for (entity, name, is_label) in locals.chain(labels.map(|(e, l)| (e, l.text, true))) {
            let simple = simplified(name);
            if let Some(likeness) = typed.iter().filter_map(|t| likeness(&simple, t)).min() {
                let found = (likeness, name.len(), is_label, name, self.terms.text(entity));
                best.entry(entity).and_modify(|own| *own = found.min(*own)).or_insert(found);
            }
        }
        let mut matches = Vec::from_iter(best.into_values());
        matches.sort_unstable();
        let written = |&(.., is_label, name, iri): &(_, _, bool, &str, &str)| {
            let is_alone = || matches.iter().filter(|other| other.3 == name).count() == 1;
            let shows_label = is_label && self.chosen_style() != Some(Style::Iri) && is_alone();
            if shows_label { quoted(name) } else { self.prefixed_name(iri) }
        };
        matches.iter().take(most).map(written).collect()
    }
}
