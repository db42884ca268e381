//! Questions about individuals.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Reasoner, Session, Supposition};
use crate::compile::{Features, Goal};
use crate::data::{Data, Goals};
use crate::engine::Engine;
use crate::tableau::Verdict;
use crate::{Concept, Concepts, Error, Individual, Model, Monitor, Realization, Role};

impl Reasoner {
    /// Whether `individual` is certainly in `concept`.
    pub fn is_instance(&mut self, individual: Individual, concept: Concept) -> Result<bool, Error> {
        Ok(!self.is_consistent_with(&[(individual, !concept)])?)
    }

    /// Whether there is a model in which all of these assertions hold too. Only the individuals that
    /// they disturb are looked at.
    pub fn is_consistent_with(
        &mut self,
        assertions: &[(Individual, Concept)],
    ) -> Result<bool, Error> {
        self.is_possible(&memberships(assertions))
    }

    /// Part of a model in which the assertions hold too, if there is one. Element 0 is the individual
    /// of the first.
    pub fn example_with(
        &mut self,
        assertions: &[(Individual, Concept)],
    ) -> Result<Option<Model>, Error> {
        self.example_supposing(&memberships(assertions))
    }

    /// The most specific classes of every individual.
    pub fn realize(&mut self) -> Result<Arc<Realization>, Error> {
        if let Some(realization) = &self.realization {
            return Ok(realization.clone());
        }
        let hierarchy = self.classify()?;
        let realization = self.under_rules(|this| {
            let Session { concepts, engine, data, monitor } = this.session(&[])?;
            Realization::new(concepts, engine, data, &hierarchy, monitor)
        })?;
        Ok(self.realization.insert(realization.into()).clone())
    }

    /// The individuals that are certainly in `concept`, sorted. A concept that looks along roles in
    /// a way that the schema does not costs one more pass over the data.
    pub fn instances(&mut self, concept: Concept) -> Result<Vec<Individual>, Error> {
        self.under_rules(|this| {
            let Session { concepts, engine, data, monitor } = this.session(&[concept])?;
            let (goal, rules) = engine.rules.goal_for(concepts, concept)?;
            let Some(rules) = rules else {
                return instances_of(goal, concepts, engine, data, monitor);
            };
            let mut extended = Engine::new(concepts, rules, monitor)?;
            extended.admit(concepts, concept)?;
            let data = data.under_extended_rules(
                concepts,
                &engine.saturation.contexts,
                &mut extended,
                monitor,
            )?;
            let instances = instances_of(goal, concepts, &mut extended, &data, monitor);
            engine.work.statistics.add(&extended.work.statistics);
            instances
        })
    }

    /// The instances of `concept` that are in no named class strictly below it, sorted.
    pub fn direct_instances(&mut self, concept: Concept) -> Result<Vec<Individual>, Error> {
        let (hierarchy, realization) = (self.classify()?, self.realize()?);
        let mut instances = self.instances(concept)?;
        let mut is_below = FxHashMap::default();
        for &group in instances.iter().flat_map(|&instance| realization.direct_types(instance)) {
            if let Some(&class) =
                hierarchy.members(group).first().filter(|_| !is_below.contains_key(&group))
            {
                let class = self.concepts().class(class);
                is_below.insert(
                    group,
                    self.is_subsumed(class, concept)? && !self.is_subsumed(concept, class)?,
                );
            }
        }
        let has_lower_type = |&a: &Individual| {
            realization.direct_types(a).iter().any(|g| is_below.get(g) == Some(&true))
        };
        instances.retain(|instance| !has_lower_type(instance));
        Ok(instances)
    }

    /// The individuals that `role` certainly relates `from` to, sorted. This costs about as much as
    /// the answer is long.
    pub fn related(&mut self, from: Individual, role: Role) -> Result<Vec<Individual>, Error> {
        let (mut certain, possible) = self.candidates(from, role)?;
        certain.extend(self.test_related(from, role, &possible)?);
        self.members(&certain)
    }

    /// Whether `role` certainly relates `from` to `to`.
    pub fn is_related(
        &mut self,
        from: Individual,
        role: Role,
        to: Individual,
    ) -> Result<bool, Error> {
        let data = self.session(&[])?.data;
        let (mut from, mut role, mut to) =
            (data.graph.representative(from), role, data.graph.representative(to));
        if data.graph.edges(to).len() < data.graph.edges(from).len() {
            (from, role, to) = (to, role.inverse(), from);
        }
        let (certain, possible) = self.candidates(from, role)?;
        let to = self.session(&[])?.data.graph.representative(to);
        Ok(certain.contains(&to)
            || possible.contains(&to) && !self.test_related(from, role, &[to])?.is_empty())
    }

    /// The individuals that are certainly the same as this one, itself included, sorted.
    pub fn same_individuals(&mut self, individual: Individual) -> Result<Vec<Individual>, Error> {
        let data = self.session(&[])?.data;
        let own = data.graph.representative(individual);
        let possible: Vec<_> = data.equal_in_model(own).filter(|&other| other != own).collect();
        let marker = self.marker();
        let mut same = self.cannot_be(!marker, &possible, (own, marker))?;
        same.push(own);
        self.members(&same)
    }

