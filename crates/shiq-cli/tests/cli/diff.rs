//! `shiq diff`. Its wording is in `fixtures/diff`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use tempfile::TempDir;

use crate::{run, shiq};

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

type Row = Vec<String>;

fn rows(text: &str) -> Vec<Row> {
    text.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

fn write(folder: &Path, file: &str, axioms: &[String]) {
    let text = format!("Prefix(:=<a:>) Ontology(\n{}\n)", axioms.join("\n"));
    fs::write(folder.join(file), text).unwrap();
}

/// The rows of `classify` and `realize`, or the one row `inconsistent`.
struct Answers(BTreeSet<Row>);

impl Answers {
    fn of(folder: &Path, file: &str) -> Answers {
        let answer = |command| {
            let done = run(&mut shiq(folder, &[command, file, "--format", "tsv", "-q"]));
            assert!(matches!(done.code, Some(0 | 1)), "{}", done.err);
            rows(&done.out)
        };
        Answers(["classify", "realize"].into_iter().flat_map(answer).collect())
    }

    fn has(&self, row: &[&str]) -> bool {
        self.0.iter().any(|own| own == row)
    }

    /// Whether `upper` can be reached from `lower` or `owl:Thing`, along the rows.
    fn is_below(&self, lower: &str, upper: &str) -> bool {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![lower, THING]);
        while let Some(name) = pending.pop() {
            if reached.insert(name) {
                for row in self.0.iter().filter(|row| row.len() == 3) {
                    pending.extend((row[1] == name).then_some(&*row[2]));
                    pending.extend((row[0] == "equivalent" && row[2] == name).then_some(&*row[1]));
                }
            }
        }
        reached.contains(upper) || self.has(&["unsatisfiable", lower])
    }

    fn entails(&self, row: &[String]) -> bool {
        self.has(&["inconsistent"])
            || match &*row[0] {
                "subclass" | "type" => self.is_below(&row[1], &row[2]),
                "equivalent" => self.is_below(&row[1], &row[2]) && self.is_below(&row[2], &row[1]),
                _ => self.0.contains(row),
            }
    }

    /// The rows that do not follow from the other's, each after `word`.
    fn beyond(&self, other: &Answers, word: &str) -> Vec<Row> {
        let rows = self.0.difference(&other.0).filter(|row| !other.entails(row));
        rows.map(|row| [&[word.to_owned()], &row[..]].concat()).collect()
    }
}

/// Any kind of axiom, over so few names that they interact.
fn mixed_axiom(rng: &mut Rng) -> String {
    let [a, b, c] = [(); 3].map(|()| format!(":C{}", rng.u8(..10)));
    let [x, y] = [(); 2].map(|()| format!(":i{}", rng.u8(..5)));
    match rng.u8(..20) {
        0..6 => format!("SubClassOf({a} {b})"),
        6 => format!("EquivalentClasses({a} ObjectIntersectionOf({b} {c}))"),
        7 => format!("EquivalentClasses({a} ObjectSomeValuesFrom(:r {b}))"),
        8 => format!("SubClassOf({a} ObjectUnionOf({b} {c}))"),
        9 => format!("SubClassOf({a} ObjectAllValuesFrom(:r {b}))"),
        10..13 => format!("DisjointClasses({a} {b})"),
        13 if rng.bool() => format!("SubClassOf(owl:Thing {a})"),
        13 => format!("Declaration(Class({a}))"),
        14 | 15 => format!("EquivalentClasses({a} {b})"),
        16 => format!("ObjectPropertyAssertion(:r {x} {y})"),
        _ => format!("ClassAssertion({a} {x})"),
    }
}

/// A link of a deep hierarchy in which most classes have several parents.
fn tangled_axiom(rng: &mut Rng) -> String {
    let upper = rng.u8(..40);
    match rng.u8(..8) {
        0 => format!("ClassAssertion(:C{upper} :i{})", rng.u8(..5)),
        _ => format!("SubClassOf(:C{} :C{upper})", upper + rng.u8(1..12)),
    }
}

