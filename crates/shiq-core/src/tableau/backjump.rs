//! Backjumping: from a clash to the latest choice behind it, which is then reversed.
//!
//! The *cut* starts as the clashing facts, and its newest fact is replaced by that fact's reasons
//! until it is a choice. The cut is contradictory throughout. So whenever it holds only concepts of
//! one node, no element anywhere has them all, and they are learned as a nogood. A cut over
//! several nodes is learned as a lesson.

use std::collections::BinaryHeap;

use super::arithmetic::Feature;
use super::fact::{Content, Fact, FactId, Origin, Why};
use super::forest::Forest;
use super::lessons::Lessons;
use super::node::NodeId;
use super::nogoods::Nogoods;
use super::{Branch, Step, Tableau, Workspace};
use crate::Concept;
use crate::concept::Shape;

#[derive(Default)]
pub(super) struct Analysis {
    cut: BinaryHeap<FactId>,
    /// For each fact, the last round in which it entered the cut.
    entered: Vec<u64>,
    round: u64,
    /// How many facts of the cut depend on a choice.
    uncertain: usize,
    /// How many new nogoods this round has found.
    learned: u64,
}

impl Analysis {
    fn start(&mut self, forest: &Forest, clash: &[FactId]) {
        self.cut.clear();
        self.entered.resize(self.entered.len().max(forest.fact_count()), 0);
        (self.round, self.uncertain, self.learned) = (self.round + 1, 0, 0);
        self.extend(forest, clash);
    }

    fn extend(&mut self, forest: &Forest, facts: &[FactId]) {
        for &fact in facts {
            if std::mem::replace(&mut self.entered[fact.0 as usize], self.round) != self.round {
                self.uncertain += usize::from(!forest.fact(fact).certain);
                self.cut.push(fact);
            }
        }
    }

    fn take_newest(&mut self, forest: &Forest) -> Option<FactId> {
        let fact = self.cut.pop()?;
        self.uncertain -= usize::from(!forest.fact(fact).certain);
        Some(fact)
    }

    /// Rewrites the cut until its newest fact is chosen, learning on the way.
    fn trace_to_choice(
        &mut self,
        forest: &Forest,
        branches: &[Branch],
        nogoods: &mut Nogoods,
        lessons: &mut Lessons,
    ) -> Option<FactId> {
        let (mut passed_first_dominator, mut learned_lesson) = (false, false);
        // The clash itself is no lesson: the rules, or a lesson, find it at once.
        let mut is_clash_itself = true;
        loop {
            let newest = *self.cut.peek()?;
            let fact = forest.fact(newest);
            let reasons = forest.reasons(newest);
            let done = self.uncertain == 0 || fact.origin == Origin::Chosen;
            let leaves_node = reasons.iter().any(|&reason| forest.fact(reason).node != fact.node);
            let dominates = !done && !passed_first_dominator && {
                let branch = branch_of(branches, newest);
                let since = branch.map_or(0, |at| branches[at].checkpoint.facts);
                // The second newest fact of a binary heap is a child of its root.
                self.cut.as_slice().iter().skip(1).take(2).all(|other| other.0 < since)
            };
            if done || leaves_node || dominates {
                let nogood = self.nogood(forest);
                if nogood.is_none() && (done || dominates && !learned_lesson) && !is_clash_itself {
                    lessons.learn(forest, self.cut.as_slice());
                    learned_lesson = true;
                }
                if let Some(nogood) = nogood {
                    passed_first_dominator |= dominates;
                    self.learned += u64::from(nogoods.learn(nogood));
                }
            }
            is_clash_itself = false;
            if done {
                return (self.uncertain > 0).then_some(newest);
            }
            self.take_newest(forest);
            let reasons = if fact.origin == Origin::Given { &[FactId::DATA] } else { reasons };
            self.extend(forest, reasons);
        }
    }

