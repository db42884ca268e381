//! `shiq report`.
