//! Why a document could not be read or written.

use std::fmt;

use crate::Interrupted;

/// A file, and a line of it where the syntax has lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file, as it was named.
    pub file: String,
    /// The line, counted from 1.
    pub line: Option<u64>,
}

impl Place {
    #[doc(hidden)]
    pub fn new(file: &str, line: Option<u64>) -> Place {
        Place { file: file.to_owned(), line }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// Why a document could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file is missing, is not an ontology, or has a syntax error.
    #[error("{place}: {cause}")]
    Unreadable { place: Place, cause: String },
    /// The input is past a stated limit.
    #[error("{place}: {cause}")]
    Limit { place: Place, cause: String },
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

impl Error {
    pub(crate) fn unreadable(file: &str, cause: impl fmt::Display) -> Error {
        Error::Unreadable { place: Place::new(file, None), cause: cause.to_string() }
    }

    pub(crate) fn limit(file: &str, cause: impl fmt::Display) -> Error {
        Error::Limit { place: Place::new(file, None), cause: cause.to_string() }
    }
}
