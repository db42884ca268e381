//! Each kind of question, with its faults.

use shiq_owl::{Error, Loader, SharedOntology, shiq_core};

use crate::{groups, load, names};

const FAMILY: &str = r#"
    EquivalentClasses(:Person :Human) SubClassOf(:Woman :Person) SubClassOf(:Man :Person)
    DisjointClasses(:Man :Woman) SubClassOf(:Both ObjectIntersectionOf(:Man :Woman))
    EquivalentClasses(:Parent ObjectSomeValuesFrom(:hasChild owl:Thing))
    EquivalentClasses(:Mother ObjectIntersectionOf(:Woman :Parent))
    ObjectPropertyDomain(:hasChild :Person) ObjectPropertyRange(:hasChild :Person)
    SubObjectPropertyOf(:hasSon :hasChild) ObjectPropertyRange(:hasSon :Man)
    SubObjectPropertyOf(:hasDaughter :hasChild) ObjectPropertyRange(:hasDaughter :Woman)
    InverseObjectProperties(:hasChild :hasParent) ObjectPropertyRange(:never :Both)
    SubDataPropertyOf(:age :number) DataPropertyDomain(:age :Person) DataPropertyRange(:age xsd:byte)
    DataPropertyRange(:name xsd:string)
    ClassAssertion(:Woman :ann) ObjectPropertyAssertion(:hasSon :ann :bob) SameIndividual(:bob :rob)
    DataPropertyAssertion(:age :bob "07"^^xsd:integer) DataPropertyAssertion(:number :rob "7"^^xsd:int)
    AnnotationAssertion(rdfs:label :Mother "female parent")"#;

/// For the names of the family that a justification may lack.
const DECLARATIONS: &str = "Declaration(Class(:Both)) Declaration(DataProperty(:age))
    Declaration(ObjectProperty(:hasSon)) Declaration(ObjectProperty(:hasChild))";

#[test]
fn classes_come_in_groups_with_the_top_and_the_bottom() -> Result<(), Error> {
    let family = load(FAMILY);
    assert_eq!(groups(family.superclasses("'female parent'", true)?), "Parent, Woman");
    assert_eq!(groups(family.superclasses("urn:t:Man", false)?), "Human Person, Thing");
    assert_eq!(groups(family.subclasses("Woman", false)?), "Both Nothing, Mother");
    assert_eq!(groups(family.superclasses("Nothing", true)?), "Man, Mother");
    assert_eq!(groups(family.superclasses("Thing", false)?), "");
    assert_eq!(names(family.equivalent_classes("owl:Nothing")?), "Both Nothing");
    assert_eq!(groups(family.disjoint_classes("Man")?), "Both Nothing, Mother, Woman");
    Ok(())
}

#[test]
fn an_expression_is_placed_in_the_hierarchy() -> Result<(), Error> {
    let family = load(FAMILY);
    assert_eq!(groups(family.superclasses("hasSon some Thing", true)?), "Parent");
    assert_eq!(groups(family.subclasses("Man or Woman", true)?), "Man, Woman");
    assert_eq!(groups(family.subclasses("ObjectUnionOf(:Man :New)", true)?), "Man");
    assert_eq!(names(family.equivalent_classes("Woman and hasChild min 1")?), "Mother");
    assert_eq!(names(family.equivalent_classes("Man or Woman")?), "");
    assert!(!family.is_satisfiable("hasSon some Woman")?);
    Ok(())
}

#[test]
fn individuals_have_types_values_and_equals() -> Result<(), Error> {
    let family = load(FAMILY);
    assert_eq!(names(family.instances("Person", false)?), "ann bob rob");
    assert_eq!(groups(family.types("ann", true)?), "Mother");
    assert_eq!(groups(family.types("rob", false)?), "Human Person, Man, Thing");
    assert_eq!(names(family.instances("Person", false)?), "ann bob rob");
    assert_eq!(names(family.instances("Woman", true)?), "");
    assert_eq!(names(family.instances("hasParent value ann", true)?), "bob rob");
    assert_eq!(names(family.instances("Man or hasSon some Man", true)?), "ann");
    assert_eq!(names(family.object_values("rob", "inverse hasChild")?), "ann");
    assert_eq!(names(family.same_individuals("bob")?), "bob rob");
    assert_eq!(names(family.different_individuals("ann")?), "bob rob");
    let values = family.data_values("rob", "number")?;
    assert_eq!(Vec::from_iter(values.iter().map(|literal| literal.value())), ["07"]);
    Ok(())
}

