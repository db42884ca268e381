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
use crate::translate::values::{Meaning, Value};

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
            (Kind::FunctionalDataProperty, &[property]) if !data.is_single_valued(property) => {
                self.add_emptiness(property);
            }
            (Kind::DataPropertyRange, &[_, v::RDFS_LITERAL]) => {}
            (Kind::DataPropertyRange, &[property, datatype])
                if !data.ranges(property).contains(&self.question.terms.unwrapped(datatype)) =>
            {
                self.refuse(Reason::RangeConclusion);
            }
            _ => {}
        }
    }

    fn add_sub_property(&mut self, sub: Term, sup: Term) {
        if !self.question.signature.data.is_below(sub, sup) {
            self.add_emptiness(sub);
        }
    }

    fn add_emptiness(&mut self, property: Term) {
        let goal = Goal::Subsumed(self.has_value(property), Concept::BOTTOM);
        self.goals.push(goal);
    }

    fn has_value(&mut self, property: Term) -> Concept {
        let known = self.question.signature.data.has_value(property);
        known.unwrap_or_else(|| self.question.concepts().fresh_name())
    }

    /// A fresh name, with assertions that put every stated holder of the value in it. If
    /// `holder` is one, no other literal matters.
    pub(super) fn holders(
        &mut self,
        [property, holder, literal]: [Term; 3],
        assertions: &mut Vec<(Individual, Concept)>,
    ) -> Concept {
        let (terms, marker) = (self.question.terms, self.question.concepts().fresh_name());
        let wanted = Meaning::of(terms.literal(literal));
        let (mut below, mut is_undecided, mut is_stated) = (FxHashMap::default(), false, false);
        for (_, premise) in self.premises.iter(terms) {
            let (Kind::DataPropertyAssertion, &[sub, subject, stated]) =
                (premise.kind, premise.operands)
            else {
                continue;
            };
            if !*below
                .entry(sub)
                .or_insert_with(|| self.question.signature.data.is_below(sub, property))
            {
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
            is_stated |= is_same && subject == holder && holder.is_iri();
            assertions.extend(
                self.question
                    .signature
                    .individual(subject)
                    .filter(|_| is_same)
                    .map(|a| (a, marker)),
            );
        }
        if is_undecided && !is_stated {
            self.refuse(Reason::Literal);
        }
        marker
    }
}
