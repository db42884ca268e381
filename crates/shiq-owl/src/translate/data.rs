//! Data properties, put into the logic.
//!
//! With no data restrictions, a value matters in three ways only, and each becomes statements
//! that carry the ids of the axioms behind them, so that justifications come out minimal:
//! - *a domain* sees the name `Has_P` that each assertion of `P` gives its subject;
//! - *a range* `D` that some literal violates gets a name `Outside_P,D`, which it makes empty;
//! - *functionality* sees the value itself, as a value of an attribute.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Attribute, AxiomId, Concept, KnowledgeBase, Monitor};

use super::values::{Meaning, Value, shared_values};
use super::{Scope, Translator};
use crate::Reason;
use crate::model::{Kind, Node, Term, vocabulary as v};

#[derive(Debug)]
pub struct DataProperty {
    /// `Has_P`: the things that have a value.
    pub has_value: Concept,
    /// Whether some axiom other than the hierarchy mentions `has_value`.
    is_observed: bool,
    supers: Vec<(Term, AxiomId)>,
    pub ranges: Vec<(Term, AxiomId)>,
    pub functional: Vec<AxiomId>,
}

/// The data properties that the schema says something about.
#[derive(Debug, Default)]
pub struct DataProperties(FxHashMap<Term, DataProperty>);

impl DataProperties {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = Term> {
        self.0.keys().copied()
    }

    pub fn get(&self, property: Term) -> Option<&DataProperty> {
        self.0.get(&property)
    }

    fn entry(&mut self, property: Term, kb: &mut KnowledgeBase) -> &mut DataProperty {
        self.0.entry(property).or_insert_with(|| DataProperty {
            has_value: kb.concepts().fresh_name(),
            is_observed: false,
            supers: Vec::new(),
            ranges: Vec::new(),
            functional: Vec::new(),
        })
    }

    /// `Has_P`, for use in an axiom.
    pub(super) fn observe(&mut self, property: Term, kb: &mut KnowledgeBase) -> Concept {
        let entry = self.entry(property, kb);
        entry.is_observed = true;
        entry.has_value
    }

    /// The property and all above it, if the schema mentions it.
    pub fn ancestors(&self, property: Term) -> Vec<(Term, &DataProperty)> {
        let mut found = Vec::from_iter(self.get(property).map(|entry| (property, entry)));
        let mut seen = FxHashSet::from_iter([property]);
        let mut next = 0;
        while let Some(&(_, entry)) = found.get(next) {
            let supers = entry.supers.iter().filter(|(sup, _)| seen.insert(*sup));
            found.extend(supers.map(|&(sup, _)| (sup, &self.0[&sup])));
            next += 1;
        }
        found
    }

    /// Whether the stated hierarchy puts `sub` at or below `sup`.
    pub fn is_below(&self, sub: Term, sup: Term) -> bool {
        let is_stated = || self.ancestors(sub).iter().any(|above| above.0 == sup);
        sub == sup || sup == v::OWL_TOP_DATA_PROPERTY || is_stated()
    }

    /// The datatypes that are stated for the property or one above it.
    pub fn ranges(&self, property: Term) -> Vec<Term> {
        let ancestors = self.ancestors(property);
        ancestors.iter().flat_map(|(_, entry)| &entry.ranges).map(|range| range.0).collect()
    }

    /// How many values the ranges allow: 0, 1, or 2 for any more.
    fn possible_values(&self, property: Term) -> usize {
        let mut ranges = self.ranges(property);
        ranges.retain(|&datatype| v::is_binding_range(datatype));
        shared_values(&ranges)
    }

    /// Whether functionality or the ranges leave room for one value at most.
    pub fn is_single_valued(&self, property: Term) -> bool {
        let is_stated = self.ancestors(property).iter().any(|(_, e)| !e.functional.is_empty());
        is_stated || self.possible_values(property) <= 1
    }

    /// The things that have a value, if the schema mentions the property.
    pub fn has_value(&self, property: Term) -> Option<Concept> {
        let entry = self.get(property)?;
        Some(if self.possible_values(property) == 0 { Concept::BOTTOM } else { entry.has_value })
    }
}

/// What each assertion of one property must be turned into.
struct Plan {
    has_value: Option<Concept>,
    ranges: Vec<Term>,
    attribute: Option<Attribute>,
}

/// What has been put into the knowledge base for the assertions so far.
#[derive(Default)]
struct Emitted<'a> {
    attributes: FxHashMap<Term, Attribute>,
    /// By property and datatype.
    outside: FxHashMap<(Term, Term), Concept>,
    values: FxHashMap<Value<'a>, u32>,
    /// The first XML literal that was given to an attribute.
    markup: Option<&'a str>,
}

impl<'a> Translator<'a> {
    pub(super) fn data_axiom(&mut self, axiom: Node<'a>) {
        let id = self.axiom;
        match (axiom.kind, axiom.operands) {
            (Kind::SubDataPropertyOf, &[_, v::OWL_TOP_DATA_PROPERTY]) => {}
            (Kind::SubDataPropertyOf, &[sub, sup]) => self.add_sub_property(sub, sup),
            (Kind::EquivalentDataProperties, properties) => {
                let pairs = properties.iter().zip(properties.iter().cycle().skip(1));
                pairs.for_each(|(&sub, &sup)| self.add_sub_property(sub, sup));
            }
            (Kind::DataPropertyDomain, &[property, class]) => {
                let (has_value, domain) =
                    (self.signature.data.observe(property, &mut self.kb), self.concept(class));
                self.kb.add_inclusion(has_value, domain, id);
            }
            (Kind::DataPropertyRange, &[property, range]) => {
                let datatype = self.terms.unwrapped(range);
                self.signature.data.entry(property, &mut self.kb).ranges.push((datatype, id));
            }
            (Kind::FunctionalDataProperty, &[property]) => {
                self.signature.data.entry(property, &mut self.kb).functional.push(id);
            }
            _ => {}
        }
    }

