//! The completion forest, as a log of facts, each with the earlier facts that it follows from.
//!
//! A node comes after its parent. An edge is a loop, or joins a node to its parent or to a root. It
//! is stored at both its ends, once for every role that it implies.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::closure::{Closure, Id, Label};
use crate::syntax::Rel;

#[derive(Clone, Copy, Debug)]
pub enum Fact {
    Node,
    Label(usize, Id),
    Edge(usize, Rel, usize),
    Apart(usize, usize),
    Same(usize, usize),
    /// The node was merged or pruned.
    Gone(usize),
    /// The node became a root, and had this parent.
    Cut(usize, usize),
}

/// Positions in the log.
pub type Premises = SmallVec<[usize; 4]>;

/// Facts that cannot all hold.
pub struct Clash(pub Premises);

/// Each entry of the three lists ends with the position of its fact in the log.
#[derive(Default)]
pub struct Node {
    pub parent: Option<usize>,
    pub gone: bool,
    merged_into: usize,
    pub label: Label,
    pub concepts: Vec<(Id, usize)>,
    pub edges: Vec<(Rel, usize, usize)>,
    apart: Vec<(usize, usize)>,
}

pub struct Forest<'a> {
    pub closure: &'a Closure,
    axioms: &'a [Id],
    pub nodes: Vec<Node>,
    pub log: Vec<(Fact, Premises)>,
}

impl<'a> Forest<'a> {
    pub fn new(closure: &'a Closure, axioms: &'a [Id]) -> Self {
        Forest { closure, axioms, nodes: Vec::new(), log: Vec::with_capacity(256) }
    }

    pub fn add_node(&mut self, parent: Option<usize>) -> Result<usize, Clash> {
        let x = self.nodes.len();
        self.nodes.push(Node { parent, concepts: Vec::with_capacity(32), ..Node::default() });
        self.log.push((Fact::Node, Premises::new()));
        for &axiom in self.axioms {
            self.add(Fact::Label(x, axiom), Premises::new())?;
        }
        Ok(x)
    }

    /// Logs the fact unless it is known, and then looks for a clash.
    pub fn add(&mut self, fact: Fact, premises: Premises) -> Result<(), Clash> {
        let at = self.log.len();
        match fact {
            Fact::Label(x, concept) if !self.has(x, concept) => {
                self.log.push((fact, premises));
                self.nodes[x].label.toggle(concept);
                self.nodes[x].concepts.push((concept, at));
                if self.has(x, concept ^ 1) {
                    return Err(Clash(smallvec![at, self.position(x, concept ^ 1)]));
                }
            }
            Fact::Edge(x, role, y) => {
                for role in self.closure.roles.above(role) {
                    for (x, role, y) in [(x, role, y), (y, role.inverse(), x)] {
                        if self.edge(x, role, y).is_none() {
                            self.nodes[x].edges.push((role, y, self.log.len()));
                            self.log.push((Fact::Edge(x, role, y), premises.clone()));
                        }
                    }
                }
            }
            Fact::Apart(x, y) if self.apart(x, y).is_none() => {
                self.log.push((fact, premises));
                self.nodes[x].apart.push((y, at));
                self.nodes[y].apart.push((x, at));
                if x == y {
                    return Err(Clash(smallvec![at]));
                }
            }
            Fact::Same(x, y) => {
                self.log.push((fact, premises));
                let (x, y) = (self.representative(x), self.representative(y));
                let rank = |x: usize| (!self.is_root(x), x);
                if x != y {
                    let (kept, merged) = if rank(x) < rank(y) { (x, y) } else { (y, x) };
                    self.merge(merged, kept, at)?;
                }
            }
            Fact::Cut(x, _) => {
                self.log.push((fact, premises));
                self.nodes[x].parent = None;
            }
            _ => {}
        }
        Ok(())
    }

