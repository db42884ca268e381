//! What `report` puts into its page. `browser.rs` tests what a reader then sees.

use std::fs;

use serde_json::{Value, json};

use crate::transcript::project;
use crate::{folder_with, run, shiq};

fn data(page: &str) -> Value {
    let text = page.split_once("id=\"data\">").unwrap().1.split('<').next().unwrap();
    serde_json::from_str(text).unwrap()
}

fn zoo(options: &[&str]) -> Value {
    let folder = project().join("fixtures/report");
    data(&run(shiq(&folder, &["report", "zoo.ofn"]).args(options)).out)
}

fn class<'a>(data: &'a Value, local: &str) -> &'a Value {
    let classes = data["classes"].as_array().unwrap();
    classes.iter().find(|class| class["iri"].as_str().unwrap().ends_with(local)).unwrap()
}

/// The axioms that the page lists for a class.
fn axioms(data: &Value, local: &str) -> Vec<String> {
    let at = |list: &str, position: &Value| &data[list][position.as_u64().unwrap() as usize];
    let piece = |piece: &Value| match piece {
        Value::Number(_) => at("classes", piece)["iri"].as_str().unwrap().replace("urn:", ""),
        _ => piece.as_str().or(piece[0].as_str()).unwrap().to_owned(),
    };
    let text = |position| at("axioms", position).as_array().unwrap().iter().map(piece).collect();
    class(data, local)["axioms"].as_array().unwrap().iter().map(text).collect()
}

#[test]
fn definitions_and_synonyms_are_found_and_follow_the_language() {
    let data = zoo(&[]);
    assert_eq!(class(&data, "ZOO_0000007")["definitions"], json!(["A bird that hunts at night."]));
    assert_eq!(
        class(&data, "ZOO_0000007")["synonyms"].as_array().unwrap().last().unwrap(),
        "night bird"
    );
    assert_eq!(class(&data, "Cat")["definitions"], json!(["A small feline."]));
    assert_eq!(class(&zoo(&["--lang", "pt"]), "Cat")["definitions"], json!(["Um felino pequeno."]));
}

#[test]
fn a_class_has_the_axioms_that_describe_it() {
    let folder = folder_with(
        "Prefix(:=<urn:>) Ontology(DisjointClasses(:A :B :C) SubClassOf(:D :A) HasKey(:A (:r) (:d))
        SubClassOf(ObjectSomeValuesFrom(:r :B) :A) SubClassOf(:A DataHasValue(:d \"x\"))
        SubClassOf(ObjectSomeValuesFrom(:r :D) ObjectComplementOf(:C)) ObjectPropertyRange(:r :A))",
    );
    let data = data(&run(&mut shiq(folder.path(), &["report", "input", "--logic", "dl"])).out);
    let of_a = [
        "r some B SubClassOf A",
        "A SubClassOf d value \"x\"",
        "A HasKey r, d",
        "r Range A",
        "DisjointClasses: A, B, C",
    ];
    assert_eq!(axioms(&data, ":A"), of_a);
    assert_eq!(axioms(&data, ":D"), ["D SubClassOf A", "r some D SubClassOf not C"]);
}

#[test]
fn the_budget_is_spent_from_the_top_whatever_the_threads() {
    let (all, one) = (zoo(&["--threads", "1"]), zoo(&["--explanations", "1"]));
    assert_eq!(all, zoo(&["--threads", "4"]));
    assert_eq!((&all["wanted"], all["reasons"].as_array().unwrap().len()), (&json!(2), 2));
    assert_eq!((&one["wanted"], &one["reasons"]), (&json!(2), &json!([all["reasons"][0]])));
    assert_eq!(one["reasons"][0]["premises"][1]["text"], "hunts Domain Animal");
}

#[test]
fn no_page_says_where_its_files_are() {
    let schema = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix here: <#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <> a owl:Ontology ; owl:imports <part.ttl>, <absent.ttl> .
        <#A> rdfs:subClassOf <#B>, <other#B> . <#C> rdfs:subClassOf [ owl:oneOf (<x>) ] .";
    let part = "<input#B> <http://www.w3.org/2002/07/owl#disjointWith> <other#B> .";
    for (facts, code) in [("", 0), ("<a> a <#A> .", 1)] {
        let folder = folder_with(format!("{schema} {facts}"));
        fs::write(folder.path().join("part.ttl"), part).unwrap();
        let secret = folder.path().file_name().unwrap().to_str().unwrap();
        for names in ["short", "iri"] {
            let mut command = shiq(folder.path(), &["report", "--approximate", "--names", names]);
            let done = run(command.arg(folder.path().join("input")));
            assert_eq!(done.code, Some(code), "{}", done.err);
            assert!(done.out.contains("part.ttl") && done.out.contains("absent.ttl"));
            assert_eq!(done.out.lines().find(|line| line.contains(secret)), None);
        }
    }
}
