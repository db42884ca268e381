//! Asserted data values, as concepts that many individuals share.
//!
//! A *region* is a set of values that no range of the knowledge base tells apart. An individual with
//! the literal `v` gets `∃p.R` for `v`'s region `R`. That loses nothing: swapping `v` with the value
//! that a model picks from `R` changes no concept. Only counting can notice *which* value it is, and
//! only where one element has two. Such an element gets `∃p.{v}` for each.
//!
//! A key can notice too, but only a value that is scarce or that two elements have. So `∃p.{v}` is
//! *withheld* from the individuals that state one `v`, until they turn out not to be certainly equal.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_values::{Range, Value};

use super::Key;
use crate::concept::Shape;
use crate::knowledge_base::{Assertions, Literal};
use crate::monitor::Pulse;
use crate::table::Table;
use crate::values::Attributes;
use crate::{Attribute, Concept, Concepts, Error, Individual};

#[derive(Default)]
pub(crate) struct Literals {
    stated: Arc<Vec<Literal>>,
    /// By individual: its positions in `stated`.
    positions: Table<u32>,
    /// What the literals put in the labels.
    pub(super) abstracted: Vec<(Individual, Concept)>,
    /// By individual: the `∃p.{v}` that it needs too once it is merged with another.
    exact: Table<Concept>,
    /// By position, if there are keys: a number that the literals of one family and value share.
    identities: Vec<u32>,
    /// Each `∃p.{v}` that is withheld, with the position of its literal.
    withheld: Vec<(u32, Concept)>,
}

/// The identity of a literal that no key looks at.
const UNKEYED: u32 = u32::MAX;

/// A value of a family that a key looks at.
#[derive(Default)]
struct Keyed {
    is_repeated: bool,
    /// The latest `∃p.{v}` that was made for it.
    exact: Option<(Attribute, Concept)>,
}

/// What the concepts can say about the values of one family of attributes.
#[derive(Default)]
struct Family {
    /// The values that some range lists.
    listed: FxHashSet<Value>,
    /// The ranges that are no lists.
    ranges: Vec<Range>,
    is_counted: bool,
    is_in_key: bool,
    scarce: FxHashSet<Value>,
    /// By the ranges that they are in.
    regions: FxHashMap<Vec<bool>, Range>,
}

impl Family {
    fn note(&mut self, range: &Range) {
        let complement = range.not();
        match range.as_enumeration().or(complement.as_enumeration()) {
            Some(values) => self.listed.extend(values.iter().cloned()),
            None if range.is_all() || self.ranges.contains(range) => {}
            None => self.ranges.push(range.clone()),
        }
    }

    /// None if the value has to stand for itself.
    fn region(&mut self, value: &Value) -> Option<&Range> {
        if self.scarce.contains(value) || self.listed.contains(value) {
            return None;
        }
        let inside =
            self.ranges.iter().map(|range| range.contains(value)).collect::<Option<_>>()?;
        Some(self.regions.entry(inside).or_insert_with_key(|inside| {
            let sides = self.ranges.iter().zip(inside);
            let sides =
                sides.map(|(range, &inside)| if inside { range.clone() } else { range.not() });
            Range::and(sides.chain([Range::one_of(self.listed.iter().cloned()).not()]))
        }))
    }
}

impl Keyed {
    /// `∃p.{v}` for a literal of this value, which thereby gets its tokens.
    fn exact(
        &mut self,
        concepts: &mut Concepts,
        &(_, attribute, ref value, _): &Literal,
        attributes: &Attributes,
        keys: &mut [Key],
    ) -> Concept {
        if let Some((_, exact)) = self.exact.filter(|known| known.0 == attribute) {
            return exact;
        }
        let itself = Range::one_of([value.clone()]);
        for tokens in keys.iter_mut().flat_map(|key| &mut key.attributes) {
            if attributes.family(tokens.attribute.0) == attributes.family(attribute.0) {
                tokens.add(concepts, value, &itself);
            }
        }
        self.exact.insert((attribute, concepts.asserted_values(1, attribute, &itself))).1
    }
}