    fn add_sub_property(&mut self, sub: Term, sup: Term) {
        let above = self.signature.data.entry(sup, &mut self.kb).has_value;
        let below = self.signature.data.entry(sub, &mut self.kb);
        below.supers.push((sup, self.axiom));
        self.kb.add_inclusion(below.has_value, above, self.axiom);
    }

    /// Translates the data assertions, once the whole schema is known.
    pub(super) fn assert_values(
        &mut self,
        assertions: impl Iterator<Item = (AxiomId, Node<'a>)>,
        monitor: &Monitor,
    ) -> Result<(), shiq_core::Error> {
        let (mut plans, mut emitted) = (FxHashMap::default(), Emitted::default());
        for (count, (id, assertion)) in assertions.enumerate() {
            if count % 4096 == 0 {
                monitor.check()?;
            }
            self.axiom = id;
            let &[property, subject, literal] = assertion.operands else { continue };
            let plan = plans.entry(property).or_insert_with(|| self.plan(property, &mut emitted));
            if let Some(has_value) = plan.has_value {
                let subject = self.individual(subject);
                self.kb.assert_concept(subject, has_value, id);
            }
            if plan.attribute.is_some() || !plan.ranges.is_empty() {
                self.assert_value([property, subject, literal], plan, &mut emitted);
            }
        }
        Ok(())
    }

    fn assert_value(
        &mut self,
        [property, subject, literal]: [Term; 3],
        plan: &Plan,
        emitted: &mut Emitted<'a>,
    ) {
        let value = match Meaning::of(self.terms.literal(literal)) {
            Meaning::Known(value) => value,
            Meaning::Opaque => return,
            Meaning::IllFormed => return self.set_aside(Reason::Literal),
        };
        for &datatype in plan.ranges.iter().filter(|&&datatype| !value.is_in(datatype)) {
            let (outside, subject) =
                (self.outside(property, datatype, emitted), self.individual(subject));
            self.kb.assert_concept(subject, outside, self.axiom);
        }
        let Some(attribute) = plan.attribute else { return };
        if let Value::Markup(text) = value
            && *emitted.markup.get_or_insert(text) != text
        {
            return self.set_aside(Reason::Literal);
        }
        let (next, subject) = (emitted.values.len() as u32, self.individual(subject));
        self.kb.assert_value(
            subject,
            attribute,
            *emitted.values.entry(value).or_insert(next),
            self.axiom,
        );
    }

    fn plan(&mut self, property: Term, emitted: &mut Emitted) -> Plan {
        let ancestors = self.signature.data.ancestors(property);
        let is_observed = ancestors.iter().any(|(_, entry)| entry.is_observed);
        let mut ranges: Vec<Term> =
            ancestors.iter().flat_map(|(_, entry)| &entry.ranges).map(|range| range.0).collect();
        ranges.retain(|&datatype| v::is_binding_range(datatype));
        ranges.sort_unstable();
        ranges.dedup();
        let is_functional = ancestors.iter().any(|(_, entry)| !entry.functional.is_empty());
        if is_functional {
            let new: Vec<_> = ancestors
                .iter()
                .filter(|(name, _)| !emitted.attributes.contains_key(name))
                .collect();
            emitted.attributes.extend(new.iter().map(|(name, _)| (*name, self.kb.add_attribute())));
            for (name, entry) in new {
                let attribute = emitted.attributes[name];
                entry
                    .functional
                    .iter()
                    .for_each(|&id| self.kb.add_functional_attribute(attribute, id));
                for (sup, id) in &entry.supers {
                    self.kb.add_attribute_inclusion(attribute, emitted.attributes[sup], *id);
                }
            }
        }
        let has_value = is_observed.then(|| ancestors[0].1.has_value);
        Plan { has_value, ranges, attribute: is_functional.then(|| emitted.attributes[&property]) }
    }

    /// The name for the things that have a value of the property outside the datatype.
    fn outside(&mut self, property: Term, datatype: Term, emitted: &mut Emitted) -> Concept {
        if let Some(&name) = emitted.outside.get(&(property, datatype)) {
            return name;
        }
        let mut new = self.signature.data.ancestors(property);
        new.retain(|&(name, _)| !emitted.outside.contains_key(&(name, datatype)));
        emitted.outside.extend(
            new.iter().map(|&(name, _)| ((name, datatype), self.kb.concepts().fresh_name())),
        );
        for (name, entry) in new {
            let outside = emitted.outside[&(name, datatype)];
            for &(sup, id) in &entry.supers {
                self.kb.add_inclusion(outside, emitted.outside[&(sup, datatype)], id);
            }
            for &(_, id) in entry.ranges.iter().filter(|range| range.0 == datatype) {
                self.kb.add_inclusion(outside, Concept::BOTTOM, id);
            }
        }
        emitted.outside[&(property, datatype)]
    }
}
