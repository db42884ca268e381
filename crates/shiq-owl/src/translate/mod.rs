//! From OWL axioms to a knowledge base. This module alone decides what each logic accepts.
//!
//! Whatever is outside it is recorded with its reason, and replaced by something that follows from
//! it, so the result is exact if nothing was recorded and sound otherwise.

mod additions;
mod attributes;
mod axioms;
mod by_name;
mod concepts;
mod data;
mod dates;
mod definitions;
mod fragment;
mod keys;
pub mod literals;
mod needs;
mod ranges;
mod restrictions;
mod roles;
mod rules;
mod signature;
mod stand_ins;

use rustc_hash::FxHashMap;
use shiq_core::{Attribute, AxiomId, Concept, Concepts, Individual, KnowledgeBase, Monitor, Role};
use shiq_values::Range;

pub use self::additions::Addition;
use self::attributes::Encoder;
pub use self::axioms::pairs;
use self::by_name::ByName;
pub use self::concepts::{Beyond, Scope};
pub use self::data::DataProperties;
pub use self::fragment::excluded;
pub use self::keys::Key;
pub use self::needs::Needs;
pub use self::ranges::{Datatypes, Ranges};
pub use self::restrictions::{data_inclusion, has_value};
pub use self::roles::role_inclusions;
use self::rules::Pending;
pub use self::rules::{Form, Tokens, arguments, built_in_name, variable_name};
pub use self::signature::Signature;
use self::stand_ins::StandIns;
use crate::Logic;
use crate::model::{Axioms, Kind, Met, Term, Terms, Walk};
use crate::omission::Objection;

/// The axioms that are not translated exactly, in their order.
pub type SetAside = Vec<(AxiomId, Objection)>;

/// How many axioms are read ahead, so that their waits for memory overlap.
const BATCH: u32 = 64;

pub struct Translation {
    pub knowledge_base: KnowledgeBase,
    pub signature: Signature,
    pub set_aside: SetAside,
}

struct Translator<'a> {
    terms: &'a Terms,
    kb: KnowledgeBase,
    signature: Signature,
    concept_of_name: ByName<Concept>,
    stand_ins: StandIns<'a>,
    memo: FxHashMap<Term, Concept>,
    ranges: Ranges<'a>,
    /// Has been through the data ranges so far.
    range_walk: Walk<'a>,
    pending: Pending,
    /// The axiom that is being translated.
    axiom: AxiomId,
    set_aside: SetAside,
}

/// `hub` is a blank node that no axiom has, for the encoding of the top object property.
pub fn translate(
    terms: &Terms,
    axioms: &Axioms,
    (logic, hub): (Logic, Term),
    monitor: &Monitor,
) -> Result<Translation, shiq_core::Error> {
    let mut translator = Translator {
        terms,
        kb: KnowledgeBase::new(),
        signature: Signature::new(logic, hub),
        concept_of_name: ByName::default(),
        stand_ins: StandIns::new(terms),
        memo: FxHashMap::default(),
        ranges: Ranges::new(terms),
        range_walk: Walk::new(terms),
        pending: Pending::default(),
        axiom: AxiomId(0),
        set_aside: Vec::new(),
    };
    // Which roles can be counted is known only once their hierarchy is.
    let (mut about_roles, mut definitions) = (Vec::new(), Vec::new());
    let mut has_value_atoms = false;
    for (id, axiom) in axioms.compounds(terms) {
        if (Kind::SubObjectPropertyOf..=Kind::TransitiveObjectProperty).contains(&axiom.kind) {
            about_roles.push((id, axiom));
        } else if axiom.kind == Kind::DatatypeDefinition && logic == Logic::Dl {
            definitions.push((id, axiom));
        } else if axiom.kind == Kind::DLSafeRule && logic == Logic::Dl {
            Walk::new(terms).visit(axiom, &mut |met| {
                has_value_atoms |= matches!(met, Met::Node(atom) if rules::has_values(atom));
            });
        }
    }
    let has_dates =
        has_value_atoms || logic == Logic::Dl && dates::any_compares_dates(axioms, terms);
    translator.signature.datatypes.has_durations = has_value_atoms;
    translator.signature.datatypes.has_dates = has_dates;
    translator.role_hierarchy(&about_roles, monitor)?;
    translator.define_datatypes(&definitions);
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
    let Translator { kb, signature, ranges, set_aside, .. } = &mut translator;
    Encoder { terms, kb, signature, ranges, set_aside }.encode(axioms, false, monitor)?;
    signature.data.finish_loading();
    if has_dates {
        signature.expose_dates(axioms, terms, kb);
        Encoder { terms, kb, signature, ranges, set_aside }.encode(axioms, false, monitor)?;
    }
    translator.state_rules(axioms, monitor)?;
    translator.state_keys();
    if !translator.signature.data.is_empty() {
        let assertions =
            axioms.iter(terms).filter(|(_, axiom)| axiom.kind == Kind::DataPropertyAssertion);
        translator.assert_values(assertions, monitor)?;
    }
    let Translator { kb, signature, mut set_aside, .. } = translator;
    tidy(&mut set_aside);
    Ok(Translation { knowledge_base: kb, signature, set_aside })
}

/// Leaves one objection for each axiom and reason, in order.
pub fn tidy(set_aside: &mut SetAside) {
    set_aside.sort_by_key(|(id, objection)| (*id, objection.reason));
    set_aside.dedup_by_key(|(id, objection)| (*id, objection.reason));
}

impl Translator<'_> {
    /// Brings the classes among the terms into the cache.
    fn touch(&self, terms: &[Term]) {
        for &term in terms.iter().filter(|term| term.is_iri()) {
            std::hint::black_box(self.concept_of_name.get(term));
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
        self.concept_of_name.get(iri).unwrap_or_else(|| {
            let class = self.signature.add_class(iri, &mut self.kb);
            let concept = self.kb.concepts().class(class);
            self.concept_of_name.insert(iri, concept);
            concept
        })
    }

    #[inline]
    fn named_role(&mut self, iri: Term) -> Role {
        self.signature.add_role(iri, &mut self.kb)
    }

    fn logic(&self) -> Logic {
        self.signature.logic
    }

    fn use_built_in(&mut self, property: Term) {
        roles::encode_built_in(property, &mut self.signature, &mut self.kb);
    }

    fn nominal(&mut self, name: Term) -> Concept {
        self.signature.nominal(name, &mut self.kb)
    }

    fn attribute(&mut self, property: Term) -> Attribute {
        self.signature.make_attribute(property, &mut self.kb)
    }

    fn range(&mut self, range: Term) -> Range {
        let (terms, datatypes) = (self.terms, &mut self.signature.datatypes);
        if range.is_literal() {
            datatypes.list(range, terms);
        } else if range.is_compound() {
            self.range_walk.visit(terms.node(range), &mut |met| match met {
                Met::Node(node) if node.kind == Kind::DataOneOf => {
                    node.operands.iter().for_each(|&literal| datatypes.list(literal, terms))
                }
                _ => {}
            });
        }
        let (range, objection) = self.ranges.build(range, datatypes);
        objection.into_iter().for_each(|objection| self.set_aside(objection));
        range
    }

    fn is_simple(&self, role: Role) -> bool {
        self.signature.is_simple(role)
    }

    fn set_aside(&mut self, objection: impl Into<Objection>) {
        self.set_aside.push((self.axiom, objection.into()));
    }

    fn stand_in(&mut self, expression: Beyond<'a>) -> Concept {
        self.approximate(expression)
    }
}
