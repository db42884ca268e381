//! Each candidate answer, checked by denying it in a fresh consistency test.

use super::patterns::{Node, markers, text};
use super::world::{NAMES, VALUES, World};
use super::{parse, rows};
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::{Error, Logic};

#[test]
fn the_answers_are_the_tuples_that_no_model_denies() {
    compare(World::new);
}

#[test]
fn so_are_those_beyond_shiq_unless_a_blank_node_is_refused() {
    compare(World::beyond_shiq);
}

fn compare(new_world: fn(&mut Random) -> World) {
    let (mut answered, mut beyond_names) = (0, 0);
    for seed in seeds(300) {
        let random = &mut Random(seed);
        let world = new_world(random);
        if !world.is_consistent_with("") {
            continue;
        }
        let (mut ontology, markers) = (world.load(""), markers(&world, &NAMES));
        for _ in 0..3 {
            let trees: Vec<_> =
                (0..1 + random.below(4) / 3).map(|_| Node::new(random, 2, true)).collect();
            let mut triples = Vec::new();
            trees.iter().for_each(|tree| drop(tree.write("_:e", &mut triples)));
            // Leaves some variables for the trees to bind.
            let bound = |triple: &[String; 3]| {
                triples.iter().any(|t| t[1] != "a" && t.contains(&triple[0]))
            };
            let mut triples: Vec<_> =
                triples.iter().filter(|t| t[2] != "owl:Thing" || !bound(t)).cloned().collect();
            random.shuffle(&mut triples);
            let pattern = text(&triples);
            let query = format!("SELECT ?x ?y ?v {{ {pattern} }}");
            if world.logic == Logic::Dl
                && let Err(Error::UnsupportedQuery { cause, .. }) = ontology.query(&parse(&query))
            {
                assert!(cause.contains("a blank node's value"), "seed {seed}: {cause}");
                continue;
            }
            let mut tuples = vec![Vec::new()];
            for (variable, range) in [("?x", &NAMES[..]), ("?y", &NAMES), ("?v", &VALUES)] {
                let range = if pattern.contains(variable) { range } else { &[""] };
                let longer = |tuple: &Vec<_>, term| [&tuple[..], &[(variable, term)]].concat();
                tuples = tuples
                    .iter()
                    .flat_map(|tuple| range.iter().map(|&term| longer(tuple, term)))
                    .collect();
            }
            tuples.retain(|tuple| {
                trees.iter().all(|tree| !world.is_consistent_with(&(tree.denial(tuple) + &markers)))
            });
            let expected: Vec<Vec<_>> =
                tuples.iter().map(|t| t.iter().map(|e| e.1).collect()).collect();

            assert_eq!(
                rows(&mut ontology, &query),
                expected,
                "seed {seed}: {query}\n{}",
                world.axioms
            );
            let by_names = query.replace("SELECT", "SELECT DISTINCT").replace("_:e", "?e");
            answered += usize::from(!expected.is_empty());
            beyond_names += usize::from(rows(&mut ontology, &by_names) != expected);
        }
    }
    assert!(answered > 50 && beyond_names > 8, "{answered} answered, {beyond_names} beyond names");
}
