//! The kinds of successor that a system of number restrictions can tell apart.
//!
//! Every feature is one that helps: being counted by a `≥`, or escaping a `≤`. A successor with more
//! of them is never worse, so only the largest sets that hold no conflict are kept.

use super::packing::Footprint;
use crate::concept::Restriction;
use crate::monitor::Pulse;
use crate::tableau::view::View;
use crate::{Concept, Error, Role};

const MOST_KINDS: usize = 50_000;

/// Something that holds of a successor, or of the edge to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tableau) enum Feature {
    Role(Role),
    NotRole(Role),
    Concept(Concept),
}

impl Feature {
    /// Whether one is a role that the other denies.
    pub(super) fn contradicts(self, other: Feature, view: View) -> bool {
        match (self, other) {
            (Feature::Role(has), Feature::NotRole(lacks))
            | (Feature::NotRole(lacks), Feature::Role(has)) => {
                view.schema.rules.roles.implies(has, lacks)
            }
            _ => false,
        }
    }
}

/// A bit for each feature.
type Set = u128;

struct Test {
    at_most: bool,
    role: Set,
    /// Empty for `⊤`.
    filler: Set,
}

impl Test {
    fn counts(&self, kind: Set) -> bool {
        let both = self.role | self.filler;
        if self.at_most { kind & both == 0 } else { kind & both == both }
    }
}

pub(super) struct Kinds {
    features: Vec<Feature>,
    tests: Vec<Test>,
    kinds: Vec<Set>,
}

impl Kinds {
    /// One kind with every feature of the restrictions, each given with whether it is a `≤`.
    pub fn new(restrictions: impl Iterator<Item = (Restriction, bool)>) -> Result<Self, Error> {
        let mut features = Vec::new();
        let mut bit = |feature| {
            let at = features.iter().position(|&known| known == feature).unwrap_or_else(|| {
                features.push(feature);
                features.len() - 1
            });
            Set::checked_shl(1, at as u32).ok_or(Error::CountingLimit)
        };
        let mut tests = Vec::new();
        for (Restriction { role, filler, .. }, at_most) in restrictions {
            let role = bit(if at_most { Feature::NotRole(role) } else { Feature::Role(role) })?;
            let helpful = Feature::Concept(if at_most { !filler } else { filler });
            let filler = if filler == Concept::TOP { 0 } else { bit(helpful)? };
            tests.push(Test { at_most, role, filler });
        }
        let everything = tests.iter().fold(0, |all, test| all | test.role | test.filler);
        Ok(Kinds { features, tests, kinds: vec![everything] })
    }

    /// None if one of the features plays no part here.
    pub fn set_of(&self, features: &[Feature]) -> Option<Set> {
        let position = |feature| self.features.iter().position(|known| known == feature);
        features.iter().try_fold(0, |set, feature| Some(set | 1 << position(feature)?))
    }

    /// The pairs of features that plainly exclude each other.
    pub fn pairs(&self, view: View) -> Vec<Set> {
        let footprints =
            Vec::from_iter(self.features.iter().map(|&feature| Footprint::of(view, feature)));
        let pairs = (0..self.features.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let conflicts = pairs.filter(|&(a, b)| {
            self.features[a].contradicts(self.features[b], view)
                || footprints[a].excludes(&footprints[b])
        });
        conflicts.map(|(a, b)| 1 << a | 1 << b).collect()
    }

    /// Splits the kinds until none holds a whole conflict, and keeps the best.
    pub fn rule_out(&mut self, mut conflicts: Vec<Set>, pulse: &mut Pulse) -> Result<(), Error> {
        // Conflicts among what the `≥` want come first: they leave the later ones little to split.
        let wanted =
            self.tests.iter().filter(|t| !t.at_most).fold(0, |all, t| all | t.role | t.filler);
        conflicts.sort_by_key(|conflict| (conflict & !wanted != 0, conflict.count_ones()));
        for conflict in conflicts {
            let broken: Vec<_> =
                self.kinds.extract_if(.., |kind| *kind & conflict == conflict).collect();
            let intact = self.kinds.len();
            for kind in broken {
                pulse.beat()?;
                for at in (0..self.features.len()).filter(|at| conflict >> at & 1 == 1) {
                    let smaller = kind & !(1 << at);
                    if self.tests.iter().any(|test| !test.at_most && test.counts(smaller))
                        && !self.kinds[..intact].iter().any(|other| other & smaller == smaller)
                    {
                        self.kinds.push(smaller);
                    }
                }
                if self.kinds.len() > MOST_KINDS {
                    return Err(Error::CountingLimit);
                }
            }
        }
        self.drop_the_worse(pulse)
    }

    fn drop_the_worse(&mut self, pulse: &mut Pulse) -> Result<(), Error> {
        let helps = |column: &[bool]| {
            self.tests.iter().zip(column).filter(|(t, c)| t.at_most != **c).count()
        };
        let mut ranked: Vec<_> =
            self.columns().into_iter().zip(self.kinds.iter().copied()).collect();
        ranked.sort_by_cached_key(|(column, _)| std::cmp::Reverse(helps(column)));
        let mut best: Vec<(Vec<bool>, Set)> = Vec::new();
        for (column, kind) in ranked {
            pulse.beat()?;
            if !best.iter().any(|(better, _)| {
                is_as_good(self.tests.iter().map(|test| test.at_most), better, &column)
            }) {
                best.push((column, kind));
            }
        }
        self.kinds = best.into_iter().map(|(_, kind)| kind).collect();
        Ok(())
    }

    /// For each kind, whether each restriction counts it.
    pub fn columns(&self) -> Vec<Vec<bool>> {
        let column = |&kind: &Set| self.tests.iter().map(|test| test.counts(kind)).collect();
        self.kinds.iter().map(column).collect()
    }

    /// The features that a successor needs, to be counted as this kind is.
    pub fn features(&self, kind: usize) -> Vec<Feature> {
        let kind = self.kinds[kind];
        let needed =
            self.tests.iter().fold(0, |needed, test| match (test.at_most, test.counts(kind)) {
                (false, true) => needed | test.role | test.filler,
                (true, false) if kind & test.role != 0 => needed | test.role,
                (true, false) => needed | test.filler,
                _ => needed,
            });
        let features = self.features.iter().enumerate();
        features.filter(|(at, _)| needed >> at & 1 == 1).map(|(_, &feature)| feature).collect()
    }
}

/// Whether a successor with the column `first` can take the place of one with `second`, given which rows
/// are `≤`.
pub(super) fn is_as_good(
    at_most: impl Iterator<Item = bool>,
    first: &[bool],
    second: &[bool],
) -> bool {
    at_most
        .zip(first.iter().zip(second))
        .all(|(at_most, (a, b))| if at_most { a <= b } else { a >= b })
}
