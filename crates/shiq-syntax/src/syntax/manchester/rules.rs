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
        let (at, mut kind, mut operands) = (self.cursor.at, None, Vec::new());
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
        let kind = match kind {
            Some(kind) => (operands.len() == 2).then_some(kind),
            None => self.kind_of_atom(operands[0], &operands[1..]),
        };
        let kind = kind.ok_or_else(|| Fault::syntax(at, "this atom has the wrong arguments"))?;
        Ok(self.compound(kind, &operands))
    }

    /// Only a built-in or a datatype can have a literal first.
    fn kind_of_atom(&mut self, predicate: Term, arguments: &[Term]) -> Option<Kind> {
        let is_data = self.resolver.is_data_property(predicate);
        Some(match arguments {
            [individual] if !predicate.is_iri() && !individual.is_literal() => Kind::ClassAtom,
            _ if !predicate.is_iri() => return None,
            _ if self.resolver.terms().text(predicate).starts_with(BUILT_INS) => Kind::BuiltInAtom,
            [_] if v::is_known_datatype(predicate) => Kind::DataRangeAtom,
            [first, ..] if first.is_literal() => Kind::BuiltInAtom,
            [_] => Kind::ClassAtom,
            [_, value] if value.is_literal() || is_data == Some(true) => Kind::DataPropertyAtom,
            [_, _] => Kind::ObjectPropertyAtom,
            _ => Kind::BuiltInAtom,
        })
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
