//! Whatever is reported of an ontology holds in a model of it, also when parts are set aside.

use super::generator::{self, Random, Tree};
use super::interpretation::Interpretation;
use super::invariance::answers;
use super::writers::functional;
use super::{LOGICS, load, load_under};
use crate::tests::seeds;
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

/// Checks the answers under each logic against the model, and returns how many of SHIQ's are not
/// trivial.
fn count_true_answers(model: &Interpretation, axioms: &[Tree]) -> usize {
    let text = functional(axioms);
    let found = LOGICS.map(|logic| {
        answers(&mut load_under(logic, &text))
            .unwrap_or_else(|| panic!("this is consistent:\n{text}"))
    });
    for (name, class) in found.iter().flatten() {
        let outside = model.sets[&**name] & !model.sets[&**class];
        assert_eq!(outside, 0, "{name} is not in {class}:\n{text}");
    }
    found[0].iter().filter(|(name, class)| name != class).count()
}

#[test]
fn approximate_answers_hold_in_a_model_of_the_whole_ontology() {
    let cases = seeds(400).map(|seed| modelled(&mut Random(seed), 30, true));
    let inferences: usize = cases.map(|(model, axioms)| count_true_answers(&model, &axioms)).sum();
    assert!(inferences > 1000, "{inferences}");
}

/// Naming many expressions and their complements shows every relation between their stand-ins.
#[test]
fn opaque_classes_are_related_only_as_their_expressions_are() {
    let names: Vec<&'static str> = (0..40).map(|n| &*format!("X{n}").leak()).collect();
    for seed in seeds(60) {
        let mut random = Random(seed);
        let (mut model, mut axioms) = modelled(&mut random, 6, true);
        for pair in names.chunks(2) {
            let class = generator::flat_class(&mut random);
            let complement = Tree::Node("ObjectComplementOf", vec![class.clone()]);
            for (&name, class) in pair.iter().zip([class, complement]) {
                model.sets.insert(name, model.set(&class));
                axioms.push(Tree::Node(
                    "EquivalentClasses",
                    vec![Tree::Entity("Class", name), class],
                ));
            }
        }
        count_true_answers(&model, &axioms);
    }
}

#[test]
fn premises_are_entailed_and_what_a_model_refutes_is_not() {
    let (mut yes, mut no) = (0, 0);
    for seed in seeds(60) {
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
