//! Conclusions about data properties.
//!
//! Within SHIQ, only assertions make anything have a value. So such a conclusion follows only from
//! the stated hierarchy, or because the property can have no value at all. Beyond SHIQ the reasoner
//! sees the values, and decides.

use shiq_core::{Concept, Individual};

use super::Question;
use super::entailment::Conclusion;
use super::obligation::Obligation;
use super::values::StatedValues;
use crate::Reason;
use crate::model::{Kind, Node, Term, vocabulary as v};
use crate::translate::{Scope, data_inclusion, has_value};

impl<'a> Conclusion<'a> {
    pub(super) fn add_data_axiom(&mut self, axiom: Node<'a>) {
        let (terms, data) = (self.question.terms, &self.question.signature.data);
        match (axiom.kind, axiom.operands) {
            _ if self.sees_values
                && let Some((sub, sup)) = data_inclusion(&mut self.question, axiom) =>
            {
                self.obligations.push(Obligation::Subsumed(sub, sup))
            }
            (Kind::DisjointDataProperties, properties @ [_, _, ..]) => {
                let attributes =
                    terms.distinct(properties).into_iter().map(|p| self.question.attribute(p));
                self.obligations.push(Obligation::DisjointAttributes(attributes.collect()));
            }
            (Kind::DatatypeDefinition, &[name, range]) => {
                let [name, range] = [name, range].map(|range| self.question.range(range));
                // One value outside either would do, and a new attribute can have any.
                let concepts = self.question.concepts();
                let any = concepts.fresh_attribute();
                let both = [name, range].map(|range| concepts.values(1, any, &range));
                self.add_equivalent(&both);
            }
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
        match self.question.signature.data.is_below(sub, sup) {
            true => {}
            false if self.sees_values => {
                let [sub, sup] = [sub, sup].map(|property| self.question.attribute(property));
                self.obligations.push(Obligation::SubAttribute(sub, sup));
            }
            false => self.add_emptiness(sub),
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
        let Question { terms, signature, .. } = self.question;
        self.values.get_or_init(|| StatedValues::new(self.premises, terms, signature.logic))
    }

    /// Whether a premise gives the holder this value, by the property or one below it.
    pub(super) fn is_stated_value(&self, [property, holder, literal]: [Term; 3]) -> bool {
        let all = self.stated_values().holders(self.question.terms.literal(literal));
        let own = all[all.partition_point(|entry| entry[0] < holder)..].iter();
        let mut own = own.take_while(|entry| entry[0] == holder);
        own.any(|entry| self.question.signature.data.is_below(entry[1], property))
    }

    /// The things that have the value. If that is a marker, its assertions are added.
    pub(super) fn holders(
        &mut self,
        property: Term,
        literal: Term,
        assertions: &mut Vec<(Individual, Concept)>,
    ) -> Concept {
        if self.sees_values {
            return has_value(&mut self.question, property, literal);
        }
        let Question { terms, signature, .. } = self.question;
        let stated =
            self.values.get_or_init(|| StatedValues::new(self.premises, terms, signature.logic));
        self.question.holders(stated, [property, literal], assertions)
    }
}
