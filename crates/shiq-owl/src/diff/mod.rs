//! The inferences that two versions of an ontology do not share.
//!
//! Every subsumption and type of a version follows from its *direct* ones, which are the links of
//! its hierarchy, and from its equivalences and unsatisfiable classes. So the versions agree on all
//! of them exactly if each has the other's direct ones, directly or not. Only those are tested, and
//! neither hierarchy is ever closed.

mod ancestry;
mod change;
mod comparison;

use std::sync::Arc;

use shiq_core::{Hierarchy, Realization};

use self::change::Change;
use self::comparison::Comparison;
use crate::{Error, Ontology};

/// An ontology that is classified and realized, to be compared with another.
pub struct Version<'a> {
    ontology: &'a Ontology,
    /// None if it is inconsistent.
    inferred: Option<Inferred>,
}

struct Inferred {
    hierarchy: Arc<Hierarchy>,
    realization: Arc<Realization>,
}

impl<'a> Version<'a> {
    /// Does all the reasoning that a comparison needs.
    pub fn new(ontology: &'a mut Ontology) -> Result<Self, Error> {
        let reasoner = ontology.reasoner();
        let inferred = reasoner
            .classify()
            .and_then(|hierarchy| Ok(Inferred { hierarchy, realization: reasoner.realize()? }));
        match inferred {
            Err(shiq_core::Error::Inconsistent) => Ok(Version { ontology, inferred: None }),
            inferred => Ok(Version { ontology, inferred: Some(inferred?) }),
        }
    }

    /// Whether it has a model.
    pub fn is_consistent(&self) -> bool {
        self.inferred.is_some()
    }

    /// The direct inferences of this version that do not follow in the other, by kind and then by
    /// IRI. Everything follows in an inconsistent version, and its one direct inference is that.
    pub fn changes_from(&self, other: &Version) -> Result<Vec<Change>, Error> {
        let mut changes = match (&self.inferred, &other.inferred) {
            (_, None) => Vec::new(),
            (None, Some(_)) => vec![Change::INCONSISTENT],
            (Some(own), Some(others)) => {
                Comparison::new((self.ontology, own), (other.ontology, others)).changes()?
            }
        };
        change::sort(&mut changes, self.ontology);
        Ok(changes)
    }
}

pub mod unstable {
    pub use super::Version;
    pub use super::change::{Change, ChangeKind};
}
