//! The thresholds at which the engine changes its method. None of them changes an answer.

/// The thresholds at which the engine changes its method. Tests vary them, so that small knowledge
/// bases reach the code for large ones.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// With more neighbours than this too many, choices are queued in bulk: recounting after each
    /// one would be quadratic.
    pub(crate) crowd: usize,
    /// Most tests end before this many clashes among several nodes, and never pay for lessons.
    pub(crate) clashes_before_learning: usize,
    /// When this many nogoods of earlier tests watch one concept, the older half stop. A common class
    /// would otherwise bring every test what was learned about all the others.
    pub(crate) inherited_nogoods: usize,
    /// A schema with fewer concepts than this fits in the cache, and needs no reading ahead.
    pub(crate) read_ahead_from: usize,
    /// More bundles of successors than this are indexed by role.
    pub(crate) unindexed_bundles: usize,
    /// Up to this many candidates for a relation are tested one by one, and more in halves.
    pub(crate) tested_singly: usize,
    /// With this many classes to test, their subsumers are first bounded by guessing.
    pub(crate) classes_before_guessing: usize,
    /// Once a test has opened this many nodes, guessed models may block the others.
    pub(crate) opened_before_guessing: usize,
    /// A proof about an individual that thaws this many is worth sharing. It is at least 2.
    pub(crate) thaws_before_sharing: usize,
    /// Once the tests of the individuals' types have thawed this many, all threads join in.
    pub(crate) thaws_before_splitting: usize,
    /// Once this many roots of the NI-rule have been merged away, it tries merges before it makes more.
    pub(crate) roots_merged_freely: usize,
    /// A system with up to this many number restrictions is solved whole from the start.
    pub(crate) solved_whole: usize,
    /// Whether small numbers go through the arithmetic too.
    pub(crate) always_arithmetic: bool,
    /// Whether finished nodes and exact contexts may block the nodes of later tests.
    pub(crate) patterns: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning {
            crowd: 16,
            clashes_before_learning: 50,
            inherited_nogoods: 128,
            read_ahead_from: 1 << 18,
            unindexed_bundles: 12,
            tested_singly: 6,
            classes_before_guessing: 200,
            opened_before_guessing: 100,
            thaws_before_sharing: 32,
            thaws_before_splitting: 2_000,
            roots_merged_freely: 8,
            solved_whole: 8,
            always_arithmetic: false,
            patterns: true,
        }
    }
}

#[cfg(feature = "test-hooks")]
impl Tuning {
    /// Every threshold as low as it goes.
    pub fn lowered() -> Self {
        Tuning {
            crowd: 2,
            clashes_before_learning: 1,
            inherited_nogoods: 4,
            read_ahead_from: 1,
            unindexed_bundles: 2,
            tested_singly: 1,
            classes_before_guessing: 1,
            opened_before_guessing: 1,
            thaws_before_sharing: 2,
            thaws_before_splitting: 2,
            roots_merged_freely: 1,
            solved_whole: 1,
            ..Tuning::default()
        }
    }

    /// Sends small numbers through the arithmetic too.
    pub fn always_arithmetic(self) -> Self {
        Tuning { always_arithmetic: true, ..self }
    }

    /// Builds every forest whole, so that the checker sees all of it.
    pub fn without_patterns(self) -> Self {
        Tuning { patterns: false, ..self }
    }
}
