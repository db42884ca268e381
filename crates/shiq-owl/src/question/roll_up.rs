//! Assertions about existential individuals, rolled up into concepts.
//!
//! Each tree of anonymous individuals becomes one concept. A named individual in it becomes a
//! fresh name that is asserted of that individual: what follows for every reading of the name
//! follows for the smallest one, in which it is a nominal.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Concept, Individual, Role};

use super::entailment::Conclusion;
use super::goal::Goal;
use crate::Reason;
use crate::model::{Kind, Node, Term};
use crate::translate::Scope;

/// What is said of one anonymous individual.
#[derive(Default)]
struct Variable {
    concepts: Vec<Concept>,
    markers: Vec<(Individual, Concept)>,
    /// Roles to other anonymous individuals.
    edges: Vec<(Role, Term, AxiomId)>,
    /// A role to a named individual.
    anchor: Option<(Role, Individual)>,
}

impl<'a> Conclusion<'a> {
    /// Adds the goals of the assertions that have anonymous individuals, and returns the refusals.
    pub(super) fn roll_up(&mut self, assertions: &[(AxiomId, Node<'a>)]) -> Vec<(AxiomId, Reason)> {
        let (mut variables, mut refused) = (FxHashMap::default(), Vec::new());
        let mut edges = FxHashSet::default();
        for &(id, assertion) in assertions {
            self.note(id, assertion, &mut variables, &mut edges);
            refused.extend(self.question.take_reasons().into_iter().map(|reason| (id, reason)));
        }
        // A tree that touches a named individual is tested there, which is local.
        let mut roots: Vec<(bool, Term)> =
            variables.iter().map(|(&name, v)| (v.anchor.is_none(), name)).collect();
        roots.sort_unstable();
        for (_, root) in roots {
            if variables.contains_key(&root) {
                match self.tree(root, &mut variables) {
                    Ok(goal) => self.goals.push(goal),
                    Err(id) => refused.push((id, Reason::AnonymousIndividuals)),
                }
            }
        }
        refused
    }

    fn note(
        &mut self,
        id: AxiomId,
        assertion: Node<'a>,
        variables: &mut FxHashMap<Term, Variable>,
        edges: &mut FxHashSet<(Term, Role, Term)>,
    ) {
        match (assertion.kind, assertion.operands) {
            (Kind::ClassAssertion, &[class, x]) => {
                variables.entry(x).or_default().concepts.push(self.question.concept(class))
            }
            (Kind::DataPropertyAssertion, &[property, x, literal]) => {
                let variable = variables.entry(x).or_default();
                variable.concepts.push(self.holders(property, literal, &mut variable.markers));
            }
            (Kind::ObjectPropertyAssertion, &[property, a, b]) => {
                let role = self.question.role(property);
                for (x, role, y) in [(a, role, b), (b, role.inverse(), a)] {
                    if !x.is_blank() || !edges.insert((x, role, y)) {
                        continue;
                    }
                    let variable = variables.entry(x).or_default();
                    if y.is_blank() {
                        variable.edges.push((role, y, id));
                        continue;
                    }
                    let (named, marker) =
                        (self.individual(y), self.question.concepts().fresh_name());
                    variable.concepts.push(self.question.concepts().some(role, marker));
                    variable.markers.push((named, marker));
                    variable.anchor = Some((role, named));
                }
            }
            _ => self.refuse(Reason::AnonymousIndividuals),
        }
    }

    /// Takes the variables that are joined to `root`. Fails with an assertion that closes a cycle.
    fn tree(
        &mut self,
        root: Term,
        variables: &mut FxHashMap<Term, Variable>,
    ) -> Result<Goal, AxiomId> {
        // In breadth-first order, each with its parent's position and the edge from there.
        let mut order = Vec::from_iter(variables.remove(&root).map(|variable| (variable, None)));
        let (mut next, mut cycle) = (0, None);
        while let Some((variable, parent)) = order.get_mut(next) {
            let arrival = parent.map(|(_, _, id)| id);
            for (role, name, id) in std::mem::take(&mut variable.edges) {
                match variables.remove(&name) {
                    Some(child) => order.push((child, Some((next, role, id)))),
                    None if Some(id) == arrival => {}
                    None => cycle = Some(id),
                }
            }
            next += 1;
        }
        cycle.map_or(Ok(()), Err)?;
        let (concepts, mut markers) = (self.question.concepts(), Vec::new());
        while let Some((variable, parent)) = order.pop() {
            let concept = concepts.and(variable.concepts);
            markers.extend(variable.markers);
            match (parent, variable.anchor) {
                (Some((position, role, _)), _) => {
                    order[position].0.concepts.push(concepts.some(role, concept))
                }
                (None, None) => return Ok(Goal::Inhabited(concept, markers)),
                (None, Some((role, named))) => {
                    markers.push((named, !concepts.some(role.inverse(), concept)))
                }
            }
        }
        Ok(Goal::Refuted(markers))
    }
}
