//! From the triples of both queries to atoms over a copy of the knowledge base.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Concept, Individual, KnowledgeBase, Role};

use super::branches::{Branch, branches};
use super::values::Values;
use super::{Argument, Atom, Conjunction};
use crate::model::{Kind, Term, vocabulary as v};
use crate::sparql::cells::{Cell, Cells};
use crate::sparql::plan::{Plan, Slot, Use};
use crate::sparql::view::is_reserved;
use crate::{Error, Ontology};

pub struct Translation {
    pub kb: KnowledgeBase,
    /// What to call those that the ontology does not have.
    pub individuals: Vec<(Individual, String)>,
    pub roles: Vec<(Role, String)>,
    /// Whether a counter-example may need more values than a datatype has.
    pub has_few_values: bool,
}

pub struct Translator<'a> {
    pub(super) ontology: &'a Ontology,
    pub(super) cells: Cells<'a>,
    pub(super) out: Translation,
    pub(super) values: Values,
    individuals: FxHashMap<Cell, Individual>,
    classes: FxHashMap<Cell, Concept>,
    roles: FxHashMap<Cell, Role>,
    data_properties: FxHashSet<Cell>,
    annotation_properties: FxHashSet<Term>,
    /// For each position of the answers, whether it holds a value.
    answer_sorts: Option<Vec<bool>>,
}

impl<'a> Translator<'a> {
    pub fn new(ontology: &'a Ontology, plans: [&Plan; 2]) -> Self {
        let (mut cells, mut annotation_properties) =
            (Cells::new(&ontology.terms, &ontology.signature), FxHashSet::default());
        let mut data_properties: FxHashSet<_> =
            ontology.signature.data.names().map(Cell::Stored).collect();
        for (_, axiom) in ontology.axioms.iter(&ontology.terms) {
            match axiom.kind {
                Kind::DataProperty | Kind::DataPropertyAssertion => {
                    data_properties.insert(Cell::Stored(axiom.operands[0]));
                }
                Kind::AnnotationProperty | Kind::AnnotationAssertion => {
                    annotation_properties.insert(axiom.operands[0]);
                }
                _ => {}
            }
        }
        // A property that only the queries have is typed by its use, as it is in data.
        for plan in plans {
            for &(constant, usage) in &plan.uses {
                if let (Use::Object(property), true) =
                    (usage, plan.constants[constant].is_literal())
                {
                    let property = cells.made(plan.constants[property].clone());
                    data_properties.extend(property.name().is_none().then_some(property));
                }
            }
        }
        let kb = ontology.reasoner.to_knowledge_base();
        let out =
            Translation { kb, individuals: Vec::new(), roles: Vec::new(), has_few_values: false };
        let (values, individuals, classes, roles, answer_sorts) = Default::default();
        Translator {
            ontology,
            cells,
            out,
            values,
            individuals,
            classes,
            roles,
            data_properties,
            annotation_properties,
            answer_sorts,
        }
    }

    /// Translates the contained query, and then the containing one.
    pub fn union(&mut self, plan: &Plan) -> Result<Vec<Conjunction>, Error> {
        let constants: Vec<_> = plan.constants.iter().map(|c| self.cells.made(c.clone())).collect();
        for uses in plan.uses.chunk_by(|a, b| a.0 == b.0) {
            let (cell, term) = (constants[uses[0].0], &plan.constants[uses[0].0]);
            if !term.is_literal() && cell.name().is_none() {
                log::warn!("{}: the ontology does not mention {term}", plan.file);
            }
        }
        self.values.are_compared = false;
        branches(plan)?.iter().map(|branch| self.conjunction(plan, &constants, branch)).collect()
    }

