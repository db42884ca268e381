//! Compiles the schema into rules that fire on labels and edges, in place of internalisation.
//!
//! The invariant that all reasoning rests on: a complete, clash-free forest gives a model in which
//! every concept in a label holds, and a *plain* name holds **only** where it is in the label. So a
//! plain name can trigger a rule, and its absence refutes it. A *defined* name instead holds
//! wherever its definition does; it is unfolded in both polarities and triggers nothing.

mod absorb;
mod automaton;
mod chains;
mod definitions;
mod domains;
mod extensions;
mod literals;
mod paths;
mod program;
mod recognitions;
mod separable;
mod triggers;
mod universals;
mod usage;

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::concept::Shape;
use crate::roles::{RoleHierarchy, irregular_cycle};
use crate::rule::Atom;
use crate::table::Table;
use crate::tuning::Tuning;
use crate::{Concept, Concepts, Error, KnowledgeBase, Monitor, Role};
use absorb::{Absorber, Definition};
use chains::Chains;
pub(crate) use extensions::{Extensions, Features};
pub(crate) use paths::{Cargo, Paths, Stage};
pub(crate) use program::{
    Clause, Conclusion, Condition, Predicate, PredicateId, Program, Slot, Sort,
};
use recognitions::Recognitions;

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
    pub features: Features,
    pub extensions: Arc<Extensions>,
    /// None if there are no DL-safe rules and no keys.
    pub program: Option<Arc<Program>>,
    pub paths: Paths,
    pub recognitions: Recognitions,
    chains: Chains,
    absorber: Absorber,
    consequences: Table<Concept>,
    joins: Table<(Concept, Concept)>,
    domains: Table<Concept>,
    disjunctions_against: Table<Concept>,
    hinted: Table<Concept>,
    confinements: Table<(Role, Concept)>,
    usage: Vec<usage::Usage>,
    onward: universals::Onward,
    /// By slot: each `∀` that the rules can put in a label.
    universals: FixedBitSet,
}

impl Rules {
    /// Unless `any_role` is set, the rules serve only the roles that the knowledge base has edges of.
    pub fn compile(
        knowledge: &mut KnowledgeBase,
        tuning: Tuning,
        any_role: bool,
        monitor: &Monitor,
    ) -> Result<Rules, Error> {
        let roles = RoleHierarchy::new(knowledge.concepts.role_slots(), &knowledge.schema);
        if !irregular_cycle(&roles, &knowledge.schema).is_empty() {
            return Err(Error::IrregularChains);
        }
        let mut absorber = Absorber::default();
        absorber.absorb_schema(&mut knowledge.concepts, &knowledge.schema, monitor)?;
        let extensions = Extensions::new(knowledge, &roles, monitor)?;
        let conditions =
            Vec::from_iter(knowledge.rules().flat_map(|rule| &rule.body).filter_map(Atom::concept));
        let conclusions = Vec::from_iter(knowledge.rules().flat_map(|rule| &rule.head).cloned());
        let KnowledgeBase { concepts, schema, assertions } = knowledge;
        let goals =
            FxHashMap::from_iter(conditions.into_iter().map(|c| (c, absorber.goal(concepts, c))));
        let asserted = assertions.concepts.iter().map(|&(_, concept, _)| concept);
        absorber.survey(
            concepts,
            &roles,
            asserted.chain(conclusions.iter().filter_map(Atom::concept)),
        )?;
        monitor.check()?;
        let mut chains = Chains::default();
        if roles.has_chains() {
            let mut usable = FixedBitSet::with_capacity(concepts.role_slots());
            usable.set_range(.., any_role);
            let asserted = assertions
                .roles
                .iter()
                .map(|edge| edge.1)
                .chain(conclusions.iter().filter_map(Atom::role));
            for role in asserted.chain(absorber.generating_roles.iter().copied()) {
                if !usable.contains(role.slot()) {
                    roles
                        .implied(role)
                        .for_each(|sup| usable.extend([sup.slot(), sup.inverse().slot()]));
                }
            }
            chains = Chains::new(schema, usable);
        }
        let mut rules = Rules::index(concepts, roles, chains, extensions.into(), absorber, tuning)?;
        if knowledge.rules().next().is_some() {
            rules.program = Some(Program::new(knowledge, &mut rules, &goals)?.into());
        }
        Ok(rules)
    }

    /// The goal for `concept`, with the extended rules that it needs, if it needs any. These only
    /// derive fresh names, so they change no answer.
    pub fn goal_for(
        &self,
        concepts: &mut Concepts,
        concept: Concept,
    ) -> Result<(Goal, Option<Rules>), Error> {
        if self.is_plain_name(concepts, concept) {
            return Ok((Goal { witness: concept, hint: concept }, None));
        }
        if let Some(&Definition { hint, .. }) = self.absorber.defined.get(&concept) {
            return Ok((Goal { witness: concept, hint }, None));
        }
        let mut absorber = self.absorber.clone();
        let goal = absorber.goal(concepts, concept);
        if absorber.rule_count() == self.absorber.rule_count() {
            return Ok((goal, None));
        }
        let (roles, chains) = (self.roles.clone(), self.chains.clone());
        let rules =
            Rules::index(concepts, roles, chains, self.extensions.clone(), absorber, self.tuning)?;
        Ok((goal, Some(Rules { program: self.program.clone(), ..rules })))
    }

