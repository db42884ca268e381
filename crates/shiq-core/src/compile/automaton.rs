//! Finite automata over roles, which describe the paths that imply a role.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Role;
use crate::roles::RoleHierarchy;

/// Along an edge whose role implies `step`: whether the path may end there, and the state to go on in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Move<State> {
    pub step: Role,
    pub ends: bool,
    pub next: Option<State>,
}

impl Move<u32> {
    fn covers(&self, other: &Move<u32>, roles: &RoleHierarchy, is_within: &[Vec<bool>]) -> bool {
        let goes_on = match (other.next, self.next) {
            (Some(theirs), Some(own)) => is_within[theirs as usize][own as usize],
            (theirs, own) => theirs == own,
        };
        goes_on && roles.implies(other.step, self.step)
    }
}

/// The moves of each state. The first state is the start, and no path is empty.
#[derive(Clone, Default)]
pub(super) struct Automaton(pub Vec<Vec<Move<u32>>>);

/// Comparing the states of a larger automaton in pairs would take too long.
const MOST_COMPARED: usize = 400;

pub(super) const START: u32 = 0;
pub(super) const END: u32 = 1;

/// An automaton from [`START`] to [`END`] that may also skip from state to state.
pub(super) struct Draft {
    steps: Vec<Vec<(Role, u32)>>,
    skips: Vec<Vec<u32>>,
}

impl Draft {
    pub fn new() -> Self {
        Draft { steps: vec![Vec::new(); 2], skips: vec![Vec::new(); 2] }
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn add_state(&mut self) -> u32 {
        self.steps.push(Vec::new());
        self.skips.push(Vec::new());
        self.steps.len() as u32 - 1
    }

    pub fn add_step(&mut self, from: u32, role: Role, to: u32) {
        self.steps[from as usize].push((role, to));
    }

    pub fn add_skip(&mut self, from: u32, to: u32) {
        self.skips[from as usize].push(to);
    }

    /// Adds the paths of another automaton, through a copy of its states.
    pub fn add_paths(&mut self, from: u32, paths: &Automaton, to: u32) {
        let first = self.len() as u32;
        for moves in &paths.0 {
            let state = self.add_state();
            for &Move { step, ends, next } in moves {
                let targets = ends.then_some(to).into_iter().chain(next.map(|next| first + next));
                targets.for_each(|target| self.add_step(state, step, target));
            }
        }
        self.add_skip(from, first);
    }

    pub fn finish(&self, roles: &RoleHierarchy) -> Automaton {
        let closures: Vec<_> = (0..self.len() as u32).map(|state| self.skipped_to(state)).collect();
        let moves = |closure: &FxHashSet<u32>| {
            let steps = closure.iter().flat_map(|&state| &self.steps[state as usize]);
            let to_move = |&(step, to): &(Role, u32)| Move {
                step,
                ends: closures[to as usize].contains(&END),
                next: Some(to),
            };
            steps.map(to_move).collect()
        };
        Automaton(closures.iter().map(moves).collect()).reduced(roles).pruned(roles).reduced(roles)
    }

    fn skipped_to(&self, state: u32) -> FxHashSet<u32> {
        let (mut reached, mut pending) = (FxHashSet::from_iter([state]), vec![state]);
        while let Some(from) = pending.pop() {
            pending.extend(self.skips[from as usize].iter().filter(|&&to| reached.insert(to)));
        }
        reached
    }
}

impl Automaton {
    /// The same paths with fewer states and moves. Every state becomes a concept for each `∀`.
    fn reduced(self, roles: &RoleHierarchy) -> Automaton {
        let live = self.live_states();
        // States stay in one block for as long as their moves lead to the same blocks.
        let mut blocks = vec![0; self.0.len()];
        let mut count = 1;
        let moves_in = |blocks: &[u32], state: usize| {
            let block = |next: u32| live[next as usize].then(|| blocks[next as usize]);
            without_redundant(
                roles,
                self.0[state].iter().map(|&m| Move { next: m.next.and_then(block), ..m }),
            )
        };
        loop {
            let mut numbers = FxHashMap::default();
            let mut number = |state: usize| {
                let next = numbers.len() as u32;
                *numbers.entry((blocks[state], moves_in(&blocks, state))).or_insert(next)
            };
            blocks = (0..self.0.len()).map(&mut number).collect();
            if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
                break;
            }
        }
        let (mut kept, mut numbers) = (Vec::new(), FxHashMap::from_iter([(blocks[0], 0)]));
        let mut order = vec![blocks[0]];
        while let Some(&block) = order.get(kept.len()) {
            let state = blocks.iter().position(|&own| own == block).expect("a block has a state");
            let mut moves = moves_in(&blocks, state);
            for next in moves.iter_mut().filter_map(|m| m.next.as_mut()) {
                *next = *numbers.entry(*next).or_insert_with(|| {
                    order.push(*next);
                    order.len() as u32 - 1
                });
            }
            kept.push(moves);
        }
        Automaton(kept)
    }

