//! The files that `shiq reason` writes, and those that it leaves alone.

use std::fs;

use tempfile::TempDir;

use crate::transcript::{project, read};
use crate::{Run, run, shiq};

fn reason(folder: &TempDir, fixture: &str, options: &[&str]) -> Run {
    let input = project().join("fixtures/release").join(fixture);
    run(shiq(folder.path(), &["reason", "--input"]).arg(input).args(options))
}

#[test]
fn a_failed_release_leaves_the_old_file() {
    let folder = TempDir::new().unwrap();
    let output = folder.path().join("release.owl");
    fs::write(&output, "the last release").unwrap();
    for fixture in ["incoherent.ofn", "inconsistent.ofn", "empty-property.ofn", "cycle.ofn"] {
        let done = reason(&folder, fixture, &["-e", "none", "-o", "release.owl"]);
        assert_eq!(done.code, Some(1), "{fixture}: {}", done.err);
        assert_eq!(read(&output), "the last release", "{fixture}");
    }
}

#[test]
fn the_dump_has_the_cause_and_not_the_rest() {
    let folder = TempDir::new().unwrap();
    reason(&folder, "incoherent.ofn", &["--dump-unsatisfiable", "dump.ofn"]).fails(1, "Bun");
    assert!(!read(&folder.path().join("dump.ofn")).contains("Tart"));
    let again = run(&mut shiq(folder.path(), &["check", "dump.ofn", "--class", "Bun"]));
    assert_eq!(again.code, Some(1), "{}", again.err);
}

#[test]
fn a_release_is_equivalent_to_its_source_in_every_syntax() {
    let folder = TempDir::new().unwrap();
    for file in ["bakery.ofn", "food.ofn", "catalog-v001.xml"] {
        fs::copy(project().join("fixtures/release").join(file), folder.path().join(file)).unwrap();
    }
    for output in ["out.owl", "out.owx", "out.ofn", "out.omn", "out.ttl", "out.ttl.gz"] {
        let done = reason(&folder, "bakery.ofn", &["-o", output]);
        assert_eq!((done.code, &*done.err), (Some(0), ""));
        for [premises, conclusion] in [["bakery.ofn", output], [output, "bakery.ofn"]] {
            let arguments = ["entails", premises, "--conclusion", conclusion, "--logic", "dl"];
            let answer = run(&mut shiq(folder.path(), &arguments));
            assert_eq!(answer.out, "yes\n", "{arguments:?}: {}", answer.err);
        }
    }
}
