//! Compiles the schema into rules that fire on labels and edges, in place of internalisation.
//!
//! The invariant that all reasoning rests on: a complete, clash-free forest gives a model in which
//! every concept in a label holds, and a *plain* name holds **only** where it is in the label. So a
//! plain name can trigger a rule, and its absence refutes it. A *defined* name instead holds
//! wherever its definition does; it is unfolded in both polarities and triggers nothing.

mod absorb;
mod definitions;
mod triggers;
mod usage;

use crate::concept::Shape;
use crate::roles::RoleHierarchy;
use crate::table::Table;
#[cfg(feature = "test-hooks")]
use crate::tableau::Stated;
use crate::tuning::Tuning;
use crate::{Concept, Concepts, Error, KnowledgeBase, Monitor, Role};
use absorb::{Absorber, Definition};

/// A concept whose instances are wanted, in the form in which labels speak of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Goal {
    /// Holds exactly of the instances.
    pub witness: Concept,
    /// In the label of every instance, in every complete forest.
    pub hint: Concept,
}

pub(crate) struct Rules {
    pub roles: RoleHierarchy,
    pub tuning: Tuning,
    /// What each finished forest is checked against.
    #[cfg(feature = "test-hooks")]
    pub stated: std::sync::Arc<Stated>,
    absorber: Absorber,
    consequences: Table<Concept>,
    joins: Table<(Concept, Concept)>,
    domains: Table<Concept>,
    disjunctions_against: Table<Concept>,
    hinted: Table<Concept>,
    usage: Vec<usage::Usage>,
    /// By term: for `∀S.C`, each transitive `T ⊑* S` with `∀T.C`.
    transitive: Table<(Role, Concept)>,
    terms_covered: usize,
}

impl Rules {
    pub fn compile(
        knowledge: &mut KnowledgeBase,
        tuning: Tuning,
        monitor: &Monitor,
    ) -> Result<Rules, Error> {
        let KnowledgeBase { concepts, schema, assertions, .. } = knowledge;
        let roles = RoleHierarchy::new(concepts.role_slots(), schema);
        let mut absorber = Absorber::default();
        absorber.absorb_schema(concepts, schema, monitor)?;
        let asserted = assertions.concepts.iter().map(|&(_, concept, _)| concept);
        absorber.survey(concepts, &roles, asserted)?;
        monitor.check()?;
        let rules = Rules::index(concepts, roles, absorber, tuning);
        #[cfg(feature = "test-hooks")]
        let rules = Rules { stated: Stated::new(knowledge).into(), ..rules };
        Ok(rules)
    }

    /// The goal for `concept`, with the extended rules that it needs, if it needs any. These only
    /// derive fresh names, so they change no answer.
    pub fn goal_for(&self, concepts: &mut Concepts, concept: Concept) -> (Goal, Option<Rules>) {
        if self.is_plain_name(concepts, concept) {
            return (Goal { witness: concept, hint: concept }, None);
        }
        if let Some(&Definition { hint, .. }) = self.absorber.defined.get(&concept) {
            return (Goal { witness: concept, hint }, None);
        }
        let mut absorber = self.absorber.clone();
        let trigger = absorber.trigger(concepts, concept, 0);
        let witness = if trigger.exact { trigger.concept } else { concept };
        let extended = (absorber.rule_count() > self.absorber.rule_count())
            .then(|| Rules::index(concepts, self.roles.clone(), absorber, self.tuning));
        #[cfg(feature = "test-hooks")]
        let extended = extended.map(|rules| Rules { stated: self.stated.clone(), ..rules });
        (Goal { witness, hint: trigger.concept }, extended)
    }

    fn index(
        concepts: &mut Concepts,
        roles: RoleHierarchy,
        absorber: Absorber,
        tuning: Tuning,
    ) -> Rules {
        let (slots, role_slots) = (concepts.slots(), concepts.role_slots());
        let by_concept = |pairs: &[(Concept, Concept)]| {
            Table::group(slots, pairs.iter().map(|&(key, item)| (key.slot(), item)))
        };
        let joins =
            absorber.joins.iter().flat_map(|&(a, b, c)| [(a.slot(), (b, c)), (b.slot(), (a, c))]);
        let told = Table::group(role_slots, absorber.domains.iter().map(|&(r, c)| (r.slot(), c)));
        let mut domains = Table::default();
        for role in (0..role_slots as u32).map(Role) {
            domains.push_row(roles.implied(role).flat_map(|sup| told.row(sup.slot())).copied());
        }
        let mut rules = Rules {
            consequences: by_concept(&absorber.consequences),
            joins: Table::group(slots, joins).into_sets(),
            domains: domains.into_sets(),
            disjunctions_against: by_concept(&absorber.disjunctions_against),
            hinted: by_concept(&absorber.hinted),
            usage: usage::by_role(&roles, role_slots, &absorber),
            transitive: Table::default(),
            terms_covered: 0,
            roles,
            tuning,
            #[cfg(feature = "test-hooks")]
            stated: Default::default(),
            absorber,
        };
        rules.cover_new_concepts(concepts);
        rules
    }

