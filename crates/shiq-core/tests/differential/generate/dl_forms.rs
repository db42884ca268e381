//! The forms of axioms outside SHIQ.

use super::Generator;
use crate::profiles::DlForm;
use crate::syntax::Expr::{Loop, Nominal, Top};
use crate::syntax::{ATTRIBUTES, Axiom, DataRange, Expr, Rel};
use crate::syntax::{and, at_least, at_most_values, has_literal, only, only_values, or, some};

impl Generator<'_> {
    pub(super) fn dl_axioms(&mut self, form: DlForm) {
        let (a, b, role, p) = (self.name(), self.name(), self.role(), self.attribute());
        let q = (p + 1 + self.random.below(ATTRIBUTES - 1)) % ATTRIBUTES;
        let simple = self.simple_role();
        let axiom = match (form, simple) {
            (DlForm::Enumeration, _) => {
                let members = Expr::Or(self.several(Self::nominal));
                let members = if self.random.percent(20) { self.nominal() } else { members };
                self.random.pick(&[Axiom::Inclusion, Axiom::Equivalence])(a, members)
            }
            (DlForm::Seating, Some(role)) => return self.seating(role),
            (DlForm::AboutNominal, _) => Axiom::Inclusion(self.nominal(), self.concept(2)),
            (DlForm::Telling, _) => {
                let (nominal, told) = (self.nominal(), self.concept(1));
                Axiom::Inclusion(a, and(some(role, nominal), only(role, told)))
            }
            (DlForm::Counted, _) => {
                let room = self.number();
                let counted = if self.random.percent(15) { Top } else { a };
                return self.count_at_nominal(counted, room);
            }
            (DlForm::CountedChain, _) => {
                let (next, room) = (some(role, b.clone()), self.number());
                self.count_at_nominal(b.clone(), room);
                self.include(b, and(next.clone(), self.limit(1, role.inverse(), Top)));
                let first = if self.random.percent(60) { only(role.inverse(), !Top) } else { Top };
                Axiom::Inclusion(a, and(next, first))
            }
            (DlForm::CountedFan, Some(role)) => {
                let n = self.number();
                let room = self.random.pick(&[n, n + 1, n + 1, n + 2, 2 * n + 2]);
                self.count_at_nominal(b.clone(), room);
                Axiom::Inclusion(a, at_least(n + 1, role, b))
            }
            (DlForm::Path, _) => {
                let ((role, path), end) = (self.path(), self.literal());
                self.depend_on(role, a.clone(), end.clone());
                Axiom::Inclusion(a, path.iter().rfold(end, |rest, &step| some(step, rest)))
            }
            (DlForm::Walk, _) => return self.walk(),
            // Only here may `Self` have a role that is not simple.
            (DlForm::Reflexive, _) => Axiom::Inclusion(Top, Loop(role)),
            (DlForm::Irreflexive, Some(role)) => Axiom::Inclusion(Top, !Loop(role)),
            (DlForm::Asymmetric, Some(role)) => Axiom::DisjointRoles(role, role.inverse()),
            (DlForm::DisjointRoles, Some(role)) => {
                let tries = [0; 2].map(|_| self.random.pick(&self.simple));
                Axiom::DisjointRoles(role, tries[usize::from(tries[0] == role)])
            }
            (DlForm::AttributeDomain, _) => {
                Axiom::Inclusion(Expr::Values(1, p, DataRange::All), self.concept(1))
            }
            (DlForm::AttributeRange, _) => Axiom::Inclusion(Top, only_values(p, self.range(1))),
            (DlForm::FewValues, _) => {
                let n = self.random.pick(&[1, 1, 2]);
                Axiom::Inclusion(Top, at_most_values(n, p, self.qualifier()))
            }
            (DlForm::SubAttribute, _) => Axiom::AttributeInclusion(q, p),
            (DlForm::DisjointAttributes, _) => Axiom::DisjointAttributes(p, q),
            (DlForm::Key, _) => return self.key(),
            (DlForm::Rule, _) => return self.rule(),
            (_, None) => return,
        };
        self.state(axiom);
    }

    fn seating(&mut self, role: Rel) {
        let (seated, individuals) = (self.name(), self.ontology.individuals);
        let seats = self.random.pick(&[2, 2, 3]).min(individuals);
        let guests = seats + self.random.below(2);
        self.include(seated.clone(), Expr::Or((0..seats).map(Nominal).collect()));
        let invite = |this: &mut Self| match this.random.percent(35) {
            true => or(seated.clone(), this.literal()),
            false => seated.clone(),
        };
        if self.random.percent(50) {
            let (host, guest) = (self.name(), invite(self));
            return self.include(host, at_least(guests as u32, role, guest));
        }
        let named = Vec::from_iter(individuals.saturating_sub(guests)..individuals);
        for &individual in &named {
            let guest = invite(self);
            self.state(Axiom::Member(individual, guest));
        }
        self.state(Axiom::Different(named));
    }

    fn simple_role(&mut self) -> Option<Rel> {
        (!self.simple.is_empty()).then(|| self.random.pick(&self.simple))
    }

    fn number(&mut self) -> u32 {
        self.random.within(&(1..=self.profile.largest_number)) as u32
    }

    /// The concept's elements point at an individual that has little room, perhaps only by cases.
    fn count_at_nominal(&mut self, counted: Expr, room: u32) {
        let Some(role) = self.simple_role() else { return };
        let (hub, qualifier) = (self.individual(), self.filler(1, 60));
        let few = self.limit(room, role.inverse(), qualifier);
        let mut target = Nominal(hub);
        match self.random.below(10) {
            0..4 => self.state(Axiom::Member(hub, few)),
            4..6 => {
                let otherwise = self.literal();
                self.state(Axiom::Member(hub, or(few, otherwise)));
            }
            6 => self.include(Top, few),
            7 => target = and(target, few),
            _ => {
                target = or(target, self.nominal());
                self.include(target.clone(), few);
            }
        }
        self.include(counted, some(role, target));
    }

    /// An axiom that notices an edge from an element of `start` to one of `end`.
    fn depend_on(&mut self, role: Rel, start: Expr, end: Expr) {
        let (name, back) = (self.name(), role.inverse());
        let (sub, sup) = match self.random.below(6) {
            0 => (some(role, Top), name),
            1 => (Top, only(role, name)),
            2 => (start, only(role, self.literal())),
            3 => (end, only(back, self.literal())),
            4 => (some(back, start), name),
            _ => (some(role, end), name),
        };
        self.include(sub, sup);
    }

    fn walk(&mut self) {
        let ((role, path), mut here) = (self.path(), self.individual());
        let (start, end) = (self.name(), self.name());
        self.state(Axiom::Member(here, start.clone()));
        let mut rest = &path[..];
        while let [step, ref later @ ..] = *rest {
            let next = self.individual();
            let (axiom, end, left) = match *later {
                [back, ref left @ ..] if back == step.inverse() && self.random.percent(80) => {
                    (Axiom::Member(here, some(step, self.filler(1, 50))), here, left)
                }
                [onward, ref left @ ..] if self.sometimes(2 * self.nominals) => {
                    (Axiom::Member(here, some(step, some(onward, Nominal(next)))), next, left)
                }
                _ => (Axiom::Related(here, step, next), next, later),
            };
            self.state(axiom);
            (here, rest) = (end, left);
        }
        self.state(Axiom::Member(here, end.clone()));
        self.depend_on(role, start, end);
    }

    fn key(&mut self) {
        let class = match self.random.below(10) {
            0..2 => Top,
            2..8 => self.name(),
            _ => self.concept(1),
        };
        let roles = Vec::from_iter(Some(self.role()).filter(|_| self.random.percent(50)));
        let mut attributes = Vec::new();
        while roles.len() + attributes.len() == 0 || attributes.len() < 2 && self.sometimes(20) {
            attributes.push(self.attribute());
        }
        let [usual, other] = [self.individual(), self.individual()];
        for a in self.several(Self::individual) {
            if self.random.percent(80) {
                let otherwise = if self.random.percent(25) { self.literal() } else { !Top };
                self.state(Axiom::Member(a, or(class.clone(), otherwise)));
            }
            for &role in &roles {
                let axiom = match self.random.below(8) {
                    0 => Axiom::Related(a, role, other),
                    1 => Axiom::Member(a, some(role, self.literal())),
                    2 if self.nominals > 0 => {
                        Axiom::Member(a, some(role, or(Nominal(usual), Nominal(other))))
                    }
                    _ => Axiom::Related(a, role, usual),
                };
                self.state(axiom);
            }
            for &p in &attributes {
                let bit = self.random.below(2) as u32;
                let axiom = match self.random.below(8) {
                    0 | 1 => Axiom::Member(
                        a,
                        Expr::Values(1 + bit, p, DataRange::Integers(Some(0), Some(1))),
                    ),
                    2 => Axiom::Member(a, or(has_literal(p, bit), self.literal())),
                    3 => Axiom::Member(a, Expr::Values(1, p, self.range(1))),
                    _ => Axiom::Literal(a, p, bit),
                };
                self.state(axiom);
            }
        }
        self.state(Axiom::Key(class, roles, attributes));
    }
}
