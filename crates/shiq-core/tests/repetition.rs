//! Saying part of a definition again changes neither the answers nor the work.

use shiq_core::{AxiomId, KnowledgeBase, Reasoner};

#[test]
fn a_repeated_definition_is_still_unfolded_lazily() {
    let [once, again] = [false, true].map(|repeats| {
        let (mut kb, axiom) = (KnowledgeBase::new(), AxiomId(0));
        let (ann, c) = (kb.add_individual(), kb.concepts());
        let (eats, [vegan, person, plant]) = (c.fresh_role(), [(); 3].map(|()| c.fresh_name()));
        let (diet, fast) = (c.only(eats, plant), c.at_most(0, eats, shiq_core::Concept::TOP));
        let (body, fasting) = (c.and([person, diet]), c.and([person, fast]));
        kb.add_equivalence(vegan, body, axiom);
        kb.assert_concept(ann, fasting, axiom);
        if repeats {
            kb.add_equivalence(body, vegan, axiom);
            kb.add_inclusion(vegan, person, axiom);
            kb.add_inclusion(body, vegan, axiom);
        }
        let mut reasoner = Reasoner::new(kb);
        assert_eq!(reasoner.is_instance(ann, vegan), Ok(true));
        assert_eq!(reasoner.is_subsumed(vegan, person), Ok(true));
        assert_eq!(reasoner.is_subsumed(person, vegan), Ok(false));
        reasoner.statistics().to_string()
    });
    assert_eq!(once, again);
}
