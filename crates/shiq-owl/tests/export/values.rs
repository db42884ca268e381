//! Ontologies that come from memory, and go back to it.

use shiq_owl::oxrdf::{BlankNode, NamedNode, Triple, vocab};
use shiq_owl::{Annotations, Error, Input, Loader, Materializer, Ontology, OutputSyntax};

use crate::round_trip::{random_documents, statements};
use crate::{document, load, write};

fn stated(ontology: &mut Ontology) -> String {
    write(ontology, &Materializer::new().kinds([]), OutputSyntax::Functional)
}

fn take(input: Input) -> Result<Ontology, Error> {
    Loader::new().approximate(true).annotations(Annotations::All).load_inputs([input])
}

#[test]
fn random_axioms_survive_as_triples() {
    for text in random_documents() {
        let mut ontology = load(&text);
        let triples =
            Materializer::new().kinds([]).infer(&mut ontology).unwrap().to_triples().unwrap();
        let mut back = take(Input::triples("triples", &triples)).unwrap();
        assert_eq!(statements(&stated(&mut back)), statements(&text));
    }
}

#[test]
fn a_blank_node_of_two_inputs_is_two_individuals() {
    let node = BlankNode::default();
    let [a, b] = ["A", "B"].map(|name| {
        let class = NamedNode::new(format!("http://example.org/{name}")).unwrap();
        Triple::new(node.clone(), vocab::rdf::TYPE, class)
    });
    let is_consistent = |first: &[&Triple], second: &[&Triple]| {
        let inputs = [
            Input::bytes("schema", document("DisjointClasses(:A :B)")),
            Input::triples("first", first.iter().copied()),
            Input::triples("second", second.iter().copied()),
        ];
        Loader::new().load_inputs(inputs).unwrap().reasoner().is_consistent().unwrap()
    };
    assert!(is_consistent(&[&a], &[&b]));
    assert!(!is_consistent(&[&a, &b], &[]));
}

#[cfg(feature = "horned-owl")]
mod horned {
    use shiq_owl::horned_owl::io::{ParserConfiguration, ofn};
    use shiq_owl::horned_owl::model::{Build, ClassExpression, MutableOntology, RcStr, SubClassOf};
    use shiq_owl::horned_owl::ontology::set::SetOntology;

    use super::*;

    fn export(text: &str) -> Result<SetOntology<RcStr>, Error> {
        Materializer::new().kinds([]).infer(&mut load(text))?.to_horned_owl(&Build::new())
    }

    /// `horned-owl`'s own reading of the text is the measure of both directions.
    #[test]
    fn random_axioms_become_what_horned_owl_reads_and_come_back() {
        for text in random_documents().filter(|text| !text.contains("_:b")) {
            let whole = stated(&mut load(&text));
            let options = ParserConfiguration::new(Build::new_rc());
            let (read, _): (SetOntology<_>, _) =
                ofn::reader::read(&mut whole.as_bytes(), options).unwrap();
            assert_eq!(export(&text).unwrap(), read, "{text}");
            let mut back = take(Input::horned_owl("read", &read)).unwrap();
            assert_eq!(statements(&stated(&mut back)), statements(&text));
        }
    }

    #[test]
    fn what_horned_owl_cannot_hold_is_an_error() {
        let text = document("DataPropertyRange(:d DatatypeRestriction(xsd:integer :odd \"1\"))");
        assert!(
            matches!(export(&text), Err(Error::Inexpressible { cause, .. }) if cause.contains("odd"))
        );
    }

    #[test]
    fn an_empty_or_too_deep_expression_is_refused() {
        let class = ClassExpression::from(Build::new_rc().class("urn:A"));
        let refusal = |sup| {
            let mut ontology = SetOntology::new();
            ontology.insert(SubClassOf { sub: class.clone(), sup });
            take(Input::horned_owl("mine", &ontology)).unwrap_err()
        };
        let empty = refusal(ClassExpression::ObjectUnionOf(Vec::new()));
        assert_eq!(empty.to_string(), "mine: ObjectUnionOf lacks a class expression");
        let deep = (0..500)
            .fold(class.clone(), |inner, _| ClassExpression::ObjectComplementOf(inner.into()));
        assert!(matches!(refusal(deep), Error::Limit { .. }));
    }
}
