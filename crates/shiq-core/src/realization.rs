//! The most specific classes of each individual.

use rustc_hash::FxHashMap;

use crate::data::{Data, Goals};
use crate::engine::Engine;
use crate::table::Interner;
use crate::{Concepts, Error, Group, Hierarchy, Individual, Monitor};

/// The most specific classes of every individual.
#[derive(Clone, Debug)]
pub struct Realization {
    types: Vec<u32>,
    sets: Interner<Group>,
}

impl Realization {
    pub(crate) fn new(
        concepts: &Concepts,
        engine: &mut Engine,
        data: &Data,
        hierarchy: &Hierarchy,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let proven = data.entailed(concepts, engine, Goals::Classes, monitor)?;
        let mut sets = Interner::default();
        let mut known = FxHashMap::default();
        let mut is_indirect_for = vec![None; hierarchy.groups().len()];
        let mut types = Vec::with_capacity(data.graph.individuals().len());
        for individual in data.graph.individuals() {
            let (label, representative) =
                (data.label(individual), data.graph.representative(individual));
            types.push(*known.entry((label, proven.ids[representative.index()])).or_insert_with(
                || {
                    let all = engine
                        .saturation
                        .contexts
                        .label(label)
                        .chain(proven.of(representative).iter().copied());
                    let groups =
                        all.filter_map(|concept| hierarchy.group(concepts.as_class(concept)?));
                    let mut groups: Vec<_> = groups.chain([Group::TOP]).collect();
                    for parent in groups.iter().flat_map(|&group| hierarchy.parents(group)) {
                        is_indirect_for[parent.index()] = Some(individual);
                    }
                    groups.retain(|group| is_indirect_for[group.index()] != Some(individual));
                    sets.intern_set(groups)
                },
            ));
        }
        Ok(Realization { types, sets })
    }

    /// The most specific groups that the individual is certainly in, sorted. Never empty: it is
    /// `[Group::TOP]` if there is no other. Individuals with equal types share one slice.
    pub fn direct_types(&self, individual: Individual) -> &[Group] {
        self.sets.get(self.types[individual.index()])
    }
}
