//! Finds a tree's answers without testing every tuple of names.
//!
//! A match whose witnesses are all individuals is an answer with no test. Other answers are found
//! near the asserted edges if models are forests that need no merge by choice, and by halving sets
//! of names otherwise.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::join::join;
use super::tree::Tree;
use super::{Atom, End, Predicate};
use crate::Error;
use crate::sparql::cells::Cell;
use crate::sparql::plan::{Binds, Variable};
use crate::sparql::table::Table;
use crate::sparql::view::{Relation, View};

/// The answers that extend the seeds, and perhaps others, for a tree that has links.
pub fn confirmed(view: &mut View, tree: &Tree, seeds: Table) -> Result<Table, Error> {
    let is_seeded = seeds.columns.len() == tree.variables.len();
    if let ([link], &[variable]) = (&tree.attachments[..], &tree.variables[..])
        && link.values.is_empty()
    {
        let names = if is_seeded {
            seeds.column(variable).collect()
        } else {
            domain(view, tree, variable)?
        };
        let mut answers = Table::new(vec![variable]);
        for name in names {
            if view.is_instance(name, link.relaxed)? {
                answers.push([name]);
            }
        }
        return Ok(answers);
    }
    let witnessed = join(view, seeds.clone(), tree.atoms, usize::MAX)?.project(&tree.variables);
    let is_free = tree.variables.iter().map(|&v| seeds.position(v).is_none()).collect();
    let mut search = Search {
        tree,
        is_free,
        answers: Table::new(tree.variables.clone()),
        settled: FxHashSet::default(),
    };
    for row in witnessed.distinct().rows() {
        search.settled.insert(search.key(view, row));
        search.answers.push(row.iter().copied());
    }
    let relations = tree.atoms.iter().flat_map(|atom| atom.relations().unwrap_or_default());
    let has_given_values =
        relations.into_iter().any(|&relation| view.restricted(relation).is_some());
    if !view.may_need_merges && view.has_forest_models && !has_given_values {
        let nearby = join(view, seeds, &loosened(view, tree.atoms), usize::MAX)?;
        search.test_nearby(view, &nearby)?;
    } else if is_seeded {
        seeds.project(&tree.variables).rows().try_for_each(|row| search.test(view, row, None))?;
    } else {
        let mut domains = Vec::new();
        for &variable in &tree.variables {
            domains.push(match seeds.position(variable) {
                Some(_) => seeds.project(&[variable]).distinct().column(variable).collect(),
                None => domain(view, tree, variable)?,
            });
        }
        search.halve(view, domains)?;
    }
    Ok(search.answers)
}

/// In a forest model, a match lies in the trees of some individuals. Across each of its edges the
/// root stays the same, or the two roots are related too. So these atoms hold of the roots.
/// A node that has a value is a root itself, and between two roots an edge is as it was.
fn loosened<'p>(view: &View, atoms: &[Atom<'p>]) -> Vec<Atom<'p>> {
    let has_value =
        |atom: &&Atom| !matches!(atom.relations(), Some([Relation::Type | Relation::Role(_)]));
    let is_root = |end: &End| {
        end.variable().is_none_or(|variable| super::binds(view, variable) != Binds::Anything)
            || atoms.iter().filter(has_value).any(|atom| atom.ends.contains(end))
    };
    let loosen = |atom: &Atom<'p>| match atom.relations() {
        Some([Relation::Type]) => None,
        Some(&[Relation::Role(role)]) if !atom.ends.iter().all(is_root) => Some(Atom {
            ends: atom.ends,
            predicate: Predicate::Given(vec![Relation::RoleOrSame(role)]),
        }),
        _ => Some(atom.clone()),
    };
    atoms.iter().filter_map(loosen).collect()
}

