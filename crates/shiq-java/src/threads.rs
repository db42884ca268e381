//! The threads that calls run on.
//!
//! Each call has a pool to itself. In a shared one it would wait behind another reasoner's search,
//! where no time-out could reach it. There are as many pools as calls have ever run at once.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Ample for the deepest expression that the reader accepts, in any build. A Java thread's is not.
const STACK_BYTES: usize = 16 << 20;

static IDLE: Mutex<Vec<ThreadPool>> = Mutex::new(Vec::new());

/// No lock here guards a change that a panic could leave half made.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, ThreadPoolBuildError> {
    let idle = lock(&IDLE).pop();
    let pool = idle.map_or_else(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build(), Ok)?;
    let result = pool.install(work);
    lock(&IDLE).push(pool);
    Ok(result)
}
