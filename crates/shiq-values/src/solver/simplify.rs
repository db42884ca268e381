//! Restates a group with fewer rows and fewer open opaque ranges, since the columns of its system
//! can grow exponentially with both.

use std::collections::BTreeMap;

use super::Problem;
use super::groups::Group;
use crate::Range;
use crate::range::Leaf;

/// One or more demands on a property.
pub(super) struct Need {
    pub slot: usize,
    pub number: u64,
    pub range: Range,
}

pub(super) struct System<'a> {
    pub problem: &'a Problem<'a>,
    pub needs: Vec<Need>,
    /// Indices of counts. Those of 0 come last, and have no rows.
    pub limits: Vec<usize>,
    /// Open opaque ranges that must hold all the group's values, or none of them.
    forced: BTreeMap<u32, bool>,
}

impl<'a> System<'a> {
    pub fn new(group: &Group<'a>) -> Self {
        let problem = group.problem;
        let mut limits = group.limits().into_vec();
        limits.sort_by_key(|&limit| problem.counts[limit].number == 0);
        let mut system = System { problem, needs: needs(group), limits, forced: BTreeMap::new() };
        for limit in system.limits.clone() {
            system.merge_under(limit);
            system.force_by(limit);
        }
        system
    }

    pub fn assumed(&self, id: u32) -> Option<bool> {
        self.problem.best_for_opaque(id).or_else(|| self.forced.get(&id).copied())
    }

    fn is_under(&self, need: &Need, limit: usize) -> bool {
        self.problem.slots[need.slot].limits.binary_search(&limit).is_ok()
    }

    /// The needs of a functional property are one need for a value in all their ranges. If no other
    /// property is under the limit, it then always holds.
    fn merge_under(&mut self, limit: usize) {
        let count = self.problem.counts[limit];
        if count.number != 1 || !count.range.is_all() {
            return;
        }
        let under: Vec<_> = self.needs.iter().filter(|need| self.is_under(need, limit)).collect();
        let slot = under[0].slot;
        if under.iter().all(|need| need.slot == slot && need.number == 1) {
            let range = Range::and(under.iter().map(|need| need.range.clone()));
            self.needs.retain(|need| need.slot != slot);
            self.needs.push(Need { slot, number: 1, range });
            self.limits.retain(|&other| other != limit);
        }
    }

    /// No value of the group may be in the range of a limit of 0 that is over all its properties. So
    /// none may be on a side of an opaque range that is enough to put it there.
    fn force_by(&mut self, limit: usize) {
        let count = self.problem.counts[limit];
        if count.number > 0 || !self.needs.iter().all(|need| self.is_under(need, limit)) {
            return;
        }
        for &(id, side) in count.range.opaque_parts() {
            let truth =
                |leaf: Leaf| matches!(leaf, Leaf::Opaque(other) if other == id).then_some(side);
            if self.assumed(id).is_none() && count.range.evaluate(&truth) == Some(true) {
                self.forced.insert(id, !side);
            }
        }
    }
}

/// The demands. Those for single values of one property become one, for all of an enumeration.
fn needs(group: &Group) -> Vec<Need> {
    let (mut needs, mut singles) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for demand in group.demands {
        let (count, slot) = (group.problem.counts[demand.index], demand.slot);
        match count.range.as_single().filter(|_| count.number == 1) {
            Some(value) => singles.entry(slot).or_default().push(value.clone()),
            None => needs.push(Need { slot, number: count.number, range: count.range.clone() }),
        }
    }
    needs.extend(singles.into_iter().map(|(slot, values)| {
        let range = Range::one_of(values);
        Need { slot, number: range.as_enumeration().map_or(0, <[_]>::len) as u64, range }
    }));
    needs
}
