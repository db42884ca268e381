//! Data properties, and the encoding of those whose values no restriction, key or rule looks at.
//!
//! There a value matters in three ways only, and each becomes statements
//! that carry the ids of the axioms behind them, so that justifications come out minimal:
//! - *a domain* sees the name `Has_P` that each assertion of `P` gives its subject;
//! - *a range* `D` that some literal violates gets a name `Outside_P,D`, which it makes empty;
//! - *functionality* sees the value itself, as a value of an attribute.

use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Attribute, AxiomId, Concept, KnowledgeBase, Monitor};
use shiq_values::{Range, Value};

use super::literals::{Meaning, shared_values};
use super::{Scope, Translator, data_inclusion};
use crate::Reason;
use crate::model::{Kind, Node, Term, vocabulary as v};
use crate::omission::Objection;

#[derive(Clone, Debug)]
pub struct DataProperty {
    /// `Has_P`: the things that have a value.
    pub has_value: Concept,
    /// Whether some axiom other than the hierarchy mentions `has_value`.
    is_observed: bool,
    /// If the reasoner sees the values: their attribute, and the things that have one.
    attribute: Option<(Attribute, Concept)>,
    /// Whether the ontology itself looks at the values, and not only a question.
    is_restricted: bool,
    pub(super) supers: Vec<(Term, AxiomId)>,
    pub(super) domains: Vec<(Concept, AxiomId)>,
    pub ranges: Vec<(Term, AxiomId)>,
    pub functional: Vec<AxiomId>,
}

/// The data properties that the schema says something about.
#[derive(Clone, Debug, Default)]
pub struct DataProperties {
    entries: FxHashMap<Term, DataProperty>,
    /// Those that have become attributes, and whose axioms are still to be stated as such.
    pub(super) unencoded: Vec<Term>,
    /// The attributes that also hold a token for each opaque literal.
    pub(super) wider: FxHashMap<Term, Attribute>,
}

impl Index<Term> for DataProperties {
    type Output = DataProperty;

    fn index(&self, property: Term) -> &DataProperty {
        &self.entries[&property]
    }
}

impl DataProperties {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = Term> {
        self.entries.keys().copied()
    }

    pub fn get(&self, property: Term) -> Option<&DataProperty> {
        self.entries.get(&property)
    }

    fn entry(&mut self, property: Term, kb: &mut KnowledgeBase) -> &mut DataProperty {
        self.entries.entry(property).or_insert_with(|| DataProperty {
            has_value: kb.concepts().fresh_name(),
            is_observed: false,
            attribute: None,
            is_restricted: false,
            supers: Vec::new(),
            domains: Vec::new(),
            ranges: Vec::new(),
            functional: Vec::new(),
        })
    }

    /// The property's attribute, if the reasoner sees its values.
    pub fn attribute(&self, property: Term) -> Option<Attribute> {
        Some(self.get(property)?.attribute?.0)
    }

    /// Whether something may have a value that no assertion states.
    pub fn is_restricted(&self, property: Term) -> bool {
        self.get(property).is_some_and(|entry| entry.is_restricted)
    }

    /// Notes that the attributes so far are those that the ontology needs.
    pub(super) fn finish_loading(&mut self) {
        self.entries.values_mut().for_each(|entry| entry.is_restricted = entry.attribute.is_some());
    }

    pub(super) fn expect_attribute(&self, property: Term) -> Attribute {
        self.attribute(property).expect("what is joined to an attribute is one")
    }

    /// The attribute that holds the property's values and the tokens of its opaque literals.
    pub fn widest(&self, property: Term) -> Option<Attribute> {
        self.wider.get(&property).copied().or_else(|| self.attribute(property))
    }

    /// The properties that are attributes, in a fixed order.
    pub fn attributes(&self) -> Vec<(Attribute, Term)> {
        let mut all = Vec::from_iter(self.names().filter_map(|p| Some((self.attribute(p)?, p))));
        all.sort_unstable_by_key(|entry| entry.1);
        all
    }

    pub(super) fn make_attribute(&mut self, property: Term, kb: &mut KnowledgeBase) -> Attribute {
        self.attribute(property).unwrap_or_else(|| {
            let attribute = kb.add_attribute();
            let has_value = kb.concepts().values(1, attribute, &Range::all());
            self.entry(property, kb).attribute = Some((attribute, has_value));
            self.unencoded.push(property);
            attribute
        })
    }

