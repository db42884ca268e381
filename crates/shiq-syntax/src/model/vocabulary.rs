//! The built-in IRIs. Every arena holds them first, so each is a constant, and each group a range.

use super::Term;

macro_rules! namespace {
    (rdf) => {
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    };
    (rdfs) => {
        "http://www.w3.org/2000/01/rdf-schema#"
    };
    (owl) => {
        "http://www.w3.org/2002/07/owl#"
    };
    (xsd) => {
        "http://www.w3.org/2001/XMLSchema#"
    };
    (swrl) => {
        "http://www.w3.org/2003/11/swrl#"
    };
}

/// The namespace in which `GO_0008150` is the OBO identifier `GO:0008150`.
pub const OBO: &str = "http://purl.obolibrary.org/obo/";
pub const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";
pub const RDF: &str = namespace!(rdf);
pub const RDFS: &str = namespace!(rdfs);
pub const OWL: &str = namespace!(owl);
pub const XSD: &str = namespace!(xsd);
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of SWRL's built-ins.
pub const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

/// The prefixes that need no declaration.
pub const STANDARD_PREFIXES: [(&str, &str); 4] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

macro_rules! vocabulary {
    ($($constant:ident $prefix:ident $local:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant,)* }
        $(
            #[allow(dead_code, reason = "some are known only as members of their group")]
            pub const $constant: Term = Term::iri(Position::$constant as usize);
        )*
        pub const IRIS: &[&str] = &[$(concat!(namespace!($prefix), $local),)*];
    };
}

