//! The inferences that two versions of an ontology do not share.

pub mod unstable {}
