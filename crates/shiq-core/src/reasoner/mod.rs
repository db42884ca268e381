//! The public questions, and the shared work behind them.

mod classes;
mod individuals;
mod suppositions;
mod values;

use std::sync::Arc;

use crate::compile::Rules;
use crate::data::{Checked, Data};
use crate::engine::Engine;
use crate::saturation::{ContextId, Status};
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
    engine: Option<Engine>,
    data: Option<Checked<Data>>,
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
            knowledge,
            monitor,
            justifier: None,
            engine: None,
            data: None,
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
        self.knowledge.clone()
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
        self.monitor.check()?;
        self.compile()?;
        if let Some(engine) = &self.engine {
            let concepts = &self.knowledge.concepts;
            let lacks_roles =
                question.iter().any(|&concept| engine.lacks_roles_of(concepts, concept));
            if lacks_roles
                || question.iter().any(|&concept| engine.is_surprised_by(concepts, concept))
            {
                self.any_role |= lacks_roles;
                (self.engine, self.data, self.justifier) = (None, None, None);
                return self.session(question);
            }
        }
        let Reasoner { knowledge, monitor, .. } = self;
        let engine = self.engine.as_mut().expect("it was compiled");
        let data = match &mut self.data {
            Some(data) => data,
            vacant => vacant.insert(check(knowledge, engine, monitor)?),
        };
        let data = data.as_ref().map_err(|_| Error::Inconsistent)?;
        if !question.is_empty() {
            monitor.enter(Phase::Answering, 0);
        }
        question.iter().try_for_each(|&concept| engine.admit(&mut knowledge.concepts, concept))?;
        Ok(Session { concepts: &mut knowledge.concepts, engine, data, monitor })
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

/// The domain is never empty, so `⊤` must be satisfiable even with no individual.
fn check(
    knowledge: &KnowledgeBase,
    engine: &mut Engine,
    monitor: &Monitor,
) -> Result<Checked<Data>, Error> {
    // With a nominal there is an individual, and `⊤` is tested there.
    if !engine.rules.features.nominals
        && engine.saturation.contexts.status(ContextId::TOP) != Status::Exact
    {
        monitor.enter(Phase::CheckingConsistency, 0);
        let mut tableau = engine.tableau(&knowledge.concepts, None);
        tableau.add_root(Concept::TOP);
        if !tableau.is_satisfiable()? {
            return Ok(Err(Vec::new()));
        }
    }
    Data::check(knowledge, engine, monitor)
}
