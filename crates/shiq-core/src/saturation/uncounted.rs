//! Links a context to the successors that no `≤` counts.
//!
//! A successor's seed starts as its filler. It gains what the ranges and the `∀` send it, but of the `∀`
//! that follow paths only those that its summary wants. A separable one gets a successor of its own beside
//! that one. A link keeps its target from visit to visit, and from a base to the contexts built on it.

use smallvec::{SmallVec, smallvec};

use super::context::{ContextId, Kind, Link};
use super::links::Seed;
use super::summaries::{Arrival, Graph};
use super::{Saturation, Schema, lookahead};
use crate::compile::Cargo;
use crate::concept::Restriction;
use crate::{Concept, Role};

/// The `∀` of the loaded label that can go to a successor, each with its position among the label's `∀`.
#[derive(Default)]
pub(super) struct Outgoing {
    /// How many of the label's `∀` have been filed.
    filed: u32,
    /// Those that follow no path.
    direct: Vec<(u32, Concept)>,
    /// The states of the others.
    states: Vec<Role>,
    /// By state: the numbers of its fillers.
    fillers: Vec<Vec<(u32, u32)>>,
    /// The fillers whose rivals are sent too, sorted.
    contested: Vec<Cargo>,
}

impl Outgoing {
    pub fn clear(&mut self) {
        self.states.drain(..).for_each(|state| self.fillers[state.slot()].clear());
        self.direct.clear();
        self.contested.clear();
        self.filed = 0;
    }

    fn file(&mut self, schema: Schema, universals: &[Concept]) {
        let (paths, contested) = (&schema.rules.paths, self.contested.len());
        for (position, &universal) in (self.filed..).zip(&universals[self.filed as usize..]) {
            if !paths.descends(universal) {
                continue;
            }
            let Some((state, filler)) = paths.carried(universal) else {
                self.direct.push((position, universal));
                continue;
            };
            self.fillers.resize_with(self.fillers.len().max(state.slot() + 1), Vec::new);
            self.states.extend(self.fillers[state.slot()].is_empty().then_some(state));
            self.fillers[state.slot()].push((position, filler));
            self.contested.extend_from_slice(paths.rivals(universal));
        }
        self.filed = universals.len() as u32;
        if self.contested.len() > contested {
            self.contested.sort_unstable();
            self.contested.dedup();
        }
    }
}

/// The entries from this position on.
#[inline]
fn since<T>(entries: &[(u32, T)], position: u32) -> &[(u32, T)] {
    match entries.last() {
        Some(last) if last.0 >= position => {
            &entries[entries.partition_point(|entry| entry.0 < position)..]
        }
        _ => &[],
    }
}

/// What a target lacks.
#[derive(Default)]
struct Wants {
    together: Seed,
    apart: Seed,
}

impl Saturation {
    /// Brings the links of the loaded draft up to date. Unless it `may_open` new contexts for that, it may
    /// not get there, and then returns false.
    pub(super) fn link_uncounted(
        &mut self,
        schema: Schema,
        (context, may_open): (ContextId, bool),
        links: &mut Vec<Link>,
        pending: &mut Vec<Concept>,
    ) -> bool {
        self.start_links(schema, context, links);
        if links.is_empty() {
            return true;
        }
        let denials = self.denials(schema);
        let (mut is_done, mut at) = (true, 0);
        while let Some(&(mut link)) = links.get(at) {
            if !link.is_apart {
                self.send_denials(schema, &denials, &mut link);
                // A seed that is made while the label still grows would be saturated in vain.
                let may_open = may_open && pending.is_empty();
                let apart = self.refine(schema, (context, may_open), &mut link, pending);
                is_done &= apart.is_some();
                for concept in apart.into_iter().flatten() {
                    let seed = self.seed_with(link.target, &[concept]);
                    let target = self.request_on(schema, &seed, Some(link.target));
                    let is_new = self.contexts.is_finished(link.target)
                        || !links.iter().any(|own| (own.role, own.target) == (link.role, target));
                    links.extend(is_new.then_some(Link {
                        target,
                        is_apart: true,
                        read: None,
                        is_inherited: false,
                        ..link
                    }));
                }
            }
            link.read =
                self.read_since(schema, context, (link.target, link.role), link.read, pending);
            links[at] = link;
            at += 1;
        }
        is_done
    }

