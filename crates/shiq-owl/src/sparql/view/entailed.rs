//! The values of the data properties that the reasoner sees.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::Concept;
use shiq_values::Range;

use super::{Relation, View, schema};
use crate::entailed_values::{Entailed, ValueReader};
use crate::model::{Kind, Term, vocabulary as v};
use crate::sparql::cells::Cell;
use crate::sparql::plan::Plan;
use crate::translate::Needs;
use crate::translate::literals::Meaning;
use crate::{Error, Ontology};

/// What has been read of one property.
pub struct Reading {
    reader: ValueReader,
    /// The individuals that have each value, once that has been asked.
    owners: Option<FxHashMap<Cell, Vec<Cell>>>,
}

/// The data properties that the stated hierarchy and the assertions cannot answer the query about.
pub fn needs(ontology: &Ontology, plan: &Plan) -> Needs {
    let Ontology { terms, signature, axioms, .. } = ontology;
    if signature.has_plain_data() {
        return Needs::default();
    }
    let iris = plan.constants.iter().filter_map(|constant| match constant {
        oxrdf::Term::NamedNode(iri) => terms.find_iri(iri.as_str()),
        _ => None,
    });
    let named = FxHashSet::from_iter(iris);
    let about_properties = schema::PREDICATES[3..].iter().chain(&[v::OWL_FUNCTIONAL_PROPERTY]);
    let asks_of_schema =
        plan.has_open_property || about_properties.into_iter().any(|name| named.contains(name));
    let mut properties = FxHashSet::from_iter(signature.data.names().filter(|_| asks_of_schema));
    if signature.ties_strangers() {
        let assertions = axioms.iter(terms).filter(|(_, a)| a.kind == Kind::DataPropertyAssertion);
        let all = assertions.map(|(_, axiom)| axiom.operands[0]).chain(signature.data.names());
        properties.extend(all.filter(|p| asks_of_schema || named.contains(p)));
    }
    Needs::values_of(properties)
}

impl View<'_> {
    /// The property, if its values must be asked of the reasoner.
    pub(super) fn reasoned(&self, property: Cell) -> Option<Term> {
        let signature = self.names.signature;
        let is_needed = |&p: &Term| signature.ties_strangers() || signature.data.is_restricted(p);
        property.name().filter(|&p| signature.data.attribute(p).is_some()).filter(is_needed)
    }

    /// The property, if something may have a value of it that no assertion states.
    pub fn restricted(&self, relation: Relation) -> Option<Term> {
        let Relation::Data(property) = relation else { return None };
        property.name().filter(|&property| self.names.signature.data.is_restricted(property))
    }

    fn reading(&mut self, property: Term) -> Result<&mut Reading, Error> {
        if !self.readings.contains_key(&property) {
            let ontology = (self.cells.terms, self.names.signature);
            let reader = ValueReader::new(property, ontology, self.reasoner())?;
            self.readings.insert(property, Reading { reader, owners: None });
        }
        Ok(self.readings.get_mut(&property).expect("it is there"))
    }

    /// A literal for each value that the subject certainly has.
    pub(super) fn entailed_values(
        &mut self,
        property: Term,
        subject: Cell,
    ) -> Result<Vec<Cell>, Error> {
        let Some(individual) = self.names.individual(subject) else { return Ok(Vec::new()) };
        self.reading(property)?;
        let reasoner = self.extended.as_mut().unwrap_or(self.shared);
        let values =
            self.readings[&property].reader.values(individual, self.names.signature, reasoner)?;
        let cell = |value| match value {
            Entailed::Known(value) => self.cells.of_value(&value),
            Entailed::Opaque(literal) => self.cells.stored(literal),
        };
        Ok(values.into_iter().map(cell).collect())
    }

    pub(super) fn entailed_owners(
        &mut self,
        property: Term,
        object: Cell,
    ) -> Result<Vec<Cell>, Error> {
        let reading = self.reading(property)?;
        if reading.owners.is_none() {
            let (holders, mut owners) = (reading.reader.holders.clone(), FxHashMap::default());
            for holder in self.names.cells(&holders) {
                for literal in self.entailed_values(property, holder)? {
                    let list: &mut Vec<Cell> = owners.entry(self.cells.value(literal)).or_default();
                    list.extend((list.last() != Some(&holder)).then_some(holder));
                }
            }
            self.reading(property)?.owners = Some(owners);
        }
        let value = self.cells.value(object);
        let owners = self.readings[&property].owners.as_ref();
        Ok(owners.and_then(|owners| owners.get(&value)).cloned().unwrap_or_default())
    }

    /// The things that have the literal's value for a restricted property, or else any value.
    /// `None` if only assertions can give that value.
    pub fn having(
        &mut self,
        property: Term,
        literal: Option<Cell>,
    ) -> Result<Option<Concept>, Error> {
        let signature = self.names.signature;
        let is_literal = |cell| self.cells.get(cell).is_some_and(|term| term.is_literal());
        let range = match literal.map(|cell| (is_literal(cell), self.cells.meaning(cell))) {
            None => Range::all(),
            Some((false, _)) => Range::empty(),
            Some((_, Meaning::Known(value))) if !value.is_foreign() => Range::one_of([value]),
            Some((_, Meaning::Opaque))
                if !signature.has_rules && signature.datatypes.listed().next().is_none() =>
            {
                return Ok(None);
            }
            Some(_) => {
                let cause =
                    "a blank node has a literal that is ill-formed, or is outside OWL 2's map";
                return Err(self.plan.refusal(format!("{cause}; make the node a variable")));
            }
        };
        let attribute = signature.data.attribute(property);
        Ok(attribute.map(|attribute| self.reasoner().concepts().values(1, attribute, &range)))
    }
}
