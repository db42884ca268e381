//! The statements that each kind of axiom stands for.

use shiq_core::Role;

use super::{Scope, Translator};
use crate::Reason;
use crate::model::{Kind, Met, Node, Term, Terms, Walk, vocabulary as v};

/// Why no axiom of this shape is in the fragment, whatever its class expressions are.
pub fn excluded(axiom: Node, terms: &Terms) -> Option<Reason> {
    Some(match (axiom.kind, axiom.operands) {
        (Kind::SubObjectPropertyOf, &[_, v::OWL_TOP_OBJECT_PROPERTY]) => return None,
        (Kind::SubObjectPropertyOf, &[sub, sup]) => match chain(sub, terms) {
            Some(&[first, second])
                if [first, second].iter().all(|&p| is_same_property(p, sup, terms)) =>
            {
                return None;
            }
            Some([_, _, ..]) => Reason::PropertyChain,
            _ => return None,
        },
        (Kind::ReflexiveObjectProperty, _) => Reason::ReflexiveProperty,
        (Kind::IrreflexiveObjectProperty, _) => Reason::IrreflexiveProperty,
        (Kind::AsymmetricObjectProperty, _) => Reason::AsymmetricProperty,
        (Kind::DisjointObjectProperties | Kind::DisjointDataProperties, [_, _, ..]) => {
            Reason::DisjointProperties
        }
        (Kind::HasKey, _) => Reason::Key,
        (Kind::DatatypeDefinition, _) => Reason::DataRange,
        (Kind::DataPropertyRange, &[_, range]) if terms.unwrapped(range).is_compound() => {
            Reason::DataRange
        }
        (Kind::NegativeDataPropertyAssertion, _) => Reason::NegativeDataAssertion,
        (Kind::DLSafeRule, _) => Reason::Rule,
        (Kind::SubDataPropertyOf, &[_, v::OWL_TOP_DATA_PROPERTY]) => return None,
        (
            Kind::SubDataPropertyOf
            | Kind::EquivalentDataProperties
            | Kind::DataPropertyDomain
            | Kind::DataPropertyRange
            | Kind::FunctionalDataProperty
            | Kind::DataPropertyAssertion,
            operands,
        ) if operands.iter().any(|&operand| v::is_top_or_bottom_property(operand)) => {
            Reason::TopOrBottomProperty
        }
        _ => return None,
    })
}

fn chain(path: Term, terms: &Terms) -> Option<&[Term]> {
    (terms.kind(path) == Some(Kind::ObjectPropertyChain)).then(|| terms.node(path).operands)
}

fn is_same_property(a: Term, b: Term, terms: &Terms) -> bool {
    a == b || a.is_compound() && b.is_compound() && terms.node(a).operands == terms.node(b).operands
}

/// The role inclusions that an axiom of the fragment stands for, with `None` for the sub-role
/// where it is `R∘R`.
pub fn role_inclusions<'a>(scope: &mut impl Scope<'a>, axiom: Node) -> Vec<(Option<Role>, Role)> {
    match (axiom.kind, axiom.operands) {
        (Kind::SubObjectPropertyOf, &[_, v::OWL_TOP_OBJECT_PROPERTY]) => Vec::new(),
        (Kind::SubObjectPropertyOf, &[sub, sup]) => {
            match chain(sub, scope.terms()).unwrap_or(&[sub]) {
                &[sub] => vec![(Some(scope.role(sub)), scope.role(sup))],
                _ => vec![(None, scope.role(sup))],
            }
        }
        (Kind::EquivalentObjectProperties, properties) => {
            let roles: Vec<Role> =
                properties.iter().map(|&property| scope.role(property)).collect();
            roles
                .iter()
                .zip(roles.iter().cycle().skip(1))
                .map(|(&sub, &sup)| (Some(sub), sup))
                .collect()
        }
        (Kind::InverseObjectProperties, &[a, b]) => {
            let (a, b) = (scope.role(a), scope.role(b).inverse());
            vec![(Some(a), b), (Some(b), a)]
        }
        (Kind::SymmetricObjectProperty, &[property]) => {
            let role = scope.role(property);
            vec![(Some(role), role.inverse())]
        }
        (Kind::TransitiveObjectProperty, &[property]) => vec![(None, scope.role(property))],
        _ => Vec::new(),
    }
}

impl<'a> Translator<'a> {
    /// Translates the axiom if it is part of the role hierarchy.
    #[inline]
    pub(super) fn role_axiom(&mut self, axiom: Node) {
        let is_about_roles =
            (Kind::SubObjectPropertyOf..=Kind::TransitiveObjectProperty).contains(&axiom.kind);
        if is_about_roles && excluded(axiom, self.terms).is_none() {
            for (sub, sup) in role_inclusions(self, axiom) {
                match sub {
                    Some(sub) => self.kb.add_role_inclusion(sub, sup, self.axiom),
                    None => self.kb.add_transitive(sup, self.axiom),
                }
            }
        }
    }

    /// Translates the axiom, but for what [`Self::role_axiom`] and the values of literals give.
    #[inline]
    pub(super) fn other_axiom(&mut self, axiom: Node<'a>) {
        if !self.memo.is_empty() {
            self.memo.clear();
            self.memo.shrink_to(16);
        }
        match (axiom.kind, axiom.operands) {
            (Kind::ObjectPropertyAssertion, &[property, a, b]) => {
                let (role, a, b) = (self.role(property), self.individual(a), self.individual(b));
                self.kb.assert_role(a, role, b, self.axiom);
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
        if let Some(reason) = excluded(axiom, self.terms) {
            self.set_aside(reason);
            return self.add_entities(axiom);
        } else if let Some((sub, sup)) = self.property_inclusion(axiom) {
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
            _ => self.data_axiom(axiom),
        }
    }

    /// Gives the names in an axiom that is set aside their place in the answers.
    fn add_entities(&mut self, axiom: Node<'a>) {
        Walk::new(self.terms).visit(axiom, &mut |met| match met {
            Met::Entity(Kind::Class, iri) => drop(self.concept(iri)),
            Met::Entity(Kind::NamedIndividual, name) => drop(self.individual(name)),
            Met::Entity(Kind::ObjectProperty, iri) => drop(self.named_role(iri)),
            _ => {}
        });
    }
}
