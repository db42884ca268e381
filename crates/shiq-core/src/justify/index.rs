//! The statements of a knowledge base, by axiom and by individual.

use super::locality::Circuit;
use crate::concept::Shape;
use crate::table::Table;
use crate::{AxiomId, Individual, KnowledgeBase};

/// A statement, as a position in one of the knowledge base's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    Schema(u32),
    Member(u32),
    Edge(u32),
    Value(u32),
    Literal(u32),
    Same(u32),
    Different(u32),
}

impl Entry {
    pub fn axiom(self, knowledge: &KnowledgeBase) -> AxiomId {
        let data = &knowledge.assertions;
        match self {
            Entry::Schema(at) => knowledge.schema[at as usize].1,
            Entry::Member(at) => data.concepts[at as usize].2,
            Entry::Edge(at) => data.roles[at as usize].3,
            Entry::Value(at) => data.values[at as usize].3,
            Entry::Literal(at) => data.literals[at as usize].3,
            Entry::Same(at) => data.same[at as usize].1,
            Entry::Different(at) => data.different[at as usize].1,
        }
    }

    /// The individuals that the statement is about, with repeats.
    pub fn individuals(
        self,
        knowledge: &KnowledgeBase,
    ) -> impl DoubleEndedIterator<Item = Individual> + Clone {
        let data = &knowledge.assertions;
        let (ends, list): (_, &[Individual]) = match self {
            Entry::Schema(_) => ([None, None], &[]),
            Entry::Member(at) => ([Some(data.concepts[at as usize].0), None], &[]),
            Entry::Edge(at) => {
                let (a, _, b, _) = data.roles[at as usize];
                ([Some(a), Some(b)], &[])
            }
            Entry::Value(at) => ([Some(data.values[at as usize].0), None], &[]),
            Entry::Literal(at) => ([Some(data.literals[at as usize].0), None], &[]),
            Entry::Same(at) => ([None, None], &data.same[at as usize].0),
            Entry::Different(at) => ([None, None], &data.different[at as usize].0),
        };
        ends.into_iter().flatten().chain(list.iter().copied())
    }
}

/// Built in about linear time, and good for any number of claims.
pub(crate) struct Index {
    by_axiom: Vec<(AxiomId, Entry)>,
    by_individual: Table<Entry>,
    pub(super) circuit: Circuit,
    /// See [`has_distant_effects`].
    pub(super) is_entangled: bool,
}

impl Index {
    pub(super) fn new(knowledge: &KnowledgeBase) -> Self {
        let data = &knowledge.assertions;
        let entries = (0..knowledge.schema.len() as u32)
            .map(Entry::Schema)
            .chain((0..data.concepts.len() as u32).map(Entry::Member))
            .chain((0..data.roles.len() as u32).map(Entry::Edge))
            .chain((0..data.values.len() as u32).map(Entry::Value))
            .chain((0..data.literals.len() as u32).map(Entry::Literal))
            .chain((0..data.same.len() as u32).map(Entry::Same))
            .chain((0..data.different.len() as u32).map(Entry::Different));
        let mut by_axiom: Vec<_> = entries.clone().map(|e| (e.axiom(knowledge), e)).collect();
        // Each list is mostly in order already, and the stable sort merges such runs.
        by_axiom.sort_by_key(|&(axiom, _)| axiom);
        let mentions = entries.flat_map(|e| e.individuals(knowledge).map(move |a| (a.index(), e)));
        let by_individual = Table::group(data.individuals as usize, mentions);
        Index {
            by_axiom,
            by_individual,
            circuit: Circuit::new(knowledge),
            is_entangled: has_distant_effects(knowledge),
        }
    }

    pub(super) fn statement_count(&self) -> usize {
        self.by_axiom.len()
    }

    /// Every axiom, in order, once for each of its statements.
    pub(super) fn axioms(&self) -> impl DoubleEndedIterator<Item = AxiomId> {
        self.by_axiom.iter().map(|&(axiom, _)| axiom)
    }

    pub(super) fn statements(&self, axiom: AxiomId) -> impl Iterator<Item = Entry> + Clone {
        let rest = &self.by_axiom[self.by_axiom.partition_point(|&(other, _)| other < axiom)..];
        rest.iter().take_while(move |&&(other, _)| other == axiom).map(|&(_, entry)| entry)
    }

    /// The assertions about an individual, its concepts first.
    pub(super) fn about(&self, a: Individual) -> &[Entry] {
        self.by_individual.row(a.index())
    }
}

/// Whether individuals can affect each other, or classes, with no assertion to connect them.
fn has_distant_effects(knowledge: &KnowledgeBase) -> bool {
    let concepts = &knowledge.concepts;
    concepts
        .extensions()
        .into_iter()
        .any(|concept| matches!(concepts.shape(concept), Shape::Nominal(_)))
        || knowledge.rules().next().is_some()
}
