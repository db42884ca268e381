//! Ordinary shapes on which a plain search is quadratic or exponential. The work is counted, not timed.

use shiq_core::{
    Argument, Atom, AxiomId, Class, Concept, Individual, KnowledgeBase, Reasoner, Rule,
};

const AXIOM: AxiomId = AxiomId(0);

fn count(reasoner: &Reasoner, what: &str) -> usize {
    let counts = reasoner.statistics().to_string();
    let found = counts.split(", ").find(|count| count.contains(what)).expect("such a count");
    found.split(' ').next().unwrap().parse().unwrap()
}

fn add_class(kb: &mut KnowledgeBase) -> (Class, Concept) {
    let class = kb.add_class();
    (class, kb.concepts().class(class))
}

fn add_individuals(kb: &mut KnowledgeBase, count: usize) -> Vec<Individual> {
    (0..count).map(|_| kb.add_individual()).collect()
}

#[test]
fn a_part_gets_no_context_for_each_set_of_wholes() {
    const LEVELS: usize = 20;
    let mut kb = KnowledgeBase::new();
    let has_part = kb.concepts().fresh_role();
    kb.add_transitive(has_part, AXIOM);
    let kinds = Vec::from_iter((0..2 * LEVELS).map(|_| add_class(&mut kb).1));
    let mut overlapping = Vec::new();
    for (at, &kind) in kinds.iter().enumerate() {
        for &part in kinds.iter().skip(at / 2 * 2 + 2).take(2) {
            let has_it = kb.concepts().some(has_part, part);
            kb.add_inclusion(kind, has_it, AXIOM);
        }
        let (inside, overlaps) = (add_class(&mut kb).1, add_class(&mut kb).1);
        let c = kb.concepts();
        let (is_in, shares) = (c.some(has_part.inverse(), kind), c.some(has_part, inside));
        kb.add_equivalence(inside, is_in, AXIOM);
        kb.add_equivalence(overlaps, shares, AXIOM);
        overlapping.push(overlaps);
    }
    let mut reasoner = Reasoner::new(kb);
    reasoner.classify().unwrap();
    assert!(count(&reasoner, "contexts") < 8 * LEVELS * LEVELS, "{}", reasoner.statistics());
    assert_eq!(reasoner.is_subsumed(kinds[0], overlapping[7]), Ok(true));
    assert_eq!(reasoner.is_subsumed(kinds[0], overlapping[1]), Ok(false));
}

#[test]
fn one_proof_by_cases_serves_a_whole_chain_in_either_order() {
    const LENGTH: usize = 1000;
    for is_reversed in [false, true] {
        let mut kb = KnowledgeBase::new();
        let (next, [left, right, reached]) =
            (kb.concepts().fresh_role(), [(); 3].map(|()| add_class(&mut kb).1));
        for case in [left, right] {
            let spreads = kb.concepts().only(next, case);
            [spreads, reached].into_iter().for_each(|sup| kb.add_inclusion(case, sup, AXIOM));
        }
        let mut chain = add_individuals(&mut kb, LENGTH);
        if is_reversed {
            chain.reverse();
        }
        chain.windows(2).for_each(|pair| kb.assert_role(pair[0], next, pair[1], AXIOM));
        let either = kb.concepts().or([left, right]);
        kb.assert_concept(chain[1], either, AXIOM);
        let mut reasoner = Reasoner::new(kb);
        let instances = reasoner.instances(reached).unwrap();
        assert!(instances.len() == LENGTH - 1 && !instances.contains(&chain[0]));
        assert!(count(&reasoner, "thawed") < 20 * LENGTH, "{}", reasoner.statistics());
    }
}

#[test]
fn a_graph_is_coloured_by_local_tests() {
    const SIZE: usize = 2000;
    let mut kb = KnowledgeBase::new();
    let next = kb.concepts().fresh_role();
    kb.add_role_inclusion(next, next.inverse(), AXIOM);
    let colours = [(); 3].map(|()| add_class(&mut kb).1);
    for colour in colours {
        let stands_out = kb.concepts().only(next, !colour);
        kb.add_inclusion(colour, stands_out, AXIOM);
    }
    let (nodes, coloured) = (add_individuals(&mut kb, SIZE), kb.concepts().or(colours));
    for (at, &node) in nodes.iter().enumerate() {
        kb.assert_concept(node, coloured, AXIOM);
        for other in [at * 7 + 1, at * at + 5].map(|other| other % SIZE) {
            if other % 3 != at % 3 {
                kb.assert_role(node, next, nodes[other], AXIOM);
            }
        }
    }
    let mut reasoner = Reasoner::new(kb);
    assert_eq!(reasoner.is_consistent(), Ok(true));
    assert!(count(&reasoner, "thawed") < 3 * SIZE, "{}", reasoner.statistics());
}

