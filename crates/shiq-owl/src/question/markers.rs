//! `value` and `{a, b}` in a question about who is in a class, with no nominal.
//!
//! Each becomes a fresh name that is asserted of the individuals, or of the holders of the value.
//! Where it stands under no negation, what follows for every reading of that name follows for the
//! smallest one, which is the expression itself.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Concept, Individual};

use super::Question;
use super::values::StatedValues;
use crate::Logic;
use crate::model::{Axioms, Kind, Term, Terms, vocabulary as v};
use crate::translate::Scope;

/// The parts of the expression that a marker can stand for. None if any is under a negation.
pub fn markable(expression: Term, terms: &Terms, logic: Logic) -> Option<Vec<Term>> {
    use Kind::*;
    let (mut pending, mut seen) = (vec![(expression, true)], FxHashSet::default());
    let mut found = Vec::new();
    while let Some((term, is_positive)) = pending.pop() {
        if !term.is_compound() || !seen.insert((term, is_positive)) {
            continue;
        }
        let node = terms.node(term);
        let signs: &[bool] = match node.kind {
            DataHasValue
                if logic == Logic::Dl || v::is_top_or_bottom_property(node.operands[0]) =>
            {
                continue;
            }
            ObjectOneOf | ObjectHasValue | DataHasValue => {
                found.push(is_positive.then_some(term)?);
                continue;
            }
            ObjectComplementOf | ObjectMaxCardinality => &[!is_positive],
            ObjectExactCardinality => &[true, false],
            _ => &[is_positive],
        };
        pending
            .extend(node.operands.iter().flat_map(|&part| signs.iter().map(move |&s| (part, s))));
    }
    Some(found)
}

impl Question<'_> {
    /// Puts a marker in the place of each of the parts, and returns what must be asserted.
    pub(super) fn mark(&mut self, parts: &[Term], premises: &Axioms) -> Vec<(Individual, Concept)> {
        let (terms, signature) = (self.terms, self.signature);
        let (mut assertions, mut markers, mut values) = (Vec::new(), FxHashMap::default(), None);
        for &part in parts {
            let node = terms.node(part);
            let concept = if let (Kind::DataHasValue, &[property, literal]) =
                (node.kind, node.operands)
            {
                let values = values
                    .get_or_insert_with(|| StatedValues::new(premises, terms, signature.logic));
                self.holders(values, [property, literal], &mut assertions)
            } else {
                let (marker, is_link) =
                    (self.concepts().fresh_name(), node.kind == Kind::ObjectHasValue);
                let names = node.operands[usize::from(is_link)..].iter();
                assertions
                    .extend(names.filter_map(|&name| Some((signature.individual(name)?, marker))));
                let role = is_link.then(|| self.role(node.operands[0]));
                role.map_or(marker, |role| self.concepts().some(role, marker))
            };
            markers.insert(part, concept);
        }
        self.markers = markers;
        assertions
    }

    /// A fresh name, with assertions that put every stated holder of the value in it.
    pub(super) fn holders(
        &mut self,
        stated: &StatedValues,
        [property, literal]: [Term; 2],
        assertions: &mut Vec<(Individual, Concept)>,
    ) -> Concept {
        let marker = self.concepts().fresh_name();
        let (signature, literal) = (self.signature, self.terms.literal(literal));
        let mut below = FxHashMap::default();
        let mut is_below =
            |sub| *below.entry(sub).or_insert_with(|| signature.data.is_below(sub, property));
        let holders = stated.holders(literal).iter().filter(|e| is_below(e[1]));
        assertions
            .extend(holders.filter_map(|entry| Some((signature.individual(entry[0])?, marker))));
        if stated.doubtful(literal).any(is_below) {
            self.set_aside(crate::Reason::Literal);
        }
        marker
    }
}
