//! The hierarchy with its classes in the order of their IRIs.

use shiq_core::{Group, Hierarchy};
use shiq_owl::Ontology;

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

/// A class's position in the order of IRIs. Sorting these is sorting the IRIs.
pub type Rank = u32;

pub struct Taxonomy<'a> {
    pub ontology: &'a Ontology,
    pub hierarchy: &'a Hierarchy,
    /// By rank, `owl:Thing` included: each class's group, unless it is unsatisfiable, and its IRI.
    pub classes: Vec<(Option<Group>, &'a str)>,
    /// By class.
    ranks: Vec<Rank>,
    thing: Rank,
}

impl<'a> Taxonomy<'a> {
    pub fn new(ontology: &'a Ontology, hierarchy: &'a Hierarchy) -> Self {
        let named = ontology.classes().map(|(class, iri)| (Some(class), iri));
        let mut sorted: Vec<_> = named.chain([(None, THING)]).collect();
        super::sort_by_iri(&mut sorted);
        let (mut ranks, mut thing) = (vec![0; sorted.len() - 1], 0);
        for (rank, (class, _)) in sorted.iter().enumerate() {
            *class.map_or(&mut thing, |class| &mut ranks[class.index()]) = rank as Rank;
        }
        let grouped = sorted
            .into_iter()
            .map(|(class, iri)| (class.map_or(Some(Group::TOP), |c| hierarchy.group(c)), iri));
        Taxonomy { ontology, hierarchy, classes: grouped.collect(), ranks, thing }
    }

    pub fn iri(&self, rank: Rank) -> &'a str {
        self.classes[rank as usize].1
    }

    /// The members of the groups, sorted. `buffer` saves an allocation for each call.
    pub fn members<'b>(&self, groups: &[Group], buffer: &'b mut Vec<Rank>) -> &'b [Rank] {
        buffer.clear();
        for &group in groups {
            buffer.extend(
                self.hierarchy.members(group).iter().map(|class| self.ranks[class.index()]),
            );
            buffer.extend((group == Group::TOP).then_some(self.thing));
        }
        buffer.sort_unstable();
        buffer
    }

    /// The IRIs of the groups' members, sorted.
    pub fn iris(&self, groups: &[Group]) -> Vec<&'a str> {
        self.members(groups, &mut Vec::new()).iter().map(|&rank| self.iri(rank)).collect()
    }

    pub fn satisfiable(&self) -> impl Iterator<Item = (Group, &'a str)> {
        self.classes.iter().filter_map(|&(group, iri)| Some((group?, iri)))
    }

    pub fn unsatisfiable(&self) -> impl Iterator<Item = &'a str> {
        self.classes.iter().filter(|(group, _)| group.is_none()).map(|&(_, iri)| iri)
    }
}
