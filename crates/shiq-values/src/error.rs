//! What can go wrong.

/// Why a computation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unfinished {
    #[error("the work was stopped")]
    Stopped,
    /// The numbers are past what the exact arithmetic holds.
    #[error("too many large number restrictions interact on one element")]
    Arithmetic,
}
