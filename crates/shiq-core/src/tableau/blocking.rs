//! Pairwise blocking, anywhere in the forest, in the optimised form of Horrocks and Sattler.
//!
//! The paper blocks `x` by `y` when the two have equal labels, equal parents' labels and equal edges.
//! The unravelling only needs less: that a copy of `y`'s subtree can hang from `x`'s parent. That is
//! so when `L(x) ⊆ L(y)` and `x`'s parent does for `y` all that `y` asks of a parent:
//! - it has what `y`'s `∀` send up the edge,
//! - it is a witness of each `≥` of `y` that `y`'s own parent helps to satisfy,
//! - it is counted by no `≤` of `y` that has no room for a parent.
//!
//! Equal pairs meet these conditions, so the search ends. Blocks can break as labels grow, and all
//! are reviewed before the forest counts as complete. Roots neither block nor are blocked.

use smallvec::SmallVec;

use super::node::{NodeId, State};
use super::patterns::PatternId;
use super::{Step, Tableau};
use crate::concept::Restriction;
use crate::saturation::Schema;
use crate::{Concept, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Blocker {
    Node(NodeId),
    /// A node of a finished forest, or an exact context.
    Pattern(PatternId),
}

/// What a node's number restrictions ask of its parent.
#[derive(Default)]
pub(super) struct Terms {
    pub witness_of: Vec<Restriction>,
    pub uncounted_by: Vec<Restriction>,
}

/// Where a blocker would have to hang.
pub(super) struct Place {
    pub node: NodeId,
    pub parent: NodeId,
    /// The roles of the edge from the node up to its parent.
    pub upward: SmallVec<[Role; 2]>,
}

/// Ancestors are rechecked until this many in a row are unchanged.
const QUIET_ANCESTORS: u32 = 8;
/// Every node with the same filler is tried as a blocker. Of the others, this many are.
const STRANGERS_TRIED: usize = 128;

impl Tableau<'_> {
    /// Leaves a dormant node as it is if it is blocked, directly or not, and opens it otherwise.
    pub(super) fn block_or_open(&mut self, node: NodeId) -> Step {
        if self.work.forest[node].state == State::Dormant
            && !self.find_blocker(node, |_| true)
            && !self.has_blocked_ancestor(node)
        {
            if let Some((parent, concept)) = self.concession(node) {
                return self.decide(parent, concept);
            }
            self.work.agenda.dormant.pop();
            return self.open_child(node);
        }
        self.work.agenda.dormant.pop();
        Ok(())
    }

    fn open_child(&mut self, node: NodeId) -> Step {
        self.to_show = self.to_show.saturating_sub(u32::from(self.is_to_be_shown(node)));
        self.work.forest[node].seed = self.seed_hash(node);
        self.work.forest[node].birth.map_or(Ok(()), |birth| self.open(node, birth.filler))
    }

    /// Looks for an ancestor that is suspended, or has changed and can now be.
    fn has_blocked_ancestor(&mut self, node: NodeId) -> bool {
        // Going all the way up now and then is enough to end every branch.
        let thorough = self.work.forest[node].birth.is_some_and(|b| b.depth.is_power_of_two());
        let (mut quiet, mut below) = (0, node);
        while let Some(ancestor) = self.work.forest[below].parent()
            && self.work.forest[ancestor].birth.is_some()
            && (thorough || quiet < QUIET_ANCESTORS)
        {
            if self.work.forest[ancestor].state == State::Suspended {
                return true;
            }
            if self.is_unchanged(ancestor) {
                quiet += 1;
            } else if self.find_blocker(ancestor, |blocker| blocker < ancestor) {
                self.work.forest.set_state(ancestor, State::Suspended);
                return true;
            } else {
                quiet = 0;
            }
            below = ancestor;
        }
        false
    }

    /// Whether the node and its parent are as they were at the last look for a blocker.
    fn is_unchanged(&self, node: NodeId) -> bool {
        let forest = &self.work.forest;
        let parent_changed = forest[node].parent().map_or(0, |parent| forest[parent].changed);
        forest[node].changed.max(parent_changed) <= forest[node].checked
    }

    /// For each node, whether it is open and below no blocked node.
    pub(super) fn unblocked(&self) -> Vec<bool> {
        let forest = &self.work.forest;
        let mut unblocked: Vec<bool> = Vec::with_capacity(forest.nodes().len());
        for node in forest.nodes() {
            let reached = forest[node].parent().is_none_or(|parent| unblocked[parent.0 as usize]);
            unblocked.push(reached && forest[node].state == State::Open);
        }
        unblocked
    }

    /// Checks every block against the final labels. Returns whether one was broken.
    pub(super) fn review_blocks(&mut self) -> Step<bool> {
        let unblocked = self.unblocked();
        let is_unblocked = |node: NodeId| unblocked[node.0 as usize];
        let mut broken = Vec::new();
        for node in self.work.forest.nodes() {
            self.work.pulse.beat()?;
            let state = &self.work.forest[node];
            let blocked = matches!(state.state, State::Dormant | State::Suspended);
            if blocked
                && state.parent().is_some_and(is_unblocked)
                && !self.find_blocker(node, is_unblocked)
            {
                broken.push(node);
            }
        }
        let Some(&first) = broken.first() else { return Ok(false) };
        // The first is opened here, since the usual look trusts blockers below blocked nodes.
        broken[1..].iter().for_each(|&node| self.work.agenda.dormant.push(node));
        if self.work.forest[first].state == State::Suspended {
            self.work.forest.set_state(first, State::Open);
        } else if !self.has_blocked_ancestor(first) {
            self.open_child(first)?;
        }
        Ok(true)
    }

    /// Whether a pattern, or an open node that `may_block` allows, blocks `node`.
    fn find_blocker(&mut self, node: NodeId, may_block: impl Fn(NodeId) -> bool) -> bool {
        let last = self.work.forest[node].blocker;
        if matches!(last, Some(Blocker::Pattern(_))) && self.is_unchanged(node) {
            return true;
        }
        let Some((place, filler)) = self.place(node) else { return false };
        let pattern =
            if self.is_to_be_shown(node) { None } else { self.find_pattern(&place, filler) };
        let forest = &self.work.forest;
        let blocker = pattern.map(Blocker::Pattern).or_else(|| {
            let last = match last {
                Some(Blocker::Node(y)) if (y.0 as usize) < forest.nodes().len() => Some(y),
                _ => None,
            };
            let others = forest.opened.iter().take(STRANGERS_TRIED).copied();
            let candidates =
                last.into_iter().chain(forest.opened_for(filler).iter().copied()).chain(others);
            let mut open = candidates.filter(|&y| y != node && self.can_block(y) && may_block(y));
            open.find(|&y| self.blocks(y, &place)).map(Blocker::Node)
        });
        let forest = &mut self.work.forest;
        (forest[node].blocker, forest[node].checked) = (blocker, forest.clock);
        blocker.is_some()
    }

    pub(super) fn place(&self, node: NodeId) -> Option<(Place, Concept)> {
        let birth = self.work.forest[node].birth?;
        let upward = self.work.forest.edges_between(node, birth.parent).map(|edge| edge.role);
        Some((Place { node, parent: birth.parent, upward: upward.collect() }, birth.filler.0))
    }

    fn can_block(&self, node: NodeId) -> bool {
        self.work.forest[node].state == State::Open && self.work.forest[node].birth.is_some()
    }

    fn blocks(&self, blocker: NodeId, place: &Place) -> bool {
        self.covers(place.node, |concept| self.work.forest.has(blocker, concept))
            && self.unmet(blocker, place).next().is_none()
            && self.meets(place, &self.terms(blocker))
    }

    /// What the blocker's `∀` would send up, and the parent lacks.
    fn unmet(&self, blocker: NodeId, place: &Place) -> impl Iterator<Item = Concept> {
        let (forest, Schema { concepts, rules }) = (&self.work.forest, self.schema);
        let sent = place.upward.iter().flat_map(move |&up| {
            forest[blocker]
                .universals
                .iter()
                .flat_map(move |all| rules.sent_along(concepts, all.0, up))
        });
        sent.filter(|&concept| !forest.has(place.parent, concept))
    }

    /// A concept for the parent to choose, so that a blocker comes to fit. What one node sent up,
    /// another like it mostly has to send, and this saves expanding it to find that out.
    fn concession(&mut self, node: NodeId) -> Option<(NodeId, Concept)> {
        let (place, filler) = self.place(node).filter(|_| !self.is_to_be_shown(node))?;
        let concept = self.concession_to_pattern(&place).or_else(|| {
            let forest = &self.work.forest;
            let mut candidates = forest.opened_for(filler).iter().copied().take(STRANGERS_TRIED);
            let blocker = candidates.find(|&y| {
                self.can_block(y)
                    && self.covers(node, |concept| forest.has(y, concept))
                    && !self.unmet(y, &place).any(|concept| forest.refutes(place.parent, concept))
                    && self.meets(&place, &self.terms(y))
            })?;
            self.unmet(blocker, &place).next()
        })?;
        Some((place.parent, concept))
    }

    /// Whether all of the node's label holds of an element with the complete label `has`.
    #[inline]
    pub(super) fn covers(&self, node: NodeId, has: impl Fn(Concept) -> bool) -> bool {
        self.work.forest[node].label.iter().rev().all(|&(concept, _)| {
            has(concept)
                || self.schema.rules.is_plain_name(self.schema.concepts, !concept) && !has(!concept)
        })
    }

    pub(super) fn meets(&self, place: &Place, terms: &Terms) -> bool {
        let has = |concept| self.work.forest.has(place.parent, concept);
        let reaches =
            |role| place.upward.iter().any(|&up| self.schema.rules.roles.implies(up, role));
        let is_counted = |r: &Restriction| reaches(r.role) && self.schema.may_hold(r.filler, has);
        terms.witness_of.iter().all(|r| reaches(r.role) && has(r.filler))
            && !terms.uncounted_by.iter().any(is_counted)
    }

    pub(super) fn terms(&self, node: NodeId) -> Terms {
        let forest = &self.work.forest;
        let mut terms = Terms::default();
        for &(concept, _) in forest[node].numbers() {
            let (r, at_most) = (self.schema.concepts.restriction(concept), concept.is_complement());
            let counts =
                |y| if at_most { !forest.has(y, !r.filler) } else { forest.has(y, r.filler) };
            let is_parent_counted =
                |&y: &NodeId| self.edge_with(node, r.role, y).is_some() && counts(y);
            let parent_counts = forest[node].parent().filter(is_parent_counted).is_some();
            if parent_counts == at_most {
                continue;
            }
            let neighbours = self.neighbours(node, r.role).into_iter().map(|edge| edge.to);
            let children = neighbours.filter(|&y| self.is_child(y, node) && counts(y));
            let reached = children.map(|y| forest[y].weight).sum::<u64>() >= r.number;
            // Arithmetic solved for this very parent, so another must count just as it does.
            if at_most && (reached || forest[node].arithmetic) {
                terms.uncounted_by.push(r);
            } else if !at_most && (!reached || forest[node].arithmetic) {
                terms.witness_of.push(r);
            }
        }
        terms
    }
}
