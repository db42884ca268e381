//! What lies outside the accepted fragment, and why.

use std::collections::BTreeMap;
use std::fmt;

use shiq_values::IllFormed;

use crate::model::{Functional, Literal, Met, Node, Walk};
use crate::{Error, Logic};

macro_rules! reasons {
    ($($reason:ident $code:literal $text:literal,)*) => {
        /// Why a part of the input cannot be reasoned with exactly.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Reason {
            $(#[doc = $text] $reason,)*
        }

        impl Reason {
            /// A stable name for programs, such as `nominal`.
            pub fn code(self) -> &'static str {
                match self {
                    $(Reason::$reason => $code,)*
                }
            }
        }

        impl fmt::Display for Reason {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Reason::$reason => $text,)*
                })
            }
        }
    };
}

reasons! {
    Nominal "nominal" "a nominal (oneOf or hasValue)",
    PropertyChain "property-chain" "a property chain",
    SelfRestriction "self" "a Self restriction",
    ReflexiveProperty "reflexive-property" "a reflexive property",
    IrreflexiveProperty "irreflexive-property" "an irreflexive property",
    AsymmetricProperty "asymmetric-property" "an asymmetric property",
    DisjointProperties "disjoint-properties" "disjoint properties",
    TopOrBottomProperty "top-or-bottom-property" "the top or bottom property",
    NonSimpleProperty "non-simple-property"
        "counting over a property that is transitive or has a transitive sub-property",
    Key "key" "a key",
    DataRestriction "data-restriction" "a restriction on a data property",
    DataRange "data-range" "a data range that is not a named datatype",
    NegativeDataAssertion "negative-data-assertion" "a negative data property assertion",
    Literal "literal" "a literal whose value matters, but which is ill-formed or cannot be compared",
    Rule "rule" "a rule",
    Unmapped "unmapped" "a statement that maps to no OWL axiom",
    MissingImport "missing-import" "an import that cannot be found",
    RangeConclusion "range-conclusion" "a conclusion about the range of a data property",
    AnonymousIndividuals "anonymous-individuals" "anonymous individuals that do not form a tree",
    RestrictedProperty "restricted-property"
        "a property that must be simple here, but is transitive or is implied by a chain or by a transitive property",
    IrregularChain "irregular-chain" "a property chain that is not regular",
    Facet "facet" "a facet that does not fit its datatype",
    LargePattern "large-pattern" "a pattern that is past the stated limit",
    DatatypeDefinition "datatype-definition" "a datatype definition that OWL 2 DL does not allow",
    TopDataProperty "top-data-property" "the top data property, other than as a super-property",
    KeyConclusion "key-conclusion" "a conclusion that is a key, and that could not be decided",
    UnknownBuiltIn "unknown-built-in" "a rule with a built-in that is not known",
    BuiltInInHead "built-in-in-head" "a rule with a built-in or a data range in its head",
    UnboundVariable "unbound-variable" "a rule with a variable that nothing binds",
    MalformedRule "malformed-rule" "a rule with arguments that do not fit their atom",
    LargeRule "large-rule" "a rule that is past the stated limit",
    RuleConclusion "rule-conclusion"
        "a conclusion that is a rule with built-ins, variables for values or anonymous individuals",
}

impl Reason {
    /// Whether [`Logic::Dl`] has the feature that [`Logic::Shiq`] leaves out for this reason.
    pub fn is_feature_of_dl(self) -> bool {
        let is_feature =
            self < Reason::Literal || matches!(self, Reason::Rule | Reason::RangeConclusion);
        is_feature && self != Reason::NonSimpleProperty
    }
}

/// A reason, with what a reader could not see in the axiom alone.
#[derive(Clone, Debug)]
pub(crate) struct Objection {
    pub reason: Reason,
    pub cause: Option<String>,
}

impl Objection {
    pub fn because(reason: Reason, cause: String) -> Self {
        Objection { reason, cause: Some(cause) }
    }

    pub fn ill_formed(literal: Literal, fault: IllFormed) -> Self {
        Objection::because(Reason::Literal, format!("\"{:.60}\" is {fault}", literal.text))
    }
}

