//! Data restrictions. Each is a bound on the number of values in some range.

use shiq_core::Concept;
use shiq_values::Range;

use super::Scope;
use super::literals::has_values;
use crate::Reason;
use crate::model::{Kind, Node, Term, Terms, vocabulary as v};

/// The number, the property, and the data range or the literal.
pub(super) fn parts(restriction: Node, terms: &Terms) -> (u64, Term, Term) {
    let (n, operands) = match restriction.operands {
        [number, rest @ ..] if number.is_literal() => (terms.number_value(*number).into(), rest),
        operands => (1, operands),
    };
    (n, operands[0], operands.get(1).copied().unwrap_or(v::RDFS_LITERAL))
}

pub(super) fn data_restriction<'a, S: Scope<'a> + ?Sized>(scope: &mut S, node: Node) -> Concept {
    let (n, property, filler) = parts(node, scope.terms());
    let range = scope.range(filler);
    match node.kind {
        Kind::DataAllValuesFrom => !at_least(scope, 1, property, &range.not()),
        Kind::DataMaxCardinality => !at_least(scope, n + 1, property, &range),
        Kind::DataExactCardinality => {
            let [least, more] = [n, n + 1].map(|n| at_least(scope, n, property, &range));
            scope.concepts().and([least, !more])
        }
        _ => at_least(scope, n, property, &range),
    }
}

/// The things that have the literal's value for the property.
pub fn has_value<'a>(scope: &mut impl Scope<'a>, property: Term, literal: Term) -> Concept {
    if property == v::OWL_TOP_DATA_PROPERTY {
        return Concept::TOP;
    }
    let range = scope.range(literal);
    at_least(scope, 1, property, &range)
}

/// The inclusion that an axiom about one data property stands for, if it is such an axiom.
pub fn data_inclusion<'a>(scope: &mut impl Scope<'a>, axiom: Node) -> Option<(Concept, Concept)> {
    Some(match (axiom.kind, axiom.operands) {
        (Kind::DataPropertyDomain, &[property, class]) => {
            (at_least(scope, 1, property, &Range::all()), scope.concept(class))
        }
        (Kind::DataPropertyRange, &[property, range]) => {
            let outside = scope.range(range).not();
            (Concept::TOP, !at_least(scope, 1, property, &outside))
        }
        (Kind::FunctionalDataProperty, &[property]) => {
            (Concept::TOP, !at_least(scope, 2, property, &Range::all()))
        }
        _ => return None,
    })
}

/// `≥ n p.D`. Everything has every value for the top property.
fn at_least<'a, S: Scope<'a> + ?Sized>(
    scope: &mut S,
    n: u64,
    property: Term,
    range: &Range,
) -> Concept {
    if property != v::OWL_TOP_DATA_PROPERTY {
        let attribute = scope.attribute(property);
        return if n == 0 { Concept::TOP } else { scope.concepts().values(n, attribute, range) };
    }
    match if n == 0 { Some(true) } else { has_values(n, range) } {
        Some(true) => Concept::TOP,
        Some(false) => Concept::BOTTOM,
        None => {
            scope.set_aside(Reason::TopDataProperty);
            scope.concepts().fresh_name()
        }
    }
}
