//! The stated limits on queries, datatypes and rules. `docs/limits.md` has the same table.

/// Levels of datatypes that are defined by other defined datatypes.
pub const DEFINITION_DEPTH: usize = 100;

/// Levels of brackets in a SPARQL query.
pub const QUERY_NESTING: usize = 64;

/// Levels of `!`, `REGEX`, `SUBSTR`, `REPLACE` and `GROUP_CONCAT`: each can double the time to parse.
pub const QUERY_RETRIES: usize = 16;

/// Operators and brackets in a SPARQL query, outside `VALUES`. It bounds the depth of its algebra.
pub const QUERY_OPERATORS: usize = 2000;

/// The conjunctive queries that the unions of a query multiply out to, for containment.
pub const QUERY_BRANCHES: usize = 256;

/// Bytes of a compiled regular expression.
pub const PATTERN_BYTES: usize = 128 << 20;

/// Steps back in one match of a regular expression. Most patterns take none.
pub const PATTERN_BACKTRACKS: usize = 10_000_000;

/// Patterns that come from the data may all differ, so only this many are kept compiled.
pub const KEPT_PATTERNS: usize = 256;

/// Atoms of one rule, and variables.
pub const RULE_ATOMS: usize = 1_000;

/// Bytes of a string that a built-in makes longer than its arguments.
pub const COMPUTED_BYTES: usize = 20_000;
