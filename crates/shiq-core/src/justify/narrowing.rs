//! Reasoners over only a part of the knowledge base, such as what some concepts lead to.

use rustc_hash::FxHashSet;

use super::excerpt::Excerpt;
use super::locality::{Circuit, Module};
use super::relevance::Relevance;
use super::renumbering::Renumbering;
use super::{Claim, Focus, Index, Problem};
use crate::knowledge_base::Statement;
use crate::{AxiomId, Concept, Error, Reasoner};

impl Reasoner {
    /// Axioms that include every justification of the emptiness of each of these concept names. The
    /// knowledge base must be consistent.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn module(&mut self, names: &[Concept]) -> Vec<AxiomId> {
        let claim = Claim::Unsatisfiable(self.concepts().or(names.iter().copied()));
        let mut axioms: Vec<_> =
            self.with_problem(claim, |problem| Relevance::new(problem, &[]).collect());
        axioms.retain(|&axiom| axiom != AxiomId::SUPPOSED);
        axioms
    }

    /// A reasoner over only these axioms, which keep their ids, with a copy of each concept.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn restricted_to(
        &mut self,
        axioms: impl IntoIterator<Item = AxiomId>,
        concepts: &[Concept],
    ) -> (Reasoner, Vec<Concept>) {
        let (excerpt, copies) = self.with_problem(Claim::Inconsistent, |problem| {
            let mut copy = Renumbering::new(problem.knowledge);
            let copies = concepts.iter().map(|&concept| copy.concept(concept)).collect();
            (Excerpt::continuing(copy, problem, axioms), copies)
        });
        (Reasoner::with_monitor(excerpt.knowledge, self.monitor.muted()), copies)
    }

    fn with_problem<T>(&mut self, claim: Claim, work: impl FnOnce(Problem) -> T) -> T {
        let knowledge = &*Reasoner::stated(&self.knowledge, &self.grounding);
        let index = self.justifier.get_or_insert_with(|| Index::new(knowledge));
        work(Problem {
            knowledge,
            index,
            focus: &Focus { claim, site: Vec::new(), anywhere: false },
        })
    }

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
