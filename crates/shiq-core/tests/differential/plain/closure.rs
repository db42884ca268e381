//! The paper's `clos`: concepts in negation normal form, numbered so that a label is a bit set.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::roles::{Chain, Roles};
use super::values::{Attributes, Demand};
use crate::syntax::{Expr, Ontology, Rel};

/// A concept's number. Its negation's is `id ^ 1`.
pub type Id = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Nnf {
    Name(usize),
    NotName(usize),
    /// `⊤` if empty.
    And(Vec<Id>),
    /// `⊥` if empty.
    Or(Vec<Id>),
    Exists(Rel, Id),
    Only(Rel, Id),
    /// The number is not 0.
    AtLeast(usize, Rel, Id),
    AtMost(usize, Rel, Id),
    // In the rest, `false` is for the negation.
    Nominal(usize, bool),
    Loop(Rel, bool),
    Values(Demand, bool),
    /// A fresh name for the `R`-successors of the elements in `∀R.C`.
    Reached(Rel, Id, bool),
}

const WORDS: usize = 16;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Label([u64; WORDS]);

/// The first words tell most labels apart, and blocking spends much of its time here.
impl Hash for Label {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0[0]);
        state.write_u64(self.0[1]);
        state.write_u64(self.0[2]);
    }
}

impl Label {
    pub fn contains(&self, id: Id) -> bool {
        self.0.get(id / 64).is_some_and(|word| word >> (id % 64) & 1 == 1)
    }

    pub fn toggle(&mut self, id: Id) {
        self.0[id / 64] ^= 1 << (id % 64);
    }
}

pub struct Closure {
    pub roles: Roles,
    pub attributes: Attributes,
    pub concepts: Vec<Nnf>,
    /// For each concept, what chains make it imply of the same element.
    pub implied: Vec<Vec<Id>>,
    /// For each concept, the disjunctions that have it as a disjunct.
    pub disjunctions_with: Vec<Vec<Id>>,
    ids: FxHashMap<Nnf, Id>,
}

impl Closure {
    pub fn new(ontology: &Ontology) -> Self {
        Closure {
            roles: Roles::new(ontology),
            attributes: Attributes::new(ontology),
            concepts: Vec::new(),
            implied: Vec::new(),
            disjunctions_with: Vec::new(),
            ids: FxHashMap::default(),
        }
    }

    pub fn fits_in_a_label(&self) -> bool {
        self.concepts.len() <= 64 * WORDS
    }

    pub fn id(&self, concept: &Nnf) -> Option<Id> {
        self.ids.get(concept).copied()
    }

    /// What `∀R.C` asks of an `R`-neighbour: `C`, and more if a path can go on from there.
    pub fn reached(&self, role: Rel, filler: Id) -> Id {
        self.id(&Nnf::Reached(role, filler, true)).unwrap_or(filler)
    }

    pub fn add(&mut self, concept: &Expr) -> Id {
        let nnf = match concept {
            Expr::Not(inner) => return self.add(inner) ^ 1,
            Expr::Top | Expr::AtLeast(0, ..) | Expr::Values(0, ..) => Nnf::And(Vec::new()),
            Expr::Name(name) => Nnf::Name(*name),
            Expr::And(parts) => Nnf::And(parts.iter().map(|part| self.add(part)).collect()),
            Expr::Or(parts) => Nnf::Or(parts.iter().map(|part| self.add(part)).collect()),
            Expr::Exists(role, filler) => Nnf::Exists(*role, self.add(filler)),
            Expr::Only(role, filler) => Nnf::Only(*role, self.add(filler)),
            // These two may have a role that is not simple.
            Expr::AtLeast(1, role, filler) => Nnf::Exists(*role, self.add(filler)),
            Expr::AtMost(0, role, filler) => Nnf::Only(*role, self.add(filler) ^ 1),
            Expr::AtLeast(n, role, filler) => Nnf::AtLeast(*n as usize, *role, self.add(filler)),
            Expr::AtMost(n, role, filler) => Nnf::AtMost(*n as usize, *role, self.add(filler)),
            Expr::Nominal(a) => Nnf::Nominal(*a, true),
            Expr::Loop(role) => Nnf::Loop(*role, true),
            Expr::Values(n, p, range) => Nnf::Values(Demand::new(*n, *p, range), true),
        };
        self.number(nnf)
    }

    fn number(&mut self, concept: Nnf) -> Id {
        if let Some(&id) = self.ids.get(&concept) {
            return id;
        }
        let id = self.concepts.len();
        let both = [concept.clone(), negation(concept)];
        for (id, concept) in (id..).zip(both.clone()) {
            if let Nnf::Or(parts) = &concept {
                parts.iter().for_each(|&part| self.disjunctions_with[part].push(id));
            }
            self.ids.insert(concept.clone(), id);
            self.concepts.push(concept);
            self.implied.push(Vec::new());
            self.disjunctions_with.push(Vec::new());
        }
        for (id, concept) in (id..).zip(both) {
            if let Nnf::Only(role, filler) = concept {
                self.unfold_chains(id, role, filler);
            }
        }
        id
    }

    /// The automaton of `R`, with `∀R.C` as its initial state and a fresh name as its final one.
    ///
    /// Each implication is true if that name means what it says. The roles in `w` unfold in their
    /// turn, which ends because they are lower than `R`.
    fn unfold_chains(&mut self, start: Id, role: Rel, filler: Id) {
        let chains = self.roles.chains_of(role);
        let mut end = filler;
        if chains.iter().any(|chain| matches!(chain, Chain::Twice | Chain::Suffix(_))) {
            end = self.number(Nnf::Reached(role, filler, true));
            self.implied[end].push(filler);
        }
        for chain in chains {
            let (from, word, to) = match chain {
                Chain::Twice => (end, Vec::new(), start),
                Chain::Suffix(word) => (end, word, end),
                Chain::Prefix(word) => (start, word, start),
                Chain::Whole(word) => (start, word, end),
            };
            let along = word.iter().rfold(to, |rest, &step| self.number(Nnf::Only(step, rest)));
            self.implied[from].push(along);
        }
    }
}

fn negation(concept: Nnf) -> Nnf {
    match concept {
        Nnf::Name(name) => Nnf::NotName(name),
        Nnf::NotName(name) => Nnf::Name(name),
        Nnf::And(parts) => Nnf::Or(parts.iter().map(|part| part ^ 1).collect()),
        Nnf::Or(parts) => Nnf::And(parts.iter().map(|part| part ^ 1).collect()),
        Nnf::Exists(role, filler) => Nnf::Only(role, filler ^ 1),
        Nnf::Only(role, filler) => Nnf::Exists(role, filler ^ 1),
        Nnf::AtLeast(n, role, filler) => Nnf::AtMost(n - 1, role, filler),
        Nnf::AtMost(n, role, filler) => Nnf::AtLeast(n + 1, role, filler),
        Nnf::Nominal(a, holds) => Nnf::Nominal(a, !holds),
        Nnf::Loop(role, holds) => Nnf::Loop(role, !holds),
        Nnf::Values(demand, holds) => Nnf::Values(demand, !holds),
        Nnf::Reached(role, filler, holds) => Nnf::Reached(role, filler, !holds),
    }
}
