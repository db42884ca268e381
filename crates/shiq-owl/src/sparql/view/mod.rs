//! The entailed triples between names, computed as they are asked for and never stored whole.

mod entailed;
mod individuals;
mod names;
mod paths;
mod schema;
mod stated;
mod values;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Individual, Monitor, Reasoner, Role};

use self::entailed::Reading;
use self::names::Names;
pub use self::names::is_reserved;
use self::stated::Stated;
use self::values::ValueNodes;
use super::cells::{Cell, Cells};
use super::plan::{Plan, Use};
use crate::export::Named;
use crate::model::{Term, vocabulary as v};
use crate::{Error, Logic, Ontology};

/// One way in which a predicate relates terms. A punned property has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Type,
    Role(Role),
    /// By the role, or by being the same.
    RoleOrSame(Role),
    Same,
    Different,
    Data(Cell),
    Annotation(Cell),
    /// A predicate of RDFS or OWL between classes or properties.
    Schema(Term),
}

/// The built-in predicates that a variable predicate ranges over.
const OPEN_PREDICATES: [Term; 6] = [
    v::RDF_TYPE,
    v::RDFS_SUB_CLASS_OF,
    v::OWL_EQUIVALENT_CLASS,
    v::RDFS_SUB_PROPERTY_OF,
    v::OWL_EQUIVALENT_PROPERTY,
    v::OWL_SAME_AS,
];

pub struct View<'a> {
    pub plan: &'a Plan,
    pub monitor: &'a Monitor,
    pub cells: Cells<'a>,
    /// By their numbers in the plan.
    pub constants: Vec<Cell>,
    pub names: Names<'a>,
    pub stated: Stated<'a>,
    /// How often triples were read that could be more if nothing had been set aside.
    pub incomplete_reads: usize,
    /// See [`Reasoner::may_need_merges`].
    pub may_need_merges: bool,
    /// See [`Reasoner::has_only_forest_models`].
    pub has_forest_models: bool,
    lacks_axioms: bool,
    lacks_documents: bool,
    shared: &'a mut Reasoner,
    /// Replaces `shared` if the query has names that the ontology lacks.
    extended: Option<Reasoner>,
    value_nodes: Option<ValueNodes>,
    readings: FxHashMap<Term, Reading>,
    data_hierarchy: Option<Named>,
    instances: FxHashMap<Concept, Rc<[Individual]>>,
    /// How many individuals have been tested one by one.
    membership_tests: FxHashMap<Concept, usize>,
}

impl<'a> View<'a> {
    pub fn new(ontology: &'a mut Ontology, plan: &'a Plan) -> Result<Self, Error> {
        ontology.provide(entailed::needs(ontology, plan))?;
        let lacks_axioms = !ontology.is_complete();
        let Ontology { terms, signature, axioms, documents, reasoner, monitor, .. } = ontology;
        let mut cells = Cells::new(terms, signature);
        let constants: Vec<_> = plan.constants.iter().map(|c| cells.made(c.clone())).collect();
        let stated = Stated::new(terms, signature, axioms, documents, plan, &constants);
        let mut names = Names::new(signature, reasoner.concepts());
        let extended = names.admit(plan, &constants, &stated, reasoner);
        let mut view = View {
            plan,
            extended,
            monitor,
            cells,
            constants,
            names,
            stated,
            incomplete_reads: 0,
            may_need_merges: true,
            has_forest_models: false,
            lacks_axioms,
            lacks_documents: documents
                .iter()
                .any(|d| !d.missing_imports.is_empty() || !d.unmapped.is_empty()),
            shared: reasoner,
            value_nodes: None,
            readings: FxHashMap::default(),
            data_hierarchy: None,
            instances: FxHashMap::default(),
            membership_tests: FxHashMap::default(),
        };
        for &(constant, _) in plan.uses.iter().filter(|entry| entry.1 == Use::Predicate) {
            view.relations(view.constants[constant])?;
        }
        view.refuse_built_in_properties()?;
        view.may_need_merges = view.reasoner().may_need_merges()?;
        view.has_forest_models = view.reasoner().has_only_forest_models()?;
        Ok(view)
    }

    pub fn reasoner(&mut self) -> &mut Reasoner {
        self.extended.as_mut().unwrap_or(self.shared)
    }

    /// Notes that an answer rests on the lack of an entailment.
    pub fn note_reasoning(&mut self) {
        self.incomplete_reads += usize::from(self.lacks_axioms);
    }

    /// The top and bottom properties are not in the view, so what it says of them would be wrong.
    fn refuse_built_in_properties(&self) -> Result<(), Error> {
        for &(constant, usage) in &self.plan.uses {
            let cell = self.constants[constant];
            let is_asked = match usage {
                Use::Subject(predicate) | Use::Object(predicate) => {
                    let relations = self.relations(self.constants[predicate])?;
                    matches!(relations[..], [Relation::Type | Relation::Schema(_), ..])
                }
                Use::Predicate | Use::End => true,
            };
            if is_asked && cell.name().is_some_and(v::is_top_or_bottom_property) {
                return Err(self.unanswerable(cell));
            }
        }
        Ok(())
    }

    /// The refusal of a built-in name that has no place in the view.
    fn unanswerable(&self, name: Cell) -> Error {
        let name = self.cells.get(name).map(|name| name.to_string()).unwrap_or_default();
        let other = match self.names.signature.logic {
            Logic::Shiq => "is outside SHIQ",
            Logic::Dl => "is not computed for queries",
        };
        self.plan.refusal(format!(
            "{name} belongs to the way that axioms are written, or {other}; \
             queries see only what the axioms entail about names"
        ))
    }

