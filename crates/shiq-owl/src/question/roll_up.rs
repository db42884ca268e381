//! Assertions about existential individuals, rolled up into concepts.
//!
//! Each tree of anonymous individuals becomes one concept. A named individual in it becomes a
//! fresh name that is asserted of that individual: what follows for every reading of the name
//! follows for the smallest one, in which it is a nominal.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Concept, Individual, Role};

use super::Shape;
use super::entailment::Conclusion;
use super::obligation::Obligation;
use crate::Reason;
use crate::model::{Kind, Node, Term};
use crate::translate::{Scope, SetAside, has_value};

/// What is said of one anonymous individual, beyond its place in the shape.
struct Variable {
    markers: Vec<(Individual, Concept)>,
    /// A role to a named individual.
    anchor: Option<(Role, Individual)>,
    /// The assertions about it, in order.
    axioms: Vec<AxiomId>,
}

#[derive(Default)]
struct Anonymous {
    shape: Shape,
    nodes: FxHashMap<Term, usize>,
    variables: Vec<Variable>,
}

impl Anonymous {
    fn node(&mut self, name: Term, axiom: AxiomId) -> usize {
        let node = *self.nodes.entry(name).or_insert_with(|| {
            self.variables.push(Variable { markers: Vec::new(), anchor: None, axioms: Vec::new() });
            self.shape.add_node()
        });
        self.variables[node].axioms.push(axiom);
        node
    }
}

impl<'a> Conclusion<'a> {
    /// Adds the obligations of the assertions that have anonymous individuals, and returns the refusals.
    pub(super) fn roll_up(&mut self, assertions: &[(AxiomId, Node<'a>)]) -> SetAside {
        let (mut anonymous, mut refused) = (Anonymous::default(), Vec::new());
        for &(id, assertion) in assertions {
            self.note(id, assertion, &mut anonymous);
            refused.extend(
                self.question.take_objections().into_iter().map(|objection| (id, objection)),
            );
        }
        let (Anonymous { shape, variables, .. }, concepts) = (anonymous, self.question.concepts());
        let mut inhabited = FxHashSet::default();
        // A tree that touches a named individual is tested there, which is local.
        for root in shape.roots(|node| variables[node].anchor.is_some()) {
            let members = Vec::from_iter(shape.component(root).into_iter().map(|x| &variables[x]));
            let mut markers = Vec::from_iter(members.iter().flat_map(|x| &x.markers).copied());
            let mut axioms = Vec::from_iter(members.iter().flat_map(|x| &x.axioms).copied());
            axioms.sort_unstable();
            axioms.dedup();
            match (shape.roll_up(root, concepts), variables[root].anchor) {
                (Err((node, _)), _) => {
                    let last = variables[node].axioms.last();
                    refused.extend(last.map(|&id| (id, Reason::AnonymousIndividuals.into())))
                }
                (Ok(concept), None) if !inhabited.insert(concept) => {}
                (Ok(concept), None) => {
                    self.obligations.push(Obligation::Inhabited(concept, markers))
                }
                (Ok(concept), Some((role, named))) => {
                    markers.push((named, !concepts.some(role.inverse(), concept)));
                    self.obligations.push(Obligation::Refuted(markers));
                }
            }
            self.owners.resize(self.obligations.len(), axioms[0]);
            self.groups.insert(axioms[0], axioms);
        }
        refused
    }

    fn note(&mut self, id: AxiomId, assertion: Node<'a>, anonymous: &mut Anonymous) {
        match (assertion.kind, assertion.operands) {
            (Kind::ClassAssertion, &[class, x]) => {
                let x = anonymous.node(x, id);
                anonymous.shape.label(x, self.question.concept(class));
            }
            (Kind::DataPropertyAssertion, &[property, x, literal]) => {
                let x = anonymous.node(x, id);
                let holders = self.holders(property, literal, &mut anonymous.variables[x].markers);
                anonymous.shape.label(x, holders);
            }
            (Kind::NegativeDataPropertyAssertion, &[property, x, literal]) => {
                let x = anonymous.node(x, id);
                anonymous.shape.label(x, !has_value(&mut self.question, property, literal));
            }
            (Kind::ObjectPropertyAssertion, &[property, a, b]) => {
                let role = self.question.role(property);
                let (x, role, y) = if a.is_blank() { (a, role, b) } else { (b, role.inverse(), a) };
                let x = anonymous.node(x, id);
                if y.is_blank() {
                    let y = anonymous.node(y, id);
                    return anonymous.shape.link(x, role, y);
                }
                let (named, marker) = (self.individual(y), self.question.concepts().fresh_name());
                anonymous.shape.label(x, self.question.concepts().some(role, marker));
                anonymous.variables[x].markers.push((named, marker));
                anonymous.variables[x].anchor = Some((role, named));
            }
            (Kind::SameIndividual, &[a, b]) if a.is_blank() != b.is_blank() => {
                let (x, named) = if a.is_blank() { (a, b) } else { (b, a) };
                let (x, marker) = (anonymous.node(x, id), self.question.concepts().fresh_name());
                anonymous.shape.label(x, marker);
                anonymous.variables[x].markers.push((self.individual(named), marker));
            }
            _ => self.refuse(Reason::AnonymousIndividuals),
        }
    }
}
