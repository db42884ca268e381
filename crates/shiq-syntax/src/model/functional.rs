//! Writing terms in the functional syntax.

use std::fmt::{self, Write};

use super::{Kind, Node, Prefixes, Sort, Term, Terms, vocabulary};

const EXCERPT_BYTES: usize = 600;

/// Writes terms in the functional syntax, each on one line unless a literal has several.
#[derive(Clone, Copy)]
pub struct Functional<'a> {
    pub terms: &'a Terms,
    pub prefixes: &'a Prefixes,
}

impl Functional<'_> {
    /// An axiom or an expression for a message.
    pub fn excerpt(self, node: Node<'_>) -> String {
        self.text_within(node, EXCERPT_BYTES)
    }

    /// An axiom or an expression, cut off after so many bytes.
    pub fn text_within(self, node: Node<'_>, bytes: usize) -> String {
        Bounded::collect(bytes, |out| self.write_node(out, node, &[]))
    }

    pub fn text(self, term: Term) -> String {
        Bounded::collect(usize::MAX, |out| self.write_term(out, term))
    }

    /// Terms with spaces between them, for a message. Blank nodes appear as they were written.
    pub fn excerpt_terms(self, terms: &[Term]) -> String {
        Bounded::collect(EXCERPT_BYTES, |out| {
            terms.iter().enumerate().try_for_each(|(position, &term)| {
                out.write_str(if position == 0 { "" } else { " " })?;
                match term.is_blank().then(|| self.terms.blank_label(term)) {
                    Some(Some(label)) => write!(out, "_:{label}"),
                    Some(None) => out.write_str("[…]"),
                    None => self.write_term(out, term),
                }
            })
        })
    }

    pub fn write_term(self, out: &mut impl Write, term: Term) -> fmt::Result {
        let term = self.terms.unwrapped(term);
        if term.is_compound() {
            self.write_node(out, self.terms.node(term), &[])
        } else if term.is_literal() {
            self.write_literal(out, term)
        } else if term.is_blank() {
            write!(out, "_:b{}", term.index())
        } else {
            let iri = self.terms.text(term);
            match self.prefixes.abbreviate(iri) {
                Some((prefix, local)) => write!(out, "{prefix}:{local}"),
                // This syntax has no escapes in IRIs.
                None if iri.contains(['<', '>', ' ']) => {
                    write!(
                        out,
                        "<{}>",
                        iri.replace('<', "%3C").replace('>', "%3E").replace(' ', "%20")
                    )
                }
                None => write!(out, "<{iri}>"),
            }
        }
    }

    pub fn write_node(self, out: &mut impl Write, node: Node, annotations: &[Term]) -> fmt::Result {
        match node.kind {
            Kind::Annotated => {
                return self.write_node(
                    out,
                    self.terms.node(node.operands[0]),
                    &node.operands[1..],
                );
            }
            Kind::List => out.write_char('(')?,
            kind if kind.is_entity() => out.write_str("Declaration(")?,
            kind => write!(out, "{}(", kind.name())?,
        }
        for &annotation in annotations {
            self.write_term(out, annotation)?;
            out.write_char(' ')?;
        }
        if node.kind.is_entity() {
            write!(out, "{}(", node.kind.name())?;
        }
        for (position, &operand) in node.operands.iter().enumerate() {
            out.write_str(if position == 0 { "" } else { " " })?;
            match node.kind.signature().operand(position) {
                Sort::Number => out.write_str(self.terms.literal(operand).text)?,
                _ => self.write_term(out, operand)?,
            }
        }
        out.write_str(if node.kind.is_entity() { "))" } else { ")" })
    }

    fn write_literal(self, out: &mut impl Write, literal: Term) -> fmt::Result {
        let literal = self.terms.literal(literal);
        write!(out, "\"{}\"", literal.text.replace('\\', "\\\\").replace('"', "\\\""))?;
        match literal.language_tag() {
            Some(language) => write!(out, "@{language}"),
            None if literal.datatype == vocabulary::XSD_STRING || literal.language.is_some() => {
                Ok(())
            }
            None => {
                out.write_str("^^")?;
                self.write_term(out, literal.datatype)
            }
        }
    }
}

/// Text that stops growing: an expression that shares its parts can be exponentially long.
struct Bounded(String, usize);

impl Bounded {
    fn collect(bytes: usize, write: impl FnOnce(&mut Bounded) -> fmt::Result) -> String {
        let mut out = Bounded(String::new(), bytes);
        if write(&mut out).is_err() {
            out.0.push('…');
        }
        out.0
    }
}

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = text.floor_char_boundary(self.1 - self.0.len());
        self.0.push_str(&text[..end]);
        if end == text.len() { Ok(()) } else { Err(fmt::Error) }
    }
}
