//! Absorption: each inclusion becomes `triggers → rest`, so that a disjunction appears only on the
//! nodes where it can matter.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_values::Range;
use smallvec::SmallVec;

use super::definitions::{acyclic_definitions, repetitions};
use super::triggers::Trigger;
use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::monitor::Pulse;
use crate::roles::RoleHierarchy;
use crate::{Attribute, AxiomId, Concept, Concepts, Error, Monitor, Role};

pub(super) type Conjuncts = SmallVec<[Concept; 4]>;

/// Longer lists of disjoint concepts are told apart by binary codes, to avoid a rule for each pair.
const PAIRWISE_DISJOINT_UP_TO: usize = 32;

/// What is known of a name that is unfolded lazily.
#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub body: Concept,
    /// In the label wherever the name holds.
    pub hint: Concept,
}

/// The rules as plain lists, with the fresh names made for them.
#[derive(Clone, Default)]
pub(super) struct Absorber {
    pub consequences: Vec<(Concept, Concept)>,
    pub joins: Vec<(Concept, Concept, Concept)>,
    pub domains: Vec<(Role, Concept)>,
    pub disjunctions_against: Vec<(Concept, Concept)>,
    pub hinted: Vec<(Concept, Concept)>,
    /// The role of each `≤`, and whether it has a qualifier.
    pub bounded_roles: Vec<(Role, bool)>,
    pub generating_roles: Vec<Role>,
    /// By concept: whether a rule or an assertion can put it in a label.
    pub occurs: Vec<bool>,
    pub absorbed: FxHashSet<Concept>,
    /// For each disjunction with several `∃` that follow paths and that rules recognise: those, each with its trigger.
    pub alternatives: Vec<Vec<(Concept, Concept)>>,
    pub defined: FxHashMap<Concept, Definition>,
    pub triggers: FxHashMap<Concept, Trigger>,
    pub pair_markers: FxHashMap<(Concept, Concept), Concept>,
    pub edge_markers: FxHashMap<(Role, Concept), Concept>,
    /// Each `≥` on values that has a trigger, with that marker, until its rules are made.
    pub value_markers: Vec<(Concept, Concept)>,
    /// By name: its token, and the `∃` of its definition.
    pub recognitions: FxHashMap<Concept, (Concept, Vec<Concept>)>,
    /// The role of each loop that must be recognised or ruled out.
    pub tested_loops: Vec<Role>,
}

impl Absorber {
    pub fn rule_count(&self) -> usize {
        self.consequences.len() + self.joins.len() + self.domains.len() + self.value_markers.len()
    }

    pub fn absorb_schema(
        &mut self,
        concepts: &mut Concepts,
        schema: &[(Statement, AxiomId)],
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let mut pulse = Pulse::new(monitor);
        let mut is_done = repetitions(concepts, schema);
        for (statement, name, body) in acyclic_definitions(concepts, schema, &is_done) {
            pulse.beat()?;
            is_done.set(statement, self.define_unless_absorbable(concepts, name, body));
        }
        for (statement, _) in is_done.zeroes().map(|at| &schema[at]) {
            pulse.beat()?;
            match *statement {
                Statement::Inclusion(sub, sup) => self.include(concepts, sub, sup),
                Statement::Equivalence(left, right) => {
                    for (sub, sup) in [(left, right), (right, left)] {
                        let token = self.token_for(concepts, sup, sub);
                        self.include(concepts, sub, token.unwrap_or(sup));
                    }
                }
                Statement::Disjoint(ref members) => self.separate(concepts, members),
                Statement::RoleInclusion(..)
                | Statement::Transitive(_)
                | Statement::Chain(..)
                | Statement::DisjointRoles(..)
                | Statement::AttributeInclusion(..)
                | Statement::FunctionalAttribute(_)
                | Statement::DisjointAttributes(..)
                | Statement::Rule(_) => {}
            }
        }
        Ok(())
    }

    /// Lazy unfolding of `name ≡ body`, where absorbing `body ⊑ name` would leave a disjunction.
    fn define_unless_absorbable(
        &mut self,
        concepts: &mut Concepts,
        name: Concept,
        body: Concept,
    ) -> bool {
        if conjuncts(concepts, body).iter().all(|&part| self.trigger(concepts, part, 0).exact) {
            return false;
        }
        let hint = self.trigger(concepts, body, 0).concept;
        self.defined.insert(name, Definition { body, hint });
        if concepts.as_class(name).is_some() {
            self.hinted.push((hint, name));
        }
        self.consequences.extend(conjuncts(concepts, body).iter().map(|&part| (name, part)));
        self.consequences.push((!name, !body));
        true
    }

