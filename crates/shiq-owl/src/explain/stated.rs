//! The links of the hierarchy that need no reasoning.

use shiq_core::Class;

use crate::Ontology;
use crate::model::Kind;

impl Ontology {
    /// Each class with a named class that an axiom puts above it, alone or as a conjunct, or that
    /// is its disjoint union. Any other link of the hierarchy is inferred. A pair may be repeated.
    pub fn stated_subclasses(&self) -> Vec<(Class, Class)> {
        let class =
            |term: &crate::model::Term| term.is_iri().then(|| self.signature.class(*term))?;
        let mut pairs = Vec::new();
        for (_, axiom) in self.axioms.compounds(&self.terms) {
            let (subs, sups) = match (axiom.kind, axiom.operands) {
                (Kind::SubClassOf, operands) => operands.split_at(1),
                (Kind::DisjointUnion, operands) => (&operands[1..], &operands[..1]),
                // One member is enough to place a group of equivalent classes.
                (Kind::EquivalentClasses, operands) => {
                    let Some(at) = operands.iter().position(|term| term.is_iri()) else { continue };
                    (&operands[at..=at], operands)
                }
                _ => continue,
            };
            let conjuncts = sups.iter().flat_map(|sup| match self.terms.kind(*sup) {
                Some(Kind::ObjectIntersectionOf) => self.terms.node(*sup).operands,
                _ => std::slice::from_ref(sup),
            });
            for sup in conjuncts.filter_map(class) {
                pairs.extend(
                    subs.iter().filter_map(class).filter(|&sub| sub != sup).map(|sub| (sub, sup)),
                );
            }
        }
        pairs
    }
}
