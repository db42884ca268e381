//! How entities are named.
