//! The rules for nominals, which let any node have an edge to a root.
//!
//! The model has many copies of a node that is not a root, or none if it is blocked, and each copy
//! has the node's edges to roots. So a root can neither count nor rely on such a neighbour, unless
//! it is its own child. Call it a stranger.

use smallvec::smallvec;

use super::closure::{Id, Nnf};
use super::forest::{Clash, Fact, Forest};

impl Forest<'_> {
    /// Whether `y`, a neighbour of `x`, is a stranger to it. The others are the paper's "safe".
    pub fn is_stranger(&self, x: usize, y: usize) -> bool {
        self.is_root(x) && self.nodes[y].parent.is_some_and(|parent| parent != x)
    }

    /// o: if `{a} ∈ L(x)`, merge `x` with the node of `a`.
    pub fn nominal(&mut self, x: usize, a: usize, concept: Id, at: usize) -> Result<(), Clash> {
        let root = self.representative(a);
        if root == x {
            return Ok(());
        }
        self.add(Fact::Same(x, root), smallvec![at, self.position(root, concept)])
    }

    /// NI: if `≤ n S.C ∈ L(x)` and a stranger `y` is an `S`-neighbour in `C`, make `y` a root.
    ///
    /// That claims nothing, so it is always sound. To make at most `n` roots for the restriction, it
    /// waits until `y` differs from each root that is counted already, and till then returns the
    /// guess that it does not.
    pub fn name_strangers(&self) -> Option<Fact> {
        let roots = (0..self.nodes.len()).filter(|&x| self.is_root(x) && !self.nodes[x].gone);
        for x in roots {
            for &(concept, _) in &self.nodes[x].concepts {
                let Nnf::AtMost(_, role, filler) = self.closure.concepts[concept] else { continue };
                let counted =
                    || self.neighbours(x, role).map(|(y, _)| y).filter(|&y| self.has(y, filler));
                if let Some(y) = counted().find(|&y| self.is_stranger(x, y)) {
                    let twin = counted().find(|&z| self.is_root(z) && self.apart(y, z).is_none());
                    let parent = self.nodes[y].parent.expect("a stranger is not a root");
                    return Some(twin.map_or(Fact::Cut(y, parent), |z| Fact::Same(y, z)));
                }
            }
        }
        None
    }
}
