//! Summaries: what would happen below a context if it had a `∀` that follows paths.
//!
//! Most such `∀` carry a quiet filler that meets no partner anywhere below. To send them all would make
//! a context for each set of wholes that a part can be in. A summary says, for one state and all fillers
//! at once, which of them are *wanted* below, and in which states the `∀` comes back. One that is not
//! wanted is left out of the successor's seed. It holds there all the same, and changes nothing.
//!
//! Summaries only grow. Those of drafts are worked out again when their drafts change.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::context::KINDS;
use super::{ContextId, Contexts, Kind, Schema};
use crate::Role;
use crate::compile::Stage;
use crate::concept::Shape;
use crate::table::Interner;

/// Summaries that are needed deeper than this wait in the queue, which bounds the recursion.
const DEEPEST: usize = 100;

/// The table takes its position from the low bits, and a tag from the high ones.
#[inline]
fn hash(arrival: Stage) -> u64 {
    let product = (arrival.index() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 32
}

/// The sets are numbers of interned ones.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Summary {
    wanted: u32,
    /// For an end: the fillers that the context has. For a state: each stage that the context comes to have, by
    /// paths that go down and come back.
    had: u32,
}

impl Summary {
    #[inline]
    pub fn wants_any(self) -> bool {
        self.wanted != 0
    }
}

/// A context's summaries lie side by side, since they are read together.
#[derive(Clone, Copy)]
struct Entry {
    arrival: Stage,
    summary: Summary,
    /// Its number in [`Summaries::open`], or [`FINAL`].
    open: u32,
}

const FINAL: u32 = u32::MAX;

/// A summary that may still grow.
struct Open {
    context: ContextId,
    arrival: Stage,
    is_queued: bool,
    /// The first of its listeners, in [`Summaries::listeners`].
    listeners: Option<u32>,
}

/// Who must hear of a change to a summary.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listener {
    Open(u32),
    Draft(ContextId),
}

#[derive(Default)]
pub(super) struct Summaries {
    /// By context.
    entries: Vec<HashTable<Entry>>,
    /// Those that were made in the current run.
    open: Vec<Open>,
    /// Each with the next listener to the same summary.
    listeners: Vec<(Listener, Option<u32>)>,
    fillers: Interner<u64>,
    unions: FxHashMap<(u32, u32), u32>,
    stages: Interner<Stage>,
    /// The open summaries from this one on were made since the last question.
    newest: usize,
    queue: Vec<u32>,
    changed_drafts: Vec<ContextId>,
    /// Each draft that has used a summary which has grown since, with that summary's context.
    misled: Vec<(ContextId, ContextId)>,
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub schema: Schema<'a>,
    pub contexts: &'a Contexts,
}

impl Summaries {
    /// The summary as it stands. If it grows, [`Self::update`] names the reader.
    #[inline]
    pub fn get(
        &mut self,
        graph: Graph,
        target: ContextId,
        arrival: Stage,
        reader: ContextId,
    ) -> Summary {
        let entry = self.find(target, arrival).unwrap_or_else(|| {
            self.make(graph, target, arrival, 0);
            self.settle(graph);
            *self.entry(target, arrival)
        });
        self.read(entry, Listener::Draft(reader))
    }

    /// The test for being a wanted filler.
    #[inline]
    pub fn wants(&self, summary: Summary) -> impl Fn(u32) -> bool {
        let words = self.fillers.get(summary.wanted);
        move |filler| {
            words.get(filler as usize / 64).is_some_and(|word| word >> (filler % 64) & 1 == 1)
        }
    }

    /// Only for the summary of a state.
    #[inline]
    pub fn stages(&self, summary: Summary) -> &[Stage] {
        self.stages.get(summary.had)
    }

    pub fn note_change(&mut self, draft: ContextId) {
        if self.entries.get(draft.index()).is_some_and(|own| !own.is_empty()) {
            self.changed_drafts.push(draft);
        }
    }

    /// Takes in the changes to drafts. Returns those that must look at a successor again, each with that one.
    pub fn update(&mut self, graph: Graph) -> Vec<(ContextId, ContextId)> {
        self.changed_drafts.sort_unstable();
        self.changed_drafts.dedup();
        for draft in std::mem::take(&mut self.changed_drafts) {
            let own = std::mem::take(&mut self.entries[draft.index()]);
            own.iter().for_each(|entry| self.enqueue(entry.open));
            self.entries[draft.index()] = own;
        }
        self.settle(graph);
        let mut misled = std::mem::take(&mut self.misled);
        misled.sort_unstable();
        misled.dedup();
        misled
    }

