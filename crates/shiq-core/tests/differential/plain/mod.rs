//! The algorithm of Horrocks, Sattler and Tobies, "Reasoning with Individuals for the Description
//! Logic SHIQ", with no absorption, caching or arithmetic. It is extended to SROIQ after Horrocks,
//! Kutz and Sattler, "The Even More Irresistible SROIQ", and with data values and keys.
//!
//! It departs from the papers in five ways. The first mends one; the rest let it finish.
//! - A node is merged into a root, or else into the older node, and its subtree is pruned.
//! - In place of the NN-rule, which guesses how many neighbours a root has, they become roots.
//! - Every node is given the internalised axioms directly, not through a universal role.
//! - A pair may be blocked by any older pair, not only by ancestors.
//! - Every choice is between a fact and its negation, and a clash undoes the latest choice that it
//!   follows from.

mod closure;
mod forest;
mod instances;
mod keys;
mod nominals;
mod roles;
mod rules;
mod search;
mod values;

use closure::{Closure, Id, Label, Nnf};
use forest::{Fact, Forest, Premises};
use instances::Instance;
use keys::Key;
pub use roles::Roles;
use search::Search;

use crate::syntax::{Axiom, DataRange, Expr, Ontology, at_most_values, has_literal, only, or};

/// The step budget ran out. This is never a "no".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unfinished;

/// Names from here on mark the objects of negative role assertions.
const FIRST_MARKER: usize = 1 << 20;

/// A knowledge base, ready for any number of consistency tests.
pub struct Tableau {
    closure: Closure,
    /// The conjuncts of the paper's `C_T`.
    axioms: Vec<Id>,
    axioms_have_nominals: bool,
    keys: Vec<Key>,
    instances: Vec<Instance>,
    individuals: usize,
    /// The assertions, with individual `i` as node `i`.
    data: Vec<Fact>,
    /// The steps that are left, for all tests together.
    pub budget: usize,
}

/// The labels of the roots of a complete, clash-free forest.
pub struct Model(Vec<Label>);

impl Tableau {
    pub fn new(ontology: &Ontology, budget: usize) -> Self {
        let mut closure = Closure::new(ontology);
        let (mut inclusions, mut keys, mut data) = (Vec::new(), Vec::new(), Vec::new());
        let mut instances = Vec::new();
        for (position, axiom) in ontology.axioms.iter().enumerate() {
            match axiom.clone() {
                Axiom::Inclusion(sub, sup) => inclusions.push((sub, sup)),
                Axiom::Equivalence(left, right) => {
                    inclusions.extend([(left.clone(), right.clone()), (right, left)]);
                }
                Axiom::Disjoint(list) => inclusions.extend(pairs(&list).map(|(c, d)| (c, !d))),
                Axiom::Member(a, concept) => data.push(Fact::Label(a, closure.add(&concept))),
                Axiom::Related(a, role, b) => data.push(Fact::Edge(a, role, b)),
                Axiom::Unrelated(a, role, b) => {
                    let marker = Expr::Name(FIRST_MARKER + position);
                    data.push(Fact::Label(b, closure.add(&marker)));
                    data.push(Fact::Label(a, closure.add(&only(role, !marker))));
                }
                Axiom::Same(list) => data.extend(pairs(&list).map(|(a, b)| Fact::Same(a, b))),
                Axiom::Different(list) => data.extend(pairs(&list).map(|(a, b)| Fact::Apart(a, b))),
                Axiom::FunctionalAttribute(p) => {
                    inclusions.push((Expr::Top, at_most_values(1, p, DataRange::All)));
                }
                Axiom::Value { individual: a, attribute, value }
                | Axiom::Literal(a, attribute, value) => {
                    data.push(Fact::Label(a, closure.add(&has_literal(attribute, value))));
                }
                Axiom::Key(class, roles, attributes) => {
                    let key =
                        Key::new(&mut closure, ontology.named(), (&class, &roles, &attributes));
                    for a in 0..ontology.named() {
                        data.extend(key.decisions.iter().map(|&choice| Fact::Label(a, choice)));
                    }
                    keys.push(key);
                }
                Axiom::Rule(rule) => {
                    (0..ontology.individuals).for_each(|a| _ = closure.add(&Expr::Nominal(a)));
                    instances.extend(instances::ground(&mut closure, ontology.named(), &rule));
                }
                // The closure has read these.
                Axiom::RoleInclusion(..) | Axiom::Transitive(_) | Axiom::Chain(..) => {}
                Axiom::DisjointRoles(..) => {}
                Axiom::AttributeInclusion(..) | Axiom::DisjointAttributes(..) => {}
            }
        }
        // A merge moves the facts that are there, so merges come last.
        data.sort_by_key(|fact| matches!(fact, Fact::Same(..)));
        let axioms_have_nominals =
            inclusions.iter().any(|(c, d)| c.has_nominal() || d.has_nominal());
        let axioms = inclusions.into_iter().map(|(sub, sup)| closure.add(&or(!sub, sup))).collect();
        let individuals = ontology.individuals;
        Tableau {
            closure,
            axioms,
            axioms_have_nominals,
            keys,
            instances,
            individuals,
            data,
            budget,
        }
    }

