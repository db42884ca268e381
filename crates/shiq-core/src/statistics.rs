//! Counts of the work done, to explain a slow ontology.

use std::fmt;

/// Counts of the work done so far, for a person to read. Their text is not stable.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub(crate) contexts: usize,
    pub(crate) exact_contexts: usize,
    pub(crate) tests: u64,
    pub(crate) nodes: u64,
    pub(crate) opened: u64,
    pub(crate) thawed: u64,
    pub(crate) choices: u64,
    pub(crate) backjumps: u64,
    pub(crate) nogoods: u64,
}

impl Statistics {
    /// Adds the tableau work of another thread.
    pub(crate) fn add(&mut self, other: &Statistics) {
        self.tests += other.tests;
        self.nodes += other.nodes;
        self.opened += other.opened;
        self.thawed += other.thawed;
        self.choices += other.choices;
        self.backjumps += other.backjumps;
        self.nogoods += other.nogoods;
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Statistics {
            contexts,
            exact_contexts,
            tests,
            nodes,
            opened,
            thawed,
            choices,
            backjumps,
            nogoods,
        } = self;
        write!(
            f,
            "{contexts} contexts ({exact_contexts} exact), {tests} tableau tests, {nodes} successors, \
             {opened} nodes opened, {thawed} individuals thawed, {choices} choices, \
             {backjumps} backjumps, {nogoods} nogoods"
        )
    }
}
