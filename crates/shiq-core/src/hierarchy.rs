//! The class hierarchy: groups of equivalent classes, each with its direct parents.

use crate::Class;
use crate::cache::{ReadAhead, touch, touch_row};
use crate::table::Table;

/// A set of equivalent satisfiable classes. Groups are numbered from 0, parents before children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Group(u32);

impl Group {
    /// The group of `⊤`. Its members are the classes equivalent to `⊤`, often none.
    pub const TOP: Group = Group(0);

    /// The group's number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// All the subsumptions between named classes.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    groups: Vec<Option<Group>>,
    members: Table<Class>,
    parents: Table<Group>,
    children: Table<Group>,
    unsatisfiable: Vec<Class>,
}

/// The subsumers of each class in turn, itself included, and last those of `⊤`. Each set is given as
/// that of a *base* class and the classes that it adds, so a deep hierarchy takes linear space.
#[derive(Default)]
pub(crate) struct Subsumers {
    bases: Vec<Option<Class>>,
    added: Table<Class>,
    unsatisfiable: Vec<Class>,
}

impl Subsumers {
    pub fn push(&mut self, base: Option<Class>, added: impl Iterator<Item = Class>) {
        self.bases.push(base);
        self.added.push_row(added);
    }

    pub fn push_unsatisfiable(&mut self) {
        self.unsatisfiable.push(Class(self.bases.len() as u32));
        self.push(None, std::iter::empty());
    }

    /// How many subsumers each has.
    fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![None; self.bases.len()];
        let mut chain = Vec::new();
        for start in 0..sizes.len() {
            let upward = std::iter::successors(Some(start), |&at| self.bases[at].map(Class::index));
            chain.extend(upward.take_while(|&at| sizes[at].is_none()));
            while let Some(at) = chain.pop() {
                let inherited = self.bases[at].and_then(|base| sizes[base.index()]).unwrap_or(0);
                sizes[at] = Some(inherited + self.added.row(at).len() as u32);
            }
        }
        sizes.into_iter().flatten().collect()
    }

    /// Brings into the cache what placing these classes will read.
    fn touch(
        &self,
        batch: &[Class],
        sizes: &[u32],
        groups: &[Option<Group>],
        parents: &Table<Group>,
    ) {
        for class in batch.iter().map(|class| class.index()) {
            touch_row(self.added.row(class));
            touch((
                sizes[class],
                groups[class],
                self.bases[class].map(|base| groups[base.index()]),
            ));
        }
        let several = batch.iter().filter(|class| self.added.row(class.index()).len() > 1);
        let candidates =
            several.flat_map(|c| self.added.row(c.index()).iter().chain(&self.bases[c.index()]));
        candidates.clone().for_each(|other| touch((sizes[other.index()], groups[other.index()])));
        candidates
            .filter_map(|other| groups[other.index()])
            .for_each(|group| touch_row(parents.row(group.index())));
    }

    /// The class, or the base that it is equivalent to because it adds nothing.
    fn canonical(&self, mut class: Class) -> Class {
        while let Some(base) = self.bases[class.index()]
            && self.added.row(class.index()).is_empty()
        {
            class = base;
        }
        class
    }
}

impl Hierarchy {
    /// A strict subsumer has fewer subsumers, so in order of that count every class finds those above
    /// it placed. Its direct parents are its base and additions, less the direct parents of these.
    pub(crate) fn new(subsumers: &Subsumers) -> Hierarchy {
        let sizes = subsumers.sizes();
        let count = sizes.len() - 1;
        let classes = (0..count as u32).map(Class);
        let by_size =
            Table::group(count + 1, classes.clone().map(|c| (sizes[c.index()] as usize, c)));
        let mut groups = vec![None; count];
        let mut parents = Table::<Group>::default();
        parents.push_row([]);
        let mut is_indirect_for = vec![Group::TOP; count + 1];
        let mut above: Vec<Group> = Vec::new();
        // Only the unsatisfiable classes have size 0.
        let mut order = ReadAhead::new(&by_size.items()[by_size.row(0).len()..]);
        while let Some(class) =
            order.next(|batch| subsumers.touch(batch, &sizes, &groups, &parents))
        {
            let canonical = subsumers.canonical(class);
            let (size, added) = (sizes[class.index()], subsumers.added.row(canonical.index()));
            let mut equivalents = added.iter().filter(|other| sizes[other.index()] == size);
            let known = equivalents.find_map(|other| groups[other.index()]);
            groups[class.index()] =
                known.or((size == sizes[count]).then_some(Group::TOP)).or_else(|| {
                    let group = Group(parents.len() as u32);
                    let candidates = added.iter().chain(&subsumers.bases[canonical.index()]);
                    above.clear();
                    above.extend(candidates.filter_map(|other| groups[other.index()]));
                    above.retain(|&other| other != Group::TOP);
                    if above.len() > 1 {
                        for parent in above.iter().flat_map(|other| parents.row(other.index())) {
                            is_indirect_for[parent.index()] = group;
                        }
                        above.retain(|other| is_indirect_for[other.index()] != group);
                        above.sort_unstable();
                        above.dedup();
                    } else if above.is_empty() {
                        above.push(Group::TOP);
                    }
                    parents.push_row(above.iter().copied());
                    Some(group)
                });
        }
        let members = classes.filter_map(|class| Some((groups[class.index()]?.index(), class)));
        let links = (0..parents.len()).flat_map(|child| {
            parents.row(child).iter().map(move |p| (p.index(), Group(child as u32)))
        });
        Hierarchy {
            members: Table::group(parents.len(), members),
            children: Table::group(parents.len(), links),
            unsatisfiable: subsumers.unsatisfiable.clone(),
            groups,
            parents,
        }
    }

    /// Every group, parents before children.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group> + use<> {
        (0..self.parents.len() as u32).map(Group)
    }

    /// None if the class is unsatisfiable.
    pub fn group(&self, class: Class) -> Option<Group> {
        self.groups[class.index()]
    }

    /// The group's classes, sorted.
    pub fn members(&self, group: Group) -> &[Class] {
        self.members.row(group.index())
    }

    /// The groups directly above, sorted.
    pub fn parents(&self, group: Group) -> &[Group] {
        self.parents.row(group.index())
    }

    /// The groups directly below, sorted.
    pub fn children(&self, group: Group) -> &[Group] {
        self.children.row(group.index())
    }

    /// The given groups and all above them, sorted.
    pub fn ancestors(&self, groups: &[Group]) -> Vec<Group> {
        let mut pending: std::collections::BinaryHeap<_> = groups.iter().copied().collect();
        let mut found = Vec::new();
        while let Some(group) = pending.pop() {
            if found.last() != Some(&group) {
                found.push(group);
                pending.extend(self.parents(group));
            }
        }
        found.reverse();
        found
    }

    /// The classes that can have no instance, sorted.
    pub fn unsatisfiable(&self) -> &[Class] {
        &self.unsatisfiable
    }
}
