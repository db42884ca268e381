//! The role hierarchy `⊑*`: the one place that decides what a role implies.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::table::Table;
use crate::{AxiomId, Error, Role};

const MOST_TABLED: usize = 2048;

/// The reflexive and transitive closure of the role inclusions, closed under inverse.
/// A role made after it was built implies only itself.
#[derive(Clone, Debug)]
pub(crate) struct RoleHierarchy {
    /// The other roles that each role implies, sorted.
    above: Table<Role>,
    /// A bit for each of `above`, modulo 64: most tests end here.
    above_mask: Vec<u64>,
    /// `⊑*` on the first `tabled` roles and inverses, row by row.
    table: FixedBitSet,
    tabled: usize,
    /// See [`Self::transitive_below`].
    transitive_below: Table<Role>,
    /// The roles that some chain implies.
    chained: FixedBitSet,
    /// For each role, those that are stated to be disjoint from one that it implies.
    excluded: Table<Role>,
}

impl RoleHierarchy {
    pub fn new<A>(slots: usize, schema: &[(Statement, A)]) -> Self {
        let mut inclusions = Vec::new();
        let (mut transitive, mut chain_ends, mut disjoint) = (Vec::new(), Vec::new(), Vec::new());
        for (statement, _) in schema {
            match *statement {
                Statement::RoleInclusion(sub, sup) => {
                    inclusions.extend([(sub.slot(), sup), (sub.inverse().slot(), sup.inverse())]);
                }
                Statement::Transitive(role) => transitive.extend([role, role.inverse()]),
                Statement::Chain(_, sup) => chain_ends.extend([sup, sup.inverse()]),
                Statement::DisjointRoles(first, second) => {
                    for (role, other) in [(first, second), (second, first)] {
                        disjoint.extend([(role, other), (role.inverse(), other.inverse())]);
                    }
                }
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
        let (transitive_below, chained, excluded) = Default::default();
        let tabled = slots.min(MOST_TABLED);
        let mut table = FixedBitSet::with_capacity(tabled * tabled);
        for row in 0..tabled {
            let columns =
                above.row(row).iter().map(|sup| sup.slot()).filter(|&column| column < tabled);
            columns.chain([row]).for_each(|column| table.insert(row * tabled + column));
        }
        let mut hierarchy =
            RoleHierarchy { above, above_mask, table, tabled, transitive_below, chained, excluded };
        let below =
            transitive.iter().flat_map(|&t| hierarchy.implied(t).map(move |s| (s.slot(), t)));
        let below = Table::group(slots, below).into_sets();
        for role in (0..slots as u32).map(Role) {
            let all = below.row(role.slot());
            let mut widest = Vec::new();
            for &own in all.iter().filter(|&&own| own == role).chain(all) {
                if !widest.iter().any(|&other| hierarchy.implies(own, other)) {
                    widest.retain(|&other| !hierarchy.implies(other, own));
                    widest.push(own);
                }
            }
            hierarchy.transitive_below.push_row(widest);
        }
        hierarchy.chained =
            chain_ends.iter().flat_map(|&end| hierarchy.implied(end)).map(Role::slot).collect();
        let told = Table::group(slots, disjoint.iter().map(|&(role, other)| (role.slot(), other)));
        let mut excluded = Table::default();
        for role in (0..slots as u32).map(Role).filter(|_| !disjoint.is_empty()) {
            excluded
                .push_row(hierarchy.implied(role).flat_map(|sup| told.row(sup.slot())).copied());
        }
        RoleHierarchy { excluded, ..hierarchy }
    }

    /// `sub ⊑* sup`.
    #[inline(always)]
    pub fn implies(&self, sub: Role, sup: Role) -> bool {
        let (row, column) = (sub.slot(), sup.slot());
        if row < self.tabled && column < self.tabled {
            return self.table[row * self.tabled + column];
        }
        self.implies_by_search(sub, sup)
    }

    fn implies_by_search(&self, sub: Role, sup: Role) -> bool {
        sub == sup
            || self.above_mask.get(sub.slot()).is_some_and(|mask| mask & bit(sup) != 0)
                && self.above.row(sub.slot()).binary_search(&sup).is_ok()
    }

    /// The role and all that it implies.
    pub fn implied(&self, role: Role) -> impl Iterator<Item = Role> + Clone + '_ {
        std::iter::once(role).chain(self.above.row(role.slot()).iter().copied())
    }

    /// The most general of the transitive roles `T ⊑* role`. The paths of the others are among theirs.
    #[inline]
    pub fn transitive_below(&self, role: Role) -> &[Role] {
        self.transitive_below.row(role.slot())
    }

    pub fn is_transitive(&self, role: Role) -> bool {
        self.transitive_below(role).contains(&role)
    }

    pub fn is_simple(&self, role: Role) -> bool {
        self.transitive_below(role).is_empty() && !self.is_chained(role)
    }

    /// Whether a chain implies the role.
    #[inline]
    pub fn is_chained(&self, role: Role) -> bool {
        self.chained.contains(role.slot())
    }

    pub fn has_chains(&self) -> bool {
        !self.chained.is_clear()
    }

    pub fn are_equivalent(&self, first: Role, second: Role) -> bool {
        self.implies(first, second) && self.implies(second, first)
    }

    /// Whether the role is disjoint from any.
    #[inline]
    pub fn excludes_any(&self, role: Role) -> bool {
        !self.excluded.row(role.slot()).is_empty()
    }

    /// Whether no pair is in both roles.
    #[inline]
    pub fn are_disjoint(&self, first: Role, second: Role) -> bool {
        self.excluded.row(first.slot()).iter().any(|&other| self.implies(second, other))
    }

    pub fn require_simple(&self, role: Role) -> Result<(), Error> {
        if self.is_simple(role) { Ok(()) } else { Err(Error::NonSimpleRole { role }) }
    }

    /// A chain without the roles at its ends that are its own super-role, and whether each end was.
    /// Only one end may be, unless the chain says no more than that the role is transitive.
    pub fn trim<'a>(&self, chain: &'a [Role], sup: Role) -> (bool, &'a [Role], bool) {
        let is_own = |role: &Role| self.are_equivalent(*role, sup);
        match chain {
            [first, last] if is_own(first) && is_own(last) => (true, &[], true),
            [first, rest @ ..] if is_own(first) => (true, rest, false),
            [rest @ .., last] if is_own(last) => (false, rest, true),
            _ => (false, chain, false),
        }
    }

