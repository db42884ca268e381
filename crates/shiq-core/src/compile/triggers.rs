//! Triggers: plain names that rules derive wherever a concept holds.
//!
//! `A ⊓ B` gets a marker `M` with `A ⊓ B → M`, and `∃R.A` gets one with `A → ∀R⁻.M`. Where a part
//! cannot be recognised (`∀`, `≤`, `¬`), the trigger stands for a weaker concept.

use rustc_hash::FxHashMap;

use super::Goal;
use super::absorb::{Absorber, conjuncts};
use crate::concept::Shape;
use crate::values::Attributes;
use crate::{Concept, Concepts, Role};

/// Deeper parts get no trigger, which is always right, and bounds the recursion.
const DEEPEST: usize = 200;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trigger {
    /// In the label wherever the concept holds; `⊤` if nothing better is known.
    pub concept: Concept,
    /// Whether the trigger in turn implies the concept.
    pub exact: bool,
}

const NO_TRIGGER: Trigger = Trigger { concept: Concept::TOP, exact: false };

impl Absorber {
    pub fn trigger(&mut self, concepts: &mut Concepts, concept: Concept, depth: usize) -> Trigger {
        match concepts.shape(concept) {
            Shape::Top | Shape::Bottom => return Trigger { concept, exact: true },
            Shape::Name => {
                let hint = self.defined.get(&concept).map(|definition| definition.hint);
                return Trigger { concept: hint.unwrap_or(concept), exact: hint.is_none() };
            }
            Shape::Nominal(_) => return Trigger { concept, exact: true },
            Shape::SelfLoop(role) => {
                self.tested_loops.push(role);
                return Trigger { concept, exact: true };
            }
            Shape::NotAtom | Shape::Only(..) | Shape::AtMost(_) => return NO_TRIGGER,
            Shape::Values(count) if count.at_most => return NO_TRIGGER,
            Shape::And(_) | Shape::Or(_) | Shape::AtLeast(_) | Shape::Values(_) => {}
        }
        if let Some(&known) = self.triggers.get(&concept) {
            return known;
        }
        let trigger = match concepts.shape(concept) {
            _ if depth == DEEPEST => NO_TRIGGER,
            Shape::AtLeast(r) => {
                let filler = self.trigger(concepts, r.filler, depth + 1);
                let marker = self.neighbour_of(concepts, r.role, filler.concept);
                Trigger { concept: marker, exact: filler.exact && r.number == 1 }
            }
            Shape::Values(count) => {
                let exact = count.number == 1 && count.range.is_all();
                let marker = concepts.fresh_name();
                self.value_markers.push((concept, marker));
                Trigger { concept: marker, exact }
            }
            Shape::And(_) => {
                let (parts, exact) = self.triggers_of(concepts, concept, false, depth);
                Trigger { concept: self.all_of(concepts, &parts), exact }
            }
            _ => {
                let (parts, exact) = self.triggers_of(concepts, !concept, true, depth);
                Trigger { concept: self.any_of(concepts, &parts), exact }
            }
        };
        self.triggers.insert(concept, trigger);
        trigger
    }

    /// How labels speak of the concept.
    pub fn goal(&mut self, concepts: &mut Concepts, concept: Concept) -> Goal {
        let trigger = self.trigger(concepts, concept, 0);
        Goal {
            witness: if trigger.exact { trigger.concept } else { concept },
            hint: trigger.concept,
        }
    }

    /// The triggers of the conjuncts, or of their complements, and whether all are exact.
    fn triggers_of(
        &mut self,
        concepts: &mut Concepts,
        conjunction: Concept,
        complements: bool,
        depth: usize,
    ) -> (Vec<Concept>, bool) {
        let mut exact = true;
        let mut triggers = Vec::new();
        for part in conjuncts(concepts, conjunction) {
            let trigger = self.trigger(concepts, if complements { !part } else { part }, depth + 1);
            exact &= trigger.exact;
            triggers.push(trigger.concept);
        }
        (triggers, exact)
    }

    /// Makes the rules for the markers of data restrictions. A value has an attribute only because some
    /// `≥` among the `sources` asks for it, so `≥ n p.D` can hold only beside one that overlaps it.
    pub fn derive_value_markers(
        &mut self,
        concepts: &Concepts,
        attributes: &Attributes,
        sources: &[Concept],
    ) {
        let (mut by_value, mut others) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        let mut by_attribute = FxHashMap::<_, Vec<_>>::default();
        for entry in std::mem::take(&mut self.value_markers) {
            let count = concepts.count(entry.0);
            by_attribute.entry(count.property).or_default().push(entry);
            match count.range.as_single() {
                Some(value) => by_value.entry((count.property, value)).or_default().push(entry),
                None => others.entry(count.property).or_default().push(entry),
            }
        }
        for &source in sources.iter().filter(|_| !by_attribute.is_empty()) {
            let own = concepts.count(source);
            for &attribute in attributes.implied(own.property) {
                let lists = match own.range.as_single() {
                    Some(value) => [by_value.get(&(attribute, value)), others.get(&attribute)],
                    None => [by_attribute.get(&attribute), None],
                };
                for &(wanted, marker) in lists.into_iter().flatten().flatten() {
                    let count = concepts.count(wanted);
                    let is_inside = count.range.is_all() || own.range.is_subset(count.range);
                    if is_inside || !own.range.is_disjoint(count.range) {
                        self.consequences.push((source, marker));
                    }
                    if is_inside && own.number >= count.number && !self.triggers[&wanted].exact {
                        self.consequences.push((source, wanted));
                    }
                }
            }
        }
    }

    /// A marker for having all of the triggers.
    pub fn all_of(&mut self, concepts: &mut Concepts, triggers: &[Concept]) -> Concept {
        let mut all = Concept::TOP;
        for &next in triggers.iter().filter(|&&next| next != Concept::TOP) {
            if all == Concept::TOP || all == next {
                all = next;
                continue;
            }
            all = *self.pair_markers.entry((all, next)).or_insert_with(|| {
                let marker = concepts.fresh_name();
                self.joins.push((all, next, marker));
                marker
            });
        }
        all
    }

    /// A marker for having any of the triggers.
    fn any_of(&mut self, concepts: &mut Concepts, triggers: &[Concept]) -> Concept {
        if triggers.contains(&Concept::TOP) {
            return Concept::TOP;
        }
        let marker = concepts.fresh_name();
        self.consequences.extend(triggers.iter().map(|&trigger| (trigger, marker)));
        marker
    }

    /// A marker for having a `role`-neighbour with the trigger.
    fn neighbour_of(&mut self, concepts: &mut Concepts, role: Role, trigger: Concept) -> Concept {
        *self.edge_markers.entry((role, trigger)).or_insert_with(|| {
            let marker = concepts.fresh_name();
            if trigger == Concept::TOP {
                self.domains.push((role, marker));
            } else {
                self.consequences.push((trigger, concepts.only(role.inverse(), marker)));
            }
            marker
        })
    }
}
