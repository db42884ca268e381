//! Files as people save them.

use std::fs::{self, File};

use crate::{folder_with, gzip, realize, run, shiq};

const ANSWER: &str = "type\thttp://t/é\thttp://t/Thé\n";

const DOCUMENTS: [&str; 7] = [
    "@prefix : <http://t/> .\n:é a :Thé .\n",
    "<http://t/é> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://t/Thé> <http://t/g> .\n",
    "{\"@id\": \"http://t/é\",\n\"@type\": \"http://t/Thé\"}\n",
    "<?xml version=\"1.0\"?>\n<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://t/'>\n<Thé r:about='http://t/é'/>\n</r:RDF>\n",
    "<Ontology>\n<ClassAssertion><Class IRI='http://t/Thé'/><NamedIndividual IRI='http://t/é'/></ClassAssertion>\n</Ontology>\n",
    "# A comment\nOntology(\nClassAssertion(<http://t/Thé> <http://t/é>))\n",
    "[Instance]\nid: http://t/é\ninstance_of: http://t/Thé\n",
];

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_answer() {
    for text in DOCUMENTS {
        let marked = format!("\u{feff}{text}");
        let padding = "\n".repeat(10_000);
        let variants = [
            text.into(),
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            [&padding, text].concat().into(),
            latin1(text),
            latin1(&[&padding, text].concat()),
            gzip(marked.as_bytes()),
        ];
        for (number, bytes) in variants.iter().enumerate() {
            let done = realize(bytes);
            assert_eq!(done.out, ANSWER, "variant {number} of {text}: {}", done.err);
        }
    }
}

#[test]
fn a_legacy_encoding_is_guessed_only_with_a_warning() {
    assert!(realize(latin1(DOCUMENTS[0])).err.contains("input:2: bytes that are not UTF-8"));
    let declared = |name| latin1(&DOCUMENTS[3].replace("?>", &format!(" encoding='{name}'?>")));
    let cyrillic = realize(declared("windows-1251"));
    assert_eq!((cyrillic.out, &*cyrillic.err), (ANSWER.replace('é', "й"), ""));
    realize(declared("klingon")).fails(2, "`klingon` is unknown");
}

#[test]
fn standard_input_is_a_file() {
    let folder = folder_with(gzip(DOCUMENTS[3].as_bytes()));
    let file = File::open(folder.path().join("input")).unwrap();
    assert_eq!(run(shiq(folder.path(), &["realize", "-", "--format=tsv"]).stdin(file)).out, ANSWER);
}

#[test]
fn what_is_no_ontology_is_named() {
    let packed = gzip(DOCUMENTS[0].as_bytes());
    let cases: [(&[u8], &str); 8] = [
        (b" \n", "empty"),
        (b"<!DOCTYPE html>\n<title>Not found</title>", "HTML"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "LFS"),
        (b"PK\x03\x04\0\0", "ZIP"),
        (b"\x7fELF\x02\x01\x01\0", "binary"),
        (b"<?xml version='1.0'?><project/>", "neither RDF/XML nor OWL/XML"),
        (b"{\"name\": \"x\"}", "states no triple"),
        (&packed[..packed.len() - 4], "cut short"),
    ];
    cases.into_iter().for_each(|(bytes, words)| realize(bytes).fails(2, words));
    for text in [0, 1, 3, 4, 5].map(|index| DOCUMENTS[index].trim_end()) {
        realize(&text[..text.len() - 1]).fails(2, "cut short");
    }
}

#[test]
fn relative_iris_resolve_against_the_file() {
    let out = realize("<#a> a <../B> .").out;
    assert!(
        out.starts_with("type\tfile:///")
            && out.contains("/input#a\tfile:///")
            && out.ends_with("/B\n"),
        "{out}"
    );
}

#[test]
fn a_control_character_in_an_iri_cannot_break_a_row() {
    assert_eq!(realize(r"<a:x\u0009y\u000Az> a <a:C> .").out, "type\ta:x%09y%0Az\ta:C\n");
}

#[test]
fn an_import_is_met_by_a_given_file_or_a_given_catalog() {
    let folder = folder_with("Ontology(Import(<http://t/o>))");
    fs::create_dir(folder.path().join("lib")).unwrap();
    let write = |name, text| fs::write(folder.path().join(name), text).unwrap();
    write("lib/o.ofn", "Ontology(<http://t/o> ClassAssertion(<http://t/Thé> <http://t/é>))");
    write("lib/map.xml", "<catalog><uri name='http://t/o' uri='o.ofn'/></catalog>");
    let with =
        |more: &[&str]| run(shiq(folder.path(), &["realize", "--format=tsv", "input"]).args(more));
    with(&[]).fails(2, "<http://t/o>");
    assert_eq!(with(&["lib/o.ofn"]).out, ANSWER);
    assert_eq!(with(&["--catalog", "lib/map.xml"]).out, ANSWER);
}

#[test]
fn line_ends_in_xml_literals_are_normalised() {
    let text = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://t/'
        xmlns:o='http://www.w3.org/2002/07/owl#' xmlns:t='http://t/'>
        <o:FunctionalProperty r:about='http://t/p'/>
        <C r:about='http://t/a'><p>x\ny</p><p><![CDATA[x\r\ny]]></p></C>
        <C r:about='http://t/b' t:p='x\r\ny'><p>x y</p></C></r:RDF>";
    assert_eq!(realize(text).code, Some(0));
    assert_eq!(realize(text.replace("x y", "x z")).out, "inconsistent\n");
}
