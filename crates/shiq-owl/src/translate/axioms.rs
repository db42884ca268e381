//! The statements that each kind of axiom stands for.

use shiq_core::{Concept, Role};

use super::{Scope, Translator, excluded, has_value};
use crate::model::{Kind, Met, Node, Term, Walk, vocabulary as v};
use crate::{Logic, Reason};

impl<'a> Translator<'a> {
    /// Translates the axiom, but for what the role hierarchy and the values of literals give.
    #[inline]
    pub(super) fn other_axiom(&mut self, axiom: Node<'a>) {
        if !self.memo.is_empty() {
            self.memo.clear();
            self.memo.shrink_to(16);
        }
        match (axiom.kind, axiom.operands) {
            (Kind::ObjectPropertyAssertion, &[v::OWL_TOP_OBJECT_PROPERTY, ..])
                if self.logic() == Logic::Dl =>
            {
                self.add_entities(axiom)
            }
            (Kind::ObjectPropertyAssertion, &[property, a, b]) => {
                let (role, a, b) = (self.role(property), self.individual(a), self.individual(b));
                self.kb.assert_role(a, role, b, self.axiom);
            }
            (Kind::ClassAssertion, &[class, _]) | (Kind::SubClassOf, &[v::OWL_THING, class])
                if let Some(filler) = self.of_everything(class) =>
            {
                self.add_entities(axiom);
                self.add_global(filler);
            }
            (Kind::ClassAssertion, &[class, a]) => {
                let (concept, a) = (self.concept(class), self.individual(a));
                self.kb.assert_concept(a, concept, self.axiom);
            }
            (Kind::SubClassOf, &[sub, sup]) => {
                let (sub, sup) = (self.concept(sub), self.concept(sup));
                self.kb.add_inclusion(sub, sup, self.axiom);
            }
            (Kind::DataPropertyAssertion, &[property, a, _])
                if !v::is_top_or_bottom_property(property) =>
            {
                self.individual(a);
            }
            (Kind::Class, &[iri]) => drop(self.concept(iri)),
            (Kind::NamedIndividual, &[iri]) => drop(self.individual(iri)),
            _ => self.rare_axiom(axiom),
        }
    }

