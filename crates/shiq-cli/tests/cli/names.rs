//! What entities are called. `fixtures/names` has the transcripts.

use std::collections::BTreeSet;
use std::path::Path;

use crate::{Run, run, shiq};

fn in_fixtures(arguments: &[&[&str]]) -> Run {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/names");
    run(&mut shiq(&folder, &arguments.concat()))
}

/// The name as it is typed: a label gets quotes, and a shared one gives way to the name after it.
fn typed(printed: &str, is_label: bool) -> String {
    match printed.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) {
        Some((_, short)) => short.to_owned(),
        None if is_label => format!("'{}'", printed.replace('\\', "\\\\").replace('\'', "\\'")),
        None => printed.to_owned(),
    }
}

#[test]
fn every_printed_name_means_its_own_class_when_it_is_typed() {
    for style in ["label", "short"] {
        let classify = ["classify", "awkward.ofn", "--names", style];
        let tree = in_fixtures(&[&classify]).out;
        let names = BTreeSet::from_iter(tree.lines().skip(1).map(str::trim));
        assert_eq!(names.len(), 19, "{tree}");
        for name in names {
            let root = typed(name, name.contains(' ') || name == "Bay_(tree)");
            let again = in_fixtures(&[&classify, &["--root", &root]]);
            assert_eq!(again.out.trim_end(), name, "{}", again.err);
        }
    }
}

#[test]
fn formats_for_programs_are_the_same_in_every_style() {
    for command in [["classify", "soups.ttl"], ["realize", "soups.ttl"], ["profile", "stall.ofn"]] {
        for format in [["--format", "tsv"], ["--format", "json"]] {
            let usual = in_fixtures(&[&command, &format]);
            assert_eq!(usual.code, Some(0), "{}", usual.err);
            for style in [["--names", "iri"], ["--lang", "pt"]] {
                assert_eq!(in_fixtures(&[&command, &format, &style]).out, usual.out);
            }
        }
    }
}
