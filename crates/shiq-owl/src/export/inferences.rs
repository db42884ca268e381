//! The axioms between names that follow.

use std::borrow::Cow;
use std::io;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Error, Group, Hierarchy, Individual, Realization, Reasoner};

use super::asserted::Asserted;
use super::properties::{self, Named};
use super::{Inference, stopped};
use crate::Ontology;
use crate::model::{Axioms, Kind, Node, Term, Terms, vocabulary as v};
use crate::translate::{Needs, Signature};

/// The parts of an ontology that inferences are read from.
pub struct Source<'a> {
    pub terms: &'a Terms,
    pub axioms: &'a Axioms,
    pub signature: &'a Signature,
    pub reasoner: &'a mut Reasoner,
}

type Emit<'a> = dyn FnMut(Kind, &[Term]) -> io::Result<()> + 'a;

/// Which of the axioms that follow are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// Those that are not stated, and do not hold of everything, as being below `owl:Thing` does.
    New,
    /// Those that the OWL API gets from HermiT: stated or not, with `owl:Thing` as a superclass and
    /// a type, and with only the data values that some assertion leads to.
    OwlApi,
}

pub struct Inferences {
    kinds: Vec<Inference>,
    all: bool,
    extent: Extent,
    classes: Option<Named>,
    realization: Option<Arc<Realization>>,
    /// Of object properties, then of data properties.
    properties: Option<[Named; 2]>,
    /// Properties, subjects and literals, for the values that no assertion leads to directly.
    values: Vec<[Term; 3]>,
}

impl Inferences {
    pub fn new(
        ontology: &mut Ontology,
        kinds: &[Inference],
        all: bool,
        extent: Extent,
    ) -> Result<Self, crate::Error> {
        use Inference::*;
        if extent == Extent::New {
            ontology.provide(needs(ontology, kinds))?;
        }
        if !ontology.reasoner.is_consistent()? {
            return Err(Error::Inconsistent.into());
        }
        let (classes, realization, properties, values) = Default::default();
        let mut found = Inferences {
            kinds: kinds.to_vec(),
            all,
            extent,
            classes,
            realization,
            properties,
            values,
        };
        if [Subclasses, Equivalences, Types].iter().any(|kind| kinds.contains(kind)) {
            let names = ontology.signature.classes.clone();
            found.classes = Some(Named { hierarchy: ontology.reasoner.classify()?, names });
        }
        if kinds.contains(&Types) {
            found.realization = Some(ontology.reasoner.realize()?);
        }
        if kinds.contains(&PropertyHierarchy) {
            let objects = properties::object_properties(ontology)?;
            found.properties = Some([objects, properties::data_properties(ontology)?]);
        }
        if kinds.contains(&PropertyAssertions) && extent == Extent::New {
            found.values = super::values::beyond_stated(ontology)?;
        }
        Ok(found)
    }

    fn includes(&self, kind: Kind) -> bool {
        use Kind::*;
        self.kinds.contains(&match kind {
            SubClassOf => Inference::Subclasses,
            EquivalentClasses => Inference::Equivalences,
            ClassAssertion => Inference::Types,
            SubObjectPropertyOf
            | EquivalentObjectProperties
            | ObjectPropertyDomain
            | SubDataPropertyOf
            | EquivalentDataProperties
            | DataPropertyDomain => Inference::PropertyHierarchy,
            ObjectPropertyAssertion | DataPropertyAssertion => Inference::PropertyAssertions,
            SameIndividual => Inference::SameIndividuals,
            _ => return false,
        })
    }

    pub fn emit(
        &self,
        mut source: Source,
        write: &mut dyn FnMut(Node) -> io::Result<()>,
    ) -> io::Result<()> {
        use Kind::*;
        let is_skipped = |kind| self.extent == Extent::New && self.includes(kind);
        let asserted = Asserted::new(source.terms, source.axioms, is_skipped);
        let emit: &mut Emit = &mut |kind, operands| match (Node { kind, operands }) {
            axiom if self.includes(kind) && !asserted.contains(axiom) => write(axiom),
            _ => Ok(()),
        };
        if let Some(classes) = &self.classes {
            let empty = if self.includes(SubClassOf) { SubClassOf } else { EquivalentClasses };
            self.hierarchy(classes, [SubClassOf, EquivalentClasses, empty], emit)?;
        }
        if let Some([objects, data]) = &self.properties {
            // An empty domain says what `owl:bottomObjectProperty` would, and stays inside SHIQ.
            let kinds = [SubObjectPropertyOf, EquivalentObjectProperties, ObjectPropertyDomain];
            self.hierarchy(objects, kinds, emit)?;
            self.hierarchy(
                data,
                [SubDataPropertyOf, EquivalentDataProperties, DataPropertyDomain],
                emit,
            )?;
        }
        self.individuals(&mut source, emit)?;
        if self.includes(DataPropertyAssertion) {
            values(&mut source, self.extent, emit)?;
        }
        self.values.iter().try_for_each(|assertion| emit(DataPropertyAssertion, assertion))
    }

