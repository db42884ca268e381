//! Joins atoms by looking up each row's matches. The next atom is always the one that a sample of
//! the rows shows to add the fewest.

use super::{Atom, End, Predicate, binds};
use crate::Error;
use crate::model::vocabulary as v;
use crate::sparql::cells::Cell;
use crate::sparql::plan::Binds;
use crate::sparql::table::Table;
use crate::sparql::view::{Relation, View};

const SAMPLE: usize = 8;

/// A start with no more rows than this is not worth retrieving classes to improve on.
const SMALL: f64 = 1000.0;

/// Extends the rows by each way of matching the atoms with names and anonymous individuals.
pub fn join(
    view: &mut View,
    mut table: Table,
    atoms: &[Atom],
    wanted: usize,
) -> Result<Table, Error> {
    let mut atoms: Vec<&Atom> = atoms.iter().collect();
    while !atoms.is_empty() {
        let atom = atoms.remove(cheapest(view, &table, &atoms)?);
        table = extend(view, &table, atom, if atoms.is_empty() { wanted } else { usize::MAX })?;
    }
    Ok(table)
}

fn cheapest(view: &mut View, table: &Table, atoms: &[&Atom]) -> Result<usize, Error> {
    let is_bound = |variable| table.position(variable).is_some();
    if atoms.len() == 1 || table.len() == 0 {
        return Ok(0);
    } else if let Some(test) = atoms.iter().position(|atom| atom.variables().all(is_bound)) {
        return Ok(test);
    }
    let sample = table.select((0..table.len()).step_by(table.len().div_ceil(SAMPLE)));
    // Atoms that touch the rows come first, and classes last.
    let tier = |atom: &Atom| match atom.relations() {
        _ if atom.variables().any(is_bound) => 0,
        Some([Relation::Type]) => 2,
        _ => 1,
    };
    let mut best = (f64::INFINITY, 0);
    for (level, good_enough) in [(0, f64::MAX), (1, SMALL), (2, 0.0)] {
        for (index, atom) in atoms.iter().enumerate().filter(|entry| tier(entry.1) == level) {
            let growth = growth(view, &sample, atom)?;
            best = if growth < best.0 { (growth, index) } else { best };
        }
        if best.0 <= good_enough {
            break;
        }
    }
    Ok(best.1)
}

/// How many rows each row becomes. Infinite if the atom is refused until more of it is bound.
fn growth(view: &mut View, sample: &Table, atom: &Atom) -> Result<f64, Error> {
    let is_free = |end: &End| end.variable().is_some_and(|v| sample.position(v).is_none());
    if atom.relations() == Some(&[Relation::Schema(v::RDFS_RANGE)]) && is_free(&atom.ends[0]) {
        return Ok(f64::INFINITY);
    } else if atom.ends.iter().all(is_free) {
        let sizes = atom.relations().map(|all| all.iter().map(|&one| view.size(one) as f64).sum());
        return Ok(sizes.unwrap_or(usize::MAX as f64));
    }
    let rows = if atom.variables().any(|v| sample.position(v).is_some()) {
        sample
    } else {
        &Table::unit()
    };
    match extend(view, rows, atom, usize::MAX) {
        Ok(extended) => Ok(extended.len() as f64 / rows.len() as f64),
        Err(Error::UnsupportedQuery { .. }) => Ok(f64::INFINITY),
        Err(error) => Err(error),
    }
}

fn extend(view: &mut View, table: &Table, atom: &Atom, wanted: usize) -> Result<Table, Error> {
    let places = atom.places();
    let mut extended = Table::new(table.columns.clone());
    // For each new column: where its cell is in a match, and whether that must be a name.
    let (mut sources, mut repeats) = (Vec::new(), Vec::new());
    for (place, &variable) in places.iter().enumerate() {
        let Some(new) = variable.filter(|&v| table.position(v).is_none()) else { continue };
        match places[..place].iter().position(|&earlier| earlier == variable) {
            Some(earlier) => repeats.push((earlier, place)),
            None => {
                extended.columns.push(new);
                sources.push((place, binds(view, new) == Binds::Name));
            }
        }
    }
    let positions = places.map(|variable| table.position(variable?));
    let (mut last, mut found) = (None, Vec::new());
    for row in table.rows() {
        let given: [Option<Cell>; 3] = std::array::from_fn(|place| match atom.ends.get(place) {
            Some(&End::Given(cell)) => Some(cell),
            _ => positions[place].map(|position| row[position]),
        });
        if extended.len() >= wanted {
            break;
        } else if last.replace(given) != Some(given) {
            found.clear();
            let is_answer = |triple: &[Cell; 3]| {
                repeats.iter().all(|&(a, b)| triple[a] == triple[b])
                    && sources.iter().all(|&(at, is_name)| !(is_name && triple[at].is_anonymous()))
            };
            find(view, &atom.predicate, given, |predicate, pairs| {
                found.extend(pairs.into_iter().map(|[s, o]| [s, o, predicate]).filter(is_answer));
                found.len() < wanted
            })?;
        }
        view.monitor.check()?;
        for triple in &found {
            extended.push(row.iter().copied().chain(sources.iter().map(|source| triple[source.0])));
        }
    }
    Ok(extended)
}

/// Shows the matches of each predicate, for as long as `visit` returns true.
fn find(
    view: &mut View,
    predicate: &Predicate,
    [subject, object, given]: [Option<Cell>; 3],
    mut visit: impl FnMut(Cell, Vec<[Cell; 2]>) -> bool,
) -> Result<(), Error> {
    let ends = [subject, object];
    match predicate {
        Predicate::Given(relations) => _ = visit(Cell::Unbound, view.pairs(relations, ends)?),
        Predicate::Path(path) => _ = visit(Cell::Unbound, view.path_pairs(path, ends)?),
        Predicate::Variable(_) => {
            for predicate in given.map_or_else(|| view.predicates(), |given| vec![given]) {
                if !visit(predicate, view.pairs(&view.relations(predicate)?, ends)?) {
                    break;
                }
            }
        }
    }
    Ok(())
}
