//! The completion forest, as a trail of facts that can be cut back to any earlier point.

use rustc_hash::FxHashMap;

use super::arithmetic::Feature;
use super::fact::{Content, Fact, FactId, Origin, Why};
use super::node::{Birth, Edge, Mark, Node, NodeId, State};
use crate::concept::Shape;
use crate::{Concept, Concepts, Individual};

enum Change {
    Activated(FactId),
    State(NodeId, State),
    Marked(NodeId),
    Arithmetic(NodeId),
    Solved(NodeId, Option<u64>),
    Surrounded(NodeId),
}

/// A point to come back to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Checkpoint {
    pub facts: u32,
    changes: u32,
    nodes: u32,
}

#[derive(Default)]
pub(super) struct Forest {
    /// The first `live` are in use; the others are kept for their allocations.
    nodes: Vec<Node>,
    live: usize,
    facts: Vec<Fact>,
    reasons: Vec<FactId>,
    changes: Vec<Change>,
    roots: FxHashMap<Individual, NodeId>,
    reliances: FxHashMap<Individual, Vec<FactId>>,
    /// The tree nodes that were opened, oldest first.
    opened: Vec<NodeId>,
    opened_by_filler: FxHashMap<Concept, Vec<NodeId>>,
    clock: u64,
}

impl std::ops::Index<NodeId> for Forest {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl Forest {
    pub fn clear(&mut self, concepts: &Concepts) {
        self.restore(concepts, Checkpoint::default());
        self.record(NodeId(u32::MAX), Content::Other, Why::Given);
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (0..self.live as u32).map(NodeId)
    }

    #[inline]
    pub fn fact(&self, fact: FactId) -> &Fact {
        &self.facts[fact.0 as usize]
    }

    pub fn fact_count(&self) -> usize {
        self.facts.len()
    }

    pub fn reasons(&self, fact: FactId) -> &[FactId] {
        let (start, end) = self.fact(fact).reasons;
        &self.reasons[start as usize..end as usize]
    }

    /// The node and concept of a fact that is known to be about a concept.
    #[inline]
    pub fn concept_of(&self, fact: FactId) -> (NodeId, Concept) {
        match *self.fact(fact) {
            Fact { node, content: Content::Concept(concept), .. } => (node, concept),
            _ => unreachable!("not a concept fact"),
        }
    }

    /// The fact that decides `concept` at `node`, and whether it holds.
    #[inline]
    pub fn value(&self, node: NodeId, concept: Concept) -> Option<(FactId, bool)> {
        self[node].index.get(concept)
    }

    /// The fact, active or passive, that `concept` holds at `node`.
    #[inline]
    pub fn known(&self, node: NodeId, concept: Concept) -> Option<FactId> {
        self.value(node, concept).and_then(|(fact, holds)| holds.then_some(fact))
    }

    /// The fact that puts `concept` in the label of `node`.
    #[inline]
    pub fn labelled(&self, node: NodeId, concept: Concept) -> Option<FactId> {
        self.known(node, concept).filter(|&fact| self.fact(fact).active)
    }

    #[inline]
    pub fn has(&self, node: NodeId, concept: Concept) -> bool {
        concept == Concept::TOP || self.labelled(node, concept).is_some()
    }

    /// Whether `concept` is known not to hold at `node`.
    #[inline]
    pub fn refutes(&self, node: NodeId, concept: Concept) -> bool {
        concept == Concept::BOTTOM || self.known(node, !concept).is_some()
    }

    /// The root of each individual in the forest.
    pub fn roots(&self) -> &FxHashMap<Individual, NodeId> {
        &self.roots
    }

    /// Each root that has counted on the individual, with the concept and the fact.
    pub fn reliances_on(
        &self,
        individual: Individual,
    ) -> impl Iterator<Item = (NodeId, Concept, FactId)> {
        self.reliances.get(&individual).into_iter().flatten().filter_map(|&fact| {
            match *self.fact(fact) {
                Fact { node, content: Content::Relies(_, concept), .. } => {
                    Some((node, concept, fact))
                }
                _ => None,
            }
        })
    }

