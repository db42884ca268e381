//! Questions about the ontology.

use super::Generator;
use crate::question::Question;
use crate::syntax::{Axiom, Expr, Ontology, Rel, and, only, or, some};

impl Generator<'_> {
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
        if !self.profile.is_shiq() {
            questions.extend(self.dl_questions());
        }
        self.random.shuffle(&mut questions);
        questions
    }

    fn dl_questions(&mut self) -> Vec<Question> {
        let mut questions = Vec::new();
        if self.random.percent(40) {
            questions.push(Question::ClassifyRoles);
        }
        if self.profile.literals > 0 && self.random.percent(40) {
            questions.push(Question::ClassifyAttributes);
        }
        for _ in 0..self.ontology.individuals.min(3) {
            questions.push(Question::SameIndividuals(self.individual()));
            questions.push(Question::Related(self.individual(), self.role()));
            if self.profile.literals > 0 {
                questions.push(Question::EntailedValues(self.individual(), self.attribute()));
            }
        }
        if self.nominals > 0 {
            questions.extend([
                Question::Instances(some(self.role(), self.nominal())),
                Question::IsSubsumed(self.nominal(), self.asked_concept()),
                Question::IsSubsumed(self.asked_conjunction(), or(self.nominal(), self.nominal())),
            ]);
        }
        questions
    }
}
