//! OWL's structural equivalence of terms: the order and the repeats in a set of operands do not count.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Literal, Term, Terms, vocabulary as v};

#[derive(PartialEq, Eq, Hash)]
enum Shape<'a> {
    Name(Term),
    Literal(Literal<'a>),
    Compound(Kind, Vec<usize>),
}

/// Gives two terms one number exactly when they are the same expression.
pub struct Shapes<'a> {
    terms: &'a Terms,
    numbers: FxHashMap<Shape<'a>, usize>,
    /// RDF can share expressions exponentially.
    compounds: FxHashMap<Term, usize>,
    unwraps: bool,
}

impl<'a> Shapes<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Shapes {
            terms,
            numbers: FxHashMap::default(),
            compounds: FxHashMap::default(),
            unwraps: false,
        }
    }

    /// These also take each term for [what it wraps](Terms::unwrapped).
    pub fn unwrapping(terms: &'a Terms) -> Self {
        Shapes { unwraps: true, ..Shapes::new(terms) }
    }

    pub fn of(&mut self, term: Term) -> usize {
        let term = if self.unwraps { self.terms.unwrapped(term) } else { term };
        if term.is_name() {
            return self.number(Shape::Name(term));
        } else if term.is_literal() {
            return self.number(Shape::Literal(self.terms.literal(term)));
        } else if let Some(&known) = self.compounds.get(&term) {
            return known;
        }
        let node = self.terms.node(term);
        let number = self.of_compound(node.kind, node.operands);
        self.compounds.insert(term, number);
        number
    }

    pub fn of_compound(&mut self, kind: Kind, operands: &[Term]) -> usize {
        use Kind::*;
        let is_count = (ObjectMinCardinality..=ObjectExactCardinality).contains(&kind)
            || (DataMinCardinality..=DataExactCardinality).contains(&kind);
        let operands = match operands {
            [rest @ .., v::OWL_THING | v::RDFS_LITERAL] if is_count && rest.len() == 2 => rest,
            _ => operands,
        };
        let mut numbers = Vec::from_iter(operands.iter().map(|&operand| self.of(operand)));
        match kind {
            ObjectPropertyChain | BuiltInAtom => {}
            DisjointUnion => numbers[1..].sort_unstable(),
            InverseObjectProperties => numbers.sort_unstable(),
            DatatypeRestriction => numbers[1..].as_chunks_mut::<2>().0.sort_unstable(),
            _ if kind.signature().most == usize::MAX => {
                numbers.sort_unstable();
                numbers.dedup();
            }
            _ => {}
        }
        self.number(Shape::Compound(kind, numbers))
    }

    fn number(&mut self, shape: Shape<'a>) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(shape).or_insert(next)
    }
}

impl Terms {
    /// The operands of a disjointness or a difference. They are a set, so a repeat counts once,
    /// unless all are the same: that says that a thing is disjoint with, or different from, itself.
    pub fn distinct(&self, operands: &[Term]) -> Vec<Term> {
        let mut distinct = operands.to_vec();
        if operands.len() > 2 {
            let (mut shapes, mut seen) = (Shapes::new(self), FxHashSet::default());
            let mut key = |term: Term| if term.is_name() { Ok(term) } else { Err(shapes.of(term)) };
            distinct.retain(|&operand| seen.insert(key(operand)));
            distinct.resize(distinct.len().max(2), operands[0]);
        }
        distinct
    }
}
