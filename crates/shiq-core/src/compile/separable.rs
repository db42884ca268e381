//! Finds the fillers that act alone, so that saturation can follow each by itself.
//!
//! Call a concept *sent* if rules lead to it from some `∀` that follows paths. A filler is *separable*
//! if all that it leads to is names and such `∀`, and none of that has a partner that is sent too. What a
//! set of them does to a successor is then the union of what each does.

use fixedbitset::FixedBitSet;

use super::Rules;
use crate::concept::Shape;
use crate::table::Table;
use crate::{Concept, Concepts};

/// By slot: the separable concepts among those that the `universals` lead to.
pub(super) fn separable(concepts: &Concepts, rules: &Rules, universals: &[Concept]) -> FixedBitSet {
    let mut is_sent = FixedBitSet::with_capacity(concepts.slots());
    let mut pending =
        Vec::from_iter(universals.iter().filter(|all| !is_sent.put(all.slot())).copied());
    let (mut causes, mut entangled) = (Vec::new(), Vec::new());
    while let Some(concept) = pending.pop() {
        let parts = match concepts.shape(concept) {
            Shape::Name | Shape::NotAtom | Shape::Bottom => Vec::new(),
            Shape::And(parts) => parts.to_vec(),
            Shape::Only(role, _)
                if rules.follows_paths(role) || !rules.reaches_successors(role) =>
            {
                rules.sent_anywhere(concepts, concept).collect()
            }
            _ => {
                entangled.push(concept);
                Vec::new()
            }
        };
        let witnessed = rules.recognitions.witnessed(concept);
        let consequences = rules.consequences(concept).iter().filter(|c| !witnessed.contains(c));
        let joined = rules.joins(concept).iter().map(|join| join.1);
        for result in consequences.copied().chain(joined).chain(parts) {
            causes.push((result.slot(), concept));
            if rules.recognitions.name(concept) != Some(result)
                && !rules.recognitions.witnessed(result).is_empty()
            {
                entangled.push(concept);
            }
            pending.extend((!is_sent.put(result.slot())).then_some(result));
        }
    }
    let has_company = |&concept: &Concept| {
        let mut partners = rules.joins(concept).iter().map(|join| join.0).chain([!concept]);
        let is_in_choice = !rules.disjunctions_against(concept).is_empty()
            || matches!(concepts.shape(concept), Shape::Name) && rules.occurs(!concept);
        is_in_choice || partners.any(|partner| is_sent[partner.slot()])
    };
    entangled.extend(is_sent.ones().map(|slot| Concept(slot as u32)).filter(has_company));
    let causes = Table::group(concepts.slots(), causes.into_iter());
    let mut separable = is_sent;
    while let Some(concept) = entangled.pop() {
        if separable[concept.slot()] {
            separable.remove(concept.slot());
            entangled.extend(causes.row(concept.slot()));
        }
    }
    // A filler that is such a name is told, and so makes its successors.
    let told = universals.iter().map(|&all| !concepts.restriction(all).filler);
    told.filter(|&name| !rules.recognitions.witnessed(name).is_empty())
        .for_each(|name| separable.remove(name.slot()));
    separable
}
