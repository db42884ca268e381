//! The engine against the paper's algorithm, on seeded random knowledge bases.
//!
//! The long run reads its first seed and its length from the environment:
//!
//! ```text
//! SHIQ_SEED=1000000 SHIQ_COUNT=200000 \
//!     cargo test --release -p shiq-core --test differential long_run -- --ignored --nocapture
//! ```
//!
//! `SHIQ_PROFILE=name` keeps it to the profiles whose name contains that. The names of all profiles
//! and tests that go beyond SHIQ contain `dl_`.

mod agreement;
mod engine;
mod generate;
mod justifications;
mod known_answers;
mod known_dl_answers;
mod oracle;
mod plain;
mod profiles;
mod question;
mod random;
mod routes;
mod rules;
mod shrink;
mod syntax;
mod translation;
