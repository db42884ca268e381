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
mod guesses;
mod links;
mod lookahead;
mod outgoing;
mod schedule;
mod summaries;
mod uncounted;

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::compile::Rules;
use crate::concept::Shape;
use crate::monitor::Pulse;
use crate::{Concept, Concepts, Error, Monitor, Role};
pub(crate) use context::{ContextId, Contexts, Kind, Status};
use cursor::Cursor;
use guesses::Leaning;
pub(crate) use guesses::{Guesses, LEANINGS};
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
    summaries: summaries::Summaries,
    outgoing: outgoing::Outgoing,
    /// All that some successor with this filler has wanted.
    wanted_by_filler: FxHashMap<Concept, FxHashSet<Concept>>,
    /// Empty between visits, and kept for its allocation.
    pending: Vec<Concept>,
    pulse: Pulse,
    /// None unless this saturation guesses.
    leaning: Option<Leaning>,
    pub visits: u64,
    /// Another thread may change this.
    most_visits: Arc<AtomicU64>,
}

impl Saturation {
    pub fn new(schema: Schema, monitor: &Monitor) -> Result<Self, Error> {
        let mut saturation = Saturation::unstarted(schema, None, monitor);
        saturation.most_visits.store(u64::MAX, Relaxed);
        saturation.run(schema)?;
        Ok(saturation)
    }

    fn unstarted(schema: Schema, leaning: Option<Leaning>, monitor: &Monitor) -> Self {
        let slots = schema.concepts.slots();
        let mut saturation = Saturation {
            contexts: Contexts::new(slots),
            cursor: Cursor::new(slots),
            prepared: FixedBitSet::with_capacity(slots),
            awake: VecDeque::new(),
            unrefined: VecDeque::new(),
            interned: FxHashMap::default(),
            summaries: Default::default(),
            outgoing: Default::default(),
            wanted_by_filler: FxHashMap::default(),
            pending: Vec::new(),
            pulse: Pulse::new(monitor),
            leaning,
            visits: 0,
            most_visits: Arc::default(),
        };
        saturation.request(schema, &[Concept::TOP]);
        saturation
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
        if !more.iter().any(|&concept| self.cursor.lacks(schema, concept)) {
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
        self.request_on(schema, seed, None)
    }

    /// Like [`Self::request`], given a context whose label the new one will include.
    fn request_on(
        &mut self,
        schema: Schema,
        seed: &[Concept],
        smaller: Option<ContextId>,
    ) -> ContextId {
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
        let known = implied.iter().chain([&Concept::TOP]).filter_map(|&c| self.contexts.find(&[c]));
        let finished = known.chain(smaller).filter_map(|found| self.base_for(schema, seed, found));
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
            if self.visits >= self.most_visits.load(Relaxed) {
                return Err(Error::Cancelled(self.pulse.monitor().progress()));
            }
            self.visits += 1;
            if let Some(context) = self.awake.pop_front() {
                self.contexts.draft_mut(context).awake = false;
                self.visit(schema, context, false);
            } else if let Some(context) = self.unrefined.pop_front() {
                self.contexts.draft_mut(context).unrefined = false;
                self.visit(schema, context, true);
            } else {
                let misled =
                    self.summaries.update(summaries::Graph { schema, contexts: &self.contexts });
                if misled.is_empty() {
                    break;
                }
                misled.into_iter().for_each(|(reader, target)| self.reconsider(reader, target));
            }
        }
        self.contexts.finish_run(schema);
        self.summaries.finish_run();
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
        let mut links = self.contexts.draft(context).uncounted.clone();
        self.outgoing.outdate();
        let satisfiable = loop {
            if !self.cursor.close(schema, &mut pending) {
                break false;
            }
            successors = self.read_successors(schema, context, refine, &mut links, &mut pending);
            if !pending.is_empty() {
                continue;
            }
            // A guess waits until all that follows is known.
            match self.leaning.filter(|_| self.cursor.has_open_disjunction(schema)) {
                Some(_) if !refine || successors.need_refining => successors.need_refining = true,
                Some(leaning) if self.guess_disjuncts(schema, context, leaning) => continue,
                _ => {}
            }
            break true;
        };
        pending.clear();
        self.pending = pending;
        let values_hold = if satisfiable { self.values_hold(schema) } else { None };
        let satisfiable = satisfiable && values_hold != Some(false);
        if !satisfiable && self.regret(schema, context) {
            return self.cursor.suspend();
        }
        let draft = self.contexts.draft_mut(context);
        let [universals, bounds] =
            [Kind::Universal, Kind::AtMost].map(|k| draft.facts[k as usize].len());
        let facts = self.cursor.save(draft);
        let mut news =
            News { universals, facts, counting: draft.facts[Kind::AtMost as usize].len() > bounds };
        draft.unsatisfiable = !satisfiable;
        draft.refined |= refine;
        draft.visits += 1;
        let relinked = !draft
            .uncounted
            .iter()
            .map(|link| link.target)
            .eq(links.iter().map(|link| link.target));
        draft.uncounted = links;
        if !successors.need_refining {
            news.counting |=
                draft.counted != successors.counted || draft.tallies != successors.tallies;
            draft.tallies = successors.tallies;
            draft.counted = successors.counted;
            draft.open = successors.open_bound
                || values_hold.is_none()
                || self.cursor.has_open_disjunction(schema)
                || self.cursor.has_open_identity(schema);
        } else if !std::mem::replace(&mut draft.unrefined, true) {
            self.unrefined.push_front(context);
        }
        self.cursor.suspend();
        if relinked || news.facts || news.counting {
            self.summaries.note_change(context);
        }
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
        affected.into_iter().for_each(|reader| self.wake(reader));
    }

    fn wake(&mut self, context: ContextId) {
        let draft = self.contexts.draft_mut(context);
        if !draft.refined && !std::mem::replace(&mut draft.awake, true) {
            self.awake.push_back(context);
        } else if draft.refined && !std::mem::replace(&mut draft.unrefined, true) {
            self.unrefined.push_back(context);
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