    pub fn relations(&self, predicate: Cell) -> Result<Vec<Relation>, Error> {
        let logical = match predicate.name() {
            Some(v::RDF_TYPE) => Some(Relation::Type),
            Some(v::OWL_SAME_AS) => Some(Relation::Same),
            Some(v::OWL_DIFFERENT_FROM) => Some(Relation::Different),
            Some(name) if schema::PREDICATES.contains(&name) => Some(Relation::Schema(name)),
            Some(name) if names::is_reserved(name) => return Err(self.unanswerable(predicate)),
            _ => self.names.role(predicate).map(Relation::Role),
        };
        let data = self.stated.data.contains_key(&predicate).then_some(Relation::Data(predicate));
        let notes = self.stated.annotations.contains_key(&predicate);
        Ok([logical, data, notes.then_some(Relation::Annotation(predicate))]
            .into_iter()
            .flatten()
            .collect())
    }

    /// What a variable predicate ranges over.
    pub fn predicates(&mut self) -> Vec<Cell> {
        self.note_reasoning();
        let stated = self.stated.data.keys().chain(self.stated.annotations.keys()).copied();
        let mut own: Vec<_> = self.names.roles().chain(stated).collect();
        own.retain(|predicate| !predicate.name().is_some_and(names::is_reserved));
        own.sort_unstable();
        own.dedup();
        own.extend(OPEN_PREDICATES.map(Cell::Stored));
        own
    }

    /// The distinct pairs with the given ends in any of the relations.
    pub fn pairs(
        &mut self,
        relations: &[Relation],
        ends: [Option<Cell>; 2],
    ) -> Result<Vec<[Cell; 2]>, Error> {
        self.monitor.check()?;
        let is_stated = matches!(relations, [Relation::Annotation(_)]);
        self.incomplete_reads +=
            usize::from(if is_stated { self.lacks_documents } else { self.lacks_axioms });
        let mut pairs = Vec::new();
        for &relation in relations {
            match ends {
                [Some(s), Some(o)] => pairs.extend(self.holds(relation, s, o)?.then_some([s, o])),
                [Some(s), None] => pairs.extend(self.objects(relation, s)?.iter().map(|&o| [s, o])),
                [None, Some(o)] => {
                    pairs.extend(self.subjects(relation, o)?.iter().map(|&s| [s, o]))
                }
                [None, None] => {
                    for s in self.possible_subjects(relation) {
                        self.monitor.check()?;
                        pairs.extend(self.objects(relation, s)?.iter().map(|&o| [s, o]));
                    }
                }
            }
        }
        if relations.len() > 1 {
            pairs.sort_unstable();
            pairs.dedup();
        }
        Ok(pairs)
    }

    /// A guess at the number of pairs, which costs nothing.
    pub fn size(&self, relation: Relation) -> usize {
        match relation {
            Relation::Data(_) | Relation::Annotation(_) => {
                self.stated.column(relation).pairs().len()
            }
            Relation::Schema(_) => 8 * self.names.classes.len(),
            Relation::Type => 8 * self.names.individual_count(),
            Relation::Different => usize::MAX,
            _ => 2 * self.names.individual_count(),
        }
    }

    fn holds(&mut self, relation: Relation, subject: Cell, object: Cell) -> Result<bool, Error> {
        let individuals = self.names.individual(subject).zip(self.names.individual(object));
        Ok(match (relation, individuals) {
            (Relation::Type, _) => self.has_type(subject, object)?,
            (Relation::Schema(predicate), _) => self.schema_holds(subject, predicate, object)?,
            (Relation::Data(_) | Relation::Annotation(_), _) => {
                self.has_value(relation, subject, object)?
            }
            (_, None) => false,
            (Relation::Role(role), Some((a, b))) => self.reasoner().is_related(a, role, b)?,
            (Relation::Different, Some((a, b))) => self.are_different(a, b)?,
            _ => self.objects(relation, subject)?.contains(&object),
        })
    }

    fn objects(&mut self, relation: Relation, subject: Cell) -> Result<Vec<Cell>, Error> {
        match relation {
            Relation::Type => self.types(subject),
            Relation::Schema(predicate) => self.schema_objects(subject, predicate),
            Relation::Data(property) => self.values(property, subject),
            Relation::Annotation(property) => {
                Ok(self.stated.annotations[&property].objects(subject, &mut self.cells))
            }
            _ => self.neighbours(relation, subject),
        }
    }

    fn subjects(&mut self, relation: Relation, object: Cell) -> Result<Vec<Cell>, Error> {
        match relation {
            Relation::Type => self.members(object),
            Relation::Schema(predicate) => self.schema_subjects(predicate, object),
            Relation::Data(property) => self.owners(property, object),
            Relation::Annotation(_) => self.stated_subjects(relation, object),
            Relation::Role(role) => self.neighbours(Relation::Role(role.inverse()), object),
            Relation::RoleOrSame(role) => {
                self.neighbours(Relation::RoleOrSame(role.inverse()), object)
            }
            Relation::Same | Relation::Different => self.neighbours(relation, object),
        }
    }

    fn possible_subjects(&self, relation: Relation) -> Vec<Cell> {
        match relation {
            Relation::Schema(predicate) => self.schema_terms(predicate, false),
            Relation::Annotation(property) => self.stated.annotations[&property].all_subjects(),
            _ => self.names.individuals().collect(),
        }
    }
}
