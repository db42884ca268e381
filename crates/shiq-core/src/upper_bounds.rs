//! Bounds the subsumers of many classes from above, by the models that guessing finds.
//!
//! A class with such a model is satisfiable, and what the model lacks is no subsumer. So where the model
//! has no class that saturation missed, the class needs no test.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fixedbitset::FixedBitSet;

use crate::compile::Goal;
use crate::saturation::{ContextId, Guesses, LEANINGS, Saturation, Schema, Status};
use crate::{Concept, Error, Monitor};

/// Guessing may make this many times as many visits as saturation did.
const EFFORT: u64 = 4;

/// How many models of one class a saturation is asked for.
const MODELS_EACH: usize = 2;

pub(crate) struct Bounds {
    /// The saturations that were used, which can block nodes in the tests that remain.
    pub guesses: Vec<Guesses>,
    /// For each class, if it has a model: the goals that are still open, sorted.
    pub goals: Vec<Option<Vec<Goal>>>,
}

/// Runs `saturate`. If that is likely to be long and inexact, an idle thread starts to guess meanwhile.
pub(crate) fn guess_beside<'a>(
    schema: Schema,
    classes: &[Concept],
    started: &mut Vec<Guesses>,
    monitor: &Monitor,
    saturate: impl FnOnce() -> Result<&'a Saturation, Error> + Send,
) -> Result<(), Error> {
    let rules = schema.rules;
    if rules.paths.families.is_empty()
        || !rules.has_choices()
        || classes.len() < rules.tuning.classes_before_guessing
    {
        return saturate().map(drop);
    }
    if started.is_empty() {
        started.push(Guesses::new(schema, LEANINGS[0], monitor));
    }
    let guesses = &mut started[0];
    let (allowance, is_done) = (guesses.allowance(), AtomicBool::new(false));
    allowance.store(u64::MAX, Relaxed);
    let lead = || {
        let outcome = saturate();
        is_done.store(true, Relaxed);
        allowance
            .store(outcome.as_ref().map_or(0, |saturation| EFFORT * saturation.visits), Relaxed);
        outcome
    };
    let follow = || {
        let mut coming = classes.iter().take_while(|_| !is_done.load(Relaxed));
        coming.try_for_each(|&class| guesses.model_of(schema, &[class]).map(drop))
    };
    let (saturated, guessed) = rayon::join(lead, follow);
    saturated.and(guessed)
}

impl Bounds {
    /// For each of the classes, given with its context. It goes on with the saturations that are `started`.
    pub fn new(
        schema: Schema,
        saturation: &Saturation,
        classes: &[(Concept, ContextId)],
        started: Vec<Guesses>,
        monitor: &Monitor,
    ) -> Result<Bounds, Error> {
        let mut bounds = Bounds { guesses: Vec::new(), goals: vec![None; classes.len()] };
        let contexts = &saturation.contexts;
        let mut is_decided = FixedBitSet::with_capacity(schema.concepts.slots());
        let mut started = started.into_iter();
        // Without paths, nodes have few different labels, and the tableau is quicker.
        for leaning in LEANINGS.into_iter().filter(|_| !schema.rules.paths.families.is_empty()) {
            let may_gain = |&at: &usize| match &bounds.goals[at] {
                None => {
                    let is_hopeless = |earlier: &Guesses| {
                        schema.rules.features.nominals && earlier.leaves_open(&[classes[at].0])
                    };
                    contexts.status(classes[at].1) == Status::Inexact
                        && !bounds.guesses.iter().any(is_hopeless)
                }
                Some(goals) => may_all_be_refuted(goals),
            };
            let open = Vec::from_iter((0..classes.len()).filter(may_gain));
            let head_start = started.next();
            // Another saturation starts from nothing, so many classes must gain by it.
            if (head_start.is_none() || leaning != LEANINGS[0])
                && open.len() < schema.rules.tuning.classes_before_guessing.max(classes.len() / 16)
            {
                bounds.guesses.extend(head_start);
                break;
            }
            let mut guesses = head_start.unwrap_or_else(|| Guesses::new(schema, leaning, monitor));
            guesses.allowance().store(EFFORT * saturation.visits, Relaxed);
            for at in open {
                let (class, context) = classes[at];
                let mut seed = vec![class];
                // The same guesses mostly serve for a model that lacks what the first had by guessing.
                for _ in 0..MODELS_EACH {
                    let Some(model) = guesses.model_of(schema, &seed)? else { break };
                    let label = Vec::from_iter(guesses.contexts().label(model));
                    let mut goals =
                        open_goals(schema, contexts.label(context), &label, &mut is_decided);
                    if let Some(earlier) = &bounds.goals[at] {
                        goals.retain(|goal| earlier.binary_search(goal).is_ok());
                    }
                    seed = goals.iter().map(|goal| !goal.witness).chain([class]).collect();
                    seed.sort_unstable();
                    if !may_all_be_refuted(bounds.goals[at].insert(goals)) {
                        break;
                    }
                }
            }
            bounds.guesses.push(guesses);
        }
        Ok(bounds)
    }
}

/// Whether another model might spare the class its test. No guess speaks of a defined class.
fn may_all_be_refuted(goals: &[Goal]) -> bool {
    !goals.is_empty() && goals.iter().all(|goal| goal.witness == goal.hint)
}

/// The goals that neither the certain label nor the model's decides, sorted. `is_decided` is empty before and after.
fn open_goals(
    schema: Schema,
    certain: impl Iterator<Item = Concept>,
    model: &[Concept],
    is_decided: &mut FixedBitSet,
) -> Vec<Goal> {
    let denied = model.iter().filter(|concept| concept.is_complement()).map(|&concept| !concept);
    let decided = Vec::from_iter(certain.chain(denied));
    decided.iter().for_each(|concept| is_decided.insert(concept.slot()));
    let mut goals = Vec::from_iter(
        schema.class_goals(model.iter().copied()).filter(|goal| !is_decided[goal.witness.slot()]),
    );
    decided.iter().for_each(|concept| is_decided.remove(concept.slot()));
    goals.sort_unstable();
    goals
}
