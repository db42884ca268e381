//! From axioms to `horned-owl`'s components.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::io;

use horned_owl::model::{
    self as horned, AnnotatedComponent, Annotation, AnnotationProperty, AnnotationSubject,
    AnnotationValue, Atom, Build, Class, ClassExpression, Component, DArgument, DataProperty,
    DataRange, Datatype, FacetRestriction, ForIRI, IArgument, IRI, Individual, Literal,
    NamedIndividual, ObjectProperty, ObjectPropertyExpression, PropertyExpression,
    SubObjectPropertyExpression, Variable,
};

use crate::model::{Functional, Kind, Node, Prefixes, Term, Terms, vocabulary as v};
use crate::write::{Header, Writer};

/// A writer that hands each axiom on as a component.
pub struct Export<'a, A> {
    terms: &'a Terms,
    build: &'a Build<A>,
    /// Each name's IRI, since `build` searches a tree for it.
    iris: Vec<OnceCell<IRI<A>>>,
    insert: &'a mut dyn FnMut(AnnotatedComponent<A>),
}

impl<'a, A: ForIRI> Export<'a, A> {
    pub fn open(
        terms: &'a Terms,
        header: &Header,
        build: &'a Build<A>,
        insert: &'a mut dyn FnMut(AnnotatedComponent<A>),
    ) -> io::Result<Self> {
        let [iri, viri] = [0, 1].map(|at| Some(build.iri(terms.text(*header.iris.get(at)?))));
        insert(horned::OntologyID { iri, viri }.into());
        for &iri in &header.imports {
            insert(horned::Import(build.iri(terms.text(iri))).into());
        }
        let export =
            Export { terms, build, iris: vec![OnceCell::new(); terms.name_count()], insert };
        for &entry in &header.annotations {
            let annotation = export.get(entry).ok_or_else(|| export.refusal(terms.node(entry)))?;
            (export.insert)(horned::OntologyAnnotation(annotation).into());
        }
        Ok(export)
    }

    fn refusal(&self, axiom: Node) -> io::Error {
        let text = Functional { terms: self.terms, prefixes: &Prefixes::new([]) }.excerpt(axiom);
        io::Error::new(io::ErrorKind::InvalidData, format!("horned-owl cannot hold {text}"))
    }

    fn get<T: Piece<A>>(&self, term: Term) -> Option<T> {
        T::of(self.terms.unwrapped(term), self)
    }

    fn all<T: Piece<A>, C: FromIterator<T>>(&self, terms: &[Term]) -> Option<C> {
        terms.iter().map(|&term| self.get(term)).collect()
    }

    fn compound(&self, term: Term) -> Option<Node<'a>> {
        term.is_compound().then(|| self.terms.node(term))
    }

    fn component(&self, Node { kind, operands }: Node) -> Option<Component<A>> {
        // Both models name the constructors as OWL does.
        macro_rules! alike {
            (
                plain { $($plain:ident($($field:tt),*))* }
                listing { $($listing:ident)* }
                else { $($other:tt)* }
            ) => {{
                let mut operand = operands.iter().copied();
                match kind {
                    $(Kind::$plain => horned::$plain { $($field: self.get(operand.next()?)?),* }.into(),)*
                    $(Kind::$listing => horned::$listing(self.all(operands)?).into(),)*
                    $($other)*
                }
            }};
        }
        let first = operands[0];
        Some(alike! {
            plain {
                SubClassOf(sub, sup) SubObjectPropertyOf(sub, sup)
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
                Kind::Class => horned::DeclareClass(self.get(first)?).into(),
                Kind::ObjectProperty => horned::DeclareObjectProperty(self.get(first)?).into(),
                Kind::DataProperty => horned::DeclareDataProperty(self.get(first)?).into(),
                Kind::AnnotationProperty => {
                    horned::DeclareAnnotationProperty(self.get(first)?).into()
                }
                Kind::NamedIndividual => horned::DeclareNamedIndividual(self.get(first)?).into(),
                Kind::Datatype => horned::DeclareDatatype(self.get(first)?).into(),
                Kind::DisjointUnion => {
                    horned::DisjointUnion(self.get(first)?, self.all(&operands[1..])?).into()
                }
                Kind::InverseObjectProperties => self.inverses(first, operands[1])?,
                Kind::HasKey => self.key(operands)?,
                Kind::AnnotationAssertion => {
                    let (ap, av) = (self.get(first)?, self.get(operands[2])?);
                    let ann = Annotation { ap, av, ann: BTreeSet::new() };
                    horned::AnnotationAssertion { subject: self.get(operands[1])?, ann }.into()
                }
                Kind::DLSafeRule => {
                    let atoms = |list| self.all(self.compound(list)?.operands);
                    horned::Rule { body: atoms(first)?, head: atoms(operands[1])? }.into()
                }
                _ => return None,
            }
        })
    }

    /// `horned-owl` has inverses of names only.
    fn inverses(&self, a: Term, b: Term) -> Option<Component<A>> {
        let ((a, x), (b, y)) = (self.terms.direction(a), self.terms.direction(b));
        Some(match x == y {
            true => horned::InverseObjectProperties(self.get(a)?, self.get(b)?).into(),
            false => horned::EquivalentObjectProperties(self.all(&[a, b])?).into(),
        })
    }

    fn key(&self, operands: &[Term]) -> Option<Component<A>> {
        let objects: Vec<_> = self.all(self.compound(operands[1])?.operands)?;
        let data: Vec<_> = self.all(self.compound(operands[2])?.operands)?;
        let objects = objects.into_iter().map(PropertyExpression::ObjectPropertyExpression);
        let vpe = objects.chain(data.into_iter().map(PropertyExpression::DataProperty)).collect();
        Some(horned::HasKey { ce: self.get(operands[0])?, vpe }.into())
    }
}

