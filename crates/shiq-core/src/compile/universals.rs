//! What a `∀` sends along an edge, by the role hierarchy, by transitivity and by chains.

use smallvec::SmallVec;

use super::Rules;
use super::automaton::Move;
use crate::concept::{Restriction, Shape};
use crate::roles::RoleHierarchy;
use crate::{Concept, Concepts, Error, Role};

/// For each `∀` that follows paths: the roles that it goes along, each with what it sends there.
#[derive(Default)]
pub(super) struct Onward {
    /// By term, a range of `steps`. It is None until the `∀` is covered.
    rows: Vec<Option<(u32, u32)>>,
    steps: Vec<(Role, Concept)>,
}

impl Onward {
    pub fn covered(&self) -> impl Iterator<Item = Concept> {
        (0..).zip(&self.rows).filter(|entry| entry.1.is_some()).map(|entry| !Concept(entry.0 << 1))
    }

    #[inline]
    fn row(&self, universal: Concept) -> Option<&[(Role, Concept)]> {
        let (start, end) = (*self.rows.get(universal.term())?)?;
        Some(&self.steps[start as usize..end as usize])
    }
}

impl Rules {
    /// Makes all that `concept` can lead to, if it is a `∀` that follows paths.
    pub fn cover(&mut self, concepts: &mut Concepts, concept: Concept) -> Result<(), Error> {
        let mut pending = SmallVec::<[Concept; 8]>::from_slice(&[concept]);
        while let Some(universal) = pending.pop() {
            let Shape::Only(role, filler) = concepts.shape(universal) else { continue };
            if self.roles.is_chained(role) {
                self.chains.prepare(concepts, &self.roles, role)?;
            }
            if !self.follows_paths(role) || self.onward.row(universal).is_some() {
                continue;
            }
            let start = self.onward.steps.len();
            let moves: SmallVec<[_; 8]> = self.moves(role).collect();
            let send = |(step, next): (Role, Option<Role>)| {
                (step, next.map_or(filler, |next| concepts.only(next, filler)))
            };
            let Onward { rows, steps } = &mut self.onward;
            steps.extend(moves.into_iter().map(send));
            rows.resize(rows.len().max(universal.term() + 1), None);
            rows[universal.term()] = Some((start as u32, steps.len() as u32));
            pending.extend(steps[start..].iter().map(|step| step.1).filter(|&sent| sent != filler));
        }
        Ok(())
    }

    /// Whether a `∀` over the role reaches further than one edge. The role may be an automaton's state.
    #[inline]
    pub fn follows_paths(&self, role: Role) -> bool {
        self.chains.moves(role).is_some() || !self.roles.transitive_below(role).is_empty()
    }

    /// Each role that a `∀` over this one goes along, with the role that it goes on as. That is None
    /// where the path ends, and the filler is sent.
    ///
    /// ∀: `∀S.C` sends `C` along `S`. ∀₊: it sends `∀T.C` along each transitive `T ⊑* S`. This is why no
    /// graph needs the transitive closure of its edges. A chained role has the moves of its automaton.
    pub fn moves(&self, role: Role) -> impl Iterator<Item = (Role, Option<Role>)> {
        let chained = self.chains.moves(role);
        let transitive = if chained.is_some() { &[] } else { self.roles.transitive_below(role) };
        let plain = chained.is_none().then_some((role, None)).into_iter();
        let plain = plain.chain(transitive.iter().map(|&t| (t, Some(t))));
        plain.chain(chained.into_iter().flatten().map(|&Move { step, next, .. }| (step, next)))
    }

    /// Whether the role's automaton has been built.
    #[cfg(feature = "test-hooks")]
    pub fn has_automaton(&self, role: Role) -> bool {
        self.chains.moves(role).is_some()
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

    /// What the `∀` sends along any edge.
    pub(super) fn sent_anywhere(
        &self,
        concepts: &Concepts,
        universal: Concept,
    ) -> impl Iterator<Item = Concept> {
        let steps = self.onward.row(universal).unwrap_or_default().iter();
        steps.map(|step| step.1).chain([!concepts.restriction(universal).filler])
    }

    /// Gives `take` all that these `∀` send to a `role`-neighbour. For many, this is quicker than
    /// [`Self::sent_along`], as a table of each state's moves spares a look at every one of them.
    #[inline(always)]
    pub fn send_all(
        &self,
        concepts: &Concepts,
        universals: &[Concept],
        role: Role,
        mut take: impl FnMut(Concept),
    ) {
        let paths = &self.paths;
        let along = (!paths.families.is_empty()).then(|| paths.along(&self.roles, role));
        for &universal in universals {
            match paths.carried(universal).zip(along) {
                Some(((state, filler), along)) => {
                    along(state).iter().for_each(|&to| take(paths.concepts(to)[filler as usize]))
                }
                None => self.sent_along(concepts, universal, role).for_each(&mut take),
            }
        }
    }

    /// What a node with `universal` sends to a `role`-neighbour.
    #[inline]
    pub fn sent_along<'a>(
        &'a self,
        concepts: &Concepts,
        universal: Concept,
        role: Role,
    ) -> impl Iterator<Item = Concept> + use<'a> {
        let (roles, Some(steps)) = (&self.roles, self.onward.row(universal)) else {
            let Restriction { role: restricted, filler, .. } = concepts.restriction(!universal);
            debug_assert!(!self.follows_paths(restricted) && !self.roles.is_chained(restricted));
            let direct = self.roles.implies(role, restricted).then_some(!filler);
            return Sent { roles: &self.roles, role, direct, steps: &[] };
        };
        Sent { roles, role, direct: None, steps }
    }
}

struct Sent<'a> {
    roles: &'a RoleHierarchy,
    role: Role,
    direct: Option<Concept>,
    steps: &'a [(Role, Concept)],
}

impl Iterator for Sent<'_> {
    type Item = Concept;

    #[inline(always)]
    fn next(&mut self) -> Option<Concept> {
        while let Some(&(step, sent)) = self.steps.split_off_first() {
            if self.roles.implies(self.role, step) {
                return Some(sent);
            }
        }
        self.direct.take()
    }
}
