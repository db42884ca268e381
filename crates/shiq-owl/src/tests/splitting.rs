//! Blocks and threads never change what is read.

use super::generator::{self, Random, Tree};
use super::writers::{Writer, functional, functional_tree, owl_xml};
use super::{axioms, load, rdf};
use crate::{Error, Loader};

fn with_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

/// The axioms, checked to be the same, and in the same order, for several numbers of threads.
fn read(text: &str) -> Vec<String> {
    assert!(text.len() > 800_000, "too short to be split");
    let alone = with_threads(1, || axioms(&load(text)));
    assert!([2, 3].into_iter().all(|count| with_threads(count, || axioms(&load(text))) == alone));
    alone
}

#[test]
fn large_files_give_the_axioms_that_were_written() {
    let mut random = Random(3);
    let mut trees: Vec<Tree> = generator::declarations();
    let writers: [(Writer, _); 4] =
        [(rdf::rdf_xml, 4000), (owl_xml, 6000), (functional, 10000), (rdf::turtle, 14000)];
    for (write, size) in writers {
        trees.resize_with(size, || generator::axiom(&mut random, true));
        let (mut found, mut written) =
            (read(&write(&trees)), Vec::from_iter(trees.iter().map(functional_tree)));
        found.sort_unstable();
        written.sort_unstable();
        assert!(found == written);
    }
}

#[test]
fn statements_inside_a_literal_or_a_comment_are_not_read() {
    let turtle = format!(
        "<a:a> <a:p> '''\n{}''' .\n<a:b> a <a:C> .",
        "<a:x> a <a:Decoy> .\n".repeat(70_000)
    );
    assert_eq!(read(&turtle).len(), 2);
    let decoys = "<Declaration><Class IRI='a:Decoy'/></Declaration>\n".repeat(30_000);
    let xml = format!(
        "<Ontology>\n<!--\n{decoys}-->\n<Declaration><Class IRI='a:C'/></Declaration></Ontology>"
    );
    assert_eq!(read(&xml), ["Declaration(Class(<a:C>))"]);
}

#[test]
fn a_prefix_that_is_declared_again_holds_from_there_on() {
    let section = |number| {
        format!("@prefix : <a:{number}#> .\n{}", ":individual a :SomeClass .\n".repeat(10_000))
    };
    let found = read(&(0..5).map(section).collect::<String>());
    let expected = |index: usize| {
        format!("ClassAssertion(<a:{0}#SomeClass> <a:{0}#individual>)", index / 10_000)
    };
    assert!(found == (0..50_000).map(expected).collect::<Vec<_>>());
}

#[test]
fn the_first_error_is_reported_with_its_line() {
    let good = "<a:individual> a <a:SomeClass> .\n".repeat(30_000);
    let text = format!("{good}<a:b> a .\n{good}<a:c> a .\n");
    for count in [1, 2, 4] {
        let error =
            with_threads(count, || Loader::new().load_bytes("big.ttl", &*text).unwrap_err());
        assert!(
            matches!(&error, Error::Unreadable { place, .. } if place.line == Some(30_001)),
            "{error}"
        );
    }
}
