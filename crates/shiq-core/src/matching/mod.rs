//! Matches the program against facts about individuals, semi-naively: each clause is joined once in full, and
//! then only from each new fact.
//!
//! The facts are first the certain ones, which propagation gives. Those that hold in some model come later, and
//! can be taken back. An individual that is merged into another is *retired*: its facts stay, and match nothing.

mod join;
mod labels;
mod literals;
mod relation;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::compile::{Clause, Condition, Predicate, PredicateId, Program, Sort};
use crate::knowledge_base::Assertions;
use crate::monitor::Pulse;
use crate::rule::Argument;
use crate::saturation::{ContextId, Contexts, Schema};
use crate::{AxiomId, Error, Individual, Role};
use join::{Buffers, Join, UNBOUND};
pub(crate) use labels::LabelFacts;
pub(crate) use literals::{Source, ValueNumbers};
pub(crate) use relation::Pair;
use relation::Relation;

/// Work that starts from computed values may take this many steps, and some more for each assertion.
const STEPS: u64 = 4_000_000;
const STEPS_AN_ASSERTION: u64 = 20;

/// What outlasts the facts when the knowledge base is compiled again.
#[derive(Default)]
pub(crate) struct Ledger {
    steps_left: u64,
    /// If they are wanted: each rule that has matched, by its position in the schema, with its variables' values.
    pub firings: Option<Vec<(usize, Vec<Argument>)>>,
}

impl Ledger {
    pub fn new(assertions: &Assertions) -> Self {
        Ledger { steps_left: STEPS + STEPS_AN_ASSERTION * assertions.len() as u64, firings: None }
    }

    /// Rules that compute values without end run out of steps here.
    pub fn charge(&mut self, steps: u64, axiom: AxiomId) -> Result<(), Error> {
        self.steps_left = self.steps_left.saturating_sub(steps);
        if self.steps_left == 0 { Err(Error::RuleLimit { axiom }) } else { Ok(()) }
    }
}

/// The matches of one clause that extend one fact.
#[derive(Default)]
pub(crate) struct Matches {
    pub clause: usize,
    count: usize,
    slots: Vec<u32>,
}

impl Matches {
    pub fn bindings(&self) -> impl Iterator<Item = &[u32]> {
        let width = self.slots.len() / self.count.max(1);
        (0..self.count).map(move |at| &self.slots[at * width..][..width])
    }
}

/// A clause to join from each of some pairs of one condition's relation.
struct Task {
    clause: usize,
    /// None if the clause has no such condition.
    condition: Option<(usize, PredicateId)>,
    pairs: Range<usize>,
}

pub(crate) struct Facts {
    pub program: Arc<Program>,
    pub values: ValueNumbers,
    relations: Vec<Relation>,
    retired: FixedBitSet,
    /// A named member of each anonymous representative that has one.
    names: FxHashMap<u32, u32>,
    /// By clause: its binding with only the constants.
    blanks: Vec<Vec<u32>>,
    by_label: FxHashMap<ContextId, Arc<LabelFacts>>,
    tasks: VecDeque<Task>,
    /// None while all facts are certain. Then the relation of each that is not.
    doubtful: Option<Vec<PredicateId>>,
    buffers: Buffers,
}

impl Facts {
    /// No relations yet.
    pub fn new(program: Arc<Program>, assertions: &Assertions) -> Self {
        let mut values = ValueNumbers::new(assertions);
        let mut number = |sort: &Sort| match sort {
            Sort::Constant(value) => values.number(value, Source::Input),
            _ => UNBOUND,
        };
        let blanks = program
            .clauses
            .iter()
            .map(|clause| clause.sorts.iter().map(&mut number).collect())
            .collect();
        Facts {
            retired: FixedBitSet::with_capacity(program.individuals as usize),
            program,
            values,
            relations: Vec::new(),
            names: FxHashMap::default(),
            blanks,
            by_label: FxHashMap::default(),
            tasks: VecDeque::new(),
            doubtful: None,
            buffers: Buffers::default(),
        }
    }