#[test]
fn many_successors_are_packed_into_few_places() {
    let mut kb = KnowledgeBase::new();
    let role = kb.concepts().fresh_role();
    let mut kinds = Vec::from_iter((0..80).map(|_| add_class(&mut kb).1));
    kinds.chunks(2).for_each(|pair| kb.add_disjoint(pair, AXIOM));
    let third = add_class(&mut kb).1;
    kb.add_disjoint(&[kinds[78], kinds[79], third], AXIOM);
    kinds.push(third);
    let c = kb.concepts();
    let wanted = Vec::from_iter(kinds.iter().map(|&kind| c.some(role, kind)));
    let [two, three] = [2, 3].map(|places| {
        let bound = c.at_most(places, role, Concept::TOP);
        c.and(wanted.iter().copied().chain([bound]))
    });
    let mut reasoner = Reasoner::new(kb);
    assert_eq!(reasoner.is_satisfiable(three), Ok(true));
    assert_eq!(reasoner.is_satisfiable(two), Ok(false));
    assert!(count(&reasoner, "backjumps") < 100, "{}", reasoner.statistics());
}

#[test]
fn one_model_refutes_many_definitions() {
    const SIZE: usize = 200;
    let mut kb = KnowledgeBase::new();
    let (role, base) = (kb.concepts().fresh_role(), add_class(&mut kb).1);
    let mut pairs = Vec::new();
    for _ in 0..SIZE {
        let [kind, defined, below] = [(); 3].map(|()| add_class(&mut kb));
        let c = kb.concepts();
        let (only, some) = (c.only(role, kind.1), c.some(role, kind.1));
        let (body, told) = (c.and([base, only]), c.and([base, only, some]));
        kb.add_equivalence(defined.1, body, AXIOM);
        kb.add_inclusion(below.1, told, AXIOM);
        pairs.push((below.0, defined.0));
    }
    let mut reasoner = Reasoner::new(kb);
    let hierarchy = reasoner.classify().unwrap();
    for (below, defined) in pairs {
        assert_eq!(
            hierarchy.parents(hierarchy.group(below).unwrap()),
            [hierarchy.group(defined).unwrap()]
        );
    }
    assert!(count(&reasoner, "successors") < SIZE * SIZE / 4, "{}", reasoner.statistics());
}

#[test]
fn a_rule_is_grounded_only_where_its_body_is_in_doubt() {
    let mut kb = KnowledgeBase::new();
    let [left, right, reached] = [(); 3].map(|()| kb.concepts().fresh_name());
    let next = kb.concepts().fresh_role();
    let chain = add_individuals(&mut kb, 400);
    chain.windows(2).for_each(|pair| kb.assert_role(pair[0], next, pair[1], AXIOM));
    let either = kb.concepts().or([left, right]);
    kb.assert_concept(chain[390], either, AXIOM);
    let [x, y] = [0, 1].map(Argument::Variable);
    for start in [left, right, reached] {
        let body = vec![Atom::Member(x.clone(), start), Atom::Related(x.clone(), next, y.clone())];
        kb.add_rule(Rule { body, head: vec![Atom::Member(y.clone(), reached)] }, AXIOM);
    }
    let mut reasoner = Reasoner::new(kb);
    assert_eq!(reasoner.instances(reached), Ok(chain[391..].to_vec()));
    assert!(count(&reasoner, "contexts") < 200, "{}", reasoner.statistics());
}

#[test]
fn more_successors_than_a_nominal_has_room_for_clash_before_merges_are_tried() {
    let mut kb = KnowledgeBase::new();
    let (role, individual) = (kb.concepts().fresh_role(), kb.add_individual());
    let c = kb.concepts();
    let (nominal, room) = (c.nominal(individual), c.at_most(6, role, Concept::TOP));
    let counted = c.some(role.inverse(), nominal);
    let crowd = c.at_least(8, role.inverse(), counted);
    kb.assert_concept(individual, room, AXIOM);
    kb.assert_role(individual, role, individual, AXIOM);
    let mut reasoner = Reasoner::new(kb);
    assert_eq!(reasoner.is_satisfiable(crowd), Ok(false));
    assert!(count(&reasoner, "backjumps") < 20, "{}", reasoner.statistics());
}

#[test]
fn an_enumeration_with_too_few_members_is_found_by_counting() {
    const MEMBERS: usize = 12;
    for (wanted, is_named) in
        [MEMBERS, MEMBERS + 1].into_iter().flat_map(|n| [(n, false), (n, true)])
    {
        let mut kb = KnowledgeBase::new();
        let (has, month) = (kb.concepts().fresh_role(), add_class(&mut kb).1);
        let members = add_individuals(&mut kb, MEMBERS);
        let nominals = Vec::from_iter(members.iter().map(|&member| kb.concepts().nominal(member)));
        let enumeration = kb.concepts().or(nominals);
        kb.add_equivalence(month, enumeration, AXIOM);
        if is_named {
            let different = add_individuals(&mut kb, wanted);
            different.iter().for_each(|&one| kb.assert_concept(one, month, AXIOM));
            kb.assert_different(&different, AXIOM);
        } else {
            let (year, months) =
                (kb.add_individual(), kb.concepts().at_least(wanted as u32, has, month));
            kb.assert_concept(year, months, AXIOM);
        }
        let mut reasoner = Reasoner::new(kb);
        assert_eq!(reasoner.is_consistent(), Ok(wanted == MEMBERS));
        assert!(count(&reasoner, "choices") < 2000, "{}", reasoner.statistics());
    }
}
