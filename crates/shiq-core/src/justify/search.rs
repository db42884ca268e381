//! Finding one justification: grow a set of axioms until it suffices, then cut it down.

use super::excerpt::Excerpt;
use super::relevance::Relevance;
use super::{Problem, argument};
use crate::{AxiomId, Error, Monitor};

/// The size of the first excerpt tried, and the ratio of each later one to the last.
const FIRST_SIZE: usize = 16;
const GROWTH: usize = 3;

/// Data larger than this is worth growing into again, from the clash that it turned out to have.
const LARGE: usize = 1000;

/// A justification that has none of the excluded axioms, in the order of an argument.
pub(super) fn justify(
    problem: Problem,
    excluded: &[AxiomId],
    monitor: &Monitor,
) -> Result<Option<Vec<AxiomId>>, Error> {
    let Some((mut excerpt, size)) = grow(problem, excluded, monitor)? else { return Ok(None) };
    if size > LARGE && !excerpt.goal.site.is_empty() {
        let nearer = excerpt.as_problem(|problem| grow(problem, &[], monitor))?;
        excerpt = nearer.map_or(excerpt, |(nearer, _)| nearer);
    }
    Ok(Some(minimise(excerpt, monitor)?.as_problem(argument::order)))
}

/// The nearest axioms that suffice, and how many they are.
fn grow(
    problem: Problem,
    excluded: &[AxiomId],
    monitor: &Monitor,
) -> Result<Option<(Excerpt, usize)>, Error> {
    let mut relevant = Relevance::new(problem, excluded).peekable();
    let mut axioms = Vec::new();
    loop {
        let more = FIRST_SIZE.max(axioms.len() * (GROWTH - 1));
        axioms.extend(relevant.by_ref().take(more));
        let mut excerpt = Excerpt::new(problem, axioms.iter().copied());
        if let Some(site) = excerpt.conflict_site(monitor)? {
            excerpt.goal.site = site;
            return Ok(Some((excerpt, axioms.len())));
        }
        if relevant.peek().is_none() {
            return Ok(None);
        }
    }
}

/// Tries to drop halves, then quarters, and so on, farthest first. Each round keeps at most one
/// piece for each axiom of the result, so the tests get smaller as they get more numerous.
///
/// The last round tries each axiom alone. One that was needed then is needed in the end too, since
/// fewer axioms entail less.
fn minimise(mut excerpt: Excerpt, monitor: &Monitor) -> Result<Excerpt, Error> {
    let mut piece = usize::MAX;
    while piece > 1 {
        excerpt = excerpt.as_problem(|problem| {
            // What the last round cut off from the goal goes without a test.
            let mut kept: Vec<AxiomId> = Relevance::new(problem, &[]).collect();
            piece = piece.min(kept.len()).div_ceil(2);
            let mut end = kept.len();
            while end > 0 {
                let start = end.saturating_sub(piece);
                let others = kept[..start].iter().chain(&kept[end..]).copied();
                if Excerpt::new(problem, others).suffices(monitor)? {
                    kept.drain(start..end);
                }
                end = start;
            }
            Ok(Excerpt::new(problem, kept))
        })?;
    }
    Ok(excerpt)
}
