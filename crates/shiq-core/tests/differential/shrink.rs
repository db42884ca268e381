//! Making a failing case small enough to read.

use std::time::{Duration, Instant};

use crate::question::{Case, Question};
use crate::syntax::{Axiom, DataRange, Expr, Rule};

/// The engine's time for each smaller case. It is short so that a time-out can be shrunk too.
const PATIENCE: Duration = Duration::from_millis(500);

/// When shrinking stops, finished or not.
const EFFORT: Duration = Duration::from_secs(10);

/// Panics with the smallest case found on which `check` still fails.
pub fn report(
    origin: &str,
    mut case: Case,
    mut fault: String,
    check: impl Fn(&Case, Duration) -> Result<(), String>,
) -> ! {
    let start = Instant::now();
    let mut shrunk = true;
    while std::mem::take(&mut shrunk) {
        let (mut candidates, mut next) = (smaller_cases(&case), 0);
        while next < candidates.len() && start.elapsed() < EFFORT {
            match check(&candidates[next], PATIENCE) {
                Ok(()) => next += 1,
                Err(found) => {
                    (case, fault, shrunk) = (candidates.swap_remove(next), found, true);
                    candidates = smaller_cases(&case);
                }
            }
        }
    }
    panic!("{origin}: {case}\n{fault}");
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let Case { ontology, questions } = case;
    let asking = |questions| Case { ontology: ontology.clone(), questions };
    let stating = |axioms| Case { ontology: ontology.with_axioms(axioms), ..case.clone() };
    (one_removed(questions).map(asking))
        .chain(run_removed(&ontology.axioms).map(stating))
        .chain(one_removed(&ontology.axioms).map(stating))
        .chain(one_replaced(&ontology.axioms, simpler_axioms).map(stating))
        .chain(one_replaced(questions, simpler_questions).map(asking))
        .collect()
}

fn one_removed<T: Clone>(list: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..list.len()).map(|at| [&list[..at], &list[at + 1..]].concat())
}

/// Long steps for a long list, since each step that keeps a time-out takes all of [`PATIENCE`].
fn run_removed<T: Clone>(list: &[T]) -> impl Iterator<Item = Vec<T>> {
    let lengths = [32, 8, 3].into_iter().filter(|length| 4 * length <= list.len());
    lengths.flat_map(move |length| {
        let starts = (0..list.len() - length).step_by(length);
        starts.map(move |at| [&list[..at], &list[at + length..]].concat())
    })
}

fn one_replaced<T: Clone>(list: &[T], simpler: fn(&T) -> Vec<T>) -> impl Iterator<Item = Vec<T>> {
    (0..list.len()).flat_map(move |at| {
        simpler(&list[at])
            .into_iter()
            .map(move |new| [&list[..at], &[new], &list[at + 1..]].concat())
    })
}

/// What `wrap` makes of each simpler form of the concept.
fn around<T>(concept: &Expr, wrap: impl Fn(Expr) -> T) -> Vec<T> {
    simpler_concepts(concept).into_iter().map(wrap).collect()
}

fn around_either<T>(left: &Expr, right: &Expr, wrap: fn(Expr, Expr) -> T) -> Vec<T> {
    let mut found = around(left, |left| wrap(left, right.clone()));
    found.extend(around(right, |right| wrap(left.clone(), right)));
    found
}

fn simpler_concepts(concept: &Expr) -> Vec<Expr> {
    let mut found = match *concept {
        Expr::Top => return Vec::new(),
        Expr::Name(_) | Expr::Nominal(_) | Expr::Loop(_) => Vec::new(),
        Expr::Values(n, p, ref range) => {
            let ranges = simpler_ranges(range).into_iter().map(|range| Expr::Values(n, p, range));
            ranges.chain((n > 1).then(|| Expr::Values(n - 1, p, range.clone()))).collect()
        }
        Expr::Not(ref inner) => return around(inner, |inner| !inner),
        Expr::And(ref parts) | Expr::Or(ref parts) => {
            let wrap = if matches!(concept, Expr::And(_)) { Expr::And } else { Expr::Or };
            let shorter = one_removed(parts).filter(|rest| rest.len() > 1);
            let lists = shorter.chain(one_replaced(parts, simpler_concepts));
            parts.iter().cloned().chain(lists.map(wrap)).collect()
        }
        Expr::Exists(role, ref filler) => around(filler, |c| Expr::Exists(role, c.into())),
        Expr::Only(role, ref filler) => around(filler, |c| Expr::Only(role, c.into())),
        Expr::AtLeast(n, role, ref filler) | Expr::AtMost(n, role, ref filler) => {
            let wrap =
                if matches!(concept, Expr::AtMost(..)) { Expr::AtMost } else { Expr::AtLeast };
            let mut found = around(filler, |c| wrap(n, role, c.into()));
            found.extend(n.checked_sub(1).map(|n| wrap(n, role, filler.clone())));
            found
        }
    };
    found.extend([Expr::Top, !Expr::Top]);
    found
}

