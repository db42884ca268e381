//! Reads OWL and RDF files into the SHIQ reasoner of [`shiq_core`].
//!
//! ```
//! let turtle = "@prefix : <http://example.org/> .
//!     @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
//!     :Oboe rdfs:subClassOf :Reed . :Reed rdfs:subClassOf :Instrument .";
//! // For files: `.load(["schema.owl", "data.ttl"])`.
//! let mut ontology = shiq_owl::Loader::new().load_bytes("music.ttl", turtle)?;
//! let hierarchy = ontology.reasoner().classify()?;
//! let (oboe, _) = ontology.classes().find(|(_, iri)| iri.ends_with("Oboe")).unwrap();
//! let parent = hierarchy.parents(hierarchy.group(oboe).unwrap())[0];
//! assert_eq!(ontology.class_iri(hierarchy.members(parent)[0]), "http://example.org/Reed");
//! # Ok::<(), shiq_owl::Error>(())
//! ```

// Data moves one way: input ▸ syntax ▸ mapping ▸ translate, all over the arenas of `model`.
mod error;
mod explain;
mod export;
mod input;
mod limits;
mod loader;
mod mapping;
mod model;
mod omission;
mod ontology;
mod profile;
mod question;
mod sparql;
mod syntax;
#[cfg(test)]
mod tests;
mod translate;

pub use error::{Error, Place};
pub use explain::{
    Example, ExampleElement, ExampleLink, Explanation, Justification, Name, Premise, RootCause,
};
pub use export::{Inference, Materialization, Materializer, OutputSyntax};
pub use loader::{Annotations, Loader};
pub use omission::{Excerpt, Omission, Reason};
pub use ontology::Ontology;
pub use profile::Profile;
pub use shiq_core;
pub use sparql::{Answers, Binding, Containment, Query, ResultsFormat};
