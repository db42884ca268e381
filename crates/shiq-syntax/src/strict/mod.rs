//! Strict reading: by `rio_turtle`, `oxrdfxml` or `horned-owl`, which refuse more than our readers do.
//!
//! Our own reader goes first. That holds the text to the stated limits, which the crates do not
//! have, and it gives a second reading: the crates pass over or misread some statements without a
//! word. A crate's statements are used only if the two readings are the same.

mod compare;
#[cfg(feature = "horned-owl")]
mod owl;
mod rdf;

use std::borrow::Cow;
use std::mem::swap;
use std::thread;

pub use self::compare::{Difference, Side};
use crate::input::Source;
use crate::syntax::{Content, Context, Fault, Stop, Syntax};
use crate::{Monitor, limits};

/// The stack that a crate may take for each level of nesting, in any build.
const STACK_PER_LEVEL: usize = 256 << 10;

/// Where a line of `text` starts: that of the byte `at` in a text which has the same lines.
fn same_line(text: &str, other: &str, at: usize) -> usize {
    let before = memchr::memchr_iter(b'\n', &other.as_bytes()[..at.min(other.len())]).count();
    text.split_inclusive('\n').take(before).map(str::len).sum()
}

/// XML reads the end of a line as one character, which neither of the XML crates sees to.
fn with_xml_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").into() } else { text.into() }
}

/// The grammar that a document is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Turtle,
    /// With N-Triples, since dumps of datasets are often called `.nt`.
    NQuads,
    TriG,
    Other(Syntax),
}

impl Format {
    /// The one that the name's extension stands for. If it stands for none, or for several as
    /// `.owl` does, it is the syntax that the content shows.
    pub fn choose(name: &str, shown: Syntax) -> Format {
        let name = name.to_ascii_lowercase();
        let extension = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.');
        match extension.map_or("", |(_, extension)| extension) {
            "ttl" => Format::Turtle,
            "nt" | "nq" => Format::NQuads,
            "trig" => Format::TriG,
            "rdf" => Format::Other(Syntax::RdfXml),
            "jsonld" => Format::Other(Syntax::JsonLd),
            "owx" => Format::Other(Syntax::OwlXml),
            "ofn" => Format::Other(Syntax::Functional),
            "omn" => Format::Other(Syntax::Manchester),
            "obo" => Format::Other(Syntax::Obo),
            _ if shown == Syntax::Turtle => Format::TriG,
            _ => Format::Other(shown),
        }
    }

    pub fn syntax(self) -> Syntax {
        match self {
            Format::Other(syntax) => syntax,
            _ => Syntax::Turtle,
        }
    }

    /// The crate that reads it.
    pub fn reader(self) -> &'static str {
        match self.syntax() {
            Syntax::Turtle => "rio_turtle",
            Syntax::RdfXml => "oxrdfxml",
            Syntax::JsonLd => "oxjsonld",
            _ => "horned-owl",
        }
    }

    /// Reads the source into the empty `content`, and returns what only one of the readings has.
    pub fn read(
        self,
        source: &Source,
        context: Context,
        content: &mut Content,
        monitor: &Monitor,
    ) -> Result<Vec<Difference>, Stop> {
        // `horned-owl` takes any bytes as OBO.
        if let Some(at) = source.not_utf8_at().filter(|_| self.syntax() != Syntax::Obo) {
            return Err(self.refusal(at, "the file is not UTF-8"));
        }
        self.syntax().read(source, context, content, monitor)?;
        if self.syntax() == Syntax::JsonLd {
            // The crate has just read it.
            return Ok(Vec::new());
        }
        let mut theirs = Content::default();
        swap(&mut theirs.terms, &mut content.terms);
        let read = self.read_by_crate(source, context, &mut theirs, monitor);
        swap(&mut theirs.terms, &mut content.terms);
        read?;
        let differences = compare::differences(&content.terms, content, &theirs);
        if differences.is_empty() {
            (content.triples, content.axioms) = (theirs.triples, theirs.axioms);
        }
        Ok(differences)
    }

    /// On a thread of its own, for the stack and in case the crate panics.
    fn read_by_crate(
        self,
        source: &Source,
        context: Context,
        content: &mut Content,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let text = source.text()?;
        let read = || match self.syntax() {
            Syntax::Turtle => rdf::turtle(self, &text, source.url(), context, content, monitor),
            Syntax::RdfXml => rdf::rdf_xml(&text, source.url(), context, content, monitor),
            #[cfg(feature = "horned-owl")]
            syntax => owl::read(syntax, &text, context, content, monitor),
            #[cfg(not(feature = "horned-owl"))]
            syntax => Err(Stop::Invalid(format!(
                "reading {} strictly needs the `horned-owl` feature, which this build lacks",
                syntax.name()
            ))),
        };
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(limits::NESTING * STACK_PER_LEVEL);
            let failed = |_| Err(Stop::Invalid(format!("{} fails on this file", self.reader())));
            builder.spawn_scoped(scope, read)?.join().unwrap_or_else(failed)
        })
    }

    fn refusal(self, at: usize, cause: impl std::fmt::Display) -> Stop {
        Fault::syntax(at, format!("{} refuses this: {:.300}", self.reader(), cause.to_string()))
            .into()
    }

    /// Tells a publisher that the crate's users would reason with other axioms.
    pub fn report(self, name: &str, differences: &[Difference]) {
        let reader = self.reader();
        for (side, verb) in [(Side::Ours, "misses or misreads"), (Side::Theirs, "adds")] {
            let mut logical = differences.iter().filter(|it| it.side == side && it.is_logical());
            if let Some(first) = logical.next() {
                let (count, text) = (1 + logical.count(), &first.text);
                let noun = if count == 1 { "statement:" } else { "statements, such as" };
                log::warn!(
                    "{name}: shiq's own reading is used, since {reader} {verb} {count} {noun} {text}"
                );
            }
        }
        let others = differences.iter().filter(|difference| !difference.is_logical()).count();
        if others > 0 {
            log::info!("{name}: {reader} differs in {others} declarations and annotations");
        }
    }
}
