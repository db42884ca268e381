//! Passing the library's warnings on to Python's `logging`.
//!
//! They are queued, since they arise on threads that must not wait for the interpreter.

use std::sync::{Mutex, MutexGuard, PoisonError};

use log::{Level, LevelFilter, Log, Metadata, Record};
use pyo3::prelude::*;

struct Queue(Mutex<Vec<String>>);

static QUEUE: Queue = Queue(Mutex::new(Vec::new()));

impl Queue {
    fn messages(&self) -> MutexGuard<'_, Vec<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Log for Queue {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= Level::Warn && metadata.target().starts_with("shiq")
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            self.messages().push(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

/// It is not done on import, because the command has a logger of its own.
pub fn listen() {
    if log::set_logger(&QUEUE).is_ok() {
        log::set_max_level(LevelFilter::Warn);
    }
}

pub fn forward(py: Python) -> PyResult<()> {
    let messages = std::mem::take(&mut *QUEUE.messages());
    for message in messages {
        let logger = py.import("logging")?.call_method1("getLogger", ("shiq",))?;
        logger.call_method1("warning", ("%s", message))?;
    }
    Ok(())
}
