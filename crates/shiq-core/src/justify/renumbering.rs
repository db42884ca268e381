//! Copies statements into another knowledge base, and numbers their names afresh.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::index::Entry;
use crate::concept::Shape;
use crate::knowledge_base::{StatedRule, Statement};
use crate::rule::{Argument, Atom, Rule};
use crate::{Attribute, Concept, Individual, KnowledgeBase, Role};

pub(super) struct Renumbering<'a> {
    source: &'a KnowledgeBase,
    pub target: KnowledgeBase,
    /// The copy of each term, uncomplemented.
    terms: FxHashMap<usize, Concept>,
    roles: FxHashMap<usize, Role>,
    attributes: FxHashMap<Attribute, Attribute>,
    pub individuals: FxHashMap<Individual, Individual>,
}

impl<'a> Renumbering<'a> {
    pub fn new(source: &'a KnowledgeBase) -> Self {
        let (terms, roles, attributes, individuals) = Default::default();
        Renumbering { source, target: KnowledgeBase::new(), terms, roles, attributes, individuals }
    }

    pub fn statement(&mut self, entry: Entry) {
        let (data, axiom) = (&self.source.assertions, entry.axiom(self.source));
        match entry {
            Entry::Schema(at) => {
                let statement = self.schema(&self.source.schema[at as usize].0);
                self.target.schema.push((statement, axiom));
            }
            Entry::Member(at) => {
                let (a, concept, _) = data.concepts[at as usize];
                let (a, concept) = (self.individual(a), self.concept(concept));
                self.target.assert_concept(a, concept, axiom);
            }
            Entry::Edge(at) => {
                let (a, role, b, _) = data.roles[at as usize];
                let (a, role, b) = (self.individual(a), self.role(role), self.individual(b));
                self.target.assert_role(a, role, b, axiom);
            }
            Entry::Value(at) => {
                let (a, attribute, value, _) = data.values[at as usize];
                let (a, attribute) = (self.individual(a), self.attribute(attribute));
                self.target.assert_value(a, attribute, value, axiom);
            }
            Entry::Literal(at) => {
                let (a, attribute, ref value, _) = data.literals[at as usize];
                let (a, attribute) = (self.individual(a), self.attribute(attribute));
                self.target.assert_literal(a, attribute, value.clone(), axiom);
            }
            Entry::Same(_) => {
                let list = self.known(entry.individuals(self.source));
                self.target.assert_same(&list, axiom);
            }
            Entry::Different(_) => {
                let list = self.known(entry.individuals(self.source));
                self.target.assert_different(&list, axiom);
            }
        }
    }

    fn schema(&mut self, statement: &Statement) -> Statement {
        use Statement::*;
        match *statement {
            Inclusion(sub, sup) => Inclusion(self.concept(sub), self.concept(sup)),
            Equivalence(left, right) => Equivalence(self.concept(left), self.concept(right)),
            Disjoint(ref list) => Disjoint(list.iter().map(|&c| self.concept(c)).collect()),
            RoleInclusion(sub, sup) => RoleInclusion(self.role(sub), self.role(sup)),
            Transitive(role) => Transitive(self.role(role)),
            Chain(ref chain, sup) => {
                Chain(chain.iter().map(|&role| self.role(role)).collect(), self.role(sup))
            }
            DisjointRoles(first, second) => DisjointRoles(self.role(first), self.role(second)),
            DisjointAttributes(p, q) => DisjointAttributes(self.attribute(p), self.attribute(q)),
            Rule(ref stated) => {
                Rule(StatedRule { rule: self.rule(stated.rule.clone()), ..**stated }.into())
            }
            AttributeInclusion(p, q) => AttributeInclusion(self.attribute(p), self.attribute(q)),
            FunctionalAttribute(attribute) => FunctionalAttribute(self.attribute(attribute)),
        }
    }

