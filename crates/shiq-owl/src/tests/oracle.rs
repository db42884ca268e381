//! Our readers against the crates': the same statements, or a difference that `docs/input.md` lists.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use shiq_syntax::Monitor;
use shiq_syntax::input::Source;
use shiq_syntax::strict::{Difference, Format, Side};
use shiq_syntax::syntax::{Content, Context, Syntax};

use super::generator::Random;
use super::invariance::random_ontology;
use super::writers::WRITERS;
use super::{axioms, seeds};
use crate::model::Kind;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::{Annotations, Loader};

fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A row of `fixtures/differences.tsv`.
struct Listed {
    syntax: String,
    in_document: String,
    in_statement: String,
}

fn listed() -> Vec<Listed> {
    let read = |path| fs::read_to_string(project().join(path)).unwrap();
    let (manual, table) = (read("docs/input.md"), read("fixtures/differences.tsv"));
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').map(str::to_owned).collect();
        let [syntax, in_manual, in_document, in_statement] = cells.try_into().unwrap();
        assert!(manual.contains(&in_manual), "docs/input.md does not list `{in_manual}`");
        Listed { syntax, in_document, in_statement }
    };
    table.lines().skip(1).map(row).collect()
}

/// The differences that are not listed; nothing if either reader refuses the document.
fn unlisted(name: &str, bytes: Vec<u8>, listed: &[Listed]) -> Option<Vec<Difference>> {
    let source = Source::from_memory(name, bytes).ok()?;
    let format = Format::choose(name, source.syntax().ok()?);
    let text = with_standard_prefixes(format.syntax(), &source.text().ok()?);
    let source = Source::from_memory(name, text.clone().into()).ok()?;
    let context = Context { document: 0, annotations: Annotations::All };
    let mut all =
        format.read(&source, context, &mut Content::default(), &Monitor::default()).ok()?;
    let fits =
        |row: &&Listed| row.syntax == format.syntax().name() && text.contains(&row.in_document);
    let rows: Vec<_> = listed.iter().filter(fits).collect();
    let ids: Vec<_> = text.lines().filter(|line| line.starts_with("id:")).collect();
    let shares_an_id = BTreeSet::from_iter(&ids).len() < ids.len();
    let is_listed = |it: &Difference| {
        // No piece of text shows these two differences of OBO's.
        let is_split = shares_an_id && it.kind == Some(Kind::EquivalentClasses);
        format.syntax() == Syntax::Obo && (is_split || !it.is_logical())
            || rows.iter().any(|row| it.text.contains(&row.in_statement))
    };
    // What the crate makes of a listed statement needs no row of its own.
    let mut misread: Vec<_> =
        all.iter().filter(|it| it.side == Side::Ours && is_listed(it)).map(|it| it.kind).collect();
    misread.dedup();
    all.retain(|it| !(is_listed(it) || it.side == Side::Theirs && misread.contains(&it.kind)));
    Some(all)
}

/// `horned-owl` refuses a document that leaves them out, which would leave nothing to compare.
fn with_standard_prefixes(syntax: Syntax, text: &str) -> String {
    let declare = |(prefix, iri)| match syntax {
        Syntax::Functional => format!("Prefix({prefix}:=<{iri}>)\n"),
        Syntax::Manchester => format!("Prefix: {prefix}: <{iri}>\n"),
        _ => String::new(),
    };
    STANDARD_PREFIXES.map(declare).concat() + text
}

/// Checks every document below the folders, and at least half of them must be read both ways.
fn check_folders(mut pending: Vec<PathBuf>) {
    let (listed, mut faults, mut documents, mut compared) = (listed(), Vec::new(), 0, 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if !["expected", "jsonl", "md", "rq", "tsv"]
            .iter()
            .any(|other| path.extension() == Some(other.as_ref()))
        {
            let found = unlisted(&path.to_string_lossy(), fs::read(&path).unwrap(), &listed);
            (documents, compared) = (documents + 1, compared + usize::from(found.is_some()));
            faults.extend(
                found
                    .iter()
                    .flatten()
                    .take(6)
                    .map(|it| format!("{}: {:?} {}", path.display(), it.side, it.text)),
            );
        }
    }
    println!("{compared} of {documents} documents were read both ways");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(2 * compared > documents);
}

#[test]
fn both_ways_agree_on_the_fixtures() {
    check_folders(vec![project().join("fixtures")]);
}

#[test]
#[ignore = "needs folders of ontologies in SHIQ_FOLDERS; `just oracle` runs it"]
fn both_ways_agree_on_the_folders() {
    check_folders(std::env::split_paths(&std::env::var_os("SHIQ_FOLDERS").unwrap()).collect());
}

#[test]
fn both_ways_agree_on_generated_documents() {
    let listed = listed();
    for seed in seeds(20) {
        let trees = random_ontology(&mut Random(seed), 30, true);
        for write in WRITERS {
            // The Manchester syntax's grammar asks for brackets here, and `horned-owl` holds to it.
            let text = write(&trees).replace("not not ", "");
            let found = unlisted("test", text.clone().into(), &listed);
            assert!(found.as_ref().is_some_and(Vec::is_empty), "seed {seed}: {found:#?}\n{text}");
        }
    }
}

/// Triples are compared without their blank nodes, so this is the test of how those are joined.
#[test]
fn both_ways_map_generated_triples_to_the_same_axioms() {
    use super::rdf::{n_triples, rdf_xml, turtle};
    for seed in seeds(20) {
        let trees = random_ontology(&mut Random(seed), 30, true);
        for text in [turtle, n_triples, rdf_xml].map(|write| write(&trees)) {
            let [quick, strict] = [false, true].map(|strict| {
                let loader = Loader::new().approximate(true).strict(strict);
                let mut axioms = axioms(&loader.load_bytes("test", text.as_str()).unwrap());
                axioms.sort();
                axioms
            });
            assert_eq!(quick, strict, "seed {seed}:\n{text}");
        }
    }
}
