//! Why a reader stopped.

use crate::{Interrupted, limits};

/// A fault in a text. It is boxed so that a reader's results stay in registers.
#[derive(Debug)]
pub struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    at: usize,
    cause: String,
    kind: FaultKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum FaultKind {
    Syntax,
    /// The text ended inside a statement; more text may cure it.
    Unfinished,
    Limit,
}

impl Fault {
    #[cold]
    pub fn syntax(at: usize, cause: impl Into<String>) -> Fault {
        Fault(Box::new(Details { at, cause: cause.into(), kind: FaultKind::Syntax }))
    }

    #[cold]
    pub fn unfinished(at: usize, expected: &str) -> Fault {
        let cause = format!("the text ends before {expected}; is it cut short?");
        Fault(Box::new(Details { at, cause, kind: FaultKind::Unfinished }))
    }

    #[cold]
    pub fn limit(at: usize, cause: String) -> Fault {
        Fault(Box::new(Details { at, cause, kind: FaultKind::Limit }))
    }

    /// A form of RDF 1.2, which `what` names.
    #[cold]
    pub fn rdf_12(at: usize, what: &str) -> Fault {
        Fault::syntax(at, format!("{what} is RDF 1.2 (RDF-star), and only RDF 1.1 is read"))
    }

    #[cold]
    pub fn too_deep(at: usize) -> Fault {
        Fault::limit(at, format!("nested more than {} levels deep, the limit", limits::NESTING))
    }

    /// The offset in bytes.
    pub fn at(&self) -> usize {
        self.0.at
    }

    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    pub fn is_unfinished(&self) -> bool {
        self.0.kind == FaultKind::Unfinished
    }

    pub fn is_limit(&self) -> bool {
        self.0.kind == FaultKind::Limit
    }

    /// The same fault, blamed on another place.
    pub fn moved_to(mut self, at: usize) -> Fault {
        self.0.at = at;
        self
    }

    /// The same fault, in a text that has `offset` more bytes before it.
    pub fn shifted(mut self, offset: usize) -> Fault {
        self.0.at += offset;
        self
    }
}

/// Why a document was not read to its end.
#[derive(Debug)]
pub enum Stop {
    Fault(Fault),
    /// A fault that has no position.
    Invalid(String),
    /// A limit that was passed, at no position.
    Limit(String),
    /// The file must be decoded and read again.
    NotUtf8,
    Io(std::io::Error),
    Interrupted(Interrupted),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault)
    }
}

impl From<std::io::Error> for Stop {
    fn from(error: std::io::Error) -> Stop {
        Stop::Io(error)
    }
}

impl From<Interrupted> for Stop {
    fn from(error: Interrupted) -> Stop {
        Stop::Interrupted(error)
    }
}

/// The number of a cardinality restriction, found at `at`.
pub fn parse_number(text: &str, at: usize) -> Result<u32, Fault> {
    let text = text.trim();
    let digits = text.strip_prefix('+').unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Fault::syntax(at, format!("`{text:.40}` is not a non-negative integer")));
    }
    digits.parse().map_err(|_| {
        Fault::limit(at, format!("the number {digits:.40} is above {}, the limit", u32::MAX))
    })
}
