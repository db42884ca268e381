//! The sizes past which the answer is an error value.

/// How deep the groups and character classes of a pattern may nest.
pub const PATTERN_DEPTH: usize = 100;

/// The states of the automaton of one pattern, or of all the patterns that meet in a partition.
pub const AUTOMATON_STATES: usize = 100_000;

/// The steps spent on building one automaton, or on counting or listing its words.
pub const AUTOMATON_STEPS: usize = 30_000_000;

/// The opaque ranges that a partition splits by. The solver splits only by those that one group of
/// restrictions both asks for and forbids.
pub const OPAQUE_RANGES: usize = 12;

/// The tests of a piece of the data domain against a range, in one partition.
pub const MEMBERSHIP_TESTS: usize = 200_000_000;

/// The sets of interacting properties that the solver considers for the values of one region.
pub const PROPERTY_SETS: usize = 20_000;

/// The entries in the table of the solver's system of inequalities.
pub const SYSTEM_ENTRIES: usize = 4_000_000;

/// The length of the longest string or binary value that is made up for a list or a witness.
pub const LISTED_LENGTH: u64 = 100_000;

/// How many alike values a witness lists one by one.
pub const LISTED_FILLERS: usize = 16;

/// The pieces that the patterns, lengths and languages of one partition cut the strings into.
pub const STRING_CELLS: usize = 1_000_000;

/// The digits of an exact number that arithmetic takes or gives, above or below the line of a fraction.
pub const COMPUTED_DIGITS: u64 = 1_000;
