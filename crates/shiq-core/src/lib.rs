//! A reasoner for the description logics SHIQ and SROIQ(D) with individuals, on integer ids.
//!
//! Build a [`KnowledgeBase`], hand it to a [`Reasoner`], and ask. This crate knows nothing of IRIs or
//! files: `shiq-owl` reads those.

mod bound;
mod cache;
mod classify;
mod compile;
mod concept;
mod data;
mod engine;
mod error;
mod grounding;
mod hierarchy;
mod ids;
mod justify;
mod knowledge_base;
mod matching;
mod monitor;
mod realization;
mod reasoner;
mod roles;
mod rule;
mod saturation;
mod statistics;
mod table;
mod tableau;
mod tuning;
mod upper_bounds;
mod values;

pub use concept::{Concept, Concepts};
pub use error::Error;
pub use hierarchy::{Group, Hierarchy};
pub use ids::{Attribute, AxiomId, Class, Individual, Role};
pub use justify::Claim;
pub use knowledge_base::KnowledgeBase;
pub use monitor::{Monitor, Phase, Progress};
pub use realization::Realization;
pub use reasoner::Reasoner;
#[doc(hidden)]
pub use reasoner::Supposition;
#[doc(hidden)]
pub use rule::{Argument, Atom, BuiltIn, Rule, Undecided};
pub use statistics::Statistics;
pub use tableau::{Element, Link, Model};
#[cfg(feature = "test-hooks")]
#[doc(hidden)]
pub use tuning::Tuning;