/// All that the variable can be in an answer.
fn domain(view: &mut View, tree: &Tree, variable: Variable) -> Result<Vec<Cell>, Error> {
    let links = tree.attachments.iter().filter(|link| link.end == End::Variable(variable));
    let link = links.min_by_key(|link| link.values.len()).expect("each variable has a link");
    let mut cells = Vec::new();
    if link.values.is_empty() {
        let instances = view.instances(link.relaxed)?;
        cells = view.names.cells(&instances);
    }
    let mut seen = FxHashSet::default();
    for &relation in link.values {
        let values = view.stated.column(relation).pairs().iter().map(|pair| pair[1]);
        for value in values {
            let cell = view.cells.stored(value);
            cells.extend(seen.insert(view.cells.value(cell)).then_some(cell));
        }
    }
    if super::binds(view, variable) == Binds::Name {
        cells.retain(|cell| !cell.is_anonymous());
    }
    Ok(cells)
}

struct Search<'t> {
    tree: &'t Tree<'t>,
    /// For each variable, whether the seeds leave it open.
    is_free: Vec<bool>,
    answers: Table,
    settled: FxHashSet<Vec<Cell>>,
}

impl Search<'_> {
    /// An answer is not given again with a value spelt another way, unless a seed spells it so.
    fn key(&self, view: &mut View, row: &[Cell]) -> Vec<Cell> {
        let cells = row.iter().zip(&self.is_free);
        cells.map(|(&cell, &is_free)| if is_free { view.cells.value(cell) } else { cell }).collect()
    }

    /// Tests the tuples of the loosened matches, each with the roots that its matches have.
    fn test_nearby(&mut self, view: &mut View, matches: &Table) -> Result<(), Error> {
        let tree = self.tree;
        let (tuples, mut open) = (matches.project(&tree.variables), BTreeMap::new());
        for (row, roots) in tuples.rows().zip(matches.rows()) {
            let key = self.key(view, row);
            if !self.settled.contains(&key) {
                open.entry(key).or_insert((row, Vec::new())).1.extend(roots);
            }
        }
        'tuples: for (row, mut near) in open.into_values() {
            for link in tree.attachments.iter().filter(|link| link.values.is_empty()) {
                let position = tree.variables.iter().position(|&v| link.end == End::Variable(v));
                if let Some(position) = position
                    && !view.is_instance(row[position], link.relaxed)?
                {
                    continue 'tuples;
                }
            }
            near.sort_unstable();
            near.dedup();
            // Where anything is counted, another model may draw in a value from further away.
            self.test(view, row, (!view.stated.has_counting()).then_some(&near))?;
        }
        Ok(())
    }

    fn test(&mut self, view: &mut View, row: &[Cell], near: Option<&[Cell]>) -> Result<(), Error> {
        let choices: Vec<_> = row.chunks(1).collect();
        if self.settled.insert(self.key(view, row))
            && self.tree.holds_for_some(view, &choices, near)?
        {
            self.answers.push(row.iter().copied());
        }
        Ok(())
    }

    /// One model rules out a whole block of tuples. A block that it cannot rule out is split, as is
    /// one that has a known answer in it.
    fn halve(&mut self, view: &mut View, mut domains: Vec<Vec<Cell>>) -> Result<(), Error> {
        if let [only] = &mut domains[..] {
            only.retain(|&cell| !self.settled.contains(&self.key(view, &[cell])));
        }
        domains.iter_mut().for_each(|cells| cells.sort_unstable());
        let known = self.answers.clone();
        let is_within = |cell: &Cell, cells: &[Cell]| cells.binary_search(cell).is_ok();
        let inside =
            known.rows().filter(|row| row.iter().zip(&domains).all(|(c, d)| is_within(c, d)));
        let whole: Vec<_> = domains.iter().map(Vec::as_slice).collect();
        let mut pending = vec![(whole, Vec::from_iter(inside))];
        while let Some((mut block, inside)) = pending.pop() {
            if block.iter().all(|cells| cells.len() == 1) {
                self.test(view, &block.concat(), None)?;
            } else if !inside.is_empty() || self.tree.holds_for_some(view, &block, None)? {
                let widest = (0..block.len()).max_by_key(|&at| block[at].len()).unwrap_or(0);
                let (low, high) = block[widest].split_at(block[widest].len() / 2);
                let (below, above) = inside.into_iter().partition(|row| row[widest] < high[0]);
                for (half, inside) in [(high, above), (low, below)] {
                    block[widest] = half;
                    pending.push((block.clone(), inside));
                }
            }
        }
        Ok(())
    }
}
