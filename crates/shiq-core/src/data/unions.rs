//! Union-find over individuals, with the members of each set on a ring.

use crate::Individual;

/// Every member points straight at its representative. The smaller set is the one that is
/// relabelled, so each individual moves at most `log n` times.
pub(super) struct Unions {
    individuals: u32,
    /// Empty until the first union, like `rings`.
    representatives: Vec<Individual>,
    /// The next member on the ring, and the size of the set.
    rings: Vec<(Individual, u32)>,
}

impl Unions {
    pub fn new(individuals: u32) -> Self {
        Unions { individuals, representatives: Vec::new(), rings: Vec::new() }
    }

    pub fn individuals(&self) -> u32 {
        self.individuals
    }

    /// By individual, or empty if each stands for itself.
    pub fn representatives(&self) -> &[Individual] {
        &self.representatives
    }

    #[inline]
    pub fn find(&self, individual: Individual) -> Individual {
        self.representatives.get(individual.index()).copied().unwrap_or(individual)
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
            self.representatives = (0..self.individuals).map(Individual).collect();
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
