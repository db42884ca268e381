//! The certain answers of a basic graph pattern.
//!
//! Variables bind names, so once they are bound the atoms follow one by one, and the answers are a
//! join. That is not so for the atoms around a blank node, whose witness may be unnamed and may
//! differ from model to model: each tree of them is one test.

mod blanks;
mod candidates;
mod join;
mod tree;

use super::cells::Cell;
use super::plan::{Binds, Path, Pattern, Slot, Variable, Verb};
use super::table::Table;
use super::view::{Relation, View};
use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum End {
    Variable(Variable),
    Given(Cell),
}

impl End {
    fn variable(self) -> Option<Variable> {
        match self {
            End::Variable(variable) => Some(variable),
            End::Given(_) => None,
        }
    }

    /// The variable, if it is a blank node of the query.
    fn blank(self, view: &View) -> Option<Variable> {
        self.variable().filter(|&variable| binds(view, variable) == Binds::Anything)
    }

    fn given(self) -> Option<Cell> {
        match self {
            End::Variable(_) => None,
            End::Given(cell) => Some(cell),
        }
    }
}

#[derive(Clone, Debug)]
enum Predicate<'p> {
    Given(Vec<Relation>),
    Variable(Variable),
    Path(&'p Path),
}

#[derive(Clone, Debug)]
struct Atom<'p> {
    ends: [End; 2],
    predicate: Predicate<'p>,
}

impl<'p> Atom<'p> {
    fn new(view: &View, pattern: &'p Pattern) -> Result<Self, Error> {
        let end = |slot| match slot {
            Slot::Variable(variable) => End::Variable(variable),
            Slot::Constant(constant) => End::Given(view.constants[constant]),
        };
        let predicate = match pattern.verb {
            Verb::Property(Slot::Constant(c)) => {
                Predicate::Given(view.relations(view.constants[c])?)
            }
            Verb::Property(Slot::Variable(variable)) => Predicate::Variable(variable),
            Verb::Path(ref path) => Predicate::Path(path),
        };
        Ok(Atom { ends: [end(pattern.subject), end(pattern.object)], predicate })
    }

    /// None if the predicate is a variable or a path.
    fn relations(&self) -> Option<&[Relation]> {
        match &self.predicate {
            Predicate::Given(relations) => Some(relations),
            _ => None,
        }
    }

    /// In the subject, the object and the predicate.
    fn places(&self) -> [Option<Variable>; 3] {
        let predicate = match self.predicate {
            Predicate::Variable(variable) => Some(variable),
            _ => None,
        };
        [self.ends[0].variable(), self.ends[1].variable(), predicate]
    }

    fn variables(&self) -> impl Iterator<Item = Variable> + use<> {
        self.places().into_iter().flatten()
    }
}

fn binds(view: &View, variable: Variable) -> Binds {
    view.plan.variables[variable].1
}

