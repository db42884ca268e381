//! The model that a complete forest stands for, unfolded as far as it is looked at.
//!
//! An element is a path from a root, on which each blocked node is replaced by its blocker. The model
//! may be infinite, and the successors of patterns and of frozen individuals are not at hand. So a
//! concept is true, false or unknown, and only what is false is a fault.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::concept::{Restriction, Shape};
use crate::monitor::Pulse;
use crate::tableau::blocking::{Blocker, Blocking};
use crate::tableau::node::{NodeId, State};
use crate::tableau::patterns::PatternId;
use crate::tableau::view::View;
use crate::{Concept, Individual, Monitor, Role};

/// How many levels of copies are checked, from each blocked node down.
const COPIES_CHECKED: u32 = 2;
/// How many elements a path along a transitive role is followed to.
const PATHS_FOLLOWED: usize = 16;
/// How many elements are unfolded beyond those that are checked.
const SPARE_ELEMENTS: usize = 48;
/// How deep concepts are evaluated.
const DEEPEST: u32 = 40;

/// Where an element has its label and its successors from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    Node(NodeId),
    Pattern(PatternId),
    Frozen(Individual),
}

#[derive(Clone, Copy)]
struct Edge {
    role: Role,
    to: usize,
    /// How many alike elements are at the far end.
    count: u64,
}

struct Element {
    source: Source,
    /// How many elements of its path, from the first blocked one on, are copies.
    copies: u32,
    /// The edges to its parent, and all the others too once it is unfolded.
    edges: Rc<[Edge]>,
    is_unfolded: bool,
}

pub(super) struct Unravelling<'a> {
    view: View<'a>,
    blocking: &'a Blocking,
    elements: Vec<Element>,
    roots: FxHashMap<Source, usize>,
    truths: FxHashMap<(usize, Concept), Option<bool>>,
    depth: u32,
    /// With this many elements, no more is unfolded.
    most_elements: usize,
}

impl<'a> Unravelling<'a> {
    pub fn new(view: View<'a>, blocking: &'a Blocking) -> Self {
        let (elements, roots, truths) = Default::default();
        Unravelling { view, blocking, elements, roots, truths, depth: 0, most_elements: usize::MAX }
    }

    /// An element for each node that is in the model, and for the first copies below blocked ones.
    pub fn near_the_forest(&mut self) -> Vec<usize> {
        let forest = self.view.forest;
        let is_root = |&n: &NodeId| forest[n].birth.is_none() && forest[n].state != State::Pruned;
        forest.nodes().filter(is_root).for_each(|root| _ = self.root(Source::Node(root)));
        let (mut near, mut next) = (Vec::new(), 0);
        while let Some(&Element { source, copies, .. }) = self.elements.get(next) {
            if !matches!(source, Source::Frozen(_)) {
                near.push(next);
            }
            if copies < COPIES_CHECKED {
                self.edges(next);
            }
            next += 1;
        }
        self.most_elements = self.elements.len() + SPARE_ELEMENTS;
        near
    }

    pub fn individual(&mut self, representative: Individual) -> usize {
        let forest = self.view.forest;
        let root = forest.roots().get(&representative).map(|&root| forest.survivor(root));
        self.root(root.map_or(Source::Frozen(representative), Source::Node))
    }

    pub fn has_edge(&mut self, from: usize, role: Role, to: usize) -> bool {
        self.step(from, role).0.iter().any(|&(end, _)| end == to)
    }

    pub fn label(&self, element: usize) -> Vec<Concept> {
        match self.elements[element].source {
            Source::Node(node) => self.view.forest[node].label.iter().map(|fact| fact.0).collect(),
            Source::Pattern(id) => self.blocking.patterns.told(id).collect(),
            Source::Frozen(a) => self
                .view
                .data
                .map_or(Vec::new(), |data| self.view.contexts.label(data.label(a)).collect()),
        }
    }

    /// None if it is unknown.
    pub fn holds(&mut self, element: usize, concept: Concept) -> Option<bool> {
        if concept.is_complement() {
            return self.holds(element, !concept).map(|holds| !holds);
        } else if let Some(&known) = self.truths.get(&(element, concept)) {
            return known;
        } else if let Source::Pattern(id) = self.elements[element].source
            && self.blocking.patterns.is_untold(id, concept)
        {
            return None;
        }
        let is_told = |&it: &bool| self.has(element, if it { concept } else { !concept });
        let told = [true, false].into_iter().find(is_told);
        // A frozen individual may not have made its choices yet.
        let is_frozen = matches!(self.elements[element].source, Source::Frozen(_));
        self.depth += 1;
        let is_unplaced = self.is_unplaced(element);
        let is_evaluated = self.depth < DEEPEST && !(is_frozen && told.is_some() || is_unplaced);
        let evaluated = if is_evaluated { self.evaluate(element, concept) } else { None };
        self.depth -= 1;
        // Where the model is not at hand, the label is taken at its word. But a disjunction that is yet to be
        // decided has sent nothing to the neighbours, even if it witnesses one of their `≥`.
        let is_undecided = match self.view.schema.concepts.shape(concept) {
            Shape::And(_) => is_unplaced,
            Shape::AtLeast(_) if told == Some(true) => {
                self.elements[element].edges.iter().any(|edge| self.is_unplaced(edge.to))
            }
            _ => false,
        };
        let truth = evaluated.or(told.filter(|_| !is_undecided));
        self.truths.insert((element, concept), truth);
        truth
    }

