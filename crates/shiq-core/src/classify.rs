//! Finds each class's subsumers: by saturation where that is exact, and by the tableau elsewhere.
//!
//! For the tableau, one model of a class bounds its possible subsumers. Each further test proves at
//! least one of those, or finds a model that refutes at least one, and mostly settles them all.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::compile::Goal;
use crate::engine::Engine;
use crate::hierarchy::Subsumers;
use crate::saturation::{ContextId, Contexts, Schema, Status};
use crate::tableau::{Tableau, Verdict, Workspace};
use crate::{Class, Concept, Concepts, Error, Hierarchy, Monitor, Phase};

/// With fewer classes to test than this, a second thread only repeats what the first one learns.
const WORTH_SHARING: usize = 32;

/// The subsumers that saturation missed, or None if the class is unsatisfiable.
type Finding = Option<Vec<Concept>>;

struct Classifier<'a> {
    schema: Schema<'a>,
    contexts: &'a Contexts,
    monitor: &'a Monitor,
    /// By context: the class, or `⊤`, that it is the context of.
    subjects: Vec<Option<Concept>>,
    /// By context: its position among those that need the tableau.
    positions: Vec<Option<u32>>,
    findings: Vec<OnceLock<Finding>>,
}

pub(crate) fn classify(
    concepts: &Concepts,
    engine: &mut Engine,
    monitor: &Monitor,
) -> Result<Hierarchy, Error> {
    let schema = Schema { concepts, rules: &engine.rules };
    let timer = monitor.begin(Phase::Saturating, concepts.class_count());
    let mut of_class = Vec::with_capacity(concepts.class_count());
    for class in (0..concepts.class_count() as u32).map(Class) {
        of_class.push(engine.saturation.context_of(schema, &[concepts.class(class)])?);
        monitor.advance(1);
    }
    drop(timer);

    let contexts = &engine.saturation.contexts;
    let mut subjects = vec![None; contexts.len()];
    subjects[ContextId::TOP.index()] = Some(Concept::TOP);
    for (class, context) in (0..).map(Class).zip(&of_class) {
        subjects[context.index()] = Some(concepts.class(class));
    }
    let open = needing_tests(schema, contexts, &subjects);
    let mut positions = vec![None; contexts.len()];
    (0..).zip(&open).for_each(|(at, context)| positions[context.index()] = Some(at));
    let findings = open.iter().map(|_| OnceLock::new()).collect();
    let classifier = Classifier { schema, contexts, monitor, subjects, positions, findings };

    let _timer = monitor.begin(Phase::Classifying, open.len());
    log::info!("{} of {} classes need the tableau", open.len(), concepts.class_count() + 1);
    classifier.test_all(&open, &mut engine.work)?;
    let mut subsumers = Subsumers::default();
    of_class.iter().chain([&ContextId::TOP]).for_each(|&c| classifier.report(c, &mut subsumers));
    Ok(Hierarchy::new(&subsumers))
}

/// The contexts of classes that are inexact or may be under a defined class, bases first.
fn needing_tests(
    schema: Schema,
    contexts: &Contexts,
    subjects: &[Option<Concept>],
) -> Vec<ContextId> {
    let mut has_hint: Vec<bool> = Vec::with_capacity(contexts.len());
    let mut open = Vec::new();
    for context in contexts.ids() {
        let inherits_hint = contexts.base(context).is_some_and(|base| has_hint[base.index()]);
        has_hint.push(
            inherits_hint
                || schema.hinted_goals(contexts.own(context).iter().copied()).next().is_some(),
        );
        let is_undecided = |goal: Goal| {
            !contexts.has(context, goal.witness) && !contexts.has(context, !goal.witness)
        };
        let needs_test = subjects[context.index()].is_some()
            && match contexts.status(context) {
                Status::Exact => {
                    has_hint[context.index()]
                        && schema.hinted_goals(contexts.label(context)).any(is_undecided)
                }
                Status::Inexact => true,
                Status::Unsatisfiable => false,
            };
        open.extend(needs_test.then_some(context));
    }
    open
}

