//! Whether an axiom between names is stated already.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::AxiomId;

use crate::model::{Axioms, Kind, Node, Term, Terms};

#[derive(Default)]
pub struct Asserted {
    pairs: FxHashSet<(Kind, [Term; 2])>,
    links: FxHashSet<[Term; 3]>,
    /// The n-ary axioms that each name is in, in order. Their pairs could be a square.
    groups: FxHashMap<(Kind, Term), Vec<AxiomId>>,
}

fn is_symmetric(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties | SameIndividual
    )
}

impl Asserted {
    /// Knows the axioms of the kinds that `wanted` accepts.
    pub fn new(terms: &Terms, axioms: &Axioms, wanted: impl Fn(Kind) -> bool) -> Asserted {
        let mut asserted = Asserted::default();
        for (id, Node { kind, operands }) in axioms.iter(terms).filter(|(_, a)| wanted(a.kind)) {
            match *operands {
                _ if is_symmetric(kind) => {
                    operands.iter().for_each(|&name| {
                        asserted.groups.entry((kind, name)).or_default().push(id)
                    });
                }
                [a, b] if a.is_name() && b.is_name() => _ = asserted.pairs.insert((kind, [a, b])),
                [property, a, b] if b.is_name() => _ = asserted.links.insert([property, a, b]),
                _ => {}
            }
        }
        asserted
    }

    pub fn contains(&self, Node { kind, operands }: Node) -> bool {
        match *operands {
            [a, b] if is_symmetric(kind) => {
                let mut lists = [a, b]
                    .map(|name| self.groups.get(&(kind, name)).map_or(&[][..], Vec::as_slice));
                lists.sort_by_key(|list| list.len());
                lists[0].iter().any(|id| lists[1].binary_search(id).is_ok())
            }
            [a, b] => self.pairs.contains(&(kind, [a, b])),
            [property, a, b] => self.links.contains(&[property, a, b]),
            _ => false,
        }
    }
}
