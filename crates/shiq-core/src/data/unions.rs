//! Union-find over individuals, with the members of each set on a ring.

use crate::Individual;

/// Every member points straight at its representative. The smaller set is the one that is
/// relabelled, so each individual moves at most `log n` times.
pub(super) struct Unions {
    representatives: Vec<Individual>,
    /// The next member on the ring, and the size of the set. Empty until the first union.
    rings: Vec<(Individual, u32)>,
}

impl Unions {
    pub fn new(individuals: u32) -> Self {
        Unions { representatives: (0..individuals).map(Individual).collect(), rings: Vec::new() }
    }

    pub fn representatives(&self) -> &[Individual] {
        &self.representatives
    }

    #[inline]
    pub fn find(&self, individual: Individual) -> Individual {
        if self.rings.is_empty() { individual } else { self.representatives[individual.index()] }
    }

    pub fn members(&self, first: Individual) -> impl Iterator<Item = Individual> {
        let next = move |member: &Individual| {
            Some(self.rings.get(member.index())?.0).filter(|&m| m != first)
        };
        std::iter::successors(Some(first), next)
    }

    /// Joins two sets. Returns the members that have a new representative, the old one first.
    pub fn unite(&mut self, first: Individual, second: Individual) -> Vec<Individual> {
        let (mut kept, mut gone) = (self.find(first), self.find(second));
        if kept == gone {
            return Vec::new();
        }
        if self.rings.is_empty() {
            self.rings = self.representatives.iter().map(|&own| (own, 1)).collect();
        }
        if self.rings[kept.index()].1 < self.rings[gone.index()].1 {
            (kept, gone) = (gone, kept);
        }
        let moved: Vec<_> = self.members(gone).collect();
        moved.iter().for_each(|member| self.representatives[member.index()] = kept);
        let (after_kept, after_gone) = (self.rings[kept.index()].0, self.rings[gone.index()].0);
        self.rings[kept.index()] = (after_gone, self.rings[kept.index()].1 + moved.len() as u32);
        self.rings[gone.index()].0 = after_kept;
        moved
    }
}
