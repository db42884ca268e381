//! Individuals that wait for their turn, each at most once.
//!
//! They are taken in waves. A hub that changes many times in one wave is visited once in the next,
//! and sorting each wave makes it sweep the arrays rather than jump about in them.

use crate::Individual;

pub(super) struct Worklist {
    /// The first wave, which is everyone.
    unseen: std::ops::Range<u32>,
    wave: std::vec::IntoIter<Individual>,
    next_wave: Vec<Individual>,
    waiting: Vec<bool>,
}

impl Worklist {
    pub fn of_all(individuals: u32) -> Self {
        Worklist {
            unseen: 0..individuals,
            wave: Default::default(),
            next_wave: Vec::new(),
            waiting: vec![true; individuals as usize],
        }
    }

    pub fn empty(individuals: u32) -> Self {
        Worklist { waiting: vec![false; individuals as usize], ..Worklist::of_all(0) }
    }

    pub fn push(&mut self, individual: Individual) {
        if !std::mem::replace(&mut self.waiting[individual.index()], true) {
            self.next_wave.push(individual);
        }
    }

    pub fn pop(&mut self) -> Option<Individual> {
        if self.unseen.is_empty() && self.wave.len() == 0 {
            self.next_wave.sort_unstable();
            self.wave = std::mem::take(&mut self.next_wave).into_iter();
        }
        let next = self.unseen.next().map(Individual).or_else(|| self.wave.next());
        next.inspect(|individual| self.waiting[individual.index()] = false)
    }
}
