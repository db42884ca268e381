//! Learned nogoods: sets of concepts that no element has together. They hold at every node and in
//! every test, since they follow from the schema alone.
//!
//! Each is watched on its first two concepts, as in a SAT solver. The nodes share the watches, so a
//! node can miss a propagation after another has moved one. That only costs time.

use rustc_hash::FxHashSet;

use super::forest::Forest;
use super::node::NodeId;
use crate::Concept;
use crate::tuning::Tuning;

pub(super) const LONGEST: usize = 40;
/// When there are this many, the longer half is forgotten.
const MOST: usize = 20_000;

#[derive(Default)]
pub(super) struct Nogoods {
    sets: Vec<Box<[Concept]>>,
    /// By concept: the sets that watch it.
    watchers: Vec<Vec<u32>>,
    impossible: Vec<bool>,
    fingerprints: FxHashSet<u64>,
    /// The concepts whose watchers have grown long in this test.
    crowded: Vec<Concept>,
    /// See [`Tuning::inherited_nogoods`].
    most_inherited: usize,
}

impl Nogoods {
    pub fn begin_test(&mut self, tuning: Tuning) {
        self.most_inherited = tuning.inherited_nogoods;
        for concept in self.crowded.drain(..) {
            let watchers = &mut self.watchers[concept.slot()];
            if watchers.len() >= self.most_inherited {
                watchers.sort_unstable();
                for id in watchers.drain(..watchers.len() - self.most_inherited / 2) {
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
            if watchers.len() >= self.most_inherited && self.crowded.last() != Some(&concept) {
                self.crowded.push(concept);
            }
        }
        self.sets.push(set);
    }

    #[inline]
    pub fn may_mention(&self, concept: Concept) -> bool {
        concept.slot() < self.watchers.len()
    }

    #[inline]
    pub fn is_impossible(&self, concept: Concept) -> bool {
        self.impossible.get(concept.slot()) == Some(&true)
    }

    /// Moves watches off `concept`, which now holds at `node`, starting at position `from`. Stops at
    /// the first set whose concepts all hold but perhaps one, and returns that position and set.
    pub fn next_unit(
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
