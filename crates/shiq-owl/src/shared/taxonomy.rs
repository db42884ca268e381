//! A hierarchy of names, with a top and a bottom group, and the search for a place in it.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Class, Group, Hierarchy};

use super::sorted;
use crate::Error;

pub const TOP: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

/// Groups are numbered with parents before children, so the top is first and the bottom is last.
pub struct Taxonomy<T> {
    members: Vec<Vec<T>>,
    parents: Vec<Vec<usize>>,
    children: Vec<Vec<usize>>,
    group_of: FxHashMap<T, usize>,
    /// By [`Group::index`], for the groups that have a name.
    numbers: Vec<Option<usize>>,
}

impl<T: Clone + Ord + Hash> Taxonomy<T> {
    /// The named classes of the hierarchy. No other may come between two of them.
    pub fn new(hierarchy: &Hierarchy, names: Vec<(Class, T)>, [top, bottom]: [Vec<T>; 2]) -> Self {
        let (mut by_group, mut empty) = (vec![Vec::new(); hierarchy.groups().len()], bottom);
        by_group[TOP] = top;
        for (class, name) in names {
            hierarchy.group(class).map_or(&mut empty, |g| &mut by_group[g.index()]).push(name);
        }
        let (mut members, mut parents, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for (group, names) in hierarchy.groups().zip(by_group) {
            numbers.push((!names.is_empty()).then_some(members.len()));
            if !names.is_empty() {
                let above = hierarchy.parents(group).iter().filter_map(|g| numbers[g.index()]);
                let mut above: Vec<usize> = above.collect();
                above.extend((above.is_empty() && group != Group::TOP).then_some(TOP));
                members.push(sorted(names));
                parents.push(above);
            }
        }
        let inner = FxHashSet::from_iter(parents.iter().flatten().copied());
        parents.push((0..members.len()).filter(|group| !inner.contains(group)).collect());
        members.push(sorted(empty));
        let (mut children, mut group_of) = (vec![Vec::new(); members.len()], FxHashMap::default());
        for (group, names) in members.iter().enumerate() {
            parents[group].iter().for_each(|&parent| children[parent].push(group));
            group_of.extend(names.iter().map(|name| (name.clone(), group)));
        }
        Taxonomy { members, parents, children, group_of, numbers }
    }

    pub fn bottom(&self) -> usize {
        self.members.len() - 1
    }

    /// The group of a name that it was made with.
    pub fn group(&self, name: &T) -> usize {
        self.group_of[name]
    }

    /// The number here of a group of the hierarchy that has a name.
    pub fn number(&self, group: Group) -> usize {
        self.numbers[group.index()].expect("the group has a name")
    }

    pub fn members(&self, group: usize) -> &[T] {
        &self.members[group]
    }

    pub fn next(&self, group: usize, direction: Direction) -> &[usize] {
        match direction {
            Direction::Up => &self.parents[group],
            Direction::Down => &self.children[group],
        }
    }

    /// The groups and all that lie beyond them.
    pub fn closure(&self, groups: &[usize], direction: Direction) -> FxHashSet<usize> {
        let (mut found, mut pending) = (FxHashSet::default(), groups.to_vec());
        while let Some(group) = pending.pop() {
            if found.insert(group) {
                pending.extend(self.next(group, direction));
            }
        }
        found
    }

    /// The names of the nearest groups, and unless `direct` of all beyond them.
    pub fn answer(&self, nearest: &[usize], direction: Direction, direct: bool) -> Vec<Vec<T>> {
        let names = |group: usize| self.members[group].clone();
        match direct {
            true => sorted(nearest.iter().copied().map(names)),
            false => sorted(self.closure(nearest, direction).into_iter().map(names)),
        }
    }

    /// The nearest groups that pass a test, which all beyond one that passes do too. The top, or the
    /// bottom, passes unasked.
    pub fn search(
        &self,
        direction: Direction,
        mut passes: impl FnMut(usize) -> Result<bool, Error>,
    ) -> Result<Vec<usize>, Error> {
        let (end, back) = match direction {
            Direction::Up => (TOP, Direction::Down),
            Direction::Down => (self.bottom(), Direction::Up),
        };
        // For each group, how many of those just beyond it have passed.
        let (mut passed, mut votes, mut at) = (vec![end], FxHashMap::default(), 0);
        while let Some(&group) = passed.get(at) {
            at += 1;
            for &next in self.next(group, back) {
                let count = votes.entry(next).or_insert(0);
                *count += 1;
                if *count == self.next(next, direction).len() && passes(next)? {
                    passed.push(next);
                }
            }
        }
        let all = FxHashSet::from_iter(passed.iter().copied());
        passed.retain(|&group| !self.next(group, back).iter().any(|next| all.contains(next)));
        Ok(passed)
    }
}