vocabulary! {
    // Classes that declare a name or give a node its structure.
    OWL_CLASS owl "Class",
    OWL_RESTRICTION owl "Restriction",
    OWL_OBJECT_PROPERTY owl "ObjectProperty",
    OWL_DATATYPE_PROPERTY owl "DatatypeProperty",
    OWL_ANNOTATION_PROPERTY owl "AnnotationProperty",
    OWL_ONTOLOGY_PROPERTY owl "OntologyProperty",
    OWL_NAMED_INDIVIDUAL owl "NamedIndividual",
    OWL_ONTOLOGY owl "Ontology",
    OWL_DATA_RANGE owl "DataRange",
    OWL_FUNCTIONAL_PROPERTY owl "FunctionalProperty",
    OWL_INVERSE_FUNCTIONAL_PROPERTY owl "InverseFunctionalProperty",
    OWL_TRANSITIVE_PROPERTY owl "TransitiveProperty",
    OWL_SYMMETRIC_PROPERTY owl "SymmetricProperty",
    OWL_ASYMMETRIC_PROPERTY owl "AsymmetricProperty",
    OWL_REFLEXIVE_PROPERTY owl "ReflexiveProperty",
    OWL_IRREFLEXIVE_PROPERTY owl "IrreflexiveProperty",
    OWL_ALL_DIFFERENT owl "AllDifferent",
    OWL_ALL_DISJOINT_CLASSES owl "AllDisjointClasses",
    OWL_ALL_DISJOINT_PROPERTIES owl "AllDisjointProperties",
    OWL_NEGATIVE_PROPERTY_ASSERTION owl "NegativePropertyAssertion",
    OWL_AXIOM owl "Axiom",
    OWL_ANNOTATION owl "Annotation",
    OWL_DEPRECATED_CLASS owl "DeprecatedClass",
    OWL_DEPRECATED_PROPERTY owl "DeprecatedProperty",
    RDFS_CLASS rdfs "Class",
    RDFS_DATATYPE rdfs "Datatype",
    RDF_PROPERTY rdf "Property",
    RDF_LIST rdf "List",
    SWRL_IMP swrl "Imp",
    SWRL_VARIABLE swrl "Variable",
    SWRL_ATOM_LIST swrl "AtomList",
    SWRL_CLASS_ATOM swrl "ClassAtom",
    SWRL_DATA_RANGE_ATOM swrl "DataRangeAtom",
    SWRL_INDIVIDUAL_PROPERTY_ATOM swrl "IndividualPropertyAtom",
    SWRL_DATAVALUED_PROPERTY_ATOM swrl "DatavaluedPropertyAtom",
    SWRL_BUILTIN_ATOM swrl "BuiltinAtom",
    SWRL_SAME_INDIVIDUAL_ATOM swrl "SameIndividualAtom",
    SWRL_DIFFERENT_INDIVIDUALS_ATOM swrl "DifferentIndividualsAtom",
    SWRL_BUILTIN_CLASS swrl "Builtin",
    // Predicates that give a node one of its parts.
    RDF_FIRST rdf "first",
    RDF_REST rdf "rest",
    OWL_INTERSECTION_OF owl "intersectionOf",
    OWL_UNION_OF owl "unionOf",
    OWL_COMPLEMENT_OF owl "complementOf",
    OWL_ONE_OF owl "oneOf",
    OWL_ON_PROPERTY owl "onProperty",
    OWL_ON_PROPERTIES owl "onProperties",
    OWL_SOME_VALUES_FROM owl "someValuesFrom",
    OWL_ALL_VALUES_FROM owl "allValuesFrom",
    OWL_HAS_VALUE owl "hasValue",
    OWL_HAS_SELF owl "hasSelf",
    OWL_MIN_CARDINALITY owl "minCardinality",
    OWL_MAX_CARDINALITY owl "maxCardinality",
    OWL_CARDINALITY owl "cardinality",
    OWL_MIN_QUALIFIED_CARDINALITY owl "minQualifiedCardinality",
    OWL_MAX_QUALIFIED_CARDINALITY owl "maxQualifiedCardinality",
    OWL_QUALIFIED_CARDINALITY owl "qualifiedCardinality",
    OWL_ON_CLASS owl "onClass",
    OWL_ON_DATA_RANGE owl "onDataRange",
    OWL_ON_DATATYPE owl "onDatatype",
    OWL_WITH_RESTRICTIONS owl "withRestrictions",
    OWL_DATATYPE_COMPLEMENT_OF owl "datatypeComplementOf",
    OWL_MEMBERS owl "members",
    OWL_DISTINCT_MEMBERS owl "distinctMembers",
    OWL_SOURCE_INDIVIDUAL owl "sourceIndividual",
    OWL_ASSERTION_PROPERTY owl "assertionProperty",
    OWL_TARGET_INDIVIDUAL owl "targetIndividual",
    OWL_TARGET_VALUE owl "targetValue",
    OWL_ANNOTATED_SOURCE owl "annotatedSource",
    OWL_ANNOTATED_PROPERTY owl "annotatedProperty",
    OWL_ANNOTATED_TARGET owl "annotatedTarget",
    XSD_MIN_INCLUSIVE xsd "minInclusive",
    XSD_MIN_EXCLUSIVE xsd "minExclusive",
    XSD_MAX_INCLUSIVE xsd "maxInclusive",
    XSD_MAX_EXCLUSIVE xsd "maxExclusive",
    XSD_LENGTH xsd "length",
    XSD_MIN_LENGTH xsd "minLength",
    XSD_MAX_LENGTH xsd "maxLength",
    XSD_PATTERN xsd "pattern",
    XSD_TOTAL_DIGITS xsd "totalDigits",
    XSD_FRACTION_DIGITS xsd "fractionDigits",
    RDF_LANG_RANGE rdf "langRange",
    SWRL_BODY swrl "body",
    SWRL_HEAD swrl "head",
    SWRL_CLASS_PREDICATE swrl "classPredicate",
    SWRL_PROPERTY_PREDICATE swrl "propertyPredicate",
    SWRL_DATA_RANGE swrl "dataRange",
    SWRL_BUILTIN swrl "builtin",
    SWRL_ARGUMENT1 swrl "argument1",
    SWRL_ARGUMENT2 swrl "argument2",
    SWRL_ARGUMENTS swrl "arguments",
    // Predicates that state an axiom.
    RDF_TYPE rdf "type",
    RDFS_SUB_CLASS_OF rdfs "subClassOf",
    RDFS_SUB_PROPERTY_OF rdfs "subPropertyOf",
    RDFS_DOMAIN rdfs "domain",
    RDFS_RANGE rdfs "range",
    OWL_EQUIVALENT_CLASS owl "equivalentClass",
    OWL_DISJOINT_WITH owl "disjointWith",
    OWL_DISJOINT_UNION_OF owl "disjointUnionOf",
    OWL_EQUIVALENT_PROPERTY owl "equivalentProperty",
    OWL_PROPERTY_DISJOINT_WITH owl "propertyDisjointWith",
    OWL_PROPERTY_CHAIN_AXIOM owl "propertyChainAxiom",
    OWL_INVERSE_OF owl "inverseOf",
    OWL_HAS_KEY owl "hasKey",
    OWL_SAME_AS owl "sameAs",
    OWL_DIFFERENT_FROM owl "differentFrom",
    OWL_IMPORTS owl "imports",
    OWL_VERSION_IRI owl "versionIRI",
    // Annotation properties.
    RDFS_LABEL rdfs "label",
    RDFS_COMMENT rdfs "comment",
    RDFS_SEE_ALSO rdfs "seeAlso",
    RDFS_IS_DEFINED_BY rdfs "isDefinedBy",
    OWL_DEPRECATED owl "deprecated",
    OWL_VERSION_INFO owl "versionInfo",
    OWL_PRIOR_VERSION owl "priorVersion",
    OWL_BACKWARD_COMPATIBLE_WITH owl "backwardCompatibleWith",
    OWL_INCOMPATIBLE_WITH owl "incompatibleWith",
    // The datatypes of OWL 2's map.
    RDFS_LITERAL rdfs "Literal",
    RDF_PLAIN_LITERAL rdf "PlainLiteral",
    RDF_LANG_STRING rdf "langString",
    RDF_XML_LITERAL rdf "XMLLiteral",
    OWL_REAL owl "real",
    OWL_RATIONAL owl "rational",
    XSD_DECIMAL xsd "decimal",
    XSD_INTEGER xsd "integer",
    XSD_NON_NEGATIVE_INTEGER xsd "nonNegativeInteger",
    XSD_NON_POSITIVE_INTEGER xsd "nonPositiveInteger",
    XSD_POSITIVE_INTEGER xsd "positiveInteger",
    XSD_NEGATIVE_INTEGER xsd "negativeInteger",
    XSD_LONG xsd "long",
    XSD_INT xsd "int",
    XSD_SHORT xsd "short",
    XSD_BYTE xsd "byte",
    XSD_UNSIGNED_LONG xsd "unsignedLong",
    XSD_UNSIGNED_INT xsd "unsignedInt",
    XSD_UNSIGNED_SHORT xsd "unsignedShort",
    XSD_UNSIGNED_BYTE xsd "unsignedByte",
    XSD_DOUBLE xsd "double",
    XSD_FLOAT xsd "float",
    XSD_STRING xsd "string",
    XSD_NORMALIZED_STRING xsd "normalizedString",
    XSD_TOKEN xsd "token",
    XSD_LANGUAGE xsd "language",
    XSD_NAME xsd "Name",
    XSD_NC_NAME xsd "NCName",
    XSD_NMTOKEN xsd "NMTOKEN",
    XSD_BOOLEAN xsd "boolean",
    XSD_HEX_BINARY xsd "hexBinary",
    XSD_BASE64_BINARY xsd "base64Binary",
    XSD_ANY_URI xsd "anyURI",
    XSD_DATE_TIME xsd "dateTime",
    XSD_DATE_TIME_STAMP xsd "dateTimeStamp",
    // The rest.
    OWL_THING owl "Thing",
    OWL_NOTHING owl "Nothing",
    OWL_TOP_OBJECT_PROPERTY owl "topObjectProperty",
    OWL_BOTTOM_OBJECT_PROPERTY owl "bottomObjectProperty",
    OWL_TOP_DATA_PROPERTY owl "topDataProperty",
    OWL_BOTTOM_DATA_PROPERTY owl "bottomDataProperty",
    RDF_NIL rdf "nil",
    RDF_STATEMENT rdf "Statement",
    RDF_SUBJECT rdf "subject",
    RDF_PREDICATE rdf "predicate",
    RDF_OBJECT rdf "object",
    RDF_VALUE rdf "value",
    RDFS_MEMBER rdfs "member",
}

