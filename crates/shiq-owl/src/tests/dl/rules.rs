//! Every kind of question gets the same answer under rules as under their instances, which nominals
//! can state.

use super::forms::{self, part, with_integers};
use super::{document, load};
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::tests::sparql::rows;
use crate::{Error, Inference, Materializer, Ontology, OutputSyntax};

/// `:a` sees every individual, so it can speak of each. Both values are literals of the input.
const FRAME: &str = "ObjectPropertyAssertion(:sees :a :a) ObjectPropertyAssertion(:sees :a :b)
    ObjectPropertyAssertion(:sees :a :c) DataPropertyAssertion(:other :a #1)
    DataPropertyAssertion(:other :a #2)";

const QUERIES: [&str; 7] = [
    "SELECT ?x ?c { ?x a ?c }",
    "SELECT ?x ?y { ?x :t ?y }",
    "SELECT ?x ?v { ?x :p ?v }",
    "SELECT ?x { ?x :q 2 }",
    "SELECT ?x ?y { ?x :r [ a :A ; :s ?y ] }",
    "SELECT ?x { ?x :s [ :p 1 ] }",
    "SELECT ?x ?y { ?x <http://www.w3.org/2002/07/owl#sameAs> ?y }",
];

/// An atom over `?x`, `?y` and the value `?v`, and the class that its subject is then in.
fn atom(random: &mut Random, has_value: bool) -> [String; 2] {
    let (x, y) = (random.pick(&["?x", "?y"]), random.pick(&["?x", "?y", "?y", ":b"]));
    let [class, role, p] = ['C', 'R', 'p'].map(|letter| {
        let depth = random.below(4) / 3;
        part(letter, random, depth)
    });
    let (atom, class) = match random.below(if has_value { 12 } else { 8 }) {
        0..3 => (format!("ClassAtom({class} {x})"), class),
        3..6 => {
            (format!("ObjectPropertyAtom({role} {x} {y})"), format!("ObjectHasValue({role} {y})"))
        }
        6 => (format!("SameIndividualAtom({x} {y})"), format!("ObjectOneOf({y})")),
        7 => (
            format!("DifferentIndividualsAtom({x} {y})"),
            format!("ObjectComplementOf(ObjectOneOf({y}))"),
        ),
        _ => (format!("DataPropertyAtom({p} {x} ?v)"), format!("DataHasValue({p} ?v)")),
    };
    [atom, format!("ObjectSomeValuesFrom(:sees ObjectIntersectionOf(ObjectOneOf({x}) {class}))")]
}

/// A rule, and its instances.
fn rule(random: &mut Random) -> [String; 2] {
    let body = Vec::from_iter((0..=random.below(2)).map(|_| atom(random, true)));
    let has_value = body.iter().any(|atom| atom[0].contains("?v"));
    let head = atom(random, has_value);
    let (test, values) = match has_value && random.below(2) == 0 {
        true => ("BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> ?v #2)", &["#1"][..]),
        false => ("", &["#1", "#2"][..usize::from(has_value) + 1]),
    };
    let [atoms, classes] = [0, 1].map(|at| String::from_iter(body.iter().map(|atom| &*atom[at])));
    let fill = |text: &str, [x, y, v]: [&str; 3]| {
        with_integers(&text.replace("?x", x).replace("?y", y).replace("?v", v))
    };
    let rule = format!(
        "DLSafeRule(Body({atoms} ClassAtom(owl:Thing ?x) ClassAtom(owl:Thing ?y) {test}) Head({}))\n",
        head[0]
    );
    let instance = format!(
        "ClassAssertion(ObjectUnionOf(ObjectComplementOf(ObjectIntersectionOf({classes})) {}) :a)\n",
        head[1]
    );
    let names = [":a", ":b", ":c"];
    let pairs = names.into_iter().flat_map(|x| names.map(|y| (x, y)));
    let bindings = pairs.flat_map(|(x, y)| values.iter().map(move |v| [x, y, v]));
    [
        fill(&rule, ["Variable(:x)", "Variable(:y)", "Variable(:v)"]),
        bindings.map(|binding| fill(&instance, binding)).collect(),
    ]
}

fn inferences(ontology: &mut Ontology) -> Vec<String> {
    use Inference::*;
    let kinds = [Subclasses, Types, PropertyHierarchy, PropertyAssertions, SameIndividuals];
    let (materializer, mut out) = (Materializer::new().kinds(kinds).all(true), Vec::new());
    let mut found = materializer.new_only(true).infer(ontology).unwrap();
    found.write(OutputSyntax::NTriples, &mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    // Which of two names for one individual comes first depends on the order of the axioms.
    let kept = text.lines().filter(|line| !line.contains("sameAs") && !line.contains("equivalent"));
    let mut lines = Vec::from_iter(kept.map(str::to_owned));
    lines.sort();
    lines
}

#[test]
fn rules_give_the_answers_of_their_instances() {
    let mut changed = 0;
    for seed in seeds(60) {
        let random = &mut Random(seed);
        let plain =
            [forms::DECLARATIONS, &with_integers(FRAME), &forms::axioms(random, 7)].join("\n");
        let rules = [rule(random), rule(random)];
        let texts = [0, 1].map(|at| format!("{plain}{}{}", rules[0][at], rules[1][at]));
        let [mut ruled, mut ground] = texts.each_ref().map(|text| load(text));
        let case = format!("seed {seed}\n{}", texts[0]);
        let is_consistent = ground.reasoner().is_consistent().unwrap();
        assert_eq!(ruled.reasoner().is_consistent().unwrap(), is_consistent, "{case}");
        if !is_consistent {
            continue;
        }
        for query in QUERIES {
            assert_eq!(rows(&mut ruled, query), rows(&mut ground, query), "{query}, {case}");
        }
        let found = inferences(&mut ruled);
        assert_eq!(found, inferences(&mut ground), "{case}");
        changed += usize::from(found != inferences(&mut load(&plain)));
        // The instances say nothing of the new names that a key is tested on.
        let conclusions = forms::axioms(random, 6);
        for conclusion in conclusions.lines().filter(|line| !line.starts_with("HasKey")) {
            let conclusion = document(conclusion);
            let [own, expected] = [&mut ruled, &mut ground]
                .map(|ontology| ontology.entails_bytes("conclusion", &*conclusion).unwrap());
            assert_eq!(own, expected, "{conclusion}, {case}");
        }
    }
    assert!(changed > 5, "{changed}");
}

#[test]
fn a_rule_with_too_many_atoms_is_past_a_limit() {
    let atoms = "ClassAtom(:A Variable(:x))".repeat(crate::limits::RULE_ATOMS);
    let text = document(&format!("DLSafeRule(Body({atoms}) Head(ClassAtom(:B Variable(:x))))"));
    let loaded = crate::Loader::new().logic(crate::Logic::Dl).load_bytes("long.ofn", text);
    assert!(matches!(loaded, Err(Error::Limit { .. })), "{loaded:?}");
}
