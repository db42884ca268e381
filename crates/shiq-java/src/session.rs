//! The state behind one Java reasoner, and the outcome of a call on it.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex};

use shiq_owl::shiq_core::{self, Monitor};
use shiq_owl::{Error, Loader, Logic, SharedOntology};

use crate::question::Asker;
use crate::threads::{self, lock};
use crate::wire::{self, Rows};

static SESSIONS: Mutex<BTreeMap<i64, Arc<Session>>> = Mutex::new(BTreeMap::new());

#[derive(Default)]
pub struct Session {
    monitor: Mutex<Monitor>,
    /// Absent before the first load, and after a failure that may have left it half changed.
    asker: Mutex<Option<Asker>>,
}

/// Why a call has no answer.
pub enum Failure {
    Reasoner(Error),
    /// The question is outside OWL 2 DL.
    Refused(String),
    /// A fault of shiq's own.
    Internal(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Reasoner(error)
    }
}

impl Session {
    pub fn open() -> i64 {
        static NEXT: AtomicI64 = AtomicI64::new(1);
        let id = NEXT.fetch_add(1, Ordering::Relaxed);
        lock(&SESSIONS).insert(id, Arc::default());
        id
    }

    pub fn close(id: i64) {
        let session = lock(&SESSIONS).remove(&id);
        session.inspect(|session| session.monitor().cancel());
    }

    /// An unknown number gets a session with no ontology, which nothing keeps.
    pub fn find(id: i64) -> Arc<Session> {
        lock(&SESSIONS).get(&id).cloned().unwrap_or_default()
    }

    pub fn monitor(&self) -> Monitor {
        lock(&self.monitor).clone()
    }

    pub fn reset(&self) {
        *lock(&self.monitor) = Monitor::new();
    }

    /// The first row has the outcome, whether an ontology is loaded, and a message.
    pub fn call(&self, request: &[u8]) -> Rows {
        let result = self.guarded(|asker| {
            let request = wire::decode(request).unwrap_or_default();
            if let (["look-up", question @ ..], Some(asker)) = (&request[..], &*asker) {
                return asker.look_up(question);
            }
            threads::run(|| perform(asker, &request, self.monitor()))
                .map_err(|cause| Failure::Internal(format!("cannot start its threads: {cause}")))?
        });
        let ((outcome, message), mut rows) = match result {
            Ok(rows) => (("answer", String::new()), rows),
            Err(failure) => (describe(failure), Rows::new()),
        };
        let state = if lock(&self.asker).is_some() { "loaded" } else { "empty" };
        rows.insert(0, vec![outcome.to_owned(), state.to_owned(), message]);
        rows
    }

    fn guarded(
        &self,
        work: impl FnOnce(&mut Option<Asker>) -> Result<Rows, Failure>,
    ) -> Result<Rows, Failure> {
        let mut asker = lock(&self.asker);
        // Whatever a panic interrupted is dropped, so nothing sees it.
        catch_unwind(AssertUnwindSafe(|| work(&mut asker))).unwrap_or_else(|panic| {
            *asker = None;
            Err(Failure::Internal(panic_message(&*panic).to_owned()))
        })
    }
}

fn perform(asker: &mut Option<Asker>, request: &[&str], monitor: Monitor) -> Result<Rows, Failure> {
    match (request, asker) {
        (&["load", document], asker) => {
            *asker = None;
            let loader = Loader::new().logic(Logic::Dl).monitor(monitor);
            let ontology = loader.load_bytes("the ontology", document)?;
            *asker = Some(Asker::new(SharedOntology::new(ontology)));
            Ok(Rows::new())
        }
        (&["add", document], Some(asker)) => asker.add(document, monitor).map(|()| Rows::new()),
        (question, Some(asker)) => asker.ask(question, monitor),
        (_, None) => Err(Failure::Internal("no ontology is loaded".to_owned())),
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic")
}

/// The outcome that `Session.java` turns into an exception, and its message.
fn describe(failure: Failure) -> (&'static str, String) {
    let error = match failure {
        Failure::Reasoner(error) => error,
        Failure::Refused(message) => return ("refused", message),
        Failure::Internal(message) => return ("internal", format!("a fault in shiq: {message}")),
    };
    let mut message = error.to_string();
    if let Error::Unsupported(omissions) | Error::UnsupportedQuestion(omissions) = &error {
        for example in omissions.iter().flat_map(|omission| &omission.examples) {
            _ = write!(message, "\n  {}", example.text);
            example.cause.iter().for_each(|cause| _ = write!(message, "\n    {cause}"));
        }
    }
    let outcome = match error {
        Error::Reasoning(shiq_core::Error::Inconsistent) => "inconsistent",
        Error::Reasoning(shiq_core::Error::Cancelled(_)) => "cancelled",
        Error::UnsupportedQuestion(_) => "refused",
        _ => "unanswered",
    };
    (outcome, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(session: &Session, request: &[&str]) -> Rows {
        session.call(&wire::encode(&vec![request.iter().map(|&word| word.into()).collect()]))
    }

    #[test]
    fn a_panic_is_an_outcome_and_the_session_loads_again() {
        let session = Session::default();
        assert_eq!(call(&session, &["load", "Ontology()"]), [["answer", "loaded", ""]]);
        let failure = session.guarded(|_| panic!("broken")).expect_err("it panics");
        assert_eq!(describe(failure), ("internal", "a fault in shiq: broken".to_owned()));
        assert_eq!(call(&session, &["consistent"])[0][..2], ["internal", "empty"]);
        call(&session, &["load", "Ontology()"]);
        assert_eq!(call(&session, &["consistent"])[1], ["true"]);
    }

    #[test]
    fn a_garbled_request_or_a_closed_session_is_an_outcome() {
        let id = Session::open();
        call(&Session::find(id), &["load", "Ontology()"]);
        for bytes in [&[][..], &[255; 4], &[0, 0, 0, 1, 0, 0, 0, 9, 1]] {
            assert_eq!(Session::find(id).call(bytes)[0][..2], ["internal", "loaded"]);
        }
        Session::close(id);
        assert_eq!(call(&Session::find(id), &["consistent"])[0][..2], ["internal", "empty"]);
    }
}
