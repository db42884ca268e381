//! Past a stated limit a run ends with code 4, and just inside it there is an answer.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use crate::{Run, folder_with, gzip, realize, run, shiq};

const OWL: &str = "@prefix : <a:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n";
const RDF: &str = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:o='http://www.w3.org/2002/07/owl#'>";

/// Documents whose one class expression is `depth` complements deep.
fn nested(depth: usize) -> [String; 6] {
    let around = |open: &str, inner: &str, close: &str| {
        [&open.repeat(depth), inner, &close.repeat(depth)].concat()
    };
    let links: String = (0..depth)
        .map(|n| format!("_:n{} owl:complementOf _:n{n} . :x a _:n{n} .\n", n + 1))
        .collect();
    [
        format!("Ontology(ClassAssertion({} <a:x>))", around("ObjectComplementOf(", "<a:C>", ")")),
        format!(
            "<Ontology><ClassAssertion>{}<NamedIndividual IRI='a:x'/></ClassAssertion></Ontology>",
            around("<ObjectComplementOf>", "<Class IRI='a:C'/>", "</ObjectComplementOf>")
        ),
        format!("Individual: <a:x> Types: {}", around("not ", "<a:C>", "")),
        format!("{OWL}:x a {} .", around("[ owl:complementOf ", ":C", " ]")),
        format!(
            "{OWL}_:n0 owl:unionOf (:C) . {}",
            links.replace("complementOf _:", "unionOf (_:").replace(" . :x", ") . :x")
        ),
        format!(
            "{RDF}<r:Description r:about='a:x'><r:type>{}</r:type></r:Description></r:RDF>",
            around(
                "<o:Class><o:complementOf>",
                "<o:Class r:about='a:C'/>",
                "</o:complementOf></o:Class>"
            )
        ),
    ]
}

#[test]
fn nesting_is_bounded_in_every_syntax() {
    for text in nested(390) {
        let done = realize(text);
        assert_eq!(done.out, "type\ta:x\ta:C\n", "{}", done.err);
    }
    nested(20_000).iter().for_each(|text| realize(text).fails(4, "nested more than"));
    realize("{\"a:p\":".repeat(20_000)).fails(4, "nested more than");
    let json =
        ["{\"a:p\":".repeat(390), "{\"@id\":\"a:x\",\"@type\":\"a:C\"}".into(), "}".repeat(390)];
    assert_eq!(realize(json.concat()).out, "type\ta:x\ta:C\n");
}

#[test]
fn a_chain_of_json_ld_terms_is_bounded() {
    let document = |terms: usize| {
        let chain: String = (0..terms).map(|n| format!("\"t{n}\":\"t{}\",", n + 1)).collect();
        format!("{{\"@context\":{{{chain}\"t{terms}\":\"a:C\"}},\"@id\":\"a:x\",\"@type\":\"t0\"}}")
    };
    assert_eq!(realize(document(19_900)).out, "type\ta:x\ta:C\n");
    realize(document(20_100)).fails(4, "keys");
}

#[test]
fn a_shared_expression_is_not_unfolded() {
    let level = |n: usize| {
        format!("_:n{} owl:unionOf (_:n{n} [ owl:intersectionOf (_:n{n} :D) ]) .\n", n + 1)
    };
    let text = format!(
        "{OWL}_:n0 owl:oneOf (:x) . :C owl:equivalentClass _:n80 .\n{}",
        String::from_iter((0..80).map(level))
    );
    realize(text).fails(3, "…");
}

#[test]
fn entity_expansion_is_bounded() {
    let document = |entities: &str, text: &str| {
        format!("<!DOCTYPE r [{entities}]>{RDF}<r:Description r:value='{text}'/></r:RDF>")
    };
    let level = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let laughs = format!("<!ENTITY e0 ''>{}", String::from_iter((0..12).map(level)));
    realize(document(&laughs, "&e12;")).fails(4, "entity expansion");
    realize(document("<!ENTITY a '&a;'>", "&a;")).fails(4, "entity expansion");
    let long = format!("<!ENTITY a '{}'>", "x".repeat(60_000));
    realize(document(&long, &"&a;".repeat(100_000))).fails(4, "entity expansion");
    assert_eq!(realize(document(&long, "&a;&a;")).code, Some(0));
}

#[test]
fn the_decompressed_size_is_bounded() {
    realize(gzip(&vec![b' '; 1 << 20]).repeat(4000)).fails(4, "decompressed size");
}

#[test]
fn the_depth_of_imports_is_bounded() {
    let folder = folder_with("Ontology(Import(<0.ofn>))");
    for n in 0..300 {
        fs::write(
            folder.path().join(format!("{n}.ofn")),
            format!("Ontology(Import(<{}.ofn>))", n + 1),
        )
        .unwrap();
    }
    run(&mut shiq(folder.path(), &["consistent", "input"])).fails(4, "imports nest");
}

/// Runs on a standard input that never ends, and is fed `chunk` until the process has gone.
fn on_endless_input(arguments: &[&str], chunk: &[u8]) -> Run {
    let (reader, mut writer) = std::io::pipe().unwrap();
    let mut command = shiq(&std::env::temp_dir(), arguments);
    let child =
        command.stdin(reader).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(command);
    for _ in 0..1000 {
        if writer.write_all(chunk).is_err() {
            break;
        }
    }
    Run::from(child.wait_with_output().unwrap())
}

#[test]
fn a_time_out_ends_even_a_stalled_read() {
    on_endless_input(&["classify", "-", "--timeout", "0.1"], b"")
        .fails(4, "timed out after 0.1 s while loading");
}

#[test]
fn the_memory_limit_ends_a_run() {
    on_endless_input(&["classify", "-", "--memory-limit", "50M"], &vec![b' '; 1 << 20])
        .fails(4, "memory limit of 50 MiB");
}
