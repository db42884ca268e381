//! The shapes of axiom that each logic leaves out.

use super::roles::chain;
use crate::model::{Kind, Node, Term, Terms, vocabulary as v};
use crate::{Logic, Reason};

/// Why no axiom of this shape is in the logic, whatever its class expressions are.
pub fn excluded(axiom: Node, terms: &Terms, logic: Logic) -> Option<Reason> {
    match logic {
        Logic::Shiq => outside_shiq(axiom, terms),
        Logic::Dl => outside_dl(axiom, terms),
    }
}

fn outside_dl(axiom: Node, terms: &Terms) -> Option<Reason> {
    let properties = match (axiom.kind, axiom.operands) {
        (Kind::SubDataPropertyOf, &[_, v::OWL_TOP_DATA_PROPERTY])
        | (Kind::EquivalentDataProperties | Kind::DisjointDataProperties, [_]) => return None,
        (
            Kind::SubDataPropertyOf | Kind::EquivalentDataProperties | Kind::DisjointDataProperties,
            properties,
        ) => properties,
        (Kind::HasKey, &[_, _, data]) => terms.node(data).operands,
        _ => return None,
    };
    properties.contains(&v::OWL_TOP_DATA_PROPERTY).then_some(Reason::TopDataProperty)
}

fn outside_shiq(axiom: Node, terms: &Terms) -> Option<Reason> {
    Some(match (axiom.kind, axiom.operands) {
        (Kind::SubObjectPropertyOf, &[_, v::OWL_TOP_OBJECT_PROPERTY]) => return None,
        (Kind::SubObjectPropertyOf, &[sub, sup]) => match chain(sub, terms) {
            Some(&[first, second])
                if [first, second].iter().all(|&p| is_same_property(p, sup, terms)) =>
            {
                return None;
            }
            Some([_, _, ..]) => Reason::PropertyChain,
            _ => return None,
        },
        (Kind::ReflexiveObjectProperty, _) => Reason::ReflexiveProperty,
        (Kind::IrreflexiveObjectProperty, _) => Reason::IrreflexiveProperty,
        (Kind::AsymmetricObjectProperty, _) => Reason::AsymmetricProperty,
        (Kind::DisjointObjectProperties | Kind::DisjointDataProperties, [_, _, ..]) => {
            Reason::DisjointProperties
        }
        (Kind::HasKey, _) => Reason::Key,
        (Kind::DatatypeDefinition, _) => Reason::DataRange,
        (Kind::DataPropertyRange, &[_, range]) if terms.unwrapped(range).is_compound() => {
            Reason::DataRange
        }
        (Kind::NegativeDataPropertyAssertion, _) => Reason::NegativeDataAssertion,
        (Kind::DLSafeRule, _) => Reason::Rule,
        (Kind::SubDataPropertyOf, &[_, v::OWL_TOP_DATA_PROPERTY]) => return None,
        (
            Kind::SubDataPropertyOf
            | Kind::EquivalentDataProperties
            | Kind::DataPropertyDomain
            | Kind::DataPropertyRange
            | Kind::FunctionalDataProperty
            | Kind::DataPropertyAssertion,
            operands,
        ) if operands.iter().any(|&operand| v::is_top_or_bottom_property(operand)) => {
            Reason::TopOrBottomProperty
        }
        _ => return None,
    })
}

fn is_same_property(a: Term, b: Term, terms: &Terms) -> bool {
    a == b || a.is_compound() && b.is_compound() && terms.node(a).operands == terms.node(b).operands
}
