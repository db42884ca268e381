//! Finds the matches of a clause that extend one fact.
//!
//! There is no plan. Each step takes the condition that has the fewest candidates under the binding so far, so
//! a value that many share is looked up last.

use shiq_values::Value;
use smallvec::SmallVec;

use super::Facts;
use super::literals::Source;
use super::relation::Pair;
use crate::Error;
use crate::compile::{Clause, Condition, Slot, Sort};
use crate::monitor::Pulse;

pub(super) const UNBOUND: u32 = u32::MAX;

/// What a join keeps from one call to the next.
#[derive(Default)]
pub(super) struct Buffers {
    pub binding: Vec<u32>,
    /// The positions of the conditions. Those that are met come first.
    order: Vec<usize>,
    /// The values that the binding has from built-ins. They are numbered on from those of the relations.
    computed: Vec<Value>,
    /// The bindings that match, one after another.
    pub matches: Vec<u32>,
    pub match_count: usize,
    /// The computed values of those, each with its position in `matches`.
    pub new_values: Vec<(usize, Value)>,
    pub steps: u64,
}

pub(super) struct Join<'a> {
    pub facts: &'a Facts,
    pub clause: &'a Clause,
    pub buffers: &'a mut Buffers,
    pub pulse: &'a mut Pulse,
}

/// The pairs to try for a condition, with the slots that they fill.
type Candidates<'a> = ([&'a [Pair]; 2], [Slot; 2]);

impl<'a> Join<'a> {
    /// `seed` is a condition with a pair that meets it. The binding must hold the constants.
    pub fn run(&mut self, seed: Option<(usize, Pair)>) -> Result<(), Error> {
        let order = &mut self.buffers.order;
        order.clear();
        order.extend(0..self.clause.body.len());
        let Some((at, pair)) = seed else { return self.extend(0) };
        let Condition::Fact(_, slots) = self.clause.body[at] else {
            unreachable!("a seed is a fact")
        };
        order.swap(0, at);
        self.try_pair(slots, pair, 1)
    }

    fn extend(&mut self, met: usize) -> Result<(), Error> {
        self.pulse.beat()?;
        self.buffers.steps += 1;
        if met == self.clause.body.len() {
            self.record();
            return Ok(());
        }
        let (next, candidates) = self.choose(met);
        self.buffers.order.swap(met, next);
        if let Some((pairs, slots)) = candidates {
            return pairs
                .into_iter()
                .flatten()
                .try_for_each(|&pair| self.try_pair(slots, pair, met + 1));
        }
        let bound = |slots: [Slot; 2]| slots.map(|slot| self.buffers.binding[slot]);
        let holds = match self.clause.body[self.buffers.order[met]] {
            Condition::Fact(id, slots) => self.facts.relations[id].contains(bound(slots)),
            Condition::Different(slots) => self.facts.may_differ(bound(slots)),
            Condition::BuiltIn(..) => return self.compute(met),
        };
        if holds { self.extend(met + 1) } else { Ok(()) }
    }

    /// The place in the order of the condition to meet next. It has no candidates if it is ready to be tested.
    fn choose(&self, met: usize) -> (usize, Option<Candidates<'a>>) {
        let Buffers { binding, order, .. } = &*self.buffers;
        let is_bound = |slot: Slot| binding[slot] != UNBOUND;
        let open = (met..order.len()).map(|place| (place, &self.clause.body[order[place]]));
        let ready = open.clone().find(|(_, condition)| match condition {
            Condition::Fact(_, slots) | Condition::Different(slots) => {
                slots.iter().all(|&slot| is_bound(slot))
            }
            Condition::BuiltIn(_, arguments) => {
                arguments.iter().all(|&(slot, is_input)| !is_input || is_bound(slot))
            }
        });
        if let Some((place, _)) = ready {
            return (place, None);
        }
        let mut best = (usize::MAX, (met, None));
        for (place, condition) in open {
            let Condition::Fact(id, [x, y]) = *condition else { continue };
            let relation = &self.facts.relations[id];
            let candidates = match (is_bound(x), is_bound(y)) {
                (true, _) => (relation.row(0, binding[x]), [x, y]),
                (_, true) => (relation.row(1, binding[y]), [y, x]),
                _ => (relation.all(), [x, y]),
            };
            let count = candidates.0[0].len() + candidates.0[1].len();
            if count < best.0 {
                best = (count, (place, Some(candidates)));
            }
            if count <= 1 {
                break;
            }
        }
        best.1
    }

