//! OWL's structural model, and the readers and writers of its syntaxes, for the `shiq` reasoner.
//!
//! **This crate is an internal interface** between `shiq`'s own crates, which pin its exact version.
//! Any release may change it. Use `shiq-owl`: only what that crate re-exports is stable.
//!
//! Data moves one way: [`input`] ▸ [`syntax`] ▸ [`mapping`] ▸ [`mod@write`], all over the arenas of
//! [`model`]. Nothing here reasons.

#![allow(missing_docs, reason = "an internal interface, documented where a name does not suffice")]

mod error;
pub mod input;
pub mod limits;
pub mod mapping;
pub mod model;
mod monitor;
pub mod strict;
pub mod syntax;
pub mod values;
pub mod write;

pub use error::{Error, Place};
pub use monitor::{Interrupted, Monitor};

/// Which annotations to keep. They never change an answer, and the fewer, the quicker.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Annotations {
    /// None.
    None,
    /// The `rdfs:label`s of entities.
    #[default]
    Labels,
    /// All: on entities, on axioms and on ontologies.
    All,
    /// The labels, and `owl:deprecated`. It is for the command, and is not part of the stable interface.
    #[doc(hidden)]
    LabelsAndDeprecation,
    /// All, and as in the OWL API, a triple whose property is neither declared nor in an axiom is one.
    ///
    /// It is for the `shiq` command, and is not part of the stable interface.
    #[doc(hidden)]
    AllAndUndeclared,
}
