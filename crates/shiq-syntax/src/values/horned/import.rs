//! From `horned-owl`'s components to axioms.

use std::collections::BTreeSet;

use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationProperty, AnnotationSubject, AnnotationValue,
    AnonymousIndividual, Atom, Class, ClassExpression, Component, DArgument, DataProperty,
    DataRange, Datatype, ForIRI, IArgument, IRI, Individual, Literal, NamedIndividual,
    ObjectProperty, ObjectPropertyExpression, PropertyExpression, SubObjectPropertyExpression,
    Variable,
};

use crate::model::{Kind, Term, Terms, vocabulary as v};
use crate::syntax::{Content, Context, Stop};
use crate::{Monitor, limits};

/// Adds the components to a document's content, but for the annotations that are not wanted.
pub fn add_components<'a, A: ForIRI + 'a>(
    components: impl IntoIterator<Item = &'a AnnotatedComponent<A>>,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    for (count, AnnotatedComponent { component, ann }) in components.into_iter().enumerate() {
        if count.is_multiple_of(1024) {
            monitor.check()?;
        }
        let import = &mut Import { terms: &mut content.terms, context, depth: 0 };
        let (list, statement) = match component {
            Component::DocIRI(_) => continue,
            Component::OntologyID(id) => {
                let Some(iri) = &id.iri else { continue };
                let version = id.viri.as_slice();
                (&mut content.header, import.listing(Kind::Ontology, &[iri], version)?)
            }
            Component::Import(iri) => (&mut content.header, import.node(Kind::Import, &[&iri.0])?),
            Component::OntologyAnnotation(_) if !context.keeps_all() => continue,
            Component::OntologyAnnotation(it) => {
                let plain = import.node(Kind::Annotation, &[&it.0.ap, &it.0.av])?;
                (&mut content.header, import.annotated(plain, it.0.ann.union(ann))?)
            }
            Component::AnnotationAssertion(it) if !context.keeps(import.terms.iri(&it.ann.ap)) => {
                continue;
            }
            Component::SubAnnotationPropertyOf(_)
            | Component::AnnotationPropertyDomain(_)
            | Component::AnnotationPropertyRange(_)
                if !context.keeps_all() =>
            {
                continue;
            }
            _ => {
                let (plain, none) = (import.axiom(component)?, BTreeSet::new());
                let inner = match component {
                    Component::AnnotationAssertion(it) => &it.ann.ann,
                    _ => &none,
                };
                (&mut content.axioms, import.annotated(plain, ann.union(inner))?)
            }
        };
        list.push(statement);
        if content.terms.largest_count() > limits::ITEMS {
            return Err(Stop::Limit(format!("there are more than {} expressions", limits::ITEMS)));
        }
    }
    Ok(())
}

struct Import<'a> {
    terms: &'a mut Terms,
    context: Context,
    depth: usize,
}

type Made = Result<Term, Stop>;

/// A piece of `horned-owl`'s model that is one term of ours.
trait Operand {
    fn term(&self, import: &mut Import) -> Made;
}