    /// Each root with what it counts on among the individuals that are still frozen.
    pub fn reliances(&self) -> impl Iterator<Item = (NodeId, Individual, Concept)> {
        self.facts.iter().filter(|_| !self.reliances.is_empty()).filter_map(|fact| {
            match fact.content {
                Content::Relies(on, concept) if !self.roots.contains_key(&on) => {
                    Some((fact.node, on, concept))
                }
                _ => None,
            }
        })
    }

    /// The individuals in the forest with their roots, oldest first.
    pub fn thawed(&self) -> impl Iterator<Item = (Individual, NodeId)> {
        self.nodes().filter_map(|node| Some((self[node].individual?, node)))
    }

    /// Goes up with every change, and never down.
    pub fn clock(&self) -> u64 {
        self.clock
    }

    pub fn is_given(&self, fact: FactId) -> bool {
        self.fact(fact).origin == Origin::Given
    }

    pub fn is_child(&self, node: NodeId, parent: NodeId) -> bool {
        self[node].parent() == Some(parent)
    }

    /// Whether a neighbour of `node` is in a tree that does not hang from there. Only a root has such
    /// neighbours, through a nominal. In the model, one may be left out or copied without end.
    pub fn is_foreign(&self, neighbour: NodeId, node: NodeId) -> bool {
        self[node].birth.is_none() && self[neighbour].parent().is_some_and(|parent| parent != node)
    }

    /// The edges from a tree node to roots other than its parent.
    pub fn pointers(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self.edges(node).filter(move |edge| self.is_foreign(node, edge.to))
    }

    /// How many elements a neighbour is, as seen from `node`.
    pub fn weight(&self, node: NodeId, neighbour: NodeId) -> u64 {
        if self.is_child(neighbour, node) { self[neighbour].weight } else { 1 }
    }

    /// How many elements a node of a complete forest is, for each one that its parent is.
    pub fn final_weight(&self, node: NodeId) -> u64 {
        self[node].solved_weight.unwrap_or(self[node].weight)
    }

    pub fn opened(&self) -> &[NodeId] {
        &self.opened
    }

    /// The opened nodes that were made for `filler`.
    pub fn opened_for(&self, filler: Concept) -> &[NodeId] {
        self.opened_by_filler.get(&filler).map_or(&[], |nodes| nodes)
    }

    /// The edges that lead to nodes still in the forest.
    #[inline]
    pub fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge> + Clone {
        self[node].edges.iter().copied().filter(|edge| self[edge.to].state != State::Pruned)
    }

    /// The edges from `node` to `to`, found at the end that has fewer.
    pub fn edges_between(&self, node: NodeId, to: NodeId) -> impl Iterator<Item = Edge> {
        let flipped = self[to].edges.len() < self[node].edges.len();
        let (near, far) = if flipped { (to, node) } else { (node, to) };
        self[near].edges.iter().filter(move |edge| edge.to == far).map(move |&edge| Edge {
            role: if flipped { edge.role.inverse() } else { edge.role },
            to,
            ..edge
        })
    }

    /// The marks that make two nodes `≠`.
    pub fn inequality(&self, first: NodeId, second: NodeId) -> Option<[FactId; 2]> {
        self[first].marks.iter().find_map(|own| {
            let differs = |other: &&Mark| other.group == own.group && other.colour != own.colour;
            self[second].marks.iter().find(differs).map(|other| [own.fact, other.fact])
        })
    }

    /// The node that `node` is now part of.
    pub fn survivor(&self, mut node: NodeId) -> NodeId {
        while let Some(into) = self[node].merged_into {
            node = into;
        }
        node
    }

    pub fn add_root(&mut self, individual: Option<Individual>) -> NodeId {
        self.add_node(None, individual, 1)
    }

    /// A root for the NI-rule, to be counted by `counter`.
    pub fn add_promoted_root(&mut self, counter: NodeId) -> NodeId {
        let root = self.add_root(None);
        self.node_mut(root).promotion = Some((self[counter].level() + 1, self.clock));
        root
    }

