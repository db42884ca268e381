//! Summaries: what would happen below a context if it had a `∀` that follows paths.
//!
//! Most such `∀` carry a quiet filler that meets no partner anywhere below. To send them all would make
//! a context for each set of wholes that a part can be in. A summary says, for one state and all fillers
//! at once, which of them are *wanted* below, and in which states the `∀` comes back. One that is not
//! wanted is left out of the successor's seed. It holds there all the same, and changes nothing.
//!
//! Summaries only grow. Those of drafts are worked out again when their drafts change.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::context::KINDS;
use super::{ContextId, Contexts, Kind, Schema};
use crate::Role;
use crate::concept::Shape;
use crate::table::Interner;

/// Summaries that are needed deeper than this wait in the queue, which bounds the recursion.
const DEEPEST: usize = 100;

/// What arrives at a context: a `∀` in this state, or a filler of this family.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arrival(u32);

impl Arrival {
    pub fn of(next: Option<Role>, family: u32) -> Arrival {
        Arrival(next.map_or(family << 1 | 1, |state| state.0 << 1))
    }
}

/// The sets are numbers of interned ones.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Summary {
    wanted: u32,
    /// For a filler: those that the context has.
    present: u32,
    /// For a state: each that the context comes to have, by paths that go down and come back.
    states: u32,
    /// Whether one of those paths ends at the context.
    ends: bool,
}

struct Entry {
    context: ContextId,
    arrival: Arrival,
    summary: Summary,
    is_final: bool,
    is_queued: bool,
    /// Until it is final.
    listeners: Vec<Listener>,
}

/// Who must hear of a change to a summary.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Listener {
    Entry(u32),
    Draft(ContextId),
}

#[derive(Default)]
pub(super) struct Summaries {
    entries: Vec<Entry>,
    /// By context: its entries, sorted.
    numbers: Vec<Vec<(Arrival, u32)>>,
    fillers: Interner<u64>,
    unions: FxHashMap<(u32, u32), u32>,
    states: Interner<Role>,
    /// The entries from this one on were made since the last question.
    newest: usize,
    queue: Vec<u32>,
    /// The entries from this one on were made in the current run.
    first_of_run: usize,
    changed_drafts: Vec<ContextId>,
    /// The drafts that have used a summary which has grown since.
    misled: Vec<ContextId>,
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub schema: Schema<'a>,
    pub contexts: &'a Contexts,
}

impl Summaries {
    /// The summary as it stands. If it grows, [`Self::update`] names the reader.
    pub fn get(
        &mut self,
        graph: Graph,
        target: ContextId,
        arrival: Arrival,
        reader: ContextId,
    ) -> Summary {
        let number = self.number(graph, target, arrival, 0);
        self.settle(graph);
        self.read(number, Listener::Draft(reader))
    }

    /// The test for being a wanted filler.
    #[inline]
    pub fn wants(&self, summary: Summary) -> impl Fn(u32) -> bool {
        let words = self.fillers.get(summary.wanted);
        move |filler| {
            words.get(filler as usize / 64).is_some_and(|word| word >> (filler % 64) & 1 == 1)
        }
    }

    pub fn states(&self, summary: Summary) -> &[Role] {
        self.states.get(summary.states)
    }

    pub fn note_change(&mut self, draft: ContextId) {
        if self.numbers.get(draft.index()).is_some_and(|own| !own.is_empty()) {
            self.changed_drafts.push(draft);
        }
    }

    /// Takes in the changes to drafts, and returns those that must look at their successors again.
    pub fn update(&mut self, graph: Graph) -> Vec<ContextId> {
        self.changed_drafts.sort_unstable();
        self.changed_drafts.dedup();
        for draft in std::mem::take(&mut self.changed_drafts) {
            (0..self.numbers[draft.index()].len())
                .for_each(|at| self.enqueue(self.numbers[draft.index()][at].1));
        }
        self.settle(graph);
        std::mem::take(&mut self.misled)
    }

    pub fn finish_run(&mut self) {
        for entry in &mut self.entries[self.first_of_run..] {
            (entry.is_final, entry.listeners) = (true, Vec::new());
        }
        self.first_of_run = self.entries.len();
    }

    #[inline]
    fn number(&mut self, graph: Graph, context: ContextId, arrival: Arrival, depth: usize) -> u32 {
        if self.numbers.len() <= context.index() {
            self.numbers.resize_with(context.index() + 1, Vec::new);
        }
        let own = &mut self.numbers[context.index()];
        let at = match own.binary_search_by_key(&arrival, |entry| entry.0) {
            Ok(at) => return own[at].1,
            Err(at) => at,
        };
        let (number, summary, listeners) =
            (self.entries.len() as u32, Summary::default(), Vec::new());
        own.insert(at, (arrival, number));
        self.entries.push(Entry {
            context,
            arrival,
            summary,
            is_final: false,
            is_queued: false,
            listeners,
        });
        if depth < DEEPEST {
            self.revise(graph, number, depth + 1)
        } else {
            self.enqueue(number)
        }
        number
    }

    #[inline]
    fn read(&mut self, number: u32, listener: Listener) -> Summary {
        let entry = &mut self.entries[number as usize];
        if !entry.is_final
            && let Err(at) = entry.listeners.binary_search(&listener)
        {
            entry.listeners.insert(at, listener);
        }
        entry.summary
    }

    fn enqueue(&mut self, number: u32) {
        if !std::mem::replace(&mut self.entries[number as usize].is_queued, true) {
            self.queue.push(number);
        }
    }

