//! Shares one proof by cases among all the individuals that it reaches.
//!
//! To prove a goal, the search treats each model that has it as a clash, until none is left. Another goal
//! is proved too if it holds in each of those models, and rests there on no choice but the first one's:
//! the same search would have closed on it.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::fact::{FactId, Origin};
use super::forest::Forest;
use super::{Ending, Stop, Tableau};
use crate::{Concept, Error, Individual};

/// A proof with more cases than this is not shared.
const MOST_CASES: usize = 32;

impl Tableau<'_> {
    /// The open goals that a proof of `name` for this individual proves, if one is found. The forest must be
    /// empty.
    pub fn share_proof(
        &mut self,
        individual: Individual,
        name: Concept,
    ) -> Result<Vec<(Individual, Concept)>, Error> {
        self.shares_proof = true;
        // A lesson would clash without the choices that its case rested on.
        self.work.lessons.disable();
        let root = self.root_of(individual);
        let mut shared: Option<Vec<_>> = None;
        for _ in 0..=MOST_CASES {
            if self.search(|_| false)? == Ending::Closed {
                return Ok(shared.unwrap_or_default());
            }
            let (forest, data) = (&self.work.forest, self.data);
            let Some(fact) = forest.known(forest.survivor(root), name) else { break };
            // What a merged root has rests on the merge too.
            if forest.survivor(root) != root {
                break;
            }
            let follows = following_from_choices_of(forest, fact);
            let goals = forest.thawed().flat_map(|(individual, root)| {
                let goals = data.map_or(&[][..], |data| data.open_goals(individual)).iter();
                let holds =
                    |witness| forest.known(root, witness).is_some_and(|f| follows[f.0 as usize]);
                Vec::from_iter(
                    goals.map(|goal| (individual, goal.witness)).filter(|goal| holds(goal.1)),
                )
            });
            match &mut shared {
                None => shared = Some(goals.collect()),
                Some(shared) => {
                    let goals = FxHashSet::from_iter(goals);
                    shared.retain(|goal| goals.contains(goal));
                }
            }
            // With the data among its reasons, nothing is learned from this for later tests.
            self.early = Err(Stop::Clash(vec![fact, FactId::DATA]));
        }
        Ok(Vec::new())
    }

    /// How many individuals this test has thawed, in any branch.
    pub fn thaws(&self) -> usize {
        self.work.exposure.thawed
    }
}

/// The facts that depend on no choice that `fact` does not.
fn following_from_choices_of(forest: &Forest, fact: FactId) -> FixedBitSet {
    let (mut follows, mut pending) = (FixedBitSet::with_capacity(forest.fact_count()), vec![fact]);
    while let Some(fact) = pending.pop() {
        if !follows.put(fact.0 as usize) {
            pending.extend_from_slice(forest.reasons(fact));
        }
    }
    for other in (0..forest.fact_count() as u32).map(FactId) {
        if forest.fact(other).origin != Origin::Chosen
            && forest.reasons(other).iter().all(|r| follows[r.0 as usize])
        {
            follows.insert(other.0 as usize);
        }
    }
    follows
}
