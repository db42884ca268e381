//! The algorithm of Horrocks, Sattler and Tobies, "Reasoning with Individuals for the Description
//! Logic SHIQ", with no absorption, caching or arithmetic.
//!
//! It departs from the paper in four ways. The first mends it; the rest let it finish.
//! - The younger of two nodes is merged into the older, and its subtree is pruned.
//! - Every node is given the internalised axioms directly, not through a universal role.
//! - A pair may be blocked by any older pair, not only by ancestors.
//! - Every choice is between a fact and its negation, and a clash undoes the latest choice that it
//!   follows from.

mod closure;
mod forest;
mod roles;
mod rules;
mod search;

use closure::{Closure, Id, Label};
use forest::{Fact, Forest, Premises};
pub use roles::Roles;
use roles::reachable;
use search::Search;

use crate::syntax::{ATTRIBUTES, Axiom, Expr, Ontology, only, or};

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
        let mut closure = Closure::new(Roles::new(ontology));
        let mut inclusions = Vec::new();
        let mut data = distinguished_by_values(ontology);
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
                Axiom::RoleInclusion(..) | Axiom::Transitive(_) => {}
                Axiom::AttributeInclusion(..) | Axiom::FunctionalAttribute(_) => {}
                Axiom::Value { .. } => {}
            }
        }
        // A merge moves the facts that are there, so merges come last.
        data.sort_by_key(|fact| matches!(fact, Fact::Same(..)));
        let axioms = inclusions.into_iter().map(|(sub, sup)| closure.add(&or(!sub, sup))).collect();
        Tableau { closure, axioms, individuals: ontology.individuals, data, budget }
    }

    /// A model of the knowledge base in which the assertions hold too.
    pub fn model_with(&mut self, extra: &[(usize, Expr)]) -> Result<Option<Model>, Unfinished> {
        let extra = extra.iter().map(|(a, concept)| Fact::Label(*a, self.closure.add(concept)));
        let facts: Vec<Fact> = extra.chain(self.data.iter().copied()).collect();
        // The domain is never empty.
        self.complete(self.individuals.max(1), &facts)
    }

    /// A model of the schema whose only root is in the concept. Without nominals, it can be put
    /// beside any model of the data.
    pub fn model_of(&mut self, concept: &Expr) -> Result<Option<Model>, Unfinished> {
        let fact = Fact::Label(0, self.closure.add(concept));
        self.complete(1, &[fact])
    }

    /// Whether the model puts a root in a concept name: it does just if the label has the name.
    pub fn holds(&mut self, model: &Model, root: usize, name: usize) -> bool {
        model.0[root].contains(self.closure.add(&Expr::Name(name)))
    }

    fn complete(&mut self, roots: usize, facts: &[Fact]) -> Result<Option<Model>, Unfinished> {
        if !self.closure.fits_in_a_label() {
            return Err(Unfinished);
        }
        let mut forest = Forest::new(&self.closure, &self.axioms);
        let started = (0..roots)
            .try_for_each(|_| forest.add_node(None).map(drop))
            .and_then(|()| facts.iter().try_for_each(|&fact| forest.add(fact, Premises::new())));
        if started.is_err() || !Search::default().run(&mut forest, &mut self.budget)? {
            return Ok(None);
        }
        let labels = (0..roots).map(|root| forest.nodes[forest.representative(root)].label);
        Ok(Some(Model(labels.collect())))
    }
}

fn pairs<T: Clone>(list: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..list.len()).flat_map(move |j| (0..j).map(move |i| (list[i].clone(), list[j].clone())))
}

/// No concept speaks of attributes, so all that they can do is tell individuals apart.
fn distinguished_by_values(ontology: &Ontology) -> Vec<Fact> {
    let (mut inclusions, mut functional, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for axiom in &ontology.axioms {
        match *axiom {
            Axiom::AttributeInclusion(sub, sup) => inclusions.push((sub, sup)),
            Axiom::FunctionalAttribute(attribute) => functional.push(attribute),
            Axiom::Value { individual, attribute, value } => {
                values.push((individual, attribute, value));
            }
            _ => {}
        }
    }
    let above = reachable(ATTRIBUTES, &inclusions);
    let compete = |p: usize, q: usize| {
        functional.iter().any(|top| above[p].contains(top) && above[q].contains(top))
    };
    pairs(&values)
        .filter(|&((_, p, v), (_, q, w))| v != w && compete(p, q))
        .map(|((a, ..), (b, ..))| Fact::Apart(a, b))
        .collect()
}
