//! The compiled schema, with all that has been learned about it.

use crate::compile::{Goal, Rules};
use crate::concept::{Restriction, Shape};
use crate::saturation::{Saturation, Schema, Status};
use crate::tableau::{Surroundings, Tableau, Workspace};
use crate::{Concept, Concepts, Error, Monitor};

pub(crate) struct Engine {
    pub rules: Rules,
    pub saturation: Saturation,
    pub work: Workspace,
}

impl Engine {
    pub fn new(concepts: &Concepts, rules: Rules, monitor: &Monitor) -> Result<Self, Error> {
        let saturation = Saturation::new(Schema { concepts, rules: &rules }, monitor)?;
        Ok(Engine { rules, saturation, work: Workspace::new(monitor) })
    }

    pub fn schema<'a>(&'a self, concepts: &'a Concepts) -> Schema<'a> {
        Schema { concepts, rules: &self.rules }
    }

    /// An empty forest.
    pub fn tableau<'a>(
        &'a mut self,
        concepts: &'a Concepts,
        data: Option<&'a dyn Surroundings>,
    ) -> Tableau<'a> {
        let schema = Schema { concepts, rules: &self.rules };
        Tableau::new(schema, &self.saturation.contexts, data, &mut self.work)
    }

    /// Whether the concepts can hold together, if their context shows that. Only paths make this worth trying:
    /// they can make a forest exponentially larger than the contexts that describe it.
    pub fn decide_by_saturation(
        &mut self,
        concepts: &Concepts,
        together: &[Concept],
    ) -> Result<Option<bool>, Error> {
        let Engine { rules, saturation, .. } = self;
        if rules.paths.families.is_empty()
            || !together.iter().all(|&c| saturation.knows(c) && rules.expects(concepts, c))
        {
            return Ok(None);
        }
        let mut seed = together.to_vec();
        seed.sort_unstable();
        seed.dedup();
        let context = saturation.context_of(Schema { concepts, rules }, &seed)?;
        Ok(match saturation.contexts.status(context) {
            Status::Exact => Some(true),
            Status::Unsatisfiable => Some(false),
            Status::Inexact => None,
        })
    }

    /// Whether the concept has a nominal, a loop or a data restriction that is newer than the rules.
    pub fn is_surprised_by(&self, concepts: &Concepts, concept: Concept) -> bool {
        let known = self.rules.extensions.count;
        concepts.terms_in(concept).into_iter().any(|term| concepts.is_new_extension(term, known))
    }

    /// Whether the concept may make an edge that the automata of the chains were not built for.
    pub fn lacks_roles_of(&self, concepts: &Concepts, concept: Concept) -> bool {
        let is_lacking = |term| match concepts.shape(term) {
            Shape::AtLeast(Restriction { role, .. }) | Shape::SelfLoop(role) => {
                !self.rules.serves_role(role)
            }
            _ => false,
        };
        self.rules.features.chains && concepts.terms_in(concept).into_iter().any(is_lacking)
    }

    /// Gets ready for a concept of a question, which may be newer than the rules.
    pub fn admit(&mut self, concepts: &mut Concepts, concept: Concept) -> Result<(), Error> {
        for term in concepts.terms_in(concept) {
            self.rules.roles.check_countable(concepts.shape(term))?;
            if let Shape::SelfLoop(role) = concepts.shape(term) {
                self.rules.roles.require_simple(role)?;
            }
            self.rules.cover(concepts, !term)?;
            if matches!(concepts.shape(term), Shape::Name) && self.saturation.knows(term) {
                self.saturation.context_of(Schema { concepts, rules: &self.rules }, &[term])?;
            }
        }

        Ok(())
    }
}

impl<'a> Schema<'a> {
    /// The goals of the classes that an element with this label may be in.
    pub fn class_goals(
        self,
        label: impl Iterator<Item = Concept> + Clone,
    ) -> impl Iterator<Item = Goal> {
        let plain = label.clone().filter(move |&concept| {
            self.concepts.as_class(concept).is_some()
                && self.rules.is_plain_name(self.concepts, concept)
        });
        plain.map(|class| Goal { witness: class, hint: class }).chain(self.hinted_goals(label))
    }

    /// The goals of the defined classes among them.
    pub fn hinted_goals(self, label: impl Iterator<Item = Concept>) -> impl Iterator<Item = Goal> {
        label.flat_map(move |hint| {
            self.rules.hinted(hint).iter().map(move |&witness| Goal { witness, hint })
        })
    }
}
