//! Data properties whose values the reasoner sees.
//!
//! A property becomes an attribute only when an axiom or a question looks at its values, and with
//! it all that the hierarchy joins it to. The others keep the cheaper encoding of `data.rs`. That
//! one is sound by itself, so this one can be added on top of it later.
//!
//! An opaque literal says only that there is a value in an opaque range. So that keys, rules and queries
//! can still match those that are written alike, each is also a token on a wider attribute, which
//! nothing restricts.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Attribute, AxiomId, Concept, Error, Individual, KnowledgeBase, Monitor};
use shiq_values::Range;

use super::literals::Meaning;
use super::ranges::Ranges;
use super::{DataProperties, SetAside, Signature};
use crate::model::{Axioms, Kind, Term, Terms};
use crate::omission::Objection;

pub struct Encoder<'a, 'b> {
    pub terms: &'a Terms,
    pub kb: &'b mut KnowledgeBase,
    pub signature: &'b mut Signature,
    pub ranges: &'b mut Ranges<'a>,
    pub set_aside: &'b mut SetAside,
}

impl Encoder<'_, '_> {
    /// States all that is known of the properties that have just become attributes. Opaque
    /// literals of earlier ones are stated again if `has_new_literals`.
    pub fn encode(
        &mut self,
        axioms: &Axioms,
        has_new_literals: bool,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let new = self.spread();
        if new.is_empty() && !has_new_literals {
            return Ok(());
        }
        new.iter().for_each(|&property| self.state_schema(property));
        let new = FxHashSet::from_iter(new);
        for (id, axiom) in axioms.iter(self.terms) {
            if id.0 % 4096 == 0 {
                monitor.check()?;
            }
            if let (Kind::DataPropertyAssertion, &[property, subject, literal]) =
                (axiom.kind, axiom.operands)
                && (has_new_literals || new.contains(&property))
                && let Some(attribute) = self.signature.data.attribute(property)
            {
                let subject = self.signature.add_individual(subject, self.kb);
                let is_new = new.contains(&property);
                self.state_value((property, attribute), subject, literal, is_new, id);
            }
        }
        Ok(())
    }

    /// Makes attributes of all that the hierarchy joins to a new one, and returns the new ones.
    fn spread(&mut self) -> Vec<Term> {
        let data = &mut self.signature.data;
        if data.unencoded.is_empty() {
            return Vec::new();
        }
        let mut neighbours: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for sub in data.names() {
            for &(sup, _) in &data[sub].supers {
                neighbours.entry(sub).or_default().push(sup);
                neighbours.entry(sup).or_default().push(sub);
            }
        }
        let mut next = 0;
        while let Some(property) = data.unencoded.get(next) {
            for &other in neighbours.get(property).into_iter().flatten() {
                data.make_attribute(other, self.kb);
            }
            next += 1;
        }
        std::mem::take(&mut data.unencoded)
    }

    fn state_schema(&mut self, property: Term) {
        let Signature { data, datatypes, .. } = &mut *self.signature;
        let (entry, attribute) = (&data[property], data.expect_attribute(property));
        for &(sup, id) in &entry.supers {
            self.kb.add_attribute_inclusion(attribute, data.expect_attribute(sup), id);
        }
        for &(domain, id) in &entry.domains {
            let has_value = self.kb.concepts().values(1, attribute, &Range::all());
            self.kb.add_inclusion(has_value, domain, id);
        }
        for &(range, id) in &entry.ranges {
            let (range, objection) = self.ranges.build(range, datatypes);
            self.set_aside.extend(objection.map(|objection| (id, objection)));
            let strays = self.kb.concepts().values(1, attribute, &range.not());
            self.kb.add_inclusion(Concept::TOP, !strays, id);
        }
        for &id in &entry.functional {
            let has_two = self.kb.concepts().values(2, attribute, &Range::all());
            self.kb.add_inclusion(Concept::TOP, !has_two, id);
        }
    }

    fn state_value(
        &mut self,
        (property, attribute): (Term, Attribute),
        subject: Individual,
        term: Term,
        is_new: bool,
        id: AxiomId,
    ) {
        let literal = self.terms.literal(term);
        let range = match self.signature.datatypes.meaning(literal, self.terms) {
            Meaning::Known(_) | Meaning::IllFormed(_) if !is_new => return,
            Meaning::Known(value) => return self.kb.assert_literal(subject, attribute, value, id),
            Meaning::IllFormed(fault) => {
                self.set_aside.push((id, Objection::ill_formed(literal, fault)));
                Range::all()
            }
            Meaning::Opaque | Meaning::Markup => {
                if is_new {
                    let token = self.signature.datatypes.token(term, self.terms);
                    let wider = self.signature.data.widen(property, self.kb);
                    self.kb.assert_literal(subject, wider, token, id);
                }
                self.signature.datatypes.around(literal, self.terms)
            }
        };
        let has_value = self.kb.concepts().values(1, attribute, &range);
        self.kb.assert_concept(subject, has_value, id);
    }
}

impl DataProperties {
    /// The wider attribute of the property, which is made along with those of all above it.
    pub(super) fn widen(&mut self, property: Term, kb: &mut KnowledgeBase) -> Attribute {
        if let Some(&wider) = self.wider.get(&property) {
            return wider;
        }
        let mut new = Vec::from_iter(self.ancestors(property).into_iter().map(|entry| entry.0));
        new.retain(|name| !self.wider.contains_key(name));
        self.wider.extend(new.iter().map(|&name| (name, kb.add_attribute())));
        for name in new {
            let wider = self.wider[&name];
            kb.add_attribute_inclusion(self.expect_attribute(name), wider, AxiomId::SUPPOSED);
            for (sup, id) in &self[name].supers {
                kb.add_attribute_inclusion(wider, self.wider[sup], *id);
            }
        }
        self.wider[&property]
    }
}
