//! The rules for nominals: Horrocks and Sattler's o-rule, and the NI-rule of Motik, Shearer and Horrocks.
//!
//! Merging a tree node into a root leaves its parent with an edge to that root. Blocking may copy that
//! parent without end, and the root would then have endless neighbours. So each such neighbour that a
//! `≤` of the root counts becomes a root itself, and is never copied. Its own parent is now foreign to
//! it in turn, one level up and one step nearer the top of its tree, so this ends.
//!
//! New roots could still be made and merged away in turn for ever. So once a few have gone, a neighbour
//! becomes a root only if it is `≠` all the roots that the `≤` counts, and the `≤` bounds those.

use super::fact::{FactId, Why};
use super::node::{Edge, NodeId, State};
use super::{Step, Tableau};
use crate::concept::{Restriction, Shape};
use crate::saturation::ContextId;

impl Tableau<'_> {
    /// o: if `{a} ∈ L(x)`, merge `x` with the root of `a`.
    pub(super) fn merge_nominal(&mut self, fact: FactId) -> Step {
        let (node, nominal) = self.work.forest.concept_of(fact);
        let (Shape::Nominal(individual), Some(data)) =
            (self.schema.concepts.shape(nominal), self.data)
        else {
            unreachable!("a test that can meet a nominal is given the data")
        };
        if self.work.forest[node].state == State::Pruned {
            return Ok(());
        }
        let individual = data.representative(individual);
        self.thaw([individual])?;
        let root = self.work.forest.survivor(self.work.forest.roots()[&individual]);
        let own = self.work.forest.labelled(root, nominal).expect("an individual has its nominal");
        self.identify(node, root, &[fact, own])
    }

    /// NI: if `≤ n R.C ∈ L(x)` and a foreign `R`-neighbour of the root `x` has `C`, make that a root. One
    /// that has neither `C` nor `¬C` chooses. Returns whether there was such a neighbour.
    pub(super) fn settle_foreign(
        &mut self,
        root: NodeId,
        bound: Restriction,
        counted: &[Edge],
    ) -> Step<bool> {
        let Some(&edge) = counted.iter().find(|edge| self.work.forest.is_foreign(edge.to, root))
        else {
            return Ok(false);
        };
        if !bound.surely_counts(self.view().label(edge.to)) {
            return self.decide(edge.to, !bound.filler).map(|()| true);
        }
        let forest = &self.work.forest;
        let gone = forest.nodes().filter(|&node| {
            forest[node].promotion.is_some() && forest[node].state == State::Pruned
        });
        let may_be_it = |&other: &NodeId| {
            forest[other].birth.is_none()
                && bound.surely_counts(self.view().label(other))
                && forest.inequality(other, edge.to).is_none()
        };
        if gone.count() >= self.schema.rules.tuning.roots_merged_freely
            && let Some(other) = counted.iter().map(|edge| edge.to).find(may_be_it)
        {
            return self.choose_merge(other, edge.to).map(|()| true);
        }
        let promoted = self.work.forest.add_promoted_root(root);
        self.work.forest.set_state(promoted, State::Open);
        self.load(promoted, ContextId::TOP, Why::Follows(&[]))?;
        // The new root is only another name for the neighbour, which exists because its edge does.
        self.identify(edge.to, promoted, &[edge.fact]).map(|()| true)
    }
}
