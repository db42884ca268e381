//! The role hierarchy `⊑*`: the one place that decides what a role implies.

use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::table::Table;
use crate::{Error, Role};

/// The reflexive and transitive closure of the role inclusions, closed under inverse.
/// A role made after it was built implies only itself.
#[derive(Clone, Debug)]
pub(crate) struct RoleHierarchy {
    /// The other roles that each role implies, sorted.
    above: Table<Role>,
    /// A bit for each of `above`, modulo 64: most tests end here.
    above_mask: Vec<u64>,
    /// The transitive roles that imply each role, itself included.
    transitive_below: Table<Role>,
}

impl RoleHierarchy {
    pub fn new<A>(slots: usize, schema: &[(Statement, A)]) -> Self {
        let mut inclusions = Vec::new();
        let mut transitive = Vec::new();
        for (statement, _) in schema {
            match *statement {
                Statement::RoleInclusion(sub, sup) => {
                    inclusions.extend([(sub.slot(), sup), (sub.inverse().slot(), sup.inverse())]);
                }
                Statement::Transitive(role) => transitive.extend([role, role.inverse()]),
                _ => {}
            }
        }
        let told = Table::group(slots, inclusions.into_iter());
        let mut above = Table::default();
        let mut above_mask = Vec::with_capacity(slots);
        let mut seen_from = vec![usize::MAX; slots];
        let mut reached = Vec::new();
        for slot in 0..slots {
            reached.clear();
            reached.push(Role(slot as u32));
            seen_from[slot] = slot;
            let mut next = 0;
            while let Some(&role) = reached.get(next) {
                next += 1;
                for &sup in told.row(role.slot()) {
                    if std::mem::replace(&mut seen_from[sup.slot()], slot) != slot {
                        reached.push(sup);
                    }
                }
            }
            reached[1..].sort_unstable();
            above_mask.push(reached[1..].iter().fold(0, |mask, &role| mask | bit(role)));
            above.push_row(reached[1..].iter().copied());
        }
        let mut hierarchy = RoleHierarchy { above, above_mask, transitive_below: Table::default() };
        let below =
            transitive.iter().flat_map(|&t| hierarchy.implied(t).map(move |s| (s.slot(), t)));
        hierarchy.transitive_below = Table::group(slots, below).into_sets();
        hierarchy
    }

    /// `sub ⊑* sup`.
    #[inline]
    pub fn implies(&self, sub: Role, sup: Role) -> bool {
        sub == sup
            || self.above_mask.get(sub.slot()).is_some_and(|mask| mask & bit(sup) != 0)
                && self.above.row(sub.slot()).binary_search(&sup).is_ok()
    }

    /// The role and all that it implies.
    pub fn implied(&self, role: Role) -> impl Iterator<Item = Role> + Clone + '_ {
        std::iter::once(role).chain(self.above.row(role.slot()).iter().copied())
    }

    /// The transitive roles `T ⊑* role`.
    #[inline]
    pub fn transitive_below(&self, role: Role) -> &[Role] {
        self.transitive_below.row(role.slot())
    }

    pub fn is_transitive(&self, role: Role) -> bool {
        self.transitive_below(role).contains(&role)
    }

    pub fn is_simple(&self, role: Role) -> bool {
        self.transitive_below(role).is_empty()
    }

    /// Refuses a number restriction over a role that is not simple: that logic is undecidable.
    pub fn check_countable(&self, shape: Shape) -> Result<(), Error> {
        match shape {
            Shape::AtLeast(r) if r.number == 1 => Ok(()),
            Shape::AtLeast(r) | Shape::AtMost(r) if !self.is_simple(r.role) => {
                Err(Error::NonSimpleRole { role: r.role })
            }
            _ => Ok(()),
        }
    }
}

fn bit(role: Role) -> u64 {
    1 << (role.0 % 64)
}