impl From<Reason> for Objection {
    fn from(reason: Reason) -> Self {
        Objection { reason, cause: None }
    }
}

/// The parts of the input that one reason keeps out of the reasoning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Omission {
    /// Why they are outside the fragment.
    pub reason: Reason,
    /// How many there are.
    pub count: usize,
    /// The first of them.
    pub examples: Vec<Excerpt>,
    /// The logic that leaves them out.
    pub logic: Logic,
    /// In an error: a logic that accepts the whole input or question, if there is one.
    pub remedy: Option<Logic>,
}

/// An axiom in functional syntax, or some other piece of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The file that holds it.
    pub file: String,
    /// Its text. An axiom is whole, unless it repeats its parts so often that it cannot be spelt out.
    pub text: String,
    /// What is wrong with it, where the reason does not say enough: the bad literal, or the cycle.
    pub cause: Option<String>,
}

/// How many examples of each reason an error carries.
pub(crate) const EXAMPLES_IN_ERRORS: usize = 3;

/// The axiom in functional syntax. Shared parts can make that exponentially longer than the file, so
/// it is cut at a generous multiple of the size of its distinct parts.
pub(crate) fn text(writer: Functional, axiom: Node) -> String {
    const ALLOWANCE: usize = 256;
    let (terms, mut bytes) = (writer.terms, 0);
    let length = |&operand| match terms.unwrapped(operand) {
        term if term.is_iri() => terms.text(term).len(),
        term if term.is_literal() => terms.literal(term).text.len(),
        _ => 0,
    };
    Walk::new(terms).visit(axiom, &mut |met| {
        if let Met::Node(node) = met {
            bytes += node.operands.iter().map(|term| ALLOWANCE + length(term)).sum::<usize>();
        }
    });
    writer.text_within(axiom, bytes.saturating_mul(16))
}

/// What is wrong with the input or the question that has these omissions, after "is".
pub(crate) fn complaint(omissions: &[Omission]) -> String {
    let logic = omissions.first().map_or(Logic::Shiq, |omission| omission.logic);
    match omissions.iter().filter(|omission| omission.reason == Reason::Unmapped).count() {
        0 => format!("outside {logic}"),
        _ if omissions.len() == 1 => "malformed".to_owned(),
        _ => format!("partly malformed and partly outside {logic}"),
    }
}

/// Groups items by reason, and describes only the first `examples` of each.
pub(crate) fn group<T>(
    items: impl IntoIterator<Item = (Reason, T)>,
    (logic, examples): (Logic, usize),
    mut describe: impl FnMut(T) -> Excerpt,
) -> Vec<Omission> {
    let mut groups = BTreeMap::new();
    for (reason, item) in items {
        let group = groups.entry(reason).or_insert(Omission {
            reason,
            count: 0,
            examples: vec![],
            logic,
            remedy: None,
        });
        group.count += 1;
        if group.examples.len() < examples {
            group.examples.push(describe(item));
        }
    }
    groups.into_values().collect()
}

/// A pattern or a rule that is too large is within the logic, and past a limit.
pub(crate) fn require_within_limits(omissions: &[Omission]) -> Result<(), Error> {
    let large = omissions
        .iter()
        .find(|omission| matches!(omission.reason, Reason::LargePattern | Reason::LargeRule));
    large.and_then(|omission| omission.examples.first()).map_or(Ok(()), |example| {
        let cause = example.cause.as_deref().unwrap_or_default();
        Err(Error::limit(&example.file, format!("{cause}, in {:.600}", example.text)))
    })
}

/// The refusal of a question that has these omissions.
pub(crate) fn refuse_question(mut omissions: Vec<Omission>) -> Error {
    if omissions.iter().all(|o| o.logic == Logic::Shiq && o.reason.is_feature_of_dl()) {
        omissions.iter_mut().for_each(|omission| omission.remedy = Some(Logic::Dl));
    }
    require_within_limits(&omissions).err().unwrap_or(Error::UnsupportedQuestion(omissions))
}
