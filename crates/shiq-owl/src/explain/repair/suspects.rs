//! The axioms that have come up in a justification, numbered in that order.
//!
//! An axiom that is stated twice, as RDF often states a disjointness from both sides, is gone only
//! when both statements are. So those share one number.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};
use shiq_core::AxiomId;

use crate::Ontology;
use crate::explain::{Justification, Premise};
use crate::model::{Functional, Kind, Node, Prefixes};

/// Bytes. Statements with a longer operand are never taken for one axiom.
const LONGEST: usize = 1 << 16;

pub struct Suspects {
    /// The statements of each.
    statements: Vec<Vec<AxiomId>>,
    numbers: FxHashMap<AxiomId, usize>,
    /// Every statement, sorted by a hash that equal ones share.
    by_hash: Vec<(u64, AxiomId)>,
}

impl Suspects {
    pub fn new(ontology: &Ontology) -> Self {
        let all = ontology.axioms.iter(&ontology.terms);
        let mut by_hash = Vec::from_iter(all.map(|(id, axiom)| (hash_of_names(axiom), id)));
        by_hash.sort_unstable();
        Suspects { statements: Vec::new(), numbers: FxHashMap::default(), by_hash }
    }

    pub fn count(&self) -> usize {
        self.statements.len()
    }

    pub fn number(&mut self, ontology: &Ontology, id: AxiomId) -> usize {
        if !self.numbers.contains_key(&id) {
            let axiom = |id| ontology.axioms.get(&ontology.terms, id);
            let (hash, own) = (hash_of_names(axiom(id)), spelling(ontology, axiom(id)));
            let rest = &self.by_hash[self.by_hash.partition_point(|entry| entry.0 < hash)..];
            let alike = rest.iter().take_while(|entry| entry.0 == hash).map(|entry| entry.1);
            let equal = Vec::from_iter(alike.filter(|&other| {
                other == id || own.is_some() && own == spelling(ontology, axiom(other))
            }));
            self.numbers.extend(equal.iter().map(|&other| (other, self.statements.len())));
            self.statements.push(equal);
        }
        self.numbers[&id]
    }

    /// The statements of these axioms, sorted.
    pub fn statements(&self, numbers: impl IntoIterator<Item = usize>) -> Vec<AxiomId> {
        let all = numbers.into_iter().flat_map(|number| &self.statements[number]);
        let mut ids = Vec::from_iter(all.copied());
        ids.sort_unstable();
        ids
    }

    /// The statements of each of these axioms, in the words of the files.
    pub fn worded(&self, ontology: &Ontology, numbers: &[usize]) -> Vec<Vec<Premise>> {
        let ids = Vec::from_iter(numbers.iter().map(|&number| self.statements[number].clone()));
        let worded = Justification::worded(ontology, &ids, &vec![Vec::new(); ids.len()]);
        worded.into_iter().map(|statements| statements.premises).collect()
    }
}

fn hash_of_names(axiom: Node) -> u64 {
    fn hash(value: impl Hash) -> u64 {
        FxBuildHasher.hash_one(value)
    }
    let names = axiom.operands.iter().filter(|operand| operand.is_name());
    names.fold(0, |sum: u64, name| sum.wrapping_add(hash((axiom.kind, name)).rotate_left(17)))
}

/// The operands as text, sorted where their order does not count.
fn spelling(ontology: &Ontology, Node { kind, operands }: Node) -> Option<(Kind, Vec<String>)> {
    let writer = Functional { terms: &ontology.terms, prefixes: &Prefixes::none() };
    let mut texts = Vec::from_iter(operands.iter().map(|&operand| match operand {
        _ if operand.is_compound() => writer.text_within(ontology.terms.node(operand), LONGEST),
        _ => writer.text(operand),
    }));
    match kind {
        Kind::DisjointUnion => texts[1..].sort_unstable(),
        Kind::InverseObjectProperties => texts.sort_unstable(),
        _ if kind.signature().most == usize::MAX => texts.sort_unstable(),
        _ => {}
    }
    texts.iter().all(|text| text.len() < LONGEST / 2).then_some((kind, texts))
}
