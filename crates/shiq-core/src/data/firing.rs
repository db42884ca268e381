//! Fires the program on what is certain, in turns with the rest of the propagation.

use shiq_values::Value;

use super::Checked;
use super::propagate::{Change, Propagation};
use crate::compile::{Clause, Conclusion, Predicate};
use crate::knowledge_base::Assertions;
use crate::matching::{Facts, Ledger, Matches, Pair, Source};
use crate::table::runs;
use crate::{Attribute, AxiomId, Error, Individual};

/// The certain facts, with the conclusions among them that need the knowledge base to be compiled again.
pub(crate) struct Fired {
    pub facts: Facts,
    pub literals: Vec<(Individual, Attribute, Value)>,
    pub different: Vec<[Individual; 2]>,
    /// A rule that computed one of those literals.
    pub computing: Option<AxiomId>,
}

impl Propagation<'_> {
    /// Goes on from a fixpoint of the other rules. Returns None if there is no program.
    pub(super) fn fire(
        &mut self,
        assertions: &Assertions,
        ledger: &mut Ledger,
    ) -> Result<Checked<Option<Fired>>, Error> {
        let (Some(program), None) = (self.schema.rules.program.clone(), self.clash) else {
            return Ok(Ok(None));
        };
        let facts = Facts::new(program.clone(), assertions);
        let mut fired =
            Fired { facts, literals: Vec::new(), different: Vec::new(), computing: None };
        self.load(&mut fired.facts, assertions)?;
        self.changes = Some(Vec::new());
        let mut matches = Matches::default();
        while self.clash.is_none() {
            if fired.facts.next_matches(&mut matches, ledger, &mut self.pulse)? {
                let clause = &program.clauses[matches.clause];
                for binding in matches.bindings() {
                    for &conclusion in &clause.head {
                        if let Conclusion::Contradiction = conclusion {
                            return Ok(Err(clause.individuals(binding).collect()));
                        }
                        self.conclude(&mut fired, (clause, conclusion, binding), assertions)?;
                        self.report_changes(&mut fired.facts);
                    }
                }
            } else {
                self.spread()?;
                if !self.report_changes(&mut fired.facts) {
                    break;
                }
            }
        }
        Ok(Ok(Some(fired)))
    }

    fn find(&self, individual: Individual) -> u32 {
        self.state.unions.find(individual).0
    }

    fn load(&mut self, facts: &mut Facts, assertions: &Assertions) -> Result<(), Error> {
        let program = facts.program.clone();
        let mut pairs = vec![Vec::<Pair>::new(); program.predicates.len()];
        let mut of_labels = vec![None; self.saturation.contexts.len()];
        let named = program.find(Predicate::Named);
        for individual in (0..program.individuals).map(Individual) {
            self.pulse.beat()?;
            let own = self.find(individual);
            if own == individual.0 {
                let label = self.label(individual);
                let read = || facts.of_label(self.schema, &self.saturation.contexts, label);
                let label = of_labels[label.index()].get_or_insert_with(read);
                label.certain.iter().for_each(|&id| pairs[id].push([own; 2]));
                label.values.iter().for_each(|&(id, value)| pairs[id].push([own, value]));
            } else {
                facts.retire(individual.0, own);
            }
            named
                .filter(|_| program.is_named(individual))
                .into_iter()
                .for_each(|id| pairs[id].push([own; 2]));
            let added = self
                .added
                .get(&individual)
                .into_iter()
                .flat_map(|edges| edges.chunks(1))
                .map(|edge| (edge[0].0, edge));
            for (role, run) in runs(self.edges.row(individual.index())).chain(added) {
                for &id in program.of_role(role) {
                    pairs[id].extend(run.iter().map(|edge| [own, self.find(edge.1)]));
                }
            }
        }
        for (individual, attribute, value, _) in assertions.literals.iter() {
            self.pulse.beat()?;
            for &id in program.of_attribute(*attribute) {
                pairs[id].push([self.find(*individual), facts.values.number(value, Source::Input)]);
            }
        }
        for (&predicate, pairs) in program.predicates.iter().zip(&mut pairs) {
            if let Predicate::Is(individual) = predicate {
                pairs.push([self.find(individual); 2]);
            } else if predicate == Predicate::Listed {
                for (number, (list, _)) in (0..).zip(&assertions.different) {
                    pairs.extend(list.iter().map(|&individual| [self.find(individual), number]));
                }
            }
        }
        facts.load(pairs);
        Ok(())
    }

    fn conclude(
        &mut self,
        fired: &mut Fired,
        (clause, conclusion, binding): (&Clause, Conclusion, &[u32]),
        assertions: &Assertions,
    ) -> Result<(), Error> {
        let (facts, unions) = (&mut fired.facts, &self.state.unions);
        let at = |slot: usize| unions.find(Individual(binding[slot]));
        match conclusion {
            Conclusion::Member(x, concept) => {
                let (a, message) = (at(x), self.messages.intern(&[concept]));
                self.receive(a, message)?;
            }
            Conclusion::Related(x, role, y) => self.add_edge(at(x), role, at(y))?,
            Conclusion::Same(x, y) => self.merge(at(x), at(y))?,
            Conclusion::Path(id, slots) => _ = facts.add(id, slots.map(|slot| at(slot).0)),
            Conclusion::Valued(x, attribute, v) => {
                let id = facts
                    .program
                    .find(Predicate::Valued(attribute))
                    .expect("a head's attribute has a relation");
                if facts.add(id, [at(x).0, binding[v]]) {
                    facts.add_value(at(x).0, attribute, binding[v]);
                    fired.literals.push((at(x), attribute, facts.values.value(binding[v]).clone()));
                    if facts.values.source(binding[v]) == Source::Computed {
                        fired.computing = Some(clause.axiom);
                    }
                }
            }
            Conclusion::Different(x, y) if at(x) == at(y) => self.clash = Some(at(x)),
            Conclusion::Different(x, y) => {
                if !facts.surely_differ([at(x).0, at(y).0]) {
                    let id =
                        facts.program.find(Predicate::Listed).expect("it is there for any `≠`");
                    let list = (assertions.different.len() + fired.different.len()) as u32;
                    [x, y].into_iter().for_each(|slot| _ = facts.add(id, [at(slot).0, list]));
                    fired.different.push([at(x), at(y)]);
                }
            }
            Conclusion::Contradiction => unreachable!("the caller stops at it"),
        }
        Ok(())
    }

    /// Returns whether there were any.
    fn report_changes(&mut self, facts: &mut Facts) -> bool {
        let mut changes = self.changes.take().unwrap_or_default();
        let has_changed = !changes.is_empty();
        for change in changes.drain(..) {
            match change {
                Change::Label(individual, label) => {
                    let label = facts.of_label(self.schema, &self.saturation.contexts, label);
                    facts.add_label(individual.0, &label);
                }
                Change::Edge(from, role, to) => facts.add_edge(from.0, role, to.0),
                Change::Merge { gone, kept } => {
                    facts.copy(gone.0, kept.0, |_| true);
                    facts.retire(gone.0, kept.0);
                }
            }
        }
        self.changes = Some(changes);
        has_changed
    }
}
