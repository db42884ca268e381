//! Knowledge bases as plain trees, which share nothing with the engine's representation.

use std::fmt::{self, Display, Formatter};

/// A role: twice the number of its name, plus one for the inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rel(pub usize);

impl Rel {
    pub fn inverse(self) -> Rel {
        Rel(self.0 ^ 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Top,
    Name(usize),
    Not(Box<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Exists(Rel, Box<Expr>),
    Only(Rel, Box<Expr>),
    AtLeast(u32, Rel, Box<Expr>),
    AtMost(u32, Rel, Box<Expr>),
}

impl std::ops::Not for Expr {
    type Output = Expr;

    fn not(self) -> Expr {
        match self {
            Expr::Not(inner) => *inner,
            other => Expr::Not(other.into()),
        }
    }
}

pub fn and(left: Expr, right: Expr) -> Expr {
    Expr::And(vec![left, right])
}

pub fn or(left: Expr, right: Expr) -> Expr {
    Expr::Or(vec![left, right])
}

pub fn some(role: Rel, filler: Expr) -> Expr {
    Expr::Exists(role, filler.into())
}

pub fn only(role: Rel, filler: Expr) -> Expr {
    Expr::Only(role, filler.into())
}

pub fn at_least(n: u32, role: Rel, filler: Expr) -> Expr {
    Expr::AtLeast(n, role, filler.into())
}

pub fn at_most(n: u32, role: Rel, filler: Expr) -> Expr {
    Expr::AtMost(n, role, filler.into())
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axiom {
    Inclusion(Expr, Expr),
    Equivalence(Expr, Expr),
    Disjoint(Vec<Expr>),
    RoleInclusion(Rel, Rel),
    Transitive(Rel),
    AttributeInclusion(usize, usize),
    FunctionalAttribute(usize),
    Member(usize, Expr),
    Related(usize, Rel, usize),
    Unrelated(usize, Rel, usize),
    Value { individual: usize, attribute: usize, value: u32 },
    Same(Vec<usize>),
    Different(Vec<usize>),
}

/// How many attributes every ontology has.
pub const ATTRIBUTES: usize = 3;

/// The axioms use names below the counts. A question may use the next class name and role name too.
#[derive(Clone, Debug)]
pub struct Ontology {
    pub classes: usize,
    pub roles: usize,
    pub individuals: usize,
    pub axioms: Vec<Axiom>,
}

impl Ontology {
    /// Other axioms over the same names.
    pub fn with_axioms(&self, axioms: Vec<Axiom>) -> Ontology {
        Ontology { axioms, ..*self }
    }
}

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Display for Rel {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "r{}{}", self.0 / 2, if self.0 % 2 == 1 { "⁻" } else { "" })
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Top => write!(f, "⊤"),
            Expr::Name(name) => write!(f, "C{name}"),
            Expr::Not(inner) if **inner == Expr::Top => write!(f, "⊥"),
            Expr::Not(inner) => write!(f, "¬{inner}"),
            Expr::And(parts) => write!(f, "({})", joined(parts, " ⊓ ")),
            Expr::Or(parts) => write!(f, "({})", joined(parts, " ⊔ ")),
            Expr::Exists(role, filler) => write!(f, "∃{role}.{filler}"),
            Expr::Only(role, filler) => write!(f, "∀{role}.{filler}"),
            Expr::AtLeast(n, role, filler) => write!(f, "≥{n} {role}.{filler}"),
            Expr::AtMost(n, role, filler) => write!(f, "≤{n} {role}.{filler}"),
        }
    }
}

impl Display for Axiom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Axiom::Inclusion(sub, sup) => write!(f, "{sub} ⊑ {sup}"),
            Axiom::Equivalence(left, right) => write!(f, "{left} ≡ {right}"),
            Axiom::Disjoint(list) => write!(f, "disjoint({})", joined(list, ", ")),
            Axiom::RoleInclusion(sub, sup) => write!(f, "{sub} ⊑ {sup}"),
            Axiom::Transitive(role) => write!(f, "transitive({role})"),
            Axiom::AttributeInclusion(sub, sup) => write!(f, "p{sub} ⊑ p{sup}"),
            Axiom::FunctionalAttribute(attribute) => write!(f, "functional(p{attribute})"),
            Axiom::Member(a, concept) => write!(f, "a{a} : {concept}"),
            Axiom::Related(a, role, b) => write!(f, "(a{a}, a{b}) : {role}"),
            Axiom::Unrelated(a, role, b) => write!(f, "(a{a}, a{b}) : ¬{role}"),
            Axiom::Value { individual, attribute, value } => {
                write!(f, "(a{individual}, {value}) : p{attribute}")
            }
            Axiom::Same(list) => write!(f, "same(a{})", joined(list, ", a")),
            Axiom::Different(list) => write!(f, "different(a{})", joined(list, ", a")),
        }
    }
}

impl Display for Ontology {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Ontology { classes, roles, individuals, axioms } = self;
        writeln!(f, "{classes} classes, {roles} roles, {individuals} individuals")?;
        axioms.iter().try_for_each(|axiom| writeln!(f, "    {axiom}"))
    }
}
