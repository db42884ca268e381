//! Query files, and what a transcript cannot show.

use std::fs;
use std::path::Path;

use crate::{Run, folder_with, run, shiq};

const DATA: &str = "@prefix : <urn:t:> . :a :name \"é, \\u001B[2J\" ; :next :b .";

fn query(text: impl AsRef<[u8]>, options: &[&str]) -> Run {
    let folder = folder_with(DATA);
    fs::write(folder.path().join("q.rq"), text).unwrap();
    run(&mut shiq(folder.path(), &[&["query", "input", "--sparql", "q.rq"], options].concat()))
}

#[test]
fn a_query_reads_the_same_however_it_is_saved() {
    let text = "PREFIX : <urn:t:> # [ é\nSELECT ?x {\n?x :name ?n FILTER(STRSTARTS(?n, 'é')) }\n";
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 5] = [
        text.into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|c| c as u8).collect(),
    ];
    for bytes in saved {
        assert_eq!(query(bytes, &["--format", "csv"]).out, "x\r\nurn:t:a\r\n");
    }
}

#[test]
fn csv_quotes_names_and_literals_alike() {
    let done = query("SELECT * { VALUES (?a ?b) { (<urn:t:x,y> 'x\"y') } }", &["--format", "csv"]);
    assert_eq!(done.out, "a,b\r\n\"urn:t:x,y\",\"x\"\"y\"\r\n");
}

#[test]
fn control_characters_stay_text_in_the_table() {
    assert!(query("SELECT ?n { ?x <urn:t:name> ?n }", &[]).out.contains("é, \\u{1b}[2J"));
}

#[test]
fn deep_queries_are_answered_up_to_the_limits_and_stopped_past_them() {
    let nested = |open: &str, core: &str, close: &str, n| open.repeat(n) + core + &close.repeat(n);
    let shapes: [(&dyn Fn(usize) -> String, usize); 9] = [
        (&|n| nested("{ ?x ?p ?y OPTIONAL ", "{}", "}", n), 60),
        (&|n| nested("{ FILTER EXISTS ", "{}", "}", n), 60),
        (
            &|n| {
                format!(
                    "{{ {{}} UNION {{ ?x <urn:t:next> {} }} }}",
                    nested("[ <urn:t:next> ", "?y", "]", n)
                )
            },
            60,
        ),
        (&|n| format!("{{ ?x {} ?y }}", nested("(", "<urn:t:next>", ")+", n)), 60),
        (&|n| format!("{{ FILTER({}) }}", nested("STR(", "1", ")", n)), 60),
        (&|n| format!("{{ FILTER({}) }}", nested("!(", "true", ")", n)), 12),
        (&|n| format!("{{ FILTER({}1) }}", "1+".repeat(n)), 1990),
        (&|n| format!("{{ {}{{}} }}", "{} UNION ".repeat(n)), 1990),
        (&|n| format!("{{ ?x {}<urn:t:next> ?y }}", "<urn:t:name>|".repeat(n)), 1990),
    ];
    for (shape, within) in shapes {
        let done = query(format!("ASK {}", shape(within)), &[]);
        assert_eq!(done.out, "yes\n", "{}: {}", shape(2), done.err);
        query(format!("ASK {}", shape(100_000)), &[]).fails(4, "q.rq:1: ");
    }
}

#[test]
fn a_query_that_multiplies_without_end_times_out() {
    let product: String = (0..40).map(|n| format!("VALUES ?v{n} {{ 1 2 }} ")).collect();
    query(format!("SELECT * {{ {product} }}"), &["--timeout", "0.2"]).fails(4, "timed out");
}

#[test]
fn a_failed_containment_has_a_counter_example_in_the_names_of_the_query() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/containment");
    let arguments =
        ["contained", "supply.omn", "--sub", "suppliers.rq", "--super", "local.rq", "-v"];
    let done = run(&mut shiq(&folder, &arguments));
    assert_eq!((done.code, &*done.out), (Some(1), "no\n"));
    assert!(done.err.contains("?s: ForeignSupplier"), "{}", done.err);
}