#[test]
fn a_value_can_follow_from_a_restriction() -> Result<(), Error> {
    let ontology =
        load(r#"SubClassOf(:Car DataHasValue(:wheels "4"^^xsd:integer)) ClassAssertion(:Car :a)"#);
    assert_eq!(ontology.data_values("a", "wheels")?[0].value(), "4");
    Ok(())
}

#[test]
fn properties_have_hierarchies_domains_and_ranges() -> Result<(), Error> {
    let family = load(FAMILY);
    let empty = "bottomObjectProperty never never⁻";
    assert_eq!(groups(family.superproperties("hasSon", true)?), "hasChild hasParent⁻");
    assert_eq!(groups(family.subproperties("hasParent", true)?), "hasDaughter⁻, hasSon⁻");
    assert_eq!(names(family.inverse_properties("hasChild")?), "hasChild⁻ hasParent");
    assert_eq!(names(family.equivalent_properties("never")?), empty);
    assert_eq!(groups(family.disjoint_properties("hasSon")?), format!("{empty}, hasDaughter"));
    assert_eq!(groups(family.superproperties("age", false)?), "number, topDataProperty");
    assert_eq!(groups(family.disjoint_properties("name")?), "age, bottomDataProperty");
    assert_eq!(groups(family.domains("hasChild", true)?), "Parent");
    assert_eq!(groups(family.domains("age", false)?), "Human Person, Thing");
    assert_eq!(groups(family.ranges("hasSon", true)?), "Man");
    assert_eq!(groups(family.ranges("age", true)?), "byte");
    Ok(())
}

#[test]
fn a_property_that_relates_everything_is_in_the_top_group() -> Result<(), Error> {
    let ontology = load(
        "SubClassOf(owl:Thing ObjectOneOf(:a)) ObjectPropertyAssertion(:p :a :a) Declaration(ObjectProperty(:q))",
    );
    assert_eq!(groups(ontology.superproperties("q", false)?), "p p⁻ topObjectProperty");
    Ok(())
}

#[test]
fn every_form_of_sentence_is_decided_and_explained() -> Result<(), Error> {
    let family = load(FAMILY);
    for (axiom, premises) in [
        ("Mother SubClassOf: hasChild min 1", 2),
        ("Human EquivalentTo Person", 1),
        ("Mother DisjointWith Man", 2),
        ("DisjointClasses: Mother, Man, Both", 3),
        ("hasSon DisjointWith hasDaughter", 3),
        ("hasSon SubPropertyOf inverse hasParent", 2),
        ("hasSon o never SubPropertyOf hasChild", 3),
        ("hasParent InverseOf hasChild", 1),
        ("hasSon Domain Person", 2),
        ("age Range xsd:integer[< 200]", 1),
        ("Functional: never", 3),
        ("Both HasKey age", 2),
        ("Both DisjointUnionOf Nothing, never some Thing", 3),
        ("rob Type Man", 3),
        ("rob hasParent ann", 4),
        ("rob age 7", 2),
        ("not (ann hasDaughter bob)", 4),
        ("rob SameAs bob", 1),
        ("ann DifferentFrom bob", 4),
        ("ObjectPropertyAssertion(:hasChild :ann _:someone)", 2),
    ] {
        assert!(family.entails(axiom)?, "{axiom}");
        let why = family.explain(axiom, 1)?;
        assert_eq!(why[0].premises.len(), premises, "{axiom}: {why:?}");
        assert!(why[0].premises.iter().all(|p| family.entails(&p.manchester).unwrap()), "{axiom}");
        let alone = load(&format!("{FAMILY} {DECLARATIONS}"));
        alone.remove(FAMILY)?;
        why[0].premises.iter().try_for_each(|premise| alone.add(&premise.functional))?;
        assert!(alone.entails(axiom)?, "{axiom}");
    }
    for axiom in ["Person SubClassOf Man", "Transitive: hasChild", "ann SameAs bob", "bob age 8"] {
        assert!(!family.entails(axiom)? && family.explain(axiom, 1)?.is_empty(), "{axiom}");
    }
    Ok(())
}

#[test]
fn an_axiom_about_properties_has_all_its_justifications() -> Result<(), Error> {
    let ontology = load(
        "SubObjectPropertyOf(:p :q) SubObjectPropertyOf(:q :s) SubObjectPropertyOf(:p :r)
        SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:p :s) SubClassOf(:A :B)",
    );
    let mut sizes =
        Vec::from_iter(ontology.explain("p SubPropertyOf s", 9)?.iter().map(|j| j.premises.len()));
    sizes.sort();
    assert_eq!(sizes, [1, 2, 2]);
    Ok(())
}

