//! The changes between two versions.
