//! Data values. They are leaves of every model, so each element's are decided by themselves.

use shiq_values::{Count, Outcome, Properties, Range, Unfinished, Value};
use smallvec::SmallVec;

use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::monitor::Pulse;
use crate::saturation::Schema;
use crate::table::Table;
use crate::{Attribute, Concept, Concepts, Error, Individual};

/// How the attributes are related. One that is made later has to do with no other.
#[derive(Clone, Debug, Default)]
pub(crate) struct Attributes {
    /// Each attribute with all that it implies, sorted.
    above: Table<u32>,
    /// For each attribute, those that are stated to be disjoint from one that it implies.
    excluded: Table<u32>,
    /// For each attribute, the first of those that inclusions and disjointness connect it with.
    families: Vec<u32>,
}

impl Properties for Attributes {
    fn implies(&self, sub: u32, sup: u32) -> bool {
        sub == sup || self.above.row(sub as usize).binary_search(&sup).is_ok()
    }

    fn disjoint(&self, p: u32, q: u32) -> bool {
        self.excluded.row(p as usize).iter().any(|&other| self.implies(q, other))
    }
}

impl Attributes {
    pub fn new<A>(count: usize, schema: &[(Statement, A)]) -> Self {
        let (mut inclusions, mut disjoint) = (Vec::new(), Vec::new());
        for (statement, _) in schema {
            match *statement {
                Statement::AttributeInclusion(sub, sup) => inclusions.push((sub.index(), sup.0)),
                Statement::DisjointAttributes(p, q) => {
                    disjoint.extend([(p.index(), q.0), (q.index(), p.0)])
                }
                _ => {}
            }
        }
        let reversed = inclusions.iter().map(|&(sub, sup)| (sup as usize, sub as u32));
        let connected =
            Table::group(count, inclusions.iter().chain(&disjoint).copied().chain(reversed));
        let (told, disjoint) = (
            Table::group(count, inclusions.into_iter()),
            Table::group(count, disjoint.into_iter()),
        );
        let mut attributes =
            Attributes { families: vec![u32::MAX; count], ..Attributes::default() };
        for attribute in 0..count as u32 {
            let above = told.reachable(attribute);
            attributes
                .excluded
                .push_row(above.iter().flat_map(|&sup| disjoint.row(sup as usize)).copied());
            attributes.above.push_row(above);
            if attributes.families[attribute as usize] == u32::MAX {
                connected
                    .reachable(attribute)
                    .iter()
                    .for_each(|&p| attributes.families[p as usize] = attribute);
            }
        }
        attributes
    }

    /// The attribute and all that it implies.
    pub fn implied(&self, attribute: u32) -> &[u32] {
        self.above.row(attribute as usize)
    }

    /// Attributes of different families put no condition on each other's values.
    pub fn family(&self, attribute: u32) -> u32 {
        self.families.get(attribute as usize).copied().unwrap_or(attribute)
    }

    pub fn excludes_any(&self, attribute: u32) -> bool {
        !self.excluded.row(attribute as usize).is_empty()
    }

    /// None if the data restrictions can hold of one element; otherwise the positions of some that cannot.
    pub fn conflict(
        &self,
        concepts: &Concepts,
        restrictions: impl Iterator<Item = Concept>,
        pulse: &mut Pulse,
    ) -> Result<Option<Vec<usize>>, Error> {
        let counts: SmallVec<[Count; 8]> = restrictions.map(|c| concepts.count(c)).collect();
        if counts.iter().all(|count| count.at_most) {
            return Ok(None);
        }
        Ok(match patiently(pulse, |stop| shiq_values::solve(&counts, self, stop))? {
            Outcome::Satisfiable(()) => None,
            Outcome::Unsatisfiable(culprits) => Some(culprits),
        })
    }
}

/// The data values of one element: the restrictions of its label, and its individuals' own literals.
pub(crate) struct ElementValues<'a> {
    attributes: &'a Attributes,
    restrictions: Vec<Count<'a>>,
    literals: Vec<(Attribute, Range)>,
}

impl<'a> ElementValues<'a> {
    pub fn new(
        schema: Schema<'a>,
        label: impl Iterator<Item = Concept>,
        individuals: &[Individual],
    ) -> Self {
        let restrictions = label.filter_map(|concept| match schema.concepts.shape(concept) {
            Shape::Values(count) => Some(count),
            _ => None,
        });
        let literals = individuals.iter().flat_map(|&a| schema.rules.extensions.literals.of(a));
        ElementValues {
            attributes: &schema.rules.extensions.attributes,
            restrictions: restrictions.collect(),
            literals: literals.map(|(p, value)| (p, Range::one_of([value.clone()]))).collect(),
        }
    }

    fn counts(&self) -> Vec<Count<'_>> {
        let literals = self.literals.iter().map(|(p, range)| Count {
            at_most: false,
            number: 1,
            property: p.0,
            range,
        });
        self.restrictions.iter().copied().chain(literals).collect()
    }

    /// Values that meet all of this, each with how many alike ones it stands for.
    pub fn example(&self, pulse: &mut Pulse) -> Result<Vec<(Attribute, Value, u64)>, Error> {
        let counts = self.counts();
        if counts.is_empty() {
            return Ok(Vec::new());
        }
        match patiently(pulse, |stop| shiq_values::witness(&counts, self.attributes, stop))? {
            Outcome::Satisfiable(fillers) => Ok(fillers
                .into_iter()
                .map(|f| (Attribute(f.property), f.value, f.how_many))
                .collect()),
            Outcome::Unsatisfiable(_) => unreachable!("the label is that of a model"),
        }
    }

    /// The values that the attribute has however all this is met, sorted.
    pub fn forced(&self, attribute: Attribute, pulse: &mut Pulse) -> Result<Vec<Value>, Error> {
        let (mut forced, counts) = (Vec::new(), self.counts());
        let is_stated = |value: &Value| {
            let mut own =
                self.literals.iter().filter(|(p, _)| self.attributes.implies(p.0, attribute.0));
            own.any(|(_, range)| range.as_single() == Some(value))
        };
        for (own, value, how_many) in self.example(pulse)? {
            if !self.attributes.implies(own.0, attribute.0) {
                continue;
            }
            let range = Range::one_of([value.clone()]);
            let lacking = Count { at_most: true, number: 0, property: attribute.0, range: &range };
            let mut can_lack = || {
                let counts = [&counts[..], &[lacking]].concat();
                patiently(pulse, |stop| shiq_values::solve(&counts, self.attributes, stop))
                    .map(|outcome| outcome == Outcome::Satisfiable(()))
            };
            if is_stated(&value) || !can_lack()? {
                // The others that it stands for are forced too, and are too many to list.
                if how_many > 1 {
                    return Err(Error::ValueLimit);
                }
                forced.push(value);
            }
        }
        forced.sort_unstable();
        forced.dedup();
        Ok(forced)
    }
}

/// Runs work of `shiq-values` for as long as the monitor allows.
pub(crate) fn patiently<T>(
    pulse: &mut Pulse,
    work: impl FnOnce(&mut dyn FnMut() -> bool) -> Result<T, Unfinished>,
) -> Result<T, Error> {
    let mut beat = Ok(());
    let outcome = work(&mut || {
        beat = pulse.beat();
        beat.is_err()
    });
    beat.and(outcome.map_err(|unfinished| match unfinished {
        Unfinished::Arithmetic => Error::CountingLimit,
        _ => Error::ValueLimit,
    }))
}
