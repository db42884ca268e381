//! A reasoner over only the part of the schema that some concepts lead to.

use rustc_hash::FxHashSet;

use super::locality::{Circuit, Module};
use super::renumbering::Renumbering;
use crate::knowledge_base::Statement;
use crate::{Concept, Error, Reasoner};

impl Reasoner {
    /// A smaller reasoner with a copy of each concept, which is satisfiable there just if it is here. None if
    /// that would save nothing, as this one can be asked without compiling again, or if a nominal leads to the data.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn narrowed_to(
        &mut self,
        concepts: &[Concept],
    ) -> Result<Option<(Reasoner, Vec<Concept>)>, Error> {
        if !self
            .knowledge
            .schema
            .iter()
            .any(|statement| matches!(statement.0, Statement::Chain(..)))
        {
            return Ok(None);
        } else if !self.is_consistent()? {
            return Err(Error::Inconsistent);
        }
        let knowledge = &*Reasoner::stated(&self.knowledge, &self.grounding);
        let circuit = Circuit::new(knowledge);
        let (mut module, mut copy) =
            (Module::new(knowledge, &circuit), Renumbering::new(knowledge));
        module.admit_concepts(concepts);
        let mut copied = FxHashSet::default();
        while let Some(entry) = module.woken.pop() {
            if copied.insert(entry) {
                module.admit(entry);
                copy.statement(entry);
            }
        }
        let copies = concepts.iter().map(|&concept| copy.concept(concept)).collect();
        let is_apart = copy.individuals.is_empty() && copy.target.irregular_chains().is_empty();
        Ok(is_apart.then(|| (Reasoner::with_monitor(copy.target, self.monitor.muted()), copies)))
    }
}
