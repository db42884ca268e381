//! The rounds in which instances of rules are added; see [`crate::grounding`].

use std::borrow::Cow;

use super::Reasoner;
use crate::data::{Checked, Data};
use crate::engine::Engine;
use crate::grounding::{Extent, Grounder, Grounding, Possible};
use crate::monitor::Pulse;
use crate::saturation::{ContextId, Status};
use crate::{Concept, Error, KnowledgeBase, Phase};

impl Reasoner {
    /// The knowledge base without what rules have added to it.
    pub(crate) fn stated<'a>(
        knowledge: &'a KnowledgeBase,
        grounding: &Grounding,
    ) -> Cow<'a, KnowledgeBase> {
        let mut stated = Cow::Borrowed(knowledge);
        if Extent::of(knowledge) != grounding.stated {
            grounding.stated.restore(stated.to_mut());
        }
        stated
    }

    /// Asks until the answer rests only on models that satisfy the rules.
    pub(super) fn under_rules<T>(
        &mut self,
        mut ask: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        loop {
            let answer = ask(self)?;
            if self.possible.is_none()
                || self
                    .is_grounded_after(|this| this.ground(|grounder| grounder.match_sightings()))?
            {
                return Ok(answer);
            }
        }
    }

    /// Runs a step that may add to the knowledge base. If it does, or fails, all that was compiled is dropped.
    fn is_grounded_after(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let before = Extent::of(&self.knowledge);
        let outcome = step(self);
        let is_unchanged = Extent::of(&self.knowledge) == before;
        if !is_unchanged || outcome.is_err() {
            self.forget();
        }
        outcome.map(|()| is_unchanged)
    }

    fn ground(
        &mut self,
        step: impl FnOnce(&mut Grounder) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Reasoner {
            knowledge,
            engine: Some(engine),
            data: Some(Ok(data)),
            grounding,
            possible: Some(possible),
            monitor,
            ..
        } = self
        else {
            return Ok(());
        };
        step(&mut Grounder {
            knowledge,
            engine,
            data,
            grounding,
            possible,
            pulse: Pulse::new(monitor),
            computing: None,
        })
    }

    /// Checks the data against the compiled schema, unless it finds that it must compile again.
    pub(super) fn check(&mut self) -> Result<(), Error> {
        let Reasoner { knowledge, engine: Some(engine), monitor, grounding, .. } = self else {
            return Ok(());
        };
        let propagated = match has_element(knowledge, engine, monitor)? {
            true => Data::propagate(knowledge, engine, &mut grounding.ledger, monitor)?,
            false => Err(Vec::new()),
        };
        let (data, fired): (Checked<Data>, _) = match propagated {
            Ok((data, fired)) => (Ok(data), fired),
            Err(site) => (Err(site), None),
        };
        self.data = Some(data);
        if let Some(mut fired) = fired {
            if !self.is_grounded_after(|this| {
                this.grounding.state_certain(&mut this.knowledge, &mut fired)
            })? {
                return Ok(());
            }
            let schema = self.engine.as_ref().expect("it is kept").schema(&self.knowledge.concepts);
            self.possible = Some(Possible::new(schema, fired.facts));
            if !self.is_grounded_after(|this| this.ground(|grounder| grounder.match_labels()))? {
                return Ok(());
            }
        }
        let (Some(engine), Some(checked)) = (&mut self.engine, self.data.take()) else {
            return Ok(());
        };
        self.data = Some(match checked {
            Ok(data) => data.with_model(&self.knowledge.concepts, engine, &self.monitor)?,
            Err(site) => Err(site),
        });
        self.is_grounded_after(|this| this.ground(|grounder| grounder.match_sightings())).map(drop)
    }
}

/// The domain is never empty, so `⊤` must be satisfiable even with no individual. With a nominal there is an
/// individual, and `⊤` is tested there.
fn has_element(
    knowledge: &KnowledgeBase,
    engine: &mut Engine,
    monitor: &crate::Monitor,
) -> Result<bool, Error> {
    if engine.rules.features.nominals
        || engine.saturation.contexts.status(ContextId::TOP) == Status::Exact
    {
        return Ok(true);
    }
    monitor.enter(Phase::CheckingConsistency, 0);
    let mut tableau = engine.tableau(&knowledge.concepts, None);
    tableau.add_root(Concept::TOP);
    tableau.is_satisfiable()
}
