//! Rules that may meet opaque literals, times or durations.
//!
//! A variable binds such a value as its token, so a body reads the wider attributes of
//! `attributes.rs`. A head must then say what an assertion of the literal would: the token on the
//! wider attribute, and some value in its datatype on the property's own. Since that depends on the
//! value, the rule gets a copy for each class of tokens, and one for all other values.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Argument, Atom, Attribute, AxiomId, KnowledgeBase, Rule};
use shiq_values::{Datatype, Range, Value};

use crate::built_ins::{Opaque, Test};
use crate::model::{Term, Terms};
use crate::translate::{Datatypes, Translator};

/// The opaque literals, in classes of which the same is known.
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    /// The IRI of each one's datatype, and where its values lie.
    classes: Vec<(String, Range)>,
    by_token: FxHashMap<Value, usize>,
    /// Whether a time or a duration is stated, or can be computed.
    has_temporal: bool,
}

impl Tokens {
    pub(super) fn new(datatypes: &Datatypes, terms: &Terms, has_temporal: bool) -> Self {
        let (mut tokens, mut numbers) =
            (Tokens { has_temporal, ..Tokens::default() }, FxHashMap::default());
        for (term, token) in datatypes.tokens(terms) {
            if token.as_outside().is_none() {
                tokens.has_temporal = true;
                continue;
            }
            let literal = terms.literal(term);
            let number =
                numbers.entry(datatypes.around(literal, terms)).or_insert_with_key(|around| {
                    tokens.classes.push((terms.text(literal.datatype).to_owned(), around.clone()));
                    tokens.classes.len() - 1
                });
            tokens.by_token.insert(token, *number);
        }
        tokens
    }

    pub(super) fn is_empty(&self) -> bool {
        self.classes.is_empty() && !self.has_temporal
    }

    /// `None` for a time, a duration, or a value of the map.
    pub fn class_of(&self, token: &Value) -> Option<&(String, Range)> {
        token.as_outside().and_then(|_| self.by_token.get(token)).map(|&at| &self.classes[at])
    }
}

/// A rule's body, with one atom of its head that may give a token to a subject.
#[derive(Clone, Debug)]
pub struct Carrier {
    body: Vec<Atom>,
    subject: Argument,
    attribute: Attribute,
    value: Argument,
    id: AxiomId,
}

impl Carrier {
    /// Adds the rule that concludes `head` for the values that pass the test.
    fn state(
        &self,
        test: impl Fn(&Value) -> bool + Send + Sync + 'static,
        head: Atom,
        kb: &mut KnowledgeBase,
    ) {
        let mut body = self.body.clone();
        match &self.value {
            Argument::Value(constant) if test(constant) => {}
            Argument::Value(_) => return,
            variable => body.push(Atom::BuiltIn(Arc::new(Test(test)), vec![variable.clone()])),
        }
        kb.add_rule(Rule { body, head: vec![head] }, self.id);
    }

    fn state_range(
        &self,
        test: impl Fn(&Value) -> bool + Send + Sync + 'static,
        range: &Range,
        kb: &mut KnowledgeBase,
    ) {
        let has_value = kb.concepts().values(1, self.attribute, range);
        self.state(test, Atom::Member(self.subject.clone(), has_value), kb);
    }

    /// Lets the rule give an opaque literal that a data range lists.
    pub fn state_listed(&self, (token, around): (Value, Range), kb: &mut KnowledgeBase) {
        self.state_range(move |value| *value == token, &around, kb);
    }

    fn state_all(&self, opaque: &Opaque, kb: &mut KnowledgeBase) {
        let plain = Atom::Valued(self.subject.clone(), self.attribute, self.value.clone());
        self.state(|value| !value.is_foreign(), plain, kb);
        let tokens = opaque.get().expect("every literal has been met");
        for datatype in Datatype::FOREIGN.into_iter().filter(|_| tokens.has_temporal) {
            self.state_range(move |v| v.is_temporal(datatype), &Range::datatype(datatype), kb);
        }
        for (at, (_, around)) in tokens.classes.iter().enumerate() {
            let opaque = opaque.clone();
            let is_member =
                move |v: &Value| opaque.get().and_then(|t| t.by_token.get(v)) == Some(&at);
            self.state_range(is_member, around, kb);
        }
    }
}

impl Translator<'_> {
    pub(super) fn state_with_tokens(&mut self, rules: Vec<(Rule, AxiomId)>, opaque: &Opaque) {
        let Translator { terms, kb, signature, .. } = self;
        let properties: FxHashMap<Attribute, Term> =
            signature.data.attributes().into_iter().collect();
        let datatypes = &signature.datatypes;
        let listed = Vec::from_iter(datatypes.listed().map(|term| datatypes.pinned(term, terms)));
        let mut read = FxHashSet::default();
        for (mut rule, id) in rules {
            for atom in &mut rule.body {
                let Atom::Valued(_, attribute, _) = atom else { continue };
                let (own, wider) = (*attribute, signature.data.widen(properties[attribute], kb));
                *attribute = wider;
                // What a restriction gives a listed literal has its token too.
                let is_new = read.insert(own);
                for (token, around) in listed.iter().filter(|_| is_new) {
                    let has_literal = kb.concepts().values(1, own, around);
                    let has_token = kb.concepts().values(1, wider, &Range::one_of([token.clone()]));
                    kb.add_inclusion(has_literal, has_token, AxiomId::SUPPOSED);
                    kb.add_input_value(token.clone());
                }
            }
            for atom in &mut rule.head {
                let Atom::Valued(subject, attribute, value) = atom else { continue };
                if matches!(value, Argument::Value(constant) if !constant.is_foreign()) {
                    continue;
                }
                let (body, subject, value) = (rule.body.clone(), subject.clone(), value.clone());
                let carrier = Carrier { body, subject, attribute: *attribute, value, id };
                *attribute = signature.data.widen(properties[attribute], kb);
                carrier.state_all(opaque, kb);
                let temporal = listed.iter().filter(|entry| entry.0.as_outside().is_none());
                temporal.for_each(|entry| carrier.state_listed(entry.clone(), kb));
                signature.carriers.push(carrier);
            }
            kb.add_rule(rule, id);
        }
    }
}
