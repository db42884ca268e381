//! Questions by name, from any thread.
//!
//! The *base* is the ontology as it is stated. It never reasons, so any number of threads can read
//! its names or copy it. A question that needs a search borrows a *worker*: a copy whose reasoner
//! keeps its work for the next question. There are as many as have ever been busy at once. The
//! hierarchies and the types are computed once, and then read by all with no worker.

mod classes;
mod duplicate;
mod individuals;
mod properties;
mod state;
mod taxonomy;

use std::fmt;
use std::sync::Arc;

use shiq_core::Monitor;

pub use self::classes::Classes;
pub use self::properties::{Property, data_hierarchy, object_hierarchy, subjects};
use self::state::{Asking, Shared};
pub use self::taxonomy::{Direction, Taxonomy};
use crate::question::Purpose;
use crate::{Answers, Error, Justification, Materializer, Omission, Ontology, Query};

/// An ontology that answers by name, to many threads at once, and whose axioms can change. Its
/// clones are handles on the same ontology.
///
/// ```
/// use shiq_owl::{Loader, SharedOntology};
///
/// let text = "Prefix(:=<urn:pets:>) Ontology(SubClassOf(:Cat :Pet) ObjectPropertyRange(:owns :Pet))";
/// let pets = SharedOntology::new(Loader::new().load_bytes("pets.ofn", text)?);
/// assert_eq!(pets.superclasses("Cat", true)?, [["urn:pets:Pet"]]);
/// pets.add("ann owns tom")?;
/// assert_eq!(pets.instances("owns some Pet", false)?, ["urn:pets:ann"]);
/// assert!(pets.entails("tom Type Pet")?);
/// # Ok::<(), shiq_owl::Error>(())
/// ```
///
/// A name is written as in [`Ontology::class_expression`], or is a whole IRI as the answers have it.
/// A class may be an expression in Manchester syntax, whose names must be the ontology's, or in the
/// functional syntax, whose classes and properties may be new.
///
/// Answers are sorted. Those about a hierarchy are groups of equivalent entities, the top and the
/// bottom ones included, and `direct` keeps only the nearest groups. On an inconsistent ontology
/// a question fails with [`shiq_core::Error::Inconsistent`], unless it says otherwise.
#[derive(Clone)]
pub struct SharedOntology {
    shared: Arc<Shared>,
    monitor: Monitor,
}

impl fmt::Debug for SharedOntology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SharedOntology").finish_non_exhaustive()
    }
}

impl SharedOntology {
    /// Takes over the ontology, with any work that its reasoner has done. The handle has no time
    /// limit, whatever the loader had.
    pub fn new(ontology: Ontology) -> Self {
        SharedOntology { shared: Arc::new(Shared::new(ontology)), monitor: Monitor::new() }
    }

    /// A handle whose calls report to this monitor, and end when it says so. Other handles go on.
    ///
    /// ```
    /// use std::time::Duration;
    /// use shiq_owl::{Loader, SharedOntology, shiq_core::Monitor};
    ///
    /// let ontology = SharedOntology::new(Loader::new().load_bytes("empty.ofn", "Ontology()")?);
    /// let hurried = ontology.with_monitor(Monitor::with_timeout(Duration::ZERO));
    /// assert!(hurried.is_consistent().is_err());
    /// assert!(ontology.is_consistent()?);
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn with_monitor(&self, monitor: Monitor) -> Self {
        SharedOntology { shared: self.shared.clone(), monitor }
    }

    /// What [`Loader::approximate`](crate::Loader::approximate) has set aside, with up to `examples`
    /// examples for each reason. The answers so far are complete if this is empty. A question can
    /// add to it, by making the value of an ill-formed literal matter.
    pub fn omissions(&self, examples: usize) -> Result<Vec<Omission>, Error> {
        Ok(self.ask()?.omissions(examples))
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self) -> Result<bool, Error> {
        self.ask()?.is_consistent()
    }

    /// Whether the axioms follow: one in Manchester syntax, such as `Cat SubClassOf Pet`, or any
    /// number in the functional syntax. Everything follows from an inconsistent ontology.
    pub fn entails(&self, axioms: &str) -> Result<bool, Error> {
        self.ask()?.work(|ontology| {
            let axioms = ontology.read_axioms(axioms, Purpose::Question)?;
            ontology.follows(axioms)
        })
    }

    /// Up to `max` justifications of one axiom and at least one, or none if it does not follow. An
    /// inconsistency is explained by `Thing SubClassOf Nothing`.
    pub fn explain(&self, axiom: &str, max: usize) -> Result<Vec<Justification>, Error> {
        self.ask()?.work(|ontology| match ontology.read_axioms(axiom, Purpose::Question)?[..] {
            [axiom] => ontology.justify_axiom(axiom, max),
            _ => Err(Error::expression("only one axiom can be explained at a time")),
        })
    }

    /// Answers a SPARQL query, as [`Ontology::query`] does.
    pub fn query(&self, query: &Query) -> Result<Answers, Error> {
        self.ask()?.work(|ontology| ontology.query(query))
    }

    /// The triples that the materializer would write.
    pub fn inferences(&self, materializer: &Materializer) -> Result<Vec<oxrdf::Triple>, Error> {
        self.ask()?.work(|ontology| materializer.infer(ontology)?.to_triples())
    }

    /// Adds axioms, written as for [`entails`](Self::entails), once the questions under way have
    /// ended. If it fails, nothing is added.
    ///
    /// In Manchester syntax an unknown name makes a new individual. A new class needs its prefix or
    /// its IRI, or a declaration such as `Class: Calzone`. A new property needs a declaration.
    pub fn add(&self, axioms: &str) -> Result<(), Error> {
        self.shared.update(&self.monitor, |state| state.add(axioms))
    }

    /// Removes axioms, written as for [`entails`](Self::entails), from every file that states them.
    /// Annotations and the order of operands do not count. If one is not stated, nothing is removed.
    pub fn remove(&self, axioms: &str) -> Result<(), Error> {
        self.shared.update(&self.monitor, |state| state.remove(axioms))
    }

    fn ask(&self) -> Result<Asking<'_>, Error> {
        self.shared.ask(&self.monitor)
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}
