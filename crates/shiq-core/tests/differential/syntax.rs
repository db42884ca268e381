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

/// Literals and bounds are the integers from 0 to below this.
pub const LITERALS: u32 = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DataRange {
    All,
    /// The integers from the least to the greatest, where those are given.
    Integers(Option<u32>, Option<u32>),
    OneOf(Vec<u32>),
    Not(Box<DataRange>),
    And(Vec<DataRange>),
    Or(Vec<DataRange>),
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
    Nominal(usize),
    /// `∃R.Self`.
    Loop(Rel),
    /// `≥ n p.D`.
    Values(u32, usize, DataRange),
}

impl Expr {
    pub fn has_nominal(&self) -> bool {
        match self {
            Expr::Nominal(_) => true,
            Expr::Top | Expr::Name(_) | Expr::Loop(_) | Expr::Values(..) => false,
            Expr::And(parts) | Expr::Or(parts) => parts.iter().any(Expr::has_nominal),
            Expr::Not(inner)
            | Expr::Exists(_, inner)
            | Expr::Only(_, inner)
            | Expr::AtLeast(_, _, inner)
            | Expr::AtMost(_, _, inner) => inner.has_nominal(),
        }
    }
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

pub fn has_literal(attribute: usize, value: u32) -> Expr {
    Expr::Values(1, attribute, DataRange::OneOf(vec![value]))
}

pub fn only_values(attribute: usize, range: DataRange) -> Expr {
    !Expr::Values(1, attribute, DataRange::Not(range.into()))
}

pub fn at_most_values(n: u32, attribute: usize, range: DataRange) -> Expr {
    !Expr::Values(n + 1, attribute, range)
}

/// An individual or a value. Each of the two kinds numbers its own variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Variable(usize),
    Constant(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    Member(Term, Expr),
    Related(Term, Rel, Term),
    Valued(Term, usize, Term),
    Same(Term, Term),
    Different(Term, Term),
    Less(Term, Term),
    /// The first value is one more than the second, and is below [`LITERALS`].
    Next(Term, Term),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub body: Vec<Atom>,
    pub head: Vec<Atom>,
}

impl Rule {
    /// For individuals, and for values.
    pub fn variable_counts(&self) -> (usize, usize) {
        let count = |terms: &[Term]| {
            terms
                .iter()
                .map(|term| if let Term::Variable(number) = term { number + 1 } else { 0 })
                .max()
                .unwrap_or(0)
        };
        let counts = self.body.iter().map(|atom| match *atom {
            Atom::Member(x, _) => (count(&[x]), 0),
            Atom::Related(x, _, y) | Atom::Same(x, y) | Atom::Different(x, y) => {
                (count(&[x, y]), 0)
            }
            Atom::Valued(x, _, v) => (count(&[x]), count(&[v])),
            Atom::Less(v, w) | Atom::Next(v, w) => (0, count(&[v, w])),
        });
        counts.fold((0, 0), |most, own| (most.0.max(own.0), most.1.max(own.1)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axiom {
    Inclusion(Expr, Expr),
    Equivalence(Expr, Expr),
    Disjoint(Vec<Expr>),
    RoleInclusion(Rel, Rel),
    Transitive(Rel),
    Chain(Vec<Rel>, Rel),
    DisjointRoles(Rel, Rel),
    AttributeInclusion(usize, usize),
    DisjointAttributes(usize, usize),
    Key(Expr, Vec<Rel>, Vec<usize>),
    Rule(Rule),
    /// With `Value`, SHIQ's way to state data. The engine does not mix it with any other.
    FunctionalAttribute(usize),
    Member(usize, Expr),
    Related(usize, Rel, usize),
    Unrelated(usize, Rel, usize),
    Value {
        individual: usize,
        attribute: usize,
        value: u32,
    },
    /// An individual, an attribute and its value.
    Literal(usize, usize, u32),
    Same(Vec<usize>),
    Different(Vec<usize>),
}

/// How many attributes every ontology has.
pub const ATTRIBUTES: usize = 3;

/// The axioms use names below the counts. A question may use the next name of each kind too.
#[derive(Clone, Debug)]
pub struct Ontology {
    pub classes: usize,
    pub roles: usize,
    pub individuals: usize,
    /// Keys and rules do not bind this many of the individuals, which are the last.
    pub anonymous: usize,
    pub axioms: Vec<Axiom>,
}

impl Ontology {
    pub fn named(&self) -> usize {
        self.individuals - self.anonymous
    }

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

impl Display for DataRange {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            DataRange::All => write!(f, "literal"),
            DataRange::Integers(least, greatest) => {
                write!(f, "integer[{}..{}]", joined(least, ""), joined(greatest, ""))
            }
            DataRange::OneOf(values) => write!(f, "{{{}}}", joined(values, ", ")),
            DataRange::Not(inner) => write!(f, "¬{inner}"),
            DataRange::And(parts) => write!(f, "({})", joined(parts, " ⊓ ")),
            DataRange::Or(parts) => write!(f, "({})", joined(parts, " ⊔ ")),
        }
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
            Expr::Nominal(a) => write!(f, "{{a{a}}}"),
            Expr::Loop(role) => write!(f, "∃{role}.Self"),
            Expr::Values(n, attribute, range) => write!(f, "≥{n} p{attribute}.{range}"),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Term::Variable(number) => write!(f, "?{number}"),
            Term::Constant(constant) => write!(f, "{constant}"),
        }
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Atom::Member(x, concept) => write!(f, "{concept}(a{x})"),
            Atom::Related(x, role, y) => write!(f, "{role}(a{x}, a{y})"),
            Atom::Valued(x, p, v) => write!(f, "p{p}(a{x}, {v})"),
            Atom::Same(x, y) => write!(f, "a{x} = a{y}"),
            Atom::Different(x, y) => write!(f, "a{x} ≠ a{y}"),
            Atom::Less(v, w) => write!(f, "{v} < {w}"),
            Atom::Next(w, v) => write!(f, "{w} = {v} + 1"),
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
            Axiom::Chain(word, sup) => write!(f, "{} ⊑ {sup}", joined(word, " ∘ ")),
            Axiom::DisjointRoles(r, s) => write!(f, "disjoint({r}, {s})"),
            Axiom::DisjointAttributes(p, q) => write!(f, "disjoint(p{p}, p{q})"),
            Axiom::Key(class, roles, attributes) => {
                let attributes = attributes.iter().map(|p| format!("p{p}"));
                let properties = roles.iter().map(Rel::to_string).chain(attributes);
                write!(f, "key({class}; {})", joined(properties, ", "))
            }
            Axiom::Rule(Rule { body, head }) => {
                write!(f, "{} → {}", joined(body, ", "), joined(head, ", "))
            }
            Axiom::AttributeInclusion(sub, sup) => write!(f, "p{sub} ⊑ p{sup}"),
            Axiom::FunctionalAttribute(attribute) => write!(f, "functional(p{attribute})"),
            Axiom::Member(a, concept) => write!(f, "a{a} : {concept}"),
            Axiom::Related(a, role, b) => write!(f, "(a{a}, a{b}) : {role}"),
            Axiom::Unrelated(a, role, b) => write!(f, "(a{a}, a{b}) : ¬{role}"),
            Axiom::Value { individual, attribute, value }
            | Axiom::Literal(individual, attribute, value) => {
                write!(f, "(a{individual}, {value}) : p{attribute}")
            }
            Axiom::Same(list) => write!(f, "same(a{})", joined(list, ", a")),
            Axiom::Different(list) => write!(f, "different(a{})", joined(list, ", a")),
        }
    }
}

impl Display for Ontology {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Ontology { classes, roles, individuals, anonymous, axioms } = self;
        write!(f, "{classes} classes, {roles} roles, {individuals} individuals")?;
        writeln!(f, " (the last {anonymous} anonymous)")?;
        axioms.iter().try_for_each(|axiom| writeln!(f, "    {axiom}"))
    }
}
