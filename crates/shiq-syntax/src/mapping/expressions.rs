//! Reading the expression that a node stands for.

use super::assertions::is_logical;
use super::parts::Part;
use super::usage::{self, DATA, OBJECT};
use super::{Flaw, Mapper};
use crate::limits;
use crate::model::{Kind, Sort, Term, vocabulary as v};
use crate::syntax::{Fault, parse_number};

/// Whether the part says which class expression its subject is.
pub fn is_class_constructor(part: &Part) -> bool {
    (v::OWL_INTERSECTION_OF..=v::OWL_ONE_OF).contains(&part.predicate)
        || (v::OWL_SOME_VALUES_FROM..=v::OWL_QUALIFIED_CARDINALITY).contains(&part.predicate)
}

pub fn is_data_constructor(part: &Part) -> bool {
    (v::OWL_INTERSECTION_OF..=v::OWL_ONE_OF).contains(&part.predicate)
        || matches!(part.predicate, v::OWL_ON_DATATYPE | v::OWL_DATATYPE_COMPLEMENT_OF)
}

impl Mapper<'_> {
    /// What the node is when it stands where `sort` is expected.
    pub(super) fn read(&mut self, node: Term, sort: Sort) -> Result<Term, Flaw> {
        match sort {
            Sort::Literal if node.is_literal() => Ok(node),
            Sort::Individual if node.is_name() => Ok(node),
            Sort::ObjectProperty | Sort::Path | Sort::DataProperty if is_logical(node) => {
                Err(Flaw::Other(node, "is built in, and cannot be used as a property"))
            }
            Sort::Any => Ok(self.rule_argument(node)),
            Sort::Literal => Err(Flaw::IsNot(node, sort)),
            _ if node.is_iri() => Ok(node),
            Sort::Class | Sort::DataRange | Sort::ObjectProperty | Sort::Path
                if node.is_blank() =>
            {
                self.read_blank(node, sort)
            }
            _ => Err(Flaw::IsNot(node, sort)),
        }
    }

    pub(super) fn read_operands(&mut self, kind: Kind, nodes: &[Term]) -> Result<Vec<Term>, Flaw> {
        let (mut operands, mut flaw) = (Vec::with_capacity(nodes.len()), None);
        // Reading on after a flaw keeps the later operands from being reported as strays.
        for (position, &node) in nodes.iter().enumerate() {
            match self.read(node, kind.signature().operand(position)) {
                Ok(operand) => operands.push(operand),
                Err(first) => flaw = flaw.or(Some(first)),
            }
        }
        flaw.map_or(Ok(operands), Err)
    }

    pub(super) fn read_compound(&mut self, kind: Kind, nodes: &[Term]) -> Result<Term, Flaw> {
        let operands = self.read_operands(kind, nodes)?;
        Ok(match kind {
            Kind::ObjectIntersectionOf if nodes.is_empty() => v::OWL_THING,
            Kind::ObjectUnionOf if nodes.is_empty() => v::OWL_NOTHING,
            Kind::ObjectPropertyChain if nodes.is_empty() => {
                return Err(Flaw::IsNot(v::RDF_NIL, Sort::Path));
            }
            _ => self.terms.compound(kind, &operands),
        })
    }

    /// Reads each node once, so that sharing cannot make the work exponential.
    fn read_blank(&mut self, node: Term, sort: Sort) -> Result<Term, Flaw> {
        let result = match self.readings.get(node, sort) {
            Some(None) => return Err(Flaw::Other(node, "is an expression that contains itself")),
            Some(Some(result)) => result.clone(),
            None if self.depth >= limits::NESTING => Err(Fault::too_deep(0).into()),
            None => {
                let position = self.readings.begin(node, sort);
                let outer = std::mem::take(&mut self.height);
                self.depth += 1;
                let result = self.construct_only(node, sort).map(|term| (term, self.height + 1));
                (self.depth, self.height) = (self.depth - 1, outer);
                self.readings.finish(position, result.clone());
                result
            }
        };
        let (term, height) = result?;
        self.height = self.height.max(height);
        if height > limits::NESTING { Err(Fault::too_deep(0).into()) } else { Ok(term) }
    }

    fn construct_only(&mut self, node: Term, sort: Sort) -> Result<Term, Flaw> {
        let parts = self.parts.of(node);
        let mut constructors = parts.iter().filter(|part| match sort {
            Sort::Class => is_class_constructor(part),
            Sort::DataRange => is_data_constructor(part),
            _ => part.predicate == v::OWL_INVERSE_OF,
        });
        let result = match (constructors.next(), constructors.next()) {
            (Some(constructor), None) => self.construct(constructor, sort),
            (Some(_), Some(_)) => {
                Err(Flaw::Other(node, "is more than one expression; give each its own node"))
            }
            _ if parts.iter().any(|part| part.predicate == v::OWL_ON_PROPERTY) => {
                Err(Flaw::Other(node, "is a restriction that lacks a filler or a number"))
            }
            _ => Err(Flaw::IsNot(node, sort)),
        };
        if result.is_err() {
            parts.iter().for_each(|part| part.is_used.set(true));
        }
        result
    }

    /// The expression that one constructing triple gives its subject.
    pub(super) fn construct(&mut self, part: &Part, sort: Sort) -> Result<Term, Flaw> {
        let (object, is_class) = (part.take(), sort == Sort::Class);
        let either = |class, data| if is_class { class } else { data };
        let kind = match part.predicate {
            v::OWL_INTERSECTION_OF => either(Kind::ObjectIntersectionOf, Kind::DataIntersectionOf),
            v::OWL_UNION_OF => either(Kind::ObjectUnionOf, Kind::DataUnionOf),
            v::OWL_ONE_OF => either(Kind::ObjectOneOf, Kind::DataOneOf),
            v::OWL_COMPLEMENT_OF | v::OWL_DATATYPE_COMPLEMENT_OF => {
                return self.read_compound(
                    either(Kind::ObjectComplementOf, Kind::DataComplementOf),
                    &[object],
                );
            }
            v::OWL_INVERSE_OF => return self.read_compound(Kind::ObjectInverseOf, &[object]),
            v::OWL_ON_DATATYPE => return self.datatype_restriction(part),
            _ => return self.restriction(part),
        };
        self.read_compound(kind, &self.parts.list(object)?)
    }

    fn datatype_restriction(&mut self, part: &Part) -> Result<Term, Flaw> {
        let mut operands = vec![self.read(part.object, Sort::DataRange)?];
        for node in self.parts.list(self.parts.required(part.subject, v::OWL_WITH_RESTRICTIONS)?)? {
            let facets = self.parts.of(node).iter().filter(|facet| v::is_facet(facet.predicate));
            let before = operands.len();
            operands.extend(facets.flat_map(|facet| [facet.predicate, facet.take()]));
            if operands.len() == before {
                return Err(Flaw::Other(node, "restricts no facet"));
            }
        }
        Ok(self.terms.compound(Kind::DatatypeRestriction, &operands))
    }

    fn restriction(&mut self, part: &Part) -> Result<Term, Flaw> {
        use Kind::*;
        let (node, value) = (part.subject, part.object);
        let property = self.parts.required(node, v::OWL_ON_PROPERTY)?;
        let flags = self.usage.of(property);
        let declared = flags & (usage::DECLARED_OBJECT | usage::DECLARED_DATA);
        let by_filler = self.usage.restriction_kind(node, self.parts);
        let is_data = match part.predicate {
            v::OWL_HAS_VALUE | v::OWL_HAS_SELF => by_filler == DATA,
            _ if declared == usage::DECLARED_DATA => true,
            _ if declared == usage::DECLARED_OBJECT && !(by_filler == DATA && value.is_blank()) => {
                false
            }
            // With no filler to decide, it must not pass over the literals that it would count.
            _ if by_filler == 0 && flags & DATA != 0 && flags & usage::HAS_LITERALS != 0 => true,
            _ => flags & (OBJECT | DATA) == DATA || by_filler == DATA,
        };
        let either = |on_object, on_data| if is_data { on_data } else { on_object };
        let kind = match part.predicate {
            v::OWL_SOME_VALUES_FROM => either(ObjectSomeValuesFrom, DataSomeValuesFrom),
            v::OWL_ALL_VALUES_FROM => either(ObjectAllValuesFrom, DataAllValuesFrom),
            v::OWL_HAS_VALUE => either(ObjectHasValue, DataHasValue),
            v::OWL_HAS_SELF
                if value.is_literal() && matches!(self.terms.literal(value).text, "true" | "1") =>
            {
                return self.read_compound(ObjectHasSelf, &[property]);
            }
            v::OWL_HAS_SELF => {
                return Err(Flaw::Other(node, "has an owl:hasSelf that is not true"));
            }
            v::OWL_MIN_CARDINALITY | v::OWL_MIN_QUALIFIED_CARDINALITY => {
                either(ObjectMinCardinality, DataMinCardinality)
            }
            v::OWL_MAX_CARDINALITY | v::OWL_MAX_QUALIFIED_CARDINALITY => {
                either(ObjectMaxCardinality, DataMaxCardinality)
            }
            _ => either(ObjectExactCardinality, DataExactCardinality),
        };
        match kind.signature().operand(0) {
            Sort::Number => self.cardinality(kind, part, property),
            _ => self.read_compound(kind, &[property, value]),
        }
    }

    fn cardinality(&mut self, kind: Kind, part: &Part, property: Term) -> Result<Term, Flaw> {
        let (node, value, signature) = (part.subject, part.object, kind.signature());
        let text = if value.is_literal() { self.terms.literal(value).text } else { "" };
        let number = match parse_number(text.strip_suffix(".0").unwrap_or(text), 0) {
            Err(fault) if fault.is_limit() => return Err(fault.into()),
            number => number.map_err(|_| Flaw::IsNot(value, Sort::Number))?,
        };
        let mut operands =
            vec![self.terms.number(number), self.read(property, signature.operand(1))?];
        // The drafts of OWL 2 qualified the plain cardinalities, and tools still read them so.
        let filler = match self.parts.optional(node, v::OWL_ON_CLASS)? {
            None => self.parts.optional(node, v::OWL_ON_DATA_RANGE)?,
            class => class,
        };
        match filler {
            Some(filler) => operands.push(self.read(filler, signature.rest)?),
            None if part.predicate > v::OWL_CARDINALITY => {
                return Err(Flaw::Lacks(node, v::OWL_ON_CLASS));
            }
            None => {
                if let Some(&property) = self.unknown_qualifiers.get(&node) {
                    return Err(Flaw::Other(
                        property,
                        "is on a restriction, but is not owl:onClass",
                    ));
                }
            }
        }
        Ok(self.terms.compound(kind, &operands))
    }
}
