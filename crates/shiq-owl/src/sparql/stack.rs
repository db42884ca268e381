//! Room for the parser and for expressions, which recurse over a query's operators.

use std::{panic, thread};

use crate::Error;

/// Enough for [`crate::limits::QUERY_OPERATORS`] levels, in any build. Only what is used is paged in.
const BYTES: usize = 256 << 20;

/// Does the work on a large stack. It runs outside the `rayon` pool, so it must not reason.
pub fn on_large_stack<T: Send>(
    file: &str,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    thread::scope(|scope| {
        let spawned = thread::Builder::new().stack_size(BYTES).spawn_scoped(scope, work);
        let thread = spawned
            .map_err(|error| Error::limit(file, format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}
