//! Replays every transcript under `fixtures/`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{run, shiq};

fn transcripts(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { transcripts(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "expected")).collect()
}

/// Splits at the spaces that are outside quotes.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for c in line.chars() {
        match (c, quote) {
            (' ', None) => words.push(String::new()),
            ('\'' | '"', None) => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ => words.last_mut().unwrap().push(c),
        }
    }
    words
}

fn replay(line: &str, folder: &Path) -> String {
    let words = words(line);
    let done = run(&mut shiq(folder, &Vec::from_iter(words.iter().map(String::as_str))));
    let mut transcript = format!("$ shiq {line}\n{}", done.out);
    transcript.extend(done.err.lines().map(|line| format!("! {line}\n")));
    transcript.extend((done.code != Some(0)).then(|| format!("? {}\n", done.code.unwrap_or(-1))));
    transcript
}

#[test]
fn every_fixture_gives_its_transcript() {
    let paths = transcripts(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures"));
    assert!(!paths.is_empty());
    let mut failed = Vec::new();
    for path in paths {
        let expected = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let commands = expected.lines().filter_map(|line| line.strip_prefix("$ shiq "));
        let found = commands
            .map(|line| replay(line, path.parent().unwrap()))
            .collect::<Vec<_>>()
            .join("\n");
        if found != expected {
            println!("---- {} now gives:\n{found}", path.display());
            failed.push(path);
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}
