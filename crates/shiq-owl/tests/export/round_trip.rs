//! What we write, we read back as the same axioms.

use std::collections::BTreeSet;

use shiq_owl::{Loader, Materializer, OutputSyntax};

use crate::generate::Generator;
use crate::{SYNTAXES, document, load, write};

/// The statements of a document in the functional syntax, but for prefixes and declarations.
/// There is one anonymous individual, so its number is dropped.
fn statements(text: &str) -> BTreeSet<String> {
    let text = text.replace("\r\n", "<CRLF>");
    let lines =
        text.lines().filter(|l| !l.starts_with("Prefix(") && !l.starts_with("Declaration("));
    let plain = |line: &str| {
        let parts =
            line.split("_:b").map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
        parts.collect::<Vec<_>>().join("_:b")
    };
    lines.map(plain).collect()
}

fn through(text: &str, syntax: OutputSyntax) -> String {
    write(&mut load(text), &Materializer::new().kinds([]), syntax)
}

#[test]
fn random_axioms_survive_every_syntax() {
    let mut tested = 0;
    for seed in 0..250 {
        let mut generator = Generator(seed);
        // RDF cannot tell two statements of one triple apart, so no kind is used twice.
        let mut axioms: Vec<String> = (0..8).map(|_| generator.axiom()).collect();
        axioms.sort();
        axioms.dedup_by_key(|axiom| axiom.split('(').next().unwrap().to_owned());
        let text = format!(
            "Ontology(<http://example.org/o> <http://example.org/o/2>\n\
             Annotation(Annotation(rdfs:comment \"why\") rdfs:label \"title\")\n{}\n)\n",
            axioms.join("\n")
        );
        if !load(&text).reasoner().is_consistent().unwrap() {
            continue;
        }
        tested += 1;
        for syntax in SYNTAXES {
            let written = through(&text, syntax);
            let read_back = through(&written, OutputSyntax::Functional);
            assert_eq!(statements(&read_back), statements(&text), "seed {seed}:\n{written}");
        }
    }
    assert!(tested > 150, "only {tested} of the ontologies were consistent");
}

#[test]
fn prefixes_survive_where_the_syntax_has_them() {
    let text = "Prefix(zoo:=<http://example.org/zoo#>) Ontology(SubClassOf(zoo:Cat zoo:Pet))";
    for syntax in SYNTAXES.into_iter().filter(|&syntax| syntax != OutputSyntax::NTriples) {
        let ontology = load(&through(text, syntax));
        assert_eq!(ontology.short_name("http://example.org/zoo#Cat"), "zoo:Cat", "{syntax:?}");
    }
}

#[test]
fn a_single_operand_is_written_as_the_grammar_allows() {
    let text =
        document("SubClassOf(:A ObjectUnionOf(:B)) DisjointClasses(:A) DisjointUnion(:C :A)");
    let expected = document("\nSubClassOf(:A :B)\nEquivalentClasses(:C :A)");
    assert_eq!(statements(&through(&text, OutputSyntax::Functional)), statements(&expected));
}

#[test]
fn what_xml_cannot_express_is_an_error() {
    for axiom in
        ["AnnotationAssertion(rdfs:label :A \"\x07\")", "ObjectPropertyAssertion(:1 :a :b)"]
    {
        let mut ontology = Loader::new().load_bytes("test", document(axiom)).unwrap();
        let mut materialization = Materializer::new().infer(&mut ontology).unwrap();
        let error = materialization.write(OutputSyntax::RdfXml, Vec::new()).unwrap_err();
        assert_eq!(error.kind(), std::io::ErrorKind::InvalidData);
    }
}

#[test]
fn an_exponentially_shared_expression_is_past_a_limit() {
    let mut text = "@prefix owl: <http://www.w3.org/2002/07/owl#> .
        <urn:A> owl:equivalentClass _:e40 . _:e0 owl:complementOf <urn:B> ."
        .to_owned();
    for level in 0..40 {
        text += &format!("_:e{} owl:unionOf (_:e{level} _:e{level}) .\n", level + 1);
    }
    let mut ontology = load(&text);
    let mut materialization = Materializer::new().infer(&mut ontology).unwrap();
    let error = materialization.write(OutputSyntax::Turtle, Vec::new()).unwrap_err();
    assert!(matches!(error.downcast(), Ok(shiq_owl::Error::Limit { .. })));
}
