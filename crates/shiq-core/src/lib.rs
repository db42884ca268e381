//! A reasoner for the description logic SHIQ with individuals, on integer ids.
#![allow(dead_code)]

mod concept;
mod error;
mod ids;
mod knowledge_base;
mod monitor;
mod roles;
mod table;

pub use concept::{Concept, Concepts};
pub use error::Error;
pub use ids::{Attribute, AxiomId, Class, Individual, Role};
pub use knowledge_base::KnowledgeBase;
pub use monitor::{Monitor, Phase, Progress};
