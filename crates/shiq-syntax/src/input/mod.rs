//! From paths to documents: decoding, telling the syntax, and following imports.

mod catalog;
mod document;
mod encoding;
mod imports;
mod sniff;
mod source;

pub use document::{Document, Session, check_assumptions, describe};
pub use imports::Imports;
pub use source::{Source, identity};
