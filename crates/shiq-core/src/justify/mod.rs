//! Justifications: minimal sets of axioms from which a claim follows.
//!
//! The reasoner is used as a black box, on excerpts of the knowledge base that are renumbered so
//! that a test costs only the excerpt's size. [`search`] grows an excerpt outwards from the claim
//! until it suffices and then cuts it down, [`hitting_sets`] steers that search to further
//! justifications, and [`argument`] puts each in order. Only tests decide what is sufficient, so
//! the heuristics can cost time but cannot make a result wrong.

mod argument;
mod excerpt;
mod firings;
mod hitting_sets;
mod index;
mod locality;
mod narrowing;
mod relevance;
mod renumbering;
mod search;

pub(crate) use index::Index;

use crate::{AxiomId, Concept, Error, Individual, KnowledgeBase, Phase, Reasoner};

/// Something that may follow from a knowledge base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// There is no model.
    Inconsistent,
    /// The concept has no instance. For `C ⊑ D`, claim this of `C ⊓ ¬D`.
    Unsatisfiable(Concept),
    /// The individual is an instance of the concept.
    Instance(Individual, Concept),
}

/// A claim, and where to look for its reasons.
#[derive(Clone, Debug)]
struct Focus {
    claim: Claim,
    /// Individuals at or near the clash.
    site: Vec<Individual>,
    /// The knowledge base is inconsistent, so data that the claim does not lead to may matter.
    anywhere: bool,
}

impl Focus {
    /// The individuals to start from.
    fn individuals(&self) -> impl DoubleEndedIterator<Item = Individual> {
        let subject = match self.claim {
            Claim::Instance(a, _) => Some(a),
            _ => None,
        };
        subject.into_iter().chain(self.site.iter().copied())
    }

    fn concept(&self) -> Concept {
        match self.claim {
            Claim::Inconsistent => Concept::TOP,
            Claim::Unsatisfiable(concept) | Claim::Instance(_, concept) => concept,
        }
    }
}

/// A focus in the ids of an indexed knowledge base.
#[derive(Clone, Copy)]
struct Problem<'a> {
    knowledge: &'a KnowledgeBase,
    index: &'a Index,
    focus: &'a Focus,
}

impl Reasoner {
    /// Up to `max` minimal sets of axioms from which the claim follows, and at least one; or none if
    /// it does not.
    ///
    /// Each is in an order that reads as an argument, starting from the claim's subject. A claim
    /// that needs no axiom has one justification, the empty one. Every claim follows from an
    /// inconsistent knowledge base.
    ///
    /// ```
    /// use shiq_core::{AxiomId, Claim, KnowledgeBase, Reasoner};
    ///
    /// let mut kb = KnowledgeBase::new();
    /// let [cat, pet, animal] = [(); 3].map(|()| kb.concepts().fresh_name());
    /// let tom = kb.add_individual();
    /// kb.add_inclusion(cat, animal, AxiomId(0));
    /// kb.add_inclusion(cat, pet, AxiomId(1));
    /// kb.assert_concept(tom, cat, AxiomId(2));
    ///
    /// let why = Reasoner::new(kb).justify(Claim::Instance(tom, animal), 5)?;
    /// assert_eq!(why, [[AxiomId(2), AxiomId(0)]]);
    /// # Ok::<(), shiq_core::Error>(())
    /// ```
    pub fn justify(&mut self, claim: Claim, max: usize) -> Result<Vec<Vec<AxiomId>>, Error> {
        let anywhere = !self.is_consistent()?;
        let follows = anywhere
            || match claim {
                Claim::Inconsistent => false,
                Claim::Unsatisfiable(concept) => !self.is_satisfiable(concept)?,
                Claim::Instance(a, concept) => self.is_instance(a, concept)?,
            };
        if !follows {
            return Ok(Vec::new());
        }
        let site = if anywhere { self.conflict_site()? } else { Vec::new() };
        let _timer = self.monitor.begin(Phase::Explaining, 0);
        let (knowledge, monitor) =
            (&*Reasoner::stated(&self.knowledge, &self.grounding), &self.monitor);
        let index = self.justifier.get_or_insert_with(|| Index::new(knowledge));
        let problem = Problem { knowledge, index, focus: &Focus { claim, site, anywhere } };
        hitting_sets::enumerate(max.max(1), monitor, |excluded| {
            search::justify(problem, excluded, monitor)
        })
    }
}
