//! Reading ahead, for tables that have outgrown the processor's caches.
//!
//! A read from main memory takes as long as a thousand instructions, but many can wait at once if a
//! loop is short and no read depends on the last. So long loops go in batches, each after a short
//! loop that only touches what the batch will read. A touch never changes a result.

/// Enough reads to overlap, and few enough to stay in the cache until they are used.
pub(crate) const BATCH: usize = 64;

#[inline]
pub(crate) fn touch<T>(value: T) {
    std::hint::black_box(value);
}

/// Reads the start of the row.
#[inline]
pub(crate) fn touch_row<T: Copy>(row: &[T]) {
    touch(row.first().copied());
}
