//! Ontologies and concepts in the engine's terms.

use std::sync::Arc;

use shiq_core::{Argument, BuiltIn, Undecided};
use shiq_core::{Attribute, AxiomId, Class, Concept, Concepts, Individual, KnowledgeBase, Role};
use shiq_values::{Datatype, Facet, Range, Value};

use crate::syntax::{
    ATTRIBUTES, Atom, Axiom, DataRange, Expr, LITERALS, Ontology, Rel, Rule, Term,
};

/// The engine's ids for an ontology's names.
pub struct Names {
    pub classes: Vec<Class>,
    /// The classes' concepts, and then the fresh name once a question has used it.
    concepts: Vec<Concept>,
    roles: Vec<Role>,
    pub attributes: Vec<Attribute>,
    pub individuals: Vec<Individual>,
}

impl Names {
    pub fn role(&mut self, arena: &mut Concepts, role: Rel) -> Role {
        if role.0 / 2 == self.roles.len() {
            self.roles.push(arena.fresh_role());
        }
        let name = self.roles[role.0 / 2];
        if role.0 % 2 == 1 { name.inverse() } else { name }
    }

    pub fn concept(&mut self, arena: &mut Concepts, concept: &Expr) -> Concept {
        match concept {
            Expr::Top => Concept::TOP,
            Expr::Name(name) => {
                if *name == self.concepts.len() {
                    self.concepts.push(arena.fresh_name());
                }
                self.concepts[*name]
            }
            Expr::Nominal(a) => arena.nominal(self.individuals[*a]),
            Expr::Loop(role) => {
                let role = self.role(arena, *role);
                arena.has_self(role)
            }
            Expr::Values(n, p, of) => arena.values(u64::from(*n), self.attributes[*p], &range(of)),
            Expr::Not(inner) => !self.concept(arena, inner),
            Expr::And(parts) | Expr::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.concept(arena, part)).collect();
                if matches!(concept, Expr::And(_)) { arena.and(parts) } else { arena.or(parts) }
            }
            Expr::Exists(role, filler)
            | Expr::Only(role, filler)
            | Expr::AtLeast(_, role, filler)
            | Expr::AtMost(_, role, filler) => {
                let (role, filler) = (self.role(arena, *role), self.concept(arena, filler));
                match *concept {
                    Expr::AtLeast(n, ..) => arena.at_least(n, role, filler),
                    Expr::AtMost(n, ..) => arena.at_most(n, role, filler),
                    Expr::Only(..) => arena.only(role, filler),
                    _ => arena.some(role, filler),
                }
            }
        }
    }

    fn roles(&mut self, arena: &mut Concepts, list: &[Rel]) -> Vec<Role> {
        list.iter().map(|&role| self.role(arena, role)).collect()
    }

    fn rule(&mut self, arena: &mut Concepts, rule: &Rule) -> shiq_core::Rule {
        use shiq_core::Atom::*;
        let (objects, individuals) = (rule.variable_counts().0, self.individuals.clone());
        let object = |term| match term {
            Term::Variable(number) => Argument::Variable(number as u32),
            Term::Constant(a) => Argument::Individual(individuals[a]),
        };
        let value = |term| match term {
            Term::Variable(number) => Argument::Variable((objects + number) as u32),
            Term::Constant(value) => Argument::Value(literal(value as u32)),
        };
        let mut atom = |atom: &Atom| match *atom {
            Atom::Member(x, ref concept) => Member(object(x), self.concept(arena, concept)),
            Atom::Related(x, role, y) => Related(object(x), self.role(arena, role), object(y)),
            Atom::Valued(x, p, v) => Valued(object(x), self.attributes[p], value(v)),
            Atom::Same(x, y) => Same(object(x), object(y)),
            Atom::Different(x, y) => Different(object(x), object(y)),
            Atom::Less(v, w) => BuiltIn(Arc::new(Arithmetic::Less), vec![value(v), value(w)]),
            Atom::Next(w, v) => BuiltIn(Arc::new(Arithmetic::Next), vec![value(w), value(v)]),
        };
        shiq_core::Rule {
            body: rule.body.iter().map(&mut atom).collect(),
            head: rule.head.iter().map(atom).collect(),
        }
    }

    fn individuals(&self, list: &[usize]) -> Vec<Individual> {
        list.iter().map(|&a| self.individuals[a]).collect()
    }
}

