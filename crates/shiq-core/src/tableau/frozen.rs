//! Individuals outside the forest.
//!
//! A test on the data starts from the few roots that it is about. All other individuals are *frozen*:
//! they keep their place in the data's model, and count as neighbours with their deterministic
//! labels. A root may also *rely* on what a frozen neighbour's place has by choice. One is *thawed* into a
//! root when a rule needs more of it than that, or when the test breaks
//! something that its place in the model depends on. So a complete forest, with the frozen rest, is
//! a model of all the data; and a clash uses only what is certain.

use smallvec::SmallVec;

use super::agenda::Reach;
use super::fact::{Content, FactId, Why};
use super::node::{Mark, NodeId, State};
use super::surroundings::Surroundings;
use super::{Step, Stop, Tableau, Workspace};
use crate::concept::{Restriction, Shape};
use crate::reasoner::Supposition;
use crate::table::runs;
use crate::{Concept, Individual, Role};

/// How much of the data a test has seen.
#[derive(Default)]
pub(super) struct Exposure {
    /// The roles along which it has looked at individuals outside the forest.
    inspected: Vec<Role>,
    /// How many individuals it has brought into the forest, in any branch.
    pub thawed: usize,
    /// Whether it has used more about an individual than its label and its neighbours' labels.
    pub is_unique: bool,
}

impl Exposure {
    pub fn clear(&mut self) {
        self.inspected.clear();
        (self.thawed, self.is_unique) = (0, false);
    }
}

impl<'a> Tableau<'a> {
    /// The root of an individual, which is thawed if it is frozen.
    pub fn root_of(&mut self, individual: Individual) -> NodeId {
        let individual = self.data.map_or(individual, |data| data.representative(individual));
        self.work.forest.roots().get(&individual).copied().unwrap_or_else(|| {
            let root = self.work.forest.add_root(Some(individual));
            self.set_up(|tableau| tableau.fill_root(root));
            root
        })
    }

    /// States what is supposed of individuals, and returns the root of each one that is named.
    pub fn suppose(&mut self, suppositions: &[Supposition]) -> Vec<NodeId> {
        let named = suppositions.iter().flat_map(Supposition::individuals);
        let roots = named.map(|individual| self.root_of(individual)).collect();
        for &supposition in suppositions {
            let mut root = |individual| {
                let root = self.root_of(individual);
                self.work.forest.survivor(root)
            };
            let why = Why::Follows(&[FactId::DATA]);
            match supposition {
                Supposition::Member(a, concept) => {
                    let a = root(a);
                    self.assume(a, concept);
                }
                Supposition::Related(a, role, b) => {
                    let (a, b) = (root(a), root(b));
                    self.set_up(|tableau| tableau.add_edge(a, role, b, why));
                }
                Supposition::Same(a, b) => {
                    let (a, b) = (root(a), root(b));
                    self.set_up(|tableau| tableau.identify(a, b, &[FactId::DATA]));
                }
                Supposition::Empty(_) => {}
            }
        }
        roots
    }

    pub(super) fn as_individual(&self, node: NodeId) -> Option<(&'a dyn Surroundings, Individual)> {
        self.data.zip(self.work.forest[node].individual)
    }

    fn is_frozen(&self, individual: Individual) -> bool {
        !self.work.forest.roots().contains_key(&individual)
    }

    /// Returns whether any was frozen.
    pub(super) fn thaw(&mut self, individuals: impl IntoIterator<Item = Individual>) -> Step<bool> {
        let before = self.work.exposure.thawed;
        for individual in individuals {
            if self.is_frozen(individual) {
                self.work.pulse.beat()?;
                let node = self.work.forest.add_root(Some(individual));
                self.fill_root(node)?;
            }
        }
        Ok(self.work.exposure.thawed > before)
    }

