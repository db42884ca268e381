//! Opaque names for the expressions that the logic does not have.
//!
//! Any model of the ontology becomes a model of the translation when each name is read as its
//! expression, so all that follows from the translation is true. Whatever is said of a name here
//! must hold under that reading.

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Role};

use super::{Beyond, Scope, Translator};
use crate::Logic;
use crate::model::{Kind, Node, Shapes, Term, Terms, vocabulary as v};

/// An expression up to equality. Its parts that are not concepts are numbered by [`Shapes`].
#[derive(PartialEq, Eq, Hash)]
enum Opaque {
    OneOf(usize),
    HasSelf(Role),
    AtLeast(u64, Role, Concept),
    /// At least so many values of the property are in the data range.
    Values(u64, Term, usize),
}

pub struct StandIns<'a> {
    shapes: Shapes<'a>,
    names: FxHashMap<Opaque, Concept>,
}

impl<'a> StandIns<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        StandIns { shapes: Shapes::new(terms), names: FxHashMap::default() }
    }
}

impl<'a> Translator<'a> {
    pub(super) fn approximate(&mut self, expression: Beyond<'a>) -> Concept {
        match expression {
            Beyond::OneOf(members) => {
                let shape = self.stand_ins.shapes.of_compound(Kind::ObjectOneOf, members);
                let name = self.opaque(Opaque::OneOf(shape));
                for &member in members {
                    let individual = self.individual(member);
                    self.kb.assert_concept(individual, name, self.axiom);
                }
                name
            }
            Beyond::HasSelf(role) => {
                let name = self.opaque(Opaque::HasSelf(role.min(role.inverse())));
                if self.logic() == Logic::Dl {
                    let has_loop = self.concepts().has_self(role);
                    self.kb.add_inclusion(name, has_loop, self.axiom);
                }
                name
            }
            Beyond::AtLeast(n, role, filler) => {
                let parts = [
                    self.opaque(Opaque::AtLeast(n, role, filler)),
                    self.concepts().some(role, filler),
                ];
                self.concepts().and(parts)
            }
            Beyond::DataRestriction(node) => self.data_restriction(node),
        }
    }

    fn opaque(&mut self, expression: Opaque) -> Concept {
        *self.stand_ins.names.entry(expression).or_insert_with(|| self.kb.concepts().fresh_name())
    }

    /// Every data restriction is a bound on the number of values in some range.
    fn data_restriction(&mut self, node: Node<'a>) -> Concept {
        let shapes = &mut self.stand_ins.shapes;
        let (n, property, filler) = super::restrictions::parts(node, self.terms);
        let range = match node.kind {
            Kind::DataHasValue => shapes.of_compound(Kind::DataOneOf, &[filler]),
            Kind::DataAllValuesFrom => shapes.of_compound(Kind::DataComplementOf, &[filler]),
            _ => shapes.of(filler),
        };
        let has_value = self.signature.data.observe(property, &mut self.kb);
        let mut at_least = |n| match (n, filler) {
            (0, _) => Concept::TOP,
            (1, v::RDFS_LITERAL) if node.kind != Kind::DataAllValuesFrom => has_value,
            _ => self.opaque(Opaque::Values(n, property, range)),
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
