//! `shiq explain`.
