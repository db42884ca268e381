//! Saturation: the deterministic consequences of a set of concepts, shared by all who need them.
//!
//! A *context* holds what follows from its *seed* with no choice. Each `∃` links it to the context
//! of the successor's seed: the filler, with the ranges and whatever `∀` sends there. Nothing is
//! ever written into a successor's context, so every fact in a context holds of all that has its
//! seed. A context is *exact* when it and all that it links to have no open `⊔` or `≤`, and no
//! nominal. It then describes a model, and the absence of a plain name from it is a proof.
//!
//! Contexts are made in *runs*, and never change once their run is over. A new context stores only
//! what it adds to a finished *base*, so a subclass costs no more than what is new about it.

mod closure;
mod context;
mod cursor;
mod links;
mod lookahead;
mod schedule;

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::compile::Rules;
use crate::concept::Shape;
use crate::monitor::Pulse;
use crate::{Concept, Concepts, Error, Monitor, Role};
pub(crate) use context::{ContextId, Contexts, Kind, Status};
use cursor::Cursor;
pub(crate) use schedule::classes_depth_first;

/// The concepts and their rules.
#[derive(Clone, Copy)]
pub(crate) struct Schema<'a> {
    pub concepts: &'a Concepts,
    pub rules: &'a Rules,
}

pub(crate) struct Saturation {
    pub contexts: Contexts,
    cursor: Cursor,
    /// Concepts that `prepare` has met.
    prepared: FixedBitSet,
    /// Unfinished contexts with something new to read. New ones go to the front, so that successors
    /// settle first, and others to the back, so that one visit takes in many changes.
    awake: VecDeque<ContextId>,
    /// Unfinished contexts whose successors are yet to be refined. This waits until no context is
    /// awake, since each seed that is refined too early is saturated in vain.
    unrefined: VecDeque<ContextId>,
    /// The representatives handed out by `intern`, by the hash of their labels.
    interned: FxHashMap<u64, Vec<ContextId>>,
    /// Empty between visits, and kept for its allocation.
    pending: Vec<Concept>,
    pulse: Pulse,
}

impl Saturation {
    pub fn new(schema: Schema, monitor: &Monitor) -> Result<Self, Error> {
        let slots = schema.concepts.slots();
        let mut saturation = Saturation {
            contexts: Contexts::new(slots),
            cursor: Cursor::new(slots),
            prepared: FixedBitSet::with_capacity(slots),
            awake: VecDeque::new(),
            unrefined: VecDeque::new(),
            interned: FxHashMap::default(),
            pending: Vec::new(),
            pulse: Pulse::new(monitor),
        };
        saturation.request(schema, &[Concept::TOP]);
        saturation.run(schema)?;
        Ok(saturation)
    }

    pub fn set_monitor(&mut self, monitor: &Monitor) {
        self.pulse = Pulse::new(monitor);
    }

    /// Whether the concept is as old as the rules. Only such concepts may be saturated.
    pub fn knows(&self, concept: Concept) -> bool {
        concept.slot() < self.prepared.len()
    }

    /// The finished context of a sorted seed.
    pub fn context_of(&mut self, schema: Schema, seed: &[Concept]) -> Result<ContextId, Error> {
        self.run(schema)?;
        self.prepare(schema, seed, |_| ())?;
        let context = self.request(schema, seed);
        self.run(schema)?;
        Ok(context)
    }

    /// The representative of the context that has `base`'s label and `more`.
    pub fn extend(
        &mut self,
        schema: Schema,
        base: ContextId,
        more: &[Concept],
    ) -> Result<ContextId, Error> {
        self.run(schema)?;
        self.cursor.move_to(&self.contexts, Some(base));
        if more.iter().all(|&concept| self.cursor.has(concept)) {
            return Ok(base);
        }
        let context = self.contexts.open(Some(base), more);
        self.awake.push_front(context);
        self.run(schema)?;
        Ok(self.intern(context))
    }

    /// One context for each label, so that equal labels can be compared and cached by id.
    pub fn intern(&mut self, context: ContextId) -> ContextId {
        let contexts = &self.contexts;
        let hash = Concept::hash_set(contexts.label(context));
        let alike = self.interned.entry(hash).or_default();
        self.cursor.move_to(contexts, Some(context));
        let equal = alike.iter().find(|&&other| {
            contexts.status(other) == contexts.status(context)
                && contexts.size(other) == contexts.size(context)
                && contexts.label(other).all(|concept| self.cursor.has(concept))
        });
        equal.copied().unwrap_or_else(|| {
            alike.push(context);
            context
        })
    }

