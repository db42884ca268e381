//! `--strict`.

use std::fs;

use crate::{Run, folder_with, run, shiq};

const RDF: &str = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">"#;
const OWL: &str = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#">"#;

/// `classify` on one file, without `--strict` and with it.
fn classify(name: &str, text: impl AsRef<[u8]>) -> (Run, Run) {
    let folder = folder_with("");
    fs::write(folder.path().join(name), text).unwrap();
    let arguments = ["classify", name, "--approximate", "--format", "tsv", "--strict"];
    (run(&mut shiq(folder.path(), &arguments[..5])), run(&mut shiq(folder.path(), &arguments)))
}

#[test]
fn what_a_crate_refuses_is_refused_with_its_line() {
    let bad_id = format!("{RDF}\r\n<rdf:Description rdf:ID=\"1\"/>\r\n</rdf:RDF>");
    let no_iri = format!("{OWL}\n<Import></Import>\n</Ontology>");
    let cases: [(_, &[u8], _); 8] = [
        ("a.ttl", b"<urn:a> a <urn:A> .\n<urn:%zz> a <urn:A> .", "a.ttl:2: rio_turtle"),
        ("a.nt", b"\n<urn:a> a <urn:A> .", "a.nt:2: rio_turtle"),
        (
            "a.ttl",
            b"\n<urn:a> <urn:p> \"\xe9\" .",
            "a.ttl:2: rio_turtle refuses this: the file is not",
        ),
        ("a.owl", bad_id.as_bytes(), "a.owl:2: oxrdfxml"),
        ("a.owx", no_iri.as_bytes(), "a.owx:2: horned-owl"),
        ("a.ofn", b"\n\nOntology(\nDisjointClasses(<urn:A>))", "a.ofn:4: horned-owl"),
        ("a.omn", b"\nOntology:\nClass: <urn:A> SuperClassOf: <urn:B>", "a.omn:3: horned-owl"),
        ("a.obo", b"[Term]\nid: A:1\nis_a:\tA:2 {=}\n", "a.obo:3:"),
    ];
    for (name, text, message) in cases {
        classify(name, text).1.fails(2, message);
    }
}

#[test]
fn the_extension_decides_the_syntax_unless_it_stands_for_several() {
    let turtle = "<urn:a> a <urn:A> .";
    let (quick, strict) = classify("a.rdf", turtle);
    assert_eq!(quick.code, Some(0));
    strict.fails(2, "a.rdf:1:");
    assert_eq!(classify("a.owl", turtle).1.out, quick.out);
}

#[test]
fn an_axiom_that_the_crate_misreads_is_named_and_still_counts() {
    let text =
        "[Term]\nid: A:1\nrelationship: R:1 A:2 {cardinality=\"0\"}\nrelationship: R:1 A:2\n";
    let (_, strict) = classify("a.obo", text);
    assert!(strict.out.contains("unsatisfiable\thttp://purl.obolibrary.org/obo/A_1"));
    assert!(strict.err.contains("horned-owl misses or misreads 1 statement: SubClassOf(obo:A_1"));
}

#[test]
fn any_form_of_a_literal_in_owl_xml_is_read_alike() {
    let fact = |literal| {
        format!(
            "<DataPropertyAssertion><DataProperty IRI=\"urn:p\"/><NamedIndividual IRI=\"urn:a\"/>{literal}</DataPropertyAssertion>"
        )
    };
    let facts = ["<Literal>a<!-- b --><![CDATA[<c>]]>\r\n</Literal>", "<Literal/>"].map(fact);
    let (_, strict) = classify("a.owx", format!("{OWL}{}</Ontology>", facts.concat()));
    assert_eq!((strict.code, &*strict.err), (Some(0), ""));
}

#[test]
fn deep_nesting_is_read_up_to_the_limit_and_refused_past_it() {
    for (depth, code) in [(390, 0), (20_000, 4)] {
        let nest =
            |open: &str, inner, close: &str| open.repeat(depth) + inner + &close.repeat(depth);
        let class = r#"<Class IRI="urn:A"/>"#;
        let elements = nest("<ObjectComplementOf>", class, "</ObjectComplementOf>");
        for (name, text) in [
            (
                "a.ofn",
                format!(
                    "Ontology(SubClassOf(<urn:A> {}))",
                    nest("ObjectComplementOf(", "<urn:A>", ")")
                ),
            ),
            (
                "a.omn",
                format!("Class: <urn:A> SubClassOf: {}", nest("<urn:r> some ", "<urn:A>", "")),
            ),
            ("a.owx", format!("{OWL}<SubClassOf>{class}{elements}</SubClassOf></Ontology>")),
        ] {
            let (_, strict) = classify(name, text);
            assert_eq!(strict.code, Some(code), "{name}: {}", strict.err);
        }
    }
}

/// Our own reader sees comments here, so its limits do not guard the crates.
#[test]
fn what_a_crate_finds_in_a_comment_is_bounded_too() {
    let deep = "ObjectComplementOf(".repeat(100_000) + "<urn:A>" + &")".repeat(100_000);
    let text = format!("Class: <urn:A>\n# General axioms SubClassOf(<urn:A> {deep})\n");
    classify("a.omn", text).1.fails(4, "a.omn:2: nested");
    let doubled = |n| format!("<!ENTITY e{} \"&e{n};&e{n};\">", n + 1);
    let entities: String = (0..60).map(doubled).collect();
    let text = format!("<!DOCTYPE r [<!-- <!ENTITY e0 \"x\">{entities} -->]>{RDF}</rdf:RDF>");
    classify("a.rdf", text).1.fails(4, "a.rdf:1: an entity");
}

#[test]
fn imports_and_conclusions_are_read_strictly_too() {
    let folder = folder_with("Ontology(Import(<urn:other>))");
    fs::write(folder.path().join("plain"), "Ontology()").unwrap();
    fs::write(folder.path().join("other.ofn"), "Ontology(<urn:other> DisjointClasses(<urn:A>))")
        .unwrap();
    for arguments in
        [&["consistent", "input"][..], &["entails", "plain", "--conclusion", "other.ofn"]]
    {
        assert_eq!(run(&mut shiq(folder.path(), arguments)).code, Some(0));
        run(shiq(folder.path(), arguments).arg("--strict")).fails(2, "other.ofn:1: horned-owl");
    }
}
