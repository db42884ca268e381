//! The stated limits on input. `docs/input.md` has the same table.

/// Levels of brackets or expressions. It bounds every recursion over an expression.
pub const NESTING: usize = 400;

/// Keys of one JSON-LD object, such as a context.
pub const JSON_KEYS: usize = 20_000;

/// Bytes that one XML entity may stand for.
pub const ENTITY_BYTES: usize = 1 << 16;

/// Levels of XML entities that refer to each other.
pub const ENTITY_NESTING: usize = 16;

/// Bytes that the long entities of one document may expand to, all references together.
pub const EXPANSION_BYTES: usize = 64 << 20;

/// A gzip file may unpack to this many bytes, or to [`GZIP_RATIO`] times its size if that is more.
pub const GZIP_BYTES: usize = 256 << 20;

/// See [`GZIP_BYTES`].
pub const GZIP_RATIO: usize = 200;

/// The length of a chain of imports.
pub const IMPORT_DEPTH: usize = 256;

/// Names, literals, expressions and triples, each. It keeps every index inside a `Term`.
pub const ITEMS: usize = 1_000_000_000;

/// Levels of brackets in a SPARQL query.
pub const QUERY_NESTING: usize = 64;

/// Levels of `!`, `REGEX`, `SUBSTR`, `REPLACE` and `GROUP_CONCAT`: each can double the time to parse.
pub const QUERY_RETRIES: usize = 16;

/// Operators and brackets in a SPARQL query, outside `VALUES`. It bounds the depth of its algebra.
pub const QUERY_OPERATORS: usize = 2000;

/// The conjunctive queries that the unions of a query multiply out to, for containment.
pub const QUERY_BRANCHES: usize = 256;
