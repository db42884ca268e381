//! The hierarchy with its classes in the order of their IRIs.

use std::hint::black_box;
use std::io;

use shiq_core::{Class, Group, Hierarchy};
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

    /// No class stands for `owl:Thing`, here and in [`Self::classes_by_rank`].
    pub fn rank(&self, class: Option<Class>) -> Rank {
        class.map_or(self.thing, |class| self.ranks[class.index()])
    }

    pub fn classes_by_rank(&self) -> Vec<Option<Class>> {
        let mut classes = vec![None; self.classes.len()];
        for (class, _) in self.ontology.classes() {
            classes[self.ranks[class.index()] as usize] = Some(class);
        }
        classes
    }

    fn ranks_in(&self, group: Group) -> impl Iterator<Item = Rank> {
        let named = self.hierarchy.members(group).iter().map(|class| self.ranks[class.index()]);
        named.chain((group == Group::TOP).then_some(self.thing))
    }

    /// The members of the groups, sorted. `buffer` saves an allocation for each call.
    pub fn members<'b>(&self, groups: &[Group], buffer: &'b mut Vec<Rank>) -> &'b [Rank] {
        buffer.clear();
        groups.iter().for_each(|&group| buffer.extend(self.ranks_in(group)));
        buffer.sort_unstable();
        buffer
    }

    /// The IRIs of the groups' members, sorted.
    pub fn iris(&self, groups: &[Group]) -> Vec<&'a str> {
        self.members(groups, &mut Vec::new()).iter().map(|&rank| self.iri(rank)).collect()
    }

    /// Visits the IRIs of each class and each of its direct superclasses, in order.
    ///
    /// Each step is taken for a batch of classes at once, so that its waits for memory overlap.
    pub fn for_each_subclass(
        &self,
        mut visit: impl FnMut(&str, &str) -> io::Result<()>,
    ) -> io::Result<()> {
        const BATCH: usize = 64;
        let (mut groups, mut ranks, mut iris) = (Vec::new(), Vec::new(), Vec::new());
        for batch in self.classes.chunks(BATCH) {
            for (at, &(group, _)) in batch.iter().enumerate() {
                let parents = group.map_or(&[][..], |group| self.hierarchy.parents(group));
                groups.extend(parents.iter().map(|&parent| (at, parent)));
            }
            for &(_, group) in &groups {
                black_box(self.hierarchy.members(group).first().copied());
            }
            for (at, group) in groups.drain(..) {
                ranks.extend(self.ranks_in(group).map(|rank| (at, rank)));
            }
            ranks.sort_unstable();
            iris.extend(ranks.drain(..).map(|(at, rank)| [batch[at].1, self.iri(rank)]));
            for iri in iris.as_flattened() {
                black_box((iri.bytes().next(), iri.bytes().next_back()));
            }
            iris.drain(..).try_for_each(|[iri, parent]| visit(iri, parent))?;
        }
        Ok(())
    }

    pub fn satisfiable(&self) -> impl Iterator<Item = (Group, &'a str)> {
        self.classes.iter().filter_map(|&(group, iri)| Some((group?, iri)))
    }

    pub fn unsatisfiable(&self) -> impl Iterator<Item = &'a str> {
        self.classes.iter().filter(|(group, _)| group.is_none()).map(|&(_, iri)| iri)
    }
}
