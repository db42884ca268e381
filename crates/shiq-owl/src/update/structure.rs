//! OWL's structural equivalence: the order and the repeats in a set of operands do not count.

use rustc_hash::FxHashMap;

use crate::model::{Kind, Literal, Node, Term, Terms, vocabulary as v};

#[derive(PartialEq, Eq, Hash)]
enum Structure<'a> {
    Name(Term),
    Literal(Literal<'a>),
    Node(Kind, Vec<usize>),
}

/// Gives two terms one number exactly if they are equivalent.
pub struct Structures<'a> {
    terms: &'a Terms,
    numbers: FxHashMap<Structure<'a>, usize>,
    /// RDF can share expressions exponentially.
    memo: FxHashMap<Term, usize>,
}

impl<'a> Structures<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Structures { terms, numbers: FxHashMap::default(), memo: FxHashMap::default() }
    }

    pub fn of_node(&mut self, Node { kind, operands }: Node) -> usize {
        use Kind::*;
        let is_count = (ObjectMinCardinality..=ObjectExactCardinality).contains(&kind)
            || (DataMinCardinality..=DataExactCardinality).contains(&kind);
        let operands = match operands {
            [rest @ .., v::OWL_THING | v::RDFS_LITERAL] if is_count && rest.len() == 2 => rest,
            _ => operands,
        };
        let mut parts = Vec::from_iter(operands.iter().map(|&operand| self.of_term(operand)));
        match kind {
            ObjectPropertyChain | BuiltInAtom => {}
            DisjointUnion => parts[1..].sort_unstable(),
            InverseObjectProperties => parts.sort_unstable(),
            DatatypeRestriction => parts[1..].as_chunks_mut::<2>().0.sort_unstable(),
            _ if kind.signature().most == usize::MAX => {
                parts.sort_unstable();
                parts.dedup();
            }
            _ => {}
        }
        self.number(Structure::Node(kind, parts))
    }

    fn of_term(&mut self, term: Term) -> usize {
        let term = self.terms.unwrapped(term);
        if term.is_name() {
            self.number(Structure::Name(term))
        } else if term.is_literal() {
            self.number(Structure::Literal(self.terms.literal(term)))
        } else if let Some(&known) = self.memo.get(&term) {
            known
        } else {
            let number = self.of_node(self.terms.node(term));
            *self.memo.entry(term).or_insert(number)
        }
    }

    fn number(&mut self, structure: Structure<'a>) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(structure).or_insert(next)
    }
}