    #[inline]
    fn settle(&mut self, graph: Graph) {
        while let Some(number) = self.queue.pop() {
            self.entries[number as usize].is_queued = false;
            self.revise(graph, number, 0);
        }
        // A finished context leads only to finished ones.
        for entry in &mut self.entries[self.newest..] {
            entry.is_final = graph.contexts.is_finished(entry.context);
        }
        self.newest = self.entries.len();
    }

    fn revise(&mut self, graph: Graph, number: u32, depth: usize) {
        let Entry { context, arrival, summary: old, .. } = self.entries[number as usize];
        let mut revision = Revision {
            summaries: self,
            graph,
            number,
            depth,
            is_final: graph.contexts.is_finished(context),
        };
        let summary = match arrival.0 & 1 {
            0 => revision.of_state(context, Role(arrival.0 >> 1), old),
            _ => revision.of_filler(context, arrival.0 >> 1),
        };
        let is_final = revision.is_final;
        let entry = &mut self.entries[number as usize];
        (entry.summary, entry.is_final) = (summary, is_final);
        if summary != old {
            // Each listener asks again, and so is listed again.
            for listener in std::mem::take(&mut entry.listeners) {
                match listener {
                    Listener::Entry(other) => self.enqueue(other),
                    Listener::Draft(reader) => self.misled.push(reader),
                }
            }
        }
    }

    fn union(&mut self, first: u32, second: u32) -> u32 {
        let (low, high) = (first.min(second), first.max(second));
        if low == 0 || low == high {
            return high;
        }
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
    fn read(&mut self, context: ContextId, arrival: Arrival) -> Summary {
        let other = self.summaries.number(self.graph, context, arrival, self.depth);
        self.is_final &= self.summaries.entries[other as usize].is_final;
        self.summaries.read(other, Listener::Entry(self.number))
    }

    fn of_filler(&mut self, context: ContextId, family: u32) -> Summary {
        let (paths, contexts) = (&self.graph.schema.rules.paths, self.graph.contexts);
        let inherited =
            contexts.base(context).map(|base| self.read(base, Arrival::of(None, family)));
        let own = (0..KINDS).flat_map(|kind| contexts.own_of_kind(context, kind));
        let mut met = own.flat_map(|&concept| paths.met_by(concept, family)).peekable();
        if let (Some(inherited), None) = (inherited, met.peek()) {
            return inherited;
        }
        let (sets, known) = (&mut self.summaries.fillers, inherited.unwrap_or_default());
        let [mut wanted, mut present] =
            [known.wanted, known.present].map(|set| Words::from_slice(sets.get(set)));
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
        Summary {
            wanted: sets.intern(&wanted),
            present: sets.intern(&present),
            ..Summary::default()
        }
    }

    fn of_state(&mut self, context: ContextId, start: Role, old: Summary) -> Summary {
        let Graph { schema: Schema { concepts, rules }, contexts } = self.graph;
        let family = rules.paths.family(start);
        let mut found =
            Found { states: SmallVec::from_slice(self.summaries.states(old)), ends: old.ends };
        found.reach(Some(start));
        let (mut wanted, mut next) = (old.wanted, 0);
        let (links, bundles) = (contexts.links(context), contexts.bundles(context));
        while let Some(&state) = found.states.get(next) {
            next += 1;
            if let Some(base) = contexts.base(context) {
                let inherited = self.read(base, Arrival::of(Some(state), family));
                self.summaries.states(inherited).iter().for_each(|&state| found.reach(Some(state)));
                found.ends |= inherited.ends;
                wanted = self.summaries.union(wanted, inherited.wanted);
            }
            for &atom in contexts.own_of_kind(context, Kind::Identity as usize) {
                if let Shape::SelfLoop(role) = concepts.shape(atom) {
                    [role, role.inverse()]
                        .iter()
                        .flat_map(|&role| rules.paths.moves(&rules.roles, state, role))
                        .for_each(|to| found.reach(to));
                }
            }
            let mut follow = |down: Role, up: &[Role], target: ContextId| {
                for onward in rules.paths.moves(&rules.roles, state, down) {
                    let below = self.read(target, Arrival::of(onward, family));
                    wanted = self.summaries.union(wanted, below.wanted);
                    for &there in self.summaries.states(below) {
                        for role in up {
                            rules
                                .paths
                                .moves(&rules.roles, there, role.inverse())
                                .for_each(|to| found.reach(to));
                        }
                    }
                }
            };
            for link in links.iter().filter(|link| !link.is_inherited) {
                follow(link.role, &[link.role], link.target);
            }
            for bundle in bundles {
                bundle.roles.iter().for_each(|&role| follow(role, &bundle.roles, bundle.target));
            }
        }
        if found.ends {
            let here = self.read(context, Arrival::of(None, family));
            wanted = self.summaries.union(wanted, here.wanted);
        }
        // A quiet filler that this context sends down shows in no label below.
        let mut rivals = Words::new();
        for &universal in contexts.own_of_kind(context, Kind::Universal as usize) {
            let own = rules.paths.rivals(universal).iter().filter(|cargo| cargo.0 == family);
            own.for_each(|cargo| insert(&mut rivals, cargo.1));
        }
        let rivals = self.summaries.fillers.intern(&rivals);
        found.states.sort_unstable();
        Summary {
            wanted: self.summaries.union(wanted, rivals),
            present: 0,
            states: self.summaries.states.intern(&found.states),
            ends: found.ends,
        }
    }
}

struct Found {
    states: SmallVec<[Role; 8]>,
    ends: bool,
}

impl Found {
    fn reach(&mut self, next: Option<Role>) {
        match next {
            None => self.ends = true,
            Some(state) if !self.states.contains(&state) => self.states.push(state),
            Some(_) => {}
        }
    }
}
