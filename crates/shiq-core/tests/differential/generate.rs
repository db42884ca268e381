//! Seeded random schemas, data and questions. Number restrictions use simple roles only.

use crate::plain::Roles;
use crate::profiles::{Constructor, Form, Profile};
use crate::question::Question;
use crate::random::Random;
use crate::syntax::{ATTRIBUTES, Axiom, Expr, Ontology, Rel};
use crate::syntax::{and, at_least, at_most, only, or, some};

pub struct Generator<'a> {
    pub random: Random,
    profile: &'a Profile,
    pub ontology: Ontology,
    /// Concepts draw their names from below this.
    names: usize,
    simple: Vec<Rel>,
    /// Concepts made so far. Using them again makes axioms meet.
    made: Vec<Expr>,
}

impl<'a> Generator<'a> {
    /// Makes the ontology, with its axioms in random order.
    pub fn new(profile: &'a Profile, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let [classes, roles, individuals] =
            [&profile.classes, &profile.roles, &profile.individuals].map(|r| random.within(r));
        let ontology = Ontology { classes, roles, individuals, axioms: Vec::new() };
        let names = classes - random.within(&profile.defined).min(classes - 2);
        let mut this = Generator { random, profile, ontology, names, simple: vec![], made: vec![] };
        this.role_axioms();
        for _ in 0..this.random.within(&profile.axioms) {
            this.schema_axiom();
        }
        while this.names < classes {
            let body = this.compound(profile.depth);
            this.state(Axiom::Equivalence(Expr::Name(this.names), body));
            this.names += 1;
        }
        if individuals > 0 {
            this.data();
        }
        this.random.shuffle(&mut this.ontology.axioms);
        this
    }

    fn state(&mut self, axiom: Axiom) {
        self.ontology.axioms.push(axiom);
    }

    fn include(&mut self, sub: Expr, sup: Expr) {
        self.state(Axiom::Inclusion(sub, sup));
    }

    fn role(&mut self) -> Rel {
        let name = Rel(2 * self.random.below(self.ontology.roles));
        if self.random.percent(self.profile.inverse) { name.inverse() } else { name }
    }