    /// Refuses a number restriction over a role that is not simple: that logic is undecidable.
    pub fn check_countable(&self, shape: Shape) -> Result<(), Error> {
        match shape {
            Shape::AtLeast(r) if r.number == 1 => Ok(()),
            Shape::AtLeast(r) | Shape::AtMost(r) => self.require_simple(r.role),
            _ => Ok(()),
        }
    }
}

/// A cycle of roles that passes through a chain, each with the axiom that makes the next depend on it.
/// With none, the roles can be ordered as regularity demands.
pub(crate) fn irregular_cycle(
    roles: &RoleHierarchy,
    schema: &[(Statement, AxiomId)],
) -> Vec<(Role, AxiomId)> {
    let name = |role: Role| role.min(role.inverse());
    let (mut strict, mut all) = (Vec::new(), FxHashMap::<Role, Vec<_>>::default());
    for &(ref statement, axiom) in schema.iter().filter(|_| roles.has_chains()) {
        let (parts, sup) = match statement {
            Statement::RoleInclusion(sub, sup) => (std::slice::from_ref(sub), *sup),
            Statement::Chain(chain, sup) => {
                let parts = roles.trim(chain, *sup).1;
                strict.extend(parts.iter().map(|&part| (name(part), name(*sup), axiom)));
                (parts, *sup)
            }
            _ => continue,
        };
        parts.iter().for_each(|&part| all.entry(name(part)).or_default().push((name(sup), axiom)));
    }
    for (part, sup, axiom) in strict {
        let (mut came_from, mut reached) =
            (FxHashMap::from_iter([(sup, (part, axiom))]), vec![sup]);
        let mut next = 0;
        while let Some(&role) = reached.get(next).filter(|_| !came_from.contains_key(&part)) {
            next += 1;
            for &(above, axiom) in all.get(&role).into_iter().flatten() {
                came_from.entry(above).or_insert_with(|| {
                    reached.push(above);
                    (role, axiom)
                });
            }
        }
        if let Some(&last) = came_from.get(&part) {
            let back = |&(role, _): &(Role, AxiomId)| (role != part).then(|| came_from[&role]);
            let mut cycle: Vec<_> = std::iter::successors(Some(last), back).collect();
            cycle.reverse();
            return cycle;
        }
    }
    Vec::new()
}

fn bit(role: Role) -> u64 {
    1 << (role.0 % 64)
}
