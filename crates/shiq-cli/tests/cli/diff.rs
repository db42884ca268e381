//! `shiq diff`.
