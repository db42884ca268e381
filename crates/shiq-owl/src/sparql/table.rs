//! Solutions as rows of cells, and the relational operators on them.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use shiq_core::{Error, Monitor};

use super::cells::Cell;
use super::plan::Variable;

/// A bag of solutions. A variable that has no column is unbound in all of them.
#[derive(Clone, Debug)]
pub struct Table {
    pub columns: Vec<Variable>,
    cells: Vec<Cell>,
    len: usize,
}

impl Table {
    pub fn new(columns: Vec<Variable>) -> Table {
        Table { columns, cells: Vec::new(), len: 0 }
    }

    /// The one empty solution.
    pub fn unit() -> Table {
        Table { len: 1, ..Table::new(Vec::new()) }
    }

    pub fn of_column(variable: Variable, cells: Vec<Cell>) -> Table {
        Table { columns: vec![variable], len: cells.len(), cells }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn row(&self, index: usize) -> &[Cell] {
        &self.cells[index * self.columns.len()..][..self.columns.len()]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Cell]> {
        (0..self.len).map(|index| self.row(index))
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.cells.extend(row);
        self.len += 1;
        debug_assert_eq!(self.cells.len(), self.len * self.columns.len());
    }

    pub fn position(&self, variable: Variable) -> Option<usize> {
        self.columns.iter().position(|&column| column == variable)
    }

    pub fn column(&self, variable: Variable) -> impl Iterator<Item = Cell> {
        let position = self.position(variable);
        self.rows().map(move |row| position.map_or(Cell::Unbound, |position| row[position]))
    }

    pub fn always_binds(&self, variable: Variable) -> bool {
        self.position(variable).is_some() && self.column(variable).all(|cell| cell != Cell::Unbound)
    }

    /// Adds a column for a variable that has none.
    pub fn with(&self, variable: Variable, cells: impl IntoIterator<Item = Cell>) -> Table {
        let mut table = Table::new([&self.columns[..], &[variable]].concat());
        for (row, cell) in self.rows().zip(cells) {
            table.push(row.iter().copied().chain([cell]));
        }
        table
    }

    pub fn numbered(&self, variable: Variable) -> Table {
        self.with(variable, (0..).map(Cell::Row))
    }

    pub fn select(&self, indices: impl IntoIterator<Item = usize>) -> Table {
        let mut table = Table::new(self.columns.clone());
        indices.into_iter().for_each(|index| table.push(self.row(index).iter().copied()));
        table
    }

    pub fn project(&self, variables: &[Variable]) -> Table {
        let mut table = Table::new(variables.to_vec());
        table.extend(self);
        table
    }

    /// Keeps the columns that pass the test.
    pub fn keep(self, is_kept: impl Fn(Variable) -> bool) -> Table {
        let kept: Vec<_> = self.columns.iter().copied().filter(|&column| is_kept(column)).collect();
        if kept.len() == self.columns.len() { self } else { self.project(&kept) }
    }

    /// Adds the other's rows, as far as this has their columns.
    pub fn extend(&mut self, other: &Table) {
        let positions: Vec<_> = self.columns.iter().map(|&column| other.position(column)).collect();
        for row in other.rows() {
            self.push(positions.iter().map(|position| position.map_or(Cell::Unbound, |p| row[p])));
        }
    }

    pub fn union(parts: &[Table]) -> Table {
        let mut columns: Vec<_> = parts.iter().flat_map(|part| &part.columns).copied().collect();
        columns.sort_unstable();
        columns.dedup();
        let mut table = Table::new(columns);
        parts.iter().for_each(|part| table.extend(part));
        table
    }

    /// The distinct rows in order of first appearance, and where each row is among them.
    pub fn classes(&self) -> (Table, Vec<usize>) {
        let (mut distinct, mut seen) = (Table::new(self.columns.clone()), FxHashMap::default());
        let class = |row| {
            *seen.entry(row).or_insert_with_key(|row: &&[Cell]| {
                distinct.push(row.iter().copied());
                distinct.len - 1
            })
        };
        let classes = self.rows().map(class).collect();
        (distinct, classes)
    }

    pub fn distinct(&self) -> Table {
        self.classes().0
    }

    pub fn join(&self, other: &Table, monitor: &Monitor) -> Result<Table, Error> {
        let new = other.columns.iter().filter(|&&column| self.position(column).is_none());
        let mut table = Table::new(self.columns.iter().chain(new).copied().collect());
        let sources: Vec<_> =
            table.columns.iter().map(|&c| (self.position(c), other.position(c))).collect();
        self.visit_compatible(other, monitor, |own, theirs| {
            let cell = |row: &[Cell], at: Option<usize>| at.map_or(Cell::Unbound, |at| row[at]);
            // `Unbound` is the least cell.
            table.push(sources.iter().map(|&(a, b)| cell(self.row(own), a).max(cell(theirs, b))));
            true
        })?;
        Ok(table)
    }

    /// SPARQL's `MINUS`, where the `fixed` variables count as constants.
    pub fn minus(
        &self,
        other: &Table,
        fixed: &[Variable],
        monitor: &Monitor,
    ) -> Result<Table, Error> {
        let mut shared = self.shared(other);
        shared.retain(|&(own, _)| !fixed.contains(&self.columns[own]));
        let mut is_kept = vec![true; self.len];
        if !shared.is_empty() {
            self.visit_compatible(other, monitor, |own, theirs| {
                let overlaps =
                    |&(a, b): &(usize, usize)| self.row(own)[a].min(theirs[b]) != Cell::Unbound;
                is_kept[own] = !shared.iter().any(overlaps);
                is_kept[own]
            })?;
        }
        Ok(self.select((0..self.len).filter(|&index| is_kept[index])))
    }

    fn shared(&self, other: &Table) -> Vec<(usize, usize)> {
        let columns = self.columns.iter().enumerate();
        columns.filter_map(|(own, &column)| Some((own, other.position(column)?))).collect()
    }

    /// A hash join. Shows each row its compatible rows, for as long as `visit` returns true.
    fn visit_compatible(
        &self,
        other: &Table,
        monitor: &Monitor,
        mut visit: impl FnMut(usize, &[Cell]) -> bool,
    ) -> Result<(), Error> {
        let shared = self.shared(other);
        let is_key = |&(own, _): &(usize, usize)| {
            self.always_binds(self.columns[own]) && other.always_binds(self.columns[own])
        };
        let (own_key, their_key): (Vec<_>, Vec<_>) = shared.iter().copied().filter(is_key).unzip();
        let hash = |row: &[Cell], key: &[usize]| {
            let mut hasher = FxHasher::default();
            key.iter().for_each(|&position| row[position].hash(&mut hasher));
            hasher.finish()
        };
        let (mut first, mut next) = (FxHashMap::default(), vec![None; other.len]);
        for index in (0..other.len).rev() {
            next[index] = first.insert(hash(other.row(index), &their_key), index);
        }
        for (index, row) in self.rows().enumerate() {
            monitor.check()?;
            let chain =
                std::iter::successors(first.get(&hash(row, &own_key)).copied(), |&at| next[at]);
            for theirs in chain.map(|at| other.row(at)) {
                let agrees = |&(a, b): &(usize, usize)| {
                    row[a] == theirs[b] || row[a].min(theirs[b]) == Cell::Unbound
                };
                if shared.iter().all(agrees) && !visit(index, theirs) {
                    break;
                }
            }
        }
        Ok(())
    }
}
