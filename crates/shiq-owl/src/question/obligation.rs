//! The questions to the reasoner that an entailment reduces to.

use shiq_core::{
    Attribute, AxiomId, Concept, Error, Individual, KnowledgeBase, Model, Reasoner, Role, Rule,
    Supposition,
};
use shiq_values::Range;

use crate::translate::pairs;

/// Something that must follow for a conclusion to follow.
pub enum Obligation {
    Subsumed(Concept, Concept),
    SubRole(Role, Role),
    Reflexive(Role),
    /// Of a role that is not simple, and so cannot be asked for a loop.
    Irreflexive(Role),
    DisjointRoles(Vec<Role>),
    SubAttribute(Attribute, Attribute),
    DisjointAttributes(Vec<Attribute>),
    Related(Individual, Role, Individual),
    Unrelated(Individual, Role, Individual),
    Different(Vec<Individual>),
    /// With the number of its variables.
    Rule(Rule, usize),
    /// These assertions cannot all hold.
    Refuted(Vec<(Individual, Concept)>),
    /// Given the assertions, the concept has an instance in every model.
    Inhabited(Concept, Vec<(Individual, Concept)>),
}

impl Obligation {
    /// Whether it holds in a knowledge base that is consistent.
    pub fn holds(&self, reasoner: &mut Reasoner) -> Result<bool, Error> {
        match *self {
            Obligation::Subsumed(sub, sup) => reasoner.is_subsumed(sub, sup),
            Obligation::SubRole(sub, sup) => reasoner.is_subrole(sub, sup),
            // A marker does without the complement of `Self`, which needs a simple role.
            Obligation::Reflexive(role) => {
                let marker = reasoner.concepts().fresh_name();
                let reaches_marker = reasoner.concepts().some(role, marker);
                reasoner.is_subsumed(marker, reaches_marker)
            }
            Obligation::Irreflexive(role) => are_empty(reasoner, [()], |kb, ()| {
                let simple = kb.concepts().fresh_role();
                kb.add_role_inclusion(simple, role, AxiomId::SUPPOSED);
                kb.concepts().has_self(simple)
            }),
            Obligation::DisjointRoles(ref roles) => {
                are_empty(reasoner, pairs(roles), |kb, both| role_below(kb, &both))
            }
            Obligation::SubAttribute(sub, sup) => are_empty(reasoner, [()], |kb, ()| {
                let (rest, has_value) = attribute_below(kb, &[sub]);
                kb.add_disjoint_attributes(rest, sup, AxiomId::SUPPOSED);
                has_value
            }),
            Obligation::DisjointAttributes(ref attributes) => {
                are_empty(reasoner, pairs(attributes), |kb, both| attribute_below(kb, &both).1)
            }
            Obligation::Related(a, role, b) => reasoner.is_related(a, role, b),
            Obligation::Rule(ref rule, variables) => {
                super::rules::follows(rule, variables, reasoner)
            }
            Obligation::Refuted(ref assertions) => Ok(!reasoner.is_consistent_with(assertions)?),
            Obligation::Unrelated(a, role, b) => {
                Ok(!reasoner.is_possible(&[Supposition::Related(a, role, b)])?)
            }
            Obligation::Inhabited(concept, ref markers) => reasoner.is_inhabited(concept, markers),
            Obligation::Different(ref individuals) => {
                Ok(mergeable(individuals, reasoner)?.is_none())
            }
        }
    }

    /// Part of a model in which it fails, with the `wanted` individuals first if it is about individuals.
    /// None if the failure would show only in a property that has no name.
    pub fn counter_model(
        &self,
        reasoner: &mut Reasoner,
        wanted: &[Individual],
    ) -> Result<Option<Model>, Error> {
        use Supposition::{Member, Related};
        let concepts = reasoner.concepts();
        let marker = concepts.fresh_name();
        let outside = |sub, sup: Concept, reasoner: &mut Reasoner| {
            let both = reasoner.concepts().and([sub, !sup]);
            reasoner.example(both)
        };
        let denial = match *self {
            Obligation::Subsumed(sub, sup) => return outside(sub, sup, reasoner),
            Obligation::SubRole(sub, sup) => {
                return outside(concepts.some(sub, marker), concepts.some(sup, marker), reasoner);
            }
            Obligation::Reflexive(role) => {
                return outside(marker, concepts.some(role, marker), reasoner);
            }
            Obligation::Related(a, role, b) => {
                vec![Member(a, concepts.only(role, !marker)), Member(b, marker)]
            }
            Obligation::Unrelated(a, role, b) => vec![Related(a, role, b)],
            Obligation::Different(ref individuals) => {
                Vec::from_iter(mergeable(individuals, reasoner)?)
            }
            Obligation::Refuted(ref assertions) => {
                assertions.iter().map(|&(a, concept)| Member(a, concept)).collect()
            }
            _ => return Ok(None),
        };
        let wanted = wanted.iter().map(|&a| Member(a, Concept::TOP));
        reasoner.example_supposing(&Vec::from_iter(wanted.chain(denial)))
    }
}

/// That two of the individuals are one, if that is possible.
fn mergeable(
    individuals: &[Individual],
    reasoner: &mut Reasoner,
) -> Result<Option<Supposition>, Error> {
    for (position, &a) in individuals.iter().enumerate() {
        for &b in &individuals[..position] {
            if !reasoner.are_different(a, b)? {
                return Ok(Some(Supposition::Same(a, b)));
            }
        }
    }
    Ok(None)
}

/// Whether no case can have an instance. Each makes a new property for the pairs that would
/// disprove a claim, and gives the things that have it.
fn are_empty<T>(
    reasoner: &Reasoner,
    cases: impl IntoIterator<Item = T>,
    subjects: impl Fn(&mut KnowledgeBase, T) -> Concept,
) -> Result<bool, Error> {
    let mut all = Vec::new();
    let mut extended =
        reasoner.extended(|kb| all.extend(cases.into_iter().map(|case| subjects(kb, case))));
    for concept in all {
        if extended.is_satisfiable(concept)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The things that have a neighbour by a new role below all of these.
pub fn role_below(kb: &mut KnowledgeBase, supers: &[Role]) -> Concept {
    let shared = kb.concepts().fresh_role();
    supers.iter().for_each(|&sup| kb.add_role_inclusion(shared, sup, AxiomId::SUPPOSED));
    kb.concepts().some(shared, Concept::TOP)
}

/// A new attribute below all of these, and the things that have a value for it.
pub fn attribute_below(kb: &mut KnowledgeBase, supers: &[Attribute]) -> (Attribute, Concept) {
    let attribute = kb.add_attribute();
    supers.iter().for_each(|&sup| kb.add_attribute_inclusion(attribute, sup, AxiomId::SUPPOSED));
    (attribute, kb.concepts().values(1, attribute, &Range::all()))
}
