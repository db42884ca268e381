//! Finds the ranges that hold a piece of the domain. Enumerations are looked up, not tried in turn,
//! so that many single values cost about linear time.

use super::Assumption;
use crate::range::Leaf;
use crate::range::space::Space;
use crate::{Range, Unfinished, Value, limits};

/// Indices of ranges, in order.
pub(crate) type Signature = Vec<usize>;

pub(super) struct Signer<'a> {
    /// Each value of each range that is an enumeration, in order.
    listed: Vec<(&'a Value, usize)>,
    others: Vec<(usize, &'a Range)>,
    assumed: Assumption<'a>,
    /// The opaque ranges about which nothing is assumed, in order.
    open: Vec<u32>,
}

impl<'a> Signer<'a> {
    pub fn new(
        ranges: &[&'a Range],
        assumed: Assumption<'a>,
        pieces: usize,
    ) -> Result<Self, Unfinished> {
        let (mut listed, mut others, mut open) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &range) in ranges.iter().enumerate() {
            match range.as_enumeration() {
                Some(values) => listed.extend(values.iter().map(|value| (value, index))),
                None => others.push((index, range)),
            }
            open.extend(
                range.opaque_parts().iter().map(|part| part.0).filter(|&id| assumed(id).is_none()),
            );
        }
        listed.sort_unstable();
        open.sort_unstable();
        open.dedup();
        if open.len() > limits::OPAQUE_RANGES {
            return Err(Unfinished::Opaque);
        }
        if pieces.saturating_mul(others.len() << open.len()) > limits::MEMBERSHIP_TESTS {
            return Err(Unfinished::Regions);
        }
        Ok(Signer { listed, others, assumed, open })
    }

    /// The signatures open to a value that no enumeration names.
    pub fn unnamed(&self, is_in: impl Fn(&Space) -> bool) -> Vec<Signature> {
        self.signatures(&[], is_in, |_| false)
    }

    pub fn named(&self, value: &Value) -> Vec<Signature> {
        let rest = &self.listed[self.listed.partition_point(|entry| entry.0 < value)..];
        let listing: Vec<_> =
            rest.iter().take_while(|entry| entry.0 == value).map(|e| e.1).collect();
        self.signatures(
            &listing,
            |space| space.contains(value),
            |values| values.binary_search(value).is_ok(),
        )
    }

    fn signatures(
        &self,
        listing: &[usize],
        is_in: impl Fn(&Space) -> bool,
        is_among: impl Fn(&[Value]) -> bool,
    ) -> Vec<Signature> {
        let signature = |chosen: u32| {
            let truth = |leaf: Leaf| match leaf {
                Leaf::Space(space) => Some(is_in(space)),
                Leaf::OneOf(values) => Some(is_among(values)),
                Leaf::Opaque(id) => match self.open.binary_search(&id) {
                    Ok(bit) => Some(chosen >> bit & 1 == 1),
                    Err(_) => (self.assumed)(id),
                },
            };
            let holding =
                self.others.iter().filter(|(_, range)| range.evaluate(&truth) == Some(true));
            let mut signature: Signature = holding.map(|entry| entry.0).collect();
            signature.extend(listing);
            signature.sort();
            signature
        };
        let mut signatures: Vec<_> = (0..1 << self.open.len()).map(signature).collect();
        signatures.sort_unstable();
        signatures.dedup();
        signatures
    }
}
