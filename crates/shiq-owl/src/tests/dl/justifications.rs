//! A justification gives its claim as a file of its own, and does not without any one axiom.

use shiq_core::Claim;

use super::{forms, is_consistent, load};
use crate::Explanation;
use crate::tests::generator::Random;
use crate::tests::seeds;

/// Expressions in the Manchester syntax and in the functional one.
const EXPRESSIONS: [(&str, &str); 6] = [
    ("A", ":A"),
    ("not B", "ObjectComplementOf(:B)"),
    ("{b}", "ObjectOneOf(:b)"),
    ("t value c", "ObjectHasValue(:t :c)"),
    ("not (r Self)", "ObjectComplementOf(ObjectHasSelf(:r))"),
    ("p some small", "DataSomeValuesFrom(:p :small)"),
];

#[test]
fn each_justification_suffices_and_needs_every_axiom() {
    // Claims about the whole, a class and an individual; counter-examples; needed definitions.
    let mut counts = [0; 5];
    for seed in seeds(200) {
        let random = &mut Random(seed);
        let premises = forms::axioms(random, 6 + seed as usize % 12) + forms::DECLARATIONS;
        let mut ontology = load(&premises);
        let is_sound = ontology.reasoner().is_consistent().unwrap();
        for (text, class) in &EXPRESSIONS[..if is_sound { EXPRESSIONS.len() } else { 1 }] {
            let outside = format!("ObjectComplementOf({class})");
            let (kind, claim, denial) = if !is_sound {
                (0, Claim::Inconsistent, String::new())
            } else if random.below(2) == 0 {
                let [sub, sup] = ["C", text].map(|text| ontology.class_expression(text).unwrap());
                let both = ontology.reasoner().concepts().and([sub, !sup]);
                let denial = format!("ClassAssertion(ObjectIntersectionOf(:C {outside}) _:x)");
                (1, Claim::Unsatisfiable(both), denial)
            } else {
                let concept = ontology.class_expression(text).unwrap();
                let claim = Claim::Instance(ontology.individual("a").unwrap(), concept);
                (2, claim, format!("ClassAssertion({outside} :a)"))
            };
            let gives = |axioms: &[&str]| !is_consistent(&(axioms.join("\n") + &denial));
            let context = format!("seed {seed}: {denial}\n{premises}");
            let Explanation::Follows(all) = ontology.explain(claim, 3).unwrap() else {
                assert!(!gives(&[&premises]), "{context}");
                counts[3] += 1;
                continue;
            };
            counts[kind] += 1;
            for justification in &all {
                let axioms = Vec::from_iter(justification.premises.iter().map(|p| &*p.functional));
                assert!(gives(&axioms), "{axioms:#?}\n{context}");
                for at in 0..axioms.len() {
                    let others = [&axioms[..at], &axioms[at + 1..]].concat();
                    assert!(!gives(&others), "{} in {axioms:#?}\n{context}", axioms[at]);
                }
                counts[4] += axioms.iter().filter(|a| a.starts_with("DatatypeDefinition")).count();
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}
