//! What we write, we read back as the same axioms.

use std::collections::BTreeSet;

use shiq_owl::{Materializer, OutputSyntax};

use crate::generate::Generator;
use crate::{SYNTAXES, document, load, write};

/// The statements of a document in the functional syntax, but for prefixes and declarations.
/// There is one anonymous individual, so its number is dropped.
pub fn statements(text: &str) -> BTreeSet<String> {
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

/// Consistent ontologies in the functional syntax.
pub fn random_documents() -> impl Iterator<Item = String> {
    let documents = (0..).map(|seed| {
        let mut generator = Generator(seed);
        // RDF cannot tell two statements of one triple apart, so no kind is used twice.
        let mut axioms: Vec<String> = (0..8).map(|_| generator.axiom()).collect();
        axioms.sort();
        axioms.dedup_by_key(|axiom| axiom.split('(').next().unwrap().to_owned());
        format!(
            "Ontology(<http://example.org/o> <http://example.org/o/2>\n\
             Annotation(Annotation(rdfs:comment \"why\") rdfs:label \"title\")\n{}\n)\n",
            axioms.join("\n")
        )
    });
    documents.filter(|text| load(text).reasoner().is_consistent().unwrap()).take(200)
}

#[test]
fn random_axioms_survive_every_syntax() {
    for text in random_documents() {
        for syntax in SYNTAXES {
            let written = through(&text, syntax);
            let read_back = through(&written, OutputSyntax::Functional);
            assert_eq!(statements(&read_back), statements(&text), "{written}");
        }
    }
}

#[test]
fn random_axioms_survive_obo() {
    for text in random_documents().map(|text| text.replace('\r', "")) {
        let written = through(&text, OutputSyntax::Obo);
        let mut read_back = statements(&through(&written, OutputSyntax::Functional));
        // Reading OBO states each identifier and the format's version, and labels its own properties.
        read_back.retain(|line| !line.contains("oboInOwl") && !line.contains("obo:IAO_"));
        assert_eq!(read_back, statements(&text), "{written}");
    }
}

#[test]
fn random_axioms_survive_the_manchester_syntax_or_are_restated() {
    let restated = ["ObjectInverseOf(", "DLSafeRule(Annotation("];
    for text in random_documents().map(|text| text.replace("\r\n", "\r")) {
        let written = through(&text, OutputSyntax::Manchester);
        let read_back = statements(&through(&written, OutputSyntax::Functional));
        let text = statements(&text);
        assert_eq!(read_back.len(), text.len(), "{written}");
        for lost in text.difference(&read_back) {
            assert!(restated.iter().any(|part| lost.contains(part)), "{lost}\n{read_back:#?}");
        }
    }
}

#[test]
fn the_manchester_syntax_restates_an_axiom_about_an_inverse() {
    let cases = [
        (
            "SubClassOf(:A ObjectSomeValuesFrom(~r :B))",
            "SubClassOf(:A ObjectSomeValuesFrom(~r :B))",
        ),
        ("SubObjectPropertyOf(~r :s)", "SubObjectPropertyOf(:r ~s)"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r ~s) ~r)",
            "SubObjectPropertyOf(ObjectPropertyChain(:s ~r) :r)",
        ),
        ("EquivalentObjectProperties(~r ~s)", "EquivalentObjectProperties(:r :s)"),
        ("DisjointObjectProperties(~r :s)", "DisjointObjectProperties(:r ~s)"),
        ("InverseObjectProperties(~r :s)", "EquivalentObjectProperties(:r :s)"),
        ("ObjectPropertyDomain(~r :A)", "ObjectPropertyRange(:r :A)"),
        ("ObjectPropertyRange(~r :A)", "ObjectPropertyDomain(:r :A)"),
        ("FunctionalObjectProperty(~r)", "InverseFunctionalObjectProperty(:r)"),
        ("InverseFunctionalObjectProperty(~r)", "FunctionalObjectProperty(:r)"),
        ("TransitiveObjectProperty(~r)", "TransitiveObjectProperty(:r)"),
        ("NegativeObjectPropertyAssertion(~r :a :b)", "NegativeObjectPropertyAssertion(:r :b :a)"),
    ];
    for case in cases {
        let [stated, expected] = <[_; 2]>::from(case).map(|axiom| {
            let axiom = axiom.replace("~r", "ObjectInverseOf(:r)");
            document(&format!("\n{}", axiom.replace("~s", "ObjectInverseOf(:s)")))
        });
        let read_back =
            through(&through(&stated, OutputSyntax::Manchester), OutputSyntax::Functional);
        assert_eq!(statements(&read_back), statements(&expected));
    }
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
fn what_a_syntax_cannot_express_is_an_error() {
    for (syntax, axiom) in [
        (OutputSyntax::RdfXml, "AnnotationAssertion(rdfs:label :A \"\x07\")"),
        (OutputSyntax::RdfXml, "ObjectPropertyAssertion(:1 :a :b)"),
        (OutputSyntax::Manchester, "HasKey(:A () ())"),
        (OutputSyntax::Manchester, "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())"),
        (OutputSyntax::Obo, "DataPropertyAssertion(:d :a \"two\rlines\")"),
    ] {
        let mut ontology = load(&document(axiom));
        let mut materialization = Materializer::new().infer(&mut ontology).unwrap();
        let error = materialization.write(syntax, Vec::new()).unwrap_err();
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

#[test]
fn the_manchester_syntax_spells_out_an_iri_that_may_name_no_entity() {
    let text = document("AnnotationAssertion(:p :p :page) AnnotationPropertyRange(:p :Page)");
    let written = through(&text, OutputSyntax::Manchester);
    let frame = "Annotations: :p <http://example.org/page>\n    Range: <http://example.org/Page>";
    assert!(written.contains(frame), "{written}");
}

#[test]
fn an_iri_that_turtle_must_escape_survives() {
    let text = "<urn:a\\u0020b> a <http://example.org/c\\u003E> ; <urn:p> \"1\"^^<urn:d\\u0022> .";
    for syntax in [OutputSyntax::Turtle, OutputSyntax::NTriples] {
        let read_back = through(&through(text, syntax), OutputSyntax::OwlXml);
        for iri in ["\"urn:a b\"", "/c&gt;\"", "\"urn:d&quot;\""] {
            assert!(read_back.contains(iri), "{iri} in {read_back}");
        }
    }
}

#[test]
fn the_manchester_syntax_has_a_frame_for_an_anonymous_value() {
    let text = document("SubClassOf(Annotation(rdfs:seeAlso _:source) :A :B)");
    assert!(through(&text, OutputSyntax::Manchester).contains("\nIndividual: _:b"));
}
