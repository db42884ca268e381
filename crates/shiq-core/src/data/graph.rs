//! The asserted graph, with the individuals that are certainly equal drawn together.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checked;
use super::propagate::Closed;
use super::unions::Unions;
use crate::compile::Rules;
use crate::knowledge_base::{Assertions, Statement};
use crate::table::{Table, runs};
use crate::{Attribute, Individual, KnowledgeBase, Role};

/// For each representative, its edges in both directions, sorted.
pub(super) type Adjacency = Table<(Role, Individual)>;

#[derive(Clone)]
pub(crate) struct Graph {
    individuals: u32,
    /// Empty if each individual stands for itself.
    representatives: Vec<Individual>,
    /// For each representative, the others that it stands for.
    absorbed: Table<Individual>,
    edges: Adjacency,
    /// `(group, colour)`. A list of different individuals is a group with a colour for each entry, and
    /// a functional attribute is one with a colour for each value. So `≠` takes linear space.
    marks: Table<(u32, u32)>,
}

impl Graph {
    pub(super) fn new(
        knowledge: &KnowledgeBase,
        edges: Adjacency,
        unions: &Unions,
    ) -> Checked<Graph> {
        Graph::with_marks(&marks(knowledge), edges, unions)
    }

    fn with_marks(
        marked: &[(Individual, (u32, u32))],
        edges: Adjacency,
        unions: &Unions,
    ) -> Checked<Graph> {
        let (individuals, representatives) =
            (unions.individuals(), unions.representatives().to_vec());
        let all = (0..).map(Individual).zip(&representatives);
        let absorbed = all.filter(|(own, to)| own != *to).map(|(own, to)| (to.index(), own));
        let absorbed = Table::group(representatives.len(), absorbed);
        let by_representative = marked.iter().map(|&(own, mark)| (unions.find(own).index(), mark));
        let marks = Table::group(individuals as usize, by_representative).into_sets();
        for row in 0..marks.len() {
            if let Some(pair) = marks.row(row).windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let has_mark = |&(own, mark): &(Individual, _), wanted| {
                    mark == wanted && unions.find(own).index() == row
                };
                let bearer = |&wanted| marked.iter().find(|entry| has_mark(entry, wanted));
                return Err(pair.iter().filter_map(bearer).map(|entry| entry.0).collect());
            }
        }
        Ok(Graph { individuals, representatives, absorbed, edges, marks })
    }

    /// Takes in new individuals, each of which stands for itself, and new edges.
    pub(super) fn extend(
        &mut self,
        individuals: u32,
        edges: impl Iterator<Item = (Individual, Role, Individual)>,
    ) {
        self.individuals = individuals;
        let both_ends = edges.flat_map(|(from, role, to)| {
            let (from, to) = (self.representative(from), self.representative(to));
            [(from.index(), (role, to)), (to.index(), (role.inverse(), from))]
        });
        self.edges.insert_all(both_ends.collect());
    }

    pub(super) fn unions(&self) -> Unions {
        let mut unions = Unions::new(self.individuals);
        for own in (0..self.absorbed.len() as u32).map(Individual) {
            self.absorbed.row(own.index()).iter().for_each(|&other| _ = unions.unite(own, other));
        }
        unions
    }

    /// With the edges and the merges of a propagation that started from this graph.
    pub(super) fn grown(mut self, closed: &Closed) -> Checked<Graph> {
        self.extend(self.individuals, closed.new_edges.iter().copied());
        if !closed.merged {
            return Ok(self);
        }
        let (all, unions) = ((0..self.individuals).map(Individual), &closed.unions);
        let edges = all.clone().flat_map(|from| {
            let row = unions.find(from).index();
            self.edges(from).iter().map(move |&(role, to)| (row, (role, unions.find(to))))
        });
        let edges = Table::group(self.individuals as usize, edges).into_sets();
        let marked = all.flat_map(|own| self.marks(own).iter().map(move |&mark| (own, mark)));
        Graph::with_marks(&Vec::from_iter(marked), edges, unions)
    }

    pub(super) fn adjacency(&self) -> &Adjacency {
        &self.edges
    }

    pub fn individuals(&self) -> impl ExactSizeIterator<Item = Individual> + use<> {
        (0..self.individuals).map(Individual)
    }

    pub fn representatives(&self) -> impl Iterator<Item = Individual> {
        self.individuals().filter(|&individual| self.representative(individual) == individual)
    }

    #[inline]
    pub fn representative(&self, individual: Individual) -> Individual {
        self.representatives.get(individual.index()).copied().unwrap_or(individual)
    }

    pub fn members(&self, representative: Individual) -> impl Iterator<Item = Individual> {
        self.absorbed.row(representative.index()).iter().copied().chain([representative])
    }

    #[inline]
    pub fn edges(&self, representative: Individual) -> &[(Role, Individual)] {
        self.edges.row(representative.index())
    }

    /// Two individuals that are joined by edges of disjoint roles, if there are such.
    pub(super) fn disjoint_edges(&self, rules: &Rules) -> Option<Vec<Individual>> {
        self.representatives().filter(|_| rules.features.disjoint_roles).find_map(|from| {
            let limited = runs(self.edges(from)).filter(|run| rules.roles.excludes_any(run.0));
            limited.clone().find_map(|(role, run)| {
                let mut rivals =
                    limited.clone().filter(|other| rules.roles.are_disjoint(role, other.0));
                rivals.find_map(|(other, rival)| {
                    let shared =
                        run.iter().find(|edge| rival.binary_search(&(other, edge.1)).is_ok());
                    shared.map(|edge| vec![from, edge.1])
                })
            })
        })
    }

    pub fn marks(&self, representative: Individual) -> &[(u32, u32)] {
        self.marks.row(representative.index())
    }
}

