//! The clauses for declarations and logical axioms.

use super::{Clauses, Stanzas};
use crate::model::{Kind, Node, Term};

impl Stanzas<'_> {
    pub(super) fn logical(
        &self,
        Node { kind, operands }: Node,
        annotations: &[Term],
    ) -> Option<Clauses> {
        use Kind::*;
        let class = |name| self.id(Class, name).map(str::to_owned);
        let relation = |name| self.id(ObjectProperty, name).map(str::to_owned);
        let (mut subject, yes) = (operands[0], || "true".to_owned());
        let (tag, value) = match (kind, operands) {
            (Class | ObjectProperty, _) => {
                self.id(kind, subject).filter(|_| annotations.is_empty())?;
                return Some(Clauses { subject, tag: "declaration", values: Vec::new() });
            }
            (SubClassOf, &[_, sup]) if sup.is_iri() => ("is_a", class(sup)?),
            (SubClassOf, &[_, sup]) => ("relationship", self.operand(sup)?),
            (EquivalentClasses, &[_, other]) if other.is_iri() => ("equivalent_to", class(other)?),
            (EquivalentClasses, &[_, definition]) if annotations.is_empty() => {
                return self.definition(subject, definition);
            }
            (DisjointClasses, &[_, other]) => ("disjoint_from", class(other)?),
            (SubObjectPropertyOf, &[chain, sup])
                if self.terms.kind(chain) == Some(ObjectPropertyChain) =>
            {
                let &[a, b] = self.terms.node(chain).operands else { return None };
                subject = sup;
                ("holds_over_chain", format!("{} {}", relation(a)?, relation(b)?))
            }
            (SubObjectPropertyOf, &[_, sup]) => ("is_a", relation(sup)?),
            (EquivalentObjectProperties, &[_, other]) => ("equivalent_to", relation(other)?),
            (DisjointObjectProperties, &[_, other]) => ("disjoint_from", relation(other)?),
            (InverseObjectProperties, &[_, other]) => ("inverse_of", relation(other)?),
            (ObjectPropertyDomain, &[_, domain]) => ("domain", class(domain)?),
            (ObjectPropertyRange, &[_, range]) => ("range", class(range)?),
            (ReflexiveObjectProperty, _) => ("is_reflexive", yes()),
            (SymmetricObjectProperty, _) => ("is_symmetric", yes()),
            (AsymmetricObjectProperty, _) => ("is_asymmetric", yes()),
            (TransitiveObjectProperty, _) => ("is_transitive", yes()),
            (FunctionalObjectProperty, _) => ("is_functional", yes()),
            (InverseFunctionalObjectProperty, _) => ("is_inverse_functional", yes()),
            _ => return None,
        };
        self.id(Kind::entity(kind.signature().operand(0))?, subject)?;
        Some(Clauses { subject, tag, values: vec![value + &self.qualifiers(annotations)?] })
    }

    fn definition(&self, subject: Term, definition: Term) -> Option<Clauses> {
        self.id(Kind::Class, subject)?;
        let Node { kind, operands } =
            definition.is_compound().then(|| self.terms.node(definition))?;
        let tag = match kind {
            _ if operands.len() < 2 => return None,
            Kind::ObjectIntersectionOf => "intersection_of",
            Kind::ObjectUnionOf if operands.iter().all(|operand| operand.is_iri()) => "union_of",
            _ => return None,
        };
        let values =
            operands.iter().map(|&operand| self.operand(operand)).collect::<Option<_>>()?;
        Some(Clauses { subject, tag, values })
    }

    /// A class, or a relation to some member of one.
    fn operand(&self, term: Term) -> Option<String> {
        if self.terms.kind(term) != Some(Kind::ObjectSomeValuesFrom) {
            return self.id(Kind::Class, term).map(str::to_owned);
        }
        let operands = self.terms.node(term).operands;
        let relation = self.id(Kind::ObjectProperty, operands[0])?;
        Some(format!("{relation} {}", self.id(Kind::Class, operands[1])?))
    }
}
