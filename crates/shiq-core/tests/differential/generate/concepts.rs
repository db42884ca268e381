//! Random concepts. Number restrictions and `Self` use simple roles only.

use super::Generator;
use crate::profiles::Constructor;
use crate::syntax::{Expr, Rel, and, at_least, at_most, only, some};

impl Generator<'_> {
    /// `≤ n R.C`, or `∀R.C` if the role cannot be counted.
    pub(super) fn limit(&self, n: u32, role: Rel, filler: Expr) -> Expr {
        if self.simple.contains(&role) { at_most(n, role, filler) } else { only(role, filler) }
    }

    pub fn name(&mut self) -> Expr {
        Expr::Name(self.random.below(self.names))
    }

    /// Most are of the first few individuals, so that they meet.
    pub(super) fn nominal(&mut self) -> Expr {
        let among = if self.random.percent(85) { 3 } else { usize::MAX };
        Expr::Nominal(self.random.below(among.min(self.ontology.individuals)))
    }

    pub(super) fn literal(&mut self) -> Expr {
        let negated = self.random.percent(self.profile.negated);
        let atom = if self.sometimes(self.nominals) { self.nominal() } else { self.name() };
        if negated { !atom } else { atom }
    }

    pub fn concept(&mut self, depth: usize) -> Expr {
        if depth == 0 || self.random.percent(30) { self.literal() } else { self.compound(depth) }
    }

    pub(super) fn filler(&mut self, depth: usize, unqualified: usize) -> Expr {
        if self.random.percent(unqualified) { Expr::Top } else { self.concept(depth - 1) }
    }

    pub(super) fn compound(&mut self, depth: usize) -> Expr {
        if depth == self.profile.depth && !self.made.is_empty() && self.random.percent(12) {
            let again = self.random.pick(&self.made);
            return if self.random.percent(self.profile.negated) { !again } else { again };
        }
        let role = self.role();
        let n = self.random.within(&(1..=self.profile.largest_number)) as u32;
        let countable = self.simple.contains(&role);
        let concept = match self.random.weighted(self.profile.constructors) {
            Constructor::And => Expr::And(self.several(|this| this.concept(depth - 1))),
            Constructor::Or => Expr::Or(self.several(|this| this.concept(depth - 1))),
            Constructor::Not => !self.compound(depth),
            Constructor::AtLeast if countable => at_least(n.max(2), role, self.filler(depth, 25)),
            Constructor::AtMost if countable => {
                let n = if self.random.percent(5) { 0 } else { n };
                at_most(n, role, self.filler(depth, 30))
            }
            Constructor::AtMostOne if countable => at_most(1, role, self.filler(depth, 50)),
            Constructor::Exactly if countable => {
                let filler = self.filler(depth, 30);
                and(at_least(n, role, filler.clone()), at_most(n, role, filler))
            }
            Constructor::HasValue => some(role, self.nominal()),
            Constructor::Loop if countable && self.random.percent(self.profile.negated) => {
                !Expr::Loop(role)
            }
            Constructor::Loop if countable => Expr::Loop(role),
            Constructor::Values => self.data_restriction(),
            Constructor::Exists | Constructor::AtLeast => some(role, self.filler(depth, 8)),
            _ => only(role, self.concept(depth - 1)),
        };
        self.made.push(concept.clone());
        concept
    }

    /// A concept for the left of an inclusion.
    pub(super) fn condition(&mut self, depth: usize) -> Expr {
        if !self.profile.horn {
            return self.compound(depth);
        }
        if !self.profile.is_shiq() {
            match self.random.weighted(self.profile.constructors) {
                Constructor::HasValue => return some(self.role(), self.nominal()),
                Constructor::Loop if !self.simple.is_empty() => {
                    return Expr::Loop(self.random.pick(&self.simple));
                }
                Constructor::Values => return Expr::Values(1, self.attribute(), self.range(1)),
                _ => {}
            }
        }
        let part = |this: &mut Self| {
            if depth > 1 && this.random.percent(40) {
                this.condition(depth - 1)
            } else {
                this.name()
            }
        };
        if self.random.percent(40) {
            Expr::And(self.several(part))
        } else {
            some(self.role(), part(self))
        }
    }
}
