//! Rows of varying length in one flat vector.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// An immutable list of rows. A row past the end is empty.
#[derive(Clone, Debug)]
pub(crate) struct Table<T> {
    /// Row `i` is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Table<T> {
    /// Groups `(row, item)` entries by row, keeping their order. Reads the entries twice.
    pub fn group(rows: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let Some((_, filler)) = entries.clone().next() else { return Table::default() };
        let mut starts = vec![0u32; rows + 2];
        entries.clone().for_each(|(row, _)| starts[row + 2] += 1);
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        let mut items = vec![filler; starts[rows + 1] as usize];
        entries.for_each(|(row, item)| {
            items[starts[row + 1] as usize] = item;
            starts[row + 1] += 1;
        });
        starts.pop();
        Table { starts, items }
    }

    /// Sorts each row and removes its repeats.
    pub fn into_sets(mut self) -> Self
    where
        T: Ord,
    {
        let mut kept = 0;
        for row in 0..self.starts.len() - 1 {
            let range = self.starts[row] as usize..self.starts[row + 1] as usize;
            self.starts[row] = kept as u32;
            self.items[range.clone()].sort_unstable();
            let first = kept;
            for at in range {
                if kept == first || self.items[kept - 1] != self.items[at] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
        }
        let rows = self.starts.len() - 1;
        self.starts[rows] = kept as u32;
        self.items.truncate(kept);
        self
    }

    /// Adds `(row, item)` entries to rows that are sorted sets, in one pass from the end.
    pub fn insert_all(&mut self, mut entries: Vec<(usize, T)>)
    where
        T: Ord,
    {
        entries.retain(|(row, item)| self.row(*row).binary_search(item).is_err());
        entries.sort_unstable();
        entries.dedup();
        let Some(&(last_row, filler)) = entries.last() else { return };
        let (mut end, mut last_start) = (self.items.len(), self.len().max(last_row + 1));
        self.starts.resize(last_start + 1, end as u32);
        let place = |&(row, item): &(usize, T)| {
            self.starts[row] as usize + self.row(row).partition_point(|other| *other < item)
        };
        let places = Vec::from_iter(entries.iter().map(place));
        self.items.resize(end + entries.len(), filler);
        for (earlier, (&(row, item), &at)) in entries.iter().zip(&places).enumerate().rev() {
            self.items.copy_within(at..end, at + earlier + 1);
            self.items[at + earlier] = item;
            self.starts[row + 1..=last_start].iter_mut().for_each(|s| *s += earlier as u32 + 1);
            (end, last_start) = (at, row);
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The rows, one after another.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[T] {
        match self.starts.get(row..row + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}

impl Table<u32> {
    /// Reading each row as arrows to other rows: `start` and all that it leads to, sorted.
    pub fn reachable(&self, start: u32) -> Vec<u32> {
        let (mut reached, mut next) = (vec![start], 0);
        let mut seen = FxHashSet::from_iter([start]);
        while let Some(&row) = reached.get(next) {
            next += 1;
            reached.extend(self.row(row as usize).iter().filter(|&&to| seen.insert(to)));
        }
        reached.sort_unstable();
        reached
    }
}

/// Splits sorted pairs by their first part. A long run is skipped by binary search.
#[inline]
pub(crate) fn runs<K: Copy + Eq, T>(
    mut pairs: &[(K, T)],
) -> impl Iterator<Item = (K, &[(K, T)])> + Clone {
    std::iter::from_fn(move || {
        let key = pairs.first()?.0;
        let end = match pairs.iter().take(8).position(|pair| pair.0 != key) {
            Some(end) => end,
            None => pairs.partition_point(|pair| pair.0 == key),
        };
        let (run, rest) = pairs.split_at(end);
        pairs = rest;
        Some((key, run))
    })
}

/// Numbers distinct lists. The empty list is number 0.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    lists: Table<T>,
    numbers: HashTable<u32>,
}

impl<T: Copy> Default for Interner<T> {
    fn default() -> Self {
        let mut lists = Table::default();
        lists.push_row([]);
        Interner { lists, numbers: HashTable::new() }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, list: &[T]) -> u32 {
        if list.is_empty() {
            return 0;
        }
        let Interner { lists, numbers } = self;
        let entry = numbers.entry(
            FxBuildHasher.hash_one(list),
            |&number| lists.row(number as usize) == list,
            |&number| FxBuildHasher.hash_one(lists.row(number as usize)),
        );
        let number = *entry.or_insert(lists.len() as u32).get();
        if number as usize == lists.len() {
            lists.push_row(list.iter().copied());
        }
        number
    }

    /// Interns the items in order and without repeats.
    pub fn intern_set(&mut self, items: impl IntoIterator<Item = T>) -> u32
    where
        T: Ord,
    {
        let mut set: Vec<_> = items.into_iter().collect();
        set.sort_unstable();
        set.dedup();
        self.intern(&set)
    }

    pub fn get(&self, number: u32) -> &[T] {
        self.lists.row(number as usize)
    }
}
