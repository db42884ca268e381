//! States instances of rules as ordinary axioms.
//!
//! An instance is stated of one individual, its *subject*: that is given a fresh name `N`, with `N ⊓ body ⊑ head`.
//! An atom `C(b)` about another individual becomes `∃link.(M ⊓ C)`, where only `b` is given the marker `M`, and
//! the subject a `link` to `b`. This says no more than the instance: read `M` as `{b}`, and `link` as relating all.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{AxiomId, Concept, Error, Individual, KnowledgeBase, Role};

const MOST_INSTANCES: usize = 2_000_000;

/// The lengths of the knowledge base's lists that grounding adds to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extent([usize; 6]);

impl Extent {
    pub fn of(KnowledgeBase { schema, assertions: data, .. }: &KnowledgeBase) -> Self {
        let (concepts, roles, different) =
            (data.concepts.len(), data.roles.len(), data.different.len());
        Extent([
            schema.len(),
            concepts,
            roles,
            different,
            data.literals.len(),
            data.input_values.len(),
        ])
    }

    /// Removes what was added since.
    pub fn restore(self, KnowledgeBase { schema, assertions: data, .. }: &mut KnowledgeBase) {
        let [statements, concepts, roles, different, literals, input_values] = self.0;
        schema.truncate(statements);
        data.concepts.truncate(concepts);
        data.roles.truncate(roles);
        data.different.truncate(different);
        if literals < data.literals.len() {
            Arc::make_mut(&mut data.literals).truncate(literals);
        }
        if input_values < data.input_values.len() {
            Arc::make_mut(&mut data.input_values).truncate(input_values);
        }
    }
}

#[derive(Default)]
pub(crate) struct Instances {
    markers: FxHashMap<Individual, Concept>,
    link: Option<Role>,
    linked: FxHashSet<(Individual, Individual)>,
    /// By body and head. Instances that differ only in their subject share a name, and so their contexts.
    names: FxHashMap<(Concept, Concept), Concept>,
    stated: FxHashSet<(Individual, Concept)>,
}

impl Instances {
    /// A name that only this individual is given.
    pub fn marker(&mut self, knowledge: &mut KnowledgeBase, individual: Individual) -> Concept {
        *self.markers.entry(individual).or_insert_with(|| {
            let marker = knowledge.concepts.fresh_name();
            knowledge.assert_concept(individual, marker, AxiomId::SUPPOSED);
            marker
        })
    }

    /// If all the memberships hold, so does `subject : head`. Returns whether this is new.
    pub fn state(
        &mut self,
        knowledge: &mut KnowledgeBase,
        body: &[(Individual, Concept)],
        (subject, head): (Individual, Concept),
    ) -> Result<bool, Error> {
        let seen_from_subject = |&(individual, concept): &(Individual, Concept)| {
            if individual == subject {
                return concept;
            }
            let link = *self.link.get_or_insert_with(|| knowledge.concepts.fresh_role());
            if self.linked.insert((subject, individual)) {
                knowledge.assert_role(subject, link, individual, AxiomId::SUPPOSED);
            }
            let marker = self.marker(knowledge, individual);
            let marked = knowledge.concepts.and([marker, concept]);
            knowledge.concepts.some(link, marked)
        };
        let parts = Vec::from_iter(body.iter().map(seen_from_subject));
        let body = knowledge.concepts.and(parts);
        let name = *self.names.entry((body, head)).or_insert_with(|| {
            let name = knowledge.concepts.fresh_name();
            let premise = knowledge.concepts.and([name, body]);
            knowledge.add_inclusion(premise, head, AxiomId::SUPPOSED);
            name
        });
        if self.stated.len() >= MOST_INSTANCES {
            return Err(Error::GroundingLimit);
        }
        let is_new = self.stated.insert((subject, name));
        if is_new {
            knowledge.assert_concept(subject, name, AxiomId::SUPPOSED);
        }
        Ok(is_new)
    }
}
