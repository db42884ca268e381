//! The `∀` of the loaded label that can go to a successor, filed by state, so that a link looks at each
//! state once and not at each `∀`.

use super::Schema;
use super::links::Seed;
use crate::compile::{Cargo, Stage};
use crate::{Concept, Role};

/// Each entry starts with the position of its `∀` among those of the label.
#[derive(Default)]
pub(super) struct Outgoing {
    /// The label's first `∀`, or those of the last label until [`Self::file`] has compared them.
    filed: Vec<Concept>,
    /// How many of those are known to be the loaded label's.
    current: usize,
    /// Those that follow no path.
    direct: Vec<(u32, Concept)>,
    /// The states of the others, by their first position.
    states: Vec<(u32, Stage)>,
    /// By state: the numbers of its fillers.
    fillers: Vec<Vec<(u32, u32)>>,
    /// The fillers whose rivals are sent too, each with the position of one of those.
    rivals: Vec<(u32, Cargo)>,
    /// The same, sorted.
    contested: Vec<Cargo>,
}

impl Outgoing {
    /// Notes that another label is loaded.
    pub fn outdate(&mut self) {
        self.current = 0;
    }

    /// Takes in the label's `∀`. What it shares with the last label, as a rule their base, stays filed.
    pub fn file(&mut self, schema: Schema, universals: &[Concept]) {
        if self.current == universals.len() && self.current == self.filed.len() {
            return;
        }
        let (paths, rivals) = (&schema.rules.paths, self.rivals.len());
        let both = self.filed.iter().zip(universals).skip(self.current);
        let kept = self.current + both.take_while(|(old, new)| old == new).count();
        if kept < self.filed.len() {
            self.truncate(kept as u32);
        }
        let kept_rivals = self.rivals.len();
        self.fillers.resize_with(paths.stage_count(), Vec::new);
        for (position, &universal) in (kept as u32..).zip(&universals[kept..]) {
            if !paths.descends(universal) {
                continue;
            }
            let Some((state, filler)) = paths.carried(universal) else {
                self.direct.push((position, universal));
                continue;
            };
            let fillers = &mut self.fillers[state.index()];
            if fillers.is_empty() {
                self.states.push((position, state));
            }
            fillers.push((position, filler));
            paths.rivals(universal).iter().for_each(|&cargo| self.rivals.push((position, cargo)));
        }
        self.filed.extend_from_slice(&universals[kept..]);
        self.current = universals.len();
        if kept_rivals != rivals || self.rivals.len() != rivals {
            self.contested.clear();
            self.contested.extend(self.rivals.iter().map(|entry| entry.1));
            self.contested.sort_unstable();
            self.contested.dedup();
        }
    }

    fn truncate(&mut self, position: u32) {
        for &(_, state) in &self.states {
            drop_since(&mut self.fillers[state.index()], position);
        }
        drop_since(&mut self.states, position);
        drop_since(&mut self.direct, position);
        drop_since(&mut self.rivals, position);
        self.filed.truncate(position as usize);
    }

    /// What a `role`-successor gets by no path: from the `∀` after those that it has been `offered` or, if that is
    /// None, from them all and from the ranges.
    pub fn sent_directly(&self, schema: Schema, role: Role, offered: Option<u32>) -> Seed {
        let Schema { concepts, rules } = schema;
        let ranges = if offered.is_none() { rules.domains(role.inverse()) } else { &[] };
        let mut sent = Seed::from_slice(ranges);
        for &(_, universal) in since(&self.direct, offered.unwrap_or(0)) {
            rules.sent_along(concepts, universal, role).for_each(|concept| sent.push(concept));
        }
        sent
    }

    pub fn states(&self) -> impl Iterator<Item = Stage> {
        self.states.iter().map(|entry| entry.1)
    }

    /// The state's fillers from this position on.
    #[inline]
    pub fn fillers(&self, state: Stage, position: u32) -> &[(u32, u32)] {
        since(&self.fillers[state.index()], position)
    }

    /// Whether the label also sends a rival of this filler.
    #[inline]
    pub fn is_contested(&self, cargo: Cargo) -> bool {
        self.contested.binary_search(&cargo).is_ok()
    }
}

/// The entries from this position on.
#[inline]
fn since<T>(entries: &[(u32, T)], position: u32) -> &[(u32, T)] {
    match entries.last() {
        _ if position == 0 => entries,
        Some(last) if last.0 >= position => {
            &entries[entries.partition_point(|entry| entry.0 < position)..]
        }
        _ => &[],
    }
}

fn drop_since<T>(entries: &mut Vec<(u32, T)>, position: u32) {
    entries.truncate(entries.len() - since(entries, position).len());
}
