//! Conditions on one value: data ranges, and the guards that the translation adds.

use shiq_core::{BuiltIn, Undecided};
use shiq_values::{Range, Value};

use super::{Opaque, class_of, unknown};

/// A data range atom.
#[derive(Debug)]
pub struct InRange {
    pub range: Range,
    pub opaque: Opaque,
}

impl BuiltIn for InRange {
    fn can_compute(&self, is_known: &[bool]) -> bool {
        is_known[0]
    }

    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided> {
        let Some(value) = arguments[0] else { return Ok(()) };
        let is_inside = match class_of(value, &self.opaque) {
            Some((_, around)) if around.is_subset(&self.range) => true,
            Some((_, around)) if around.is_disjoint(&self.range) => false,
            Some(_) => return Err(unknown("a data range", value, &self.opaque)),
            None => self.range.contains_temporal(value).ok_or_else(|| {
                let cause = "it depends on a datatype whose values are not known";
                Undecided(format!(
                    "a data range may or may not hold {:.200}: {cause}",
                    format!("{value:?}")
                ))
            })?,
        };
        if is_inside {
            found(&[]);
        }
        Ok(())
    }
}

/// A condition that always has an answer.
pub struct Test<F>(pub F);

impl<F> std::fmt::Debug for Test<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Test")
    }
}

impl<F: Fn(&Value) -> bool + Send + Sync> BuiltIn for Test<F> {
    fn can_compute(&self, is_known: &[bool]) -> bool {
        is_known[0]
    }

    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided> {
        if arguments[0].is_some_and(&self.0) {
            found(&[]);
        }
        Ok(())
    }
}