    /// Starts from these pairs of each predicate.
    pub fn load(&mut self, pairs: Vec<Vec<Pair>>) {
        let predicates = pairs.into_iter().zip(&self.program.predicates);
        self.relations = predicates
            .map(|(pairs, predicate)| Relation::new(&pairs, predicate.is_unary()))
            .collect();
        (0..self.program.clauses.len()).for_each(|clause| self.join_in_full(clause));
    }

    /// From now on facts are doubtful, and any two individuals may be different.
    pub fn admit_doubt(&mut self) {
        self.doubtful = Some(Vec::new());
        for (number, clause) in self.program.clone().clauses.iter().enumerate() {
            if clause.body.iter().any(|condition| matches!(condition, Condition::Different(_))) {
                self.join_in_full(number);
            }
        }
    }

    fn join_in_full(&mut self, clause: usize) {
        let body = self.program.clauses[clause].body.iter().enumerate();
        let facts = body.filter_map(|(at, condition)| match *condition {
            Condition::Fact(id, _) => Some((at, id)),
            _ => None,
        });
        let condition = facts.min_by_key(|&(_, id)| self.relations[id].len());
        let pairs = 0..condition.map_or(1, |(_, id)| self.relations[id].len());
        self.tasks.push_back(Task { clause, condition, pairs });
    }

    pub fn of_label(
        &mut self,
        schema: Schema,
        contexts: &Contexts,
        label: ContextId,
    ) -> Arc<LabelFacts> {
        let mut read = || {
            LabelFacts::new(
                schema,
                &self.program,
                &mut self.values,
                &Vec::from_iter(contexts.label(label)),
            )
        };
        self.by_label.entry(label).or_insert_with(|| read().into()).clone()
    }

    /// Returns whether it is new.
    pub fn add(&mut self, id: PredicateId, pair: Pair) -> bool {
        let at = self.relations[id].len();
        if !self.relations[id].insert(pair, self.doubtful.is_none()) {
            return false;
        }
        self.doubtful.iter_mut().for_each(|added| added.push(id));
        for &(clause, position) in self.program.listeners.row(id) {
            self.tasks.push_back(Task {
                clause,
                condition: Some((position, id)),
                pairs: at..at + 1,
            });
        }
        true
    }

    pub fn add_label(&mut self, individual: u32, label: &LabelFacts) {
        label.certain.iter().for_each(|&id| _ = self.add(id, [individual; 2]));
        label.values.iter().for_each(|&(id, value)| _ = self.add(id, [individual, value]));
    }

    pub fn add_edge(&mut self, from: u32, role: Role, to: u32) {
        for (role, pair) in [(role, [from, to]), (role.inverse(), [to, from])] {
            for at in 0..self.program.of_role(role).len() {
                self.add(self.program.of_role(role)[at], pair);
            }
        }
    }

    pub fn add_value(&mut self, individual: u32, attribute: crate::Attribute, value: u32) {
        for at in 0..self.program.of_attribute(attribute).len() {
            self.add(self.program.of_attribute(attribute)[at], [individual, value]);
        }
    }

    /// Gives `kept` the facts of `gone` whose predicates are wanted.
    pub fn copy(&mut self, gone: u32, kept: u32, is_wanted: impl Fn(Predicate) -> bool) {
        let rename = |id| if id == gone { kept } else { id };
        let mut copies = Vec::new();
        for (id, (relation, &predicate)) in
            self.relations.iter().zip(&self.program.predicates).enumerate()
        {
            let others = |end| relation.row(end, gone).into_iter().flatten().map(|pair| pair[1]);
            match predicate {
                _ if !is_wanted(predicate) => {}
                Predicate::Member(..) | Predicate::Named | Predicate::Is(_) => {
                    copies.extend(relation.contains([gone; 2]).then_some((id, [kept; 2])));
                }
                Predicate::Valued(_) | Predicate::Listed => {
                    copies.extend(others(0).map(|other| (id, [kept, other])))
                }
                Predicate::Edge(_) | Predicate::Path(..) => {
                    let current =
                        |end| others(end).filter(|&other| !self.retired.contains(other as usize));
                    copies.extend(current(0).map(|other| (id, [kept, rename(other)])));
                    copies.extend(current(1).map(|other| (id, [rename(other), kept])));
                }
            }
        }
        copies.into_iter().for_each(|(id, pair)| _ = self.add(id, pair));
    }

