//! Cases beyond SHIQ whose answers are known without a reasoner.

use crate::known_answers::{A, B, R, S, T, assert_answer, assert_consistency};
use crate::question::{Answer, Question};
use crate::syntax::Axiom::{self, *};
use crate::syntax::DataRange::{self, All, Integers};
use crate::syntax::Expr::{self, And, Loop, Nominal, Top, Values};
use crate::syntax::{self, Atom, Rel, Term, and, at_least, at_most, only, or, some};
use crate::syntax::{at_most_values, has_literal, only_values};

const O: Expr = Nominal(0);
const BIT: DataRange = Integers(Some(0), Some(1));

/// The axioms have a model, and have none with the last one more.
#[track_caller]
fn assert_last_straw(axioms: &[Axiom], last: Axiom) {
    assert_consistency(true, axioms);
    assert_consistency(false, &[axioms, &[last]].concat());
}

#[track_caller]
fn assert_implies(expected: bool, axioms: &[Axiom], path: &[Rel], role: Rel) {
    let along = path.iter().rfold(A, |rest, &step| some(step, rest));
    assert_answer(axioms, Question::IsSubsumed(along, some(role, A)), Answer::Truth(expected));
}

#[test]
fn an_endless_chain_cannot_point_at_a_nominal_that_counts_it() {
    let link = And(vec![some(R, A), at_most(1, R.inverse(), Top), some(S, O)]);
    let chain = [Inclusion(A, link), Member(1, and(A, only(R.inverse(), !Top)))];
    assert_last_straw(&chain, Member(0, at_most(4, S.inverse(), Top)));
}

#[test]
fn a_chain_that_a_nominal_counts_may_close_into_a_ring() {
    // The caterpillar of Motik, Shearer and Horrocks, on which careless merging never ends.
    let link = Inclusion(A, and(some(R, A), some(S, O)));
    let ring = |n| [link.clone(), Member(1, A), Member(0, at_most(n, S.inverse(), Top))];
    assert_consistency(true, &ring(1));
    let asymmetric = [DisjointRoles(R, R.inverse())];
    assert_consistency(false, &[&ring(2)[..], &asymmetric].concat());
    assert_consistency(true, &[&ring(3)[..], &asymmetric].concat());
}

#[test]
fn strangers_from_different_trees_merge_at_a_nominal() {
    let deep = |end| some(R, some(R, and(end, some(S, O))));
    let trees = [Member(1, deep(A)), Member(2, deep(!A))];
    assert_last_straw(&trees, Inclusion(Top, at_most(1, S.inverse(), Top)));
}

#[test]
fn a_nominal_that_all_point_at_bounds_the_domain() {
    let spy = [Inclusion(Top, some(S, O)), Member(0, at_most(3, S.inverse(), Top))];
    let has_room = |n| Question::IsSatisfiable(at_least(n, R, Top));
    assert_answer(&spy, has_room(3), Answer::Truth(true));
    assert_answer(&spy, has_room(4), Answer::Truth(false));
}

#[test]
fn a_nominal_carries_the_data_into_the_classes_but_not_back() {
    let axioms = [Inclusion(A, and(some(R, O), only(R, B)))];
    assert_answer(&axioms, Question::IsInstance(0, B), Answer::Truth(false));
    let with_data = [&axioms[..], &[Member(0, !B)]].concat();
    assert_answer(&with_data, Question::IsSatisfiable(A), Answer::Truth(false));
}

#[test]
fn a_chain_repeats_on_its_own_side_only() {
    let (suffix, prefix) = ([Chain(vec![R, S], R)], [Chain(vec![S, R], R)]);
    assert_implies(true, &suffix, &[R, S, S], R);
    assert_implies(false, &suffix, &[S, R], R);
    assert_implies(false, &suffix, &[R, S, R], R);
    assert_implies(true, &suffix, &[S.inverse(), R.inverse()], R.inverse());
    assert_implies(true, &prefix, &[S, S, R], R);
    assert_implies(false, &prefix, &[S, S], R);
}

#[test]
fn chains_combine_with_symmetry_and_lower_roles() {
    let symmetric = [Chain(vec![R, S], R), RoleInclusion(R, R.inverse())];
    assert_implies(true, &symmetric, &[S.inverse(), R.inverse(), S], R);
    assert_implies(false, &symmetric, &[S, R], R);
    let lower = [Chain(vec![S, T], S), RoleInclusion(S, R)];
    assert_implies(true, &lower, &[S, T, T], R);
    assert_implies(false, &lower, &[R, T], R);
}

#[test]
fn a_path_may_detour_through_an_anonymous_element() {
    let axioms = [Chain(vec![S, S.inverse(), T], R), Member(0, some(S, Top)), Related(0, T, 1)];
    assert_answer(&axioms, Question::Related(0, R), Answer::Individuals(vec![1]));
}

#[test]
fn a_loop_is_counted_and_a_merge_makes_one() {
    let alone = [Inclusion(Top, Loop(R)), Member(0, and(A, some(R, !A)))];
    assert_last_straw(&alone, Member(0, at_most(1, R, Top)));
    assert_last_straw(&[Inclusion(Top, !Loop(R.inverse())), Related(0, R, 1)], Same(vec![0, 1]));
    assert_last_straw(&[DisjointRoles(R, R.inverse())], Member(0, some(S, Loop(R))));
}

