//! A set of pairs that can be looked up by either end.
//!
//! Those that are known at the start lie sorted in one array for each end. Later ones are hashed, and can be
//! taken back, last first.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::table::Table;

pub(crate) type Pair = [u32; 2];

/// Sorted pairs, in about as many buckets as there are pairs.
struct Sorted {
    shift: u32,
    buckets: Table<Pair>,
}

impl Sorted {
    fn new(pairs: impl ExactSizeIterator<Item = Pair> + Clone) -> Self {
        let greatest = pairs.clone().map(|pair| pair[0] as usize).max().unwrap_or(0);
        let shift = (greatest / pairs.len().max(1)).max(1).ilog2();
        let entries = pairs.map(move |pair| ((pair[0] >> shift) as usize, pair));
        Sorted { shift, buckets: Table::group((greatest >> shift) + 1, entries).into_sets() }
    }

    #[inline]
    fn row(&self, first: u32) -> &[Pair] {
        let bucket = self.buckets.row((first >> self.shift) as usize);
        let rest = &bucket[bucket.partition_point(|pair| pair[0] < first)..];
        &rest[..rest.partition_point(|pair| pair[0] == first)]
    }
}

pub(super) struct Relation {
    forwards: Sorted,
    backwards: OnceLock<Sorted>,
    added: Vec<Pair>,
    positions: FxHashMap<Pair, u32>,
    /// The added pairs by each end, with that end first. None if each pairs an element with itself.
    by_end: Option<[FxHashMap<u32, SmallVec<[Pair; 2]>>; 2]>,
    /// How many of the added pairs are certain.
    certain: usize,
}

impl Relation {
    pub fn new(pairs: &[Pair], is_unary: bool) -> Self {
        Relation {
            forwards: Sorted::new(pairs.iter().copied()),
            backwards: OnceLock::new(),
            added: Vec::new(),
            positions: FxHashMap::default(),
            by_end: (!is_unary).then(Default::default),
            certain: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.forwards.buckets.items().len() + self.added.len()
    }

    pub fn all(&self) -> [&[Pair]; 2] {
        [self.forwards.buckets.items(), &self.added]
    }

    pub fn get(&self, at: usize) -> Pair {
        let [first, added] = self.all();
        first.get(at).copied().unwrap_or_else(|| added[at - first.len()])
    }

    /// The pairs that have `id` at this end, each with that end first. The relation must not be unary.
    #[inline]
    pub fn row(&self, end: usize, id: u32) -> [&[Pair]; 2] {
        let flipped = || Sorted::new(self.forwards.buckets.items().iter().map(|&[a, b]| [b, a]));
        let sorted = if end == 0 { &self.forwards } else { self.backwards.get_or_init(flipped) };
        let added = self.by_end.as_ref().and_then(|by_end| by_end[end].get(&id));
        [sorted.row(id), added.map_or(&[], |pairs| pairs)]
    }

    #[inline]
    pub fn contains(&self, pair: Pair) -> bool {
        self.was_first(pair) || self.positions.contains_key(&pair)
    }

    pub fn is_certain(&self, pair: Pair) -> bool {
        self.was_first(pair)
            || self.positions.get(&pair).is_some_and(|&at| (at as usize) < self.certain)
    }

    fn was_first(&self, pair: Pair) -> bool {
        self.forwards
            .buckets
            .row((pair[0] >> self.forwards.shift) as usize)
            .binary_search(&pair)
            .is_ok()
    }

    /// Returns whether it is new. No certain pair may follow an uncertain one.
    pub fn insert(&mut self, pair @ [a, b]: Pair, is_certain: bool) -> bool {
        if self.contains(pair) {
            return false;
        }
        self.positions.insert(pair, self.added.len() as u32);
        self.added.push(pair);
        self.certain += usize::from(is_certain);
        if let Some([by_first, by_second]) = &mut self.by_end {
            by_first.entry(a).or_default().push([a, b]);
            by_second.entry(b).or_default().push([b, a]);
        }
        true
    }

    pub fn remove_last(&mut self) {
        let Some(pair) = self.added.pop() else { return };
        self.positions.remove(&pair);
        for (by_end, id) in self.by_end.iter_mut().flatten().zip(pair) {
            by_end.get_mut(&id).and_then(SmallVec::pop);
        }
    }
}