    /// Adds a link for each own `∃`, and for each of the base's that an own `∀` reaches. The base already
    /// holds all that the others send back.
    fn start_links(&mut self, schema: Schema, context: ContextId, links: &mut Vec<Link>) {
        let (inherited, own) = self.cursor.inherited_and_own(Kind::UncountedAtLeast);
        let (older, universals) = self.cursor.inherited_and_own(Kind::Universal);
        let (checked, draft) = (older.len() as u32, self.contexts.draft_mut(context));
        let (linked, seen) = std::mem::replace(&mut draft.linked, (own.len(), universals.len()));
        let mut fresh = Seed::from_slice(&own[linked..]);
        let role_of = |concept| schema.concepts.restriction(concept).role;
        let mut restricted: SmallVec<[Role; 8]> = SmallVec::new();
        for &universal in universals[seen..].iter().filter(|&&all| schema.rules.paths.descends(all))
        {
            if !restricted.contains(&role_of(universal)) {
                restricted.push(role_of(universal));
            }
        }
        let older_links = links.len();
        for &existential in inherited.iter().filter(|_| !restricted.is_empty()) {
            let edge = role_of(existential);
            if !links[..older_links].iter().any(|link| link.existential == existential)
                && restricted.iter().any(|&role| schema.rules.starts(edge, role))
            {
                match self.contexts.inherited_link(context, existential) {
                    Some(link) => {
                        links.push(Link { checked: Some(checked), is_inherited: true, ..link })
                    }
                    None => fresh.push(existential),
                }
            }
        }
        lookahead::touch_successors(schema, &self.contexts, &fresh);
        for existential in fresh {
            let Restriction { role, filler, .. } = schema.concepts.restriction(existential);
            let target = self.request(schema, &[filler]);
            let (checked, read, is_apart, is_inherited) = (None, None, false, false);
            links.push(Link { existential, role, target, checked, read, is_apart, is_inherited });
        }
    }

    /// Moves the link on until its target wants no more. Returns what that wants apart, if it got there.
    fn refine(
        &mut self,
        schema: Schema,
        (context, may_open): (ContextId, bool),
        link: &mut Link,
        pending: &mut Vec<Concept>,
    ) -> Option<Seed> {
        let has_paths = !schema.rules.paths.families.is_empty();
        while link.checked != Some(self.cursor.all(Kind::Universal).len() as u32)
            && !self.contexts.is_unsatisfiable(link.target)
        {
            let is_finished = self.contexts.is_finished(link.target);
            if has_paths
                && !is_finished
                && (!may_open || self.contexts.draft(link.target).visits == 0)
            {
                return None;
            }
            self.outgoing.file(schema, self.cursor.all(Kind::Universal));
            let Wants { mut together, apart } = self.wants(schema, context, link, pending);
            if together.is_empty() {
                link.checked = Some(self.outgoing.filed);
                return Some(apart);
            }
            if has_paths {
                self.add_foreseen(schema, link, &mut together);
            }
            let seed = self.seed_with(link.target, &together);
            if !may_open && self.contexts.find(&seed).is_none() {
                return None;
            }
            link.target = self.request_on(schema, &seed, Some(link.target));
            link.checked = (!has_paths).then_some(self.outgoing.filed);
            link.is_inherited = false;
        }
        Some(Seed::new())
    }

    /// Adds what other successors with this filler have come to want, if the label sends it. One thing that is wanted
    /// often makes another so, and each step on the way would be saturated in vain.
    fn add_foreseen(&mut self, schema: Schema, link: &Link, wanted: &mut Seed) {
        let Schema { concepts, rules } = schema;
        let known =
            self.wanted_by_filler.entry(concepts.restriction(link.existential).filler).or_default();
        let had_others = known.iter().any(|concept| !wanted.contains(concept));
        known.extend(wanted.iter().copied());
        let lacks =
            |concept| !rules.recognitions.is_told(concept, |c| self.contexts.has(link.target, c));
        let paths = &rules.paths;
        for &state in self.outgoing.states.iter().filter(|_| had_others) {
            for &next in paths.along(&rules.roles, link.role)(state) {
                for &(_, filler) in &self.outgoing.fillers[state.slot()] {
                    let sent = paths.concept(next, (paths.family(state), filler));
                    if known.contains(&sent) && !wanted.contains(&sent) && lacks(sent) {
                        wanted.push(sent);
                    }
                }
            }
        }
    }

