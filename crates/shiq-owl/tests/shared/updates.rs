//! Each update against a fresh load of the same axioms.

use shiq_owl::{Error, Loader, SharedOntology};

use crate::{groups, load, names, try_load};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    /// Fills each `#` of one of the forms with a small number, and each `@` with a larger one.
    fn axiom(&mut self, forms: &[&str]) -> String {
        let form = forms[self.below(forms.len())];
        let fill = |c| match c {
            '#' => self.below(3).to_string(),
            '@' => self.below(7).to_string(),
            _ => c.to_string(),
        };
        form.chars().map(fill).collect()
    }
}

const HORN: [&str; 15] = [
    "SubClassOf(:C@ :C@)",
    "SubClassOf(:C@ ObjectSomeValuesFrom(:r# :C@))",
    "SubClassOf(:C@ ObjectAllValuesFrom(:r# :C@))",
    "SubClassOf(:C@ ObjectAllValuesFrom(ObjectInverseOf(:r#) :C@))",
    "EquivalentClasses(:C@ ObjectIntersectionOf(:C@ ObjectSomeValuesFrom(:r# :C@)))",
    "SubClassOf(:C@ ObjectMaxCardinality(1 :r# :C@))",
    "SubClassOf(:C@ ObjectMaxCardinality(1 :r#))",
    "InverseFunctionalObjectProperty(:r#)",
    "SubObjectPropertyOf(:r# :r#)",
    "InverseObjectProperties(:r# :r#)",
    "TransitiveObjectProperty(:r#)",
    "ObjectPropertyDomain(:r# :C@)",
    "DataPropertyDomain(:d# :C@)",
    "SubDataPropertyOf(:d# :d#)",
    "DisjointClasses(:C# :C6)",
];

const CHOICES: [&str; 7] = [
    "SubClassOf(:C@ ObjectUnionOf(:C@ :C@))",
    "SubClassOf(:C@ ObjectUnionOf(:C@ ObjectAllValuesFrom(:r# :C@)))",
    "EquivalentClasses(:C@ ObjectAllValuesFrom(:r# :C@))",
    "EquivalentClasses(:C@ ObjectMinCardinality(2 :r# :C@))",
    "EquivalentClasses(:C@ ObjectComplementOf(:C@))",
    "SubClassOf(:C@ ObjectMaxCardinality(2 :r#))",
    "SubClassOf(ObjectAllValuesFrom(:r# :C@) :C@)",
];

const BEYOND_SHIQ: [&str; 12] = [
    "SubClassOf(:C@ ObjectHasValue(:r# :a#))",
    "SubClassOf(:C@ ObjectOneOf(:a# :a@))",
    "EquivalentClasses(:C@ ObjectHasSelf(:r#))",
    "SubObjectPropertyOf(ObjectPropertyChain(:r0 :r1) :r2)",
    "DisjointObjectProperties(:r0 :r1)",
    "AsymmetricObjectProperty(:r#)",
    "HasKey(:C@ (:r#) ())",
    "HasKey(:C@ () (:d#))",
    "FunctionalDataProperty(:d#)",
    "DataPropertyRange(:d# xsd:positiveInteger)",
    "EquivalentClasses(:C@ DataHasValue(:d# \"#\"^^xsd:integer))",
    "DLSafeRule(Body(ObjectPropertyAtom(:r# Variable(:x) Variable(:y)) ClassAtom(:C@ Variable(:x)))
        Head(ClassAtom(:C@ Variable(:y))))",
];

const PLAIN_FACTS: [&str; 6] = [
    "ClassAssertion(:C@ :a@)",
    "ClassAssertion(:C@ :a@)",
    "ObjectPropertyAssertion(:r# :a@ :a@)",
    "ObjectPropertyAssertion(:r# :a@ :a@)",
    "ObjectPropertyAssertion(:r# :a@ :b@)",
    "DataPropertyAssertion(:d# :a@ \"#\"^^xsd:integer)",
];

const OTHER_FACTS: [&str; 4] = [
    "SameIndividual(:a@ :a@)",
    "DifferentIndividuals(:a# :a@)",
    "ClassAssertion(ObjectAllValuesFrom(:r# :C@) :a@)",
    "NegativeObjectPropertyAssertion(:r# :a@ :a@)",
];

/// Many answers, as text.
fn answers(ontology: &SharedOntology, probe: &str) -> Result<Vec<String>, Error> {
    let mut all = vec![names(ontology.individuals()?)];
    if !ontology.is_consistent()? {
        return Ok(all);
    }
    all.push(format!("{probe}: {}", names(ontology.instances(probe, false)?)));
    for class in ontology.classes()? {
        all.push(format!("{class} in {}", groups(ontology.superclasses(&class, false)?)));
    }
    for a in ontology.individuals()? {
        all.push(format!("{a}: {}", groups(ontology.types(&a, true)?)));
        all.push(format!("{a} = {}", names(ontology.same_individuals(&a)?)));
        for property in ontology.object_properties()? {
            all.push(format!("{a} {property} {}", names(ontology.object_values(&a, &property)?)));
        }
        all.push(format!("{a} has {:?}", ontology.data_values(&a, "d0")?));
    }
    Ok(all)
}

