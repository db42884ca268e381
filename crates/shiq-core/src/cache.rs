//! Reading ahead, for tables that have outgrown the processor's caches.
//!
//! A read from main memory takes as long as a thousand instructions, but many can wait at once if a
//! loop is short and no read depends on the last. So long loops go in batches, each after a short
//! loop that only touches what the batch will read. A touch never changes a result.

/// Enough reads to overlap, and few enough to stay in the cache until they are used.
const BATCH: usize = 64;

/// Goes through a slice, and has each batch of it read ahead before its first item is due.
pub(crate) struct ReadAhead<'a, T> {
    batch: std::slice::Iter<'a, T>,
    later: std::slice::Chunks<'a, T>,
}

impl<'a, T: Copy> ReadAhead<'a, T> {
    pub fn new(items: &'a [T]) -> Self {
        ReadAhead { batch: [].iter(), later: items.chunks(BATCH) }
    }

    /// `touch` is given on each call, so that between calls the loop may change what it reads.
    #[inline]
    pub fn next(&mut self, touch: impl FnOnce(&[T])) -> Option<T> {
        if self.batch.len() == 0 {
            let batch = self.later.next()?;
            touch(batch);
            self.batch = batch.iter();
        }
        self.batch.next().copied()
    }
}

#[inline]
pub(crate) fn touch<T>(value: T) {
    std::hint::black_box(value);
}

/// Reads the start of the row.
#[inline]
pub(crate) fn touch_row<T: Copy>(row: &[T]) {
    touch(row.first().copied());
}
