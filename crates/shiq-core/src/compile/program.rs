//! The *program*: the DL-safe rules and the keys, as joins over relations.
//!
//! Every relation has pairs; a class has each of its members paired with itself. A role that is not simple is
//! computed from the edges, by one clause for each move of its automaton.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use shiq_values::Value;

use super::{Goal, Rules};
use crate::knowledge_base::{StatedRule, Statement};
use crate::rule::{Argument, Atom, BuiltIn};
use crate::table::Table;
use crate::tableau::Sighting;
use crate::{Attribute, AxiomId, Concept, Concepts, Error, Individual, KnowledgeBase, Role};

/// A position in [`Program::predicates`].
pub(crate) type PredicateId = usize;

/// The place of a variable or a constant in the binding of a clause.
pub(crate) type Slot = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Predicate {
    Member(Concept, Goal),
    Edge(Role),
    /// The ends of the role's paths, or of their beginnings that lead to a state of its automaton.
    Path(Role, Option<Role>),
    Valued(Attribute),
    Named,
    Is(Individual),
    /// An individual, and a list of different individuals that it is in.
    Listed,
}

impl Predicate {
    pub fn is_unary(self) -> bool {
        matches!(self, Predicate::Member(..) | Predicate::Named | Predicate::Is(_))
    }
}

pub(crate) enum Condition {
    Fact(PredicateId, [Slot; 2]),
    Different([Slot; 2]),
    /// Each argument, with whether it is an input.
    BuiltIn(Arc<dyn BuiltIn>, Vec<(Slot, bool)>),
}

#[derive(Clone, Copy)]
pub(crate) enum Conclusion {
    Member(Slot, Concept),
    Related(Slot, Role, Slot),
    Valued(Slot, Attribute, Slot),
    Same(Slot, Slot),
    Different(Slot, Slot),
    Contradiction,
    Path(PredicateId, [Slot; 2]),
}

/// What a slot may hold.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Sort {
    Individual,
    /// An individual, or an unnamed element that a path passes through.
    Element,
    /// A value of the input, or one that a rule has computed.
    Literal,
    AnyValue,
    Constant(Value),
}

pub(crate) struct Clause {
    pub axiom: AxiomId,
    pub sorts: Vec<Sort>,
    pub body: Vec<Condition>,
    pub head: Vec<Conclusion>,
    /// For a rule, its position in the schema and the slot of each of its variables.
    pub origin: Option<(usize, Vec<Slot>)>,
}

impl Clause {
    pub fn individuals(&self, binding: &[u32]) -> impl Iterator<Item = Individual> {
        let slots = self.sorts.iter().zip(binding);
        slots.filter(|slot| *slot.0 == Sort::Individual).map(|slot| Individual(*slot.1))
    }
}

#[derive(Default)]
pub(crate) struct Program {
    pub predicates: Vec<Predicate>,
    pub clauses: Vec<Clause>,
    /// By predicate: each clause that has it, with the position in its body.
    pub listeners: Table<(usize, usize)>,
    pub individuals: u32,
    /// The complete forests that are yet to be matched. Every thread's tests add to them.
    sightings: Mutex<Vec<Sighting>>,
    anonymous: Vec<Individual>,
    numbers: FxHashMap<Predicate, PredicateId>,
    by_hint: FxHashMap<Concept, Vec<(PredicateId, Goal)>>,
    by_role: Table<PredicateId>,
    by_attribute: Table<PredicateId>,
    /// The relations of the edges that paths are made of.
    steps: Vec<PredicateId>,
}

impl Program {
    /// `goals` has the goal of each concept of a body.
    pub(super) fn new(
        knowledge: &mut KnowledgeBase,
        rules: &mut Rules,
        goals: &FxHashMap<Concept, Goal>,
    ) -> Result<Program, Error> {
        let KnowledgeBase { concepts, schema, assertions } = knowledge;
        let (individuals, anonymous) = (assertions.individuals, assertions.anonymous.clone());
        let mut program = Program { individuals, anonymous, ..Program::default() };
        for (position, (statement, axiom)) in schema.iter().enumerate() {
            if let Statement::Rule(stated) = statement {
                let clause =
                    Translation::clause(&mut program, rules, goals, (position, stated, *axiom));
                program.clauses.push(clause);
            }
        }
        for predicate in program.predicates.clone() {
            if let Predicate::Path(role, None) = predicate {
                program.add_paths(concepts, rules, role)?;
            }
        }
        program.index(concepts, rules);
        Ok(program)
    }

    fn number(&mut self, predicate: Predicate) -> PredicateId {
        *self.numbers.entry(predicate).or_insert_with(|| {
            self.predicates.push(predicate);
            self.predicates.len() - 1
        })
    }

