//! What the random knowledge bases do not reach: computed values, the limits, and the instances of a justification.

use std::sync::Arc;

use shiq_core::Argument::Variable;
use shiq_core::{Argument, Atom, Attribute, AxiomId, BuiltIn, Claim, Concept, Error, Individual};
use shiq_core::{KnowledgeBase, Reasoner, Rule, Undecided};
use shiq_values::{Datatype, Facet, Range, Value};

const RULE: AxiomId = AxiomId(0);

/// The first argument is the text of the second, with some more after it.
#[derive(Debug)]
struct Longer(String);

impl BuiltIn for Longer {
    fn can_compute(&self, is_known: &[bool]) -> bool {
        is_known[1]
    }

    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided> {
        let shorter = arguments[1].map(Value::literal).expect("a text");
        let longer = Value::from(&*format!("{}{}", shorter.text, self.0));
        match arguments[0] {
            None => found(&[longer]),
            Some(given) if *given == longer => found(&[]),
            Some(_) => {}
        }
        Ok(())
    }
}

/// An individual with the empty text, and a rule that lengthens each text of the members of `guard`.
fn growing(
    more: &str,
    guard: impl FnOnce(&mut KnowledgeBase, Attribute) -> Concept,
) -> (Reasoner, Individual, Attribute) {
    let mut kb = KnowledgeBase::new();
    let (a, text) = (kb.add_individual(), kb.add_attribute());
    kb.assert_literal(a, text, Value::from(""), AxiomId(1));
    let [x, shorter, longer] = [0, 1, 2].map(Variable);
    let body = vec![
        Atom::Member(x.clone(), guard(&mut kb, text)),
        Atom::Valued(x.clone(), text, shorter.clone()),
        Atom::BuiltIn(Arc::new(Longer(more.into())), vec![longer.clone(), shorter]),
    ];
    kb.add_rule(Rule { body, head: vec![Atom::Valued(x, text, longer)] }, RULE);
    (Reasoner::new(kb), a, text)
}

#[test]
fn a_rule_that_computes_for_ever_reaches_the_limit() {
    let (mut reasoner, ..) = growing(&"x".repeat(1000), |_, _| Concept::TOP);
    assert!(matches!(reasoner.is_consistent(), Err(Error::RuleLimit { axiom: RULE, .. })));
}

#[test]
fn a_count_that_goes_on_only_by_cases_ends_where_a_class_stops_it() {
    let lacks_a_long_text = |kb: &mut KnowledgeBase, text| {
        let long = Range::restricted(Datatype::String, &[(Facet::MinLength, Value::from(3))])
            .expect("a length");
        !kb.concepts().values(1, text, &long)
    };
    let (mut reasoner, a, text) = growing("x", lacks_a_long_text);
    assert_eq!(reasoner.is_consistent(), Ok(true));
    // A long text may be there from the start, and then the rule never applies.
    assert_eq!(reasoner.entailed_values(a, text), Ok(vec![Value::from("")]));
    let has_a_long_text = !lacks_a_long_text(&mut reasoner.to_knowledge_base(), text);
    assert_eq!(reasoner.is_instance(a, has_a_long_text), Ok(true));
}

#[test]
fn a_justification_names_the_instances_that_it_needs_and_no_others() {
    let mut kb = KnowledgeBase::new();
    let [a, b, c, d] = [(); 4].map(|()| kb.add_individual());
    let (infected, meets) = (kb.concepts().fresh_name(), kb.concepts().fresh_role());
    let [x, y] = [0, 1].map(Variable);
    let body = vec![Atom::Member(x.clone(), infected), Atom::Related(x, meets, y.clone())];
    kb.add_rule(Rule { body, head: vec![Atom::Member(y, infected)] }, RULE);
    kb.assert_concept(a, infected, AxiomId(1));
    for (from, to) in [(a, d), (a, b), (b, c), (c, a)] {
        kb.assert_role(from, meets, to, AxiomId(2));
    }
    let (mut reasoner, claim) = (Reasoner::new(kb), Claim::Instance(c, infected));
    let justification = reasoner.justify(claim, 1).expect("an answer").remove(0);
    let expected = [[a, b], [b, c]].map(|pair| (RULE, pair.map(Argument::Individual).to_vec()));
    assert_eq!(reasoner.firings(claim, &justification), Ok(expected.to_vec()));
}
