//! Seeded property tests of the readers and the translation.

mod built_ins;
mod dl;
mod generator;
mod interpretation;
mod invariance;
mod mutation;
#[cfg(feature = "horned-owl")]
mod oracle;
mod patterns;
mod rdf;
mod soundness;
mod sparql;
mod splitting;
mod writers;

use crate::model::{Functional, Prefixes};
use crate::{Annotations, Loader, Logic, Ontology};

const LOGICS: [Logic; 2] = [Logic::Shiq, Logic::Dl];

fn load(text: &str) -> Ontology {
    load_under(Logic::Shiq, text)
}

fn load_under(logic: Logic, text: &str) -> Ontology {
    let loader = Loader::new().logic(logic).approximate(true).annotations(Annotations::All);
    loader.load_bytes("test", text).unwrap_or_else(|error| panic!("{error}\n{text:.4000}"))
}

/// The axioms in the functional syntax, in the order of their ids.
fn axioms(ontology: &Ontology) -> Vec<String> {
    let writer = Functional { terms: &ontology.terms, prefixes: &Prefixes::new([]) };
    let write = |(_, axiom)| {
        let mut text = String::new();
        writer.write_node(&mut text, axiom, &[]).unwrap();
        text
    };
    ontology.axioms.iter(&ontology.terms).map(write).collect()
}

/// The seeds of a quick run, or `SHIQ_TIMES` as many.
fn seeds(quick: u64) -> std::ops::Range<u64> {
    let times = std::env::var("SHIQ_TIMES").map(|text| text.parse().expect("a whole number"));
    0..quick * times.unwrap_or(1)
}
