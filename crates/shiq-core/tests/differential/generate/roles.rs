//! Role hierarchies, regular chains, and the paths that they make into edges.

use super::Generator;
use crate::plain::Roles;
use crate::syntax::{Axiom, Rel};

impl Generator<'_> {
    pub(super) fn role_axioms(&mut self) {
        for _ in 0..self.random.within(&self.profile.role_inclusions) {
            let (sub, sup) = (self.role(), self.role());
            self.state(Axiom::RoleInclusion(sub, sup));
            if self.random.percent(15) {
                self.state(Axiom::RoleInclusion(sup, sub));
            }
        }
        for name in 0..self.ontology.roles {
            if self.profile.umbrella && name > 0 {
                self.state(Axiom::RoleInclusion(Rel(2 * name), Rel(0)));
            }
            if self.random.percent(self.profile.transitive) {
                let role = Rel(2 * name + self.random.below(2));
                self.state(Axiom::Transitive(role));
                if self.sometimes(self.profile.symmetric) {
                    self.state(Axiom::RoleInclusion(role, role.inverse()));
                }
            }
        }
        if self.profile.chains > 0 {
            if self.sometimes(self.profile.symmetric) {
                let role = self.role();
                self.state(Axiom::RoleInclusion(role, role.inverse()));
            }
            for _ in 0..self.random.within(&(1..=self.profile.chains)) {
                self.chain();
            }
        }
        let roles = Roles::new(&self.ontology);
        let all = (0..2 * self.ontology.roles).map(Rel);
        self.simple = all.filter(|&role| roles.is_simple(role)).collect();
    }

    /// States a chain, unless each try would make the chains irregular.
    fn chain(&mut self) {
        for _ in 0..8 {
            let (sup, r, s, t) = (self.role(), self.role(), self.role(), self.role());
            let word = match self.random.below(16) {
                0..4 => vec![r, s],
                4..7 => vec![sup, r],
                7..10 => vec![r, sup],
                10 => vec![r, r.inverse()],
                11 => vec![r, s, t],
                12 => vec![sup, r, s],
                13 => vec![r, s, sup],
                14 => vec![r, s, s.inverse()],
                _ => vec![sup, sup],
            };
            self.state(Axiom::Chain(word, sup));
            if Roles::new(&self.ontology).are_regular() {
                return;
            }
            self.ontology.axioms.pop();
        }
    }

    /// A role, which is not simple if that can be, and a path that implies it.
    pub(super) fn path(&mut self) -> (Rel, Vec<Rel>) {
        let mut rules = Vec::new();
        for axiom in &self.ontology.axioms {
            let (word, sup) = match *axiom {
                Axiom::RoleInclusion(sub, sup) => (vec![sub], sup),
                Axiom::Transitive(role) => (vec![role, role], role),
                Axiom::Chain(ref word, sup) => (word.clone(), sup),
                _ => continue,
            };
            rules.push((word.iter().rev().map(|role| role.inverse()).collect(), sup.inverse()));
            rules.push((word, sup));
        }
        let tries = [self.role(), self.role(), self.role()];
        let role = tries.into_iter().find(|role| !self.simple.contains(role)).unwrap_or(tries[0]);
        let mut path = vec![role];
        for _ in 0..self.random.within(&(1..=4)) {
            let at = self.random.below(path.len());
            let fitting: Vec<_> = rules.iter().filter(|rule| rule.1 == path[at]).collect();
            if !fitting.is_empty() && path.len() < 4 {
                path.splice(at..=at, self.random.pick(&fitting).0.clone());
            }
        }
        // A near miss.
        if self.random.percent(15) {
            let at = self.random.below(path.len());
            path[at] = self.role();
        }
        (role, path)
    }
}
