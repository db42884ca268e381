//! A query as a pipeline of steps. Chains of operators are flat lists, so a plan is only as deep
//! as the query's brackets.

use spargebra::algebra::AggregateFunction;

use crate::Error;

/// A position in [`Plan::variables`], or a later number for a column of the evaluator's own.
pub type Variable = usize;

/// A position in [`Plan::constants`].
pub type Constant = usize;

#[derive(Debug)]
pub struct Plan {
    pub file: String,
    pub base: Option<oxiri::Iri<String>>,
    pub variables: Vec<(String, Binds)>,
    pub constants: Vec<oxrdf::Term>,
    pub steps: Vec<Step>,
    /// None for `ASK`.
    pub selected: Option<Vec<Variable>>,
    /// Each use of a constant in a triple pattern.
    pub uses: Vec<(Constant, Use)>,
    /// Whether some pattern can match a property that the query does not name.
    pub has_open_property: bool,
}

impl Plan {
    pub fn refusal(&self, cause: impl Into<String>) -> Error {
        Error::UnsupportedQuery { file: self.file.clone(), cause: cause.into() }
    }
}

/// What a variable can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binds {
    /// An IRI or a literal.
    Name,
    /// The middle of a sequence path: an anonymous individual of the data too.
    Waypoint,
    /// A blank node: any element of a model.
    Anything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Predicate,
    /// The subject or object of this predicate.
    Subject(Constant),
    Object(Constant),
    /// An end of a path, or of a variable predicate.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Variable(Variable),
    Constant(Constant),
}

#[derive(Debug)]
pub struct Pattern {
    pub subject: Slot,
    pub verb: Verb,
    pub object: Slot,
}

#[derive(Debug)]
pub enum Verb {
    Property(Slot),
    Path(Path),
}

#[derive(Debug)]
pub enum Path {
    Property(Constant),
    AnyBut(Vec<Constant>),
    Inverse(Box<Path>),
    Sequence(Vec<Path>),
    Alternative(Vec<Path>),
    Repeat { path: Box<Path>, zero: bool, many: bool },
}

/// Turns the solutions so far into the next. A pipeline starts from the one empty solution.
#[derive(Debug)]
pub enum Step {
    Match(Vec<Pattern>),
    Values(Vec<Variable>, Vec<Vec<Option<Constant>>>),
    /// Joins with the union of these pipelines. A nested group is a union of one.
    Union(Vec<Vec<Step>>),
    Subquery(Vec<Step>),
    Optional(Vec<Step>, Option<Expression>),
    Minus(Vec<Step>),
    Filter(Expression),
    Bind(Variable, Expression),
    Group(Vec<Variable>, Vec<Aggregate>),
    /// Each key with whether it descends.
    Order(Vec<(Expression, bool)>),
    Project(Vec<Variable>),
    Distinct,
    Slice {
        offset: usize,
        limit: Option<usize>,
    },
}

#[derive(Debug)]
pub enum Expression {
    Slot(Slot),
    Formula(Formula),
}

#[derive(Debug)]
pub struct Formula {
    /// With a variable in place of each `EXISTS`. It may be deep: walk it only on a large stack.
    pub tree: spargebra::algebra::Expression,
    pub inputs: Vec<Variable>,
    pub tests: Vec<Exists>,
    /// Whether its effective boolean value is wanted, to keep or drop a row.
    pub is_filter: bool,
}

#[derive(Debug)]
pub struct Exists {
    pub outcome: Variable,
    pub steps: Vec<Step>,
    /// The variables that occur in it.
    pub mentions: Vec<Variable>,
    /// Whether a filter that holds can only go on holding when the pattern gains solutions.
    pub is_positive: bool,
}

#[derive(Debug)]
pub struct Aggregate {
    pub outcome: Variable,
    pub function: AggregateFunction,
    /// None for `COUNT(*)`.
    pub argument: Option<Expression>,
    pub is_distinct: bool,
}
