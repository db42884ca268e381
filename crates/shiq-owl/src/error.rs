//! Why files could not be loaded, or a question could not be put.

use std::fmt;

use shiq_core::Monitor;
use shiq_syntax::{Interrupted, Place};

use crate::Omission;
use crate::omission::complaint;

/// Why files could not be loaded, or a question could not be put.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is missing, is not an ontology, or has a syntax error.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Unreadable {
        /// Where the fault is.
        place: Place,
        /// What it is.
        cause: String,
    },
    /// No local file holds an imported ontology.
    #[error("{file}: cannot find the import <{iri}>")]
    #[non_exhaustive]
    MissingImport {
        /// The importer.
        file: String,
        /// What it imports.
        iri: String,
    },
    /// A class expression or an axiom is malformed, a name is unknown or ambiguous, or an axiom to
    /// be removed is not there.
    #[error("{cause}")]
    #[non_exhaustive]
    Expression {
        /// What is wrong, with any candidates or near matches.
        cause: String,
    },
    /// Some of the input is outside the chosen logic, or maps to no axiom.
    #[error("the input is {}: {}", complaint(.0), reasons(.0))]
    Unsupported(Vec<Omission>),
    /// The question is outside the chosen logic. No part of a question is ever set aside.
    #[error("the question is {}: {}", complaint(.0), reasons(.0))]
    UnsupportedQuestion(Vec<Omission>),
    /// A SPARQL query has a form whose answer cannot be made exact.
    #[error("{file}: the query is refused: {cause}")]
    #[non_exhaustive]
    UnsupportedQuery {
        /// The query's file.
        file: String,
        /// What is in the way.
        cause: String,
    },
    /// The input is past a stated limit.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Limit {
        /// Where the limit was passed.
        place: Place,
        /// Which limit it is.
        cause: String,
    },
    /// The form that was asked for has no way to say one of the axioms.
    #[error("{cause}")]
    #[non_exhaustive]
    Inexpressible {
        /// Which axiom, and which form.
        cause: String,
    },
    /// The reasoner gave no answer, or the monitor ended the loading.
    #[error(transparent)]
    Reasoning(#[from] shiq_core::Error),
}

impl Error {
    pub(crate) fn unreadable(file: &str, cause: impl fmt::Display) -> Error {
        Error::Unreadable { place: Place::new(file, None), cause: cause.to_string() }
    }

    pub(crate) fn expression(cause: impl fmt::Display) -> Error {
        Error::Expression { cause: cause.to_string() }
    }

    pub(crate) fn limit(file: &str, cause: impl fmt::Display) -> Error {
        Error::Limit { place: Place::new(file, None), cause: cause.to_string() }
    }
}

impl From<shiq_syntax::Error> for Error {
    fn from(error: shiq_syntax::Error) -> Error {
        match error {
            shiq_syntax::Error::Unreadable { place, cause } => Error::Unreadable { place, cause },
            shiq_syntax::Error::Limit { place, cause } => Error::Limit { place, cause },
            shiq_syntax::Error::Interrupted(Interrupted(reason)) => match reason.downcast() {
                Ok(error) => Error::Reasoning(*error),
                Err(other) => Error::unreadable("the input", other),
            },
        }
    }
}

/// The monitor as the readers and writers take it. Its errors come back as [`Error::Reasoning`].
pub(crate) fn syntax_monitor(monitor: &Monitor) -> shiq_syntax::Monitor {
    let monitor = monitor.clone();
    shiq_syntax::Monitor::new(move || monitor.check())
}

fn reasons(omissions: &[Omission]) -> String {
    let counted = omissions.iter().map(|o| format!("{} ({})", o.reason, o.count));
    counted.collect::<Vec<_>>().join("; ")
}
