//! OWL 2's data values and data ranges, and counting over them, for the `shiq` reasoner.
//!
//! **This crate is an internal interface** between `shiq`'s own crates, which pin its exact version.
//! Any release may change it. Use `shiq-owl` or `shiq-core`.
//!
//! A literal denotes a [`Value`], and a data range a [`Range`]. [`partition`] cuts the data domain
//! into the regions that some ranges tell apart, and [`solve`] decides whether one element can have
//! values that satisfy its restrictions.
//!
//! ```
//! use shiq_values::{Count, Datatype, Facet, Outcome, Range, Unrelated, Value, solve};
//!
//! let two = Value::parse("2.0", Datatype::Decimal, None)?;
//! let small = Range::restricted(Datatype::PositiveInteger, &[(Facet::MaxInclusive, two)])?;
//! let three = Count { at_most: false, number: 3, property: 0, range: &small };
//! assert_eq!(solve(&[three], &Unrelated, &mut || false)?, Outcome::Unsatisfiable(vec![0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![allow(missing_docs, reason = "an internal interface, documented where a name does not suffice")]

mod datatype;
mod error;
pub mod integer;
pub mod limits;
mod partition;
mod range;
mod regular;
mod size;
mod solver;
mod value;

pub use datatype::{Datatype, Facet};
pub use error::{BadFacet, BadPattern, IllFormed, NoResult, Unfinished};
pub use partition::{Region, partition};
pub use range::Range;
pub use size::Size;
pub use solver::{Count, Filler, Outcome, Properties, Unrelated, solve, witness};
pub use value::{Literal, Operation, Rounding, Value};

/// Asked now and then whether to give up, with [`Unfinished::Stopped`].
type Stop<'a> = &'a mut dyn FnMut() -> bool;
