//! Our algebra against `spareval`'s, which runs on the same triples written out in full.

use oxrdf::vocab::rdf;
use oxrdf::{Dataset, GraphName, Literal, NamedNode, Quad, Term};
use spareval::{QueryEvaluator, QueryResults};

use super::world::{CLASSES, NAMES, ROLES, World};
use super::{PREFIX, rows};
use crate::tests::generator::Random;
use crate::tests::seeds;

const VARIABLES: [&str; 3] = ["?x", "?y", "?z"];

fn triple(random: &mut Random) -> String {
    let mut term =
        || if random.below(6) == 0 { random.pick(&NAMES) } else { random.pick(&VARIABLES) };
    let (subject, object, [p, q]) = (term(), term(), [(); 2].map(|()| random.pick(&ROLES)));
    match random.below(12) {
        0 | 1 => format!("{subject} a {} .", random.pick(&CLASSES)),
        2 | 3 => format!("{subject} :p ?v ."),
        4 => format!("{subject} {p}/^{q} {object} ."),
        5 => format!("{subject} ({p}|^{q})+ {object} ."),
        6 => format!("{subject} ({p}/{q}*)+ {object} ."),
        _ => format!("{subject} {p} {object} ."),
    }
}

fn group(random: &mut Random, depth: usize) -> String {
    let mut text = triple(random);
    for _ in 0..if depth == 0 { 0 } else { 1 + random.below(2) } {
        let (inner, [x, y]) = (group(random, depth - 1), [(); 2].map(|()| random.pick(&VARIABLES)));
        text += &match random.below(10) {
            0 | 1 => format!(" OPTIONAL {inner}"),
            2 => format!(" MINUS {inner}"),
            3 => format!(" {inner} UNION {}", group(random, depth - 1)),
            4 => format!(" FILTER NOT EXISTS {{ {} FILTER({x} != {y}) }}", triple(random)),
            5 => format!(" FILTER(!BOUND({x}) || ?v > 1 || EXISTS {})", group(random, 0)),
            6 => format!(" VALUES ({x} ?v) {{ (:a UNDEF) (:b 1) (UNDEF 2) }}"),
            7 => {
                let inner = inner.replace("?v", &format!("?v{depth}"));
                format!(" {{ SELECT {x} (COUNT(*) AS ?v) {inner} GROUP BY {x} }}")
            }
            8 => format!(" {{ SELECT DISTINCT {x} {inner} }}"),
            _ => format!(" {}", triple(random)),
        };
    }
    format!("{{ {text} }}")
}

#[test]
fn the_algebra_gives_what_spareval_gives_on_the_entailed_triples() {
    let mut answered = 0;
    for seed in seeds(60) {
        let random = &mut Random(seed);
        let mut world = World::new(random);
        world.axioms = world.axioms.replace("_:hidden", ":d");
        if !world.is_consistent_with("") {
            continue;
        }
        let (mut ontology, mut dataset) = (world.load(""), Dataset::new());
        let iri = |name: &str| NamedNode::new_unchecked(format!("urn:t{name}"));
        for predicate in [":r", ":s", ":t", ":p", "a"] {
            for row in rows(&mut ontology, &format!("SELECT ?s ?o {{ ?s {predicate} ?o }}")) {
                let object = row[1]
                    .parse::<i64>()
                    .map_or(Term::from(iri(&row[1])), |n| Literal::from(n).into());
                let predicate = if predicate == "a" { rdf::TYPE.into() } else { iri(predicate) };
                dataset.insert(&Quad::new(
                    iri(&row[0]),
                    predicate,
                    object,
                    GraphName::DefaultGraph,
                ));
            }
        }
        for _ in 0..8 {
            let head = random.pick(&[
                "?x ?y ?z ?v",
                "DISTINCT ?x ?v",
                "(COUNT(DISTINCT ?y) AS ?n) (MAX(?x) AS ?m)",
            ]);
            let text = format!("SELECT {head} {}", group(random, 2));
            let query =
                spargebra::SparqlParser::new().parse_query(&format!("{PREFIX} {text}")).unwrap();
            let QueryResults::Solutions(solutions) = QueryEvaluator::new()
                .without_optimizations()
                .prepare(&query)
                .execute(&dataset)
                .unwrap()
            else {
                panic!("SELECT has solutions");
            };
            let width = solutions.variables().len();
            let entry = |term: Option<&Term>| match term {
                Some(Term::NamedNode(iri)) => iri.as_str().replace("urn:t", ""),
                Some(Term::Literal(literal)) => literal.value().to_owned(),
                _ => String::new(),
            };
            let row = |solution: spareval::QuerySolution| {
                (0..width).map(|at| entry(solution.get(at))).collect()
            };
            let mut expected: Vec<Vec<_>> =
                solutions.map(|solution| row(solution.unwrap())).collect();
            expected.sort();
            assert_eq!(rows(&mut ontology, &text), expected, "seed {seed}: {text}\n{dataset}");
            answered += usize::from(expected.len() > 1);
        }
    }
    assert!(answered > 50, "{answered}");
}
