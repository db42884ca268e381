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
mod facts;
mod keys;
mod literals;
mod triggers;
mod usage;

use crate::concept::Restriction;
use crate::concept::Shape;
use crate::roles::{RoleHierarchy, irregular_cycle};
use crate::table::Table;
use crate::tuning::Tuning;
use crate::{Concept, Concepts, Error, KnowledgeBase, Monitor, Role};
use absorb::{Absorber, Definition};
use chains::Chains;
pub(crate) use facts::{Facts, Features};
use fixedbitset::FixedBitSet;
pub(crate) use keys::Key;
use std::sync::Arc;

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
    pub facts: Arc<Facts>,
    chains: Chains,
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
        let facts = Facts::new(knowledge, &roles, &mut absorber, monitor)?;
        let KnowledgeBase { concepts, schema, assertions } = knowledge;
        let asserted = assertions.concepts.iter().map(|&(_, concept, _)| concept);
        let decided = facts.keys.iter().flat_map(|key| [key.members.witness, !key.members.witness]);
        absorber.survey(concepts, &roles, asserted.chain(decided))?;
        monitor.check()?;
        let mut chains = Chains::default();
        if roles.has_chains() {
            let mut usable = FixedBitSet::with_capacity(concepts.role_slots());
            usable.set_range(.., any_role);
            let asserted = assertions.roles.iter().map(|edge| edge.1);
            for role in asserted.chain(absorber.generating_roles.iter().copied()) {
                if !usable.contains(role.slot()) {
                    roles
                        .implied(role)
                        .for_each(|sup| usable.extend([sup.slot(), sup.inverse().slot()]));
                }
            }
            chains = Chains::new(schema, usable);
        }
        Rules::index(concepts, roles, chains, facts.into(), absorber, tuning)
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
            Rules::index(concepts, roles, chains, self.facts.clone(), absorber, self.tuning)?;
        Ok((goal, Some(rules)))
    }

    fn index(
        concepts: &mut Concepts,
        roles: RoleHierarchy,
        mut chains: Chains,
        facts: Arc<Facts>,
        mut absorber: Absorber,
        tuning: Tuning,
    ) -> Result<Rules, Error> {
        absorber.derive_value_markers(concepts, &facts.attributes, &facts.value_sources);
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
            usage: usage::by_role(&roles, role_slots, &absorber),
            transitive: Table::default(),
            terms_covered: 0,
            features: facts.features,
            roles,
            chains,
            facts,
            tuning,
            absorber,
        };
        if rules.features.chains {
            let occurring = rules.absorber.occurs.iter().zip(0..).filter(|entry| *entry.0);
            let derived = rules.absorber.consequences.iter().map(|rule| rule.1);
            for concept in Vec::from_iter(occurring.map(|entry| Concept(entry.1)).chain(derived)) {
                rules.cover_chains(concepts, concept)?;
            }
        }
        rules.cover_new_concepts(concepts);
        Ok(rules)
    }

    /// Makes the concepts that ∀₊ can derive from those made since the last call.
    pub fn cover_new_concepts(&mut self, concepts: &mut Concepts) {
        while self.terms_covered * 2 < concepts.slots() {
            match concepts.shape(!Concept(self.terms_covered as u32 * 2)) {
                Shape::Only(role, filler) if !self.roles.is_chained(role) => {
                    let below = self.roles.transitive_below(role).iter();
                    self.transitive.push_row(below.map(|&t| (t, concepts.only(t, filler))));
                }
                _ => self.transitive.push_row([]),
            }
            self.terms_covered += 1;
        }
    }

    /// Makes the concepts that `concept` can send, if it is a `∀` over a chained role.
    pub fn cover_chains(&mut self, concepts: &mut Concepts, concept: Concept) -> Result<(), Error> {
        if let Shape::Only(role, filler) = concepts.shape(concept)
            && self.roles.is_chained(role)
        {
            self.chains.prepare(concepts, &self.roles, role)?;
            self.chains.cover(concepts, role, filler);
        }
        Ok(())
    }

    /// Whether the rules were compiled with edges of this role in mind.
    pub fn serves_role(&self, role: Role) -> bool {
        let usable = &self.chains.usable;
        role.slot() >= usable.len() || usable.contains(role.slot())
    }

    /// Whether an edge of role `edge` can be the first of a path that a `∀` over `role` follows.
    #[inline]
    pub fn starts(&self, edge: Role, role: Role) -> bool {
        match self.chains.moves(role) {
            Some(moves) => moves.iter().any(|m| self.roles.implies(edge, m.step)),
            None => self.roles.implies(edge, role),
        }
    }

    /// Whether a `∀` over the role may reach an anonymous successor.
    #[inline]
    pub fn reaches_successors(&self, role: Role) -> bool {
        match self.chains.moves(role) {
            Some(moves) => moves.iter().any(|m| self.is_generated(m.step)),
            None => self.is_generated(role),
        }
    }

    /// For a state of a chained role: each role to follow, whether a path may end there, and the state
    /// to go on in.
    #[cfg(feature = "test-hooks")]
    pub fn moves(&self, role: Role) -> Option<Vec<(Role, bool, Option<Role>)>> {
        Some(self.chains.moves(role)?.iter().map(|m| (m.step, m.ends, m.next)).collect())
    }

    /// The concepts that an edge of this role from an element to itself puts in its label.
    pub fn loops_implied(&self, role: Role) -> impl Iterator<Item = Concept> {
        let implies = move |sup: Role| {
            self.roles.implies(role, sup) || self.roles.implies(role, sup.inverse())
        };
        self.facts.loops.iter().filter(move |entry| implies(entry.0)).map(|entry| entry.1)
    }

    /// Whether a rule or an assertion can put the concept in a label.
    pub fn occurs(&self, concept: Concept) -> bool {
        self.absorber.occurs.get(concept.slot()) == Some(&true)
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
        concepts.shape(concept).is_atom() && !self.absorber.defined.contains_key(&concept)
    }

    /// What a defined name stands for.
    #[cfg(feature = "test-hooks")]
    pub fn definition(&self, name: Concept) -> Option<Concept> {
        self.absorber.defined.get(&name).map(|definition| definition.body)
    }

    /// Whether putting `concept` in a label that has its consequences can change nothing else.
    pub fn is_inert(&self, concepts: &Concepts, concept: Concept) -> bool {
        matches!(concepts.shape(concept), Shape::Name)
            && self.is_plain_name(concepts, concept)
            && !self.facts.keys.iter().any(|key| key.members.hint == concept)
            && self.joins(concept).is_empty()
            && self.hinted(concept).is_empty()
            && !self.occurs(!concept)
    }

    /// What ∀ and ∀₊ send from a node with `universal` to a `role`-neighbour.
    ///
    /// ∀: `∀S.C` sends `C` if `role ⊑* S`. ∀₊: it sends `∀T.C` for each transitive `T` with
    /// `role ⊑* T ⊑* S`. This is why no graph needs the transitive closure of its edges.
    /// Over a chained role, it sends what the moves of that role's automaton say.
    #[inline]
    pub fn sent_along<'a>(
        &'a self,
        concepts: &'a Concepts,
        universal: Concept,
        role: Role,
    ) -> Sent<'a> {
        let Restriction { role: restricted, filler, .. } = concepts.restriction(!universal);
        let mut sent = Sent {
            concepts,
            roles: &self.roles,
            role,
            filler: !filler,
            first: None,
            transitive: &[],
            moves: &[],
        };
        if let Some(moves) = self.chains.moves(restricted) {
            sent.moves = moves;
        } else if self.roles.implies(role, restricted) {
            sent.first = Some(!filler);
            if !self.roles.transitive_below(restricted).is_empty() {
                sent.transitive = self.transitive.row(universal.term());
            }
        }
        sent
    }
}

/// What one `∀` sends along one role.
pub(crate) struct Sent<'a> {
    concepts: &'a Concepts,
    roles: &'a RoleHierarchy,
    role: Role,
    filler: Concept,
    first: Option<Concept>,
    transitive: &'a [(Role, Concept)],
    moves: &'a [automaton::Move<Role>],
}

impl Iterator for Sent<'_> {
    type Item = Concept;

    #[inline]
    fn next(&mut self) -> Option<Concept> {
        if self.first.is_some() {
            return self.first.take();
        }
        while let Some(&(transitive, onward)) = self.transitive.split_off_first() {
            if self.roles.implies(self.role, transitive) {
                return Some(onward);
            }
        }
        while let Some(step) = self.moves.split_off_first() {
            if self.roles.implies(self.role, step.step) {
                let onward =
                    |next| self.concepts.existing_only(next, self.filler).expect("it was covered");
                return Some(step.next.map_or(self.filler, onward));
            }
        }
        None
    }
}
