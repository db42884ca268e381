//! Splits the demands into groups that cannot affect one another.
//!
//! A limit is *live* if the demands under its property could together exceed it. The others always
//! hold. Demands interact only through a live limit above 0, through disjoint properties, or through
//! an opaque range that one would have a value in and another not. A limit of 0 only narrows each
//! demand by itself.

use smallvec::SmallVec;

use super::{Count, Indices, Properties};

pub(super) struct Problem<'a> {
    pub counts: &'a [Count<'a>],
    pub properties: &'a dyn Properties,
    /// The properties that have demands, in order.
    pub slots: SmallVec<[Slot; 4]>,
    /// In order of group.
    demands: SmallVec<[Demand; 8]>,
    /// Each opaque range with whether it helps to be in it, in order. It may have both entries.
    leanings: Vec<(u32, bool)>,
}

pub(super) struct Slot {
    pub property: u32,
    /// The live limits on the property and its super-properties, in order.
    pub limits: Indices,
    total: u64,
    /// A slot of the same group, or this one. `None` if its demands interact with nothing.
    link: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub index: usize,
    pub slot: usize,
}

pub(super) struct Group<'a> {
    pub problem: &'a Problem<'a>,
    pub demands: &'a [Demand],
}

impl<'a> Problem<'a> {
    pub fn new(counts: &'a [Count<'a>], properties: &'a dyn Properties) -> Self {
        let (slots, demands, leanings) = Default::default();
        let mut problem = Problem { counts, properties, slots, demands, leanings };
        problem.gather_demands();
        problem.gather_limits();
        problem.join_disjoint();
        problem.join_by_opaque();
        for slot in 0..problem.slots.len() {
            problem.slots[slot].link = problem.slots[slot].link.map(|_| problem.root(slot));
        }
        problem.demands.sort_unstable_by_key(|d| (problem.slots[d.slot].link, d.index));
        problem
    }

    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> {
        let link = |demand: &Demand| self.slots[demand.slot].link;
        let groups = self.demands.chunk_by(move |a, b| link(a).is_some() && link(a) == link(b));
        groups.map(|demands| Group { problem: self, demands })
    }

    /// An opaque range that only ever helps may as well hold every value, and one that only ever
    /// hinders none. `None` for the others.
    pub fn best_for_opaque(&self, id: u32) -> Option<bool> {
        let has = |helps| self.leanings.binary_search(&(id, helps)).is_ok();
        (!has(true) || !has(false)).then(|| has(true))
    }

    pub fn has_open_opaque(&self, index: usize) -> bool {
        let mut parts = self.counts[index].range.opaque_parts().iter();
        parts.any(|part| self.best_for_opaque(part.0).is_none())
    }

    fn gather_demands(&mut self) {
        let counts = self.counts;
        let demands = (0..counts.len()).filter(|&at| !counts[at].at_most && counts[at].number > 0);
        self.demands.extend(demands.map(|index| Demand { index, slot: 0 }));
        self.demands.sort_unstable_by_key(|demand| counts[demand.index].property);
        for demand in &mut self.demands {
            let Count { property, number, range, .. } = counts[demand.index];
            if self.slots.last().is_none_or(|slot| slot.property != property) {
                self.slots.push(Slot { property, limits: Indices::new(), total: 0, link: None });
            }
            demand.slot = self.slots.len() - 1;
            let total = &mut self.slots[demand.slot].total;
            *total = total.saturating_add(number);
            self.leanings.extend(range.opaque_parts());
        }
    }

    fn gather_limits(&mut self) {
        for (index, limit) in self.counts.iter().enumerate().filter(|entry| entry.1.at_most) {
            let is_under =
                |&slot: &usize| self.properties.implies(self.slots[slot].property, limit.property);
            let under: Indices = (0..self.slots.len()).filter(is_under).collect();
            let most: u128 = under.iter().map(|&slot| u128::from(self.slots[slot].total)).sum();
            if most <= limit.number.into() {
                continue;
            }
            self.leanings.extend(limit.range.opaque_parts().iter().map(|&(id, sign)| (id, !sign)));
            for &slot in &under {
                self.slots[slot].limits.push(index);
                if limit.number > 0 {
                    self.join(slot, under[0]);
                }
            }
        }
    }

    fn join_disjoint(&mut self) {
        for a in 0..self.slots.len() {
            for b in 0..a {
                if self.properties.disjoint(self.slots[a].property, self.slots[b].property) {
                    self.join(a, b);
                }
            }
        }
    }

    fn join_by_opaque(&mut self) {
        if self.leanings.is_empty() {
            return;
        }
        self.leanings.sort_unstable();
        self.leanings.dedup();
        let demands = self.demands.iter().map(|demand| (demand.index, demand.slot));
        let slots = self.slots.iter().enumerate();
        let limits = slots.flat_map(|(at, slot)| slot.limits.iter().map(move |&index| (index, at)));
        let mut uses = Vec::new();
        for (index, slot) in demands.chain(limits) {
            let ids = self.counts[index].range.opaque_parts().iter().map(|part| part.0);
            uses.extend(ids.filter(|&id| self.best_for_opaque(id).is_none()).map(|id| (id, slot)));
        }
        uses.sort_unstable();
        for sharing in uses.chunk_by(|a, b| a.0 == b.0) {
            sharing.iter().for_each(|&(_, slot)| self.join(slot, sharing[0].1));
        }
    }

    fn root(&self, mut slot: usize) -> usize {
        while let Some(next) = self.slots[slot].link.filter(|&next| next != slot) {
            slot = next;
        }
        slot
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        (self.slots[a].link, self.slots[b].link) = (Some(a.min(b)), Some(a.min(b)));
    }
}

impl Group<'_> {
    /// The live limits on the group's properties, in order.
    pub fn limits(&self) -> Indices {
        let mut slots: Indices = self.demands.iter().map(|demand| demand.slot).collect();
        slots.sort_unstable();
        slots.dedup();
        let limits = slots.iter().flat_map(|&slot| &self.problem.slots[slot].limits);
        let mut limits: Indices = limits.copied().collect();
        limits.sort_unstable();
        limits.dedup();
        limits
    }
}
