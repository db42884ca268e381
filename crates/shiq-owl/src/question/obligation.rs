//! The questions to the reasoner that an entailment reduces to.

use shiq_core::{Concept, Error, Individual, Reasoner, Role, Supposition};

/// Something that must follow for a conclusion to follow.
pub enum Obligation {
    Subsumed(Concept, Concept),
    SubRole(Role, Role),
    Related(Individual, Role, Individual),
    Unrelated(Individual, Role, Individual),
    Different(Vec<Individual>),
    /// These assertions cannot all hold.
    Refuted(Vec<(Individual, Concept)>),
    /// Given the assertions, the concept has an instance in every model.
    Inhabited(Concept, Vec<(Individual, Concept)>),
}

impl Obligation {
    /// Whether it holds in a knowledge base that is consistent.
    pub fn holds(&self, reasoner: &mut Reasoner) -> Result<bool, Error> {
        match *self {
            Obligation::Subsumed(sub, sup) => reasoner.is_subsumed(sub, sup),
            Obligation::SubRole(sub, sup) => reasoner.is_subrole(sub, sup),
            Obligation::Related(a, role, b) => reasoner.is_related(a, role, b),
            Obligation::Refuted(ref assertions) => Ok(!reasoner.is_consistent_with(assertions)?),
            Obligation::Unrelated(a, role, b) => {
                Ok(!reasoner.is_possible(&[Supposition::Related(a, role, b)])?)
            }
            Obligation::Inhabited(concept, ref markers) => reasoner.is_inhabited(concept, markers),
            Obligation::Different(ref individuals) => {
                for (position, &a) in individuals.iter().enumerate() {
                    for &b in &individuals[..position] {
                        if !reasoner.are_different(a, b)? {
                            return Ok(false);
                        }
                    }
                }
                Ok(true)
            }
        }
    }
}
