//! Why a question has no answer.

use crate::{AxiomId, Class, Progress, Role};

/// Why a question has no answer. None of these means "no".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The knowledge base has no model, so everything follows from it.
    #[error("the knowledge base is inconsistent")]
    Inconsistent,
    /// A number restriction counts over a role that has a transitive sub-role.
    #[error("a number restriction counts over a role that has a transitive sub-role")]
    #[non_exhaustive]
    NonSimpleRole {
        /// The role that is counted.
        role: Role,
    },
    /// The monitor's time limit passed.
    #[error("timed out while {}", .0.phase)]
    TimedOut(Progress),
    /// The monitor was cancelled.
    #[error("cancelled while {}", .0.phase)]
    Cancelled(Progress),
    /// The number restrictions on one element are past what the exact arithmetic holds.
    #[error("too many large number restrictions interact on one element")]
    CountingLimit,
    /// The role chains depend on each other in a cycle, which makes reasoning undecidable.
    #[error("the property chains are not regular")]
    IrregularChains,
    /// The automaton for the chains below one role is past the stated limit.
    #[error("the property chains below one property combine in too many ways")]
    ChainLimit,
    /// The data ranges that meet on one element are past a stated limit.
    #[error("the data ranges on one element are too many or too large to compare")]
    ValueLimit,
    /// Rules went on computing values from computed values, past the stated limit.
    #[error("the rules seem to compute new values without end")]
    #[non_exhaustive]
    RuleLimit {
        /// One of those rules.
        axiom: AxiomId,
    },
    /// The instances of rules and keys that apply only in some models are past the stated limit.
    #[error("too many instances of rules and keys apply only in some cases")]
    GroundingLimit,
    /// A built-in of a rule has no answer for some values.
    #[error("a rule cannot be applied, because {cause}")]
    #[non_exhaustive]
    BuiltIn {
        /// The rule.
        axiom: AxiomId,
        /// Why.
        cause: String,
    },
}

impl Error {
    /// Names the class whose test was interrupted. The monitor only knows the last one started.
    pub(crate) fn during(mut self, class: Option<Class>) -> Error {
        if let Error::TimedOut(progress) | Error::Cancelled(progress) = &mut self {
            progress.class = class;
        }
        self
    }
}
