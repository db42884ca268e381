//! Why something follows, in the user's own axioms, or why it does not.

mod axiom;
mod causes;
mod definitions;
mod dependencies;
mod example;
mod justification;
mod manchester;
mod naming;
mod rules;
mod stated;

use shiq_core::{AxiomId, Claim, Concept};

pub use self::causes::RootCause;
pub use self::definitions::Asked;
pub use self::example::{Example, ExampleElement, ExampleLink, ExampleValue, ExtraNames};
pub use self::justification::{Justification, Premise};
pub use self::naming::Name;

use crate::{Error, Ontology};

/// Why a claim follows, or why it does not.
#[derive(Clone, Debug)]
pub enum Explanation {
    /// It follows from each of these. There is at least one.
    Follows(Vec<Justification>),
    /// The ontology allows this situation, in which the claim is false.
    CounterExample(Example),
}

impl Ontology {
    /// Up to `max` justifications of the claim, and at least one, or else a counter-example.
    /// Every claim follows from an inconsistent ontology.
    ///
    /// ```
    /// use shiq_owl::{Explanation, Loader, shiq_core::Claim};
    ///
    /// let text = "Prefix(:=<http://example.org/>) Ontology(
    ///     SubClassOf(:Cat :Animal) SubClassOf(:Cat :Pet) ClassAssertion(:Cat :tom))";
    /// let mut ontology = Loader::new().load_bytes("pets.ofn", text)?;
    /// let claim = Claim::Instance(ontology.individual("tom")?, ontology.class_expression("Pet")?);
    /// let Explanation::Follows(why) = ontology.explain(claim, 1)? else { panic!("tom is a pet") };
    /// let steps: Vec<_> = why[0].premises.iter().map(|premise| &premise.manchester).collect();
    /// assert_eq!(steps, ["tom Type Cat", "Cat SubClassOf Pet"]);
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn explain(&mut self, claim: Claim, max: usize) -> Result<Explanation, Error> {
        let found = self.justify(claim, max)?;
        if !found.is_empty() {
            return Ok(Explanation::Follows(Justification::all(self, claim, &found)?));
        }
        let model = match claim {
            Claim::Unsatisfiable(concept) => self.reasoner.example(concept)?,
            Claim::Instance(a, concept) => self.reasoner.example_with(&[(a, !concept)])?,
            Claim::Inconsistent => self.reasoner.example(Concept::TOP)?,
            _ => unreachable!("every kind of claim has a counter-example"),
        };
        let model = model.expect("a claim with no justification has a counter-model");
        Ok(Explanation::CounterExample(Example::new(self, &model, &ExtraNames::default())))
    }

    fn justify(&mut self, claim: Claim, max: usize) -> Result<Vec<Vec<AxiomId>>, Error> {
        let found = self.reasoner.justify(claim, max)?;
        found.into_iter().map(|ids| self.with_definitions(claim, ids)).collect()
    }
}

pub mod unstable {}
