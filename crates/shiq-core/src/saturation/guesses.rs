//! Guessing: a second saturation that settles each open `⊔` and `≤` in one way, and goes back
//! only on a context's own guesses.
//!
//! Its facts need not follow, and its clashes prove nothing. But each of its exact contexts describes a
//! model of its seed. So that context bounds the seed's subsumers from above, and can block a node.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::context::{Bundle, Kind, Link};
use super::links::{Seed, add_missing};
use super::{ContextId, Contexts, Saturation, Schema, Status};
use crate::concept::Shape;
use crate::{Concept, Error, Monitor};

/// A draft that is visited more often than this guesses no merges, since those can undo each other.
pub(super) const MOST_VISITS: u32 = 64;

const MOST_REGRETS: u32 = 8;

/// Which of several equally cheap disjuncts is taken: the one that tells other elements least, or most. Few names
/// are in the models of both.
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

    /// Whether the seed has been tried, and its context has no clash but is not exact.
    pub fn leaves_open(&self, seed: &[Concept]) -> bool {
        self.0
            .contexts
            .lookup(seed)
            .is_some_and(|context| self.0.contexts.status(context) == Status::Inexact)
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
                disjuncts.sort_by_cached_key(|&d| {
                    schema.concepts.is_class(d).then(|| cursor.loudness(schema, d))
                });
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

    /// Starts a draft that has a clash again, if it can guess otherwise. Returns whether it did. What others have
    /// read from it stays with them: a model may have more than it needs.
    pub(super) fn regret(&mut self, schema: Schema, context: ContextId) -> bool {
        let Some(leaning) =
            self.leaning.filter(|_| self.contexts.draft(context).restarts < MOST_REGRETS)
        else {
            return false;
        };
        let rival = self.rival_guess(schema, context, leaning);
        let draft = self.contexts.draft_mut(context);
        if let Some((some, trigger)) = rival {
            draft.denied.push(!some);
            let base = self
                .contexts
                .with_bases(context)
                .skip(1)
                .find(|&base| !self.contexts.has(base, trigger));
            self.contexts.draft_mut(context).base = base;
        } else if let Some(guess) = draft.last_guess.take().or_else(|| draft.denied.pop()) {
            draft.regretted.push(guess);
        } else {
            return false;
        }
        let draft = self.contexts.draft_mut(context);
        draft.restarts += 1;
        let readers = draft.readers.clone();
        self.contexts.restart(context);
        self.summaries.note_change(context);
        self.awake.push_front(context);
        readers.into_iter().for_each(|reader| self.reconsider(reader.0, context));
        true
    }

    /// If the loaded label has two `∃` of one disjunction, then one may come from a guess in a successor. That is
    /// the one which guesses take first. Returns it with its trigger.
    fn rival_guess(
        &self,
        schema: Schema,
        context: ContextId,
        leaning: Leaning,
    ) -> Option<(Concept, Concept)> {
        let draft = self.contexts.draft(context);
        schema.rules.alternatives().iter().find_map(|alternatives| {
            let had = alternatives.iter().copied().filter(|&(_, trigger)| self.cursor.has(trigger));
            let mut untried = had.clone().filter(|&(some, _)| {
                !draft.denied.contains(&!some) && !draft.regretted.contains(&!some)
            });
            had.clone().nth(1)?;
            let is_denied = untried.clone().find(|&(some, _)| self.cursor.has(!some));
            is_denied.or_else(|| {
                if leaning == Leaning::First { untried.next() } else { untried.next_back() }
            })
        })
    }

    /// The `∀` of the loaded label that rule out a guess.
    pub(super) fn denials(&self, schema: Schema) -> Seed {
        let alternatives =
            schema.rules.alternatives().iter().flatten().filter(|_| self.leaning.is_some());
        alternatives.map(|&(some, _)| !some).filter(|&denial| self.cursor.has(denial)).collect()
    }

    /// Moves the link to a successor that has heard of the denials, before anything is read from it.
    pub(super) fn send_denials(&mut self, schema: Schema, denials: &[Concept], link: &mut Link) {
        let sent = denials
            .iter()
            .flat_map(|&denial| schema.rules.sent_along(schema.concepts, denial, link.role));
        let is_new = |concept: &Concept| !self.contexts.seed(link.target).contains(concept);
        let sent: Seed = sent
            .filter(|&concept| schema.rules.paths.carried(concept).is_some())
            .filter(is_new)
            .collect();
        if !sent.is_empty() {
            let seed = self.seed_with(link.target, &sent);
            (link.target, link.checked, link.is_inherited) =
                (self.request_on(schema, &seed, Some(link.target)), None, false);
        }
    }

    /// The largest of a finished context and its bases that a context with this seed can be built on.
    pub(super) fn base_for(
        &self,
        schema: Schema,
        seed: &[Concept],
        finished: ContextId,
    ) -> Option<ContextId> {
        let alternatives =
            schema.rules.alternatives().iter().flatten().filter(|_| self.leaning.is_some());
        let denied = alternatives.filter(|&&(some, _)| seed.contains(&!some));
        let mut bases = self.contexts.with_bases(self.contexts.unguessed(finished)?);
        bases.find(|&base| !denied.clone().any(|&(_, trigger)| self.contexts.has(base, trigger)))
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
