//! Runs the examples of `README.md` and `docs/`. `fixtures/README.md` says how to write one.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::transcript::{project, read, replay};

/// The pages whose examples have runners of their own: `.ci/java`, `.ci/python` and the doctests.
const RUN_ELSEWHERE: [&str; 3] = ["docs/java.md", "docs/python.md", "docs/library.md"];

/// A fenced block of code.
struct Block<'a> {
    /// The number of its opening line.
    line: usize,
    /// The words after the opening fence.
    info: Vec<&'a str>,
    lines: Vec<&'a str>,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut lines, mut blocks) = (page.lines().zip(1..), Vec::new());
    while let Some((opening, line)) = lines.find(|(text, _)| text.trim_start().starts_with("```")) {
        let (indent, rest) = opening.split_at(opening.find('`').unwrap());
        let info = rest.trim_start_matches('`');
        let fence = &rest[..rest.len() - info.len()];
        let inner = lines.by_ref().map(|(text, _)| text).take_while(|text| text.trim() != fence);
        let lines = inner.map(|text| text.strip_prefix(indent).unwrap_or(text)).collect();
        blocks.push(Block { line, info: info.split_whitespace().collect(), lines });
    }
    blocks
}

fn text_of<'a>(lines: impl IntoIterator<Item = &'a str>) -> String {
    lines.into_iter().flat_map(|line| [line, "\n"]).collect()
}

impl Block<'_> {
    fn is_transcript(&self) -> bool {
        self.info.first() == Some(&"console")
    }

    /// Whether it has a `shiq` command that nothing runs.
    fn is_unchecked(&self) -> bool {
        let is_command = |line: &&str| line.trim_start_matches(['$', ' ']).starts_with("shiq ");
        !self.is_transcript() && self.lines.iter().any(is_command)
    }

    /// Does what `file=`, `append=` or `edit=` after the fence asks for.
    fn change_files(&self, folder: &Path) {
        let whole = text_of(self.lines.iter().copied());
        let side_of_diff = |other_sign| {
            let lines = self.lines.iter().filter(|line| !line.starts_with(other_sign));
            text_of(lines.map(|line| line.get(1..).unwrap_or_default()))
        };
        for (action, name) in self.info.iter().filter_map(|word| word.split_once('=')) {
            let path = folder.join(name);
            let text = match action {
                "file" => whole.clone(),
                "append" => read(&path) + &whole,
                "edit" => {
                    let (text, before) = (read(&path), side_of_diff('+'));
                    assert_eq!(text.matches(&before).count(), 1, "in {name}:\n{before}");
                    text.replace(&before, &side_of_diff('-'))
                }
                _ => panic!("line {}: `{action}=` is not file=, append= or edit=", self.line),
            };
            fs::write(path, text).unwrap();
        }
    }

    /// Runs the commands, and gives the true transcript of each one that is shown wrongly.
    fn faults(&self, folder: &Path) -> Vec<String> {
        let steps = self.lines.chunk_by(|_, next| !next.starts_with("$ "));
        let faults = steps.filter_map(|step| {
            let Some(command) = step[0].strip_prefix("$ ") else {
                return Some("a console block must start with `$ `\n".to_owned());
            };
            let printed = replay(command, folder);
            let is_right = shows(&text_of(step[1..].iter().copied()), &printed);
            (!is_right).then(|| format!("$ {command}\n{printed}"))
        });
        faults.collect()
    }
}

/// Whether the page shows what was printed. A line `…` stands for any lines but the exit code.
fn shows(shown: &str, printed: &str) -> bool {
    fn fit(shown: &[&str], printed: &[&str]) -> bool {
        match (shown, printed) {
            ([gap, rest @ ..], _) if gap.trim_start() == "…" => {
                let end = printed.iter().take_while(|line| !line.starts_with("? ")).count();
                (0..=end).any(|skipped| fit(rest, &printed[skipped..]))
            }
            ([a, shown @ ..], [b, printed @ ..]) => a == b && fit(shown, printed),
            _ => shown.is_empty() && printed.is_empty(),
        }
    }
    let [shown, printed] =
        [shown, printed].map(|text| Vec::from_iter(text.trim_end().lines().map(str::trim_end)));
    fit(&shown, &printed)
}

/// Runs the page's blocks in order, in a copy of `fixtures/example`.
fn faults(page: &str) -> Vec<String> {
    let folder = TempDir::new().unwrap();
    for entry in fs::read_dir(project().join("fixtures/example")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let mut faults = Vec::new();
    for block in blocks(page) {
        block.change_files(folder.path());
        if block.is_transcript() {
            let found = block.faults(folder.path()).into_iter();
            faults.extend(found.map(|fault| format!("{}:\n{fault}", block.line)));
        }
    }
    faults
}

/// Each page's path in the repository, and its text.
fn pages() -> Vec<(String, String)> {
    let files = fs::read_dir(project().join("docs")).unwrap();
    let docs = files.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let paths = docs.filter(|path| path.ends_with(".md")).chain(["README.md".to_owned()]);
    paths.map(|path| (path.clone(), read(&project().join(path)))).collect()
}

#[test]
fn every_example_prints_what_its_page_shows() {
    let mut report = String::new();
    for (path, page) in pages() {
        report.extend(faults(&page).iter().map(|fault| format!("---- {path}:{fault}")));
    }
    assert!(report.is_empty(), "these examples now give:\n{report}");
}

#[test]
fn no_command_is_shown_without_being_run() {
    let mut unchecked = Vec::new();
    for (path, page) in pages().iter().filter(|(path, _)| !RUN_ELSEWHERE.contains(&&**path)) {
        let found = blocks(page).into_iter().filter(Block::is_unchecked);
        unchecked.extend(found.map(|block| format!("{path}:{}", block.line)));
    }
    assert!(
        unchecked.is_empty(),
        "make these console blocks, so that they are run: {unchecked:#?}"
    );
    assert!(blocks("```sh\nshiq classify cafe.omn\n```")[0].is_unchecked());
}

#[test]
fn a_wrong_example_is_noticed() {
    let is_accepted = |shown: &str| {
        let file = "```text file=a.omn\nClass: <a:A>\n```\n```diff edit=a.omn\n Class: <a:A>\n\
            +  SubClassOf: owl:Nothing\n```\n";
        faults(&format!("{file}```console\n$ shiq check a.omn --class A\n{shown}```\n")).is_empty()
    };
    assert!(["no\n? 1\n", "…\n? 1\n", "no\n  …\n? 1\n\n"].into_iter().all(is_accepted));
    assert!(!["yes\n", "no\n", "…\n", "? 1\n", "no\nno\n? 1\n"].into_iter().any(is_accepted));
}
