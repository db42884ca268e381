//! Which id each name has in the knowledge base, and the reverse.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Class, Individual, KnowledgeBase, Role};

use super::DataProperties;
use crate::model::{Term, Terms};

#[derive(Debug)]
pub struct Signature {
    /// The classes with their IRIs, by [`Class::index`]. `owl:Thing` and `owl:Nothing` are not here.
    pub classes: Vec<(Class, Term)>,
    /// The individuals with their IRIs or blank nodes, by [`Individual::index`].
    pub individuals: Vec<(Individual, Term)>,
    pub roles: FxHashMap<Term, Role>,
    pub data: DataProperties,
    pub(super) non_simple: FxHashSet<Role>,
    class_of_name: Vec<Option<Class>>,
    individual_of_name: Vec<Option<Individual>>,
}

impl Signature {
    pub(super) fn new(terms: &Terms) -> Self {
        Signature {
            classes: Vec::new(),
            individuals: Vec::new(),
            roles: FxHashMap::default(),
            data: DataProperties::default(),
            non_simple: FxHashSet::default(),
            class_of_name: vec![None; terms.name_count()],
            individual_of_name: vec![None; terms.name_count()],
        }
    }

    #[inline]
    pub fn class(&self, iri: Term) -> Option<Class> {
        *self.class_of_name.get(iri.index())?
    }

    #[inline]
    pub fn individual(&self, name: Term) -> Option<Individual> {
        *self.individual_of_name.get(name.index())?
    }

    pub fn is_simple(&self, role: Role) -> bool {
        !self.non_simple.contains(&if role.is_inverse() { role.inverse() } else { role })
    }

    /// The IRI must not have a class yet.
    pub(super) fn add_class(&mut self, iri: Term, kb: &mut KnowledgeBase) -> Class {
        let class = kb.add_class();
        self.classes.push((class, iri));
        self.class_of_name[iri.index()] = Some(class);
        class
    }

    #[inline]
    pub(super) fn add_individual(&mut self, name: Term, kb: &mut KnowledgeBase) -> Individual {
        self.individual(name).unwrap_or_else(|| {
            let individual = kb.add_individual();
            self.individuals.push((individual, name));
            self.individual_of_name[name.index()] = Some(individual);
            individual
        })
    }

    #[inline]
    pub(super) fn add_role(&mut self, iri: Term, kb: &mut KnowledgeBase) -> Role {
        *self.roles.entry(iri).or_insert_with(|| kb.concepts().fresh_role())
    }
}