    /// Drops each move that another of its state covers: one along a super-role, to a state that can
    /// do all that its own can. This is what keeps the chains of a transitive role's sub-roles out of it.
    fn pruned(self, roles: &RoleHierarchy) -> Automaton {
        let (count, Some(is_within)) = (self.0.len(), self.simulation(roles)) else { return self };
        let first_alike = |state: u32| {
            let is_alike = |&other: &usize| {
                is_within[state as usize][other] && is_within[other][state as usize]
            };
            (0..count).find(is_alike).map_or(state, |other| other as u32)
        };
        let prune = |moves: &Vec<Move<u32>>| {
            let mut kept: Vec<Move<u32>> = Vec::new();
            for own in moves {
                if !kept.iter().any(|other| other.covers(own, roles, &is_within)) {
                    kept.retain(|other| !own.covers(other, roles, &is_within));
                    kept.push(Move { next: own.next.map(first_alike), ..*own });
                }
            }
            kept
        };
        Automaton(self.0.iter().map(prune).collect())
    }

    /// For two states: whether the second can match each move of the first, and so on from there.
    fn simulation(&self, roles: &RoleHierarchy) -> Option<Vec<Vec<bool>>> {
        let count = Some(self.0.len()).filter(|&count| count <= MOST_COMPARED)?;
        let (mut is_within, mut shrank) = (vec![vec![true; count]; count], true);
        while std::mem::take(&mut shrank) {
            for (first, second) in (0..count).rev().flat_map(|a| (0..count).map(move |b| (a, b))) {
                let is_matched =
                    |own| self.0[second].iter().any(|other| other.covers(own, roles, &is_within));
                if is_within[first][second] && !self.0[first].iter().all(is_matched) {
                    (is_within[first][second], shrank) = (false, true);
                }
            }
        }
        Some(is_within)
    }

    /// For paths that may start anywhere: only those with no shorter one at their end, and whose last step is not
    /// `known`. Every other path ends where one of these or such a step does.
    pub fn shortest_endings(
        mut self,
        roles: &RoleHierarchy,
        known: impl Fn(Role) -> bool,
    ) -> Automaton {
        self.0.iter_mut().for_each(|moves| moves.retain(|m| !(m.ends && known(m.step))));
        let mut paths = self.reduced(roles);
        if let Some(is_within) = paths.simulation(roles) {
            let first = paths.0[0].clone();
            for (state, moves) in paths.0.iter_mut().enumerate() {
                moves.retain(|own| {
                    let starts_after = own.next.is_some_and(|next| is_within[next as usize][0]);
                    let starts_here =
                        state > 0 && first.iter().any(|m| m.covers(own, roles, &is_within));
                    !starts_after && !starts_here
                });
            }
        }
        paths.reduced(roles).pruned(roles).reduced(roles)
    }

    /// By state: whether a path from it can end.
    fn live_states(&self) -> Vec<bool> {
        let mut live = vec![false; self.0.len()];
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (state, moves) in self.0.iter().enumerate().rev() {
                let is_useful =
                    |m: &Move<u32>| m.ends || m.next.is_some_and(|next| live[next as usize]);
                if !live[state] && moves.iter().any(is_useful) {
                    (live[state], grew) = (true, true);
                }
            }
        }
        live
    }
}

/// Splits the moves into those that end and those that go on, and drops each that a move along a
/// super-role covers. The result is sorted.
fn without_redundant(
    roles: &RoleHierarchy,
    moves: impl Iterator<Item = Move<u32>>,
) -> Vec<Move<u32>> {
    let split = moves.flat_map(|Move { step, ends, next }| {
        let ending = ends.then_some(Move { step, ends, next: None });
        ending.into_iter().chain(next.map(|_| Move { step, ends: false, next }))
    });
    let mut all: Vec<_> = split.collect();
    all.sort_unstable();
    all.dedup();
    let is_covered = |own: &&Move<u32>| {
        let mut above = roles
            .implied(own.step)
            .skip(1)
            .filter(|&sup| sup < own.step || !roles.implies(sup, own.step));
        above.any(|step| all.binary_search(&Move { step, ..**own }).is_ok())
    };
    all.iter().filter(|own| !is_covered(own)).copied().collect()
}
