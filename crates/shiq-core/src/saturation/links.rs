//! The rules that act between a context and its successors: `∀` in both directions, and `≤ 1`.
//!
//! The successors that a `≤` may count are worked out afresh on each visit, from the label alone.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::context::{Bundle, ContextId, Kind, Link};
use super::guesses::MOST_VISITS;
use super::{Saturation, Schema};
use crate::concept::Restriction;
use crate::{Concept, Role};

pub(super) type Seed = SmallVec<[Concept; 8]>;

#[derive(Default)]
pub(super) struct Successors {
    pub counted: Vec<Bundle>,
    pub tallies: Vec<(usize, u64)>,

    /// Whether a `≤`, here or in a successor, may count too many.
    pub open_bound: bool,
    /// Whether only the fillers' own contexts were read, where a refined one is needed.
    pub need_refining: bool,
}

pub(super) fn is_involved_in_counting(schema: Schema, role: Role) -> bool {
    schema.rules.is_counted(role) || schema.rules.is_counted(role.inverse())
}

impl Saturation {
    /// Links the loaded context to its successors, and puts what they send back in `pending`.
    pub(super) fn read_successors(
        &mut self,
        schema: Schema,
        context: ContextId,
        refine: bool,
        links: &mut Vec<Link>,
        pending: &mut Vec<Concept>,
    ) -> Successors {
        let mut successors = Successors::default();
        let mut sent = SentByRole::default();
        successors.need_refining = !self.link_uncounted(schema, (context, refine), links, pending);
        let mut bundles = Vec::with_capacity(self.cursor.all(Kind::CountedAtLeast).len());
        for at in 0..self.cursor.all(Kind::CountedAtLeast).len() {
            let r = schema.concepts.restriction(self.cursor.all(Kind::CountedAtLeast)[at]);
            let (roles, fillers) = (smallvec![r.role], smallvec![r.filler]);
            bundles.push(Bundle { roles, fillers, count: r.number, target: ContextId::TOP });
            if !refine {
                let target = self.request(schema, &[r.filler]);
                self.read(schema, context, target, r.role, pending);
                successors.need_refining = true;
            }
        }
        if refine && pending.is_empty() {
            self.link_counted(schema, context, &mut bundles, &mut sent, pending);
            let by_role = BundlesByRole::new(schema, &bundles);
            for &bound in self.cursor.all(Kind::AtMost).iter().filter(|_| pending.is_empty()) {
                let (bound, contexts) = (schema.concepts.restriction(bound), &self.contexts);
                let reached = by_role.candidates(bound.role).map(|at| &bundles[at]);
                let surely = reached.clone().filter(|l| contexts.surely_counts(schema, bound, l));
                let possibly = reached.map(|l| contexts.possible_count(schema, bound, l)).sum();
                successors.tallies.push((surely.count(), possibly));
                successors.open_bound |= possibly > bound.number;
            }
            successors.open_bound |= pending.is_empty()
                && bundles.iter().any(|bundle| self.overfills_target(schema, bundle));
            successors.counted = bundles;
        }
        successors
    }

    fn read(
        &mut self,
        schema: Schema,
        reader: ContextId,
        target: ContextId,
        role: Role,
        pending: &mut Vec<Concept>,
    ) {
        self.read_since(schema, reader, (target, role), None, pending);
    }

    /// Takes what a `role`-successor sends back, and subscribes to its changes. What the `last` reading
    /// covered is passed over, and the result stands for this one.
    pub(super) fn read_since(
        &mut self,
        schema: Schema,
        reader: ContextId,
        (target, role): (ContextId, Role),
        last: Option<(ContextId, u32)>,
        pending: &mut Vec<Concept>,
    ) -> Option<(ContextId, u32)> {
        let (contexts, back) = (&self.contexts, role.inverse());
        if contexts.is_unsatisfiable(target) {
            pending.push(Concept::BOTTOM);
            return None;
        }
        let own = |context| contexts.own_of_kind(context, Kind::Universal as usize);
        let last = last
            .filter(|last| contexts.is_finished(last.0) || contexts.draft(last.0).restarts == 0);
        let covered = last.and_then(|last| contexts.restricting_base(last.0));
        let mut next = Some(target);
        while let Some(context) = next.filter(|_| next != covered) {
            let seen = last.filter(|last| last.0 == context).map(|last| last.1 as usize);
            let unread = own(context).get(seen.unwrap_or(0)..).unwrap_or_default();
            schema.rules.send_all(schema.concepts, unread, back, |concept| {
                if self.cursor.lacks(schema, concept) {
                    pending.push(concept);
                }
            });
            next = contexts.restricting_base(context);
        }
        let read = (target, own(target).len() as u32);
        if !self.contexts.is_finished(target)
            && let subscriptions = &mut self.contexts.draft_mut(reader).subscriptions
            && let Err(at) = subscriptions.binary_search(&(target, back))
        {
            subscriptions.insert(at, (target, back));
            self.contexts.draft_mut(target).readers.push((reader, back));
        }
        Some(read)
    }

