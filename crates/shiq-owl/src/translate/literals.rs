//! What literals and built-in datatypes mean. Two literals denote one value exactly when their
//! [`Value`]s are equal.

use std::sync::LazyLock;

use shiq_values::{Count, Datatype, IllFormed, Outcome, Range, Unrelated, Value, solve};

use crate::Logic;
use crate::model::{Literal, Term, Terms, vocabulary as v};

pub enum Meaning {
    Known(Value),
    /// XML that was not put into canonical form, so another text may be the same value.
    Markup,
    /// The datatype is outside the map.
    Opaque,
    IllFormed(IllFormed),
}

impl Meaning {
    /// The meaning where the reasoner does not see the value: `xsd:date` is then opaque.
    pub fn of(literal: Literal, logic: Logic) -> Self {
        match (literal.datatype, logic) {
            (v::RDF_XML_LITERAL, Logic::Shiq) => Meaning::Markup,
            (datatype, _) => match Meaning::read(literal, binding(datatype).map(|entry| entry.0)) {
                Meaning::IllFormed(_) if datatype == v::RDF_XML_LITERAL => Meaning::Markup,
                meaning => meaning,
            },
        }
    }

    pub(super) fn read(literal: Literal, datatype: Option<Datatype>) -> Self {
        let Some(datatype) = literal.language.map(|_| Datatype::LangString).or(datatype) else {
            return Meaning::Opaque;
        };
        Value::parse(literal.text, datatype, literal.language)
            .map_or_else(Meaning::IllFormed, Meaning::Known)
    }

    /// Whether the value is certainly outside the datatype.
    pub fn violates(&self, datatype: Term) -> bool {
        binding(datatype).is_some_and(|(_, range)| match self {
            Meaning::Known(value) => range.contains(value) == Some(false),
            Meaning::Markup => datatype != v::RDF_XML_LITERAL,
            Meaning::Opaque | Meaning::IllFormed(_) => false,
        })
    }
}

/// A datatype of the map that a value can violate, with its values.
fn binding(datatype: Term) -> Option<&'static (Datatype, Range)> {
    static BUILT_IN: LazyLock<Vec<Option<(Datatype, Range)>>> = LazyLock::new(|| {
        let known = v::IRIS.iter().map(|iri| Datatype::from_iri(iri));
        known.map(|datatype| datatype.map(|d| (d, Range::datatype(d)))).collect()
    });
    v::is_binding_range(datatype).then(|| BUILT_IN[datatype.index()].as_ref())?
}

pub fn binding_or_date(datatype: Term, terms: &Terms) -> Option<Datatype> {
    let date = || Some(Datatype::Date).filter(|date| terms.text(datatype) == date.iri());
    binding(datatype).map(|entry| entry.0).or_else(date)
}

/// Whether the range has `n` values. `None` if that depends on an opaque part, or passes a limit.
pub fn has_values(n: u64, range: &Range) -> Option<bool> {
    let count = Count { at_most: false, number: n, property: 0, range };
    match solve(&[count], &Unrelated, &mut || false).ok()? {
        Outcome::Satisfiable(()) => (!range.has_opaque()).then_some(true),
        Outcome::Unsatisfiable(_) => Some(false),
    }
}

/// How many values these datatypes share: 0, 1, or 2 for any more. Opaque ones are passed over.
pub fn shared_values(datatypes: &[Term]) -> usize {
    let ranges = Vec::from_iter(datatypes.iter().filter_map(|&d| Some(binding(d)?.1.clone())));
    if ranges.len() < 2 {
        return 2;
    }
    let shared = Range::and(ranges);
    (1..=2).take_while(|&n| has_values(n, &shared) != Some(false)).count()
}
