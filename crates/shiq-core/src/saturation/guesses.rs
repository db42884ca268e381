//! Guessing: a second saturation that settles each open `⊔` and `≤` in one way, and goes back
//! only on a context's own guesses.
//!
//! Its facts need not follow, and its clashes prove nothing. But each of its exact contexts describes a
//! model of its seed. So that context bounds the seed's subsumers from above, and can block a node.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::context::{Bundle, Kind};
use super::links::add_missing;
use super::{ContextId, Contexts, Saturation, Schema, Status};
use crate::concept::Shape;
use crate::{Concept, Error, Monitor};

/// A draft that is visited more often than this guesses no merges, since those can undo each other.
pub(super) const MOST_VISITS: u32 = 64;

const MOST_REGRETS: usize = 8;

/// Which of several equally cheap disjuncts is taken. Few names are in the models of both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leaning {
    First,
    Last,
}

pub(crate) const LEANINGS: [Leaning; 2] = [Leaning::First, Leaning::Last];

pub(crate) struct Guesses(Saturation);

impl Guesses {
    pub fn new(schema: Schema, leaning: Leaning, monitor: &Monitor) -> Self {
        Guesses(Saturation::unstarted(schema, Some(leaning), monitor))
    }

    pub fn set_monitor(&mut self, monitor: &Monitor) {
        self.0.set_monitor(monitor);
    }

    pub fn contexts(&self) -> &Contexts {
        &self.0.contexts
    }

    /// How many visits it may make in all, which starts at none. Past that it finds no model.
    pub fn allowance(&self) -> Arc<AtomicU64> {
        self.0.most_visits.clone()
    }

    pub fn allow(&self, visits: u64) {
        self.0.most_visits.fetch_add(visits, Relaxed);
    }

    /// A model of the sorted seed, if the guesses lead to one.
    pub fn model_of(
        &mut self,
        schema: Schema,
        seed: &[Concept],
    ) -> Result<Option<ContextId>, Error> {
        if !seed
            .iter()
            .all(|&concept| self.0.knows(concept) && schema.rules.expects(schema.concepts, concept))
        {
            return Ok(None);
        }
        match self.0.context_of(schema, seed) {
            Ok(context) => {
                Ok(Some(context).filter(|&c| self.0.contexts.status(c) == Status::Exact))
            }
            Err(_) => self.0.pulse.monitor().check().map(|()| None),
        }
    }
}

impl Saturation {
    /// Adds a disjunct of each open disjunction of the loaded label, where one has no clash there. Returns
    /// whether it added any.
    pub(super) fn guess_disjuncts(
        &mut self,
        schema: Schema,
        context: ContextId,
        leaning: Leaning,
    ) -> bool {
        let (cursor, draft) = (&mut self.cursor, self.contexts.draft_mut(context));
        let (mut next, mut guessed) = (0, false);
        while let Some(&disjunction) = cursor.all(Kind::Disjunction).get(next) {
            next += 1;
            let mut disjuncts =
                Vec::from_iter(schema.concepts.against(disjunction).iter().map(|&c| !c));
            if disjuncts.iter().all(|&disjunct| cursor.lacks(schema, disjunct)) {
                if leaning == Leaning::Last {
                    disjuncts.reverse();
                }
                let seems_true = |d| {
                    cursor.has(d) || schema.rules.exact_trigger(d).is_some_and(|t| cursor.has(t))
                };
                disjuncts.sort_by_key(|&d| (!seems_true(d), cost(schema.concepts.shape(d))));
                disjuncts.retain(|disjunct| !draft.regretted.contains(disjunct));
                if let Some(taken) =
                    disjuncts.into_iter().find(|&disjunct| cursor.attempt(schema, disjunct))
                {
                    (draft.last_guess, draft.guessed, guessed) = (Some(taken), true, true);
                }
            }
        }
        guessed
    }

    /// Starts a draft that has a clash again, without its last guess. Returns whether it did. What others have
    /// read from it stays with them: a model may have more than it needs.
    pub(super) fn regret(&mut self, context: ContextId) -> bool {
        let draft = self.contexts.draft_mut(context);
        let Some(guess) = draft.last_guess.take().filter(|_| draft.regretted.len() < MOST_REGRETS)
        else {
            return false;
        };
        draft.regretted.push(guess);
        let readers = draft.readers.clone();
        self.contexts.restart(context);
        self.summaries.note_change(context);
        self.awake.push_front(context);
        readers.into_iter().for_each(|reader| self.wake(reader.0));
        true
    }

    /// Changes one bundle towards meeting a `≤` that may count too many. Returns whether it did.
    pub(super) fn guess_merge(&self, schema: Schema, bundles: &mut Vec<Bundle>) -> bool {
        for &bound in self.cursor.all(Kind::AtMost) {
            let (bound, contexts) = (schema.concepts.restriction(bound), &self.contexts);
            let count = |at: usize| contexts.possible_count(schema, bound, &bundles[at]);
            let mut counted = Vec::from_iter((0..bundles.len()).filter(|&at| count(at) > 0));
            if counted.iter().map(|&at| count(at)).sum::<u64>() <= bound.number {
                continue;
            }
            if let Some(&at) =
                counted.iter().find(|&&at| !contexts.surely_counts(schema, bound, &bundles[at]))
            {
                let is_new = !bundles[at].fillers.contains(&!bound.filler);
                add_missing(&mut bundles[at].fillers, [!bound.filler]);
                return is_new;
            }
            counted.sort_by_key(|&at| bundles[at].count);
            if let [gone, .., kept] = counted[..] {
                let Bundle { roles, fillers, .. } = bundles[gone].clone();
                add_missing(&mut bundles[kept].roles, roles);
                add_missing(&mut bundles[kept].fillers, fillers);
                bundles.remove(gone);
                return true;
            }
        }
        false
    }
}

/// What adds no class comes first, and last what no context can settle.
fn cost(shape: Shape) -> u8 {
    match shape {
        Shape::NotAtom | Shape::Only(..) | Shape::AtMost(_) | Shape::Values(_) => 0,
        Shape::Top
        | Shape::Bottom
        | Shape::Name
        | Shape::And(_)
        | Shape::Or(_)
        | Shape::AtLeast(_) => 1,
        Shape::Nominal(_) | Shape::SelfLoop(_) => 2,
    }
}
