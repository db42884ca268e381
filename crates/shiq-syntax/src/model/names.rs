//! Interned strings in one arena, numbered in order of first appearance.

use std::fmt::Write;
use std::hash::Hasher;
use std::hint::black_box;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

/// No stored name holds a control character, so a name is always safe as a field of a row.
#[derive(Clone, Debug)]
pub struct Names {
    text: String,
    /// Name `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    table: HashTable<Entry>,
}

/// Holds all that a look-up needs but the text, so that one misses the cache less.
#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Lets the table grow without reading the text.
    hash: u32,
    index: u32,
    /// The start, above 16 bits of length; those are 0 if the length does not fit.
    span: u64,
}

fn hash(name: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(name.as_bytes());
    hasher.finish() as u32
}

/// The table takes its tag from the high bits, and its bucket from the low ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    pub fn new() -> Self {
        Names { text: String::new(), bounds: vec![0], table: HashTable::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.find_hashed(name, hash(name))
    }

    #[inline]
    fn find_hashed(&self, name: &str, hash: u32) -> Option<usize> {
        let bytes = |entry: &Entry| match entry.span as u16 {
            0 => self.get(entry.index as usize).as_bytes(),
            length => &self.text.as_bytes()[(entry.span >> 16) as usize..][..length.into()],
        };
        let same = |entry: &Entry| entry.hash == hash && bytes(entry) == name.as_bytes();
        self.table.find(spread(hash), same).map(|entry| entry.index as usize)
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let hash = hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| self.insert(name, hash))
    }

    /// Interns each of `other`'s names in turn, and returns their numbers here.
    ///
    /// A look-up in a large table waits for memory three times. Taking each step for a whole batch
    /// lets those waits overlap.
    pub fn absorb(&mut self, other: &Names) -> Vec<u32> {
        const BATCH: usize = 64;
        let mut numbers = Vec::with_capacity(other.len());
        let mut batch = Vec::with_capacity(BATCH);
        let mut likely = Vec::with_capacity(BATCH);
        for first in (0..other.len()).step_by(BATCH) {
            let names = (first..other.len().min(first + BATCH)).map(|index| other.get(index));
            batch.extend(names.map(|name| (name, hash(name))));
            let candidates = |&(_, hash): &(&str, u32)| self.table.iter_hash(spread(hash));
            for name in &batch {
                black_box(candidates(name));
            }
            likely.extend(batch.iter().filter_map(|name| Some(candidates(name).next()?.span)));
            for span in likely.drain(..) {
                let (start, length) = ((span >> 16) as usize, usize::from(span as u16));
                let text = self.text.as_bytes();
                black_box((text.get(start).copied(), text.get(start + length).copied()));
            }
            numbers.extend(batch.drain(..).map(|(name, hash)| match name {
                "" => self.fresh(),
                _ => self.find_hashed(name, hash).unwrap_or_else(|| self.insert(name, hash)),
            } as u32));
        }
        numbers
    }

    fn insert(&mut self, name: &str, hash: u32) -> usize {
        // Without an early exit the loop is vectorised.
        if name.bytes().fold(false, |found, byte| found | byte.is_ascii_control()) {
            return self.intern(&percent_encode_controls(name));
        }
        let length = u16::try_from(name.len()).unwrap_or(0);
        let span = (self.text.len() as u64) << 16 | u64::from(length);
        self.text.push_str(name);
        let index = self.fresh();
        self.table.insert_unique(
            spread(hash),
            Entry { hash, index: index as u32, span },
            |entry| spread(entry.hash),
        );
        index
    }

    /// A number that no text leads to.
    pub fn fresh(&mut self) -> usize {
        self.bounds.push(self.text.len());
        self.len() - 1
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
