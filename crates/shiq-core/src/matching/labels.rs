//! What a label says about the relations of the program.

use rustc_hash::FxHashSet;

use super::literals::ValueNumbers;
use crate::Concept;
use crate::compile::{PredicateId, Program};
use crate::concept::Shape;
use crate::saturation::Schema;

/// Definitions are not followed deeper than this. What that misses is decided by cases.
const DEEPEST: usize = 8;

#[derive(Default)]
pub(crate) struct LabelFacts {
    /// The classes that its elements are in.
    pub certain: Vec<PredicateId>,
    /// Those that they may be in too, although the label does not show it.
    pub undecided: Vec<PredicateId>,
    /// The values that it names, by their numbers.
    pub values: Vec<(PredicateId, u32)>,
}

impl LabelFacts {
    pub(super) fn new(
        schema: Schema,
        program: &Program,
        values: &mut ValueNumbers,
        label: &[Concept],
    ) -> Self {
        let (mut facts, set) = (LabelFacts::default(), FxHashSet::from_iter(label.iter().copied()));
        let has = |concept| set.contains(&concept);
        let others = label.iter().copied().filter(|&concept| concept != Concept::TOP);
        for concept in others.chain([Concept::TOP]) {
            for &(id, goal) in program.hinted(concept) {
                if schema.surely_holds(goal.witness, &has) {
                    facts.certain.push(id);
                } else if !schema.surely_holds(!goal.witness, &has) {
                    facts.undecided.push(id);
                }
            }
            if let Shape::Values(count) = schema.concepts.shape(concept)
                && let (false, Some(value)) = (count.at_most, count.range.as_single())
            {
                let relations = program.of_attribute(crate::Attribute(count.property));
                facts
                    .values
                    .extend(relations.iter().map(|&id| (id, values.number_in_model(value))));
            }
        }
        facts
    }
}

impl Schema<'_> {
    /// True only if all that have this label are in the concept.
    pub fn surely_holds(self, concept: Concept, has: &impl Fn(Concept) -> bool) -> bool {
        self.holds_within(concept, has, DEEPEST)
    }

    fn holds_within(self, concept: Concept, has: &impl Fn(Concept) -> bool, depth: usize) -> bool {
        if concept == Concept::TOP
            || has(concept)
            || self.rules.exact_trigger(concept).is_some_and(has)
        {
            return true;
        }
        let holds = |part| depth > 0 && self.holds_within(part, has, depth - 1);
        match self.concepts.shape(concept) {
            Shape::And(parts) => parts.iter().all(|&part| holds(part)),
            Shape::Or(against) => against.iter().any(|&part| holds(!part)),
            Shape::Name => self.rules.definition(concept).is_some_and(holds),
            _ => false,
        }
    }
}
