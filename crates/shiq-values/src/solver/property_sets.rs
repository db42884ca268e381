//! The sets of properties that it can be best for one value to have.
//!
//! A further property only helps the demands. So a set is worth having only if every property that
//! is missing from it would be counted by a further limit, or is disjoint from one that is in it.

use rustc_hash::FxHashSet;

use crate::{Stop, Unfinished, limits};

/// A property that the value may have.
pub(super) struct Candidate {
    /// The limits that would count the value.
    pub costs: Vec<usize>,
    /// The positions of the candidates that it is disjoint from.
    pub rivals: Vec<usize>,
}

/// Each set says which of the candidates it has. None is empty.
pub(super) fn best(candidates: &[Candidate], stop: Stop) -> Result<Vec<Vec<bool>>, Unfinished> {
    let positions = || 0..candidates.len();
    let empty = vec![false; candidates.len()];
    let (mut pending, mut seen, mut best) = (vec![empty], FxHashSet::default(), Vec::new());
    while let Some(mut set) = pending.pop() {
        if stop() {
            return Err(Unfinished::Stopped);
        }
        let members = positions().filter(|&at| set[at]);
        let paid: FxHashSet<_> = members.flat_map(|at| &candidates[at].costs).collect();
        let is_paid = |at: usize| candidates[at].costs.iter().all(|limit| paid.contains(limit));
        let fits =
            |set: &[bool], at: usize| !set[at] && !candidates[at].rivals.iter().any(|&r| set[r]);
        // A property that is paid for, and whose rivals are all shut out, is in every best superset.
        for at in positions() {
            let is_unopposed = || !candidates[at].rivals.iter().any(|&rival| fits(&set, rival));
            set[at] |= fits(&set, at) && is_paid(at) && is_unopposed();
        }
        if !seen.insert(set.clone()) {
            continue;
        }
        if seen.len() > limits::PROPERTY_SETS {
            return Err(Unfinished::Properties);
        }
        // With a property that is paid for, every best superset has either it or one of its rivals.
        let additions = match positions().find(|&at| fits(&set, at) && is_paid(at)) {
            Some(at) => [&[at][..], &candidates[at].rivals].concat(),
            None => {
                best.extend(set.contains(&true).then(|| set.clone()));
                positions().collect()
            }
        };
        for at in additions.into_iter().filter(|&at| fits(&set, at)) {
            let mut larger = set.clone();
            larger[at] = true;
            pending.push(larger);
        }
    }
    Ok(best)
}