    /// The caller's next fact must be the child's filler.
    pub fn add_child(
        &mut self,
        parent: NodeId,
        filler: Concept,
        cause: Option<(Concept, u32)>,
        weight: u64,
    ) -> NodeId {
        let depth = self[parent].birth.map_or(1, |birth| birth.depth + 1);
        let filler = (filler, FactId(self.facts.len() as u32));
        self.add_node(Some(Birth { parent, filler, depth, cause, time: self.clock }), None, weight)
    }

    fn add_node(
        &mut self,
        birth: Option<Birth>,
        individual: Option<Individual>,
        weight: u64,
    ) -> NodeId {
        if self.live == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        let id = NodeId(self.live as u32);
        self.live += 1;
        let node = self.node_mut(id);
        (node.birth, node.individual, node.weight) = (birth, individual, weight);
        node.promotion = None;
        self.touch(id);
        self.roots.extend(individual.map(|individual| (individual, id)));
        id
    }

    /// Appends a fact, and files it where it is looked for. A concept starts passive.
    pub fn record(&mut self, node: NodeId, content: Content, why: Why) -> FactId {
        let fact = FactId(self.facts.len() as u32);
        let start = self.reasons.len() as u32;
        let (origin, certain) = match why {
            Why::Given => (Origin::Given, true),
            Why::Chosen => (Origin::Chosen, false),
            Why::Follows(reasons) => {
                self.reasons.extend_from_slice(reasons);
                (Origin::Follows, reasons.iter().all(|&reason| self.fact(reason).certain))
            }
        };
        let reasons = (start, self.reasons.len() as u32);
        self.facts.push(Fact { node, content, origin, certain, active: false, reasons });
        match content {
            Content::Concept(concept) => self.node_mut(node).index.insert(concept, fact),
            Content::Edge(role, to) => {
                self.node_mut(node).edges.push(Edge { role, to, fact });
                self.node_mut(to).edges.push(Edge { role: role.inverse(), to: node, fact });
                self.touch_lower(node, to);
            }
            Content::NoEdge(role, to) => {
                self.node_mut(node).non_edges.push(Edge { role, to, fact });
                self.node_mut(to).non_edges.push(Edge { role: role.inverse(), to: node, fact });
            }
            Content::MergedInto(into) => self.node_mut(node).merged_into = Some(into),
            Content::Relies(on, _) => self.reliances.entry(on).or_default().push(fact),
            Content::Prohibition | Content::Different(_) | Content::Other => {}
        }
        fact
    }

    #[inline]
    pub fn activate(&mut self, concepts: &Concepts, fact: FactId) {
        let (node, concept) = self.concept_of(fact);
        self.facts[fact.0 as usize].active = true;
        self.node_mut(node).label.push((concept, fact));
        if let Some(list) = self.restrictions_mut(concepts, node, concept) {
            list.push((concept, fact));
        }
        self.touch(node);
        self.changes.push(Change::Activated(fact));
    }

    /// Records that no neighbour of `node` has all of `features`.
    pub fn prohibit(&mut self, node: NodeId, features: Vec<Feature>, why: Why) {
        let fact = self.record(node, Content::Prohibition, why);
        self.node_mut(node).prohibitions.push((features, fact));
    }

    pub fn set_state(&mut self, node: NodeId, state: State) {
        let old = std::mem::replace(&mut self.node_mut(node).state, state);
        self.changes.push(Change::State(node, old));
        if let (State::Dormant, State::Open, Some(birth)) = (old, state, self[node].birth) {
            self.opened.push(node);
            self.opened_by_filler.entry(birth.filler.0).or_default().push(node);
        }
    }

    pub fn add_mark(&mut self, node: NodeId, mark: Mark) {
        self.node_mut(node).marks.push(mark);
        self.changes.push(Change::Marked(node));
    }

    pub fn start_arithmetic(&mut self, node: NodeId) {
        self.node_mut(node).arithmetic = true;
        self.changes.push(Change::Arithmetic(node));
    }

    pub fn set_solved_weight(&mut self, node: NodeId, weight: u64) {
        let old = self.node_mut(node).solved_weight.replace(weight);
        self.changes.push(Change::Solved(node, old));
    }

