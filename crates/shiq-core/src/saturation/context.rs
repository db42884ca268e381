//! Where contexts are kept: drafts while their run lasts, then flat arrays.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Schema;
use crate::concept::Restriction;
use crate::table::Table;
use crate::{Concept, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ContextId(NonZeroU32);

impl ContextId {
    /// The context of `⊤`, which is made first.
    pub const TOP: ContextId = ContextId(NonZeroU32::MIN);

    fn new(index: usize) -> Self {
        ContextId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The facts of a context are filed by what looks for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Universal,
    AtMost,
    /// A `≥` whose role no `≤` counts, from either end.
    UncountedAtLeast,
    CountedAtLeast,
    Disjunction,
    Values,
    /// A loop, or a nominal that more than its own individual may have.
    Identity,
    Other,
}

pub(super) const KINDS: usize = 8;

/// A link from further up than this is made anew.
const BASES_SEARCHED: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Exact,
    Inexact,
    Unsatisfiable,
}

/// `count` alike successors that a `≤` may count. Several `∃` share one bundle when `≤ 1` merges them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bundle {
    pub roles: SmallVec<[Role; 2]>,
    pub fillers: SmallVec<[Concept; 2]>,
    pub count: u64,
    pub target: ContextId,
}

impl Bundle {
    #[inline]
    pub fn has_role(&self, schema: Schema, role: Role) -> bool {
        self.roles.iter().any(|&own| schema.rules.roles.implies(own, role))
    }
}

/// An `∃` that no `≤` counts, with the context of its successor.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub existential: Concept,
    pub role: Role,
    pub target: ContextId,
    /// How many of the label's `∀` this target has been offered, after the ranges.
    pub checked: Option<u32>,
    /// The context that was last read, and how many of its own `∀` it had then.
    pub read: Option<(ContextId, u32)>,
    /// Whether the target only shows what one separable concept does to the successor.
    pub is_apart: bool,
    /// Whether the base has this very link.
    pub is_inherited: bool,
}

struct Context {
    base: Option<ContextId>,
    /// The nearest base with a `∀` or a `≤` of its own: the only facts that a predecessor reads.
    restricting_base: Option<ContextId>,
    depth: u32,
    size: u32,
    /// A bit for each fact of the label, modulo 64: in a short label most searches end here.
    mask: u64,
    /// The facts of kind `k` are `facts[bounds[k]..bounds[k + 1]]`.
    bounds: [u32; KINDS + 1],
    status: Status,
    /// Whether some uncounted successor is inexact. Contexts built on this one inherit that.
    inexact_successor: bool,
    guessed: bool,
}

/// A context whose run is not over. What its readers look at comes first, in one cache line.
#[derive(Default)]
#[repr(C, align(64))]
pub(super) struct Draft {
    pub unsatisfiable: bool,
    pub base: Option<ContextId>,
    pub facts: [SmallVec<[Concept; 4]>; KINDS],
    /// The seed, until the first visit.
    pub pending: SmallVec<[Concept; 4]>,
    pub counted: Vec<Bundle>,
    /// For each `≤`: how many bundles it surely counts, and how many successors it may count.
    pub tallies: Vec<(usize, u64)>,
    /// The uncounted successors that the base does not already account for.
    pub uncounted: Vec<Link>,
    /// How many of its own uncounted `∃` and of its own `∀` those take into account.
    pub linked: (usize, usize),
    /// Each context that reads this one, with the role that leads back to it.
    pub readers: SmallVec<[(ContextId, Role); 4]>,
    /// The drafts that have this one among their readers, and by which role, sorted.
    pub subscriptions: SmallVec<[(ContextId, Role); 8]>,
    /// Whether a `⊔` or a `≤` is open here.
    pub open: bool,
    pub awake: bool,
    pub unrefined: bool,
    /// Whether its successors have been refined once. They then are on every visit.
    pub refined: bool,
    /// Whether it has a fact by a guess of its own.
    pub guessed: bool,
    pub last_guess: Option<Concept>,
    pub regretted: Vec<Concept>,
    /// The guesses that it starts from, which keep its successors from guessing otherwise.
    pub denied: Vec<Concept>,
    pub restarts: u32,
    pub visits: u32,
}

pub(crate) struct Contexts {
    finished: Vec<Context>,
    facts: Vec<Concept>,
    counted: FxHashMap<ContextId, Box<[Bundle]>>,
    /// By context, if summaries may need them.
    uncounted: Table<Link>,
    /// By context, drafts too.
    seeds: Table<Concept>,
    /// The first `live` follow `finished` in number; the others are kept for their allocations.
    drafts: Vec<Draft>,
    live: usize,
    by_concept: Vec<Option<ContextId>>,
    by_seed: FxHashMap<Box<[Concept]>, ContextId>,
}

