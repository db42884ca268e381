//! Further justifications, by Reiter's hitting-set tree.
//!
//! Any other justification lacks some axiom of a known one. So a node of the tree excludes a set of
//! axioms, is labelled with a justification that avoids them, and has a child for each axiom of it.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::{AxiomId, Error, Monitor};

/// Up to `max` justifications. `find` gives one that avoids a sorted list of axioms, if any does.
pub(super) fn enumerate(
    max: usize,
    monitor: &Monitor,
    mut find: impl FnMut(&[AxiomId]) -> Result<Option<Vec<AxiomId>>, Error>,
) -> Result<Vec<Vec<AxiomId>>, Error> {
    let mut found: Vec<Vec<AxiomId>> = Vec::new();
    // Sets without which the claim does not follow.
    let mut repairs: Vec<Vec<AxiomId>> = Vec::new();
    let mut open = VecDeque::from([Vec::new()]);
    let mut seen = FxHashSet::default();
    while found.len() < max
        && let Some(excluded) = open.pop_front()
    {
        monitor.check()?;
        let is_excluded = |axiom: &AxiomId| excluded.binary_search(axiom).is_ok();
        if repairs.iter().any(|repair| repair.iter().all(is_excluded)) {
            continue;
        }
        let reusable = found.iter().filter(|known| !known.iter().any(is_excluded));
        let label = match reusable.min_by_key(|known| known.len()) {
            Some(known) => known,
            None => match find(&excluded)? {
                Some(new) => found.push_mut(new),
                None => {
                    repairs.push(excluded);
                    continue;
                }
            },
        };
        for &axiom in label {
            let mut child = excluded.clone();
            child.insert(child.partition_point(|&other| other < axiom), axiom);
            if seen.insert(child.clone()) {
                open.push_back(child);
            }
        }
    }
    Ok(found)
}