#[test]
fn successors_for_disjoint_roles_cannot_merge() {
    let both = Member(0, And(vec![some(R, Top), some(S, Top), at_most(1, T, Top)]));
    assert_last_straw(&[RoleInclusion(R, T), RoleInclusion(S, T), both], DisjointRoles(R, S));
}

#[test]
fn a_finite_range_runs_out_and_an_infinite_one_does_not() {
    assert_last_straw(&[Member(0, Values(2, 0, BIT))], Member(0, !has_literal(0, 1)));
    let few = [Member(0, and(Values(9, 0, All), only_values(0, Integers(None, Some(1)))))];
    assert_last_straw(&few, Inclusion(Top, only_values(0, Integers(Some(0), None))));
    let shared = [Member(0, and(Values(2, 0, BIT), Values(1, 1, BIT)))];
    assert_last_straw(&shared, DisjointAttributes(0, 1));
}

#[test]
fn values_and_attribute_inclusions_follow_from_counting() {
    let axioms = [AttributeInclusion(1, 0), Member(0, Values(2, 1, BIT)), Literal(1, 0, 4)];
    assert_answer(&axioms, Question::EntailedValues(0, 0), Answer::Values(vec![0, 1]));
    let axioms = [
        AttributeInclusion(1, 0),
        Inclusion(Top, at_most_values(1, 0, All)),
        Inclusion(Values(1, 0, All), Values(1, 1, All)),
        DisjointAttributes(2, 2),
    ];
    let above = vec![Some(vec![0, 1]), Some(vec![0, 1]), None];
    assert_answer(&axioms, Question::ClassifyAttributes, Answer::Subsumers(above));
}

#[test]
fn a_key_merges_by_cases() {
    let mut axioms = vec![Key(Top, vec![], vec![0]), Inclusion(Top, Values(1, 0, BIT))];
    axioms.extend([Different(vec![0, 1, 3]), Different(vec![1, 2])]);
    assert_answer(&axioms, Question::SameIndividuals(0), Answer::Individuals(vec![0, 2]));
    assert_last_straw(&axioms, Different(vec![0, 2]));
}

#[test]
fn a_key_needs_a_named_filler() {
    let mut axioms = vec![Key(or(A, B), vec![R], vec![]), Member(0, A), Member(1, and(B, !A))];
    axioms.extend([Related(0, R, 3), Related(1, R, 3)]);
    assert_last_straw(&axioms, Same(vec![2, 3]));
}

#[test]
fn a_key_can_leave_one_value_to_choose() {
    for taken in [0, 1] {
        let axioms = [
            Key(Top, vec![], vec![0]),
            Member(1, Values(1, 0, BIT)),
            Literal(0, 0, taken),
            Different(vec![0, 1]),
        ];
        assert_answer(
            &axioms,
            Question::EntailedValues(1, 0),
            Answer::Values(vec![1 - taken as usize]),
        );
    }
}

#[test]
fn a_range_reaches_a_nominal_along_an_edge_of_either_case() {
    let ranges = [R, S].map(|role| Inclusion(Top, only(role, A)));
    let axioms = [&ranges[..], &[Member(1, or(some(R, O), some(S, O)))]].concat();
    assert_answer(&axioms, Question::IsInstance(0, A), Answer::Truth(true));
}

#[test]
fn a_rule_sees_a_path_that_passes_through_unnamed_elements() {
    let [x, y] = [0, 1].map(Term::Variable);
    let rule = syntax::Rule { body: vec![Atom::Related(x, R, y)], head: vec![Atom::Member(y, A)] };
    let to_nominal = [Rule(rule.clone()), Transitive(R), Member(1, some(R, some(R, O)))];
    assert_answer(&to_nominal, Question::Instances(A), Answer::Individuals(vec![0]));
    let there_and_back =
        [Rule(rule), Chain(vec![S, T.inverse()], R), Member(1, and(some(S, Top), some(T, Top)))];
    assert_answer(&there_and_back, Question::Instances(A), Answer::Individuals(vec![]));
    let merged = [&there_and_back[..], &[RoleInclusion(S, T)]].concat();
    assert_answer(&merged, Question::Instances(A), Answer::Individuals(vec![1]));
}

#[test]
fn roots_that_are_merged_as_fast_as_they_are_made_come_to_an_end() {
    let only_predecessor = at_most(1, R.inverse(), Top);
    let [one, other] = [some(R, A), some(R, and(O, only_predecessor.clone()))];
    for parts in [[one.clone(), other.clone()], [other, one]] {
        let told = parts.into_iter().chain([some(S, O), only_predecessor.clone()]);
        let axioms =
            told.map(|part| Inclusion(A, part)).chain([Member(0, at_most(3, S.inverse(), Top))]);
        assert_answer(&Vec::from_iter(axioms), Question::IsSatisfiable(A), Answer::Truth(true));
    }
}

#[test]
fn a_class_that_is_recognised_through_a_nominal_keeps_its_link_in_a_question() {
    let axioms = [
        RoleInclusion(R, S),
        RoleInclusion(S, R),
        Chain(vec![R, R], R),
        Inclusion(Top, Loop(R.inverse())),
        Equivalence(A, some(R.inverse(), Nominal(1))),
        Member(0, some(S.inverse(), A)),
    ];
    assert_answer(
        &axioms,
        Question::Instances(some(S, Top)),
        Answer::Individuals(vec![0, 1, 2, 3]),
    );
}
