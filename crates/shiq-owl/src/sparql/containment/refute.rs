//! Looks for a model of a frozen query in which no branch of the containing query holds.
//!
//! A branch fails as soon as one of its parts does: an atom between individuals, or a tree of
//! existential variables. So the search picks a part of each branch to deny. Branches that come
//! from one union share most parts, and each of those is tried once for all of them.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Concept, Error, Individual, Model, Reasoner, Supposition};

use super::{Argument, Atom, Conjunction};
use crate::question::Shape;

/// How many ways of putting individuals for the variables on cycles are tried.
const CUTS: usize = 1000;

pub enum Outcome {
    Entailed,
    Refuted(Model),
    Undecided,
}

/// What is true where a part fails. Each individual in the part has a marker, which at its
/// smallest is that individual alone.
#[derive(Default, PartialEq, Eq, Hash)]
struct Denial {
    assertions: Vec<(Individual, Concept)>,
    /// A tree that hangs from no individual has no instance anywhere.
    empty: Option<Concept>,
}

struct Parts {
    /// Those of a part that has a cycle deny a spanning tree, which is more than is needed.
    denials: Vec<Denial>,
    on_cycle: Option<Argument>,
}

pub struct Refuter {
    reasoner: Reasoner,
    answer: Vec<Argument>,
    /// Those of the frozen query, the answer's first.
    pub individuals: Vec<Individual>,
    /// One for each individual, so that equal parts have equal denials.
    markers: FxHashMap<Individual, Concept>,
    cuts_left: usize,
}

impl Refuter {
    pub fn new(reasoner: Reasoner, mut frozen: Conjunction) -> Self {
        let mut seen = FxHashSet::default();
        let individuals = frozen.arguments().filter_map(|argument| match *argument {
            Argument::Individual(individual) => seen.insert(individual).then_some(individual),
            Argument::Variable(_) => None,
        });
        let individuals = individuals.collect();
        let markers = FxHashMap::default();
        Refuter { reasoner, answer: frozen.head, individuals, markers, cuts_left: CUTS }
    }

    pub fn decide(mut self, containing: &[Conjunction]) -> Result<Outcome, Error> {
        if !self.reasoner.is_consistent()? {
            return Ok(Outcome::Entailed);
        }
        self.decide_union(containing.iter().map(|branch| branch.answering(&self.answer)).collect())
    }

    /// Cycles are decided from both sides: a model that fails a spanning tree fails the cycle, and
    /// a cycle holds if it holds with an individual in place of a variable.
    fn decide_union(&mut self, branches: Vec<Conjunction>) -> Result<Outcome, Error> {
        let parts: Vec<_> = branches.iter().map(|branch| self.parts(branch)).collect();
        let options = parts.iter().map(|parts| parts.denials.iter().collect()).collect();
        if let Some(model) = self.search(options, &mut Vec::new())? {
            return Ok(Outcome::Refuted(model));
        }
        let (trees, cyclic): (Vec<_>, Vec<_>) =
            branches.into_iter().zip(parts).partition(|(_, parts)| parts.on_cycle.is_none());
        let trees: Vec<_> = trees.into_iter().map(|(branch, _)| branch).collect();
        if cyclic.is_empty() || matches!(self.decide_union(trees.clone())?, Outcome::Entailed) {
            return Ok(Outcome::Entailed);
        }
        for (branch, parts) in cyclic {
            for individual in self.individuals.clone() {
                let (Some(left), Some(variable)) = (self.cuts_left.checked_sub(1), parts.on_cycle)
                else {
                    return Ok(Outcome::Undecided);
                };
                self.cuts_left = left;
                let mut cut = branch.clone();
                cut.substitute(variable, Argument::Individual(individual));
                if let Outcome::Entailed = self.decide_union([&trees[..], &[cut]].concat())? {
                    return Ok(Outcome::Entailed);
                }
            }
        }
        Ok(Outcome::Undecided)
    }

