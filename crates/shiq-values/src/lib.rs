//! OWL 2's data values and data ranges, and counting over them, for the `shiq` reasoner.
//!
//! **This crate is an internal interface** between `shiq`'s own crates, which pin its exact version.
//! Any release may change it. Use `shiq-owl` or `shiq-core`.

#![allow(missing_docs, reason = "an internal interface, documented where a name does not suffice")]

mod error;
pub mod integer;

pub use error::Unfinished;
