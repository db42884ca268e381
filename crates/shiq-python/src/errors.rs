//! The exception for each error. They follow the command's exit codes, and have its messages.

use pyo3::prelude::*;
use shiq_cli::{Wording, describe};
use shiq_owl::{Error, shiq_core};

const PYTHON: Wording = Wording {
    dl: "logic=\"dl\"",
    approximate: "approximate=True",
    list_everything: "run `shiq profile`",
    name_file: "Pass its file to `load` too",
    catalog: "the file that `catalog` names",
};

pub fn exception(py: Python, error: &Error) -> PyErr {
    let (code, mut message) = describe(error, &PYTHON);
    let class = match (error, code) {
        (Error::Reasoning(shiq_core::Error::Inconsistent), _) => {
            message += "; `explain(\"Thing SubClassOf Nothing\")` shows why";
            "InconsistentError"
        }
        (Error::Reasoning(shiq_core::Error::TimedOut(_)), _) => "TimeLimitError",
        (_, 2) => "InputError",
        (_, 3) => "UnsupportedError",
        _ => "LimitError",
    };
    let made = py.import("shiq._errors").and_then(|errors| errors.call_method1(class, (message,)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}
