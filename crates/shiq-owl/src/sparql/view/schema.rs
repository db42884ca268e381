//! What follows about classes and properties.

use rustc_hash::FxHashSet;
use shiq_core::{Concept, Group, Role};
use shiq_values::Range;

use super::View;
use super::names::{NOTHING, THING};
use crate::Error;
use crate::export::attribute_hierarchy;
use crate::model::{Term, vocabulary as v};
use crate::sparql::cells::Cell;

pub const PREDICATES: [Term; 8] = [
    v::RDFS_SUB_CLASS_OF,
    v::OWL_EQUIVALENT_CLASS,
    v::OWL_DISJOINT_WITH,
    v::RDFS_SUB_PROPERTY_OF,
    v::OWL_EQUIVALENT_PROPERTY,
    v::OWL_INVERSE_OF,
    v::RDFS_DOMAIN,
    v::RDFS_RANGE,
];

impl View<'_> {
    /// The names that can be the predicate's subject, or its object.
    pub(super) fn schema_terms(&self, predicate: Term, is_object: bool) -> Vec<Cell> {
        match (predicate, is_object) {
            (v::RDFS_SUB_CLASS_OF | v::OWL_EQUIVALENT_CLASS | v::OWL_DISJOINT_WITH, _)
            | (v::RDFS_DOMAIN | v::RDFS_RANGE, true) => self.names.all_classes().collect(),
            _ => self.properties(),
        }
    }

    fn properties(&self) -> Vec<Cell> {
        let mut properties = self.stated.data_properties.clone();
        properties.retain(|cell| !cell.name().is_some_and(v::is_top_or_bottom_property));
        properties.extend(self.names.roles());
        properties.into_iter().collect()
    }

    pub(super) fn schema_objects(
        &mut self,
        subject: Cell,
        predicate: Term,
    ) -> Result<Vec<Cell>, Error> {
        match predicate {
            v::RDFS_SUB_CLASS_OF => self.relatives(subject, Direction::Up),
            v::OWL_EQUIVALENT_CLASS => self.relatives(subject, Direction::Level),
            v::RDFS_RANGE if self.data_property(subject).is_some() => {
                Err(self.data_range_refusal())
            }
            _ => self.passing(self.schema_terms(predicate, true), |view, object| {
                view.schema_holds(subject, predicate, object)
            }),
        }
    }

    pub(super) fn schema_subjects(
        &mut self,
        predicate: Term,
        object: Cell,
    ) -> Result<Vec<Cell>, Error> {
        match predicate {
            v::RDFS_SUB_CLASS_OF => self.relatives(object, Direction::Down),
            v::OWL_EQUIVALENT_CLASS => self.relatives(object, Direction::Level),
            _ => self.passing(self.schema_terms(predicate, false), |view, subject| {
                view.schema_holds(subject, predicate, object)
            }),
        }
    }

    fn passing(
        &mut self,
        candidates: Vec<Cell>,
        test: impl Fn(&mut Self, Cell) -> Result<bool, Error>,
    ) -> Result<Vec<Cell>, Error> {
        let kept = |cell| test(self, cell).map(|passes| passes.then_some(cell)).transpose();
        candidates.into_iter().filter_map(kept).collect()
    }

    pub(super) fn schema_holds(
        &mut self,
        s: Cell,
        predicate: Term,
        o: Cell,
    ) -> Result<bool, Error> {
        let (sub, sup) = (self.names.concept(s), self.names.concept(o));
        let (role, data) = (self.names.role(s), self.data_property(s));
        Ok(match predicate {
            v::RDFS_SUB_CLASS_OF => self.is_below(sub, sup)?,
            v::OWL_EQUIVALENT_CLASS => self.is_below(sub, sup)? && self.is_below(sup, sub)?,
            v::OWL_DISJOINT_WITH => self.is_below(sub, sup.map(|class| !class))?,
            v::RDFS_SUB_PROPERTY_OF => self.is_sub_property(s, o)?,
            v::OWL_EQUIVALENT_PROPERTY => {
                self.is_sub_property(s, o)? && self.is_sub_property(o, s)?
            }
            v::OWL_INVERSE_OF => {
                let inverse = self.names.role(o).map(Role::inverse);
                self.is_subrole(role, inverse)? && self.is_subrole(inverse, role)?
            }
            v::RDFS_RANGE if data.is_some() && sup.is_none() => {
                return Err(self.data_range_refusal());
            }
            _ => {
                let is_domain = predicate == v::RDFS_DOMAIN;
                let role = role.map(|role| if is_domain { role } else { role.inverse() });
                let linked = role.map(|role| self.reasoner().concepts().some(role, Concept::TOP));
                let valued = data.filter(|_| is_domain).map(|property| self.valued(property));
                self.is_below(linked, sup)? || self.is_below(valued, sup)?
            }
        })
    }

    fn data_range_refusal(&self) -> Error {
        self.plan.refusal(
            "the entailed ranges of a data property are not computed; \
             add `?p a owl:ObjectProperty` to leave data properties out",
        )
    }

    fn is_below(&mut self, sub: Option<Concept>, sup: Option<Concept>) -> Result<bool, Error> {
        Ok(sub.zip(sup).map_or(Ok(false), |(sub, sup)| self.reasoner().is_subsumed(sub, sup))?)
    }

    fn is_subrole(&mut self, sub: Option<Role>, sup: Option<Role>) -> Result<bool, Error> {
        Ok(sub.zip(sup).map_or(Ok(false), |(sub, sup)| self.reasoner().is_subrole(sub, sup))?)
    }

    fn is_sub_property(&mut self, sub: Cell, sup: Cell) -> Result<bool, Error> {
        if let Some((sub, sup)) = self.data_property(sub).zip(self.data_property(sup))
            && self.is_sub_data_property(sub, sup)?
        {
            return Ok(true);
        }
        self.is_subrole(self.names.role(sub), self.names.role(sup))
    }

    fn is_sub_data_property(&mut self, sub: Term, sup: Term) -> Result<bool, Error> {
        let data = &self.names.signature.data;
        if data.is_below(sub, sup) || self.has_no_values(sub)? {
            return Ok(true);
        } else if data.attribute(sub).and(data.attribute(sup)).is_none() {
            return Ok(false);
        }
        if self.data_hierarchy.is_none() {
            let signature = self.names.signature;
            self.data_hierarchy = Some(attribute_hierarchy(signature, self.reasoner())?);
        }
        Ok(self.data_hierarchy.as_ref().is_some_and(|named| named.is_below(sub, sup)))
    }

    fn is_single_valued(&mut self, property: Term) -> Result<bool, Error> {
        let data = &self.names.signature.data;
        if data.is_single_valued(property) {
            return Ok(true);
        }
        let Some(attribute) = data.attribute(property) else { return self.has_no_values(property) };
        let has_two = self.reasoner().concepts().values(2, attribute, &Range::all());
        self.is_below(Some(has_two), Some(Concept::BOTTOM))
    }

    fn data_property(&self, cell: Cell) -> Option<Term> {
        cell.name().filter(|_| self.stated.data_properties.contains(&cell))
    }

    /// The things that can have a value of the data property.
    fn valued(&self, property: Term) -> Concept {
        self.names.signature.data.has_value(property).unwrap_or(Concept::TOP)
    }

    fn has_no_values(&mut self, property: Term) -> Result<bool, Error> {
        self.is_below(Some(self.valued(property)), Some(Concept::BOTTOM))
    }

    /// The classes that are equivalent to this one, and those beyond them in one direction.
    fn relatives(&mut self, class: Cell, direction: Direction) -> Result<Vec<Cell>, Error> {
        if self.names.concept(class).is_none() {
            return Ok(Vec::new());
        }
        let hierarchy = self.reasoner().classify()?;
        let own = match class {
            THING => Some(Group::TOP),
            _ => self.names.class(class).and_then(|class| hierarchy.group(class)),
        };
        if own.is_none() && direction == Direction::Up {
            return Ok(self.names.all_classes().collect());
        }
        let (mut groups, mut seen, mut next) = (Vec::from_iter(own), FxHashSet::default(), 0);
        while let Some(&group) = groups.get(next) {
            let beyond = match direction {
                Direction::Up => hierarchy.parents(group),
                Direction::Level => &[],
                Direction::Down => hierarchy.children(group),
            };
            groups.extend(beyond.iter().filter(|&&group| seen.insert(group)));
            next += 1;
        }
        let has_empty = own.is_none() || direction == Direction::Down;
        let empty = if has_empty { hierarchy.unsatisfiable() } else { &[] };
        let classes = groups.iter().flat_map(|&group| hierarchy.members(group)).chain(empty);
        let bounds = [groups.contains(&Group::TOP).then_some(THING), has_empty.then_some(NOTHING)];
        let cells = classes.map(|class| self.names.classes[class.index()].0);
        Ok(cells.chain(bounds.into_iter().flatten()).collect())
    }

    /// The entities of a kind such as `owl:Class`. An ordinary class has none.
    pub(super) fn of_kind(&mut self, kind: Cell) -> Result<Vec<Cell>, Error> {
        let candidates = match kind.name().filter(|&name| v::is_structural_class(name)) {
            None => Vec::new(),
            Some(v::OWL_CLASS | v::RDFS_CLASS) => self.names.all_classes().collect(),
            Some(v::OWL_NAMED_INDIVIDUAL) => self.names.individuals().collect(),
            Some(v::RDF_PROPERTY) => {
                let mut all = self.stated.annotation_properties.clone();
                all.extend(self.properties());
                all.into_iter().collect()
            }
            Some(v::OWL_ONTOLOGY) => self.stated.ontologies.clone(),
            Some(v::OWL_ANNOTATION_PROPERTY) => {
                Vec::from_iter(self.stated.annotation_properties.clone())
            }
            Some(_) => self.is_of_kind(Cell::Unbound, kind).map(|_| self.properties())?,
        };
        self.passing(candidates, |view, entity| view.is_of_kind(entity, kind))
    }

    pub(super) fn is_of_kind(&mut self, entity: Cell, kind: Cell) -> Result<bool, Error> {
        let Some(name) = kind.name().filter(|&name| v::is_structural_class(name)) else {
            return Ok(false);
        };
        let role = self.names.role(entity);
        Ok(match name {
            v::OWL_CLASS | v::RDFS_CLASS => self.names.class(entity).is_some(),
            v::OWL_NAMED_INDIVIDUAL => {
                self.names.individual(entity).is_some() && !entity.is_anonymous()
            }
            v::OWL_ONTOLOGY => self.stated.ontologies.contains(&entity),
            v::OWL_ANNOTATION_PROPERTY => self.stated.annotation_properties.contains(&entity),
            v::OWL_DATATYPE_PROPERTY => self.data_property(entity).is_some(),
            v::OWL_OBJECT_PROPERTY => role.is_some(),
            v::RDF_PROPERTY => {
                role.is_some()
                    || self.data_property(entity).is_some()
                    || self.stated.annotation_properties.contains(&entity)
            }
            v::OWL_SYMMETRIC_PROPERTY => self.is_subrole(role, role.map(Role::inverse))?,
            v::OWL_TRANSITIVE_PROPERTY => self.is_transitive(role)?,
            v::OWL_INVERSE_FUNCTIONAL_PROPERTY => self.is_functional(role.map(Role::inverse))?,
            v::OWL_FUNCTIONAL_PROPERTY => match self.data_property(entity) {
                Some(property) if self.is_single_valued(property)? => true,
                _ => self.is_functional(role)?,
            },
            // The files use it as an ordinary class.
            _ if self.names.class(kind).is_some() => false,
            _ => return Err(self.unanswerable(kind)),
        })
    }

    fn is_transitive(&mut self, role: Option<Role>) -> Result<bool, Error> {
        let Some(role) = role else { return Ok(false) };
        let concepts = self.reasoner().concepts();
        let marker = concepts.fresh_name();
        let one_step = concepts.some(role, marker);
        let two_steps = concepts.some(role, one_step);
        self.is_below(Some(two_steps), Some(one_step))
    }

    /// Without counting, which a role that is not simple does not allow.
    fn is_functional(&mut self, role: Option<Role>) -> Result<bool, Error> {
        let Some(role) = role else { return Ok(false) };
        let concepts = self.reasoner().concepts();
        let marker = concepts.fresh_name();
        let (some, all) = (concepts.some(role, marker), concepts.only(role, marker));
        self.is_below(Some(some), Some(all))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Up,
    Level,
    Down,
}