    fn conjunction(
        &mut self,
        plan: &Plan,
        constants: &[Cell],
        branch: &Branch,
    ) -> Result<Conjunction, Error> {
        let mixed =
            || plan.refusal("a term stands for an individual in one place and a value in another");
        let is_literal = |slot| matches!(slot, Slot::Constant(c) if plan.constants[c].is_literal());
        // For each term, whether it is a value.
        let mut sorts: FxHashMap<Slot, bool> = FxHashMap::default();
        let mut argument = |this: &mut Self, slot: Slot, is_value: Option<bool>| {
            let is_value =
                is_value.unwrap_or_else(|| is_literal(slot) || sorts.get(&slot) == Some(&true));
            let known = sorts.insert(slot, is_value);
            let is_constant = matches!(slot, Slot::Constant(_));
            this.values.are_compared |= is_value && (is_constant || known.is_some());
            match slot {
                _ if known == Some(!is_value) || is_constant && is_literal(slot) != is_value => {
                    Err(mixed())
                }
                Slot::Variable(variable) => Ok(Argument::Variable(variable)),
                Slot::Constant(c) if is_value => {
                    Ok(Argument::Individual(this.value_node(constants[c])))
                }
                Slot::Constant(c) => Ok(Argument::Individual(this.individual(constants[c]))),
            }
        };
        let mut atoms = Vec::new();
        for &(subject, property, object) in &branch.triples {
            let (subject, cell) = (argument(self, subject, Some(false))?, constants[property]);
            let is_role =
                cell.name().is_some_and(|name| self.ontology.signature.roles.contains_key(&name));
            let is_data = self.data_properties.contains(&cell);
            let is_annotation = |name| {
                v::is_annotation_property(name) || self.annotation_properties.contains(&name)
            };
            atoms.push(match (cell.name(), object) {
                (Some(v::RDF_TYPE), Slot::Constant(class)) if !is_literal(object) => {
                    let concept = self.class(constants[class]);
                    Atom::Class(subject, concept.ok_or_else(|| unusable(plan, class))?)
                }
                (Some(v::RDF_TYPE), _) => {
                    return Err(plan.refusal("each class must be given by its name"));
                }
                (Some(v::OWL_SAME_AS), _) => {
                    Atom::Same(subject, argument(self, object, Some(false))?)
                }
                (Some(name), _)
                    if is_reserved(name)
                        || !is_role && !is_data && is_annotation(name)
                        || is_role && is_data =>
                {
                    return Err(unusable(plan, property));
                }
                _ if is_data && self.values.are_restrictions => {
                    Atom::Class(subject, self.restriction((plan, constants, branch), cell, object)?)
                }
                _ if is_data => {
                    Atom::Role(subject, self.value_role(cell), argument(self, object, Some(true))?)
                }
                _ => Atom::Role(subject, self.role(cell), argument(self, object, Some(false))?),
            });
        }
        let head = branch.head.iter().map(|&slot| argument(self, slot, None));
        let head = head.collect::<Result<_, _>>()?;
        let own_sorts: Vec<_> = branch.head.iter().map(|slot| sorts[slot]).collect();
        if *self.answer_sorts.get_or_insert_with(|| own_sorts.clone()) != own_sorts {
            return Err(mixed());
        }
        Ok(Conjunction { head, atoms })
    }

    /// None for a name such as `owl:Class`, which says what kind of entity a name is.
    fn class(&mut self, cell: Cell) -> Option<Concept> {
        let concepts = self.out.kb.concepts();
        Some(match cell.name() {
            Some(v::OWL_THING) => Concept::TOP,
            Some(v::OWL_NOTHING) => Concept::BOTTOM,
            Some(name) if v::is_structural_class(name) => return None,
            Some(name) if let Some(class) = self.ontology.signature.class(name) => {
                concepts.class(class)
            }
            _ => *self.classes.entry(cell).or_insert_with(|| concepts.fresh_name()),
        })
    }

    fn role(&mut self, cell: Cell) -> Role {
        let own = cell.name().and_then(|name| self.ontology.signature.roles.get(&name));
        own.or(self.roles.get(&cell)).copied().unwrap_or_else(|| {
            let role = self.new_role(cell);
            self.roles.insert(cell, role);
            role
        })
    }

    pub(super) fn new_role(&mut self, property: Cell) -> Role {
        let role = self.out.kb.concepts().fresh_role();
        if let Some(oxrdf::TermRef::NamedNode(iri)) = self.cells.get(property) {
            self.out.roles.push((role, iri.as_str().to_owned()));
        }
        role
    }

    fn individual(&mut self, cell: Cell) -> Individual {
        let own = cell.name().and_then(|name| self.ontology.signature.individual(name));
        own.or(self.individuals.get(&cell).copied()).unwrap_or_else(|| {
            let individual = self.new_individual(cell);
            self.individuals.insert(cell, individual);
            individual
        })
    }

    pub(super) fn new_individual(&mut self, cell: Cell) -> Individual {
        let individual = self.out.kb.add_individual();
        self.out
            .individuals
            .extend(self.cells.get(cell).map(|term| (individual, term.to_string())));
        individual
    }
}

fn unusable(plan: &Plan, constant: usize) -> Error {
    plan.refusal(format!(
        "containment is decided for classes, object properties, data properties and owl:sameAs, \
         and {} is not just one of those",
        plan.constants[constant]
    ))
}
