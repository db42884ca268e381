//! Narrows an unsatisfiable set of counts to a minimal one, by leaving out ever smaller runs.

use super::{Clash, Count, Properties, clash};
use crate::{Stop, Unfinished};

/// After this many trials the blame stays as it is: correct, but perhaps not minimal.
const TRIALS: usize = 200;

/// Later suspects are the first to be let off.
pub(super) fn narrow(
    counts: &[Count],
    properties: &dyn Properties,
    suspects: &[usize],
    stop: Stop,
) -> Result<Vec<usize>, Unfinished> {
    let mut kept = suspects.to_vec();
    kept.sort_unstable();
    // Those from `end` on cannot be let off. The run doubles with success and halves with failure.
    let (mut end, mut run) = (kept.len(), kept.len() / 4);
    for _ in 0..TRIALS {
        if end == 0 || kept.len() == 1 {
            break;
        }
        run = run.clamp(1, end);
        let rest = [&kept[..end - run], &kept[end..]].concat();
        let trial: Vec<_> = rest.iter().map(|&index| counts[index]).collect();
        match clash(&trial, properties, None, stop) {
            Ok(Some(Clash::Minimal(blame))) => {
                return Ok(blame.iter().map(|&at| rest[at]).collect());
            }
            Ok(Some(Clash::Among(_))) => (kept, end, run) = (rest, end - run, run * 2),
            Err(Unfinished::Stopped) => return Err(Unfinished::Stopped),
            _ if run == 1 => end -= 1,
            _ => run /= 2,
        }
    }
    Ok(kept)
}