impl Import<'_> {
    fn node(&mut self, kind: Kind, operands: &[&dyn Operand]) -> Made {
        self.listing::<Term>(kind, operands, &[])
    }

    fn listing<T: Operand>(&mut self, kind: Kind, first: &[&dyn Operand], rest: &[T]) -> Made {
        if self.depth >= limits::NESTING {
            return Err(Stop::Limit(format!("nested more than {} levels deep", limits::NESTING)));
        }
        self.depth += 1;
        let mut operands = Vec::with_capacity(first.len() + rest.len());
        for operand in first.iter().copied().chain(rest.iter().map(|it| it as &dyn Operand)) {
            operands.push(operand.term(self)?);
        }
        self.depth -= 1;
        if let Some(sort) = kind.signature().required.get(operands.len()) {
            return Err(Stop::Invalid(format!("{} lacks {}", kind.name(), sort.description())));
        }
        Ok(self.terms.compound(kind, &operands))
    }

    fn annotated<'a, A: ForIRI + 'a>(
        &mut self,
        plain: Term,
        annotations: impl Iterator<Item = &'a Annotation<A>>,
    ) -> Made {
        let annotations: Vec<_> = annotations.filter(|_| self.context.keeps_all()).collect();
        match annotations[..] {
            [] => Ok(plain),
            _ => self.listing(Kind::Annotated, &[&plain], &annotations),
        }
    }

    fn cardinality(&mut self, kind: Kind, [number, property, filler]: [&dyn Operand; 3]) -> Made {
        let qualified = self.node(kind, &[number, property, filler])?;
        let top = if kind < Kind::DataSomeValuesFrom { v::OWL_THING } else { v::RDFS_LITERAL };
        Ok(match *self.terms.node(qualified).operands {
            [number, property, filler] if filler == top => {
                self.terms.compound(kind, &[number, property])
            }
            _ => qualified,
        })
    }

    fn axiom<A: ForIRI>(&mut self, component: &Component<A>) -> Made {
        // Both models name the constructors as OWL does.
        macro_rules! alike {
            (
                plain { $($plain:ident($($field:tt),*))* }
                listing { $($listing:ident)* }
                else { $($other:tt)* }
            ) => {
                match component {
                    $(Component::$plain(it) => self.node(Kind::$plain, &[$(&it.$field),*]),)*
                    $(Component::$listing(it) => self.listing(Kind::$listing, &[], &it.0),)*
                    $($other)*
                }
            };
        }
        alike! {
            plain {
                SubClassOf(sub, sup) SubObjectPropertyOf(sub, sup) InverseObjectProperties(0, 1)
                ObjectPropertyDomain(ope, ce) ObjectPropertyRange(ope, ce)
                FunctionalObjectProperty(0) InverseFunctionalObjectProperty(0)
                ReflexiveObjectProperty(0) IrreflexiveObjectProperty(0) SymmetricObjectProperty(0)
                AsymmetricObjectProperty(0) TransitiveObjectProperty(0)
                SubDataPropertyOf(sub, sup) DataPropertyDomain(dp, ce) DataPropertyRange(dp, dr)
                FunctionalDataProperty(0) DatatypeDefinition(kind, range) ClassAssertion(ce, i)
                ObjectPropertyAssertion(ope, from, to) NegativeObjectPropertyAssertion(ope, from, to)
                DataPropertyAssertion(dp, from, to) NegativeDataPropertyAssertion(dp, from, to)
                SubAnnotationPropertyOf(sub, sup)
                AnnotationPropertyDomain(ap, iri) AnnotationPropertyRange(ap, iri)
            }
            listing {
                EquivalentClasses DisjointClasses EquivalentObjectProperties
                DisjointObjectProperties EquivalentDataProperties DisjointDataProperties
                SameIndividual DifferentIndividuals
            }
            else {
                Component::DeclareClass(it) => self.node(Kind::Class, &[&it.0]),
                Component::DeclareObjectProperty(it) => self.node(Kind::ObjectProperty, &[&it.0]),
                Component::DeclareDataProperty(it) => self.node(Kind::DataProperty, &[&it.0]),
                Component::DeclareAnnotationProperty(it) => {
                    self.node(Kind::AnnotationProperty, &[&it.0])
                }
                Component::DeclareNamedIndividual(it) => self.node(Kind::NamedIndividual, &[&it.0]),
                Component::DeclareDatatype(it) => self.node(Kind::Datatype, &[&it.0]),
                Component::DisjointUnion(it) => self.listing(Kind::DisjointUnion, &[&it.0], &it.1),
                Component::HasKey(it) => self.key(&it.ce, &it.vpe),
                Component::AnnotationAssertion(it) => {
                    self.node(Kind::AnnotationAssertion, &[&it.ann.ap, &it.subject, &it.ann.av])
                }
                Component::Rule(it) => {
                    let body = self.listing(Kind::Body, &[], &it.body)?;
                    let head = self.listing(Kind::Head, &[], &it.head)?;
                    self.node(Kind::DLSafeRule, &[&body, &head])
                }
                Component::OntologyID(_)
                | Component::DocIRI(_)
                | Component::Import(_)
                | Component::OntologyAnnotation(_) => unreachable!("these belong to the header"),
            }
        }
    }

    fn key<A: ForIRI>(&mut self, class: &dyn Operand, all: &[PropertyExpression<A>]) -> Made {
        let (mut objects, mut data) = (Vec::new(), Vec::new());
        for property in all {
            match property {
                PropertyExpression::ObjectPropertyExpression(it) => objects.push(it),
                PropertyExpression::DataProperty(it) => data.push(it),
                PropertyExpression::AnnotationProperty(it) => {
                    let cause = format!("a key cannot have the annotation property <{}>", it.0);
                    return Err(Stop::Invalid(cause));
                }
            }
        }
        let objects = self.listing(Kind::List, &[], &objects)?;
        let data = self.listing(Kind::List, &[], &data)?;
        self.node(Kind::HasKey, &[class, &objects, &data])
    }
}