    fn try_pair(&mut self, slots: [Slot; 2], pair: Pair, met: usize) -> Result<(), Error> {
        let before = slots.map(|slot| self.buffers.binding[slot]);
        let outcome = match self.bind(slots[0], pair[0]) && self.bind(slots[1], pair[1]) {
            true => self.extend(met),
            false => Ok(()),
        };
        (self.buffers.binding[slots[0]], self.buffers.binding[slots[1]]) = (before[0], before[1]);
        outcome
    }

    #[inline]
    fn bind(&mut self, slot: Slot, id: u32) -> bool {
        let (facts, known) = (self.facts, &mut self.buffers.binding[slot]);
        if *known != UNBOUND {
            return *known == id;
        }
        *known = id;
        match self.clause.sorts[slot] {
            Sort::Individual => {
                id < facts.program.individuals && !facts.retired.contains(id as usize)
            }
            Sort::Element => !facts.retired.contains(id as usize),
            Sort::Literal => facts.values.source(id) != Source::Invented,
            Sort::AnyValue | Sort::Constant(_) => true,
        }
    }

    fn value(&self, slot: Slot) -> &Value {
        let number = self.buffers.binding[slot];
        match (number as usize).checked_sub(self.facts.values.len()) {
            Some(at) => &self.buffers.computed[at],
            None => self.facts.values.value(number),
        }
    }

    fn compute(&mut self, met: usize) -> Result<(), Error> {
        let Condition::BuiltIn(built_in, arguments) = &self.clause.body[self.buffers.order[met]]
        else {
            unreachable!("it was chosen as one")
        };
        let given: SmallVec<[_; 4]> =
            arguments.iter().map(|&(slot, is_input)| is_input.then(|| self.value(slot))).collect();
        let (mut results, mut ways) = (SmallVec::<[Value; 1]>::new(), 0);
        let outcome = built_in.compute(&given, &mut |found| {
            results.extend(found.iter().cloned());
            ways += 1;
        });
        drop(given);
        outcome.map_err(|cause| Error::BuiltIn { axiom: self.clause.axiom, cause: cause.0 })?;
        let outputs = arguments.iter().filter(|argument| !argument.1).map(|argument| argument.0);
        let (mut results, before) = (results.into_iter(), self.buffers.computed.len());
        for _ in 0..ways {
            let mut agrees = true;
            for (slot, value) in outputs.clone().zip(&mut results) {
                self.buffers.steps += value.bytes() as u64 / 8;
                if self.buffers.binding[slot] == UNBOUND {
                    self.buffers.binding[slot] =
                        (self.facts.values.len() + self.buffers.computed.len()) as u32;
                    self.buffers.computed.push(value);
                } else {
                    agrees &= *self.value(slot) == value;
                }
            }
            let outcome = if agrees { self.extend(met + 1) } else { Ok(()) };
            outputs.clone().for_each(|slot| self.buffers.binding[slot] = UNBOUND);
            self.buffers.computed.truncate(before);
            outcome?;
        }
        Ok(())
    }

    fn record(&mut self) {
        let Buffers { binding, computed, matches, match_count, new_values, .. } = self.buffers;
        for (slot, &number) in binding.iter().enumerate().filter(|_| !computed.is_empty()) {
            if self.clause.sorts[slot] == Sort::Literal
                && let Some(at) = (number as usize).checked_sub(self.facts.values.len())
            {
                new_values.push((matches.len() + slot, computed[at].clone()));
            }
        }
        matches.extend_from_slice(binding);
        *match_count += 1;
    }
}