impl<A: ForIRI> Writer for Export<'_, A> {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        let parts = self.component(axiom).zip(self.all(annotations));
        let (component, ann) = parts.ok_or_else(|| self.refusal(axiom))?;
        (self.insert)(AnnotatedComponent { component, ann });
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A piece of `horned-owl`'s model that is one term of ours.
trait Piece<A>: Sized {
    /// Nothing if that model has no way to say it.
    fn of(term: Term, export: &Export<A>) -> Option<Self>;
}

impl<A: ForIRI, T: Piece<A>> Piece<A> for Box<T> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        T::of(term, export).map(Box::new)
    }
}

macro_rules! names {
    ($($name:ident)*) => {$(
        impl<A: ForIRI> Piece<A> for $name<A> {
            fn of(term: Term, export: &Export<A>) -> Option<Self> {
                let make = || export.build.iri(export.terms.text(term));
                term.is_iri().then(|| export.iris[term.index()].get_or_init(make).clone().into())
            }
        }
    )*};
}
names!(IRI Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual);

macro_rules! choices {
    ($($choice:ident { $($variant:ident)* })*) => {$(
        impl<A: ForIRI> Piece<A> for $choice<A> {
            fn of(term: Term, export: &Export<A>) -> Option<Self> {
                None$(.or_else(|| export.get(term).map($choice::$variant)))*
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

impl<A: ForIRI> Piece<A> for horned::AnonymousIndividual<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        term.is_blank().then(|| export.build.anon(format!("b{}", term.index())))
    }
}

impl<A: ForIRI> Piece<A> for Variable<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        let node = export.compound(term).filter(|node| node.kind == Kind::Variable)?;
        export.get(node.operands[0]).map(Variable)
    }
}

impl<A: ForIRI> Piece<A> for Literal<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        let own = term.is_literal().then(|| export.terms.literal(term))?;
        let literal = own.text.to_owned();
        Some(match own.language {
            Some(language) => Literal::Language { literal, lang: language.to_owned() },
            None if own.datatype == v::XSD_STRING => Literal::Simple { literal },
            None => Literal::Datatype { literal, datatype_iri: export.get(own.datatype)? },
        })
    }
}

impl<A: ForIRI> Piece<A> for Annotation<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        let (plain, inner) = export.terms.annotated(term);
        let (ap, av) = (export.get(plain.operands[0])?, export.get(plain.operands[1])?);
        Some(Annotation { ap, av, ann: export.all(inner)? })
    }
}

impl<A: ForIRI> Piece<A> for ObjectPropertyExpression<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        match export.terms.direction(term) {
            (name, false) => export.get(name).map(Self::ObjectProperty),
            (name, true) => export.get(name).map(Self::InverseObjectProperty),
        }
    }
}

impl<A: ForIRI> Piece<A> for SubObjectPropertyExpression<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        match export.compound(term).filter(|node| node.kind == Kind::ObjectPropertyChain) {
            Some(chain) => export.all(chain.operands).map(Self::ObjectPropertyChain),
            None => export.get(term).map(Self::ObjectPropertyExpression),
        }
    }
}