    fn rule(&mut self, mut rule: Rule) -> Rule {
        for atom in rule.atoms_mut() {
            match atom {
                Atom::Member(_, concept) => *concept = self.concept(*concept),
                Atom::Related(_, role, _) => *role = self.role(*role),
                Atom::Valued(_, attribute, _) => *attribute = self.attribute(*attribute),
                Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => {}
            }
        }
        for argument in rule.arguments_mut() {
            if let Argument::Individual(a) = argument {
                *a = self.individual(*a);
            }
        }
        rule
    }

    /// A rule also binds the named individuals that the excerpt says nothing of. Those are all alike, so it needs
    /// no more of them than it has variables.
    pub fn add_bystanders(&mut self) {
        let wanted = self.target.rules().map(Rule::variable_count).max().unwrap_or(0);
        let data = &self.source.assertions;
        let named = (0..data.individuals)
            .map(Individual)
            .filter(|a| data.anonymous.binary_search(a).is_err());
        let others =
            Vec::from_iter(named.filter(|a| !self.individuals.contains_key(a)).take(wanted));
        others.into_iter().for_each(|a| _ = self.individual(a));
    }

    pub fn individual(&mut self, a: Individual) -> Individual {
        *self.individuals.entry(a).or_insert_with(|| {
            match self.source.assertions.anonymous.binary_search(&a) {
                Ok(_) => self.target.add_anonymous_individual(),
                Err(_) => self.target.add_individual(),
            }
        })
    }

    /// The copies of those individuals that have one.
    pub fn known(&self, individuals: impl Iterator<Item = Individual>) -> Vec<Individual> {
        individuals.filter_map(|a| self.individuals.get(&a).copied()).collect()
    }

    fn attribute(&mut self, attribute: Attribute) -> Attribute {
        *self.attributes.entry(attribute).or_insert_with(|| self.target.add_attribute())
    }

    fn role(&mut self, role: Role) -> Role {
        let concepts = &mut self.target.concepts;
        let name = *self.roles.entry(role.index()).or_insert_with(|| concepts.fresh_role());
        if role.is_inverse() { name.inverse() } else { name }
    }

    fn copied(&self, concept: Concept) -> Option<Concept> {
        let &copy = self.terms.get(&concept.term())?;
        Some(if concept.is_complement() { !copy } else { copy })
    }

    pub fn concept(&mut self, concept: Concept) -> Concept {
        let source = &self.source.concepts;
        let mut pending: SmallVec<[Concept; 8]> = smallvec![concept];
        while let Some(next) = pending.pop() {
            if self.copied(next).is_some() {
                continue;
            }
            let shape = source.shape(if next.is_complement() { !next } else { next });
            let parts = match &shape {
                Shape::And(parts) => parts,
                Shape::AtLeast(restriction) => std::slice::from_ref(&restriction.filler),
                _ => &[],
            };
            let copies: SmallVec<[_; 8]> = parts.iter().map_while(|&c| self.copied(c)).collect();
            if copies.len() < parts.len() {
                pending.push(next);
                pending.extend_from_slice(&parts[copies.len()..]);
                continue;
            }
            let copy = match shape {
                Shape::Name => self.target.concepts.fresh_name(),
                Shape::Nominal(a) => {
                    let a = self.individual(a);
                    self.target.concepts.nominal(a)
                }
                Shape::SelfLoop(role) => {
                    let role = self.role(role);
                    self.target.concepts.has_self(role)
                }
                Shape::Values(count) => {
                    let attribute = self.attribute(Attribute(count.property));
                    self.target.concepts.values(count.number, attribute, count.range)
                }
                Shape::AtLeast(restriction) => {
                    let role = self.role(restriction.role);
                    self.target.concepts.counting(restriction.number, role, copies[0])
                }
                // `⊤` is the empty conjunction.
                _ => self.target.concepts.and(copies),
            };
            self.terms.insert(next.term(), copy);
        }
        self.copied(concept).expect("it was copied last")
    }
}
