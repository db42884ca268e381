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
