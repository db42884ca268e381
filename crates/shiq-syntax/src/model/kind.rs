//! The constructors of OWL's functional syntax, each with its signature.

/// What may stand in a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
    DataRange,
    Literal,
    Number,
    /// A bare IRI. The position that it stands in says what it names.
    Iri,
    /// An object property or a chain.
    Path,
    /// An IRI or an anonymous individual.
    Subject,
    /// An IRI, an anonymous individual or a literal.
    Value,
    /// A part of a rule or a key, or the restriction on a facet.
    Part,
    Any,
    Annotation,
    Axiom,
    /// A statement about the document.
    Header,
}

impl Sort {
    /// Whether something of sort `given` may stand where `self` is expected.
    pub fn accepts(self, given: Sort) -> bool {
        use Sort::*;
        match (self, given) {
            (Any, _) | (Path, ObjectProperty) | (Subject | Value, Individual) => true,
            (Value, Literal) => true,
            (Literal | Number | Part, Iri) => false,
            (_, Iri) => true,
            _ => self == given,
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Sort::Class => "a class expression",
            Sort::ObjectProperty => "an object property",
            Sort::DataProperty => "a data property",
            Sort::AnnotationProperty => "an annotation property",
            Sort::Individual => "an individual",
            Sort::DataRange => "a data range",
            Sort::Literal => "a literal",
            Sort::Number => "a number",
            Sort::Iri | Sort::Subject => "an IRI",
            Sort::Path => "an object property or a chain",
            Sort::Value => "an IRI or a literal",
            Sort::Part => "a part of a rule or key",
            Sort::Any => "an operand",
            Sort::Annotation => "an annotation",
            Sort::Axiom => "an axiom",
            Sort::Header => "an import",
        }
    }
}

/// The operands of a kind: those of `required`, then up to `most` more of the sort `rest`.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub result: Sort,
    pub required: &'static [Sort],
    pub rest: Sort,
    pub most: usize,
}

impl Signature {
    #[inline]
    pub fn operand(&self, position: usize) -> Sort {
        self.required.get(position).copied().unwrap_or(self.rest)
    }
}

macro_rules! kinds {
    (@rest) => { (Sort::Any, 0) };
    (@rest optional $sort:ident) => { (Sort::$sort, 1) };
    (@rest many $sort:ident) => { (Sort::$sort, usize::MAX) };
    ($($result:ident { $($kind:ident($($sort:ident),* $(; $how:ident $rest:ident)?))* })*) => {
        /// A constructor, named as in the functional syntax.
        ///
        /// The declaration of an entity is the entity's kind applied to its IRI. `Annotated` wraps
        /// an axiom or annotation, followed by its annotations. `List` is the bare brackets of a key.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Kind {
            $($($kind,)*)*
        }

        impl Kind {
            pub fn name(self) -> &'static str {
                match self {
                    $($(Kind::$kind => stringify!($kind),)*)*
                }
            }

            #[inline]
            pub fn from_name(name: &str) -> Option<Kind> {
                let kind = match name {
                    $($(stringify!($kind) => Kind::$kind,)*)*
                    _ => return None,
                };
                (!matches!(kind, Kind::Annotated | Kind::List)).then_some(kind)
            }

            #[inline]
            pub fn signature(self) -> &'static Signature {
                static SIGNATURES: &[Signature] = &[$($({
                    let (rest, most) = kinds!(@rest $($how $rest)?);
                    Signature { result: Sort::$result, required: &[$(Sort::$sort),*], rest, most }
                },)*)*];
                &SIGNATURES[self as usize]
            }
        }
    };
}

