//! Spreads deterministic consequences over the asserted graph: `∀` along edges, and merges by `≤ 1`.
//!
//! An individual's label is an interned context, which already holds all that its anonymous
//! successors send back. Data has few distinct labels, so nearly every step is a look-up in a cache.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checked;
use super::graph::Adjacency;
use super::unions::Unions;
use super::worklist::Worklist;
use crate::concept::{Restriction, Shape};
use crate::engine::Engine;
use crate::monitor::Pulse;
use crate::saturation::{ContextId, Contexts, Kind, Saturation, Schema};
use crate::table::{Interner, Table, runs};
use crate::{Concept, Concepts, Error, Individual, KnowledgeBase, Monitor, Role};

/// A set of concepts to add to a label.
type Message = u32;
const NOTHING: Message = 0;

/// What a label does to a neighbour along one role.
struct Effect {
    sent: Message,
    functional: Vec<Functional>,
}

/// A `≤ 1` that counts the role. A neighbour with its qualifier is the only one: it takes the place
/// of the anonymous successors that the `≤` counts, with their fillers and roles.
struct Functional {
    bound: Concept,
    restriction: Restriction,
    fillers: Message,
    roles: Vec<Role>,
}

/// What a concept says of the graph around an individual that has it.
#[derive(Clone, Copy)]
pub(super) enum Stated {
    Same(Individual),
    Edge(Role, Individual),
    Loop(Role),
}

/// News for the DL-safe rules or for an update, about those that were representatives at the time.
pub(super) enum Change {
    Label(Individual, ContextId),
    Edge(Individual, Role, Individual),
    Merge { gone: Individual, kept: Individual },
}

/// The fixpoint.
pub(super) struct Closed {
    pub labels: Vec<ContextId>,
    pub unions: Unions,
    pub merged: bool,
    pub new_edges: Vec<(Individual, Role, Individual)>,
}

pub(super) struct Propagation<'a> {
    pub schema: Schema<'a>,
    pub saturation: &'a mut Saturation,
    pub edges: &'a Adjacency,
    pub state: Closed,
    /// `state.new_edges`, from both ends.
    pub added: FxHashMap<Individual, Vec<(Role, Individual)>>,
    added_set: FxHashSet<(Individual, Role, Individual)>,
    /// The one neighbour that each `≤ 1` of each representative allows.
    witnesses: FxHashMap<(Individual, Concept), Individual>,
    /// Individuals whose own edges are to be followed, whoever represents them now.
    pub worklist: Worklist,
    /// Whether it goes on from an earlier fixpoint, whose witnesses are gone.
    pub is_resumed: bool,
    pub clash: Option<Individual>,
    pub messages: Interner<Concept>,
    effects: FxHashMap<(ContextId, Role), Option<Rc<Effect>>>,
    receipts: FxHashMap<(ContextId, Message), ContextId>,
    /// The edges and merges that each label states through nominals and loops. None if the rules
    /// have neither.
    links: Option<FxHashMap<ContextId, Rc<[Stated]>>>,
    /// None unless rules are being fired, or assertions added.
    pub changes: Option<Vec<Change>>,
    pub pulse: Pulse,
}

impl<'a> Propagation<'a> {
    pub fn new(
        concepts: &'a Concepts,
        engine: &'a mut Engine,
        edges: &'a Adjacency,
        unions: Unions,
        monitor: &Monitor,
    ) -> Self {
        let (count, features) = (unions.individuals() as usize, engine.rules.features);
        Propagation {
            schema: Schema { concepts, rules: &engine.rules },
            saturation: &mut engine.saturation,
            edges,
            state: Closed {
                labels: Vec::with_capacity(count),
                unions,
                merged: false,
                new_edges: Vec::new(),
            },
            added: FxHashMap::default(),
            added_set: FxHashSet::default(),
            witnesses: FxHashMap::default(),
            worklist: Worklist::of_all(count as u32),
            is_resumed: false,
            clash: None,
            messages: Interner::default(),
            effects: FxHashMap::default(),
            receipts: FxHashMap::default(),
            links: (features.nominals || features.loops).then(FxHashMap::default),
            changes: None,
            pulse: Pulse::new(monitor),
        }
    }

    /// Starts each label from the asserted concepts.
    pub fn label_from_assertions(&mut self, knowledge: &KnowledgeBase) -> Result<(), Error> {
        let (assertions, rules) = (&knowledge.assertions, self.schema.rules);
        let implicit = rules.extensions.memberships(knowledge);
        let unions = &self.state.unions;
        let asserted = assertions.concepts.iter().map(|&(a, concept, _)| (a, concept));
        let asserted =
            asserted.chain(implicit.iter().copied()).map(|(a, c)| (unions.find(a).index(), c));
        let asserted = Table::group(assertions.individuals as usize, asserted).into_sets();
        self.label_each(
            |row| asserted.row(row).iter().map(|concept| concept.0),
            |row| asserted.row(row).to_vec(),
        )
    }

