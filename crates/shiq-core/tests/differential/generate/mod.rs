//! Seeded random schemas, data and questions, within the global restrictions of OWL 2 DL.
//!
//! A profile draws no random number for a feature that it lacks, so a new feature leaves the other
//! profiles' knowledge bases as they were.

mod assertions;
mod concepts;
mod dl_forms;
mod questions;
mod roles;
mod rules;
mod schema;
mod values;

use crate::profiles::Profile;
use crate::random::Random;
use crate::syntax::{Axiom, Expr, Ontology, Rel};

pub struct Generator<'a> {
    pub random: Random,
    profile: &'a Profile,
    pub ontology: Ontology,
    /// Concepts draw their names from below this.
    names: usize,
    /// The chance in percent that a nominal takes the place of a name.
    nominals: usize,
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
        let ontology = Ontology { classes, roles, individuals, anonymous: 0, axioms: Vec::new() };
        let names = classes - random.within(&profile.defined).min(classes - 2);
        let (nominals, simple, made) = (profile.nominals, Vec::new(), Vec::new());
        let mut this = Generator { random, profile, ontology, names, nominals, simple, made };
        if profile.anonymous > 0 {
            this.ontology.anonymous = this.random.below(profile.anonymous + 1).min(individuals);
        }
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
        this.nominals = profile.asked_nominals;
        this
    }

    /// True with this chance in percent. It draws no number if that is 0.
    fn sometimes(&mut self, chance: usize) -> bool {
        chance > 0 && self.random.percent(chance)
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

    pub fn individual(&mut self) -> usize {
        self.random.below(self.ontology.individuals)
    }

    fn several<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let count = self.random.weighted(&[(14, 2), (5, 3), (1, 4)]);
        (0..count).map(|_| make(self)).collect()
    }
}
