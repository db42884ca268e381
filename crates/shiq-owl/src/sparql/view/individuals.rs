//! Types, roles and equality.

use std::rc::Rc;

use shiq_core::{Concept, Individual};

use super::names::THING;
use super::{Relation, View};
use crate::Error;
use crate::sparql::cells::Cell;

/// After so many individuals have been tested for a concept, all its instances are retrieved.
const SINGLE_TESTS: usize = 64;

impl View<'_> {
    /// Sorted.
    pub fn instances(&mut self, concept: Concept) -> Result<Rc<[Individual]>, Error> {
        if !self.instances.contains_key(&concept) {
            let instances = self.reasoner().instances(concept)?;
            self.instances.insert(concept, instances.into());
        }
        Ok(self.instances[&concept].clone())
    }

    pub fn is_instance(&mut self, cell: Cell, concept: Concept) -> Result<bool, Error> {
        let Some(individual) = self.names.individual(cell) else { return Ok(false) };
        if let Some(instances) = self.instances.get(&concept) {
            return Ok(instances.binary_search(&individual).is_ok());
        }
        let tests = self.membership_tests.entry(concept).or_default();
        *tests += 1;
        if *tests == SINGLE_TESTS {
            self.instances(concept)?;
        }
        Ok(self.reasoner().is_instance(individual, concept)?)
    }

    pub(super) fn has_type(&mut self, subject: Cell, class: Cell) -> Result<bool, Error> {
        let is_instance = match self.names.concept(class) {
            Some(concept) => self.is_instance(subject, concept)?,
            None => false,
        };
        Ok(is_instance || self.is_of_kind(subject, class)?)
    }

    pub(super) fn members(&mut self, class: Cell) -> Result<Vec<Cell>, Error> {
        let mut members = self.of_kind(class)?;
        if let Some(concept) = self.names.concept(class) {
            let (instances, is_punned) = (self.instances(concept)?, !members.is_empty());
            members.extend(self.names.cells(&instances));
            if is_punned {
                members.sort_unstable();
                members.dedup();
            }
        }
        Ok(members)
    }

    pub(super) fn types(&mut self, subject: Cell) -> Result<Vec<Cell>, Error> {
        let Some(individual) = self.names.individual(subject) else { return Ok(Vec::new()) };
        let (hierarchy, realization) = (self.reasoner().classify()?, self.reasoner().realize()?);
        let groups = hierarchy.ancestors(realization.direct_types(individual));
        let classes = groups.into_iter().flat_map(|group| hierarchy.members(group));
        Ok(classes.map(|class| self.names.classes[class.index()].0).chain([THING]).collect())
    }

    pub(super) fn neighbours(
        &mut self,
        relation: Relation,
        from: Cell,
    ) -> Result<Vec<Cell>, Error> {
        let Some(from) = self.names.individual(from) else { return Ok(Vec::new()) };
        let reasoner = self.reasoner();
        let found = match relation {
            Relation::Role(role) => reasoner.related(from, role)?,
            Relation::Same => reasoner.same_individuals(from)?,
            Relation::RoleOrSame(role) => {
                let mut both =
                    [reasoner.related(from, role)?, reasoner.same_individuals(from)?].concat();
                both.sort_unstable();
                both.dedup();
                both
            }
            _ => {
                let cause = "owl:differentFrom is decided only between two individuals that \
                    are given, or that the rest of the pattern binds";
                return Err(self.plan.refusal(cause));
            }
        };
        Ok(self.names.cells(&found))
    }

    pub(super) fn are_different(&mut self, a: Individual, b: Individual) -> Result<bool, Error> {
        Ok(a != b && self.reasoner().are_different(a, b)?)
    }
}
