//! The hierarchy of object properties: inclusions, chains, and the top and bottom properties.

use shiq_core::{AxiomId, Concept, Error, KnowledgeBase, Monitor, Role};

use super::{Scope, Signature, Translator, excluded};
use crate::model::{Kind, Node, Term, Terms, vocabulary as v};
use crate::omission::Objection;
use crate::ontology::local_name;
use crate::{Logic, Reason};

/// The roles of `path`, one after another, are below `sup`.
pub struct RoleInclusion {
    pub path: Vec<Role>,
    pub sup: Role,
}

impl RoleInclusion {
    fn is_transitivity(&self) -> bool {
        self.path == [self.sup; 2]
    }

    fn is_chain(&self) -> bool {
        self.path.len() > 1 && !self.is_transitivity()
    }

    fn state(&self, kb: &mut KnowledgeBase, id: AxiomId) {
        match self.path[..] {
            [sub] => kb.add_role_inclusion(sub, self.sup, id),
            _ if self.is_transitivity() => kb.add_transitive(self.sup, id),
            _ => kb.add_role_chain(&self.path, self.sup, id),
        }
    }
}

pub(super) fn chain(path: Term, terms: &Terms) -> Option<&[Term]> {
    (terms.kind(path) == Some(Kind::ObjectPropertyChain)).then(|| terms.node(path).operands)
}

/// The role inclusions that an axiom stands for, but for those that hold by the meaning of the top
/// and bottom properties, which would make cycles.
pub fn role_inclusions<'a>(scope: &mut impl Scope<'a>, axiom: Node) -> Vec<RoleInclusion> {
    let (terms, is_dl) = (scope.terms(), scope.logic() == Logic::Dl);
    let is = |property, built_in| is_dl && terms.direction(property).0 == built_in;
    let mut inclusions = Vec::new();
    let mut include = |path: &[Term], sup: Term, is_inverse: bool| {
        let is_empty = path.iter().any(|&sub| is(sub, v::OWL_BOTTOM_OBJECT_PROPERTY));
        if !is_empty && !is(sup, v::OWL_TOP_OBJECT_PROPERTY) {
            let (path, sup) = (path.iter().map(|&sub| scope.role(sub)).collect(), scope.role(sup));
            inclusions
                .push(RoleInclusion { path, sup: if is_inverse { sup.inverse() } else { sup } });
        }
    };
    match (axiom.kind, axiom.operands) {
        (Kind::SubObjectPropertyOf, &[_, v::OWL_TOP_OBJECT_PROPERTY]) => {}
        (Kind::SubObjectPropertyOf, &[sub, sup]) => {
            include(chain(sub, terms).unwrap_or(&[sub]), sup, false)
        }
        (Kind::EquivalentObjectProperties, properties) => {
            let pairs = properties.iter().zip(properties.iter().cycle().skip(1));
            pairs.for_each(|(&sub, &sup)| include(&[sub], sup, false));
        }
        (Kind::InverseObjectProperties, &[a, b]) => {
            include(&[a], b, true);
            include(&[b], a, true);
        }
        (Kind::SymmetricObjectProperty, &[property]) => include(&[property], property, true),
        (Kind::TransitiveObjectProperty, &[property]) => include(&[property; 2], property, false),
        _ => {}
    }
    inclusions
}

/// Gives the top or the bottom object property its meaning, if that is not done.
///
/// Everything is linked to one element, the hub, so any two things are two steps apart.
pub(super) fn encode_built_in(property: Term, signature: &mut Signature, kb: &mut KnowledgeBase) {
    if signature.encoded_roles.contains(&property) {
        return;
    }
    signature.encoded_roles.push(property);
    let (role, id) = (signature.add_role(property, kb), AxiomId::SUPPOSED);
    let everywhere = if property == v::OWL_BOTTOM_OBJECT_PROPERTY {
        kb.concepts().only(role, Concept::BOTTOM)
    } else {
        let (hub, spoke) = (signature.nominal(signature.hub, kb), kb.concepts().fresh_role());
        kb.add_role_chain(&[spoke, spoke.inverse()], role, id);
        signature.non_simple.insert(role);
        kb.concepts().some(spoke, hub)
    };
    kb.add_inclusion(Concept::TOP, everywhere, id);
}

impl Translator<'_> {
    /// Translates the axioms that are part of the role hierarchy, and finds the simple roles.
    pub(super) fn role_hierarchy(
        &mut self,
        axioms: &[(AxiomId, Node)],
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let mut inclusions = Vec::new();
        for &(id, axiom) in axioms {
            self.axiom = id;
            if excluded(axiom, self.terms, self.logic()).is_none() {
                inclusions.extend(role_inclusions(self, axiom).into_iter().map(|i| (i, id)));
            }
        }
        if inclusions.iter().any(|entry| entry.0.is_chain()) {
            let irregular = self.irregular(&inclusions, monitor)?;
            inclusions.retain(|(_, id)| !irregular.contains(id));
        }
        inclusions.iter().for_each(|(inclusion, id)| inclusion.state(&mut self.kb, *id));
        self.signature.non_simple.extend(self.kb.non_simple_roles());
        Ok(())
    }

    /// Sets aside chains until the rest are regular. None of them could be put back.
    fn irregular(
        &mut self,
        inclusions: &[(RoleInclusion, AxiomId)],
        monitor: &Monitor,
    ) -> Result<Vec<AxiomId>, Error> {
        let cycle_without = |left_out: &[AxiomId]| {
            let mut trial = self.kb.clone();
            let kept = inclusions.iter().filter(|(_, id)| !left_out.contains(id));
            kept.for_each(|(inclusion, id)| inclusion.state(&mut trial, *id));
            monitor.check().map(|()| trial.irregular_chains())
        };
        let mut left_out = Vec::new();
        loop {
            let cycle = cycle_without(&left_out)?;
            let chains = inclusions.iter().rev().filter(|entry| entry.0.is_chain());
            let mut on_cycle = chains.filter(|entry| cycle.iter().any(|step| step.1 == entry.1));
            let Some(&(_, id)) = on_cycle.next() else { break };
            left_out.push(id);
        }
        let mut objections = Vec::new();
        for id in left_out.clone() {
            left_out.retain(|&other| other != id);
            let cycle = cycle_without(&left_out)?;
            if !cycle.is_empty() {
                left_out.push(id);
                let names = cycle.iter().chain(&cycle[..1]).map(|step| self.role_name(step.0));
                let cause = format!("the cycle is {}", Vec::from_iter(names).join(" → "));
                objections.push((id, Objection::because(Reason::IrregularChain, cause)));
            }
        }
        self.set_aside.extend(objections);
        Ok(left_out)
    }

    fn role_name(&self, role: Role) -> &str {
        let mut roles = self.signature.roles.iter();
        let named = roles.find(|entry| [role, role.inverse()].contains(entry.1));
        named.map_or("", |entry| local_name(self.terms.text(*entry.0)))
    }
}
