//! Merging one node into another.
//!
//! A node is always merged into a senior one, so an ancestor never vanishes into its descendant. Its
//! subtree is pruned: the survivor makes its own successors.

use super::fact::{Content, FactId, Why};
use super::node::{Mark, NodeId, State};
use super::{Step, Stop, Tableau};

impl Tableau<'_> {
    /// Lower survives: individuals, then the other roots by level, then ancestors, then open nodes, then
    /// older ones. Of two individuals the one with more edges survives, so that a long run of merges
    /// moves each edge few times.
    pub(super) fn seniority(&self, node: NodeId) -> (u32, usize, NodeId) {
        let state = &self.work.forest[node];
        match state.birth {
            None if state.individual.is_some() => (0, usize::MAX / 2 - state.edges.len(), node),
            None => (0, usize::MAX / 2 + 1 + state.level() as usize, node),
            Some(birth) => (birth.depth, usize::from(state.state == State::Dormant), node),
        }
    }

    /// Merges two nodes that the reasons make one.
    pub(super) fn identify(&mut self, first: NodeId, second: NodeId, reasons: &[FactId]) -> Step {
        if first == second {
            return Ok(());
        } else if let Some(marks) = self.work.forest.inequality(first, second) {
            return Err(Stop::Clash([reasons, &marks].concat()));
        }
        self.thaw_for_merge(first, second)?;
        let first_survives = self.seniority(first) < self.seniority(second);
        let (gone, kept) = if first_survives { (second, first) } else { (first, second) };
        let merge = self.work.forest.record(gone, Content::MergedInto(kept), Why::Follows(reasons));
        self.merge(gone, kept, merge)
    }

    /// Chooses a queued merge, unless it is decided.
    pub(super) fn choose_preferred_merge(&mut self, first: NodeId, second: NodeId) -> Step {
        let forest = &self.work.forest;
        let is_gone = |node: NodeId| forest[node].state == State::Pruned;
        if is_gone(first) || is_gone(second) || forest.inequality(first, second).is_some() {
            self.work.agenda.merges.pop();
            return Ok(());
        }
        self.choose_merge(first, second)
    }

    /// Tries taking two nodes to be one. The alternative is `≠`.
    pub(super) fn choose_merge(&mut self, first: NodeId, second: NodeId) -> Step {
        if self.thaw_for_merge(first, second)? {
            return Ok(());
        }
        let first_survives = self.seniority(first) < self.seniority(second);
        let (gone, kept) = if first_survives { (second, first) } else { (first, second) };
        self.branch(false);
        let merge = self.work.forest.record(gone, Content::MergedInto(kept), Why::Chosen);
        self.merge(gone, kept, merge)
    }

    /// `first ≠ second`.
    pub(super) fn separate(&mut self, first: NodeId, second: NodeId, reasons: &[FactId]) {
        let fact =
            self.work.forest.record(first, Content::Different(second), Why::Follows(reasons));
        let group = self.new_group();
        self.work.forest.add_mark(first, Mark { group, colour: 0, fact });
        self.work.forest.add_mark(second, Mark { group, colour: 1, fact });
    }

    /// Moves the label, the `≠` and the edges of `gone` to `kept`. Each depends on the merge.
    pub(super) fn merge(&mut self, gone: NodeId, kept: NodeId, merge: FactId) -> Step {
        if let Some([first, second]) = self.work.forest.inequality(gone, kept) {
            return Err(Stop::Clash(vec![merge, first, second]));
        }
        let forest = &self.work.forest;
        if forest[gone].weight > 1
            || forest[gone].parent().is_some_and(|parent| forest[parent].arithmetic)
        {
            return Err(Stop::CountSingly);
        }
        let mut edges: Vec<_> = self.work.forest.edges(gone).collect();
        self.prune(gone);
        edges.retain(|edge| edge.to == gone || self.work.forest[edge.to].state != State::Pruned);
        if let (Some(a), Some(b)) =
            (self.work.forest[gone].individual, self.work.forest[kept].individual)
        {
            let literals = &self.schema.rules.extensions.literals;
            for &exact in literals.exact(a).iter().chain(literals.exact(b)) {
                self.add(kept, exact, Why::Follows(&[merge, FactId::DATA]))?;
            }
        }
        for at in 0..self.work.forest[gone].marks.len() {
            let forest = &mut self.work.forest;
            let mark = forest[gone].marks[at];
            if forest[kept].marks.iter().all(|own| own.group != mark.group) {
                let fact = forest.record(kept, Content::Other, Why::Follows(&[mark.fact, merge]));
                forest.add_mark(kept, Mark { fact, ..mark });
            }
        }
        for at in 0..self.work.forest[gone].label.len() {
            let (concept, fact) = self.work.forest[gone].label[at];
            self.add(kept, concept, Why::Follows(&[fact, merge]))?;
        }
        for edge in edges {
            let to = if edge.to == gone { kept } else { edge.to };
            if self.work.forest.edges_between(kept, to).next().is_some() {
                self.recount(to);
            }
            self.add_edge(kept, edge.role, to, Why::Follows(&[edge.fact, merge]))?;
        }
        Ok(())
    }

    fn prune(&mut self, top: NodeId) {
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            if self.work.forest[node].state != State::Pruned {
                self.work.forest.set_state(node, State::Pruned);
                let neighbours = self.work.forest.edges(node).map(|edge| edge.to);
                pending.extend(neighbours.filter(|&to| self.work.forest.is_child(to, node)));
            }
        }
    }

    /// Two neighbours of `node` have become one, which may leave a `≥` short.
    fn recount(&mut self, node: NodeId) {
        for &(concept, fact) in &self.work.forest[node].at_least {
            if self.schema.concepts.restriction(concept).number > 1 {
                self.work.agenda.at_least.push_once((fact, true));
            }
        }
        if self.work.forest[node].arithmetic {
            self.work.agenda.counting.push(super::agenda::CountingJob::Arithmetic(node));
        }
    }
}