    /// Starts from the labels of another saturation.
    pub fn label_from_contexts(
        &mut self,
        contexts: &Contexts,
        labels: &[ContextId],
    ) -> Result<(), Error> {
        self.label_each(
            |row| [labels[row].index() as u32],
            |row| contexts.label(labels[row]).collect(),
        )
    }

    /// Labels each individual with its `concepts` and the domains of its edges. Individuals with the
    /// same `signature` must have the same concepts.
    fn label_each<S: IntoIterator<Item = u32>>(
        &mut self,
        signature: impl Fn(usize) -> S,
        concepts: impl Fn(usize) -> Vec<Concept>,
    ) -> Result<(), Error> {
        let mut known: FxHashMap<Vec<u32>, ContextId> = FxHashMap::default();
        let mut key = Vec::new();
        for row in 0..self.state.unions.individuals() as usize {
            self.pulse.beat()?;
            let roles = runs(self.edges.row(row)).map(|run| run.0);
            key.clear();
            key.extend(signature(row));
            key.push(u32::MAX);
            key.extend(roles.clone().map(|role| role.0));
            let label = match known.get(&key) {
                Some(&label) => label,
                None => {
                    let mut seed = concepts(row);
                    seed.extend(roles.flat_map(|role| self.schema.rules.domains(role)));
                    seed.sort_unstable();
                    seed.dedup();
                    let context = self.saturation.context_of(self.schema, &seed)?;
                    *known.entry(key.clone()).or_insert(self.saturation.intern(context))
                }
            };
            if self.saturation.contexts.is_unsatisfiable(label) {
                self.clash.get_or_insert(Individual(row as u32));
            }
            self.state.labels.push(label);
        }
        Ok(())
    }

    pub fn finish(self) -> Checked<Closed> {
        self.clash.map_or(Ok(self.state), |site| Err(vec![site]))
    }

    pub fn spread(&mut self) -> Result<(), Error> {
        while self.clash.is_none()
            && let Some(member) = self.worklist.pop()
        {
            self.pulse.beat()?;
            self.state_links(member)?;
            for (role, run) in runs(self.edges.row(member.index())) {
                self.follow(member, role, run)?;
            }
            for edge in self.added.get(&member).cloned().into_iter().flatten() {
                self.follow(member, edge.0, &[edge])?;
            }
        }
        Ok(())
    }

    pub fn label(&self, individual: Individual) -> ContextId {
        self.state.labels[self.state.unions.find(individual).index()]
    }

    fn note(&mut self, change: Change) {
        if let Some(changes) = &mut self.changes {
            changes.push(change);
        }
    }

    /// Turns `{b}`, `∃R.{b}` and `∃R.Self` in the individual's label into merges and edges.
    fn state_links(&mut self, individual: Individual) -> Result<(), Error> {
        let label = self.label(individual);
        let (Some(links), concepts) = (&mut self.links, self.schema.concepts) else {
            return Ok(());
        };
        let link = |concept| match concepts.shape(concept) {
            Shape::Nominal(other) => Some(Stated::Same(other)),
            Shape::SelfLoop(role) => Some(Stated::Loop(role)),
            Shape::AtLeast(r) => match concepts.shape(r.filler) {
                Shape::Nominal(other) => Some(Stated::Edge(r.role, other)),
                _ => None,
            },
            _ => None,
        };
        let stated = links
            .entry(label)
            .or_insert_with(|| self.saturation.contexts.label(label).filter_map(link).collect());
        stated.clone().iter().try_for_each(|&stated| match stated {
            Stated::Same(other) => self.merge(individual, other),
            Stated::Edge(role, other) => self.add_edge(individual, role, other),
            Stated::Loop(role) => self.add_edge(individual, role, individual),
        })
    }

    fn follow(
        &mut self,
        from: Individual,
        role: Role,
        run: &[(Role, Individual)],
    ) -> Result<(), Error> {
        if let Some(effect) = self.effect(self.label(from), role) {
            for &(_, to) in run {
                self.receive(to, effect.sent)?;
                self.count(from, &effect, to)?;
            }
        }
        if self.schema.rules.features.loops
            && run.iter().any(|edge| self.state.unions.find(edge.1) == self.state.unions.find(from))
        {
            let loops = self.messages.intern_set(self.schema.rules.loops_implied(role));
            self.receive(from, loops)?;
        }
        // This end may have gained the qualifier of a `≤ 1` at the other.
        if self.schema.rules.is_counted_with_qualifier(role.inverse()) {
            for &(_, to) in run {
                if let Some(effect) = self.effect(self.label(to), role.inverse()) {
                    self.count(to, &effect, from)?;
                }
            }
        }
        Ok(())
    }

