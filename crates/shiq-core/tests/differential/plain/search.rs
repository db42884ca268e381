//! The search for a complete, clash-free forest.
//!
//! A guess is a fact with no premises. When guesses lead to a clash, the latest of them is false
//! given the others: it is undone, with all that came after it, and its negation is added.

use super::Unfinished;
use super::forest::{Clash, Fact, Forest, Premises};
use super::instances::Instance;
use super::keys::Key;

#[derive(Default)]
pub struct Search {
    /// The deterministic rules have seen the facts before this position.
    propagated: usize,
    /// The disjunctions before this position are satisfied.
    decided: usize,
    /// Number restrictions go before disjunctions until they have dealt with the newest nodes.
    counted: bool,
    /// The position of each open guess, with `decided` as it was then.
    guesses: Vec<(usize, usize)>,
    steps: usize,
}

impl Search {
    /// Whether the forest could be completed without a clash.
    pub fn run(
        mut self,
        forest: &mut Forest,
        rules: (&[Key], &[Instance]),
        budget: &mut usize,
    ) -> Result<bool, Unfinished> {
        let mut outcome = Ok(true);
        loop {
            *budget = budget.saturating_sub(std::mem::take(&mut self.steps));
            outcome = match outcome {
                Ok(false) => return Ok(true),
                _ if *budget == 0 => return Err(Unfinished),
                Ok(true) => self.step(forest, rules),
                Err(clash) => {
                    let mut culprits = self.guesses_behind(forest, clash);
                    let Some(latest) = culprits.pop() else { return Ok(false) };
                    self.reverse(forest, latest, culprits).map(|()| true)
                }
            };
        }
    }

    /// Applies some rule, and says whether there was one.
    fn step(
        &mut self,
        forest: &mut Forest,
        (keys, instances): (&[Key], &[Instance]),
    ) -> Result<bool, Clash> {
        while self.propagated < forest.log.len() {
            self.propagated += 1;
            self.steps += 1;
            forest.propagate(self.propagated - 1)?;
        }
        while self.counted && self.decided < forest.log.len() {
            match forest.disjunction(self.decided) {
                Some(fact) => return self.guess(forest, fact),
                None => self.decided += 1,
            }
        }
        self.steps += forest.nodes.len();
        if forest.identify(keys)? {
            return Ok(true);
        }
        if let Some(fact) = forest.unsatisfied(instances)? {
            return self.guess(forest, fact);
        }
        // This goes before the ≤-rule, which must not merge a stranger with a child.
        match forest.name_strangers() {
            Some(cut @ Fact::Cut(..)) => return forest.add(cut, Premises::new()).map(|()| true),
            Some(fact) => return self.guess(forest, fact),
            None => {}
        }
        if let Some(fact) = forest.count()? {
            return self.guess(forest, fact);
        }
        self.counted = !self.counted;
        Ok(self.counted || forest.generate()?)
    }

    fn guess(&mut self, forest: &mut Forest, fact: Fact) -> Result<bool, Clash> {
        self.guesses.push((forest.log.len(), self.decided));
        forest.add(fact, Premises::new()).map(|()| true)
    }

    /// The positions of the guesses that the clash follows from, in order.
    fn guesses_behind(&mut self, forest: &Forest, Clash(mut pending): Clash) -> Premises {
        let mut behind = vec![false; forest.log.len()];
        while let Some(at) = pending.pop() {
            self.steps += 1;
            if !std::mem::replace(&mut behind[at], true) {
                pending.extend_from_slice(&forest.log[at].1);
            }
        }
        self.guesses.iter().map(|guess| guess.0).filter(|&at| behind[at]).collect()
    }

    fn reverse(&mut self, forest: &mut Forest, at: usize, others: Premises) -> Result<(), Clash> {
        let negation = match forest.log[at].0 {
            Fact::Label(x, concept) => Fact::Label(x, concept ^ 1),
            Fact::Same(x, y) => Fact::Apart(x, y),
            other => unreachable!("{other:?} is never guessed"),
        };
        let kept = self.guesses.partition_point(|guess| guess.0 < at);
        (self.propagated, self.decided) = self.guesses[kept];
        self.guesses.truncate(kept);
        forest.undo(at);
        forest.add(negation, others)
    }
}
