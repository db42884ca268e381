//! What a `∀` sends along an edge, by the role hierarchy, by transitivity and by chains.

use super::{Rules, automaton};
use crate::concept::{Restriction, Shape};
use crate::roles::RoleHierarchy;
use crate::{Concept, Concepts, Error, Role};

impl Rules {
    /// Makes the concepts that ∀₊ can derive from those made since the last call.
    pub fn cover_new_concepts(&mut self, concepts: &mut Concepts) {
        while self.terms_covered * 2 < concepts.slots() {
            match concepts.shape(!Concept(self.terms_covered as u32 * 2)) {
                Shape::Only(role, filler) if !self.roles.is_chained(role) => {
                    let below = self.roles.transitive_below(role).iter();
                    self.transitive.push_row(below.map(|&t| (t, concepts.only(t, filler))));
                }
                _ => self.transitive.push_row([]),
            }
            self.terms_covered += 1;
        }
    }

    /// Makes the concepts that `concept` can send, if it is a `∀` over a chained role.
    pub fn cover_chains(&mut self, concepts: &mut Concepts, concept: Concept) -> Result<(), Error> {
        if let Shape::Only(role, filler) = concepts.shape(concept)
            && self.roles.is_chained(role)
        {
            self.chains.prepare(concepts, &self.roles, role)?;
            self.chains.cover(concepts, role, filler);
        }
        Ok(())
    }

    /// Whether the rules were compiled with edges of this role in mind.
    pub fn serves_role(&self, role: Role) -> bool {
        let usable = &self.chains.usable;
        role.slot() >= usable.len() || usable.contains(role.slot())
    }

    /// Whether an edge of role `edge` can be the first of a path that a `∀` over `role` follows.
    #[inline]
    pub fn starts(&self, edge: Role, role: Role) -> bool {
        match self.chains.moves(role) {
            Some(moves) => moves.iter().any(|m| self.roles.implies(edge, m.step)),
            None => self.roles.implies(edge, role),
        }
    }

    /// Whether a `∀` over the role may reach an anonymous successor.
    #[inline]
    pub fn reaches_successors(&self, role: Role) -> bool {
        match self.chains.moves(role) {
            Some(moves) => moves.iter().any(|m| self.is_generated(m.step)),
            None => self.is_generated(role),
        }
    }

    /// For a state of a chained role: each role to follow, whether a path may end there, and the state
    /// to go on in.
    #[cfg(feature = "test-hooks")]
    pub fn moves(&self, role: Role) -> Option<Vec<(Role, bool, Option<Role>)>> {
        Some(self.chains.moves(role)?.iter().map(|m| (m.step, m.ends, m.next)).collect())
    }

    /// What ∀ and ∀₊ send from a node with `universal` to a `role`-neighbour.
    ///
    /// ∀: `∀S.C` sends `C` if `role ⊑* S`. ∀₊: it sends `∀T.C` for each transitive `T` with
    /// `role ⊑* T ⊑* S`. This is why no graph needs the transitive closure of its edges.
    /// Over a chained role, it sends what the moves of that role's automaton say.
    #[inline]
    pub fn sent_along<'a>(
        &'a self,
        concepts: &'a Concepts,
        universal: Concept,
        role: Role,
    ) -> Sent<'a> {
        let Restriction { role: restricted, filler, .. } = concepts.restriction(!universal);
        let mut sent = Sent {
            concepts,
            roles: &self.roles,
            role,
            filler: !filler,
            first: None,
            transitive: &[],
            moves: &[],
        };
        if let Some(moves) = self.chains.moves(restricted) {
            sent.moves = moves;
        } else if self.roles.implies(role, restricted) {
            sent.first = Some(!filler);
            if !self.roles.transitive_below(restricted).is_empty() {
                sent.transitive = self.transitive.row(universal.term());
            }
        }
        sent
    }
}

/// What one `∀` sends along one role.
pub(crate) struct Sent<'a> {
    concepts: &'a Concepts,
    roles: &'a RoleHierarchy,
    role: Role,
    filler: Concept,
    first: Option<Concept>,
    transitive: &'a [(Role, Concept)],
    moves: &'a [automaton::Move<Role>],
}

impl Iterator for Sent<'_> {
    type Item = Concept;

    #[inline]
    fn next(&mut self) -> Option<Concept> {
        if self.first.is_some() {
            return self.first.take();
        }
        while let Some(&(transitive, onward)) = self.transitive.split_off_first() {
            if self.roles.implies(self.role, transitive) {
                return Some(onward);
            }
        }
        while let Some(step) = self.moves.split_off_first() {
            if self.roles.implies(self.role, step.step) {
                let onward =
                    |next| self.concepts.existing_only(next, self.filler).expect("it was covered");
                return Some(step.next.map_or(self.filler, onward));
            }
        }
        None
    }
}
