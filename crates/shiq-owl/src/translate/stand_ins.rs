//! Opaque names for the expressions that SHIQ does not have.
//!
//! Any model of the ontology becomes a model of the translation when each name is read as its
//! expression, so all that follows from the translation is true. Whatever is said of a name here
//! must hold under that reading.

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Role};

use super::{Beyond, Scope, Translator};
use crate::model::{Kind, Literal, Node, Term, Terms, vocabulary as v};

/// An expression up to equality. Nested ones are given by their number in [`StandIns::numbers`].
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape<'a> {
    Name(Term),
    Literal(Literal<'a>),
    Compound(Kind, Vec<usize>),
    HasSelf(Role),
    AtLeast(u64, Role, Concept),
    /// At least so many values of the property are in the data range.
    Values(u64, Term, usize),
}

pub struct StandIns<'a> {
    terms: &'a Terms,
    numbers: FxHashMap<Shape<'a>, usize>,
    compounds: FxHashMap<Term, usize>,
    names: FxHashMap<Shape<'a>, Concept>,
}

impl<'a> StandIns<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        let (numbers, compounds, names) = Default::default();
        StandIns { terms, numbers, compounds, names }
    }

    fn number(&mut self, shape: Shape<'a>) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(shape).or_insert(next)
    }

    fn number_of(&mut self, term: Term) -> usize {
        if term.is_name() {
            return self.number(Shape::Name(term));
        } else if term.is_literal() {
            return self.number(Shape::Literal(self.terms.literal(term)));
        } else if let Some(&known) = self.compounds.get(&term) {
            return known;
        }
        let node = self.terms.node(term);
        let shape = self.shape(node.kind, node.operands);
        let number = self.number(shape);
        self.compounds.insert(term, number);
        number
    }

    fn shape(&mut self, kind: Kind, operands: &[Term]) -> Shape<'a> {
        let mut numbers: Vec<usize> = operands.iter().map(|&term| self.number_of(term)).collect();
        if kind != Kind::DatatypeRestriction {
            numbers.sort_unstable();
            numbers.dedup();
        }
        Shape::Compound(kind, numbers)
    }
}

impl<'a> Translator<'a> {
    pub(super) fn approximate(&mut self, expression: Beyond<'a>) -> Concept {
        match expression {
            Beyond::OneOf(members) => {
                let shape = self.stand_ins.shape(Kind::ObjectOneOf, members);
                let name = self.opaque(shape);
                for &member in members {
                    let individual = self.individual(member);
                    self.kb.assert_concept(individual, name, self.axiom);
                }
                name
            }
            Beyond::HasSelf(role) => self.opaque(Shape::HasSelf(role.min(role.inverse()))),
            Beyond::AtLeast(n, role, filler) => {
                let parts = [
                    self.opaque(Shape::AtLeast(n, role, filler)),
                    self.concepts().some(role, filler),
                ];
                self.concepts().and(parts)
            }
            Beyond::DataRestriction(node) => self.data_restriction(node),
        }
    }

    fn opaque(&mut self, shape: Shape<'a>) -> Concept {
        *self.stand_ins.names.entry(shape).or_insert_with(|| self.kb.concepts().fresh_name())
    }

    /// Every data restriction is a bound on the number of values in some range.
    fn data_restriction(&mut self, node: Node<'a>) -> Concept {
        let shapes = &mut self.stand_ins;
        let (n, operands) = match node.operands {
            [number, rest @ ..] if number.is_literal() => {
                (self.terms.number_value(*number).into(), rest)
            }
            operands => (1, operands),
        };
        let property = operands[0];
        let shape = match node.kind {
            Kind::DataHasValue => Some(shapes.shape(Kind::DataOneOf, &operands[1..])),
            Kind::DataAllValuesFrom => Some(shapes.shape(Kind::DataComplementOf, &operands[1..])),
            _ => None,
        };
        let filler = operands.get(1).copied().unwrap_or(v::RDFS_LITERAL);
        let range = match shape {
            Some(shape) => shapes.number(shape),
            None => shapes.number_of(filler),
        };
        let has_value = self.signature.data.observe(property, &mut self.kb);
        let mut at_least = |n| match (n, filler) {
            (0, _) => Concept::TOP,
            (1, v::RDFS_LITERAL) if node.kind != Kind::DataAllValuesFrom => has_value,
            _ => self.opaque(Shape::Values(n, property, range)),
        };
        let some = if n == 0 { Concept::TOP } else { has_value };
        let parts = match node.kind {
            Kind::DataAllValuesFrom => vec![!at_least(1)],
            Kind::DataMaxCardinality => vec![!at_least(n + 1)],
            Kind::DataExactCardinality => vec![at_least(n), some, !at_least(n + 1)],
            _ => vec![at_least(n), some],
        };
        self.concepts().and(parts)
    }
}
