//! Whether a key follows: whether two new named individuals that agree on it must be one.
//!
//! The logic cannot say that they share a data value without naming it. So a key over data
//! properties is decided from both sides, and may be left open.

use shiq_core::{Attribute, AxiomId, Error, Reasoner};
use shiq_values::Range;

use crate::translate::{Key, Signature};

const SUPPOSED: AxiomId = AxiomId::SUPPOSED;

/// `None` if it is left open. The key's data properties must be attributes.
pub fn follows(
    key: &Key,
    signature: &Signature,
    reasoner: &Reasoner,
) -> Result<Option<bool>, Error> {
    let data = &signature.data;
    let attributes: Vec<Attribute> =
        key.data_properties.iter().filter_map(|&property| data.attribute(property)).collect();
    let mut two = Vec::new();
    let mut rivals = reasoner.extended(|kb| {
        two = vec![kb.add_individual(), kb.add_individual()];
        kb.assert_different(&two, SUPPOSED);
        // This role links just the two to one individual. It stands in a stated key for the data
        // properties that they agree on.
        let agreement = kb.concepts().fresh_role();
        for &role in key.roles.iter().chain((!attributes.is_empty()).then_some(&agreement)) {
            let shared = kb.add_individual();
            two.iter().for_each(|&a| kb.assert_role(a, role, shared, SUPPOSED));
        }
        let valued =
            Vec::from_iter(attributes.iter().map(|&p| kb.concepts().values(1, p, &Range::all())));
        let member = kb.concepts().and(valued.into_iter().chain([key.class]));
        two.iter().for_each(|&a| kb.assert_concept(a, member, SUPPOSED));
        for (stated, _) in &signature.keys {
            let is_shared = |&p| key.data_properties.iter().any(|&own| data.is_below(own, p));
            let (shared, rest): (Vec<_>, Vec<_>) =
                stated.data_properties.iter().partition(|p| is_shared(p));
            if !shared.is_empty() {
                let rest = Vec::from_iter(rest.into_iter().filter_map(|&p| data.widest(p)));
                kb.add_key(
                    stated.class,
                    &[&stated.roles[..], &[agreement]].concat(),
                    &rest,
                    SUPPOSED,
                );
            }
        }
    });
    if !rivals.is_consistent()? {
        return Ok(Some(true));
    } else if attributes.is_empty() {
        return Ok(Some(false));
    }
    // One model suggests the values to share.
    let model = rivals.example_with(&[(two[0], key.class)])?.unwrap_or_default();
    let values = model.elements.first().map_or(&[][..], |element| &element.values);
    let mut shared = Vec::new();
    for (&property, &attribute) in key.data_properties.iter().zip(&attributes) {
        let mut below = data.attributes();
        below.retain(|entry| data.is_below(entry.1, property));
        let own = values.iter().find(|value| below.iter().any(|entry| entry.0 == value.0));
        let Some((_, value, _)) = own else { return Ok(None) };
        shared.push((attribute, value));
    }
    let mut agreeing = rivals.extended(|kb| {
        for (attribute, value) in shared {
            two.iter().for_each(|&a| kb.assert_literal(a, attribute, value.clone(), SUPPOSED));
        }
    });
    Ok(agreeing.is_consistent()?.then_some(false))
}
