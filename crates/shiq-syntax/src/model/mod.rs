//! OWL's structural model as flat arenas.
//!
//! Every syntax is read into the same form: a [`Term`] is an IRI, a blank node, a literal, or a
//! [`Kind`] applied to terms, in the order of the functional syntax. Assertions from RDF stay
//! twelve-byte triples, and are viewed as the same [`Node`]s.

mod axioms;
mod functional;
mod kind;
mod literals;
mod manchester;
mod names;
mod prefixes;
mod shapes;
mod term;
mod terms;
mod texts;
pub mod vocabulary;
mod walk;

pub use axioms::Axioms;
pub use functional::Functional;
pub use kind::{Kind, Sort};
pub use manchester::Manchester;
pub use prefixes::Prefixes;
pub use shapes::Shapes;
pub use term::{Term, Triple};
pub use terms::{Literal, Mark, Node, Terms, is_forbidden_in_iri, is_language_tag};
pub use walk::{Met, Walk};
