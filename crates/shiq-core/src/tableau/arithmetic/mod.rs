//! Arithmetic in place of the ≥- and ≤-rules, where the numbers are too large to build and merge.
//!
//! Each child of the node then stands for an unknown number of alike successors, perhaps none. The
//! restrictions hold if those numbers solve a system of inequalities. If the children at hand give
//! no solution, the restrictions that are hard to meet are solved over all the *kinds* of successor not yet
//! ruled out, the others are packed into that solution, and a
//! child of a missing kind is chosen. When that child clashes, backjumping rules out the features to
//! blame. When no kinds give a solution, and nothing is open about the parent and the roots among
//! the neighbours, that is a clash.

mod kinds;
mod packing;

use super::fact::FactId;
use super::node::NodeId;
use super::view::{Neighbours, View};
use super::{Step, Stop};
use crate::concept::Restriction;
use crate::monitor::Pulse;
use crate::values::patiently;
use crate::{Concept, Error, Role};
pub(super) use kinds::Feature;
use kinds::{Kinds, is_as_good};
use packing::{Batch, Request};
use shiq_values::integer::{self, Row};

/// With more fixed neighbours than this, solving the system once for each costs too much.
pub(super) const NEIGHBOURS_SIFTED: usize = 16;

/// A number restriction of the node.
#[derive(Clone, Copy)]
struct Constraint {
    restriction: Restriction,
    at_most: bool,
    fact: FactId,
}

/// Restrictions that may count the same successors, with the neighbours that they reach.
pub(super) struct System {
    node: NodeId,
    constraints: Vec<Constraint>,
    children: Vec<NodeId>,
    /// The parent and the roots. Each is exactly one element.
    fixed: Vec<NodeId>,
}

/// What the forest needs next, for a system to hold.
pub(super) enum Move {
    /// Nothing: it holds with so many of each child.
    Solved(Vec<(NodeId, u64)>),
    /// The ≤ᵣ-rule, since the fixed neighbours alone are too many for this `≤`.
    MergeFixed(FactId, Restriction, Neighbours),
    /// The choice to have a successor with these features.
    Successor(Vec<Feature>),
    /// A choice about the qualifier of a fixed neighbour.
    Decide(NodeId, Concept),
    /// The choice to have an edge to a fixed neighbour.
    Edge(Role, NodeId),
    /// The choice to take two fixed neighbours to be one.
    Merge(NodeId, NodeId),
}

impl Constraint {
    /// Whether this is a `≤` that counts the successors which `lower` asks for.
    fn bounds(self, view: View, lower: Constraint) -> bool {
        let implies =
            view.schema.rules.roles.implies(lower.restriction.role, self.restriction.role);
        self.at_most && !lower.at_most && implies
    }

    /// Like [`Self::counts`], for a successor with these features.
    fn would_count(self, features: &[Feature]) -> bool {
        let (Restriction { role, filler, .. }, has) =
            (self.restriction, |feature| features.contains(&feature));
        match self.at_most {
            true => !has(Feature::NotRole(role)) && !has(Feature::Concept(!filler)),
            false => {
                has(Feature::Role(role))
                    && (filler == Concept::TOP || has(Feature::Concept(filler)))
            }
        }
    }

    /// Whether a neighbour is counted, taking the worse view of what is undecided.
    fn counts(self, view: View, node: NodeId, neighbour: NodeId) -> bool {
        let (restriction, has) = (self.restriction, view.label(neighbour));
        view.edge_with(node, restriction.role, neighbour).is_some()
            && if self.at_most {
                restriction.may_count(has)
            } else {
                restriction.surely_counts(has)
            }
    }
}

