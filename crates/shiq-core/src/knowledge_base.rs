//! The knowledge base as it was stated: the schema as statements, the data as id columns.

use std::sync::Arc;

use shiq_values::Value;

use crate::roles::{RoleHierarchy, irregular_cycle};
use crate::rule::{Argument, Atom, Rule};
use crate::{Attribute, AxiomId, Class, Concept, Concepts, Individual, Role};

/// One statement of the schema.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Inclusion(Concept, Concept),
    Equivalence(Concept, Concept),
    Disjoint(Box<[Concept]>),
    RoleInclusion(Role, Role),
    Transitive(Role),
    /// At least two roles, and the role that their composition implies.
    Chain(Box<[Role]>, Role),
    DisjointRoles(Role, Role),
    AttributeInclusion(Attribute, Attribute),
    FunctionalAttribute(Attribute),
    DisjointAttributes(Attribute, Attribute),
    Rule(Arc<StatedRule>),
}

#[derive(Clone, Debug)]
pub(crate) struct StatedRule {
    pub rule: Rule,
    /// A key's variables bind any value, whether or not the input has it.
    pub is_key: bool,
}

pub(crate) type Literal = (Individual, Attribute, Value, AxiomId);

/// What is asserted about individuals.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assertions {
    pub individuals: u32,
    pub concepts: Vec<(Individual, Concept, AxiomId)>,
    pub roles: Vec<(Individual, Role, Individual, AxiomId)>,
    pub values: Vec<(Individual, Attribute, u32, AxiomId)>,
    pub literals: Arc<Vec<Literal>>,
    /// The other values that the variables of rules may bind.
    pub input_values: Arc<Vec<Value>>,
    /// The individuals that keys and rules do not bind, in order.
    pub anonymous: Vec<Individual>,
    pub same: Vec<(Box<[Individual]>, AxiomId)>,
    pub different: Vec<(Box<[Individual]>, AxiomId)>,
}

impl Assertions {
    pub fn len(&self) -> usize {
        let lists = self.same.len() + self.different.len();
        self.concepts.len() + self.roles.len() + self.values.len() + self.literals.len() + lists
    }
}

/// A knowledge base under construction. Every statement carries the caller's [`AxiomId`].
///
/// Ids are valid only with the knowledge base that made them, and with its clones. Any other id,
/// given to it or to a reasoner or a result that comes from it, may cause a panic.
#[derive(Clone, Debug)]
pub struct KnowledgeBase {
    pub(crate) concepts: Concepts,
    pub(crate) schema: Vec<(Statement, AxiomId)>,
    pub(crate) assertions: Assertions,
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
        self.concepts.fresh_attribute()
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

    /// The role names that have a transitive sub-role or a chain, given the statements so far, in order.
    /// No axiom may count over them or their inverses.
    pub fn non_simple_roles(&self) -> Vec<Role> {
        let hierarchy = RoleHierarchy::new(self.concepts.role_slots(), &self.schema);
        let names = (0..self.concepts.role_slots() as u32).step_by(2).map(Role);
        names.filter(|&role| !hierarchy.is_simple(role)).collect()
    }
}

impl KnowledgeBase {
    pub(crate) fn rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.schema.iter().filter_map(|(statement, _)| match statement {
            Statement::Rule(stated) => Some(&stated.rule),
            _ => None,
        })
    }

    /// Makes every statement part of no axiom.
    pub(crate) fn suppose_all(&mut self) {
        let Assertions { concepts, roles, values, literals, same, different, .. } =
            &mut self.assertions;
        let ids = (self.schema.iter_mut().map(|statement| &mut statement.1))
            .chain(concepts.iter_mut().map(|assertion| &mut assertion.2))
            .chain(roles.iter_mut().map(|assertion| &mut assertion.3))
            .chain(values.iter_mut().map(|assertion| &mut assertion.3))
            .chain(Arc::make_mut(literals).iter_mut().map(|assertion| &mut assertion.3))
            .chain(same.iter_mut().chain(different).map(|assertion| &mut assertion.1));
        ids.for_each(|id| *id = AxiomId::SUPPOSED);
    }
}

/// What OWL 2 DL has beyond SHIQ. These are for `shiq-owl`, and are not part of the stable interface.
#[doc(hidden)]
impl KnowledgeBase {
    /// A new individual that keys and rules do not bind.
    pub fn add_anonymous_individual(&mut self) -> Individual {
        let individual = self.add_individual();
        self.assertions.anonymous.push(individual);
        individual
    }

    /// `R₁ ∘ … ∘ Rₙ ⊑ sup`, for one role or more.
    pub fn add_role_chain(&mut self, chain: &[Role], sup: Role, axiom: AxiomId) {
        match *chain {
            [sub] => self.add_role_inclusion(sub, sup, axiom),
            [first, second] if first == sup && second == sup => self.add_transitive(sup, axiom),
            _ => self.schema.push((Statement::Chain(chain.into(), sup), axiom)),
        }
    }

    /// No pair is in both of these simple roles.
    pub fn add_disjoint_roles(&mut self, first: Role, second: Role, axiom: AxiomId) {
        self.schema.push((Statement::DisjointRoles(first, second), axiom));
    }

    /// No element has one value for both.
    pub fn add_disjoint_attributes(&mut self, first: Attribute, second: Attribute, axiom: AxiomId) {
        self.schema.push((Statement::DisjointAttributes(first, second), axiom));
    }

    /// Named instances of the concept are equal if they share a named neighbour for each of these
    /// roles, and a value for each attribute.
    pub fn add_key(
        &mut self,
        concept: Concept,
        roles: &[Role],
        attributes: &[Attribute],
        axiom: AxiomId,
    ) {
        let [x, y] = [0, 1].map(Argument::Variable);
        let mut body = Vec::new();
        for own in [&x, &y] {
            let mut shared = (2..).map(Argument::Variable);
            body.push(Atom::Member(own.clone(), concept));
            body.extend(
                roles.iter().zip(&mut shared).map(|(&role, z)| Atom::Related(own.clone(), role, z)),
            );
            body.extend(
                attributes.iter().zip(shared).map(|(&p, v)| Atom::Valued(own.clone(), p, v)),
            );
        }
        let rule = Rule { body, head: vec![Atom::Same(x, y)] };
        self.schema.push((Statement::Rule(Arc::new(StatedRule { rule, is_key: true })), axiom));
    }

    /// Adds a DL-safe rule. It must have no unbound variable, and no built-in in its head.
    pub fn add_rule(&mut self, rule: Rule, axiom: AxiomId) {
        self.schema.push((Statement::Rule(Arc::new(StatedRule { rule, is_key: false })), axiom));
    }

    /// Lets the variables of rules bind this value too. They do bind the asserted literals, and their own constants.
    pub fn add_input_value(&mut self, value: Value) {
        Arc::make_mut(&mut self.assertions.input_values).push(value);
    }

    /// `a` has this value of the attribute, as data restrictions and keys see it.
    pub fn assert_literal(
        &mut self,
        a: Individual,
        attribute: Attribute,
        value: Value,
        axiom: AxiomId,
    ) {
        Arc::make_mut(&mut self.assertions.literals).push((a, attribute, value, axiom));
    }

    /// Empty if the chains are regular. Otherwise a cycle of roles, each with the axiom that makes the
    /// next depend on it. The first of these is a chain.
    pub fn irregular_chains(&self) -> Vec<(Role, AxiomId)> {
        irregular_cycle(&RoleHierarchy::new(self.concepts.role_slots(), &self.schema), &self.schema)
    }
}
