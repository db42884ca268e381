//! The forms of axioms about classes.

use super::Generator;
use crate::profiles::Form;
use crate::syntax::{Axiom, Expr, Rel, and, at_least, only, or, some};

impl Generator<'_> {
    /// Something that takes a successor or two, perhaps in one of two ways.
    fn demand(&mut self) -> Expr {
        let (role, filler) = (self.role(), self.filler(1, 25));
        match self.random.below(10) {
            0..2 if self.simple.contains(&role) => at_least(2, role, filler),
            2..5 => or(some(role, filler), self.demand()),
            _ => some(role, filler),
        }
    }

    pub(super) fn schema_axiom(&mut self) {
        let (depth, role) = (self.profile.depth, self.role());
        let (a, b, c) = (self.name(), self.name(), self.name());
        let axiom = match self.random.weighted(self.profile.forms) {
            Form::Told => Axiom::Inclusion(a, b),
            Form::Primitive => Axiom::Inclusion(a, self.compound(depth)),
            Form::Sufficient => Axiom::Inclusion(self.condition(depth), a),
            Form::General => Axiom::Inclusion(self.condition(depth), self.concept(depth)),
            Form::Global => Axiom::Inclusion(Expr::Top, self.compound(depth)),
            Form::Definition => Axiom::Equivalence(a, self.condition(depth)),
            Form::Equivalence => Axiom::Equivalence(self.compound(1), self.concept(depth)),
            Form::Cases => {
                if self.random.percent(50) {
                    let shared = self.concept(1);
                    self.include(b.clone(), shared.clone());
                    self.include(c.clone(), shared);
                }
                Axiom::Inclusion(a, or(b, c))
            }
            Form::Disjoint => Axiom::Disjoint(self.several(|this| {
                if this.random.percent(15) { this.condition(1) } else { this.name() }
            })),
            Form::Domain => Axiom::Inclusion(some(role, Expr::Top), self.concept(1)),
            Form::Range => Axiom::Inclusion(Expr::Top, only(role, self.concept(1))),
            Form::Functional => Axiom::Inclusion(Expr::Top, self.limit(1, role, Expr::Top)),
            Form::LookBack => {
                let few = self.limit(1, role.inverse(), Expr::Top);
                let asked = some(role.inverse(), self.literal());
                self.include(b.clone(), and(few, asked));
                self.include(c, some(role, b.clone()));
                Axiom::Inclusion(a, some(role, b))
            }
            Form::Crowd => {
                let mut parts: Vec<Expr> = (0..3).map(|_| self.demand()).collect();
                let (room, counted) = (self.random.pick(&[1, 2, 2, 2, 3]), self.filler(1, 75));
                parts.push(self.limit(room, Rel(0), counted));
                Axiom::Inclusion(a, Expr::And(parts))
            }
            Form::Echo => {
                let (aside, onward, [first, second]) =
                    (self.role(), self.role(), [self.literal(), self.literal()]);
                let tell = |what| only(aside.inverse(), only(role, only(onward, what)));
                self.include(c.clone(), or(tell(!first.clone()), tell(!second.clone())));
                self.include(b.clone(), some(onward, and(first, second)));
                let (elsewhere, late) = (self.name(), some(aside, c));
                let late = if self.random.percent(50) { or(late, self.literal()) } else { late };
                self.include(elsewhere, and(some(role, b.clone()), some(onward, a.clone())));
                Axiom::Inclusion(a, and(some(role, b), late))
            }
            Form::OneByCases => {
                self.include(b.clone(), self.limit(1, role, Expr::Top));
                self.include(c.clone(), self.limit(1, role, Expr::Top));
                let hub = self.individual();
                self.state(Axiom::Member(hub, a.clone()));
                for neighbour in self.several(Self::individual) {
                    self.state(Axiom::Related(hub, role, neighbour));
                }
                Axiom::Inclusion(a, or(b, c))
            }
            Form::Partonomy => match self.random.below(20) {
                0..8 => Axiom::Inclusion(a, some(role, b)),
                8..11 => Axiom::Equivalence(a, and(b, some(role, c))),
                11..13 => Axiom::Equivalence(a, some(role, b)),
                13..16 => Axiom::Inclusion(and(b, some(role, c)), a),
                16..18 => Axiom::Inclusion(and(some(self.role(), b), some(role, c)), a),
                18 => Axiom::Disjoint(vec![some(self.role(), a), some(role, b)]),
                _ => Axiom::Inclusion(a, only(role, !b)),
            },
            Form::Endless => {
                let next = some(role, b.clone());
                self.include(a, and(next.clone(), only(role.inverse(), !Expr::Top)));
                Axiom::Inclusion(b, and(next, self.limit(1, role.inverse(), Expr::Top)))
            }
            Form::Dl(form) => return self.dl_axioms(form),
        };
        self.state(axiom);
    }
}
