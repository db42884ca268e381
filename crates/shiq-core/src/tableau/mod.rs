//! The tableau of Horrocks, Sattler and Tobies: builds a complete, clash-free forest or shows that
//! there is none.
//!
//! Only the rules, which are the methods of [`Tableau`], ask the forest to change. Blocking, the
//! arithmetic, nogoods, lessons and the analysis of clashes each keep their own state, read the
//! forest, and tell the rules what they found.

mod agenda;
mod arithmetic;
mod backjump;
mod blocking;
mod cases;
#[cfg(feature = "test-hooks")]
mod check;
mod choice;
mod counting;
mod enumerations;
mod example;
mod expansion;
mod fact;
mod forest;
mod frozen;
mod goals;
mod guessing;
mod index;
mod lessons;
mod merge;
mod node;
mod nogoods;
mod nominals;
mod opening;
mod outcome;
mod patterns;
mod phases;
mod place;
mod reading;
mod seating;
mod sighting;
mod surroundings;
mod view;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::monitor::Pulse;
use crate::saturation::{Contexts, Guesses, Schema};
use crate::{Concept, Error, Monitor, Statistics};
use agenda::{Agenda, Bookmark, Reach};
use blocking::Blocking;
#[cfg(feature = "test-hooks")]
pub(crate) use check::Stated;
pub use example::{Element, Link, Model};
use fact::FactId;
use forest::{Checkpoint, Forest};
pub(crate) use goals::Verdict;
use lessons::Lessons;
use nogoods::Nogoods;
pub(crate) use sighting::Sighting;
pub(crate) use surroundings::{Demand, Placement, Surroundings, Tie};
use view::View;

/// Why the rules stopped.
enum Stop {
    /// These facts cannot all hold.
    Clash(Vec<FactId>),
    /// A node that stands for several elements, or for an unknown number, has to be one in particular.
    /// The search starts again, with a node for each element.
    CountSingly,
    Failed(Box<Error>),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Failed(Box::new(error))
    }
}

type Step<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The forest is complete and has no clash.
    Complete,
    /// Every branch has a clash.
    Closed,
    /// The caller had seen enough. Only what is certain in the forest means anything.
    Stopped,
}

/// The state just before a choice.
#[derive(Clone, Copy)]
struct Branch {
    checkpoint: Checkpoint,
    bookmark: Bookmark,
    /// Whether the choice is of a whole successor, by arithmetic.
    successor: bool,
}

/// What one thread keeps from test to test: its buffers, and what it has learned of the schema.
pub(crate) struct Workspace {
    forest: Forest,
    agenda: Agenda,
    branches: Vec<Branch>,
    nogoods: Nogoods,
    blocking: Blocking,
    lessons: Lessons,
    /// How often each concept was chosen in vain in this test.
    failures: FxHashMap<Concept, u32>,
    phases: phases::Phases,
    exposure: frozen::Exposure,
    /// Whether some `≤` of this test has left the qualifiers of a crowd undecided.
    has_lazy_bounds: bool,
    /// The next unused group of `≠` marks, counting down: the data's groups count up.
    next_group: u32,
    analysis: backjump::Analysis,
    pulse: Pulse,
    pub statistics: Statistics,
}

impl Workspace {
    pub fn new(monitor: &Monitor) -> Self {
        Workspace {
            forest: Forest::default(),
            agenda: Agenda::default(),
            branches: Vec::new(),
            nogoods: Nogoods::default(),
            blocking: Blocking::new(monitor),
            lessons: Lessons::default(),
            failures: FxHashMap::default(),
            phases: phases::Phases::default(),
            exposure: frozen::Exposure::default(),
            has_lazy_bounds: false,
            next_group: u32::MAX,
            analysis: backjump::Analysis::default(),
            pulse: Pulse::new(monitor),
            statistics: Statistics::default(),
        }
    }

    pub fn set_monitor(&mut self, monitor: &Monitor) {
        self.pulse = Pulse::new(monitor);
        self.blocking.patterns.guessing.set_monitor(monitor);
    }

