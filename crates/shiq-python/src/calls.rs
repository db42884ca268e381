//! Running a call on another thread, while the caller's waits for it or for Ctrl-C.
//!
//! Python runs its signal handlers only on its main thread, and gives no promise of a deep stack.

use std::cell::RefCell;
use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{io, process, thread};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};
use shiq_cli::STACK_BYTES;
use shiq_owl::Error;
use shiq_owl::shiq_core::Monitor;

use crate::{errors, warnings};

const TICK: Duration = Duration::from_millis(20);

/// How long an interrupted call is waited for. One that reads a stalled pipe may never end.
const GRACE: Duration = Duration::from_secs(2);

/// A thread that runs calls one after another, and ends when this is dropped.
struct Worker {
    /// A forked process has this, but not the thread.
    process: u32,
    jobs: Sender<Box<dyn FnOnce() + Send>>,
}

thread_local! {
    /// The worker of each Python thread, between calls. To start one costs more than most calls do.
    static IDLE: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

impl Worker {
    fn idle_or_new() -> io::Result<Worker> {
        match IDLE.take() {
            Some(worker) if worker.process == process::id() => return Ok(worker),
            // Its channel may have been locked at the fork.
            inherited => std::mem::forget(inherited),
        }
        let (jobs, queue) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(|| queue.into_iter().for_each(|job| job()))?;
        Ok(Worker { process: process::id(), jobs })
    }
}

fn monitor(timeout: Option<f64>) -> PyResult<Monitor> {
    match timeout {
        Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
            Err(PyValueError::new_err("the timeout must be a number of seconds, and not negative"))
        }
        _ => Ok(timeout
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .map_or_else(Monitor::new, Monitor::with_timeout)),
    }
}

/// Gives the work threads to share out its tests among. A forked process lacks those of its parent.
fn with_pool<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, ThreadPoolBuildError> {
    static OWNER: OnceLock<Option<u32>> = OnceLock::new();
    let builder = || ThreadPoolBuilder::new().stack_size(STACK_BYTES);
    match *OWNER.get_or_init(|| builder().build_global().ok().map(|()| process::id())) {
        Some(owner) if owner == process::id() => Ok(work()),
        _ => Ok(builder().build()?.install(work)),
    }
}

pub fn call<T: Send + 'static>(
    py: Python,
    timeout: Option<f64>,
    work: impl FnOnce(Monitor) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (monitor, (sender, mut receiver)) = (monitor(timeout)?, mpsc::channel());
    let own = monitor.clone();
    warnings::listen();
    let worker = Worker::idle_or_new()?;
    // A job that is not taken drops its sender, which shows below.
    _ = worker.jobs.send(Box::new(move || _ = sender.send(with_pool(|| work(own)))));
    let outcome = loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TICK)) {
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("shiq failed on a fault of its own"));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(interrupt) = py.check_signals() {
            monitor.cancel();
            py.detach(move || _ = receiver.recv_timeout(GRACE));
            return Err(interrupt);
        }
    };
    IDLE.set(Some(worker));
    warnings::forward(py)?;
    let unstarted = |error| PyRuntimeError::new_err(format!("cannot start the threads: {error}"));
    outcome.map_err(unstarted)?.map_err(|error| errors::exception(py, &error))
}
