//! Number restrictions too large for the plain tableau, whose answers follow by arithmetic.

use shiq_core::{AxiomId, Concept, Error, KnowledgeBase, Reasoner};

const SIZES: [u32; 4] = [4, 2500, 1_000_000, 2_000_000_000];

#[test]
fn successors_must_overlap_as_far_as_the_total_demands() {
    for n in SIZES {
        let mut kb = KnowledgeBase::new();
        let [all, left, right] = [(); 3].map(|()| kb.concepts().fresh_role());
        let [a, b] = [(); 2].map(|()| kb.concepts().fresh_name());
        kb.add_role_inclusion(left, all, AxiomId(0));
        kb.add_role_inclusion(right.inverse(), all, AxiomId(1));
        let mut reasoner = Reasoner::new(kb);
        let c = reasoner.concepts();
        let parts = [
            c.at_least(n, left, a),
            c.at_least(n, right.inverse(), b),
            c.at_most(n + n / 2, all, Concept::TOP),
        ];
        let (crowded, both) = (c.and(parts), c.and([a, b]));
        let (half, more) = (c.at_least(n / 2, all, both), c.at_least(n / 2 + 1, all, both));
        assert_eq!(reasoner.is_subsumed(crowded, half), Ok(true), "{n}");
        assert_eq!(reasoner.is_subsumed(crowded, more), Ok(false), "{n}");
    }
}

#[test]
fn the_parent_counts_among_many_successors() {
    for n in SIZES {
        let mut reasoner = Reasoner::new(KnowledgeBase::new());
        let c = reasoner.concepts();
        let (role, a) = (c.fresh_role(), c.fresh_name());
        let full = [c.at_least(n, role.inverse(), a), c.at_most(n, role.inverse(), Concept::TOP)];
        let full = c.and(full);
        let parent = c.some(role, full);
        assert_eq!(reasoner.is_satisfiable(parent), Ok(true), "{n}");
        assert_eq!(reasoner.is_subsumed(parent, a), Ok(true), "{n}");
    }
}

#[test]
fn counting_over_a_transitive_role_is_refused() {
    let mut kb = KnowledgeBase::new();
    let role = kb.concepts().fresh_role();
    kb.add_transitive(role, AxiomId(0));
    let two = kb.concepts().at_least(2, role, Concept::TOP);
    let answer = Reasoner::new(kb).is_satisfiable(two);
    assert!(matches!(answer, Err(Error::NonSimpleRole { role: counted, .. }) if counted == role));
}

#[test]
fn restrictions_and_neighbours_that_play_no_part_in_a_clash_are_not_searched() {
    let (mut kb, axiom) = (KnowledgeBase::new(), AxiomId(0));
    let [hub, outsider, first, second] = [(); 4].map(|()| kb.add_individual());
    let c = kb.concepts();
    let (role, [a, b]) = (c.fresh_role(), [(); 2].map(|()| c.fresh_name()));
    let (inside, outside) = (c.and([a, b]), c.and([a, !b]));
    let mut parts = vec![c.at_least(1000, role, inside), c.at_most(1000, role, a)];
    for _ in 0..4 {
        let other = c.fresh_name();
        parts.push(c.some(role, other));
    }
    let full = c.and(parts);
    kb.assert_concept(hub, full, axiom);
    kb.assert_concept(outsider, outside, axiom);
    [outsider, first, second].into_iter().for_each(|to| kb.assert_role(hub, role, to, axiom));
    let mut reasoner = Reasoner::new(kb);
    assert_eq!(reasoner.is_consistent(), Ok(false));
    assert!(backjumps(&reasoner) < 50, "{}", reasoner.statistics());
}

#[test]
fn successors_are_not_merged_with_individuals_in_every_order() {
    let (mut kb, axiom) = (KnowledgeBase::new(), AxiomId(0));
    let (hub, c) = (kb.add_individual(), kb.concepts());
    let (role, a) = (c.fresh_role(), c.fresh_name());
    let back = c.some(role.inverse(), Concept::TOP);
    let parts = [c.at_most(5, role, back), c.at_least(4, role, a)];
    let (full, few) = (c.and(parts), c.at_most(5, role, Concept::TOP));
    kb.assert_concept(hub, full, axiom);
    for _ in 0..5 {
        let neighbour = kb.add_individual();
        kb.assert_role(hub, role, neighbour, axiom);
    }
    let mut reasoner = Reasoner::new(kb);
    // With the shipped thresholds this takes ten times as many backjumps.
    reasoner.tune(shiq_core::Tuning::lowered());
    assert_eq!(reasoner.is_instance(hub, few), Ok(true));
    assert!(backjumps(&reasoner) < 500, "{}", reasoner.statistics());
}

fn backjumps(reasoner: &Reasoner) -> u64 {
    let counts = reasoner.statistics().to_string();
    counts.split(", ").find_map(|count| count.strip_suffix(" backjumps")).unwrap().parse().unwrap()
}
