//! The files that `materialize` and `report` write.

use std::fs;

use crate::{folder_with, run, shiq};

fn document(axioms: &str) -> String {
    format!("Prefix(:=<http://example.org/>) Ontology({axioms})")
}

#[test]
fn the_extension_chooses_the_syntax() {
    let folder = folder_with(document("SubClassOf(:A :B)"));
    let marks = [
        ("out.ttl", ":A rdfs:subClassOf :B"),
        ("out.nt", "#subClassOf> <http://example.org/B> ."),
        ("out.rdf", "<rdfs:subClassOf "),
        ("out.OWL", "<rdfs:subClassOf "),
        ("out.owx", "<SubClassOf>"),
        ("out.ofn", "SubClassOf(:A :B)"),
        ("out.omn", "Class: :A\n    SubClassOf: :B"),
        ("out.obo", "id: http://example.org/A\nis_a: http://example.org/B"),
    ];
    for (name, mark) in marks {
        assert_eq!(
            run(&mut shiq(folder.path(), &["materialize", "input", "-o", name])).code,
            Some(0)
        );
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().contains(mark), "{name}");
    }
    run(&mut shiq(folder.path(), &["materialize", "input", "-o", "out.txt"])).fails(2, ".ttl");
}

#[test]
fn gz_in_the_name_or_the_format_compresses() {
    let folder = folder_with(document("SubClassOf(:A :B)"));
    let plain = run(&mut shiq(folder.path(), &["materialize", "input", "--format", "omn"])).out;
    for options in [&["a.omn.GZ"][..], &["b.gz", "--format", "omn"], &["c", "--format", "omn.gz"]] {
        let done = run(shiq(folder.path(), &["materialize", "input", "-o"]).args(options));
        assert_eq!(done.code, Some(0), "{}", done.err);
        let file = fs::File::open(folder.path().join(options[0])).unwrap();
        assert_eq!(std::io::read_to_string(flate2::read::GzDecoder::new(file)).unwrap(), plain);
    }
}

#[test]
fn a_failed_materialization_leaves_the_old_file() {
    let failures = [
        ("ClassAssertion(owl:Nothing :a)", 1, "inconsistent\n"),
        ("AnnotationAssertion(rdfs:label :A \"\x07\")", 2, ""),
    ];
    for (axiom, code, out) in failures {
        let folder = folder_with(document(axiom));
        fs::write(folder.path().join("out.owx"), "old").unwrap();
        let done = run(&mut shiq(folder.path(), &["materialize", "input", "-o", "out.owx"]));
        assert_eq!((done.code, &*done.out), (Some(code), out), "{}", done.err);
        assert_eq!(fs::read_to_string(folder.path().join("out.owx")).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

#[test]
fn the_report_on_an_inconsistent_file_shows_why_and_keeps_labels_as_text() {
    let axioms = "ClassAssertion(owl:Nothing :a) AnnotationAssertion(rdfs:label :a \"<script>\")";
    let done = run(&mut shiq(folder_with(document(axioms)).path(), &["report", "input"]));
    assert_eq!(done.code, Some(1));
    assert!(done.out.contains("<code>'&lt;script&gt;' Type owl:Nothing</code>"), "{}", done.out);
    assert!(!done.out.contains("<script"));
}

#[test]
fn no_label_can_end_the_reports_data() {
    let axioms = "SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A \"</script><!--\")";
    let page = run(&mut shiq(folder_with(document(axioms)).path(), &["report", "input"])).out;
    let data = page.split_once("id=\"data\">").unwrap().1.split('<').next().unwrap();
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    assert_eq!(data["groups"][2]["name"], "</script><!--");
}
