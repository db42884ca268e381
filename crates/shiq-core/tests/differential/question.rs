//! What can be asked of a reasoner, and its answers in a form that can be compared.

use std::fmt::{self, Display, Formatter};

use crate::syntax::{Axiom, Expr, Ontology, Rel, joined};

#[derive(Clone, Debug)]
pub enum Question {
    IsConsistent,
    IsSatisfiable(Expr),
    IsSubsumed(Expr, Expr),
    IsInstance(usize, Expr),
    IsConsistentWith(Vec<(usize, Expr)>),
    /// Memberships, edges, equal pairs and empty concepts.
    IsPossible(Vec<Axiom>),
    Classify,
    /// Of each role and each inverse.
    ClassifyRoles,
    ClassifyAttributes,
    Realize,
    Instances(Expr),
    DirectInstances(Expr),
    Related(usize, Rel),
    IsRelated(usize, Rel, usize),
    SameIndividuals(usize),
    /// Of an individual and an attribute.
    EntailedValues(usize, usize),
    IsSubrole(Rel, Rel),
    Example(Expr),
    ExampleWith(Vec<(usize, Expr)>),
}

/// Every list is sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Inconsistent,
    Truth(bool),
    Individuals(Vec<usize>),
    Values(Vec<usize>),
    /// The classes above each class, and last above `⊤`. `None` is for an unsatisfiable class.
    /// Roles and attributes are listed likewise, with no `⊤`.
    Subsumers(Vec<Option<Vec<usize>>>),
    /// The classes of each individual.
    Types(Vec<Vec<usize>>),
}

/// Questions to put to one reasoner, in order.
#[derive(Clone, Debug)]
pub struct Case {
    pub ontology: Ontology,
    pub questions: Vec<Question>,
}

impl Display for Question {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let all = |list: &[(usize, Expr)]| {
            joined(list.iter().map(|(a, concept)| format!("a{a} : {concept}")), ", ")
        };
        match self {
            Question::IsConsistent => write!(f, "is_consistent()"),
            Question::IsSatisfiable(c) => write!(f, "is_satisfiable({c})"),
            Question::IsSubsumed(sub, sup) => write!(f, "is_subsumed({sub}, {sup})"),
            Question::IsInstance(a, c) => write!(f, "is_instance(a{a}, {c})"),
            Question::IsConsistentWith(list) => write!(f, "is_consistent_with({})", all(list)),
            Question::IsPossible(list) => write!(f, "is_possible({})", joined(list, ", ")),
            Question::Classify => write!(f, "classify()"),
            Question::ClassifyRoles => write!(f, "classify_roles()"),
            Question::ClassifyAttributes => write!(f, "classify_attributes()"),
            Question::EntailedValues(a, p) => write!(f, "entailed_values(a{a}, p{p})"),
            Question::Realize => write!(f, "realize()"),
            Question::Instances(c) => write!(f, "instances({c})"),
            Question::DirectInstances(c) => write!(f, "direct_instances({c})"),
            Question::Related(a, role) => write!(f, "related(a{a}, {role})"),
            Question::IsRelated(a, role, b) => write!(f, "is_related(a{a}, {role}, a{b})"),
            Question::SameIndividuals(a) => write!(f, "same_individuals(a{a})"),
            Question::IsSubrole(sub, sup) => write!(f, "is_subrole({sub}, {sup})"),
            Question::Example(c) => write!(f, "example({c})"),
            Question::ExampleWith(list) => write!(f, "example_with({})", all(list)),
        }
    }
}

impl Display for Case {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}asked: {}", self.ontology, joined(&self.questions, "; "))
    }
}
