//! The axioms that can bear on a focus, nearest first.
//!
//! Assertions are reached breadth first over the asserted graph, and schema statements as they stop
//! being local. The two take turns, so that neither a large schema nor large data buries the other.
//! Unconnected parts of the data come last, and only if nominals, keys or rules let them matter. By its end the
//! sequence has listed every axiom of every justification.

use std::collections::VecDeque;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::Problem;
use super::index::Entry;
use super::locality::Module;
use crate::{AxiomId, Individual};

/// How many assertions a hub contributes before others have their turn, at first.
const FIRST_HELPING: usize = 16;

enum Visit {
    First(Individual),
    /// A hub's assertions, and how many of them have been queued.
    Again(Vec<Entry>, usize),
}

pub(super) struct Relevance<'a> {
    problem: Problem<'a>,
    module: Module<'a>,
    /// The axioms that were listed or are excluded.
    passed: FxHashSet<AxiomId>,
    reached: Vec<bool>,
    schema: VecDeque<Entry>,
    data: VecDeque<Entry>,
    visits: VecDeque<Visit>,
    /// The individuals to go on from when all that is connected has been listed.
    elsewhere: Range<u32>,
    schema_is_next: bool,
}

impl<'a> Relevance<'a> {
    pub fn new(problem: Problem<'a>, excluded: &[AxiomId]) -> Self {
        let Problem { knowledge, index, focus } = problem;
        let individuals = knowledge.assertions.individuals;
        let mut relevance = Relevance {
            problem,
            module: Module::new(knowledge, &index.circuit),
            passed: excluded.iter().copied().collect(),
            reached: vec![false; individuals as usize],
            schema: VecDeque::new(),
            data: VecDeque::new(),
            visits: VecDeque::new(),
            elsewhere: 0..if focus.anywhere || index.is_entangled { individuals } else { 0 },
            schema_is_next: false,
        };
        relevance.module.admit_concepts(&[focus.concept()]);
        let nominals = std::mem::take(&mut relevance.module.nominals);
        focus.individuals().chain(nominals).for_each(|a| relevance.reach(a));
        relevance
    }

    fn reach(&mut self, a: Individual) {
        if !std::mem::replace(&mut self.reached[a.index()], true) {
            self.visits.push_back(Visit::First(a));
        }
    }

    fn next_in_schema(&mut self) -> Option<Entry> {
        self.schema.extend(self.module.woken.drain(..));
        self.schema.pop_front()
    }

    fn next_in_data(&mut self) -> Option<Entry> {
        while self.data.is_empty() {
            match self.visits.pop_front() {
                Some(Visit::First(a)) => match self.problem.index.about(a) {
                    few if few.len() <= FIRST_HELPING => self.data.extend(few),
                    _ => self.visits.push_front(Visit::Again(unusual_first(self.problem, a), 0)),
                },
                Some(Visit::Again(entries, queued)) => {
                    let end = entries.len().min(2 * queued + FIRST_HELPING);
                    self.data.extend(&entries[queued..end]);
                    if end < entries.len() {
                        self.visits.push_back(Visit::Again(entries, end));
                    }
                }
                None => {
                    let a = self.elsewhere.next()?;
                    self.reach(Individual(a));
                }
            }
        }
        self.data.pop_front()
    }
}

impl Iterator for Relevance<'_> {
    type Item = AxiomId;

    fn next(&mut self) -> Option<AxiomId> {
        let Problem { knowledge, index, .. } = self.problem;
        self.schema_is_next = !self.schema_is_next;
        loop {
            let entry = if self.schema_is_next {
                self.next_in_schema().or_else(|| self.next_in_data())
            } else {
                self.next_in_data().or_else(|| self.next_in_schema())
            };
            let axiom = entry?.axiom(knowledge);
            if !self.passed.insert(axiom) {
                continue;
            }
            for entry in index.statements(axiom) {
                self.module.admit(entry);
                std::mem::take(&mut self.module.nominals).into_iter().for_each(|a| self.reach(a));
                // Only individuals that are connected in some other way could be forced to be one.
                if !matches!(entry, Entry::Different(_)) {
                    entry.individuals(knowledge).for_each(|a| self.reach(a));
                }
            }
            return Some(axiom);
        }
    }
}

/// A hub's assertions, with one of each kind before the second of any. Most of a hub's neighbours
/// look alike, and a justification seldom needs many that do.
fn unusual_first(problem: Problem, hub: Individual) -> Vec<Entry> {
    /// How many of a neighbour's own assertions decide what it looks like.
    const GLANCE: usize = 6;
    let Problem { knowledge, index, .. } = problem;
    let data = &knowledge.assertions;
    let describe = |entry: Entry, from: Individual, kind: &mut FxHasher| {
        std::mem::discriminant(&entry).hash(kind);
        match entry {
            Entry::Member(at) => data.concepts[at as usize].1.hash(kind),
            Entry::Edge(at) => {
                let (subject, role, ..) = data.roles[at as usize];
                (role, subject == from).hash(kind);
            }
            Entry::Value(at) => data.values[at as usize].1.hash(kind),
            Entry::Literal(at) => data.literals[at as usize].1.hash(kind),
            Entry::Schema(_) | Entry::Same(_) | Entry::Different(_) => {}
        }
    };
    let mut seen = FxHashMap::<u64, u32>::default();
    let mut rank = |entry: Entry| {
        let mut kind = FxHasher::default();
        describe(entry, hub, &mut kind);
        let mut count = |kind: &FxHasher| {
            *seen.entry(kind.finish()).and_modify(|count| *count += 1).or_default()
        };
        let by_itself = count(&kind);
        let Entry::Edge(at) = entry else { return (by_itself, by_itself) };
        let (a, _, b, _) = data.roles[at as usize];
        let neighbour = if a == hub { b } else { a };
        index.about(neighbour).iter().take(GLANCE).for_each(|&e| describe(e, neighbour, &mut kind));
        (count(&kind), by_itself)
    };
    let mut ranked: Vec<_> = index.about(hub).iter().map(|&entry| (rank(entry), entry)).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, entry)| entry).collect()
}
