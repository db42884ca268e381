//! How the caller ends long work.

use std::error::Error;

/// The caller's own reason for ending the work, handed back to it.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Interrupted(pub Box<dyn Error + Send + Sync>);

/// Is asked now and then whether the work may go on.
pub struct Monitor(Box<dyn Fn() -> Result<(), Interrupted> + Send + Sync>);

impl Monitor {
    pub fn new<E: Error + Send + Sync + 'static>(
        check: impl Fn() -> Result<(), E> + Send + Sync + 'static,
    ) -> Monitor {
        Monitor(Box::new(move || check().map_err(|reason| Interrupted(Box::new(reason)))))
    }

    pub fn check(&self) -> Result<(), Interrupted> {
        self.0()
    }
}

impl Default for Monitor {
    /// Never ends the work.
    fn default() -> Monitor {
        Monitor(Box::new(|| Ok(())))
    }
}
