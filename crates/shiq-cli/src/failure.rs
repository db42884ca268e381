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

/// How advice names the options of a front end.
pub struct Wording {
    /// The choice of OWL 2 DL.
    pub dl: &'static str,
    /// The choice to set axioms aside.
    pub approximate: &'static str,
    /// What to do to see all that is set aside.
    pub list_everything: &'static str,
    /// How to give one more file.
    pub name_file: &'static str,
    /// A catalog that is given as an option.
    pub catalog: &'static str,
}

const COMMAND: Wording = Wording {
    dl: "--logic dl",
    approximate: "--approximate",
    list_everything: "run `shiq profile`",
    name_file: "Name its file on the command line",
    catalog: "a --catalog file",
};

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
            Failure::Input(error) => describe(&error, &COMMAND),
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

fn refusal_of_input(omissions: &[Omission], wording: &Wording) -> String {
    let Wording { dl, approximate, list_everything, .. } = wording;
    let (complaint, list) = (complaint(omissions), render::omissions(omissions));
    let advice = format!(
        "{approximate} to set these aside, which may leave answers incomplete. \
        To list them all, {list_everything}."
    );
    if has_remedy(omissions) {
        return format!(
            "the input {complaint}; pass {dl} for an exact answer\n{list}Or pass {advice}"
        );
    }
    let is_dl = |o: &Omission| o.logic == Logic::Shiq && o.reason.is_feature_of_dl();
    let first = match omissions.iter().any(is_dl) {
        true => format!("; {dl} accepts more of it, but not all"),
        false => ", so an answer could be incomplete".to_owned(),
    };
    format!("the input {complaint}{first}\n{list}Pass {advice}")
}

fn refusal_of_question(
    omissions: &[Omission],
    Wording { dl, approximate, .. }: &Wording,
) -> String {
    let (complaint, list) = (complaint(omissions), render::omissions(omissions));
    match has_remedy(omissions) {
        true => format!("the question {complaint}; pass {dl} to ask it\n{}", list.trim_end()),
        false => format!(
            "the question {complaint}\n{list}Ask it another way: {approximate} sets aside premises only."
        ),
    }
}

/// The exit code and the message.
pub fn describe(error: &Error, wording: &Wording) -> (u8, String) {
    use shiq_core::Error::{IrregularChains, NonSimpleRole};
    let Wording { approximate, name_file, catalog, .. } = wording;
    match error {
        Error::Unsupported(omissions) => (3, refusal_of_input(omissions, wording)),
        Error::UnsupportedQuestion(omissions) => (3, refusal_of_question(omissions, wording)),
        Error::MissingImport { .. } => (
            2,
            format!(
                "{error}\nNothing is ever downloaded. {name_file}, put it beside the importer, \
                 or list it in catalog-v001.xml or {catalog}. {approximate} goes on without it."
            ),
        ),
        Error::UnsupportedQuery { .. }
        | Error::Reasoning(NonSimpleRole { .. } | IrregularChains) => (3, error.to_string()),
        Error::Limit { .. } | Error::Reasoning(_) => (4, error.to_string()),
        _ => (2, error.to_string()),
    }
}
