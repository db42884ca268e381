//! The `∀` that follow paths into anonymous successors, indexed for saturation's summaries.
//!
//! Such a `∀Q.C` is a *state* `Q` that carries a filler `C`. The states that lead to each other form a
//! *family*, which numbers its fillers, so that a set of them is a bit set.
//!
//! A filler is *quiet* if it does nothing in a label until it meets a *partner*: its complement, or the
//! other premise of a rule `A ⊓ B → C`. Most markers of `∃R.A` are like that.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Rules;
use super::separable::separable;
use crate::concept::Shape;
use crate::roles::RoleHierarchy;
use crate::table::Table;
use crate::{Concept, Concepts, Role};

/// A filler, as its family and its number there.
pub(crate) type Cargo = (u32, u32);

/// How far a filler has come: a state of its family, or that family's *end*, where the filler itself arrives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stage(u32);

impl Stage {
    fn new(index: usize, is_end: bool) -> Stage {
        Stage((index as u32) << 1 | u32::from(is_end))
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }

    #[inline]
    pub fn is_end(self) -> bool {
        self.0 & 1 == 1
    }
}

pub(crate) struct Family {
    pub end: Stage,
    /// The fillers that are not quiet.
    pub loud: Vec<u32>,
    /// Whether two quiet fillers, one of them this family's, can react with each other.
    pub is_contested: bool,
    /// By filler: whether what it leads to never depends on what another leads to.
    is_separable: Vec<bool>,
}

#[derive(Default)]
pub(crate) struct Paths {
    pub families: Vec<Family>,
    /// By role.
    stages: Vec<Option<Stage>>,
    /// By stage: its family, and by filler its `∀` or, at an end, the filler itself.
    concepts: Vec<(u32, Vec<Concept>)>,
    /// By stage, as in [`Rules::moves`].
    moves: Table<(Role, Stage)>,
    /// By the role of an edge, once it is needed.
    along: Vec<OnceLock<Table<Stage>>>,
    /// By term: whether its `∀` may go to an anonymous successor.
    descending: FixedBitSet,
    /// By term, for those that follow paths.
    carried: Vec<Option<(Stage, u32)>>,
    /// By concept: the fillers that it is (true) or is a partner of (false), sorted.
    met: Table<(Cargo, bool)>,
    /// By concept, for a `∀` with a quiet filler: that one's partners among the quiet fillers.
    rivals: Table<Cargo>,
}

impl Paths {
    /// `universals` are all the `∀` that can be in a label.
    pub(super) fn new(concepts: &Concepts, rules: &Rules, universals: &[Concept]) -> Paths {
        let mut paths = Paths::default();
        let role_of = |universal: Concept| concepts.restriction(universal).role;
        let descends = |&&universal: &&Concept| rules.reaches_successors(role_of(universal));
        paths.descending = universals.iter().filter(descends).map(|all| all.term()).collect();
        let mut following = universals.to_vec();
        following.retain(|&universal| rules.follows_paths(role_of(universal)));
        if !following.iter().any(|&universal| paths.descends(universal)) {
            return paths;
        }
        paths.find_families(concepts, rules, following.iter().map(|&all| role_of(all)));
        following.retain(|&universal| paths.stage(role_of(universal)).is_some());
        paths.carried = vec![None; concepts.slots() / 2];
        let mut numbers = FxHashMap::default();
        for &universal in &following {
            let state = paths.stage(role_of(universal)).expect("the others are gone");
            let (family, filler) = (paths.family(state), !concepts.restriction(universal).filler);
            let fillers = &mut paths.concepts[paths.families[family as usize].end.index()].1;
            let number = *numbers.entry((family, filler)).or_insert_with(|| {
                fillers.push(filler);
                fillers.len() as u32 - 1
            });
            let own = &mut paths.concepts[state.index()].1;
            own.resize(own.len().max(number as usize + 1), Concept::TOP);
            own[number as usize] = universal;
            paths.carried[universal.term()] = Some((state, number));
        }
        paths.index_fillers(concepts, rules, &following);
        paths
    }

    /// Gives a family to each of the states, if one that is connected with it can descend.
    fn find_families(
        &mut self,
        concepts: &Concepts,
        rules: &Rules,
        states: impl Iterator<Item = Role>,
    ) {
        let states = Vec::from_iter(FixedBitSet::from_iter(states.map(Role::slot)).ones());
        let links = states.iter().flat_map(|&slot| {
            let onward = rules.moves(Role(slot as u32)).filter_map(|step| step.1);
            onward.flat_map(move |next| [(slot, next.0), (next.slot(), slot as u32)])
        });
        let connected = Table::group(concepts.role_slots(), Vec::from_iter(links).into_iter());
        self.stages = vec![None; concepts.role_slots()];
        self.along.resize_with(concepts.role_slots(), OnceLock::new);
        for slot in states {
            if self.stages[slot].is_some() || !rules.reaches_successors(Role(slot as u32)) {
                continue;
            }
            let (members, first) = (connected.reachable(slot as u32), self.concepts.len());
            for (&member, index) in members.iter().zip(first..) {
                self.stages[member as usize] = Some(Stage::new(index, false));
            }
            let end = Stage::new(first + members.len(), true);
            let stage = |next: Role| self.stages[next.slot()].expect("it is connected");
            for &member in &members {
                let moves = rules.moves(Role(member));
                self.moves.push_row(moves.map(|(step, next)| (step, next.map_or(end, stage))));
            }
            self.moves.push_row([]);
            self.concepts.resize(end.index() + 1, (self.families.len() as u32, Vec::new()));
            let (loud, is_separable) = Default::default();
            self.families.push(Family { end, loud, is_contested: false, is_separable });
        }
    }