fn simpler_ranges(range: &DataRange) -> Vec<DataRange> {
    let mut found = match range {
        DataRange::All => return Vec::new(),
        DataRange::Integers(..) => Vec::new(),
        DataRange::OneOf(values) => {
            one_removed(values).filter(|rest| !rest.is_empty()).map(DataRange::OneOf).collect()
        }
        DataRange::Not(inner) => {
            simpler_ranges(inner).into_iter().map(|inner| DataRange::Not(inner.into())).collect()
        }
        DataRange::And(parts) | DataRange::Or(parts) => parts.clone(),
    };
    found.push(DataRange::All);
    found
}

/// None of them makes a role less simple or the chains irregular.
fn simpler_axioms(axiom: &Axiom) -> Vec<Axiom> {
    match axiom {
        Axiom::Inclusion(sub, sup) => around_either(sub, sup, Axiom::Inclusion),
        Axiom::Equivalence(left, right) => {
            let halves = [(left, right), (right, left)];
            let halves = halves.map(|(sub, sup)| Axiom::Inclusion(sub.clone(), sup.clone()));
            halves.into_iter().chain(around_either(left, right, Axiom::Equivalence)).collect()
        }
        Axiom::Disjoint(list) => {
            let lists = one_removed(list).chain(one_replaced(list, simpler_concepts));
            lists.map(Axiom::Disjoint).collect()
        }
        Axiom::Chain(word, sup) if word.len() > 2 => {
            one_removed(word).map(|word| Axiom::Chain(word, *sup)).collect()
        }
        Axiom::Key(class, roles, attributes) => {
            let mut found = around(class, |c| Axiom::Key(c, roles.clone(), attributes.clone()));
            if roles.len() + attributes.len() > 1 {
                let key = |roles, attributes| Axiom::Key(class.clone(), roles, attributes);
                found.extend(one_removed(roles).map(|rest| key(rest, attributes.clone())));
                found.extend(one_removed(attributes).map(|rest| key(roles.clone(), rest)));
            }
            found
        }
        Axiom::Rule(rule) => {
            one_removed(&rule.head).map(|head| Axiom::Rule(Rule { head, ..rule.clone() })).collect()
        }
        Axiom::Member(a, concept) => around(concept, |c| Axiom::Member(*a, c)),
        Axiom::Same(list) => one_removed(list).map(Axiom::Same).collect(),
        Axiom::Different(list) => one_removed(list).map(Axiom::Different).collect(),
        _ => Vec::new(),
    }
}

fn simpler_questions(question: &Question) -> Vec<Question> {
    let simpler_lists = |list: &[(usize, Expr)], wrap: fn(_) -> Question| {
        let shorter = one_removed(list).filter(|rest| !rest.is_empty());
        shorter.chain(one_replaced(list, |(a, c)| around(c, |c| (*a, c)))).map(wrap).collect()
    };
    match question {
        Question::IsSatisfiable(c) => around(c, Question::IsSatisfiable),
        Question::IsSubsumed(sub, sup) => around_either(sub, sup, Question::IsSubsumed),
        Question::IsInstance(a, c) => around(c, |c| Question::IsInstance(*a, c)),
        Question::IsConsistentWith(list) => simpler_lists(list, Question::IsConsistentWith),
        Question::IsPossible(list) => {
            let simpler = |axiom: &Axiom| match axiom {
                Axiom::Member(..) => simpler_axioms(axiom),
                _ => Vec::new(),
            };
            one_removed(list).chain(one_replaced(list, simpler)).map(Question::IsPossible).collect()
        }
        Question::Instances(c) => around(c, Question::Instances),
        Question::DirectInstances(c) => around(c, Question::DirectInstances),
        Question::Example(c) => around(c, Question::Example),
        Question::ExampleWith(list) => simpler_lists(list, Question::ExampleWith),
        _ => Vec::new(),
    }
}
