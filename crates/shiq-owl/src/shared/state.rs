//! The base, the workers and the prepared answers, and how threads take turns with them.
//!
//! Every wait polls the monitor, so a call that is held up by another can still be ended. A worker
//! has the base's ids for all that the base names: one that cannot keep them in an update is dropped.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{
    Arc, Mutex, MutexGuard, OnceLock, PoisonError, RwLock, RwLockReadGuard, TryLockError,
    TryLockResult,
};
use std::time::Duration;

use shiq_core::Monitor;

use super::Property;
use super::classes::Classes;
use super::individuals::{Order, Types};
use super::taxonomy::Taxonomy;
use crate::input::Document;
use crate::question::Purpose;
use crate::translate::SetAside;
use crate::{Error, Omission, Ontology};

const PAUSE: Duration = Duration::from_micros(200);

pub struct Shared {
    state: RwLock<State>,
    /// New questions let these go first.
    waiting_updates: AtomicUsize,
}

pub struct State {
    pub base: Ontology,
    idle: Mutex<Vec<Ontology>>,
    /// What questions have set aside, the base's own included.
    set_aside: Mutex<SetAside>,
    pub order: Mutex<Order>,
    pub prepared: Prepared,
    /// The last class hierarchy, which an update of the data often leaves as it is.
    pub former_classes: Option<Arc<Classes>>,
}

#[derive(Default)]
pub struct Prepared {
    is_consistent: Once<bool>,
    pub classes: Once<Arc<Classes>>,
    pub types: Once<Types>,
    /// How many questions for types have come before those were ready.
    pub typed_singly: AtomicUsize,
    pub object_properties: Once<Taxonomy<Property>>,
    pub data_properties: Once<Taxonomy<Property>>,
}

/// A value that the first thread to need it computes, while the others wait.
pub struct Once<T> {
    value: OnceLock<T>,
    turn: Mutex<()>,
}

/// One question's hold on the ontology.
pub struct Asking<'a> {
    pub state: RwLockReadGuard<'a, State>,
    monitor: &'a Monitor,
}

/// No lock guards a change that a panic could leave half made, so poison means nothing.
fn acquired<T>(attempt: TryLockResult<T>) -> Option<T> {
    match attempt {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn wait<T>(monitor: &Monitor, mut attempt: impl FnMut() -> Option<T>) -> Result<T, Error> {
    loop {
        monitor.check()?;
        match attempt() {
            Some(value) => return Ok(value),
            None => std::thread::sleep(PAUSE),
        }
    }
}

/// A thread of `rayon`'s can start a question in the middle of another, and would then wait for itself.
fn may_be_nested() -> bool {
    rayon::current_thread_index().is_some()
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Once { value: OnceLock::new(), turn: Mutex::new(()) }
    }
}

impl<T> Once<T> {
    pub fn is_ready(&self) -> bool {
        self.value.get().is_some()
    }

    pub fn get(
        &self,
        asking: &Asking,
        make: impl FnOnce() -> Result<T, Error>,
    ) -> Result<&T, Error> {
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let _turn = wait(asking.monitor, || {
            let turn = acquired(self.turn.try_lock());
            (turn.is_some() || may_be_nested()).then_some(turn)
        })?;
        match self.value.get() {
            Some(value) => Ok(value),
            None => make().map(|value| self.value.get_or_init(|| value)),
        }
    }
}

impl Shared {
    pub fn new(mut ontology: Ontology) -> Self {
        ontology.documents.push(Document::named("the added axioms"));
        ontology.data_properties();
        let state = State {
            base: ontology.copy(),
            set_aside: Mutex::new(ontology.set_aside.clone()),
            idle: Mutex::new(vec![ontology]),
            order: Mutex::default(),
            prepared: Prepared::default(),
            former_classes: None,
        };
        Shared { state: RwLock::new(state), waiting_updates: AtomicUsize::new(0) }
    }

    pub fn ask<'a>(&'a self, monitor: &'a Monitor) -> Result<Asking<'a>, Error> {
        let state = wait(monitor, || {
            let may_start = self.waiting_updates.load(SeqCst) == 0 || may_be_nested();
            may_start.then(|| acquired(self.state.try_read()))?
        })?;
        Ok(Asking { state, monitor })
    }

    pub fn update(
        &self,
        monitor: &Monitor,
        change: impl FnOnce(&mut State) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.waiting_updates.fetch_add(1, SeqCst);
        let state = wait(monitor, || acquired(self.state.try_write()));
        self.waiting_updates.fetch_sub(1, SeqCst);
        let mut state = state?;
        state.base.set_monitor(monitor.clone());
        change(&mut state)?;
        let former = std::mem::take(&mut state.prepared).classes.value.into_inner();
        state.former_classes = former.or(state.former_classes.take());
        Ok(())
    }
}

impl State {
    pub fn add(&mut self, text: &str) -> Result<(), Error> {
        let axioms = self.base.read_axioms(text, Purpose::Addition)?;
        let individuals = self.base.signature.individuals.len();
        if !self.base.add_assertions(&axioms) {
            return self.base.add_axioms(&axioms).map(|()| self.start_afresh());
        }
        // They are taken out first, so that a panic leaves none behind that lacks the axioms.
        let mut workers = std::mem::take(&mut *lock(&self.idle));
        workers.retain_mut(|worker| {
            worker.set_monitor(self.base.monitor.clone());
            worker.signature.individuals.len() == individuals
                && (worker.read_axioms(text, Purpose::Addition))
                    .is_ok_and(|axioms| worker.add_assertions(&axioms))
        });
        *lock(&self.idle) = workers;
        Ok(())
    }

    pub fn remove(&mut self, text: &str) -> Result<(), Error> {
        let axioms = self.base.read_axioms(text, Purpose::Removal)?;
        self.base.remove_axioms(&axioms).map(|()| self.start_afresh())
    }

    fn start_afresh(&mut self) {
        (self.idle, self.order) = Default::default();
        *lock(&self.set_aside) = self.base.set_aside.clone();
    }
}

impl Asking<'_> {
    pub fn base(&self) -> &Ontology {
        &self.state.base
    }

    /// Puts a question to a worker.
    pub fn work<T>(&self, ask: impl FnOnce(&mut Ontology) -> Result<T, Error>) -> Result<T, Error> {
        let idle = lock(&self.state.idle).pop();
        let mut worker = idle.unwrap_or_else(|| self.base().copy());
        worker.set_monitor(self.monitor.clone());
        let before = worker.set_aside.len();
        let answer = ask(&mut worker);
        if worker.set_aside.len() > before {
            // It would refuse every later question about values.
            if !worker.is_approximate {
                return answer;
            }
            let mut all = lock(&self.state.set_aside);
            all.extend(worker.set_aside.iter().cloned());
            crate::translate::tidy(&mut all);
        }
        lock(&self.state.idle).push(worker);
        answer
    }

    pub fn omissions(&self, examples: usize) -> Vec<Omission> {
        self.base().describe_omissions(
            &self.base().axioms,
            &lock(&self.state.set_aside),
            0,
            examples,
        )
    }

    pub fn is_consistent(&self) -> Result<bool, Error> {
        let check = || self.work(|ontology| Ok(ontology.reasoner.is_consistent()?));
        self.state.prepared.is_consistent.get(self, check).copied()
    }

    pub fn require_consistent(&self) -> Result<(), Error> {
        if self.is_consistent()? { Ok(()) } else { Err(shiq_core::Error::Inconsistent.into()) }
    }
}