    pub fn finish_run(&mut self) {
        let mut contexts = Vec::from_iter(self.open.drain(..).map(|open| open.context));
        contexts.sort_unstable();
        contexts.dedup();
        for context in contexts {
            self.entries[context.index()].iter_mut().for_each(|entry| entry.open = FINAL);
        }
        self.listeners.clear();
        self.newest = 0;
    }

    #[inline]
    fn find(&self, context: ContextId, arrival: Stage) -> Option<Entry> {
        let own = self.entries.get(context.index())?;
        own.find(hash(arrival), |entry| entry.arrival == arrival).copied()
    }

    fn entry(&mut self, context: ContextId, arrival: Stage) -> &mut Entry {
        let own = &mut self.entries[context.index()];
        own.find_mut(hash(arrival), |entry| entry.arrival == arrival).expect("it has been made")
    }

    #[inline(never)]
    fn make(&mut self, graph: Graph, context: ContextId, arrival: Stage, depth: usize) -> Entry {
        if self.entries.len() <= context.index() {
            self.entries.resize_with(context.index() + 1, HashTable::new);
        }
        let (own, open) = (&mut self.entries[context.index()], self.open.len() as u32);
        let entry = Entry { arrival, summary: Summary::default(), open };
        own.insert_unique(hash(arrival), entry, |entry| hash(entry.arrival));
        self.open.push(Open { context, arrival, is_queued: false, listeners: None });
        if depth < DEEPEST {
            return self.revise(graph, entry, depth + 1);
        }
        self.enqueue(open);
        entry
    }

    #[inline]
    fn read(&mut self, entry: Entry, listener: Listener) -> Summary {
        if entry.open != FINAL {
            let first = &mut self.open[entry.open as usize].listeners;
            self.listeners.push((listener, first.replace(self.listeners.len() as u32)));
        }
        entry.summary
    }

    fn enqueue(&mut self, open: u32) {
        if !std::mem::replace(&mut self.open[open as usize].is_queued, true) {
            self.queue.push(open);
        }
    }

    fn settle(&mut self, graph: Graph) {
        while let Some(number) = self.queue.pop() {
            let open = &mut self.open[number as usize];
            open.is_queued = false;
            let (context, arrival) = (open.context, open.arrival);
            let entry = *self.entry(context, arrival);
            if entry.open != FINAL {
                self.revise(graph, entry, 0);
            }
        }
        // A finished context leads only to finished ones.
        for at in std::mem::replace(&mut self.newest, self.open.len())..self.open.len() {
            let Open { context, arrival, .. } = self.open[at];
            if graph.contexts.is_finished(context) {
                self.entry(context, arrival).open = FINAL;
            }
        }
    }

    fn revise(
        &mut self,
        graph: Graph,
        Entry { arrival, summary: old, open: number }: Entry,
        depth: usize,
    ) -> Entry {
        let context = self.open[number as usize].context;
        let mut revision = Revision {
            summaries: self,
            graph,
            number,
            depth,
            is_final: graph.contexts.is_finished(context),
        };
        let summary = match arrival.is_end() {
            true => revision.of_end(context, arrival),
            false => revision.of_state(context, arrival, old),
        };
        let entry =
            Entry { arrival, summary, open: if revision.is_final { FINAL } else { number } };
        *self.entry(context, arrival) = entry;
        // Each listener asks again, and so is listed again.
        let mut next = self.open[number as usize].listeners.take_if(|_| summary != old);
        while let Some(at) = next {
            let (listener, following) = self.listeners[at as usize];
            match listener {
                Listener::Open(other) => self.enqueue(other),
                Listener::Draft(reader) => self.misled.push((reader, context)),
            }
            next = following;
        }
        entry
    }

    #[inline(always)]
    fn union(&mut self, first: u32, second: u32) -> u32 {
        let (low, high) = (first.min(second), first.max(second));
        if low == 0 || low == high { high } else { self.proper_union(low, high) }
    }

    fn proper_union(&mut self, low: u32, high: u32) -> u32 {
        *self.unions.entry((low, high)).or_insert_with(|| {
            let (mut words, other) =
                (Words::from_slice(self.fillers.get(low)), self.fillers.get(high));
            words.resize(words.len().max(other.len()), 0);
            words.iter_mut().zip(other).for_each(|(word, more)| *word |= more);
            self.fillers.intern(&words)
        })
    }
}

type Words = SmallVec<[u64; 32]>;

fn insert(words: &mut Words, bit: u32) {
    words.resize(words.len().max(bit as usize / 64 + 1), 0);
    words[bit as usize / 64] |= 1 << (bit % 64);
}

/// The working out of one summary from those that it depends on.
struct Revision<'a> {
    summaries: &'a mut Summaries,
    graph: Graph<'a>,
    number: u32,
    depth: usize,
    /// Whether all that it has read is final.
    is_final: bool,
}

