//! Conclusions about data properties.
//!
//! With no data restrictions, only assertions make anything have a value. So such a conclusion
//! follows only from the stated hierarchy, or because the property can have no value at all.

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Individual};

use super::entailment::Conclusion;
use super::goal::Goal;
use crate::Reason;
use crate::model::{Kind, Node, Term, vocabulary as v};
use crate::translate::Scope;
use crate::translate::values::{Meaning, Value, shared_values};

impl<'a> Conclusion<'a> {
    pub(super) fn add_data_axiom(&mut self, axiom: Node<'a>) {
        let data = &self.question.signature.data;
        match (axiom.kind, axiom.operands) {
            (Kind::SubDataPropertyOf, &[sub, sup]) => self.add_sub_property(sub, sup),
            (Kind::EquivalentDataProperties, properties) => {
                let pairs = properties.iter().zip(properties.iter().cycle().skip(1));
                pairs.for_each(|(&sub, &sup)| self.add_sub_property(sub, sup));
            }
            (Kind::DataPropertyDomain, &[property, class]) => {
                let goal = Goal::Subsumed(self.has_value(property), self.question.concept(class));
                self.goals.push(goal);
            }
            (Kind::FunctionalDataProperty, &[property]) => {
                let is_stated =
                    data.ancestors(property).iter().any(|(_, entry)| !entry.functional.is_empty());
                if !is_stated && self.possible_values(property) > 1 {
                    self.add_emptiness(property);
                }
            }
            (Kind::DataPropertyRange, &[_, v::RDFS_LITERAL]) => {}
            (Kind::DataPropertyRange, &[property, datatype])
                if !self.ranges(property).contains(&datatype) =>
            {
                self.refuse(Reason::RangeConclusion);
            }
            _ => {}
        }
    }

    fn is_sub_property(&self, sub: Term, sup: Term) -> bool {
        let is_stated =
            || self.question.signature.data.ancestors(sub).iter().any(|above| above.0 == sup);
        sub == sup || sup == v::OWL_TOP_DATA_PROPERTY || is_stated()
    }

    fn add_sub_property(&mut self, sub: Term, sup: Term) {
        if !self.is_sub_property(sub, sup) {
            self.add_emptiness(sub);
        }
    }

    fn add_emptiness(&mut self, property: Term) {
        let goal = Goal::Subsumed(self.has_value(property), Concept::BOTTOM);
        self.goals.push(goal);
    }

    fn ranges(&self, property: Term) -> Vec<Term> {
        let ancestors = self.question.signature.data.ancestors(property);
        ancestors.iter().flat_map(|(_, entry)| &entry.ranges).map(|range| range.0).collect()
    }

    /// How many values the ranges allow: 0, 1, or 2 for any more.
    fn possible_values(&self, property: Term) -> usize {
        let mut ranges = self.ranges(property);
        ranges.retain(|&datatype| v::is_known_datatype(datatype));
        shared_values(&ranges)
    }

    fn has_value(&mut self, property: Term) -> Concept {
        match self.question.signature.data.get(property) {
            Some(_) if self.possible_values(property) == 0 => Concept::BOTTOM,
            Some(entry) => entry.has_value,
            None => self.question.concepts().fresh_name(),
        }
    }

    /// A fresh name, with assertions that put every stated holder of the value in it.
    pub(super) fn holders(
        &mut self,
        property: Term,
        literal: Term,
        assertions: &mut Vec<(Individual, Concept)>,
    ) -> Concept {
        let (terms, marker) = (self.question.terms, self.question.concepts().fresh_name());
        let wanted = Meaning::of(terms.literal(literal));
        let (mut below, mut is_undecided) = (FxHashMap::default(), false);
        for (_, premise) in self.premises.iter(terms) {
            let (Kind::DataPropertyAssertion, &[sub, subject, stated]) =
                (premise.kind, premise.operands)
            else {
                continue;
            };
            if !*below.entry(sub).or_insert_with(|| self.is_sub_property(sub, property)) {
                continue;
            }
            let is_same = terms.is_same(stated, literal)
                || match (&wanted, Meaning::of(terms.literal(stated))) {
                    (Meaning::Known(Value::Markup(_)), Meaning::Known(Value::Markup(_)))
                    | (Meaning::IllFormed, _)
                    | (_, Meaning::IllFormed) => {
                        is_undecided = true;
                        false
                    }
                    (Meaning::Known(wanted), Meaning::Known(stated)) => *wanted == stated,
                    _ => false,
                };
            assertions.extend(
                self.question
                    .signature
                    .individual(subject)
                    .filter(|_| is_same)
                    .map(|a| (a, marker)),
            );
        }
        if is_undecided {
            self.refuse(Reason::Literal);
        }
        marker
    }
}
