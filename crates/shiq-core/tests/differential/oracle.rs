//! Every question, reduced to consistency tests of the plain tableau.

use crate::plain::{Model, Tableau, Unfinished};
use crate::question::{Answer, Question};
use crate::syntax::{ATTRIBUTES, Axiom, DataRange, Expr, LITERALS, Ontology, Rel};
use crate::syntax::{and, has_literal, only, or, some};

/// The steps that one question may take, or one row of a hierarchy or of the types.
const BUDGET: usize = 60_000;

/// A concept name that no ontology or question uses.
const MARKER: usize = 1 << 10;

pub struct Oracle<'a> {
    ontology: &'a Ontology,
    tableau: Tableau,
    model: Result<Option<Model>, Unfinished>,
}

impl<'a> Oracle<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        let mut tableau = Tableau::new(ontology, BUDGET);
        let model = tableau.model_with(&[]);
        Oracle { ontology, tableau, model }
    }

    pub fn is_consistent(&self) -> Result<bool, Unfinished> {
        self.model.as_ref().map(Option::is_some).map_err(|_| Unfinished)
    }

    pub fn answer(&mut self, question: &Question) -> Result<Answer, Unfinished> {
        use Answer::{Individuals, Truth};
        self.tableau.budget = BUDGET;
        let consistent = self.is_consistent()?;
        let marker = Expr::Name(MARKER);
        Ok(match question.clone() {
            Question::IsConsistent => Truth(consistent),
            _ if !consistent => Answer::Inconsistent,
            Question::IsSatisfiable(c) | Question::Example(c) => {
                Truth(self.tableau.model_of(&c)?.is_some())
            }
            Question::IsSubsumed(sub, sup) => Truth(self.is_subsumed(sub, sup)?),
            Question::IsInstance(a, c) => Truth(self.refutes(&[(a, !c)])?),
            Question::IsConsistentWith(list) | Question::ExampleWith(list) => {
                Truth(!self.refutes(&list)?)
            }
            Question::IsPossible(more) => {
                let extended =
                    self.ontology.with_axioms([&self.ontology.axioms[..], &more].concat());
                Truth(Oracle::new(&extended).is_consistent()?)
            }
            Question::Classify => {
                let concepts = (0..self.ontology.classes).map(Expr::Name).chain([Expr::Top]);
                Answer::Subsumers(concepts.map(|c| self.subsumers(c)).collect::<Result<_, _>>()?)
            }
            Question::ClassifyRoles => {
                let roles = (0..2 * self.ontology.roles).map(|role| self.superroles(Rel(role)));
                Answer::Subsumers(roles.collect::<Result<_, _>>()?)
            }
            Question::ClassifyAttributes => {
                let attributes = (0..ATTRIBUTES).map(|p| self.superattributes(p));
                Answer::Subsumers(attributes.collect::<Result<_, _>>()?)
            }
            // Any other value could be swapped for one of its kind.
            Question::EntailedValues(a, p) => {
                Answer::Values(those(0..LITERALS as usize, |value| {
                    self.refutes(&[(a, !has_literal(p, value as u32))])
                })?)
            }
            Question::Realize => {
                let individuals = 0..self.ontology.individuals;
                Answer::Types(individuals.map(|a| self.types(a)).collect::<Result<_, _>>()?)
            }
            Question::Instances(c) => Individuals(self.instances(&c)?),
            Question::DirectInstances(c) => Individuals(self.direct_instances(&c)?),
            Question::Related(a, role) => Individuals(self.marked_by((a, only(role, marker)))?),
            Question::IsRelated(a, role, b) => {
                Truth(self.refutes(&[(a, only(role, marker.clone())), (b, !marker)])?)
            }
            Question::SameIndividuals(a) => Individuals(self.marked_by((a, marker))?),
            Question::IsSubrole(sub, sup) => Truth(self.is_subrole(sub, sup)?),
        })
    }

    fn refutes(&mut self, assertions: &[(usize, Expr)]) -> Result<bool, Unfinished> {
        Ok(self.tableau.model_with(assertions)?.is_none())
    }

    fn is_subsumed(&mut self, sub: Expr, sup: Expr) -> Result<bool, Unfinished> {
        Ok(self.tableau.model_of(&and(sub, !sup))?.is_none())
    }

    fn is_subrole(&mut self, sub: Rel, sup: Rel) -> Result<bool, Unfinished> {
        self.is_subsumed(some(sub, Expr::Name(MARKER)), some(sup, Expr::Name(MARKER)))
    }

    fn superroles(&mut self, role: Rel) -> Result<Option<Vec<usize>>, Unfinished> {
        self.tableau.budget = BUDGET;
        if self.tableau.model_of(&some(role, Expr::Top))?.is_none() {
            return Ok(None);
        }
        those(0..2 * self.ontology.roles, |sup| self.is_subrole(role, Rel(sup))).map(Some)
    }

    /// `p ⊑ q` follows just if a fresh attribute below `p` and disjoint from `q` must be empty.
    fn superattributes(&mut self, p: usize) -> Result<Option<Vec<usize>>, Unfinished> {
        let used = |attribute| Expr::Values(1, attribute, DataRange::All);
        if self.tableau.model_of(&used(p))?.is_none() {
            return Ok(None);
        }
        let above = those(0..ATTRIBUTES, |q| {
            let mut extended = self.ontology.clone();
            extended.axioms.push(Axiom::AttributeInclusion(ATTRIBUTES, p));
            extended.axioms.push(Axiom::DisjointAttributes(ATTRIBUTES, q));
            Ok(Tableau::new(&extended, BUDGET).model_of(&used(ATTRIBUTES))?.is_none())
        });
        above.map(Some)
    }

    // What follows holds in every model, so below one model picks the candidates to test.

    fn subsumers(&mut self, concept: Expr) -> Result<Option<Vec<usize>>, Unfinished> {
        self.tableau.budget = BUDGET;
        let Some(model) = self.tableau.model_of(&concept)? else { return Ok(None) };
        let subsumers = those(0..self.ontology.classes, |class| {
            Ok(self.tableau.holds(&model, 0, class)
                && self.is_subsumed(concept.clone(), Expr::Name(class))?)
        });
        subsumers.map(Some)
    }

    fn types(&mut self, a: usize) -> Result<Vec<usize>, Unfinished> {
        self.tableau.budget = BUDGET;
        those(0..self.ontology.classes, |class| {
            let Ok(Some(model)) = &self.model else { unreachable!("it is consistent") };
            Ok(self.tableau.holds(model, a, class) && self.refutes(&[(a, !Expr::Name(class))])?)
        })
    }

    fn instances(&mut self, concept: &Expr) -> Result<Vec<usize>, Unfinished> {
        let marked_if_inside = |a| (a, or(!concept.clone(), Expr::Name(MARKER)));
        let marking: Vec<_> = (0..self.ontology.individuals).map(marked_if_inside).collect();
        let candidates = self.marked_in_one_model(&marking)?;
        those(candidates, |a| self.refutes(&[(a, !concept.clone())]))
    }

    fn direct_instances(&mut self, concept: &Expr) -> Result<Vec<usize>, Unfinished> {
        let mut direct = self.instances(concept)?;
        for class in (0..self.ontology.classes).map(Expr::Name) {
            if self.is_subsumed(class.clone(), concept.clone())?
                && !self.is_subsumed(concept.clone(), class.clone())?
            {
                direct = those(direct, |a| Ok(!self.refutes(&[(a, !class.clone())])?))?;
            }
        }
        Ok(direct)
    }

    /// The individuals that the assertion forces into the marker.
    fn marked_by(&mut self, assertion: (usize, Expr)) -> Result<Vec<usize>, Unfinished> {
        let candidates = self.marked_in_one_model(std::slice::from_ref(&assertion))?;
        those(candidates, |b| self.refutes(&[assertion.clone(), (b, !Expr::Name(MARKER))]))
    }

    fn marked_in_one_model(&mut self, marking: &[(usize, Expr)]) -> Result<Vec<usize>, Unfinished> {
        let model = self.tableau.model_with(marking)?.expect("the marker can hold of everything");
        those(0..self.ontology.individuals, |a| Ok(self.tableau.holds(&model, a, MARKER)))
    }
}

fn those(
    candidates: impl IntoIterator<Item = usize>,
    mut test: impl FnMut(usize) -> Result<bool, Unfinished>,
) -> Result<Vec<usize>, Unfinished> {
    let passed = |item| test(item).map(|passed| passed.then_some(item)).transpose();
    candidates.into_iter().filter_map(passed).collect()
}
