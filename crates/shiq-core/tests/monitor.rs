//! Cancelling, timing out, and going on afterwards.

use std::time::Duration;

use shiq_core::{AxiomId, Class, Concept, Error, KnowledgeBase, Monitor, Phase, Reasoner};

/// A class whose instances put one more pigeon than there are holes into the holes, one to a hole.
/// Refuting that takes time exponential in `holes`.
fn pigeonholes(holes: usize) -> (KnowledgeBase, Class) {
    let mut kb = KnowledgeBase::new();
    let class = kb.add_class();
    let crowded = kb.concepts().class(class);
    let sits: Vec<Vec<Concept>> =
        (0..=holes).map(|_| (0..holes).map(|_| kb.concepts().fresh_name()).collect()).collect();
    for pigeon in &sits {
        let somewhere = kb.concepts().or(pigeon.iter().copied());
        kb.add_inclusion(crowded, somewhere, AxiomId(0));
    }
    for hole in 0..holes {
        kb.add_disjoint(&Vec::from_iter(sits.iter().map(|pigeon| pigeon[hole])), AxiomId(1));
    }
    (kb, class)
}

#[test]
fn cancelling_from_another_thread_names_the_class_under_test() {
    let (kb, class) = pigeonholes(30);
    let monitor = Monitor::new();
    let mut reasoner = Reasoner::with_monitor(kb, monitor.clone());
    let worker = std::thread::spawn(move || reasoner.classify());
    while monitor.progress().class.is_none() && !worker.is_finished() {
        std::thread::yield_now();
    }
    monitor.cancel();
    let Err(Error::Cancelled(progress)) = worker.join().unwrap() else { panic!("not cancelled") };
    assert_eq!((progress.phase, progress.class), (Phase::Classifying, Some(class)));
}

#[test]
fn a_time_out_is_an_error_and_the_work_can_go_on() {
    let (kb, class) = pigeonholes(4);
    let mut reasoner = Reasoner::with_monitor(kb, Monitor::with_timeout(Duration::ZERO));
    assert!(matches!(reasoner.classify(), Err(Error::TimedOut(_))));
    reasoner.set_monitor(Monitor::new());
    assert_eq!(reasoner.classify().unwrap().unsatisfiable(), [class]);
}
