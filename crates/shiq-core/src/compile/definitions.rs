//! Finds the equivalences that may be unfolded lazily.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::absorb::{Definition, conjuncts};
use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::table::Table;
use crate::{AxiomId, Concept, Concepts, Role};

/// By position, the statements that only repeat an equivalence or part of one, as merged files and
/// editors do. Left in, they would keep a definition from being all that is said of its name.
pub(super) fn repetitions(concepts: &Concepts, schema: &[(Statement, AxiomId)]) -> FixedBitSet {
    let mut repeats = FixedBitSet::with_capacity(schema.len());
    let mut is_side = FixedBitSet::with_capacity(concepts.slots());
    let (mut stated, mut other_side) = (FxHashSet::default(), FxHashMap::default());
    for (at, (statement, _)) in schema.iter().enumerate() {
        if let Statement::Equivalence(left, right) = *statement {
            repeats.set(at, !stated.insert((left.min(right), left.max(right))));
            for (side, other) in [(left, right), (right, left)] {
                if !is_side.put(side.slot()) {
                    other_side.insert(side, other);
                }
            }
        }
    }
    for (at, (statement, _)) in schema.iter().enumerate() {
        if let Statement::Inclusion(sub, sup) = *statement
            && is_side[sub.slot()]
        {
            let other = other_side[&sub];
            let is_part = |part: &Concept| match concepts.shape(other) {
                Shape::And(parts) => parts.binary_search(part).is_ok(),
                _ => *part == other,
            };
            repeats.set(at, conjuncts(concepts, sup).iter().all(is_part));
        }
    }
    repeats
}

/// Each `name ≡ body` that is all the schema says of `name`, as `(statement, name, body)`. A body
/// uses only names that come earlier in the result or not at all, so the definitions have no cycle.
pub(super) fn acyclic_definitions(
    concepts: &Concepts,
    schema: &[(Statement, AxiomId)],
    repeats: &FixedBitSet,
) -> Vec<(usize, Concept, Concept)> {
    let definitions = sole_definitions(concepts, schema, repeats);
    let position: FxHashMap<_, _> =
        definitions.iter().enumerate().map(|(at, &(_, name, _))| (name, at)).collect();
    let mut uses = Vec::new();
    let mut waiting_for = vec![0u32; definitions.len()];
    for (user, &(_, _, body)) in definitions.iter().enumerate() {
        for &used in concepts.terms_in(body).iter().filter_map(|term| position.get(term)) {
            uses.push((used, user));
            waiting_for[user] += 1;
        }
    }
    let users = Table::group(definitions.len(), uses.into_iter());
    let mut order: Vec<_> = (0..definitions.len()).filter(|&at| waiting_for[at] == 0).collect();
    let mut next = 0;
    while let Some(&used) = order.get(next) {
        next += 1;
        for &user in users.row(used) {
            waiting_for[user] -= 1;
            if waiting_for[user] == 0 {
                order.push(user);
            }
        }
    }
    order.into_iter().map(|at| definitions[at]).collect()
}

/// By the slot of a defined name: each `∀R.A` among its conjuncts for which `A` is a plain name, as `R` and `A`.
pub(super) fn confinements(
    concepts: &Concepts,
    defined: &FxHashMap<Concept, Definition>,
) -> Table<(Role, Concept)> {
    let is_plain =
        |name| matches!(concepts.shape(name), Shape::Name) && !defined.contains_key(&name);
    let mut entries = Vec::new();
    for (name, definition) in defined {
        for &part in conjuncts(concepts, definition.body).iter() {
            if let Shape::Only(role, filler) = concepts.shape(part)
                && is_plain(filler)
            {
                entries.push((name.slot(), (role, filler)));
            }
        }
    }
    Table::group(concepts.slots(), entries.into_iter())
}

fn sole_definitions(
    concepts: &Concepts,
    schema: &[(Statement, AxiomId)],
    repeats: &FixedBitSet,
) -> Vec<(usize, Concept, Concept)> {
    let mut statements_about = vec![0u32; concepts.slots()];
    let mut equivalences = Vec::new();
    for (at, (statement, _)) in schema.iter().enumerate().filter(|entry| !repeats[entry.0]) {
        match *statement {
            Statement::Inclusion(sub, _) => statements_about[sub.slot()] += 1,
            Statement::Equivalence(left, right) => {
                statements_about[left.slot()] += 1;
                statements_about[right.slot()] += 1;
                equivalences.push((at, left, right));
            }
            Statement::Disjoint(ref members) => {
                members.iter().for_each(|member| statements_about[member.slot()] += 1);
            }
            _ => {}
        }
    }
    let is_name = |concept| matches!(concepts.shape(concept), Shape::Name);
    // Synonyms go first: `A ≡ B` that defines A is no longer a statement about B.
    equivalences.sort_by_key(|&(_, left, right)| !(is_name(left) && is_name(right)));
    let mut definitions = Vec::new();
    for (at, left, right) in equivalences {
        let mut readings = [(left, right), (right, left)].into_iter();
        let sole = readings.find(|&(name, _)| is_name(name) && statements_about[name.slot()] == 1);
        if let Some((name, body)) = sole {
            statements_about[body.slot()] -= 1;
            definitions.push((at, name, body));
        }
    }
    definitions
}