    /// Merges and links until the bundles are stable, or the label has something new.
    fn link_counted(
        &mut self,
        schema: Schema,
        context: ContextId,
        bundles: &mut Vec<Bundle>,
        sent: &mut SentByRole,
        pending: &mut Vec<Concept>,
    ) {
        // The targets are still ⊤, so this merges what needs no look at a successor.
        self.merge_siblings(schema, bundles, pending);
        while pending.is_empty() {
            let mut changed = false;
            for bundle in bundles.iter_mut() {
                let seed = seed_of(
                    schema,
                    self.cursor.all(Kind::Universal),
                    &bundle.roles,
                    &bundle.fillers,
                    sent,
                );
                bundle.target = self.request(schema, &seed);
                for &role in &bundle.roles {
                    self.read(schema, context, bundle.target, role, pending);
                }
                changed |= self.merge_grandchildren(schema, bundle, pending);
                let excludes = |&role: &Role| {
                    bundle.roles.iter().any(|&other| schema.rules.roles.are_disjoint(role, other))
                };
                if schema.rules.features.disjoint_roles && bundle.roles.iter().any(excludes) {
                    pending.push(Concept::BOTTOM);
                }
            }
            if self.merge_siblings(schema, bundles, pending) || changed {
                continue;
            }
            let may_guess =
                self.leaning.is_some() && self.contexts.draft(context).visits < MOST_VISITS;
            if !(may_guess && pending.is_empty() && self.guess_merge(schema, bundles)) {
                return;
            }
            self.contexts.draft_mut(context).guessed = true;
        }
    }

    /// `≤ 1 S.C` here: all `S`-successors with `C` are one.
    fn merge_siblings(
        &self,
        schema: Schema,
        bundles: &mut Vec<Bundle>,
        pending: &mut Vec<Concept>,
    ) -> bool {
        let before = bundles.len();
        if before < 2 && bundles.iter().all(|bundle| bundle.count == 1) {
            return false;
        }
        let mut by_role = BundlesByRole::new(schema, bundles);
        for &bound in self.cursor.all(Kind::AtMost) {
            let bound = schema.concepts.restriction(bound);
            let mut counted = SmallVec::<[usize; 4]>::new();
            by_role.candidates(bound.role).for_each(|at| {
                if self.contexts.surely_counts(schema, bound, &bundles[at]) {
                    counted.push(at);
                }
            });
            if counted.iter().any(|&at| bundles[at].count > bound.number) {
                pending.push(Concept::BOTTOM);
                return false;
            } else if let (1, &[first, ref others @ ..]) = (bound.number, &counted[..])
                && !others.is_empty()
            {
                for &at in others.iter().rev() {
                    let merged = bundles.remove(at);
                    add_missing(&mut bundles[first].roles, merged.roles);
                    add_missing(&mut bundles[first].fillers, merged.fillers);
                }
                by_role = BundlesByRole::new(schema, bundles);
            }
        }
        bundles.len() < before
    }

    /// `≤ 1 S.C` in the successor, counting this context: its `S`-successors with `C` are this
    /// context too. Returns whether the bundle gained a role.
    fn merge_grandchildren(
        &self,
        schema: Schema,
        bundle: &mut Bundle,
        pending: &mut Vec<Concept>,
    ) -> bool {
        if !bundle.roles.iter().any(|role| schema.rules.is_counted(role.inverse())) {
            return false;
        }
        let before = bundle.roles.len();
        let mut roles = bundle.roles.clone();
        for merged in self.merged_grandchildren(schema, bundle) {
            add_missing(&mut roles, merged.roles.iter().map(|role| role.inverse()));
            let domains = merged.roles.iter().flat_map(|role| schema.rules.domains(role.inverse()));
            pending.extend(
                merged.fillers.iter().chain(domains).filter(|&&c| self.cursor.lacks(schema, c)),
            );
        }
        bundle.roles = roles;
        bundle.roles.len() > before
    }

