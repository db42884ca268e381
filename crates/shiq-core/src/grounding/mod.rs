//! Makes DL-safe rules and keys complete, by stating the instances that might apply in some model.
//!
//! The tableau knows nothing of rules. Each complete forest reports its doubtful facts, and the program is matched
//! against those together with the certain ones. If every match is an instance that the knowledge base has already,
//! every model that was found satisfies the rules, and the answer stands. Otherwise the new instances are added, and
//! the question is asked again. Instances follow from the rules, so no answer is ever wrong in the other direction.

mod instances;
mod values;

use shiq_values::Range;

use crate::compile::{Clause, Conclusion, Condition, Predicate};
use crate::concept::Shape;
use crate::data::{Data, Fired};
use crate::engine::Engine;
use crate::matching::{Facts, Ledger, Matches, Pair, Source};
use crate::monitor::Pulse;
use crate::saturation::{ContextId, Schema};
use crate::table::runs;
use crate::tableau::Sighting;
use crate::{Attribute, AxiomId, Concept, Error, Individual, KnowledgeBase, Role};
pub(crate) use instances::Extent;
use instances::Instances;
use values::ModelValues;

/// What it costs the [`Ledger`] to compile again for a computed value, besides a step for each assertion.
const STEPS_A_ROUND: u64 = 10_000;

/// What rules have added to a knowledge base.
pub(crate) struct Grounding {
    /// Where that starts.
    pub stated: Extent,
    pub ledger: Ledger,
    instances: Instances,
}

impl Grounding {
    pub fn new(knowledge: &KnowledgeBase) -> Self {
        Grounding {
            stated: Extent::of(knowledge),
            ledger: Ledger::new(&knowledge.assertions),
            instances: Instances::default(),
        }
    }

    /// States the certain conclusions that propagation could not take in.
    pub fn state_certain(
        &mut self,
        knowledge: &mut KnowledgeBase,
        fired: &mut Fired,
    ) -> Result<(), Error> {
        for (individual, attribute, value) in fired.literals.drain(..) {
            knowledge.assert_literal(individual, attribute, value, AxiomId::SUPPOSED);
        }
        fired
            .different
            .drain(..)
            .for_each(|pair| knowledge.assert_different(&pair, AxiomId::SUPPOSED));
        fired.computing.map_or(Ok(()), |axiom| self.charge_round(knowledge, axiom))
    }

    fn charge_round(&mut self, knowledge: &KnowledgeBase, axiom: AxiomId) -> Result<(), Error> {
        self.ledger.charge(STEPS_A_ROUND + knowledge.assertions.len() as u64, axiom)
    }
}

/// The facts that hold, or may hold, in the data's model.
pub(crate) struct Possible {
    facts: Facts,
    pub values: ModelValues,
    /// The number of the next unnamed element. They come after the individuals.
    unnamed: u32,
}

impl Possible {
    pub fn new(schema: Schema, mut facts: Facts) -> Self {
        facts.admit_doubt();
        let values = ModelValues::new(schema, &facts.program, facts.values.bindable());
        Possible { unnamed: facts.program.individuals, facts, values }
    }

    fn add_unnamed(&mut self, edges: impl IntoIterator<Item = (Individual, Role)>) {
        let (element, program) = (self.unnamed, self.facts.program.clone());
        self.unnamed += 1;
        program.steps().iter().for_each(|&step| _ = self.facts.add(step, [element; 2]));
        edges.into_iter().for_each(|(from, role)| self.facts.add_edge(from.0, role, element));
    }

    fn add_value(
        &mut self,
        individual: Individual,
        attribute: Attribute,
        value: &shiq_values::Value,
    ) {
        let number = self.facts.values.number_in_model(value);
        self.facts.add_value(individual.0, attribute, number);
    }
}

