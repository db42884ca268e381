//! The solver, against trying every set of properties for every value.
//!
//! The domain is the integers from 0 to 3, and infinitely many other values that are all alike.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use shiq_values::{Count, Filler, Outcome, Properties, Range, Value, solve, witness};

use crate::{integers, pick, seeds};

const PROPERTIES: u32 = 4;
const OTHER: u32 = 4;

/// Sets of properties are masks.
#[derive(Debug)]
struct Hierarchy {
    above: Vec<u32>,
    disjoint: Vec<(u32, u32)>,
}

impl Properties for Hierarchy {
    fn implies(&self, sub: u32, sup: u32) -> bool {
        self.above[sub as usize] >> sup & 1 == 1
    }

    fn disjoint(&self, p: u32, q: u32) -> bool {
        let under = |(a, b)| self.implies(p, a) && self.implies(q, b);
        self.disjoint.iter().any(|&(a, b)| under((a, b)) || under((b, a)))
    }
}

impl Hierarchy {
    fn random(rng: &mut Rng) -> Self {
        let pair = |rng: &mut Rng| (rng.u32(..PROPERTIES), rng.u32(..PROPERTIES));
        let mut above: Vec<u32> = (0..PROPERTIES).map(|p| 1 << p).collect();
        for _ in 0..rng.u8(..5) {
            let (sub, sup) = pair(rng);
            let gained = above[sup as usize];
            above.iter_mut().filter(|set| **set >> sub & 1 == 1).for_each(|set| *set |= gained);
        }
        let mut disjoint: Vec<_> = (0..rng.u8(..5)).map(|_| pair(rng)).collect();
        let related = |a: u32, b: u32| above[a as usize] >> b & 1 == 1;
        disjoint.retain(|&(a, b)| !related(a, b) && !related(b, a) || rng.u8(..20) == 0);
        Hierarchy { above, disjoint }
    }

    fn allows(&self, set: u32) -> bool {
        (0..PROPERTIES).all(|p| set >> p & 1 == 0 || self.above[p as usize] & !set == 0)
            && self.disjoint.iter().all(|&(a, b)| set >> a & set >> b & 1 == 0)
    }
}

/// A count, and a mask of the members of its range for each choice of the two opaque ranges.
#[derive(Clone, Debug)]
struct Case {
    at_most: bool,
    number: u64,
    property: u32,
    range: Range,
    members: [u32; 4],
}

fn random_range(rng: &mut Rng, has_opaque: bool, depth: u32) -> (Range, [u32; 4]) {
    let (low, mask) = (rng.u32(..OTHER), rng.u32(1..1 << OTHER));
    let listed = |mask: u32| (0..4).filter(move |n| mask >> n & 1 == 1).map(Value::from);
    match rng.u8(if depth == 0 { 3..9 } else { 0..9 }) {
        0 => {
            let (range, members) = random_range(rng, has_opaque, depth - 1);
            (range.not(), members.map(|mask| !mask))
        }
        kind @ (1 | 2) => {
            let [(a, x), (b, y)] = [0; 2].map(|_| random_range(rng, has_opaque, depth - 1));
            let members =
                [0, 1, 2, 3].map(|at| if kind == 1 { x[at] & y[at] } else { x[at] | y[at] });
            (if kind == 1 { Range::and([a, b]) } else { Range::or([a, b]) }, members)
        }
        3 | 4 if has_opaque => {
            (Range::opaque(low % 2), [0, 1, 2, 3].map(|chosen: u32| !0 * (chosen >> (low % 2) & 1)))
        }
        3 | 5 => (Range::one_of(listed(1 << low)), [1 << low; 4]),
        4 | 6 => (Range::one_of(listed(mask)), [mask; 4]),
        7 => (integers(low.into(), 3), [16 - (1 << low); 4]),
        _ => (Range::all(), [!0; 4]),
    }
}

fn random_case(rng: &mut Rng, has_opaque: bool) -> Case {
    let (range, members) = random_range(rng, has_opaque, 2);
    let at_most = rng.u8(..5) < 2;
    let number = pick(rng, if at_most { &[0, 1, 1, 2, 2, 3] } else { &[1, 1, 1, 2, 2, 3] });
    let room = members.iter().map(|mask| u64::from(mask.count_ones())).max().unwrap();
    let number = if at_most || rng.u8(..30) == 0 { number } else { number.min(room) };
    Case { at_most, number, property: rng.u32(..PROPERTIES), range, members }
}

