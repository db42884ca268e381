//! The axioms that the OWL API's generators infer, whether or not they are stated.
//!
//! A generator asks about each entity that the ontology or an import names. That includes a top or
//! a bottom entity, such as `owl:Nothing`, exactly if some axiom names it.

use rustc_hash::FxHashSet;
use shiq_core::{Concept, Group, Role};

use super::{Axiom, is_own, mentioned};
use crate::export::inferences::{Extent, Inferences, Source};
use crate::export::{Inference, cause, roles};
use crate::model::{Kind, Node, Term, Terms, vocabulary as v};
use crate::names::local_name;
use crate::shared::{Classes, Direction, Property, Taxonomy};
use crate::shared::{data_hierarchy, object_hierarchy, subjects};
use crate::{Error, Ontology};

/// A kind of axiom to infer, by ROBOT's name for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named for the axioms that it gives")]
pub enum Generator {
    SubClass,
    EquivalentClass,
    DisjointClasses,
    ClassAssertion,
    PropertyAssertion,
    SubObjectProperty,
    EquivalentObjectProperty,
    InverseObjectProperties,
    ObjectPropertyCharacteristic,
    ObjectPropertyDomain,
    ObjectPropertyRange,
    SubDataProperty,
    EquivalentDataProperties,
    DataPropertyCharacteristic,
}

impl Generator {
    /// Every generator.
    pub const ALL: [Generator; 14] = {
        use Generator::*;
        [
            SubClass,
            EquivalentClass,
            DisjointClasses,
            ClassAssertion,
            PropertyAssertion,
            SubObjectProperty,
            EquivalentObjectProperty,
            InverseObjectProperties,
            ObjectPropertyCharacteristic,
            ObjectPropertyDomain,
            ObjectPropertyRange,
            SubDataProperty,
            EquivalentDataProperties,
            DataPropertyCharacteristic,
        ]
    };
}

struct Generation<'a> {
    ontology: &'a mut Ontology,
    generators: &'a [Generator],
    is_indirect: bool,
    /// The built-in entities that some axiom names.
    built_ins: FxHashSet<Term>,
    found: Vec<Axiom>,
}

/// The axioms, some of them more than once. The ontology must be coherent.
pub(super) fn generate(
    ontology: &mut Ontology,
    generators: &[Generator],
    is_indirect: bool,
) -> Result<Vec<Axiom>, Error> {
    let built_ins = mentioned(ontology, |_| true, |_, name| v::is_built_in(name));
    let mut generation =
        Generation { ontology, generators, is_indirect, built_ins, found: Vec::new() };
    generation.materialized()?;
    generation.classes()?;
    generation.object_hierarchy()?;
    generation.domains_and_ranges()?;
    generation.object_characteristics()?;
    generation.data_properties()?;
    Ok(generation.found)
}

