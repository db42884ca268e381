//! Transcripts: commands with what they print, in the form that `fixtures/README.md` describes.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{run, shiq};

/// The root of the repository.
pub fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The file's text, with Unix line endings.
pub fn read(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
    text.replace("\r\n", "\n")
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

/// Runs what follows a `$`, and gives the lines that belong under it.
pub fn replay(command: &str, folder: &Path) -> String {
    match Vec::from_iter(words(command).iter().map(String::as_str))[..] {
        ["shiq", ref arguments @ ..] => {
            let done = run(&mut shiq(folder, arguments));
            let (mut printed, code) = (done.out, done.code.unwrap_or(-1));
            printed.extend(done.err.lines().map(|line| format!("! {line}\n")));
            printed.extend((code != 0).then(|| format!("? {code}\n")));
            printed
        }
        ["cat", file] => read(&folder.join(file)),
        ["cp", from, to] => {
            fs::copy(folder.join(from), folder.join(to)).expect(command);
            String::new()
        }
        _ => panic!("a transcript can run only shiq, cat and cp, and not `{command}`"),
    }
}
