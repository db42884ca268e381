//! Questions about individuals.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use oxrdf::{Literal, NamedNode};
use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Group, Individual, Realization};

use super::classes::{Classes, concept};
use super::state::{Asking, lock};
use super::taxonomy::Direction::{Down, Up};
use super::{SharedOntology, sorted};
use crate::export::values_of;
use crate::model::{Sort, vocabulary as v};
use crate::question::{Finder, is_object_property};
use crate::{Error, Ontology};

/// The realization. Equal hierarchies number their groups alike, so any worker's fits the taxonomy.
pub struct Types {
    realization: Arc<Realization>,
    direct_instances: OnceLock<FxHashMap<Group, Vec<Individual>>>,
}

/// A realization serves every individual, but this many are quicker to test one by one.
const TYPED_SINGLY: usize = 8;

/// An answer with over this share of the individuals is not sorted, but read off their kept order.
const SORTED_SHARE: usize = 16;

/// The named individuals in the order of their IRIs.
#[derive(Default)]
pub struct Order {
    named: Vec<Individual>,
    /// How many individuals it has taken in.
    known: usize,
}

impl Order {
    fn catch_up(&mut self, ontology: &Ontology) {
        let (signature, iri) = (&ontology.signature, |&a: &Individual| ontology.individual_iri(a));
        let names = signature.individuals[self.known..].iter().filter(|name| name.is_iri());
        let new = Vec::from_iter(names.filter_map(|&name| signature.individual(name)));
        if new.len() * SORTED_SHARE * SORTED_SHARE > self.named.len() {
            self.named.extend(new);
            self.named.sort_by_cached_key(iri);
        } else {
            for individual in new {
                let at = self.named.partition_point(|other| iri(other) < iri(&individual));
                self.named.insert(at, individual);
            }
        }
        self.known = signature.individuals.len();
    }
}

impl Asking<'_> {
    fn individual(&self, name: &str) -> Result<Individual, Error> {
        let plain = Finder { ontology: self.base() }.plain(name, Sort::Individual);
        match plain.and_then(|iri| self.base().signature.individual(iri)) {
            Some(individual) => Ok(individual),
            None => self.work(|ontology| ontology.individual(name)),
        }
    }

    /// The IRIs of those that have one, sorted.
    fn iris(&self, individuals: Vec<Individual>) -> Vec<String> {
        let (base, count) = (self.base(), self.base().signature.individuals.len());
        let iri = |&individual: &Individual| Some(base.individual_iri(individual)?.to_owned());
        if individuals.len() * SORTED_SHARE <= count {
            return sorted(individuals.iter().filter_map(iri));
        }
        let mut is_wanted = vec![false; count];
        individuals.iter().filter(|a| a.index() < count).for_each(|a| is_wanted[a.index()] = true);
        let mut order = lock(&self.state.order);
        order.catch_up(base);
        let wanted = Vec::from_iter(order.named.iter().copied().filter(|a| is_wanted[a.index()]));
        drop(order);
        wanted.iter().filter_map(iri).collect()
    }

    /// The most specific groups of the individual.
    fn direct_types(&self, individual: Individual, classes: &Classes) -> Result<Vec<usize>, Error> {
        let (prepared, signature) = (&self.state.prepared, &self.base().signature);
        if !prepared.types.is_ready()
            && signature.individuals.len() > signature.classes.len()
            && prepared.typed_singly.fetch_add(1, Relaxed) < TYPED_SINGLY
        {
            return self.work(|ontology| {
                let has = |g: usize| {
                    Ok(ontology.reasoner.is_instance(individual, classes.concepts[g])?)
                };
                classes.taxonomy.search(Up, has)
            });
        }
        let groups = self.types()?.realization.direct_types(individual).iter();
        Ok(groups.map(|&group| classes.taxonomy.number(group)).collect())
    }

    fn types(&self) -> Result<&Types, Error> {
        self.state.prepared.types.get(self, || {
            let realization = self.work(|ontology| Ok(ontology.reasoner.realize()?))?;
            Ok(Types { realization, direct_instances: OnceLock::new() })
        })
    }

    /// The instances of a named class, from the realization.
    fn members(&self, class: &String, direct: bool) -> Result<Vec<Individual>, Error> {
        let (taxonomy, types) = (&self.classes()?.taxonomy, self.types()?);
        let by_group = types.direct_instances.get_or_init(|| {
            let mut by_group = FxHashMap::<_, Vec<_>>::default();
            for (individual, _) in self.base().signature.named_individuals() {
                for &group in types.realization.direct_types(individual) {
                    by_group.entry(group).or_default().push(individual);
                }
            }
            by_group
        });
        let own = taxonomy.group(class);
        let wanted =
            if direct { FxHashSet::from_iter([own]) } else { taxonomy.closure(&[own], Down) };
        let lists = by_group.iter().filter(|(group, _)| wanted.contains(&taxonomy.number(**group)));
        let mut members = sorted(lists.flat_map(|(_, list)| list).copied());
        members.dedup();
        Ok(members)
    }

    fn direct_instances(&self, class: &str) -> Result<Vec<Individual>, Error> {
        self.work(|ontology| concept(ontology, class))?;
        let (classes, types) = (self.classes()?, self.types()?);
        self.work(|ontology| {
            let concept = concept(ontology, class)?;
            let below = classes.taxonomy.closure(&classes.nearest(ontology, concept, Down)?, Down);
            let mut instances = ontology.reasoner.instances(concept)?;
            instances.retain(|&individual| {
                let is_below = |&group: &Group| below.contains(&classes.taxonomy.number(group));
                ontology.individual_iri(individual).is_some()
                    && !types.realization.direct_types(individual).iter().any(is_below)
            });
            Ok(instances)
        })
    }
}

