//! Concepts, hash-consed in negation normal form.
//!
//! A concept is a literal: a term's number, with the complement in the low bit. Only `⊤`, atoms,
//! `⊓` and `≥` are stored; `⊥`, `⊔`, `≤` and `∀` are their complements. Equal concepts have equal
//! ids, and a term's parts have smaller ids than the term.

use std::hash::BuildHasher;
use std::ops::Not;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use shiq_values::{Count, Range};
use smallvec::SmallVec;

use crate::{Attribute, Class, Individual, Role, cache};

/// A concept, valid with the [`Concepts`] that made it. `!c` is its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Concept(pub(crate) u32);

impl Concept {
    /// `⊤`, which holds of everything.
    pub const TOP: Concept = Concept(0);
    /// `⊥`, which holds of nothing.
    pub const BOTTOM: Concept = Concept(1);

    pub(crate) fn is_complement(self) -> bool {
        self.0 & 1 == 1
    }

    /// The number shared with the complement.
    pub(crate) fn term(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// The position in a table that has a row for each concept and each complement.
    pub(crate) fn slot(self) -> usize {
        self.0 as usize
    }

    /// A hash of a set of concepts, whatever their order.
    pub(crate) fn hash_set(concepts: impl Iterator<Item = Concept>) -> u64 {
        let scattered = concepts.map(|concept| {
            let spread = (u64::from(concept.0) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
        });
        scattered.fold(0, u64::wrapping_add)
    }
}

impl Not for Concept {
    type Output = Concept;

    fn not(self) -> Concept {
        Concept(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Term {
    Top,
    Name(Option<Class>),
    And {
        start: u32,
        len: u32,
    },
    /// `≥ (above + 1) R.C`.
    AtLeast {
        above: u32,
        role: Role,
        filler: Concept,
    },
    Nominal(Individual),
    /// The role is a name, since a loop of `R` is one of `R⁻`.
    SelfLoop(Role),
    /// `≥ (above + 1) p.D`, with the number of the range.
    Values {
        above: u32,
        attribute: Attribute,
        range: u32,
    },
}

/// The number, role and qualifier of `≥ n R.C` or `≤ n R.C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Restriction {
    pub number: u64,
    pub role: Role,
    pub filler: Concept,
}

/// The outermost constructor of a concept.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape<'a> {
    Top,
    Bottom,
    Name,
    /// `{a}`.
    Nominal(Individual),
    /// `∃R.Self`.
    SelfLoop(Role),
    /// The complement of a name, a nominal or a loop.
    NotAtom,
    /// `≥ n p.D` or `≤ n p.D`, on data values.
    Values(Count<'a>),
    And(&'a [Concept]),
    /// Holds the *complements* of the disjuncts.
    Or(&'a [Concept]),
    /// The number is at least 1; `∃` is `≥ 1`.
    AtLeast(Restriction),
    /// The number is at least 1; `≤ 0 R.C` is `∀R.¬C`.
    AtMost(Restriction),
    Only(Role, Concept),
}

impl Shape<'_> {
    /// Whether the concept has no parts and is no complement.
    #[inline]
    pub fn is_atom(self) -> bool {
        matches!(self, Shape::Name | Shape::Nominal(_) | Shape::SelfLoop(_))
    }
}

/// Builds and owns concepts.
#[derive(Clone, Debug)]
pub struct Concepts {
    terms: Vec<Term>,
    operands: Vec<Concept>,
    /// Each `⊓` and `≥` with its hash, which lets the table grow without reading the terms.
    unique: HashTable<(u32, u32)>,
    classes: Vec<Concept>,
    /// By term. It stays in the cache where `terms` does not.
    is_class: FixedBitSet,
    role_names: u32,
    attributes: u32,
    ranges: Vec<Range>,
    range_numbers: FxHashMap<Range, u32>,
    /// Each nominal, loop and data restriction that a caller has made, with its position in that order.
    /// The rules are compiled for those that exist at the time.
    extensions: FxHashMap<Concept, usize>,
}

impl Concepts {
    pub(crate) fn new() -> Self {
        Concepts {
            terms: vec![Term::Top],
            operands: Vec::new(),
            unique: HashTable::new(),
            classes: Vec::new(),
            is_class: FixedBitSet::new(),
            role_names: 0,
            attributes: 0,
            ranges: Vec::new(),
            range_numbers: FxHashMap::default(),
            extensions: FxHashMap::default(),
        }
    }

    /// The concept that a named class stands for.
    pub fn class(&self, class: Class) -> Concept {
        self.classes[class.index()]
    }

    /// A new concept name that has no place in the hierarchy.
    pub fn fresh_name(&mut self) -> Concept {
        self.push(Term::Name(None))
    }

    /// A new role name.
    pub fn fresh_role(&mut self) -> Role {
        self.role_names += 1;
        Role((self.role_names - 1) << 1)
    }

    /// `C₁ ⊓ … ⊓ Cₙ`.
    pub fn and(&mut self, conjuncts: impl IntoIterator<Item = Concept>) -> Concept {
        /// Copying only short conjunctions keeps a long nest of them linear in size.
        const FLATTEN_UP_TO: usize = 32;
        let mut parts = SmallVec::<[Concept; 8]>::new();
        for conjunct in conjuncts {
            match self.shape(conjunct) {
                Shape::Top => {}
                Shape::And(inner) if inner.len() <= FLATTEN_UP_TO => parts.extend_from_slice(inner),
                _ => parts.push(conjunct),
            }
        }
        parts.sort_unstable();
        parts.dedup();
        if parts.first() == Some(&Concept::BOTTOM) || parts.windows(2).any(|w| w[0] == !w[1]) {
            return Concept::BOTTOM;
        }
        match parts[..] {
            [] => return Concept::TOP,
            [only] => return only,
            _ => {}
        }
        let (start, len) = (self.operands.len() as u32, parts.len() as u32);
        self.operands.extend_from_slice(&parts);
        let known = self.terms.len();
        let concept = self.intern(Term::And { start, len });
        if self.terms.len() == known {
            self.operands.truncate(start as usize);
        }
        concept
    }

    /// `C₁ ⊔ … ⊔ Cₙ`.
    pub fn or(&mut self, disjuncts: impl IntoIterator<Item = Concept>) -> Concept {
        !self.and(disjuncts.into_iter().map(Not::not))
    }

    /// `∃R.C`.
    pub fn some(&mut self, role: Role, filler: Concept) -> Concept {
        self.at_least(1, role, filler)
    }

    /// `∀R.C`.
    pub fn only(&mut self, role: Role, filler: Concept) -> Concept {
        !self.some(role, !filler)
    }

    /// `≥ n R.C`. The role must be simple if `n` is above 1.
    pub fn at_least(&mut self, n: u32, role: Role, filler: Concept) -> Concept {
        self.counting(n.into(), role, filler)
    }

    /// `≤ n R.C`. The role must be simple if `n` is above 0.
    pub fn at_most(&mut self, n: u32, role: Role, filler: Concept) -> Concept {
        !self.counting(u64::from(n) + 1, role, filler)
    }

    pub(crate) fn counting(&mut self, number: u64, role: Role, filler: Concept) -> Concept {
        match (number, filler) {
            (0, _) => Concept::TOP,
            (_, Concept::BOTTOM) => Concept::BOTTOM,
            _ => {
                let above = u32::try_from(number - 1).expect("a number is at most one past u32");
                self.intern(Term::AtLeast { above, role, filler })
            }
        }
    }

    /// A new attribute.
    #[doc(hidden)]
    pub fn fresh_attribute(&mut self) -> Attribute {
        self.attributes += 1;
        Attribute(self.attributes - 1)
    }

    /// `{a}`, which holds of that individual alone.
    #[doc(hidden)]
    pub fn nominal(&mut self, individual: Individual) -> Concept {
        let nominal = self.intern(Term::Nominal(individual));
        self.note_extension(nominal)
    }

    /// `∃R.Self`. Its complement needs a simple role.
    #[doc(hidden)]
    pub fn has_self(&mut self, role: Role) -> Concept {
        let self_loop = self.intern(Term::SelfLoop(role.min(role.inverse())));
        self.note_extension(self_loop)
    }

    /// `≥ n p.D`: at least `n` values of the attribute are in the range.
    #[doc(hidden)]
    pub fn values(&mut self, n: u64, attribute: Attribute, range: &Range) -> Concept {
        if n == 0 {
            return Concept::TOP;
        }
        let values = self.asserted_values(n, attribute, range);
        self.note_extension(values)
    }

    /// Like [`Self::values`], for a concept that is only ever asserted. Nothing tests for it, so it
    /// tells no literals apart.
    pub(crate) fn asserted_values(
        &mut self,
        n: u64,
        attribute: Attribute,
        range: &Range,
    ) -> Concept {
        let range = *self.range_numbers.entry(range.clone()).or_insert_with(|| {
            self.ranges.push(range.clone());
            self.ranges.len() as u32 - 1
        });
        let above = u32::try_from(n - 1).expect("a number is at most one past u32");
        self.intern(Term::Values { above, attribute, range })
    }

    fn note_extension(&mut self, concept: Concept) -> Concept {
        let position = self.extensions.len();
        self.extensions.entry(concept).or_insert(position);
        concept
    }

    /// The nominals, loops and data restrictions, in order.
    pub(crate) fn extensions(&self) -> Vec<Concept> {
        let mut all: Vec<_> = self.extensions.keys().copied().collect();
        all.sort_unstable();
        all
    }

    pub(crate) fn is_extension(&self, term: Concept) -> bool {
        self.extensions.contains_key(&term)
    }

    /// Whether the term is such a concept, and not among the first `known`.
    pub(crate) fn is_new_extension(&self, term: Concept, known: usize) -> bool {
        self.extensions.len() > known && self.extensions.get(&term).is_some_and(|&at| at >= known)
    }

    /// The parts of a concept that is known to be a data restriction.
    pub(crate) fn count(&self, concept: Concept) -> Count<'_> {
        match self.terms[concept.term()] {
            Term::Values { above, attribute, range } => Count {
                at_most: concept.is_complement(),
                number: u64::from(above) + u64::from(!concept.is_complement()),
                property: attribute.0,
                range: &self.ranges[range as usize],
            },
            _ => unreachable!("not a data restriction"),
        }
    }

    pub(crate) fn attribute_count(&self) -> usize {
        self.attributes as usize
    }

    pub(crate) fn add_class(&mut self) -> Class {
        let class = Class(self.classes.len() as u32);
        let concept = self.push(Term::Name(Some(class)));
        self.classes.push(concept);
        if concept.term() >= self.is_class.len() {
            self.is_class.grow(2 * concept.term());
        }
        self.is_class.insert(concept.term());
        class
    }

    /// The concept of each class.
    pub(crate) fn classes(&self) -> &[Concept] {
        &self.classes
    }

    pub(crate) fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The number of rows in a table indexed by [`Role::slot`].
    pub(crate) fn role_slots(&self) -> usize {
        self.role_names as usize * 2
    }

    /// The number of rows in a table indexed by [`Concept::slot`].
    pub(crate) fn slots(&self) -> usize {
        self.terms.len() * 2
    }

    #[inline]
    pub(crate) fn is_class(&self, concept: Concept) -> bool {
        !concept.is_complement() && self.is_class.contains(concept.term())
    }

    /// The class that `concept` stands for, if any.
    #[inline]
    pub(crate) fn as_class(&self, concept: Concept) -> Option<Class> {
        match self.is_class(concept).then(|| self.terms[concept.term()])? {
            Term::Name(class) => class,
            _ => None,
        }
    }

    /// Brings the concept into the cache.
    #[inline]
    pub(crate) fn touch(&self, concept: Concept) {
        cache::touch(self.terms[concept.term()]);
    }

    #[inline]
    pub(crate) fn shape(&self, concept: Concept) -> Shape<'_> {
        if self.is_class(concept) {
            return Shape::Name;
        }
        match (self.terms[concept.term()], concept.is_complement()) {
            (Term::Top, false) => Shape::Top,
            (Term::Top, true) => Shape::Bottom,
            (Term::Name(_), false) => Shape::Name,
            (Term::Nominal(individual), false) => Shape::Nominal(individual),
            (Term::SelfLoop(role), false) => Shape::SelfLoop(role),
            (Term::Name(_) | Term::Nominal(_) | Term::SelfLoop(_), true) => Shape::NotAtom,
            (Term::Values { .. }, _) => Shape::Values(self.count(concept)),
            (Term::And { start, len }, false) => Shape::And(span(&self.operands, start, len)),
            (Term::And { start, len }, true) => Shape::Or(span(&self.operands, start, len)),
            (Term::AtLeast { above: 0, role, filler }, true) => Shape::Only(role, !filler),
            (Term::AtLeast { above, role, filler }, true) => {
                Shape::AtMost(Restriction { number: above.into(), role, filler })
            }
            (Term::AtLeast { above, role, filler }, false) => {
                Shape::AtLeast(Restriction { number: u64::from(above) + 1, role, filler })
            }
        }
    }

    /// The parts of a concept that is known to be `≥` or `≤`.
    #[inline]
    pub(crate) fn restriction(&self, concept: Concept) -> Restriction {
        match self.terms[concept.term()] {
            Term::AtLeast { above, role, filler } => {
                let number = u64::from(above) + u64::from(!concept.is_complement());
                Restriction { number, role, filler }
            }
            _ => unreachable!("not a number restriction"),
        }
    }

    /// The complements of the disjuncts of a concept that is known to be `⊔`.
    #[inline]
    pub(crate) fn against(&self, disjunction: Concept) -> &[Concept] {
        match self.terms[disjunction.term()] {
            Term::And { start, len } => span(&self.operands, start, len),
            _ => unreachable!("not a disjunction"),
        }
    }

    /// Every term in `concept`, each once and as a positive literal.
    pub(crate) fn terms_in(&self, concept: Concept) -> Vec<Concept> {
        let mut found = vec![Concept(concept.0 & !1)];
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            next += 1;
            let parts = match &self.terms[term.term()] {
                &Term::And { start, len } => span(&self.operands, start, len),
                Term::AtLeast { filler, .. } => std::slice::from_ref(filler),
                _ => &[],
            };
            found.extend(parts.iter().map(|c| Concept(c.0 & !1)).filter(|&c| seen.insert(c)));
        }
        found
    }

    fn push(&mut self, term: Term) -> Concept {
        self.terms.push(term);
        Concept((self.terms.len() as u32 - 1) << 1)
    }

    fn intern(&mut self, term: Term) -> Concept {
        let Concepts { terms, operands, unique, .. } = self;
        let parts = |term: Term| match term {
            Term::And { start, len } => Ok(span(operands, start, len)),
            other => Err(other),
        };
        let hash = FxBuildHasher.hash_one(parts(term)) as u32;
        let entry = unique.entry(
            spread(hash),
            |&(id, other)| other == hash && parts(terms[id as usize]) == parts(term),
            |&(_, other)| spread(other),
        );
        let (id, _) = *entry.or_insert((terms.len() as u32, hash)).get();
        if id as usize == terms.len() {
            terms.push(term);
        }
        Concept(id << 1)
    }
}

/// The table takes its tag from the high bits, and its bucket from the low ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn span(operands: &[Concept], start: u32, len: u32) -> &[Concept] {
    &operands[start as usize..][..len as usize]
}
