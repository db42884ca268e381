//! Turtle, with N-Triples, N-Quads and TriG. Named graphs are merged.

mod quads;
mod tokens;

use self::quads::Quads;
use super::blocks::Grammar;
use super::iri::Namespaces;
use super::{Base, Content, Context, Cursor, Fault};
use crate::limits;
use crate::model::{Term, vocabulary as v};

#[derive(Clone)]
pub struct Turtle {
    context: Context,
    base: Base,
    namespaces: Namespaces,
    in_graph: bool,
    quads: Quads,
}

impl Turtle {
    pub fn new(context: Context, base: Base, file: &str) -> Self {
        let (namespaces, quads) = (Namespaces::default(), Quads::in_file(file));
        Turtle { context, base, namespaces, in_graph: false, quads }
    }

    /// Reads a directive, if one is next.
    fn directive(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<bool, Fault> {
        let start = *cursor;
        let needs_dot = cursor.eat(b'@');
        let keyword = match needs_dot && cursor.eat_str("prefix") {
            true => "prefix".to_owned(),
            false => tokens::word(cursor).to_ascii_lowercase(),
        };
        cursor.skip_layout();
        let prefix = match keyword.as_str() {
            "prefix" => {
                let before = *cursor;
                let prefix = tokens::word(cursor).strip_suffix(':');
                Some(prefix.ok_or_else(|| before.unexpected("a prefix that ends with `:`"))?)
            }
            "base" => None,
            "graph" if !needs_dot && !self.in_graph => {
                self.node(cursor, content, 0, "the name of a graph")?;
                cursor.skip_layout();
                cursor.expect(b'{', "`{`")?;
                self.in_graph = true;
                return Ok(true);
            }
            "version" if matches!(cursor.peek(), Some(b'"' | b'\'')) => {
                return Err(Fault::rdf_12(start.at, "a `VERSION` directive"));
            }
            _ if needs_dot => return Err(start.unexpected("`@prefix` or `@base`")),
            _ => {
                *cursor = start;
                return Ok(false);
            }
        };
        cursor.skip_layout();
        if cursor.peek() != Some(b'<') {
            return Err(cursor.unexpected("an IRI in `<>`"));
        }
        let at = cursor.at;
        let reference = tokens::unescape_iri(cursor.bracketed_iri()?, at)?;
        if needs_dot {
            cursor.skip_layout();
            cursor.expect(b'.', "`.` after the directive")?;
        }
        let iri = self.base.resolve(&reference);
        match prefix {
            Some(prefix) => {
                self.namespaces.declare(prefix, &iri);
                content.prefixes.push((prefix.to_owned(), iri.into_owned()));
            }
            None => self.base = Base::new(&iri),
        }
        self.quads = Quads::Refused;
        Ok(true)
    }

    fn triples(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let (start, before) = (*cursor, content.triples.len());
        let is_bracketed = cursor.peek() == Some(b'[');
        let subject = self.node(cursor, content, 0, "a subject")?;
        cursor.skip_layout();
        let has_properties = content.triples.len() > before;
        if !has_properties && !self.in_graph && cursor.eat(b'{') {
            self.in_graph = true;
            return Ok(());
        }
        if !(is_bracketed && has_properties && matches!(cursor.peek(), Some(b'.' | b'}'))) {
            self.properties(subject, cursor, content, 0)?;
        }
        if matches!(cursor.peek(), Some(b'<' | b'_')) && content.triples.len() == before + 1 {
            self.graph_name(start, cursor, content)?;
        }
        if self.in_graph && cursor.peek() == Some(b'}') {
            return Ok(());
        }
        cursor.expect(b'.', "`.`, `;` or `,`").map_err(|fault| blame_previous_line(fault, cursor))
    }

    /// Reads predicates and objects, and the layout after them.
    fn properties(
        &mut self,
        subject: Term,
        cursor: &mut Cursor,
        content: &mut Content,
        depth: usize,
    ) -> Result<(), Fault> {
        loop {
            let predicate = self.predicate(cursor, content)?;
            loop {
                cursor.skip_layout();
                let object = self.object(cursor, content, depth)?;
                content.triples.push([subject, predicate, object]);
                cursor.skip_layout();
                if !cursor.eat(b',') {
                    break;
                }
            }
            match cursor.rest() {
                [b';', ..] => {}
                [b'{', b'|', ..] => return Err(Fault::rdf_12(cursor.at, "an annotation `{| |}`")),
                [b'~', ..] => return Err(Fault::rdf_12(cursor.at, "a reifier `~`")),
                _ => return Ok(()),
            }
            while cursor.eat(b';') {
                cursor.skip_layout();
            }
            if matches!(cursor.peek(), Some(b'.' | b']' | b'}')) {
                return Ok(());
            }
        }
    }

    #[inline]
    fn object(
        &mut self,
        cursor: &mut Cursor,
        content: &mut Content,
        depth: usize,
    ) -> Result<Term, Fault> {
        match self.literal(cursor, content)? {
            Some(literal) => Ok(literal),
            None => self.node(cursor, content, depth, "an object"),
        }
    }

    #[inline]
    fn node(
        &mut self,
        cursor: &mut Cursor,
        content: &mut Content,
        depth: usize,
        expected: &str,
    ) -> Result<Term, Fault> {
        match cursor.peek() {
            Some(b'[' | b'(') => self.bracketed(cursor, content, depth),
            Some(b'_') if cursor.eat_str("_:") => match self.label(cursor) {
                "" => Err(cursor.unexpected("the label of a blank node")),
                label => Ok(content.terms.blank(self.context.document, label)),
            },
            _ => self.iri(cursor, content, expected),
        }
    }

    /// Reads `[ … ]` or `( … )`. A class expression takes up to two such levels.
    fn bracketed(
        &mut self,
        cursor: &mut Cursor,
        content: &mut Content,
        depth: usize,
    ) -> Result<Term, Fault> {
        if depth >= 2 * limits::NESTING {
            return Err(Fault::too_deep(cursor.at));
        }
        let is_list = cursor.take(1) == "(";
        cursor.skip_layout();
        if !is_list {
            let node = content.terms.fresh_blank();
            if cursor.peek() != Some(b']') {
                self.properties(node, cursor, content, depth + 1)?;
            }
            cursor.expect(b']', "`]`, `;` or `,`")?;
            return Ok(node);
        }
        if cursor.eat(b')') {
            return Ok(v::RDF_NIL);
        }
        let head = content.terms.fresh_blank();
        let mut cell = head;
        while cell != v::RDF_NIL {
            let member = self.object(cursor, content, depth + 1)?;
            cursor.skip_layout();
            let rest = if cursor.eat(b')') { v::RDF_NIL } else { content.terms.fresh_blank() };
            content.triples.extend([[cell, v::RDF_FIRST, member], [cell, v::RDF_REST, rest]]);
            cell = rest;
        }
        Ok(head)
    }
}

/// A missing `.` is noticed on the next line, but belongs to the one before.
#[cold]
fn blame_previous_line(fault: Fault, cursor: &Cursor) -> Fault {
    let end = cursor.text[..cursor.at].trim_end().len();
    if fault.is_unfinished() || !cursor.text[end..cursor.at].contains('\n') {
        return fault;
    }
    Fault::syntax(cursor.at, format!("{}; does the line before lack its ending?", fault.cause()))
}

impl Grammar for Turtle {
    fn statement(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        cursor.skip_layout();
        match cursor.peek() {
            None => Ok(()),
            Some(brace @ (b'{' | b'}')) if self.in_graph == (brace == b'}') => {
                cursor.at += 1;
                self.in_graph = !self.in_graph;
                Ok(())
            }
            Some(b'@' | b'p' | b'P' | b'b' | b'B' | b'g' | b'G' | b'v' | b'V')
                if self.directive(cursor, content)? =>
            {
                Ok(())
            }
            _ => self.triples(cursor, content),
        }
    }

    fn missing(&self) -> Option<&'static str> {
        self.in_graph.then_some("the `}` that closes the graph")
    }

    fn same_state(&self, other: &Self) -> bool {
        (self.in_graph, self.quads, &self.base, &self.namespaces)
            == (other.in_graph, other.quads, &other.base, &other.namespaces)
    }

    fn is_boundary(&self, previous: &[u8], _: &[u8]) -> bool {
        let previous = previous.trim_ascii();
        previous.ends_with(b" .") || previous.ends_with(b">.") || previous == b"."
    }
}