    /// Does the jobs numbered up to `jobs`, in order, on a thread for each of the `workers`. The last
    /// worker has this workspace, and the others start afresh. No job is begun after one has failed.
    pub fn share_out<W: Send>(
        &mut self,
        workers: Vec<W>,
        jobs: usize,
        job: impl Fn(&mut W, usize, &mut Workspace) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let next = AtomicUsize::new(0);
        let take_turns = |(mut worker, work): (W, &mut Workspace)| loop {
            let at = next.fetch_add(1, Relaxed);
            if at >= jobs {
                return Ok(());
            }
            job(&mut worker, at, work).inspect_err(|_| next.store(jobs, Relaxed))?;
        };
        let fresh = (1..workers.len()).map(|_| Workspace::new(self.pulse.monitor()));
        let mut others = Vec::from_iter(fresh);
        let all = workers.into_iter().zip(others.iter_mut().chain([&mut *self]));
        let outcome = Vec::from_iter(all).into_par_iter().try_for_each(take_turns);
        others.iter().for_each(|other| self.statistics.add(&other.statistics));
        outcome
    }

    /// The guessing saturations that blocking has made so far, in the order of their leanings.
    pub fn take_guesses(&mut self) -> Vec<Guesses> {
        self.blocking.patterns.guessing.take()
    }

    /// Gives blocking the guessing saturations that have done some of its work already.
    pub fn adopt(&mut self, guesses: Vec<Guesses>) {
        self.blocking.patterns.guessing.adopt(guesses);
    }
}

/// One test.
pub(crate) struct Tableau<'a> {
    schema: Schema<'a>,
    contexts: &'a Contexts,
    /// The individuals, which stay outside the forest until the test disturbs them.
    data: Option<&'a dyn Surroundings>,
    work: &'a mut Workspace,
    /// Whether this test has given up arithmetic.
    counts_singly: bool,
    /// Whether it is a proof to be shared. It then prefers nothing, and relies on no frozen individual.
    shares_proof: bool,
    /// How often it has tried in vain to refute a goal of another individual than the first. Each such failure undoes
    /// all that was thawed since, so after many the search starts again, and keeps to the first one's goals.
    failed_side_goals: usize,
    seating: seating::Schedule,
    is_complete: bool,
    /// The state once the given facts were propagated.
    start: Option<(Checkpoint, Bookmark)>,
    /// A clash among the given facts.
    early: Step,
}

impl<'a> Tableau<'a> {
    pub fn new(
        schema: Schema<'a>,
        contexts: &'a Contexts,
        data: Option<&'a dyn Surroundings>,
        work: &'a mut Workspace,
    ) -> Self {
        work.forest.clear(schema.concepts);
        work.agenda.rewind(Bookmark::default());
        work.branches.clear();
        work.failures.clear();
        work.lessons.begin_test(schema.rules.tuning);
        work.nogoods.begin_test(schema.rules.tuning);
        work.blocking.begin_test();
        work.exposure.clear();
        work.has_lazy_bounds = false;
        work.next_group = u32::MAX;
        Tableau {
            schema,
            contexts,
            data,
            work,
            counts_singly: false,
            shares_proof: false,
            failed_side_goals: 0,
            seating: seating::Schedule::default(),
            is_complete: false,
            start: None,
            early: Ok(()),
        }
    }

    /// Whether the given facts have a model. If so, the forest is left complete.
    pub fn is_satisfiable(&mut self) -> Result<bool, Error> {
        Ok(self.search(|_| false)? == Ending::Complete)
    }

