//! Asks a guessing saturation for the model of a node's label, where opening nodes has proved costly.

use crate::saturation::{ContextId, Contexts, Guesses, LEANINGS, Schema};
use crate::{Concept, Monitor};

/// The visits that each question may cost, on average.
const VISITS_EACH: u64 = 200;
/// Guessing ends when it has failed this many times more than it has succeeded.
const PATIENCE: u64 = 100;

pub(super) struct Guessing {
    /// In the order of [`LEANINGS`], each made when it is first needed.
    guesses: Vec<Guesses>,
    monitor: Monitor,
    /// The nodes that the current test has opened, and a share of those of the tests just before.
    pub opened: usize,
    found: u64,
    missed: u64,
}

impl Guessing {
    pub fn new(monitor: &Monitor) -> Self {
        Guessing { guesses: Vec::new(), monitor: monitor.clone(), opened: 0, found: 0, missed: 0 }
    }

    pub fn set_monitor(&mut self, monitor: &Monitor) {
        self.guesses.iter_mut().for_each(|guesses| guesses.set_monitor(monitor));
        self.monitor = monitor.clone();
    }

    pub fn take(&mut self) -> Vec<Guesses> {
        std::mem::take(&mut self.guesses)
    }

    pub fn adopt(&mut self, guesses: Vec<Guesses>) {
        if guesses.len() >= self.guesses.len() {
            self.guesses = guesses;
        }
    }

    pub fn model_of(&mut self, schema: Schema, seed: &[Concept]) -> Option<(&Contexts, ContextId)> {
        // Without paths, nodes have few different labels, and patterns soon cover them.
        let is_worthwhile = !schema.rules.paths.families.is_empty()
            && (!self.guesses.is_empty()
                || self.opened >= schema.rules.tuning.opened_before_guessing);
        if !is_worthwhile || self.missed > self.found + PATIENCE {
            return None;
        }
        for (at, leaning) in LEANINGS.into_iter().enumerate() {
            if at == self.guesses.len() {
                self.guesses.push(Guesses::new(schema, leaning, &self.monitor));
                self.guesses[at].allow(schema.concepts.slots() as u64);
            }
            self.guesses[at].allow(VISITS_EACH);
            // The tableau notices a time-out by itself.
            if let Ok(Some(model)) = self.guesses[at].model_of(schema, seed) {
                self.found += 1;
                return Some((self.guesses[at].contexts(), model));
            } else if schema.rules.features.nominals && self.guesses[at].leaves_open(seed) {
                // The node leads to a nominal, and its other successors may well have models.
                return None;
            }
        }
        self.missed += 1;
        None
    }
}
