//! Some axioms of a knowledge base, as a knowledge base of their own.
//!
//! Names are numbered afresh, so nothing in an excerpt is as large as its source. Axiom ids stay.
//! What is only supposed belongs to no axiom, so every excerpt has it.

use rustc_hash::FxHashMap;

use super::index::{Entry, Index};
use super::renumbering::Renumbering;
use super::{Claim, Focus, Problem};
use crate::knowledge_base::Assertions;
use crate::{AxiomId, Error, Individual, KnowledgeBase, Monitor, Reasoner};

#[derive(Clone)]
pub(super) struct Excerpt {
    pub knowledge: KnowledgeBase,
    pub focus: Focus,
    /// By individual: what it is a copy of.
    pub origins: Vec<Individual>,
}

impl Excerpt {
    pub fn new(problem: Problem, axioms: impl IntoIterator<Item = AxiomId>) -> Self {
        Excerpt::continuing(Renumbering::new(problem.knowledge), problem, axioms)
    }

    /// The same, where `copy` may hold some concepts already.
    pub fn continuing(
        mut copy: Renumbering,
        problem: Problem,
        axioms: impl IntoIterator<Item = AxiomId>,
    ) -> Self {
        let Problem { knowledge: source, index, focus } = problem;
        let claim = match focus.claim {
            Claim::Inconsistent => Claim::Inconsistent,
            Claim::Unsatisfiable(c) => Claim::Unsatisfiable(copy.concept(c)),
            Claim::Instance(a, c) => Claim::Instance(copy.individual(a), copy.concept(c)),
        };
        let mut lists = Vec::new();
        let stated = axioms.into_iter().filter(|&axiom| axiom != AxiomId::SUPPOSED);
        for entry in stated.chain([AxiomId::SUPPOSED]).flat_map(|axiom| index.statements(axiom)) {
            match entry {
                Entry::Same(_) | Entry::Different(_) => lists.push(entry),
                _ => copy.statement(entry),
            }
        }
        // A name that occurs just once in all, in `=` or `≠`, says nothing, short of nominals and keys.
        // Leaving those out keeps one long list from making every later test long.
        let mut mentions = FxHashMap::<Individual, u32>::default();
        for a in lists.iter().flat_map(|list| list.individuals(source)) {
            if *mentions.entry(a).and_modify(|count| *count += 1).or_insert(1) == 2
                || index.is_entangled
            {
                copy.individual(a);
            }
        }
        lists.into_iter().for_each(|list| copy.statement(list));
        copy.add_bystanders();
        copy.target.assertions.input_values = source.assertions.input_values.clone();
        let site = copy.known(focus.site.iter().copied());
        let mut origins = Vec::from_iter(copy.individuals.keys().copied());
        origins.sort_unstable_by_key(|a| copy.individuals[a]);
        Excerpt {
            knowledge: copy.target,
            focus: Focus { claim, site, anywhere: focus.anywhere },
            origins,
        }
    }

    /// All but a few axioms, which are sorted. This excerpt alone keeps its source's numbers.
    pub fn without(problem: Problem, excluded: &[AxiomId]) -> Self {
        let keep = |axiom: AxiomId| excluded.binary_search(&axiom).is_err();
        let mut knowledge = problem.knowledge.clone();
        knowledge.schema.retain(|statement| keep(statement.1));
        let Assertions { concepts, roles, values, literals, same, different, .. } =
            &mut knowledge.assertions;
        concepts.retain(|assertion| keep(assertion.2));
        roles.retain(|assertion| keep(assertion.3));
        values.retain(|assertion| keep(assertion.3));
        std::sync::Arc::make_mut(literals).retain(|assertion| keep(assertion.3));
        same.retain(|assertion| keep(assertion.1));
        different.retain(|assertion| keep(assertion.1));
        Excerpt { knowledge, focus: problem.focus.clone(), origins: Vec::new() }
    }

    /// Indexes the excerpt, so that smaller ones can be taken from it.
    pub fn as_problem<T>(&self, work: impl FnOnce(Problem) -> T) -> T {
        let Excerpt { knowledge, focus, .. } = self;
        work(Problem { knowledge, index: &Index::new(knowledge), focus })
    }

    /// If the claim follows from these axioms, the individuals where its denial leads to a clash.
    ///
    /// Chains that are regular only because two roles are equivalent may not be so in an excerpt,
    /// and nothing is taken to follow from that one.
    pub fn conflict_site(self, monitor: &Monitor) -> Result<Option<Vec<Individual>>, Error> {
        let individuals = self.knowledge.assertions.individuals;
        let mut reasoner = self.denying(monitor);
        match reasoner.is_consistent() {
            Ok(true) | Err(Error::IrregularChains) => return Ok(None),
            other => other?,
        };
        let mut site = reasoner.conflict_site()?;
        site.retain(|a| a.0 < individuals);
        Ok(Some(site))
    }

    /// A reasoner over these axioms and the denial of the claim.
    pub fn denying(self, monitor: &Monitor) -> Reasoner {
        let Excerpt { mut knowledge, focus, .. } = self;
        let denial = match focus.claim {
            Claim::Inconsistent => None,
            Claim::Unsatisfiable(concept) => Some((knowledge.add_anonymous_individual(), concept)),
            Claim::Instance(a, concept) => Some((a, !concept)),
        };
        if let Some((a, concept)) = denial {
            knowledge.assert_concept(a, concept, AxiomId::SUPPOSED);
        }
        Reasoner::with_monitor(knowledge, monitor.muted())
    }
}