    /// False if there is a forest model in which individuals are equal, or joined by an edge, only
    /// where that is certain. Then whatever needs some merge or other does not follow. True means
    /// only that the model found is not of that kind.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn may_need_merges(&mut self) -> Result<bool, Error> {
        let Session { engine, data, .. } = self.session(&[])?;
        Ok(data.has_ties() || engine.rules.features.nominals || engine.rules.program.is_some())
    }

    /// Whether there are no nominals, loops, chains, keys or rules, so that every model can be unravelled
    /// into trees that hang from the individuals.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn has_only_forest_models(&mut self) -> Result<bool, Error> {
        let rules = &self.session(&[])?.engine.rules;
        let Features { nominals, loops, chains, .. } = rules.features;
        Ok(!(nominals || loops || chains || rules.program.is_some()))
    }

    /// The representatives that `role` certainly leads to, and those that it may.
    fn candidates(
        &mut self,
        from: Individual,
        role: Role,
    ) -> Result<(Vec<Individual>, Vec<Individual>), Error> {
        let Session { engine: Engine { rules, .. }, data, .. } = self.session(&[])?;
        if !rules.features.nominals && !rules.roles.is_chained(role) {
            return Ok(data.related(rules, from, role));
        }
        // Paths may pass through anonymous elements, so one model shows where a marker can be sent.
        let marker = self.marker();
        let sends_marker = self.concepts().only(role, marker);
        self.under_rules(|this| {
            let Session { concepts, engine, data, .. } = this.session(&[sends_marker])?;
            let data = data.surroundings();
            let mut tableau = engine.tableau(concepts, Some(&data));
            tableau.suppose(&[Supposition::Member(from, sends_marker)]);
            if !tableau.is_satisfiable()? {
                return Err(Error::Inconsistent);
            }
            let (mut certain, mut possible) = (Vec::new(), Vec::new());
            for (individual, root) in tableau.thawed() {
                match tableau.verdict(root, Goal { witness: marker, hint: marker }) {
                    Verdict::Proven => certain.push(individual),
                    Verdict::Open => possible.push(individual),
                    Verdict::Refuted => {}
                }
            }
            Ok((certain, possible))
        })
    }

    fn test_related(
        &mut self,
        from: Individual,
        role: Role,
        candidates: &[Individual],
    ) -> Result<Vec<Individual>, Error> {
        if candidates.is_empty() {
            return Ok(Vec::new());
        }
        let marker = self.marker();
        let avoids_marker = self.concepts().only(role, !marker);
        self.cannot_be(marker, candidates, (from, avoids_marker))
    }

    /// The candidates that cannot be in `concept`, given the assertion. Most can, and one model shows
    /// that for many, so they are tested together, and halved when that fails.
    fn cannot_be(
        &mut self,
        concept: Concept,
        candidates: &[Individual],
        given: (Individual, Concept),
    ) -> Result<Vec<Individual>, Error> {
        let (mut found, mut pending) = (Vec::new(), vec![candidates]);
        while let Some(group) = pending.pop() {
            if group.len() != 1 && group.len() <= self.tuning.tested_singly {
                pending.extend(group.chunks(1));
                continue;
            }
            let assertions = Vec::from_iter(group.iter().map(|&a| (a, concept)).chain([given]));
            match group {
                _ if self.is_consistent_with(&assertions)? => {}
                &[only] => found.push(only),
                _ => pending.extend(group.chunks(group.len().div_ceil(2))),
            }
        }
        Ok(found)
    }

    fn members(&mut self, representatives: &[Individual]) -> Result<Vec<Individual>, Error> {
        let graph = &self.session(&[])?.data.graph;
        let mut members: Vec<_> = representatives
            .iter()
            .flat_map(|&own| graph.members(graph.representative(own)))
            .collect();
        members.sort_unstable();
        // Instances of rules may have shown some of them to be equal meanwhile.
        members.dedup();
        Ok(members)
    }
}

fn memberships(assertions: &[(Individual, Concept)]) -> Vec<Supposition> {
    assertions
        .iter()
        .map(|&(individual, concept)| Supposition::Member(individual, concept))
        .collect()
}

fn instances_of(
    goal: Goal,
    concepts: &Concepts,
    engine: &mut Engine,
    data: &Data,
    monitor: &Monitor,
) -> Result<Vec<Individual>, Error> {
    let proven = data.entailed(concepts, engine, Goals::One(goal), monitor)?;
    let contexts = &engine.saturation.contexts;
    let mut in_label = vec![None; contexts.len()];
    let is_instance = |&individual: &Individual| {
        let label = data.label(individual);
        *in_label[label.index()].get_or_insert_with(|| contexts.has(label, goal.witness))
            || !proven.of(data.graph.representative(individual)).is_empty()
    };
    Ok(data.graph.individuals().filter(is_instance).collect())
}
