//! From data ranges to sets of values.
//!
//! A datatype outside the map is an opaque set, and so is each literal of one. A part that is
//! ill-formed is objected to and becomes an opaque set too, which keeps the rest sound.

use rustc_hash::FxHashMap;
use shiq_core::AxiomId;
use shiq_values::{BadFacet, BadPattern, Datatype, Facet, Range, Value};

use super::literals::{Meaning, binding_or_date};
use crate::Reason;
use crate::model::{Kind, Literal, Shapes, Term, Terms, vocabulary as v};
use crate::omission::Objection;

/// What the ontology says of datatypes outside the map.
#[derive(Clone, Debug, Default)]
pub struct Datatypes {
    pub(super) definitions: FxHashMap<Term, (Range, AxiomId)>,
    /// The opaque literals by text and datatype, each with its position in `literals`.
    numbers: FxHashMap<(Box<str>, Term), usize>,
    /// Each opaque literal, and whether a data range lists it.
    literals: Vec<(Term, bool)>,
    /// Whether `xsd:date` has values: see `dates.rs`.
    pub(super) has_dates: bool,
    /// Whether a time or a duration has its own value as its token, for rules to compute with.
    pub(super) has_durations: bool,
}

/// The values that stand for opaque literals start here, past any that the solver makes up.
const FIRST_TOKEN: u64 = 1 << 48;

impl Datatypes {
    pub fn definition(&self, datatype: Term) -> Option<AxiomId> {
        self.definitions.get(&datatype).map(|entry| entry.1)
    }

    /// The literal as the reasoner sees it. It is never [`Meaning::Markup`].
    pub fn meaning(&self, literal: Literal, terms: &Terms) -> Meaning {
        Meaning::read(literal, self.known(literal.datatype, terms))
    }

    fn known(&self, datatype: Term, terms: &Terms) -> Option<Datatype> {
        binding_or_date(datatype, terms).filter(|&known| self.has_dates || known != Datatype::Date)
    }

    fn number(&self, literal: Literal) -> Option<usize> {
        self.numbers.get(&(literal.text.into(), literal.datatype)).copied()
    }

    fn add(&mut self, literal: Term, terms: &Terms) -> usize {
        let Literal { text, datatype, .. } = terms.literal(literal);
        *self.numbers.entry((text.into(), datatype)).or_insert_with(|| {
            self.literals.push((literal, false));
            self.literals.len() - 1
        })
    }

    /// Whether the literal is opaque, and no data range has listed it yet.
    pub(super) fn is_unlisted(&self, literal: Term, terms: &Terms) -> bool {
        let literal = terms.literal(literal);
        matches!(self.meaning(literal, terms), Meaning::Opaque)
            && self.number(literal).is_none_or(|number| !self.literals[number].1)
    }

    /// Notes that a data range lists the literal. This must come before the range is built.
    pub(super) fn list(&mut self, literal: Term, terms: &Terms) {
        if self.is_unlisted(literal, terms) {
            let number = self.add(literal, terms);
            self.literals[number].1 = true;
        }
    }

    /// The opaque literals that data ranges list.
    pub fn listed(&self) -> impl Iterator<Item = Term> {
        self.literals.iter().filter(|entry| entry.1).map(|entry| entry.0)
    }

    /// A value that is equal just for the opaque literals that are known to be equal.
    pub(super) fn token(&mut self, literal: Term, terms: &Terms) -> Value {
        let number = self.add(literal, terms);
        self.token_at(number, terms)
    }

    fn token_at(&self, number: usize, terms: &Terms) -> Value {
        let Literal { text, datatype, .. } = terms.literal(self.literals[number].0);
        let temporal = self.temporal(text, terms.text(datatype));
        temporal.unwrap_or(Value::outside(FIRST_TOKEN + number as u64))
    }

    /// Each opaque literal that has a token, with that token.
    pub(super) fn tokens(&self, terms: &Terms) -> impl Iterator<Item = (Term, Value)> {
        self.literals.iter().enumerate().map(move |(at, entry)| (entry.0, self.token_at(at, terms)))
    }

    /// The token of a listed literal, and the range that stands for it.
    pub(super) fn pinned(&self, literal: Term, terms: &Terms) -> (Value, Range) {
        let literal = terms.literal(literal);
        let number = self.number(literal).expect("it is listed");
        (self.token_at(number, terms), self.around(literal, terms))
    }

    /// The value of a date, a time or a duration, if rules can compute those.
    pub fn temporal(&self, text: &str, datatype: &str) -> Option<Value> {
        let datatype = self.has_durations.then(|| Datatype::from_iri(datatype))??;
        let is_temporal = datatype == Datatype::Date || Datatype::FOREIGN.contains(&datatype);
        is_temporal.then(|| Value::parse(text, datatype, None).ok())?
    }

    /// The opaque literal that a token stands for.
    pub fn literal_of(&self, token: &Value) -> Option<Term> {
        let number = token.as_outside()?.checked_sub(FIRST_TOKEN)?;
        Some(self.literals.get(number as usize)?.0)
    }

