//! Assertions about the individuals.

use super::Generator;
use crate::syntax::{ATTRIBUTES, Axiom, Expr, has_literal};

impl Generator<'_> {
    fn asserted_concept(&mut self) -> Expr {
        if self.random.percent(65) { self.name() } else { self.concept(self.profile.depth) }
    }

    /// Cuts the individuals into runs, gives each run a shape, and adds assertions at random.
    pub(super) fn data(&mut self) {
        let count = self.ontology.individuals;
        let mut first = 0;
        while first < count {
            let end = count.min(first + self.random.within(&(1..=12)));
            self.shape(first, end);
            first = end;
        }
        for a in 0..count {
            while self.sometimes(self.profile.literals) {
                let literal = Axiom::Literal(a, self.attribute(), self.value());
                self.state(literal);
            }
        }
        for _ in 0..self.random.within(&(1..=3 + count / 2)) {
            let (a, role, b) = (self.individual(), self.role(), self.individual());
            let axiom = match self.random.below(100 + self.profile.identity) {
                0..55 => Axiom::Member(a, self.asserted_concept()),
                55..100 => Axiom::Related(a, role, b),
                _ => match self.random.below(10) {
                    0..2 => Axiom::Same(self.several(Self::individual)),
                    2..4 => Axiom::Unrelated(a, role, b),
                    4..6 if self.profile.literals == 0 => self.values(),
                    4..6 => Axiom::Member(a, !has_literal(self.attribute(), self.value())),
                    _ => {
                        let mut list = self.several(Self::individual);
                        // A repeated name is a contradiction at once: keep that rare.
                        if self.random.percent(95) {
                            list.sort();
                            list.dedup();
                        }
                        Axiom::Different(list)
                    }
                },
            };
            self.state(axiom);
        }
    }

    /// A hub, a chain, look-alike pairs or unconnected look-alikes.
    fn shape(&mut self, first: usize, end: usize) {
        let (role, shape) = (self.role(), self.random.below(7));
        let kinds = [self.asserted_concept(), self.asserted_concept()];
        let typed = self.random.pick(&[0, 30, 80, 100]);
        for a in first..end {
            if self.random.percent(typed) {
                self.state(Axiom::Member(a, kinds[(a - first) % 2].clone()));
            }
            match shape {
                _ if a == first => {}
                0 | 1 => self.state(Axiom::Related(first, role, a)),
                2 | 3 => self.state(Axiom::Related(a - 1, role, a)),
                4 | 5 if (a - first) % 2 == 1 => self.state(Axiom::Related(a - 1, role, a)),
                _ => {}
            }
        }
    }

    /// States some values and attribute axioms, and returns one more.
    fn values(&mut self) -> Axiom {
        let [p, q, sup] = [0; 3].map(|_| self.random.below(ATTRIBUTES));
        for (individual, attribute) in [(self.individual(), p), (self.individual(), q)] {
            let value = self.random.below(3) as u32;
            self.state(Axiom::Value { individual, attribute, value });
            if attribute != sup && self.random.percent(70) {
                self.state(Axiom::AttributeInclusion(attribute, sup));
            }
        }
        Axiom::FunctionalAttribute(sup)
    }
}
