//! The ⊔-rule, with unit propagation, and the other choices of a concept.

use super::expansion::Reasons;
use super::fact::{FactId, Why};
use super::node::{NodeId, State};
use super::{Step, Stop, Tableau};
use crate::Concept;
use crate::concept::Shape;

impl Tableau<'_> {
    pub(super) fn schedule_disjunction(&mut self, disjunction: FactId) -> Step {
        if self.settle_disjunction(disjunction)? {
            return Ok(());
        }
        let (concepts, agenda) = (self.schema.concepts, &mut self.work.agenda);
        let against = concepts.against(self.work.forest.concept_of(disjunction).1);
        match against.iter().all(|&not| matches!(concepts.shape(!not), Shape::Nominal(_))) {
            true => agenda.enumerations.push(disjunction),
            false => agenda.disjunctions.push(disjunction),
        }
        Ok(())
    }

    /// Unit propagation on the disjunctions that `concept` takes a disjunct from.
    #[inline]
    pub(super) fn narrow_disjunctions(&mut self, node: NodeId, concept: Concept) -> Step {
        let disjunctions = self.schema.rules.disjunctions_against(concept);
        // Past this, looking costs more than it saves: the ⊔-rule sees the same in its turn.
        if disjunctions.len() <= 64 && self.work.forest[node].is_expanding() {
            for &disjunction in disjunctions {
                if let Some(fact) = self.work.forest.labelled(node, disjunction) {
                    self.settle_disjunction(fact)?;
                }
            }
        }
        Ok(())
    }

    /// Satisfies a disjunction if that takes no choice, and says whether it is satisfied.
    fn settle_disjunction(&mut self, disjunction: FactId) -> Step<bool> {
        let forest = &self.work.forest;
        let (node, concept) = forest.concept_of(disjunction);
        let mut reasons = Reasons::from_slice(&[disjunction]);
        let (mut undecided, mut last, mut passive) = (0, Concept::BOTTOM, None);
        for &against in self.schema.concepts.against(concept) {
            match forest.value(node, !against) {
                Some((fact, true)) if forest.fact(fact).active => return Ok(true),
                Some((_, true)) => passive = Some(!against),
                Some((fact, false)) => reasons.push(fact),
                None if self.work.nogoods.is_impossible(!against) => {}
                None => (undecided, last) = (undecided + 1, !against),
            }
        }
        match (passive, undecided) {
            // Its fact is there already, and keeps its own reasons.
            (Some(known), _) => self.add(node, known, Why::Follows(&[]))?,
            (None, 0) => return Err(Stop::Clash(reasons.to_vec())),
            (None, 1) => self.add(node, last, Why::Follows(&reasons))?,
            (None, _) => return Ok(false),
        };
        Ok(true)
    }

    /// ⊔: if `C₁ ⊔ … ⊔ Cₙ ∈ L(x)` and no `Cᵢ` is, add one of them. Returns whether that took no choice.
    pub(super) fn choose_disjunct(&mut self, disjunction: FactId) -> Step<bool> {
        let (node, concept) = self.work.forest.concept_of(disjunction);
        if self.work.forest[node].state == State::Pruned || self.settle_disjunction(disjunction)? {
            return Ok(true);
        }
        let phase = self.work.phases.of(self.view(), node, concept);
        let mut best = ((true, u32::MAX, u8::MAX), Concept::BOTTOM);
        for &against in self.schema.concepts.against(concept) {
            let disjunct = !against;
            let undecided = self.work.forest.value(node, disjunct).is_none();
            if undecided && !self.work.nogoods.is_impossible(disjunct) {
                // Where it failed says nothing of a node at which it seems to hold already.
                let is_untriggered = |_: &u32| {
                    let trigger = self.schema.rules.exact_trigger(disjunct);
                    trigger.is_none_or(|trigger| !self.work.forest.has(node, trigger))
                };
                let failures = self.work.failures.get(&disjunct).copied();
                let failures = failures.filter(is_untriggered).unwrap_or(0);
                let rank = (phase != Some(disjunct), failures, self.reluctance(node, disjunct));
                best = best.min((rank, disjunct));
            }
        }
        self.choose(node, best.1).map(|()| false)
    }

    /// Lower is tried first: what adds no node, then what adds no class, since each class in a
    /// model is one more to test. What would disturb other individuals comes last.
    fn reluctance(&mut self, node: NodeId, disjunct: Concept) -> u8 {
        match self.schema.concepts.shape(disjunct) {
            Shape::Only(..) | Shape::AtMost(_) if self.would_disturb(node, disjunct) => 5,
            Shape::Only(..) | Shape::AtMost(_) => 0,
            Shape::Values(count) if count.at_most => 0,
            Shape::NotAtom => 1,
            Shape::AtLeast(_) | Shape::Values(_) => 2,
            Shape::Top | Shape::Bottom | Shape::And(_) | Shape::Or(_) | Shape::SelfLoop(_) => 3,
            Shape::Name => 4,
            Shape::Nominal(_) => 6,
        }
    }

    /// Chooses a preferred concept, unless it is decided.
    pub(super) fn choose_preferred(&mut self, node: NodeId, concept: Concept) -> Step {
        let node = self.work.forest.survivor(node);
        let forest = &self.work.forest;
        if forest.refutes(node, concept)
            || forest.has(node, concept)
            || forest[node].state == State::Pruned
        {
            self.work.agenda.preferred.pop();
            Ok(())
        } else {
            self.decide(node, concept)
        }
    }

    /// Puts `preferred` or its complement in the label, by choice if neither is known to hold.
    pub(super) fn decide(&mut self, node: NodeId, preferred: Concept) -> Step {
        match self.work.forest.value(node, preferred) {
            Some((_, holds)) => {
                let known = if holds { preferred } else { !preferred };
                self.add(node, known, Why::Follows(&[])).map(drop)
            }
            None => self.choose(node, preferred),
        }
    }

    fn choose(&mut self, node: NodeId, concept: Concept) -> Step {
        self.branch(false);
        self.add(node, concept, Why::Chosen).map(drop)
    }
}
