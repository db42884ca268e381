//! Asserted data values, as concepts that many individuals share.
//!
//! A *region* is a set of values that no range of the knowledge base tells apart. An individual with
//! the literal `v` gets `∃p.R` for `v`'s region `R`. That loses nothing: swapping `v` with the value
//! that a model picks from `R` changes no concept. Only counting can notice *which* value it is, and
//! only where one element has two. Such an element gets `∃p.{v}` for each.

use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use shiq_values::{Range, Value};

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
    families: FxHashMap<u32, Family>,
}

/// What the concepts can say about the values of one family of attributes.
#[derive(Default)]
struct Family {
    /// The values that some range lists.
    listed: FxHashSet<Value>,
    /// The ranges that are no lists.
    ranges: Vec<Range>,
    is_counted: bool,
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
        if self.listed.contains(value) {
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

impl Literals {
    pub(super) fn new(
        concepts: &mut Concepts,
        assertions: &Assertions,
        attributes: &Attributes,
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

        let positions =
            Table::group(rows, stated.iter().zip(0..).map(|(own, at)| (own.0.index(), at)));
        let (mut abstracted, mut exact) = (Vec::new(), Vec::new());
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
                    let &(individual, attribute, ref value, _) = &stated[at as usize];
                    let region = family.region(value).filter(|_| !is_counted || kin.len() == 1);
                    let region = region.map(|range| concepts.asserted_values(1, attribute, range));
                    let mut itself =
                        || concepts.asserted_values(1, attribute, &Range::one_of([value.clone()]));
                    abstracted.push((individual, region.unwrap_or_else(&mut itself)));
                    if region.is_some() && is_counted {
                        exact.push((row, itself()));
                    }
                }
            }
        }
        let exact = Table::group(rows, exact.into_iter());
        Ok(Literals { stated, positions, abstracted, exact, families })
    }

    /// The values that the ranges on a family of attributes list, and those of its ranges that are no lists.
    pub fn distinctions(&self, family: u32) -> (&FxHashSet<Value>, &[Range]) {
        static NONE: FxHashSet<Value> = FxHashSet::with_hasher(FxBuildHasher);
        self.families.get(&family).map_or((&NONE, &[]), |family| (&family.listed, &family.ranges))
    }

    /// The literals as they were stated of this very individual.
    pub fn of(&self, individual: Individual) -> impl Iterator<Item = (Attribute, &Value)> + Clone {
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
        self.abstracted.iter().map(|entry| entry.1).chain(self.exact.items().iter().copied())
    }
}
