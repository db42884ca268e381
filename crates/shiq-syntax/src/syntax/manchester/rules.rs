//! The `Rule:` frames that Protégé writes.

use super::tokens::{Parser, Resolver};
use crate::model::{Kind, Sort, Term, vocabulary as v};
use crate::syntax::Fault;

const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";

impl<R: Resolver> Parser<'_, R> {
    /// The body and the head.
    pub(super) fn rule(&mut self) -> Result<[Term; 2], Fault> {
        let body =
            if self.cursor.rest().starts_with(b"->") { Vec::new() } else { self.list(Self::atom)? };
        self.expect("->")?;
        let head = self.list(Self::atom)?;
        Ok([self.compound(Kind::Body, &body), self.compound(Kind::Head, &head)])
    }

    fn atom(&mut self) -> Result<Term, Fault> {
        let (mut kind, mut operands) = (None, Vec::new());
        if self.keyword("SameAs") {
            kind = Some(Kind::SameIndividualAtom);
        } else if self.keyword("DifferentFrom") {
            kind = Some(Kind::DifferentIndividualsAtom);
        } else {
            operands.push(self.primary()?);
        }
        self.expect("(")?;
        operands.extend(self.list(Self::argument)?);
        self.expect(")")?;
        let first = operands[0];
        let is_built_in =
            first.is_iri() && self.resolver.terms().text(first).starts_with(BUILT_INS);
        let kind = kind.unwrap_or(match operands.len() {
            _ if is_built_in => Kind::BuiltInAtom,
            2 if v::is_known_datatype(first) => Kind::DataRangeAtom,
            2 => Kind::ClassAtom,
            3 if self.resolver.is_data_property(first) == Some(true) => Kind::DataPropertyAtom,
            3 => Kind::ObjectPropertyAtom,
            _ => Kind::BuiltInAtom,
        });
        Ok(self.compound(kind, &operands))
    }

    fn argument(&mut self) -> Result<Term, Fault> {
        if self.symbol("?") {
            let name = match self.peek_word() {
                bare if !bare.is_empty() && !bare.contains(':') => {
                    self.word();
                    self.resolver.terms().joined_iri("urn:swrl:var#", bare)
                }
                _ => self.entity(Sort::Iri)?,
            };
            Ok(self.compound(Kind::Variable, &[name]))
        } else if self.is_at_literal() {
            self.literal()
        } else {
            self.entity(Sort::Individual)
        }
    }
}
