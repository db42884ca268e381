//! Whether one element can have values that meet its data restrictions, by brute force.
//!
//! No data range tells two values of one kind apart. Each of `0..LITERALS` is a kind by itself, and
//! three more kinds are infinite: the integers below, the integers above, and all other values.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::syntax::{ATTRIBUTES, Axiom, DataRange, LITERALS, Ontology};

const BELOW: u32 = LITERALS;
const ABOVE: u32 = LITERALS + 1;
const OTHER: u32 = LITERALS + 2;

fn contains(range: &DataRange, kind: u32) -> bool {
    match range {
        DataRange::All => true,
        DataRange::Integers(least, greatest) => match kind {
            OTHER => false,
            BELOW => least.is_none(),
            ABOVE => greatest.is_none(),
            _ => least.is_none_or(|n| n <= kind) && greatest.is_none_or(|n| kind <= n),
        },
        DataRange::OneOf(values) => values.contains(&kind),
        DataRange::Not(inner) => !contains(inner, kind),
        DataRange::And(parts) => parts.iter().all(|part| contains(part, kind)),
        DataRange::Or(parts) => parts.iter().any(|part| contains(part, kind)),
    }
}

/// `≥ n p.D`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Demand {
    number: u32,
    attribute: usize,
    /// `D`, with a bit for each kind.
    kinds: u32,
}

impl Demand {
    pub fn new(number: u32, attribute: usize, range: &DataRange) -> Self {
        let kinds = (0..=OTHER).filter(|&kind| contains(range, kind)).map(|kind| 1 << kind).sum();
        Demand { number, attribute, kinds }
    }
}

/// A demand, and whether it must be met or must not.
pub type Restriction = (Demand, bool);

/// For each restriction, how many values count towards it, up to its number.
type Counts = SmallVec<[u8; 24]>;

pub struct Attributes {
    /// The sets of attributes that can link one element to one value, with a bit for each.
    links: Vec<u32>,
    decided: RefCell<FxHashMap<Vec<Restriction>, bool>>,
}

impl Attributes {
    pub fn new(ontology: &Ontology) -> Self {
        let is_allowed = |link: &u32| {
            let has = |attribute: usize| link >> attribute & 1 == 1;
            ontology.axioms.iter().all(|axiom| match *axiom {
                Axiom::AttributeInclusion(sub, sup) => !has(sub) || has(sup),
                Axiom::DisjointAttributes(p, q) => !has(p) || !has(q),
                _ => true,
            })
        };
        let links = (0..1 << (ATTRIBUTES + 1)).filter(is_allowed).collect();
        Attributes { links, decided: RefCell::default() }
    }

    pub fn can_meet(&self, restrictions: impl Iterator<Item = Restriction>) -> bool {
        let mut restrictions: Vec<_> = restrictions.collect();
        restrictions.sort();
        *self.decided.borrow_mut().entry(restrictions).or_insert_with_key(|all| self.decide(all))
    }

    /// Links each value in turn in every way, and keeps the counts that this can lead to.
    fn decide(&self, restrictions: &[Restriction]) -> bool {
        let mut reached = FxHashSet::from_iter([smallvec![0; restrictions.len()]]);
        for kind in 0..=OTHER {
            loop {
                let ways = reached.iter().flat_map(|counts| {
                    self.links.iter().filter_map(|&link| counted(restrictions, counts, kind, link))
                });
                let next: FxHashSet<Counts> = ways.collect();
                // The empty link keeps all that was reached.
                let grew = next.len() > reached.len();
                reached = next;
                if kind < LITERALS || !grew {
                    break;
                }
            }
        }
        reached.iter().any(|counts| {
            let mut all = restrictions.iter().zip(counts);
            all.all(|(&(demand, met), &count)| met == (u32::from(count) == demand.number))
        })
    }
}

/// The counts with one more value, unless that meets a demand that must not be met.
fn counted(restrictions: &[Restriction], counts: &Counts, kind: u32, link: u32) -> Option<Counts> {
    let next = |(&(demand, met), &count): (&Restriction, &u8)| {
        let counts_here = link >> demand.attribute & demand.kinds >> kind & 1;
        let count = demand.number.min(u32::from(count) + counts_here);
        (met || count < demand.number).then_some(count as u8)
    };
    restrictions.iter().zip(counts).map(next).collect()
}
