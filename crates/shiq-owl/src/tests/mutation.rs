//! Damaged input is read or refused, and never panics.

use super::dl::forms;
use super::generator::{self, Random};
use super::writers::WRITERS;
use super::{LOGICS, load, load_under};
use crate::tests::seeds;
use crate::{Annotations, Loader, Logic};

/// What the generator does not write.
const SAMPLES: [&str; 5] = [
    "format-version: 1.2\nontology: t\nidspace: X http://x/ \"x\"\nowl-axioms: Ontology(\\nSubClassOf(<a:b> <a:c>))\n\n\
     [Term]\nid: T:1\nname: é \\\"one\\\" ! c\ndef: \"d\" [A:1, B:2]\nis_a: T:2 {gci_relation=\"r\", gci_filler=\"T:3\"}\n\
     relationship: r T:2 {minCardinality=\"2\"}\nintersection_of: T:2\nintersection_of: r X:3\nproperty_value: p \"v\" xsd:string\n\n\
     [Typedef]\nid: r\nxref: RO:1\nis_transitive: true\nholds_over_chain: r s\n\n[Instance]\nid: i\ninstance_of: T:1\n",
    "Prefix(:=<http://t/>) Ontology(:o :v Annotation(:p \"é\"@en) HasKey(:A (:r) (:p)) DataPropertyRange(:p xsd:dateTime)\n\
     SubClassOf(Annotation(Annotation(:p _:x) :p :v) :A DataSomeValuesFrom(:p DatatypeRestriction(xsd:int xsd:minInclusive \"1\")))\n\
     FunctionalDataProperty(:p) DataPropertyAssertion(:p _:x \"2024-02-29T24:00:00.0-01:30\"^^xsd:dateTime)\n\
     DataPropertyAssertion(:p :a \"-10/4\"^^owl:rational) DataPropertyAssertion(:p :b \"YQ==\"^^xsd:base64Binary)\n\
     DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(BuiltInAtom(:f Variable(:x) \"1\"))))",
    "Prefix: : <http://t/> Ontology: <http://t/> Annotations: Annotations: p 1.5f p \"é\"@en DataProperty: p Range: integer[>= 1, length 2] or {1, true}\n\
     Class: A HasKey: p, inverse r Rule: A(?x), p(?x, 1), SameAs(?x, a) -> (r some A)(?<y>) Datatype: d EquivalentTo: not string",
    "PREFIX owl: <http://www.w3.org/2002/07/owl#> @prefix s: <http://www.w3.org/2003/11/swrl#> . BASE <../é> GRAPH <g> { <a> <p> '''x\n''', \"\\u00e9\"@en, -1.5e3, (1 [] ()) }\n\
     [ a owl:Axiom ; owl:annotatedSource <A> ; owl:annotatedProperty owl:hasKey ; owl:annotatedTarget (<p>) ; <q> owl:a\\.b ] .\n\
     [] a s:Imp ; s:body ([ a s:ClassAtom ; s:classPredicate _:c ; s:argument1 <x> ]) ; s:head () . _:c owl:unionOf (_:c) .\n\
     <d> owl:onDatatype <e> ; owl:withRestrictions ([ <http://www.w3.org/2001/XMLSchema#length> 1 ]) .",
    "<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE r [<!ENTITY a 'é&#65;'><!ENTITY b \"&a;&a;\"><!-- c --> %p; <!ELEMENT x ANY>]>\n\
     <t:A xmlns:t='http://t/' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xml:base='http://t/x' r:ID='a' t:p='&b;'>\n\
     <r:li r:ID='s' xml:lang='en'><![CDATA[<]]>x</r:li><t:q r:parseType='Literal'><b a='1'>x<i/></b></t:q><t:r r:nodeID='n' t:p='1'/></t:A>",
];

fn mutate(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.below(3) {
        let (at, from) = (random.below(bytes.len() + 1), random.below(original.len()));
        let end = bytes.len().min(at + 1 + random.below(12));
        let piece = match random.below(6) {
            0 => Vec::new(),
            1 => vec![random.pick(b"<>()[]{}\"'\\#&;:.,@^_/=!? \n\r\0\xc3\xff09-")],
            2 => "é".into(),
            _ => original[from..original.len().min(from + random.below(40))].to_vec(),
        };
        bytes.splice(at..random.pick(&[at, at, end, end, end, bytes.len()]), piece);
    }
    bytes
}

#[test]
fn mutated_files_never_panic() {
    let loader = Loader::new().approximate(true).annotations(Annotations::All);
    let mut random = Random(1);
    let trees: Vec<_> = (0..10).map(|_| generator::axiom(&mut random, true)).collect();
    for text in WRITERS.map(|write| write(&trees)).into_iter().chain(SAMPLES.map(String::from)) {
        load(&text);
        let mut read = 0;
        for _ in seeds(600) {
            if let Ok(ontology) = loader.load_bytes("mutant", mutate(text.as_bytes(), &mut random))
            {
                read += 1;
                ontology.omissions(usize::MAX);
                ontology.profile();
            }
        }
        assert!((1..seeds(600).end).contains(&read), "{read} mutants were read of {text}");
    }
}

#[test]
fn mutated_axioms_of_owl_2_dl_get_an_answer_or_an_error() {
    let (loader, mut answered) = (Loader::new().logic(Logic::Dl).approximate(true), 0);
    for seed in seeds(1500) {
        let random = &mut Random(seed);
        let axioms = mutate(forms::axioms(random, 3).as_bytes(), random);
        let text = [b"Prefix(:=<urn:t:>) Ontology(", &axioms[..], b")"].concat();
        if let Ok(mut ontology) = loader.load_bytes("mutant", text) {
            answered += usize::from(ontology.reasoner().realize().is_ok());
        }
    }
    assert!(answered > 50, "{answered}");
}

#[test]
fn mutated_class_expressions_never_panic() {
    let mut ontologies =
        LOGICS.map(|logic| load_under(logic, &WRITERS[0](&generator::declarations())));
    let text = "A and not (inverse (r) min 2 <http://example.org/t#B> or s only {a, 'b'}) or p some xsd:int[> 1] or r Self";
    let mut random = Random(2);
    let mut read = 0;
    for _ in seeds(3000) {
        let mutant = String::from_utf8_lossy(&mutate(text.as_bytes(), &mut random)).into_owned();
        for ontology in &mut ontologies {
            read += usize::from(ontology.class_expression(&mutant).is_ok());
            let _ = ontology.individual(&mutant);
        }
    }
    assert!(read > 0);
}
