//! The axioms that triples with a built-in predicate state.

use super::assertions::is_logical;
use super::usage::{self, DATA, OBJECT};
use super::{Flaw, Mapper};
use crate::model::{Kind, Sort, Term, Triple, vocabulary as v};

impl Mapper<'_> {
    pub(super) fn axiom(&mut self, [subject, predicate, object]: Triple) -> Result<(), Flaw> {
        use Kind::*;
        let pair = [subject, object];
        match predicate {
            v::RDF_TYPE => self.typed(subject, object),
            v::RDFS_SUB_CLASS_OF => self.read_and_state(SubClassOf, &pair),
            v::OWL_EQUIVALENT_CLASS if self.defines_datatype(pair) => {
                self.read_and_state(DatatypeDefinition, &pair)
            }
            v::OWL_EQUIVALENT_CLASS => self.read_and_state(EquivalentClasses, &pair),
            v::OWL_DISJOINT_WITH => self.read_and_state(DisjointClasses, &pair),
            v::OWL_DISJOINT_UNION_OF => self
                .read_and_state(DisjointUnion, &[vec![subject], self.parts.list(object)?].concat()),
            v::OWL_SAME_AS => self.read_and_state(SameIndividual, &pair),
            v::OWL_DIFFERENT_FROM => self.read_and_state(DifferentIndividuals, &pair),
            v::OWL_INVERSE_OF => self.read_and_state(InverseObjectProperties, &pair),
            v::RDFS_SUB_PROPERTY_OF => self.about_properties(
                [SubObjectPropertyOf, SubDataPropertyOf],
                Some(SubAnnotationPropertyOf),
                &pair,
                2,
            ),
            v::OWL_EQUIVALENT_PROPERTY if pair.iter().any(|&p| self.is_only_annotation(p)) => {
                self.annotation_axiom(SubAnnotationPropertyOf, &pair)?;
                self.annotation_axiom(SubAnnotationPropertyOf, &[object, subject])
            }
            v::OWL_EQUIVALENT_PROPERTY => self.about_properties(
                [EquivalentObjectProperties, EquivalentDataProperties],
                None,
                &pair,
                2,
            ),
            v::OWL_PROPERTY_DISJOINT_WITH => self.about_properties(
                [DisjointObjectProperties, DisjointDataProperties],
                None,
                &pair,
                2,
            ),
            v::RDFS_DOMAIN => self.about_properties(
                [ObjectPropertyDomain, DataPropertyDomain],
                Some(AnnotationPropertyDomain),
                &pair,
                1,
            ),
            v::RDFS_RANGE if self.usage.of(subject) & (OBJECT | DATA) == OBJECT | DATA => {
                let is_data = self.usage.is_data_range(object, self.parts);
                if is_data {
                    self.read_and_state(DataPropertyRange, &pair)?;
                }
                let is_object = self.usage.of(subject) & usage::DECLARED == usage::DECLARED_OBJECT;
                match !is_data || is_object && object.is_iri() {
                    true => self.read_and_state(ObjectPropertyRange, &pair),
                    false => Ok(()),
                }
            }
            v::RDFS_RANGE => self.about_properties(
                [ObjectPropertyRange, DataPropertyRange],
                Some(AnnotationPropertyRange),
                &pair,
                1,
            ),
            v::OWL_PROPERTY_CHAIN_AXIOM => {
                let chain = self.read_compound(ObjectPropertyChain, &self.parts.list(object)?)?;
                let property = self.read(subject, Sort::ObjectProperty)?;
                self.state(SubObjectPropertyOf, &[chain, property]);
                Ok(())
            }
            v::OWL_HAS_KEY => self.key(subject, object),
            v::OWL_IMPORTS if object.is_blank() => Err(Flaw::IsNot(object, Sort::Iri)),
            _ => Ok(()),
        }
    }

    fn read_and_state(&mut self, kind: Kind, nodes: &[Term]) -> Result<(), Flaw> {
        let operands = self.read_operands(kind, nodes)?;
        self.state(kind, &operands);
        Ok(())
    }

    fn defines_datatype(&self, [name, definition]: [Term; 2]) -> bool {
        let is_data = |node| self.usage.is_data_range(node, self.parts);
        let is_class = |node: Term| node.is_iri() && self.usage.has(node, usage::CLASS);
        !self.usage.has(name, usage::CLASS)
            && is_data(name)
            && (!is_class(definition) || is_data(definition))
            || definition.is_blank() && is_data(definition)
    }

    fn is_only_annotation(&self, property: Term) -> bool {
        self.usage.of(property) & (usage::ANNOTATION | OBJECT | DATA) == usage::ANNOTATION
    }

    fn annotation_axiom(&mut self, kind: Kind, operands: &[Term]) -> Result<(), Flaw> {
        if self.context.keeps_all() && operands.iter().all(|operand| operand.is_iri()) {
            self.state(kind, operands);
        }
        Ok(())
    }

    /// States the axiom for each kind of property that its first `count` nodes can all be.
    fn about_properties(
        &mut self,
        [on_object, on_data]: [Kind; 2],
        on_annotation: Option<Kind>,
        nodes: &[Term],
        count: usize,
    ) -> Result<(), Flaw> {
        let properties = &nodes[..count];
        if let Some(kind) =
            on_annotation.filter(|_| properties.iter().any(|&p| self.is_only_annotation(p)))
        {
            return self.annotation_axiom(kind, nodes);
        }
        let is_data = properties.iter().all(|&property| self.usage.has(property, DATA));
        if is_data {
            self.read_and_state(on_data, nodes)?;
        }
        if !is_data || properties.iter().all(|&property| self.usage.has(property, OBJECT)) {
            self.read_and_state(on_object, nodes)?;
        }
        Ok(())
    }

    fn key(&mut self, class: Term, list: Term) -> Result<(), Flaw> {
        let (mut objects, mut data) = (Vec::new(), Vec::new());
        for property in self.parts.list(list)? {
            match self.usage.has(property, DATA) {
                true => data.push(property),
                false => objects.push(self.read(property, Sort::ObjectProperty)?),
            }
        }
        let class = self.read(class, Sort::Class)?;
        let lists = [objects, data].map(|list| self.terms.compound(Kind::List, &list));
        self.state(Kind::HasKey, &[class, lists[0], lists[1]]);
        Ok(())
    }

    fn typed(&mut self, subject: Term, class: Term) -> Result<(), Flaw> {
        use Kind::*;
        let kind = match class {
            v::OWL_RESTRICTION if self.parts.of(subject).is_empty() => {
                return Err(Flaw::Lacks(subject, v::OWL_ON_PROPERTY));
            }
            v::RDFS_CLASS if self.usage.has(subject, usage::DATATYPE) => return Ok(()),
            v::OWL_CLASS | v::RDFS_CLASS => Class,
            v::RDFS_DATATYPE | v::OWL_DATA_RANGE => Datatype,
            v::OWL_OBJECT_PROPERTY => ObjectProperty,
            v::OWL_DATATYPE_PROPERTY => DataProperty,
            v::OWL_ANNOTATION_PROPERTY | v::OWL_ONTOLOGY_PROPERTY => AnnotationProperty,
            v::OWL_NAMED_INDIVIDUAL => NamedIndividual,
            v::OWL_FUNCTIONAL_PROPERTY => {
                return self.about_properties(
                    [FunctionalObjectProperty, FunctionalDataProperty],
                    None,
                    &[subject],
                    1,
                );
            }
            v::OWL_INVERSE_FUNCTIONAL_PROPERTY
                if self.usage.has(subject, DATA)
                    && self.usage.has(subject, usage::HAS_LITERALS) =>
            {
                // An inverse-functional data property is what OWL 2 calls a key.
                let lists = [&[][..], &[subject]].map(|list| self.terms.compound(List, list));
                self.state(HasKey, &[v::OWL_THING, lists[0], lists[1]]);
                InverseFunctionalObjectProperty
            }
            v::OWL_INVERSE_FUNCTIONAL_PROPERTY => InverseFunctionalObjectProperty,
            v::OWL_TRANSITIVE_PROPERTY => TransitiveObjectProperty,
            v::OWL_SYMMETRIC_PROPERTY => SymmetricObjectProperty,
            v::OWL_ASYMMETRIC_PROPERTY => AsymmetricObjectProperty,
            v::OWL_REFLEXIVE_PROPERTY => ReflexiveObjectProperty,
            v::OWL_IRREFLEXIVE_PROPERTY => IrreflexiveObjectProperty,
            v::OWL_ALL_DIFFERENT | v::OWL_ALL_DISJOINT_CLASSES | v::OWL_ALL_DISJOINT_PROPERTIES => {
                return self.n_ary(subject, class);
            }
            v::OWL_NEGATIVE_PROPERTY_ASSERTION => return self.negative_assertion(subject),
            v::SWRL_IMP => return self.rule(subject),
            v::OWL_DEPRECATED_CLASS | v::OWL_DEPRECATED_PROPERTY => {
                let yes = self.terms.typed_literal("true", v::XSD_BOOLEAN);
                self.annotate(subject, v::OWL_DEPRECATED, yes);
                if class == v::OWL_DEPRECATED_PROPERTY { return Ok(()) } else { Class }
            }
            _ if v::is_structural_class(class) => return Ok(()),
            _ => return self.read_and_state(ClassAssertion, &[class, subject]),
        };
        if !kind.is_entity() {
            return self.read_and_state(kind, &[subject]);
        } else if subject.is_iri() && !is_logical(subject) {
            self.state(kind, &[subject]);
        }
        Ok(())
    }

    fn n_ary(&mut self, node: Term, class: Term) -> Result<(), Flaw> {
        let parts = self.parts;
        let mut lists = parts
            .with(node, v::OWL_MEMBERS)
            .chain(parts.with(node, v::OWL_DISTINCT_MEMBERS))
            .peekable();
        lists.peek().ok_or(Flaw::Lacks(node, v::OWL_MEMBERS))?;
        for list in lists {
            let members = parts.list(list.take())?;
            match class {
                _ if members.is_empty() => {}
                v::OWL_ALL_DIFFERENT => {
                    self.read_and_state(Kind::DifferentIndividuals, &members)?
                }
                v::OWL_ALL_DISJOINT_CLASSES => {
                    self.read_and_state(Kind::DisjointClasses, &members)?
                }
                _ => {
                    let kinds = [Kind::DisjointObjectProperties, Kind::DisjointDataProperties];
                    self.about_properties(kinds, None, &members, members.len())?;
                }
            }
        }
        Ok(())
    }

    fn negative_assertion(&mut self, node: Term) -> Result<(), Flaw> {
        let (kind, target) = match self.parts.with(node, v::OWL_TARGET_VALUE).next() {
            Some(_) => (Kind::NegativeDataPropertyAssertion, v::OWL_TARGET_VALUE),
            None => (Kind::NegativeObjectPropertyAssertion, v::OWL_TARGET_INDIVIDUAL),
        };
        let [property, source, target] =
            [v::OWL_ASSERTION_PROPERTY, v::OWL_SOURCE_INDIVIDUAL, target]
                .map(|part| self.parts.required(node, part));
        self.read_and_state(kind, &[property?, source?, target?])
    }
}
