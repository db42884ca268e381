//! Repairs, rankings and failed conclusions, against brute force on small random ontologies.

use serde_json::Value;
use shiq_owl::{Loader, Logic, Ontology};

use crate::{folder_with, run, shiq};

/// Each `#` is a digit.
const SCHEMA: [&str; 10] = [
    "SubClassOf(:A# :A#)",
    "SubClassOf(:A# :B#)",
    "SubClassOf(:A# ObjectIntersectionOf(:B# :B#))",
    "SubClassOf(:A# ObjectSomeValuesFrom(:r :B#))",
    "SubClassOf(:A# ObjectComplementOf(:B#))",
    "EquivalentClasses(:A# ObjectIntersectionOf(:B# ObjectComplementOf(:B#)))",
    "SubClassOf(:B# ObjectComplementOf(:B#))",
    "SubClassOf(:B# ObjectAllValuesFrom(:r ObjectComplementOf(:B#)))",
    "ObjectPropertyDomain(:r :B#)",
    "ObjectPropertyRange(:r :A#)",
];
const DATA: [&str; 4] = [
    "ClassAssertion(:A# :i#)",
    "ClassAssertion(ObjectComplementOf(:B#) :i#)",
    "ObjectPropertyAssertion(:r :i# :i#)",
    "SubClassOf(:B# ObjectHasValue(:r :i#))",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// Different axioms, written with whole IRIs as the command writes them.
    fn axioms(&mut self, count: usize, forms: &[&str]) -> Vec<String> {
        let mut axioms = Vec::new();
        while axioms.len() < count {
            let words = forms[self.below(forms.len())].split_inclusive([' ', '(', ')']);
            let spelt = words.map(|word| match word.strip_prefix(':') {
                Some(rest) => {
                    let (name, end) = rest.split_at(rest.len() - 1);
                    format!("<urn:x:{}>{end}", name.replace('#', &self.below(3).to_string()))
                }
                None => word.to_owned(),
            });
            let axiom = String::from_iter(spelt);
            // A repeated operand, or the same two in another order, would make one axiom of two.
            let is_disordered = axiom.split("ObjectIntersectionOf(<").nth(1).is_some_and(|rest| {
                rest.split_once("> <")
                    .is_some_and(|(first, second)| first >= &second[..first.len()])
            });
            axioms.extend((!is_disordered && !axioms.contains(&axiom)).then_some(axiom));
        }
        axioms
    }
}

fn document<'a>(axioms: impl IntoIterator<Item = &'a String>) -> String {
    format!("Ontology(\n{}\n)", Vec::from_iter(axioms.into_iter().cloned()).join("\n"))
}

fn load(text: String) -> Ontology {
    Loader::new().logic(Logic::Dl).load_bytes("test.ofn", text).unwrap()
}

/// The axioms whose bits are not set.
fn without(axioms: &[String], removed: u32) -> Ontology {
    let kept = axioms.iter().enumerate().filter(|(at, _)| removed >> at & 1 == 0);
    load(document(kept.map(|entry| entry.1)))
}

fn unsatisfiable(mut ontology: Ontology) -> usize {
    ontology.reasoner().classify().unwrap().unsatisfiable().len()
}

fn explain(axioms: &[String], options: &[&str]) -> Value {
    let arguments = [&["explain", "input", "--logic", "dl", "--format", "json"], options].concat();
    let done = run(&mut shiq(folder_with(document(axioms)).path(), &arguments));
    serde_json::from_str(&done.out).unwrap_or_else(|_| panic!("{}\n{axioms:#?}", done.err))
}

/// A bit for each of the listed axioms.
fn bits<'a>(listed: impl IntoIterator<Item = &'a Value>, axioms: &[String]) -> u32 {
    let position = |item: &Value| axioms.iter().position(|axiom| item["functional"] == **axiom);
    listed.into_iter().map(|item| 1 << position(item).unwrap()).sum()
}

fn repairs(answer: &Value, axioms: &[String]) -> Vec<u32> {
    let lists = answer["repairs"].as_array().unwrap().iter();
    let mut sets = Vec::from_iter(lists.map(|list| bits(list.as_array().unwrap(), axioms)));
    sets.sort_unstable();
    sets
}

