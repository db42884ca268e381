//! Many threads and one ontology.

use std::thread;

use rayon::prelude::*;
use shiq_owl::shiq_core::{self, Monitor, Phase};
use shiq_owl::{Error, SharedOntology};

use crate::{groups, load, names};

/// Says that each of many pigeons has a hole of its own, with one hole too few. No search ends on it.
fn pigeons() -> (SharedOntology, String) {
    const HOLES: usize = 16;
    let (mut axioms, mut demands) =
        ("SubClassOf(:A :B) ClassAssertion(:A :a)".to_owned(), Vec::new());
    for pigeon in 0..=HOLES {
        let holes = Vec::from_iter((0..HOLES).map(|hole| format!(":P{pigeon}H{hole}")));
        demands.push(format!("ObjectUnionOf({})", holes.join(" ")));
    }
    for hole in 0..HOLES {
        let rivals = Vec::from_iter((0..=HOLES).map(|pigeon| format!(":P{pigeon}H{hole}")));
        axioms += &format!(" DisjointClasses({})", rivals.join(" "));
    }
    (load(&axioms), format!("ObjectIntersectionOf({})", demands.join(" ")))
}

#[test]
fn a_search_holds_up_no_other_question_and_is_cancelled_alone() -> Result<(), Error> {
    let ((ontology, endless), monitor) = (pigeons(), Monitor::new());
    thread::scope(|scope| {
        let search =
            scope.spawn(|| ontology.with_monitor(monitor.clone()).is_satisfiable(&endless));
        while monitor.progress().phase != Phase::Answering {
            thread::yield_now();
        }
        let answers = (ontology.types("a", true), ontology.instances("A or B", false));
        monitor.cancel();
        let outcome = search.join().unwrap();
        assert!(matches!(outcome, Err(Error::Reasoning(shiq_core::Error::Cancelled(_)))));
        assert_eq!((groups(answers.0?), names(answers.1?)), ("A".into(), "a".into()));
        assert!(ontology.entails("a Type B")?);
        Ok(())
    })
}

#[test]
fn a_question_sees_all_of_an_update_or_none() {
    let ontology = load("SubClassOf(:A :C) SubClassOf(:B :C)");
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                let mut last = 0;
                while last < 60 {
                    let count = ontology.instances("C", false).unwrap().len();
                    assert!(count.is_multiple_of(2) && count >= last);
                    last = count;
                }
            });
        }
        for n in 0..30 {
            ontology.add(&format!("ClassAssertion(:A :a{n}) ClassAssertion(:B :b{n})")).unwrap();
        }
    });
}

#[test]
fn questions_from_the_reasoners_own_pool_do_not_wait_for_each_other() {
    let chain =
        (0..200).map(|n| format!("SubClassOf(:C{n} ObjectUnionOf(:C{} :C{}))", n + 1, n + 2));
    let ontology = load(&String::from_iter(chain));
    let above = |n: usize| groups(ontology.superclasses(&format!("C{n}"), true).unwrap());
    assert!((0..200).into_par_iter().all(|n| above(n) == "Thing"));
}
