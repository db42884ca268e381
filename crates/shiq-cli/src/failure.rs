//! Why a command gave no answer: the message, and the exit code.

use std::io::{self, Write};

use shiq_owl::{Error, Omission, Reason};

use crate::render;

pub enum Failure {
    Input(Error),
    Usage(String),
    /// The answer could not be written to the named place.
    Output(String, io::Error),
    Limit(String),
    /// By Ctrl-C, while doing this.
    Interrupted(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Input(error)
    }
}

impl From<shiq_core::Error> for Failure {
    fn from(error: shiq_core::Error) -> Failure {
        Failure::Input(error.into())
    }
}

impl Failure {
    /// Prints the message, and returns the exit code.
    pub fn report(self) -> u8 {
        let (code, message) = match self {
            Failure::Usage(message) => (2, message),
            Failure::Output(place, error) => (2, format!("cannot write to {place}: {error}")),
            Failure::Limit(message) => (4, message),
            Failure::Interrupted(work) => (130, format!("interrupted while {work}")),
            Failure::Input(error) => describe(&error),
        };
        let _ = writeln!(io::stderr(), "error: {}", render::harmless_lines(&message));
        code
    }
}

/// Statements that map to no axiom, such as a broken list, are in no logic at all.
fn complaint(omissions: &[Omission]) -> &'static str {
    match omissions.iter().filter(|omission| omission.reason == Reason::Unmapped).count() {
        0 => "goes beyond SHIQ",
        _ if omissions.len() == 1 => "is malformed",
        _ => "is malformed, and also goes beyond SHIQ",
    }
}

fn describe(error: &Error) -> (u8, String) {
    match error {
        Error::Unsupported(omissions) => (
            3,
            format!(
                "the input {}, so an answer could be incomplete\n{}\
                 Pass --approximate for answers that are sound but may be incomplete, or run `shiq profile` to list everything.",
                complaint(omissions),
                render::omissions(omissions)
            ),
        ),
        Error::UnsupportedQuestion(omissions) => (
            3,
            format!(
                "the question {}\n{}Ask it another way: --approximate sets aside premises only.",
                complaint(omissions),
                render::omissions(omissions)
            ),
        ),
        Error::MissingImport { .. } => (
            2,
            format!(
                "{error}\nNothing is ever downloaded. Name its file on the command line, put it beside the importer, \
                 or list it in catalog-v001.xml or a --catalog file. --approximate goes on without it."
            ),
        ),
        Error::UnsupportedQuery { .. }
        | Error::Reasoning(shiq_core::Error::NonSimpleRole { .. }) => (3, error.to_string()),
        Error::Limit { .. } | Error::Reasoning(_) => (4, error.to_string()),
        _ => (2, error.to_string()),
    }
}
