//! Questions about what would hold if something more were so.
//!
//! A supposition about individuals is one local test. One that changes the schema, or brings in new
//! names, takes a reasoner of its own. These items are for `shiq-owl`, and are not part of the stable
//! interface.

use super::{Reasoner, Session};
use crate::tableau::Tableau;
use crate::{AxiomId, Concept, Error, Individual, KnowledgeBase, Model, Role};

/// Something that is taken to hold for one question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Supposition {
    /// `a : C`.
    Member(Individual, Concept),
    /// `(a, b) : R`.
    Related(Individual, Role, Individual),
    /// `a = b`.
    Same(Individual, Individual),
    /// `C ⊑ ⊥`.
    Empty(Concept),
}

impl Supposition {
    pub(crate) fn individuals(&self) -> impl Iterator<Item = Individual> + use<> {
        let individuals = match *self {
            Supposition::Member(a, _) => [Some(a), None],
            Supposition::Related(a, _, b) | Supposition::Same(a, b) => [Some(a), Some(b)],
            Supposition::Empty(_) => [None, None],
        };
        individuals.into_iter().flatten()
    }
}

#[doc(hidden)]
impl AxiomId {
    /// The id of a statement that is only supposed.
    pub const SUPPOSED: AxiomId = AxiomId(u32::MAX);
}

#[doc(hidden)]
impl Reasoner {
    /// Whether there is a model in which the suppositions hold too.
    pub fn is_possible(&mut self, suppositions: &[Supposition]) -> Result<bool, Error> {
        self.test_supposing(suppositions, |tableau| {
            tableau.suppose(suppositions);
            tableau.is_satisfiable()
        })
    }

    /// Part of such a model, if there is one. Element 0 is the first individual that is named, or
    /// any element if none is.
    pub fn example_supposing(
        &mut self,
        suppositions: &[Supposition],
    ) -> Result<Option<Model>, Error> {
        self.test_supposing(suppositions, |tableau| {
            let mut roots = tableau.suppose(suppositions);
            if roots.is_empty() {
                roots.push(tableau.add_root(Concept::TOP));
            }
            tableau.example(&roots)
        })
    }

    /// Whether no model takes the two to be one.
    pub fn are_different(&mut self, a: Individual, b: Individual) -> Result<bool, Error> {
        Ok(!self.is_possible(&[Supposition::Same(a, b)])?)
    }

    /// Whether `concept` has an instance in every model in which the assertions hold too.
    pub fn is_inhabited(
        &mut self,
        concept: Concept,
        assertions: &[(Individual, Concept)],
    ) -> Result<bool, Error> {
        let given = assertions.iter().map(|&(a, marker)| Supposition::Member(a, marker));
        // An instance among the individuals shows with no new reasoner.
        let likely = assertions.chunk_by(|a, b| a.1 == b.1).min_by_key(|marked| marked.len());
        let has_witness = match likely {
            Some(likely) => {
                let denials = likely.iter().map(|&(a, _)| Supposition::Member(a, !concept));
                !self.is_possible(&Vec::from_iter(denials.chain(given.clone())))?
            }
            None => !self.instances(concept)?.is_empty(),
        };
        Ok(has_witness
            || !self.is_possible(&Vec::from_iter(given.chain([Supposition::Empty(concept)])))?)
    }

    /// A reasoner over this knowledge base with what `add` adds to it. Every id made so far is valid
    /// there. It shares the monitor, and none of the work.
    pub fn extended(&self, add: impl FnOnce(&mut KnowledgeBase)) -> Reasoner {
        let mut knowledge = self.to_knowledge_base();
        add(&mut knowledge);
        Reasoner { tuning: self.tuning, ..Reasoner::with_monitor(knowledge, self.monitor.clone()) }
    }

    /// Hands `test` an empty forest under the supposed schema. The default answer stands for having
    /// no model.
    fn test_supposing<T: Default>(
        &mut self,
        suppositions: &[Supposition],
        test: impl Fn(&mut Tableau) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (mut asked, mut empty) = (Vec::new(), Vec::new());
        for &supposition in suppositions {
            match supposition {
                Supposition::Member(_, concept) => asked.push(concept),
                Supposition::Empty(concept) => empty.push(concept),
                // The rules must be ready for such an edge.
                Supposition::Related(_, role, _) => {
                    asked.push(self.concepts().some(role, Concept::TOP))
                }
                Supposition::Same(..) => {}
            }
        }
        let run = |reasoner: &mut Reasoner| {
            let Session { concepts, engine, data, .. } = reasoner.session(&asked)?;
            test(&mut engine.tableau(concepts, Some(&data.surroundings())))
        };
        if empty.is_empty() {
            return self.under_rules(run);
        }
        self.session(&[])?;
        let mut extended = self.extended(|knowledge| {
            empty
                .iter()
                .for_each(|&c| knowledge.add_inclusion(c, Concept::BOTTOM, AxiomId::SUPPOSED));
        });
        if extended.is_consistent()? { extended.under_rules(run) } else { Ok(T::default()) }
    }
}
