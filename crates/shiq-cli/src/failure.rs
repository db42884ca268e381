//! Why a command gave no answer: the message, and the exit code.

use std::io::{self, Write};

use shiq_owl::{Error, Logic, Omission, Reason};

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
fn complaint(omissions: &[Omission]) -> String {
    let logic = omissions.first().map_or(Logic::Shiq, |omission| omission.logic);
    match omissions.iter().filter(|omission| omission.reason == Reason::Unmapped).count() {
        0 => format!("goes beyond {logic}"),
        _ if omissions.len() == 1 => "is malformed".to_owned(),
        _ => format!("is malformed, and also goes beyond {logic}"),
    }
}

fn has_remedy(omissions: &[Omission]) -> bool {
    omissions.iter().all(|omission| omission.remedy == Some(Logic::Dl))
}

fn refusal_of_input(omissions: &[Omission]) -> String {
    let (complaint, list) = (complaint(omissions), render::omissions(omissions));
    let advice = "--approximate for answers that are sound but may be incomplete, \
        or run `shiq profile` to list everything.";
    if has_remedy(omissions) {
        return format!(
            "the input {complaint}; pass --logic dl for an exact answer\n{list}Or pass {advice}"
        );
    }
    let is_dl = |o: &Omission| o.logic == Logic::Shiq && o.reason.is_feature_of_dl();
    let first = match omissions.iter().any(is_dl) {
        true => "; --logic dl accepts more of it, but not all",
        false => ", so an answer could be incomplete",
    };
    format!("the input {complaint}{first}\n{list}Pass {advice}")
}

fn refusal_of_question(omissions: &[Omission]) -> String {
    let (complaint, list) = (complaint(omissions), render::omissions(omissions));
    match has_remedy(omissions) {
        true => format!("the question {complaint}; pass --logic dl to ask it\n{}", list.trim_end()),
        false => format!(
            "the question {complaint}\n{list}Ask it another way: --approximate sets aside premises only."
        ),
    }
}

fn describe(error: &Error) -> (u8, String) {
    use shiq_core::Error::{IrregularChains, NonSimpleRole};
    match error {
        Error::Unsupported(omissions) => (3, refusal_of_input(omissions)),
        Error::UnsupportedQuestion(omissions) => (3, refusal_of_question(omissions)),
        Error::MissingImport { .. } => (
            2,
            format!(
                "{error}\nNothing is ever downloaded. Name its file on the command line, put it beside the importer, \
                 or list it in catalog-v001.xml or a --catalog file. --approximate goes on without it."
            ),
        ),
        Error::UnsupportedQuery { .. }
        | Error::Reasoning(NonSimpleRole { .. } | IrregularChains) => (3, error.to_string()),
        Error::Limit { .. } | Error::Reasoning(_) => (4, error.to_string()),
        _ => (2, error.to_string()),
    }
}
