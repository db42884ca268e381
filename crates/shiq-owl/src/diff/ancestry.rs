//! Whether one group of a hierarchy is below another, in linear space.
//!
//! A depth-first walk from the top numbers each group as it leaves it. The groups that it first met
//! inside a group have consecutive numbers, and are certainly below it. Whatever else is below it
//! was left earlier, but not before the earliest of its descendants. That decides every question on
//! a tree. On other hierarchies two walks in opposite orders decide most, and prune the search for
//! the rest.

use shiq_core::{Group, Hierarchy};

/// What one walk says of a group. `earliest ≤ entered ≤ left`.
#[derive(Clone, Copy, Default)]
struct Span {
    /// The least number of a group below it, or its own.
    earliest: u32,
    /// The next number when the walk entered it.
    entered: u32,
    /// Its own number.
    left: u32,
}

pub(super) struct Ancestry<'a> {
    hierarchy: &'a Hierarchy,
    walks: [Vec<Span>; 2],
    /// For each group, the last search that reached it.
    reached_by: Vec<usize>,
    searches: usize,
}

impl<'a> Ancestry<'a> {
    pub fn new(hierarchy: &'a Hierarchy) -> Self {
        let walks =
            [walk(hierarchy, Iterator::next), walk(hierarchy, DoubleEndedIterator::next_back)];
        Ancestry { hierarchy, walks, reached_by: vec![0; hierarchy.groups().len()], searches: 0 }
    }

    /// Whether one of the sorted `groups` is `upper`, or is below it.
    pub fn is_any_below(&mut self, groups: &[Group], upper: Group) -> bool {
        self.searches += 1;
        let (mut next, mut pending) = (Some(groups), Vec::new());
        while let Some(groups) = next {
            if groups.binary_search(&upper).is_ok() {
                return true;
            }
            for &group in groups {
                if std::mem::replace(&mut self.reached_by[group.index()], self.searches)
                    == self.searches
                {
                    continue;
                }
                match self.by_numbers(group, upper) {
                    Some(true) => return true,
                    Some(false) => {}
                    None => pending.push(self.hierarchy.parents(group)),
                }
            }
            next = pending.pop();
        }
        false
    }

    /// Whether `lower` is below `upper`, if the numbers tell.
    fn by_numbers(&self, lower: Group, upper: Group) -> Option<bool> {
        // Parents come before their children.
        if lower < upper {
            return Some(false);
        }
        self.walks.iter().find_map(|spans| {
            let (lower, upper) = (spans[lower.index()], spans[upper.index()]);
            if lower.left > upper.left || lower.earliest < upper.earliest {
                return Some(false);
            }
            (lower.left >= upper.entered).then_some(true)
        })
    }
}

/// The span of each group, when `next` picks among the children that remain.
fn walk<'a>(
    hierarchy: &'a Hierarchy,
    next: impl Fn(&mut std::slice::Iter<'a, Group>) -> Option<&'a Group>,
) -> Vec<Span> {
    let count = hierarchy.groups().len();
    let (mut spans, mut is_met, mut left) = (vec![Span::default(); count], vec![false; count], 0);
    let mut path = vec![(Group::TOP, left, hierarchy.children(Group::TOP).iter())];
    while let Some(&mut (group, entered, ref mut children)) = path.last_mut() {
        match next(children) {
            Some(child) if is_met[child.index()] => {}
            Some(&child) => {
                is_met[child.index()] = true;
                path.push((child, left, hierarchy.children(child).iter()));
            }
            None => {
                let below = hierarchy.children(group).iter().map(|c| spans[c.index()].earliest);
                spans[group.index()] = Span { earliest: below.fold(left, u32::min), entered, left };
                left += 1;
                path.pop();
            }
        }
    }
    spans
}
