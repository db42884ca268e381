//! What is materialized is what is entailed.

use super::forms::{self, SAMPLES, with_integers};
use super::{document, is_consistent, load};
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::{Inference, Materializer, OutputSyntax};

fn write(premises: &str, materializer: Materializer) -> String {
    let (mut ontology, mut out) = (load(premises), Vec::new());
    materializer.infer(&mut ontology).unwrap().write(OutputSyntax::Functional, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Every assertion of a property between the names and the values.
fn assertions() -> Vec<String> {
    let names = [":a", ":b", ":c"];
    let sorts =
        [("Object", &[":r", ":s", ":t"][..], &names[..]), ("Data", &[":p", ":q"], &SAMPLES[..3])];
    let mut all = Vec::new();
    for (sort, properties, objects) in sorts {
        for (property, subject) in properties.iter().flat_map(|p| names.map(|name| (p, name))) {
            let assertion =
                |object| format!("{sort}PropertyAssertion({property} {subject} {object})");
            all.extend(objects.iter().map(|object| with_integers(&assertion(object))));
        }
    }
    all
}

#[test]
fn a_property_assertion_is_written_just_when_its_negation_has_no_model() {
    let mut new = 0;
    for seed in seeds(60) {
        let premises = forms::axioms(&mut Random(seed), 12) + forms::DECLARATIONS;
        if !is_consistent(&premises) {
            continue;
        }
        let written = write(&premises, Materializer::new().kinds([Inference::PropertyAssertions]));
        for assertion in assertions() {
            let follows = !is_consistent(&format!("{premises} Negative{assertion}"));
            let is_written = written.lines().any(|line| line == assertion);
            assert_eq!(is_written, follows, "seed {seed}: {assertion}\n{premises}");
            new += usize::from(follows && !premises.contains(&assertion));
        }
    }
    assert!(new > 50, "{new}");
}

#[test]
fn the_property_hierarchy_that_is_written_is_the_one_that_is_entailed() {
    let mut new = 0;
    for seed in seeds(150) {
        let premises = forms::axioms(&mut Random(seed), 12) + forms::DECLARATIONS;
        if !is_consistent(&premises) {
            continue;
        }
        let materializer = Materializer::new().kinds([Inference::PropertyHierarchy]);
        let written = write(&premises, materializer.all(true).new_only(true));
        let mut ontology = load(&premises);
        assert!(ontology.entails_bytes("new", &*written).unwrap(), "{written}\n{premises}");
        let stated = premises.lines().filter(|line| line.starts_with("SubDataPropertyOf"));
        let stated = stated
            .chain(["SubObjectPropertyOf(:r :s)"].into_iter().filter(|a| premises.contains(a)));
        let lines = written.lines().filter(|line| line.contains("Propert")).chain(stated);
        let mut alone = load(&Vec::from_iter(lines).join("\n"));
        for axiom in
            ["SubDataPropertyOf(:p :q)", "SubDataPropertyOf(:q :p)", "SubObjectPropertyOf(:r :s)"]
        {
            let follows = ontology.entails_bytes("one", document(axiom)).unwrap();
            let is_written = alone.entails_bytes("one", document(axiom)).unwrap();
            assert_eq!(is_written, follows, "seed {seed}: {axiom}\n{premises}\n{written}");
            new += usize::from(follows && !premises.contains(axiom));
        }
    }
    assert!(new > 3, "{new}");
}
