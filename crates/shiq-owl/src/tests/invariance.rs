//! How an ontology is written changes neither its axioms nor its answers.

use std::collections::BTreeSet;

use super::generator::{self, CLASSES, INDIVIDUALS, ROLES, Random, Tree};
use super::writers::{WRITERS, functional_tree};
use super::{LOGICS, axioms, load, load_under};
use crate::Ontology;
use crate::ontology::local_name;
use crate::tests::seeds;

pub fn random_ontology(random: &mut Random, size: usize, beyond: bool) -> Vec<Tree> {
    let mut trees = generator::declarations();
    trees.extend((0..size).map(|_| generator::axiom(random, beyond)));
    trees
}

#[test]
fn every_syntax_gives_back_the_axioms_that_were_written() {
    for seed in seeds(60) {
        let mut random = Random(seed);
        let mut trees = random_ontology(&mut random, 30, true);
        random.shuffle(&mut trees);
        let written: BTreeSet<String> = trees.iter().map(functional_tree).collect();
        for write in WRITERS {
            let text = write(&trees);
            let ontology = load(&text);
            assert_eq!(BTreeSet::from_iter(axioms(&ontology)), written, "seed {seed}:\n{text}");
            assert_eq!(ontology.documents[0].unmapped, [""; 0], "seed {seed}:\n{text}");
        }
    }
}

/// Each class and individual with all its classes, by local name; nothing if inconsistent.
pub fn answers(ontology: &mut Ontology) -> Option<BTreeSet<(String, String)>> {
    ontology.reasoner().is_consistent().unwrap().then_some(())?;
    let (hierarchy, types) =
        (ontology.reasoner().classify().unwrap(), ontology.reasoner().realize().unwrap());
    let names = |groups: &[_]| -> Vec<&str> {
        let classes =
            hierarchy.ancestors(groups).into_iter().flat_map(|group| hierarchy.members(group));
        classes.map(|&class| local_name(ontology.class_iri(class))).collect()
    };
    let classes = ontology
        .classes()
        .map(|(class, iri)| (iri, hierarchy.group(class).map_or(vec!["Nothing"], |g| names(&[g]))));
    let individuals = ontology.individuals().map(|(a, iri)| (iri, names(types.direct_types(a))));
    let pairs = classes
        .chain(individuals)
        .flat_map(|(iri, above)| above.into_iter().map(move |class| (local_name(iri), class)));
    Some(pairs.map(|(name, class)| (name.to_owned(), class.to_owned())).collect())
}

#[test]
fn an_ontology_within_shiq_has_the_same_answers_under_either_logic() {
    let mut compared = 0;
    for seed in seeds(100) {
        let text = WRITERS[0](&random_ontology(&mut Random(seed), 10, false));
        let [mut shiq, mut dl] = LOGICS.map(|logic| load_under(logic, &text));
        assert_eq!(dl.is_complete(), shiq.is_complete(), "seed {seed}:\n{text}");
        if shiq.is_complete() {
            // This puts the values before the solver, in place of SHIQ's encoding of them.
            dl.class_expression("p some rdfs:Literal or q some rdfs:Literal").unwrap();
            assert_eq!(answers(&mut dl), answers(&mut shiq), "seed {seed}:\n{text}");
            compared += 1;
        }
    }
    assert!(compared > 50, "{compared}");
}

/// The next name of the same kind.
fn renamed(name: &str) -> Option<&'static str> {
    [&CLASSES[..], &ROLES, &INDIVIDUALS].into_iter().find_map(|names| {
        Some(names[(names.iter().position(|other| *other == name)? + 1) % names.len()])
    })
}

fn rename(tree: &mut Tree) {
    match tree {
        Tree::Entity(_, name) => *name = renamed(name).unwrap_or(name),
        Tree::Node(_, operands) => operands.iter_mut().for_each(rename),
        Tree::Literal(_) | Tree::Number(_) => {}
    }
}

#[test]
fn answers_do_not_change_with_order_names_or_syntax() {
    let mut consistent = 0;
    for seed in seeds(60) {
        let mut random = Random(seed);
        let mut trees = random_ontology(&mut random, 8, seed % 2 == 0);
        let mut expected = answers(&mut load(&WRITERS[0](&trees)));
        consistent += usize::from(expected.is_some());
        for write in WRITERS {
            random.shuffle(&mut trees);
            trees.iter_mut().for_each(rename);
            let next = |name: String| renamed(&name).map_or(name, String::from);
            expected =
                expected.map(|pairs| pairs.into_iter().map(|(a, b)| (next(a), next(b))).collect());
            let text = write(&trees);
            assert_eq!(answers(&mut load(&text)), expected, "seed {seed}:\n{text}");
        }
    }
    assert!((20..seeds(60).count()).contains(&consistent), "{consistent} were consistent");
}