    fn above<'a>(&self, hierarchy: &Hierarchy, direct: &'a [Group]) -> Cow<'a, [Group]> {
        if self.all { hierarchy.ancestors(direct).into() } else { direct.into() }
    }

    /// The names of a group, as superclasses or types.
    fn names(&self, named: &Named, group: Group) -> impl Iterator<Item = Term> {
        let top = (group == Group::TOP && self.extent == Extent::OwlApi).then_some(v::OWL_THING);
        named.hierarchy.members(group).iter().filter_map(|&class| named.name(class)).chain(top)
    }

    /// The members of a group of equals that come before `own`: all of them, or just the first.
    fn equals(&self, members: impl Iterator<Item = Term>, own: Term) -> impl Iterator<Item = Term> {
        members.take_while(move |&other| other != own).take(if self.all { usize::MAX } else { 1 })
    }

    fn hierarchy(
        &self,
        named: &Named,
        [below, equal, empty]: [Kind; 3],
        emit: &mut Emit,
    ) -> io::Result<()> {
        let hierarchy = &named.hierarchy;
        let members =
            |group| hierarchy.members(group).iter().filter_map(|&class| named.name(class));
        for &(class, iri) in &named.names {
            let Some(group) = hierarchy.group(class) else {
                emit(empty, &[iri, v::OWL_NOTHING])?;
                continue;
            };
            let top = (group == Group::TOP).then_some(v::OWL_THING);
            let mut equals = self.equals(top.into_iter().chain(members(group)), iri);
            equals.try_for_each(|other| emit(equal, &[iri, other]))?;
            let above = self.above(hierarchy, hierarchy.parents(group));
            above
                .iter()
                .flat_map(|&group| self.names(named, group))
                .try_for_each(|sup| emit(below, &[iri, sup]))?;
        }
        Ok(())
    }

    fn individuals(&self, source: &mut Source, emit: &mut Emit) -> io::Result<()> {
        let Source { signature, reasoner, .. } = source;
        let name =
            |a: &Individual| Some(signature.individuals[a.index()]).filter(|name| name.is_iri());
        let mut roles = properties::roles(signature);
        roles.retain(|_| self.includes(Kind::ObjectPropertyAssertion));
        let mut grouped = FxHashSet::default();
        for (a, iri) in signature.named_individuals() {
            if let Some((realization, classes)) =
                self.realization.as_ref().zip(self.classes.as_ref())
            {
                for &group in self.above(&classes.hierarchy, realization.direct_types(a)).iter() {
                    let mut types = self.names(classes, group);
                    types.try_for_each(|class| emit(Kind::ClassAssertion, &[class, iri]))?;
                }
            }
            if self.includes(Kind::SameIndividual) && !grouped.contains(&iri) {
                let same = reasoner.same_individuals(a).map_err(stopped)?;
                for own in same.iter().filter_map(name).filter(|&own| own != iri) {
                    grouped.insert(own);
                    let mut equals = self.equals(same.iter().filter_map(name), own);
                    equals.try_for_each(|other| emit(Kind::SameIndividual, &[other, own]))?;
                }
            }
            for &(role, property) in &roles {
                for other in reasoner.related(a, role).map_err(stopped)?.iter().filter_map(name) {
                    emit(Kind::ObjectPropertyAssertion, &[property, iri, other])?;
                }
            }
        }
        Ok(())
    }
}

/// The data properties that the stated hierarchy and the assertions do not tell enough of.
fn needs(ontology: &Ontology, kinds: &[Inference]) -> Needs {
    let Ontology { terms, axioms, signature, .. } = ontology;

    let wants_schema = kinds.contains(&Inference::PropertyHierarchy) && !signature.has_plain_data();
    let mut properties = FxHashSet::from_iter(signature.data.names().filter(|_| wants_schema));
    // With nominals, assertions alone can put a property above another.
    if signature.ties_strangers()
        && (wants_schema || kinds.contains(&Inference::PropertyAssertions))
    {
        let assertions = axioms.iter(terms).filter(|(_, a)| a.kind == Kind::DataPropertyAssertion);
        properties.extend(assertions.map(|(_, axiom)| axiom.operands[0]));
    }
    Needs::values_of(properties)
}

/// Each stated value, for the properties above its own and the individuals that are its subject.
fn values(source: &mut Source, extent: Extent, emit: &mut Emit) -> io::Result<()> {
    let Source { terms, axioms, signature, reasoner } = source;
    let stated = || {
        axioms.iter(terms).filter_map(|(_, axiom)| match (axiom.kind, axiom.operands) {
            (Kind::DataPropertyAssertion, &[property, a, value]) => Some((property, a, value)),
            _ => None,
        })
    };
    let skipped = stated().take_while(|_| extent == Extent::New);
    let mut known: FxHashSet<_> =
        skipped.map(|(p, a, value)| (p, a, terms.literal(value))).collect();
    let (mut ancestors, mut spread) = (FxHashMap::default(), FxHashSet::default());
    let mut groups = FxHashMap::default();
    for (property, subject, value) in stated() {
        let Some(a) = signature.individual(subject) else { continue };
        let above: &Vec<Term> = ancestors.entry(property).or_insert_with(|| {
            let above = signature.data.ancestors(property).into_iter().skip(1).map(|(iri, _)| iri);
            above.chain([property]).collect()
        });
        let same = match groups.get(&a) {
            Some(group) => Rc::clone(group),
            None => {
                let group: Rc<[Individual]> = reasoner.same_individuals(a).map_err(stopped)?.into();
                groups
                    .extend(group.iter().filter(|_| group.len() > 1).map(|&b| (b, group.clone())));
                group
            }
        };
        let literal = terms.literal(value);
        if same.len() > 1 && !spread.insert((property, same[0], literal)) {
            continue;
        }
        for name in
            same.iter().map(|a| signature.individuals[a.index()]).filter(|name| name.is_iri())
        {
            for &property in
                above.iter().filter(|&&property| known.insert((property, name, literal)))
            {
                emit(Kind::DataPropertyAssertion, &[property, name, value])?;
            }
        }
    }
    Ok(())
}
