//! The limits that a program which uses the library meets.

use std::time::Duration;

use shiq_owl::shiq_core::{self, Claim, Monitor};
use shiq_owl::{Error, Loader};

#[test]
fn questions_go_on_under_a_new_monitor() {
    const FACT: &str = "<a:x> a <a:C> .";
    let mut ontology = Loader::new().load_bytes("facts.ttl", FACT).unwrap();
    ontology.set_monitor(Monitor::with_timeout(Duration::ZERO));
    let late = ontology.entails_bytes("question.ttl", FACT);
    assert!(matches!(late, Err(Error::Reasoning(shiq_core::Error::TimedOut(_)))), "{late:?}");
    ontology.set_monitor(Monitor::new());
    assert!(ontology.entails_bytes("question.ttl", FACT).unwrap());
}

#[test]
fn the_deepest_expression_fits_the_stack_of_an_ordinary_thread() {
    let open = "[ owl:onProperty <a:r> ; owl:someValuesFrom ".repeat(398);
    let text = format!(
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .
        <a:C> owl:equivalentClass {open} owl:Nothing {} .",
        "]".repeat(398)
    );
    let work = move || {
        let mut ontology = Loader::new().load_bytes("deep.ttl", text).unwrap();
        let claim = Claim::Unsatisfiable(ontology.class_expression("<a:C>").unwrap());
        matches!(ontology.explain(claim, 1).unwrap(), shiq_owl::Explanation::Follows(_))
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(work);
    assert!(thread.unwrap().join().unwrap());
}