    fn is_unplaced(&self, element: usize) -> bool {
        let Source::Frozen(individual) = self.elements[element].source else { return false };
        self.view.data.is_some_and(|data| data.is_unplaced(individual))
    }

    fn evaluate(&mut self, element: usize, concept: Concept) -> Option<bool> {
        let schema = self.view.schema;
        match schema.concepts.shape(concept) {
            Shape::Top => Some(true),
            // A context has the name that a token derives, and not the token.
            Shape::Name => {
                match schema.rules.definition(concept).or(schema.rules.recognitions.name(concept)) {
                    Some(body) => self.holds(element, body),
                    None => Some(self.has(element, concept)),
                }
            }
            Shape::Nominal(a) => {
                let a = self.view.data.map(|data| data.representative(a))?;
                let is_it = self.individual(a) == element;
                // Frozen individuals may be merged with each other.
                (is_it || !matches!(self.elements[element].source, Source::Frozen(_)))
                    .then_some(is_it)
            }
            Shape::SelfLoop(role) => {
                let (ends, is_whole) = self.reach(element, role);
                let has_loop = ends.iter().any(|end| end.0 == element);
                (has_loop || is_whole).then_some(has_loop)
            }
            Shape::Values(_) => self.has_values(element, concept),
            Shape::And(parts) => {
                let truths: Vec<_> = parts.iter().map(|&part| self.holds(element, part)).collect();
                if truths.contains(&Some(false)) {
                    return Some(false);
                }
                (!truths.contains(&None)).then_some(true)
            }
            Shape::AtLeast(Restriction { number, role, filler }) => {
                let (ends, is_whole) = self.reach(element, role);
                let (mut surely, mut possibly) = (0, 0);
                for (end, count) in ends {
                    let truth = self.holds(end, filler);
                    surely += if truth == Some(true) { count } else { 0 };
                    possibly += if truth == Some(false) { 0 } else { count };
                }
                (surely >= number || is_whole && possibly < number).then_some(surely >= number)
            }
            Shape::Bottom | Shape::NotAtom | Shape::Or(_) | Shape::AtMost(_) | Shape::Only(..) => {
                unreachable!("these are complements")
            }
        }
    }

    /// Whether the label's restrictions on values decide this one.
    fn has_values(&self, element: usize, concept: Concept) -> Option<bool> {
        let (schema, mut label) = (self.view.schema, self.label(element));
        label.retain(|&own| matches!(schema.concepts.shape(own), Shape::Values(_)));
        let is_possible = |more: Concept| {
            let all = label.iter().copied().chain([more]);
            let conflict = schema.rules.extensions.attributes.conflict(
                schema.concepts,
                all,
                &mut Pulse::new(&Monitor::new()),
            );
            !conflict.is_ok_and(|culprits| culprits.is_some())
        };
        let (may_hold, may_fail) = (is_possible(concept), is_possible(!concept));
        assert!(may_hold || may_fail, "no values meet the restrictions of a label");
        (may_hold != may_fail).then_some(may_hold)
    }

    pub fn has_common_edge(&mut self, from: usize, first: Role, second: Role) -> bool {
        self.step(from, first).0.into_iter().any(|(to, _)| self.has_edge(from, second, to))
    }

    fn has(&self, element: usize, concept: Concept) -> bool {
        match self.elements[element].source {
            Source::Node(node) => self.view.forest.has(node, concept),
            Source::Pattern(id) => self.blocking.patterns.label(id).binary_search(&concept).is_ok(),
            Source::Frozen(a) => self.view.data.is_some_and(|data| {
                self.view.contexts.has(data.label(a), concept)
                    || data.chosen_names(a).contains(&concept)
            }),
        }
    }

    /// The elements that `role` leads to, each with its count, and whether those are all.
    fn reach(&mut self, from: usize, role: Role) -> (Vec<(usize, u64)>, bool) {
        if self.view.schema.rules.roles.is_chained(role)
            || self.view.schema.rules.has_automaton(role)
        {
            return self.follow_chains(from, role);
        }
        let (mut ends, mut is_whole) = self.step(from, role);
        for &transitive in self.view.schema.rules.roles.transitive_below(role) {
            let (mut reached, mut seen, mut next) = (vec![from], FxHashSet::default(), 0);
            while let Some(&at) = reached.get(next).filter(|_| next < PATHS_FOLLOWED) {
                let (more, are_all) = self.step(at, transitive);
                reached.extend(more.iter().map(|end| end.0).filter(|&end| seen.insert(end)));
                is_whole &= are_all;
                next += 1;
            }
            is_whole &= next == reached.len();
            ends.extend(reached[1..].iter().map(|&end| (end, 1)));
        }
        (ends, is_whole)
    }

