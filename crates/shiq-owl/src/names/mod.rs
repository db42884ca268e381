//! What entities are called.

pub mod unstable {}
