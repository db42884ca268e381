//! The deterministic rules: ⊓, ∀, ∀₊, and the rules that absorption made.

use smallvec::SmallVec;

use super::agenda::{Reach, Treatment};
use super::fact::{Content, FactId, Why};
use super::node::{Edge, NodeId, State};
use super::{Step, Stop, Tableau, Workspace};
use crate::concept::Shape;
use crate::saturation::{ContextId, Status};
use crate::{Concept, Role};

pub(super) type Reasons = SmallVec<[FactId; 8]>;

impl Tableau<'_> {
    /// Adds a root that is no individual, with `concept` in its label.
    pub fn add_root(&mut self, concept: Concept) -> NodeId {
        let root = self.work.forest.add_root(None);
        self.set_up(|tableau| {
            let fact = tableau.add(root, concept, Why::Given)?;
            tableau.open(root, (concept, fact))
        });
        root
    }

    /// States that `concept` holds of a root.
    pub fn assume(&mut self, root: NodeId, concept: Concept) {
        let root = self.work.forest.survivor(root);
        self.set_up(|tableau| tableau.add(root, concept, Why::Follows(&[FactId::DATA])).map(drop));
    }

    /// Puts `concept` in the label of `node`.
    #[inline]
    pub(super) fn add(&mut self, node: NodeId, concept: Concept, why: Why) -> Step<FactId> {
        self.add_as(node, concept, why, Treatment::Expand)
    }

    #[inline]
    pub(super) fn add_as(
        &mut self,
        node: NodeId,
        concept: Concept,
        why: Why,
        treatment: Treatment,
    ) -> Step<FactId> {
        let forest = &mut self.work.forest;
        let fact = match forest.value(node, concept) {
            Some((fact, true)) if forest.fact(fact).active => return Ok(fact),
            Some((fact, true)) => fact,
            Some((against, false)) => return Err(clash(why, &[against])),
            None if concept == Concept::BOTTOM => return Err(clash(why, &[])),
            None => forest.record(node, Content::Concept(concept), why),
        };
        forest.activate(self.schema.concepts, fact);
        let treatment = if forest[node].is_expanding() { treatment } else { Treatment::Watch };
        self.work.agenda.new_facts.push((fact, treatment));
        Ok(fact)
    }

    /// Notes that `concept` holds of `node`, without putting it in the label.
    pub(super) fn add_passive(
        &mut self,
        node: NodeId,
        concept: Concept,
        reasons: &[FactId],
    ) -> Step {
        match self.work.forest.value(node, concept) {
            Some((_, true)) => {}
            Some((against, false)) => return Err(clash(Why::Follows(reasons), &[against])),
            None if concept == Concept::BOTTOM => return Err(Stop::Clash(reasons.to_vec())),
            None => {
                let content = Content::Concept(concept);
                let fact = self.work.forest.record(node, content, Why::Follows(reasons));
                self.work.agenda.new_facts.push((fact, Treatment::Watch));
            }
        }
        Ok(())
    }

    /// Makes `to` a `role`-neighbour of `node`.
    pub(super) fn add_edge(&mut self, node: NodeId, role: Role, to: NodeId, why: Why) -> Step {
        if self.view().edge_with(node, role, to).is_some() {
            return Ok(());
        }
        let forest = &mut self.work.forest;
        let fact = forest.record(node, Content::Edge(role, to), why);
        self.work.agenda.new_facts.push((fact, Treatment::Expand));
        let roles = &self.schema.rules.roles;
        if roles.excludes_any(role)
            && let Some(rival) =
                forest.edges_between(node, to).find(|edge| roles.are_disjoint(role, edge.role))
        {
            return Err(Stop::Clash(vec![fact, rival.fact]));
        }
        let forbids = |non: &&Edge| non.to == to && roles.implies(role, non.role);
        match forest[node].non_edges.iter().find(forbids) {
            Some(non_edge) => Err(Stop::Clash(vec![fact, non_edge.fact])),
            None => Ok(()),
        }
    }

    /// A dormant child with `filler` in its label. The caller adds its edge.
    pub(super) fn add_child(
        &mut self,
        parent: NodeId,
        filler: Concept,
        cause: Option<(Concept, u32)>,
        weight: u64,
        why: Why,
    ) -> Step<NodeId> {
        self.work.statistics.nodes += 1;
        let child = self.work.forest.add_child(parent, filler, cause, weight);
        self.work.blocking.welcome(child);
        self.add(child, filler, why)?;
        self.work.agenda.dormant.push(child);
        Ok(child)
    }

    /// Lets the rules fire on a dormant node, starting from the saturated label of its filler.
    pub(super) fn open(&mut self, node: NodeId, (filler, reason): (Concept, FactId)) -> Step {
        self.work.statistics.opened += 1;
        self.work.forest.set_state(node, State::Open);
        for &(_, fact) in &self.work.forest[node].label {
            self.work.agenda.new_facts.push((fact, Treatment::Expand));
        }
        self.load(node, ContextId::TOP, Why::Follows(&[]))?;
        match self.contexts.lookup(&[filler]) {
            Some(context) => self.load(node, context, Why::Follows(&[reason])),
            None => Ok(()),
        }
    }

    pub(super) fn load(&mut self, node: NodeId, context: ContextId, why: Why) -> Step {
        let contexts = self.contexts;
        if contexts.status(context) == Status::Unsatisfiable {
            return Err(clash(why, &[]));
        }
        for concept in contexts.label(context) {
            let fact = self.add_as(node, concept, why, Treatment::Schedule)?;
            // A node may block the successor that witnessed these, or stand in for it.
            self.add_all(node, self.schema.rules.recognitions.witnessed(concept), fact)?;
        }
        Ok(())
    }

    /// Applies the deterministic rules until none applies.
    pub(super) fn propagate(&mut self) -> Step {
        while let Some((fact, treatment)) = self.work.agenda.new_facts.pop() {
            let node = self.work.forest.fact(fact).node;
            if self.work.forest[node].state == State::Pruned {
                continue;
            }
            self.work.pulse.beat()?;
            match self.work.forest.fact(fact).content {
                Content::Concept(concept) => {
                    if treatment != Treatment::Watch {
                        self.expand(node, concept, fact, treatment)?;
                    }
                    if self.schema.rules.features.nominals
                        && matches!(self.schema.concepts.shape(concept), Shape::Nominal(_))
                        && self.work.forest.fact(fact).active
                        && !(self.work.forest.is_given(fact)
                            && self.work.forest[node].individual.is_some())
                    {
                        self.work.agenda.nominals.push(fact);
                    }
                    self.apply_nogoods(node, concept, fact)?;
                }
                Content::Edge(role, to) if self.work.forest[to].state != State::Pruned => {
                    self.follow_edge(node, Edge { role, to, fact })?;
                    self.follow_edge(to, Edge { role: role.inverse(), to: node, fact })?;
                }
                _ => {}
            }
        }
        self.work.agenda.new_facts.clear();
        self.check_values()
    }

    /// A clash if the restrictions on some node's data values cannot all hold.
    fn check_values(&mut self) -> Step {
        let (Workspace { forest, agenda, pulse, .. }, schema) = (&mut *self.work, self.schema);
        while let Some(node) = agenda.values.pop() {
            let restrictions = forest[node].values.iter().map(|entry| entry.0);
            if let Some(culprits) =
                schema.rules.extensions.attributes.conflict(schema.concepts, restrictions, pulse)?
            {
                return Err(Stop::Clash(
                    culprits.iter().map(|&at| forest[node].values[at].1).collect(),
                ));
            }
        }
        agenda.values.clear();
        Ok(())
    }

    fn expand(
        &mut self,
        node: NodeId,
        concept: Concept,
        fact: FactId,
        treatment: Treatment,
    ) -> Step {
        let rules = self.schema.rules;
        match self.schema.concepts.shape(concept) {
            Shape::And(parts) if treatment == Treatment::Expand => {
                self.add_all(node, parts, fact)?
            }
            Shape::Or(_) if !rules.is_absorbed(concept) => self.schedule_disjunction(fact)?,
            Shape::Only(..) => self.apply_universal(node, concept, fact)?,
            Shape::AtLeast(r) => {
                self.work.agenda.at_least.push((fact, false));
                self.add_all(node, rules.domains(r.role), fact)?;
            }
            Shape::AtMost(_) => self.work.agenda.count(fact),
            Shape::Values(_) => self.work.agenda.values.push_once(node),
            Shape::SelfLoop(role) => self.add_edge(node, role, node, Why::Follows(&[fact]))?,
            Shape::Top | Shape::Bottom | Shape::Name | Shape::Nominal(_) | Shape::NotAtom => {}
            Shape::And(_) | Shape::Or(_) => {}
        }
        if treatment == Treatment::Expand {
            self.add_all(node, rules.consequences(concept), fact)?;
            self.apply_joins(node, concept, fact)?;
            self.narrow_disjunctions(node, concept)?;
        }
        Ok(())
    }

    /// Rules out the last concept of each nogood that a new fact all but completes.
    #[inline]
    fn apply_nogoods(&mut self, node: NodeId, concept: Concept, fact: FactId) -> Step {
        if !self.work.nogoods.may_mention(concept) {
            return Ok(());
        }
        if self.work.nogoods.is_impossible(concept) {
            return Err(Stop::Clash(vec![fact]));
        }
        let mut from = 0;
        while let Some((at, set)) =
            self.work.nogoods.next_unit(&self.work.forest, node, concept, from)
        {
            let forest = &self.work.forest;
            let reasons: Reasons = set[1..].iter().filter_map(|&c| forest.known(node, c)).collect();
            let last = set[0];
            self.add_passive(node, !last, &reasons)?;
            self.narrow_disjunctions(node, !last)?;
            from = at + 1;
        }
        Ok(())
    }

    /// ⊓, and `A → C`: everything in `concepts` follows from one fact.
    #[inline]
    fn add_all(&mut self, node: NodeId, concepts: &[Concept], reason: FactId) -> Step {
        concepts.iter().try_for_each(|&c| self.add(node, c, Why::Follows(&[reason])).map(drop))
    }

    /// `A ⊓ B → C`: if `A, B ∈ L(x)`, add `C` to `L(x)`.
    fn apply_joins(&mut self, node: NodeId, concept: Concept, fact: FactId) -> Step {
        let rules = self.schema.rules;
        let (joins, label_size) = (rules.joins(concept), self.work.forest[node].label.len());
        if joins.len() <= 4 * label_size {
            for &(partner, result) in joins {
                if let Some(other) = self.work.forest.labelled(node, partner) {
                    self.add(node, result, Why::Follows(&[fact, other]))?;
                }
            }
        } else {
            for at in 0..label_size {
                let (partner, other) = self.work.forest[node].label[at];
                for result in rules.joined(concept, partner) {
                    self.add(node, result, Why::Follows(&[fact, other]))?;
                }
            }
        }
        Ok(())
    }

    /// ∀ and ∀₊ for a new `∀S.C ∈ L(x)`, along every edge of `x`. The data's propagation has
    /// already sent the given `∀` along the given edges.
    fn apply_universal(&mut self, node: NodeId, universal: Concept, fact: FactId) -> Step {
        let is_given = self.work.forest.is_given(fact);
        for at in 0..self.work.forest[node].edges.len() {
            let edge = self.work.forest[node].edges[at];
            if !(is_given && self.work.forest.is_given(edge.fact)) {
                self.send(universal, fact, edge)?;
            }
        }
        if self.work.forest[node].individual.is_some() && !is_given {
            self.work.agenda.frontier.push(Reach::Universal(fact));
        }
        Ok(())
    }

    /// For a new edge from `node`: its domains, ∀ and ∀₊ along it, and each `≤` that it adds to.
    fn follow_edge(&mut self, node: NodeId, edge: Edge) -> Step {
        let rules = self.schema.rules;
        self.add_all(node, rules.domains(edge.role), edge.fact)?;
        if edge.to == node {
            for self_loop in rules.loops_implied(edge.role) {
                self.add(node, self_loop, Why::Follows(&[edge.fact]))?;
            }
        }
        if !self.work.forest[node].is_expanding() {
            return Ok(());
        }
        let is_given = self.work.forest.is_given(edge.fact);
        for at in 0..self.work.forest[node].universals.len() {
            let (universal, fact) = self.work.forest[node].universals[at];
            if !(is_given && self.work.forest.is_given(fact)) {
                self.send(universal, fact, edge)?;
            }
        }
        self.schedule_bounds(node, edge.role);
        Ok(())
    }

    #[inline]
    fn send(&mut self, universal: Concept, fact: FactId, edge: Edge) -> Step {
        let (concepts, rules) = (self.schema.concepts, self.schema.rules);
        for concept in rules.sent_along(concepts, universal, edge.role) {
            if self.work.forest[edge.to].state != State::Pruned {
                self.add(edge.to, concept, Why::Follows(&[fact, edge.fact]))?;
            }
        }
        Ok(())
    }
}

/// The clash of a would-be fact with `against`. A chosen fact is undecided, so it never clashes.
#[cold]
fn clash(why: Why, against: &[FactId]) -> Stop {
    debug_assert!(!matches!(why, Why::Chosen));
    let reasons = match why {
        Why::Follows(reasons) => reasons,
        Why::Given | Why::Chosen => &[FactId::DATA],
    };
    Stop::Clash([reasons, against].concat())
}
