//! The structural model of `shiq-syntax`, with its axioms under the reasoner's ids.

use std::ops::Deref;

use shiq_core::AxiomId;
pub use shiq_syntax::model::*;

/// The stated axioms. An axiom's position is its [`AxiomId`].
#[derive(Clone, Debug, Default)]
pub struct Axioms(pub shiq_syntax::model::Axioms);

impl Deref for Axioms {
    type Target = shiq_syntax::model::Axioms;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Axioms {
    /// These axioms, as if the first document had them.
    pub fn of(compounds: Vec<Term>) -> Self {
        let mut axioms = Axioms::default();
        axioms.0.add_compounds(0, compounds);
        axioms
    }

    pub fn document(&self, id: AxiomId) -> usize {
        self.0.document(id.0)
    }

    pub fn get<'a>(&'a self, terms: &'a Terms, id: AxiomId) -> Node<'a> {
        self.0.get(terms, id.0)
    }

    pub fn operands_ahead<'a>(&self, terms: &'a Terms, first: AxiomId, count: u32) -> &'a [Term] {
        self.0.operands_ahead(terms, first.0, count)
    }

    pub fn iter<'a>(&'a self, terms: &'a Terms) -> impl Iterator<Item = (AxiomId, Node<'a>)> {
        self.0.iter(terms).map(|(id, axiom)| (AxiomId(id), axiom))
    }

    pub fn compounds<'a>(&'a self, terms: &'a Terms) -> impl Iterator<Item = (AxiomId, Node<'a>)> {
        self.0.compounds(terms).map(|(id, axiom)| (AxiomId(id), axiom))
    }
}