impl<A: ForIRI> Piece<A> for ClassExpression<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        use Kind::*;
        let Some(Node { kind, operands }) = export.compound(term) else {
            return export.get(term).map(Self::Class);
        };
        Some(match (kind, operands) {
            (ObjectIntersectionOf, _) => Self::ObjectIntersectionOf(export.all(operands)?),
            (ObjectUnionOf, _) => Self::ObjectUnionOf(export.all(operands)?),
            (ObjectOneOf, _) => Self::ObjectOneOf(export.all(operands)?),
            (ObjectComplementOf, &[class]) => Self::ObjectComplementOf(export.get(class)?),
            (ObjectHasSelf, &[p]) => Self::ObjectHasSelf(export.get(p)?),
            (ObjectSomeValuesFrom, &[p, x]) => {
                Self::ObjectSomeValuesFrom { ope: export.get(p)?, bce: export.get(x)? }
            }
            (ObjectAllValuesFrom, &[p, x]) => {
                Self::ObjectAllValuesFrom { ope: export.get(p)?, bce: export.get(x)? }
            }
            (ObjectHasValue, &[p, x]) => {
                Self::ObjectHasValue { ope: export.get(p)?, i: export.get(x)? }
            }
            (DataSomeValuesFrom, &[p, x]) => {
                Self::DataSomeValuesFrom { dp: export.get(p)?, dr: export.get(x)? }
            }
            (DataAllValuesFrom, &[p, x]) => {
                Self::DataAllValuesFrom { dp: export.get(p)?, dr: export.get(x)? }
            }
            (DataHasValue, &[p, x]) => Self::DataHasValue { dp: export.get(p)?, l: export.get(x)? },
            (ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality, &[n, p, ..]) => {
                let (n, ope) = (export.terms.number_value(n), export.get(p)?);
                let bce = export.get(*operands.get(2).unwrap_or(&v::OWL_THING))?;
                match kind {
                    ObjectMinCardinality => Self::ObjectMinCardinality { n, ope, bce },
                    ObjectMaxCardinality => Self::ObjectMaxCardinality { n, ope, bce },
                    _ => Self::ObjectExactCardinality { n, ope, bce },
                }
            }
            (DataMinCardinality | DataMaxCardinality | DataExactCardinality, &[n, p, ..]) => {
                let (n, dp) = (export.terms.number_value(n), export.get(p)?);
                let dr = export.get(*operands.get(2).unwrap_or(&v::RDFS_LITERAL))?;
                match kind {
                    DataMinCardinality => Self::DataMinCardinality { n, dp, dr },
                    DataMaxCardinality => Self::DataMaxCardinality { n, dp, dr },
                    _ => Self::DataExactCardinality { n, dp, dr },
                }
            }
            _ => return None,
        })
    }
}

impl<A: ForIRI> Piece<A> for DataRange<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        let Some(Node { kind, operands }) = export.compound(term) else {
            return export.get(term).map(Self::Datatype);
        };
        Some(match kind {
            Kind::DataIntersectionOf => Self::DataIntersectionOf(export.all(operands)?),
            Kind::DataUnionOf => Self::DataUnionOf(export.all(operands)?),
            Kind::DataOneOf => Self::DataOneOf(export.all(operands)?),
            Kind::DataComplementOf => Self::DataComplementOf(export.get(operands[0])?),
            Kind::DatatypeRestriction => {
                let (pairs, []) = operands[1..].as_chunks() else { return None };
                let facets = pairs.iter().map(|&[facet, value]| {
                    let f = export.get::<IRI<A>>(facet)?.parse().ok()?;
                    Some(FacetRestriction { f, l: export.get(value)? })
                });
                Self::DatatypeRestriction(export.get(operands[0])?, facets.collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}

impl<A: ForIRI> Piece<A> for Atom<A> {
    fn of(term: Term, export: &Export<A>) -> Option<Self> {
        use Kind::*;
        let Node { kind, operands } = export.compound(term)?;
        Some(match (kind, operands) {
            (BuiltInAtom, &[p, ref all @ ..]) => {
                Self::BuiltInAtom { pred: export.get(p)?, args: export.all(all)? }
            }
            (ClassAtom, &[p, a]) => Self::ClassAtom { pred: export.get(p)?, arg: export.get(a)? },
            (DataRangeAtom, &[p, a]) => {
                Self::DataRangeAtom { pred: export.get(p)?, arg: export.get(a)? }
            }
            (ObjectPropertyAtom, &[p, a, b]) => Self::ObjectPropertyAtom {
                pred: export.get(p)?,
                args: (export.get(a)?, export.get(b)?),
            },
            (DataPropertyAtom, &[p, a, b]) => Self::DataPropertyAtom {
                pred: export.get(p)?,
                args: (export.get(a)?, export.get(b)?),
            },
            (SameIndividualAtom, &[a, b]) => {
                Self::SameIndividualAtom(export.get(a)?, export.get(b)?)
            }
            (DifferentIndividualsAtom, &[a, b]) => {
                Self::DifferentIndividualsAtom(export.get(a)?, export.get(b)?)
            }
            _ => return None,
        })
    }
}
