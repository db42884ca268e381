//! Small sets of axioms that meet every one of some conflicts.
//!
//! Finding the smallest is NP-hard. The search starts from a greedy answer and branches on the
//! axioms of the shortest conflict. Conflicts that share no axiom each need one of their own, which
//! gives a lower bound, and unconnected groups of conflicts are solved apart.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

/// The numbers of some axioms, of which one must go. Where several would do, lower numbers are taken.
pub type Conflict = Vec<usize>;

pub struct HittingSet {
    /// Sorted.
    pub axioms: Vec<usize>,
    /// No hitting set has fewer axioms than this.
    pub at_least: usize,
}

/// The smallest set that is found within `steps`, which are counted down. No conflict may be empty.
pub fn smallest(conflicts: &[Conflict], steps: &mut usize) -> HittingSet {
    let mut whole = HittingSet { axioms: Vec::new(), at_least: 0 };
    for group in groups(conflicts) {
        let (mut best, bound) = (greedy(&group), disjoint(&group));
        let is_exact = best.len() == bound || improve(&group, &mut Vec::new(), &mut best, steps);
        whole.at_least += if is_exact { best.len() } else { bound };
        whole.axioms.extend(best);
    }
    whole.axioms.sort_unstable();
    whole
}

/// Keeps taking the axiom that meets the most conflicts.
pub fn greedy(conflicts: &[Conflict]) -> Vec<usize> {
    let places = places(conflicts);
    let mut counts: FxHashMap<_, _> = places.iter().map(|(&a, own)| (a, own.len())).collect();
    let (mut is_met, mut chosen) = (vec![false; conflicts.len()], Vec::new());
    while let Some((&axiom, _)) =
        counts.iter().filter(|entry| *entry.1 > 0).max_by_key(|&(&a, &count)| (count, Reverse(a)))
    {
        chosen.push(axiom);
        for &at in &places[&axiom] {
            if !std::mem::replace(&mut is_met[at], true) {
                conflicts[at].iter().for_each(|&a| _ = counts.entry(a).and_modify(|n| *n -= 1));
            }
        }
    }
    chosen
}

/// The positions of the conflicts that have each axiom.
fn places(conflicts: &[Conflict]) -> FxHashMap<usize, Vec<usize>> {
    let mut places = FxHashMap::<_, Vec<_>>::default();
    for (at, conflict) in conflicts.iter().enumerate() {
        conflict.iter().for_each(|&axiom| places.entry(axiom).or_default().push(at));
    }
    places
}

/// The conflicts, in groups that share no axiom.
fn groups(conflicts: &[Conflict]) -> Vec<Vec<Conflict>> {
    let (mut places, mut seen, mut groups) = (places(conflicts), FxHashSet::default(), Vec::new());
    for start in 0..conflicts.len() {
        let (mut pending, mut group) = (vec![start], Vec::new());
        while let Some(at) = pending.pop() {
            if seen.insert(at) {
                pending.extend(conflicts[at].iter().filter_map(|a| places.remove(a)).flatten());
                group.push(conflicts[at].clone());
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// The size of some set of the conflicts in which no two share an axiom.
fn disjoint(conflicts: &[Conflict]) -> usize {
    let (places, mut order) = (places(conflicts), Vec::from_iter(conflicts));
    order.sort_by_cached_key(|conflict| conflict.iter().map(|a| places[a].len()).sum::<usize>());
    let mut taken = FxHashSet::<usize>::default();
    order.retain(|&conflict| {
        let is_apart = !conflict.iter().any(|axiom| taken.contains(axiom));
        taken.extend(conflict.iter().filter(|_| is_apart));
        is_apart
    });
    order.len()
}

/// Replaces `best` by any smaller set that extends `chosen` to the open conflicts. Returns whether the
/// steps sufficed to try them all.
fn improve(
    open: &[Conflict],
    chosen: &mut Vec<usize>,
    best: &mut Vec<usize>,
    steps: &mut usize,
) -> bool {
    *steps = steps.saturating_sub(open.iter().map(Vec::len).sum());
    if chosen.len() + disjoint(open) >= best.len() {
        return true;
    }
    let Some(mut options) = open.iter().min_by_key(|conflict| conflict.len()).cloned() else {
        best.clone_from(chosen);
        return true;
    };
    let places = places(open);
    options.sort_by_key(|&axiom| (Reverse(places[&axiom].len()), axiom));
    for (position, &axiom) in options.iter().enumerate() {
        let tried = &options[..position];
        // An axiom that meets only what an earlier one meets can do no better.
        if tried.iter().any(|other| places[&axiom].iter().all(|&at| open[at].contains(other))) {
            continue;
        } else if *steps == 0 {
            return false;
        }
        let rest = open.iter().filter(|conflict| !conflict.contains(&axiom));
        let rest = Vec::from_iter(rest.map(|conflict| without(conflict, tried)));
        chosen.push(axiom);
        let is_exact = improve(&rest, chosen, best, steps);
        chosen.pop();
        if !is_exact {
            return false;
        }
    }
    true
}

pub fn without(axioms: &[usize], others: &[usize]) -> Vec<usize> {
    axioms.iter().copied().filter(|axiom| !others.contains(axiom)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_set_is_smallest_or_says_that_it_may_not_be() {
        let mut state = 5u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % bound
        };
        let mut unproven = 0;
        for _ in 0..200 {
            let mut conflicts: Vec<Conflict> =
                (0..below(20)).map(|_| (0..2 + below(2)).map(|_| below(10)).collect()).collect();
            for conflict in &mut conflicts {
                conflict.sort_unstable();
                conflict.dedup();
            }
            let hits = |set: &u32| conflicts.iter().all(|c| c.iter().any(|a| set >> a & 1 == 1));
            let fewest = (0..1 << 10).filter(hits).map(u32::count_ones).min().unwrap() as usize;
            let [exact, hasty] = [usize::MAX, 0].map(|mut steps| smallest(&conflicts, &mut steps));
            for found in [&exact, &hasty] {
                assert!(hits(&found.axioms.iter().map(|a| 1 << a).sum()), "{conflicts:?}");
            }
            assert_eq!((exact.axioms.len(), exact.at_least), (fewest, fewest), "{conflicts:?}");
            assert!(hasty.at_least <= fewest, "{conflicts:?}");
            unproven += usize::from(hasty.at_least < hasty.axioms.len());
        }
        assert!(unproven > 10, "only {unproven} needed a search");
    }
}
