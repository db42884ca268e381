//! The disjunctions of nominals, each of which asks which of some individuals a node is.
//!
//! They are taken in turn, until a test proves hard. From then on they are solved as a puzzle is: all
//! the nodes are opened first, so that every constraint is in sight, and the most constrained node
//! chooses next.

use super::expansion::Reasons;
use super::fact::FactId;
use super::node::{Edge, NodeId, State};
use super::view::View;
use super::{Step, Tableau};
use crate::Concept;
use crate::concept::Shape;

/// How many of the waiting enumerations are compared for one choice.
pub(super) const COMPARED: usize = 200;

impl Tableau<'_> {
    /// Whether this test is hard, or an earlier one was.
    fn is_puzzling(&self) -> bool {
        self.work.lessons.is_learning() || !self.work.phases.is_empty()
    }

    /// The oldest enumeration, unless it has to wait.
    pub(super) fn due_enumeration(&self) -> Option<FactId> {
        let agenda = &self.work.agenda;
        agenda
            .enumerations
            .peek()
            .filter(|_| !self.is_puzzling() || agenda.dormant.peek().is_none())
    }

    /// Takes a step towards satisfying the `oldest` enumeration, or a more urgent one.
    pub(super) fn choose_nominal(&mut self, oldest: FactId) -> Step {
        let mut chosen = oldest;
        if self.is_puzzling() && self.view().is_unsettled(oldest) {
            chosen = self.most_urgent_enumeration();
            if self.count_seats(chosen)? {
                return Ok(());
            }
            let (node, concept) = self.work.forest.concept_of(chosen);
            for &not in self.schema.concepts.against(concept) {
                if self.work.forest.value(node, not).is_none()
                    && let Some(reasons) = self.view().obstacle(node, !not)
                {
                    self.add_passive(node, not, &reasons)?;
                }
            }
            self.propagate()?;
        }
        if self.choose_disjunct(chosen)? && chosen == oldest {
            self.work.agenda.enumerations.pop();
        }
        Ok(())
    }

    /// One that needs no choice, or else one that has a phase, or else the one whose node has the most
    /// concepts for each candidate that is left.
    fn most_urgent_enumeration(&self) -> FactId {
        let (view, waiting) = (self.view(), self.work.agenda.enumerations.waiting());
        let mut best = (0, waiting[0]);
        for &enumeration in waiting.iter().take(COMPARED).filter(|&&own| view.is_unsettled(own)) {
            let (node, concept) = view.forest.concept_of(enumeration);
            if self
                .work
                .phases
                .of(view, node, concept)
                .is_some_and(|phase| view.may_be(node, phase))
            {
                return enumeration;
            }
            let nominals = view.schema.concepts.against(concept).iter();
            let candidates = nominals.filter(|&&not| view.may_be(node, !not)).count();
            if candidates <= 1 {
                return enumeration;
            }
            let urgency = (view.forest[node].label.len() << 10) / candidates;
            if urgency > best.0 {
                best = (urgency, enumeration);
            }
        }
        best.1
    }
}

impl View<'_> {
    pub fn is_unsettled(self, enumeration: FactId) -> bool {
        let (node, concept) = self.forest.concept_of(enumeration);
        self.forest[node].state != State::Pruned
            && !self.schema.concepts.against(concept).iter().any(|&not| self.forest.has(node, !not))
    }

    fn may_be(self, node: NodeId, nominal: Concept) -> bool {
        !self.forest.refutes(node, nominal) && self.obstacle(node, nominal).is_none()
    }

    /// Facts that show that the node is not the nominal's individual: the two are `≠`, or have
    /// neighbours that are `≠` and that a `≤ 1` of the individual would count.
    fn obstacle(self, node: NodeId, nominal: Concept) -> Option<Reasons> {
        let View { forest, schema, data, .. } = self;
        let Shape::Nominal(individual) = schema.concepts.shape(nominal) else { return None };
        let root = forest.survivor(*forest.roots().get(&data?.representative(individual))?);
        let own = forest.labelled(root, nominal)?;
        if let Some([first, second]) = forest.inequality(node, root) {
            return Some(Reasons::from_slice(&[own, first, second]));
        }
        forest[root].at_most.iter().find_map(|&(concept, at_most)| {
            let bound = Some(schema.concepts.restriction(concept)).filter(|own| own.number == 1)?;
            let counts = |edge: &Edge| {
                schema.rules.roles.implies(edge.role, bound.role)
                    && forest.has(edge.to, bound.filler)
            };
            let edges = [forest.edges(node).find(counts)?, forest.edges(root).find(counts)?];
            let [first, second] = forest.inequality(edges[0].to, edges[1].to)?;
            let mut reasons = Reasons::from_slice(&[own, at_most, first, second]);
            for edge in edges {
                reasons.push(edge.fact);
                reasons.extend(forest.labelled(edge.to, bound.filler));
            }
            Some(reasons)
        })
    }
}