    /// The context of a sorted seed, which joins the current run if it is new.
    fn request(&mut self, schema: Schema, seed: &[Concept]) -> ContextId {
        if let Some(known) = self.contexts.find(seed) {
            return known;
        }
        let implied = match *seed {
            [only] => match schema.concepts.shape(only) {
                Shape::And(parts) => parts,
                _ => schema.rules.consequences(only),
            },
            _ => seed,
        };
        let finished = implied.iter().chain([&Concept::TOP]).filter_map(|&concept| {
            self.contexts.find(&[concept]).filter(|&found| self.contexts.is_finished(found))
        });
        let base = finished.max_by_key(|&found| self.contexts.size(found));
        let context = self.contexts.open(base, seed);
        self.contexts.register(seed, context);
        self.awake.push_front(context);
        context
    }

    /// Works until every context is finished. An interrupted run resumes with the next call.
    fn run(&mut self, schema: Schema) -> Result<(), Error> {
        if !self.contexts.has_drafts() {
            return Ok(());
        }
        loop {
            self.pulse.beat()?;
            if let Some(context) = self.awake.pop_front() {
                self.contexts.draft_mut(context).awake = false;
                self.visit(schema, context, false);
            } else if let Some(context) = self.unrefined.pop_front() {
                self.contexts.draft_mut(context).unrefined = false;
                self.visit(schema, context, true);
            } else {
                break;
            }
        }
        self.contexts.finish_run();
        Ok(())
    }

    /// Brings one context up to date with its successors, and wakes those who read it.
    fn visit(&mut self, schema: Schema, context: ContextId, refine: bool) {
        if self.contexts.is_unsatisfiable(context) {
            return;
        }
        self.cursor.resume(&self.contexts, context);
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend(self.contexts.draft_mut(context).pending.drain(..));
        let mut successors = links::Successors::default();
        let satisfiable = loop {
            if !self.cursor.close(schema, &mut pending) {
                break false;
            }
            successors = self.read_successors(schema, context, refine, &mut pending);
            if pending.is_empty() {
                break true;
            }
        };
        pending.clear();
        self.pending = pending;
        let values_hold = if satisfiable { self.values_hold(schema) } else { None };
        let satisfiable = satisfiable && values_hold != Some(false);
        let draft = self.contexts.draft_mut(context);
        let [universals, bounds] =
            [Kind::Universal, Kind::AtMost].map(|k| draft.facts[k as usize].len());
        let facts = self.cursor.save(draft);
        let mut news =
            News { universals, facts, counting: draft.facts[Kind::AtMost as usize].len() > bounds };
        draft.unsatisfiable = !satisfiable;
        draft.refined |= refine;
        if !successors.need_refining {
            news.counting |=
                draft.counted != successors.counted || draft.tallies != successors.tallies;
            draft.tallies = successors.tallies;
            draft.counted = successors.counted;
            draft.uncounted = successors.uncounted;
            draft.open = successors.open_bound
                || values_hold.is_none()
                || self.cursor.has_open_disjunction(schema)
                || self.cursor.has_open_identity(schema);
        } else if !std::mem::replace(&mut draft.unrefined, true) {
            self.unrefined.push_front(context);
        }
        self.cursor.suspend();
        self.wake_readers(schema, context, news);
    }

    /// Whether the data restrictions of the loaded label can all hold. If that is left unknown, by a
    /// limit or by the monitor, the tableau meets the same obstacle and reports it.
    fn values_hold(&mut self, schema: Schema) -> Option<bool> {
        let restrictions = self.cursor.all(Kind::Values).iter().copied();
        let conflict = schema.rules.extensions.attributes.conflict(
            schema.concepts,
            restrictions,
            &mut self.pulse,
        );
        conflict.ok().map(|culprits| culprits.is_none())
    }

    fn wake_readers(&mut self, schema: Schema, context: ContextId, news: News) {
        let (draft, rules) = (self.contexts.draft(context), schema.rules);
        if !(news.facts || news.counting || draft.unsatisfiable) {
            return;
        }
        let new_universals = &draft.facts[Kind::Universal as usize][news.universals..];
        let is_affected = |&&(_, back): &&(ContextId, Role)| {
            let sends = |&all| rules.sent_along(schema.concepts, all, back).next().is_some();
            draft.unsatisfiable
                || news.counting && rules.is_counted(back)
                || news.facts && rules.is_counted_with_qualifier(back.inverse())
                || new_universals.iter().any(sends)
        };
        let affected: SmallVec<[_; 8]> =
            draft.readers.iter().filter(is_affected).map(|r| r.0).collect();
        for reader in affected {
            let draft = self.contexts.draft_mut(reader);
            if !draft.refined && !std::mem::replace(&mut draft.awake, true) {
                self.awake.push_back(reader);
            } else if draft.refined && !std::mem::replace(&mut draft.unrefined, true) {
                self.unrefined.push_back(reader);
            }
        }
    }
}

/// What a visit changed.
struct News {
    /// How many `∀` the context had before.
    universals: usize,
    facts: bool,
    /// Whether its `≤`, its counted bundles or their tallies changed.
    counting: bool,
}
