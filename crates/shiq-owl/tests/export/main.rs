//! What `Materializer` writes.

mod generate;
mod inferences;
mod round_trip;
mod values;

use shiq_owl::{Annotations, Loader, Materializer, Ontology, OutputSyntax};

const SYNTAXES: [OutputSyntax; 5] = [
    OutputSyntax::Turtle,
    OutputSyntax::NTriples,
    OutputSyntax::RdfXml,
    OutputSyntax::OwlXml,
    OutputSyntax::Functional,
];

fn load(text: &str) -> Ontology {
    let loader = Loader::new().approximate(true).annotations(Annotations::All);
    loader.load_bytes("test", text).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// A document in the functional syntax.
fn document(axioms: &str) -> String {
    format!("Prefix(:=<http://example.org/>)\nOntology({axioms}\n)\n")
}

fn write(ontology: &mut Ontology, materializer: &Materializer, syntax: OutputSyntax) -> String {
    let mut out = Vec::new();
    materializer.infer(ontology).unwrap().write(syntax, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}
