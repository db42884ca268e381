//! `value` and `{a, b}` in a question about who is in a class need no nominal.

use super::{document, load};
use crate::Loader;
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::tests::sparql::World;

const EXPRESSIONS: [&str; 6] = [
    "r value b",
    "A and inverse t value a",
    "t some ({a, c} or B)",
    "s only {b, c}",
    "r min 2 {a, b, c}",
    "r some (p value 1)",
];

#[test]
fn markers_find_the_instances_that_nominals_do() {
    let mut found = 0;
    for seed in seeds(100) {
        let world = World::new(&mut Random(seed));
        let mut marked = Loader::new().load_bytes("test", document(&world.axioms)).unwrap();
        let mut exact = load(&world.axioms);
        for text in EXPRESSIONS.iter().filter(|_| world.is_consistent_with("")) {
            let (by_marker, by_nominal) = (
                marked.membership_expression(text).unwrap(),
                exact.class_expression(text).unwrap(),
            );
            let [by_marker, by_nominal] =
                [(&mut marked, by_marker), (&mut exact, by_nominal)].map(|(ontology, concept)| {
                    let all = ontology.reasoner().instances(concept).unwrap().into_iter();
                    Vec::from_iter(
                        all.filter_map(|a| ontology.individual_iri(a)).map(str::to_owned),
                    )
                });
            assert_eq!(by_marker, by_nominal, "seed {seed}: {text}\n{}", world.axioms);
            found += by_marker.len();
        }
    }
    assert!(found > 100, "{found}");
}