impl SharedOntology {
    /// The named individuals. It needs no reasoning.
    pub fn individuals(&self) -> Result<Vec<String>, Error> {
        Ok(sorted(self.ask()?.base().individuals().map(|(_, iri)| iri.to_owned())))
    }

    /// The named individuals that are certainly in the class. `direct` leaves out those that are in
    /// a named class strictly below it.
    pub fn instances(&self, class: &str, direct: bool) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let is_realized = direct || asking.state.prepared.types.is_ready();
        let instances = match asking.named_class(class).filter(|_| is_realized) {
            Some(class) => asking.members(&class, direct)?,
            None if direct => asking.direct_instances(class)?,
            None => asking.work(|ontology| {
                let expression = ontology.read_class(class)?;
                let concept = ontology.translate_membership(expression, class)?;
                Ok(ontology.reasoner.instances(concept)?)
            })?,
        };
        Ok(asking.iris(instances))
    }

    /// The groups that the individual is certainly in.
    pub fn types(&self, individual: &str, direct: bool) -> Result<Vec<Vec<String>>, Error> {
        let asking = self.ask()?;
        let (individual, classes) = (asking.individual(individual)?, asking.classes()?);
        Ok(classes.taxonomy.answer(&asking.direct_types(individual, classes)?, Up, direct))
    }

    /// The named individuals that are certainly the same as this one, itself included.
    pub fn same_individuals(&self, individual: &str) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let individual = asking.individual(individual)?;
        let same = asking.work(|ontology| Ok(ontology.reasoner.same_individuals(individual)?))?;
        Ok(asking.iris(same))
    }

    /// The named individuals that certainly differ from this one. It takes a test for each.
    pub fn different_individuals(&self, individual: &str) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let (individual, mut different) = (asking.individual(individual)?, Vec::new());
        asking.work(|ontology| {
            for (other, _) in asking.base().signature.named_individuals() {
                different
                    .extend(ontology.reasoner.are_different(individual, other)?.then_some(other));
            }
            Ok(asking.iris(different))
        })
    }

    /// The named individuals that an object property, or its `inverse`, certainly relates this one to.
    pub fn object_values(&self, individual: &str, property: &str) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let (individual, (iri, is_inverse)) =
            (asking.individual(individual)?, asking.property(property)?);
        if !is_object_property(asking.base(), iri) {
            return Err(Error::expression(format_args!("`{property}` is not an object property")));
        }
        asking.require_consistent()?;
        let base = asking.base();
        let related = match iri {
            v::OWL_TOP_OBJECT_PROPERTY => base.individuals().map(|entry| entry.0).collect(),
            v::OWL_BOTTOM_OBJECT_PROPERTY => Vec::new(),
            _ => {
                let role = base.signature.roles[&iri];
                let role = if is_inverse { role.inverse() } else { role };
                asking.work(|ontology| Ok(ontology.reasoner.related(individual, role)?))?
            }
        };
        Ok(asking.iris(related))
    }

    /// A literal for each value that the individual certainly has for a data property.
    pub fn data_values(&self, individual: &str, property: &str) -> Result<Vec<Literal>, Error> {
        let asking = self.ask()?;
        let (individual, (iri, is_inverse)) =
            (asking.individual(individual)?, asking.property(property)?);
        let is_known = asking.base().data_properties().contains(&iri);
        if iri == v::OWL_TOP_DATA_PROPERTY {
            return Err(Error::expression("the top data property has infinitely many values"));
        } else if is_inverse || !is_known && iri != v::OWL_BOTTOM_DATA_PROPERTY {
            return Err(Error::expression(format_args!("`{property}` is not a data property")));
        } else if !is_known {
            return asking.require_consistent().map(|()| Vec::new());
        }
        let iri = asking.base().terms.text(iri);
        asking.work(|ontology| {
            let property = ontology.terms.iri(iri);
            let values = values_of(ontology, individual, property)?.into_iter();
            let literals = values.map(|literal| ontology.terms.literal(literal));
            let mut literals = Vec::from_iter(literals.map(|literal| match literal.language {
                Some(tag) => Literal::new_language_tagged_literal_unchecked(literal.text, tag),
                None => {
                    let datatype = NamedNode::new_unchecked(ontology.terms.text(literal.datatype));
                    Literal::new_typed_literal(literal.text, datatype)
                }
            }));
            literals.sort_by_cached_key(Literal::to_string);
            Ok(literals)
        })
    }
}