/// The tallies after one more value, with any of these sets of properties, that exceed no limit.
fn extended(
    tallies: &BTreeSet<Vec<u64>>,
    cases: &[Case],
    value: u32,
    sets: &[u32],
) -> BTreeSet<Vec<u64>> {
    let step = |set: u32, chosen: usize| {
        cases
            .iter()
            .map(|c| u64::from(set >> c.property & c.members[chosen] >> value & 1))
            .collect()
    };
    let steps: BTreeSet<Vec<u64>> =
        sets.iter().flat_map(|&set| (0..4).map(move |c| step(set, c))).collect();
    let add = |tally: &Vec<u64>, step: &Vec<u64>| {
        let sums = cases.iter().zip(tally.iter().zip(step).map(|(a, b)| a + b));
        sums.map(|(c, sum)| (!c.at_most || sum <= c.number).then_some(sum.min(c.number))).collect()
    };
    tallies.iter().flat_map(|tally| steps.iter().filter_map(|step| add(tally, step))).collect()
}

fn has_enough(tallies: &BTreeSet<Vec<u64>>, cases: &[Case]) -> bool {
    tallies.iter().any(|tally| cases.iter().zip(tally).all(|(c, &n)| c.at_most || n == c.number))
}

fn is_satisfiable(cases: &[Case], hierarchy: &Hierarchy) -> bool {
    let sets: Vec<_> = (0..1 << PROPERTIES).filter(|&set| hierarchy.allows(set)).collect();
    let mut tallies = BTreeSet::from([vec![0; cases.len()]]);
    for value in 0.. {
        let next = extended(&tallies, cases, value.min(OTHER), &sets);
        if value >= OTHER && next == tallies || has_enough(&tallies, cases) {
            break;
        }
        tallies = next;
    }
    has_enough(&tallies, cases)
}

fn is_a_model(fillers: &[Filler], cases: &[Case], hierarchy: &Hierarchy) -> bool {
    let mut sets = BTreeMap::<&Value, u32>::new();
    for filler in fillers {
        *sets.entry(&filler.value).or_default() |= hierarchy.above[filler.property as usize];
    }
    let mut tallies = BTreeSet::from([vec![0; cases.len()]]);
    for (value, &set) in &sets {
        let known = (0..OTHER).find(|&n| **value == i64::from(n).into());
        tallies = extended(&tallies, cases, known.unwrap_or(OTHER), &[set]);
    }
    has_enough(&tallies, cases)
        && sets.values().all(|&set| hierarchy.allows(set))
        && fillers.iter().all(|filler| filler.how_many == 1)
}

#[test]
fn answers_witnesses_and_blame_agree_with_brute_force() {
    let mut answers = [0; 2];
    for (seed, mut rng) in seeds(3000) {
        let hierarchy = Hierarchy::random(&mut rng);
        let cases: Vec<_> =
            (0..rng.u8(2..10)).map(|_| random_case(&mut rng, seed % 3 == 0)).collect();
        let count = |&Case { at_most, number, property, ref range, .. }| Count {
            at_most,
            number,
            property,
            range,
        };
        let counts: Vec<_> = cases.iter().map(count).collect();
        let plain = solve(&counts, &hierarchy, &mut || false).unwrap();
        answers[usize::from(plain == Outcome::Satisfiable(()))] += 1;
        match witness(&counts, &hierarchy, &mut || false).unwrap() {
            Outcome::Satisfiable(fillers) => {
                assert_eq!(plain, Outcome::Satisfiable(()), "seed {seed}");
                assert!(is_a_model(&fillers, &cases, &hierarchy), "seed {seed}: {fillers:?}");
            }
            Outcome::Unsatisfiable(blame) => {
                let without = |spared: Option<usize>| {
                    let kept = blame.iter().filter(|&&at| Some(at) != spared);
                    is_satisfiable(
                        &kept.map(|&at| cases[at].clone()).collect::<Vec<_>>(),
                        &hierarchy,
                    )
                };
                assert!(!without(None), "seed {seed}: {blame:?} is satisfiable");
                assert!(
                    blame.iter().all(|&at| without(Some(at))),
                    "seed {seed}: {blame:?} is not minimal"
                );
                assert_eq!(plain, Outcome::Unsatisfiable(blame), "seed {seed}");
            }
        }
    }
    assert!(answers[0] * 4 > answers[1] && answers[1] * 4 > answers[0], "{answers:?}");
}
