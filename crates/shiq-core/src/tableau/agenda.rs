//! The work that is waiting, in queues that go back with the forest.
//!
//! A job that needs a choice stays at the head of its queue until it is satisfied. So the job that
//! made a choice is the first one looked at when that choice is undone.

use super::fact::FactId;
use super::node::NodeId;
use crate::Concept;

pub(super) struct Queue<T> {
    jobs: Vec<T>,
    head: usize,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Queue { jobs: Vec::new(), head: 0 }
    }
}

impl<T: Copy> Queue<T> {
    #[inline]
    pub fn push(&mut self, job: T) {
        self.jobs.push(job);
    }

    /// Pushes the job unless it is among the last few that are waiting.
    pub fn push_once(&mut self, job: T)
    where
        T: PartialEq,
    {
        if !self.jobs[self.head..].iter().rev().take(8).any(|&waiting| waiting == job) {
            self.push(job);
        }
    }

    #[inline]
    pub fn peek(&self) -> Option<T> {
        self.jobs.get(self.head).copied()
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let job = self.peek()?;
        self.head += 1;
        Some(job)
    }

    pub fn waiting(&self) -> &[T] {
        &self.jobs[self.head..]
    }

    pub fn clear(&mut self) {
        self.rewind((0, 0));
    }

    fn position(&self) -> (u32, u32) {
        (self.head as u32, self.jobs.len() as u32)
    }

    fn rewind(&mut self, (head, len): (u32, u32)) {
        self.head = head as usize;
        self.jobs.truncate(len as usize);
    }
}

/// What is left to do with a new fact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    /// It is passive or on a dormant node: only nogoods see it.
    Watch,
    /// It came with a saturated label, which has its consequences in that label already.
    Schedule,
    Expand,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CountingJob {
    AtMost(FactId),
    Arithmetic(NodeId),
}

/// A way in which the forest may disturb individuals outside it.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// A `∀` on a root.
    Universal(FactId),
    /// A root on which others may depend.
    Dependants(NodeId),
}

/// The queues, in order of priority.
#[derive(Default)]
pub(super) struct Agenda {
    /// This and the next are empty whenever a choice is made.
    pub new_facts: Queue<(FactId, Treatment)>,
    /// Nodes with a new restriction on data values.
    pub values: Queue<NodeId>,
    /// Concepts to choose where they are still undecided.
    pub preferred: Queue<(NodeId, Concept)>,
    /// Each `{a}` in a label. These wait for the preferred concepts, so that those are chosen for the
    /// root in question and not for one that it is merged into.
    pub nominals: Queue<FactId>,
    /// Pairs to merge where they are not `≠`.
    pub merges: Queue<(NodeId, NodeId)>,
    pub disjunctions: Queue<FactId>,
    /// Each `≥`, and whether a merge has taken a neighbour from it.
    pub at_least: Queue<(FactId, bool)>,
    pub counting: Queue<CountingJob>,
    /// The disjunctions of nominals. Each choice is a merge, which the `≤` must see before the next.
    pub enumerations: Queue<FactId>,
    /// Breadth first: shallow nodes make the best blockers, and shallow clashes undo the least.
    pub dormant: Queue<NodeId>,
    /// Last, and breadth first, so that a clash near the question is found before the forest grows.
    pub frontier: Queue<Reach>,
    /// By fact: where in `counting` its `≤` was last put. It is checked before use, so it is never undone.
    last_counted: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Bookmark([(u32, u32); 9]);

impl Agenda {
    /// Schedules a `≤`, unless it is waiting.
    pub fn count(&mut self, at_most: FactId) {
        let (job, queue) = (CountingJob::AtMost(at_most), &mut self.counting);
        self.last_counted.resize(self.last_counted.len().max(at_most.0 as usize + 1), 0);
        let last = &mut self.last_counted[at_most.0 as usize];
        if (*last as usize) < queue.head || queue.jobs.get(*last as usize) != Some(&job) {
            *last = queue.jobs.len() as u32;
            queue.push(job);
        }
    }
    pub fn bookmark(&self) -> Bookmark {
        debug_assert!(self.new_facts.peek().is_none() && self.values.peek().is_none());
        Bookmark([
            self.preferred.position(),
            self.disjunctions.position(),
            self.merges.position(),
            self.at_least.position(),
            self.counting.position(),
            self.frontier.position(),
            self.dormant.position(),
            self.nominals.position(),
            self.enumerations.position(),
        ])
    }

    pub fn rewind(&mut self, Bookmark(positions): Bookmark) {
        self.new_facts.clear();
        self.values.clear();
        self.preferred.rewind(positions[0]);
        self.disjunctions.rewind(positions[1]);
        self.merges.rewind(positions[2]);
        self.at_least.rewind(positions[3]);
        self.counting.rewind(positions[4]);
        self.frontier.rewind(positions[5]);
        self.dormant.rewind(positions[6]);
        self.nominals.rewind(positions[7]);
        self.enumerations.rewind(positions[8]);
    }
}
