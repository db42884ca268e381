//! The classes, individuals and object properties that a query ranges over: the ontology's, and
//! its guests, which only the query names. Nothing is stated of a guest, but something may follow.

use rustc_hash::FxHashMap;
use shiq_core::{Class, Concept, Concepts, Individual, KnowledgeBase, Reasoner, Role};

use super::stated::Stated;
use crate::model::{Term, vocabulary as v};
use crate::sparql::cells::Cell;
use crate::sparql::plan::{Plan, Use};
use crate::translate::Signature;

pub const THING: Cell = Cell::Stored(v::OWL_THING);
pub const NOTHING: Cell = Cell::Stored(v::OWL_NOTHING);

/// Whether OWL keeps the predicate for itself.
pub fn is_reserved(predicate: Term) -> bool {
    crate::mapping::is_logical(predicate) || v::is_top_or_bottom_property(predicate)
}

pub struct Names<'a> {
    pub signature: &'a Signature,
    /// By [`Class::index`].
    pub classes: Vec<(Cell, Concept)>,
    guest_classes: FxHashMap<Cell, Class>,
    guest_roles: FxHashMap<Cell, Role>,
    guest_individuals: FxHashMap<Cell, Individual>,
    /// In the order of their ids, which follow the ontology's.
    guest_list: Vec<Cell>,
}

impl<'a> Names<'a> {
    pub fn new(signature: &'a Signature, concepts: &Concepts) -> Self {
        let classes = signature.classes.iter();
        let classes =
            classes.map(|&(class, iri)| (Cell::Stored(iri), concepts.class(class))).collect();
        let (guest_classes, guest_roles, guest_individuals, guest_list) = Default::default();
        Names { signature, classes, guest_classes, guest_roles, guest_individuals, guest_list }
    }

    /// Takes in the guests, and returns a reasoner that has them if there are any.
    pub fn admit(
        &mut self,
        plan: &Plan,
        constants: &[Cell],
        stated: &Stated,
        reasoner: &Reasoner,
    ) -> Option<Reasoner> {
        let mut guests = Vec::new();
        for uses in plan.uses.chunk_by(|a, b| a.0 == b.0) {
            let (cell, term) = (constants[uses[0].0], &plan.constants[uses[0].0]);
            let is_known = cell.name().is_some_and(v::is_built_in)
                || self.individual(cell).is_some()
                || self.class(cell).is_some()
                || self.role(cell).is_some()
                || stated.is_property(cell);
            if term.is_literal() || is_known {
                continue;
            } else if cell.name().is_none() {
                log::warn!("{}: the ontology does not mention {term}", plan.file);
            }
            for &(_, usage) in uses {
                let (Use::Subject(predicate) | Use::Object(predicate)) = usage else { continue };
                let (predicate, is_subject) =
                    (constants[predicate], matches!(usage, Use::Subject(_)));
                let kind = match (predicate.name(), is_subject) {
                    (Some(v::RDF_TYPE), true)
                    | (Some(v::OWL_SAME_AS | v::OWL_DIFFERENT_FROM), _) => Guest::Individual,
                    (
                        Some(v::RDFS_SUB_CLASS_OF | v::OWL_EQUIVALENT_CLASS | v::OWL_DISJOINT_WITH),
                        _,
                    )
                    | (Some(v::RDFS_DOMAIN | v::RDFS_RANGE), false) => Guest::Class,
                    (Some(name), _) if super::schema::PREDICATES.contains(&name) => Guest::Role,
                    _ if self.role(predicate).is_some()
                        || is_subject
                            && !self.signature.has_plain_data()
                            && stated.data.contains_key(&predicate)
                        || guests.contains(&(predicate, Guest::Role)) =>
                    {
                        Guest::Individual
                    }
                    _ => continue,
                };
                guests.push((cell, kind));
            }
        }
        (!guests.is_empty()).then(|| {
            reasoner
                .extended(|kb| guests.into_iter().for_each(|(cell, kind)| self.add(cell, kind, kb)))
        })
    }

    fn add(&mut self, guest: Cell, kind: Guest, kb: &mut KnowledgeBase) {
        match kind {
            Guest::Individual if self.individual(guest).is_none() => {
                self.guest_individuals.insert(guest, kb.add_individual());
                self.guest_list.push(guest);
            }
            Guest::Class if self.class(guest).is_none() => {
                let class = kb.add_class();
                self.guest_classes.insert(guest, class);
                self.classes.push((guest, kb.concepts().class(class)));
            }
            Guest::Role => _ = self.guest_roles.insert(guest, kb.concepts().fresh_role()),
            _ => {}
        }
    }

    pub fn individual(&self, cell: Cell) -> Option<Individual> {
        let own = cell.name().and_then(|name| self.signature.individual(name));
        own.or_else(|| self.guest_individuals.get(&cell).copied())
    }

    pub fn has_guests(&self) -> bool {
        self.guest_classes.len() + self.guest_roles.len() + self.guest_list.len() > 0
    }

    pub fn is_guest(&self, cell: Cell) -> bool {
        self.guest_individuals.contains_key(&cell)
            || self.guest_classes.contains_key(&cell)
            || self.guest_roles.contains_key(&cell)
    }

    pub fn individual_count(&self) -> usize {
        self.signature.individuals.len() + self.guest_list.len()
    }

    pub fn individuals(&self) -> impl Iterator<Item = Cell> {
        let own = self.signature.individuals.iter().copied().map(Cell::Stored);
        own.chain(self.guest_list.iter().copied())
    }

    pub fn cells(&self, individuals: &[Individual]) -> Vec<Cell> {
        let own = &self.signature.individuals;
        let cell = |individual: &Individual| match own.get(individual.index()) {
            Some(&name) => Cell::Stored(name),
            None => self.guest_list[individual.index() - own.len()],
        };
        individuals.iter().map(cell).collect()
    }

    pub fn class(&self, cell: Cell) -> Option<Class> {
        let own = cell.name().and_then(|name| self.signature.class(name));
        own.or_else(|| self.guest_classes.get(&cell).copied())
    }

    pub fn concept(&self, cell: Cell) -> Option<Concept> {
        match cell {
            THING => Some(Concept::TOP),
            NOTHING => Some(Concept::BOTTOM),
            _ => Some(self.classes[self.class(cell)?.index()].1),
        }
    }

    /// With `owl:Thing` and `owl:Nothing`.
    pub fn all_classes(&self) -> impl Iterator<Item = Cell> {
        self.classes.iter().map(|entry| entry.0).chain([THING, NOTHING])
    }

    pub fn role(&self, cell: Cell) -> Option<Role> {
        let own = cell.name().and_then(|name| self.signature.roles.get(&name));
        own.or_else(|| self.guest_roles.get(&cell)).copied()
    }

    pub fn roles(&self) -> impl Iterator<Item = Cell> {
        let own = self.signature.roles.keys().filter(|&&name| !v::is_top_or_bottom_property(name));
        own.map(|&name| Cell::Stored(name)).chain(self.guest_roles.keys().copied())
    }
}

#[derive(PartialEq, Eq)]
enum Guest {
    Individual,
    Class,
    Role,
}