    /// What the ≤-rule and the ≤ᵣ-rule do: `z` takes over all that is known of `y`.
    fn merge(&mut self, y: usize, z: usize, same: usize) -> Result<(), Clash> {
        for x in y..self.nodes.len() {
            let orphan = self.nodes[x].parent.is_some_and(|parent| self.nodes[parent].gone);
            if !self.nodes[x].gone && (x == y || orphan) {
                self.nodes[x].gone = true;
                self.log.push((Fact::Gone(x), Premises::new()));
            }
        }
        self.nodes[y].merged_into = z;
        for (concept, at) in self.nodes[y].concepts.clone() {
            self.add(Fact::Label(z, concept), smallvec![at, same])?;
        }
        for (role, w, at) in self.nodes[y].edges.clone() {
            let w = if w == y { z } else { w };
            if !self.nodes[w].gone {
                self.add(Fact::Edge(z, role, w), smallvec![at, same])?;
            }
        }
        for (w, at) in self.nodes[y].apart.clone() {
            if !self.nodes[w].gone {
                self.add(Fact::Apart(z, w), smallvec![at, same])?;
            }
        }
        Ok(())
    }

    /// Takes back every fact from this position on.
    pub fn undo(&mut self, position: usize) {
        for (fact, _) in self.log.drain(position..).rev() {
            match fact {
                Fact::Node => drop(self.nodes.pop()),
                Fact::Label(x, concept) => {
                    self.nodes[x].label.toggle(concept);
                    self.nodes[x].concepts.pop();
                }
                Fact::Edge(x, ..) => drop(self.nodes[x].edges.pop()),
                Fact::Apart(x, y) => {
                    self.nodes[x].apart.pop();
                    self.nodes[y].apart.pop();
                }
                Fact::Same(..) => {}
                Fact::Gone(x) => self.nodes[x].gone = false,
                Fact::Cut(x, parent) => self.nodes[x].parent = Some(parent),
            }
        }
    }

    /// The node that a root has been merged into, or itself.
    pub fn representative(&self, mut x: usize) -> usize {
        while self.nodes[x].gone {
            x = self.nodes[x].merged_into;
        }
        x
    }

    pub fn is_root(&self, x: usize) -> bool {
        self.nodes[x].parent.is_none()
    }

    pub fn has(&self, x: usize, concept: Id) -> bool {
        self.nodes[x].label.contains(concept)
    }

    /// Where the log says that `x` has the concept.
    pub fn position(&self, x: usize, concept: Id) -> usize {
        self.nodes[x].concepts.iter().find(|entry| entry.0 == concept).expect("in the label").1
    }

    /// Where the log says that `x ≠ y`, if it does.
    pub fn apart(&self, x: usize, y: usize) -> Option<usize> {
        self.nodes[x].apart.iter().find(|entry| entry.0 == y).map(|entry| entry.1)
    }

    /// Each `role`-neighbour of `x`, with the position of its edge.
    pub fn neighbours(&self, x: usize, role: Rel) -> impl Iterator<Item = (usize, usize)> {
        let edges = self.nodes[x].edges.iter();
        edges.filter(move |&&(r, y, _)| r == role && !self.nodes[y].gone).map(|&(_, y, at)| (y, at))
    }

    /// Where the log says that `y` is a `role`-neighbour of `x`, if it does.
    pub fn edge(&self, x: usize, role: Rel, y: usize) -> Option<usize> {
        self.neighbours(x, role).find(|&(z, _)| z == y).map(|(_, at)| at)
    }

    /// The nodes that are neither gone nor blocked, oldest first.
    ///
    /// Pairwise blocking: a node that is not a root is blocked if its parent is, or if an older
    /// such node that is not blocked has the same label, parent's label and edge from its parent,
    /// and has edges to the same other roots. So a copy's parent is never one of those roots.
    pub fn unblocked(&self) -> impl Iterator<Item = usize> {
        let mut open = vec![false; self.nodes.len()];
        let mut pairs = FxHashSet::default();
        (0..self.nodes.len()).filter(move |&x| {
            let node = &self.nodes[x];
            open[x] = !node.gone
                && node.parent.is_none_or(|parent| {
                    let edges = node.edges.iter().filter(|edge| edge.1 == parent);
                    let roles = edges.fold(0u64, |roles, edge| roles | 1 << edge.0.0);
                    let ends = node.edges.iter().map(|edge| edge.1);
                    let is_other_root =
                        |&y: &usize| y != parent && self.is_root(y) && !self.nodes[y].gone;
                    let roots: BTreeSet<usize> = ends.filter(is_other_root).collect();
                    let labels = (&node.label, &self.nodes[parent].label);
                    open[parent] && pairs.insert((labels, roles, roots))
                });
            open[x]
        })
    }
}
