//! Adding assertions to a reasoner that has done work.
//!
//! The compiled schema stays if it would be the same with them: any name may be put in a label, and
//! any role that the chains were compiled for may be an edge. Without nominals, consistent data has no
//! bearing on the schema, so the hierarchy and what the tests have learned stay too.

use std::sync::Arc;

use super::Reasoner;
use crate::concept::Shape;
use crate::data::{Counts, Data};
use crate::grounding::Grounding;
use crate::tableau::Workspace;
use crate::{Concept, Error, Hierarchy, KnowledgeBase};

/// What was known before the assertions.
pub(super) struct Outdated {
    data: Data,
    counts: Counts,
    /// It holds again once the data is known to be consistent.
    hierarchy: Option<Arc<Hierarchy>>,
}

impl Reasoner {
    /// Lets `add` make individuals, and assert concepts and roles. It must change nothing else. The
    /// next question takes them in.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn add_assertions(&mut self, add: impl FnOnce(&mut KnowledgeBase)) {
        let counts = Counts::of(&self.knowledge.assertions);
        self.grounding.stated.restore(&mut self.knowledge);
        add(&mut self.knowledge);
        self.grounding = Grounding::new(&self.knowledge);
        (self.realization, self.justifier) = (None, None);
        let hierarchy = self.hierarchy.take();
        if !self.is_ready_for_all_since(counts) {
            return self.forget();
        }
        match self.data.take() {
            Some(Ok(data)) => self.outdated = Some(Outdated { data, counts, hierarchy }),
            inconsistent_or_unchecked => self.data = inconsistent_or_unchecked,
        }
        if let Some(engine) = self.engine.as_mut().filter(|engine| engine.rules.features.nominals) {
            engine.work = Workspace::new(&self.monitor);
            self.outdated.iter_mut().for_each(|outdated| outdated.hierarchy = None);
        }
    }

    fn is_ready_for_all_since(&self, counts: Counts) -> bool {
        let KnowledgeBase { concepts, assertions, .. } = &self.knowledge;
        self.engine.as_ref().is_some_and(|engine| {
            let is_known = |concept| {
                let is_name = matches!(concepts.shape(concept), Shape::Name);
                concept == Concept::TOP || is_name && engine.saturation.knows(concept)
            };
            engine.rules.program.is_none()
                && assertions.concepts[counts.concepts..].iter().all(|member| is_known(member.1))
                && assertions.roles[counts.roles..].iter().all(|e| engine.rules.serves_role(e.1))
        })
    }

    /// If it fails, the data is left to be checked from the start.
    pub(super) fn catch_up(&mut self, outdated: Outdated) -> Result<(), Error> {
        let Outdated { data, counts, hierarchy } = outdated;
        let engine = self.engine.as_mut().expect("the data is dropped with it");
        let data = data.updated(&self.knowledge, counts, engine, &self.monitor)?;
        self.hierarchy = hierarchy.filter(|_| data.is_ok());
        self.data = Some(data);
        Ok(())
    }
}
