//! Holding the axioms back, for the syntaxes that group them by their subject.

use std::io;

use super::Writer;
use crate::model::{Kind, Node, Term};

/// An axiom with its annotations.
pub type Statement<'a> = (Node<'a>, &'a [Term]);

/// Calls `write` with all the axioms when it is closed.
pub struct Held<F> {
    write: F,
    /// Each axiom's kind, with the numbers of its operands and its annotations in `terms`.
    axioms: Vec<(Kind, u32, u32)>,
    terms: Vec<Term>,
}

impl<F: FnMut(&[Statement]) -> io::Result<()>> Held<F> {
    pub fn new(write: F) -> Self {
        Held { write, axioms: Vec::new(), terms: Vec::new() }
    }
}

impl<F: FnMut(&[Statement]) -> io::Result<()>> Writer for Held<F> {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        self.axioms.push((axiom.kind, axiom.operands.len() as u32, annotations.len() as u32));
        self.terms.extend(axiom.operands.iter().chain(annotations));
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        let mut rest = &self.terms[..];
        let mut take = |count| rest.split_off(..count as usize).unwrap_or_default();
        let statements = self.axioms.iter().map(|&(kind, operands, annotations)| {
            (Node { kind, operands: take(operands) }, take(annotations))
        });
        (self.write)(&statements.collect::<Vec<_>>())
    }
}
