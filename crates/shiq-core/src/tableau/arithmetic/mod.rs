//! Arithmetic in place of the ≥- and ≤-rules, where the numbers are too large to build and merge.
//!
//! Each child of the node then stands for an unknown number of alike successors, perhaps none. The
//! restrictions hold if those numbers solve a system of inequalities. If the children at hand give
//! no solution, the system is solved over all the *kinds* of successor not yet ruled out, and a
//! child of a missing kind is chosen. When that child clashes, backjumping rules out the features to
//! blame. When no kinds give a solution, and nothing is open about the parent and the roots among
//! the neighbours, that is a clash.

mod kinds;

use super::fact::{Claim, FactId, Why};
use super::node::NodeId;
use super::{Step, Stop, Tableau};
use crate::concept::Restriction;
use crate::monitor::Pulse;
use crate::{Concept, Error, Role};
pub(super) use kinds::Feature;
use kinds::Kinds;
use shiq_values::integer::{self, Row};

/// With more fixed neighbours than this, solving the system once for each costs too much.
pub(super) const NEIGHBOURS_SIFTED: usize = 16;

fn solve(
    rows: &[Row],
    columns: &[Vec<bool>],
    pulse: &mut Pulse,
) -> Result<Option<Vec<u64>>, Error> {
    let mut beat = Ok(());
    let solution = integer::solve(rows, columns, &mut || {
        beat = pulse.beat();
        beat.is_err()
    });
    beat.and(solution.map_err(|_| Error::CountingLimit))
}

/// A number restriction of the node.
#[derive(Clone, Copy)]
struct Constraint {
    restriction: Restriction,
    at_most: bool,
    fact: FactId,
}

/// Restrictions that may count the same successors, with the neighbours that they reach.
struct System {
    node: NodeId,
    constraints: Vec<Constraint>,
    children: Vec<NodeId>,
    /// The parent and the roots. Each is exactly one element.
    fixed: Vec<NodeId>,
}

