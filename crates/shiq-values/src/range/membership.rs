//! What lies in a range.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::space::Space;
use super::{Node, Range, Shape};
use crate::partition::{Assumption, blocks};
use crate::{Datatype, Value, limits};

/// Parts this tall are evaluated once each. Datatype definitions share parts, so that the tree
/// can be exponentially larger than the input.
const TALL: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) enum Leaf<'a> {
    Space(&'a Space),
    OneOf(&'a [Value]),
    Opaque(u32),
}

impl Range {
    /// `None` where that depends on an opaque part.
    pub fn contains(&self, value: &Value) -> Option<bool> {
        self.contains_given(value, &mut Vec::new())
    }

    /// Like [`Range::contains`], but the datatypes of times and durations hold just their values.
    pub fn contains_temporal(&self, value: &Value) -> Option<bool> {
        let datatype = |id| Datatype::FOREIGN.into_iter().find(|d| d.opaque_id() == Some(id));
        let known = self.contains_if(value, &|id| Some(value.is_temporal(datatype(id)?)));
        known.or_else(|| self.contains(value))
    }

    /// Kleene's logic is exact unless an opaque range has both signs, so those are tried both ways.
    fn contains_given(&self, value: &Value, given: &mut Vec<(u32, bool)>) -> Option<bool> {
        let assumed = |id| given.iter().find(|entry| entry.0 == id).map(|entry| entry.1);
        self.contains_if(value, &assumed).or_else(|| {
            let mut both = self.opaque_parts().windows(2).filter(|pair| pair[0].0 == pair[1].0);
            let id = both.nth(given.len()).filter(|_| given.len() < limits::OPAQUE_RANGES)?[0].0;
            let mut supposing = |truth| {
                given.push((id, truth));
                let answer = self.contains_given(value, given);
                given.pop();
                answer
            };
            supposing(true).filter(|&answer| supposing(false) == Some(answer))
        })
    }

    pub(crate) fn contains_if(&self, value: &Value, assumed: Assumption) -> Option<bool> {
        self.evaluate(&|leaf| match leaf {
            Leaf::Space(space) => Some(space.contains(value)),
            Leaf::OneOf(values) => Some(values.binary_search(value).is_ok()),
            Leaf::Opaque(id) => assumed(id),
        })
    }

    /// True only if that is certain, whatever the opaque parts are, and within the limits.
    pub fn is_subset(&self, other: &Range) -> bool {
        self == other || other.is_all() || self.is_disjoint(&other.not())
    }

    /// True only if that is certain, whatever the opaque parts are, and within the limits.
    pub fn is_disjoint(&self, other: &Range) -> bool {
        for (listed, rest) in [(self, other), (other, self)] {
            if let Some(values) = listed.as_enumeration() {
                return values.iter().all(|value| rest.contains(value) == Some(false));
            }
        }
        let both = Range::and([self.clone(), other.clone()]);
        let signs = both.opaque_parts();
        let has = |id, sign| signs.binary_search(&(id, sign)).is_ok();
        let widest = |id| (has(id, true) != has(id, false)).then(|| has(id, true));
        blocks(&[&both], &widest, &mut || false).is_ok_and(|blocks| {
            blocks.iter().flat_map(|block| &block.signatures).all(Vec::is_empty)
        })
    }

    /// Its truth in Kleene's logic, given that of its leaves.
    pub(crate) fn evaluate(&self, truth: &impl Fn(Leaf) -> Option<bool>) -> Option<bool> {
        self.evaluate_once(truth, &mut FxHashMap::default())
    }

    fn evaluate_once(
        &self,
        truth: &impl Fn(Leaf) -> Option<bool>,
        known: &mut FxHashMap<*const Node, Option<bool>>,
    ) -> Option<bool> {
        let (parts, decisive) = match &self.0.shape {
            Shape::Space(space) => return truth(Leaf::Space(space)),
            Shape::OneOf(values) => return truth(Leaf::OneOf(values)),
            Shape::Opaque(id) => return truth(Leaf::Opaque(*id)),
            Shape::Not(inner) => return inner.evaluate_once(truth, known).map(|inner| !inner),
            Shape::And(parts) => (parts, false),
            Shape::Or(parts) => (parts, true),
        };
        if let Some(&answer) = known.get(&Arc::as_ptr(&self.0)) {
            return answer;
        }
        let mut answer = Some(!decisive);
        for part in parts {
            match part.evaluate_once(truth, known) {
                Some(truth) if truth != decisive => {}
                other => answer = other,
            }
            if answer == Some(decisive) {
                break;
            }
        }
        if self.0.height >= TALL {
            known.insert(Arc::as_ptr(&self.0), answer);
        }
        answer
    }

    /// The leaves of some ranges. A shared one comes once.
    pub(crate) fn leaves<'a>(ranges: &[&'a Range]) -> Vec<Leaf<'a>> {
        let mut pending: Vec<&Range> = ranges.iter().rev().copied().collect();
        let (mut seen, mut leaves) = (FxHashSet::default(), Vec::new());
        while let Some(range) = pending.pop() {
            match &range.0.shape {
                _ if !seen.insert(Arc::as_ptr(&range.0)) => {}
                Shape::Space(space) => leaves.push(Leaf::Space(space)),
                Shape::OneOf(values) => leaves.push(Leaf::OneOf(values)),
                Shape::Opaque(id) => leaves.push(Leaf::Opaque(*id)),
                shape => pending.extend(shape.parts().iter().rev()),
            }
        }
        leaves
    }
}