    fn add_paths(
        &mut self,
        concepts: &mut Concepts,
        rules: &mut Rules,
        role: Role,
    ) -> Result<(), Error> {
        if rules.roles.is_chained(role) {
            rules.chains.prepare(concepts, &rules.roles, role)?;
        }
        // None stands for the empty path.
        let mut pending = vec![None];
        while let Some(state) = pending.pop() {
            for (step, next) in rules.moves(state.unwrap_or(role)) {
                if self.find(Predicate::Path(role, next)).is_none() {
                    pending.push(next);
                }
                let (edge, longer) =
                    (self.number(Predicate::Edge(step)), self.number(Predicate::Path(role, next)));
                self.steps.push(edge);
                let body = match state {
                    None => vec![Condition::Fact(edge, [0, 1])],
                    Some(_) => {
                        let shorter = self.number(Predicate::Path(role, state));
                        vec![Condition::Fact(shorter, [0, 2]), Condition::Fact(edge, [2, 1])]
                    }
                };
                let mut sorts = vec![Sort::Element; body.len() + 1];
                sorts[0] = Sort::Individual;
                let head = vec![Conclusion::Path(longer, [0, 1])];
                self.clauses.push(Clause {
                    axiom: AxiomId::SUPPOSED,
                    sorts,
                    body,
                    head,
                    origin: None,
                });
            }
        }
        Ok(())
    }

    fn index(&mut self, concepts: &Concepts, rules: &Rules) {
        self.steps.sort_unstable();
        self.steps.dedup();
        for (id, &predicate) in self.predicates.iter().enumerate() {
            if let Predicate::Member(_, goal) = predicate {
                self.by_hint.entry(goal.hint).or_default().push((id, goal));
            }
        }
        for role in (0..concepts.role_slots() as u32).map(Role) {
            let implied =
                rules.roles.implied(role).filter_map(|sup| self.numbers.get(&Predicate::Edge(sup)));
            self.by_role.push_row(implied.copied());
        }
        for attribute in 0..concepts.attribute_count() as u32 {
            let implied = rules.extensions.attributes.implied(attribute).iter();
            let implied =
                implied.filter_map(|&sup| self.numbers.get(&Predicate::Valued(Attribute(sup))));
            self.by_attribute.push_row(implied.copied());
        }
        let conditions = self.clauses.iter().enumerate().flat_map(|(number, clause)| {
            clause.body.iter().enumerate().filter_map(move |(at, condition)| match *condition {
                Condition::Fact(id, _) => Some((id, (number, at))),
                _ => None,
            })
        });
        self.listeners = Table::group(self.predicates.len(), conditions);
    }

    pub fn find(&self, predicate: Predicate) -> Option<PredicateId> {
        self.numbers.get(&predicate).copied()
    }

    pub fn is_named(&self, individual: Individual) -> bool {
        self.anonymous.binary_search(&individual).is_err()
    }

    /// The classes of bodies that an element may be in if it has this hint.
    pub fn hinted(&self, concept: Concept) -> &[(PredicateId, Goal)] {
        self.by_hint.get(&concept).map_or(&[], |goals| goals)
    }

    /// The relations that an edge is in.
    pub fn of_role(&self, role: Role) -> &[PredicateId] {
        self.by_role.row(role.slot())
    }

    /// The relations that a value of the attribute is in.
    pub fn of_attribute(&self, attribute: Attribute) -> &[PredicateId] {
        self.by_attribute.row(attribute.index())
    }

    pub fn has_attributes(&self) -> bool {
        !self.by_attribute.items().is_empty()
    }

    fn sightings(&self) -> MutexGuard<'_, Vec<Sighting>> {
        self.sightings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn report(&self, sighting: Sighting) {
        self.sightings().push(sighting);
    }

    /// Notes that the forests so far make up a model of the data.
    pub fn keep_sightings(&self) {
        self.sightings().iter_mut().for_each(|sighting| sighting.is_lasting = true);
    }

    pub fn take_sightings(&self) -> Vec<Sighting> {
        std::mem::take(&mut self.sightings())
    }

    pub fn steps(&self) -> &[PredicateId] {
        &self.steps
    }

    /// Whether an edge with these roles may take a path to an unnamed element and back.
    pub fn may_detour(&self, roles: &[Role]) -> bool {
        let is_step =
            |role| self.of_role(role).iter().any(|id| self.steps.binary_search(id).is_ok());
        roles.iter().any(|&role| is_step(role)) && roles.iter().any(|role| is_step(role.inverse()))
    }
}

/// The making of one clause.
struct Translation<'a> {
    program: &'a mut Program,
    /// Each argument has the slot of the one that it leads to here. That is how a body says `x = y`.
    equal: FxHashMap<&'a Argument, &'a Argument>,
    slots: FxHashMap<&'a Argument, Slot>,
    sorts: Vec<Sort>,
}

