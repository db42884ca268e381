//! From class expressions to concepts, for axioms and for questions alike.

use rustc_hash::FxHashMap;
use shiq_core::{Attribute, Concept, Concepts, Role};
use shiq_values::Range;

use super::restrictions::data_restriction;
use crate::model::{Kind, Node, Term, Terms, vocabulary as v};
use crate::omission::Objection;
use crate::{Logic, Reason};

/// A class expression that the logic does not have.
#[derive(Clone, Copy)]
pub enum Beyond<'a> {
    OneOf(&'a [Term]),
    HasSelf(Role),
    /// At least two successors, over a role that is not simple.
    AtLeast(u64, Role, Concept),
    DataRestriction(Node<'a>),
}

/// Gives names their ids, and decides what becomes of an expression outside the fragment.
pub trait Scope<'a> {
    fn terms(&self) -> &'a Terms;

    fn concepts(&mut self) -> &mut Concepts;

    /// The nested expressions of the current axiom. RDF can share them exponentially.
    fn memo(&mut self) -> &mut FxHashMap<Term, Concept>;

    fn named_class(&mut self, iri: Term) -> Concept;

    fn named_role(&mut self, iri: Term) -> Role;

    fn logic(&self) -> Logic;

    /// Notes a use of the top or the bottom object property. This and the next three are for
    /// [`Logic::Dl`] alone.
    fn use_built_in(&mut self, property: Term);

    fn nominal(&mut self, name: Term) -> Concept;

    /// That of any data property but the top one.
    fn attribute(&mut self, property: Term) -> Attribute;

    /// The values of a data range, or the one value of a literal.
    fn range(&mut self, range: Term) -> Range;

    fn is_simple(&self, role: Role) -> bool;

    /// Records that the current axiom is outside the fragment.
    fn set_aside(&mut self, objection: impl Into<Objection>);

    /// A concept that can be read as exactly this expression.
    fn stand_in(&mut self, expression: Beyond<'a>) -> Concept;

    /// The concept that a question has put in the place of this expression.
    #[inline]
    fn marker(&self, _expression: Term) -> Option<Concept> {
        None
    }

    #[inline]
    fn role(&mut self, mut property: Term) -> Role {
        let mut is_inverse = false;
        while property.is_compound() {
            (property, is_inverse) = (self.terms().node(property).operands[0], !is_inverse);
        }
        if v::is_top_or_bottom_property(property) {
            match (self.logic(), property) {
                (Logic::Dl, v::OWL_TOP_OBJECT_PROPERTY | v::OWL_BOTTOM_OBJECT_PROPERTY) => {
                    self.use_built_in(property)
                }
                _ => self.set_aside(Reason::TopOrBottomProperty),
            }
        }
        let role = self.named_role(property);
        if is_inverse { role.inverse() } else { role }
    }

    #[inline]
    fn concept(&mut self, class: Term) -> Concept {
        match class {
            v::OWL_THING => Concept::TOP,
            v::OWL_NOTHING => Concept::BOTTOM,
            _ if class.is_name() => self.named_class(class),
            _ => compound(self, class),
        }
    }

    fn concept_list(&mut self, classes: &[Term]) -> Vec<Concept> {
        classes.iter().map(|&class| self.concept(class)).collect()
    }

    /// `≥ n R.C`.
    fn at_least(&mut self, n: u64, role: Role, filler: Concept) -> Concept {
        match n.checked_sub(1) {
            None => Concept::TOP,
            Some(1..) if !self.is_simple(role) => {
                let reason = match self.logic() {
                    Logic::Shiq => Reason::NonSimpleProperty,
                    Logic::Dl => Reason::RestrictedProperty,
                };
                beyond(self, reason, Beyond::AtLeast(n, role, filler))
            }
            Some(below) => !self.concepts().at_most(below as u32, role, filler),
        }
    }

    /// The inclusion that an axiom about one object property stands for, if it is such an axiom.
    fn property_inclusion(&mut self, axiom: Node) -> Option<(Concept, Concept)> {
        Some(match (axiom.kind, axiom.operands) {
            (Kind::ObjectPropertyDomain, &[property, class]) => {
                let role = self.role(property);
                (self.concepts().some(role, Concept::TOP), self.concept(class))
            }
            (Kind::ObjectPropertyRange, &[property, class]) => {
                let (role, range) = (self.role(property), self.concept(class));
                (Concept::TOP, self.concepts().only(role, range))
            }
            (Kind::FunctionalObjectProperty, &[property]) => {
                let role = self.role(property);
                (Concept::TOP, !self.at_least(2, role, Concept::TOP))
            }
            (Kind::InverseFunctionalObjectProperty, &[property]) => {
                let role = self.role(property).inverse();
                (Concept::TOP, !self.at_least(2, role, Concept::TOP))
            }
            _ => return None,
        })
    }
}

fn beyond<'a, S: Scope<'a> + ?Sized>(
    scope: &mut S,
    reason: Reason,
    expression: Beyond<'a>,
) -> Concept {
    scope.set_aside(reason);
    scope.stand_in(expression)
}

fn compound<'a, S: Scope<'a> + ?Sized>(scope: &mut S, class: Term) -> Concept {
    let node = scope.terms().node(class);
    if let Some(marker) = scope.marker(class) {
        return marker;
    }
    if !node.operands.iter().any(|operand| operand.is_compound()) {
        return construct(scope, node);
    } else if let Some(&known) = scope.memo().get(&class) {
        return known;
    }
    let concept = construct(scope, node);
    scope.memo().insert(class, concept);
    concept
}

fn construct<'a, S: Scope<'a> + ?Sized>(scope: &mut S, node: Node<'a>) -> Concept {
    let operands = node.operands;
    match node.kind {
        Kind::ObjectIntersectionOf => {
            let conjuncts = scope.concept_list(operands);
            scope.concepts().and(conjuncts)
        }
        Kind::ObjectUnionOf => {
            let disjuncts = scope.concept_list(operands);
            scope.concepts().or(disjuncts)
        }
        Kind::ObjectComplementOf => !scope.concept(operands[0]),
        Kind::ObjectSomeValuesFrom => {
            let (role, filler) = (scope.role(operands[0]), scope.concept(operands[1]));
            scope.concepts().some(role, filler)
        }
        Kind::ObjectAllValuesFrom => {
            let (role, filler) = (scope.role(operands[0]), scope.concept(operands[1]));
            scope.concepts().only(role, filler)
        }
        Kind::ObjectMinCardinality | Kind::ObjectMaxCardinality | Kind::ObjectExactCardinality => {
            let n = u64::from(scope.terms().number_value(operands[0]));
            let role = scope.role(operands[1]);
            let filler = operands.get(2).map_or(Concept::TOP, |&class| scope.concept(class));
            let has = |kind| node.kind == kind || node.kind == Kind::ObjectExactCardinality;
            let least = has(Kind::ObjectMinCardinality).then(|| scope.at_least(n, role, filler));
            let most =
                has(Kind::ObjectMaxCardinality).then(|| !scope.at_least(n + 1, role, filler));
            scope.concepts().and(least.into_iter().chain(most))
        }
        Kind::ObjectOneOf if operands.is_empty() => Concept::BOTTOM,
        Kind::ObjectOneOf => one_of(scope, operands),
        Kind::ObjectHasValue => {
            let (role, nominal) = (scope.role(operands[0]), one_of(scope, &operands[1..]));
            scope.concepts().some(role, nominal)
        }
        Kind::ObjectHasSelf => match (scope.logic(), scope.role(operands[0])) {
            (Logic::Shiq, role) => beyond(scope, Reason::SelfRestriction, Beyond::HasSelf(role)),
            (Logic::Dl, role) if scope.is_simple(role) => scope.concepts().has_self(role),
            (Logic::Dl, role) => beyond(scope, Reason::RestrictedProperty, Beyond::HasSelf(role)),
        },
        _ if scope.logic() == Logic::Dl => data_restriction(scope, node),
        _ => beyond(scope, Reason::DataRestriction, Beyond::DataRestriction(node)),
    }
}

fn one_of<'a, S: Scope<'a> + ?Sized>(scope: &mut S, members: &'a [Term]) -> Concept {
    if scope.logic() == Logic::Shiq {
        return beyond(scope, Reason::Nominal, Beyond::OneOf(members));
    }
    let nominals = Vec::from_iter(members.iter().map(|&name| scope.nominal(name)));
    scope.concepts().or(nominals)
}
