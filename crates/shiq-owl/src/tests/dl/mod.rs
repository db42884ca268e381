//! Questions under OWL 2 DL, each against plain consistency tests of a rewritten ontology.

mod entailment;
pub mod forms;
mod inferences;
mod justifications;
mod markers;
mod rules;

use crate::{Loader, Logic, Ontology};

fn document(axioms: &str) -> String {
    format!("Prefix(:=<urn:t:>) Ontology(\n{axioms}\n)")
}

fn load(axioms: &str) -> Ontology {
    let loaded = Loader::new().logic(Logic::Dl).load_bytes("test", document(axioms));
    loaded.unwrap_or_else(|error| panic!("{error:?}\n{axioms}"))
}

/// By a reasoner that has done nothing else.
fn is_consistent(axioms: &str) -> bool {
    load(axioms).reasoner().is_consistent().unwrap()
}
