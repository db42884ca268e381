//! The tests that an entailment reduces to.

use shiq_core::{AxiomId, Concept, Error, Individual, KnowledgeBase, Monitor, Reasoner, Role};

/// The id of a statement that is supposed for one test.
pub const SUPPOSED: AxiomId = AxiomId(u32::MAX);

pub enum Goal {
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

impl Goal {
    /// Whether it holds in a knowledge base that is consistent.
    pub fn holds(&self, reasoner: &mut Reasoner, monitor: &Monitor) -> Result<bool, Error> {
        let refutes = |reasoner: &Reasoner, suppose: &dyn Fn(&mut KnowledgeBase)| {
            let mut kb = reasoner.to_knowledge_base();
            suppose(&mut kb);
            Reasoner::with_monitor(kb, monitor.clone())
                .is_consistent()
                .map(|consistent| !consistent)
        };
        match *self {
            Goal::Subsumed(sub, sup) => reasoner.is_subsumed(sub, sup),
            Goal::SubRole(sub, sup) => reasoner.is_subrole(sub, sup),
            Goal::Related(a, role, b) => reasoner.is_related(a, role, b),
            Goal::Refuted(ref assertions) => Ok(!reasoner.is_consistent_with(assertions)?),
            Goal::Unrelated(a, role, b) => {
                refutes(reasoner, &|kb| kb.assert_role(a, role, b, SUPPOSED))
            }
            Goal::Inhabited(concept, ref markers) => Ok(has_witness(reasoner, concept, markers)?
                || refutes(reasoner, &|kb| {
                    kb.add_inclusion(concept, Concept::BOTTOM, SUPPOSED);
                    markers.iter().for_each(|&(a, mark)| kb.assert_concept(a, mark, SUPPOSED));
                })?),
            Goal::Different(ref individuals) => {
                for (position, &a) in individuals.iter().enumerate() {
                    for &b in &individuals[..position] {
                        if !refutes(reasoner, &|kb| kb.assert_same(&[a, b], SUPPOSED))? {
                            return Ok(false);
                        }
                    }
                }
                Ok(true)
            }
        }
    }
}

/// Whether some individual must be in the concept, as far as that shows with no copy of the data.
fn has_witness(
    reasoner: &mut Reasoner,
    concept: Concept,
    markers: &[(Individual, Concept)],
) -> Result<bool, Error> {
    let Some(likely) = markers.chunk_by(|a, b| a.1 == b.1).min_by_key(|marked| marked.len()) else {
        return Ok(!reasoner.instances(concept)?.is_empty());
    };
    let denials = likely.iter().map(|&(individual, _)| (individual, !concept));
    Ok(!reasoner.is_consistent_with(&Vec::from_iter(denials.chain(markers.iter().copied())))?)
}
