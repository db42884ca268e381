//! DL-safe rules, each with data that nearly matches its body.

use super::Generator;
use crate::syntax::{Atom, Axiom, DataRange, Expr, Rule, Term, has_literal, or, some};

/// How many variables for individuals and for values a body has bound so far.
#[derive(Default)]
struct Scope {
    objects: usize,
    values: usize,
}

impl Generator<'_> {
    pub(super) fn rule(&mut self) {
        let (mut scope, mut body) = (Scope::default(), Vec::new());
        for _ in 0..self.random.pick(&[1, 2, 2, 2, 3, 3, 4]) {
            body.push(self.body_atom(&mut scope));
        }
        let heads = self.random.weighted(&[(1, 0), (12, 1), (2, 2)]);
        let head = (0..heads).map(|_| self.head_atom(&scope)).collect();
        if self.random.percent(75) {
            let objects = Vec::from_iter((0..scope.objects).map(|_| self.individual()));
            let values = Vec::from_iter((0..scope.values).map(|_| self.value() as usize));
            body.iter().for_each(|atom| self.nearly_state(atom, &objects, &values));
        }
        self.state(Axiom::Rule(Rule { body, head }));
    }

    fn bound_object(&mut self, scope: &Scope) -> Term {
        match scope.objects == 0 || self.random.percent(8) {
            true => Term::Constant(self.individual()),
            false => Term::Variable(self.random.below(scope.objects)),
        }
    }

    fn bound_value(&mut self, scope: &Scope) -> Term {
        match scope.values == 0 || self.random.percent(25) {
            true => Term::Constant(self.value() as usize),
            false => Term::Variable(self.random.below(scope.values)),
        }
    }

    /// A new variable with this chance in percent, and always at first.
    fn object(&mut self, scope: &mut Scope, chance: usize) -> Term {
        if scope.objects > 0 && (scope.objects == 3 || !self.random.percent(chance)) {
            return self.bound_object(scope);
        }
        scope.objects += 1;
        Term::Variable(scope.objects - 1)
    }

    fn new_value(&mut self, scope: &mut Scope) -> Term {
        if scope.values == 2 || self.random.percent(30 + 30 * scope.values) {
            return self.bound_value(scope);
        }
        scope.values += 1;
        Term::Variable(scope.values - 1)
    }

    fn class_of_atom(&mut self) -> Expr {
        if self.random.percent(80) { self.name() } else { self.concept(1) }
    }

    fn body_atom(&mut self, scope: &mut Scope) -> Atom {
        match self.random.below(if self.profile.literals > 0 { 32 } else { 20 }) {
            0..7 => Atom::Member(self.object(scope, 15), self.class_of_atom()),
            7..17 => Atom::Related(self.object(scope, 15), self.role(), self.object(scope, 70)),
            17 => Atom::Same(self.object(scope, 10), self.object(scope, 30)),
            18..20 => Atom::Different(self.object(scope, 10), self.object(scope, 30)),
            28..30 if scope.values > 0 => {
                Atom::Less(self.bound_value(scope), self.bound_value(scope))
            }
            30.. if scope.values > 0 => {
                let known = self.bound_value(scope);
                Atom::Next(self.new_value(scope), known)
            }
            _ => Atom::Valued(self.object(scope, 25), self.attribute(), self.new_value(scope)),
        }
    }

    fn head_atom(&mut self, scope: &Scope) -> Atom {
        let (x, y) = (self.bound_object(scope), self.bound_object(scope));
        match self.random.below(if self.profile.literals > 0 { 26 } else { 20 }) {
            0..10 => Atom::Member(x, self.class_of_atom()),
            10..17 => Atom::Related(x, self.role(), y),
            17..19 => Atom::Same(x, y),
            19 => Atom::Different(x, y),
            _ => Atom::Valued(x, self.attribute(), self.bound_value(scope)),
        }
    }

    /// States the atom, or that it holds in one of two cases, or nothing.
    fn nearly_state(&mut self, atom: &Atom, objects: &[usize], values: &[usize]) {
        let at = |term: &Term, binding: &[usize]| match *term {
            Term::Variable(number) => binding[number],
            Term::Constant(constant) => constant,
        };
        let (way, other) =
            (self.random.below(if self.profile.horn { 7 } else { 10 }), self.literal());
        let axiom = match (atom, way) {
            (_, 0) | (Atom::Less(..) | Atom::Next(..) | Atom::Same(..), _) => return,
            (Atom::Member(x, concept), ..7) => Axiom::Member(at(x, objects), concept.clone()),
            (Atom::Member(x, concept), _) => {
                Axiom::Member(at(x, objects), or(concept.clone(), other))
            }
            (Atom::Related(x, role, _), 6) => Axiom::Member(at(x, objects), some(*role, other)),
            (Atom::Related(x, role, y), 7..) if self.nominals > 0 => {
                Axiom::Member(at(x, objects), some(*role, or(Expr::Nominal(at(y, objects)), other)))
            }
            (Atom::Related(x, role, y), _) => Axiom::Related(at(x, objects), *role, at(y, objects)),
            (Atom::Different(x, y), ..4) if at(x, objects) != at(y, objects) => {
                Axiom::Different(vec![at(x, objects), at(y, objects)])
            }
            (Atom::Different(..), _) => return,
            (Atom::Valued(x, p, v), _) => {
                let (a, value) = (at(x, objects), at(v, values) as u32);
                match way {
                    ..6 => Axiom::Literal(a, *p, value),
                    6..8 => Axiom::Member(
                        a,
                        Expr::Values(
                            1,
                            *p,
                            DataRange::Integers(Some(value.saturating_sub(1)), Some(value)),
                        ),
                    ),
                    _ => Axiom::Member(a, or(has_literal(*p, value), other)),
                }
            }
        };
        self.state(axiom);
    }
}
