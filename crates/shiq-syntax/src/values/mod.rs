//! Documents that other crates hold in memory: `oxrdf`'s triples and `horned-owl`'s components.

#[cfg(feature = "horned-owl")]
pub mod horned;
pub mod triples;
