//! Characters that an automaton cannot tell apart share one *symbol*, so that its table is narrow.

use super::{Budget, Numbering, TooLarge};

pub(super) struct Alphabet {
    /// The first code point of each run of characters with one symbol, ascending from 0.
    pub starts: Vec<u32>,
    /// The symbol of each run.
    pub symbols: Vec<u32>,
    /// A code point of each symbol.
    pub examples: Vec<u32>,
}

impl Alphabet {
    /// Code points share a symbol if each of the `observers` sees the same in them. What one sees
    /// may change only at the `starts`.
    pub fn new(
        mut starts: Vec<u32>,
        observers: usize,
        sees: impl Fn(usize, u32) -> u32,
        budget: &mut Budget,
    ) -> Result<Alphabet, TooLarge> {
        starts.push(0);
        starts.sort_unstable();
        starts.dedup();
        budget.spend(starts.len().saturating_mul(observers))?;
        let (mut views, mut symbols, mut examples) = (Numbering::new(), Vec::new(), Vec::new());
        for &start in &starts {
            let view: Vec<u32> = (0..observers).map(|observer| sees(observer, start)).collect();
            symbols.push(views.number(&view)?);
            examples.resize(views.items.len(), start);
        }
        Ok(Alphabet { starts, symbols, examples })
    }

    pub fn symbol(&self, code_point: u32) -> u32 {
        self.symbols[self.starts.partition_point(|&start| start <= code_point) - 1]
    }

    pub fn len(&self) -> usize {
        self.examples.len()
    }
}
