//! The order in which a justification reads as an argument.
//!
//! It starts from the claim's subject and goes depth first, so that one line of thought ends before
//! the next begins. A schema axiom is due when the names that it needs have come up, which is when
//! it stops being local.

use rustc_hash::FxHashSet;

use super::Problem;
use super::index::Entry;
use super::locality::Module;
use crate::concept::Shape;
use crate::{AxiomId, Concept, Individual};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Topic {
    Axiom(AxiomId),
    Individual(Individual),
    Concept(Concept),
}

/// All the axioms of the problem.
pub(super) fn order(problem: Problem) -> Vec<AxiomId> {
    let Problem { knowledge, index, focus } = problem;
    let topic = |entry: &Entry| Topic::Axiom(entry.axiom(knowledge));
    let mut module = Module::new(knowledge, &index.circuit);
    // In `C ⊓ ¬D`, the subject is `C`.
    let mut conjuncts = match knowledge.concepts.shape(focus.concept()) {
        Shape::And(parts) => parts.to_vec(),
        _ => vec![focus.concept()],
    };
    conjuncts.sort_by_key(|part| part.is_complement());

    let mut agenda: Vec<Topic> = (focus.individuals().map(Topic::Individual))
        .chain(conjuncts.into_iter().map(Topic::Concept))
        .chain(module.woken.drain(..).map(|entry| topic(&entry)))
        .chain(index.axioms().map(Topic::Axiom))
        .rev()
        .collect();
    let mut raised = FxHashSet::default();
    let mut argument = Vec::new();
    while let Some(next) = agenda.pop() {
        if !raised.insert(next) {
            continue;
        }
        match next {
            Topic::Individual(a) => agenda.extend(index.about(a).iter().rev().map(topic)),
            Topic::Concept(concept) => module.admit_concepts(&[concept]),
            Topic::Axiom(axiom) => {
                argument.extend((axiom != AxiomId::SUPPOSED).then_some(axiom));
                for entry in index.statements(axiom) {
                    module.admit(entry);
                    agenda.extend(entry.individuals(knowledge).rev().map(Topic::Individual));
                }
            }
        }
        agenda.extend(module.woken.drain(..).rev().map(|entry| topic(&entry)));
    }
    argument
}
