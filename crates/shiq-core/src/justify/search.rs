//! Finding one justification: grow a set of axioms until it suffices, then cut it down.

use super::excerpt::Excerpt;
use super::relevance::Relevance;
use super::{Claim, Focus, Problem, argument};
use crate::knowledge_base::Statement;
use crate::{AxiomId, Error, Monitor};

/// The size of the first excerpt tried, and the ratio of each later one to the last.
const FIRST_SIZE: usize = 16;
const GROWTH: usize = 3;

/// Testing an excerpt costs about this many times as much for each assertion as testing the data
/// as it lies.
const EXCERPT_COST: usize = 32;

/// A justification that has none of the excluded axioms, in the order of an argument.
pub(super) fn justify(
    problem: Problem,
    excluded: &[AxiomId],
    monitor: &Monitor,
) -> Result<Option<Vec<AxiomId>>, Error> {
    // The data may not lead to the claim nearby, or at all. One test of the whole tells, and shows
    // where the clash is, so that is the next step once it has become the cheaper one.
    let site_is_known = problem.focus.anywhere && excluded.is_empty();
    let data_matters = problem.focus.anywhere
        || problem.index.is_entangled
        || matches!(problem.focus.claim, Claim::Instance(..));
    let whole = problem.index.statement_count() / EXCERPT_COST + problem.knowledge.schema.len();
    let limit = if data_matters && !site_is_known { whole } else { usize::MAX };
    let mut growth = grow(problem, excluded, limit, monitor)?;
    if matches!(growth, Growth::PastLimit)
        && let Some(site) = Excerpt::without(problem, excluded).conflict_site(monitor)?
    {
        let focus = &Focus { site, ..*problem.focus };
        growth = grow(Problem { focus, ..problem }, excluded, usize::MAX, monitor)?;
    }
    let Growth::Sufficient(excerpt) = growth else { return Ok(None) };
    Ok(Some(minimise(*excerpt, monitor)?.as_problem(argument::order)))
}

enum Growth {
    Sufficient(Box<Excerpt>),
    Exhausted,
    PastLimit,
}

/// Tries ever more of the nearest axioms.
fn grow(
    problem: Problem,
    excluded: &[AxiomId],
    limit: usize,
    monitor: &Monitor,
) -> Result<Growth, Error> {
    let mut relevant = Relevance::new(problem, excluded).peekable();
    let mut axioms = Vec::new();
    loop {
        let more = FIRST_SIZE.max(axioms.len() * (GROWTH - 1));
        axioms.extend(relevant.by_ref().take(more));
        let mut excerpt = Excerpt::new(problem, axioms.iter().copied());
        if let Some(site) = excerpt.clone().conflict_site(monitor)? {
            excerpt.focus.site = site;
            return Ok(Growth::Sufficient(Box::new(excerpt)));
        } else if relevant.peek().is_none() {
            return Ok(Growth::Exhausted);
        } else if axioms.len() * GROWTH > limit {
            return Ok(Growth::PastLimit);
        }
    }
}

/// Tries to drop halves, then quarters, and so on, farthest first. Each round keeps at most one
/// piece for each axiom of the result, so the tests get smaller as they get more numerous.
///
/// The last round tries each axiom alone. One that was needed then is needed in the end too, since
/// fewer axioms entail less. But it may have been needed only to keep a chain regular, so with
/// chains that round is repeated until it drops nothing.
pub(super) fn minimise(mut excerpt: Excerpt, monitor: &Monitor) -> Result<Excerpt, Error> {
    let (mut piece, mut is_unsettled) = (usize::MAX, false);
    while piece > 1 || is_unsettled {
        excerpt = excerpt.as_problem(|problem| {
            let has_chains =
                problem.knowledge.schema.iter().any(|s| matches!(s.0, Statement::Chain(..)));
            // What the last round cut off from the focus goes without a test.
            let mut kept: Vec<AxiomId> = Relevance::new(problem, &[]).collect();
            kept.retain(|&axiom| axiom != AxiomId::SUPPOSED);
            let before = kept.len();
            piece = piece.min(kept.len()).div_ceil(2);
            let mut end = kept.len();
            while end > 0 {
                let start = end.saturating_sub(piece);
                let others = kept[..start].iter().chain(&kept[end..]).copied();
                if Excerpt::new(problem, others).conflict_site(monitor)?.is_some() {
                    kept.drain(start..end);
                }
                end = start;
            }
            is_unsettled = has_chains && kept.len() < before;
            Ok(Excerpt::new(problem, kept))
        })?;
    }
    Ok(excerpt)
}
