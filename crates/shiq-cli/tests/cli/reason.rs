//! `shiq reason`.