#[test]
fn a_class_may_be_called_like_a_keyword() -> Result<(), Error> {
    let ontology = load("SubClassOf(:Range :Type) ClassAssertion(:Range :a)");
    assert!(
        ontology.entails("a Type Type")? && ontology.entails("Range and Type SubClassOf Type")?
    );
    Ok(())
}

#[test]
fn bad_text_is_an_error_in_every_place() {
    let family = load(FAMILY);
    let message = family.superclasses("Mothr", true).unwrap_err().to_string();
    assert!(message.contains("did you mean :Mother"), "{message}");
    let deep = "(".repeat(100_000);
    for text in [
        "",
        " ",
        "Mothr",
        "<",
        "'",
        "\"",
        "é ∃",
        "inverse age",
        "age Self",
        "Man SubClassOf",
        "SubClassOf(",
        "SubClassOf(:A :B",
        "Import(<urn:x>)",
        "ObjectOneOf(:nobody)",
        "age SubPropertyOf hasSon",
        "Transitive: age",
        "ann age bob",
        "Class:",
        "_:x",
        "Prefix(",
        ")",
        "ann hasSon 'no one'",
        &deep,
    ] {
        let ask = |family: &SharedOntology| {
            [
                family.subclasses(text, true).is_err(),
                family.instances(text, false).is_err(),
                family.types(text, false).is_err(),
                family.ranges(text, false).is_err(),
                family.data_values("ann", text).is_err(),
                family.entails(text).is_err(),
                family.explain(text, 1).is_err(),
                family.add(text).is_err(),
                family.remove(text).is_err(),
            ]
        };
        let roomy = std::thread::Builder::new().stack_size(16 << 20);
        let failed = std::thread::scope(|s| roomy.spawn_scoped(s, || ask(&family)).unwrap().join());
        assert_eq!(failed.unwrap(), [true; 9], "{text:.40}");
    }
    assert!(
        family.object_values("ann", "age").is_err() && family.data_values("ann", "hasSon").is_err()
    );
}

#[test]
fn an_inconsistent_ontology_entails_everything_and_answers_nothing_else() -> Result<(), Error> {
    let family = load(FAMILY);
    family.add("ann Type Man")?;
    assert!(!family.is_consistent()? && family.entails("Man SubClassOf Woman")?);
    assert_eq!(family.explain("Thing SubClassOf Nothing", 1)?[0].premises.len(), 3);
    for error in [
        family.types("ann", true).err(),
        family.subproperties("age", true).err(),
        family.data_values("bob", "age").err(),
        family.instances("Thing", false).err(),
        family.ranges("age", true).err(),
    ] {
        assert!(
            matches!(error, Some(Error::Reasoning(shiq_core::Error::Inconsistent))),
            "{error:?}"
        );
    }
    Ok(())
}

#[test]
fn what_is_set_aside_is_reported_after_each_update() -> Result<(), Error> {
    let loaded = Loader::new()
        .approximate(true)
        .load_bytes("t.ofn", "Ontology(SubClassOf(<urn:A> <urn:B>))")?;
    let (ontology, reflexive) = (SharedOntology::new(loaded), "ReflexiveObjectProperty(<urn:p>)");
    ontology.add(reflexive)?;
    assert_eq!(ontology.omissions(1)?.len(), 1);
    ontology.remove(reflexive)?;
    assert!(ontology.omissions(1)?.is_empty());
    Ok(())
}
