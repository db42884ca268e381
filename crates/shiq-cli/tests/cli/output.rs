//! Where answers go.

use std::fs;

use crate::{folder_with, run, shiq};

fn many_individuals() -> String {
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

/// A limit on the size of files makes a write fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let folder = folder_with(many_individuals());
    fs::write(folder.path().join("out"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" realize input -o out";
    let mut shell = std::process::Command::new("sh");
    run(shell.current_dir(folder.path()).args(["-c", script, env!("CARGO_BIN_EXE_shiq")]))
        .fails(2, "cannot write to out");
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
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