    /// Notes that the two are certainly equal, and that `kept` stands for both.
    pub fn retire(&mut self, gone: u32, kept: u32) {
        self.retired.insert(gone as usize);
        let name =
            self.program.is_named(Individual(gone)).then_some(gone).or(self.names.remove(&gone));
        self.names.extend(
            name.filter(|_| !self.program.is_named(Individual(kept))).map(|name| (kept, name)),
        );
    }

    /// Hides an individual that a forest has merged, or shows it again.
    pub fn set_retired(&mut self, individual: u32, is_retired: bool) {
        self.retired.set(individual as usize, is_retired);
    }

    /// How many doubtful facts there are.
    pub fn doubts(&self) -> usize {
        self.doubtful.as_ref().map_or(0, Vec::len)
    }

    /// Takes back all doubtful facts but the first few. No join may be waiting.
    pub fn forget_doubts(&mut self, kept: usize) {
        let added = self.doubtful.iter_mut().flat_map(|added| added.drain(kept..));
        added.for_each(|id| self.relations[id].remove_last());
    }

    pub fn is_certain(&self, id: PredicateId, pair: Pair) -> bool {
        self.relations[id].is_certain(pair)
    }

    /// Whether one list of different individuals has both.
    pub fn surely_differ(&self, [a, b]: Pair) -> bool {
        let Some(listed) = self.program.find(Predicate::Listed).map(|id| &self.relations[id])
        else {
            return false;
        };
        let count = |own| listed.row(0, own).iter().map(|lists| lists.len()).sum::<usize>();
        let (few, many) = if count(a) < count(b) { (a, b) } else { (b, a) };
        a != b
            && listed.row(0, few).into_iter().flatten().any(|pair| listed.contains([many, pair[1]]))
    }

    fn may_differ(&self, pair: Pair) -> bool {
        if self.doubtful.is_some() { pair[0] != pair[1] } else { self.surely_differ(pair) }
    }

    /// Finds some new matches. Returns false if there are none left.
    pub fn next_matches(
        &mut self,
        found: &mut Matches,
        ledger: &mut Ledger,
        pulse: &mut Pulse,
    ) -> Result<bool, Error> {
        while let Some(task) = self.tasks.front_mut() {
            let Some(at) = task.pairs.next() else {
                self.tasks.pop_front();
                continue;
            };
            let (number, condition) = (task.clause, task.condition);
            let mut buffers = std::mem::take(&mut self.buffers);
            buffers.binding.clone_from(&self.blanks[number]);
            (buffers.match_count, buffers.steps) = (0, 0);
            let (clause, seed) = (
                &self.program.clauses[number],
                condition.map(|(own, id)| (own, self.relations[id].get(at))),
            );
            Join { facts: self, clause, buffers: &mut buffers, pulse }.run(seed)?;
            if let (Some((_, id)), Some((_, [_, value]))) = (condition, seed)
                && matches!(self.program.predicates[id], Predicate::Valued(_))
                && self.values.source(value) == Source::Computed
            {
                ledger.charge(buffers.steps, clause.axiom)?;
            }
            for (at, value) in buffers.new_values.drain(..) {
                buffers.matches[at] = self.values.number(&value, Source::Computed);
            }
            (found.clause, found.count) = (number, buffers.match_count);
            std::mem::swap(&mut found.slots, &mut buffers.matches);
            buffers.matches.clear();
            self.buffers = buffers;
            if found.count > 0 {
                self.report(clause, found, ledger);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn report(&self, clause: &Clause, found: &Matches, ledger: &mut Ledger) {
        let (Some(firings), Some((position, variables))) = (&mut ledger.firings, &clause.origin)
        else {
            return;
        };
        for binding in found.bindings() {
            let argument = |&slot: &usize| match clause.sorts[slot] {
                Sort::Individual => Argument::Individual(Individual(
                    *self.names.get(&binding[slot]).unwrap_or(&binding[slot]),
                )),
                _ => Argument::Value(self.values.value(binding[slot]).clone()),
            };
            firings.push((*position, variables.iter().map(argument).collect()));
        }
    }
}
