//! What each blank node was read as.

use super::Flaw;
use crate::model::{Sort, Term};

/// An expression with its height, or why a node is none.
pub type Reading = Result<(Term, usize), Flaw>;

/// Indexed by name and not hashed, since a file's blank nodes are mostly read in their order.
pub struct Readings {
    /// By name: the position of its latest entry.
    latest: Vec<Option<u32>>,
    entries: Vec<Entry>,
}

struct Entry {
    sort: Sort,
    /// Nothing while the node is being read.
    reading: Option<Reading>,
    /// The entry for the same node as another sort.
    earlier: Option<u32>,
}

impl Readings {
    pub fn new(names: usize) -> Self {
        Readings { latest: vec![None; names], entries: Vec::new() }
    }

    /// The reading of a node that was begun, if it has been finished.
    pub fn get(&self, node: Term, sort: Sort) -> Option<&Option<Reading>> {
        let entry = |at: Option<u32>| Some(&self.entries[at? as usize]);
        let mut all = std::iter::successors(entry(self.latest[node.index()]), |e| entry(e.earlier));
        all.find(|entry| entry.sort == sort).map(|entry| &entry.reading)
    }

    /// Returns the position to pass to [`Self::finish`].
    pub fn begin(&mut self, node: Term, sort: Sort) -> usize {
        let earlier = self.latest[node.index()].replace(self.entries.len() as u32);
        self.entries.push(Entry { sort, reading: None, earlier });
        self.entries.len() - 1
    }

    pub fn finish(&mut self, position: usize, reading: Reading) {
        self.entries[position].reading = Some(reading);
    }
}
