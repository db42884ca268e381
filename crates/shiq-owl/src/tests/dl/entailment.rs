//! An axiom follows just when every way of denying it is inconsistent.

use super::forms::{self, SAMPLES, part, with_integers};
use super::{document, is_consistent, load};
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::{Error, Reason};

/// The letters of some parts, an axiom that has them as `%0`, `%1` and so on, and its denial. That
/// is tried with each of the samples for `%v`.
const CONCLUSIONS: [(&str, &str, &str); 24] = [
    ("CC", "SubClassOf(%0 %1)", "Type(%0 _:x) Type(ObjectComplementOf(%1) _:x)"),
    ("cC", "DisjointClasses(%0 ObjectUnionOf(%1))", "Type(%0 _:x) Type(%1 _:x)"),
    ("RR", "SubObjectPropertyOf(%0 %1)", "Link(%0 _:x _:y) NegativeLink(%1 _:x _:y)"),
    (
        "RRR",
        "SubObjectPropertyOf(ObjectPropertyChain(%0 %1) %2)",
        "Link(%0 _:x _:y) Link(%1 _:y _:z) NegativeLink(%2 _:x _:z)",
    ),
    ("R", "SymmetricObjectProperty(%0)", "Link(%0 _:x _:y) NegativeLink(%0 _:y _:x)"),
    ("R", "AsymmetricObjectProperty(%0)", "Link(%0 _:x _:y) Link(%0 _:y _:x)"),
    ("R", "ReflexiveObjectProperty(%0)", "NegativeLink(%0 _:x _:x)"),
    ("R", "IrreflexiveObjectProperty(%0)", "Link(%0 _:x _:x)"),
    ("R", "DisjointObjectProperties(%0 :r)", "Link(%0 _:x _:y) Link(:r _:x _:y)"),
    (
        "S",
        "FunctionalObjectProperty(%0)",
        "Link(%0 _:x _:y) Link(%0 _:x _:z) DifferentIndividuals(_:y _:z)",
    ),
    ("RC", "ObjectPropertyDomain(%0 %1)", "Link(%0 _:x _:y) Type(ObjectComplementOf(%1) _:x)"),
    ("pp", "SubDataPropertyOf(%0 %1)", "Value(%0 _:x %v) NegativeValue(%1 _:x %v)"),
    ("", "DisjointDataProperties(:p :q)", "Value(:p _:x %v) Value(:q _:x %v)"),
    ("p", "FunctionalDataProperty(%0)", "Type(DataMinCardinality(2 %0) _:x)"),
    ("pC", "DataPropertyDomain(%0 %1)", "Value(%0 _:x %v) Type(ObjectComplementOf(%1) _:x)"),
    ("pd", "DataPropertyRange(%0 %1)", "Type(DataSomeValuesFrom(%0 DataComplementOf(%1)) _:x)"),
    (
        "cRp",
        "HasKey(%0 (%1) (%2))",
        "Type(%0 :x) Type(%0 :y) DifferentIndividuals(:x :y)
        Link(%1 :x :z) Link(%1 :y :z) Value(%2 :x %v) Value(%2 :y %v)",
    ),
    ("Ci", "Type(%0 %1)", "Type(ObjectComplementOf(%0) %1)"),
    ("Rii", "Link(%0 %1 %2)", "NegativeLink(%0 %1 %2)"),
    ("Rii", "NegativeLink(%0 %1 %2)", "Link(%0 %1 %2)"),
    ("piv", "Value(%0 %1 %2)", "NegativeValue(%0 %1 %2)"),
    ("i", "SameIndividual(:b %0)", "Type(:Mark :b) Type(ObjectComplementOf(:Mark) %0)"),
    (
        "RiC",
        "Link(%0 %1 _:x) Type(%2 _:x)",
        "Type(ObjectAllValuesFrom(%0 ObjectComplementOf(%2)) %1)",
    ),
    ("pv", "Value(%0 _:x %1)", "SubClassOf(DataHasValue(%0 %1) owl:Nothing)"),
];

fn fill(form: &str, parts: &[String]) -> String {
    let form =
        form.replace("Type(", "ClassAssertion(").replace("Link(", "ObjectPropertyAssertion(");
    let form = form.replace("(DataHasValue(", "(@").replace("Value(", "DataPropertyAssertion(");
    let put = |text: String, (at, part): (usize, &String)| text.replace(&format!("%{at}"), part);
    parts.iter().enumerate().fold(form.replace('@', "DataHasValue("), put)
}

#[test]
fn an_axiom_of_any_kind_follows_just_when_no_denial_of_it_has_a_model() {
    let mut outcomes = [[0; 2]; CONCLUSIONS.len()];
    for seed in seeds(80) {
        let random = &mut Random(seed);
        let premises = forms::axioms(random, 4 + seed as usize % 10);
        if !is_consistent(&premises) {
            continue;
        }
        let mut ontology = load(&premises);
        for ((letters, axiom, denial), outcomes) in CONCLUSIONS.into_iter().zip(&mut outcomes) {
            let parts = Vec::from_iter(letters.chars().map(|letter| part(letter, random, 1)));
            let (axiom, denial) = (fill(axiom, &parts), fill(denial, &parts));
            let samples = if denial.contains("%v") { &SAMPLES[..] } else { &[""] };
            let mut denials = samples.iter().map(|v| with_integers(&denial.replace("%v", v)));
            let expected = !denials.any(|denial| is_consistent(&format!("{premises}{denial}")));
            match ontology.entails_bytes("conclusion", document(&axiom)) {
                Err(Error::UnsupportedQuestion(why)) if why[0].reason == Reason::KeyConclusion => {}
                found => {
                    assert_eq!(found.ok(), Some(expected), "seed {seed}: {axiom}\n{premises}");
                    outcomes[usize::from(expected)] += 1;
                }
            }
        }
    }
    assert!(outcomes.iter().all(|&[no, yes]| no > 0 && yes > 0), "{outcomes:?}");
}
