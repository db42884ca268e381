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

#[derive(Default)]
pub(crate) struct Family {
    pub fillers: Vec<Concept>,
    /// Those that are not quiet.
    pub loud: Vec<u32>,
    /// Whether two quiet fillers, one of them this family's, can react with each other.
    pub is_contested: bool,
    /// By filler: whether what it leads to never depends on what another leads to.
    is_separable: Vec<bool>,
}

#[derive(Clone, Default)]
struct State {
    family: Option<u32>,
    /// Its position in `Paths::moves`.
    number: u32,
    /// By filler.
    universals: Vec<Concept>,
}

#[derive(Default)]
pub(crate) struct Paths {
    pub families: Vec<Family>,
    /// By role.
    states: Vec<State>,
    /// The moves of each state that has a family.
    moves: Table<(Role, Option<Role>)>,
    /// By the role of an edge, once it is needed.
    along: Vec<OnceLock<Table<Option<Role>>>>,
    /// By term: whether its `∀` may go to an anonymous successor.
    descending: FixedBitSet,
    /// By term, for those that follow paths.
    carried: Vec<Option<(Role, u32)>>,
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
        following.retain(|&universal| paths.states[role_of(universal).slot()].family.is_some());
        paths.carried = vec![None; concepts.slots() / 2];
        let mut numbers = FxHashMap::default();
        for &universal in &following {
            let (role, filler) = (role_of(universal), !concepts.restriction(universal).filler);
            let family = paths.family(role);
            let fillers = &mut paths.families[family as usize].fillers;
            let number = *numbers.entry((family, filler)).or_insert_with(|| {
                fillers.push(filler);
                fillers.len() as u32 - 1
            });
            let own = &mut paths.states[role.slot()].universals;
            own.resize(own.len().max(number as usize + 1), Concept::TOP);
            own[number as usize] = universal;
            paths.carried[universal.term()] = Some((role, number));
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
        self.states = vec![State::default(); concepts.role_slots()];
        self.along.resize_with(concepts.role_slots(), OnceLock::new);
        for slot in states {
            if self.states[slot].family.is_none() && rules.reaches_successors(Role(slot as u32)) {
                for member in connected.reachable(slot as u32) {
                    let state = &mut self.states[member as usize];
                    (state.family, state.number) =
                        (Some(self.families.len() as u32), self.moves.len() as u32);
                    self.moves.push_row(rules.moves(Role(member)));
                }
                self.families.push(Family::default());
            }
        }
    }

    fn index_fillers(&mut self, concepts: &Concepts, rules: &Rules, universals: &[Concept]) {
        let separable = separable(concepts, rules, universals);
        let mut met = Vec::new();
        for (family, number) in self.families.iter_mut().zip(0..) {
            for (&filler, at) in family.fillers.iter().zip(0..) {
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

    /// The state and the filler's number, if the `∀` belongs to a family.
    #[inline]
    pub fn carried(&self, universal: Concept) -> Option<(Role, u32)> {
        *self.carried.get(universal.term())?
    }

    #[inline]
    pub fn family(&self, state: Role) -> u32 {
        self.states[state.slot()].family.expect("the state has a family")
    }

    #[inline]
    pub fn is_separable(&self, (family, filler): Cargo) -> bool {
        self.families[family as usize].is_separable[filler as usize]
    }

    /// For a state: what it goes on as along an edge of this role, as in [`Rules::moves`].
    #[inline]
    pub fn along<'a>(
        &'a self,
        roles: &RoleHierarchy,
        edge: Role,
    ) -> impl Fn(Role) -> &'a [Option<Role>] + Copy + use<'a> {
        let table = self.along[edge.slot()].get_or_init(|| {
            let mut table = Table::default();
            for moves in (0..self.moves.len()).map(|state| self.moves.row(state)) {
                table.push_row(
                    moves.iter().filter(|step| roles.implies(edge, step.0)).map(|step| step.1),
                );
            }
            table
        });
        move |state| table.row(self.states[state.slot()].number as usize)
    }

    /// The `∀` of a state, or the filler itself where the path has ended.
    #[inline]
    pub fn concept(&self, state: Option<Role>, (family, filler): Cargo) -> Concept {
        match state {
            Some(state) => self.states[state.slot()].universals[filler as usize],
            None => self.families[family as usize].fillers[filler as usize],
        }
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