fn compare_with_fresh_loads(schema_forms: &[&str]) {
    let times = std::env::var("SHIQ_TIMES").map_or(1, |times| times.parse().unwrap());
    let mut declarations = String::from_iter((0..7).map(|n| format!("Declaration(Class(:C{n}))")));
    declarations.extend(
        (0..3).map(|n| {
            format!("Declaration(ObjectProperty(:r{n})) Declaration(DataProperty(:d{n}))")
        }),
    );
    for seed in 0..60 * times {
        let mut random = Random(seed);
        let (ontology, mut stated) = (load(&declarations), Vec::<String>::new());
        let text = |axioms: &[String]| format!("{declarations}\n{}", axioms.join("\n"));
        for step in 0..26 {
            let kind = if step < 8 { 0 } else { random.below(14) };
            if kind == 1 && !stated.is_empty() {
                let gone = stated[random.below(stated.len())].clone();
                ontology.remove(&gone).unwrap();
                stated.retain(|axiom| sorted_words(axiom) != sorted_words(&gone));
            } else {
                let forms = match kind {
                    0 => schema_forms,
                    2 => &OTHER_FACTS,
                    _ => &PLAIN_FACTS,
                };
                stated.push(random.axiom(forms));
                let is_added = ontology.add(stated.last().unwrap()).is_ok();
                assert_eq!(is_added, try_load(&text(&stated)).is_ok(), "seed {seed}: {stated:#?}");
                stated.truncate(stated.len() - usize::from(!is_added));
            }
            if step >= 7 {
                let probe = random.axiom(&["C@", "r# some C@", "C@ or not C@", "r# only C@"]);
                let fresh = answers(&load(&text(&stated)), &probe).unwrap();
                assert_eq!(answers(&ontology, &probe).unwrap(), fresh, "seed {seed}: {stated:#?}");
            }
        }
    }
}

/// The axiom, with its operands in order if they are a set.
fn sorted_words(axiom: &str) -> Vec<&str> {
    let mut words = Vec::from_iter(axiom.split([' ', '(', ')']));
    let sets = ["Same", "Different", "InverseObject", "DisjointClasses"];
    let inner =
        ["ObjectUnionOf", "ObjectOneOf"].iter().find_map(|set| words.iter().position(|w| w == set));
    if let Some(start) = inner.or(sets.iter().any(|set| axiom.starts_with(set)).then_some(0)) {
        words[start..].sort_unstable();
    }
    words
}

#[test]
fn updates_under_a_horn_schema_agree_with_a_fresh_load() {
    compare_with_fresh_loads(&HORN);
}

#[test]
fn updates_under_a_schema_with_choices_agree_with_a_fresh_load() {
    compare_with_fresh_loads(&[&HORN[..], &CHOICES, &CHOICES].concat());
}

#[test]
fn updates_beyond_shiq_agree_with_a_fresh_load() {
    compare_with_fresh_loads(&[&HORN[..], &CHOICES, &BEYOND_SHIQ].concat());
}

#[test]
fn new_names_are_made_only_where_they_cannot_be_slips() -> Result<(), Error> {
    let menu = load("SubClassOf(:Margherita :Pizza)");
    for slip in ["p Type Margarita", "Calzone SubClassOf Pizza", "p hasBase b", "Pizza Type Pizza"]
    {
        assert!(matches!(menu.add(slip), Err(Error::Expression { .. })), "{slip}");
    }
    for axiom in
        ["Class: Calzone", "Calzone SubClassOf :Folded", "ObjectProperty: hasBase", "p hasBase b"]
    {
        menu.add(axiom)?;
    }
    assert_eq!(names(menu.classes()?), "Calzone Folded Margherita Pizza");
    assert_eq!(menu.individuals()?, ["urn:t:b", "urn:t:p"]);
    Ok(())
}

#[test]
fn a_removal_matches_the_structure_in_any_syntax_and_is_all_or_nothing() -> Result<(), Error> {
    let turtle = "@prefix : <urn:t:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :a a :A ; :p :b ; :age 7 . :A owl:equivalentClass [ owl:unionOf (:B :C) ] .";
    let ontology = SharedOntology::new(Loader::new().load_bytes("t.ttl", turtle)?);
    assert!(ontology.remove("ClassAssertion(:A :a) ClassAssertion(:B :a)").is_err());
    assert!(ontology.entails("a Type B or C")?);
    ontology.remove("C or B EquivalentTo A")?;
    ontology.remove("a age 7")?;
    ontology.remove("a p b")?;
    assert_eq!(
        (names(ontology.classes()?), names(ontology.individuals()?)),
        ("A".into(), "a".into())
    );
    Ok(())
}

#[test]
fn a_refused_addition_changes_nothing() -> Result<(), Error> {
    let ontology = load("TransitiveObjectProperty(:p) ClassAssertion(:A :a)");
    let refusal = ontology.add("ClassAssertion(:A :b) FunctionalObjectProperty(:p)");
    assert!(matches!(refusal, Err(Error::Unsupported(_))));
    assert_eq!(names(ontology.instances("A", false)?), "a");
    Ok(())
}
