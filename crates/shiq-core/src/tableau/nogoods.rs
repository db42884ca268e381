//! Learned nogoods: sets of concepts that no element has together. They hold at every node and in
//! every test, since they follow from the schema alone.
//!
//! Each is watched on its first two concepts, as in a SAT solver. The nodes share the watches, so a
//! node can miss a propagation after another has moved one. That only costs time.

use rustc_hash::FxHashSet;

use super::expansion::Reasons;
use super::fact::FactId;
use super::forest::Forest;
use super::node::NodeId;
use super::{Step, Stop, Tableau};
use crate::Concept;

pub(super) const LONGEST: usize = 40;
/// When there are this many, the longer half is forgotten.
const MOST: usize = 20_000;
/// When this many nogoods of earlier tests watch one concept, the older half stop. A common class
/// would otherwise bring every test what was learned about all the others.
const MOST_INHERITED: usize = if cfg!(feature = "test-hooks") { 4 } else { 128 };

#[derive(Default)]
pub(super) struct Nogoods {
    sets: Vec<Box<[Concept]>>,
    /// By concept: the sets that watch it.
    watchers: Vec<Vec<u32>>,
    impossible: Vec<bool>,
    fingerprints: FxHashSet<u64>,
    /// The concepts whose watchers have grown long in this test.
    crowded: Vec<Concept>,
}

impl Nogoods {
    pub fn begin_test(&mut self) {
        for concept in self.crowded.drain(..) {
            let watchers = &mut self.watchers[concept.slot()];
            if watchers.len() >= MOST_INHERITED {
                watchers.sort_unstable();
                for id in watchers.drain(..watchers.len() - MOST_INHERITED / 2) {
                    let set = self.sets[id as usize].iter().copied();
                    self.fingerprints.remove(&Concept::hash_set(set));
                }
            }
        }
    }

    /// Returns whether the nogood is new.
    pub fn learn(&mut self, concepts: Vec<Concept>) -> bool {
        if !self.fingerprints.insert(Concept::hash_set(concepts.iter().copied())) {
            return false;
        }
        let slots = concepts.iter().map(|c| c.slot() + 1).fold(self.watchers.len(), usize::max);
        self.watchers.resize_with(slots, Vec::new);
        self.impossible.resize(slots, false);
        if let [only] = concepts[..] {
            self.impossible[only.slot()] = true;
            return true;
        }
        if self.sets.len() == MOST {
            let mut sets = std::mem::take(&mut self.sets);
            sets.reverse();
            sets.sort_by_key(|set| set.len());
            self.watchers.iter_mut().for_each(Vec::clear);
            self.fingerprints.clear();
            sets.into_iter().take(MOST / 2).for_each(|set| self.watch(set));
        }
        self.watch(concepts.into());
        true
    }

    fn watch(&mut self, set: Box<[Concept]>) {
        for &concept in &set[..2] {
            let watchers = &mut self.watchers[concept.slot()];
            watchers.push(self.sets.len() as u32);
            if watchers.len() >= MOST_INHERITED && self.crowded.last() != Some(&concept) {
                self.crowded.push(concept);
            }
        }
        self.sets.push(set);
    }

    #[inline]
    pub fn is_impossible(&self, concept: Concept) -> bool {
        self.impossible.get(concept.slot()) == Some(&true)
    }

    /// Moves watches off `concept`, which now holds at `node`, starting at position `from`. Stops at
    /// the first set whose concepts all hold but perhaps one, and returns that position and set.
    fn next_unit(
        &mut self,
        forest: &Forest,
        node: NodeId,
        concept: Concept,
        mut from: usize,
    ) -> Option<(usize, &[Concept])> {
        while let Some(&id) = self.watchers[concept.slot()].get(from) {
            let set = &mut self.sets[id as usize];
            if set[0] == concept {
                set.swap(0, 1);
            }
            if forest.known(node, !set[0]).is_some() {
                from += 1;
            } else if let Some(at) =
                (2..set.len()).find(|&at| forest.known(node, set[at]).is_none())
            {
                set.swap(1, at);
                self.watchers[set[1].slot()].push(id);
                self.watchers[concept.slot()].swap_remove(from);
            } else {
                return Some((from, &self.sets[id as usize]));
            }
        }
        None
    }
}

impl Tableau<'_> {
    /// Rules out the last concept of each nogood that a new fact all but completes.
    #[inline]
    pub(super) fn apply_nogoods(&mut self, node: NodeId, concept: Concept, fact: FactId) -> Step {
        if concept.slot() >= self.work.nogoods.watchers.len() {
            return Ok(());
        }
        if self.work.nogoods.is_impossible(concept) {
            return Err(Stop::Clash(vec![fact]));
        }
        let mut from = 0;
        while let Some((at, set)) =
            self.work.nogoods.next_unit(&self.work.forest, node, concept, from)
        {
            let forest = &self.work.forest;
            let reasons: Reasons = set[1..].iter().filter_map(|&c| forest.known(node, c)).collect();
            let last = set[0];
            self.add_passive(node, !last, &reasons)?;
            self.narrow_disjunctions(node, !last)?;
            from = at + 1;
        }
        Ok(())
    }
}
