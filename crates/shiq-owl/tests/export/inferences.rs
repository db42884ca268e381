//! Which inferences are written.

use shiq_owl::{Inference, Materializer, OutputSyntax};

use crate::{SYNTAXES, document, load, write};

const MUSIC: &str = "
    SubClassOf(:Oboist :Musician) SubClassOf(:Musician :Person) SubClassOf(:Ghost ObjectComplementOf(:Ghost))
    SubClassOf(:Oboist ObjectSomeValuesFrom(:plays :Oboe))
    EquivalentClasses(:Player ObjectSomeValuesFrom(:plays owl:Thing))
    SubClassOf(:Player :Musician) SubClassOf(:Musician :Player)
    SubObjectPropertyOf(:plays :uses) SubObjectPropertyOf(:uses :touches)
    InverseObjectProperties(:plays :playedBy) InverseObjectProperties(:playedBy :performsOn)
    ObjectPropertyRange(:haunts :Ghost)
    SubDataPropertyOf(:nickname :name) SubDataPropertyOf(:name :label)
    ClassAssertion(:Oboist :ann) ObjectPropertyAssertion(:plays :bob :tuba)
    FunctionalObjectProperty(:playedBy) ObjectPropertyAssertion(:plays :rob :tuba)
    DataPropertyAssertion(:name :bob \"Bob\")";

const EVERY_KIND: [Inference; 6] = [
    Inference::Subclasses,
    Inference::Equivalences,
    Inference::Types,
    Inference::PropertyHierarchy,
    Inference::PropertyAssertions,
    Inference::SameIndividuals,
];

/// The new axioms about [`MUSIC`], sorted.
fn new(kind: Inference, all: bool) -> Vec<String> {
    let materializer = Materializer::new().kinds([kind]).all(all).new_only(true);
    let text = write(&mut load(&document(MUSIC)), &materializer, OutputSyntax::Functional);
    let is_frame = |line: &&str| {
        ["Prefix(", "Ontology(", "Declaration(", ")"].iter().any(|s| line.starts_with(s))
    };
    let mut lines: Vec<_> =
        text.lines().filter(|line| !is_frame(line)).map(str::to_owned).collect();
    lines.sort();
    lines
}

#[test]
fn direct_subclasses_leave_out_what_is_stated_or_trivial() {
    let expected = [
        "SubClassOf(:Ghost owl:Nothing)",
        "SubClassOf(:Oboist :Player)",
        "SubClassOf(:Player :Person)",
    ];
    assert_eq!(new(Inference::Subclasses, false), expected);
    assert!(new(Inference::Subclasses, true).contains(&"SubClassOf(:Oboist :Person)".to_owned()));
}

#[test]
fn an_unsatisfiable_class_is_among_equivalences_if_subclasses_are_not_written() {
    let expected =
        ["EquivalentClasses(:Ghost owl:Nothing)", "EquivalentClasses(:Player :Musician)"];
    assert_eq!(new(Inference::Equivalences, false), expected);
}

#[test]
fn types_are_the_most_specific_unless_all_are_asked_for() {
    let expected = [":Musician :bob", ":Musician :rob", ":Player :bob", ":Player :rob"];
    assert_eq!(
        new(Inference::Types, false),
        expected.map(|pair| format!("ClassAssertion({pair})"))
    );
    assert_eq!(new(Inference::Types, true).len(), 9);
}

#[test]
fn the_property_hierarchy_follows_from_inverses_and_emptiness() {
    let expected = [
        "EquivalentObjectProperties(:performsOn :plays)",
        "ObjectPropertyDomain(:haunts owl:Nothing)",
        "SubObjectPropertyOf(:performsOn :uses)",
    ];
    assert_eq!(new(Inference::PropertyHierarchy, false), expected);
    let all = new(Inference::PropertyHierarchy, true);
    assert!(all.contains(&"SubDataPropertyOf(:nickname :label)".to_owned()));
}

#[test]
fn merged_individuals_share_their_relations_and_values() {
    assert_eq!(new(Inference::SameIndividuals, false), ["SameIndividual(:bob :rob)"]);
    let assertions = new(Inference::PropertyAssertions, false);
    let values = [":label :bob", ":label :rob", ":name :rob"];
    assert_eq!(
        assertions[..3],
        values.map(|pair| format!("DataPropertyAssertion({pair} \"Bob\")"))
    );
    assert!(assertions.contains(&"ObjectPropertyAssertion(:playedBy :tuba :rob)".to_owned()));
    assert_eq!(assertions.len(), 11);
}

#[test]
fn nothing_new_follows_from_what_was_materialized() {
    let everything = Materializer::new().kinds(EVERY_KIND).all(true);
    for syntax in SYNTAXES {
        let once = write(&mut load(&document(MUSIC)), &everything, syntax);
        let new =
            write(&mut load(&once), &everything.clone().new_only(true), OutputSyntax::NTriples);
        assert_eq!(new.lines().count(), 1, "only the header in {syntax:?}:\n{new}");
    }
}
