//! Whatever is reported of an ontology holds in a model of it, also when parts are set aside.

use super::generator::{self, Random, Tree};
use super::interpretation::Interpretation;
use super::invariance::answers;
use super::load;
use super::writers::functional;
use crate::{Error, Ontology};

/// An interpretation, and axioms that it satisfies.
fn modelled(random: &mut Random, size: usize, beyond: bool) -> (Interpretation, Vec<Tree>) {
    let model = Interpretation::random(random);
    let candidates = std::iter::repeat_with(|| generator::axiom(random, beyond));
    let axioms = candidates.filter(|axiom| model.satisfies(axiom)).take(size).collect();
    (model, axioms)
}

/// Nothing if the question is refused.
fn entails(ontology: &mut Ontology, axiom: &Tree) -> Option<bool> {
    match ontology.entails_bytes("conclusion", functional(std::slice::from_ref(axiom))) {
        Err(Error::UnsupportedQuestion(_)) => None,
        answer => Some(answer.unwrap()),
    }
}

#[test]
fn approximate_answers_hold_in_a_model_of_the_whole_ontology() {
    let (mut incomplete, mut inferences) = (0, 0);
    for seed in 0..400 {
        let (model, axioms) = modelled(&mut Random(seed), 30, true);
        let text = functional(&axioms);
        let mut ontology = load(&text);
        incomplete += usize::from(!ontology.is_complete());
        for (name, class) in
            answers(&mut ontology).unwrap_or_else(|| panic!("seed {seed} is consistent:\n{text}"))
        {
            assert_eq!(
                model.sets[&*name] & !model.sets[&*class],
                0,
                "seed {seed}: {name} is not in {class}:\n{text}"
            );
            inferences += usize::from(name != class);
        }
    }
    assert!(incomplete > 350 && inferences > 1000, "{incomplete} and {inferences}");
}

#[test]
fn premises_are_entailed_and_what_a_model_refutes_is_not() {
    let (mut yes, mut no) = (0, 0);
    for seed in 0..60 {
        let mut random = Random(seed);
        let (model, axioms) = modelled(&mut random, 12, seed % 2 == 0);
        let text = functional(&axioms);
        let mut ontology = load(&text);
        for premise in &axioms {
            let answer = entails(&mut ontology, premise);
            assert_ne!(answer, Some(false), "seed {seed}: {premise:?}\n{text}");
            yes += usize::from(answer.is_some());
        }
        for other in
            (0..30).map(|_| generator::axiom(&mut random, false)).filter(|a| !model.satisfies(a))
        {
            let answer = entails(&mut ontology, &other);
            assert_ne!(answer, Some(true), "seed {seed}: {other:?}\n{text}");
            no += usize::from(answer.is_some());
        }
    }
    assert!(yes > 400 && no > 400, "{yes} and {no}");
}
