//! Lessons: sets of facts about several nodes that cannot all hold. They last for one test.
//!
//! Nodes come and go as the search backtracks, so a lesson speaks of *names*. A root's name is its
//! individual. A successor's is its parent's name, the `≥` that made it and its place among that one's
//! successors: a Skolem term, which means the same element in every branch.
//!
//! Each lesson watches one of its facts that does not hold. When none is left, that is a clash.

use rustc_hash::FxHashMap;

use super::fact::{Content, FactId, Origin};
use super::forest::Forest;
use super::node::NodeId;
use super::{Step, Stop};
use crate::tuning::Tuning;
use crate::{Concept, Individual, Role};

const LONGEST: usize = 60;
/// When there are this many, all are forgotten.
const MOST: usize = 50_000;

type Name = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term {
    Root(Option<Individual>),
    Successor(Name, Concept, u32),
    /// A successor that arithmetic chose, or a root that the NI-rule made, by the time of its making.
    /// It never comes back.
    Chosen(u64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Literal {
    Concept(Name, Concept),
    Edge(Name, Role, Name),
    Same(Name, Name),
    Different(Name, Name),
}

#[derive(Default)]
pub(super) struct Lessons {
    /// How many more clashes are to pass before learning starts.
    patience: usize,
    names: FxHashMap<Term, Name>,
    /// The names of the forest's first nodes.
    node_names: Vec<Name>,
    /// The forest's first facts, as far as they have been read.
    literals: Vec<Option<Literal>>,
    holding: FxHashMap<Literal, FactId>,
    sets: Vec<Box<[Literal]>>,
    watchers: FxHashMap<Literal, Vec<u32>>,
}

impl Lessons {
    pub fn begin_test(&mut self, tuning: Tuning) {
        if self.is_learning() {
            *self = Lessons::default();
        }
        self.patience = tuning.clashes_before_learning;
    }

    pub fn disable(&mut self) {
        self.patience = usize::MAX;
    }

    pub fn is_learning(&self) -> bool {
        self.patience == 0
    }

    /// Forgets the nodes and facts that the forest has gone back on.
    pub fn rewind(&mut self, forest: &Forest) {
        self.node_names.truncate(forest.nodes().len());
        let kept = self.literals.len().min(forest.fact_count());
        for (fact, literal) in (kept as u32..).zip(self.literals.drain(kept..)) {
            if let Some(literal) = literal.filter(|l| self.holding.get(l) == Some(&FactId(fact))) {
                self.holding.remove(&literal);
            }
        }
    }

    /// Learns that the facts of `cut` cannot all hold. Those that are certain need no mention.
    pub fn learn(&mut self, forest: &Forest, cut: &[FactId]) {
        self.patience = self.patience.saturating_sub(1);
        if !self.is_learning() {
            return;
        }
        self.name_new_nodes(forest);
        let mut pending = cut.to_vec();
        let mut set = Vec::new();
        let mut steps = 0;
        while let Some(fact) = pending.pop() {
            steps += 1;
            match self.literal(forest, fact) {
                _ if steps > 4 * LONGEST || set.len() > LONGEST => return,
                _ if forest.fact(fact).certain => {}
                Some(literal) => set.push((fact, literal)),
                None if forest.fact(fact).origin == Origin::Chosen => return,
                None => pending.extend_from_slice(forest.reasons(fact)),
            }
        }
        // The newest fact is about to be undone, so it is the one to watch.
        set.sort_unstable_by_key(|&(fact, _)| std::cmp::Reverse(fact));
        set.dedup();
        if self.sets.len() == MOST {
            (self.sets, self.watchers) = Default::default();
        }
        if let Some(&(_, newest)) = set.first() {
            self.watchers.entry(newest).or_default().push(self.sets.len() as u32);
            self.sets.push(set.into_iter().map(|(_, literal)| literal).collect());
        }
    }

    fn name_new_nodes(&mut self, forest: &Forest) {
        for node in (self.node_names.len() as u32..forest.nodes().len() as u32).map(NodeId) {
            let term = match forest[node].birth {
                None => match forest[node].promotion {
                    Some((_, time)) => Term::Chosen(time),
                    None => Term::Root(forest[node].individual),
                },
                Some(birth) => match birth.cause {
                    Some((at_least, place)) => {
                        Term::Successor(self.name(birth.parent), at_least, place)
                    }
                    None => Term::Chosen(birth.time),
                },
            };
            let next = self.names.len() as Name;
            self.node_names.push(*self.names.entry(term).or_insert(next));
        }
    }

    fn name(&self, node: NodeId) -> Name {
        self.node_names[node.0 as usize]
    }

    fn literal(&self, forest: &Forest, fact: FactId) -> Option<Literal> {
        let node = forest.fact(fact).node;
        let ordered =
            |other| (self.name(node).min(self.name(other)), self.name(node).max(self.name(other)));
        Some(match forest.fact(fact).content {
            Content::Concept(concept) => Literal::Concept(self.name(node), concept),
            Content::Edge(role, to) if role.is_inverse() => {
                Literal::Edge(self.name(to), role.inverse(), self.name(node))
            }
            Content::Edge(role, to) => Literal::Edge(self.name(node), role, self.name(to)),
            Content::MergedInto(other) => Literal::Same(ordered(other).0, ordered(other).1),
            Content::Different(other) => Literal::Different(ordered(other).0, ordered(other).1),
            Content::NoEdge(..) | Content::Relies(..) | Content::Prohibition | Content::Other => {
                return None;
            }
        })
    }

    /// Moves the watches off a literal that has come to hold. Returns a lesson that holds whole.
    fn rewatch(&mut self, literal: Literal) -> Option<&[Literal]> {
        let mut watching = self.watchers.remove(&literal)?;
        while let Some(&id) = watching.last() {
            let set = &self.sets[id as usize];
            let Some(&other) = set.iter().find(|other| !self.holding.contains_key(other)) else {
                self.watchers.insert(literal, watching);
                return Some(set);
            };
            self.watchers.entry(other).or_default().extend(watching.pop());
        }
        None
    }

    /// Reads the new facts, and clashes if they complete a lesson.
    pub fn recall(&mut self, forest: &Forest) -> Step {
        if !self.is_learning() {
            return Ok(());
        }
        self.name_new_nodes(forest);
        for fact in (self.literals.len() as u32..forest.fact_count() as u32).map(FactId) {
            let literal = self.literal(forest, fact);
            self.literals.push(literal);
            let Some(literal) = literal else { continue };
            self.holding.entry(literal).or_insert(fact);
            if let Some(set) = self.rewatch(literal).map(<[_]>::to_vec) {
                // The lesson left out what is certain in this test, for which the data stands.
                let facts = set.iter().map(|literal| self.holding[literal]);
                return Err(Stop::Clash(facts.chain([FactId::DATA]).collect()));
            }
        }
        Ok(())
    }
}