    fn follow_chains(&mut self, from: usize, role: Role) -> (Vec<(usize, u64)>, bool) {
        // A role that no `∀` is over has no automaton, and only its own edges are seen.
        let (mut ends, mut is_whole) = (Vec::new(), self.view.schema.rules.has_automaton(role));
        let (mut reached, mut next) = (vec![(from, role)], 0);
        while let Some(&(at, state)) = reached.get(next).filter(|_| next < PATHS_FOLLOWED) {
            next += 1;
            for (step, onward) in self.view.schema.rules.moves(state) {
                let (more, are_all) = self.step(at, step);
                is_whole &= are_all;
                ends.extend(more.iter().filter(|_| onward.is_none()));
                for visit in more.iter().filter_map(|end| Some((end.0, onward?))) {
                    if !reached.contains(&visit) {
                        reached.push(visit);
                    }
                }
            }
        }
        (ends, is_whole && next == reached.len())
    }

    /// Like [`Self::reach`], for single edges.
    fn step(&mut self, from: usize, role: Role) -> (Vec<(usize, u64)>, bool) {
        let (roles, edges) = (&self.view.schema.rules.roles, self.edges(from));
        let edges = edges.iter().filter(|edge| roles.implies(edge.role, role));
        let mut ends: Vec<_> = edges.map(|edge| (edge.to, edge.count)).collect();
        ends.sort_unstable();
        ends.dedup();
        let Element { source, is_unfolded, .. } = self.elements[from];
        (
            ends,
            is_unfolded
                && !matches!(source, Source::Node(node) if self.has_unseen_neighbours(node, role)),
        )
    }

    /// Whether the node is a root that copies of foreign nodes, or places outside the forest, point at.
    fn has_unseen_neighbours(&self, node: NodeId, role: Role) -> bool {
        let View { forest, data, schema, .. } = self.view;
        let outside =
            data.zip(forest[node].individual).map_or(&[][..], |(data, a)| data.pointers_at(a));
        outside.iter().any(|pointer| schema.rules.roles.implies(pointer.0, role))
            || self.view.neighbours(node, role).iter().any(|edge| forest.is_foreign(edge.to, node))
    }

    fn root(&mut self, source: Source) -> usize {
        *self.roots.entry(source).or_insert_with(|| {
            self.elements.push(Element { source, copies: 0, edges: [].into(), is_unfolded: false });
            self.elements.len() - 1
        })
    }

    fn edges(&mut self, element: usize) -> Rc<[Edge]> {
        if let Source::Node(node) = self.elements[element].source
            && self.elements.len() < self.most_elements
            && !std::mem::replace(&mut self.elements[element].is_unfolded, true)
        {
            self.elements[element].edges = self.unfold(element, node).into();
        }
        self.elements[element].edges.clone()
    }

    fn unfold(&mut self, element: usize, node: NodeId) -> Vec<Edge> {
        let forest = self.view.forest;
        let mut edges = self.elements[element].edges.to_vec();
        let mut children = FxHashMap::default();
        for edge in forest.edges(node).filter(|edge| Some(edge.to) != forest[node].parent()) {
            let (to, count) = match forest.is_child(edge.to, node) {
                true if forest.final_weight(edge.to) == 0 => continue,
                true => {
                    let child = children.entry(edge.to);
                    (
                        *child.or_insert_with(|| self.child(element, node, edge.to)),
                        forest.final_weight(edge.to),
                    )
                }
                false if edge.to == node => (element, 1),
                false if forest.is_foreign(edge.to, node) => continue,
                false => (self.root(Source::Node(edge.to)), 1),
            };
            edges.push(Edge { role: edge.role, to, count });
        }
        if let Some((data, a)) = self.view.data.zip(forest[node].individual) {
            for &(role, b) in data.edges(a).iter().filter(|e| !forest.roots().contains_key(&e.1)) {
                edges.push(Edge { role, to: self.root(Source::Frozen(b)), count: 1 });
            }
        }
        edges
    }

    fn child(&mut self, parent: usize, parent_node: NodeId, node: NodeId) -> usize {
        let forest = self.view.forest;
        let source = match self.blocking.blocker(self.view, node) {
            Some(Blocker::Node(blocker)) => Source::Node(blocker),
            Some(Blocker::Pattern(id)) => Source::Pattern(id),
            None => Source::Node(node),
        };
        if let Source::Node(unblocked) = source {
            assert_eq!(forest[unblocked].state, State::Open, "a node is neither open nor blocked");
        }
        let above = self.elements[parent].copies;
        let copies = above + u32::from(above > 0 || source != Source::Node(node));
        let upward = forest.edges_between(node, parent_node);
        let edges = upward.map(|edge| Edge { role: edge.role, to: parent, count: 1 }).collect();
        self.elements.push(Element { source, copies, edges, is_unfolded: false });
        self.elements.len() - 1
    }
}