kinds! {
    Class { Class(Iri) }
    ObjectProperty { ObjectProperty(Iri) }
    DataProperty { DataProperty(Iri) }
    AnnotationProperty { AnnotationProperty(Iri) }
    Individual { NamedIndividual(Iri) }
    DataRange { Datatype(Iri) }
    ObjectProperty { ObjectInverseOf(ObjectProperty) }
    Path { ObjectPropertyChain(ObjectProperty; many ObjectProperty) }
    Class {
        ObjectIntersectionOf(Class; many Class)
        ObjectUnionOf(Class; many Class)
        ObjectComplementOf(Class)
        ObjectOneOf(; many Individual)
        ObjectSomeValuesFrom(ObjectProperty, Class)
        ObjectAllValuesFrom(ObjectProperty, Class)
        ObjectHasValue(ObjectProperty, Individual)
        ObjectHasSelf(ObjectProperty)
        ObjectMinCardinality(Number, ObjectProperty; optional Class)
        ObjectMaxCardinality(Number, ObjectProperty; optional Class)
        ObjectExactCardinality(Number, ObjectProperty; optional Class)
        DataSomeValuesFrom(DataProperty, DataRange)
        DataAllValuesFrom(DataProperty, DataRange)
        DataHasValue(DataProperty, Literal)
        DataMinCardinality(Number, DataProperty; optional DataRange)
        DataMaxCardinality(Number, DataProperty; optional DataRange)
        DataExactCardinality(Number, DataProperty; optional DataRange)
    }
    DataRange {
        DataIntersectionOf(; many DataRange)
        DataUnionOf(; many DataRange)
        DataComplementOf(DataRange)
        DataOneOf(; many Literal)
        DatatypeRestriction(DataRange; many Value)
    }
    Axiom {
        Declaration(Any)
        SubClassOf(Class, Class)
        EquivalentClasses(Class; many Class)
        DisjointClasses(Class; many Class)
        DisjointUnion(Class; many Class)
        SubObjectPropertyOf(Path, ObjectProperty)
        EquivalentObjectProperties(ObjectProperty; many ObjectProperty)
        DisjointObjectProperties(ObjectProperty; many ObjectProperty)
        InverseObjectProperties(ObjectProperty, ObjectProperty)
        ObjectPropertyDomain(ObjectProperty, Class)
        ObjectPropertyRange(ObjectProperty, Class)
        FunctionalObjectProperty(ObjectProperty)
        InverseFunctionalObjectProperty(ObjectProperty)
        ReflexiveObjectProperty(ObjectProperty)
        IrreflexiveObjectProperty(ObjectProperty)
        SymmetricObjectProperty(ObjectProperty)
        AsymmetricObjectProperty(ObjectProperty)
        TransitiveObjectProperty(ObjectProperty)
        SubDataPropertyOf(DataProperty, DataProperty)
        EquivalentDataProperties(DataProperty; many DataProperty)
        DisjointDataProperties(DataProperty; many DataProperty)
        DataPropertyDomain(DataProperty, Class)
        DataPropertyRange(DataProperty, DataRange)
        FunctionalDataProperty(DataProperty)
        DatatypeDefinition(DataRange, DataRange)
        HasKey(Class, Part, Part)
        SameIndividual(Individual; many Individual)
        DifferentIndividuals(Individual; many Individual)
        ClassAssertion(Class, Individual)
        ObjectPropertyAssertion(ObjectProperty, Individual, Individual)
        NegativeObjectPropertyAssertion(ObjectProperty, Individual, Individual)
        DataPropertyAssertion(DataProperty, Individual, Literal)
        NegativeDataPropertyAssertion(DataProperty, Individual, Literal)
        AnnotationAssertion(AnnotationProperty, Subject, Value)
        SubAnnotationPropertyOf(AnnotationProperty, AnnotationProperty)
        AnnotationPropertyDomain(AnnotationProperty, Iri)
        AnnotationPropertyRange(AnnotationProperty, Iri)
        DLSafeRule(Part, Part)
        Annotated(Any; many Annotation)
    }
    Annotation { Annotation(AnnotationProperty, Value) }
    Header {
        Ontology(; many Iri)
        Import(Iri)
    }
    Part {
        List(; many Any)
        Body(; many Part)
        Head(; many Part)
        Variable(Iri)
        ClassAtom(Class, Any)
        DataRangeAtom(DataRange, Any)
        ObjectPropertyAtom(ObjectProperty, Any, Any)
        DataPropertyAtom(DataProperty, Any, Any)
        BuiltInAtom(Iri; many Any)
        SameIndividualAtom(Any, Any)
        DifferentIndividualsAtom(Any, Any)
    }
}

impl Kind {
    /// The kind of entity that an IRI of this sort names.
    #[inline]
    pub fn entity(sort: Sort) -> Option<Kind> {
        Some(match sort {
            Sort::Class => Kind::Class,
            Sort::ObjectProperty | Sort::Path => Kind::ObjectProperty,
            Sort::DataProperty => Kind::DataProperty,
            Sort::AnnotationProperty => Kind::AnnotationProperty,
            Sort::Individual => Kind::NamedIndividual,
            Sort::DataRange => Kind::Datatype,
            _ => return None,
        })
    }

    #[inline]
    pub fn is_entity(self) -> bool {
        self <= Kind::Datatype
    }

    /// Whether this is an axiom about annotations, with no logical effect.
    #[inline]
    pub fn is_annotation_axiom(self) -> bool {
        (Kind::AnnotationAssertion..=Kind::AnnotationPropertyRange).contains(&self)
    }

    /// Whether this is an atom of a rule.
    #[inline]
    pub fn is_atom(self) -> bool {
        self >= Kind::ClassAtom
    }

    /// Whether this is an axiom about individuals.
    #[inline]
    pub fn is_assertion(self) -> bool {
        (Kind::SameIndividual..=Kind::NegativeDataPropertyAssertion).contains(&self)
    }
}
