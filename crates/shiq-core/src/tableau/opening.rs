//! Opens the dormant nodes that are not blocked.

use super::blocking::{Blocking, Decision};
use super::node::{NodeId, State};
use super::view::View;
use super::{Step, Tableau, Workspace};
use crate::monitor::Pulse;

impl Tableau<'_> {
    /// Lets blocking look at the forest.
    pub(super) fn with_blocking<T>(
        &mut self,
        look: impl FnOnce(&mut Blocking, View, &mut Pulse) -> T,
    ) -> T {
        let Workspace { forest, blocking, pulse, .. } = &mut *self.work;
        look(
            blocking,
            View { schema: self.schema, contexts: self.contexts, data: self.data, forest },
            pulse,
        )
    }

    /// Leaves a dormant node as it is if it is blocked, directly or not, and opens it otherwise.
    pub(super) fn block_or_open(&mut self, node: NodeId) -> Step {
        let decision = self.with_blocking(|blocking, view, _| blocking.decide(view, node));
        if !matches!(decision, Decision::Choose(..)) {
            self.work.agenda.dormant.pop();
        }
        match decision {
            Decision::Leave => {}
            Decision::Suspend(ancestor) => self.work.forest.set_state(ancestor, State::Suspended),
            Decision::Choose(parent, concepts) => {
                self.decide(parent, concepts[0])?;
                concepts[1..].iter().for_each(|&concept| self.prefer(parent, concept));
            }
            Decision::Open => self.open_child(node)?,
        }
        Ok(())
    }

    /// Checks every block against the final labels. Returns whether one was broken.
    pub(super) fn review_blocks(&mut self) -> Step<bool> {
        let broken = self.with_blocking(Blocking::review)?;
        let Some(&first) = broken.first() else { return Ok(false) };
        // The first is opened here, since the usual look trusts blockers below blocked nodes.
        broken[1..].iter().for_each(|&node| self.work.agenda.dormant.push(node));
        if self.work.forest[first].state == State::Suspended {
            self.work.forest.set_state(first, State::Open);
            return Ok(true);
        }
        match self.with_blocking(|blocking, view, _| blocking.blocked_ancestor(view, first)) {
            Some(ancestor) => self.work.forest.set_state(ancestor, State::Suspended),
            None => self.open_child(first)?,
        }
        Ok(true)
    }

    pub(super) fn open_child(&mut self, node: NodeId) -> Step {
        self.with_blocking(|blocking, view, _| blocking.note_opening(view, node));
        self.work.forest[node].birth.map_or(Ok(()), |birth| self.open(node, birth.filler))
    }
}
