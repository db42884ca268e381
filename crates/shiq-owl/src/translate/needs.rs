//! What a question needs of the knowledge base that no axiom has needed so far.
//!
//! It is added on top of what is there, so every concept that has been handed out stays valid.

use shiq_core::Monitor;

use super::attributes::Encoder;
use super::dates::compares_dates;
use super::ranges::Ranges;
use super::roles::encode_built_in;
use crate::model::{Kind, Met, Term, Terms, vocabulary as v};
use crate::{Error, Logic, Ontology};

#[derive(Default)]
pub struct Needs {
    /// The data properties whose values the reasoner must see.
    pub properties: Vec<Term>,
    /// The literals that become data ranges.
    pub literals: Vec<Term>,
    /// The top and bottom object properties.
    pub roles: Vec<Term>,
    /// Whether dates must compare.
    pub dates: bool,
}

impl Needs {
    pub fn values_of(properties: impl IntoIterator<Item = Term>) -> Self {
        let mut properties = Vec::from_iter(properties);
        properties.sort_unstable();
        properties.dedup();
        Needs { properties, ..Needs::default() }
    }

    /// Notes what a part of a question needs.
    pub fn note(&mut self, met: &Met, terms: &Terms) {
        use Kind::*;
        self.dates |= matches!(*met, Met::Node(node) if compares_dates(node, terms));
        match *met {
            Met::Entity(DataProperty, property) => self.properties.push(property),
            Met::Entity(
                ObjectProperty,
                role @ (v::OWL_TOP_OBJECT_PROPERTY | v::OWL_BOTTOM_OBJECT_PROPERTY),
            ) => self.roles.push(role),
            Met::Node(node)
                if matches!(
                    node.kind,
                    DataOneOf
                        | DataHasValue
                        | DataPropertyAtom
                        | DataPropertyAssertion
                        | NegativeDataPropertyAssertion
                ) =>
            {
                self.literals.extend(node.operands.iter().filter(|term| term.is_literal()))
            }
            _ => {}
        }
    }
}

impl Ontology {
    /// Extends the knowledge base if it lacks any of this. The reasoner then starts afresh.
    pub(crate) fn provide(&mut self, mut needs: Needs) -> Result<(), Error> {
        let Ontology { terms, signature, set_aside, .. } = self;
        if signature.logic == Logic::Shiq {
            return Ok(());
        }
        let has_new_dates =
            needs.dates && !std::mem::replace(&mut signature.datatypes.has_dates, true);
        let looks_at_values = needs.dates || !needs.properties.is_empty();
        let is_new =
            |&p: &Term| p != v::OWL_TOP_DATA_PROPERTY && signature.data.attribute(p).is_none();
        needs.properties.retain(is_new);
        needs.literals.retain(|&literal| signature.datatypes.is_unlisted(literal, terms));
        needs.roles.retain(|role| !signature.encoded_roles.contains(role));
        let Needs { properties, literals, roles, .. } = needs;
        if has_new_dates || properties.len() + literals.len() + roles.len() > 0 {
            self.reasoner = self.reasoner.extended(|kb| {
                if has_new_dates {
                    let earlier = signature.data.attributes().into_iter();
                    signature.data.unencoded.extend(earlier.map(|entry| entry.1));
                    signature.expose_dates(&self.axioms, terms, kb);
                }
                roles.into_iter().for_each(|role| encode_built_in(role, signature, kb));
                properties.into_iter().for_each(|p| _ = signature.make_attribute(p, kb));
                literals.iter().for_each(|&literal| signature.datatypes.list(literal, terms));
                for &literal in &literals {
                    let pinned = signature.datatypes.pinned(literal, terms);
                    signature
                        .carriers
                        .iter()
                        .for_each(|rule| rule.state_listed(pinned.clone(), kb));
                }
                let ranges = &mut Ranges::new(terms);
                // Half an encoding would give wrong answers, so it is never cut short.
                Encoder { terms, kb, signature, ranges, set_aside }
                    .encode(&self.axioms, !literals.is_empty(), &Monitor::new())
                    .expect("the monitor has no limit");
            });
            super::tidy(set_aside);
        }
        if looks_at_values { self.require_complete() } else { Ok(()) }
    }
}
