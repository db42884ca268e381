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
    assert_eq!(Reasoner::new(kb).is_satisfiable(two), Err(Error::NonSimpleRole(role)));
}
