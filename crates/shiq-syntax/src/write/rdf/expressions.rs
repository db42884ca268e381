//! The RDF of expressions, and of the parts of rules.

use super::graph::{Atom, Properties, Value};
use crate::model::{Kind, Literal, Node, Term, Terms, vocabulary as v};

pub fn list<'a>(terms: &'a Terms, items: &[Term]) -> Value<'a> {
    Value::List(items.iter().map(|&item| value(terms, item)).collect())
}

/// A node of the class, whose parts are the operands in turn.
pub fn typed<'a>(
    terms: &'a Terms,
    class: Term,
    parts: &[Term],
    operands: &[Term],
) -> Properties<'a> {
    let parts = parts.iter().zip(operands).map(|(&part, &operand)| (part, value(terms, operand)));
    [(v::RDF_TYPE, class.into())].into_iter().chain(parts).collect()
}

pub fn value(terms: &Terms, term: Term) -> Value<'_> {
    let term = terms.unwrapped(term);
    if term.is_name() {
        term.into()
    } else if term.is_literal() {
        Value::Atom(Atom::Literal(terms.literal(term)))
    } else {
        compound(terms, terms.node(term))
    }
}

fn compound<'a>(terms: &'a Terms, Node { kind, operands }: Node) -> Value<'a> {
    use Kind::*;
    let node = |class, parts: &[Term]| typed(terms, class, parts, operands);
    let with = |mut node: Properties<'a>, part, value| {
        node.push((part, value));
        node
    };
    let listing = |class, part| with(node(class, &[]), part, list(terms, operands));
    let restriction = |part| node(v::OWL_RESTRICTION, &[v::OWL_ON_PROPERTY, part]);
    let cardinality = |plain, qualified| {
        let on = if kind < DataSomeValuesFrom { v::OWL_ON_CLASS } else { v::OWL_ON_DATA_RANGE };
        let number = if operands.len() > 2 { qualified } else { plain };
        node(v::OWL_RESTRICTION, &[number, v::OWL_ON_PROPERTY, on])
    };
    let atom = |class, predicate| node(class, &[predicate, v::SWRL_ARGUMENT1, v::SWRL_ARGUMENT2]);
    let comparison = |class| node(class, &[v::SWRL_ARGUMENT1, v::SWRL_ARGUMENT2]);
    Value::Nested(match kind {
        ObjectInverseOf => vec![(v::OWL_INVERSE_OF, value(terms, operands[0]))],
        ObjectIntersectionOf => listing(v::OWL_CLASS, v::OWL_INTERSECTION_OF),
        ObjectUnionOf => listing(v::OWL_CLASS, v::OWL_UNION_OF),
        ObjectOneOf => listing(v::OWL_CLASS, v::OWL_ONE_OF),
        ObjectComplementOf => node(v::OWL_CLASS, &[v::OWL_COMPLEMENT_OF]),
        ObjectSomeValuesFrom | DataSomeValuesFrom => restriction(v::OWL_SOME_VALUES_FROM),
        ObjectAllValuesFrom | DataAllValuesFrom => restriction(v::OWL_ALL_VALUES_FROM),
        ObjectHasValue | DataHasValue => restriction(v::OWL_HAS_VALUE),
        ObjectHasSelf => {
            let yes = Literal { text: "true", datatype: v::XSD_BOOLEAN, language: None };
            with(restriction(v::OWL_HAS_SELF), v::OWL_HAS_SELF, Value::Atom(Atom::Literal(yes)))
        }
        ObjectMinCardinality | DataMinCardinality => {
            cardinality(v::OWL_MIN_CARDINALITY, v::OWL_MIN_QUALIFIED_CARDINALITY)
        }
        ObjectMaxCardinality | DataMaxCardinality => {
            cardinality(v::OWL_MAX_CARDINALITY, v::OWL_MAX_QUALIFIED_CARDINALITY)
        }
        ObjectExactCardinality | DataExactCardinality => {
            cardinality(v::OWL_CARDINALITY, v::OWL_QUALIFIED_CARDINALITY)
        }
        DataIntersectionOf => listing(v::RDFS_DATATYPE, v::OWL_INTERSECTION_OF),
        DataUnionOf => listing(v::RDFS_DATATYPE, v::OWL_UNION_OF),
        DataOneOf => listing(v::RDFS_DATATYPE, v::OWL_ONE_OF),
        DataComplementOf => node(v::RDFS_DATATYPE, &[v::OWL_DATATYPE_COMPLEMENT_OF]),
        DatatypeRestriction => {
            let facets = operands[1..].as_chunks().0.iter().filter(|[facet, _]| facet.is_iri());
            let facets =
                facets.map(|&[facet, bound]| Value::Nested(vec![(facet, value(terms, bound))]));
            let base = node(v::RDFS_DATATYPE, &[v::OWL_ON_DATATYPE]);
            with(base, v::OWL_WITH_RESTRICTIONS, Value::List(facets.collect()))
        }
        Variable => return operands[0].into(),
        ClassAtom => atom(v::SWRL_CLASS_ATOM, v::SWRL_CLASS_PREDICATE),
        DataRangeAtom => atom(v::SWRL_DATA_RANGE_ATOM, v::SWRL_DATA_RANGE),
        ObjectPropertyAtom => atom(v::SWRL_INDIVIDUAL_PROPERTY_ATOM, v::SWRL_PROPERTY_PREDICATE),
        DataPropertyAtom => atom(v::SWRL_DATAVALUED_PROPERTY_ATOM, v::SWRL_PROPERTY_PREDICATE),
        SameIndividualAtom => comparison(v::SWRL_SAME_INDIVIDUAL_ATOM),
        DifferentIndividualsAtom => comparison(v::SWRL_DIFFERENT_INDIVIDUALS_ATOM),
        BuiltInAtom => {
            let base = node(v::SWRL_BUILTIN_ATOM, &[v::SWRL_BUILTIN]);
            with(base, v::SWRL_ARGUMENTS, list(terms, &operands[1..]))
        }
        // A chain, or the body or head of a rule.
        _ => return list(terms, operands),
    })
}
