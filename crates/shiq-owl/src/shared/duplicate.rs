//! A second ontology with the same axioms, for a binding that must take names that the first lacks.

use super::SharedOntology;
use crate::Error;

impl SharedOntology {
    /// An ontology that shares nothing with this one, and has done no work.
    #[doc(hidden)]
    pub fn duplicate(&self) -> Result<SharedOntology, Error> {
        Ok(SharedOntology::new(self.ask()?.base().copy()))
    }
}
