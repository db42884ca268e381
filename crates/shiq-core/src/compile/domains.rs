//! What an edge puts in the labels at its ends. A range is the domain of the inverse.

use rustc_hash::FxHashSet;

use super::chains::Chains;
use crate::roles::RoleHierarchy;
use crate::table::Table;
use crate::{Concept, Concepts, Error, Role};

/// For each role, what a node with such a neighbour has.
pub(super) fn by_role(
    concepts: &mut Concepts,
    roles: &RoleHierarchy,
    chains: &mut Chains,
    stated: &[(Role, Concept)],
    consequences: &Table<Concept>,
) -> Result<Table<Concept>, Error> {
    let slots = concepts.role_slots();
    let inherited = |told: &[(Role, Concept)]| {
        let told = Table::group(slots, told.iter().map(|&(role, domain)| (role.slot(), domain)));
        let mut domains = Table::default();
        for role in (0..slots as u32).map(Role) {
            let is_empty = roles.are_disjoint(role, role).then_some(Concept::BOTTOM);
            domains.push_row(
                roles.implied(role).flat_map(|sup| told.row(sup.slot())).copied().chain(is_empty),
            );
        }
        domains.into_sets()
    };
    let direct = inherited(stated);
    if !roles.has_chains() {
        return Ok(direct);
    }
    // A path has no edge of the role that it implies. So `⊤ ⊑ ∀R⁻.C` follows it from its first edge. All the roles
    // with one domain share an automaton.
    let mut all = stated.to_vec();
    let mut chained = stated.to_vec();
    chained.retain(|&(role, domain)| roles.is_chained(role) && domain != Concept::TOP);
    chained.sort_unstable_by_key(|&(role, domain)| (domain, role));
    for alike in chained.chunk_by(|a, b| a.1 == b.1) {
        let (inverses, domain) =
            (alike.iter().map(|entry| entry.0.inverse()).collect(), alike[0].1);
        let gives_it =
            |last: Role| implies(consequences, direct.row(last.inverse().slot()), domain);
        for first in chains.range_moves(concepts, roles, (inverses, domain), gives_it)? {
            all.push((
                first.step.inverse(),
                first.next.map_or(domain, |next| concepts.only(next, domain)),
            ));
        }
    }
    Ok(inherited(&all))
}

/// Whether `A → C` rules alone lead from one of the premises to the conclusion.
fn implies(consequences: &Table<Concept>, premises: &[Concept], conclusion: Concept) -> bool {
    let (mut pending, mut seen) = (premises.to_vec(), FxHashSet::default());
    while let Some(concept) = pending.pop() {
        if concept == conclusion {
            return true;
        } else if seen.insert(concept) {
            pending.extend_from_slice(consequences.row(concept.slot()));
        }
    }
    false
}
