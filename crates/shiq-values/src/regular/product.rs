//! Runs several patterns at once. Words fall into one *class* for each set of them that can match.
//!
//! The words are those over XML's characters. Every state is reached by one, starting from state 0.

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::classes::{XML_CHARACTERS, is_xml_character};
use super::{Budget, Numbering, Pattern, TooLarge};

/// Examples are made of these if they can be, in this order.
const READABLE: [(char, char); 4] = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~')];

pub(crate) struct Product {
    positions: FxHashMap<Pattern, u32>,
    /// The positions of the patterns that match the words of each class, in order.
    matching: Vec<Vec<u32>>,
    /// The class of the words that end in each state.
    pub(super) class_of: Vec<u32>,
    /// The first and last character of each run that has one symbol, the most readable first.
    pub(super) runs: Vec<(char, char, u32)>,
    /// The next state, by state and symbol.
    pub(super) table: Vec<Vec<u32>>,
    /// Each state's successors, and how many characters lead to each.
    pub(super) edges: Vec<Vec<(u32, u32)>>,
}

impl Product {
    pub fn new<'a>(patterns: impl Iterator<Item = &'a Pattern>) -> Result<Product, TooLarge> {
        let mut distinct = Numbering::new();
        for pattern in patterns {
            distinct.number(pattern)?;
        }
        let automata: Vec<_> = distinct.items.iter().map(Pattern::automaton).collect();
        let mut budget = Budget::new();
        let alphabet = joint_alphabet(&automata, &mut budget)?;
        let runs = runs(&alphabet);
        let mut weights = vec![0; alphabet.len()];
        for &(first, last, symbol) in &runs {
            weights[symbol as usize] += u32::from(last) - u32::from(first) + 1;
        }
        // A state lists the automata that are still alive, so disjoint patterns cost little.
        let (mut states, mut classes) = (Numbering::<Vec<(u32, u32)>>::new(), Numbering::new());
        states.number(&(0..automata.len() as u32).map(|at| (at, Automaton::START)).collect())?;
        let (mut class_of, mut table, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        let mut moved = Vec::new();
        while let Some(alive) = states.items.get(table.len()).cloned() {
            budget.spend((alive.len() + 1) * alphabet.len())?;
            let finals =
                alive.iter().filter(|&&(at, s)| automata[at as usize].is_final[s as usize]);
            class_of.push(classes.number(&finals.map(|entry| entry.0).collect())?);
            let (mut row, mut successors) = (vec![0; alphabet.len()], Vec::new());
            for (symbol, &weight) in weights.iter().enumerate().filter(|entry| *entry.1 > 0) {
                moved.clear();
                moved.extend(alive.iter().filter_map(|&(at, state)| {
                    let automaton = automata[at as usize];
                    let own_symbol = automaton.alphabet.symbol(alphabet.examples[symbol]);
                    let next = automaton.next(state, own_symbol);
                    (next != Automaton::DEAD).then_some((at, next))
                }));
                row[symbol] = states.number(&moved)?;
                successors.push((row[symbol], weight));
            }
            successors.sort_unstable();
            let alike = successors.chunk_by(|a, b| a.0 == b.0);
            edges.push(alike.map(|run| (run[0].0, run.iter().map(|edge| edge.1).sum())).collect());
            table.push(row);
        }
        Ok(Product {
            positions: distinct.numbers,
            matching: classes.items,
            class_of,
            runs,
            table,
            edges,
        })
    }

    pub fn classes(&self) -> usize {
        self.matching.len()
    }

    /// Whether one of the product's patterns matches the words of a class.
    pub fn matches(&self, class: usize, pattern: &Pattern) -> bool {
        self.matching[class].binary_search(&self.positions[pattern]).is_ok()
    }
}

fn joint_alphabet(automata: &[&Automaton], budget: &mut Budget) -> Result<Alphabet, TooLarge> {
    let fixed = XML_CHARACTERS.iter().chain(&READABLE);
    let mut starts: Vec<u32> = fixed.flat_map(|&(a, b)| [a.into(), u32::from(b) + 1]).collect();
    starts.extend(automata.iter().flat_map(|automaton| &automaton.alphabet.starts));
    let sees = |at: usize, code_point| automata[at].alphabet.symbol(code_point);
    Alphabet::new(starts, automata.len(), sees, budget)
}

fn runs(alphabet: &Alphabet) -> Vec<(char, char, u32)> {
    let run = |(ends, &symbol): (&[u32], &u32)| {
        let first = char::from_u32(ends[0]).filter(|&c| is_xml_character(c))?;
        Some((first, char::from_u32(ends[1] - 1)?, symbol))
    };
    let mut runs: Vec<_> =
        alphabet.starts.windows(2).zip(&alphabet.symbols).filter_map(run).collect();
    runs.sort_by_key(|&(first, ..)| {
        let readable = READABLE.iter().position(|&(a, b)| (a..=b).contains(&first));
        readable.unwrap_or(READABLE.len() + usize::from(first.is_control()))
    });
    runs
}