impl Literals {
    pub(super) fn new(
        concepts: &mut Concepts,
        assertions: &Assertions,
        attributes: &Attributes,
        keys: &mut [Key],
        pulse: &mut Pulse,
    ) -> Result<Literals, Error> {
        let (stated, rows) = (assertions.literals.clone(), assertions.individuals as usize);
        let mut families = FxHashMap::<u32, Family>::default();
        for extension in concepts.extensions() {
            if let Shape::Values(count) = concepts.shape(extension) {
                let family = families.entry(attributes.family(count.property)).or_default();
                family.note(count.range);
                family.is_counted |= count.number > 1;
            }
        }
        for p in (0..concepts.attribute_count() as u32).filter(|&p| attributes.excludes_any(p)) {
            families.entry(attributes.family(p)).or_default().is_counted = true;
        }
        for tokens in keys.iter().flat_map(|key| &key.attributes) {
            let family = families.entry(attributes.family(tokens.attribute.0)).or_default();
            family.is_in_key = true;
            family.scarce.extend(tokens.scarce().cloned());
        }
        let (identities, mut keyed) = identify(&stated, attributes, &families);

        let positions =
            Table::group(rows, stated.iter().zip(0..).map(|(own, at)| (own.0.index(), at)));
        let (mut abstracted, mut exact, mut withheld) = (Vec::new(), Vec::new(), Vec::new());
        let family_at = |at: u32| attributes.family(stated[at as usize].1.0);
        let mut own = Vec::new();
        for row in 0..positions.len() {
            positions.row(row).clone_into(&mut own);
            own.sort_by_key(|&at| family_at(at));
            for kin in own.chunk_by(|&a, &b| family_at(a) == family_at(b)) {
                let Some(family) = families.get_mut(&family_at(kin[0])) else { continue };
                let is_counted = family.is_counted;
                for &at in kin {
                    pulse.beat()?;
                    let literal @ &(individual, attribute, ref value, _) = &stated[at as usize];
                    let region = family.region(value).filter(|_| !is_counted || kin.len() == 1);
                    let region = region.map(|range| concepts.asserted_values(1, attribute, range));
                    let compared =
                        identities.get(at as usize).and_then(|&n| keyed.get_mut(n as usize));
                    let compared = compared.filter(|keyed| keyed.is_repeated || region.is_none());
                    let token =
                        compared.map(|keyed| keyed.exact(concepts, literal, attributes, keys));
                    let mut itself = || {
                        token.unwrap_or_else(|| {
                            concepts.asserted_values(1, attribute, &Range::one_of([value.clone()]))
                        })
                    };
                    abstracted.push((individual, region.unwrap_or_else(&mut itself)));
                    if region.is_some() {
                        exact.extend(is_counted.then(|| (row, itself())));
                        withheld.extend(token.map(|token| (at, token)));
                    }
                }
            }
        }
        let exact = Table::group(rows, exact.into_iter());
        Ok(Literals { stated, positions, abstracted, exact, identities, withheld })
    }

    /// The attribute and the identity of each literal of this very individual, if a key has an attribute.
    pub fn identities(&self, individual: Individual) -> impl Iterator<Item = (Attribute, u32)> {
        let own = self.positions.row(individual.index()).iter().map(|&at| at as usize);
        own.filter_map(|at| Some((self.stated[at].1, *self.identities.get(at)?)))
    }

    /// The withheld concepts whose values are stated of individuals with different representatives.
    pub fn contested(
        &self,
        representative: impl Fn(Individual) -> Individual,
    ) -> Vec<(Individual, Concept)> {
        let mut holders = vec![(None, false); self.identities.len()];
        for (literal, &identity) in self.stated.iter().zip(&self.identities) {
            if let Some((first, has_others)) = holders.get_mut(identity as usize) {
                let holder = representative(literal.0);
                *has_others |= *first.get_or_insert(holder) != holder;
            }
        }
        let withheld = self.withheld.iter().map(|&(at, exact)| (at as usize, exact));
        let contested = withheld.filter(|&(at, _)| holders[self.identities[at] as usize].1);
        contested.map(|(at, exact)| (self.stated[at].0, exact)).collect()
    }

    /// The literals as they were stated of this very individual.
    pub fn of(&self, individual: Individual) -> impl Iterator<Item = (Attribute, &Value)> {
        let own =
            self.positions.row(individual.index()).iter().map(|&at| &self.stated[at as usize]);
        own.map(|(_, attribute, value, _)| (*attribute, value))
    }

    /// What the individual's label must gain when it is merged with another.
    pub fn exact(&self, individual: Individual) -> &[Concept] {
        self.exact.row(individual.index())
    }

    /// Every concept that a literal can put in a label, with repeats.
    pub(super) fn concepts(&self) -> impl Iterator<Item = Concept> {
        let exact =
            self.withheld.iter().map(|entry| entry.1).chain(self.exact.items().iter().copied());
        self.abstracted.iter().map(|entry| entry.1).chain(exact)
    }
}

/// The identity of each literal, and the value of each identity. Both are empty with no keys.
fn identify(
    stated: &[Literal],
    attributes: &Attributes,
    families: &FxHashMap<u32, Family>,
) -> (Vec<u32>, Vec<Keyed>) {
    if !families.values().any(|family| family.is_in_key) {
        return Default::default();
    }
    let (mut numbers, mut keyed) = (FxHashMap::default(), Vec::<Keyed>::new());
    let identities = stated.iter().map(|(_, attribute, value, _)| {
        let family = attributes.family(attribute.0);
        if !families.get(&family).is_some_and(|family| family.is_in_key) {
            return UNKEYED;
        }
        let number = *numbers.entry((family, value)).or_insert(keyed.len() as u32);
        match keyed.get_mut(number as usize) {
            Some(known) => known.is_repeated = true,
            None => keyed.push(Keyed::default()),
        }
        number
    });
    (identities.collect(), keyed)
}
