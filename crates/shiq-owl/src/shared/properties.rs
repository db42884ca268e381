//! Questions about properties.
//!
//! Terms are the base's here. A worker has other terms for names that were added, so it finds each
//! by its IRI.

use std::fmt;

use shiq_core::{AxiomId, Concept, KnowledgeBase, Reasoner, Role};
use shiq_values::{Datatype, Range};

use super::state::Asking;
use super::taxonomy::Direction::{self, Down, Up};
use super::taxonomy::{TOP, Taxonomy};
use super::{SharedOntology, sorted};
use crate::export::{attribute_hierarchy, roles};
use crate::model::{Kind, Sort, Term, vocabulary as v};
use crate::question::{Finder, attribute_below, is_object_property, role_below};
use crate::translate::Needs;
use crate::translate::literals::has_values;
use crate::{Error, Logic, Ontology};

/// A property in an answer. It displays as text that a question takes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Property {
    /// The object or data property with this IRI.
    Named(String),
    /// The inverse of the object property with this IRI.
    Inverse(String),
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Property::Named(iri) => f.write_str(iri),
            Property::Inverse(iri) => write!(f, "inverse <{iri}>"),
        }
    }
}

impl Property {
    pub(crate) fn new(ontology: &Ontology, iri: Term, is_inverse: bool) -> Self {
        let text = ontology.terms.text(iri).to_owned();
        // The top and the bottom property are their own inverses.
        match is_inverse && !v::is_top_or_bottom_property(iri) {
            true => Property::Inverse(text),
            false => Property::Named(text),
        }
    }

    fn name(&self, ontology: &Ontology) -> Term {
        let (Property::Named(iri) | Property::Inverse(iri)) = self;
        ontology.terms.find_iri(iri).expect("it is one of the ontology's")
    }

    /// The name, or a new expression for its inverse.
    pub(crate) fn expression(&self, ontology: &mut Ontology) -> Term {
        let name = self.name(ontology);
        match self {
            Property::Named(_) => name,
            Property::Inverse(_) => ontology.terms.compound(Kind::ObjectInverseOf, &[name]),
        }
    }

    fn role(&self, ontology: &Ontology) -> Role {
        let role = ontology.signature.roles[&self.name(ontology)];
        if matches!(self, Property::Inverse(_)) { role.inverse() } else { role }
    }
}

/// A property in its hierarchy.
struct Located<'a> {
    taxonomy: &'a Taxonomy<Property>,
    group: usize,
    is_object: bool,
}

pub fn object_hierarchy(ontology: &mut Ontology) -> Result<Taxonomy<Property>, Error> {
    let both = |(role, iri): (Role, Term)| [(role, (iri, false)), (role.inverse(), (iri, true))];
    let (roles, names): (Vec<_>, Vec<_>) =
        roles(&ontology.signature).into_iter().flat_map(both).unzip();
    let (hierarchy, classes) = ontology.reasoner.classify_roles(&roles)?;
    let names = names.into_iter().map(|(iri, is_inverse)| Property::new(ontology, iri, is_inverse));
    let mut names = Vec::from_iter(classes.into_iter().zip(names));
    let mut ends = [v::OWL_TOP_OBJECT_PROPERTY, v::OWL_BOTTOM_OBJECT_PROPERTY]
        .map(|end| vec![Property::new(ontology, end, false)]);
    let taxonomy = Taxonomy::new(&hierarchy, names.clone(), ends.clone());
    // A property that relates everything is above all others, and needs a nominal or a rule.
    if let &[highest] = taxonomy.next(TOP, Down)
        && highest != taxonomy.bottom()
        && ontology.signature.ties_strangers()
        && is_universal(ontology, &taxonomy.members(highest)[0])?
    {
        ends[0]
            .extend(names.extract_if(.., |name| taxonomy.group(&name.1) == highest).map(|n| n.1));
        return Ok(Taxonomy::new(&hierarchy, names, ends));
    }
    Ok(taxonomy)
}

fn is_universal(ontology: &mut Ontology, property: &Property) -> Result<bool, Error> {
    let name = property.name(ontology);
    let reflexive = ontology.terms.compound(Kind::ReflexiveObjectProperty, &[name]);
    let is_top =
        ontology.terms.compound(Kind::SubObjectPropertyOf, &[v::OWL_TOP_OBJECT_PROPERTY, name]);
    // The encoding of the top property would slow the worker down for good.
    Ok(ontology.follows(vec![reflexive])? && ontology.copy().follows(vec![is_top])?)
}

