//! Justifications of any axiom.
//!
//! The reasoner justifies subsumptions and memberships itself. For another axiom, entailment is
//! tested on ever more of the axioms near it, and the first set that suffices is cut down.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Claim};

use super::{Detail, Explanation, ExtraNames, Justification, Topic, View};
use crate::model::{Kind, Met, Node, Term, Terms, Walk, vocabulary as v};
use crate::question::Purpose;
use crate::{Error, Ontology};

/// The size of the first set tried, and the ratio of each later one to the last.
const FIRST_SIZE: usize = 16;
const GROWTH: usize = 3;

fn names_in(axiom: Node, terms: &Terms) -> Vec<Term> {
    let mut names = Vec::new();
    Walk::new(terms).visit(axiom, &mut |met| match met {
        Met::Entity(_, name) if !v::is_built_in(name) => names.push(name),
        _ => {}
    });
    names
}

/// One axiom that a user has asked about.
pub struct AskedAxiom(Term);

impl AskedAxiom {
    /// Reads the Manchester or the functional syntax.
    pub fn read(ontology: &mut Ontology, text: &str) -> Result<AskedAxiom, Error> {
        match ontology.read_axioms(text, Purpose::Question)?[..] {
            [axiom] => Ok(AskedAxiom(axiom)),
            _ => Err(Error::expression("only one axiom can be explained at a time")),
        }
    }

    /// Up to `max` justifications, or else a counter-example. None if the axiom does not follow and is
    /// of a kind that has no example to show, such as a key or a rule.
    pub fn explain(
        &self,
        ontology: &mut Ontology,
        max: usize,
        detail: Detail,
    ) -> Result<Option<Explanation>, Error> {
        let Some(mut proof) = ontology.failed_proof(vec![self.0])? else {
            return Ok(Some(Explanation::Follows(ontology.justify_entailed(self.0, max)?)));
        };
        let (mut topic, mut extra) = (Topic::of(ontology, self.0), ExtraNames::default());
        for (&name, &individual) in &proof.strangers {
            topic.individuals.push(individual);
            extra.individuals.insert(individual, ontology.short_name(ontology.terms.text(name)));
        }
        let view = View::new(ontology, topic, detail);
        let model = proof.counter_model(ontology, &view.wanted)?;
        Ok(model.map(|model| Explanation::CounterExample(view.example(ontology, &model, &extra))))
    }
}

impl Ontology {
    /// Up to `max` justifications and at least one, or none if the axiom does not follow.
    pub(crate) fn justify_axiom(
        &mut self,
        axiom: Term,
        max: usize,
    ) -> Result<Vec<Justification>, Error> {
        if self.follows(vec![axiom])? { self.justify_entailed(axiom, max) } else { Ok(Vec::new()) }
    }

    fn justify_entailed(&mut self, axiom: Term, max: usize) -> Result<Vec<Justification>, Error> {
        if let Some(claim) = self.claim_of(axiom)? {
            let found = self.justify(claim, max)?;
            return Justification::all(self, claim, &found);
        }
        let nearest = self.by_distance(axiom);
        // Each further justification lacks some axiom of each earlier one.
        let (mut found, mut tried) = (Vec::<Vec<AxiomId>>::new(), FxHashSet::default());
        let mut exclusions = VecDeque::from([Vec::new()]);
        while let Some(excluded) = exclusions.pop_front().filter(|_| found.len() < max.max(1)) {
            self.monitor.check()?;
            let known = found.iter().position(|ids| !ids.iter().any(|id| excluded.contains(id)));
            if known.is_none() {
                let allowed = nearest.iter().copied().filter(|id| !excluded.contains(id));
                let Some(new) = self.minimal_part(allowed.collect(), axiom)? else { continue };
                found.push(new);
            }
            for &id in &found[known.unwrap_or(found.len() - 1)] {
                let mut more = [&excluded[..], &[id]].concat();
                more.sort_unstable();
                exclusions.extend(tried.insert(more.clone()).then_some(more));
            }
        }
        if found.is_empty() {
            let cause = "the axiom follows, but no part of the ontology shows it".to_owned();
            return Err(Error::Inexpressible { cause });
        }
        Ok(Justification::worded(self, &found, &vec![Vec::new(); found.len()]))
    }