    /// Extends the chosen denials, which have a model, by one of the options of each branch.
    fn search<'p>(
        &mut self,
        mut branches: Vec<Vec<&'p Denial>>,
        chosen: &mut Vec<&'p Denial>,
    ) -> Result<Option<Model>, Error> {
        // A part that must hold is no option. A branch with none left holds, and ends the search.
        let mut can_fail = FxHashMap::default();
        for options in &mut branches {
            for &denial in &*options {
                if let Entry::Vacant(entry) = can_fail.entry(denial) {
                    let with = [&chosen[..], &[denial]].concat();
                    entry.insert(self.reasoner.is_possible(&self.supposing(&with))?);
                }
            }
            options.retain(|denial| can_fail[denial]);
            if options.is_empty() {
                return Ok(None);
            }
        }
        let Some(fewest) = branches.iter().min_by_key(|options| options.len()).cloned() else {
            return self.reasoner.example_supposing(&self.supposing(chosen));
        };
        for denial in fewest {
            chosen.push(denial);
            let standing = branches.iter().filter(|options| !options.contains(&denial));
            if let Some(model) = self.search(standing.cloned().collect(), chosen)? {
                return Ok(Some(model));
            }
            chosen.pop();
            branches.iter_mut().for_each(|options| options.retain(|&other| other != denial));
        }
        Ok(None)
    }

    /// What holds where all of the parts fail. The frozen query's individuals come first, to be shown.
    fn supposing(&self, denials: &[&Denial]) -> Vec<Supposition> {
        let shown = self.individuals.iter().map(|&individual| (individual, Concept::TOP));
        let denied = denials.iter().flat_map(|denial| &denial.assertions).copied();
        let members = shown.chain(denied).map(|(a, concept)| Supposition::Member(a, concept));
        members
            .chain(denials.iter().filter_map(|denial| denial.empty.map(Supposition::Empty)))
            .collect()
    }

    fn parts(&mut self, branch: &Conjunction) -> Parts {
        use Argument::{Individual as Given, Variable};
        let concepts = self.reasoner.concepts();
        let (mut shape, mut nodes, mut denials) =
            (Shape::default(), FxHashMap::default(), Vec::new());
        // For each node: its variable, and the individuals that it is linked to, with their markers.
        let mut links = Vec::new();
        let mut node = |variable, shape: &mut Shape, links: &mut Vec<_>| {
            *nodes.entry(variable).or_insert_with(|| {
                links.push((Variable(variable), Vec::new()));
                shape.add_node()
            })
        };
        for &atom in &branch.atoms {
            let mut marker = |a| *self.markers.entry(a).or_insert_with(|| concepts.fresh_name());
            let mut deny = |assertions| denials.push(Denial { assertions, empty: None });
            let atom = match atom {
                Atom::Role(a @ Given(_), role, b) => Atom::Role(b, role.inverse(), a),
                other => other,
            };
            match atom {
                Atom::Class(Given(a), concept) => deny(vec![(a, !concept)]),
                Atom::Same(Given(a), Given(b)) => deny(vec![(a, marker(a)), (b, !marker(a))]),
                Atom::Role(Given(a), role, Given(b)) => {
                    let marker = marker(b);
                    deny(vec![(b, marker), (a, concepts.only(role, !marker))])
                }
                Atom::Class(Variable(x), concept) => {
                    let x = node(x, &mut shape, &mut links);
                    shape.label(x, concept);
                }
                Atom::Role(Variable(x), role, Given(b)) => {
                    let (x, marker) = (node(x, &mut shape, &mut links), marker(b));
                    shape.label(x, concepts.some(role, marker));
                    links[x].1.push((role, b, marker));
                }
                Atom::Role(Variable(x), role, Variable(y)) => {
                    let (x, y) = (node(x, &mut shape, &mut links), node(y, &mut shape, &mut links));
                    shape.link(x, role, y);
                }
                _ => unreachable!("equalities have no variables, and roles lead from one"),
            }
        }
        let mut on_cycle = None;
        for root in shape.roots(|node| !links[node].1.is_empty()) {
            let concept = shape.roll_up(root, concepts).unwrap_or_else(|(node, weaker)| {
                on_cycle = Some(links[node].0);
                weaker
            });
            let linked = shape.component(root).into_iter().flat_map(|node| &links[node].1);
            let mut denial =
                Denial { assertions: linked.map(|l| (l.1, l.2)).collect(), empty: None };
            match links[root].1.first() {
                Some(&(role, a, _)) => {
                    denial.assertions.push((a, !concepts.some(role.inverse(), concept)))
                }
                None => denial.empty = Some(concept),
            }
            denials.push(denial);
        }
        Parts { denials, on_cycle }
    }
}