impl Operand for Term {
    fn term(&self, _: &mut Import) -> Made {
        Ok(*self)
    }
}

impl Operand for u32 {
    fn term(&self, import: &mut Import) -> Made {
        Ok(import.terms.number(*self))
    }
}

impl<T: Operand> Operand for &T {
    fn term(&self, import: &mut Import) -> Made {
        T::term(self, import)
    }
}

macro_rules! names {
    ($($name:ident)*) => {$(
        impl<A: ForIRI> Operand for $name<A> {
            fn term(&self, import: &mut Import) -> Made {
                Ok(import.terms.iri(self))
            }
        }
    )*};
}
names!(IRI Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual);

macro_rules! choices {
    ($($choice:ident { $($variant:ident)* })*) => {$(
        impl<A: ForIRI> Operand for $choice<A> {
            fn term(&self, import: &mut Import) -> Made {
                match self {
                    $($choice::$variant(it) => it.term(import),)*
                }
            }
        }
    )*};
}
choices! {
    Individual { Named Anonymous }
    AnnotationSubject { IRI AnonymousIndividual }
    AnnotationValue { IRI AnonymousIndividual Literal }
    IArgument { Individual Variable }
    DArgument { Literal Variable }
}

impl<A: ForIRI> Operand for AnonymousIndividual<A> {
    fn term(&self, import: &mut Import) -> Made {
        // Some of its readers keep the `_:`, and some do not.
        Ok(import.terms.blank(import.context.document, self.strip_prefix("_:").unwrap_or(self)))
    }
}

impl<A: ForIRI> Operand for Variable<A> {
    fn term(&self, import: &mut Import) -> Made {
        import.node(Kind::Variable, &[&self.0])
    }
}

impl<A: ForIRI> Operand for Literal<A> {
    fn term(&self, import: &mut Import) -> Made {
        Ok(match self {
            Literal::Simple { literal } => import.terms.string_literal(literal, ""),
            Literal::Language { literal, lang } => import.terms.string_literal(literal, lang),
            Literal::Datatype { literal, datatype_iri } => {
                let datatype = import.terms.iri(datatype_iri);
                import.terms.typed_literal(literal, datatype)
            }
        })
    }
}

impl<A: ForIRI> Operand for Annotation<A> {
    fn term(&self, import: &mut Import) -> Made {
        let plain = import.node(Kind::Annotation, &[&self.ap, &self.av])?;
        import.annotated(plain, self.ann.iter())
    }
}

impl<A: ForIRI> Operand for ObjectPropertyExpression<A> {
    fn term(&self, import: &mut Import) -> Made {
        match self {
            Self::ObjectProperty(it) => it.term(import),
            Self::InverseObjectProperty(it) => import.node(Kind::ObjectInverseOf, &[it]),
        }
    }
}

impl<A: ForIRI> Operand for SubObjectPropertyExpression<A> {
    fn term(&self, import: &mut Import) -> Made {
        match self {
            Self::ObjectPropertyExpression(it) => it.term(import),
            Self::ObjectPropertyChain(all) => import.listing(Kind::ObjectPropertyChain, &[], all),
        }
    }
}

