//! The solver, on problems too large for brute force.

use shiq_values::Outcome::{Satisfiable, Unsatisfiable};
use shiq_values::{
    Count, Datatype, Facet, Outcome, Properties, Range, Unfinished, Unrelated, solve, witness,
};

use crate::{integers, pattern, with_facet};

/// Every other property is a sub-property of 0.
struct Siblings {
    are_disjoint: bool,
}

const OVERLAPPING: Siblings = Siblings { are_disjoint: false };
const DISJOINT: Siblings = Siblings { are_disjoint: true };

impl Properties for Siblings {
    fn implies(&self, sub: u32, sup: u32) -> bool {
        sub == sup || sup == 0
    }

    fn disjoint(&self, p: u32, q: u32) -> bool {
        self.are_disjoint && p != q && p != 0 && q != 0
    }
}

fn at_least(number: u64, property: u32, range: &Range) -> Count<'_> {
    Count { at_most: false, number, property, range }
}

fn at_most(number: u64, property: u32, range: &Range) -> Count<'_> {
    Count { at_most: true, number, property, range }
}

fn solved(counts: &[Count], properties: &dyn Properties) -> Outcome {
    solve(counts, properties, &mut || false).unwrap()
}

#[test]
fn the_largest_numbers_are_exact() {
    let (all, unsigned, half) = (Range::all(), Range::datatype(Datatype::UnsignedInt), 1 << 31);
    let but_zero = Range::and([unsigned.clone(), Range::one_of([0.into()]).not()]);
    assert_eq!(solved(&[at_least(2 * half, 1, &unsigned)], &Unrelated), Satisfiable(()));
    assert_eq!(solved(&[at_least(2 * half, 1, &but_zero)], &Unrelated), Unsatisfiable(vec![0]));
    let sharing = |extra| [at_least(half, 1, &unsigned), at_least(half + extra, 2, &unsigned)];
    assert_eq!(solved(&sharing(0), &DISJOINT), Satisfiable(()));
    assert_eq!(solved(&sharing(1), &DISJOINT), Unsatisfiable(vec![0, 1]));
    let (low, high) = (integers(0, 2_999_999_999), integers(2_000_000_000, i64::MAX));
    let bounded = |n| [at_least(half, 1, &low), at_least(half, 2, &high), at_most(n, 0, &all)];
    assert_eq!(solved(&bounded(2 * half - 1_000_000_000), &OVERLAPPING), Satisfiable(()));
    assert_eq!(
        solved(&bounded(2 * half - 1_000_000_001), &OVERLAPPING),
        Unsatisfiable(vec![0, 1, 2])
    );
}

#[test]
fn a_witness_abridges_many_alike_values() {
    let codes = pattern("[A-Z]{9}");
    let outcome = witness(&[at_least(1 << 32, 1, &codes)], &Unrelated, &mut || false);
    let Ok(Satisfiable(fillers)) = outcome else { panic!("{outcome:?}") };
    assert_eq!(fillers.iter().map(|filler| filler.how_many).sum::<u64>(), 1 << 32);
    assert!(fillers.len() == 16 && fillers.iter().all(|f| codes.contains(&f.value) == Some(true)));
}

#[test]
fn a_value_can_exist_and_be_too_long_to_show() {
    let long = with_facet(Datatype::String, Facet::MinLength, 1 << 40);
    let counts = [at_least(1, 1, &long)];
    assert_eq!(solved(&counts, &Unrelated), Satisfiable(()));
    assert_eq!(witness(&counts, &Unrelated, &mut || false), Err(Unfinished::LongValue));
}

#[test]
fn thousands_of_asserted_values_are_counted() {
    let singles: Vec<_> = (0..5000).map(|n| Range::one_of([n.into()])).collect();
    let (all, above) = (Range::all(), integers(4990, 9999));
    let with = |more: &[Count]| {
        let asserted = singles.iter().map(|single| at_least(1, 1, single));
        solved(&more.iter().copied().chain(asserted).collect::<Vec<_>>(), &OVERLAPPING)
    };
    assert_eq!(with(&[at_most(4999, 0, &all)]), Unsatisfiable((0..=5000).collect()));
    assert_eq!(with(&[at_most(1, 0, &above)]), Unsatisfiable(vec![0, 4991, 4992]));
    assert_eq!(with(&[at_most(5090, 0, &all), at_least(100, 2, &above)]), Satisfiable(()));
    let Unsatisfiable(blame) = with(&[at_most(5089, 0, &all), at_least(100, 2, &above)]) else {
        panic!("ten of the hundred are asserted, so ninety more are needed")
    };
    assert!(blame.len() >= 4992);
}

#[test]
fn many_disjoint_properties_need_as_many_values() {
    let outcome = |last| {
        let range = integers(1, last);
        solved(&(1..=40).map(|p| at_least(1, p, &range)).collect::<Vec<_>>(), &DISJOINT)
    };
    assert_eq!(outcome(40), Satisfiable(()));
    assert_eq!(outcome(39), Unsatisfiable((0..40).collect()));
}

#[test]
fn many_functional_properties_share_a_bounded_one() {
    let (all, small) = (Range::all(), integers(0, 99));
    let ranges: Vec<_> =
        (1..=40).map(|p| integers(p % 2 * 50 + p, 99 - (1 - p % 2) * 50)).collect();
    let outcome = |number| {
        let each = (1..).zip(&ranges).flat_map(|(p, range)| {
            [at_least(1, p, range), at_least(1, p, &small), at_most(1, p, &all)]
        });
        solved(&each.chain([at_most(number, 0, &all)]).collect::<Vec<_>>(), &OVERLAPPING)
    };
    assert_eq!(outcome(2), Satisfiable(()));
    assert!(matches!(outcome(1), Unsatisfiable(blame) if blame.len() == 3));
}

#[test]
fn many_opaque_literals_may_be_one_value() {
    let (all, literals): (_, Vec<_>) = (Range::all(), (0..500).map(Range::opaque).collect());
    let mut counts: Vec<_> = literals.iter().map(|literal| at_least(1, 1, literal)).collect();
    counts.push(at_most(1, 1, &all));
    assert_eq!(solved(&counts, &Unrelated), Satisfiable(()));
    counts.push(at_most(0, 1, &literals[7]));
    assert_eq!(solved(&counts, &Unrelated), Unsatisfiable(vec![7, 501]));
}

#[test]
fn an_enumeration_of_opaque_literals_needs_one_that_is_not_forbidden() {
    let literals: Vec<_> = (0..50).map(Range::opaque).collect();
    let (all, unlisted) = (Range::all(), Range::or(literals.iter().cloned()).not());
    let mut counts = vec![at_least(1, 1, &all), at_most(0, 1, &unlisted)];
    counts.extend(literals.iter().map(|literal| at_most(0, 1, literal)));
    assert_eq!(solved(&counts[..51], &Unrelated), Satisfiable(()));
    assert_eq!(solved(&counts, &Unrelated), Unsatisfiable((0..52).collect()));
}

#[test]
fn the_work_can_be_stopped() {
    let range = integers(0, 999);
    assert_eq!(
        solve(&[at_least(999, 1, &range)], &Unrelated, &mut || true),
        Err(Unfinished::Stopped)
    );
}
