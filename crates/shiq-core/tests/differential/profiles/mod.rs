//! What each family of random knowledge bases is dense in. Few names and many axioms make the
//! axioms interact.

pub mod dl;
pub mod rules;
pub mod shiq;

use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    And,
    Or,
    Not,
    Exists,
    Only,
    AtLeast,
    AtMost,
    AtMostOne,
    Exactly,
    /// `∃R.{a}`.
    HasValue,
    /// `∃R.Self`.
    Loop,
    /// Any data restriction.
    Values,
}

/// A form of schema axiom. `A` and `B` are names, and `C` and `D` any concepts.
#[derive(Clone, Copy)]
pub enum Form {
    /// `A ⊑ B`.
    Told,
    /// `A ⊑ C`.
    Primitive,
    /// `C ⊑ A`.
    Sufficient,
    /// `C ⊑ D`.
    General,
    /// `⊤ ⊑ C`.
    Global,
    /// `A ≡ C`, which may be cyclic, or one of several for `A`.
    Definition,
    /// `C ≡ D`.
    Equivalence,
    /// `A ⊑ B₁ ⊔ B₂`, and often something that both imply.
    Cases,
    Disjoint,
    Domain,
    Range,
    Functional,
    /// `A ⊑ ∃R.B`, where `B` has few `R`-predecessors and asks something of one.
    LookBack,
    /// An endless `R`-chain that cannot loop, from a start with no predecessor.
    Endless,
    /// `A` asks for more successors than it has room for, some of them only by choice.
    Crowd,
    /// One successor of `A` tells another, through `A` and by cases, what its successors must be.
    Echo,
    /// `A` has one `R`-neighbour at most in each of two cases, and an instance with several.
    OneByCases,
    /// A part or a whole of `A`, or a rule about what has one, as in an anatomy.
    Partonomy,
    Dl(DlForm),
}

/// A form of axiom, or of several that meet, outside SHIQ.
#[derive(Clone, Copy)]
pub enum DlForm {
    /// `A ⊑ {a, b}` or `A ≡ {a, b}`.
    Enumeration,
    /// An enumeration, and about as many different elements as it has members, some in it only by cases.
    Seating,
    /// `{a} ⊑ C`.
    AboutNominal,
    /// An element of `A`, which may be empty, says something of a nominal.
    Telling,
    /// Every element of `A` points at a nominal, which counts them.
    Counted,
    /// So does every element of an endless chain.
    CountedChain,
    /// So do the many successors of `A`, which are about as many as it has room for.
    CountedFan,
    /// `A` has successors along a path that implies a role, and something depends on that role.
    Path,
    /// Such a path through the individuals, with detours through anonymous elements.
    Walk,
    Reflexive,
    Irreflexive,
    Asymmetric,
    DisjointRoles,
    AttributeDomain,
    AttributeRange,
    /// `⊤ ⊑ ≤ n p.D`.
    FewValues,
    SubAttribute,
    DisjointAttributes,
    /// A key, and individuals that agree on parts of it, some only by cases.
    Key,
    /// A DL-safe rule, and data that matches its body, in part only by cases.
    Rule,
}

#[derive(Clone)]
pub struct Profile {
    pub name: &'static str,
    pub classes: RangeInclusive<usize>,
    /// How many of the classes have a definition over earlier ones as their only axiom.
    pub defined: RangeInclusive<usize>,
    pub roles: RangeInclusive<usize>,
    pub role_inclusions: RangeInclusive<usize>,
    /// Whether the first role is above all the others.
    pub umbrella: bool,
    /// The chance in percent that a role is transitive.
    pub transitive: usize,
    /// The chance in percent that a transitive role is symmetric too, so that it leads back to where
    /// it started. If this is not 0, every individual is asked for all its relations.
    pub symmetric: usize,
    /// The chance in percent that a use of a role is of its inverse.
    pub inverse: usize,
    /// The chance in percent that a use of a name is negated.
    pub negated: usize,
    /// Whether to keep to Horn axioms, but for negated names.
    pub horn: bool,
    pub largest_number: usize,
    pub depth: usize,
    pub constructors: &'static [(usize, Constructor)],
    pub axioms: RangeInclusive<usize>,
    pub forms: &'static [(usize, Form)],
    pub individuals: RangeInclusive<usize>,
    /// The weight of `=`, `≠`, negative role assertions and values, against 100 for other data.
    pub identity: usize,
    /// The chance in percent that a nominal takes the place of a name in an axiom.
    pub nominals: usize,
    /// The same in a question.
    pub asked_nominals: usize,
    /// How many regular chains there are at most.
    pub chains: usize,
    /// The chance in percent that an individual is given a literal, and then another. If this is 0,
    /// values are stated in SHIQ's way, and there must be no data restrictions and no keys.
    pub literals: usize,
    /// How many individuals are anonymous at most.
    pub anonymous: usize,
}

impl Profile {
    /// Whether its name contains the text in `SHIQ_PROFILE`, if that is set.
    pub fn is_selected(&self) -> bool {
        self.name.contains(&std::env::var("SHIQ_PROFILE").unwrap_or_default())
    }

    pub fn is_shiq(&self) -> bool {
        !self.name.starts_with("dl_")
    }
}