    /// A token for `body ⊑ name` to derive, if that witnesses some `∃`. A name has at most one.
    fn token_for(
        &mut self,
        concepts: &mut Concepts,
        name: Concept,
        body: Concept,
    ) -> Option<Concept> {
        if !matches!(concepts.shape(name), Shape::Name) || self.recognitions.contains_key(&name) {
            return None;
        }
        let mut parts = conjuncts(concepts, body).to_vec();
        let is_exact = parts.iter().all(|&part| self.trigger(concepts, part, 0).exact);
        parts.retain(|&part| matches!(concepts.shape(part), Shape::AtLeast(_)));
        if parts.is_empty() || !is_exact {
            return None;
        }
        let token = concepts.fresh_name();
        self.consequences.push((token, name));
        self.recognitions.insert(name, (token, parts));
        Some(token)
    }

    fn include(&mut self, concepts: &mut Concepts, sub: Concept, sup: Concept) {
        let mut pending = SmallVec::<[_; 4]>::from_slice(&[(sub, sup)]);
        while let Some((sub, sup)) = pending.pop() {
            match (concepts.shape(sub), concepts.shape(sup)) {
                (Shape::Bottom, _) | (_, Shape::Top) => {}
                (Shape::Top | Shape::Name, Shape::And(parts)) => {
                    pending.extend(parts.iter().map(|&part| (sub, part)));
                }
                (Shape::Or(negated), _) => pending.extend(negated.iter().map(|&c| (!c, sup))),
                (Shape::Top, Shape::Only(role, range)) => {
                    self.domains.push((role.inverse(), range))
                }
                (Shape::Top, Shape::AtMost(r)) => self.domains.push((r.role, sup)),
                // A range or a bound matters only where there is a value, whatever its own range is.
                (Shape::Top, Shape::Values(count)) if count.at_most => {
                    let attribute = Attribute(count.property);
                    let has_value = concepts.asserted_values(1, attribute, &Range::all());
                    let trigger = self.trigger(concepts, has_value, 0);
                    self.consequences.push((trigger.concept, sup));
                }
                (Shape::AtLeast(r), _) if r.number == 1 && r.filler == Concept::TOP => {
                    self.domains.push((r.role, sup));
                }
                _ => self.include_whole(concepts, sub, sup),
            }
        }
    }

    fn include_whole(&mut self, concepts: &mut Concepts, sub: Concept, sup: Concept) {
        let (mut triggers, mut rest) = (Conjuncts::new(), Conjuncts::new());
        self.split(concepts, sub, &mut triggers, &mut rest);
        if rest.is_empty() && !triggers.is_empty() && !matches!(concepts.shape(sup), Shape::Or(_)) {
            rest.push(sup);
        } else {
            self.split(concepts, !sup, &mut triggers, &mut rest);
        }
        let conclusion = concepts.or(rest);
        self.add_rule(concepts, triggers, conclusion);
    }

    /// Splits a premise into triggers, and the complements of the conjuncts that these do not
    /// capture exactly.
    fn split(
        &mut self,
        concepts: &mut Concepts,
        premise: Concept,
        triggers: &mut Conjuncts,
        rest: &mut Conjuncts,
    ) {
        for part in conjuncts(concepts, premise) {
            let trigger = self.trigger(concepts, part, 0);
            if trigger.concept != Concept::TOP {
                triggers.push(trigger.concept);
            }
            if !trigger.exact {
                rest.push(!part);
            }
        }
    }

    fn add_rule(&mut self, concepts: &mut Concepts, mut triggers: Conjuncts, conclusion: Concept) {
        triggers.sort_unstable();
        triggers.dedup();
        if conclusion == Concept::TOP || triggers.first() == Some(&Concept::BOTTOM) {
            return;
        }
        match triggers[..] {
            [] => self.consequences.push((Concept::TOP, conclusion)),
            [only] => self.consequences.push((only, conclusion)),
            [ref others @ .., last] => {
                let others = self.all_of(concepts, others);
                self.joins.push((others, last, conclusion));
            }
        }
    }

    fn separate(&mut self, concepts: &mut Concepts, members: &[Concept]) {
        if members.len() <= PAIRWISE_DISJOINT_UP_TO {
            for (at, &first) in members.iter().enumerate() {
                for &second in &members[..at] {
                    let (mut triggers, mut rest) = (Conjuncts::new(), Conjuncts::new());
                    self.split(concepts, first, &mut triggers, &mut rest);
                    self.split(concepts, second, &mut triggers, &mut rest);
                    let conclusion = concepts.or(rest);
                    self.add_rule(concepts, triggers, conclusion);
                }
            }
            return;
        }
        let bits: Vec<_> = (0..=members.len().ilog2()).map(|_| concepts.fresh_name()).collect();
        for (code, &member) in members.iter().enumerate() {
            let digit =
                |(at, &bit): (usize, &Concept)| if code >> at & 1 == 1 { bit } else { !bit };
            let code = concepts.and(bits.iter().enumerate().map(digit));
            self.include(concepts, member, code);
        }
    }

