//! Finds each class's subsumers: by saturation where that is exact, and by the tableau elsewhere.
//!
//! A model of a class bounds its possible subsumers. Guessing finds one for most classes, and the
//! tableau for the rest. Each further test proves at
//! least one of those, or finds a model that refutes at least one, and mostly settles them all.

use std::sync::OnceLock;

use crate::cache::{ReadAhead, touch, touch_row};
use crate::compile::Goal;
use crate::engine::Engine;
use crate::hierarchy::Subsumers;
use crate::saturation::{ContextId, Contexts, Schema, Status, classes_depth_first};
use crate::tableau::{Surroundings, Tableau, Verdict, Workspace};
use crate::upper_bounds::{Bounds, guess_beside};
use crate::{Class, Concept, Concepts, Error, Hierarchy, Monitor, Phase};

/// With fewer classes to test than this, a second thread only repeats what the first one learns.
const WORTH_SHARING: usize = 32;

/// The subsumers that saturation missed, sorted, or None if the class is unsatisfiable.
type Finding = Option<Vec<Concept>>;

/// What a context is the context of.
#[derive(Clone, Copy)]
enum Subject {
    Top,
    Class(Class),
}

struct Classifier<'a> {
    schema: Schema<'a>,
    contexts: &'a Contexts,
    /// The data, if a nominal may lead to it.
    data: Option<&'a dyn Surroundings>,
    monitor: &'a Monitor,
    /// By context.
    subjects: Vec<Option<Subject>>,
    /// By context: the position of its test, if it has one.
    positions: Vec<Option<u32>>,
    findings: Vec<OnceLock<Finding>>,
}

pub(crate) fn classify(
    concepts: &Concepts,
    engine: &mut Engine,
    data: &dyn Surroundings,
    monitor: &Monitor,
) -> Result<Hierarchy, Error> {
    let schema = Schema { concepts, rules: &engine.rules };
    let timer = monitor.begin(Phase::Saturating, concepts.class_count());
    let classes = concepts.classes();
    let advance = |name| monitor.advance(usize::from(concepts.is_class(name)));
    let order = classes_depth_first(schema);
    let mut guesses = engine.work.take_guesses();
    guess_beside(schema, &order, &mut guesses, monitor, || {
        engine.saturation.prepare(schema, &order, advance).map(|()| &engine.saturation)
    })?;
    let of_class = classes.iter().map(|&class| match engine.saturation.contexts.lookup(&[class]) {
        Some(context) => Ok(context),
        // An interrupted call had scheduled it.
        None => engine.saturation.context_of(schema, &[class]),
    });
    let of_class: Vec<_> = of_class.collect::<Result<_, _>>()?;
    drop(timer);

    let contexts = &engine.saturation.contexts;
    let mut subjects = vec![None; contexts.len()];
    subjects[ContextId::TOP.index()] = Some(Subject::Top);
    for (class, context) in (0..).map(Class).zip(&of_class) {
        subjects[context.index()] = Some(Subject::Class(class));
    }
    let (open, positions) = plan_tests(schema, contexts, &subjects);
    let findings = open.iter().map(|_| OnceLock::new()).collect();
    let data = schema.rules.features.nominals.then_some(data);
    let classifier = Classifier { schema, contexts, data, monitor, subjects, positions, findings };

    let _timer = monitor.begin(Phase::Classifying, open.len());
    log::info!("{} of {} classes need the tableau", open.len(), concepts.class_count() + 1);
    let subjects =
        Vec::from_iter(open.iter().map(|&context| (classifier.subject(context), context)));
    let bounds = Bounds::new(schema, &engine.saturation, &subjects, guesses, monitor)?;
    classifier.test_all(&open, bounds, &mut engine.work)?;
    let mut subsumers = Subsumers::default();
    let mut in_order = ReadAhead::new(&of_class);
    while let Some(context) = in_order.next(|batch| classifier.touch(batch)) {
        classifier.report(context, &mut subsumers);
    }
    classifier.report(ContextId::TOP, &mut subsumers);
    Ok(Hierarchy::new(&subsumers))
}

/// The contexts to test, bases first, and for each context the position of the test that speaks for it.
///
/// A class needs a test if it is inexact or may be under a defined class. One that adds only inert
/// names to its base shares the base's test: the same models serve for both.
fn plan_tests(
    schema: Schema,
    contexts: &Contexts,
    subjects: &[Option<Subject>],
) -> (Vec<ContextId>, Vec<Option<u32>>) {
    let mut has_hint: Vec<bool> = Vec::with_capacity(contexts.len());
    let mut positions: Vec<Option<u32>> = Vec::with_capacity(contexts.len());
    let mut open = Vec::new();
    for context in contexts.ids() {
        let (base, own) = (contexts.base(context), contexts.own(context));
        let inherits_hint = base.is_some_and(|base| has_hint[base.index()]);
        has_hint.push(inherits_hint || schema.hinted_goals(own.iter().copied()).next().is_some());
        let is_undecided = |goal: Goal| {
            !contexts.has(context, goal.witness) && !contexts.has(context, !goal.witness)
        };
        let is_inert = |&concept| schema.rules.is_inert(schema.concepts, concept);
        let status = contexts.status(context);
        let position = if subjects[context.index()].is_none()
            || status == Status::Unsatisfiable
            || status == Status::Exact && !has_hint[context.index()]
        {
            None
        } else if let Some(base) = base.filter(|base| subjects[base.index()].is_some())
            && own.iter().all(is_inert)
        {
            positions[base.index()]
        } else if status == Status::Inexact
            || schema.hinted_goals(contexts.label(context)).any(is_undecided)
        {
            open.push(context);
            Some(open.len() as u32 - 1)
        } else {
            None
        };
        positions.push(position);
    }
    (open, positions)
}