impl Classifier<'_> {
    fn test_all(&self, open: &[ContextId], work: &mut Workspace) -> Result<(), Error> {
        let next = AtomicUsize::new(0);
        let take_turns = |work: &mut Workspace| loop {
            let at = next.fetch_add(1, Ordering::Relaxed);
            let Some(&context) = open.get(at) else { return Ok(()) };
            let finding = self
                .test(context, work)
                .inspect_err(|_| next.store(open.len(), Ordering::Relaxed))?;
            self.findings[at].get_or_init(|| finding);
            self.monitor.advance(1);
        };
        if open.len() < WORTH_SHARING {
            return take_turns(work);
        }
        let mut others: Vec<_> =
            (1..rayon::current_num_threads()).map(|_| work.sibling(self.monitor)).collect();
        let workers: Vec<_> = others.iter_mut().chain([&mut *work]).collect();
        let outcome = workers.into_par_iter().try_for_each(take_turns);
        others.iter().for_each(|other| work.statistics.add(&other.statistics));
        outcome
    }

    fn finding(&self, context: ContextId) -> Option<&Finding> {
        self.findings[self.positions[context.index()]? as usize].get()
    }

    fn test(&self, context: ContextId, work: &mut Workspace) -> Result<Finding, Error> {
        let Classifier { schema, contexts, .. } = *self;
        let subject = self.subjects[context.index()].unwrap_or(Concept::TOP);
        let mut proven = match contexts.base(context).and_then(|base| self.finding(base)) {
            Some(None) => return Ok(None),
            Some(Some(inherited)) => inherited.clone(),
            None => Vec::new(),
        };
        let mut open: Vec<Goal> = schema.hinted_goals(contexts.label(context)).collect();
        let mut first = true;
        while first || !open.is_empty() {
            self.monitor.working_on(schema.concepts.as_class(subject));
            let mut tableau = Tableau::new(schema, contexts, None, work);
            let root = tableau.add_root(subject);
            proven.iter().for_each(|&subsumer| tableau.assume(root, subsumer));
            open.iter().for_each(|goal| tableau.wish(root, !goal.witness));
            if !tableau
                .is_satisfiable()
                .map_err(|error| error.during(schema.concepts.as_class(subject)))?
            {
                return Ok(None);
            }
            if std::mem::take(&mut first) {
                open = schema.class_goals(tableau.label(root)).collect();
            }
            open.retain(|&goal| {
                let verdict = tableau.verdict(root, goal);
                proven.extend(
                    (verdict == Verdict::Proven && !contexts.has(context, goal.witness))
                        .then_some(goal.witness),
                );
                verdict == Verdict::Open
            });
        }
        proven.sort_unstable();
        proven.dedup();
        proven.retain(|&subsumer| !contexts.has(context, subsumer));
        Ok(Some(proven))
    }

    /// Gives a class's subsumers, as what it adds to a base whose own are all in its context.
    fn report(&self, context: ContextId, subsumers: &mut Subsumers) {
        let contexts = self.contexts;
        let missed = match self.finding(context) {
            _ if contexts.status(context) == Status::Unsatisfiable => {
                return subsumers.push_unsatisfiable();
            }
            Some(None) => return subsumers.push_unsatisfiable(),
            Some(Some(missed)) => &missed[..],
            None => &[],
        };
        let class_of = |c: ContextId| self.schema.concepts.as_class(self.subjects[c.index()]?);
        let is_complete =
            |c: ContextId| self.finding(c).is_none_or(|f| f.as_ref().is_some_and(Vec::is_empty));
        let chain = std::iter::successors(Some(context), |&c| contexts.base(c));
        let base = chain.clone().skip(1).find(|&c| class_of(c).is_some() && is_complete(c));
        let added =
            chain.take_while(|&c| Some(c) != base).flat_map(|c| contexts.own(c)).chain(missed);
        subsumers
            .push(base.and_then(class_of), added.filter_map(|&c| self.schema.concepts.as_class(c)));
    }
}