impl<A: ForIRI> Operand for ClassExpression<A> {
    fn term(&self, import: &mut Import) -> Made {
        use Kind::*;
        let (kind, counted): (_, [&dyn Operand; 3]) = match self {
            Self::Class(it) => return it.term(import),
            Self::ObjectIntersectionOf(all) => {
                return import.listing(ObjectIntersectionOf, &[], all);
            }
            Self::ObjectUnionOf(all) => return import.listing(ObjectUnionOf, &[], all),
            Self::ObjectOneOf(all) => return import.listing(ObjectOneOf, &[], all),
            Self::ObjectComplementOf(it) => return import.node(ObjectComplementOf, &[&**it]),
            Self::ObjectSomeValuesFrom { ope, bce } => {
                return import.node(ObjectSomeValuesFrom, &[ope, &**bce]);
            }
            Self::ObjectAllValuesFrom { ope, bce } => {
                return import.node(ObjectAllValuesFrom, &[ope, &**bce]);
            }
            Self::ObjectHasValue { ope, i } => return import.node(ObjectHasValue, &[ope, i]),
            Self::ObjectHasSelf(ope) => return import.node(ObjectHasSelf, &[ope]),
            Self::DataSomeValuesFrom { dp, dr } => {
                return import.node(DataSomeValuesFrom, &[dp, dr]);
            }
            Self::DataAllValuesFrom { dp, dr } => return import.node(DataAllValuesFrom, &[dp, dr]),
            Self::DataHasValue { dp, l } => return import.node(DataHasValue, &[dp, l]),
            Self::ObjectMinCardinality { n, ope, bce } => (ObjectMinCardinality, [n, ope, &**bce]),
            Self::ObjectMaxCardinality { n, ope, bce } => (ObjectMaxCardinality, [n, ope, &**bce]),
            Self::ObjectExactCardinality { n, ope, bce } => {
                (ObjectExactCardinality, [n, ope, &**bce])
            }
            Self::DataMinCardinality { n, dp, dr } => (DataMinCardinality, [n, dp, dr]),
            Self::DataMaxCardinality { n, dp, dr } => (DataMaxCardinality, [n, dp, dr]),
            Self::DataExactCardinality { n, dp, dr } => (DataExactCardinality, [n, dp, dr]),
        };
        import.cardinality(kind, counted)
    }
}

impl<A: ForIRI> Operand for DataRange<A> {
    fn term(&self, import: &mut Import) -> Made {
        match self {
            Self::Datatype(it) => it.term(import),
            Self::DataIntersectionOf(all) => import.listing(Kind::DataIntersectionOf, &[], all),
            Self::DataUnionOf(all) => import.listing(Kind::DataUnionOf, &[], all),
            Self::DataComplementOf(it) => import.node(Kind::DataComplementOf, &[&**it]),
            Self::DataOneOf(all) => import.listing(Kind::DataOneOf, &[], all),
            Self::DatatypeRestriction(datatype, facets) => {
                let mut pairs = Vec::new();
                for facet in facets {
                    pairs.extend([import.terms.iri(facet.f.as_ref()), facet.l.term(import)?]);
                }
                import.listing(Kind::DatatypeRestriction, &[datatype], &pairs)
            }
        }
    }
}

impl<A: ForIRI> Operand for Atom<A> {
    fn term(&self, import: &mut Import) -> Made {
        use Kind::*;
        match self {
            Self::BuiltInAtom { pred, args } => import.listing(BuiltInAtom, &[pred], args),
            Self::ClassAtom { pred, arg } => import.node(ClassAtom, &[pred, arg]),
            Self::DataRangeAtom { pred, arg } => import.node(DataRangeAtom, &[pred, arg]),
            Self::ObjectPropertyAtom { pred, args: (a, b) } => {
                import.node(ObjectPropertyAtom, &[pred, a, b])
            }
            Self::DataPropertyAtom { pred, args: (a, b) } => {
                import.node(DataPropertyAtom, &[pred, a, b])
            }
            Self::SameIndividualAtom(a, b) => import.node(SameIndividualAtom, &[a, b]),
            Self::DifferentIndividualsAtom(a, b) => import.node(DifferentIndividualsAtom, &[a, b]),
        }
    }
}
