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
    monitor: &Monitor,
    saturate: impl FnOnce() -> Result<&'a Saturation, Error> + Send,
) -> Result<Option<Guesses>, Error> {
    let rules = schema.rules;
    if rules.paths.families.is_empty()
        || !rules.has_choices()
        || classes.len() < rules.tuning.classes_before_guessing
    {
        return saturate().map(|_| None);
    }
    let mut guesses = Guesses::new(schema, LEANINGS[0], monitor);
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
    saturated.and(guessed).map(|()| Some(guesses))
}

impl Bounds {
    /// For each of the classes, given with its context.
    pub fn new(
        schema: Schema,
        saturation: &Saturation,
        classes: &[(Concept, ContextId)],
        mut head_start: Option<Guesses>,
        monitor: &Monitor,
    ) -> Result<Bounds, Error> {
        let mut bounds = Bounds { guesses: Vec::new(), goals: vec![None; classes.len()] };
        let contexts = &saturation.contexts;
        let mut is_decided = FixedBitSet::with_capacity(schema.concepts.slots());
        for leaning in LEANINGS {
            // No guess speaks of a defined class.
            let may_gain = |&at: &usize| match &bounds.goals[at] {
                None => contexts.status(classes[at].1) == Status::Inexact,
                Some(goals) => goals.iter().any(|goal| goal.witness == goal.hint),
            };
            let open = Vec::from_iter((0..classes.len()).filter(may_gain));
            // Another saturation starts from nothing, so many classes must gain by it.
            if head_start.is_none()
                && open.len() < schema.rules.tuning.classes_before_guessing.max(classes.len() / 16)
            {
                break;
            }
            let mut guesses =
                head_start.take().unwrap_or_else(|| Guesses::new(schema, leaning, monitor));
            guesses.allowance().store(EFFORT * saturation.visits, Relaxed);
            for at in open {
                let (class, context) = classes[at];
                let Some(model) = guesses.model_of(schema, &[class])? else { continue };
                let label = Vec::from_iter(guesses.contexts().label(model));
                let denied =
                    label.iter().filter(|concept| concept.is_complement()).map(|&concept| !concept);
                let decided = Vec::from_iter(contexts.label(context).chain(denied));
                decided.iter().for_each(|concept| is_decided.insert(concept.slot()));
                let mut goals = Vec::from_iter(
                    schema
                        .class_goals(label.iter().copied())
                        .filter(|goal| !is_decided[goal.witness.slot()]),
                );
                decided.iter().for_each(|concept| is_decided.remove(concept.slot()));
                goals.sort_unstable();
                if let Some(earlier) = &bounds.goals[at] {
                    goals.retain(|goal| earlier.binary_search(goal).is_ok());
                }
                bounds.goals[at] = Some(goals);
            }
            bounds.guesses.push(guesses);
        }
        Ok(bounds)
    }
}
