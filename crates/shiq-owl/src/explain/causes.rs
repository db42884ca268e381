//! Which unsatisfiable classes are root causes, and which only follow from them.
//!
//! A class *follows from* a root if the root's justification is part of one of its own: whatever
//! repairs the root also removes that reason for the class. Justifying every class would cost far
//! more than classifying, so the classes are taken in the order of their stated dependencies, and
//! one that is stated to need an instance of a class already explained is put under that class's
//! root with no search.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Claim};

use super::Justification;
use super::naming::{Name, Naming};
use crate::model::{Kind, Term, Terms};
use crate::{Error, Ontology};

/// An unsatisfiable class that is not so merely because another one is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RootCause {
    /// The class.
    pub class: Name,
    /// Why it can have no instance.
    pub justifications: Vec<Justification>,
    /// The classes that the same axioms, with others, make unsatisfiable. Each is under one root,
    /// though it may have further reasons.
    pub derived: Vec<Name>,
}

/// A class that was justified, with the classes that are stated to depend on it.
struct Cause {
    class: Term,
    axioms: Vec<AxiomId>,
    derived: Vec<Term>,
}

impl Ontology {
    /// Every unsatisfiable class, as a root cause with up to `max` justifications or under one.
    /// The roots with the most classes under them come first.
    ///
    /// ```
    /// let text = "Prefix(:=<http://example.org/>) Ontology(DisjointClasses(:Cat :Dog)
    ///     SubClassOf(:Cog :Cat) SubClassOf(:Cog :Dog) SubClassOf(:Coglet :Cog))";
    /// let causes = shiq_owl::Loader::new().load_bytes("pets.ofn", text)?.root_causes(1)?;
    /// assert_eq!((&*causes[0].class.text, &*causes[0].derived[0].text), ("Cog", "Coglet"));
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn root_causes(&mut self, max: usize) -> Result<Vec<RootCause>, Error> {
        let hierarchy = self.reasoner.classify()?;
        let unsatisfiable = hierarchy.unsatisfiable().iter();
        let mut classes: Vec<Term> =
            unsatisfiable.map(|class| self.signature.classes[class.index()].1).collect();
        classes.sort_unstable_by_key(|&class| self.terms.text(class));
        let needs = stated_needs(self, &classes);
        let mut causes: Vec<Cause> = Vec::new();
        let mut cause_of = FxHashMap::default();
        for class in dependencies_first(&classes, &needs) {
            let known = needs[&class].iter().find_map(|other| cause_of.get(other).copied());
            cause_of.insert(class, known.unwrap_or(causes.len()));
            match known {
                Some(at) => causes[at].derived.push(class),
                None => {
                    let axioms = self.justify_class(class, 1)?.concat();
                    causes.push(Cause { class, axioms, derived: Vec::new() });
                }
            }
        }
        let mut roots = fold_into_roots(causes);
        roots.sort_by_key(|root| {
            (std::cmp::Reverse(root.derived.len()), self.terms.text(root.class))
        });
        let found = roots.iter().map(|root| match max {
            0 | 1 => Ok(vec![root.axioms.clone()]),
            _ => self.justify_class(root.class, max),
        });
        let found = found.collect::<Result<Vec<_>, _>>()?;
        let naming = Naming::new(self, classes);
        let describe = |(root, found): (&Cause, &Vec<_>)| {
            let mut derived: Vec<_> = root.derived.iter().map(|&c| naming.name(c)).collect();
            derived.sort_by(|a, b| a.text.cmp(&b.text));
            let justifications = Justification::all(self, found);
            RootCause { class: naming.name(root.class), justifications, derived }
        };
        Ok(roots.iter().zip(&found).map(describe).collect())
    }

    fn justify_class(&mut self, iri: Term, max: usize) -> Result<Vec<Vec<AxiomId>>, Error> {
        let class = self.signature.class(iri).expect("it is a class of the hierarchy");
        let concept = self.reasoner.concepts().class(class);
        Ok(self.reasoner.justify(Claim::Unsatisfiable(concept), max)?)
    }
}

/// For each of the classes, those of them that an axiom says it needs an instance of.
fn stated_needs(ontology: &Ontology, classes: &[Term]) -> FxHashMap<Term, Vec<Term>> {
    let mut needs: FxHashMap<_, _> = classes.iter().map(|&class| (class, Vec::new())).collect();
    for (_, axiom) in ontology.axioms.compounds(&ontology.terms) {
        let (subs, sups) = match axiom.kind {
            Kind::SubClassOf => axiom.operands.split_at(1),
            Kind::EquivalentClasses => (axiom.operands, axiom.operands),
            _ => continue,
        };
        for sub in subs {
            if needs.contains_key(sub) {
                let mut needed = needed_by(sups, &ontology.terms);
                needed.retain(|other| other != sub && needs.contains_key(other));
                needs.entry(*sub).or_default().extend(needed);
            }
        }
    }
    needs
}

/// The named classes that have an instance if all of the expressions do, as far as syntax shows.
fn needed_by(expressions: &[Term], terms: &Terms) -> Vec<Term> {
    let (mut pending, mut seen, mut names) =
        (expressions.to_vec(), FxHashSet::default(), Vec::new());
    while let Some(term) = pending.pop() {
        if term.is_name() {
            names.push(term);
        } else if seen.insert(term) {
            let node = terms.node(term);
            match (node.kind, node.operands) {
                (Kind::ObjectIntersectionOf, conjuncts) => pending.extend(conjuncts),
                (Kind::ObjectSomeValuesFrom, &[_, filler]) => pending.push(filler),
                (Kind::ObjectMinCardinality | Kind::ObjectExactCardinality, &[n, _, filler]) => {
                    pending.extend((terms.number_value(n) > 0).then_some(filler));
                }
                _ => {}
            }
        }
    }
    names
}

/// Depth first, each class after those that it needs, but where they form a cycle.
fn dependencies_first(classes: &[Term], needs: &FxHashMap<Term, Vec<Term>>) -> Vec<Term> {
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<_> = classes.iter().rev().map(|&class| (class, false)).collect();
    while let Some((class, is_ready)) = pending.pop() {
        if is_ready {
            order.push(class);
        } else if seen.insert(class) {
            pending.push((class, true));
            pending.extend(needs[&class].iter().map(|&other| (other, false)));
        }
    }
    order
}

/// Moves each cause whose axioms hold all of another's, and more, under that one.
fn fold_into_roots(mut causes: Vec<Cause>) -> Vec<Cause> {
    causes.sort_by_key(|cause| cause.axioms.len());
    let mut roots: Vec<Cause> = Vec::new();
    let mut by_first_axiom: FxHashMap<AxiomId, Vec<usize>> = FxHashMap::default();
    for cause in causes {
        let own: FxHashSet<AxiomId> = cause.axioms.iter().copied().collect();
        let candidates = cause.axioms.iter().filter_map(|id| by_first_axiom.get(id)).flatten();
        let is_part = |&at: &usize| {
            roots[at].axioms.len() < own.len() && roots[at].axioms.iter().all(|id| own.contains(id))
        };
        match candidates.copied().filter(is_part).min() {
            Some(at) => roots[at].derived.extend(cause.derived.into_iter().chain([cause.class])),
            None => {
                if let Some(&first) = cause.axioms.first() {
                    by_first_axiom.entry(first).or_default().push(roots.len());
                }
                roots.push(cause);
            }
        }
    }
    roots
}
