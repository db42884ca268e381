//! The interface by names.

mod questions;
mod threads;
mod updates;

use shiq_owl::{Loader, Logic, SharedOntology};

const NAMESPACE: &str = "urn:t:";

fn try_load(axioms: &str) -> Result<SharedOntology, shiq_owl::Error> {
    let text = format!("Prefix(:=<{NAMESPACE}>) Ontology({axioms})");
    Loader::new().logic(Logic::Dl).load_bytes("test.ofn", text).map(SharedOntology::new)
}

fn load(axioms: &str) -> SharedOntology {
    try_load(axioms).unwrap()
}

/// The names without their namespaces, sorted, with spaces between them.
fn names(names: Vec<impl ToString>) -> String {
    let short = |name: String| {
        let local = name.rsplit([':', '#']).next().unwrap().trim_end_matches('>');
        if name.starts_with("inverse") { format!("{local}⁻") } else { local.to_owned() }
    };
    let mut names = Vec::from_iter(names.iter().map(|name| short(name.to_string())));
    names.sort();
    names.join(" ")
}

fn groups(groups: Vec<Vec<impl ToString>>) -> String {
    let mut groups = Vec::from_iter(groups.into_iter().map(names));
    groups.sort();
    groups.join(", ")
}
