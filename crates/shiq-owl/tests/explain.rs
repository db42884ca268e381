//! Explanations in the user's own axioms.

use shiq_owl::shiq_core::Claim;
use shiq_owl::{Example, Explanation, Loader, Ontology};

fn load(axioms: &str) -> Ontology {
    let text = format!("Prefix(:=<http://example.org/>) Ontology({axioms})");
    Loader::new().load_bytes("test.ofn", text).unwrap()
}

fn is_consistent(axioms: &[&str]) -> bool {
    load(&axioms.join("\n")).reasoner().is_consistent().unwrap()
}

fn counter_example(axioms: &str, individual: &str, class: &str) -> Example {
    let mut ontology = load(axioms);
    let claim = Claim::Instance(
        ontology.individual(individual).unwrap(),
        ontology.class_expression(class).unwrap(),
    );
    match ontology.explain(claim, 1).unwrap() {
        Explanation::CounterExample(example) => example,
        Explanation::Follows(why) => panic!("it follows from {why:?}"),
    }
}

/// Each root, then the classes under it.
fn causes(axioms: &str) -> Vec<Vec<String>> {
    let roots = load(axioms).root_causes(1).unwrap().into_iter();
    roots
        .map(|root| [root.class].into_iter().chain(root.derived).map(|name| name.text).collect())
        .collect()
}

/// Axioms that stand for several statements each, or share the statements that they stand for.
const FORMS: [&str; 17] = [
    "SubDataPropertyOf(:d# :d#)",
    "EquivalentDataProperties(:d# :d# :d#)",
    "FunctionalDataProperty(:d#)",
    "DataPropertyDomain(:d# :C#)",
    "DataPropertyRange(:d# xsd:integer)",
    "DataPropertyRange(:d# xsd:positiveInteger)",
    "DataPropertyAssertion(:d# :i# \"#\"^^xsd:integer)",
    "DataPropertyAssertion(:d# :i# \"#.5\"^^xsd:decimal)",
    "SameIndividual(:i# :i#)",
    "DisjointUnion(:C# :C# :D#)",
    "EquivalentClasses(:C# :D# ObjectAllValuesFrom(:r# :C#))",
    "DisjointClasses(:C# :D#)",
    "InverseObjectProperties(:r# :r#)",
    "FunctionalObjectProperty(:r#)",
    "ObjectPropertyAssertion(:r# :i# :i#)",
    "NegativeObjectPropertyAssertion(:r# :i# :i#)",
    "ClassAssertion(:D# :i#)",
];

#[test]
fn each_justification_suffices_as_a_file_and_needs_every_line() {
    let (mut state, mut explained) = (1u64, 0);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    for _ in 0..200 {
        let mut text = String::new();
        for _ in 0..16 {
            let form = FORMS[below(FORMS.len())].chars();
            text.extend(form.map(|c| if c == '#' { ['0', '1', '2'][below(3)] } else { c }));
        }
        let mut ontology = load(&text);
        let Explanation::Follows(all) = ontology.explain(Claim::Inconsistent, 3).unwrap() else {
            continue;
        };
        explained += 1;
        for justification in &all {
            let axioms: Vec<&str> = justification.premises.iter().map(|p| &*p.functional).collect();
            let mut file = Vec::new();
            ontology.write_justifications([justification], &mut file).unwrap();
            let mut alone = Loader::new().load_bytes("why.ofn", file).unwrap();
            assert!(!alone.reasoner().is_consistent().unwrap(), "{axioms:?} of {text}");
            for at in 0..axioms.len() {
                assert!(
                    is_consistent(&[&axioms[..at], &axioms[at + 1..]].concat()),
                    "{axioms:?} of {text}"
                );
            }
        }
    }
    assert!(explained > 80, "only {explained} were inconsistent");
}

#[test]
fn a_class_is_under_the_root_whose_axioms_it_needs() {
    let axioms = "SubClassOf(:Root :P) SubClassOf(:Root ObjectComplementOf(:P))
        SubClassOf(:Below :Root) SubClassOf(:Owner ObjectSomeValuesFrom(:r :Below))
        SubClassOf(:Hidden ObjectSomeValuesFrom(:s owl:Thing)) ObjectPropertyRange(:s :Root)
        SubClassOf(:Apart owl:Nothing)";
    assert_eq!(causes(axioms), [vec!["Root", "Below", "Hidden", "Owner"], vec!["Apart"]]);
}

#[test]
fn the_root_of_a_cycle_is_the_class_at_fault() {
    for root in ["A", "B", "C"] {
        let axioms = format!(
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B ObjectSomeValuesFrom(:r :C))
             SubClassOf(:C ObjectSomeValuesFrom(:r :A)) SubClassOf(:{root} owl:Nothing)"
        );
        let found = causes(&axioms);
        assert_eq!((found.len(), found[0][0].as_str(), found[0].len()), (1, root, 3));
    }
}

#[test]
fn two_entities_with_one_label_are_told_apart() {
    let axioms = "SubClassOf(:A :B) SubClassOf(:B ObjectComplementOf(:C)) SubClassOf(:A :C)
        AnnotationAssertion(rdfs:label :A \"it's\")
        AnnotationAssertion(rdfs:label :B \"bank\") AnnotationAssertion(rdfs:label :C \"bank\")";
    let roots = load(axioms).root_causes(1).unwrap();
    let mut steps: Vec<_> =
        roots[0].justifications[0].premises.iter().map(|p| &p.manchester).collect();
    steps.sort();
    assert_eq!(steps, [r"'it\'s' SubClassOf :B", r"'it\'s' SubClassOf :C", ":B SubClassOf not :C"]);
}

#[test]
fn an_example_shows_merged_names_and_endless_repetition() {
    let axioms =
        "SubClassOf(:Person ObjectSomeValuesFrom(:parent :Person)) ClassAssertion(:Person :ann)
        ObjectPropertyAssertion(:likes :ann :bob) ObjectPropertyAssertion(:likes :ann :rob)";
    let example = counter_example(axioms, "ann", "likes min 2");
    assert!(example.elements.iter().any(|element| element.names.len() == 2));
    assert!(example.elements.iter().any(|element| element.repeats.is_some()));
}

#[test]
fn an_example_of_a_hub_is_cut_short_but_keeps_the_witness() {
    let edges: String = (0..50)
        .map(|n| {
            format!("ObjectPropertyAssertion(:owns :ann :cat{n}) ClassAssertion(:Cat :cat{n})")
        })
        .collect();
    let example = counter_example(&edges, "ann", "owns only Cat");
    assert!(example.elements.len() < 12 && example.elements[0].abridged);
    assert!(
        example
            .elements
            .iter()
            .any(|element| element.names.is_empty() && element.classes.is_empty())
    );
}