/// What a label leaves open that the label's facts do not show.
struct Doubts {
    /// The roles of each successor that a path may pass through.
    detours: Vec<Vec<Role>>,
    /// Its data restrictions, if they may force a value that matters.
    restrictions: Option<Vec<Concept>>,
}

pub(crate) struct Grounder<'a> {
    pub knowledge: &'a mut KnowledgeBase,
    pub engine: &'a mut Engine,
    pub data: &'a Data,
    pub grounding: &'a mut Grounding,
    pub possible: &'a mut Possible,
    pub pulse: Pulse,
    /// A rule that has computed a value for a new instance.
    pub computing: Option<AxiomId>,
}

impl Grounder<'_> {
    /// Matches what may hold of the individuals that take their labels for their places.
    pub fn match_labels(&mut self) -> Result<(), Error> {
        let (schema, contexts) =
            (self.engine.schema(&self.knowledge.concepts), &self.engine.saturation.contexts);
        let (possible, graph) = (&mut *self.possible, &self.data.graph);
        let mut known = Vec::from_iter((0..contexts.len()).map(|_| None));
        for individual in graph.representatives() {
            self.pulse.beat()?;
            let label = self.data.label(individual);
            let (facts, doubts) = match &mut known[label.index()] {
                Some(known) => known,
                vacant => {
                    let doubts = doubts(schema, self.engine, possible, label, &mut self.pulse)?;
                    vacant.insert((possible.facts.of_label(schema, contexts, label), doubts))
                }
            };
            facts.undecided.iter().for_each(|&id| _ = possible.facts.add(id, [individual.0; 2]));
            for roles in &doubts.detours {
                possible.add_unnamed(roles.iter().map(|&role| (individual, role)));
            }
            if let Some(restrictions) = &doubts.restrictions {
                let (label, members) =
                    (restrictions.iter().copied(), graph.members(individual).collect());
                for (attribute, value) in
                    possible.values.chosen(schema, label, members, &mut self.pulse)?
                {
                    possible.add_value(individual, attribute, &value);
                }
            }
        }
        self.match_new_facts()?;
        self.finish()
    }

    /// Matches what the forests since the last call have reported.
    pub fn match_sightings(&mut self) -> Result<(), Error> {
        for sighting in self.possible.facts.program.take_sightings() {
            let (doubts, unnamed) = (self.possible.facts.doubts(), self.possible.unnamed);
            self.take_in(&sighting)?;
            // A later forest may part what the data's model merges.
            let hidden = if sighting.is_lasting { &[] } else { &sighting.merged[..] };
            hidden.iter().for_each(|(gone, _)| self.possible.facts.set_retired(gone.0, true));
            self.match_new_facts()?;
            hidden.iter().for_each(|(gone, _)| self.possible.facts.set_retired(gone.0, false));
            if !sighting.is_lasting {
                self.possible.facts.forget_doubts(doubts);
                self.possible.unnamed = unnamed;
            }
        }
        self.finish()
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.computing
            .take()
            .map_or(Ok(()), |axiom| self.grounding.charge_round(self.knowledge, axiom))
    }

    fn take_in(&mut self, sighting: &Sighting) -> Result<(), Error> {
        let (schema, possible) =
            (self.engine.schema(&self.knowledge.concepts), &mut *self.possible);
        sighting
            .members
            .iter()
            .for_each(|&(individual, id)| _ = possible.facts.add(id, [individual.0; 2]));
        sighting
            .edges
            .iter()
            .for_each(|&(from, role, to)| possible.facts.add_edge(from.0, role, to.0));
        sighting.unnamed.iter().for_each(|edges| possible.add_unnamed(edges.iter().copied()));
        for &(gone, kept) in &sighting.merged {
            possible.facts.copy(gone.0, kept.0, |predicate| {
                matches!(predicate, Predicate::Valued(_) | Predicate::Is(_))
            });
        }
        for (individuals, restrictions) in &sighting.values {
            let restrictions = possible.values.restrictions(schema, restrictions.iter().copied());
            for count in restrictions.iter().map(|&concept| schema.concepts.count(concept)) {
                if let (false, Some(value)) = (count.at_most, count.range.as_single()) {
                    possible.add_value(individuals[0], Attribute(count.property), value);
                }
            }
            let members =
                individuals.iter().flat_map(|&own| self.data.graph.members(own)).collect();
            for (attribute, value) in possible.values.chosen(
                schema,
                restrictions.into_iter(),
                members,
                &mut self.pulse,
            )? {
                possible.add_value(individuals[0], attribute, &value);
            }
        }
        Ok(())
    }

    fn match_new_facts(&mut self) -> Result<(), Error> {
        let (program, mut matches) = (self.possible.facts.program.clone(), Matches::default());
        while self.possible.facts.next_matches(
            &mut matches,
            &mut self.grounding.ledger,
            &mut self.pulse,
        )? {
            let clause = &program.clauses[matches.clause];
            for binding in matches.bindings() {
                for &conclusion in &clause.head {
                    if let Conclusion::Path(id, slots) = conclusion {
                        self.possible.facts.add(id, slots.map(|slot| binding[slot]));
                    } else if !self.is_certain(conclusion, binding)
                        && self.state(clause, conclusion, binding)?
                    {
                        self.anticipate(clause, conclusion, binding)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn is_certain(&self, conclusion: Conclusion, binding: &[u32]) -> bool {
        let (facts, at) = (&self.possible.facts, |slot: usize| Individual(binding[slot]));
        match conclusion {
            Conclusion::Member(x, concept) => {
                let has =
                    |concept| self.engine.saturation.contexts.has(self.data.label(at(x)), concept);
                self.engine.schema(&self.knowledge.concepts).surely_holds(concept, &has)
            }
            Conclusion::Related(x, role, y) => {
                runs(self.data.graph.edges(at(x))).any(|(own, run)| {
                    self.engine.rules.roles.implies(own, role)
                        && run.binary_search(&(own, at(y))).is_ok()
                })
            }
            Conclusion::Valued(x, attribute, v) => facts
                .program
                .find(Predicate::Valued(attribute))
                .is_some_and(|id| facts.is_certain(id, [binding[x], binding[v]])),
            Conclusion::Same(x, y) => binding[x] == binding[y],
            Conclusion::Different(x, y) => facts.surely_differ([binding[x], binding[y]]),
            Conclusion::Contradiction | Conclusion::Path(..) => false,
        }
    }

    /// States the instance, without the conditions that are certain. Returns whether it is new.
    fn state(
        &mut self,
        clause: &Clause,
        conclusion: Conclusion,
        binding: &[u32],
    ) -> Result<bool, Error> {
        let mut body = Vec::new();
        for condition in &clause.body {
            let facts = &self.possible.facts;
            let pair = |slots: [usize; 2]| slots.map(|slot| binding[slot]);
            match *condition {
                Condition::Fact(id, slots) if !facts.is_certain(id, pair(slots)) => {
                    body.push((
                        Individual(pair(slots)[0]),
                        self.concept_of(facts.program.predicates[id], pair(slots)),
                    ));
                }
                Condition::Different(slots) if !facts.surely_differ(pair(slots)) => {
                    let [a, b] = pair(slots).map(Individual);
                    body.push((a, !self.knowledge.concepts.nominal(b)));
                }
                _ => {}
            }
        }
        let (at, concepts) =
            (|slot: usize| Individual(binding[slot]), &mut self.knowledge.concepts);
        let head = match conclusion {
            Conclusion::Member(x, concept) => (at(x), concept),
            Conclusion::Related(x, role, y) => {
                let nominal = concepts.nominal(at(y));
                (at(x), concepts.some(role, nominal))
            }
            Conclusion::Valued(x, p, v) => {
                (at(x), self.concept_of(Predicate::Valued(p), [binding[x], binding[v]]))
            }
            Conclusion::Same(x, y) => (at(x).max(at(y)), concepts.nominal(at(x).min(at(y)))),
            Conclusion::Different(x, y) => {
                (at(x), !self.grounding.instances.marker(self.knowledge, at(y)))
            }
            Conclusion::Contradiction | Conclusion::Path(..) => {
                let anyone = body.first().map(|atom| atom.0).or(clause.individuals(binding).next());
                (
                    anyone
                        .expect("propagation has found the contradictions that need no individual"),
                    Concept::BOTTOM,
                )
            }
        };
        self.grounding.instances.state(self.knowledge, &body, head)
    }

    /// What the pair's first end is in just if the fact holds.
    fn concept_of(&mut self, predicate: Predicate, [_, second]: Pair) -> Concept {
        let (knowledge, instances) = (&mut *self.knowledge, &mut self.grounding.instances);
        match predicate {
            Predicate::Member(concept, _) => concept,
            Predicate::Edge(role) | Predicate::Path(role, _) => {
                let marker = instances.marker(knowledge, Individual(second));
                knowledge.concepts.some(role, marker)
            }
            Predicate::Valued(attribute) => {
                let value = self.possible.facts.values.value(second).clone();
                knowledge.concepts.values(1, attribute, &Range::one_of([value]))
            }
            Predicate::Is(individual) => instances.marker(knowledge, individual),
            Predicate::Named | Predicate::Listed => unreachable!("these are certain"),
        }
    }

    /// Takes a new instance's head to be possible, since the next forests may well have it. This saves rounds. A
    /// computed value waits for those forests, or a count that only they can stop would run on.
    fn anticipate(
        &mut self,
        clause: &Clause,
        conclusion: Conclusion,
        binding: &[u32],
    ) -> Result<(), Error> {
        let facts = &mut self.possible.facts;
        match conclusion {
            Conclusion::Member(x, concept) => {
                let Engine { rules, saturation, .. } = &mut *self.engine;
                let schema = Schema { concepts: &self.knowledge.concepts, rules };
                let label = saturation.extend(
                    schema,
                    self.data.label(Individual(binding[x])),
                    &[concept],
                )?;
                let label = facts.of_label(schema, &saturation.contexts, label);
                facts.add_label(binding[x], &label);
            }
            Conclusion::Related(x, role, y) => facts.add_edge(binding[x], role, binding[y]),
            Conclusion::Valued(_, _, v) if facts.values.source(binding[v]) == Source::Computed => {
                self.knowledge.add_input_value(facts.values.value(binding[v]).clone());
                self.computing = Some(clause.axiom);
            }
            Conclusion::Valued(x, attribute, v) => {
                facts.add_value(binding[x], attribute, binding[v])
            }
            Conclusion::Same(..)
            | Conclusion::Different(..)
            | Conclusion::Contradiction
            | Conclusion::Path(..) => {}
        }
        Ok(())
    }
}

fn doubts(
    schema: Schema,
    engine: &Engine,
    possible: &mut Possible,
    label: ContextId,
    pulse: &mut Pulse,
) -> Result<Doubts, Error> {
    let contexts = &engine.saturation.contexts;
    let single = contexts.label(label).filter_map(|concept| match schema.concepts.shape(concept) {
        Shape::AtLeast(r) => Some(vec![r.role]),
        _ => None,
    });
    let all = single.chain(contexts.bundles(label).iter().map(|bundle| bundle.roles.to_vec()));
    let mut detours = Vec::from_iter(all.filter(|roles| possible.facts.program.may_detour(roles)));
    detours.sort_unstable();
    detours.dedup();
    let restrictions = possible.values.restrictions(schema, contexts.label(label));
    let matters = possible.values.may_matter(schema, &restrictions, pulse)?;
    Ok(Doubts { detours, restrictions: matters.then_some(restrictions) })
}