    fn index_fillers(&mut self, concepts: &Concepts, rules: &Rules, universals: &[Concept]) {
        let separable = separable(concepts, rules, universals);
        let mut met = Vec::new();
        for (family, number) in self.families.iter_mut().zip(0..) {
            for (&filler, at) in self.concepts[family.end.index()].1.iter().zip(0..) {
                met.push((filler.slot(), ((number, at), true)));
                if is_quiet(concepts, rules, filler) {
                    let partners = rules.joins(filler).iter().map(|join| join.0).chain([!filler]);
                    met.extend(partners.map(|partner| (partner.slot(), ((number, at), false))));
                } else {
                    family.loud.push(at);
                }
                family.is_separable.push(separable.contains(filler.slot()));
            }
        }
        self.met = Table::group(concepts.slots(), met.into_iter()).into_sets();
        let rivals = universals.iter().flat_map(|&universal| {
            let filler = !concepts.restriction(universal).filler;
            let met =
                if is_quiet(concepts, rules, filler) { self.met.row(filler.slot()) } else { &[] };
            met.iter().filter(|entry| !entry.1).map(move |entry| (universal.slot(), entry.0))
        });
        self.rivals = Table::group(concepts.slots(), rivals);
        for &(family, _) in self.rivals.items() {
            self.families[family as usize].is_contested = true;
        }
    }

    #[inline]
    pub fn descends(&self, universal: Concept) -> bool {
        self.descending.contains(universal.term())
    }

    /// The role as a state, if it belongs to a family.
    #[inline]
    pub fn stage(&self, role: Role) -> Option<Stage> {
        *self.stages.get(role.slot())?
    }

    pub fn stage_count(&self) -> usize {
        self.concepts.len()
    }

    /// The state and the filler's number, if the `∀` belongs to a family.
    #[inline]
    pub fn carried(&self, universal: Concept) -> Option<(Stage, u32)> {
        *self.carried.get(universal.term())?
    }

    #[inline]
    pub fn family(&self, stage: Stage) -> u32 {
        self.concepts[stage.index()].0
    }

    #[inline]
    pub fn is_separable(&self, (family, filler): Cargo) -> bool {
        self.families[family as usize].is_separable[filler as usize]
    }

    /// For a state: where an edge of this role takes it. There must be a family.
    #[inline]
    pub fn along<'a>(
        &'a self,
        roles: &RoleHierarchy,
        edge: Role,
    ) -> impl Fn(Stage) -> &'a [Stage] + Copy + use<'a> {
        let table = self.along[edge.slot()].get_or_init(|| {
            let mut table = Table::default();
            for moves in (0..self.moves.len()).map(|state| self.moves.row(state)) {
                table.push_row(
                    moves.iter().filter(|step| roles.implies(edge, step.0)).map(|step| step.1),
                );
            }
            table
        });
        move |state| table.row(state.index())
    }

    /// By filler: the `∀` of a state, or the filler itself where the path has ended.
    #[inline]
    pub fn concepts(&self, stage: Stage) -> &[Concept] {
        &self.concepts[stage.index()].1
    }

    /// The family's fillers that the concept is (true), or is a partner of (false).
    #[inline]
    pub fn met_by(&self, concept: Concept, family: u32) -> impl Iterator<Item = (u32, bool)> {
        let met = self.met.row(concept.slot());
        let from = met[met.partition_point(|entry| entry.0.0 < family)..].iter();
        from.take_while(move |entry| entry.0.0 == family).map(|entry| (entry.0.1, entry.1))
    }

    /// The quiet fillers that would react with the quiet filler of this `∀`, wherever the two meet.
    #[inline]
    pub fn rivals(&self, universal: Concept) -> &[Cargo] {
        self.rivals.row(universal.slot())
    }
}

fn is_quiet(concepts: &Concepts, rules: &Rules, filler: Concept) -> bool {
    let is_plain =
        |name| matches!(concepts.shape(name), Shape::Name) && rules.is_plain_name(concepts, name);
    // A name whose complement occurs may be a disjunct's, or the qualifier of a `≤`.
    rules.consequences(filler).is_empty()
        && (is_plain(!filler) || is_plain(filler) && !rules.occurs(!filler))
}