    /// Visits every concept that can enter a label: absorbs the nested disjunctions, indexes the
    /// others, and finds the roles that are counted.
    pub fn survey(
        &mut self,
        concepts: &mut Concepts,
        roles: &RoleHierarchy,
        asserted: impl Iterator<Item = Concept>,
    ) -> Result<(), Error> {
        let mut seen = Vec::new();
        let mut pending = Vec::new();
        let mut visit = |concept: Concept, pending: &mut Vec<Concept>| {
            if seen.len() <= concept.slot() {
                seen.resize(concept.slot() + 1, false);
            }
            if !std::mem::replace(&mut seen[concept.slot()], true) {
                pending.push(concept);
            }
        };
        asserted.for_each(|concept| visit(concept, &mut pending));
        let mut read = (0, 0, 0);
        loop {
            let new = (self.consequences[read.0..].iter().map(|rule| rule.1))
                .chain(self.joins[read.1..].iter().map(|rule| rule.2))
                .chain(self.domains[read.2..].iter().map(|rule| rule.1));
            new.for_each(|concept| visit(concept, &mut pending));
            read = (self.consequences.len(), self.joins.len(), self.domains.len());
            let Some(concept) = pending.pop() else { break };
            roles.check_countable(concepts.shape(concept))?;
            match concepts.shape(concept) {
                Shape::And(parts) => parts.iter().for_each(|&part| visit(part, &mut pending)),
                Shape::Or(_) => {
                    let absorbed = self.absorb_disjunction(concepts, concept);
                    for &against in concepts.against(concept).iter().filter(|_| !absorbed) {
                        self.disjunctions_against.push((against, concept));
                        visit(!against, &mut pending);
                    }
                    let alternatives = self.alternatives_in(concepts, roles, concept);
                    if !absorbed && alternatives.len() > 1 {
                        // A guess may deny one.
                        alternatives.iter().for_each(|&(some, _)| visit(!some, &mut pending));
                        self.alternatives.push(alternatives);
                    }
                }
                Shape::AtLeast(r) => {
                    self.generating_roles.push(r.role);
                    visit(r.filler, &mut pending);
                }
                Shape::Only(_, filler) => visit(filler, &mut pending),
                Shape::AtMost(r) => {
                    self.bounded_roles.push((r.role, r.filler != Concept::TOP));
                    visit(r.filler, &mut pending);
                    visit(!r.filler, &mut pending);
                }
                Shape::SelfLoop(role) => self.generating_roles.extend([role, role.inverse()]),
                Shape::NotAtom => {
                    if let Shape::SelfLoop(role) = concepts.shape(!concept) {
                        self.tested_loops.push(role);
                    }
                }
                Shape::Top | Shape::Bottom | Shape::Name | Shape::Nominal(_) | Shape::Values(_) => {
                }
            }
        }
        self.occurs = seen;
        self.tested_loops.iter().try_for_each(|&role| roles.require_simple(role))
    }

    fn alternatives_in(
        &self,
        concepts: &Concepts,
        roles: &RoleHierarchy,
        disjunction: Concept,
    ) -> Vec<(Concept, Concept)> {
        let disjuncts = concepts.against(disjunction).iter().map(|&against| !against);
        let spreading = disjuncts.filter(
            |&d| matches!(concepts.shape(d), Shape::AtLeast(r) if !roles.is_simple(r.role)),
        );
        spreading
            .filter_map(|d| {
                Some((d, self.triggers.get(&d).filter(|trigger| trigger.exact)?.concept))
            })
            .collect()
    }

    /// Turns a nested `¬A ⊔ C` into the rule `(¬A ⊔ C) ⊓ A → C`.
    fn absorb_disjunction(&mut self, concepts: &mut Concepts, disjunction: Concept) -> bool {
        let against = conjuncts(concepts, !disjunction);
        if !against.iter().any(|&part| self.trigger(concepts, part, 0).exact) {
            return false;
        }
        let (mut triggers, mut rest) = (Conjuncts::from_slice(&[disjunction]), Conjuncts::new());
        self.split(concepts, !disjunction, &mut triggers, &mut rest);
        let conclusion = concepts.or(rest);
        self.add_rule(concepts, triggers, conclusion);
        self.absorbed.insert(disjunction);
        true
    }
}

pub(super) fn conjuncts(concepts: &Concepts, concept: Concept) -> Conjuncts {
    match concepts.shape(concept) {
        Shape::And(parts) => parts.into(),
        _ => Conjuncts::from_slice(&[concept]),
    }
}
