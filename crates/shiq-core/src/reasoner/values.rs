//! Questions about the data values of individuals.

use shiq_values::{Properties, Range, Value};

use super::{Reasoner, Session, Supposition};
use crate::monitor::Pulse;
use crate::values::ElementValues;
use crate::{Attribute, Concept, Error, Individual};

impl Reasoner {
    /// The values that the individual certainly has for the attribute, sorted.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn entailed_values(
        &mut self,
        individual: Individual,
        attribute: Attribute,
    ) -> Result<Vec<Value>, Error> {
        let (mut certain, possible) =
            self.under_rules(|this| this.bound_values(individual, attribute))?;
        // All are made first, so that the reasoner compiles again only once.
        let has =
            |value: &Value| self.concepts().values(1, attribute, &Range::one_of([value.clone()]));
        let questions: Vec<_> = possible.iter().map(has).collect();
        for (value, question) in possible.into_iter().zip(questions) {
            if self.is_instance(individual, question)? {
                certain.push(value);
            }
        }
        certain.sort_unstable();
        Ok(certain)
    }

    /// The values that it has for certain, and the others that one model gives it.
    fn bound_values(
        &mut self,
        individual: Individual,
        attribute: Attribute,
    ) -> Result<(Vec<Value>, Vec<Value>), Error> {
        let Session { concepts, engine, data, monitor } = self.session(&[])?;
        let mut pulse = Pulse::new(monitor);
        let mut members = Vec::from_iter(data.graph.members(data.graph.representative(individual)));
        let mut label = Vec::from_iter(engine.saturation.contexts.label(data.label(individual)));
        let certain = ElementValues::new(engine.schema(concepts), label.iter().copied(), &members)
            .forced(attribute, &mut pulse)?;
        let mut possible = Vec::new();
        if !data.is_settled(individual) {
            let surroundings = data.surroundings();
            let mut tableau = engine.tableau(concepts, Some(&surroundings));
            let root = tableau.suppose(&[Supposition::Member(individual, Concept::TOP)])[0];
            if !tableau.is_satisfiable()? {
                return Err(Error::Inconsistent);
            }
            label = tableau.label(root).collect();
            members = tableau.merged_with(root).flat_map(|own| data.graph.members(own)).collect();
            possible = ElementValues::new(engine.schema(concepts), label.iter().copied(), &members)
                .forced(attribute, &mut pulse)?;
        }
        // A rule may leave no other choice than the one that it was matched against.
        if let Reasoner { knowledge, engine: Some(engine), possible: Some(facts), .. } = self {
            let schema = engine.schema(&knowledge.concepts);
            let chosen = facts.values.chosen(schema, label.into_iter(), members, &mut pulse)?;
            let is_asked =
                |own: Attribute| schema.rules.extensions.attributes.implies(own.0, attribute.0);
            possible
                .extend(chosen.into_iter().filter(|value| is_asked(value.0)).map(|value| value.1));
        }
        possible.sort_unstable();
        possible.dedup();
        possible.retain(|value| certain.binary_search(value).is_err());
        Ok((certain, possible))
    }
}