    pub(super) fn add_domain(
        &mut self,
        property: Term,
        domain: Concept,
        id: AxiomId,
        kb: &mut KnowledgeBase,
    ) {
        self.entry(property, kb).domains.push((domain, id));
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
            found.extend(supers.map(|&(sup, _)| (sup, &self[sup])));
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

    /// Whether it, or one above it, has a range or is functional.
    pub(super) fn is_constrained(&self, property: Term) -> bool {
        self.ancestors(property).iter().any(|(_, e)| e.ranges.len() + e.functional.len() > 0)
    }

    /// Whether an axiom looks at `Has_P` of the property or of one above it.
    pub(super) fn is_observed(&self, property: Term) -> bool {
        self.ancestors(property).iter().any(|(_, entry)| entry.is_observed)
    }

    pub(super) fn is_functional(&self, property: Term) -> bool {
        self.ancestors(property).iter().any(|(_, entry)| !entry.functional.is_empty())
    }

    /// How many values the ranges allow: 0, 1, or 2 for any more.
    fn possible_values(&self, property: Term) -> usize {
        shared_values(&self.ranges(property))
    }

    /// Whether functionality or the ranges leave room for one value at most.
    pub fn is_single_valued(&self, property: Term) -> bool {
        self.is_functional(property) || self.possible_values(property) <= 1
    }

    /// The things that have a value, if the schema mentions the property.
    pub fn has_value(&self, property: Term) -> Option<Concept> {
        let entry = self.get(property)?;
        Some(match entry.attribute {
            Some((_, has_value)) => has_value,
            None if self.possible_values(property) == 0 => Concept::BOTTOM,
            None => entry.has_value,
        })
    }
}

/// What each assertion of one property must be turned into.
#[derive(Default)]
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
    /// `None` stands for XML that is not in canonical form.
    values: FxHashMap<Option<Value>, u32>,
    /// The first XML literal that was given to an attribute.
    markup: Option<&'a str>,
}

impl<'a> Translator<'a> {
    pub(super) fn data_axiom(&mut self, axiom: Node<'a>) {
        let id = self.axiom;
        match (axiom.kind, axiom.operands) {
            (Kind::SubDataPropertyOf, &[_, v::OWL_TOP_DATA_PROPERTY])
            | (Kind::EquivalentDataProperties, &[v::OWL_TOP_DATA_PROPERTY]) => {}
            (_, &[v::OWL_TOP_DATA_PROPERTY | v::OWL_BOTTOM_DATA_PROPERTY, ..])
                if let Some((sub, sup)) = data_inclusion(self, axiom) =>
            {
                self.kb.add_inclusion(sub, sup, id)
            }
            (Kind::SubDataPropertyOf, &[sub, sup]) => self.add_sub_property(sub, sup),
            (Kind::EquivalentDataProperties, properties) => {
                let pairs = properties.iter().zip(properties.iter().cycle().skip(1));
                pairs.for_each(|(&sub, &sup)| self.add_sub_property(sub, sup));
            }
            (Kind::DataPropertyDomain, &[property, class]) => {
                let (has_value, domain) =
                    (self.signature.data.observe(property, &mut self.kb), self.concept(class));
                self.kb.add_inclusion(has_value, domain, id);
                self.signature.data.add_domain(property, domain, id, &mut self.kb);
            }
            (Kind::DataPropertyRange, &[property, range]) => {
                let datatype = self.terms.unwrapped(range);
                if datatype.is_compound() || self.signature.datatypes.definition(datatype).is_some()
                {
                    self.attribute(property);
                    self.range(datatype);
                }
                self.signature.data.entry(property, &mut self.kb).ranges.push((datatype, id));
            }
            (Kind::FunctionalDataProperty, &[property]) => {
                self.signature.data.entry(property, &mut self.kb).functional.push(id);
            }
            _ => {}
        }
    }

    fn add_sub_property(&mut self, sub: Term, sup: Term) {
        if [sub, sup].contains(&v::OWL_BOTTOM_DATA_PROPERTY) {
            self.attribute(v::OWL_BOTTOM_DATA_PROPERTY);
        }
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
        let literal = self.terms.literal(literal);
        let meaning = Meaning::of(literal, self.logic());
        for &datatype in plan.ranges.iter().filter(|&&datatype| meaning.violates(datatype)) {
            let (outside, subject) =
                (self.outside(property, datatype, emitted), self.individual(subject));
            self.kb.assert_concept(subject, outside, self.axiom);
        }
        let value = match meaning {
            Meaning::Known(value) => Some(value),
            Meaning::Markup => None,
            Meaning::Opaque => return,
            Meaning::IllFormed(fault) => {
                return self.set_aside(Objection::ill_formed(literal, fault));
            }
        };
        let Some(attribute) = plan.attribute else { return };
        if literal.datatype == v::RDF_XML_LITERAL
            && *emitted.markup.get_or_insert(literal.text) != literal.text
            && (value.is_none() || emitted.values.contains_key(&None))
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
        if self.signature.data.attribute(property).is_some() {
            return Plan::default();
        }
        let ancestors = self.signature.data.ancestors(property);
        let is_observed = self.signature.data.is_observed(property);
        let mut ranges: Vec<Term> =
            ancestors.iter().flat_map(|(_, entry)| &entry.ranges).map(|range| range.0).collect();
        ranges.retain(|&datatype| v::is_binding_range(datatype));
        ranges.sort_unstable();
        ranges.dedup();
        let is_functional = self.signature.data.is_functional(property);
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