#[inline]
pub fn is_built_in(term: Term) -> bool {
    term < Term::iri(IRIS.len())
}

/// Whether `x rdf:type class` is something other than a class assertion.
#[inline]
pub fn is_structural_class(class: Term) -> bool {
    class <= SWRL_BUILTIN_CLASS
}

/// Whether the predicate gives a list, an expression or an n-ary axiom one of its parts.
#[inline]
pub fn is_part(predicate: Term) -> bool {
    (RDF_FIRST..=SWRL_ARGUMENTS).contains(&predicate)
}

#[inline]
pub fn is_facet(predicate: Term) -> bool {
    (XSD_MIN_INCLUSIVE..=RDF_LANG_RANGE).contains(&predicate)
}

#[inline]
pub fn is_annotation_property(term: Term) -> bool {
    (RDFS_LABEL..=OWL_INCOMPATIBLE_WITH).contains(&term)
}

/// Whether OWL 2 gives the datatype a meaning.
#[inline]
pub fn is_known_datatype(term: Term) -> bool {
    (RDFS_LITERAL..=XSD_DATE_TIME_STAMP).contains(&term)
}

/// Whether a range of this datatype can be violated. `rdf:langString` is RDF's, and not in the map.
#[inline]
pub fn is_binding_range(term: Term) -> bool {
    is_known_datatype(term) && !matches!(term, RDFS_LITERAL | RDF_LANG_STRING)
}

/// The built-in whose local name is nearly that of the IRI.
pub fn nearest(iri: &str) -> Option<Term> {
    let local = |iri: &str| iri.rsplit('#').next().unwrap_or_default().to_lowercase();
    let wanted = Some(local(iri)).filter(|wanted| wanted.len() < 40)?;
    let distances = IRIS.iter().map(|known| strsim::osa_distance(&wanted, &local(known)));
    let (distance, index) = distances.zip(0..).min()?;
    (distance <= wanted.len() / 6).then(|| Term::iri(index))
}

#[inline]
pub fn is_top_or_bottom_property(term: Term) -> bool {
    (OWL_TOP_OBJECT_PROPERTY..=OWL_BOTTOM_DATA_PROPERTY).contains(&term)
}
