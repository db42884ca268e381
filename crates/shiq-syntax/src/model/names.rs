//! Interned strings in one arena, numbered in order of first appearance.

use std::fmt::Write;
use std::hash::Hasher;
use std::hint::black_box;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::texts::Texts;

/// No stored name holds a control character, so a name is always safe as a field of a row.
#[derive(Clone, Debug)]
pub struct Names {
    texts: Texts,
    table: HashTable<u32>,
}

/// A table with room for fewer names than this grows fourfold, as growing reads them all again.
const SMALL: usize = 1 << 17;

#[inline]
fn hash(name: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(name);
    hasher.finish()
}

impl Names {
    pub fn new() -> Self {
        Names { texts: Texts::default(), table: HashTable::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.texts.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        self.texts.get(index)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.find_hashed(name, hash(name.as_bytes()))
    }

    #[inline]
    fn find_hashed(&self, name: &str, hash: u64) -> Option<usize> {
        let same = |&index: &u32| self.texts.bytes(index as usize) == name.as_bytes();
        self.table.find(hash, same).map(|&index| index as usize)
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let hash = hash(name.as_bytes());
        self.find_hashed(name, hash).unwrap_or_else(|| self.insert(name, hash))
    }

    /// Interns each of `other`'s names in turn, and returns their numbers here.
    ///
    /// A look-up in a large table waits for memory four times. Taking each step for a whole batch
    /// lets those waits overlap.
    pub fn absorb(&mut self, other: &Names) -> Vec<u32> {
        const BATCH: usize = 64;
        let mut numbers = Vec::with_capacity(other.len());
        let mut batch = Vec::with_capacity(BATCH);
        let mut likely = Vec::with_capacity(BATCH);
        for first in (0..other.len()).step_by(BATCH) {
            let names = (first..other.len().min(first + BATCH)).map(|index| other.get(index));
            batch.extend(names.map(|name| (name, hash(name.as_bytes()))));
            let candidates = |&(_, hash): &(&str, u64)| self.table.iter_hash(hash);
            for name in &batch {
                black_box(candidates(name));
            }
            likely.extend(batch.iter().filter_map(|name| candidates(name).next().copied()));
            for &index in &likely {
                black_box(self.texts.bytes(index as usize));
            }
            for text in likely.drain(..).map(|index| self.texts.bytes(index as usize)) {
                black_box((text.first().copied(), text.last().copied()));
            }
            numbers.extend(batch.drain(..).map(|(name, hash)| match name {
                "" => self.fresh(),
                _ => self.find_hashed(name, hash).unwrap_or_else(|| self.insert(name, hash)),
            } as u32));
        }
        numbers
    }

    fn insert(&mut self, name: &str, hash: u64) -> usize {
        // Without an early exit the loop is vectorised.
        if name.bytes().fold(false, |found, byte| found | byte.is_ascii_control()) {
            return self.intern(&percent_encode_controls(name));
        }
        if self.table.len() == self.table.capacity() {
            self.grow();
        }
        let index = self.texts.push(name);
        self.enter(index, hash);
        index
    }

    #[inline]
    fn enter(&mut self, index: usize, hashed: u64) {
        let rehash = |&index: &u32| hash(self.texts.bytes(index as usize));
        self.table.insert_unique(hashed, index as u32, rehash);
    }

    /// The table would read the names in its own order, and wait for each. This sweeps the arena.
    #[cold]
    fn grow(&mut self) {
        const BATCH: usize = 256;
        let (count, empty) = (self.table.len(), self.find(""));
        self.table = HashTable::with_capacity(count.max(64) * if count < SMALL { 4 } else { 2 });
        let mut batch = Vec::with_capacity(BATCH);
        for first in (0..self.len()).step_by(BATCH) {
            let names = (first..self.len().min(first + BATCH)).map(|at| (at, self.texts.bytes(at)));
            let names = names.filter(|&(at, name)| !name.is_empty() || Some(at) == empty);
            batch.extend(names.map(|(at, name)| (at, hash(name))));
            for &(_, hash) in &batch {
                black_box(self.table.iter_hash(hash));
            }
            batch.drain(..).for_each(|(at, hash)| self.enter(at, hash));
        }
    }

    /// A number that no text leads to.
    pub fn fresh(&mut self) -> usize {
        self.texts.push("")
    }
}

fn percent_encode_controls(name: &str) -> String {
    let mut encoded = String::new();
    for c in name.chars() {
        if c.is_ascii_control() {
            let _ = write!(encoded, "%{:02X}", c as u32);
        } else {
            encoded.push(c);
        }
    }
    encoded
}
