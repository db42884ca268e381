//! The instances of rules that a justification needs.
//!
//! The reasoner lists every match that it meets while it proves the claim from the justification. Those instances
//! take the rules' place, as axioms of their own, and are cut down like any justification.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::excerpt::Excerpt;
use super::relevance::Relevance;
use super::{Claim, Focus, Index, Problem, search};
use crate::knowledge_base::{StatedRule, Statement};
use crate::rule::Argument;
use crate::{AxiomId, Error, Reasoner};

impl Reasoner {
    /// A minimal list of the instances of the justification's rules from which, with its other axioms, the claim
    /// follows. Each is a rule's axiom, with the values of its variables by number.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn firings(
        &mut self,
        claim: Claim,
        justification: &[AxiomId],
    ) -> Result<Vec<(AxiomId, Vec<Argument>)>, Error> {
        let is_rule =
            |statement: &Statement| matches!(statement, Statement::Rule(stated) if !stated.is_key);
        if !self
            .knowledge
            .schema
            .iter()
            .any(|(statement, axiom)| is_rule(statement) && justification.contains(axiom))
        {
            return Ok(Vec::new());
        }
        let (knowledge, monitor) =
            (&*Reasoner::stated(&self.knowledge, &self.grounding), &self.monitor);
        let index = self.justifier.get_or_insert_with(|| Index::new(knowledge));
        let focus = &Focus { claim, site: Vec::new(), anywhere: true };
        let mut excerpt =
            Excerpt::new(Problem { knowledge, index, focus }, justification.iter().copied());
        let mut reasoner = excerpt.clone().denying(monitor);
        reasoner.grounding.ledger.firings = Some(Vec::new());
        reasoner.is_consistent()?;
        let mut firings = reasoner.grounding.ledger.firings.unwrap_or_default();
        let mut seen = FxHashSet::default();
        firings.retain(|firing| seen.insert(firing.clone()));

        let rules = excerpt.knowledge.schema.clone();
        excerpt.knowledge.schema.retain(|(statement, _)| !is_rule(statement));
        excerpt.knowledge.suppose_all();
        for (number, (position, values)) in (0..).zip(&firings) {
            let Statement::Rule(stated) = &rules[*position].0 else {
                unreachable!("only rules fire")
            };
            let mut rule = stated.rule.clone();
            for argument in rule.arguments_mut() {
                if let Argument::Variable(variable) = *argument {
                    *argument = values[variable as usize].clone();
                }
            }
            let instance = Statement::Rule(Arc::new(StatedRule { rule, is_key: false }));
            excerpt.knowledge.schema.push((instance, AxiomId(number)));
        }
        let origins = std::mem::take(&mut excerpt.origins);
        let mut needed: Vec<_> = search::minimise(excerpt, monitor)?
            .as_problem(|problem| Relevance::new(problem, &[]).collect());
        needed.retain(|&axiom| axiom != AxiomId::SUPPOSED);
        needed.sort_unstable();
        let original = |argument: &Argument| match *argument {
            Argument::Individual(a) => Argument::Individual(origins[a.index()]),
            ref other => other.clone(),
        };
        let firing = |number: AxiomId| {
            let (position, values) = &firings[number.0 as usize];
            (rules[*position].1, values.iter().map(original).collect())
        };
        Ok(needed.into_iter().map(firing).collect())
    }
}
