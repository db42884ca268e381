//! The Manchester syntax: documents, and the class expressions of questions.

mod expression;
mod frames;
mod keywords;
mod rules;
mod sections;
mod sentences;
mod tokens;

pub use frames::read;
pub use tokens::{Name, Parser, Resolver};