pub fn data_hierarchy(ontology: &mut Ontology) -> Result<Taxonomy<Property>, Error> {
    let properties = sorted(ontology.data_properties().iter().copied());
    let (hierarchy, mut names) = if ontology.signature.has_plain_data() {
        // One is below another only as stated, or because it can have no value.
        let mut kb = KnowledgeBase::new();
        let names = Vec::from_iter(properties.iter().map(|&iri| (kb.add_class(), iri)));
        for &(class, iri) in &names {
            let (own, data) = (kb.concepts().class(class), &ontology.signature.data);
            for (above, _) in data.ancestors(iri) {
                if let Ok(at) = properties.binary_search(&above) {
                    let above = kb.concepts().class(names[at].0);
                    kb.add_inclusion(own, above, AxiomId::SUPPOSED);
                }
            }
            if !ontology.reasoner.is_satisfiable(data.has_value(iri).unwrap_or(Concept::TOP))? {
                kb.add_inclusion(own, Concept::BOTTOM, AxiomId::SUPPOSED);
            }
        }
        (Reasoner::with_monitor(kb, ontology.monitor.clone()).classify()?, names)
    } else {
        ontology.provide(Needs::values_of(properties.iter().copied()))?;
        let named = attribute_hierarchy(&ontology.signature, &ontology.reasoner)?;
        (named.hierarchy, named.names)
    };
    // Questions may have brought in others.
    names.retain(|entry| properties.binary_search(&entry.1).is_ok());
    let named = |iri| Property::new(ontology, iri, false);
    let names = names.into_iter().map(|(class, iri)| (class, named(iri))).collect();
    let ends = [v::OWL_TOP_DATA_PROPERTY, v::OWL_BOTTOM_DATA_PROPERTY].map(|end| vec![named(end)]);
    Ok(Taxonomy::new(&hierarchy, names, ends))
}

/// The highest groups that share no pair with the given one, which is not the top or the bottom.
fn highest_disjoint(ontology: &mut Ontology, located: &Located) -> Result<Vec<usize>, Error> {
    let &Located { taxonomy, group, is_object } = located;
    let (first, inner) = (|group: usize| &taxonomy.members(group)[0], 1..taxonomy.bottom());
    if !is_object && ontology.logic() == Logic::Shiq {
        let cause = "disjoint data properties are beyond SHIQ; load with OWL 2 DL to ask for them";
        return Err(Error::expression(cause));
    } else if !is_object {
        ontology.provide(Needs::values_of(ontology.data_properties().iter().copied()))?;
    }
    let attribute = |group| {
        let attribute = ontology.signature.data.attribute(first(group).name(ontology));
        attribute.expect("it was provided")
    };
    let mut has_both = vec![Concept::TOP];
    let mut extended = ontology.reasoner.extended(|kb| {
        has_both.extend(inner.map(|other| match is_object {
            true => role_below(kb, &[group, other].map(|group| first(group).role(ontology))),
            false => attribute_below(kb, &[group, other].map(attribute)).1,
        }));
    });
    taxonomy.search(Down, |other| Ok(!extended.is_satisfiable(has_both[other])?))
}

/// The things that have a value for the property.
pub fn subjects(
    ontology: &mut Ontology,
    property: &Property,
    is_object: bool,
) -> Result<Concept, Error> {
    let name = property.name(ontology);
    Ok(match name {
        v::OWL_TOP_OBJECT_PROPERTY | v::OWL_TOP_DATA_PROPERTY => Concept::TOP,
        v::OWL_BOTTOM_OBJECT_PROPERTY | v::OWL_BOTTOM_DATA_PROPERTY => Concept::BOTTOM,
        _ if is_object => {
            let role = property.role(ontology);
            ontology.reasoner.concepts().some(role, Concept::TOP)
        }
        _ => {
            if !ontology.signature.has_plain_data() {
                ontology.provide(Needs::values_of([name]))?;
            }
            let known = ontology.signature.data.has_value(name);
            known.unwrap_or_else(|| ontology.reasoner.concepts().fresh_name())
        }
    })
}

/// The datatypes of OWL 2's map that hold every value of the property. `direct` keeps the least.
fn datatypes(
    ontology: &mut Ontology,
    property: &Property,
    direct: bool,
) -> Result<Vec<Vec<String>>, Error> {
    let name = property.name(ontology);
    let mut ranges = Vec::new();
    for &datatype in Datatype::ALL.iter().filter(|&&datatype| datatype != Datatype::Date) {
        let iri = ontology.terms.iri(datatype.iri());
        let axiom = ontology.terms.compound(Kind::DataPropertyRange, &[name, iri]);
        ranges
            .extend(ontology.follows(vec![axiom])?.then(|| (datatype, Range::datatype(datatype))));
    }
    let is_within =
        |a: &Range, b: &Range| has_values(1, &Range::and([a.clone(), b.not()])) == Some(false);
    let is_least =
        |own: &Range| !ranges.iter().any(|(_, r)| is_within(r, own) && !is_within(own, r));
    let group = |own: &Range| {
        let equal =
            ranges.iter().filter(|(_, other)| is_within(other, own) && is_within(own, other));
        sorted(equal.map(|(datatype, _)| datatype.iri().to_owned()))
    };
    let mut groups =
        sorted(ranges.iter().filter(|(_, r)| !direct || is_least(r)).map(|(_, r)| group(r)));
    groups.dedup();
    Ok(groups)
}

