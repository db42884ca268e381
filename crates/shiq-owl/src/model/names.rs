//! Interned strings in one arena, numbered in order of first appearance.

use std::fmt::Write;
use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

/// No stored name holds a control character, so a name is always safe as a field of a row.
#[derive(Clone, Debug)]
pub struct Names {
    text: String,
    /// Name `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// A name's hash and number. Keeping the hash lets the table grow without reading the text.
    table: HashTable<(u32, u32)>,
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
        let bytes = |i: usize| &self.text.as_bytes()[self.bounds[i]..self.bounds[i + 1]];
        let same = |&(other, i): &(u32, u32)| other == hash && bytes(i as usize) == name.as_bytes();
        self.table.find(spread(hash), same).map(|&(_, index)| index as usize)
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let hash = hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| self.insert(name, hash))
    }

    fn insert(&mut self, name: &str, hash: u32) -> usize {
        // Without an early exit the loop is vectorised.
        if name.bytes().fold(false, |found, byte| found | byte.is_ascii_control()) {
            return self.intern(&percent_encode_controls(name));
        }
        self.text.push_str(name);
        let index = self.fresh();
        self.table.insert_unique(spread(hash), (hash, index as u32), |&(hash, _)| spread(hash));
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
