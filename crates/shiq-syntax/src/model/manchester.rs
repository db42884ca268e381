//! Writing expressions in the Manchester syntax.

use std::fmt::{self, Write};

use super::{Kind, Node, Term, Terms};

pub struct Manchester<'a> {
    pub terms: &'a Terms,
    /// Writes a name or a literal.
    pub atom: &'a dyn Fn(&mut String, Term) -> fmt::Result,
    pub out: String,
}

impl Manchester<'_> {
    pub fn list(
        &mut self,
        terms: &[Term],
        separator: &str,
        write: fn(&mut Self, Term) -> fmt::Result,
    ) -> fmt::Result {
        terms.iter().enumerate().try_for_each(|(position, &term)| {
            self.out.write_str(if position == 0 { "" } else { separator })?;
            write(self, term)
        })
    }

    /// A part of an expression, in brackets unless it has its own.
    pub fn operand(&mut self, term: Term) -> fmt::Result {
        use Kind::*;
        if let None | Some(ObjectOneOf | DataOneOf | DatatypeRestriction) = self.terms.kind(term) {
            return self.term(term);
        }
        self.out.write_char('(')?;
        self.term(term)?;
        self.out.write_char(')')
    }

    pub fn term(&mut self, term: Term) -> fmt::Result {
        match term.is_compound() {
            true => self.expression(self.terms.node(term)),
            false => (self.atom)(&mut self.out, term),
        }
    }

    fn expression(&mut self, Node { kind, operands }: Node) -> fmt::Result {
        use Kind::*;
        let word = match kind {
            ObjectIntersectionOf | DataIntersectionOf => {
                return self.list(operands, " and ", Self::operand);
            }
            ObjectUnionOf | DataUnionOf => return self.list(operands, " or ", Self::operand),
            ObjectPropertyChain => return self.list(operands, " o ", Self::term),
            ObjectComplementOf | DataComplementOf | ObjectInverseOf => {
                self.out.write_str(if kind == ObjectInverseOf { "inverse " } else { "not " })?;
                return self.operand(operands[0]);
            }
            ObjectOneOf | DataOneOf => {
                self.out.write_char('{')?;
                self.list(operands, ", ", Self::term)?;
                return self.out.write_char('}');
            }
            DatatypeRestriction => return self.facets(operands),
            ObjectSomeValuesFrom | DataSomeValuesFrom => "some",
            ObjectAllValuesFrom | DataAllValuesFrom => "only",
            ObjectHasValue | DataHasValue => "value",
            ObjectHasSelf => "Self",
            ObjectMinCardinality | DataMinCardinality => "min",
            ObjectMaxCardinality | DataMaxCardinality => "max",
            ObjectExactCardinality | DataExactCardinality => "exactly",
            _ => return self.list(operands, ", ", Self::term),
        };
        let (number, operands) = operands.split_at(usize::from(operands[0].is_literal()));
        self.term(operands[0])?;
        write!(self.out, " {word}")?;
        number.iter().try_for_each(|&n| write!(self.out, " {}", self.terms.number_value(n)))?;
        operands[1..].iter().try_for_each(|&filler| {
            self.out.write_char(' ')?;
            self.operand(filler)
        })
    }

    fn facets(&mut self, operands: &[Term]) -> fmt::Result {
        self.operand(operands[0])?;
        self.out.write_char('[')?;
        for (position, &[facet, value]) in operands[1..].as_chunks().0.iter().enumerate() {
            let name = if facet.is_iri() { self.terms.text(facet) } else { "" };
            let word = match name.rsplit(['#', '/', ':']).next().unwrap_or(name) {
                "minInclusive" => ">=",
                "minExclusive" => ">",
                "maxInclusive" => "<=",
                "maxExclusive" => "<",
                word => word,
            };
            write!(self.out, "{}{word} ", if position == 0 { "" } else { ", " })?;
            self.term(value)?;
        }
        self.out.write_char(']')
    }
}
