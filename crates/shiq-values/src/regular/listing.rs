//! Lists words of one class of a product, shortest and most readable first.

use std::ops::Range;

use super::{Budget, Product};
use crate::limits;

impl Product {
    /// Up to `wanted` words. Those past the limits are left out.
    pub fn words(&self, class: usize, lengths: Range<u64>, wanted: usize) -> Vec<String> {
        if lengths.start > limits::LISTED_LENGTH {
            return Vec::new();
        }
        let mut predecessors = vec![Vec::new(); self.edges.len()];
        for (state, edges) in (0..).zip(&self.edges) {
            edges.iter().for_each(|edge| predecessors[edge.0 as usize].push(state));
        }
        let ends = (0..).zip(&self.class_of).filter(|entry| *entry.1 as usize == class);
        // The states from which a word of each length leads into the class, in order.
        let mut viable: Vec<Vec<u32>> = vec![ends.map(|entry| entry.0).collect()];
        let (mut words, mut budget) = (Vec::new(), Budget::new());
        for length in 0..lengths.end.min(limits::LISTED_LENGTH + 1) {
            let last = &viable[length as usize];
            if length >= lengths.start && last.first() == Some(&0) {
                self.spell(&viable, wanted, &mut words);
            }
            let earlier = last.iter().flat_map(|&state| &predecessors[state as usize]);
            let mut earlier: Vec<u32> = earlier.copied().collect();
            if words.len() >= wanted || earlier.is_empty() || budget.spend(earlier.len()).is_err() {
                break;
            }
            earlier.sort_unstable();
            earlier.dedup();
            viable.push(earlier);
        }
        words
    }

    /// Adds words of the greatest length in `viable`. Only viable steps are taken, so none is wasted.
    fn spell(&self, viable: &[Vec<u32>], wanted: usize, words: &mut Vec<String>) {
        let length = viable.len() - 1;
        let steps = |state: u32, position: usize| {
            let (row, viable) = (&self.table[state as usize], &viable[length - position - 1]);
            let runs =
                self.runs.iter().map(|&(first, last, symbol)| (first..=last, row[symbol as usize]));
            runs.filter(|(_, next)| viable.binary_search(next).is_ok())
                .flat_map(|(run, next)| run.map(move |c| (c, next)))
        };
        if length == 0 {
            return words.extend((words.len() < wanted).then(String::new));
        }
        let (mut word, mut choices) = (String::new(), vec![steps(0, 0)]);
        while let Some(choice) = choices.last_mut().filter(|_| words.len() < wanted) {
            match choice.next() {
                Some((c, _)) if choices.len() == length => words.push(format!("{word}{c}")),
                Some((c, next)) => {
                    word.push(c);
                    choices.push(steps(next, choices.len()));
                }
                None => {
                    word.pop();
                    choices.pop();
                }
            }
        }
    }
}