    pub fn set_surrounded(&mut self, node: NodeId) {
        self.node_mut(node).surrounded = true;
        self.changes.push(Change::Surrounded(node));
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let (facts, changes) = (self.facts.len() as u32, self.changes.len() as u32);
        Checkpoint { facts, changes, nodes: self.live as u32 }
    }

    pub fn restore(&mut self, concepts: &Concepts, checkpoint: Checkpoint) {
        while self.changes.len() > checkpoint.changes as usize {
            let Some(change) = self.changes.pop() else { break };
            self.undo(concepts, change);
        }
        while self.facts.len() > checkpoint.facts as usize {
            let Some(fact) = self.facts.pop() else { break };
            self.retract(fact);
        }
        for node in &self.nodes[checkpoint.nodes as usize..self.live] {
            node.individual.and_then(|individual| self.roots.remove(&individual));
        }
        self.live = checkpoint.nodes as usize;
    }

    fn undo(&mut self, concepts: &Concepts, change: Change) {
        match change {
            Change::Activated(fact) => {
                let (node, concept) = self.concept_of(fact);
                self.facts[fact.0 as usize].active = false;
                self.node_mut(node).label.pop();
                self.restrictions_mut(concepts, node, concept).and_then(Vec::pop);
                self.touch(node);
            }
            Change::State(node, old) => {
                let state = std::mem::replace(&mut self.node_mut(node).state, old);
                if let (State::Dormant, State::Open, Some(birth)) = (old, state, self[node].birth) {
                    self.opened.pop();
                    self.opened_by_filler.get_mut(&birth.filler.0).and_then(Vec::pop);
                }
                self.touch(node);
            }
            Change::Marked(node) => drop(self.node_mut(node).marks.pop()),
            Change::Arithmetic(node) => self.node_mut(node).arithmetic = false,
            Change::Solved(node, old) => self.node_mut(node).solved_weight = old,
            Change::Surrounded(node) => self.node_mut(node).surrounded = false,
        }
    }

    fn retract(&mut self, Fact { node, content, reasons, .. }: Fact) {
        self.reasons.truncate(reasons.0 as usize);
        match content {
            Content::Concept(concept) => self.node_mut(node).index.remove_newest(concept),
            Content::Edge(_, to) => {
                self.node_mut(node).edges.pop();
                self.node_mut(to).edges.pop();
                self.touch_lower(node, to);
            }
            Content::NoEdge(_, to) => {
                self.node_mut(node).non_edges.pop();
                self.node_mut(to).non_edges.pop();
            }
            Content::MergedInto(_) => self.node_mut(node).merged_into = None,
            Content::Relies(on, _) => {
                if self
                    .reliances
                    .get_mut(&on)
                    .is_some_and(|facts| facts.pop().is_some() && facts.is_empty())
                {
                    self.reliances.remove(&on);
                }
            }
            Content::Prohibition => drop(self.node_mut(node).prohibitions.pop()),
            Content::Different(_) | Content::Other => {}
        }
    }

    #[inline]
    fn node_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.0 as usize]
    }

    #[inline]
    fn restrictions_mut(
        &mut self,
        concepts: &Concepts,
        node: NodeId,
        concept: Concept,
    ) -> Option<&mut Vec<(Concept, FactId)>> {
        match concepts.shape(concept) {
            Shape::Only(..) => Some(&mut self.node_mut(node).universals),
            Shape::AtLeast(_) => Some(&mut self.node_mut(node).at_least),
            Shape::AtMost(_) => Some(&mut self.node_mut(node).at_most),
            Shape::Values(_) => Some(&mut self.node_mut(node).values),
            _ => None,
        }
    }

    #[inline]
    fn touch(&mut self, node: NodeId) {
        self.clock += 1;
        self.node_mut(node).changed = self.clock;
    }

    /// A child is always younger than its parent, and only the edges between those two matter here.
    fn touch_lower(&mut self, first: NodeId, second: NodeId) {
        self.touch(first.max(second));
    }
}
