//! Why something follows, in the user's own axioms, or why it does not.

mod axiom;
mod causes;
mod definitions;
mod dependencies;
mod example;
mod gaps;
mod justification;
mod manchester;
mod naming;
mod repair;
mod rules;
mod stated;

use shiq_core::{AxiomId, Claim, Concept};

pub use self::causes::RootCause;
pub use self::definitions::Asked;
pub use self::example::{
    Detail, Example, ExampleElement, ExampleLink, ExampleValue, ExtraNames, Topic, View,
};
pub use self::justification::{Justification, Premise};
pub use self::naming::Name;

use crate::{Containment, Error, Ontology, Query};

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
        explain_claim(self, claim, max, Detail::Whole)
    }

    fn justify(&mut self, claim: Claim, max: usize) -> Result<Vec<Vec<AxiomId>>, Error> {
        let found = self.reasoner.justify(claim, max)?;
        found.into_iter().map(|ids| self.with_definitions(claim, ids)).collect()
    }
}

/// Like [`Ontology::explain`], with a choice of how much a counter-example shows.
pub fn explain_claim(
    ontology: &mut Ontology,
    claim: Claim,
    max: usize,
    detail: Detail,
) -> Result<Explanation, Error> {
    let found = ontology.justify(claim, max)?;
    if !found.is_empty() {
        return Ok(Explanation::Follows(Justification::all(ontology, claim, &found)?));
    }
    let view = match ontology.as_axiom(claim) {
        Some(axiom) => View::new(ontology, Topic::of(ontology, axiom), detail),
        None => View::new(ontology, Topic::default(), Detail::Whole),
    };
    let model = match claim {
        Claim::Unsatisfiable(concept) => ontology.reasoner.example(concept)?,
        Claim::Instance(a, concept) => {
            let wanted = view.wanted.iter().map(|&other| (other, Concept::TOP));
            ontology
                .reasoner
                .example_with(&Vec::from_iter([(a, !concept)].into_iter().chain(wanted)))?
        }
        Claim::Inconsistent => ontology.reasoner.example(Concept::TOP)?,
        _ => unreachable!("every kind of claim has a counter-example"),
    };
    let model = model.expect("a claim with no justification has a counter-model");
    Ok(Explanation::CounterExample(view.example(ontology, &model, &ExtraNames::default())))
}

/// Like [`Ontology::containment`], with the same choice.
pub fn explain_containment(
    ontology: &mut Ontology,
    sub: &Query,
    sup: &Query,
    detail: Detail,
) -> Result<Containment, Error> {
    ontology.decide_containment(sub, sup, detail)
}

pub mod unstable {
    pub use super::axiom::AskedAxiom;
    pub use super::example::Detail;
    pub use super::gaps::{Gaps, NonEntailment, Sentence, UnknownName};
    pub use super::repair::{Culprit, Ranking, Repairs, find_repairs, rank_axioms};
    pub use super::{explain_claim, explain_containment};
}
