//! The thread that shows progress, and ends a run on a time-out, the memory limit or Ctrl-C.
//!
//! It first cancels the work, so that the main thread can say which class it was testing. Work that
//! does not notice in time, such as a read from a stalled pipe, is ended from here.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use shiq_core::{Monitor, Phase};

use crate::arguments::Options;
use crate::failure::Failure;
use crate::{output, render, signals};

const TICK: Duration = Duration::from_millis(10);
const GRACE: Duration = Duration::from_millis(300);
const QUIET_START: Duration = Duration::from_millis(500);

/// Why the work was cancelled.
#[derive(Clone, Copy)]
enum Cause {
    Timeout(Duration),
    Memory(usize),
    Interrupt,
}

struct State {
    /// What the main thread is doing, when that is not reasoning.
    activity: Option<String>,
    /// Once the answer is being handed over, a limit would leave half of it, or spoil a whole one.
    is_committed: bool,
    is_finished: bool,
    bar: Option<ProgressBar>,
}

static CAUSE: OnceLock<Cause> = OnceLock::new();
static STATE: Mutex<State> =
    Mutex::new(State { activity: None, is_committed: false, is_finished: false, bar: None });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn clear_progress(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    fn work(&self, phase: Phase) -> String {
        self.activity.clone().unwrap_or_else(|| match phase {
            Phase::Loading => "reading the question".to_owned(),
            _ => phase.to_string(),
        })
    }

    fn show_progress(&mut self, monitor: &Monitor, elapsed: Duration) {
        let progress = monitor.progress();
        let (work, is_counted) =
            (self.work(progress.phase), self.activity.is_none() && progress.total > 0);
        let template = if is_counted {
            "{elapsed:>4} {msg} {wide_bar} {pos}/{len}"
        } else {
            "{elapsed:>4} {wide_msg}"
        };
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(0).with_elapsed(elapsed));
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        bar.update(|state| {
            state.set_len(progress.total);
            state.set_pos(progress.done);
        });
        bar.set_message(render::harmless(&work).into_owned());
    }
}

pub fn start(options: &Options, monitor: &Monitor) -> Result<(), Failure> {
    let (timeout, memory_limit) = (options.timeout, options.memory_limit);
    if memory_limit.is_some() && memory_stats::memory_stats().is_none() {
        return Err(Failure::Usage("--memory-limit cannot be enforced on this system".to_owned()));
    }
    let interrupted = monitor.clone();
    signals::listen(move || stop(Cause::Interrupt, &interrupted)).map_err(no_thread)?;
    let shows_progress = !options.quiet && io::stderr().is_terminal();
    if timeout.is_none() && memory_limit.is_none() && !shows_progress {
        return Ok(());
    }
    let (monitor, start) = (monitor.clone(), Instant::now());
    let watch = move || loop {
        let used = || memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
        if let Some(limit) = timeout.filter(|&limit| start.elapsed() >= limit) {
            return stop(Cause::Timeout(limit), &monitor);
        } else if let Some(limit) = memory_limit.filter(|&limit| used() > limit) {
            return stop(Cause::Memory(limit), &monitor);
        }
        let mut state = state();
        if shows_progress
            && start.elapsed() > QUIET_START
            && !state.is_committed
            && !state.is_finished
        {
            state.show_progress(&monitor, start.elapsed());
        }
        drop(state);
        thread::sleep(TICK);
    };
    thread::Builder::new().spawn(watch).map(drop).map_err(no_thread)
}

fn no_thread(error: io::Error) -> Failure {
    Failure::Limit(format!("cannot start a thread: {error}"))
}

fn stop(cause: Cause, monitor: &Monitor) {
    let _ = CAUSE.set(cause);
    monitor.cancel();
    // Memory can grow by much in the time that a time-out allows.
    thread::sleep(if matches!(cause, Cause::Memory(_)) { TICK } else { GRACE });
    let mut state = state();
    if state.is_finished || state.is_committed && !matches!(cause, Cause::Interrupt) {
        return;
    }
    state.clear_progress();
    let code = cause.failure(state.work(monitor.progress().phase)).report();
    signals::end_if_interrupted();
    let _no_file = output::abandon();
    std::process::exit(code.into());
}

impl Cause {
    fn failure(self, work: String) -> Failure {
        match self {
            Cause::Timeout(limit) => {
                Failure::Limit(format!("timed out after {} s while {work}", limit.as_secs_f64()))
            }
            Cause::Memory(limit) => Failure::Limit(format!(
                "passed the memory limit of {} MiB while {work}",
                limit >> 20
            )),
            Cause::Interrupt => Failure::Interrupted(work),
        }
    }
}

/// The failure of work that was cancelled in this phase. `detail` follows the phase's name.
pub fn failure(phase: Phase, detail: &str) -> Failure {
    CAUSE.get().unwrap_or(&Cause::Interrupt).failure(state().work(phase) + detail)
}

/// Says what the main thread does from now on; nothing while it reasons.
pub fn set_activity(activity: Option<String>) {
    state().activity = activity;
}

/// From now on only a signal ends the run.
pub fn commit() {
    let mut state = state();
    state.is_committed = true;
    state.clear_progress();
}

pub fn clear_progress() {
    state().clear_progress();
}

/// From now on only the main thread writes or exits.
pub fn finish() {
    let mut state = state();
    state.is_finished = true;
    state.clear_progress();
}