impl System {
    /// Splits the restrictions into independent systems, and leaves out those with no `≤`.
    pub fn all_of(view: View, node: NodeId) -> Vec<System> {
        let forest = view.forest;
        let constraint = |&(concept, fact): &(Concept, FactId)| {
            let restriction = view.schema.concepts.restriction(concept);
            Constraint { restriction, at_most: concept.is_complement(), fact }
        };
        let mut left: Vec<_> = forest[node].numbers().map(constraint).collect();
        let mut systems = Vec::new();
        while let Some(first) = left.iter().position(|constraint| constraint.at_most) {
            let constraints = vec![left.remove(first)];
            let mut system = System { node, constraints, children: Vec::new(), fixed: Vec::new() };
            let mut next = 0;
            while let Some(&member) = system.constraints.get(next) {
                next += 1;
                let reached = view.neighbours(node, member.restriction.role);
                let (children, fixed): (Vec<_>, Vec<_>) = reached
                    .iter()
                    .map(|edge| edge.to)
                    .partition(|&y| view.forest.is_child(y, node));
                system.constraints.extend(left.extract_if(.., |other| {
                    let shares =
                        |&y: &NodeId| view.edge_with(node, other.restriction.role, y).is_some();
                    member.bounds(view, *other)
                        || other.bounds(view, member)
                        || children.iter().any(shares)
                }));
                system.children.extend(children);
                system.fixed.extend(fixed);
            }
            for nodes in [&mut system.children, &mut system.fixed] {
                nodes.sort_unstable();
                nodes.dedup();
            }
            systems.push(system);
        }
        systems
    }

    pub fn restrictions(&self) -> impl Iterator<Item = Restriction> {
        self.constraints.iter().map(|constraint| constraint.restriction)
    }

    /// All the neighbours that the restrictions reach must be in the forest.
    pub fn next_move(&self, view: View, pulse: &mut Pulse) -> Step<Move> {
        if let Some(merge) = self.merge_fixed(view) {
            return Ok(merge);
        }
        let System { node, constraints, children, fixed } = self;
        let column = |&y: &NodeId| constraints.iter().map(|c| c.counts(view, *node, y)).collect();
        let present: Vec<Vec<bool>> = children.iter().map(column).collect();
        let rows = self.rows(view, fixed);
        if let Some(weights) = solve(&rows, &present, pulse)? {
            return Ok(Move::Solved(children.iter().copied().zip(weights).collect()));
        }
        let is_small = constraints.len() <= view.schema.rules.tuning.solved_whole;
        let (hard, mut easy): (Vec<_>, Vec<_>) =
            constraints.iter().partition(|c| is_small || c.at_most);
        let mut core =
            System { node: *node, constraints: hard, children: Vec::new(), fixed: fixed.clone() };
        loop {
            let (kinds, reasons) = core.kinds(view, pulse)?;
            let columns = kinds.columns();
            let Some(weights) = solve(&core.rows(view, fixed), &columns, pulse)? else {
                return core.blame(view, &columns, reasons, pulse);
            };
            let used = (0..columns.len()).filter(|&at| weights[at] > 0);
            let mut batches =
                Vec::from_iter(used.map(|at| Batch::new(view, &kinds.features(at), weights[at])));
            if let Some(misfit) = self.pack(view, &easy, &mut batches) {
                core.constraints.push(easy.remove(misfit));
                continue;
            }
            let is_missing = |batch: &Batch| {
                let column =
                    Vec::from_iter(constraints.iter().map(|c| c.would_count(&batch.features)));
                !present
                    .iter()
                    .any(|have| is_as_good(constraints.iter().map(|c| c.at_most), have, &column))
            };
            let missing =
                batches.into_iter().find(is_missing).expect("the children gave no solution");
            return Ok(Move::Successor(missing.features));
        }
    }