    /// Makes the concepts that ∀₊ can derive from those made since the last call.
    pub fn cover_new_concepts(&mut self, concepts: &mut Concepts) {
        while self.terms_covered * 2 < concepts.slots() {
            match concepts.shape(!Concept(self.terms_covered as u32 * 2)) {
                Shape::Only(role, filler) => {
                    let below = self.roles.transitive_below(role).iter();
                    self.transitive.push_row(below.map(|&t| (t, concepts.only(t, filler))));
                }
                _ => self.transitive.push_row([]),
            }
            self.terms_covered += 1;
        }
    }

    /// What a node with `concept` also has. `⊤`'s consequences hold of every node.
    #[inline]
    pub fn consequences(&self, concept: Concept) -> &[Concept] {
        self.consequences.row(concept.slot())
    }

    /// Each `(B, C)` with `concept ⊓ B → C`, sorted.
    #[inline]
    pub fn joins(&self, concept: Concept) -> &[(Concept, Concept)] {
        self.joins.row(concept.slot())
    }

    /// Each `C` with `concept ⊓ partner → C`.
    #[inline]
    pub fn joined(&self, concept: Concept, partner: Concept) -> impl Iterator<Item = Concept> {
        let joins = self.joins(concept);
        let from = &joins[joins.partition_point(|&(other, _)| other < partner)..];
        from.iter().take_while(move |&&(other, _)| other == partner).map(|&(_, result)| result)
    }

    /// What a node with a `role`-neighbour has. The ranges are the domains of the inverse.
    #[inline]
    pub fn domains(&self, role: Role) -> &[Concept] {
        self.domains.row(role.slot())
    }

    /// Disjunctions of the schema that lose a disjunct to `concept`.
    #[inline]
    pub fn disjunctions_against(&self, concept: Concept) -> &[Concept] {
        self.disjunctions_against.row(concept.slot())
    }

    /// The defined classes whose [`Goal::hint`] is `concept`.
    #[inline]
    pub fn hinted(&self, concept: Concept) -> &[Concept] {
        self.hinted.row(concept.slot())
    }

    /// The name that rules derive just where a complex concept holds, if there is one.
    pub fn exact_trigger(&self, concept: Concept) -> Option<Concept> {
        self.absorber.triggers.get(&concept).filter(|t| t.exact).map(|trigger| trigger.concept)
    }

    /// Whether rules enforce this disjunction, so that it needs no choice.
    #[inline]
    pub fn is_absorbed(&self, disjunction: Concept) -> bool {
        self.absorber.absorbed.contains(&disjunction)
    }

    /// Whether `concept` holds only where it is in the label.
    #[inline]
    pub fn is_plain_name(&self, concepts: &Concepts, concept: Concept) -> bool {
        matches!(concepts.shape(concept), Shape::Name)
            && !self.absorber.defined.contains_key(&concept)
    }

    /// What a defined name stands for.
    #[cfg(feature = "test-hooks")]
    pub fn definition(&self, name: Concept) -> Option<Concept> {
        self.absorber.defined.get(&name).map(|definition| definition.body)
    }

    /// Whether putting `concept` in a label that has its consequences can change nothing else.
    pub fn is_inert(&self, concepts: &Concepts, concept: Concept) -> bool {
        self.is_plain_name(concepts, concept)
            && self.joins(concept).is_empty()
            && self.hinted(concept).is_empty()
            && self.absorber.occurs.get((!concept).slot()) != Some(&true)
    }

    /// What ∀ and ∀₊ send from a node with `universal` to a `role`-neighbour.
    ///
    /// ∀: `∀S.C` sends `C` if `role ⊑* S`. ∀₊: it sends `∀T.C` for each transitive `T` with
    /// `role ⊑* T ⊑* S`. This is why no graph needs the transitive closure of its edges.
    #[inline]
    pub fn sent_along(
        &self,
        concepts: &Concepts,
        universal: Concept,
        role: Role,
    ) -> impl Iterator<Item = Concept> + use<'_> {
        let complement = concepts.restriction(!universal);
        let applies = self.roles.implies(role, complement.role);
        let goes_on = applies && !self.roles.is_simple(complement.role);
        let transitive = if goes_on { self.transitive.row(universal.term()) } else { &[] };
        let onward = transitive.iter().filter(move |&&(t, _)| self.roles.implies(role, t));
        applies.then_some(!complement.filler).into_iter().chain(onward.map(|&(_, all)| all))
    }
}
