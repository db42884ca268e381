//! Pairwise blocking, anywhere in the forest, in the optimised form of Horrocks and Sattler.
//!
//! The paper blocks `x` by `y` when the two have equal labels, equal parents' labels and equal edges.
//! The unravelling only needs less: that a copy of `y`'s subtree can hang from `x`'s parent. That is
//! so when `L(x) ⊆ L(y)` and `x`'s parent does for `y` all that `y` asks of a parent:
//! - it has what `y`'s `∀` send up the edge,
//! - it is a witness of each `≥` of `y` that `y`'s own parent helps to satisfy,
//! - it is counted by no `≤` of `y` that has no room for a parent,
//! - it is not a root that `y` has another edge to.
//!
//! Equal pairs meet these conditions, so the search ends. Blocks can break as labels grow, and all
//! are reviewed before the forest counts as complete. Roots neither block nor are blocked.

use rustc_hash::{FxHashMap, FxHashSet};

use super::node::{NodeId, State};
use super::patterns::{PatternId, Patterns, seed_hash};
use super::place::{Place, Terms};
use super::view::View;
use crate::monitor::Pulse;
use crate::{Concept, Error, Monitor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Blocker {
    Node(NodeId),
    /// A node of a finished forest, or an exact context.
    Pattern(PatternId),
}

/// What is to become of a dormant node.
pub(super) enum Decision {
    /// It is blocked, or no longer dormant.
    Leave,
    /// It is below this node, which is blocked though it was opened.
    Suspend(NodeId),
    /// It will be blocked if these choices are made for its parent.
    Choose(NodeId, Vec<Concept>),
    Open,
}

/// Ancestors are rechecked until this many in a row are unchanged.
const QUIET_ANCESTORS: u32 = 8;
/// Every node with the same filler is tried as a blocker. Of the others, this many are.
const STRANGERS_TRIED: usize = 128;
/// For an example, nodes down to this depth are opened even where a pattern could block them.
const DEPTH_SHOWN: u32 = 6;

/// What the last look at a tree node found. It is checked before use, so it is never undone.
#[derive(Clone, Copy, Default)]
struct Memo {
    blocker: Option<Blocker>,
    /// The forest's clock at the time.
    checked: u64,
    /// The hash of the label that the node had when it was opened.
    seed: u64,
}

pub(super) struct Blocking {
    /// By node.
    memos: Vec<Memo>,
    /// By node, as of the last review: whether it is open and below no blocked node.
    unblocked: Vec<bool>,
    pub patterns: Patterns,
    /// How many more nodes near the roots are to be opened even if a pattern fits, to be shown.
    pub to_show: u32,
}

impl Blocking {
    pub fn new(monitor: &Monitor) -> Self {
        Blocking {
            memos: Vec::new(),
            unblocked: Vec::new(),
            patterns: Patterns::new(monitor),
            to_show: 0,
        }
    }

    pub fn begin_test(&mut self) {
        self.patterns.begin_test();
        self.to_show = 0;
    }

    /// Forgets the earlier node that had a new child's number.
    pub fn welcome(&mut self, child: NodeId) {
        self.memos.resize(self.memos.len().max(child.0 as usize + 1), Memo::default());
        self.memos[child.0 as usize] = Memo::default();
    }

    pub fn note_opening(&mut self, view: View, node: NodeId) {
        self.patterns.guessing.opened += 1;
        self.to_show -= u32::from(self.is_to_be_shown(view, node));
        self.memos[node.0 as usize].seed = seed_hash(view, node);
    }

    /// What takes the place of a node in the model that a complete forest stands for.
    pub fn blocker(&self, view: View, node: NodeId) -> Option<Blocker> {
        let is_blocked = matches!(view.forest[node].state, State::Dormant | State::Suspended);
        is_blocked.then(|| self.memos[node.0 as usize].blocker)?
    }

    pub fn decide(&mut self, view: View, node: NodeId) -> Decision {
        if view.forest[node].state != State::Dormant || self.find_blocker(view, node, |_| true) {
            Decision::Leave
        } else if let Some(ancestor) = self.blocked_ancestor(view, node) {
            Decision::Suspend(ancestor)
        } else if let Some((parent, concepts)) = self.choices_that_block(view, node) {
            Decision::Choose(parent, concepts)
        } else if self.may_use_patterns(view, node)
            && Place::of(view, node).is_some_and(|place| self.patterns.guess(view, &place))
        {
            self.decide(view, node)
        } else {
            Decision::Open
        }
    }

    /// An ancestor that is suspended, or has changed and can now be.
    pub fn blocked_ancestor(&mut self, view: View, node: NodeId) -> Option<NodeId> {
        let forest = view.forest;
        // Going all the way up now and then is enough to end every branch.
        let thorough = forest[node].birth.is_some_and(|birth| birth.depth.is_power_of_two());
        let (mut quiet, mut below) = (0, node);
        while let Some(ancestor) = forest[below].parent()
            && forest[ancestor].birth.is_some()
            && (thorough || quiet < QUIET_ANCESTORS)
        {
            if forest[ancestor].state == State::Suspended {
                return Some(ancestor);
            }
            if self.is_unchanged(view, ancestor) {
                quiet += 1;
            } else if self.find_blocker(view, ancestor, |blocker| blocker < ancestor) {
                return Some(ancestor);
            } else {
                quiet = 0;
            }
            below = ancestor;
        }
        None
    }

    /// Checks every block against the final labels, and returns the nodes whose block is broken.
    pub fn review(&mut self, view: View, pulse: &mut Pulse) -> Result<Vec<NodeId>, Error> {
        let (forest, mut unblocked) = (view.forest, std::mem::take(&mut self.unblocked));
        unblocked.clear();
        for node in forest.nodes() {
            let reached = forest[node].parent().is_none_or(|parent| unblocked[parent.0 as usize]);
            unblocked.push(reached && forest[node].state == State::Open);
        }
        let is_unblocked = |node: NodeId| unblocked[node.0 as usize];
        let mut broken = Vec::new();
        for node in forest.nodes() {
            pulse.beat()?;
            if matches!(forest[node].state, State::Dormant | State::Suspended)
                && forest[node].parent().is_some_and(is_unblocked)
                && !self.find_blocker(view, node, is_unblocked)
            {
                broken.push(node);
            }
        }
        self.unblocked = unblocked;
        Ok(broken)
    }

    /// Keeps the unblocked tree nodes of a forest that has passed its review.
    pub fn keep_patterns(&mut self, view: View) {
        let leaning = self.leaning(view);
        for node in view
            .forest
            .nodes()
            .filter(|node| self.unblocked[node.0 as usize] && !leaning.contains(node))
        {
            if let Some(birth) = view.forest[node].birth {
                self.patterns.keep(view, node, self.memos[node.0 as usize].seed, birth.filler.0);
            }
        }
    }

    /// The tree nodes of a reviewed forest below which the model has an edge to a root.
    pub fn leaning(&self, view: View) -> FxHashSet<NodeId> {
        let forest = view.forest;
        let nodes = forest.nodes().filter(|_| view.schema.rules.features.nominals);
        let mut pending = Vec::new();
        let mut blocked_by = FxHashMap::<_, Vec<_>>::default();
        for node in nodes {
            if self.is_unblocked(node) && forest.pointers(node).next().is_some() {
                pending.push(node);
            } else if let Some(Blocker::Node(blocker)) = self.blocker(view, node)
                && forest[node].parent().is_some_and(|parent| self.is_unblocked(parent))
            {
                blocked_by.entry(blocker).or_default().push(node);
            }
        }
        let mut leaning = FxHashSet::default();
        while let Some(node) = pending.pop() {
            if let Some(parent) = forest[node].parent().filter(|_| leaning.insert(node)) {
                pending.push(parent);
                pending.extend(blocked_by.remove(&node).into_iter().flatten());
            }
        }
        leaning
    }

    /// As of the last review.
    pub fn is_unblocked(&self, node: NodeId) -> bool {
        self.unblocked[node.0 as usize]
    }

    fn is_to_be_shown(&self, view: View, node: NodeId) -> bool {
        self.to_show > 0 && view.forest[node].birth.is_some_and(|b| b.depth <= DEPTH_SHOWN)
    }

    fn may_use_patterns(&self, view: View, node: NodeId) -> bool {
        view.schema.rules.tuning.patterns && !self.is_to_be_shown(view, node)
    }

    /// Whether the node and its parent are as they were at the last look for a blocker.
    fn is_unchanged(&self, View { forest, .. }: View, node: NodeId) -> bool {
        let parent_changed = forest[node].parent().map_or(0, |parent| forest[parent].changed);
        forest[node].changed.max(parent_changed) <= self.memos[node.0 as usize].checked
    }

    /// Whether a pattern, or an open node that `may_block` allows, blocks `node`.
    fn find_blocker(
        &mut self,
        view: View,
        node: NodeId,
        may_block: impl Fn(NodeId) -> bool,
    ) -> bool {
        let (forest, last) = (view.forest, self.memos[node.0 as usize].blocker);
        if matches!(last, Some(Blocker::Pattern(_))) && self.is_unchanged(view, node) {
            return true;
        }
        let Some(place) = Place::of(view, node) else { return false };
        let pattern = self.may_use_patterns(view, node).then(|| self.patterns.find(view, &place));
        let blocker = pattern.flatten().map(Blocker::Pattern).or_else(|| {
            let last = match last {
                Some(Blocker::Node(y)) if (y.0 as usize) < forest.nodes().len() => Some(y),
                _ => None,
            };
            let others = forest.opened().iter().take(STRANGERS_TRIED);
            let mut candidates = last.iter().chain(forest.opened_for(place.filler)).chain(others);
            let blocks = |&&y: &&NodeId| {
                y != node
                    && may_block(y)
                    && fits(view, y, &place, |sent| !forest.has(place.parent, sent))
            };
            candidates.find(blocks).map(|&y| Blocker::Node(y))
        });
        let memo = &mut self.memos[node.0 as usize];
        (memo.blocker, memo.checked) = (blocker, forest.clock());
        blocker.is_some()
    }

    /// Concepts for the parent to choose, so that a blocker comes to fit. What one node sent up,
    /// another like it mostly has to send, and this saves expanding it to find that out.
    fn choices_that_block(&mut self, view: View, node: NodeId) -> Option<(NodeId, Vec<Concept>)> {
        let place = Place::of(view, node).filter(|_| !self.is_to_be_shown(view, node))?;
        let for_pattern =
            self.may_use_patterns(view, node).then(|| self.patterns.lacking(view, &place));
        let concepts = for_pattern.flatten().or_else(|| {
            let forest = view.forest;
            let mut candidates = forest.opened_for(place.filler).iter().take(STRANGERS_TRIED);
            let blocker = candidates
                .find(|&&y| fits(view, y, &place, |sent| forest.refutes(place.parent, sent)))?;
            Some(
                sent_up(view, *blocker, &place)
                    .filter(|&sent| !forest.has(place.parent, sent))
                    .collect(),
            )
        })?;
        (!concepts.is_empty()).then_some((place.parent, concepts))
    }
}

/// Whether a copy of the blocker can take the place, and sends up nothing that `is_amiss` objects to.
fn fits(view: View, blocker: NodeId, place: &Place, is_amiss: impl Fn(Concept) -> bool) -> bool {
    view.forest[blocker].state == State::Open
        && view.forest[blocker].birth.is_some()
        && place.is_covered(view, view.label(blocker))
        && !sent_up(view, blocker, place).any(is_amiss)
        && Terms::of(view, blocker).are_met(view, place)
        && !(view.schema.rules.features.nominals
            && view.forest.pointers(blocker).any(|edge| edge.to == place.parent))
}

/// What the blocker's `∀` would send to the parent of the place.
fn sent_up(view: View, blocker: NodeId, place: &Place) -> impl Iterator<Item = Concept> {
    let (schema, universals) = (view.schema, &view.forest[blocker].universals);
    place.upward.iter().flat_map(move |&up| {
        universals.iter().flat_map(move |all| schema.rules.sent_along(schema.concepts, all.0, up))
    })
}
