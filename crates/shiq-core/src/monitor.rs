//! Cancelling work and following its progress, from any thread.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, AtomicU64};
use std::time::{Duration, Instant};

use crate::{Class, Error};

/// A stage of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Reasoning has not begun.
    Loading,
    /// Turning axioms into rules.
    Compiling,
    /// Spreading deterministic consequences over the data.
    Propagating,
    /// Looking for a model.
    CheckingConsistency,
    /// Deriving the deterministic consequences of each class.
    Saturating,
    /// Testing the classes that saturation left open.
    Classifying,
    /// Testing the types that propagation left open.
    Realizing,
    /// Answering a single question.
    Answering,
    /// Looking for justifications.
    Explaining,
}

/// Every phase with its description, in the order of declaration.
const PHASES: [(Phase, &str); 9] = [
    (Phase::Loading, "loading"),
    (Phase::Compiling, "compiling the axioms"),
    (Phase::Propagating, "propagating over the data"),
    (Phase::CheckingConsistency, "checking consistency"),
    (Phase::Saturating, "saturating the classes"),
    (Phase::Classifying, "classifying"),
    (Phase::Realizing, "testing the types of individuals"),
    (Phase::Answering, "answering the question"),
    (Phase::Explaining, "explaining"),
];

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(PHASES[*self as usize].1)
    }
}

/// What is being worked on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage.
    pub phase: Phase,
    /// The steps of this phase that are finished.
    pub done: u64,
    /// The steps of this phase, or 0 if that is not known.
    pub total: u64,
    /// A class whose test is under way.
    pub class: Option<Class>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    phase: AtomicU8,
    done: AtomicU64,
    total: AtomicU64,
    /// One more than the class's index, or 0.
    class: AtomicU32,
}

/// A handle on running work. Its clones share one cancellation flag and one [`Progress`].
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    /// Whether this handle only obeys, and reports nothing.
    muted: bool,
}

impl Monitor {
    /// A monitor with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// A monitor that ends the work once `limit` has passed, counted from now.
    pub fn with_timeout(limit: Duration) -> Self {
        Monitor { deadline: Instant::now().checked_add(limit), ..Monitor::default() }
    }

    /// Makes current and later work end with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// What is being worked on now.
    pub fn progress(&self) -> Progress {
        Progress {
            phase: PHASES[usize::from(self.shared.phase.load(Relaxed))].0,
            done: self.shared.done.load(Relaxed),
            total: self.shared.total.load(Relaxed),
            class: self.shared.class.load(Relaxed).checked_sub(1).map(Class),
        }
    }

    /// Fails if the work was cancelled or its time is up.
    pub fn check(&self) -> Result<(), Error> {
        if self.shared.cancelled.load(Relaxed) {
            Err(Error::Cancelled(self.progress()))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimedOut(self.progress()))
        } else {
            Ok(())
        }
    }

    /// A handle for work within a phase, whose own phases would mean nothing to the user.
    pub(crate) fn muted(&self) -> Monitor {
        Monitor { muted: true, ..self.clone() }
    }

    /// Starts a phase. Its time is logged when the result is dropped.
    pub(crate) fn begin(&self, phase: Phase, total: usize) -> Option<PhaseTimer> {
        self.enter(phase, total);
        (!self.muted).then(|| PhaseTimer { phase, start: Instant::now() })
    }

    /// Starts a phase that is too small or too frequent to log.
    pub(crate) fn enter(&self, phase: Phase, total: usize) {
        if !self.muted {
            self.shared.phase.store(phase as u8, Relaxed);
            self.shared.done.store(0, Relaxed);
            self.shared.total.store(total as u64, Relaxed);
            self.working_on(None);
        }
    }

    pub(crate) fn advance(&self, steps: usize) {
        if !self.muted {
            self.shared.done.fetch_add(steps as u64, Relaxed);
        }
    }

    pub(crate) fn working_on(&self, class: Option<Class>) {
        if !self.muted {
            self.shared.class.store(class.map_or(0, |class| class.0 + 1), Relaxed);
        }
    }
}

pub(crate) struct PhaseTimer {
    phase: Phase,
    start: Instant,
}

impl Drop for PhaseTimer {
    fn drop(&mut self) {
        log::info!("{}: {:.1?}", self.phase, self.start.elapsed());
    }
}

/// Checks a [`Monitor`] now and then, cheaply enough for an inner loop.
#[derive(Clone, Debug)]
pub(crate) struct Pulse {
    monitor: Monitor,
    beats: u32,
}

impl Pulse {
    pub fn new(monitor: &Monitor) -> Self {
        Pulse { monitor: monitor.clone(), beats: 0 }
    }

    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    #[inline]
    pub fn beat(&mut self) -> Result<(), Error> {
        self.beats = self.beats.wrapping_add(1);
        if self.beats.is_multiple_of(64) { self.monitor.check() } else { Ok(()) }
    }
}
