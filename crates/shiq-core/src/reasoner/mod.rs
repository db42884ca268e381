//! The public questions, and the shared work behind them.

mod classes;
mod grounding;
mod individuals;
mod suppositions;
mod updates;
mod values;

use std::sync::Arc;

use crate::compile::Rules;
use crate::data::{Checked, Data};
use crate::engine::Engine;
use crate::grounding::{Grounding, Possible};
use crate::tuning::Tuning;
use crate::{
    Concept, Concepts, Error, Hierarchy, Individual, KnowledgeBase, Monitor, Phase, Realization,
    Statistics,
};
pub use suppositions::Supposition;

/// Answers questions about one knowledge base.
///
/// Work that questions share is done once, when it is first needed. On an inconsistent knowledge
/// base, the questions fail with [`Error::Inconsistent`] unless they say otherwise. Independent tests
/// run on the current `rayon` pool.
///
/// ```
/// use shiq_core::{AxiomId, KnowledgeBase, Reasoner};
///
/// let mut kb = KnowledgeBase::new();
/// let (parent, ann, bob) = (kb.add_class(), kb.add_individual(), kb.add_individual());
/// let (parent, has_child) = (kb.concepts().class(parent), kb.concepts().fresh_role());
/// let has_a_child = kb.concepts().some(has_child, shiq_core::Concept::TOP);
/// kb.add_equivalence(parent, has_a_child, AxiomId(0));
/// kb.assert_role(ann, has_child, bob, AxiomId(1));
///
/// assert_eq!(Reasoner::new(kb).instances(parent)?, [ann]);
/// # Ok::<(), shiq_core::Error>(())
/// ```
pub struct Reasoner {
    pub(crate) knowledge: KnowledgeBase,
    pub(crate) monitor: Monitor,
    pub(crate) justifier: Option<crate::justify::Index>,
    pub(crate) grounding: Grounding,
    engine: Option<Engine>,
    data: Option<Checked<Data>>,
    /// In place of `data`, if assertions have been added since that was checked.
    outdated: Option<updates::Outdated>,
    /// None unless there are DL-safe rules or keys.
    possible: Option<Possible>,
    hierarchy: Option<Arc<Hierarchy>>,
    realization: Option<Arc<Realization>>,
    /// A fresh name, for the questions that point at one element.
    marker: Option<Concept>,
    tuning: Tuning,
    /// Whether a question has needed edges of a role that the knowledge base has none of.
    any_role: bool,
}

/// A consistent knowledge base, ready for questions.
struct Session<'a> {
    concepts: &'a mut Concepts,
    engine: &'a mut Engine,
    data: &'a Data,
    monitor: &'a Monitor,
}

impl Reasoner {
    /// A reasoner with no time limit. It does no work yet.
    pub fn new(knowledge: KnowledgeBase) -> Reasoner {
        Reasoner::with_monitor(knowledge, Monitor::new())
    }

    /// A reasoner that reports its progress to `monitor`, and stops when that says so.
    pub fn with_monitor(knowledge: KnowledgeBase, monitor: Monitor) -> Reasoner {
        Reasoner {
            grounding: Grounding::new(&knowledge),
            possible: None,
            knowledge,
            monitor,
            justifier: None,
            engine: None,
            data: None,
            outdated: None,
            hierarchy: None,
            realization: None,
            marker: None,
            tuning: Tuning::default(),
            any_role: false,
        }
    }

    /// Replaces the monitor, for example to go on after a time-out. Finished work is kept.
    pub fn set_monitor(&mut self, monitor: Monitor) {
        if let Some(engine) = &mut self.engine {
            engine.saturation.set_monitor(&monitor);
            engine.work.set_monitor(&monitor);
        }
        self.monitor = monitor;
    }

    /// Where the concepts of questions are made. They may use fresh names and roles.
    pub fn concepts(&mut self) -> &mut Concepts {
        &mut self.knowledge.concepts
    }

    /// A copy of the knowledge base, in which every concept made so far is valid. Extend it to ask
    /// what would follow from more axioms.
    pub fn to_knowledge_base(&self) -> KnowledgeBase {
        Reasoner::stated(&self.knowledge, &self.grounding).into_owned()
    }

    /// Whether the knowledge base has a model.
    pub fn is_consistent(&mut self) -> Result<bool, Error> {
        match self.session(&[]) {
            Err(Error::Inconsistent) => Ok(false),
            other => other.map(|_| true),
        }
    }

    /// Counts of the work so far.
    pub fn statistics(&self) -> Statistics {
        self.engine.as_ref().map_or_else(Statistics::default, |engine| Statistics {
            contexts: engine.saturation.contexts.len(),
            exact_contexts: engine.saturation.contexts.exact_count(),
            ..engine.work.statistics.clone()
        })
    }

    /// Replaces the thresholds. Call it first.
    #[cfg(feature = "test-hooks")]
    #[doc(hidden)]
    pub fn tune(&mut self, tuning: Tuning) {
        self.tuning = tuning;
    }

    /// Individuals at or near the clash of an inconsistent knowledge base; none if the schema alone
    /// has no model.
    pub(crate) fn conflict_site(&mut self) -> Result<Vec<Individual>, Error> {
        self.is_consistent()?;
        Ok(self.data.as_ref().and_then(|data| data.as_ref().err()).cloned().unwrap_or_default())
    }

    /// Compiles and checks the knowledge base if that is not done, and admits a question's concepts.
    /// If those need other rules, it starts again. The hierarchy and the types stay as they are.
    fn session(&mut self, question: &[Concept]) -> Result<Session<'_>, Error> {
        loop {
            self.monitor.check()?;
            self.compile()?;
            let (engine, concepts) =
                (self.engine.as_ref().expect("it was compiled"), &self.knowledge.concepts);
            let lacks_roles =
                question.iter().any(|&concept| engine.lacks_roles_of(concepts, concept));
            if lacks_roles
                || question.iter().any(|&concept| engine.is_surprised_by(concepts, concept))
            {
                self.any_role |= lacks_roles;
                self.forget();
            } else if let Some(outdated) = self.outdated.take() {
                self.catch_up(outdated)?;
            } else if self.data.is_none() {
                self.check()?;
            } else {
                break;
            }
        }
        let Reasoner { knowledge, monitor, engine: Some(engine), data: Some(data), .. } = self
        else {
            unreachable!("both were just made")
        };
        let data = data.as_ref().map_err(|_| Error::Inconsistent)?;
        if !question.is_empty() {
            monitor.enter(Phase::Answering, 0);
        }
        question.iter().try_for_each(|&concept| engine.admit(&mut knowledge.concepts, concept))?;
        Ok(Session { concepts: &mut knowledge.concepts, engine, data, monitor })
    }

    /// Drops all that was compiled.
    fn forget(&mut self) {
        (self.engine, self.data, self.possible, self.justifier) = (None, None, None, None);
        self.outdated = None;
    }

    fn compile(&mut self) -> Result<(), Error> {
        if self.engine.is_none() {
            let Reasoner { knowledge, monitor, .. } = self;
            let _timer = monitor.begin(Phase::Compiling, 0);
            let rules = Rules::compile(knowledge, self.tuning, self.any_role, monitor)?;
            self.engine = Some(Engine::new(&knowledge.concepts, rules, monitor)?);
        }
        Ok(())
    }

    fn marker(&mut self) -> Concept {
        *self.marker.get_or_insert_with(|| self.knowledge.concepts.fresh_name())
    }
}
