//! Expressions against the values that SPARQL 1.1 and XPath give them.

use super::{parse, rows};
use crate::tests::load;
use crate::{Error, ResultsFormat};

/// The value as TSV has it, or `error` for one of SPARQL's errors, or `limit`.
fn value(expression: &str) -> String {
    match load("Ontology()").query(&parse(&format!("SELECT ({expression} AS ?v) {{}}"))) {
        Ok(answers) => {
            let mut tsv = Vec::new();
            answers.write(ResultsFormat::Tsv, &mut tsv).unwrap();
            let tsv = String::from_utf8(tsv).unwrap();
            let term = tsv.lines().nth(1).filter(|term| !term.is_empty()).unwrap_or("error");
            match term.split_once("<http://www.w3.org/2001/XMLSchema#") {
                Some((text, datatype)) => text.to_owned() + datatype.trim_end_matches('>'),
                None => term.to_owned(),
            }
        }
        Err(Error::Limit { .. }) => "limit".to_owned(),
        Err(other) => panic!("{expression}: {other}"),
    }
}

#[test]
fn each_expression_has_its_value() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/queries/values.txt");
    let table = std::fs::read_to_string(path).unwrap();
    let cases = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let wrong = cases.filter_map(|line| {
        let (expression, expected) = line.split_once(" ⇒ ").unwrap();
        let found = value(expression);
        (found != expected).then(|| format!("{line}, and not {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_whole_number_survives_every_cast() {
    let random = &mut crate::tests::generator::Random(1);
    let numbers = Vec::from_iter((0..300).map(|n| random.below(1 << (1 + n % 52)).to_string()));
    let query = format!(
        "SELECT ?n {{ VALUES ?n {{ {} }} BIND(xsd:double(?n) AS ?d) FILTER(xsd:integer(?d) = ?n \
         && xsd:decimal(-?d) = -?n && xsd:double(xsd:string(?d)) = xsd:decimal(?n)) }}",
        numbers.join(" ")
    );
    assert_eq!(rows(&mut load("Ontology()"), &query).len(), numbers.len());
}

#[test]
fn aliases_are_usable_wherever_they_are_in_scope() {
    let ask = |head: &str, tail: &str| {
        let query = format!("SELECT {head} {{ VALUES ?v {{ 5 5 2 }} }} {tail}");
        rows(&mut load("Ontology()"), &query).concat().join(" ")
    };
    assert_eq!(ask("?k (COUNT(*) AS ?n)", "GROUP BY (?v AS ?k)"), "2 1 5 2");
    assert_eq!(ask("?k ?v", "group by((($v)) # (\n as ?k) HAVING (?k > 2)"), "5 5");
    assert_eq!(ask("?a ?b", "GROUP BY (?v + 1 AS ?a) (?v AS ?b) ORDER BY ?b LIMIT 1"), "3 2");
    assert_eq!(ask("(SUM(?v) AS ?s) (?s / COUNT(*) AS ?m) (BOUND(?m) AS ?b)", ""), "12 4 true");
}

#[test]
fn aggregates_compute_as_the_operators_do() {
    let ask = |aggregate: &str, values: &str| {
        let query = format!("SELECT ({aggregate}(?v) AS ?r) {{ VALUES ?v {{ {values} }} }}");
        rows(&mut load("Ontology()"), &query).concat().concat()
    };
    assert_eq!(ask("AVG", "0.000000000000000001 1 1"), "0.666666666666666667");
    assert_eq!(ask("SUM", "' 7 '^^xsd:integer 1e0"), "8");
    assert_eq!(ask("MAX", "' 10 '^^xsd:integer 9 11"), "11");
    assert_eq!(ask("SUM", "1 'NaN'^^xsd:double"), "NaN");
    assert_eq!(ask("SUM", "1 'one'") + &ask("SUM", "1 UNDEF"), "");
    assert_eq!(ask("SUM", "") + &ask("AVG", ""), "00");
    assert_eq!(ask("GROUP_CONCAT", "1.50 'a'@en"), "1.50 a");
}
