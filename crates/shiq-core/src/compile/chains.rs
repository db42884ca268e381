//! Role chains, as in Horrocks, Kutz and Sattler, *The Even More Irresistible SROIQ*.
//!
//! The paths that imply a chained role `R` are those of an automaton. Each of its states is a role of
//! its own, and the first is `R`. So `∀R.C` goes along an edge as `∀Q.C` for the next state `Q`, and no
//! graph ever holds an edge that a chain implies. To every other rule these are ordinary `∀`.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Draft, END, Move, START};
use crate::knowledge_base::Statement;
use crate::roles::RoleHierarchy;
use crate::{Concept, Concepts, Error, Role};

/// The states of one role's automaton, before it is reduced.
const MOST_STATES: usize = 5000;

#[derive(Clone, Default)]
pub(super) struct Chains {
    /// Each chain with its super-role, in both directions. Transitivity is one too.
    stated: Vec<(Vec<Role>, Role)>,
    /// The roles that some edge may imply. A move along another is never made, and is left out.
    pub usable: FixedBitSet,
    automata: FxHashMap<Role, Arc<Automaton>>,
    /// The start of each automaton that [`Self::range_moves`] has made.
    ranges: FxHashMap<(Vec<Role>, Concept), Role>,
    /// By role: its moves, if it is a state.
    moves: Vec<Option<Box<[Move<Role>]>>>,
}

impl Chains {
    /// The chains must be regular.
    pub fn new<A>(schema: &[(Statement, A)], usable: FixedBitSet) -> Self {
        let mut stated = Vec::new();
        for (statement, _) in schema {
            let (chain, sup) = match *statement {
                Statement::Chain(ref chain, sup) => (chain.to_vec(), sup),
                Statement::Transitive(role) => (vec![role, role], role),
                _ => continue,
            };
            stated.push((chain.iter().rev().map(|role| role.inverse()).collect(), sup.inverse()));
            stated.push((chain, sup));
        }
        Chains { stated, usable, ..Chains::default() }
    }

    /// None unless the role is chained and has been prepared, or is one of the later states.
    #[inline]
    pub fn moves(&self, role: Role) -> Option<&[Move<Role>]> {
        self.moves.get(role.slot())?.as_deref()
    }

    /// Makes a role for each state of a chained role's automaton.
    pub fn prepare(
        &mut self,
        concepts: &mut Concepts,
        roles: &RoleHierarchy,
        role: Role,
    ) -> Result<(), Error> {
        if self.moves(role).is_some() {
            return Ok(());
        }
        let automaton = self.automaton(roles, role)?;
        self.add_states(concepts, role, &automaton);
        Ok(())
    }

    /// The first moves of an automaton that takes a range to the ends of the paths of some chained roles. It leaves
    /// out those whose last step is `known` to give the range.
    pub fn range_moves(
        &mut self,
        concepts: &mut Concepts,
        roles: &RoleHierarchy,
        (chained, range): (Vec<Role>, Concept),
        known: impl Fn(Role) -> bool,
    ) -> Result<&[Move<Role>], Error> {
        let key = (chained, range);
        if !self.ranges.contains_key(&key) {
            let mut draft = Draft::new();
            for &role in &key.0 {
                self.prepare(concepts, roles, role)?;
                draft.add_paths(
                    START,
                    &Automaton::clone(&self.automata[&role]).shortest_endings(roles, &known),
                    END,
                );
            }
            let start = concepts.fresh_role();
            self.add_states(concepts, start, &draft.finish(roles).shortest_endings(roles, &known));
            self.ranges.insert(key.clone(), start);
        }
        Ok(self.moves(self.ranges[&key]).unwrap_or_default())
    }

    fn add_states(&mut self, concepts: &mut Concepts, start: Role, automaton: &Automaton) {
        let later = automaton.0[1..].iter().map(|_| concepts.fresh_role());
        let states: Vec<_> = [start].into_iter().chain(later).collect();
        self.moves.resize(concepts.role_slots(), None);
        for (state, moves) in states.iter().zip(&automaton.0) {
            let by_role = |m: &Move<u32>| Move {
                step: m.step,
                ends: m.ends,
                next: m.next.map(|next| states[next as usize]),
            };
            self.moves[state.slot()] = Some(moves.iter().map(by_role).collect());
        }
    }

    /// Builds those that it depends on first, with no recursion, since chains may be nested deeply.
    fn automaton(&mut self, roles: &RoleHierarchy, wanted: Role) -> Result<Arc<Automaton>, Error> {
        let mut pending = vec![wanted];
        while let Some(&role) = pending.last() {
            let is_missing =
                |part: &Role| !roles.is_simple(*part) && !self.automata.contains_key(part);
            let own =
                self.own_chains(roles, role).flat_map(|(chain, sup)| roles.trim(chain, *sup).1);
            let missing = own.copied().chain(self.below(roles, role)).find(is_missing);
            match missing {
                Some(part) => pending.push(part),
                None => {
                    let automaton = self.draft(roles, role)?.finish(roles);
                    self.automata.insert(role, automaton.into());
                    pending.pop();
                }
            }
        }
        Ok(self.automata[&wanted].clone())
    }

    fn own_chains(
        &self,
        roles: &RoleHierarchy,
        role: Role,
    ) -> impl Iterator<Item = &(Vec<Role>, Role)> {
        self.stated.iter().filter(move |(_, sup)| roles.are_equivalent(*sup, role))
    }

    /// The most general of the roles strictly below this one that have chains of their own.
    fn below(&self, roles: &RoleHierarchy, role: Role) -> Vec<Role> {
        let ends = self.stated.iter().map(|&(_, sup)| sup);
        let mut below: Vec<Role> = Vec::new();
        for sub in ends.filter(|&sub| roles.implies(sub, role) && !roles.implies(role, sub)) {
            if !below.iter().any(|&other| roles.implies(sub, other)) {
                below.retain(|&other| !roles.implies(other, sub));
                below.push(sub);
            }
        }
        below
    }

    fn draft(&self, roles: &RoleHierarchy, role: Role) -> Result<Draft, Error> {
        let mut draft = Draft::new();
        let add_step = |draft: &mut Draft, from, step: Role, to| {
            if self.usable.contains(step.slot()) {
                draft.add_step(from, step, to);
            }
        };
        let add = |draft: &mut Draft, from, part: Role, to| {
            match self.automata.get(&part) {
                Some(paths) => draft.add_paths(from, paths, to),
                None => add_step(draft, from, part, to),
            }
            if draft.len() > MOST_STATES { Err(Error::ChainLimit) } else { Ok(()) }
        };
        add_step(&mut draft, START, role, END);
        self.below(roles, role).into_iter().try_for_each(|sub| add(&mut draft, START, sub, END))?;
        for (chain, sup) in self.own_chains(roles, role) {
            let (starts_with_own, parts, ends_with_own) = roles.trim(chain, *sup);
            let mut at = if starts_with_own { END } else { START };
            for &part in parts {
                let next = draft.add_state();
                add(&mut draft, std::mem::replace(&mut at, next), part, next)?;
            }
            draft.add_skip(at, if ends_with_own { START } else { END });
        }
        Ok(draft)
    }
}