/// States the ontology, giving each axiom the id that `id` makes of its position.
pub fn translate(
    ontology: &Ontology,
    mirrored: bool,
    id: impl Fn(usize) -> AxiomId,
) -> (KnowledgeBase, Names) {
    fn ordered<T>(mirrored: bool, items: impl Iterator<Item = T>) -> Vec<T> {
        let items: Vec<T> = items.collect();
        if mirrored { items.into_iter().rev().collect() } else { items }
    }
    let mut kb = KnowledgeBase::new();
    let classes = ordered(mirrored, (0..ontology.classes).map(|_| kb.add_class()));
    let concepts = classes.iter().map(|&class| kb.concepts().class(class)).collect();
    let roles = (0..ontology.roles).map(|_| kb.concepts().fresh_role());
    let roles = ordered(mirrored, roles.map(|role| if mirrored { role.inverse() } else { role }));
    let individuals = ordered(mirrored, 0..ontology.individuals).into_iter().map(|a| {
        if a < ontology.named() { kb.add_individual() } else { kb.add_anonymous_individual() }
    });
    let individuals = ordered(mirrored, individuals);
    let attributes = ordered(mirrored, (0..ATTRIBUTES).map(|_| kb.add_attribute()));
    let mut names = Names { classes, concepts, roles, attributes: attributes.clone(), individuals };
    for (position, axiom) in ordered(mirrored, ontology.axioms.iter().enumerate()) {
        let (id, arena) = (id(position), kb.concepts());
        match *axiom {
            Axiom::Inclusion(ref sub, ref sup) => {
                let (sub, sup) = (names.concept(arena, sub), names.concept(arena, sup));
                kb.add_inclusion(sub, sup, id);
            }
            Axiom::Equivalence(ref left, ref right) => {
                let sides = [left, right].map(|side| names.concept(arena, side));
                kb.add_equivalence(sides[usize::from(mirrored)], sides[usize::from(!mirrored)], id);
            }
            Axiom::Disjoint(ref list) => {
                let list: Vec<_> = list.iter().map(|c| names.concept(arena, c)).collect();
                kb.add_disjoint(&list, id);
            }
            Axiom::RoleInclusion(sub, sup) => {
                let (sub, sup) = (names.role(arena, sub), names.role(arena, sup));
                kb.add_role_inclusion(sub, sup, id);
            }
            Axiom::Transitive(role) => {
                let role = names.role(arena, role);
                kb.add_transitive(role, id);
            }
            Axiom::Chain(ref word, sup) => {
                let (word, sup) = (names.roles(arena, word), names.role(arena, sup));
                kb.add_role_chain(&word, sup, id);
            }
            Axiom::DisjointRoles(r, s) => {
                let (r, s) = (names.role(arena, r), names.role(arena, s));
                kb.add_disjoint_roles(r, s, id);
            }
            Axiom::DisjointAttributes(p, q) => {
                kb.add_disjoint_attributes(attributes[p], attributes[q], id);
            }
            Axiom::Key(ref class, ref roles, ref keyed) => {
                let (class, roles) = (names.concept(arena, class), names.roles(arena, roles));
                let keyed: Vec<_> = keyed.iter().map(|&p| attributes[p]).collect();
                kb.add_key(class, &roles, &keyed, id);
            }
            Axiom::Rule(ref rule) => {
                let rule = names.rule(arena, rule);
                kb.add_rule(rule, id);
                (0..LITERALS).for_each(|value| kb.add_input_value(literal(value)));
            }
            Axiom::Literal(a, p, value) => {
                kb.assert_literal(names.individuals[a], attributes[p], literal(value), id);
            }
            Axiom::AttributeInclusion(sub, sup) => {
                kb.add_attribute_inclusion(attributes[sub], attributes[sup], id);
            }
            Axiom::FunctionalAttribute(p) => kb.add_functional_attribute(attributes[p], id),
            Axiom::Member(a, ref concept) => {
                let concept = names.concept(arena, concept);
                kb.assert_concept(names.individuals[a], concept, id);
            }
            Axiom::Related(a, role, b) => {
                let role = names.role(arena, role);
                kb.assert_role(names.individuals[a], role, names.individuals[b], id);
            }
            Axiom::Unrelated(a, role, b) => {
                let role = names.role(arena, role);
                kb.assert_not_role(names.individuals[a], role, names.individuals[b], id);
            }
            Axiom::Value { individual, attribute, value } => {
                kb.assert_value(names.individuals[individual], attributes[attribute], value, id);
            }
            Axiom::Same(ref list) => kb.assert_same(&names.individuals(list), id),
            Axiom::Different(ref list) => kb.assert_different(&names.individuals(list), id),
        }
    }
    (kb, names)
}

#[derive(Debug, PartialEq)]
enum Arithmetic {
    Less,
    Next,
}

impl BuiltIn for Arithmetic {
    fn can_compute(&self, is_known: &[bool]) -> bool {
        is_known[1] && (is_known[0] || *self == Arithmetic::Next)
    }

    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided> {
        let fitting = |at: usize| {
            (0..LITERALS).filter(move |&n| arguments[at].is_none_or(|value| *value == literal(n)))
        };
        for (first, second) in
            fitting(0).flat_map(|first| fitting(1).map(move |second| (first, second)))
        {
            if if *self == Arithmetic::Less { first < second } else { first == second + 1 } {
                found(arguments[0].is_none().then(|| literal(first)).as_slice());
            }
        }
        Ok(())
    }
}

pub fn literal(value: u32) -> Value {
    Value::from(i64::from(value))
}

fn range(of: &DataRange) -> Range {
    match of {
        DataRange::All => Range::all(),
        DataRange::Integers(least, greatest) => {
            let least = least.map(|n| (Facet::MinInclusive, literal(n)));
            let greatest = greatest.map(|n| (Facet::MaxExclusive, literal(n + 1)));
            let facets: Vec<_> = least.into_iter().chain(greatest).collect();
            Range::restricted(Datatype::Integer, &facets).expect("integers have bounds")
        }
        DataRange::OneOf(values) => Range::one_of(values.iter().copied().map(literal)),
        DataRange::Not(inner) => range(inner).not(),
        DataRange::And(parts) => Range::and(parts.iter().map(range)),
        DataRange::Or(parts) => Range::or(parts.iter().map(range)),
    }
}
