//! The tests that decide a conclusion, taken one at a time.

use rustc_hash::FxHashMap;
use shiq_core::{AxiomId, Individual, Model, Reasoner};

use super::keys;
use super::obligation::Obligation;
use crate::model::Term;
use crate::translate::Key;
use crate::{Error, Ontology};

/// The ids are those of the conclusion's axioms.
#[derive(Default)]
pub struct Proof {
    /// Takes the place of the ontology's reasoner if the conclusion has individuals of its own.
    pub(super) extended: Option<Reasoner>,
    /// Those individuals.
    pub strangers: FxHashMap<Term, Individual>,
    /// Still to be tested, each with its axiom. Those of one axiom are together.
    pub(super) obligations: std::vec::IntoIter<(AxiomId, Obligation)>,
    pub(super) keys: std::vec::IntoIter<(AxiomId, Key)>,
    /// The assertions that share anonymous individuals, by the one that stands for them all.
    pub(super) groups: FxHashMap<AxiomId, Vec<AxiomId>>,
    /// The axioms that do not follow, each with the obligation that showed it. A key has none.
    pub(super) failed: Vec<(AxiomId, Option<Obligation>)>,
    /// The keys that could not be decided.
    pub(super) open: Vec<AxiomId>,
}

impl Proof {
    /// Goes on until one more axiom is found not to follow, and returns whether one was.
    pub(super) fn find_failure(&mut self, ontology: &mut Ontology) -> Result<bool, Error> {
        let reasoner = self.extended.as_mut().unwrap_or(&mut ontology.reasoner);
        if !reasoner.is_consistent()? {
            return Ok(false);
        }
        for (id, obligation) in &mut self.obligations {
            if self.failed.last().is_none_or(|last| last.0 != id) && !obligation.holds(reasoner)? {
                self.failed.push((id, Some(obligation)));
                return Ok(true);
            }
        }
        for (id, key) in &mut self.keys {
            match keys::follows(&key, &ontology.signature, reasoner)? {
                Some(true) => {}
                Some(false) => {
                    self.failed.push((id, None));
                    return Ok(true);
                }
                None => self.open.push(id),
            }
        }
        Ok(false)
    }

    /// Tests the rest under the ontology's monitor, and returns whether all of it was decided.
    pub fn find_all_failures(&mut self, ontology: &mut Ontology) -> bool {
        if let Some(extended) = &mut self.extended {
            extended.set_monitor(ontology.monitor.clone());
        }
        loop {
            match self.find_failure(ontology) {
                Ok(true) => {}
                Ok(false) => return self.open.is_empty(),
                Err(_) => return false,
            }
        }
    }

    /// The axioms that were found not to follow, in order. Those of one list fail together.
    pub fn failures(&self) -> Vec<Vec<AxiomId>> {
        let group = |id: AxiomId| self.groups.get(&id).cloned().unwrap_or_else(|| vec![id]);
        let mut all = Vec::from_iter(self.failed.iter().map(|entry| group(entry.0)));
        all.sort_unstable();
        all
    }

    /// Part of a model in which the first of those is false, with the `wanted` individuals in it.
    pub fn counter_model(
        &mut self,
        ontology: &mut Ontology,
        wanted: &[Individual],
    ) -> Result<Option<Model>, Error> {
        let Some((_, Some(obligation))) = self.failed.first() else { return Ok(None) };
        let reasoner = self.extended.as_mut().unwrap_or(&mut ontology.reasoner);
        Ok(obligation.counter_model(reasoner, wanted)?)
    }
}