impl Tableau<'_> {
    /// Takes one step towards satisfying the node's number restrictions, or says that they are.
    pub(super) fn solve_numbers(&mut self, node: NodeId) -> Step<bool> {
        for system in self.systems(node) {
            for constraint in &system.constraints {
                let all = Restriction { filler: Concept::TOP, ..constraint.restriction };
                if self.thaw_counted(node, all)? {
                    return Ok(false);
                }
            }
            if self.merge_fixed(&system)? || !self.solve_system(&system)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The ≤ᵣ-rule, where the fixed neighbours alone are too many. Returns whether it applied.
    fn merge_fixed(&mut self, system: &System) -> Step<bool> {
        for &Constraint { restriction, fact, .. } in system.constraints.iter().filter(|c| c.at_most)
        {
            let mut counted = self.neighbours(system.node, restriction.role);
            counted.retain(|edge| {
                !self.is_child(edge.to, system.node)
                    && self.work.forest.has(edge.to, restriction.filler)
            });
            if counted.len() as u64 > restriction.number {
                return self.merge_counted(fact, restriction, &counted).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Splits the restrictions into independent systems, and leaves out those with no `≤`.
    fn systems(&self, node: NodeId) -> Vec<System> {
        let forest = &self.work.forest;
        let constraint = |&(concept, fact): &(Concept, FactId)| {
            let restriction = self.schema.concepts.restriction(concept);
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
                let reached = self.neighbours(node, member.restriction.role);
                let (children, fixed): (Vec<_>, Vec<_>) =
                    reached.iter().map(|edge| edge.to).partition(|&y| self.is_child(y, node));
                system.constraints.extend(left.extract_if(.., |other| {
                    let shares =
                        |&y: &NodeId| self.edge_with(node, other.restriction.role, y).is_some();
                    self.bounds(member, *other)
                        || self.bounds(*other, member)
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

    fn bounds(&self, upper: Constraint, lower: Constraint) -> bool {
        let implies =
            self.schema.rules.roles.implies(lower.restriction.role, upper.restriction.role);
        upper.at_most && !lower.at_most && implies
    }

    /// Whether a neighbour is counted, taking the worse view of what is undecided.
    fn is_counted(&self, node: NodeId, constraint: &Constraint, neighbour: NodeId) -> bool {
        let Restriction { role, filler, .. } = constraint.restriction;
        let has = |concept| self.work.forest.has(neighbour, concept);
        self.edge_with(node, role, neighbour).is_some()
            && if constraint.at_most { !has(!filler) } else { has(filler) }
    }

    fn solve_system(&mut self, system: &System) -> Step<bool> {
        let System { node, constraints, children, fixed } = system;
        let column =
            |&y: &NodeId| constraints.iter().map(|c| self.is_counted(*node, c, y)).collect();
        let present: Vec<Vec<bool>> = children.iter().map(column).collect();
        let rows = self.rows(system, fixed);
        if let Some(weights) = solve(&rows, &present, &mut self.work.pulse)? {
            for (&child, weight) in children.iter().zip(weights) {
                self.work.forest[child].solved_weight = Some(weight);
            }
            return Ok(true);
        }
        let (kinds, mut reasons) = self.kinds(system)?;
        let columns = kinds.columns();
        if let Some(weights) = solve(&rows, &columns, &mut self.work.pulse)? {
            let is_missing = |&at: &usize| {
                weights[at] > 0 && !present.iter().any(|have| kinds.is_as_good(have, &columns[at]))
            };
            let missing =
                (0..columns.len()).find(is_missing).expect("the children gave no solution");
            self.choose_successor(*node, &kinds.features(missing))?;
            return Ok(false);
        }
        // The clash is simpler, and needs no more choices, if it holds whatever the neighbours are.
        let unaided = self.rows(system, &[]);
        if solve(&unaided, &columns, &mut self.work.pulse)?.is_none() {
            reasons.extend(constraints.iter().map(|constraint| constraint.fact));
            return Err(Stop::Clash(reasons));
        }
        let culprits = self.culprits(system, &columns)?;
        if !self.settle_fixed(&culprits, &mut reasons)? {
            return Ok(false);
        }
        reasons.extend(culprits.constraints.iter().map(|constraint| constraint.fact));
        Err(Stop::Clash(reasons))
    }

    /// A part of a system with no solution that has none either. Each pair of a restriction and a
    /// fixed neighbour that is left in it can double the search.
    fn culprits(&mut self, system: &System, columns: &[Vec<bool>]) -> Step<System> {
        const VACUOUS: Row = Row { at_most: false, number: 0 };
        let mut is_needed = vec![true; system.constraints.len()];
        let mut is_solvable = |is_needed: &[bool], fixed: &[NodeId]| {
            let rows = self.rows(system, fixed).into_iter().zip(is_needed);
            let rows: Vec<_> = rows.map(|(row, &kept)| if kept { row } else { VACUOUS }).collect();
            solve(&rows, columns, &mut self.work.pulse).map(|weights| weights.is_some())
        };
        let mut fixed = system.fixed.clone();
        for at in (0..is_needed.len()).rev() {
            is_needed[at] = false;
            is_needed[at] = is_solvable(&is_needed, &fixed)?;
        }
        // A neighbour that is left out is just one more successor, of whatever kind suits.
        for at in (0..fixed.len()).rev().filter(|_| system.fixed.len() <= NEIGHBOURS_SIFTED) {
            let neighbour = fixed.remove(at);
            if is_solvable(&is_needed, &fixed)? {
                fixed.insert(at, neighbour);
            }
        }
        let needed = system.constraints.iter().zip(is_needed).filter(|entry| entry.1);
        let constraints = needed.map(|entry| *entry.0).collect();
        Ok(System { node: system.node, constraints, children: Vec::new(), fixed })
    }

    /// The inequalities, less what the `fixed` neighbours contribute.
    fn rows(&self, system: &System, fixed: &[NodeId]) -> Vec<Row> {
        let row = |constraint: &Constraint| {
            let counted = fixed.iter().filter(|&&y| self.is_counted(system.node, constraint, y));
            let number = i128::from(constraint.restriction.number) - counted.count() as i128;
            Row { at_most: constraint.at_most, number }
        };
        system.constraints.iter().map(row).collect()
    }

    /// The best kinds of successor that are not ruled out, and the facts that rule out the others.
    fn kinds(&mut self, system: &System) -> Step<(Kinds, Vec<FactId>)> {
        let restrictions = system.constraints.iter().map(|c| (c.restriction, c.at_most));
        let mut kinds = Kinds::new(restrictions)?;
        let mut reasons = Vec::new();
        let mut conflicts = Vec::new();
        for (features, fact) in &self.work.forest[system.node].prohibitions {
            if let Some(conflict) = kinds.set_of(features) {
                conflicts.push(conflict);
                reasons.push(*fact);
            }
        }
        conflicts.extend(kinds.pairs(|first, second| self.exclude_each_other(first, second)));
        kinds.rule_out(conflicts, &mut self.work.pulse)?;
        Ok((kinds, reasons))
    }

    fn exclude_each_other(&self, first: Feature, second: Feature) -> bool {
        let rules = self.schema.rules;
        let label = |concept: Concept| -> Vec<Concept> {
            let context = self.contexts.lookup(&[concept]);
            context.into_iter().flat_map(|c| self.contexts.label(c)).chain([concept]).collect()
        };
        match (first, second) {
            (Feature::Role(has), Feature::NotRole(lacks))
            | (Feature::NotRole(lacks), Feature::Role(has)) => rules.roles.implies(has, lacks),
            (Feature::Concept(first), Feature::Concept(second)) => {
                let mut others = label(second);
                others.sort_unstable();
                let has = |concept: Concept| others.binary_search(&concept).is_ok();
                let clashes =
                    |&(with, result): &(Concept, Concept)| result == Concept::BOTTOM && has(with);
                label(first)
                    .into_iter()
                    .any(|own| has(!own) || rules.joins(own).iter().any(clashes))
            }
            _ => false,
        }
    }

    /// Chooses to have a successor with these features.
    fn choose_successor(&mut self, node: NodeId, features: &[Feature]) -> Step {
        self.branch(true);
        let mut concepts = features.iter().filter_map(|feature| match *feature {
            Feature::Concept(concept) => Some(concept),
            _ => None,
        });
        let child = match concepts.next() {
            Some(filler) => self.add_child(node, filler, None, Why::Chosen)?,
            None => self.add_child(node, Concept::TOP, None, Why::Follows(&[]))?,
        };
        for &feature in features {
            match feature {
                Feature::Concept(concept) => drop(self.add(child, concept, Why::Chosen)?),
                Feature::Role(role) => self.add_edge(node, role, child, Why::Chosen)?,
                Feature::NotRole(role) => {
                    self.work.forest.record(node, Claim::NoEdge(role, child), Why::Chosen);
                }
            }
        }
        Ok(())
    }

    /// Makes one choice about the fixed neighbours that a `≤` reaches. If none is left, returns true
    /// with the facts that say how each is counted and that they are pairwise `≠`.
    fn settle_fixed(&mut self, system: &System, reasons: &mut Vec<FactId>) -> Step<bool> {
        let node = system.node;
        let reaches =
            |c: &Constraint, y| c.at_most && self.edge_with(node, c.restriction.role, y).is_some();
        let mut bounded = system.fixed.clone();
        bounded.retain(|&y| system.constraints.iter().any(|c| reaches(c, y)));
        for &neighbour in &bounded {
            for constraint in &system.constraints {
                let Restriction { role, filler, .. } = constraint.restriction;
                let forest = &self.work.forest;
                let qualifier =
                    forest.labelled(neighbour, filler).or(forest.labelled(neighbour, !filler));
                match self.edge_with(node, role, neighbour) {
                    Some(_) if qualifier.is_none() && filler != Concept::TOP => {
                        self.decide(neighbour, if constraint.at_most { !filler } else { filler })?;
                        return Ok(false);
                    }
                    Some(edge) => reasons.extend(qualifier.into_iter().chain([edge])),
                    None if constraint.at_most => {}
                    None => match self.non_edge(node, role, neighbour) {
                        Some(non_edge) => reasons.push(non_edge),
                        None => {
                            self.branch(false);
                            return self
                                .add_edge(node, role, neighbour, Why::Chosen)
                                .map(|()| false);
                        }
                    },
                }
            }
        }
        for (at, &later) in bounded.iter().enumerate() {
            for &earlier in &bounded[..at] {
                match self.work.forest.inequality(earlier, later) {
                    Some(marks) => reasons.extend(marks),
                    None => return self.choose_merge(earlier, later).map(|()| false),
                }
            }
        }
        Ok(true)
    }

    fn non_edge(&self, node: NodeId, role: Role, to: NodeId) -> Option<FactId> {
        let mut non_edges = self.work.forest[node].non_edges.iter();
        non_edges.find(|non| non.to == to && non.role == role).map(|non| non.fact)
    }
}
