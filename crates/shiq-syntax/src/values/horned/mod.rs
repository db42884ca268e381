//! Between `horned-owl`'s model and ours.
//!
//! `horned-owl` gives every cardinality a filler. `owl:Thing` or `rdfs:Literal` there stands for none.

mod export;
mod import;

pub use export::Export;
pub use import::add_components;
