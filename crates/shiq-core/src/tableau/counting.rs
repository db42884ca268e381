//! The rules that count neighbours: ∃ and ≥, choose, and ≤.

use super::agenda::CountingJob;
use super::arithmetic::{Feature, Move, NEIGHBOURS_SIFTED, System};
use super::expansion::Reasons;
use super::fact::{Content, FactId, Why};
use super::node::{Edge, Mark, NodeId, State};
use super::view::{Neighbours, View};
use super::{Step, Stop, Tableau, Workspace};
use crate::concept::{Restriction, Shape};
use crate::{Concept, Error, Role};

/// Above this, one node stands for all the successors of a `≥`.
const SEPARATE_NODES_UP_TO: u64 = 6;
/// With more children than this under one `≤`, arithmetic is quicker than trying merges…
const MERGING_UP_TO: usize = 5;
/// …as it is for fewer under a `≤` this large, where individuals take some of the places…
const PIGEONHOLES: u64 = 4;
/// …unless the node has more `≤` than this, whose kinds could be too many.
const BOUNDS_WORTH_SOLVING: usize = 16;

/// Where arithmetic cannot be used, a `≥` may make this many successors.
const MOST_SINGLE_NODES: u64 = 10_000;

const EDGES_SEARCHED: usize = 64;

