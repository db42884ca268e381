//! What the number restrictions of the knowledge base do with each role.

use super::Rules;
use super::absorb::Absorber;
use crate::Role;
use crate::roles::RoleHierarchy;

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    counted: bool,
    counted_with_qualifier: bool,
    generated: bool,
    may_loop: bool,
}

pub(super) fn by_role(roles: &RoleHierarchy, slots: usize, absorber: &Absorber) -> Vec<Usage> {
    let mut told = vec![Usage::default(); slots];
    for &(role, qualified) in &absorber.bounded_roles {
        told[role.slot()].counted = true;
        told[role.slot()].counted_with_qualifier |= qualified;
    }
    absorber.generating_roles.iter().for_each(|role| told[role.slot()].generated = true);
    let mut usage = told.clone();
    let all = (0..slots as u32).map(Role);
    for (sub, sup) in
        all.clone().flat_map(|sub| roles.implied(sub).map(move |sup| (sub.slot(), sup.slot())))
    {
        usage[sub].counted |= told[sup].counted;
        usage[sub].counted_with_qualifier |= told[sup].counted_with_qualifier;
        usage[sup].generated |= told[sub].generated;
    }
    for role in
        all.filter(|role| told[role.slot()].generated || told[role.inverse().slot()].generated)
    {
        let can_merge = usage[role.slot()].counted || usage[role.inverse().slot()].counted;
        let goes_both_ways =
            |&t: &Role| roles.is_transitive(t) && (can_merge || roles.implies(role.inverse(), t));
        for sup in roles.implied(role).filter(goes_both_ways).flat_map(|t| roles.implied(t)) {
            usage[sup.slot()].may_loop = true;
        }
    }
    usage
}

impl Rules {
    #[inline]
    fn usage(&self, role: Role) -> Usage {
        self.usage.get(role.slot()).copied().unwrap_or_default()
    }

    /// Whether some `≤` counts `role`-neighbours.
    #[inline]
    pub fn is_counted(&self, role: Role) -> bool {
        self.usage(role).counted
    }

    /// Whether some `≤` with a qualifier other than `⊤` does.
    #[inline]
    pub fn is_counted_with_qualifier(&self, role: Role) -> bool {
        self.usage(role).counted_with_qualifier
    }

    /// Whether some `≥` makes `role`-successors.
    #[inline]
    pub fn is_generated(&self, role: Role) -> bool {
        self.usage(role).generated
    }

    /// Whether a path of a transitive sub-role may lead to an anonymous successor and back.
    pub fn may_loop(&self, role: Role) -> bool {
        self.usage(role).may_loop
    }
}