    /// The concepts of the cut, newest first, if it holds nothing else and all are on one node.
    fn nogood(&self, forest: &Forest) -> Option<Vec<Concept>> {
        let node = forest.fact(*self.cut.peek()?).node;
        let is_local = |&fact: &FactId| {
            forest.fact(fact).node == node
                && matches!(forest.fact(fact).content, Content::Concept(_))
        };
        (self.cut.len() <= super::nogoods::LONGEST && self.cut.iter().all(is_local)).then(|| {
            let facts = self.cut.clone().into_sorted_vec();
            facts.iter().rev().map(|&fact| forest.concept_of(fact).1).collect()
        })
    }
}

impl Tableau<'_> {
    /// Undoes the latest choice behind the clash and adds its alternative. None if there is no choice.
    pub(super) fn backjump(&mut self, clash: Vec<FactId>) -> Option<Step> {
        let Workspace { forest, branches, nogoods, lessons, analysis, statistics, .. } = self.work;
        analysis.start(forest, &clash);
        let choice = analysis.trace_to_choice(forest, branches, nogoods, lessons);
        statistics.backjumps += 1;
        statistics.nogoods += analysis.learned;
        let choice = choice?;
        let at = branch_of(&self.work.branches, choice).expect("a chosen fact has a branch");
        let branch = self.work.branches[at];
        self.work.branches.truncate(at);

        let (forest, analysis) = (&mut self.work.forest, &mut self.work.analysis);
        let (chosen, reasons): (Vec<_>, Vec<_>) =
            analysis.cut.drain().partition(|fact| fact.0 >= branch.checkpoint.facts);
        let first = *forest.fact(choice);
        let prohibition = branch.successor.then(|| prohibition(forest, &chosen, first));
        forest.restore(self.schema.concepts, branch.checkpoint);
        self.work.agenda.rewind(branch.bookmark);
        self.work.lessons.rewind(forest);

        let why = Why::Follows(&reasons);
        Some(match (prohibition, first.content) {
            (Some((node, features)), _) => {
                forest.prohibit(node, features, why);
                Ok(())
            }
            (None, Content::Concept(concept)) => self.reverse(first.node, concept, &reasons),
            (None, Content::MergedInto(other)) => {
                self.separate(first.node, other, &reasons);
                Ok(())
            }
            (None, Content::Edge(role, to)) => {
                forest.record(first.node, Content::NoEdge(role, to), why);
                Ok(())
            }
            (None, content) => unreachable!("{content:?} is never chosen alone"),
        })
    }

    /// Semantic branching. A class goes in the label for its consequences; the complement of
    /// anything else could be costly to expand, and is only noted.
    fn reverse(&mut self, node: NodeId, chosen: Concept, reasons: &[FactId]) -> Step {
        *self.work.failures.entry(chosen).or_default() += 1;
        if let Some((data, individual)) = self.as_individual(node).filter(|_| node != NodeId(0)) {
            self.failed_side_goals +=
                usize::from(data.open_goals(individual).iter().any(|goal| goal.witness == !chosen));
        }
        match self.schema.concepts.shape(chosen) {
            Shape::NotAtom if matches!(self.schema.concepts.shape(!chosen), Shape::Name) => {
                self.add(node, !chosen, Why::Follows(reasons)).map(drop)
            }
            _ => self.add_passive(node, !chosen, reasons),
        }
    }
}

/// The position of the latest branch that was taken before `fact`.
fn branch_of(branches: &[Branch], fact: FactId) -> Option<usize> {
    branches.partition_point(|branch| branch.checkpoint.facts <= fact.0).checked_sub(1)
}

/// The node whose chosen successor failed, and the features of that successor that are to blame.
fn prohibition(forest: &Forest, chosen: &[FactId], newest: Fact) -> (NodeId, Vec<Feature>) {
    // A concept is recorded at the successor, and an edge or its absence at the parent.
    let node = match newest.content {
        Content::Concept(_) => forest[newest.node].parent().expect("a successor has a parent"),
        _ => newest.node,
    };
    let features = chosen.iter().filter_map(|&fact| match forest.fact(fact).content {
        Content::Concept(Concept::TOP) => None,
        Content::Concept(concept) => Some(Feature::Concept(concept)),
        Content::Edge(role, _) => Some(Feature::Role(role)),
        Content::NoEdge(role, _) => Some(Feature::NotRole(role)),
        content => unreachable!("{content:?} is no feature of a successor"),
    });
    (node, features.collect())
}
