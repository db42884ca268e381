//! Keys.

use shiq_core::{Concept, Role};

use super::{Scope, Translator};
use crate::model::{Node, Term};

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

impl Translator<'_> {
    pub(super) fn add_key(&mut self, axiom: Node) {
        let key = Key::new(self, axiom);
        key.data_properties.iter().for_each(|&property| _ = self.attribute(property));
        self.signature.keys.push((key, self.axiom));
    }

    /// This waits for the values, as they decide which attribute holds all of a property's.
    pub(super) fn state_keys(&mut self) {
        let Translator { signature, kb, .. } = self;
        for (key, id) in &signature.keys {
            let attributes = key.data_properties.iter().flat_map(|&p| signature.data.widest(p));
            kb.add_key(key.class, &key.roles, &Vec::from_iter(attributes), *id);
        }
    }
}