impl<'a> Translation<'a> {
    fn clause(
        program: &'a mut Program,
        rules: &Rules,
        goals: &FxHashMap<Concept, Goal>,
        (position, StatedRule { rule, is_key }, axiom): (usize, &'a StatedRule, AxiomId),
    ) -> Clause {
        let mut this = Translation {
            program,
            equal: FxHashMap::default(),
            slots: FxHashMap::default(),
            sorts: Vec::new(),
        };
        for atom in &rule.body {
            if let Atom::Same(x, y) = atom
                && let (x, y) = (this.leader(x), this.leader(y))
                && x != y
            {
                this.equal.insert(x, y);
            }
        }
        let of_values = if *is_key { Sort::AnyValue } else { Sort::Literal };
        let mut body = Vec::new();
        for (atom, inputs) in rule.body.iter().zip(rule.sources().inputs) {
            let (predicate, slots) = match atom {
                Atom::Member(x, concept) => {
                    (Predicate::Member(*concept, goals[concept]), [this.individual(x); 2])
                }
                Atom::Related(x, role, y) if rules.roles.is_simple(*role) => {
                    (Predicate::Edge(*role), this.pair(x, y))
                }
                Atom::Related(x, role, y) => (Predicate::Path(*role, None), this.pair(x, y)),
                Atom::Valued(x, p, v) => {
                    (Predicate::Valued(*p), [this.individual(x), this.slot(v, &of_values)])
                }
                Atom::Same(..) => continue,
                Atom::Different(x, y) => {
                    this.program.number(Predicate::Listed);
                    body.push(Condition::Different(this.pair(x, y)));
                    continue;
                }
                Atom::BuiltIn(built_in, arguments) => {
                    let slots = arguments.iter().map(|v| this.slot(v, &of_values));
                    let inputs = inputs.expect("every variable is bound");
                    body.push(Condition::BuiltIn(built_in.clone(), slots.zip(inputs).collect()));
                    continue;
                }
            };
            body.push(Condition::Fact(this.program.number(predicate), slots));
        }
        let mut head = Vec::from_iter(rule.head.iter().map(|atom| this.conclusion(atom)));
        head.extend(rule.head.is_empty().then_some(Conclusion::Contradiction));
        let mut variables = vec![0; rule.variable_count()];
        for argument in rule.atoms().flat_map(Atom::arguments) {
            let slot = this.individual(argument);
            this.confine(argument, slot, &mut body);
            if let Argument::Variable(number) = *argument {
                variables[number as usize] = slot;
            }
        }
        Clause {
            axiom,
            sorts: this.sorts,
            body,
            head,
            origin: (!is_key).then_some((position, variables)),
        }
    }

    fn conclusion(&mut self, atom: &'a Atom) -> Conclusion {
        match atom {
            Atom::Member(x, concept) => Conclusion::Member(self.individual(x), *concept),
            Atom::Related(x, role, y) => {
                Conclusion::Related(self.individual(x), *role, self.individual(y))
            }
            Atom::Valued(x, attribute, v) => {
                self.program.number(Predicate::Valued(*attribute));
                Conclusion::Valued(self.individual(x), *attribute, self.slot(v, &Sort::Literal))
            }
            Atom::Same(x, y) => Conclusion::Same(self.individual(x), self.individual(y)),
            Atom::Different(x, y) => {
                self.program.number(Predicate::Listed);
                Conclusion::Different(self.individual(x), self.individual(y))
            }
            Atom::BuiltIn(..) => unreachable!("only a body has built-ins"),
        }
    }

    /// Adds the condition that keeps a slot to its individual, or to the named ones, if it needs that.
    fn confine(&mut self, argument: &Argument, slot: Slot, body: &mut Vec<Condition>) {
        let has_slot = |condition: &Condition| matches!(condition, Condition::Fact(_, slots) if slots.contains(&slot));
        let predicate = match *argument {
            Argument::Individual(individual) => Predicate::Is(individual),
            _ if self.sorts[slot] != Sort::Individual => return,
            _ if self.program.anonymous.is_empty() && body.iter().any(has_slot) => return,
            _ => Predicate::Named,
        };
        let id = self.program.number(predicate);
        if !body
            .iter()
            .any(|known| matches!(*known, Condition::Fact(own, _) if own == id) && has_slot(known))
        {
            body.push(Condition::Fact(id, [slot; 2]));
        }
    }

    fn leader(&self, argument: &'a Argument) -> &'a Argument {
        std::iter::successors(Some(argument), |&x| self.equal.get(x).copied())
            .last()
            .unwrap_or(argument)
    }

    /// The argument's slot, which has this sort if it is a variable's and is new.
    fn slot(&mut self, argument: &'a Argument, sort: &Sort) -> Slot {
        *self.slots.entry(self.leader(argument)).or_insert_with(|| {
            self.sorts.push(match argument {
                Argument::Value(value) => Sort::Constant(value.clone()),
                _ => sort.clone(),
            });
            self.sorts.len() - 1
        })
    }

    fn individual(&mut self, argument: &'a Argument) -> Slot {
        self.slot(argument, &Sort::Individual)
    }

    fn pair(&mut self, x: &'a Argument, y: &'a Argument) -> [Slot; 2] {
        [self.individual(x), self.individual(y)]
    }
}
