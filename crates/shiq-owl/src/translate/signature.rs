//! Which id each name has in the knowledge base, and the reverse.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Attribute, AxiomId, Class, Concept, Individual, KnowledgeBase, Role};

use super::by_name::ByName;
use super::ranges::Datatypes;
use super::rules::Carrier;
use super::{DataProperties, Key};
use crate::Logic;
use crate::model::{Term, vocabulary as v};

#[derive(Clone, Debug)]
pub struct Signature {
    /// The classes with their IRIs, by [`Class::index`]. `owl:Thing` and `owl:Nothing` are not here.
    pub classes: Vec<(Class, Term)>,
    /// The IRIs or blank nodes of the individuals, by [`Individual::index`].
    pub individuals: Vec<Term>,
    pub roles: FxHashMap<Term, Role>,
    pub data: DataProperties,
    pub datatypes: Datatypes,
    pub keys: Vec<(Key, AxiomId)>,
    pub has_rules: bool,
    /// The ways in which rules may give opaque literals.
    pub(super) carriers: Vec<Carrier>,
    pub logic: Logic,

    /// The anonymous individual through which the top object property is encoded.
    pub hub: Term,
    /// Which of the top and bottom object properties have been given their meaning.
    pub(super) encoded_roles: Vec<Term>,
    has_nominals: bool,
    pub(super) non_simple: FxHashSet<Role>,
    class_of_name: ByName<Class>,
    individual_of_name: ByName<Individual>,
}

impl Signature {
    pub(super) fn new(logic: Logic, hub: Term) -> Self {
        Signature {
            classes: Vec::new(),
            individuals: Vec::new(),
            roles: FxHashMap::default(),
            data: DataProperties::default(),
            datatypes: Datatypes::default(),
            keys: Vec::new(),
            has_rules: false,
            carriers: Vec::new(),
            logic,
            hub,
            encoded_roles: Vec::new(),
            has_nominals: false,
            non_simple: FxHashSet::default(),
            class_of_name: ByName::default(),
            individual_of_name: ByName::default(),
        }
    }

    #[inline]
    pub fn class(&self, iri: Term) -> Option<Class> {
        self.class_of_name.get(iri)
    }

    #[inline]
    pub fn individual(&self, name: Term) -> Option<Individual> {
        self.individual_of_name.get(name)
    }

    /// The individuals that have IRIs, in order.
    pub fn named_individuals(&self) -> impl Iterator<Item = (Individual, Term)> {
        let iris = self.individuals.iter().filter(|name| name.is_iri());
        iris.filter_map(|&iri| Some((self.individual(iri)?, iri)))
    }

    pub fn is_simple(&self, role: Role) -> bool {
        !self.non_simple.contains(&if role.is_inverse() { role.inverse() } else { role })
    }

    /// Whether nominals, keys or rules can tie together what no property links. If not, any two models
    /// side by side are a model, so whatever is added apart from the data leaves it alone.
    pub fn ties_strangers(&self) -> bool {
        self.has_nominals || self.has_rules || !self.keys.is_empty()
    }

    /// Whether the stated hierarchy and the assertions tell all there is to know of data properties.
    pub fn has_plain_data(&self) -> bool {
        !self.ties_strangers()
            && !self.data.names().any(|property| self.data.is_restricted(property))
    }

    pub(super) fn nominal(&mut self, name: Term, kb: &mut KnowledgeBase) -> Concept {
        self.has_nominals = true;
        let individual = self.add_individual(name, kb);
        kb.concepts().nominal(individual)
    }

    pub(super) fn make_attribute(&mut self, property: Term, kb: &mut KnowledgeBase) -> Attribute {
        let is_new = self.data.attribute(property).is_none();
        let attribute = self.data.make_attribute(property, kb);
        if is_new && property == v::OWL_BOTTOM_DATA_PROPERTY {
            self.data.add_domain(property, Concept::BOTTOM, AxiomId::SUPPOSED, kb);
        }
        attribute
    }

    /// The IRI must not have a class yet.
    pub(super) fn add_class(&mut self, iri: Term, kb: &mut KnowledgeBase) -> Class {
        let class = kb.add_class();
        self.classes.push((class, iri));
        self.class_of_name.insert(iri, class);
        class
    }

    #[inline]
    pub(super) fn add_individual(&mut self, name: Term, kb: &mut KnowledgeBase) -> Individual {
        self.individual(name).unwrap_or_else(|| {
            let individual =
                if name.is_iri() { kb.add_individual() } else { kb.add_anonymous_individual() };
            self.individuals.push(name);
            self.individual_of_name.insert(name, individual);
            individual
        })
    }

    #[inline]
    pub(super) fn add_role(&mut self, iri: Term, kb: &mut KnowledgeBase) -> Role {
        *self.roles.entry(iri).or_insert_with(|| kb.concepts().fresh_role())
    }
}
