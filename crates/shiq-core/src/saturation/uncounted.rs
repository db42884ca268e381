//! Links a context to the successors that no `≤` counts.
//!
//! A successor's seed starts as its filler. It gains what the ranges and the `∀` send it, but of the `∀`
//! that follow paths only those that its summary wants. A separable one gets a successor of its own beside
//! that one. A link keeps its target from visit to visit, and from a base to the contexts built on it.

use smallvec::SmallVec;

use super::context::{ContextId, Contexts, Kind, Link};
use super::links::Seed;
use super::summaries::Graph;
use super::{Saturation, Schema, lookahead};
use crate::compile::Stage;
use crate::concept::Restriction;
use crate::{Concept, Role};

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
        let (older_links, rules) = (links.len(), schema.rules);
        for &existential in inherited.iter().filter(|_| !restricted.is_empty()) {
            let edge = role_of(existential);
            let is_followed = |&role: &Role| match rules.paths.stage(role) {
                Some(state) => !rules.paths.along(&rules.roles, edge)(state).is_empty(),
                None => rules.starts(edge, role),
            };
            if !links[..older_links].iter().any(|link| link.existential == existential)
                && restricted.iter().any(is_followed)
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
        let all = Some(self.cursor.all(Kind::Universal).len() as u32);
        while link.checked != all && !self.contexts.is_unsatisfiable(link.target) {
            let is_finished = self.contexts.is_finished(link.target);
            if has_paths
                && !is_finished
                && (!may_open || self.contexts.draft(link.target).visits == 0)
            {
                return None;
            }
            self.outgoing.file(schema, self.cursor.all(Kind::Universal));
            let filler = schema.concepts.restriction(link.existential).filler;
            let is_fresh = link.checked.is_none() && self.contexts.seed(link.target) == [filler];
            let foreseen = (has_paths && is_fresh).then(|| self.foreseen(schema, link));
            // Another link has mostly been this way, and then the filler's own context need not be asked.
            if let Some(foreseen) = foreseen.as_ref().filter(|foreseen| !foreseen.is_empty())
                && let Some(known) = self.contexts.find(&self.seed_with(link.target, foreseen))
                && known != link.target
            {
                (link.target, link.is_inherited) = (known, false);
                continue;
            }
            let Wants { mut together, apart } = self.wants(schema, context, link, pending);
            if together.is_empty() {
                link.checked = all;
                return Some(apart);
            }
            if has_paths {
                let foreseen = foreseen.unwrap_or_else(|| self.foreseen(schema, link));
                self.wanted_by_filler.entry(filler).or_default().extend(together.iter().copied());
                together.extend_from_slice(&foreseen);
            }
            let seed = self.seed_with(link.target, &together);
            if !may_open && self.contexts.find(&seed).is_none() {
                return None;
            }
            link.target = self.request_on(schema, &seed, Some(link.target));
            link.checked = all.filter(|_| !has_paths);
            link.is_inherited = false;
        }
        Some(Seed::new())
    }

    /// What other successors with this filler have come to want, if the label sends it and the target lacks it. One
    /// thing that is wanted often makes another so, and each step on the way would be saturated in vain.
    fn foreseen(&self, schema: Schema, link: &Link) -> Seed {
        let (Schema { concepts, rules }, contexts) = (schema, &self.contexts);
        let mut foreseen = Seed::new();
        let Some(known) = self.wanted_by_filler.get(&concepts.restriction(link.existential).filler)
        else {
            return foreseen;
        };
        for sent in self.outgoing.sent_directly(schema, link.role, None) {
            if known.contains(&sent) && !has_arrived(schema, contexts, link.target, sent) {
                foreseen.push(sent);
            }
        }
        let along = rules.paths.along(&rules.roles, link.role);
        for state in self.outgoing.states() {
            for &next in along(state) {
                let arriving = rules.paths.concepts(next);
                for &(_, filler) in self.outgoing.fillers(state, 0) {
                    let sent = arriving[filler as usize];
                    if known.contains(&sent) && !has_arrived(schema, contexts, link.target, sent) {
                        foreseen.push(sent);
                    }
                }
            }
        }
        foreseen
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
        let (rules, paths) = (schema.rules, &schema.rules.paths);
        let (graph, &Link { role, target, .. }) = (Graph { schema, contexts }, link);
        let (seed, from) = (contexts.seed(target), link.checked.unwrap_or(0));
        let mut wants = Wants::default();
        let mut sent = outgoing.sent_directly(schema, role, link.checked);
        let is_new = |concept| concept != Concept::TOP && seed.binary_search(&concept).is_err();
        // With no paths a seed is all that is sent, so that the tableau finds it by a node's label.
        if paths.families.is_empty() {
            sent.retain(|&mut concept| is_new(concept));
            return Wants { together: sent, ..wants };
        }
        let (down, up) =
            (paths.along(&rules.roles, role), paths.along(&rules.roles, role.inverse()));
        let mut offer = |next: Stage, fillers: &[(u32, u32)], wants: &mut Wants| {
            let (summary, family) =
                (summaries.get(graph, target, next, context), paths.family(next));
            let has_rivals = paths.families[family as usize].is_contested;
            if has_rivals || summary.wants_any() {
                let is_wanted = summaries.wants(summary);
                for &(_, filler) in fillers {
                    if !(is_wanted(filler) || has_rivals && outgoing.is_contested((family, filler)))
                    {
                        continue;
                    }
                    let sent = paths.concepts(next)[filler as usize];
                    if is_new(sent) && !has_arrived(schema, contexts, target, sent) {
                        // Successors that guess by themselves may not fit together.
                        let is_apart = paths.is_separable((family, filler)) && leaning.is_none();
                        if is_apart { &mut wants.apart } else { &mut wants.together }.push(sent);
                    }
                }
            }
            if next.is_end() {
                return;
            }
            for &there in summaries.stages(summary) {
                for &back in up(there) {
                    let returning = paths.concepts(back);
                    for &(_, filler) in fillers {
                        if cursor.lacks(schema, returning[filler as usize]) {
                            pending.push(returning[filler as usize]);
                        }
                    }
                }
            }
        };
        for concept in sent {
            match paths
                .carried(concept)
                .filter(|_| concept.is_complement() && paths.rivals(concept).is_empty())
            {
                Some((state, filler)) => offer(state, &[(0, filler)], &mut wants),
                None if !is_new(concept) || has_arrived(schema, contexts, target, concept) => {}
                None => wants.together.push(concept),
            }
        }
        for state in outgoing.states() {
            for &next in down(state) {
                let fillers = outgoing.fillers(state, from);
                if !fillers.is_empty() {
                    offer(next, fillers, &mut wants);
                }
            }
        }
        wants
    }
}

/// Whether the target has all that it would get from the concept.
#[inline]
fn has_arrived(schema: Schema, contexts: &Contexts, target: ContextId, concept: Concept) -> bool {
    match concept.is_complement() && schema.rules.paths.carried(concept).is_some() {
        true => contexts.has_universal(target, concept),
        false => schema.rules.recognitions.is_told(concept, |c| contexts.has(target, c)),
    }
}
