//! Visiting all that an axiom holds.

use rustc_hash::FxHashSet;

use super::{Kind, Node, Sort, Term, Terms};

/// Something met on a walk.
pub enum Met<'a> {
    Node(Node<'a>),
    /// A name, with the kind of entity that its position makes it.
    Entity(Kind, Term),
}

/// Visits each compound once, however many axioms share it.
pub struct Walk<'a> {
    terms: &'a Terms,
    seen: FxHashSet<Term>,
}

impl<'a> Walk<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Walk { terms, seen: FxHashSet::default() }
    }

    pub fn visit(&mut self, node: Node<'a>, meet: &mut impl FnMut(Met<'a>)) {
        meet(Met::Node(node));
        for (position, &operand) in node.operands.iter().enumerate() {
            if operand.is_name() {
                let entity = match node.kind.signature().operand(position) {
                    Sort::Any if node.kind.is_atom() => Some(Kind::NamedIndividual),
                    sort => Kind::entity(sort),
                };
                if let Some(kind) = entity.or(node.kind.is_entity().then_some(node.kind)) {
                    meet(Met::Entity(kind, operand));
                }
            } else if node.kind == Kind::HasKey && position > 0 {
                let kind = if position == 1 { Kind::ObjectProperty } else { Kind::DataProperty };
                let properties = self.terms.node(operand).operands.iter().filter(|p| p.is_iri());
                properties.for_each(|&property| meet(Met::Entity(kind, property)));
            } else if operand.is_compound() && self.seen.insert(operand) {
                self.visit(self.terms.node(operand), meet);
            }
        }
    }
}