    fn role_axioms(&mut self) {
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
                if self.profile.symmetric > 0 && self.random.percent(self.profile.symmetric) {
                    self.state(Axiom::RoleInclusion(role, role.inverse()));
                }
            }
        }
        let roles = Roles::new(&self.ontology);
        let all = (0..2 * self.ontology.roles).map(Rel);
        self.simple = all.filter(|&role| roles.transitive_below(role).next().is_none()).collect();
    }

    /// `≤ n R.C`, or `∀R.C` if the role cannot be counted.
    fn limit(&self, n: u32, role: Rel, filler: Expr) -> Expr {
        if self.simple.contains(&role) { at_most(n, role, filler) } else { only(role, filler) }
    }

    pub fn name(&mut self) -> Expr {
        Expr::Name(self.random.below(self.names))
    }

    fn literal(&mut self) -> Expr {
        if self.random.percent(self.profile.negated) { !self.name() } else { self.name() }
    }

    pub fn concept(&mut self, depth: usize) -> Expr {
        if depth == 0 || self.random.percent(30) { self.literal() } else { self.compound(depth) }
    }

    fn filler(&mut self, depth: usize, unqualified: usize) -> Expr {
        if self.random.percent(unqualified) { Expr::Top } else { self.concept(depth - 1) }
    }

    fn compound(&mut self, depth: usize) -> Expr {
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
            Constructor::Exists | Constructor::AtLeast => some(role, self.filler(depth, 8)),
            _ => only(role, self.concept(depth - 1)),
        };
        self.made.push(concept.clone());
        concept
    }

    fn several<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let count = self.random.weighted(&[(14, 2), (5, 3), (1, 4)]);
        (0..count).map(|_| make(self)).collect()
    }

    /// A concept for the left of an inclusion.
    fn condition(&mut self, depth: usize) -> Expr {
        if !self.profile.horn {
            return self.compound(depth);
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

    /// Something that takes a successor or two, perhaps in one of two ways.
    fn demand(&mut self) -> Expr {
        let (role, filler) = (self.role(), self.filler(1, 25));
        match self.random.below(10) {
            0..2 if self.simple.contains(&role) => at_least(2, role, filler),
            2..5 => or(some(role, filler), self.demand()),
            _ => some(role, filler),
        }
    }

    fn schema_axiom(&mut self) {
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
            Form::Endless => {
                let next = some(role, b.clone());
                self.include(a, and(next.clone(), only(role.inverse(), !Expr::Top)));
                Axiom::Inclusion(b, and(next, self.limit(1, role.inverse(), Expr::Top)))
            }
        };
        self.state(axiom);
    }

    pub fn individual(&mut self) -> usize {
        self.random.below(self.ontology.individuals)
    }

    fn asserted_concept(&mut self) -> Expr {
        if self.random.percent(65) { self.name() } else { self.concept(self.profile.depth) }
    }

    /// Cuts the individuals into runs, gives each run a shape, and adds assertions at random.
    fn data(&mut self) {
        let count = self.ontology.individuals;
        let mut first = 0;
        while first < count {
            let end = count.min(first + self.random.within(&(1..=12)));
            self.shape(first, end);
            first = end;
        }
        for _ in 0..self.random.within(&(1..=3 + count / 2)) {
            let (a, role, b) = (self.individual(), self.role(), self.individual());
            let axiom = match self.random.below(100 + self.profile.identity) {
                0..55 => Axiom::Member(a, self.asserted_concept()),
                55..100 => Axiom::Related(a, role, b),
                _ => match self.random.below(10) {
                    0..2 => Axiom::Same(self.several(Self::individual)),
                    2..4 => Axiom::Unrelated(a, role, b),
                    4..6 => self.values(),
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

    /// A concept to ask about. Now and then it has a name or a role that the ontology lacks.
    pub fn asked_concept(&mut self) -> Expr {
        let depth = self.profile.depth;
        let concept = match self.random.below(10) {
            0..3 => self.name(),
            3..5 if !self.made.is_empty() => self.random.pick(&self.made),
            5 => !self.compound(depth),
            6 => or(self.concept(1), self.concept(1)),
            _ => self.compound(depth),
        };
        let (name, role) = (Expr::Name(self.ontology.classes), Rel(2 * self.ontology.roles));
        match self.random.below(40) {
            0 => or(and(concept, name.clone()), and(self.name(), !name)),
            1 => some(role, and(concept, only(role.inverse(), self.name()))),
            _ => concept,
        }
    }

    fn asked_conjunction(&mut self) -> Expr {
        Expr::And(self.several(Self::asked_concept))
    }

    fn asked_assertions(&mut self) -> Vec<(usize, Expr)> {
        self.several(|this| (this.individual(), this.asked_concept()))
    }

    fn supposition(&mut self) -> Axiom {
        let (a, b) = (self.individual(), self.individual());
        match self.random.below(12) {
            0 => Axiom::Inclusion(self.asked_concept(), !Expr::Top),
            1..4 => Axiom::Member(a, self.asked_concept()),
            4..8 => Axiom::Related(a, self.role(), b),
            _ => Axiom::Same(vec![a, b]),
        }
    }

    /// Questions of most kinds, in random order.
    pub fn questions(&mut self) -> Vec<Question> {
        let mut questions = vec![
            Question::IsConsistent,
            Question::IsSatisfiable(self.asked_conjunction()),
            Question::IsSubsumed(self.asked_conjunction(), self.asked_concept()),
            Question::IsSubsumed(self.name(), self.asked_concept()),
            Question::IsSubrole(self.role(), self.role()),
            Question::Example(self.asked_conjunction()),
        ];
        if self.ontology.individuals > 0 {
            questions.extend([
                Question::IsInstance(self.individual(), self.asked_concept()),
                Question::IsConsistentWith(self.asked_assertions()),
                Question::IsPossible(self.several(Self::supposition)),
                Question::Instances(self.asked_concept()),
                Question::DirectInstances(self.asked_concept()),
                Question::Related(self.individual(), self.role()),
                Question::IsRelated(self.individual(), self.role(), self.individual()),
                Question::SameIndividuals(self.individual()),
                Question::ExampleWith(self.asked_assertions()),
            ]);
        }
        self.random.shuffle(&mut questions);
        questions.truncate(9);
        questions.extend([Question::Classify, Question::Realize]);
        if self.profile.symmetric > 0 {
            let Ontology { individuals, roles, .. } = self.ontology;
            let of_each_role = |a| (0..roles).map(move |name| Question::Related(a, Rel(2 * name)));
            questions.extend((0..individuals).flat_map(of_each_role));
        }
        self.random.shuffle(&mut questions);
        questions
    }
}
