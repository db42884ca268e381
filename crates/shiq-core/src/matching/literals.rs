//! Numbers for the data values that relations hold.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};
use shiq_values::Value;

use crate::knowledge_base::{Assertions, Literal};

/// Where a value came from. It has the last of these that applies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    /// A model has it. Only a key can bind it.
    Invented,
    Computed,
    Input,
}

pub(crate) struct ValueNumbers {
    values: Vec<(Value, Source)>,
    numbers: HashTable<u32>,
    literals: Arc<Vec<Literal>>,
    other_inputs: Arc<Vec<Value>>,
    inputs: OnceLock<FxHashSet<Value>>,
}

impl ValueNumbers {
    pub(super) fn new(assertions: &Assertions) -> Self {
        ValueNumbers {
            values: Vec::new(),
            numbers: HashTable::new(),
            literals: assertions.literals.clone(),
            other_inputs: assertions.input_values.clone(),
            inputs: OnceLock::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// No fewer than the values that a rule can bind so far.
    pub fn bindable(&self) -> usize {
        self.values.len() + self.literals.len() + self.other_inputs.len()
    }

    pub fn value(&self, number: u32) -> &Value {
        &self.values[number as usize].0
    }

    pub fn source(&self, number: u32) -> Source {
        self.values[number as usize].1
    }

    pub fn number(&mut self, value: &Value, source: Source) -> u32 {
        let ValueNumbers { values, numbers, .. } = self;
        let entry = numbers.entry(
            FxBuildHasher.hash_one(value),
            |&number| values[number as usize].0 == *value,
            |&number| FxBuildHasher.hash_one(&values[number as usize].0),
        );
        let number = *entry.or_insert(values.len() as u32).get();
        match values.get_mut(number as usize) {
            Some(known) => known.1 = known.1.max(source),
            None => values.push((value.clone(), source)),
        }
        number
    }

    /// The number of a value that a data restriction gives.
    pub fn number_in_model(&mut self, value: &Value) -> u32 {
        let number = self.number(value, Source::Invented);
        let all = || {
            self.literals
                .iter()
                .map(|literal| &literal.2)
                .chain(&*self.other_inputs)
                .cloned()
                .collect()
        };
        if self.source(number) == Source::Invented && self.inputs.get_or_init(all).contains(value) {
            self.values[number as usize].1 = Source::Input;
        }
        number
    }
}
