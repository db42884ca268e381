//! From OWL axioms to a SHIQ knowledge base. This module alone decides what is in the fragment.
//!
//! Whatever is outside it is recorded with its reason, and replaced by something that follows from
//! it, so the result is exact if nothing was recorded and sound otherwise.

mod axioms;
mod concepts;
mod data;
mod signature;
mod stand_ins;
pub mod values;

use rustc_hash::FxHashMap;
use shiq_core::{AxiomId, Concept, Concepts, Individual, KnowledgeBase, Monitor, Role};

pub use self::axioms::{excluded, role_inclusions};
pub use self::concepts::{Beyond, Scope};
pub use self::data::DataProperties;
pub use self::signature::Signature;
use self::stand_ins::StandIns;
use crate::Reason;
use crate::model::{Axioms, Kind, Term, Terms};

/// How many axioms are read ahead, so that their waits for memory overlap.
const BATCH: u32 = 64;

pub struct Translation {
    pub knowledge_base: KnowledgeBase,
    pub signature: Signature,
    /// In the order of the axioms, without repeats.
    pub set_aside: Vec<(AxiomId, Reason)>,
}

struct Translator<'a> {
    terms: &'a Terms,
    kb: KnowledgeBase,
    signature: Signature,
    /// By name: the concept of the class, or `⊤` if it is none so far.
    concept_of_name: Vec<Concept>,
    stand_ins: StandIns<'a>,
    memo: FxHashMap<Term, Concept>,
    /// The axiom that is being translated.
    axiom: AxiomId,
    set_aside: Vec<(AxiomId, Reason)>,
}

pub fn translate(
    terms: &Terms,
    axioms: &Axioms,
    monitor: &Monitor,
) -> Result<Translation, shiq_core::Error> {
    let mut translator = Translator {
        terms,
        kb: KnowledgeBase::new(),
        signature: Signature::new(terms),
        concept_of_name: vec![Concept::TOP; terms.name_count()],
        stand_ins: StandIns::new(terms),
        memo: FxHashMap::default(),
        axiom: AxiomId(0),
        set_aside: Vec::new(),
    };
    // Which roles can be counted is known only once their hierarchy is.
    for (id, axiom) in axioms.compounds(terms) {
        translator.axiom = id;
        translator.role_axiom(axiom);
    }
    translator.signature.non_simple = translator.kb.non_simple_roles().into_iter().collect();
    for (id, axiom) in axioms.iter(terms) {
        if id.0 % 4096 == 0 {
            monitor.check()?;
        }
        if id.0 % BATCH == 0 {
            translator.touch(axioms.operands_ahead(terms, id, BATCH));
        }
        translator.axiom = id;
        translator.other_axiom(axiom);
    }
    if !translator.signature.data.is_empty() {
        let assertions =
            axioms.iter(terms).filter(|(_, axiom)| axiom.kind == Kind::DataPropertyAssertion);
        translator.assert_values(assertions, monitor)?;
    }
    let Translator { kb, signature, mut set_aside, .. } = translator;
    set_aside.sort_unstable();
    set_aside.dedup();
    Ok(Translation { knowledge_base: kb, signature, set_aside })
}

impl Translator<'_> {
    /// Brings the classes among the terms into the cache.
    fn touch(&self, terms: &[Term]) {
        for term in terms {
            let index = if term.is_iri() { term.index() } else { 0 };
            std::hint::black_box(self.concept_of_name[index]);
        }
    }

    #[inline]
    fn individual(&mut self, name: Term) -> Individual {
        self.signature.add_individual(name, &mut self.kb)
    }
}

impl<'a> Scope<'a> for Translator<'a> {
    fn terms(&self) -> &'a Terms {
        self.terms
    }

    fn concepts(&mut self) -> &mut Concepts {
        self.kb.concepts()
    }

    fn memo(&mut self) -> &mut FxHashMap<Term, Concept> {
        &mut self.memo
    }

    #[inline]
    fn named_class(&mut self, iri: Term) -> Concept {
        let known = &mut self.concept_of_name[iri.index()];
        if *known == Concept::TOP {
            let class = self.signature.add_class(iri, &mut self.kb);
            *known = self.kb.concepts().class(class);
        }
        *known
    }

    #[inline]
    fn named_role(&mut self, iri: Term) -> Role {
        self.signature.add_role(iri, &mut self.kb)
    }

    fn is_simple(&self, role: Role) -> bool {
        self.signature.is_simple(role)
    }

    fn set_aside(&mut self, reason: Reason) {
        self.set_aside.push((self.axiom, reason));
    }

    fn stand_in(&mut self, expression: Beyond<'a>) -> Concept {
        self.approximate(expression)
    }
}
