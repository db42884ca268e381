//! Reads OWL and RDF files into the reasoner of [`shiq_core`]. It accepts SHIQ unless
//! [`Loader::logic`] asks for all of OWL 2 DL, with SWRL rules. [`SharedOntology`] answers by name,
//! and [`Ontology::reasoner`] in ids.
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

mod browse;
mod built_ins;
mod diff;
mod entailed_values;
mod error;
mod explain;
mod export;
mod inputs;
mod limits;
mod loader;
mod logic;
mod model;
mod names;
mod omission;
mod ontology;
mod profile;
mod question;
mod shared;
mod sparql;
#[cfg(test)]
mod tests;
mod translate;
mod update;
mod xpath;

pub use error::Error;
pub use explain::{
    Example, ExampleElement, ExampleLink, ExampleValue, Explanation, Justification, Name, Premise,
    RootCause,
};
pub use export::{Inference, Materialization, Materializer};
#[cfg(feature = "horned-owl")]
pub use horned_owl;
pub use inputs::Input;
pub use loader::Loader;
pub use logic::Logic;
pub use omission::{Excerpt, Omission, Reason};
pub use ontology::Ontology;
pub use oxrdf;
pub use profile::Profile;
pub use shared::{Property, SharedOntology};
pub use shiq_core;
pub use shiq_syntax::write::OutputSyntax;
pub use shiq_syntax::{Annotations, Place};
use shiq_syntax::{input, mapping, syntax};
pub use sparql::{Answers, Binding, Containment, Query, ResultsFormat};

/// What the `shiq` command needs beyond the stable interface. It may change in any release.
#[doc(hidden)]
pub mod unstable {
    pub use crate::browse::unstable::*;
    pub use crate::diff::unstable::*;
    pub use crate::explain::unstable::*;
    pub use crate::export::unstable::*;
    pub use crate::names::unstable::*;
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct LibraryPage;
