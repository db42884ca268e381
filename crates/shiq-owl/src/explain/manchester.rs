//! Axioms in Manchester syntax, each as one sentence.

use std::fmt::{self, Write};

use super::naming::Naming;
use crate::model::{Functional, Kind, Node, Term, Terms};

/// An axiom is cut off here: an expression that shares its parts can be exponentially long.
const LONGEST: usize = 20_000;

pub(super) fn sentence(naming: &Naming, axiom: Node) -> String {
    let mut writer = Manchester { naming, terms: &naming.ontology.terms, out: String::new() };
    if writer.axiom(axiom).is_err() {
        writer.out.push('…');
    }
    writer.out
}

struct Manchester<'a> {
    naming: &'a Naming<'a>,
    terms: &'a Terms,
    out: String,
}

impl Manchester<'_> {
    fn axiom(&mut self, Node { kind, operands }: Node) -> fmt::Result {
        use Kind::*;
        let (binary, n_ary) = match kind {
            SubClassOf => ("SubClassOf", ""),
            EquivalentClasses => ("EquivalentTo", "EquivalentClasses"),
            DisjointClasses => ("DisjointWith", "DisjointClasses"),
            DisjointUnion => ("DisjointUnionOf", ""),
            SubObjectPropertyOf | SubDataPropertyOf => ("SubPropertyOf", ""),
            EquivalentObjectProperties | EquivalentDataProperties => {
                ("EquivalentTo", "EquivalentProperties")
            }
            InverseObjectProperties => ("InverseOf", ""),
            ObjectPropertyDomain | DataPropertyDomain => ("Domain", ""),
            ObjectPropertyRange | DataPropertyRange => ("Range", ""),
            SameIndividual => ("SameAs", "SameIndividual"),
            DifferentIndividuals => ("DifferentFrom", "DifferentIndividuals"),
            FunctionalObjectProperty | FunctionalDataProperty => ("", "Functional"),
            InverseFunctionalObjectProperty => ("", "InverseFunctional"),
            SymmetricObjectProperty => ("", "Symmetric"),
            TransitiveObjectProperty => ("", "Transitive"),
            ClassAssertion => return self.list(&[operands[1], operands[0]], " Type ", Self::term),
            ObjectPropertyAssertion | DataPropertyAssertion => return self.fact(operands),
            NegativeObjectPropertyAssertion => {
                self.out.write_str("not (")?;
                self.fact(operands)?;
                return self.out.write_char(')');
            }
            _ => ("", kind.name()),
        };
        let rest = if n_ary.is_empty() || operands.len() == 2 && !binary.is_empty() {
            self.term(operands[0])?;
            write!(self.out, " {binary} ")?;
            &operands[1..]
        } else {
            write!(self.out, "{n_ary}: ")?;
            operands
        };
        self.list(rest, ", ", Self::term)
    }

    fn fact(&mut self, operands: &[Term]) -> fmt::Result {
        self.list(&[operands[1], operands[0], operands[2]], " ", Self::term)
    }

    fn list(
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
    fn operand(&mut self, term: Term) -> fmt::Result {
        use Kind::*;
        if let None | Some(ObjectOneOf | DataOneOf | DatatypeRestriction) = self.terms.kind(term) {
            return self.term(term);
        }
        self.out.write_char('(')?;
        self.term(term)?;
        self.out.write_char(')')
    }

    fn term(&mut self, term: Term) -> fmt::Result {
        if self.out.len() > LONGEST {
            Err(fmt::Error)
        } else if term.is_name() {
            self.out.write_str(&self.naming.text(term))
        } else if term.is_literal() {
            let prefixes = &self.naming.ontology.prefixes;
            Functional { terms: self.terms, prefixes }.write_term(&mut self.out, term)
        } else {
            self.expression(self.terms.node(term))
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
            let word = match crate::ontology::local_name(name) {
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
