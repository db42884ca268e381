//! The definitions of datatypes that a justification rests on.
//!
//! The translation replaces each defined name by its range, so the reasoner never sees them. Those
//! that the axioms or the question mention are added, and each is dropped again if the claim
//! follows from a new translation without it.

use std::mem::{replace, take};

use shiq_core::{AxiomId, Claim, Concept, Reasoner};

use crate::model::{Axioms, Kind, Met, Node, Term, Walk, vocabulary as v};
use crate::translate::{Translation, translate};
use crate::{Error, Ontology};

/// What is kept of the class expressions that have been asked.
#[derive(Default)]
pub struct Asked {
    /// The last two, the later one last.
    recent: Vec<(Concept, Term)>,
    /// The definitions that any of them mentions.
    definitions: Vec<AxiomId>,
}

impl Ontology {
    pub(crate) fn note_question(&mut self, concept: Concept, expression: Term) {
        let mut definitions = take(&mut self.asked.definitions);
        let whole = Node { kind: Kind::ObjectComplementOf, operands: &[expression] };
        self.add_mentioned(whole, &mut definitions);
        let recent = self.asked.recent.pop().into_iter().chain([(concept, expression)]).collect();
        self.asked = Asked { recent, definitions };
    }

    pub(super) fn with_definitions(
        &mut self,
        claim: Claim,
        mut ids: Vec<AxiomId>,
    ) -> Result<Vec<AxiomId>, Error> {
        let (own, mut next) = (ids.len(), 0);
        ids.extend(self.asked.definitions.iter().filter(|_| claim != Claim::Inconsistent));
        while let Some(&id) = ids.get(next) {
            self.add_mentioned(self.axioms.get(&self.terms, id), &mut ids);
            next += 1;
        }
        if ids.len() > own
            && let Some(conclusion) = self.as_axiom(claim)
        {
            for at in (own..ids.len()).rev() {
                let others = [&ids[..at], &ids[at + 1..]].concat();
                if self.follows_from(&others, conclusion)? {
                    ids = others;
                }
            }
        }
        Ok(ids)
    }

    fn add_mentioned(&self, whole: Node, ids: &mut Vec<AxiomId>) {
        let mut add = |datatype| {
            let definition = self.signature.datatypes.definition(datatype);
            ids.extend(definition.filter(|id| !ids.contains(id)));
        };
        Walk::new(&self.terms).visit(whole, &mut |met| match met {
            Met::Entity(Kind::Datatype, name) => add(name),
            Met::Entity(..) => {}
            Met::Node(node) => {
                let literals = node.operands.iter().filter(|operand| operand.is_literal());
                literals.for_each(|&literal| add(self.terms.literal(literal).datatype));
            }
        });
    }

    /// Nothing if the claim's concept was put together in some other way than from a class, from a
    /// recent expression, or from the last two as `C ⊓ ¬D`.
    pub(super) fn as_axiom(&mut self, claim: Claim) -> Option<Term> {
        let Ontology { terms, signature, reasoner, asked, .. } = self;
        let concepts = reasoner.concepts();
        if let (Claim::Unsatisfiable(both), &[sub, sup]) = (claim, &asked.recent[..])
            && concepts.and([sub.0, !sup.0]) == both
        {
            return Some(terms.compound(Kind::SubClassOf, &[sub.1, sup.1]));
        }
        let classes = signature.classes.iter().map(|&(class, iri)| (concepts.class(class), iri));
        let mut known = asked.recent.iter().rev().copied().chain(classes);
        let mut term = |concept| Some(known.find(|entry| entry.0 == concept)?.1);
        let (kind, operands) = match claim {
            Claim::Unsatisfiable(concept) => (Kind::SubClassOf, [term(concept)?, v::OWL_NOTHING]),
            Claim::Instance(a, concept) => {
                let name = signature.individuals.get(a.index()).filter(|name| name.is_iri())?;
                (Kind::ClassAssertion, [term(concept)?, *name])
            }
            _ => (Kind::SubClassOf, [v::OWL_THING, v::OWL_NOTHING]),
        };
        Some(terms.compound(kind, &operands))
    }

    /// Whether the conclusion follows from these axioms alone, which take the place of the others
    /// meanwhile.
    pub(super) fn follows_from(
        &mut self,
        ids: &[AxiomId],
        conclusion: Term,
    ) -> Result<bool, Error> {
        let mut copy = |&id: &AxiomId| {
            let Node { kind, operands } = self.axioms.get(&self.terms, id);
            let operands = operands.to_vec();
            self.terms.compound(kind, &operands)
        };
        let [premises, conclusion] =
            [ids.iter().map(&mut copy).collect(), vec![conclusion]].map(Axioms::of);
        let Translation { knowledge_base, signature, set_aside } =
            translate(&self.terms, &premises, (self.logic(), self.signature.hub), &self.monitor)?;
        let reasoner = Reasoner::with_monitor(knowledge_base, self.monitor.clone());
        let whole = (
            replace(&mut self.axioms, premises),
            replace(&mut self.signature, signature),
            replace(&mut self.set_aside, set_aside),
            replace(&mut self.reasoner, reasoner),
        );
        let follows = self.prove(&conclusion, self.documents.len());
        (self.axioms, self.signature, self.set_aside, self.reasoner) = whole;
        match follows {
            Err(Error::Unsupported(_) | Error::UnsupportedQuestion(_)) => Ok(false),
            answer => answer,
        }
    }
}
