//! Keys.
//!
//! The reasoner's keys have simple roles, and at least one part. A role that is not simple is
//! replaced by a *shortcut*: a fresh role that leads to each named individual that it leads to.

use shiq_core::{AxiomId, Concept, Individual, KnowledgeBase, Role};
use shiq_values::{Range, Value};

use super::{Scope, Signature, Translator};
use crate::model::{Node, Term};

/// A role, its shortcut, and the key that has it.
pub(super) type Shortcut = (Role, Role, AxiomId);

/// Named instances of the class that share a value of each property are the same.
#[derive(Clone, Debug)]
pub struct Key {
    pub class: Concept,
    pub roles: Vec<Role>,
    pub data_properties: Vec<Term>,
}

impl Key {
    pub fn new<'a>(scope: &mut impl Scope<'a>, axiom: Node) -> Key {
        let [objects, data] = [1, 2].map(|at| scope.terms().node(axiom.operands[at]).operands);
        Key {
            class: scope.concept(axiom.operands[0]),
            roles: objects.iter().map(|&property| scope.role(property)).collect(),
            data_properties: data.to_vec(),
        }
    }
}

impl Signature {
    /// Adds an individual that only a question names, and that keys bind like any other.
    pub fn add_stranger(&self, kb: &mut KnowledgeBase) -> Individual {
        let stranger = kb.add_individual();
        self.lead_shortcuts_to(stranger, kb);
        stranger
    }

    fn lead_shortcuts_to(&self, named: Individual, kb: &mut KnowledgeBase) {
        for &(role, shortcut, id) in &self.shortcuts {
            let nominal = kb.concepts().nominal(named);
            let has_shortcut = kb.concepts().some(shortcut, nominal);
            let to_all = kb.concepts().only(role.inverse(), has_shortcut);
            kb.assert_concept(named, to_all, id);
        }
    }
}

impl Translator<'_> {
    pub(super) fn add_key(&mut self, axiom: Node) {
        let mut key = Key::new(self, axiom);
        for role in &mut key.roles {
            if !self.signature.is_simple(*role) {
                let shortcut = self.kb.concepts().fresh_role();
                self.signature.shortcuts.push((*role, shortcut, self.axiom));
                *role = shortcut;
            }
        }
        key.data_properties.iter().for_each(|&property| _ = self.attribute(property));
        self.signature.keys.push((key, self.axiom));
    }

    /// This waits for the values, as they decide which attribute holds all of a property's.
    pub(super) fn state_keys(&mut self) {
        let Translator { signature, kb, .. } = self;
        for (key, id) in &signature.keys {
            let mut attributes =
                Vec::from_iter(key.data_properties.iter().flat_map(|&p| signature.data.widest(p)));
            // With no part, all instances agree. So they do on a value that each is given.
            if attributes.is_empty() && key.roles.is_empty() {
                attributes.push(kb.add_attribute());
                let value = Range::one_of([Value::outside(0)]);
                let has_it = kb.concepts().values(1, attributes[0], &value);
                kb.add_inclusion(key.class, has_it, *id);
            }
            kb.add_key(key.class, &key.roles, &attributes, *id);
        }
        if !signature.shortcuts.is_empty() {
            let named = signature.named_individuals();
            named.for_each(|entry| signature.lead_shortcuts_to(entry.0, kb));
        }
    }
}