#[test]
fn the_repairs_are_exactly_the_smallest_sets_that_work() {
    let (mut random, mut inconsistent, mut large) = (Random(1), 0, 0);
    for round in 0..60 {
        let mut axioms = random.axioms(if round % 2 == 0 { 11 } else { 7 }, &SCHEMA);
        axioms.extend(random.axioms(11 - axioms.len(), &DATA));
        let was_consistent = without(&axioms, 0).reasoner().is_consistent().unwrap();
        let works = |&removed: &u32| match without(&axioms, removed) {
            rest if was_consistent => unsatisfiable(rest) == 0,
            mut rest => rest.reasoner().is_consistent().unwrap(),
        };
        let of_size = |size| (0..1u32 << axioms.len()).filter(move |set| set.count_ones() == size);
        let mut by_size = (0..).map(|size| Vec::from_iter(of_size(size).filter(works)));
        let mut smallest = by_size.find(|sets| !sets.is_empty()).unwrap();
        let size = smallest[0].count_ones();
        smallest.retain(|&set| set != 0);
        inconsistent += usize::from(!was_consistent);
        large += usize::from(size > 1);

        let answer = explain(&axioms, &["--repair", "--max", "100"]);
        assert_eq!(repairs(&answer, &axioms), smallest, "{axioms:#?}");
        assert!(answer["smallest"] == true && answer["exhaustive"] == true, "{answer}");

        // With no budget it is still a repair with no axiom to spare, and claims no more than is true.
        let answer = explain(&axioms, &["--repair", "--budget", "0"]);
        assert!(answer["at_least"].as_u64().unwrap() <= u64::from(size), "{axioms:#?}");
        for set in repairs(&answer, &axioms) {
            let mut smaller = (0..axioms.len()).map(|at| set & !(1 << at)).filter(|&s| s != set);
            assert!(works(&set) && !smaller.any(|other| works(&other)), "{axioms:#?}");
            assert!(answer["smallest"] == false || set.count_ones() == size, "{axioms:#?}");
        }
    }
    assert!(inconsistent >= 8 && large >= 8, "{inconsistent} inconsistent, {large} large");
}

#[test]
fn an_axiom_breaks_at_least_the_classes_that_its_removal_frees() {
    let (mut random, mut ranked) = (Random(2), 0);
    for _ in 0..30 {
        let axioms = random.axioms(10, &SCHEMA);
        let (before, answer) = (unsatisfiable(without(&axioms, 0)), explain(&axioms, &[]));
        let listed = answer["axioms"].as_array().unwrap();
        let marked = bits(listed.iter().filter(|item| item["marked"] == true), &axioms);
        assert_eq!(answer["left"], unsatisfiable(without(&axioms, marked)), "{axioms:#?}");
        let counts = Vec::from_iter(listed.iter().map(|item| item["breaks"].as_u64().unwrap()));
        assert!(counts.iter().rev().is_sorted() && counts.is_empty() == (before == 0), "{answer}");
        for (item, count) in listed.iter().zip(counts).filter(|entry| entry.0["marked"] == true) {
            let freed = before - unsatisfiable(without(&axioms, bits([item], &axioms)));
            assert!((freed..=before).contains(&(count as usize)), "{item} of {axioms:#?}");
            ranked += 1;
        }
    }
    assert!(ranked >= 15, "only {ranked} axioms were marked");
}

#[test]
fn entails_lists_exactly_the_axioms_that_do_not_follow_alone() {
    let (mut random, mut mixed) = (Random(3), 0);
    let forms = [&SCHEMA[..], &DATA[..]].concat();
    for _ in 0..30 {
        let (premises, conclusion) = (random.axioms(7, &forms), random.axioms(12, &forms));
        let mut ontology = load(document(&premises));
        let mut follows = |axiom| ontology.entails_bytes("one.ofn", document([axiom])).unwrap();
        let missing = Vec::from_iter(conclusion.iter().filter(|&axiom| !follows(axiom)));
        let folder = folder_with(document(&premises));
        std::fs::write(folder.path().join("goal"), document(&conclusion)).unwrap();
        let arguments = ["entails", "input", "--conclusion", "goal", "--logic=dl", "--format=json"];
        let answer: Value =
            serde_json::from_str(&run(&mut shiq(folder.path(), &arguments)).out).unwrap();
        let listed = answer["missing"].as_array().into_iter().flatten();
        assert_eq!(
            Vec::from_iter(listed.map(|item| item["functional"].as_str().unwrap())),
            missing
        );
        mixed += usize::from((1..conclusion.len()).contains(&missing.len()));
    }
    assert!(mixed >= 10, "only {mixed} conclusions followed in part");
}