impl Classifier<'_> {
    fn test_all(
        &self,
        open: &[ContextId],
        bounds: Bounds,
        work: &mut Workspace,
    ) -> Result<(), Error> {
        let Bounds { guesses, goals } = bounds;
        let tests = goals
            .iter()
            .filter(|goals| goals.as_ref().is_none_or(|goals| !goals.is_empty()))
            .count();
        // Another thread would have to guess from the start.
        let least =
            if guesses.is_empty() { WORTH_SHARING } else { WORTH_SHARING.max(open.len() / 8) };
        let threads = if tests < least { 1 } else { rayon::current_num_threads() };
        work.adopt(guesses);
        work.share_out(vec![(); threads], open.len(), |(), at, work| {
            let finding = self.test(open[at], goals[at].clone(), work)?;
            self.findings[at].get_or_init(|| finding);
            self.monitor.advance(1);
            Ok(())
        })
    }

    fn class_of(&self, context: ContextId) -> Option<Class> {
        match self.subjects[context.index()]? {
            Subject::Class(class) => Some(class),
            Subject::Top => None,
        }
    }

    fn subject(&self, context: ContextId) -> Concept {
        self.class_of(context).map_or(Concept::TOP, |class| self.schema.concepts.class(class))
    }

    fn finding(&self, context: ContextId) -> Option<&Finding> {
        if self.findings.is_empty() {
            return None;
        }
        self.findings[self.positions[context.index()]? as usize].get()
    }

    /// `bound` has every goal that may hold, if the class is known to be satisfiable.
    fn test(
        &self,
        context: ContextId,
        bound: Option<Vec<Goal>>,
        work: &mut Workspace,
    ) -> Result<Finding, Error> {
        let Classifier { schema, contexts, .. } = *self;
        let class = self.class_of(context);

        let mut proven = match contexts.base(context).and_then(|base| self.finding(base)) {
            Some(None) => return Ok(None),
            Some(Some(inherited)) => inherited.clone(),
            None => Vec::new(),
        };
        let mut first = bound.is_none();
        let mut open =
            bound.unwrap_or_else(|| schema.hinted_goals(contexts.label(context)).collect());
        open.retain(|goal| proven.binary_search(&goal.witness).is_err());
        // To deny many definitions is costly, and a model that denies a few mostly refutes the others.
        let mut most_denied = schema.rules.tuning.crowd.div_ceil(2);
        while first || !open.is_empty() {
            self.monitor.working_on(class);
            let mut tableau = Tableau::new(schema, contexts, self.data, work);
            let root = tableau.add_root(self.subject(context));
            proven.iter().for_each(|&subsumer| tableau.assume(root, subsumer));
            let (plain, defined): (Vec<&Goal>, Vec<_>) =
                open.iter().partition(|goal| goal.witness == goal.hint);
            plain
                .iter()
                .chain(defined.iter().take(most_denied))
                .for_each(|goal| tableau.prefer(root, !goal.witness));
            most_denied = most_denied.saturating_mul(4);
            if !tableau.is_satisfiable().map_err(|error| error.during(class))? {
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

    fn touch(&self, batch: &[ContextId]) {
        let (contexts, concepts) = (self.contexts, self.schema.concepts);
        for &context in batch {
            touch_row(contexts.own(context));
            touch(contexts.base(context).map(|base| self.subjects[base.index()]));
        }
        let own = batch.iter().flat_map(|&context| contexts.own(context));
        own.filter(|&&c| concepts.is_class(c)).for_each(|&class| concepts.touch(class));
    }

    /// Gives a class's subsumers, as what it adds to those of the nearest class among its bases.
    fn report(&self, context: ContextId, subsumers: &mut Subsumers) {
        let contexts = self.contexts;
        if contexts.status(context) == Status::Unsatisfiable || self.finding(context) == Some(&None)
        {
            return subsumers.push_unsatisfiable();
        }
        let missed = |c: ContextId| self.finding(c).and_then(Option::as_deref).unwrap_or(&[]);
        let mut last = context;
        while let Some(next) = contexts.base(last).filter(|&c| self.class_of(c).is_none()) {
            last = next;
        }
        let base = contexts.base(last);
        let (missed, inherited) = (missed(context), base.map_or(&[][..], missed));
        let below_base = |&c: &ContextId| contexts.base(c).filter(|_| c != last);
        let own = std::iter::successors(Some(context), below_base).flat_map(|c| contexts.own(c));
        let added = own.filter(|c| missed.binary_search(c).is_err()).chain(missed);
        let added = added.filter(|c| inherited.binary_search(c).is_err());
        let classes = added.filter_map(|&c| self.schema.concepts.as_class(c));
        subsumers.push(base.and_then(|base| self.class_of(base)), classes);
    }
}