    /// Makes the batches meet the `≥` too. Returns the position of one for which they have no room.
    fn pack(&self, view: View, wanted: &[Constraint], batches: &mut Vec<Batch>) -> Option<usize> {
        let prohibitions =
            Vec::from_iter(view.forest[self.node].prohibitions.iter().map(|entry| &entry.0[..]));
        let bounds = Vec::from_iter(self.constraints.iter().filter(|c| c.at_most));
        wanted.iter().position(|constraint| {
            let Restriction { role, filler, .. } = constraint.restriction;
            let features = [Feature::Role(role), Feature::Concept(filler)];
            let request = Request::new(
                view,
                &features[..1 + usize::from(filler != Concept::TOP)],
                &prohibitions,
            );
            let left =
                request.pack(batches, self.row(view, constraint, &self.fixed).number.max(0) as u64);
            if left == 0 {
                return false;
            }
            let unreached = bounds.iter().filter(|bound| !bound.bounds(view, *constraint));
            let escapes =
                Vec::from_iter(unreached.map(|bound| Feature::NotRole(bound.restriction.role)));
            let mut more = vec![Batch::new(view, &escapes, left)];
            let fits = request.pack(&mut more, left) == 0;
            batches.extend(more);
            let is_exceeded = |bound: &&Constraint| {
                let counted = batches.iter().filter(|batch| bound.would_count(&batch.features));
                counted.map(|batch| i128::from(batch.count)).sum::<i128>()
                    > self.row(view, bound, &self.fixed).number
            };
            !fits || bounds.iter().any(is_exceeded)
        })
    }

    /// For a system that no kinds solve: a choice that may help, or the clash.
    fn blame(
        &self,
        view: View,
        columns: &[Vec<bool>],
        mut reasons: Vec<FactId>,
        pulse: &mut Pulse,
    ) -> Step<Move> {
        // The clash is simpler, and needs no more choices, if it holds whatever the neighbours are.
        if solve(&self.rows(view, &[]), columns, pulse)?.is_none() {
            reasons.extend(self.constraints.iter().map(|constraint| constraint.fact));
            return Err(Stop::Clash(reasons));
        }
        let culprits = self.culprits(view, columns, pulse)?;
        culprits.open_choice(view, &mut reasons).ok_or_else(|| {
            reasons.extend(culprits.constraints.iter().map(|constraint| constraint.fact));
            Stop::Clash(reasons)
        })
    }

    fn merge_fixed(&self, view: View) -> Option<Move> {
        let mut bounds = self.constraints.iter().filter(|constraint| constraint.at_most);
        bounds.find_map(|&Constraint { restriction, fact, .. }| {
            let mut counted = view.neighbours(self.node, restriction.role);
            counted.retain(|edge| {
                !view.forest.is_child(edge.to, self.node)
                    && restriction.surely_counts(view.label(edge.to))
            });
            (counted.len() as u64 > restriction.number).then_some(Move::MergeFixed(
                fact,
                restriction,
                counted,
            ))
        })
    }

    /// A part of a system with no solution that has none either. Each pair of a restriction and a
    /// fixed neighbour that is left in it can double the search.
    fn culprits(&self, view: View, columns: &[Vec<bool>], pulse: &mut Pulse) -> Step<System> {
        const VACUOUS: Row = Row { at_most: false, number: 0 };
        let mut is_needed = vec![true; self.constraints.len()];
        let mut is_solvable = |is_needed: &[bool], fixed: &[NodeId]| {
            let rows = self.rows(view, fixed).into_iter().zip(is_needed);
            let rows: Vec<_> = rows.map(|(row, &kept)| if kept { row } else { VACUOUS }).collect();
            solve(&rows, columns, pulse).map(|weights| weights.is_some())
        };
        let mut fixed = self.fixed.clone();
        for at in (0..is_needed.len()).rev() {
            is_needed[at] = false;
            is_needed[at] = is_solvable(&is_needed, &fixed)?;
        }
        // A neighbour that is left out is just one more successor, of whatever kind suits.
        for at in (0..fixed.len()).rev().filter(|_| self.fixed.len() <= NEIGHBOURS_SIFTED) {
            let neighbour = fixed.remove(at);
            if is_solvable(&is_needed, &fixed)? {
                fixed.insert(at, neighbour);
            }
        }
        let needed = self.constraints.iter().zip(is_needed).filter(|entry| entry.1);
        let constraints = needed.map(|entry| *entry.0).collect();
        Ok(System { node: self.node, constraints, children: Vec::new(), fixed })
    }