    /// A model of the knowledge base in which the assertions hold too.
    pub fn model_with(&mut self, extra: &[(usize, Expr)]) -> Result<Option<Model>, Unfinished> {
        // An assertion may be about one more element, and the domain is never empty.
        let roots = extra.iter().map(|(a, _)| a + 1).fold(self.individuals.max(1), usize::max);
        let mut facts: Vec<Fact> =
            extra.iter().map(|(a, concept)| Fact::Label(*a, self.closure.add(concept))).collect();
        let nominal = |a| Some(Fact::Label(a, self.closure.id(&Nnf::Nominal(a, true))?));
        facts.extend((0..self.individuals).filter_map(nominal).chain(self.data.iter().copied()));
        self.complete(roots, &facts, true)
    }

    /// The first root of the model is in the concept. The knowledge base must be consistent.
    pub fn model_of(&mut self, concept: &Expr) -> Result<Option<Model>, Unfinished> {
        if self.axioms_have_nominals || concept.has_nominal() {
            let model = self.model_with(&[(self.individuals, concept.clone())])?;
            return Ok(model.map(|Model(labels)| Model(labels[self.individuals..].to_vec())));
        }
        // Without nominals, a model of the schema can be put beside any model of the data.
        let fact = Fact::Label(0, self.closure.add(concept));
        self.complete(1, &[fact], false)
    }

    /// Whether the model puts a root in a concept name: it does just if the label has the name.
    pub fn holds(&mut self, model: &Model, root: usize, name: usize) -> bool {
        model.0[root].contains(self.closure.add(&Expr::Name(name)))
    }

    fn complete(
        &mut self,
        roots: usize,
        facts: &[Fact],
        with_data: bool,
    ) -> Result<Option<Model>, Unfinished> {
        if !self.closure.fits_in_a_label() {
            return Err(Unfinished);
        }
        let mut forest = Forest::new(&self.closure, &self.axioms);
        let started = (0..roots)
            .try_for_each(|_| forest.add_node(None).map(drop))
            .and_then(|()| facts.iter().try_for_each(|&fact| forest.add(fact, Premises::new())));
        let rules =
            if with_data { (&self.keys[..], &self.instances[..]) } else { Default::default() };
        if started.is_err() || !Search::default().run(&mut forest, rules, &mut self.budget)? {
            return Ok(None);
        }
        let labels = (0..roots).map(|root| forest.nodes[forest.representative(root)].label);
        Ok(Some(Model(labels.collect())))
    }
}

fn pairs<T: Clone>(list: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..list.len()).flat_map(move |j| (0..j).map(move |i| (list[i].clone(), list[j].clone())))
}