impl Revision<'_> {
    #[inline(always)]
    fn read(&mut self, context: ContextId, arrival: Stage) -> Summary {
        let known = self.summaries.find(context, arrival);
        let entry =
            known.unwrap_or_else(|| self.summaries.make(self.graph, context, arrival, self.depth));
        self.is_final &= entry.open == FINAL;
        self.summaries.read(entry, Listener::Open(self.number))
    }

    fn of_end(&mut self, context: ContextId, end: Stage) -> Summary {
        let (paths, contexts) = (&self.graph.schema.rules.paths, self.graph.contexts);
        let family = paths.family(end);
        let inherited = contexts.base(context).map(|base| self.read(base, end));
        let own = (0..KINDS).flat_map(|kind| contexts.own_of_kind(context, kind));
        let mut met = own.flat_map(|&concept| paths.met_by(concept, family)).peekable();
        if let (Some(inherited), None) = (inherited, met.peek()) {
            return inherited;
        }
        let (sets, known) = (&mut self.summaries.fillers, inherited.unwrap_or_default());
        let [mut wanted, mut present] =
            [known.wanted, known.had].map(|set| Words::from_slice(sets.get(set)));
        if inherited.is_none() {
            paths.families[family as usize]
                .loud
                .iter()
                .for_each(|&filler| insert(&mut wanted, filler));
        }
        met.for_each(|(filler, is_itself)| {
            insert(if is_itself { &mut present } else { &mut wanted }, filler)
        });
        wanted.iter_mut().zip(&present).for_each(|(word, had)| *word &= !had);
        wanted.truncate(wanted.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Summary { wanted: sets.intern(&wanted), had: sets.intern(&present) }
    }

    fn of_state(&mut self, context: ContextId, start: Stage, old: Summary) -> Summary {
        let Graph { schema: Schema { concepts, rules }, contexts } = self.graph;
        let along = |edge| rules.paths.along(&rules.roles, edge);
        let mut found = Found(SmallVec::from_slice(self.summaries.stages(old)));
        found.reach(&[start]);
        let (mut wanted, mut next) = (old.wanted, 0);
        let (links, bundles) = (contexts.links(context), contexts.bundles(context));
        while let Some(&state) = found.0.get(next) {
            next += 1;
            if state.is_end() {
                let here = self.read(context, state);
                wanted = self.summaries.union(wanted, here.wanted);
                continue;
            }
            if let Some(base) = contexts.base(context) {
                let inherited = self.read(base, state);
                found.reach(self.summaries.stages(inherited));
                wanted = self.summaries.union(wanted, inherited.wanted);
            }
            for &atom in contexts.own_of_kind(context, Kind::Identity as usize) {
                if let Shape::SelfLoop(role) = concepts.shape(atom) {
                    found.reach(along(role)(state));
                    found.reach(along(role.inverse())(state));
                }
            }
            let mut follow = |onward: Stage, up: &[Role], target: ContextId| {
                let below = self.read(target, onward);
                wanted = self.summaries.union(wanted, below.wanted);
                for role in up.iter().filter(|_| !onward.is_end()) {
                    let back = along(role.inverse());
                    self.summaries.stages(below).iter().for_each(|&there| found.reach(back(there)));
                }
            };
            for link in links.iter().filter(|link| !link.is_inherited) {
                for &onward in along(link.role)(state) {
                    follow(onward, &[link.role], link.target);
                }
            }
            for bundle in bundles {
                for &onward in bundle.roles.iter().flat_map(|&role| along(role)(state)) {
                    follow(onward, &bundle.roles, bundle.target);
                }
            }
        }
        // A quiet filler that this context sends down shows in no label below.
        let family = rules.paths.family(start);
        if rules.paths.families[family as usize].is_contested {
            let mut rivals = Words::new();
            for &universal in contexts.own_of_kind(context, Kind::Universal as usize) {
                let own = rules.paths.rivals(universal).iter().filter(|cargo| cargo.0 == family);
                own.for_each(|cargo| insert(&mut rivals, cargo.1));
            }
            let rivals = self.summaries.fillers.intern(&rivals);
            wanted = self.summaries.union(wanted, rivals);
        }
        found.0.sort_unstable();
        Summary { wanted, had: self.summaries.stages.intern(&found.0) }
    }
}

/// The stages that a context comes to have.
struct Found(SmallVec<[Stage; 8]>);

impl Found {
    #[inline]
    fn reach(&mut self, stages: &[Stage]) {
        for &stage in stages {
            if !self.0.contains(&stage) {
                self.0.push(stage);
            }
        }
    }
}
