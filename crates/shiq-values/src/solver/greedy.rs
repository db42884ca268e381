//! Tries to satisfy a group with actual values, one at a time, and with no backtracking.
//!
//! The values of the demands for a single value come first. They are forced, so a failure among them
//! is a clash. The other demands reuse those, or take samples of the ranges; if that fails, nothing
//! is known.

use smallvec::SmallVec;

use super::groups::{Demand, Group, Problem};
use super::{Count, Filler, Fillers};
use crate::{Range, Value};

/// A demand for more values than this is left to the arithmetic.
const FEW: u64 = 16;

pub(super) enum Attempt {
    Solved,
    /// With a minimal blame.
    Refuted(Vec<usize>),
    Undecided,
}

/// Why a demand cannot have a value.
enum Obstacle {
    /// A demand on a disjoint property has it.
    Rival(usize),
    Limit(usize),
}

struct Choices<'a> {
    problem: &'a Problem<'a>,
    /// In order of value.
    chosen: SmallVec<[(&'a Value, Demand); 8]>,
    /// How many values each limit has counted, if any.
    used: SmallVec<[(usize, u64); 4]>,
    /// The open opaque ranges that are taken to hold every value, in order. The rest hold none.
    full: Vec<u32>,
}

pub(super) fn attempt(group: &Group, fillers: Fillers) -> Attempt {
    let Group { problem, demands } = *group;
    let mut forced: SmallVec<[(&Value, Demand); 8]> = SmallVec::new();
    let mut full = Vec::new();
    for &demand in demands {
        let Count { property, number, range, .. } = problem.counts[demand.index];
        let is_too_small = range.as_enumeration().is_some_and(|all| (all.len() as u64) < number);
        if is_too_small || problem.properties.disjoint(property, property) {
            return Attempt::Refuted(vec![demand.index]);
        }
        forced.extend(range.as_single().map(|value| (value, demand)));
        full.extend(range.opaque_parts().iter().filter(|part| part.1).map(|part| part.0));
    }
    forced.sort_unstable_by_key(|&(value, demand)| (value, demand.index));
    full.sort_unstable();
    let mut choices = Choices { problem, chosen: SmallVec::new(), used: SmallVec::new(), full };
    for (value, demand) in forced {
        match choices.choose(value, demand) {
            Ok(()) => {}
            Err(Obstacle::Rival(rival)) => return Attempt::Refuted(vec![rival, demand.index]),
            Err(Obstacle::Limit(limit)) if problem.has_open_opaque(limit) => {
                return Attempt::Undecided;
            }
            Err(Obstacle::Limit(limit)) => return Attempt::Refuted(choices.excess(limit, demand)),
        }
    }
    let mut free = demands.iter().filter(|d| problem.counts[d.index].range.as_single().is_none());
    if !free.all(|&demand| choices.satisfy(demand)) {
        return Attempt::Undecided;
    }
    if let Some(fillers) = fillers {
        fillers.extend(choices.chosen.iter().map(|&(value, demand)| Filler {
            property: problem.slots[demand.slot].property,
            value: value.clone(),
            how_many: 1,
        }));
    }
    Attempt::Solved
}

impl<'a> Choices<'a> {
    fn holds(&self, range: &Range, value: &Value) -> bool {
        let is_full = |id| self.full.binary_search(&id).is_ok();
        let assumed = |id| self.problem.best_for_opaque(id).or_else(|| Some(is_full(id)));
        range.contains_if(value, &assumed) == Some(true)
    }

    fn is_under(&self, demand: Demand, limit: usize) -> bool {
        self.problem.slots[demand.slot].limits.binary_search(&limit).is_ok()
    }

    /// Gives a value to a demand's property, or changes nothing.
    fn choose(&mut self, value: &'a Value, demand: Demand) -> Result<(), Obstacle> {
        let Problem { counts, properties, slots, .. } = self.problem;
        let start = self.chosen.partition_point(|entry| entry.0 < value);
        let holders = || self.chosen[start..].iter().take_while(|e| e.0 == value).map(|e| e.1);
        if holders().any(|holder| holder.slot == demand.slot) {
            return Ok(());
        }
        let slot = &slots[demand.slot];
        if let Some(rival) =
            holders().find(|h| properties.disjoint(slots[h.slot].property, slot.property))
        {
            return Err(Obstacle::Rival(rival.index));
        }
        let mut used = self.used.clone();
        for &limit in &slot.limits {
            if self.holds(counts[limit].range, value) && !holders().any(|h| self.is_under(h, limit))
            {
                let at = used.iter().position(|entry| entry.0 == limit).unwrap_or_else(|| {
                    used.push((limit, 0));
                    used.len() - 1
                });
                if used[at].1 == counts[limit].number {
                    return Err(Obstacle::Limit(limit));
                }
                used[at].1 += 1;
            }
        }
        self.used = used;
        self.chosen.insert(start, (value, demand));
        Ok(())
    }

    /// A full limit, a demand for each value that it has counted, and the demand for one more.
    fn excess(&self, limit: usize, last: Demand) -> Vec<usize> {
        let range = self.problem.counts[limit].range;
        let counted =
            self.chosen.iter().filter(|e| self.is_under(e.1, limit) && self.holds(range, e.0));
        let mut counted: Vec<_> = counted.collect();
        counted.dedup_by_key(|entry| entry.0);
        counted.iter().map(|entry| entry.1.index).chain([last.index, limit]).collect()
    }

    fn satisfy(&mut self, demand: Demand) -> bool {
        let Problem { counts, slots, .. } = self.problem;
        let Count { number, range, .. } = counts[demand.index];
        if number > FEW {
            return false;
        }
        let reused: SmallVec<[&Value; 8]> = self.chosen.iter().map(|entry| entry.0).collect();
        let limits = slots[demand.slot].limits.iter();
        let allowed =
            limits.flat_map(|&limit| counts[limit].range.samples(false).iter().take(FEW as usize));
        let own = std::iter::once(range).flat_map(|range| range.samples(true));
        let mut taken: SmallVec<[&Value; 4]> = SmallVec::new();
        reused.into_iter().chain(own).chain(allowed).any(|value| {
            if !taken.contains(&value)
                && self.holds(range, value)
                && self.choose(value, demand).is_ok()
            {
                taken.push(value);
            }
            taken.len() as u64 == number
        })
    }
}
