//! What is still wrong with the ontology once some axioms are removed.
//!
//! Removing axioms never makes a class unsatisfiable. So a trial asks only about the classes that are
//! so now, and may use any part of the ontology: what is wrong there is wrong in the whole.

use rustc_hash::FxHashMap;
use shiq_core::{AxiomId, Claim, Concept, Reasoner};

use crate::explain::causes::{Cause, find_causes};
use crate::explain::dependencies::stated_needs;
use crate::explain::justification::entities;
use crate::model::{Axioms, Term};
use crate::translate::translate;
use crate::{Error, Ontology};

/// What is to be repaired.
pub struct Faults {
    /// The unsatisfiable classes. There are none if the ontology is inconsistent.
    pub classes: Vec<Term>,
    /// The axioms that can bear on those classes.
    pub module: Vec<AxiomId>,
    concepts: Vec<Concept>,
    needs: FxHashMap<Term, Vec<Term>>,
}

/// A reasoner over some of the axioms.
pub struct Trial {
    reasoner: Reasoner,
    /// The classes that are unsatisfiable there.
    broken: Vec<(Term, Concept)>,
    /// The ontology's id for each of the reasoner's, if they differ.
    origins: Option<Vec<AxiomId>>,
}

impl Faults {
    /// None if the ontology is consistent and every class is satisfiable.
    pub fn of(ontology: &mut Ontology) -> Result<Option<Faults>, Error> {
        let is_consistent = ontology.reasoner.is_consistent()?;
        let classes = if is_consistent { ontology.unsatisfiable_classes()? } else { Vec::new() };
        if is_consistent && classes.is_empty() {
            return Ok(None);
        }
        let concepts = Vec::from_iter(classes.iter().map(|&class| ontology.concept_of(class)));
        let module = if is_consistent { ontology.reasoner.module(&concepts) } else { Vec::new() };
        Ok(Some(Faults { needs: stated_needs(ontology, &classes), classes, module, concepts }))
    }

    pub fn is_inconsistency(&self) -> bool {
        self.classes.is_empty()
    }

    /// Tries these axioms without the removed ones, which are sorted. None if their property chains
    /// are not regular, so that nothing can be decided.
    pub fn try_part(
        &self,
        ontology: &mut Ontology,
        axioms: &[AxiomId],
        removed: &[AxiomId],
    ) -> Result<Option<Trial>, Error> {
        let kept = axioms.iter().copied().filter(|id| removed.binary_search(id).is_err());
        let (part, copies) = ontology.reasoner.restricted_to(kept, &self.concepts);
        // Classifying a new class below each tests them all at once, and asks little else.
        let mut probes = Vec::new();
        let mut reasoner = part.extended(|kb| {
            for &copy in &copies {
                let probe = *probes.push_mut(kb.add_class());
                let concept = kb.concepts().class(probe);
                kb.add_inclusion(concept, copy, AxiomId::SUPPOSED);
            }
        });
        if reasoner.is_consistent() == Err(shiq_core::Error::IrregularChains) {
            return Ok(None);
        }
        let mut broken = Vec::new();
        if !self.is_inconsistency() {
            let hierarchy = reasoner.classify().map_err(without_class)?;
            let all = self.classes.iter().copied().zip(copies).zip(probes);
            broken.extend(all.filter(|entry| hierarchy.group(entry.1).is_none()).map(|e| e.0));
        }
        Ok(Some(Trial { reasoner, broken, origins: None }))
    }

    /// Translates the whole ontology afresh without the removed axioms, which are sorted, and
    /// classifies it. None if that takes it outside the logic.
    pub fn try_whole(
        &self,
        ontology: &Ontology,
        removed: &[AxiomId],
    ) -> Result<Option<Trial>, Error> {
        let Ontology { terms, axioms, signature, monitor, .. } = ontology;
        let rest = Axioms(axioms.without(&Vec::from_iter(removed.iter().map(|id| id.0))));
        let new = translate(terms, &rest, (signature.logic, signature.hub), monitor)?;
        if !new.set_aside.is_empty() && !ontology.is_approximate {
            return Ok(None);
        }
        let mut reasoner = Reasoner::with_monitor(new.knowledge_base, monitor.clone());
        let mut broken = Vec::new();
        if !self.is_inconsistency() && reasoner.is_consistent()? {
            for &class in reasoner.classify().map_err(without_class)?.unsatisfiable() {
                let iri = new.signature.classes[class.index()].1;
                broken.push((iri, reasoner.concepts().class(class)));
            }
        }
        let kept = (0..axioms.count()).map(AxiomId).filter(|id| removed.binary_search(id).is_err());
        Ok(Some(Trial { reasoner, broken, origins: Some(kept.collect()) }))
    }
}

/// A trial numbers its classes in its own way, so an error must not name one.
fn without_class(mut error: shiq_core::Error) -> shiq_core::Error {
    use shiq_core::Error::{Cancelled, TimedOut};
    if let TimedOut(progress) | Cancelled(progress) = &mut error {
        progress.class = None;
    }
    error
}

impl Trial {
    /// How many classes are still unsatisfiable.
    pub fn broken(&self) -> usize {
        self.broken.len()
    }

    /// Justifications of up to `max` of the things that are still wrong. There is one if anything is.
    pub fn conflicts(
        &mut self,
        ontology: &Ontology,
        faults: &Faults,
        max: usize,
    ) -> Result<Vec<Vec<AxiomId>>, Error> {
        if !self.reasoner.is_consistent()? {
            return Ok(vec![self.justify(Claim::Inconsistent)?]);
        }
        let mut asked = 0;
        let causes = self.causes(ontology, faults, |_| {
            asked += 1;
            (asked > max).then(Vec::new)
        })?;
        Ok(causes.into_iter().take(max).map(|cause| cause.axioms).collect())
    }

    /// Why each class is still unsatisfiable. `known` can spare the search for a class's axioms.
    pub fn causes(
        &mut self,
        ontology: &Ontology,
        faults: &Faults,
        mut known: impl FnMut(Term) -> Option<Vec<AxiomId>>,
    ) -> Result<Vec<Cause>, Error> {
        let classes = Vec::from_iter(self.broken.iter().map(|entry| entry.0));
        let concepts = FxHashMap::from_iter(self.broken.iter().copied());
        let still_needed = |class: &Term| {
            let needed = faults.needs.get(class).into_iter().flatten().copied();
            (*class, needed.filter(|other| concepts.contains_key(other)).collect())
        };
        find_causes(&classes, &classes.iter().map(still_needed).collect(), |class| {
            let axioms = match known(class) {
                Some(axioms) => axioms,
                None => self.justify(Claim::Unsatisfiable(concepts[&class]))?,
            };
            let mentioned = entities(ontology, axioms.iter().copied());
            Ok((axioms, mentioned))
        })
    }

    fn justify(&mut self, claim: Claim) -> Result<Vec<AxiomId>, Error> {
        let mut ids = self.reasoner.justify(claim, 1).map_err(without_class)?.concat();
        if let Some(origins) = &self.origins {
            ids.iter_mut().for_each(|id| *id = origins[id.0 as usize]);
        }
        Ok(ids)
    }
}
