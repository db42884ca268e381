//! The names of the datatypes and facets.

use std::fmt;

macro_rules! namespace {
    (xsd) => {
        "http://www.w3.org/2001/XMLSchema#"
    };
    (owl) => {
        "http://www.w3.org/2002/07/owl#"
    };
    (rdf) => {
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    };
    (rdfs) => {
        "http://www.w3.org/2000/01/rdf-schema#"
    };
}

macro_rules! names {
    ($(#[$doc:meta])* $kind:ident { $($variant:ident = $prefix:ident : $local:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $kind { $($variant,)* }

        impl $kind {
            pub const ALL: &[$kind] = &[$($kind::$variant,)*];

            pub fn from_iri(iri: &str) -> Option<Self> {
                match iri {
                    $(concat!(namespace!($prefix), $local) => Some($kind::$variant),)*
                    _ => None,
                }
            }

            pub fn iri(self) -> &'static str {
                match self { $($kind::$variant => concat!(namespace!($prefix), $local),)* }
            }
        }

        /// The name with its usual prefix.
        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $($kind::$variant => concat!(stringify!($prefix), ":", $local),)*
                })
            }
        }
    };
}

names! {
    /// A datatype of OWL 2's map, or `rdfs:Literal`, `rdf:langString` or `xsd:date`, or one of
    /// [`Datatype::FOREIGN`].
    Datatype {
        Literal = rdfs: "Literal",
        Real = owl: "real",
        Rational = owl: "rational",
        Decimal = xsd: "decimal",
        Integer = xsd: "integer",
        NonNegativeInteger = xsd: "nonNegativeInteger",
        NonPositiveInteger = xsd: "nonPositiveInteger",
        PositiveInteger = xsd: "positiveInteger",
        NegativeInteger = xsd: "negativeInteger",
        Long = xsd: "long",
        Int = xsd: "int",
        Short = xsd: "short",
        Byte = xsd: "byte",
        UnsignedLong = xsd: "unsignedLong",
        UnsignedInt = xsd: "unsignedInt",
        UnsignedShort = xsd: "unsignedShort",
        UnsignedByte = xsd: "unsignedByte",
        Float = xsd: "float",
        Double = xsd: "double",
        PlainLiteral = rdf: "PlainLiteral",
        LangString = rdf: "langString",
        String = xsd: "string",
        NormalizedString = xsd: "normalizedString",
        Token = xsd: "token",
        Language = xsd: "language",
        Name = xsd: "Name",
        NcName = xsd: "NCName",
        NmToken = xsd: "NMTOKEN",
        Boolean = xsd: "boolean",
        HexBinary = xsd: "hexBinary",
        Base64Binary = xsd: "base64Binary",
        AnyUri = xsd: "anyURI",
        DateTime = xsd: "dateTime",
        DateTimeStamp = xsd: "dateTimeStamp",
        Date = xsd: "date",
        Time = xsd: "time",
        Duration = xsd: "duration",
        DayTimeDuration = xsd: "dayTimeDuration",
        YearMonthDuration = xsd: "yearMonthDuration",
        XmlLiteral = rdf: "XMLLiteral",
    }
}

names! {
    /// A constraining facet of OWL 2.
    Facet {
        MinInclusive = xsd: "minInclusive",
        MinExclusive = xsd: "minExclusive",
        MaxInclusive = xsd: "maxInclusive",
        MaxExclusive = xsd: "maxExclusive",
        Length = xsd: "length",
        MinLength = xsd: "minLength",
        MaxLength = xsd: "maxLength",
        Pattern = xsd: "pattern",
        LangRange = rdf: "langRange",
    }
}

impl Datatype {
    /// Their values can be read and computed with, but as ranges they are opaque.
    pub const FOREIGN: [Datatype; 4] = [
        Datatype::Time,
        Datatype::Duration,
        Datatype::DayTimeDuration,
        Datatype::YearMonthDuration,
    ];

    /// The id of its opaque range, if it is one of [`Datatype::FOREIGN`].
    pub(crate) fn opaque_id(self) -> Option<u32> {
        Datatype::FOREIGN.iter().position(|&other| other == self).map(|at| u32::MAX - 1 - at as u32)
    }

    /// The least and greatest value of an integer type, where it has them. `None` for other types.
    pub(crate) fn integer_bounds(self) -> Option<(Option<i128>, Option<i128>)> {
        let signed = |bits: u32| (Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| (Some(0), Some((1 << bits) - 1));
        Some(match self {
            Datatype::Integer => (None, None),
            Datatype::NonNegativeInteger => (Some(0), None),
            Datatype::NonPositiveInteger => (None, Some(0)),
            Datatype::PositiveInteger => (Some(1), None),
            Datatype::NegativeInteger => (None, Some(-1)),
            Datatype::Long => signed(64),
            Datatype::Int => signed(32),
            Datatype::Short => signed(16),
            Datatype::Byte => signed(8),
            Datatype::UnsignedLong => unsigned(64),
            Datatype::UnsignedInt => unsigned(32),
            Datatype::UnsignedShort => unsigned(16),
            Datatype::UnsignedByte => unsigned(8),
            _ => return None,
        })
    }
}
