//! The data values that a model gives an element, as far as rules can notice them.
//!
//! A value that a model invents can be swapped for one that nothing else has and no rule can bind, unless it is
//! *scarce*: listed by some range, or in a region too small to give everyone values of their own.

use rustc_hash::FxHashMap;
use shiq_values::{Count, Properties, Region, Size, Value, partition};

use crate::compile::{Predicate, Program};
use crate::concept::Shape;
use crate::monitor::Pulse;
use crate::saturation::Schema;
use crate::values::ElementValues;
use crate::{Attribute, Concept, Error, Individual};

/// The scarce values of one family of attributes, where they must all be listed.
const MOST_LISTED: u128 = 100_000;

type Found = Vec<(Attribute, Value)>;

pub(crate) struct ModelValues {
    /// How many values are taken, or can be bound.
    taken: usize,
    /// The families of the program's attributes, each with its small regions once they are needed.
    families: FxHashMap<u32, Option<Vec<Region>>>,
    /// Whether the values that these restrictions force can be noticed.
    is_noticeable: FxHashMap<Vec<Concept>, bool>,
}

impl ModelValues {
    pub fn new(schema: Schema, program: &Program, taken: usize) -> Self {
        let families = program.predicates.iter().filter_map(|predicate| match predicate {
            Predicate::Valued(p) => Some((schema.rules.extensions.attributes.family(p.0), None)),
            _ => None,
        });
        ModelValues { taken, families: families.collect(), is_noticeable: FxHashMap::default() }
    }

    /// The data restrictions among the concepts that bear on the program, sorted.
    pub fn restrictions(
        &self,
        schema: Schema,
        label: impl Iterator<Item = Concept>,
    ) -> Vec<Concept> {
        let attributes = &schema.rules.extensions.attributes;
        let mut restrictions = Vec::from_iter(label.filter(|&concept| {
            matches!(schema.concepts.shape(concept), Shape::Values(count)
                if self.families.contains_key(&attributes.family(count.property)))
        }));
        restrictions.sort_unstable();
        restrictions
    }

    /// False if no element with these restrictions needs a value that rules can notice, beyond its literals and
    /// those that the restrictions name.
    pub fn may_matter(
        &mut self,
        schema: Schema,
        restrictions: &[Concept],
        pulse: &mut Pulse,
    ) -> Result<bool, Error> {
        if let Some(&known) = self.is_noticeable.get(restrictions) {
            return Ok(known);
        }
        let (concepts, attributes) = (schema.concepts, &schema.rules.extensions.attributes);
        let demands = restrictions.iter().filter(|concept| !concept.is_complement());
        let is_given = |&&concept: &&Concept| {
            !concepts.is_extension(concept) || concepts.count(concept).range.as_single().is_some()
        };
        let (given, others): (Vec<&Concept>, Vec<_>) = demands.partition(is_given);
        let is_met = |wanted: &Count| {
            wanted.number == 1
                && given.iter().map(|&&concept| concepts.count(concept)).any(|own| {
                    attributes.implies(own.property, wanted.property)
                        && own.range.is_subset(wanted.range)
                })
        };
        let open = Vec::from_iter(
            others.iter().map(|&&c| concepts.count(c)).filter(|count| !is_met(count)),
        );
        // A demand on one attribute may have to share the literal of another.
        let may_share = |wanted: &Count| {
            given.iter().any(|&&concept| {
                !attributes.implies(concepts.count(concept).property, wanted.property)
            })
        };
        let matters = !open.is_empty()
            && (open.iter().any(may_share)
                || !self.find(schema, restrictions, &[], pulse)?.is_empty());
        Ok(*self.is_noticeable.entry(restrictions.to_vec()).or_insert(matters))
    }

    /// What rules can notice of the values that models give the element with this label and these individuals.
    /// The same element is always given the same values.
    pub fn chosen(
        &mut self,
        schema: Schema,
        label: impl Iterator<Item = Concept>,
        mut individuals: Vec<Individual>,
        pulse: &mut Pulse,
    ) -> Result<Found, Error> {
        let restrictions = self.restrictions(schema, label);
        if !self.may_matter(schema, &restrictions, pulse)? {
            return Ok(Found::new());
        }
        individuals.sort_unstable();
        self.find(schema, &restrictions, &individuals, pulse)
    }

    fn find(
        &mut self,
        schema: Schema,
        restrictions: &[Concept],
        individuals: &[Individual],
        pulse: &mut Pulse,
    ) -> Result<Found, Error> {
        let extensions = &schema.rules.extensions;
        let own = individuals.iter().flat_map(|&individual| extensions.literals.of(individual));
        let mut found = Found::new();
        for (attribute, value, how_many) in
            ElementValues::new(schema, restrictions.iter().copied(), individuals).example(pulse)?
        {
            let family = extensions.attributes.family(attribute.0);
            if !self.families.contains_key(&family) {
                continue;
            }
            let ((listed, ranges), small) =
                (extensions.literals.distinctions(family), self.small_regions(schema, family)?);
            let may_be_in = |region: &Region| {
                let sides =
                    ranges.iter().enumerate().map(|(at, range)| (at, range.contains(&value)));
                sides.into_iter().all(|(at, inside)| {
                    inside.is_none_or(|inside| inside == region.ranges().contains(&at))
                })
            };
            let is_scarce = listed.contains(&value) || small.iter().any(may_be_in);
            if is_scarce && how_many > 1 {
                // It stands for others, which may be any.
                if small.iter().fold(Size::ZERO, |sum, region| sum + region.size())
                    > Size::Finite(MOST_LISTED)
                {
                    return Err(Error::ValueLimit);
                }
                let all = small.iter().flat_map(|region| region.values(MOST_LISTED as usize));
                found.extend(all.chain(listed.iter().cloned()).map(|value| (attribute, value)));
            } else if is_scarce || own.clone().any(|literal| *literal.1 == value) {
                found.push((attribute, value));
            }
        }
        Ok(found)
    }

    fn small_regions(&mut self, schema: Schema, family: u32) -> Result<&[Region], Error> {
        let known = self.families.entry(family).or_default();
        if known.is_none() {
            let (concepts, extensions) = (schema.concepts, &schema.rules.extensions);
            let demanded =
                concepts.extensions().into_iter().map(|concept| match concepts.shape(concept) {
                    Shape::Values(count)
                        if extensions.attributes.family(count.property) == family =>
                    {
                        u128::from(count.number)
                    }
                    _ => 0,
                });
            let (listed, ranges) = extensions.literals.distinctions(family);
            let individuals =
                schema.rules.program.as_ref().map_or(0, |program| program.individuals);
            // No model needs more values than this.
            let plenty = demanded.sum::<u128>() * u128::from(individuals)
                + (self.taken + listed.len()) as u128;
            let mut regions = partition(ranges).map_err(|_| Error::ValueLimit)?;
            regions.retain(|region| region.size() <= Size::Finite(plenty));
            *known = Some(regions);
        }
        Ok(known.as_deref().unwrap_or_default())
    }
}
