//! Data ranges, as shared expressions. Nothing is multiplied out until a partition needs it.

mod facets;
pub(crate) mod line;
mod membership;
pub(crate) mod space;

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxBuildHasher;

use crate::{BadFacet, Datatype, Facet, Value};
pub(crate) use membership::Leaf;
use space::Space;

/// A set of data values. Ranges that are built alike are equal.
#[derive(Clone)]
pub struct Range(Arc<Node>);

struct Node {
    shape: Shape,
    hash: u64,
    height: u32,
    /// The opaque ranges in it, each with whether it stands under an even number of complements.
    opaque: Box<[(u32, bool)]>,
    /// A few values that may be outside it, and a few that may be inside.
    samples: OnceLock<[Box<[Value]>; 2]>,
}

#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Space(Space),
    /// In order, with no repeats.
    OneOf(Box<[Value]>),
    Opaque(u32),
    Not(Range),
    And(Box<[Range]>),
    Or(Box<[Range]>),
}

impl Shape {
    fn parts(&self) -> &[Range] {
        match self {
            Shape::Space(_) | Shape::OneOf(_) | Shape::Opaque(_) => &[],
            Shape::Not(part) => std::slice::from_ref(part),
            Shape::And(parts) | Shape::Or(parts) => parts,
        }
    }
}

impl Range {
    fn new(shape: Shape) -> Range {
        let is_negated = matches!(shape, Shape::Not(_));
        let inner = shape.parts().iter().flat_map(Range::opaque_parts);
        let mut opaque: Vec<_> = inner.map(|&(id, sign)| (id, sign != is_negated)).collect();
        if let Shape::Opaque(id) = shape {
            opaque.push((id, true));
        }
        opaque.sort_unstable();
        opaque.dedup();
        Range(Arc::new(Node {
            hash: FxBuildHasher.hash_one(&shape),
            height: shape.parts().iter().map(|part| part.0.height + 1).max().unwrap_or(0),
            opaque: opaque.into(),
            samples: OnceLock::new(),
            shape,
        }))
    }

    /// The whole data domain, which has infinitely many values outside the datatype map.
    pub fn all() -> Range {
        Range::new(Shape::And([].into()))
    }

    pub fn empty() -> Range {
        Range::one_of([])
    }

    pub fn datatype(datatype: Datatype) -> Range {
        match (datatype, datatype.opaque_id()) {
            (Datatype::DayTimeDuration | Datatype::YearMonthDuration, Some(id)) => {
                Range::and([Range::datatype(Datatype::Duration), Range::opaque(id)])
            }
            (_, Some(id)) => Range::opaque(id),
            (_, None) => {
                Space::of(datatype).map_or_else(Range::all, |space| Range::new(Shape::Space(space)))
            }
        }
    }

    /// The values of a datatype that satisfy all the facets.
    pub fn restricted(datatype: Datatype, facets: &[(Facet, Value)]) -> Result<Range, BadFacet> {
        let Some(mut space) = Space::of(datatype) else {
            let refuse =
                |&(facet, _): &(Facet, Value)| Err(BadFacet::Inapplicable { facet, datatype });
            return facets.first().map_or_else(|| Ok(Range::datatype(datatype)), refuse);
        };
        for (facet, value) in facets {
            space.restrict(datatype, *facet, value)?;
        }
        Ok(Range::new(Shape::Space(space)))
    }

    pub fn one_of(values: impl IntoIterator<Item = Value>) -> Range {
        let mut values: Vec<_> = values.into_iter().collect();
        values.sort_unstable();
        values.dedup();
        Range::new(Shape::OneOf(values.into()))
    }

    /// A set of which nothing is known: a datatype outside the map, or a literal of one.
    pub fn opaque(id: u32) -> Range {
        Range::new(Shape::Opaque(id))
    }

    pub fn and(parts: impl IntoIterator<Item = Range>) -> Range {
        let parts = parts.into_iter().filter(|part| !part.is_all()).collect();
        Range::joined(parts, Shape::And)
    }

    pub fn or(parts: impl IntoIterator<Item = Range>) -> Range {
        let (listed, mut parts): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| part.as_enumeration().is_some());
        if !listed.is_empty() || parts.is_empty() {
            parts.push(Range::one_of(
                listed.iter().filter_map(Range::as_enumeration).flatten().cloned(),
            ));
        }
        Range::joined(parts, Shape::Or)
    }

    fn joined(parts: Vec<Range>, shape: fn(Box<[Range]>) -> Shape) -> Range {
        <[Range; 1]>::try_from(parts)
            .map_or_else(|parts| Range::new(shape(parts.into())), |[only]| only)
    }

    /// The complement within the whole data domain.
    pub fn not(&self) -> Range {
        match &self.0.shape {
            Shape::Not(inner) => inner.clone(),
            Shape::OneOf(values) if values.is_empty() => Range::all(),
            _ if self.is_all() => Range::empty(),
            _ => Range::new(Shape::Not(self.clone())),
        }
    }

    /// Whether it equals [`Range::all`].
    pub fn is_all(&self) -> bool {
        matches!(&self.0.shape, Shape::And(parts) if parts.is_empty())
    }

    /// Whether an opaque range is part of it.
    pub fn has_opaque(&self) -> bool {
        !self.0.opaque.is_empty()
    }

    /// Its values in order, if it is built as an enumeration.
    pub fn as_enumeration(&self) -> Option<&[Value]> {
        match &self.0.shape {
            Shape::OneOf(values) => Some(values),
            _ => None,
        }
    }

    /// Its value, if it is built as an enumeration of one.
    pub fn as_single(&self) -> Option<&Value> {
        self.as_enumeration().filter(|values| values.len() == 1)?.first()
    }

    pub(crate) fn opaque_parts(&self) -> &[(u32, bool)] {
        &self.0.opaque
    }

    /// A few values that are worth trying, where one inside, or one outside, is wanted.
    pub(crate) fn samples(&self, inside: bool) -> &[Value] {
        match &self.0.shape {
            Shape::OneOf(values) if inside => values,
            Shape::OneOf(_) => &[],
            Shape::Not(inner) => inner.samples(!inside),
            _ => {
                &self.0.samples.get_or_init(|| crate::partition::samples(self))[usize::from(inside)]
            }
        }
    }
}

impl PartialEq for Range {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash && self.0.shape == other.0.shape
    }
}

impl Eq for Range {}

impl Hash for Range {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.shape {
            Shape::Space(_) => write!(f, "datatype with {:?}", self.samples(true)),
            Shape::OneOf(values) => f.debug_set().entries(values).finish(),
            Shape::Opaque(id) => write!(f, "opaque({id})"),
            Shape::Not(inner) => write!(f, "not({inner:?})"),
            Shape::And(parts) => write!(f, "and{parts:?}"),
            Shape::Or(parts) => write!(f, "or{parts:?}"),
        }
    }
}
