//! The native half of the Python package, which `python/shiq` wraps.

#![cfg(feature = "extension")]

mod calls;
mod errors;
mod ontology;
mod terms;
mod warnings;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::ontology::{Ontology, load};

    #[pyfunction]
    fn version() -> &'static str {
        env!("CARGO_PKG_VERSION")
    }

    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| shiq_cli::run(arguments))
    }
}
