//! The paper's `clos`: concepts in negation normal form, numbered so that a label is a bit set.

use rustc_hash::FxHashMap;

use super::Roles;
use crate::syntax::{Expr, Rel};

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
}

const WORDS: usize = 8;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Label([u64; WORDS]);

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
    pub concepts: Vec<Nnf>,
    /// For each concept, the disjunctions that have it as a disjunct.
    pub disjunctions_with: Vec<Vec<Id>>,
    ids: FxHashMap<Nnf, Id>,
}

impl Closure {
    pub fn new(roles: Roles) -> Self {
        Closure { roles, concepts: vec![], disjunctions_with: vec![], ids: FxHashMap::default() }
    }

    pub fn fits_in_a_label(&self) -> bool {
        self.concepts.len() <= 64 * WORDS
    }

    pub fn id(&self, concept: &Nnf) -> Id {
        self.ids[concept]
    }

    pub fn add(&mut self, concept: &Expr) -> Id {
        let nnf = match concept {
            Expr::Not(inner) => return self.add(inner) ^ 1,
            Expr::Top | Expr::AtLeast(0, ..) => Nnf::And(Vec::new()),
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
            self.disjunctions_with.push(Vec::new());
        }
        // The ∀₊-rule will need these.
        for concept in both {
            if let Nnf::Only(role, filler) = concept {
                for transitive in self.roles.transitive_below(role).collect::<Vec<_>>() {
                    self.number(Nnf::Only(transitive, filler));
                }
            }
        }
        id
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
    }
}
