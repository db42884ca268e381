//! Existential variables with the roles between them. A tree of them rolls up into one concept.

use rustc_hash::FxHashSet;
use shiq_core::{Concept, Concepts, Role};

/// Nodes are numbered from zero.
#[derive(Clone, Default)]
pub struct Shape {
    labels: Vec<Vec<Concept>>,
    /// Each edge is here at both its ends.
    edges: Vec<Vec<(Role, usize)>>,
    stated: FxHashSet<(usize, Role, usize)>,
}

/// A node of a tree, with its parent's position and the role from there.
type Visit = (usize, Option<(usize, Role)>);

impl Shape {
    pub fn add_node(&mut self) -> usize {
        self.labels.push(Vec::new());
        self.edges.push(Vec::new());
        self.labels.len() - 1
    }

    pub fn label(&mut self, node: usize, concept: Concept) {
        self.labels[node].push(concept);
    }

    /// An edge that is there already, either way round, counts once.
    pub fn link(&mut self, from: usize, role: Role, to: usize) {
        for (from, role, to) in [(from, role, to), (to, role.inverse(), from)] {
            if self.stated.insert((from, role, to)) {
                self.edges[from].push((role, to));
            }
        }
    }

    /// One node of each component, which is a preferred one if there is any.
    pub fn roots(&self, is_preferred: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut roots: Vec<usize> = (0..self.labels.len()).collect();
        roots.sort_by_key(|&node| !is_preferred(node));
        let mut is_reached = vec![false; roots.len()];
        roots.retain(|&node| {
            let is_root = !is_reached[node];
            if is_root {
                self.component(node).into_iter().for_each(|node| is_reached[node] = true);
            }
            is_root
        });
        roots
    }

    /// The nodes that are joined to `root`, itself included.
    pub fn component(&self, root: usize) -> Vec<usize> {
        self.span(root).0.into_iter().map(|visit| visit.0).collect()
    }

    /// The concept of the elements that `root` can be. If its component has a cycle, this is an
    /// error that has a node on the cycle, and the weaker concept of a spanning tree.
    pub fn roll_up(
        &self,
        root: usize,
        concepts: &mut Concepts,
    ) -> Result<Concept, (usize, Concept)> {
        let (visits, cycle) = self.span(root);
        let mut conjuncts: Vec<_> =
            visits.iter().map(|visit| self.labels[visit.0].clone()).collect();
        let mut concept = Concept::TOP;
        for (position, &(_, parent)) in visits.iter().enumerate().rev() {
            concept = concepts.and(std::mem::take(&mut conjuncts[position]));
            if let Some((parent, role)) = parent {
                conjuncts[parent].push(concepts.some(role, concept));
            }
        }
        cycle.map_or(Ok(concept), |node| Err((node, concept)))
    }

    /// A spanning tree in breadth-first order, and an end of an edge that it lacks.
    fn span(&self, root: usize) -> (Vec<Visit>, Option<usize>) {
        let (mut visits, mut seen) = (vec![(root, None)], FxHashSet::from_iter([root]));
        let (mut next, mut cycle) = (0, None);
        while let Some(&(node, parent)) = visits.get(next) {
            let back = parent.map(|(at, role): (usize, Role)| (role.inverse(), visits[at].0));
            for &(role, to) in self.edges[node].iter().filter(|&&edge| Some(edge) != back) {
                if seen.insert(to) {
                    visits.push((to, Some((next, role))));
                } else {
                    cycle = Some(node);
                }
            }
            next += 1;
        }
        (visits, cycle)
    }
}