    fn fill_root(&mut self, node: NodeId) -> Step {
        let Some((data, individual)) = self.as_individual(node) else { return Ok(()) };
        self.work.exposure.thawed += 1;
        self.work.statistics.thawed += 1;
        self.work.forest.set_state(node, State::Open);
        self.load(node, data.label(individual), Why::Given)?;
        for &(group, colour) in data.marks(individual) {
            self.work.forest.add_mark(node, Mark { group, colour, fact: FactId::DATA });
        }
        let (edges, roots) = (data.edges(individual), self.work.forest.roots());
        let mut inside: Vec<(NodeId, Role)> = Vec::new();
        for (role, run) in runs(edges) {
            if run.len() <= 8 * roots.len() {
                inside.extend(run.iter().filter_map(|edge| Some((*roots.get(&edge.1)?, role))));
            } else {
                let linked =
                    roots.iter().filter(|root| run.binary_search(&(role, *root.0)).is_ok());
                inside.extend(linked.map(|(_, &root)| (root, role)));
            }
        }
        inside.sort_unstable();
        for (root, role) in inside {
            self.add_edge(node, role, root, Why::Given)?;
        }
        let is_ambitious = self.failed_side_goals < self.schema.rules.tuning.thaws_before_sharing;
        let refutations =
            data.open_goals(individual).iter().filter(|_| is_ambitious).map(|goal| !goal.witness);
        // Those in the forest ask for themselves.
        let demands = data.demands_on(individual).iter();
        let demands = demands.filter(|demand| demand.by.iter().any(|&by| self.is_frozen(by)));
        let demanded: SmallVec<[_; 8]> = demands.map(|demand| demand.concept).collect();
        // What others need comes first, so that the test stays small, but not where the test is about this one.
        match self.work.exposure.thawed {
            _ if self.shares_proof => {}
            1 => refutations.chain(demanded).for_each(|concept| self.prefer(node, concept)),
            _ => {
                let Workspace { forest, agenda, .. } = &mut *self.work;
                for (_, concept, fact) in forest.reliances_on(individual) {
                    if let [at_least] = *forest.reasons(fact) {
                        agenda.preferred.push((node, concept));
                        agenda.at_least.push((at_least, false));
                    }
                }
                demanded
                    .into_iter()
                    .chain(refutations)
                    .for_each(|concept| self.prefer(node, concept));
            }
        }
        self.work.agenda.frontier.push(Reach::Dependants(node));
        Ok(())
    }

