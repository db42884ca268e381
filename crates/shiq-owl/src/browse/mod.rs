//! What a page shows of each class.

pub mod unstable {}
