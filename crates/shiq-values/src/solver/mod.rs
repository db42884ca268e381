//! Decides whether one element can have data values that satisfy its number restrictions.
//!
//! This is the problem of Motik and Horrocks, *OWL Datatypes: Design and Implementation*, solved by
//! arithmetic and not by merging. A `≥` is a *demand* and a `≤` a *limit*. If there is a solution,
//! there is one in which each demand picks exactly its number of values, and the element has no
//! others. Only such solutions are sought, and that is why [`groups`] can be solved apart. Each is
//! tried by [`greedy`], which settles the usual cases, and otherwise goes to [`system`].

mod blame;
mod greedy;
mod groups;
mod property_sets;
mod simplify;
mod system;

use smallvec::SmallVec;

use crate::{Range, Stop, Unfinished, Value};
use groups::Problem;

/// `≥ number property.range`, or `≤`. So `∀p.D` is `≤ 0 p.¬D`, and an asserted value `≥ 1 p.{v}`.
#[derive(Clone, Copy, Debug)]
pub struct Count<'a> {
    pub at_most: bool,
    pub number: u64,
    pub property: u32,
    pub range: &'a Range,
}

/// How the data properties are related.
pub trait Properties {
    /// Whether `sub` is a sub-property of `sup`. This is reflexive and transitive.
    fn implies(&self, sub: u32, sup: u32) -> bool;

    /// Whether no element has one value for both. This is symmetric, and closed under
    /// sub-properties. A property that is disjoint from itself has no values.
    fn disjoint(&self, p: u32, q: u32) -> bool;
}

/// No property has to do with any other.
pub struct Unrelated;

impl Properties for Unrelated {
    fn implies(&self, sub: u32, sup: u32) -> bool {
        sub == sup
    }

    fn disjoint(&self, _: u32, _: u32) -> bool {
        false
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<T = ()> {
    Satisfiable(T),
    /// The indices, in order, of counts that are unsatisfiable by themselves. None can be left out,
    /// unless there are too many to try.
    Unsatisfiable(Vec<usize>),
}

/// The element has `value` for `property`, and so for its super-properties.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Filler {
    pub property: u32,
    pub value: Value,
    /// If more than 1, the value stands for this many distinct ones like it, too many to list.
    pub how_many: u64,
}

/// Indices of counts.
type Indices = SmallVec<[usize; 8]>;

/// Where the fillers go, if they are wanted.
type Fillers<'a> = Option<&'a mut Vec<Filler>>;

/// A clash, before its blame is narrowed.
enum Clash {
    Minimal(Vec<usize>),
    Among(Vec<usize>),
}

/// Whether the counts can all hold of one element. `stop` is asked now and then whether to give up.
pub fn solve(
    counts: &[Count],
    properties: &dyn Properties,
    stop: &mut dyn FnMut() -> bool,
) -> Result<Outcome, Unfinished> {
    let blame = blame(counts, properties, None, stop)?;
    Ok(blame.map_or(Outcome::Satisfiable(()), Outcome::Unsatisfiable))
}

/// Like [`solve`], with values that satisfy the counts, in order of property. Any value may stand
/// for a member of an opaque range.
pub fn witness(
    counts: &[Count],
    properties: &dyn Properties,
    stop: &mut dyn FnMut() -> bool,
) -> Result<Outcome<Vec<Filler>>, Unfinished> {
    if let Some(blame) = blame(counts, properties, None, stop)? {
        return Ok(Outcome::Unsatisfiable(blame));
    }
    // Demands are mostly met apart, so one that a stated value meets would get another for nothing.
    let singles = counts.iter().filter(|count| !count.at_most && count.number == 1);
    let singles = Vec::from_iter(singles.filter_map(|c| Some((c.property, c.range.as_single()?))));
    let is_met = |count: &Count| {
        let meets = |&(property, value): &(u32, &Value)| {
            properties.implies(property, count.property)
                && count.range.contains(value) == Some(true)
        };
        let is_open = !count.at_most && count.number == 1 && count.range.as_single().is_none();
        is_open && singles.iter().any(meets)
    };
    let left = counts.iter().map(|&c| if is_met(&c) { Count { number: 0, ..c } } else { c });
    let mut fillers = Vec::new();
    let blame = blame(&Vec::from_iter(left), properties, Some(&mut fillers), stop)?;
    fillers.sort_unstable_by(|a, b| {
        (a.property, &a.value, b.how_many).cmp(&(b.property, &b.value, a.how_many))
    });
    fillers.dedup_by(|a, b| a.property == b.property && a.value == b.value);
    Ok(blame.map_or(Outcome::Satisfiable(fillers), Outcome::Unsatisfiable))
}

fn blame(
    counts: &[Count],
    properties: &dyn Properties,
    fillers: Fillers,
    stop: Stop,
) -> Result<Option<Vec<usize>>, Unfinished> {
    let mut blame = match clash(counts, properties, fillers, stop)? {
        None => return Ok(None),
        Some(Clash::Minimal(blame)) => blame,
        Some(Clash::Among(suspects)) => blame::narrow(counts, properties, &suspects, stop)?,
    };
    blame.sort_unstable();
    Ok(Some(blame))
}

/// A group that is past a limit does not hide a clash in another.
fn clash(
    counts: &[Count],
    properties: &dyn Properties,
    mut fillers: Fillers,
    stop: Stop,
) -> Result<Option<Clash>, Unfinished> {
    let problem = Problem::new(counts, properties);
    let mut outcome = Ok(None);
    for group in problem.groups() {
        let solved = match greedy::attempt(&group, fillers.as_deref_mut()) {
            greedy::Attempt::Solved => continue,
            greedy::Attempt::Refuted(blame) => return Ok(Some(Clash::Minimal(blame))),
            greedy::Attempt::Undecided => system::solve(&group, fillers.as_deref_mut(), stop),
        };
        match solved {
            Ok(true) => {}
            Ok(false) => {
                let demands = group.demands.iter().map(|demand| demand.index);
                return Ok(Some(Clash::Among(demands.chain(group.limits()).collect())));
            }
            Err(Unfinished::Stopped) => return Err(Unfinished::Stopped),
            Err(limit) => outcome = Err(limit),
        }
    }
    outcome
}