    fn rare_axiom(&mut self, axiom: Node<'a>) {
        let id = self.axiom;
        if let Some(reason) = excluded(axiom, self.terms, self.logic()) {
            self.set_aside(reason);
            return self.add_entities(axiom);
        } else if self.logic() == Logic::Dl
            && let [v::OWL_TOP_OBJECT_PROPERTY, rest @ ..] = axiom.operands
        {
            match axiom.kind {
                Kind::ObjectPropertyDomain | Kind::ObjectPropertyRange => {
                    return self.add_global(rest[0]);
                }
                Kind::ReflexiveObjectProperty => return,
                _ => {}
            }
        }
        if let Some((sub, sup)) = self.property_inclusion(axiom) {
            return self.kb.add_inclusion(sub, sup, id);
        }
        match (axiom.kind, axiom.operands) {
            (Kind::EquivalentClasses, classes) => {
                let mut concepts = self.concept_list(classes);
                // Each is tied to a name where there is one, which is the form that absorbs.
                concepts.swap(0, classes.iter().position(|class| class.is_name()).unwrap_or(0));
                concepts[1..]
                    .iter()
                    .for_each(|&other| self.kb.add_equivalence(concepts[0], other, id));
            }
            (Kind::DisjointClasses, classes) => {
                let concepts = self.concept_list(&self.terms.distinct(classes));
                self.kb.add_disjoint(&concepts, id);
            }
            (Kind::DisjointUnion, &[class, ref parts @ ..]) => {
                let (whole, parts) =
                    (self.concept(class), self.concept_list(&self.terms.distinct(parts)));
                self.kb.add_disjoint(&parts, id);
                let union = self.concepts().or(parts);
                self.kb.add_equivalence(whole, union, id);
            }
            (Kind::SameIndividual, names) => {
                let individuals: Vec<_> = names.iter().map(|&name| self.individual(name)).collect();
                self.kb.assert_same(&individuals, id);
            }
            (Kind::DifferentIndividuals, names) => {
                let individuals: Vec<_> = self
                    .terms
                    .distinct(names)
                    .into_iter()
                    .map(|name| self.individual(name))
                    .collect();
                self.kb.assert_different(&individuals, id);
            }
            (Kind::NegativeObjectPropertyAssertion, &[property, a, b]) => {
                let (role, a, b) = (self.role(property), self.individual(a), self.individual(b));
                self.kb.assert_not_role(a, role, b, id);
            }
            (Kind::ObjectProperty, &[iri]) => drop(self.named_role(iri)),
            (Kind::ReflexiveObjectProperty, &[property]) => {
                let role = self.role(property);
                let has_loop = self.concepts().has_self(role);
                self.kb.add_inclusion(Concept::TOP, has_loop, id);
            }
            (Kind::IrreflexiveObjectProperty, &[property]) => {
                for role in self.simple_roles(&[property]) {
                    let has_loop = self.concepts().has_self(role);
                    self.kb.add_inclusion(Concept::TOP, !has_loop, id);
                }
            }
            (Kind::AsymmetricObjectProperty, &[property]) => {
                for role in self.simple_roles(&[property]) {
                    self.kb.add_disjoint_roles(role, role.inverse(), id);
                }
            }
            (Kind::DisjointObjectProperties, properties @ [_, _, ..]) => {
                let roles = self.simple_roles(&self.terms.distinct(properties));
                pairs(&roles).for_each(|[a, b]| self.kb.add_disjoint_roles(a, b, id));
            }
            (Kind::DisjointDataProperties, properties @ [_, _, ..]) => {
                let distinct = self.terms.distinct(properties).into_iter();
                let attributes = Vec::from_iter(distinct.map(|property| self.attribute(property)));
                pairs(&attributes).for_each(|[a, b]| self.kb.add_disjoint_attributes(a, b, id));
            }
            // An assertion comes here only if its property is the top or the bottom one.
            (
                Kind::DataPropertyAssertion | Kind::NegativeDataPropertyAssertion,
                &[p, a, literal],
            ) => {
                let (has_it, a) = (has_value(self, p, literal), self.individual(a));
                let is_negative = axiom.kind == Kind::NegativeDataPropertyAssertion;
                self.kb.assert_concept(a, if is_negative { !has_it } else { has_it }, id);
            }
            (Kind::HasKey, _) => self.add_key(axiom),
            (Kind::DLSafeRule, _) => self.add_rule(axiom),
            _ => self.data_axiom(axiom),
        }
    }

    /// The roles of the properties that are simple. The axiom is set aside for the others.
    fn simple_roles(&mut self, properties: &[Term]) -> Vec<Role> {
        let mut roles = Vec::from_iter(properties.iter().map(|&property| self.role(property)));
        roles.retain(|&role| self.is_simple(role));
        if roles.len() < properties.len() {
            self.set_aside(Reason::RestrictedProperty);
        }
        roles
    }

    /// `C` if the class is `∀U.C` for the top property `U`, which then needs no encoding.
    #[inline]
    fn of_everything(&self, class: Term) -> Option<Term> {
        let node =
            (self.logic() == Logic::Dl && class.is_compound()).then(|| self.terms.node(class))?;
        match (node.kind, node.operands) {
            (Kind::ObjectAllValuesFrom, &[v::OWL_TOP_OBJECT_PROPERTY, filler]) => Some(filler),
            _ => None,
        }
    }

    fn add_global(&mut self, class: Term) {
        let concept = self.concept(class);
        self.kb.add_inclusion(Concept::TOP, concept, self.axiom);
    }

    /// Gives the names in an axiom their place in the answers.
    pub(super) fn add_entities(&mut self, axiom: Node<'a>) {
        Walk::new(self.terms).visit(axiom, &mut |met| match met {
            Met::Entity(Kind::Class, iri) => drop(self.concept(iri)),
            Met::Entity(Kind::NamedIndividual, name) => drop(self.individual(name)),
            Met::Entity(Kind::ObjectProperty, iri) => drop(self.named_role(iri)),
            _ => {}
        });
    }
}

/// Each two entries of the list, once.
pub fn pairs<T: Copy>(list: &[T]) -> impl Iterator<Item = [T; 2]> {
    (0..list.len()).flat_map(move |at| list[..at].iter().map(move |&first| [first, list[at]]))
}