    /// The inequalities, less what the `fixed` neighbours contribute.
    fn rows(&self, view: View, fixed: &[NodeId]) -> Vec<Row> {
        self.constraints.iter().map(|constraint| self.row(view, constraint, fixed)).collect()
    }

    fn row(&self, view: View, constraint: &Constraint, fixed: &[NodeId]) -> Row {
        let counted = fixed.iter().filter(|&&y| constraint.counts(view, self.node, y));
        let number = i128::from(constraint.restriction.number) - counted.count() as i128;
        Row { at_most: constraint.at_most, number }
    }

    /// The best kinds of successor that are not ruled out, and the facts that rule out the others.
    fn kinds(&self, view: View, pulse: &mut Pulse) -> Step<(Kinds, Vec<FactId>)> {
        let restrictions = self.constraints.iter().map(|c| (c.restriction, c.at_most));
        let mut kinds = Kinds::new(restrictions)?;
        let mut reasons = Vec::new();
        let mut conflicts = Vec::new();
        for (features, fact) in &view.forest[self.node].prohibitions {
            if let Some(conflict) = kinds.set_of(features) {
                conflicts.push(conflict);
                reasons.push(*fact);
            }
        }
        conflicts.extend(kinds.pairs(view));
        kinds.rule_out(conflicts, pulse)?;
        Ok((kinds, reasons))
    }

    /// A choice that is open about the fixed neighbours that a `≤` reaches. If there is none, `reasons`
    /// has gained the facts that say how each is counted and that they are pairwise `≠`.
    fn open_choice(&self, view: View, reasons: &mut Vec<FactId>) -> Option<Move> {
        let node = self.node;
        let reaches =
            |c: &Constraint, y| c.at_most && view.edge_with(node, c.restriction.role, y).is_some();
        let mut bounded = self.fixed.clone();
        bounded.retain(|&y| self.constraints.iter().any(|c| reaches(c, y)));
        for &neighbour in &bounded {
            for constraint in &self.constraints {
                let Restriction { role, filler, .. } = constraint.restriction;
                let forest = view.forest;
                // The complement of the filler of a `≥` is never expanded: to know it is enough.
                let helpful = if constraint.at_most { !filler } else { filler };
                let qualifier = match constraint.at_most {
                    true => {
                        forest.labelled(neighbour, helpful).or(forest.labelled(neighbour, !helpful))
                    }
                    false => {
                        forest.labelled(neighbour, helpful).or(forest.known(neighbour, !helpful))
                    }
                };
                match view.edge_with(node, role, neighbour) {
                    Some(_) if qualifier.is_none() && filler != Concept::TOP => {
                        return Some(Move::Decide(neighbour, helpful));
                    }
                    Some(edge) => reasons.extend(qualifier.into_iter().chain([edge])),
                    None if constraint.at_most => {}
                    None => match non_edge(view, node, role, neighbour) {
                        Some(non_edge) => reasons.push(non_edge),
                        None => return Some(Move::Edge(role, neighbour)),
                    },
                }
            }
        }
        for (at, &later) in bounded.iter().enumerate() {
            for &earlier in &bounded[..at] {
                match view.forest.inequality(earlier, later) {
                    Some(marks) => reasons.extend(marks),
                    None => return Some(Move::Merge(earlier, later)),
                }
            }
        }
        None
    }
}

fn non_edge(view: View, node: NodeId, role: Role, to: NodeId) -> Option<FactId> {
    let mut non_edges = view.forest[node].non_edges.iter();
    non_edges.find(|non| non.to == to && non.role == role).map(|non| non.fact)
}

fn solve(
    rows: &[Row],
    columns: &[Vec<bool>],
    pulse: &mut Pulse,
) -> Result<Option<Vec<u64>>, Error> {
    patiently(pulse, |stop| integer::solve(rows, columns, stop))
}