    pub(super) fn named(&self, datatype: Term, terms: &Terms) -> Range {
        match (datatype, self.known(datatype, terms)) {
            (_, Some(known)) => Range::datatype(known),
            (v::RDFS_LITERAL, _) => Range::all(),
            // It is outside the map, so nothing violates it.
            (v::RDF_LANG_STRING, _) => {
                Range::or([Range::datatype(Datatype::LangString), opaque_term(datatype)])
            }
            _ if let Some((range, _)) = self.definitions.get(&datatype) => range.clone(),
            _ => match Datatype::from_iri(terms.text(datatype)) {
                Some(foreign) if self.has_durations && Datatype::FOREIGN.contains(&foreign) => {
                    Range::datatype(foreign)
                }
                _ => opaque_term(datatype),
            },
        }
    }

    /// All that is known of where an opaque literal's value lies.
    pub(super) fn around(&self, literal: Literal, terms: &Terms) -> Range {
        let listed = self.number(literal).filter(|&number| self.literals[number].1);
        let own = listed.map(|number| Range::opaque(4 * number as u32 + 3));
        Range::and(own.into_iter().chain([self.named(literal.datatype, terms)]))
    }
}

fn opaque_term(term: Term) -> Range {
    let sort = u32::from(term.is_literal()) + 2 * u32::from(term.is_compound());
    Range::opaque(4 * term.index() as u32 + sort)
}

/// A range, and the first thing that is wrong with it.
pub type Built = (Range, Option<Objection>);

/// Builds each data range once, however often it is written.
pub struct Ranges<'a> {
    terms: &'a Terms,
    shapes: Shapes<'a>,
    built: FxHashMap<usize, Built>,
}

impl<'a> Ranges<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Ranges { terms, shapes: Shapes::new(terms), built: FxHashMap::default() }
    }

    /// A literal is the range of its one value.
    pub fn build(&mut self, range: Term, datatypes: &Datatypes) -> Built {
        let shape = self.shapes.of(range);
        if let Some(known) = self.built.get(&shape) {
            return known.clone();
        }
        let built = self.construct(range, datatypes);
        self.built.insert(shape, built.clone());
        built
    }

    fn construct(&mut self, range: Term, datatypes: &Datatypes) -> Built {
        let terms = self.terms;
        if range.is_name() {
            return (datatypes.named(range, terms), None);
        } else if range.is_literal() {
            let literal = terms.literal(range);
            return match datatypes.meaning(literal, terms) {
                Meaning::Known(value) => (Range::one_of([value]), None),
                Meaning::IllFormed(fault) => {
                    (opaque_term(range), Some(Objection::ill_formed(literal, fault)))
                }
                Meaning::Opaque | Meaning::Markup => (datatypes.around(literal, terms), None),
            };
        }
        let node = terms.node(range);
        if let (Kind::DatatypeRestriction, &[base, ref facets @ ..]) = (node.kind, node.operands) {
            return match restricted(terms.unwrapped(base), facets, terms, datatypes) {
                Ok(range) => (range, None),
                Err(objection) => {
                    let wider = self.build(base, datatypes).0;
                    (Range::and([wider, opaque_term(range)]), Some(objection))
                }
            };
        }
        let (parts, objections): (Vec<_>, Vec<_>) =
            node.operands.iter().map(|&part| self.build(part, datatypes)).unzip();
        let range = match node.kind {
            Kind::DataIntersectionOf => Range::and(parts),
            Kind::DataComplementOf => parts[0].not(),
            _ => Range::or(parts),
        };
        (range, objections.into_iter().flatten().next())
    }
}

fn restricted(
    base: Term,
    facets: &[Term],
    terms: &Terms,
    datatypes: &Datatypes,
) -> Result<Range, Objection> {
    let objection = |cause: String| Objection::because(Reason::Facet, cause);
    let datatype = base.is_iri().then(|| Datatype::from_iri(terms.text(base))).flatten();
    let Some(datatype) = datatype.filter(|datatype| !Datatype::FOREIGN.contains(datatype)) else {
        return Err(objection("only a datatype of OWL 2's map, or xsd:date, has facets".into()));
    };
    let read = |pair: &[Term]| {
        let (facet, literal) = match *pair {
            [facet, literal] if facet.is_iri() && literal.is_literal() => (facet, literal),
            _ => return Err(objection("each facet needs a name and a literal".into())),
        };
        let (iri, literal) = (terms.text(facet), terms.literal(literal));
        let facet = Facet::from_iri(iri)
            .ok_or_else(|| objection(format!("<{iri:.200}> is not a facet of OWL 2")))?;
        match datatypes.meaning(literal, terms) {
            Meaning::Known(value) => Ok((facet, value)),
            Meaning::IllFormed(fault) => Err(Objection::ill_formed(literal, fault)),
            _ => Err(objection(format!("the value of {facet} has a datatype outside OWL 2's map"))),
        }
    };
    let facets = facets.chunks(2).map(read).collect::<Result<Vec<_>, _>>()?;
    Range::restricted(datatype, &facets).map_err(|fault| match fault {
        BadFacet::Pattern { fault: BadPattern::TooDeep | BadPattern::TooLarge, .. } => {
            Objection::because(Reason::LargePattern, fault.to_string())
        }
        _ => objection(fault.to_string()),
    })
}