    fn merged_grandchildren(&self, schema: Schema, bundle: &Bundle) -> SmallVec<[&Bundle; 4]> {
        let grandchildren = self.contexts.bundles(bundle.target);
        let mut merged = SmallVec::new();
        for bound in self.bounds_facing_back(schema, bundle) {
            if bound.number == 1 && bound.surely_counts(|concept| self.cursor.has(concept)) {
                let counted = |g: &&Bundle| self.contexts.surely_counts(schema, bound, g);
                merged.extend(grandchildren.iter().filter(counted));
            }
        }
        merged
    }

    /// The `≤` of the bundle's target whose role leads back along the bundle.
    fn bounds_facing_back(
        &self,
        schema: Schema,
        bundle: &Bundle,
    ) -> impl Iterator<Item = Restriction> {
        let faces_back = bundle.roles.iter().any(|role| schema.rules.is_counted(role.inverse()));
        let bounds = faces_back.then(|| self.contexts.restrictions(bundle.target, Kind::AtMost));
        let bounds = bounds.into_iter().flatten().map(move |b| schema.concepts.restriction(b));
        bounds.filter(move |bound| bundle.has_role(schema, bound.role.inverse()))
    }

    /// Whether this context may be one neighbour too many for a `≤` of the bundle's target.
    fn overfills_target(&self, schema: Schema, bundle: &Bundle) -> bool {
        let merged = self.merged_grandchildren(schema, bundle);
        self.bounds_facing_back(schema, bundle).any(|bound| {
            let others = self.contexts.bundles(bundle.target).iter();
            let others = others.filter(|other| !merged.contains(other));
            let count = |other| self.contexts.possible_count(schema, bound, other);
            bound.may_count_finally(schema, |concept| self.cursor.has(concept))
                && others.map(count).sum::<u64>() >= bound.number
        })
    }
}

/// The seed of a successor: its fillers, the ranges of its roles, and what the `universals` send.
fn seed_of(
    schema: Schema,
    universals: &[Concept],
    roles: &[Role],
    fillers: &[Concept],
    sent: &mut SentByRole,
) -> Seed {
    let mut seed = Seed::from_slice(fillers);
    for &role in roles {
        seed.extend_from_slice(sent.get(schema, universals, role));
    }
    seed.sort_unstable();
    seed.dedup();
    if seed.len() > 1 && seed[0] == Concept::TOP {
        seed.remove(0);
    }
    seed
}

/// Spares each `≤` a look at every bundle, where the bundles are many.
struct BundlesByRole {
    /// All the positions, if they are few.
    unindexed: Range<usize>,
    /// Each role that a bundle implies, with the bundle's position, sorted.
    index: Vec<(Role, usize)>,
}

impl BundlesByRole {
    fn new(schema: Schema, bundles: &[Bundle]) -> Self {
        if bundles.len() <= schema.rules.tuning.unindexed_bundles {
            return BundlesByRole { unindexed: 0..bundles.len(), index: Vec::new() };
        }
        let mut index = Vec::new();
        for (at, bundle) in bundles.iter().enumerate() {
            let implied = bundle.roles.iter().flat_map(|&role| schema.rules.roles.implied(role));
            index.extend(implied.map(|role| (role, at)));
        }
        index.sort_unstable();
        index.dedup();
        BundlesByRole { unindexed: 0..0, index }
    }

    /// In order, the positions of the bundles that have the role, and perhaps of others.
    fn candidates(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        let from = self.index[self.index.partition_point(|entry| entry.0 < role)..].iter();
        let indexed = from.take_while(move |entry| entry.0 == role).map(|entry| entry.1);
        self.unindexed.clone().chain(indexed)
    }
}

/// What the loaded label sends along each role met so far: the ranges, and the fillers of `∀`.
#[derive(Default)]
struct SentByRole {
    /// Each role with its position in `sent`, sorted.
    positions: SmallVec<[(Role, u32); 4]>,
    sent: SmallVec<[Seed; 4]>,
}

impl SentByRole {
    fn get(&mut self, schema: Schema, universals: &[Concept], role: Role) -> &[Concept] {
        let at = self.positions.binary_search_by_key(&role, |known| known.0).unwrap_or_else(|at| {
            let mut sent = Seed::from_slice(schema.rules.domains(role.inverse()));
            schema.rules.send_all(schema.concepts, universals, role, |concept| sent.push(concept));
            self.positions.insert(at, (role, self.sent.len() as u32));
            self.sent.push(sent);
            at
        });
        &self.sent[self.positions[at].1 as usize]
    }
}

/// Keeps the set sorted: a bundle that only changed its order would wake its readers for ever.
pub(super) fn add_missing<T: Ord>(set: &mut SmallVec<[T; 2]>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if let Err(at) = set.binary_search(&item) {
            set.insert(at, item);
        }
    }
}
