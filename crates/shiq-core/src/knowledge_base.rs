//! The knowledge base as it was stated: the schema as statements, the data as id columns.

use crate::roles::RoleHierarchy;
use crate::{Attribute, AxiomId, Class, Concept, Concepts, Individual, Role};

/// One statement of the schema.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Inclusion(Concept, Concept),
    Equivalence(Concept, Concept),
    Disjoint(Box<[Concept]>),
    RoleInclusion(Role, Role),
    Transitive(Role),
    AttributeInclusion(Attribute, Attribute),
    FunctionalAttribute(Attribute),
}

/// What is asserted about individuals.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assertions {
    pub individuals: u32,
    pub concepts: Vec<(Individual, Concept, AxiomId)>,
    pub roles: Vec<(Individual, Role, Individual, AxiomId)>,
    pub values: Vec<(Individual, Attribute, u32, AxiomId)>,
    pub same: Vec<(Box<[Individual]>, AxiomId)>,
    pub different: Vec<(Box<[Individual]>, AxiomId)>,
}

/// A SHIQ knowledge base under construction. Every statement carries the caller's [`AxiomId`].
///
/// Ids are valid only with the knowledge base that made them, and with its clones. Any other id,
/// given to it or to a reasoner or a result that comes from it, may cause a panic.
#[derive(Clone, Debug)]
pub struct KnowledgeBase {
    pub(crate) concepts: Concepts,
    pub(crate) schema: Vec<(Statement, AxiomId)>,
    pub(crate) assertions: Assertions,
    pub(crate) attributes: u32,
}

impl Default for KnowledgeBase {
    fn default() -> Self {
        Self::new()
    }
}

impl KnowledgeBase {
    /// An empty knowledge base.
    pub fn new() -> Self {
        KnowledgeBase {
            concepts: Concepts::new(),
            schema: Vec::new(),
            assertions: Assertions::default(),
            attributes: 0,
        }
    }

    /// Where concepts and roles are made.
    pub fn concepts(&mut self) -> &mut Concepts {
        &mut self.concepts
    }

    /// A new named class.
    pub fn add_class(&mut self) -> Class {
        self.concepts.add_class()
    }

    /// A new individual.
    pub fn add_individual(&mut self) -> Individual {
        self.assertions.individuals += 1;
        Individual(self.assertions.individuals - 1)
    }

    /// A new attribute.
    pub fn add_attribute(&mut self) -> Attribute {
        self.attributes += 1;
        Attribute(self.attributes - 1)
    }

    /// `sub ⊑ sup`. A domain is `∃R.⊤ ⊑ C`, a range `⊤ ⊑ ∀R.C`, and functionality `⊤ ⊑ ≤ 1 R.⊤`.
    pub fn add_inclusion(&mut self, sub: Concept, sup: Concept, axiom: AxiomId) {
        self.schema.push((Statement::Inclusion(sub, sup), axiom));
    }

    /// `left ≡ right`.
    pub fn add_equivalence(&mut self, left: Concept, right: Concept, axiom: AxiomId) {
        self.schema.push((Statement::Equivalence(left, right), axiom));
    }

    /// No element is in two entries of the list.
    pub fn add_disjoint(&mut self, concepts: &[Concept], axiom: AxiomId) {
        self.schema.push((Statement::Disjoint(concepts.into()), axiom));
    }

    /// `sub ⊑ sup`. Cycles are allowed.
    pub fn add_role_inclusion(&mut self, sub: Role, sup: Role, axiom: AxiomId) {
        self.schema.push((Statement::RoleInclusion(sub, sup), axiom));
    }

    /// The role is transitive.
    pub fn add_transitive(&mut self, role: Role, axiom: AxiomId) {
        self.schema.push((Statement::Transitive(role), axiom));
    }

    /// Every value of `sub` is a value of `sup`.
    pub fn add_attribute_inclusion(&mut self, sub: Attribute, sup: Attribute, axiom: AxiomId) {
        self.schema.push((Statement::AttributeInclusion(sub, sup), axiom));
    }

    /// No element has two values of the attribute.
    pub fn add_functional_attribute(&mut self, attribute: Attribute, axiom: AxiomId) {
        self.schema.push((Statement::FunctionalAttribute(attribute), axiom));
    }

    /// `a : C`.
    pub fn assert_concept(&mut self, a: Individual, concept: Concept, axiom: AxiomId) {
        self.assertions.concepts.push((a, concept, axiom));
    }

    /// `(a, b) : R`.
    pub fn assert_role(&mut self, a: Individual, role: Role, b: Individual, axiom: AxiomId) {
        self.assertions.roles.push((a, role, b, axiom));
    }

    /// `(a, b) : ¬R`, for any role, simple or not.
    pub fn assert_not_role(&mut self, a: Individual, role: Role, b: Individual, axiom: AxiomId) {
        let marker = self.concepts.fresh_name();
        let avoids_marker = self.concepts.only(role, !marker);
        self.assert_concept(b, marker, axiom);
        self.assert_concept(a, avoids_marker, axiom);
    }

    /// `a` has this value of the attribute. Different numbers stand for different values.
    pub fn assert_value(
        &mut self,
        a: Individual,
        attribute: Attribute,
        value: u32,
        axiom: AxiomId,
    ) {
        self.assertions.values.push((a, attribute, value, axiom));
    }

    /// All of the list denote one element.
    pub fn assert_same(&mut self, individuals: &[Individual], axiom: AxiomId) {
        self.assertions.same.push((individuals.into(), axiom));
    }

    /// No two entries of the list denote one element.
    pub fn assert_different(&mut self, individuals: &[Individual], axiom: AxiomId) {
        self.assertions.different.push((individuals.into(), axiom));
    }

    /// The role names that have a transitive sub-role, given the statements so far, in order.
    /// SHIQ cannot count over them or their inverses.
    pub fn non_simple_roles(&self) -> Vec<Role> {
        let hierarchy = RoleHierarchy::new(self.concepts.role_slots(), &self.schema);
        let names = (0..self.concepts.role_slots() as u32).step_by(2).map(Role);
        names.filter(|&role| !hierarchy.is_simple(role)).collect()
    }
}