impl Asking<'_> {
    /// The base's name for the property, and whether the text means its inverse.
    pub fn property(&self, text: &str) -> Result<(Term, bool), Error> {
        if let Some(name) = (Finder { ontology: self.base() }).plain(text, Sort::Path) {
            return Ok((name, false));
        }
        self.work(|ontology| {
            let (name, is_inverse) = ontology.read_property(text)?;
            Ok((Property::new(ontology, name, false).name(self.base()), is_inverse))
        })
    }

    fn locate_property(&self, (name, is_inverse): (Term, bool)) -> Result<Located<'_>, Error> {
        let (prepared, is_object) = (&self.state.prepared, is_object_property(self.base(), name));
        self.require_consistent()?;
        let taxonomy = match is_object {
            true => prepared.object_properties.get(self, || self.work(object_hierarchy))?,
            false => prepared.data_properties.get(self, || self.work(data_hierarchy))?,
        };
        let group = taxonomy.group(&Property::new(self.base(), name, is_inverse));
        Ok(Located { taxonomy, group, is_object })
    }

    fn property_relatives(
        &self,
        property: &str,
        direction: Direction,
        direct: bool,
    ) -> Result<Vec<Vec<Property>>, Error> {
        let Located { taxonomy, group, .. } = self.locate_property(self.property(property)?)?;
        Ok(taxonomy.answer(taxonomy.next(group, direction), direction, direct))
    }

    fn domains(
        &self,
        (name, is_inverse): (Term, bool),
        direct: bool,
    ) -> Result<Vec<Vec<String>>, Error> {
        let (classes, property) = (self.classes()?, Property::new(self.base(), name, is_inverse));
        let nearest = self.work(|ontology| {
            let subjects = subjects(ontology, &property, is_object_property(self.base(), name))?;
            classes.least_holding(ontology, subjects)
        })?;
        Ok(classes.taxonomy.answer(&nearest, Up, direct))
    }
}

/// A property is a name, or `inverse` and the name of an object property. A name that is of both
/// kinds means the object property. The hierarchy of object properties has their inverses too.
impl SharedOntology {
    /// The object properties, but for the top and the bottom one. It needs no reasoning.
    pub fn object_properties(&self) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let Ontology { signature, terms, .. } = asking.base();
        Ok(sorted(roles(signature).into_iter().map(|(_, iri)| terms.text(iri).to_owned())))
    }

    /// The data properties, but for the top and the bottom one. It needs no reasoning.
    pub fn data_properties(&self) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let base = asking.base();
        Ok(sorted(base.data_properties().iter().map(|&iri| base.terms.text(iri).to_owned())))
    }

    /// The groups strictly above the property.
    pub fn superproperties(
        &self,
        property: &str,
        direct: bool,
    ) -> Result<Vec<Vec<Property>>, Error> {
        self.ask()?.property_relatives(property, Up, direct)
    }

    /// The groups strictly below the property.
    pub fn subproperties(&self, property: &str, direct: bool) -> Result<Vec<Vec<Property>>, Error> {
        self.ask()?.property_relatives(property, Down, direct)
    }

    /// The properties that are equivalent to the property, itself included.
    pub fn equivalent_properties(&self, property: &str) -> Result<Vec<Property>, Error> {
        let asking = self.ask()?;
        let Located { taxonomy, group, .. } = asking.locate_property(asking.property(property)?)?;
        Ok(taxonomy.members(group).to_vec())
    }

    /// The properties that are equivalent to the inverse of an object property.
    pub fn inverse_properties(&self, property: &str) -> Result<Vec<Property>, Error> {
        let asking = self.ask()?;
        let (name, is_inverse) = asking.property(property)?;
        if !is_object_property(asking.base(), name) {
            return Err(Error::expression(format_args!("`{property}` is not an object property")));
        }
        let Located { taxonomy, group, .. } = asking.locate_property((name, !is_inverse))?;
        Ok(taxonomy.members(group).to_vec())
    }

    /// The groups that can share no pair with the property. For a data property it needs [`Logic::Dl`].
    pub fn disjoint_properties(&self, property: &str) -> Result<Vec<Vec<Property>>, Error> {
        let asking = self.ask()?;
        let located = asking.locate_property(asking.property(property)?)?;
        let highest = match located.group {
            TOP => vec![located.taxonomy.bottom()],
            group if group == located.taxonomy.bottom() => vec![TOP],
            _ => asking.work(|ontology| highest_disjoint(ontology, &located))?,
        };
        Ok(located.taxonomy.answer(&highest, Down, false))
    }

    /// The groups of classes that hold everything that has a value for the property.
    pub fn domains(&self, property: &str, direct: bool) -> Result<Vec<Vec<String>>, Error> {
        let asking = self.ask()?;
        asking.domains(asking.property(property)?, direct)
    }

    /// The groups of classes that hold every value of the property. For a data property they are
    /// datatypes of OWL 2's map, and it needs [`Logic::Dl`].
    pub fn ranges(&self, property: &str, direct: bool) -> Result<Vec<Vec<String>>, Error> {
        let asking = self.ask()?;
        let (name, is_inverse) = asking.property(property)?;
        if is_object_property(asking.base(), name) {
            return asking.domains((name, !is_inverse), direct);
        }
        asking.require_consistent()?;
        let property = Property::new(asking.base(), name, false);
        asking.work(|ontology| datatypes(ontology, &property, direct))
    }
}
