//! The data values that individuals certainly have, where more than the assertions can give them.

use shiq_core::{Error, Individual, Reasoner};
use shiq_values::Value;

use crate::model::{Term, Terms};
use crate::translate::{Ranges, Signature};

/// A value that follows.
pub enum Entailed {
    Known(Value),
    /// A literal of the ontology whose datatype is outside the map.
    Opaque(Term),
}

/// Reads the values of one data property, which must be an attribute.
pub struct ValueReader {
    property: Term,
    /// The individuals that have any value, sorted.
    pub holders: Vec<Individual>,
    /// Each opaque literal that a restriction lists, with the individuals that have it.
    listed: Vec<(Term, Vec<Individual>)>,
}

impl ValueReader {
    pub fn new(
        property: Term,
        (terms, signature): (&Terms, &Signature),
        reasoner: &mut Reasoner,
    ) -> Result<Self, Error> {
        let data = &signature.data;
        let (attribute, has_value) =
            data.attribute(property).zip(data.has_value(property)).expect("it is an attribute");
        let mut ranges = Ranges::new(terms);
        let literals = signature.datatypes.listed().filter(|_| data.is_restricted(property));
        let concepts = Vec::from_iter(literals.map(|literal| {
            let range = ranges.build(literal, &signature.datatypes).0;
            (literal, reasoner.concepts().values(1, attribute, &range))
        }));
        let listed = concepts.into_iter().map(|(literal, c)| Ok((literal, reasoner.instances(c)?)));
        let listed = listed.collect::<Result<_, Error>>()?;
        Ok(ValueReader { property, holders: reasoner.instances(has_value)?, listed })
    }

    /// One value may come twice, as an opaque literal that is both asserted and listed.
    pub fn values(
        &self,
        individual: Individual,
        signature: &Signature,
        reasoner: &mut Reasoner,
    ) -> Result<Vec<Entailed>, Error> {
        let is_holder = self.holders.binary_search(&individual).is_ok();
        let Some(attribute) = signature.data.widest(self.property).filter(|_| is_holder) else {
            return Ok(Vec::new());
        };
        let values = reasoner.entailed_values(individual, attribute)?.into_iter().map(|value| {
            signature.datatypes.literal_of(&value).map_or(Entailed::Known(value), Entailed::Opaque)
        });
        let listed = self.listed.iter().filter(|entry| entry.1.binary_search(&individual).is_ok());
        Ok(values.chain(listed.map(|entry| Entailed::Opaque(entry.0))).collect())
    }
}

/// A new term for the canonical literal of the value.
pub fn literal_term(value: &Value, terms: &mut Terms) -> Term {
    let literal = value.literal();
    match &literal.language {
        Some(language) => terms.string_literal(&literal.text, language),
        None => {
            let datatype = terms.iri(literal.datatype.iri());
            terms.typed_literal(&literal.text, datatype)
        }
    }
}