    /// Has a draft offer all its `∀` to one of its successors again.
    pub(super) fn reconsider(&mut self, reader: ContextId, target: ContextId) {
        let links = self.contexts.draft_mut(reader).uncounted.iter_mut();
        links.filter(|link| link.target == target).for_each(|link| link.checked = None);
        self.wake(reader);
    }

    pub(super) fn seed_with(&self, context: ContextId, more: &[Concept]) -> Seed {
        let mut seed = Seed::from_slice(self.contexts.seed(context));
        seed.extend_from_slice(more);
        seed.sort_unstable();
        seed.dedup();
        seed.retain(|&mut concept| concept != Concept::TOP);
        seed
    }

    /// What the link's target wants of what it has not been offered. What comes back goes in `pending`.
    fn wants(
        &mut self,
        schema: Schema,
        context: ContextId,
        link: &Link,
        pending: &mut Vec<Concept>,
    ) -> Wants {
        let Saturation { contexts, summaries, outgoing, cursor, leaning, .. } = self;
        let (Schema { concepts, rules }, paths) = (schema, &schema.rules.paths);
        let (graph, &Link { role, target, .. }) = (Graph { schema, contexts }, link);
        let (seed, from) = (contexts.seed(target), link.checked.unwrap_or(0));
        // With no paths a seed is all that is sent, so that the tableau finds it by a node's label.
        let lacks = |concept: Concept| {
            concept != Concept::TOP
                && seed.binary_search(&concept).is_err()
                && (paths.families.is_empty()
                    || !rules.recognitions.is_told(concept, |c| contexts.has(target, c)))
        };
        let mut wants = Wants::default();
        let mut offer =
            |next: Option<Role>, family: u32, fillers: &[(u32, u32)], wants: &mut Wants| {
                let summary = summaries.get(graph, target, Arrival::of(next, family), context);
                let is_wanted = summaries.wants(summary);
                for cargo in fillers.iter().map(|entry| (family, entry.1)) {
                    let is_wanted =
                        is_wanted(cargo.1) || outgoing.contested.binary_search(&cargo).is_ok();
                    if is_wanted && lacks(paths.concept(next, cargo)) {
                        // Successors that guess by themselves may not fit together.
                        let is_apart = paths.is_separable(cargo) && leaning.is_none();
                        if is_apart { &mut wants.apart } else { &mut wants.together }
                            .push(paths.concept(next, cargo));
                    }
                }
                for &there in next.map_or(&[][..], |_| summaries.states(summary)) {
                    for &back in paths.along(&rules.roles, role.inverse())(there) {
                        let returned =
                            fillers.iter().map(|entry| paths.concept(back, (family, entry.1)));
                        pending.extend(returned.filter(|&concept| cursor.lacks(schema, concept)));
                    }
                }
            };
        let mut sent: Seed = smallvec![];
        sent.extend_from_slice(if link.checked.is_none() {
            rules.domains(role.inverse())
        } else {
            &[]
        });
        for &(_, universal) in since(&outgoing.direct, from) {
            rules.sent_along(concepts, universal, role).for_each(|concept| sent.push(concept));
        }
        for concept in sent {
            match paths
                .carried(concept)
                .filter(|_| concept.is_complement() && paths.rivals(concept).is_empty())
            {
                Some((state, filler)) => {
                    offer(Some(state), paths.family(state), &[(0, filler)], &mut wants)
                }
                None => wants.together.extend(lacks(concept).then_some(concept)),
            }
        }
        for &state in &outgoing.states {
            for &next in paths.along(&rules.roles, role)(state) {
                let fillers = since(&outgoing.fillers[state.slot()], from);
                if !fillers.is_empty() {
                    offer(next, paths.family(state), fillers, &mut wants);
                }
            }
        }
        wants
    }
}
