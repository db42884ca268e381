//! Replays every transcript under `fixtures/`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::transcript::{project, read, replay};

fn transcripts(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { transcripts(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "expected")).collect()
}

#[test]
fn every_fixture_gives_its_transcript() {
    let paths = transcripts(&project().join("fixtures"));
    assert!(!paths.is_empty());
    let mut failed = Vec::new();
    for path in paths {
        let expected = read(&path);
        let commands = expected.lines().filter_map(|line| line.strip_prefix("$ "));
        let found = commands
            .map(|command| format!("$ {command}\n{}", replay(command, path.parent().unwrap())))
            .collect::<Vec<_>>()
            .join("\n");
        if found != expected {
            println!("---- {} now gives:\n{found}", path.display());
            failed.push(path);
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}