/// The variables of the atoms, each once.
fn variables_of(atoms: &[Atom]) -> Vec<Variable> {
    let mut variables: Vec<_> = atoms.iter().flat_map(Atom::variables).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

/// The distinct bindings that all rows of the context give to variables of the atoms.
fn seeds(atoms: &[Atom], context: &Table) -> Table {
    let mut given = variables_of(atoms);
    given.retain(|&variable| context.always_binds(variable));
    context.project(&given).distinct()
}

/// The answers that can be joined with a row of `context`, and perhaps others. If there are more
/// than `wanted`, some may be left out.
pub fn certain_answers(
    view: &mut View,
    patterns: &[Pattern],
    context: &Table,
    wanted: usize,
) -> Result<Table, Error> {
    let atoms: Vec<_> = patterns.iter().map(|p| Atom::new(view, p)).collect::<Result<_, _>>()?;
    let start = seeds(&atoms, context);
    if !view.names.has_guests() {
        return extend(view, atoms, start, wanted);
    }
    // A variable binds only the ontology's names, but for a path of no steps from a constant.
    let paths = atoms.iter().filter(|atom| matches!(atom.predicate, Predicate::Path(_)));
    let anchored = paths.filter(|atom| atom.ends.iter().any(|end| end.given().is_some()));
    let exempt: Vec<_> = anchored.flat_map(Atom::variables).collect();
    let table = extend(view, atoms, start, usize::MAX)?;
    let is_guest =
        |(v, &cell): (&Variable, &Cell)| view.names.is_guest(cell) && !exempt.contains(v);
    let has_none = |&row: &usize| !table.columns.iter().zip(table.row(row)).any(is_guest);
    Ok(table.select((0..table.len()).filter(has_none)))
}

/// Answers the atoms with each value of `variable` put in its place: those that the rows give it,
/// or else `all`.
fn for_each_value(
    view: &mut View,
    atoms: &[Atom],
    (variable, all): (Variable, fn(&mut View) -> Vec<Cell>),
    rows: &Table,
    answer: impl Fn(&mut View, Vec<Atom>, Table) -> Result<Table, Error>,
) -> Result<Table, Error> {
    let values = match rows.position(variable) {
        Some(_) => rows.project(&[variable]).distinct().column(variable).collect(),
        None => all(view),
    };
    let mut parts = Vec::new();
    for value in values {
        let mut atoms = atoms.to_vec();
        replace(&mut atoms, variable, End::Given(value));
        for atom in atoms.iter_mut().filter(|atom| atom.places()[2] == Some(variable)) {
            atom.predicate = Predicate::Given(view.relations(value)?);
        }
        let own = rows.join(&Table::of_column(variable, vec![value]), view.monitor)?;
        let found = answer(view, atoms, own.keep(|column| column != variable))?;
        parts.push(found.with(variable, std::iter::repeat(value)));
    }
    Ok(Table::union(&parts))
}

/// Puts `by` at each end that is the variable.
fn replace(atoms: &mut [Atom], variable: Variable, by: End) {
    let ends = atoms.iter_mut().flat_map(|atom| &mut atom.ends);
    ends.filter(|end| **end == End::Variable(variable)).for_each(|end| *end = by);
}

/// The answers that extend the rows of `start`.
fn extend(
    view: &mut View,
    mut atoms: Vec<Atom>,
    start: Table,
    wanted: usize,
) -> Result<Table, Error> {
    let has_blank = |atom: &&Atom| atom.ends.iter().any(|end| end.blank(view).is_some());
    let has_blanks = atoms.iter().any(|atom| has_blank(&atom));
    if let Some(variable) = atoms.iter().filter(has_blank).find_map(|atom| atom.places()[2]) {
        // A blank node is reasoned about under one property at a time.
        let answer =
            |view: &mut View, atoms: Vec<Atom>, rows| extend(view, atoms, rows, usize::MAX);
        return for_each_value(view, &atoms, (variable, |view| view.predicates()), &start, answer);
    }
    blanks::unify_the_same(view, &mut atoms);
    if has_blanks && blanks::confuse_sorts(view, &atoms)? {
        return Ok(Table::new(Vec::new()));
    }
    let (mut plain, trees) = blanks::separate(view, atoms)?;
    // These need both ends bound, which may take the trees.
    let is_late =
        |atom: &mut Atom| !trees.is_empty() && atom.relations() == Some(&[Relation::Different]);
    let late: Vec<_> = plain.extract_if(.., is_late).collect();
    let mut table = join::join(view, start, &plain, if has_blanks { usize::MAX } else { wanted })?;
    if has_blanks {
        table = table.keep(|variable| binds(view, variable) != Binds::Anything).distinct();
    }
    for atoms in trees {
        let answers = tree::answers(view, &atoms, seeds(&atoms, &table))?;
        table = table.join(&answers, view.monitor)?;
    }
    let table = join::join(view, table, &late, usize::MAX)?;
    Ok(table.keep(|variable| binds(view, variable) == Binds::Name))
}
