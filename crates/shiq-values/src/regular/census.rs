//! Counts the words of each class of a product, by length.
//!
//! The automaton is deterministic, so words are paths. The counts saturate, so the counts for one
//! length soon repeat those for an earlier one, and long lengths are reached by skipping periods.
//! Only counts that grow slowly, like those of `a*b*`, must be followed step by step.

use super::{Budget, Product, TooLarge};
use crate::Size;

/// How many words of one length end in each state, in order of state, leaving out zeros.
type Layer = Vec<(u32, u128)>;

impl Product {
    /// For each of the ascending `lengths`, of which the first is 0: the number of words in each
    /// class that are at least that long, and shorter than the next.
    pub fn census(&self, lengths: &[u64]) -> Result<Vec<Vec<Size>>, TooLarge> {
        let (mut layer, mut budget) = (vec![(0, 1)], Budget::new());
        budget.spend(lengths.len().saturating_mul(self.classes()))?;
        let mut census = Vec::new();
        for ends in lengths.windows(2) {
            census.push(self.advance(&mut layer, ends[1] - ends[0], &mut budget)?);
        }
        census.push(self.all_from(&layer));
        Ok(census)
    }

    /// Moves on by some lengths, and counts the words passed. Periods are found as by Brent.
    fn advance(
        &self,
        layer: &mut Layer,
        mut left: u64,
        budget: &mut Budget,
    ) -> Result<Vec<Size>, TooLarge> {
        let mut totals = vec![Size::ZERO; self.classes()];
        let mut window = 1;
        while left > 0 {
            let (mark, mut sums) = (layer.clone(), vec![Size::ZERO; self.classes()]);
            let mut times = 1;
            for period in 1..=left.min(window) {
                for &(state, words) in layer.iter() {
                    let sum = &mut sums[self.class_of[state as usize] as usize];
                    *sum = *sum + Size::Finite(words);
                }
                *layer = self.step(layer, budget)?;
                left -= 1;
                if *layer == mark {
                    (times, left) = (1 + left / period, left % period);
                    break;
                }
            }
            budget.spend(sums.len())?;
            for (total, sum) in totals.iter_mut().zip(sums) {
                *total = *total + sum * Size::Finite(times.into());
            }
            window = window.saturating_mul(2);
        }
        Ok(totals)
    }

    fn step(&self, layer: &Layer, budget: &mut Budget) -> Result<Layer, TooLarge> {
        let mut next = Layer::new();
        for &(state, words) in layer {
            let edges = self.edges[state as usize].iter();
            next.extend(
                edges.map(|&(target, weight)| (target, words.saturating_mul(weight.into()))),
            );
        }
        budget.spend(next.len())?;
        next.sort_unstable_by_key(|entry| entry.0);
        next.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            kept.1 = kept.1.saturating_add(if is_same { later.1 } else { 0 });
            is_same
        });
        Ok(next)
    }

    /// Counts the words of a layer and all longer ones. A state that a cycle leads to has words of
    /// unbounded length. The others are those that a topological sort reaches.
    fn all_from(&self, layer: &Layer) -> Vec<Size> {
        let mut waiting = vec![0u32; self.edges.len()];
        for &(target, _) in self.edges.iter().flatten() {
            waiting[target as usize] += 1;
        }
        let mut words = vec![Size::ZERO; self.edges.len()];
        for &(state, count) in layer {
            words[state as usize] = Size::Finite(count);
        }
        let mut ready = if waiting[0] == 0 { vec![0] } else { Vec::new() };
        while let Some(state) = ready.pop() {
            for &(target, weight) in &self.edges[state] {
                let target = target as usize;
                words[target] = words[target] + words[state] * Size::Finite(weight.into());
                waiting[target] -= 1;
                ready.extend((waiting[target] == 0).then_some(target));
            }
        }
        let mut totals = vec![Size::ZERO; self.classes()];
        for (state, &class) in self.class_of.iter().enumerate() {
            let words = if waiting[state] == 0 { words[state] } else { Size::Infinite };
            totals[class as usize] = totals[class as usize] + words;
        }
        totals
    }
}