    fn claim_of(&mut self, axiom: Term) -> Result<Option<Claim>, Error> {
        let Node { kind, operands } = self.terms.annotated(axiom).0;
        let (&[first, second], Kind::SubClassOf | Kind::ClassAssertion) = (operands, kind) else {
            return Ok(None);
        };
        let mut has_stranger = false;
        Walk::new(&self.terms).visit(Node { kind, operands }, &mut |met| {
            has_stranger |= matches!(met, Met::Entity(Kind::NamedIndividual, name)
                if self.signature.individual(name).is_none());
        });
        let mut concept = |class| match self.translate_expression(class, &[], "") {
            Err(Error::UnsupportedQuestion(_)) => Ok(None),
            other => other.map(Some),
        };
        Ok(match kind {
            _ if has_stranger => None,
            _ if (first, second) == (v::OWL_THING, v::OWL_NOTHING) => Some(Claim::Inconsistent),
            Kind::SubClassOf => (concept(first)?.zip(concept(second)?))
                .map(|(sub, sup)| Claim::Unsatisfiable(self.reasoner.concepts().and([sub, !sup]))),
            _ => (concept(first)?.zip(self.signature.individual(second)))
                .map(|(concept, individual)| Claim::Instance(individual, concept)),
        })
    }

    /// The logical axioms, those that share names with this one first. Assertions are reached only
    /// through their individuals, or a class would lead to all of its members.
    fn by_distance(&self, axiom: Term) -> Vec<AxiomId> {
        let terms = &self.terms;
        let is_logical = |kind: Kind| {
            kind == Kind::NamedIndividual || !kind.is_entity() && !kind.is_annotation_axiom()
        };
        let logical = || self.axioms.iter(terms).filter(|(_, axiom)| is_logical(axiom.kind));
        let mut mentions: FxHashMap<Term, Vec<AxiomId>> = FxHashMap::default();
        for (id, axiom) in logical() {
            let leads_here = |name: &Term| {
                !axiom.kind.is_assertion() || self.signature.individual(*name).is_some()
            };
            for name in names_in(axiom, terms).into_iter().filter(leads_here) {
                mentions.entry(name).or_default().push(id);
            }
        }
        let mut pending = VecDeque::from(names_in(terms.annotated(axiom).0, terms));
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(name) = pending.pop_front() {
            for id in mentions.remove(&name).into_iter().flatten().filter(|&id| seen.insert(id)) {
                order.push(id);
                pending.extend(names_in(self.axioms.get(terms, id), terms));
            }
        }
        order.extend(logical().map(|(id, _)| id).filter(|id| !seen.contains(id)));
        order
    }

    /// A minimal set of the axioms that gives the conclusion, if all of them do.
    fn minimal_part(
        &mut self,
        mut ids: Vec<AxiomId>,
        conclusion: Term,
    ) -> Result<Option<Vec<AxiomId>>, Error> {
        let mut size = FIRST_SIZE;
        while !self.follows_from(&ids[..size.min(ids.len())], conclusion)? {
            if size >= ids.len() {
                return Ok(None);
            }
            size *= GROWTH;
        }
        ids.truncate(size);
        // Halves are dropped, then quarters, and so on. Single axioms are tried until none can go,
        // since one may have been needed only to keep a chain regular.
        let (mut piece, mut is_unsettled) = (usize::MAX, true);
        while piece > 1 || is_unsettled {
            piece = piece.min(ids.len()).div_ceil(2);
            let before = ids.len();
            for start in (0..before).step_by(piece.max(1)).rev() {
                let others = [&ids[..start], &ids[(start + piece).min(ids.len())..]].concat();
                if self.follows_from(&others, conclusion)? {
                    ids = others;
                }
            }
            is_unsettled = ids.len() < before;
        }
        Ok(Some(ids))
    }
}
