//! A fourth term: the graph of N-Quads, or in Turtle an object that lacks its comma.

use super::Turtle;
use crate::syntax::iri::is_absolute;
use crate::syntax::{Content, Cursor, Fault};

/// What becomes of a line that has the very form of N-Quads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quads {
    Read,
    /// The file's extension is another syntax's, so the first such line gets a warning.
    Doubted,
    /// A directive has shown that the file is not N-Quads.
    Refused,
}

impl Quads {
    pub fn in_file(name: &str) -> Quads {
        let name = name.to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.') {
            Some((_, "ttl" | "turtle" | "nt" | "ntriples" | "n3" | "trig" | "owl" | "rdf")) => {
                Quads::Doubted
            }
            _ => Quads::Read,
        }
    }
}

impl Turtle {
    /// Steps over the term that is next, if the statement from `start` on is a line of N-Quads.
    pub(super) fn graph_name(
        &mut self,
        start: Cursor,
        cursor: &mut Cursor,
        content: &mut Content,
    ) -> Result<(), Fault> {
        if self.quads == Quads::Refused || self.in_graph || !self.is_quad(start, *cursor) {
            return Ok(());
        } else if self.quads == Quads::Doubted {
            let cause = "a fourth term is read as the graph of N-Quads; is a `,` missing?";
            content.warnings.add(cursor.at, cause);
            self.quads = Quads::Read;
        }
        self.node(cursor, content, 0, "the name of a graph")?;
        cursor.skip_layout();
        Ok(())
    }

    /// Whether the four terms are on one line, and each is written in full.
    fn is_quad(&self, mut first: Cursor, mut fourth: Cursor) -> bool {
        let triple = &first.text[first.at..fourth.at];
        let node = |cursor: &mut Cursor| {
            let is_full = match cursor.peek() {
                Some(b'<') => cursor.bracketed_iri().is_ok_and(is_absolute),
                _ => cursor.eat_str("_:") && !self.label(cursor).is_empty(),
            };
            cursor.skip_whitespace();
            is_full
        };
        !triple.contains('\n')
            && node(&mut first)
            && node(&mut first)
            && (first.peek() == Some(b'"') || node(&mut first))
            && node(&mut fourth)
    }
}
