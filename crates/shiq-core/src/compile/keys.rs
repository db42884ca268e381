//! Keys, ready for the tableau's rule.
//!
//! Two individuals can be forced to share a data value only if it is a literal, or is *scarce*: in a
//! region too small to give everyone values of their own. Each such value `v` of an attribute `p`
//! has the *token* `∃p.{v}`, which the rule decides where it matters. A literal that is stated once
//! and that no range singles out needs none.

use rustc_hash::FxHashMap;
use shiq_values::{Count, Range, Size, Value, partition};

use super::Goal;
use crate::concept::Shape;
use crate::knowledge_base::{self, Assertions};
use crate::values::Attributes;
use crate::{Attribute, Concept, Concepts, Error, Role};

/// The scarce values of one attribute.
const MOST_SCARCE: u128 = 100_000;

pub(crate) struct Key {
    pub members: Goal,
    pub roles: Vec<Role>,
    pub attributes: Vec<Tokens>,
}

pub(crate) struct Tokens {
    pub attribute: Attribute,
    of_value: FxHashMap<Value, Concept>,
    scarce: Vec<(Value, Concept)>,
}

impl Key {
    pub(super) fn new(
        concepts: &mut Concepts,
        (key, members): (&knowledge_base::Key, Goal),
        assertions: &Assertions,
        attributes: &Attributes,
    ) -> Result<Key, Error> {
        let tokens =
            key.attributes.iter().map(|&p| Tokens::new(concepts, p, assertions, attributes));
        Ok(Key { members, roles: key.roles.clone(), attributes: tokens.collect::<Result<_, _>>()? })
    }
}

impl Tokens {
    fn new(
        concepts: &mut Concepts,
        attribute: Attribute,
        assertions: &Assertions,
        attributes: &Attributes,
    ) -> Result<Tokens, Error> {
        let is_kin = |p: u32| attributes.family(p) == attributes.family(attribute.0);
        let counts = concepts.extensions().into_iter().filter_map(|extension| {
            match concepts.shape(extension) {
                Shape::Values(count) if is_kin(count.property) => Some(count),
                _ => None,
            }
        });
        let counts: Vec<_> = counts.collect();
        let literals = assertions.literals.iter().filter(|literal| is_kin(literal.1.0));
        // No model needs more values than this.
        let for_each: u128 = counts.iter().map(|count| u128::from(count.number)).sum();
        let plenty = for_each * u128::from(assertions.individuals) + literals.count() as u128;
        let ranges: Vec<_> = counts.iter().map(|count| count.range.clone()).collect();
        let mut scarce = Vec::new();
        for region in partition(&ranges).map_err(|_| Error::ValueLimit)? {
            match region.size() {
                Size::Finite(size)
                    if size < plenty && size + scarce.len() as u128 > MOST_SCARCE =>
                {
                    return Err(Error::ValueLimit);
                }
                Size::Finite(size) if size < plenty => scarce.extend(region.values(size as usize)),
                _ => {}
            }
        }
        let mut tokens = Tokens { attribute, of_value: FxHashMap::default(), scarce: Vec::new() };
        for value in scarce {
            let token = tokens.add(concepts, &value, &Range::one_of([value.clone()]));
            tokens.scarce.push((value, token));
        }
        Ok(tokens)
    }

    /// Gives the value a token. `itself` is the range of that value alone.
    pub(super) fn add(
        &mut self,
        concepts: &mut Concepts,
        value: &Value,
        itself: &Range,
    ) -> Concept {
        let token = concepts.asserted_values(1, self.attribute, itself);
        self.of_value.insert(value.clone(), token);
        token
    }

    pub(super) fn scarce(&self) -> impl Iterator<Item = &Value> {
        self.scarce.iter().map(|entry| &entry.0)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Concept> {
        self.of_value.values().copied()
    }

    /// The tokens that a `≥` on values may make true of an element.
    pub fn reached_by(
        &self,
        attributes: &Attributes,
        count: Count,
    ) -> impl Iterator<Item = Concept> {
        let is_kin = attributes.family(count.property) == attributes.family(self.attribute.0);
        let single = count.range.as_single();
        let named = single.filter(|_| is_kin).and_then(|value| self.of_value.get(value));
        let is_open =
            single.is_none() && attributes.implied(count.property).contains(&self.attribute.0);
        let scarce = if is_open { &self.scarce[..] } else { &[] };
        let possible =
            scarce.iter().filter(move |(value, _)| count.range.contains(value) != Some(false));
        named.copied().into_iter().chain(possible.map(|entry| entry.1))
    }
}