    fn index(
        concepts: &mut Concepts,
        roles: RoleHierarchy,
        mut chains: Chains,
        extensions: Arc<Extensions>,
        mut absorber: Absorber,
        tuning: Tuning,
    ) -> Result<Rules, Error> {
        absorber.derive_value_markers(concepts, &extensions.attributes, &extensions.value_sources);
        let (slots, role_slots) = (concepts.slots(), concepts.role_slots());
        let by_concept = |pairs: &[(Concept, Concept)]| {
            Table::group(slots, pairs.iter().map(|&(key, item)| (key.slot(), item)))
        };
        let joins =
            absorber.joins.iter().flat_map(|&(a, b, c)| [(a.slot(), (b, c)), (b.slot(), (a, c))]);
        let consequences = by_concept(&absorber.consequences);
        let mut rules = Rules {
            domains: domains::by_role(
                concepts,
                &roles,
                &mut chains,
                &absorber.domains,
                &consequences,
            )?,
            consequences,
            joins: Table::group(slots, joins).into_sets(),
            disjunctions_against: by_concept(&absorber.disjunctions_against),
            hinted: by_concept(&absorber.hinted),
            confinements: definitions::confinements(concepts, &absorber.defined),
            usage: usage::by_role(&roles, role_slots, &absorber),
            onward: universals::Onward::default(),
            universals: FixedBitSet::new(),
            program: None,
            paths: Paths::default(),
            recognitions: Recognitions::new(slots, &absorber.recognitions),
            features: extensions.features,
            roles,
            chains,
            extensions,
            tuning,
            absorber,
        };
        let occurring = rules.absorber.occurs.iter().zip(0..).filter(|entry| *entry.0);
        let derived = rules.absorber.consequences.iter().map(|rule| rule.1);
        let all = occurring.map(|entry| Concept(entry.1)).chain(derived);
        let all = all.chain(rules.domains.items().iter().copied());
        let is_universal =
            |&c: &Concept| c.is_complement() && matches!(concepts.shape(c), Shape::Only(..));
        let mut universals = Vec::from_iter(all.filter(is_universal));
        universals.iter().try_for_each(|&universal| rules.cover(concepts, universal))?;
        universals.extend(rules.onward.covered());
        rules.universals = universals.iter().map(|universal| universal.slot()).collect();
        rules.paths = Paths::new(concepts, &rules, &universals);
        Ok(rules)
    }

    /// The concepts that an edge of this role from an element to itself puts in its label.
    pub fn loops_implied(&self, role: Role) -> impl Iterator<Item = Concept> {
        let implies = move |sup: Role| {
            self.roles.implies(role, sup) || self.roles.implies(role, sup.inverse())
        };
        self.extensions.loops.iter().filter(move |entry| implies(entry.0)).map(|entry| entry.1)
    }

    /// Whether a rule or an assertion can put the concept in a label.
    pub fn occurs(&self, concept: Concept) -> bool {
        self.absorber.occurs.get(concept.slot()) == Some(&true)
    }

    /// Whether saturation is ready for the concept. It is not for one that only a question has.
    pub fn expects(&self, concepts: &Concepts, concept: Concept) -> bool {
        let is_name = |concept| matches!(concepts.shape(concept), Shape::Name);
        self.occurs(concept)
            || self.universals.contains(concept.slot())
            || is_name(concept)
            || is_name(!concept)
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

    /// Each `∀R.A` of a name's definition, as `R` and the plain name `A`. One neighbour without `A` refutes the name.
    #[inline]
    pub fn confinements(&self, name: Concept) -> &[(Role, Concept)] {
        self.confinements.row(name.slot())
    }

    /// The name that rules derive just where a complex concept holds, if there is one.
    pub fn exact_trigger(&self, concept: Concept) -> Option<Concept> {
        self.absorber.triggers.get(&concept).filter(|t| t.exact).map(|trigger| trigger.concept)
    }

    /// A plain name that is in the label wherever a complex concept holds, if there is one.
    pub fn hint(&self, concept: Concept) -> Option<Concept> {
        self.absorber.triggers.get(&concept).map(|trigger| trigger.concept)
    }

    /// For each disjunction with several `∃` that follow paths: those, each with its exact trigger.
    pub fn alternatives(&self) -> &[Vec<(Concept, Concept)>] {
        &self.absorber.alternatives
    }

    /// Whether some label may need a choice between disjuncts or merges.
    pub fn has_choices(&self) -> bool {
        !self.absorber.disjunctions_against.is_empty() || !self.absorber.bounded_roles.is_empty()
    }

    /// Whether rules enforce this disjunction, so that it needs no choice.
    #[inline]
    pub fn is_absorbed(&self, disjunction: Concept) -> bool {
        self.absorber.absorbed.contains(&disjunction)
    }

    /// Whether `concept` holds only where it is in the label.
    #[inline]
    pub fn is_plain_name(&self, concepts: &Concepts, concept: Concept) -> bool {
        concepts.shape(concept).is_atom() && !self.absorber.defined.contains_key(&concept)
    }

    /// What a defined name stands for.
    pub fn definition(&self, name: Concept) -> Option<Concept> {
        self.absorber.defined.get(&name).map(|definition| definition.body)
    }

    /// Whether putting `concept` in a label that has its consequences can change nothing else.
    pub fn is_inert(&self, concepts: &Concepts, concept: Concept) -> bool {
        matches!(concepts.shape(concept), Shape::Name)
            && self.is_plain_name(concepts, concept)
            && self.program.as_ref().is_none_or(|program| program.hinted(concept).is_empty())
            && self.joins(concept).is_empty()
            && self.hinted(concept).is_empty()
            && !self.occurs(!concept)
    }
}
