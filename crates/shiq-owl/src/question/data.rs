//! Conclusions about data properties.
//!
//! With no data restrictions, only assertions make anything have a value. So such a conclusion
//! follows only from the stated hierarchy, or because the property can have no value at all.

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Individual};

use super::entailment::Conclusion;
use super::obligation::Obligation;
use super::values::StatedValues;
use crate::Reason;
use crate::model::{Kind, Node, Term, vocabulary as v};
use crate::translate::Scope;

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
                let obligation =
                    Obligation::Subsumed(self.has_value(property), self.question.concept(class));
                self.obligations.push(obligation);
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
        let obligation = Obligation::Subsumed(self.has_value(property), Concept::BOTTOM);
        self.obligations.push(obligation);
    }

    fn has_value(&mut self, property: Term) -> Concept {
        let known = self.question.signature.data.has_value(property);
        known.unwrap_or_else(|| self.question.concepts().fresh_name())
    }

    fn stated_values(&self) -> &StatedValues<'a> {
        self.values.get_or_init(|| StatedValues::new(self.premises, self.question.terms))
    }

    /// Whether a premise gives the holder this value, by the property or one below it.
    pub(super) fn is_stated_value(&self, [property, holder, literal]: [Term; 3]) -> bool {
        let all = self.stated_values().holders(self.question.terms.literal(literal));
        let own = all[all.partition_point(|entry| entry[0] < holder)..].iter();
        let mut own = own.take_while(|entry| entry[0] == holder);
        own.any(|entry| self.question.signature.data.is_below(entry[1], property))
    }

    /// A fresh name, with assertions that put every stated holder of the value in it.
    pub(super) fn holders(
        &mut self,
        property: Term,
        literal: Term,
        assertions: &mut Vec<(Individual, Concept)>,
    ) -> Concept {
        let marker = self.question.concepts().fresh_name();
        let (signature, literal) = (self.question.signature, self.question.terms.literal(literal));
        let mut below = FxHashMap::default();
        let mut is_below =
            |sub| *below.entry(sub).or_insert_with(|| signature.data.is_below(sub, property));
        let holders = self.stated_values().holders(literal).iter().filter(|e| is_below(e[1]));
        assertions
            .extend(holders.filter_map(|entry| Some((signature.individual(entry[0])?, marker))));
        if self.stated_values().doubtful(literal).any(is_below) {
            self.refuse(Reason::Literal);
        }
        marker
    }
}
