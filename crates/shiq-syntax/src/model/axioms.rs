//! The axioms of all the documents, numbered from zero.

use std::ops::Range;

use super::{Kind, Node, Term, Terms, Triple, vocabulary};

#[derive(Clone, Debug)]
enum Items {
    Compounds(Vec<Term>),
    /// Assertions as `[property, subject, object]` or `[rdf:type, class, individual]`, which is
    /// the order of their operands.
    Facts(Vec<Triple>),
}

/// Consecutive axioms from one document.
#[derive(Clone, Debug)]
struct Run {
    first: u32,
    document: usize,
    items: Items,
}

/// Axioms in runs, so that a parser's columns move here without being copied.
#[derive(Clone, Debug, Default)]
pub struct Axioms {
    runs: Vec<Run>,
    count: u32,
}

impl Axioms {
    pub fn add_compounds(&mut self, document: usize, axioms: Vec<Term>) {
        self.add(document, axioms.len(), Items::Compounds(axioms));
    }

    /// Adds one axiom, to the last run if that can take it.
    pub fn push(&mut self, document: usize, axiom: Term) {
        match self.runs.last_mut() {
            Some(Run { document: own, items: Items::Compounds(axioms), .. })
                if *own == document =>
            {
                axioms.push(axiom);
                self.count += 1;
            }
            _ => self.add_compounds(document, vec![axiom]),
        }
    }

    /// The axioms but for those with these sorted ids, numbered anew.
    pub fn without(&self, ids: &[u32]) -> Axioms {
        fn kept<T: Copy>(items: &[T], first: u32, ids: &[u32]) -> Vec<T> {
            let numbered = items.iter().zip(first..);
            numbered.filter(|(_, id)| ids.binary_search(id).is_err()).map(|e| *e.0).collect()
        }
        let mut rest = Axioms::default();
        for &Run { first, document, ref items } in &self.runs {
            match items {
                Items::Compounds(axioms) => rest.add_compounds(document, kept(axioms, first, ids)),
                Items::Facts(facts) => rest.add_facts(document, kept(facts, first, ids)),
            }
        }
        rest
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// Each is `[property, subject, object]` or `[rdf:type, class, individual]`.
    pub fn add_facts(&mut self, document: usize, facts: Vec<Triple>) {
        self.add(document, facts.len(), Items::Facts(facts));
    }

    fn add(&mut self, document: usize, count: usize, items: Items) {
        if count > 0 {
            self.runs.push(Run { first: self.count, document, items });
            self.count += count as u32;
        }
    }

    #[inline]
    fn run(&self, id: u32) -> &Run {
        &self.runs[self.runs.partition_point(|run| run.first <= id) - 1]
    }

    /// The number of the document that states the axiom.
    pub fn document(&self, id: u32) -> usize {
        self.run(id).document
    }

    /// The axiom without its annotations.
    #[inline]
    pub fn get<'a>(&'a self, terms: &'a Terms, id: u32) -> Node<'a> {
        self.run(id).get(terms, id)
    }

    /// Most of the operands, nested ones too, of up to `count` axioms from `first` on. There are
    /// none for plain assertions.
    pub fn operands_ahead<'a>(&self, terms: &'a Terms, first: u32, count: u32) -> &'a [Term] {
        let run = self.run(first);
        let Items::Compounds(axioms) = &run.items else { return &[] };
        let start = (first - run.first) as usize;
        terms
            .operands_between(axioms[start], axioms[(start + count as usize).min(axioms.len()) - 1])
    }

    /// The annotations on the axiom.
    pub fn annotations<'a>(&self, terms: &'a Terms, id: u32) -> &'a [Term] {
        let run = self.run(id);
        let Items::Compounds(axioms) = &run.items else { return &[] };
        match terms.node(axioms[(id - run.first) as usize]) {
            Node { kind: Kind::Annotated, operands } => &operands[1..],
            _ => &[],
        }
    }

    /// Every axiom, without its annotations.
    pub fn iter<'a>(&'a self, terms: &'a Terms) -> impl Iterator<Item = (u32, Node<'a>)> {
        self.runs.iter().flat_map(|run| run.iter(terms))
    }

    /// Every axiom but the plain assertions of RDF documents, which may be millions.
    pub fn compounds<'a>(&'a self, terms: &'a Terms) -> impl Iterator<Item = (u32, Node<'a>)> {
        let runs = self.runs.iter().filter(|run| matches!(run.items, Items::Compounds(_)));
        runs.flat_map(|run| run.iter(terms))
    }
}

impl Run {
    #[inline]
    fn ids(&self) -> Range<u32> {
        let count = match &self.items {
            Items::Compounds(axioms) => axioms.len(),
            Items::Facts(facts) => facts.len(),
        };
        self.first..self.first + count as u32
    }

    fn iter<'a>(&'a self, terms: &'a Terms) -> impl Iterator<Item = (u32, Node<'a>)> {
        self.ids().map(|id| (id, self.get(terms, id)))
    }

    #[inline]
    fn get<'a>(&'a self, terms: &'a Terms, id: u32) -> Node<'a> {
        let index = (id - self.first) as usize;
        match &self.items {
            Items::Compounds(axioms) => match terms.node(axioms[index]) {
                Node { kind: Kind::Annotated, operands } => terms.node(operands[0]),
                node => node,
            },
            Items::Facts(facts) => match &facts[index] {
                [vocabulary::RDF_TYPE, operands @ ..] => {
                    Node { kind: Kind::ClassAssertion, operands }
                }
                operands if operands[2].is_literal() => {
                    Node { kind: Kind::DataPropertyAssertion, operands }
                }
                operands => Node { kind: Kind::ObjectPropertyAssertion, operands },
            },
        }
    }
}