impl Tableau<'_> {
    /// ∃ and ≥: if `≥ n R.C ∈ L(x)` and `x` has too few `R`-neighbours with `C`, add pairwise
    /// different successors.
    ///
    /// Neighbours count as they stand, `≠` or not, so the rule runs again after a merge. It then
    /// adds all `n`, whose `≠` no merge can undo.
    pub(super) fn generate(&mut self, at_least: FactId, after_merge: bool) -> Step {
        let (node, concept) = self.work.forest.concept_of(at_least);
        if self.work.forest[node].state == State::Pruned {
            return Ok(());
        }
        if self.work.forest[node].arithmetic {
            self.work.agenda.counting.push(CountingJob::Arithmetic(node));
        }
        let wanted = self.schema.concepts.restriction(concept);
        // The data's propagation has made an edge of each certain `∃R.{a}`.
        if wanted.number == 1
            && self.work.forest.is_given(at_least)
            && self.work.forest[node].individual.is_some()
            && matches!(self.schema.concepts.shape(wanted.filler), Shape::Nominal(_))
        {
            return Ok(());
        }
        let mut found = self.witnesses(node, wanted, after_merge);
        if found < wanted.number {
            found += self.frozen_witnesses(node, wanted, wanted.number - found);
        }
        if found >= wanted.number || self.rely_on_witness(at_least) {
            return Ok(());
        }
        // Only successors that are made together are `≠`, which spares a search by merges much work.
        let missing =
            if after_merge || self.counts_singly { wanted.number } else { wanted.number - found };
        let separate =
            if self.schema.rules.tuning.always_arithmetic { 1 } else { SEPARATE_NODES_UP_TO };
        let separate = if self.counts_singly { u64::MAX } else { separate };
        if self.counts_singly && missing > MOST_SINGLE_NODES {
            return Err(Error::CountingLimit.into());
        }
        let (nodes, weight) = if missing <= separate { (missing, 1) } else { (1, missing) };
        let group = self.new_group();
        let why = Why::Follows(&[at_least]);
        for colour in 0..nodes as u32 {
            let child = self.add_child(
                node,
                wanted.filler,
                Some((concept, 2 * colour + u32::from(after_merge))),
                weight,
                why,
            )?;
            self.add_edge(node, wanted.role, child, why)?;
            if nodes > 1 {
                self.work.forest.add_mark(child, Mark { group, colour, fact: at_least });
            }
        }
        Ok(())
    }

    /// Counts neighbours that satisfy a `≥`. To overlook one only costs a successor, so the search
    /// for an `∃` that no `≤` counts is kept short.
    fn witnesses(&self, node: NodeId, wanted: Restriction, after_merge: bool) -> u64 {
        let (forest, rules) = (&self.work.forest, self.schema.rules);
        if wanted.number > 1 || after_merge {
            let witnesses = self.view().neighbours(node, wanted.role).into_iter();
            let witnesses = witnesses.filter(|edge| {
                forest.has(edge.to, wanted.filler) && !forest.is_foreign(edge.to, node)
            });
            return witnesses.map(|edge| self.work.forest.weight(node, edge.to)).sum();
        }
        let searched = if rules.is_counted(wanted.role) { usize::MAX } else { EDGES_SEARCHED };
        let is_witness = |edge: Edge| {
            rules.roles.implies(edge.role, wanted.role)
                && forest.has(edge.to, wanted.filler)
                && !forest.is_foreign(edge.to, node)
        };
        u64::from(forest.edges(node).take(searched).any(is_witness))
    }

    pub(super) fn new_group(&mut self) -> u32 {
        self.work.next_group = self.work.next_group.wrapping_sub(1);
        self.work.next_group
    }

    /// Schedules each `≤` of `node` that counts a new `role`-neighbour.
    pub(super) fn schedule_bounds(&mut self, node: NodeId, role: Role) {
        let (node_state, agenda) = (&self.work.forest[node], &mut self.work.agenda);
        if node_state.arithmetic {
            return agenda.counting.push_once(CountingJob::Arithmetic(node));
        }
        for &(concept, fact) in &node_state.at_most {
            if self.schema.rules.roles.implies(role, self.schema.concepts.restriction(concept).role)
            {
                agenda.count(fact);
            }
        }
    }

    pub(super) fn count(&mut self, job: CountingJob) -> Step {
        let node = match job {
            CountingJob::AtMost(fact) => self.work.forest.fact(fact).node,
            CountingJob::Arithmetic(node) => node,
        };
        let satisfied = match job {
            _ if self.work.forest[node].state == State::Pruned => true,
            CountingJob::AtMost(fact) if !self.work.forest[node].arithmetic => self.bound(fact)?,
            _ => self.solve_numbers(node)?,
        };
        if satisfied {
            self.work.agenda.counting.pop();
        }
        Ok(())
    }

    /// Takes one step towards satisfying the node's number restrictions by arithmetic, or says that
    /// they are satisfied.
    fn solve_numbers(&mut self, node: NodeId) -> Step<bool> {
        for system in System::all_of(self.view(), node) {
            for restriction in system.restrictions() {
                if self.thaw_counted(node, Restriction { filler: Concept::TOP, ..restriction })?
                    || self.thaw_pointers(node, restriction.role)?
                {
                    return Ok(false);
                }
                let mut neighbours = self.view().neighbours(node, restriction.role).into_iter();
                if neighbours.any(|edge| self.work.forest.is_foreign(edge.to, node)) {
                    return Err(Stop::CountSingly);
                }
            }
            let Workspace { forest, pulse, .. } = &mut *self.work;
            let view =
                View { schema: self.schema, contexts: self.contexts, data: self.data, forest };
            // Merging is slower, but has no such limit.
            let next = system.next_move(view, pulse).map_err(|stop| match stop {
                Stop::Failed(error) if *error == Error::CountingLimit => Stop::CountSingly,
                other => other,
            });
            match next? {
                Move::Solved(weights) => {
                    weights.into_iter().for_each(|(child, n)| forest.set_solved_weight(child, n));
                    continue;
                }
                Move::MergeFixed(fact, bound, counted) => {
                    self.merge_counted(fact, bound, &counted)?
                }
                Move::Successor(features) => self.choose_successor(node, &features)?,
                Move::Decide(neighbour, concept) => self.decide(neighbour, concept)?,
                Move::Edge(role, neighbour) => {
                    self.branch(false);
                    self.add_edge(node, role, neighbour, Why::Chosen)?;
                }
                Move::Merge(first, second) => self.choose_merge(first, second)?,
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Chooses to have a successor with these features.
    fn choose_successor(&mut self, node: NodeId, features: &[Feature]) -> Step {
        self.branch(true);
        let mut concepts = features.iter().filter_map(|feature| match *feature {
            Feature::Concept(concept) => Some(concept),
            _ => None,
        });
        let child = match concepts.next() {
            Some(filler) => self.add_child(node, filler, None, 1, Why::Chosen)?,
            None => self.add_child(node, Concept::TOP, None, 1, Why::Follows(&[]))?,
        };
        for &feature in features {
            match feature {
                Feature::Concept(concept) => drop(self.add(child, concept, Why::Chosen)?),
                Feature::Role(role) => self.add_edge(node, role, child, Why::Chosen)?,
                Feature::NotRole(role) => {
                    self.work.forest.record(node, Content::NoEdge(role, child), Why::Chosen);
                }
            }
        }
        Ok(())
    }

    /// Takes one step towards satisfying `≤ n R.C ∈ L(x)`, or says that it is satisfied.
    fn bound(&mut self, at_most: FactId) -> Step<bool> {
        let (node, concept) = self.work.forest.concept_of(at_most);
        let bound = self.schema.concepts.restriction(concept);
        let mut counted = self.view().neighbours(node, bound.role);
        counted.retain(|edge| bound.may_count(self.view().label(edge.to)));
        if self.schema.rules.features.nominals
            && (self.thaw_pointers(node, bound.role)?
                || self.settle_foreign(node, bound, &counted)?)
        {
            return Ok(false);
        }
        // A crowd of children that are not known to have the qualifier mostly do not.
        let forest = &self.work.forest;
        let is_doubtful = |edge: &Edge| {
            forest.is_child(edge.to, node) && !bound.surely_counts(|c| forest.has(edge.to, c))
        };
        if counted.iter().filter(|edge| is_doubtful(edge)).count() > self.schema.rules.tuning.crowd
        {
            counted.retain(|edge| !is_doubtful(edge));
            self.work.has_lazy_bounds = true;
        }
        let inside: u64 = counted.iter().map(|edge| self.work.forest.weight(node, edge.to)).sum();
        let room = bound.number.checked_sub(inside);
        if room.is_some_and(|room| self.frozen_fit(node, bound, room)) {
            return Ok(true);
        }
        if self.thaw_counted(node, bound)? {
            return Ok(false);
        }
        let sure = |edge: &Edge| bound.surely_counts(self.view().label(edge.to));
        let surely: Neighbours = counted.iter().copied().filter(sure).collect();
        if surely.iter().map(|edge| self.work.forest.weight(node, edge.to)).sum::<u64>()
            <= bound.number
        {
            self.choose_qualifiers(&counted, bound.filler)?;
        } else if self.needs_arithmetic(node, bound, &surely) {
            self.work.forest.start_arithmetic(node);
        } else {
            self.merge_counted(at_most, bound, &surely)?;
        }
        Ok(false)
    }

    /// Looks at the children that [`Self::bound`] passed over, now that their labels are final. Returns
    /// whether some `≤` needs more work.
    pub(super) fn review_bounds(&mut self) -> Step<bool> {
        let nodes = self.work.forest.nodes().filter(|_| self.work.has_lazy_bounds);
        let nodes = Vec::from_iter(nodes.filter(|&node| {
            self.work.blocking.is_unblocked(node) && !self.work.forest[node].arithmetic
        }));
        let (mut choices, mut jobs) = (Vec::new(), Vec::new());
        for node in nodes {
            let mut neighbours = (None, Neighbours::new());
            for at in 0..self.work.forest[node].at_most.len() {
                let (concept, fact) = self.work.forest[node].at_most[at];
                let bound = self.schema.concepts.restriction(concept);
                if neighbours.0 != Some(bound.role) {
                    neighbours = (Some(bound.role), self.view().neighbours(node, bound.role));
                }
                let (forest, reading) = (&self.work.forest, self.reading());
                let counts = |&y: &NodeId| match forest.is_child(y, node) {
                    true => !reading.is_surely_without(y, bound.filler),
                    false => !forest.is_foreign(y, node) && bound.may_count(|c| forest.has(y, c)),
                };
                let counted =
                    Vec::from_iter(neighbours.1.iter().map(|edge| edge.to).filter(counts));
                let room =
                    bound.number.checked_sub(counted.iter().map(|&y| forest.weight(node, y)).sum());
                if !room.is_some_and(|room| self.frozen_fit(node, bound, room)) {
                    let forest = &self.work.forest;
                    let undecided = counted
                        .into_iter()
                        .filter(|&y| forest.is_child(y, node) && !forest.has(y, bound.filler));
                    choices.extend(undecided.map(|child| (child, !bound.filler)));
                    jobs.push(fact);
                }
            }
        }
        for &(child, concept) in &choices {
            match self.work.forest.value(child, concept) {
                Some(_) => self.decide(child, concept)?,
                None => self.prefer(child, concept),
            }
        }
        jobs.iter().for_each(|&fact| self.work.agenda.count(fact));
        Ok(!jobs.is_empty())
    }

    /// choose: if `≤ n R.C ∈ L(x)` and an `R`-neighbour has neither `C` nor `¬C`, add one of them.
    fn choose_qualifiers(&mut self, counted: &[Edge], filler: Concept) -> Step {
        // The youngest first: the parent and the roots are best left undisturbed.
        let nodes = counted.iter().rev().map(|edge| edge.to);
        let undecided: Vec<_> = nodes.filter(|&y| !self.work.forest.has(y, filler)).collect();
        if undecided.len() <= self.schema.rules.tuning.crowd {
            return self.decide(undecided[0], !filler);
        }
        for neighbour in undecided {
            match self.work.forest.value(neighbour, filler) {
                Some(_) => self.decide(neighbour, !filler)?,
                None => self.prefer(neighbour, !filler),
            }
        }
        Ok(())
    }

    fn needs_arithmetic(&self, node: NodeId, bound: Restriction, counted: &[Edge]) -> bool {
        if self.counts_singly {
            return false;
        }
        let children = counted.iter().filter(|edge| self.work.forest.is_child(edge.to, node));
        let count = children.clone().count();
        let is_pigeonhole =
            count > 2 && bound.number >= PIGEONHOLES && counted.len() <= NEIGHBOURS_SIFTED;
        self.schema.rules.tuning.always_arithmetic
            || children.clone().any(|edge| self.work.forest[edge.to].weight > 1)
            || (bound.number > 1 && count > MERGING_UP_TO || is_pigeonhole)
                && self.work.forest[node].at_most.len() <= BOUNDS_WORTH_SOLVING
    }

    /// ≤ and ≤ᵣ: of more than `n` `R`-neighbours with `C`, two that are not `≠` are merged. If `n + 1`
    /// of them are pairwise `≠`, that is a clash.
    fn merge_counted(&mut self, at_most: FactId, bound: Restriction, counted: &[Edge]) -> Step {
        let mut reasons = Reasons::from_slice(&[at_most]);
        let chosen = self.largest_group_first(counted, bound.number as usize + 1);
        for edge in &chosen {
            reasons.push(edge.fact);
            reasons.extend(self.work.forest.labelled(edge.to, bound.filler));
        }
        if let Some(marks) = self.all_different(&chosen) {
            return Err(Stop::Clash([&reasons[..], &marks].concat()));
        }
        if bound.number == 1 {
            return self.merge_all(at_most, bound, counted);
        }
        if let Some(sibling) = self.waiting_sibling(counted) {
            return self.block_or_open(sibling);
        }
        let excess = counted.len() - bound.number as usize;
        if excess > self.schema.rules.tuning.crowd && self.prefer_merges(counted, excess) {
            return Ok(());
        }
        for (at, later) in chosen.iter().enumerate().rev() {
            for earlier in &chosen[..at] {
                match self.work.forest.inequality(earlier.to, later.to) {
                    Some(marks) => reasons.extend(marks),
                    None => return self.choose_merge(earlier.to, later.to),
                }
            }
        }
        Err(Stop::Clash(reasons.to_vec()))
    }

    /// The next dormant node, if it is `≠` a counted root by birth. It is likely to be counted too once it is open,
    /// and so to show a clash that no choice of merges could avoid.
    fn waiting_sibling(&self, counted: &[Edge]) -> Option<NodeId> {
        let (forest, next) = (&self.work.forest, self.work.agenda.dormant.peek()?);
        let is_kin = |edge: &Edge| {
            forest[edge.to].birth.is_none() && forest.inequality(edge.to, next).is_some()
        };
        (self.schema.rules.features.nominals && counted.iter().any(is_kin)).then_some(next)
    }

    /// Queues up to `most` merges of disjoint pairs, and says whether it found any.
    fn prefer_merges(&mut self, counted: &[Edge], most: usize) -> bool {
        let pairs = counted.chunks_exact(2).map(|pair| (pair[0].to, pair[1].to));
        let pairs =
            pairs.filter(|&(first, second)| self.work.forest.inequality(first, second).is_none());
        pairs.take(most).map(|pair| self.work.agenda.merges.push(pair)).count() > 0
    }

    /// Under `≤ 1` no merge is a choice.
    fn merge_all(&mut self, at_most: FactId, bound: Restriction, counted: &[Edge]) -> Step {
        let (node, _) = self.work.forest.concept_of(at_most);
        let Some(&kept) = counted.iter().min_by_key(|edge| self.seniority(edge.to)) else {
            return Ok(());
        };
        let others = counted.iter().filter(|edge| edge.to != kept.to);
        let mut thawed = false;
        for gone in others.clone() {
            thawed |= self.thaw_for_merge(kept.to, gone.to)?;
        }
        if thawed {
            return Ok(());
        }
        for &gone in others {
            // With an edge to itself, the node can be among those merged.
            if self.work.forest[node].state == State::Pruned {
                break;
            }
            let mut reasons = Reasons::from_slice(&[at_most, kept.fact, gone.fact]);
            let qualified = |edge: Edge| self.work.forest.labelled(edge.to, bound.filler);
            reasons.extend(qualified(kept).into_iter().chain(qualified(gone)));
            let content = Content::MergedInto(kept.to);
            let merge = self.work.forest.record(gone.to, content, Why::Follows(&reasons));
            self.merge(gone.to, kept.to, merge)?;
        }
        Ok(())
    }

    /// Any `size` neighbours hold a pair to merge. Those that are all `≠` show a clash at once.
    fn largest_group_first(&self, counted: &[Edge], size: usize) -> Neighbours {
        let mut marks: Vec<_> = (counted.iter().enumerate())
            .flat_map(|(at, e)| {
                self.work.forest[e.to].marks.iter().map(move |m| (m.group, m.colour, at))
            })
            .collect();
        marks.sort_unstable();
        marks.dedup_by_key(|mark| (mark.0, mark.1));
        let largest = marks.chunk_by(|a, b| a.0 == b.0).max_by_key(|group| group.len());
        let mut taken = vec![false; counted.len()];
        let order = largest.into_iter().flatten().map(|mark| mark.2).chain(0..counted.len());
        let distinct = order.filter(|&at| !std::mem::replace(&mut taken[at], true));
        distinct.take(size).map(|at| counted[at]).collect()
    }

    /// The marks of one group that tell all of `nodes` apart, if there is such a group.
    fn all_different(&self, nodes: &[Edge]) -> Option<Vec<FactId>> {
        let forest = &self.work.forest;
        let least_marked =
            nodes.iter().map(|edge| &forest[edge.to].marks).min_by_key(|m| m.len())?;
        least_marked.iter().find_map(|first| {
            let mark = |edge: &Edge| forest[edge.to].marks.iter().find(|m| m.group == first.group);
            let mut marks = nodes.iter().map(mark).collect::<Option<Vec<_>>>()?;
            marks.sort_unstable_by_key(|mark| mark.colour);
            let distinct = marks.windows(2).all(|pair| pair[0].colour != pair[1].colour);
            distinct.then(|| marks.iter().map(|mark| mark.fact).collect())
        })
    }
}