    /// Applies the rules to the end, or until `is_enough` says so after a backjump.
    pub fn search(&mut self, is_enough: impl Fn(&Self) -> bool) -> Result<Ending, Error> {
        self.work.statistics.tests += 1;
        let early = std::mem::replace(&mut self.early, Ok(()));
        let mut step = early.and_then(|()| self.propagate()).map(|()| true);
        if step.is_ok() {
            self.start = Some((self.work.forest.checkpoint(), self.work.agenda.bookmark()));
        }
        self.is_complete = false;
        loop {
            if matches!(step, Err(Stop::Clash(_))) {
                self.seating.note_clash(self.schema.rules.tuning);
            }
            step = match step {
                Ok(true) => self.apply_next_rule(),
                Ok(false) => break,
                Err(Stop::Failed(error)) => return Err(*error),
                Err(Stop::CountSingly) => {
                    self.counts_singly = true;
                    self.restart();
                    Ok(true)
                }
                Err(Stop::Clash(facts)) => match self.backjump(facts) {
                    Some(_) if is_enough(self) => return Ok(Ending::Stopped),
                    Some(_)
                        if self.failed_side_goals
                            == self.schema.rules.tuning.thaws_before_sharing =>
                    {
                        self.failed_side_goals += 1;
                        self.restart();
                        Ok(true)
                    }
                    Some(alternative) => alternative.map(|()| true),
                    None => return Ok(Ending::Closed),
                },
            };
        }
        #[cfg(feature = "test-hooks")]
        check::verify(self.view(), &self.work.blocking);
        self.with_blocking(|blocking, view, _| blocking.keep_patterns(view));
        if self.schema.rules.features.nominals && self.work.lessons.is_learning() {
            let Tableau { schema, contexts, data, ref mut work, .. } = *self;
            work.phases.remember(View { schema, contexts, data, forest: &work.forest });
        }
        if let Some(program) = &self.schema.rules.program
            && let Some(sighting) = self.view().sighting(program)
        {
            program.report(sighting);
            // A lookalike would have to be reported too.
            self.work.exposure.is_unique = true;
        }
        self.is_complete = true;
        Ok(Ending::Complete)
    }

    /// The strategy. Returns false if the forest is complete.
    fn apply_next_rule(&mut self) -> Step<bool> {
        self.work.pulse.beat()?;
        self.propagate()?;
        self.work.lessons.recall(&self.work.forest)?;
        let agenda = &mut self.work.agenda;
        if self.seating.is_due() {
            self.review_seats()?;
        } else if let Some((node, concept)) = agenda.preferred.peek() {
            self.choose_preferred(node, concept)?;
        } else if let Some(nominal) = agenda.nominals.pop() {
            self.merge_nominal(nominal)?;
        } else if let Some((first, second)) = agenda.merges.peek() {
            self.choose_preferred_merge(first, second)?;
        } else if let Some(disjunction) = agenda.disjunctions.peek() {
            if self.choose_disjunct(disjunction)? {
                self.work.agenda.disjunctions.pop();
            }
        } else if let Some((at_least, after_merge)) = agenda.at_least.pop() {
            self.generate(at_least, after_merge)?;
        } else if let Some(job) = agenda.counting.peek() {
            self.count(job)?;
        } else if let Some(enumeration) = self.due_enumeration() {
            self.choose_nominal(enumeration)?;
        } else if let Some(node) = self.work.agenda.dormant.peek() {
            self.block_or_open(node)?;
        } else if let Some(reach) = self.work.agenda.frontier.pop() {
            match reach {
                Reach::Universal(fact) => self.reach_frozen(fact)?,
                Reach::Dependants(root) => self.thaw_dependants(root)?,
            }
        } else {
            return Ok(self.review_blocks()? || self.review_bounds()?);
        }
        Ok(true)
    }

    fn restart(&mut self) {
        let (checkpoint, bookmark) = self.start.expect("nothing is chosen before the start");
        self.work.forest.restore(self.schema.concepts, checkpoint);
        self.work.agenda.rewind(bookmark);
        self.work.branches.clear();
        self.work.lessons.rewind(&self.work.forest);
    }

    #[inline]
    fn view(&self) -> View<'_> {
        let Tableau { schema, contexts, data, .. } = *self;
        View { schema, contexts, data, forest: &self.work.forest }
    }

    /// Only for a forest that has passed its review.
    fn reading(&self) -> reading::Reading<'_> {
        reading::Reading { view: self.view(), blocking: &self.work.blocking }
    }

    /// Notes the state, before the caller adds chosen facts.
    fn branch(&mut self, successor: bool) {
        self.work.statistics.choices += 1;
        let (checkpoint, bookmark) = (self.work.forest.checkpoint(), self.work.agenda.bookmark());
        self.work.branches.push(Branch { checkpoint, bookmark, successor });
    }

    /// Runs a step of the set-up, and keeps its clash for the search to find.
    fn set_up(&mut self, step: impl FnOnce(&mut Self) -> Step) {
        if self.early.is_ok() {
            self.early = step(self);
        }
    }
}