    /// The asserted edges of a root that a restriction over `role` looks along, a role at a time.
    fn asserted(
        &mut self,
        node: NodeId,
        role: Role,
    ) -> impl Iterator<Item = (Role, &'a [(Role, Individual)])> + use<'a> {
        let edges = match self.as_individual(node) {
            Some((data, individual)) if !self.work.forest[node].surrounded => {
                if !self.work.exposure.inspected.contains(&role) {
                    self.work.exposure.inspected.push(role);
                }
                data.edges(individual)
            }
            _ => &[],
        };
        let rules = self.schema.rules;
        runs(edges).filter(move |&(own, _)| rules.starts(own, role))
    }

    pub(super) fn surely_has(&self, individual: Individual, concept: Concept) -> bool {
        self.data.is_some_and(|data| self.contexts.has(data.label(individual), concept))
    }

    /// The distinct `role`-neighbours in the data that `wanted` accepts: all, or `enough` of them.
    fn asserted_neighbours(
        &mut self,
        node: NodeId,
        role: Role,
        enough: u64,
        wanted: impl Fn(&Self, Individual) -> bool,
    ) -> Vec<Individual> {
        let mut found = Vec::new();
        for (_, run) in self.asserted(node, role) {
            let accepted = run.iter().map(|edge| edge.1).filter(|&to| wanted(self, to));
            found.extend(accepted.take(usize::try_from(enough).unwrap_or(usize::MAX)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// How many frozen neighbours satisfy a `≥`, counting no further than `enough`. Where no `≤` counts
    /// the role, a new successor does as well, and ties the root to nothing.
    pub(super) fn frozen_witnesses(
        &mut self,
        node: NodeId,
        wanted: Restriction,
        enough: u64,
    ) -> u64 {
        if !self.schema.rules.is_counted(wanted.role) {
            return 0;
        }
        let recognitions = &self.schema.rules.recognitions;
        let is_witness = |this: &Self, to| {
            this.is_frozen(to) && recognitions.is_told(wanted.filler, |c| this.surely_has(to, c))
        };
        self.asserted_neighbours(node, wanted.role, enough, is_witness).len() as u64
    }

    /// Whether a frozen individual's place has the concept, or may yet be given it.
    fn may_rely(&self, individual: Individual, concept: Concept) -> bool {
        let (Some(data), false) = (self.data, self.shares_proof) else { return false };
        let (concepts, names) = (self.schema.concepts, data.chosen_names(individual));
        if self.surely_has(individual, !concept) {
            false
        } else if data.is_unplaced(individual) {
            self.work.forest.reliances_on(individual).all(|reliance| reliance.1 != !concept)
        } else if matches!(concepts.shape(!concept), Shape::Name)
            && self.schema.rules.is_plain_name(concepts, !concept)
        {
            !names.contains(&!concept)
        } else {
            names.contains(&concept)
                || data.demands_on(individual).iter().any(|demand| demand.concept == concept)
        }
    }

    /// `reasons` has the `∃` that this satisfies, if any. That is looked at again if the individual is thawed.
    fn rely(&mut self, root: NodeId, on: Individual, concept: Concept, reasons: &[FactId]) {
        self.work.exposure.is_unique = true;
        self.work.forest.record(root, Content::Relies(on, concept), Why::Follows(reasons));
    }

    /// Satisfies an `∃` by relying on a frozen neighbour, where these leave a `≤` no room for a successor.
    /// Returns whether it did.
    pub(super) fn rely_on_witness(&mut self, at_least: FactId) -> bool {
        let (node, concept) = self.work.forest.concept_of(at_least);
        let wanted = self.schema.concepts.restriction(concept);
        if wanted.number > 1
            || self.work.forest[node].individual.is_none()
            || self.work.forest[node].arithmetic
        {
            return false;
        }
        let is_full = (0..self.work.forest[node].at_most.len()).any(|at| {
            let bound = self.schema.concepts.restriction(self.work.forest[node].at_most[at].0);
            self.schema.rules.roles.implies(wanted.role, bound.role)
                && !self.frozen_fit(node, bound, bound.number - 1)
        });
        let may_serve = |this: &Self, to| {
            let is_taken = |data: &dyn Surroundings| {
                data.is_unplaced(to) && this.work.forest.reliances_on(to).any(|r| r.0 == node)
            };
            this.is_frozen(to)
                && this.may_rely(to, wanted.filler)
                && !this.data.is_some_and(is_taken)
        };
        let found = if is_full {
            self.asserted_neighbours(node, wanted.role, 1, may_serve)
        } else {
            Vec::new()
        };
        found.first().map(|&witness| self.rely(node, witness, wanted.filler, &[at_least])).is_some()
    }

    fn frozen_counted(&mut self, node: NodeId, bound: Restriction, enough: u64) -> Vec<Individual> {
        let may_count =
            |this: &Self, to| this.is_frozen(to) && bound.may_count(|c| this.surely_has(to, c));
        self.asserted_neighbours(node, bound.role, enough, may_count)
    }

    /// Whether the frozen neighbours that a `≤` may count are at most `room`.
    pub(super) fn frozen_fit(&mut self, node: NodeId, bound: Restriction, room: u64) -> bool {
        self.asserted(node, bound.role).map(|(_, run)| run.len() as u64).sum::<u64>() <= room
            || self.frozen_counted(node, bound, room + 1).len() as u64 <= room
    }

    /// Thaws the neighbours that a `≤` may count, and says whether there were any.
    pub(super) fn thaw_counted(&mut self, node: NodeId, bound: Restriction) -> Step<bool> {
        let counted = self.frozen_counted(node, bound, u64::MAX);
        self.thaw(counted)
    }

    /// Whether choosing a `∀` or a `≤` for a root would ask something of another individual.
    pub(super) fn would_disturb(&mut self, node: NodeId, concept: Concept) -> bool {
        let bound = self.schema.concepts.restriction(concept);
        let may_count = |this: &Self, to| bound.may_count(|c| this.surely_has(to, c));
        let counted = self.asserted_neighbours(node, bound.role, bound.number + 1, may_count);
        counted.len() as u64 > bound.number
    }

    /// ∀ and ∀₊ towards frozen neighbours: thaws those that lack what is sent.
    pub(super) fn reach_frozen(&mut self, fact: FactId) -> Step {
        let (node, universal) = self.work.forest.concept_of(fact);
        let (concepts, rules) = (self.schema.concepts, self.schema.rules);
        let Shape::Only(restricted, _) = concepts.shape(universal) else { return Ok(()) };
        let mut lacking = Vec::new();
        for (role, run) in self.asserted(node, restricted) {
            for concept in rules.sent_along(concepts, universal, role) {
                for &(_, to) in run {
                    if !self.is_frozen(to) {
                        continue;
                    }
                    if concept == Concept::BOTTOM || self.surely_has(to, !concept) {
                        return Err(Stop::Clash(vec![fact, FactId::DATA]));
                    }
                    if self.surely_has(to, concept) {
                        continue;
                    } else if self.may_rely(to, concept) {
                        self.rely(node, to, concept, &[]);
                    } else {
                        lacking.push(to);
                    }
                }
            }
        }
        self.thaw(lacking)?;
        self.thaw_pointers(node, restricted).map(drop)
    }

    /// Thaws those whose places point at the root by an edge that a restriction over `role` looks along.
    /// Returns whether there were any.
    pub(super) fn thaw_pointers(&mut self, root: NodeId, role: Role) -> Step<bool> {
        let Some((data, individual)) = self.as_individual(root) else { return Ok(false) };
        let rules = self.schema.rules;
        let pointers = data.pointers_at(individual).iter();
        self.thaw(pointers.filter(|pointer| rules.starts(pointer.0, role)).map(|pointer| pointer.1))
    }

    /// A merge of two roots changes the neighbours of both, so these are thawed first. Returns
    /// whether there were any.
    pub(super) fn thaw_for_merge(&mut self, first: NodeId, second: NodeId) -> Step<bool> {
        let (Some((data, a)), Some((_, b))) =
            (self.as_individual(first), self.as_individual(second))
        else {
            return Ok(false);
        };
        let mut thawed = false;
        for (node, individual) in [(first, a), (second, b)] {
            if !self.work.forest[node].surrounded {
                thawed |= self.thaw(
                    data.edges(individual)
                        .iter()
                        .chain(data.pointers_at(individual))
                        .map(|edge| edge.1),
                )?;
                self.work.forest.set_surrounded(node);
            }
        }
        Ok(thawed)
    }

    /// Thaws those whose place in the data's model needs something that this root no longer gives.
    pub(super) fn thaw_dependants(&mut self, root: NodeId) -> Step {
        let Some((data, individual)) = self.as_individual(root) else { return Ok(()) };
        for demand in data.demands_on(individual) {
            if !self.work.forest.has(self.work.forest.survivor(root), demand.concept) {
                self.thaw(demand.by.iter().copied())?;
            }
        }
        self.thaw(data.tie(individual).into_iter().flat_map(|tie| &tie.with).copied()).map(drop)
    }

    /// If the test has kept to one individual: the roles along which it looked at that one's
    /// neighbours. It would go the same way for any individual that looks alike along them.
    pub fn inspected_roles(&self) -> Option<&[Role]> {
        (self.work.exposure.thawed == 1 && !self.work.exposure.is_unique)
            .then_some(&self.work.exposure.inspected)
    }
}
