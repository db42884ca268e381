//! Some axioms of a knowledge base, as a knowledge base of their own.
//!
//! Names are numbered afresh, so nothing in an excerpt is as large as its source. Axiom ids stay.
//! What is only supposed belongs to no axiom, so every excerpt has it.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::index::{Entry, Index};
use super::{Claim, Focus, Problem};
use crate::concept::Shape;
use crate::knowledge_base::{Assertions, StatedRule, Statement};
use crate::rule::{Argument, Atom, Rule};
use crate::{
    Attribute, AxiomId, Concept, Error, Individual, KnowledgeBase, Monitor, Reasoner, Role,
};

#[derive(Clone)]
pub(super) struct Excerpt {
    pub knowledge: KnowledgeBase,
    pub focus: Focus,
    /// By individual: what it is a copy of.
    pub origins: Vec<Individual>,
}

impl Excerpt {
    pub fn new(problem: Problem, axioms: impl IntoIterator<Item = AxiomId>) -> Self {
        let Problem { knowledge: source, index, focus } = problem;
        let mut copy = Renumbering {
            source,
            target: KnowledgeBase::new(),
            terms: FxHashMap::default(),
            roles: FxHashMap::default(),
            attributes: FxHashMap::default(),
            individuals: FxHashMap::default(),
        };
        let claim = match focus.claim {
            Claim::Inconsistent => Claim::Inconsistent,
            Claim::Unsatisfiable(c) => Claim::Unsatisfiable(copy.concept(c)),
            Claim::Instance(a, c) => Claim::Instance(copy.individual(a), copy.concept(c)),
        };
        let mut lists = Vec::new();
        let stated = axioms.into_iter().filter(|&axiom| axiom != AxiomId::SUPPOSED);
        for entry in stated.chain([AxiomId::SUPPOSED]).flat_map(|axiom| index.statements(axiom)) {
            match entry {
                Entry::Same(_) | Entry::Different(_) => lists.push(entry),
                _ => copy.statement(entry),
            }
        }
        // A name that occurs just once in all, in `=` or `≠`, says nothing, short of nominals and keys.
        // Leaving those out keeps one long list from making every later test long.
        let mut mentions = FxHashMap::<Individual, u32>::default();
        for a in lists.iter().flat_map(|list| list.individuals(source)) {
            if *mentions.entry(a).and_modify(|count| *count += 1).or_insert(1) == 2
                || index.is_entangled
            {
                copy.individual(a);
            }
        }
        lists.into_iter().for_each(|list| copy.statement(list));
        copy.add_bystanders();
        copy.target.assertions.input_values = source.assertions.input_values.clone();
        let site = copy.known(focus.site.iter().copied());
        let mut origins = Vec::from_iter(copy.individuals.keys().copied());
        origins.sort_unstable_by_key(|a| copy.individuals[a]);
        Excerpt {
            knowledge: copy.target,
            focus: Focus { claim, site, anywhere: focus.anywhere },
            origins,
        }
    }

    /// All but a few axioms, which are sorted. This excerpt alone keeps its source's numbers.
    pub fn without(problem: Problem, excluded: &[AxiomId]) -> Self {
        let keep = |axiom: AxiomId| excluded.binary_search(&axiom).is_err();
        let mut knowledge = problem.knowledge.clone();
        knowledge.schema.retain(|statement| keep(statement.1));
        let Assertions { concepts, roles, values, literals, same, different, .. } =
            &mut knowledge.assertions;
        concepts.retain(|assertion| keep(assertion.2));
        roles.retain(|assertion| keep(assertion.3));
        values.retain(|assertion| keep(assertion.3));
        std::sync::Arc::make_mut(literals).retain(|assertion| keep(assertion.3));
        same.retain(|assertion| keep(assertion.1));
        different.retain(|assertion| keep(assertion.1));
        Excerpt { knowledge, focus: problem.focus.clone(), origins: Vec::new() }
    }

    /// Indexes the excerpt, so that smaller ones can be taken from it.
    pub fn as_problem<T>(&self, work: impl FnOnce(Problem) -> T) -> T {
        let Excerpt { knowledge, focus, .. } = self;
        work(Problem { knowledge, index: &Index::new(knowledge), focus })
    }

    /// If the claim follows from these axioms, the individuals where its denial leads to a clash.
    ///
    /// Chains that are regular only because two roles are equivalent may not be so in an excerpt,
    /// and nothing is taken to follow from that one.
    pub fn conflict_site(self, monitor: &Monitor) -> Result<Option<Vec<Individual>>, Error> {
        let individuals = self.knowledge.assertions.individuals;
        let mut reasoner = self.denying(monitor);
        match reasoner.is_consistent() {
            Ok(true) | Err(Error::IrregularChains) => return Ok(None),
            other => other?,
        };
        let mut site = reasoner.conflict_site()?;
        site.retain(|a| a.0 < individuals);
        Ok(Some(site))
    }

    /// A reasoner over these axioms and the denial of the claim.
    pub fn denying(self, monitor: &Monitor) -> Reasoner {
        let Excerpt { mut knowledge, focus, .. } = self;
        let denial = match focus.claim {
            Claim::Inconsistent => None,
            Claim::Unsatisfiable(concept) => Some((knowledge.add_anonymous_individual(), concept)),
            Claim::Instance(a, concept) => Some((a, !concept)),
        };
        if let Some((a, concept)) = denial {
            knowledge.assert_concept(a, concept, AxiomId::SUPPOSED);
        }
        Reasoner::with_monitor(knowledge, monitor.muted())
    }
}

struct Renumbering<'a> {
    source: &'a KnowledgeBase,
    target: KnowledgeBase,
    /// The copy of each term, uncomplemented.
    terms: FxHashMap<usize, Concept>,
    roles: FxHashMap<usize, Role>,
    attributes: FxHashMap<Attribute, Attribute>,
    individuals: FxHashMap<Individual, Individual>,
}

impl Renumbering<'_> {
    fn statement(&mut self, entry: Entry) {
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
    fn add_bystanders(&mut self) {
        let wanted = self.target.rules().map(Rule::variable_count).max().unwrap_or(0);
        let data = &self.source.assertions;
        let named = (0..data.individuals)
            .map(Individual)
            .filter(|a| data.anonymous.binary_search(a).is_err());
        let others =
            Vec::from_iter(named.filter(|a| !self.individuals.contains_key(a)).take(wanted));
        others.into_iter().for_each(|a| _ = self.individual(a));
    }

    fn individual(&mut self, a: Individual) -> Individual {
        *self.individuals.entry(a).or_insert_with(|| {
            match self.source.assertions.anonymous.binary_search(&a) {
                Ok(_) => self.target.add_anonymous_individual(),
                Err(_) => self.target.add_individual(),
            }
        })
    }

    /// The copies of those individuals that have one.
    fn known(&self, individuals: impl Iterator<Item = Individual>) -> Vec<Individual> {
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

    fn concept(&mut self, concept: Concept) -> Concept {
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