    fn effect(&mut self, label: ContextId, role: Role) -> Option<Rc<Effect>> {
        let (schema, contexts) = (self.schema, &self.saturation.contexts);
        let Schema { concepts, rules } = schema;
        let messages = &mut self.messages;
        let work_out = || {
            let universals = contexts.restrictions(label, Kind::Universal);
            let sent = messages
                .intern_set(universals.flat_map(|all| rules.sent_along(concepts, all, role)));
            let functional = contexts.restrictions(label, Kind::AtMost).filter_map(|bound| {
                let r = concepts.restriction(bound);
                (r.number == 1 && rules.roles.implies(role, r.role)).then(|| {
                    let bundles = contexts.bundles(label).iter();
                    let bundles =
                        bundles.filter(|bundle| contexts.surely_counts(schema, r, bundle));
                    let fillers = messages
                        .intern_set(bundles.clone().flat_map(|bundle| &bundle.fillers).copied());
                    let roles = bundles.flat_map(|bundle| &bundle.roles).copied();
                    let roles = roles.filter(|&other| !rules.roles.implies(role, other)).collect();
                    Functional { bound, restriction: r, fillers, roles }
                })
            });
            let functional: Vec<_> = functional.collect();
            (sent != NOTHING || !functional.is_empty())
                .then(|| Rc::new(Effect { sent, functional }))
        };
        self.effects.entry((label, role)).or_insert_with(work_out).clone()
    }

    #[inline]
    pub fn receive(&mut self, individual: Individual, message: Message) -> Result<(), Error> {
        if message == NOTHING {
            return Ok(());
        }
        let old = self.label(individual);
        let new = match self.receipts.get(&(old, message)) {
            Some(&new) => new,
            None => {
                let new = self.saturation.extend(self.schema, old, self.messages.get(message))?;
                *self.receipts.entry((old, message)).or_insert(new)
            }
        };
        if new != old {
            let representative = self.state.unions.find(individual);
            self.state.labels[representative.index()] = new;
            self.note(Change::Label(representative, new));
            if self.saturation.contexts.is_unsatisfiable(new) {
                self.clash.get_or_insert(individual);
            }
            for member in self.state.unions.members(representative) {
                self.worklist.push(member);
            }
        }
        Ok(())
    }

    fn count(&mut self, from: Individual, effect: &Effect, to: Individual) -> Result<(), Error> {
        for functional in &effect.functional {
            if functional
                .restriction
                .surely_counts(|c| self.saturation.contexts.has(self.label(to), c))
            {
                let key = (self.state.unions.find(from), functional.bound);
                if self.is_resumed && !self.witnesses.contains_key(&key) {
                    self.state.unions.members(key.0).for_each(|member| self.worklist.push(member));
                }
                let witness = *self.witnesses.entry(key).or_insert(to);
                self.merge(witness, to)?;
                self.receive(to, functional.fillers)?;
                functional.roles.iter().try_for_each(|&role| self.add_edge(from, role, to))?;
            }
        }
        Ok(())
    }

    pub fn merge(&mut self, first: Individual, second: Individual) -> Result<(), Error> {
        let former = [first, second].map(|individual| self.state.unions.find(individual));
        let moved = self.state.unions.unite(first, second);
        let Some(gone) = moved.first() else { return Ok(()) };
        self.state.merged = true;
        self.note(Change::Merge { gone: *gone, kept: self.state.unions.find(first) });
        moved.iter().for_each(|&member| self.worklist.push(member));
        let label = self.state.labels[gone.index()];
        if label != self.label(first) {
            let message = self.messages.intern_set(self.saturation.contexts.label(label));
            self.receive(first, message)?;
        }
        let literals = &self.schema.rules.extensions.literals;
        let exact =
            self.messages.intern_set(former.iter().flat_map(|&a| literals.exact(a)).copied());
        self.receive(first, exact)
    }

    pub fn add_edge(&mut self, from: Individual, role: Role, to: Individual) -> Result<(), Error> {
        let roles = &self.schema.rules.roles;
        let mut implying =
            runs(self.edges.row(from.index())).filter(|run| roles.implies(run.0, role));
        if implying.any(|(own, run)| run.binary_search(&(own, to)).is_ok())
            || !self.added_set.insert((from, role, to))
        {
            return Ok(());
        }
        self.state.new_edges.push((from, role, to));
        self.note(Change::Edge(self.state.unions.find(from), role, self.state.unions.find(to)));
        for (end, role, other) in [(from, role, to), (to, role.inverse(), from)] {
            self.added.entry(end).or_default().push((role, other));
            self.worklist.push(end);
            let domains = self.messages.intern_set(self.schema.rules.domains(role).iter().copied());
            self.receive(end, domains)?;
        }
        Ok(())
    }
}