pub(super) fn adjacency(
    assertions: &Assertions,
    more: &[(Individual, Role, Individual)],
    unions: &Unions,
) -> Adjacency {
    let asserted = assertions.roles.iter().map(|&(from, role, to, _)| (from, role, to));
    let both_ends = asserted.chain(more.iter().copied()).flat_map(|(from, role, to)| {
        let (from, to) = (unions.find(from), unions.find(to));
        [(from.index(), (role, to)), (to.index(), (role.inverse(), from))]
    });
    Table::group(assertions.individuals as usize, both_ends).into_sets()
}

fn marks(knowledge: &KnowledgeBase) -> Vec<(Individual, (u32, u32))> {
    let Assertions { different, values, .. } = &knowledge.assertions;
    let mut marks = Vec::new();
    for (group, (list, _)) in (0..).zip(different) {
        marks.extend((0..).zip(list).map(|(colour, &individual)| (individual, (group, colour))));
    }
    let mut above: FxHashMap<Attribute, Vec<Attribute>> = FxHashMap::default();
    let mut functional = FxHashSet::default();
    for (statement, _) in &knowledge.schema {
        match *statement {
            Statement::AttributeInclusion(sub, sup) => above.entry(sub).or_default().push(sup),
            Statement::FunctionalAttribute(attribute) => _ = functional.insert(attribute),
            _ => {}
        }
    }
    let groups_of = |attribute: Attribute| {
        let (mut seen, mut pending) = (FxHashSet::from_iter([attribute]), vec![attribute]);
        while let Some(sub) = pending.pop() {
            pending.extend(above.get(&sub).into_iter().flatten().filter(|&&sup| seen.insert(sup)));
        }
        seen.intersection(&functional).map(|sup| different.len() as u32 + sup.0).collect::<Vec<_>>()
    };
    let mut groups = FxHashMap::default();
    for &(individual, attribute, value, _) in values {
        let groups = groups.entry(attribute).or_insert_with(|| groups_of(attribute));
        marks.extend(groups.iter().map(|&group| (individual, (group, value))));
    }
    marks
}
