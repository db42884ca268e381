//! Packs the successors that further `≥` ask for into those of a solution, first fit.
//!
//! The kinds of a system are exponential in its `≥`, but most of those are met by any successor that
//! does not object. So only the ones that do not fit here have to be solved exactly.

use rustc_hash::FxHashSet;

use super::kinds::Feature;
use crate::Concept;
use crate::tableau::view::View;

/// What a successor with some concept has, and what it then cannot have.
#[derive(Default)]
pub(super) struct Footprint {
    label: Vec<Concept>,
    excluded: Vec<Concept>,
}

impl Footprint {
    pub fn of(view: View, feature: Feature) -> Footprint {
        let Feature::Concept(concept) = feature else { return Footprint::default() };
        let saturated =
            view.contexts.lookup(&[concept]).into_iter().flat_map(|c| view.contexts.label(c));
        let mut label = Vec::from_iter(saturated.chain([concept]));
        label.sort_unstable();
        let joins = label.iter().flat_map(|&own| view.schema.rules.joins(own));
        let disjoint = joins.filter(|join| join.1 == Concept::BOTTOM).map(|join| join.0);
        Footprint { excluded: label.iter().map(|&own| !own).chain(disjoint).collect(), label }
    }

    pub fn excludes(&self, other: &Footprint) -> bool {
        self.excluded.iter().any(|concept| other.label.binary_search(concept).is_ok())
    }
}

/// So many successors with the same features.
#[derive(Clone, Default)]
pub(super) struct Batch {
    pub features: Vec<Feature>,
    pub count: u64,
    label: FxHashSet<Concept>,
}

impl Batch {
    pub fn new(view: View, features: &[Feature], count: u64) -> Batch {
        let mut batch = Batch { count, ..Batch::default() };
        features.iter().for_each(|&feature| batch.add(feature, &Footprint::of(view, feature)));
        batch
    }

    fn add(&mut self, feature: Feature, footprint: &Footprint) {
        if !self.features.contains(&feature) {
            self.features.push(feature);
            self.label.extend(&footprint.label);
        }
    }
}

/// What one `≥` asks of each of its successors.
pub(super) struct Request<'a> {
    view: View<'a>,
    features: Vec<(Feature, Footprint)>,
    prohibitions: &'a [&'a [Feature]],
}

impl<'a> Request<'a> {
    pub fn new(view: View<'a>, features: &[Feature], prohibitions: &'a [&'a [Feature]]) -> Self {
        let features =
            features.iter().map(|&feature| (feature, Footprint::of(view, feature))).collect();
        Request { view, features, prohibitions }
    }

    pub fn fits(&self, batch: &Batch) -> bool {
        let has = |feature: &Feature| {
            batch.features.contains(feature) || self.features.iter().any(|own| own.0 == *feature)
        };
        let objects = |(feature, footprint): &(Feature, Footprint)| {
            footprint.excluded.iter().any(|concept| batch.label.contains(concept))
                || matches!(feature, Feature::Role(_))
                    && batch.features.iter().any(|other| feature.contradicts(*other, self.view))
        };
        !self.features.iter().any(objects)
            && !self.prohibitions.iter().any(|features| features.iter().all(has))
    }

    /// Gives the features to as many of the successors as it can, up to `count`. Returns how many are left.
    pub fn pack(&self, batches: &mut Vec<Batch>, mut count: u64) -> u64 {
        for at in 0..batches.len() {
            if count > 0 && self.fits(&batches[at]) {
                if batches[at].count > count {
                    batches.push(Batch { count: batches[at].count - count, ..batches[at].clone() });
                    batches[at].count = count;
                }
                count -= batches[at].count;
                self.features
                    .iter()
                    .for_each(|(feature, footprint)| batches[at].add(*feature, footprint));
            }
        }
        count
    }
}
