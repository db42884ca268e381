//! Cases whose answers are known without a reasoner, each of which turns on one rule. They hold
//! the plain tableau to account as well as the engine.

use crate::engine::{Engine, PATIENCE, Setup};
use crate::oracle::Oracle;
use crate::question::{Answer, Question};
use crate::syntax::Axiom::{self, *};
use crate::syntax::Expr::{self, And, Top};
use crate::syntax::{Ontology, Rel, and, at_least, at_most, only, or, some};

pub const A: Expr = Expr::Name(0);
pub const B: Expr = Expr::Name(1);
pub const R: Rel = Rel(0);
pub const S: Rel = Rel(2);
pub const T: Rel = Rel(4);

/// The last of the individuals 0 to 3 is anonymous.
#[track_caller]
pub fn assert_answer(axioms: &[Axiom], question: Question, expected: Answer) {
    let axioms = axioms.to_vec();
    let ontology = Ontology { classes: 2, roles: 3, individuals: 4, anonymous: 1, axioms };
    let found = Oracle::new(&ontology).answer(&question);
    assert_eq!(found.as_ref(), Ok(&expected), "the plain tableau");
    for setup in [Setup::AsStated, Setup::Arithmetic, Setup::Mirrored] {
        let found = Engine::new(&ontology, setup, PATIENCE).answer(&question);
        assert_eq!(found.as_ref(), Ok(&expected), "{setup:?}");
    }
}

#[track_caller]
pub fn assert_consistency(expected: bool, axioms: &[Axiom]) {
    assert_answer(axioms, Question::IsConsistent, Answer::Truth(expected));
}

#[test]
fn a_concept_with_only_infinite_models_is_satisfiable() {
    let next = some(R, and(A, at_most(1, R.inverse(), Top)));
    let start = And(vec![!A, next.clone(), only(S, next)]);
    assert_consistency(true, &[RoleInclusion(R, S), Transitive(S), Member(0, start)]);
}

#[test]
fn equal_labels_under_unequal_parents_do_not_block() {
    // The second successor looks like the first, but its only predecessor is in A.
    let next = some(R, And(vec![A, at_most(1, R.inverse(), Top), some(R.inverse(), !A)]));
    let start = And(vec![!A, next.clone(), only(S, next)]);
    assert_consistency(false, &[RoleInclusion(R, S), Transitive(S), Member(0, start)]);
}

#[test]
fn every_neighbour_is_inside_or_outside_a_qualifier() {
    let with = |n| And(vec![at_least(n, R, Top), at_most(1, R, A), at_most(1, R, !A)]);
    assert_consistency(true, &[Member(0, with(2))]);
    assert_consistency(false, &[Member(0, with(3))]);
}

#[test]
fn a_universal_restriction_follows_a_transitive_sub_role() {
    let concept = Member(0, and(only(S, A), some(R, some(R, !A))));
    assert_consistency(true, &[RoleInclusion(R, S), concept.clone()]);
    assert_consistency(false, &[RoleInclusion(R, S), Transitive(R.inverse()), concept]);
}

#[test]
fn a_context_that_is_its_own_merged_successor_settles() {
    let counted = and(some(R, Top), at_most(1, R.inverse(), Top));
    let roles = [RoleInclusion(S, R.inverse()), RoleInclusion(S, S.inverse())];
    let always = [Inclusion(Top, some(S, Top)), Inclusion(Top, counted)];
    assert_consistency(true, &[always, roles].concat());
}

#[test]
fn a_successor_that_gains_its_qualifier_late_is_still_merged() {
    let becomes_a = And(vec![B, some(S, B), only(S, only(S.inverse(), A))]);
    let child = and(at_most(1, R.inverse(), A), some(R.inverse(), becomes_a));
    assert_consistency(false, &[Member(0, And(vec![A, !B, some(R, child)]))]);
}

#[test]
fn roots_merge_unless_they_are_different() {
    let mut axioms = vec![Member(0, at_most(2, R, Top)), Different(vec![1, 2]), Member(3, A)];
    axioms.extend([Related(0, R, 1), Related(0, R, 2), Related(0, R, 3), Member(1, !A)]);
    assert_consistency(true, &axioms);
    axioms.push(Different(vec![2, 3]));
    assert_consistency(false, &axioms);
}

#[test]
fn merging_a_successor_into_a_looping_root_ends() {
    let step = Inclusion(A, and(some(R, and(A, B)), at_most(1, R, Top)));
    assert_consistency(true, &[step, Member(0, A), Related(0, R, 0)]);
}

#[test]
fn a_clash_in_a_successor_reopens_the_choice_that_made_it() {
    let empty = Inclusion(Top, only(R, !A));
    assert_consistency(true, &[empty.clone(), Member(0, or(some(R, A), some(S, A)))]);
    assert_consistency(false, &[empty, Member(0, or(some(R, A), some(R, and(A, B))))]);
}

#[test]
fn different_values_of_a_functional_attribute_keep_individuals_apart() {
    let value = |individual, attribute, value| Value { individual, attribute, value };
    let with = |second| {
        [FunctionalAttribute(0), AttributeInclusion(1, 0), Same(vec![0, 1]), value(0, 0, 7), second]
    };
    assert_consistency(true, &with(value(1, 1, 7)));
    assert_consistency(false, &with(value(1, 1, 8)));
}

#[test]
fn a_class_that_is_a_domain_by_definition_is_recognised_after_a_merge() {
    // The successor's `S`-neighbour is the element itself, which thereby gains a neighbour along `S⁻`.
    let looks_back = and(some(S, B), at_most(1, T, Top));
    let roles = [RoleInclusion(R.inverse(), T), RoleInclusion(S, T)];
    let axioms = [Equivalence(A, some(S.inverse(), Top)), Member(0, some(R, looks_back))];
    assert_answer(&[roles, axioms].concat(), Question::IsInstance(0, A), Answer::Truth(true));
}

#[test]
fn a_name_that_a_discarded_guess_implied_refutes_no_definition() {
    let name = Expr::Name;
    let [empty, chosen, other, part, whole, first, second, class] = std::array::from_fn(name);
    // A whole whose part is guessed to be `chosen` is in `empty`, and then gets another part.
    let mut axioms = vec![
        Transitive(R),
        Inclusion(whole.clone(), some(R, part.clone())),
        Inclusion(part, or(chosen.clone(), other.clone())),
        Equivalence(empty.clone(), some(R, chosen.clone())),
        Inclusion(empty.clone(), only(R, !chosen)),
        Inclusion(class, And(vec![first.clone(), second.clone(), some(S, whole)])),
    ];
    for at in 8..12 {
        axioms.push(Inclusion(other.clone(), only(T, name(at))));
        axioms.push(Equivalence(name(at + 5), and(first.clone(), only(T, !name(at)))));
    }
    for defined in [12, 17] {
        let body = And(vec![first.clone(), second.clone(), only(S, !empty.clone())]);
        let axioms = [&axioms[..], &[Equivalence(name(defined), body)]].concat();
        let ontology = Ontology { classes: 18, roles: 3, individuals: 0, anonymous: 0, axioms };
        let expected = Oracle::new(&ontology).answer(&Question::Classify).expect("it finishes");
        for setup in [Setup::Arithmetic, Setup::Mirrored] {
            let found = Engine::new(&ontology, setup, PATIENCE).answer(&Question::Classify);
            assert_eq!(found.as_ref(), Ok(&expected), "{setup:?}");
        }
    }
}