/// Edits an ontology of about `size` axioms again and again, and checks the diff of each edit.
/// Returns the first two fields of all the rows.
fn check_edits(seed: u64, axiom: fn(&mut Rng) -> String, size: usize, why: bool) -> BTreeSet<Row> {
    let (folder, rng) = (TempDir::new().unwrap(), &mut Rng::with_seed(seed));
    let (folder, mut seen) = (folder.path(), BTreeSet::new());
    let mut axioms = Vec::from_iter((0..size).map(|_| axiom(rng)));
    write(folder, "new", &axioms);
    let mut new = Answers::of(folder, "new");
    for _ in 0..6 {
        let before = axioms.clone();
        rng.shuffle(&mut axioms);
        axioms.truncate(axioms.len() - rng.usize(..=size / 3).min(axioms.len()));
        axioms.extend((0..rng.usize(..=size / 3)).map(|_| axiom(rng)));
        write(folder, "old", &before);
        write(folder, "new", &axioms);
        let old = std::mem::replace(&mut new, Answers::of(folder, "new"));
        let mut expected = [new.beyond(&old, "gained"), old.beyond(&new, "lost")].concat();
        if old.has(&["inconsistent"]) && new.has(&["inconsistent"]) {
            expected = rows("inconsistent");
        }
        let mut command = shiq(folder, &["diff", "old", "new", "--format", "tsv"]);
        let done = run(command.args(why.then_some("--why")));
        let (mut found, context) = (rows(&done.out), format!("seed {seed}: {before:?} {axioms:?}"));
        for (row, change) in found.iter_mut().zip(&expected).filter(|(row, _)| why && row.len() > 1)
        {
            let reasons = row.split_off(change.len().min(row.len()));
            write(folder, "reasons", &reasons);
            assert!(Answers::of(folder, "reasons").entails(&row[1..]), "{row:?}, {context}");
        }
        assert_eq!(found, expected, "{context}\n{}", done.err);
        assert_eq!(done.code, Some(i32::from(!expected.is_empty())), "{context}");
        seen.extend(found.into_iter().map(|row| row.into_iter().take(2).collect::<Row>()));
    }
    seen
}

#[test]
fn the_changes_are_the_rows_of_one_version_that_do_not_follow_from_the_others() {
    let seen = BTreeSet::from_iter((0..12).flat_map(|s| check_edits(s, mixed_axiom, 14, false)));
    assert_eq!(seen.len(), 11, "five kinds in two directions, and `inconsistent`: {seen:?}");
}

#[test]
fn indirect_subsumptions_are_found_in_a_tangled_hierarchy() {
    assert!((0..4).all(|seed| !check_edits(seed, tangled_axiom, 110, false).is_empty()));
}

#[test]
fn each_change_follows_from_its_justification() {
    assert!((0..2).all(|seed| !check_edits(seed, mixed_axiom, 10, true).is_empty()));
}

#[test]
fn markdown_is_folded_and_fits_a_comment() {
    let folder = TempDir::new().unwrap();
    let links = |parent: &str| {
        let link = |n| format!("SubClassOf(:C{n} :{parent}) ClassAssertion(:C{n} :i{n})");
        Vec::from_iter((0..150).map(link))
    };
    write(folder.path(), "old", &links("Short"));
    write(folder.path(), "new", &links(&"Long".repeat(500)));
    let arguments = ["diff", "old", "new", "--why", "--format", "markdown"];
    let page = run(&mut shiq(folder.path(), &arguments)).out;
    assert!(page.len() < 65_536, "{}", page.len());
    assert!(page.contains("<details><summary><b>Gained 150 subsumptions</b></summary>"), "{page}");
    assert_eq!(page.matches("`Short` (removed: `Short`), because:").count(), 100, "{page}");
    assert!(page.contains("- … and 50 more"), "{page}");
}

#[test]
fn no_input_is_overwritten() {
    let (folder, files) = (TempDir::new().unwrap(), ["old", "new", "data"]);
    files.iter().for_each(|file| write(folder.path(), file, &[]));
    for file in files {
        let arguments = ["diff", "old", "new", "--data", "data", "-o", file];
        run(&mut shiq(folder.path(), &arguments)).fails(2, "one of the input files");
    }
}
