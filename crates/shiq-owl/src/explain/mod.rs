//! Why something follows, in the user's own axioms, or why it does not.

mod causes;
mod dependencies;
mod example;
mod justification;
mod manchester;
mod naming;
mod stated;

use shiq_core::{AxiomId, Claim, Concept};

pub use self::causes::RootCause;
pub use self::example::{Example, ExampleElement, ExampleLink, ExampleValue, ExtraNames};
pub use self::justification::{Justification, Premise};
pub use self::naming::Name;
use crate::model::{Kind, Met, Walk};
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
            return Ok(Explanation::Follows(Justification::all(self, &found)));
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

    /// The reasoner's justifications, with no statement that belongs to no axiom. It never sees the
    /// definitions of datatypes, so those that the axioms rest on are added.
    fn justify(&mut self, claim: Claim, max: usize) -> Result<Vec<Vec<AxiomId>>, Error> {
        let mut all = Vec::new();
        for mut ids in self.reasoner.justify(claim, max)? {
            ids.retain(|&id| id != self.signature.background);
            let mut mentioned = self.asked_definitions.clone();
            mentioned.retain(|_| !matches!(claim, Claim::Inconsistent));
            let (mut walk, mut next) = (Walk::new(&self.terms), 0);
            loop {
                for definition in mentioned.drain(..) {
                    ids.extend((!ids.contains(&definition)).then_some(definition));
                }
                let Some(&id) = ids.get(next) else { break };
                walk.visit(self.axioms.get(&self.terms, id), &mut |met| {
                    if let Met::Entity(Kind::Datatype, name) = met {
                        mentioned.extend(self.signature.datatypes.definition(name));
                    }
                });
                next += 1;
            }
            if !all.contains(&ids) {
                all.push(ids);
            }
        }
        Ok(all)
    }
}