impl Generation<'_> {
    fn wants(&self, generator: Generator) -> bool {
        self.generators.contains(&generator)
    }

    fn add(&mut self, kind: Kind, operands: &[Term]) {
        self.found.push(Axiom { kind, operands: operands.to_vec() });
    }

    /// Adds one axiom for all the members, if there are several.
    fn add_equivalence(&mut self, kind: Kind, mut members: Vec<Term>) {
        if members.len() > 1 {
            members.sort_by_key(|&member| order(&self.ontology.terms, member));
            self.add(kind, &members);
        }
    }

    /// Adds the axiom about the property if it follows.
    fn test(&mut self, kind: Kind, property: Term) -> Result<(), Error> {
        let axiom = self.ontology.terms.compound(kind, &[property]);
        if self.ontology.follows(vec![axiom])? {
            self.add(kind, &[property]);
        }
        Ok(())
    }

    /// Those of the built-in entities that some axiom names.
    fn named<const N: usize>(&self, built_ins: [Term; N]) -> impl Iterator<Item = Term> {
        built_ins.into_iter().filter(|name| self.built_ins.contains(name))
    }

    /// The superclasses and the assertions, which `materialize` infers too.
    fn materialized(&mut self) -> Result<(), Error> {
        let kinds = [
            (Generator::SubClass, Inference::Subclasses),
            (Generator::ClassAssertion, Inference::Types),
            (Generator::PropertyAssertion, Inference::PropertyAssertions),
        ];
        let kinds = Vec::from_iter(kinds.iter().filter(|k| self.wants(k.0)).map(|k| k.1));
        let inferences = Inferences::new(self.ontology, &kinds, self.is_indirect, Extent::OwlApi)?;
        let Ontology { terms, axioms, signature, reasoner, .. } = &mut *self.ontology;
        let has_top_values = self.built_ins.contains(&v::OWL_TOP_DATA_PROPERTY);
        let emitted = inferences.emit(Source { terms, axioms, signature, reasoner }, &mut |node| {
            let (kind, operands) = (node.kind, node.operands.to_vec());
            if has_top_values && kind == Kind::DataPropertyAssertion {
                let operands = vec![v::OWL_TOP_DATA_PROPERTY, operands[1], operands[2]];
                self.found.push(Axiom { kind, operands });
            }
            self.found.push(Axiom { kind, operands });
            Ok(())
        });
        emitted.map_err(cause)?;
        if self.wants(Generator::SubClass) && self.built_ins.contains(&v::OWL_NOTHING) {
            self.add(Kind::SubClassOf, &[v::OWL_NOTHING; 2]);
        }
        let top = v::OWL_TOP_OBJECT_PROPERTY;
        if self.wants(Generator::PropertyAssertion) && self.built_ins.contains(&top) {
            let all = Vec::from_iter(self.ontology.signature.named_individuals().map(|it| it.1));
            for &a in &all {
                self.check_monitor()?;
                all.iter().for_each(|&b| self.add(Kind::ObjectPropertyAssertion, &[top, a, b]));
            }
        }
        Ok(())
    }

    fn check_monitor(&self) -> Result<(), Error> {
        let checked = crate::error::syntax_monitor(&self.ontology.monitor).check();
        Ok(checked.map_err(shiq_syntax::Error::from)?)
    }

    fn classes(&mut self) -> Result<(), Error> {
        if !self.wants(Generator::EquivalentClass) && !self.wants(Generator::DisjointClasses) {
            return Ok(());
        }
        let (hierarchy, classes) =
            (self.ontology.reasoner.classify()?, self.ontology.signature.classes.clone());
        let names = |group| hierarchy.members(group).iter().map(|class| classes[class.index()].1);
        if self.wants(Generator::EquivalentClass) {
            for group in hierarchy.groups() {
                let top = (group == Group::TOP).then_some(v::OWL_THING);
                self.add_equivalence(Kind::EquivalentClasses, names(group).chain(top).collect());
            }
        }
        if !self.wants(Generator::DisjointClasses) {
            return Ok(());
        }
        let all = Vec::from_iter(classes.iter().map(|it| it.1).chain(self.named([v::OWL_THING])));
        all.into_iter().for_each(|class| self.add(Kind::DisjointClasses, &[class, v::OWL_NOTHING]));
        let groups = Vec::from_iter(hierarchy.groups().skip(1).map(|group| {
            (group, self.ontology.reasoner.concepts().class(hierarchy.members(group)[0]))
        }));
        // Parents come before their children, so what a pair inherits is known when it is reached.
        let mut disjoint = FxHashSet::default();
        for (at, &(a, first)) in groups.iter().enumerate() {
            self.check_monitor()?;
            for &(b, second) in &groups[..at] {
                let inherits = |own, other: Group| {
                    let mut parents = hierarchy.parents(own).iter();
                    parents.any(|&above| disjoint.contains(&(above.max(other), above.min(other))))
                };
                if inherits(a, b)
                    || inherits(b, a)
                    || self.ontology.reasoner.is_subsumed(first, !second)?
                {
                    disjoint.insert((a, b));
                    for pair in names(b).flat_map(|b| names(a).map(move |a| [b, a])) {
                        self.add(Kind::DisjointClasses, &pair);
                    }
                }
            }
        }
        Ok(())
    }

    fn object_properties(&self) -> Vec<Term> {
        let ends = self.named([v::OWL_TOP_OBJECT_PROPERTY, v::OWL_BOTTOM_OBJECT_PROPERTY]);
        roles(&self.ontology.signature).into_iter().map(|it| it.1).chain(ends).collect()
    }

    /// The role of an object property, unless that is the top or the bottom one.
    fn role(&self, name: Term) -> Option<Role> {
        (!v::is_top_or_bottom_property(name)).then(|| self.ontology.signature.roles[&name])
    }

    fn expressions<'p>(&mut self, group: impl IntoIterator<Item = &'p Property>) -> Vec<Term> {
        group.into_iter().map(|property| property.expression(self.ontology)).collect()
    }

    /// The properties above the named one, and those that are equivalent to it.
    fn relatives(
        &mut self,
        taxonomy: &Taxonomy<Property>,
        name: Term,
        is_direct: bool,
    ) -> (Vec<Term>, Vec<Term>) {
        let group = taxonomy.group(&Property::new(self.ontology, name, false));
        let above = taxonomy.answer(taxonomy.next(group, Direction::Up), Direction::Up, is_direct);
        (self.expressions(above.iter().flatten()), self.expressions(taxonomy.members(group)))
    }

    fn object_hierarchy(&mut self) -> Result<(), Error> {
        use Generator::*;
        let wanted = [SubObjectProperty, EquivalentObjectProperty, InverseObjectProperties];
        let [wants_supers, wants_equals, wants_inverses] = wanted.map(|it| self.wants(it));
        if !(wants_supers || wants_equals || wants_inverses) {
            return Ok(());
        }
        let taxonomy = object_hierarchy(self.ontology)?;
        let transitive: FxHashSet<Term> = (self.ontology.axioms.compounds(&self.ontology.terms))
            .filter(|&(id, axiom)| {
                axiom.kind == Kind::TransitiveObjectProperty && is_own(self.ontology, id)
            })
            .map(|(_, axiom)| axiom.operands[0])
            .collect();
        for name in self.object_properties() {
            let (mut above, equal) = self.relatives(&taxonomy, name, !self.is_indirect);
            // The OWL API puts no simple property directly below the inverse of a transitive one.
            if !self.is_indirect
                && self.role(name).is_some_and(|role| self.ontology.signature.is_simple(role))
            {
                above.retain(|&sup| {
                    sup.is_iri() || !transitive.contains(&self.ontology.terms.direction(sup).0)
                });
            }
            for sup in above.into_iter().filter(|_| wants_supers) {
                self.add(Kind::SubObjectPropertyOf, &[name, sup]);
            }
            if wants_equals {
                self.add_equivalence(Kind::EquivalentObjectProperties, equal);
            }
            let inverses = taxonomy.group(&Property::new(self.ontology, name, true));
            for inverse in self.expressions(taxonomy.members(inverses)) {
                if wants_inverses && inverse.is_iri() {
                    self.add(Kind::InverseObjectProperties, &[name, inverse]);
                }
            }
        }
        Ok(())
    }

    fn domains_and_ranges(&mut self) -> Result<(), Error> {
        let mut sides = vec![
            (Generator::ObjectPropertyDomain, Kind::ObjectPropertyDomain),
            (Generator::ObjectPropertyRange, Kind::ObjectPropertyRange),
        ];
        sides.retain(|side| self.wants(side.0));
        if sides.is_empty() {
            return Ok(());
        }
        let hierarchy = self.ontology.reasoner.classify()?;
        let classes = Classes::new(self.ontology, hierarchy);
        for name in self.object_properties() {
            for &(_, kind) in &sides {
                let side = Property::new(self.ontology, name, kind == Kind::ObjectPropertyRange);
                let concept = subjects(self.ontology, &side, true)?;
                for group in classes.least_holding(self.ontology, concept)? {
                    for iri in classes.taxonomy.members(group) {
                        let class = self.ontology.terms.iri(iri);
                        if class != v::OWL_THING {
                            self.add(kind, &[name, class]);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The OWL API asks every property for symmetry and reflexivity, but for the other
    /// characteristics only those that are not simple.
    fn object_characteristics(&mut self) -> Result<(), Error> {
        use Kind::*;
        if !self.wants(Generator::ObjectPropertyCharacteristic) {
            return Ok(());
        }
        let mut of_top = vec![SymmetricObjectProperty, TransitiveObjectProperty];
        of_top.extend(self.uses_top_property().then_some(ReflexiveObjectProperty));
        let of_bottom = [
            SymmetricObjectProperty,
            FunctionalObjectProperty,
            InverseFunctionalObjectProperty,
            AsymmetricObjectProperty,
            IrreflexiveObjectProperty,
        ];
        for name in self.object_properties() {
            let Some(role) = self.role(name) else {
                let kinds =
                    if name == v::OWL_TOP_OBJECT_PROPERTY { &of_top[..] } else { &of_bottom };
                kinds.iter().for_each(|&kind| self.add(kind, &[name]));
                continue;
            };
            self.test(SymmetricObjectProperty, name)?;
            self.test(ReflexiveObjectProperty, name)?;
            if self.ontology.signature.is_simple(role) {
                continue;
            }
            self.test(AsymmetricObjectProperty, name)?;
            self.test(IrreflexiveObjectProperty, name)?;
            let concepts = self.ontology.reasoner.concepts();
            let (marker, one_step) = (concepts.fresh_name(), concepts.some(role, Concept::TOP));
            // A property with no path of two steps is not called transitive.
            let two_steps = concepts.some(role, one_step);
            if self.ontology.reasoner.is_satisfiable(two_steps)? {
                self.test(TransitiveObjectProperty, name)?;
            }
            // A role that is not simple cannot be counted, so a marker tells two neighbours apart.
            for (kind, role) in [
                (FunctionalObjectProperty, role),
                (InverseFunctionalObjectProperty, role.inverse()),
            ] {
                let concepts = self.ontology.reasoner.concepts();
                let (some, only) = (concepts.some(role, marker), concepts.only(role, marker));
                if self.ontology.reasoner.is_subsumed(some, only)? {
                    self.add(kind, &[name]);
                }
            }
        }
        Ok(())
    }

    /// Whether an axiom names `owl:topObjectProperty` other than to declare it or as a super-property.
    /// Only then does HermiT know that it is reflexive.
    fn uses_top_property(&self) -> bool {
        let (Ontology { terms, axioms, .. }, top) = (&*self.ontology, v::OWL_TOP_OBJECT_PROPERTY);
        let is_use = |id| match axioms.get(terms, id) {
            Node { kind: Kind::SubObjectPropertyOf, operands } => operands[1] != top,
            Node { kind, .. } => kind != Kind::ObjectProperty,
        };
        !mentioned(self.ontology, is_use, |_, name| name == top).is_empty()
    }

    fn data_properties(&mut self) -> Result<(), Error> {
        use Generator::*;
        let wanted = [SubDataProperty, EquivalentDataProperties, DataPropertyCharacteristic];
        let [wants_supers, wants_equals, wants_functional] = wanted.map(|it| self.wants(it));
        if !(wants_supers || wants_equals || wants_functional) {
            return Ok(());
        }
        // This also makes the reasoner see all the values at once, and not again for each test.
        let taxonomy = data_hierarchy(self.ontology)?;
        let mut names = Vec::from_iter(self.ontology.data_properties().iter().copied());
        names.sort_unstable();
        names.extend(self.named([v::OWL_BOTTOM_DATA_PROPERTY]));
        for name in names {
            let (above, equal) = self.relatives(&taxonomy, name, true);
            for sup in above.into_iter().filter(|_| wants_supers) {
                self.add(Kind::SubDataPropertyOf, &[name, sup]);
            }
            if wants_equals {
                self.add_equivalence(Kind::EquivalentDataProperties, equal);
            }
            if wants_functional {
                self.test(Kind::FunctionalDataProperty, name)?;
            }
        }
        Ok(())
    }
}

/// The OWL API's order of operands. RDF joins each to the next, so it decides which triples there are.
fn order(terms: &Terms, member: Term) -> (bool, String, String) {
    let (name, is_inverse) = terms.direction(member);
    let iri = terms.text(name);
    let (namespace, local) = iri.split_at(iri.len() - local_name(iri).len());
    (is_inverse, namespace.to_owned(), local.to_owned())
}
