//! From an expression to a deterministic automaton, by Thompson's construction and then by subsets.

use regex_syntax::hir::ClassUnicode;

use super::alphabet::Alphabet;
use super::syntax::{Expression, Parsed};
use super::{Budget, Numbering, TooLarge};
use crate::limits;

pub(super) struct Automaton {
    pub alphabet: Alphabet,
    /// A row for each state, with the next state for each symbol.
    table: Vec<u32>,
    pub is_final: Vec<bool>,
}

impl Automaton {
    /// The state that accepts nothing, and is never left.
    pub const DEAD: u32 = 0;
    pub const START: u32 = 1;

    pub fn new(Parsed { expression, sets }: &Parsed) -> Result<Automaton, TooLarge> {
        let mut budget = Budget::new();
        let ranges = sets.iter().flat_map(ClassUnicode::iter);
        let starts = ranges.flat_map(|r| [u32::from(r.start()), u32::from(r.end()) + 1]).collect();
        let sees = |set: usize, code_point| u32::from(has(&sets[set], code_point));
        let alphabet = Alphabet::new(starts, sets.len(), sees, &mut budget)?;
        let mut graph = Graph { nodes: vec![Node::Accept], seen: Vec::new(), round: 0, budget };
        let start = graph.add(expression, ACCEPT)?;
        graph.seen.resize(graph.nodes.len(), 0);
        let mut subsets = Numbering::new();
        subsets.number(&Vec::new())?;
        subsets.number(&graph.closure(vec![start])?)?;
        let (mut table, mut is_final) = (Vec::new(), Vec::new());
        while let Some(subset) = subsets.items.get(is_final.len()).cloned() {
            is_final.push(subset.first() == Some(&ACCEPT));
            for &example in &alphabet.examples {
                graph.budget.spend(subset.len() + 1)?;
                let moved = subset.iter().filter_map(|&node| match graph.nodes[node as usize] {
                    Node::Read(set, next) if has(&sets[set], example) => Some(next),
                    _ => None,
                });
                table.push(subsets.number(&graph.closure(moved.collect())?)?);
            }
        }
        Ok(Automaton { alphabet, table, is_final })
    }

    pub fn next(&self, state: u32, symbol: u32) -> u32 {
        self.table[state as usize * self.alphabet.len() + symbol as usize]
    }

    pub fn accepts(&self, text: &str) -> bool {
        let step = |state, c: char| self.next(state, self.alphabet.symbol(c.into()));
        self.is_final[text.chars().fold(Automaton::START, step) as usize]
    }
}

fn has(set: &ClassUnicode, code_point: u32) -> bool {
    let at = set.ranges().partition_point(|range| u32::from(range.end()) < code_point);
    set.ranges().get(at).is_some_and(|range| u32::from(range.start()) <= code_point)
}

const ACCEPT: u32 = 0;

enum Node {
    Accept,
    /// Reads a character of a set, and goes on to a node.
    Read(usize, u32),
    Fork(Vec<u32>),
}

/// A nondeterministic automaton.
struct Graph {
    nodes: Vec<Node>,
    /// The last round of [`Graph::closure`] that reached each node.
    seen: Vec<u32>,
    round: u32,
    budget: Budget,
}

impl Graph {
    fn push(&mut self, node: Node) -> Result<u32, TooLarge> {
        self.nodes.push(node);
        if self.nodes.len() > limits::AUTOMATON_STATES {
            return Err(TooLarge);
        }
        Ok(self.nodes.len() as u32 - 1)
    }

    /// A new node from which a word of the expression leads to `next`.
    fn add(&mut self, expression: &Expression, mut next: u32) -> Result<u32, TooLarge> {
        self.budget.spend(1)?;
        match expression {
            Expression::Set(set) => self.push(Node::Read(*set, next)),
            Expression::Sequence(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.add(part, next))
            }
            Expression::Choice(branches) => {
                let starts = branches.iter().map(|branch| self.add(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.push(Node::Fork(starts))
            }
            Expression::Repeat(body, least, most) => {
                let exit = next;
                if let Some(most) = most {
                    for _ in *least..*most {
                        let again = self.add(body, next)?;
                        next = self.push(Node::Fork(vec![again, exit]))?;
                    }
                } else {
                    next = self.push(Node::Fork(Vec::new()))?;
                    self.nodes[next as usize] = Node::Fork(vec![self.add(body, next)?, exit]);
                }
                (0..*least).try_fold(next, |next, _| self.add(body, next))
            }
        }
    }

    /// The nodes other than forks that are reached without reading, in order.
    fn closure(&mut self, mut pending: Vec<u32>) -> Result<Vec<u32>, TooLarge> {
        self.round += 1;
        let mut reached = Vec::new();
        while let Some(node) = pending.pop() {
            self.budget.spend(1)?;
            if std::mem::replace(&mut self.seen[node as usize], self.round) != self.round {
                match &self.nodes[node as usize] {
                    Node::Fork(targets) => pending.extend(targets),
                    _ => reached.push(node),
                }
            }
        }
        reached.sort_unstable();
        Ok(reached)
    }
}
