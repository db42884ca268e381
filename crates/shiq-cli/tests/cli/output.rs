//! Where answers go.

use std::fs;

use crate::{folder_with, run, shiq};

pub fn many_individuals() -> String {
    (0..20_000).map(|n| format!("<a:individual{n}> a <a:C> .\n")).collect()
}

#[test]
fn an_output_file_is_replaced_only_by_an_answer() {
    let folder = folder_with("<a:x> a <a:C> .");
    let (here, out) = (folder.path(), folder.path().join("out"));
    fs::write(&out, "old").unwrap();
    run(&mut shiq(here, &["instances", "input", "--class", "Unknown", "-o", "out"]))
        .fails(2, "Unknown");
    assert_eq!(fs::read_to_string(&out).unwrap(), "old");
    let done = run(&mut shiq(here, &["realize", "input", "--format", "tsv", "-o", "out"]));
    assert_eq!((done.code, &*done.out), (Some(0), ""));
    assert_eq!(fs::read_to_string(&out).unwrap(), "type\ta:x\ta:C\n");
    assert_eq!(fs::read_dir(here).unwrap().count(), 2);
    run(&mut shiq(here, &["realize", "input", "-o", "absent/out"])).fails(2, "no such folder");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder_with(many_individuals());
    let (_, writer) = std::io::pipe().unwrap();
    let done = run(shiq(folder.path(), &["realize", "input"]).stdout(writer));
    assert_eq!((done.code, &*done.err), (Some(0), ""));
}

#[test]
fn completions_and_the_manual_cover_the_options() {
    for arguments in [&["completions", "bash"][..], &["man"]] {
        let out = run(&mut shiq(&std::env::temp_dir(), arguments)).out;
        assert!(out.contains("coherent") && out.contains("approximate"), "{arguments:?}");
    }
}

#[test]
fn an_answer_never_replaces_an_input() {
    let folder = folder_with("<a:x> a <a:C> .");
    run(&mut shiq(folder.path(), &["classify", "input", "-o", "./input"])).fails(2, "input files");
    assert_eq!(fs::read_to_string(folder.path().join("input")).unwrap(), "<a:x> a <a:C> .");
}

#[test]
fn text_in_a_file_named_for_another_format_gets_a_warning() {
    let folder = folder_with("<a:x> a <a:C> .");
    let warning = |more: &[&str]| run(shiq(folder.path(), &["classify", "input"]).args(more)).err;
    assert!(warning(&["-o", "h.json"]).contains("pass --format"));
    assert_eq!(warning(&["-o", "h.json", "--format", "json"]) + &warning(&["-o", "h.txt"]), "");
}

#[test]
fn an_answer_never_replaces_a_file_of_the_question() {
    let folder = folder_with("<a:x> a <a:C> .");
    let here = folder.path();
    let files = [
        ("q.rq", "ASK {}"),
        ("r.rq", "ASK {}"),
        ("goal", "<a:x> a <a:C> ."),
        ("c.xml", "<catalog/>"),
    ];
    files.iter().for_each(|(name, text)| fs::write(here.join(name), text).unwrap());
    fs::hard_link(here.join("q.rq"), here.join("twin")).unwrap();
    for (line, words) in [
        ("query input --sparql q.rq -o ./q.rq", "a query file"),
        ("query input --sparql q.rq -o twin", "a query file"),
        ("contained input --sub q.rq --super r.rq -o r.rq", "a query file"),
        ("entails input --conclusion goal -o goal", "the conclusion"),
        ("materialize input --catalog c.xml --format nt -o c.xml", "the catalog"),
    ] {
        run(&mut shiq(here, &Vec::from_iter(line.split(' ')))).fails(2, words);
    }
    let goal = fs::File::open(here.join("goal")).unwrap();
    run(shiq(here, &["classify", "-", "-o", "goal"]).stdin(goal)).fails(2, "input files");
    for (name, text) in files {
        assert_eq!(fs::read_to_string(here.join(name)).unwrap(), text);
    }
}

#[test]
fn a_read_only_file_is_kept() {
    let folder = folder_with("<a:x> a <a:C> .");
    let out = folder.path().join("out");
    fs::write(&out, "old").unwrap();
    let mut permissions = fs::metadata(&out).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&out, permissions).unwrap();
    run(&mut shiq(folder.path(), &["realize", "input", "-o", "out"])).fails(2, "read-only");
    assert_eq!(fs::read_to_string(&out).unwrap(), "old");
}

#[test]
fn a_time_out_while_inferences_are_written_prints_nothing() {
    let folder = folder_with(endless_inferences());
    run(shiq(folder.path(), &ALL_LINKS).args(["--timeout", "1"])).fails(4, "timed out");
}

/// Half a billion links follow from it.
pub fn endless_inferences() -> String {
    let chain: String = (0..32_000).map(|n| format!("<a:{n}> <a:r> <a:{}> .\n", n + 1)).collect();
    chain + "<a:r> a <http://www.w3.org/2002/07/owl#TransitiveProperty> ."
}

pub const ALL_LINKS: [&str; 6] =
    ["materialize", "input", "--kinds", "property-assertions", "--format", "nt"];

#[test]
fn an_answer_never_replaces_an_import_or_its_catalog() {
    let folder = folder_with("Ontology(Import(<urn:upper>))");
    let files = [
        ("catalog-v001.xml", "<catalog><nextCatalog catalog='next.xml'/></catalog>"),
        (
            "next.xml",
            "<catalog><uri name='urn:upper' uri='upper.ofn'/><nextCatalog catalog='unread.xml'/></catalog>",
        ),
        ("unread.xml", "<catalog/>"),
        ("upper.ofn", "Ontology(<urn:upper>)"),
        ("goal.ofn", "Ontology(Import(<urn:more>))"),
        ("more.ofn", "Ontology(<urn:more>)"),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    for line in [
        "classify input -o upper.ofn",
        "materialize input -o upper.ofn",
        "materialize input -o catalog-v001.xml",
        "classify input -o next.xml",
        "classify input -o unread.xml",
        "entails input --conclusion goal.ofn -o more.ofn",
    ] {
        run(&mut shiq(folder.path(), &Vec::from_iter(line.split(' ')))).fails(2, "an import or");
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn the_profile_has_each_long_axiom_whole() {
    let members: String = (0..20_000).map(|n| format!("<a:member{n}> ")).collect();
    let axioms =
        ["<a:y>", "<a:z>"].map(|last| format!("SubClassOf(<a:C> ObjectOneOf({members}{last}))"));
    let folder = folder_with(format!("Ontology({})", axioms.concat()));
    for format in ["text", "tsv", "json"] {
        let out = run(&mut shiq(folder.path(), &["profile", "input", "--format", format])).out;
        assert!(axioms.iter().all(|axiom| out.contains(axiom)), "{format}");
    }
    assert!(run(&mut shiq(folder.path(), &["classify", "input"])).err.len() < 2000);
}