impl Contexts {
    pub(super) fn new(slots: usize) -> Self {
        Contexts {
            finished: Vec::new(),
            facts: Vec::new(),
            counted: FxHashMap::default(),
            uncounted: Table::default(),
            seeds: Table::default(),
            drafts: Vec::new(),
            live: 0,
            by_concept: vec![None; slots],
            by_seed: FxHashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.finished.len()
    }

    /// Every finished context, bases first.
    pub fn ids(&self) -> impl Iterator<Item = ContextId> + use<> {
        (0..self.finished.len()).map(ContextId::new)
    }

    pub fn exact_count(&self) -> usize {
        self.finished.iter().filter(|context| context.status != Status::Inexact).count()
    }

    pub(super) fn find(&self, seed: &[Concept]) -> Option<ContextId> {
        match *seed {
            [] => Some(ContextId::TOP),
            [only] => self.by_concept.get(only.slot()).copied().flatten(),
            _ => self.by_seed.get(seed).copied(),
        }
    }

    /// The finished context of a sorted seed, if there is one.
    pub fn lookup(&self, seed: &[Concept]) -> Option<ContextId> {
        self.find(seed).filter(|&context| self.is_finished(context))
    }

    pub(super) fn is_finished(&self, context: ContextId) -> bool {
        context.index() < self.finished.len()
    }

    pub fn status(&self, context: ContextId) -> Status {
        self.finished[context.index()].status
    }

    pub fn is_unsatisfiable(&self, context: ContextId) -> bool {
        match self.finished.get(context.index()) {
            Some(finished) => finished.status == Status::Unsatisfiable,
            None => self.draft(context).unsatisfiable,
        }
    }

    pub fn base(&self, context: ContextId) -> Option<ContextId> {
        match self.finished.get(context.index()) {
            Some(finished) => finished.base,
            None => self.draft(context).base,
        }
    }

    pub(super) fn restricting_base(&self, context: ContextId) -> Option<ContextId> {
        match self.finished.get(context.index()) {
            Some(finished) => finished.restricting_base,
            None => self.draft(context).base,
        }
    }

    /// A finished context or its base, whichever is the largest that guessed nothing itself.
    pub(super) fn unguessed(&self, context: ContextId) -> Option<ContextId> {
        let finished = self.finished.get(context.index())?;
        if finished.guessed { finished.base } else { Some(context) }
    }

    pub(super) fn depth(&self, context: ContextId) -> usize {
        self.finished[context.index()].depth as usize
    }

    pub fn size(&self, context: ContextId) -> usize {
        self.finished[context.index()].size as usize
    }

    /// The facts of one kind that the context adds to its base.
    #[inline]
    pub(super) fn own_of_kind(&self, context: ContextId, kind: usize) -> &[Concept] {
        match self.finished.get(context.index()) {
            Some(c) => &self.facts[c.bounds[kind] as usize..c.bounds[kind + 1] as usize],
            None => &self.draft(context).facts[kind],
        }
    }

    /// The facts that a finished context adds to its base.
    #[inline]
    pub fn own(&self, context: ContextId) -> &[Concept] {
        let bounds = &self.finished[context.index()].bounds;
        &self.facts[bounds[0] as usize..bounds[KINDS] as usize]
    }

    pub(super) fn with_bases(&self, context: ContextId) -> impl Iterator<Item = ContextId> {
        std::iter::successors(Some(context), |&context| self.base(context))
    }

    /// Every fact of a finished context.
    pub fn label(&self, context: ContextId) -> impl Iterator<Item = Concept> {
        self.with_bases(context).flat_map(|context| self.own(context)).copied()
    }

    /// Every `∀`, or every `≤`, of a context.
    #[inline]
    pub fn restrictions(&self, context: ContextId, kind: Kind) -> impl Iterator<Item = Concept> {
        debug_assert!(matches!(kind, Kind::Universal | Kind::AtMost));
        let chain = std::iter::successors(Some(context), |&c| self.restricting_base(c));
        chain.flat_map(move |context| self.own_of_kind(context, kind as usize)).copied()
    }

    pub fn has(&self, context: ContextId, concept: Concept) -> bool {
        let may_have = |&context: &ContextId| {
            self.finished.get(context.index()).is_none_or(|c| c.mask & bit(concept) != 0)
        };
        concept == Concept::TOP
            || self.with_bases(context).take_while(may_have).any(|context| {
                match self.is_finished(context) {
                    true => contains(self.own(context), concept),
                    false => self.draft(context).facts.iter().any(|own| contains(own, concept)),
                }
            })
    }

    /// The `≥` that a context adds to its base.
    pub fn own_existentials(&self, context: ContextId) -> impl Iterator<Item = Concept> {
        let kinds = [Kind::UncountedAtLeast, Kind::CountedAtLeast];
        kinds.into_iter().flat_map(move |kind| self.own_of_kind(context, kind as usize)).copied()
    }

    /// Like [`Self::has`], for a `∀`.
    pub(super) fn has_universal(&self, context: ContextId, universal: Concept) -> bool {
        let mut chain = std::iter::successors(Some(context), |&c| self.restricting_base(c));
        chain.any(|own| contains(self.own_of_kind(own, Kind::Universal as usize), universal))
    }

    /// Every bundle of the context that is involved in counting.
    pub fn bundles(&self, context: ContextId) -> &[Bundle] {
        match self.is_finished(context) {
            true => self.counted.get(&context).map_or(&[], |bundles| bundles),
            false => &self.draft(context).counted,
        }
    }

    pub(super) fn links(&self, context: ContextId) -> &[Link] {
        match self.is_finished(context) {
            true => self.uncounted.row(context.index()),
            false => &self.draft(context).uncounted,
        }
    }

    /// The link that one of the nearest bases has for an `∃`.
    pub(super) fn inherited_link(&self, context: ContextId, existential: Concept) -> Option<Link> {
        let bases = self.with_bases(context).skip(1).take_while(|_| self.uncounted.len() > 0);
        let mut links =
            bases.take(BASES_SEARCHED).flat_map(|base| self.uncounted.row(base.index()));
        links.find(|link| link.existential == existential && !link.is_apart).copied()
    }

    pub(super) fn seed(&self, context: ContextId) -> &[Concept] {
        self.seeds.row(context.index())
    }

    /// Whether `bound` certainly counts the bundle's successors.
    #[inline]
    pub fn surely_counts(&self, schema: Schema, bound: Restriction, bundle: &Bundle) -> bool {
        bundle.has_role(schema, bound.role) && bound.surely_counts(|c| self.has(bundle.target, c))
    }

    /// How many of the bundle's successors `bound` may count, in the model that exact contexts give.
    #[inline]
    pub fn possible_count(&self, schema: Schema, bound: Restriction, bundle: &Bundle) -> u64 {
        let has = |concept| self.has(bundle.target, concept);
        let counts = bundle.has_role(schema, bound.role) && bound.may_count_finally(schema, has);
        if counts { bundle.count } else { 0 }
    }

    /// How many anonymous successors of the context `bound` may count.
    pub fn possible_total(&self, schema: Schema, bound: Restriction, context: ContextId) -> u64 {
        self.bundles(context).iter().map(|bundle| self.possible_count(schema, bound, bundle)).sum()
    }

    pub(super) fn register(&mut self, seed: &[Concept], context: ContextId) {
        match *seed {
            [only] => self.by_concept[only.slot()] = Some(context),
            _ => drop(self.by_seed.insert(seed.into(), context)),
        }
    }

    /// A new draft, which the caller must wake.
    pub(super) fn open(&mut self, base: Option<ContextId>, seed: &[Concept]) -> ContextId {
        if self.live == self.drafts.len() {
            self.drafts.push(Draft::default());
        }
        let unsatisfiable = base.is_some_and(|base| self.is_unsatisfiable(base));
        let draft = &mut self.drafts[self.live];
        draft.readers.clear();
        draft.subscriptions.clear();
        draft.regretted.clear();
        draft.denied.clear();
        (draft.base, draft.unsatisfiable, draft.visits, draft.restarts) =
            (base, unsatisfiable, 0, 0);
        self.seeds.push_row(seed.iter().copied());
        self.live += 1;
        let context = ContextId::new(self.finished.len() + self.live - 1);
        self.restart(context);
        context
    }

    /// Takes a draft back to its seed. The caller must wake it.
    pub(super) fn restart(&mut self, context: ContextId) {
        let draft = &mut self.drafts[context.index() - self.finished.len()];
        draft.facts.iter_mut().for_each(SmallVec::clear);
        draft.pending.clear();
        draft.pending.extend_from_slice(self.seeds.row(context.index()));
        draft.pending.extend(draft.denied.iter().copied().chain([Concept::TOP]));
        draft.uncounted.clear();
        draft.counted.clear();
        (draft.linked, draft.last_guess) = ((0, 0), None);
        (draft.refined, draft.guessed, draft.open, draft.awake) =
            (false, !draft.denied.is_empty(), false, true);
    }

    pub(super) fn has_drafts(&self) -> bool {
        self.live > 0
    }

    pub(super) fn draft(&self, context: ContextId) -> &Draft {
        &self.drafts[context.index() - self.finished.len()]
    }

    pub(super) fn draft_mut(&mut self, context: ContextId) -> &mut Draft {
        &mut self.drafts[context.index() - self.finished.len()]
    }

    pub(super) fn finish_run(&mut self, schema: Schema) {
        let first = self.finished.len();
        for at in 0..self.live {
            self.store(at);
            if !schema.rules.paths.families.is_empty() {
                self.uncounted.push_row(
                    self.drafts[at].uncounted.iter().filter(|link| !link.is_inherited).copied(),
                );
            }
        }
        self.spread_inexactness(first);
        for (at, draft) in self.drafts[..self.live].iter_mut().enumerate() {
            if !draft.counted.is_empty() {
                let bundles = std::mem::take(&mut draft.counted).into();
                self.counted.insert(ContextId::new(first + at), bundles);
            }
        }
        self.live = 0;
        self.drafts.truncate(16);
    }

    fn store(&mut self, at: usize) {
        let draft = &self.drafts[at];
        let mut bounds = [self.facts.len() as u32; KINDS + 1];
        for (kind, own) in draft.facts.iter().enumerate() {
            if !own.is_empty() {
                self.facts.extend_from_slice(own);
            }
            bounds[kind + 1] = self.facts.len() as u32;
        }
        let base = draft.base.map(|base| &self.finished[base.index()]);
        let inexact_successor = base.is_some_and(|base| base.inexact_successor);
        let restricts = |c: &Context| c.bounds[0] < c.bounds[Kind::AtMost as usize + 1];
        self.finished.push(Context {
            base: draft.base,
            restricting_base: base
                .and_then(|b| if restricts(b) { draft.base } else { b.restricting_base }),
            depth: base.map_or(0, |base| base.depth + 1),
            mask: self.facts[bounds[0] as usize..]
                .iter()
                .fold(base.map_or(0, |base| base.mask), |mask, &fact| mask | bit(fact)),
            size: base.map_or(0, |base| base.size) + bounds[KINDS] - bounds[0],
            bounds,
            status: match (draft.unsatisfiable, draft.open || inexact_successor) {
                (true, _) => Status::Unsatisfiable,
                (false, true) => Status::Inexact,
                (false, false) => Status::Exact,
            },
            inexact_successor,
            guessed: draft.guessed,
        });
    }

    /// Marks as inexact every context of the run that reaches an inexact one.
    fn spread_inexactness(&mut self, first: usize) {
        let bundles = self.drafts[..self.live].iter().enumerate().flat_map(|(at, draft)| {
            let counted =
                draft.counted.iter().map(move |bundle| (bundle.target, (first + at, false)));
            counted.chain(draft.uncounted.iter().map(move |link| (link.target, (first + at, true))))
        });
        let is_inexact =
            |target: ContextId| self.finished[target.index()].status == Status::Inexact;
        let mut pending: Vec<_> = bundles
            .clone()
            .filter(|&(target, _)| is_inexact(target))
            .map(|bundle| bundle.1)
            .collect();
        if pending.is_empty() {
            return;
        }
        let within_run =
            bundles.filter_map(|(to, from)| Some((to.index().checked_sub(first)?, from)));
        let readers = Table::group(self.live, within_run);
        while let Some((reader, uncounted)) = pending.pop() {
            let context = &mut self.finished[reader];
            context.inexact_successor |= uncounted;
            if context.status == Status::Exact {
                context.status = Status::Inexact;
                pending.extend_from_slice(readers.row(reader - first));
            }
        }
    }
}

/// Compares a block at a time, which the compiler vectorises.
#[inline]
fn contains(facts: &[Concept], concept: Concept) -> bool {
    let (blocks, rest) = facts.as_chunks::<16>();
    let has = |block: &[Concept]| block.iter().fold(false, |found, &c| found | (c == concept));
    blocks.iter().any(|block| has(block)) || has(rest)
}

#[inline]
fn bit(concept: Concept) -> u64 {
    1 << (concept.0.wrapping_mul(0x9E37_79B9) >> 26)
}
