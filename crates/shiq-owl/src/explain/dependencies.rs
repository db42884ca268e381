//! Which classes are stated to need an instance of which others.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Ontology;
use crate::model::{Kind, Term, Terms};

/// For each of the classes, those of them that an axiom says it needs an instance of.
pub fn stated_needs(ontology: &Ontology, classes: &[Term]) -> FxHashMap<Term, Vec<Term>> {
    let mut needs: FxHashMap<_, _> = classes.iter().map(|&class| (class, Vec::new())).collect();
    for (_, axiom) in ontology.axioms.compounds(&ontology.terms) {
        let (subs, sups) = match axiom.kind {
            Kind::SubClassOf => axiom.operands.split_at(1),
            Kind::EquivalentClasses => (axiom.operands, axiom.operands),
            _ => continue,
        };
        // Equivalent classes all need the first, which needs the rest.
        let Some(&first) = subs.iter().find(|sub| needs.contains_key(sub)) else { continue };
        let needed =
            required_classes(sups, &ontology.terms).into_iter().map(|other| (first, other));
        for (sub, other) in needed.chain(subs.iter().map(|&sub| (sub, first))) {
            if sub != other && needs.contains_key(&other) {
                needs.entry(sub).and_modify(|list| list.push(other));
            }
        }
    }
    needs
}

/// The named classes that have an instance if all of the expressions do, as far as syntax shows.
fn required_classes(expressions: &[Term], terms: &Terms) -> Vec<Term> {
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

/// The strongly connected sets of classes, each after those that it needs, by Kosaraju's method.
pub fn cycles(classes: &[Term], needs: &FxHashMap<Term, Vec<Term>>) -> Vec<Vec<Term>> {
    let mut needed_by: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
    for class in classes {
        needs[class].iter().for_each(|&other| needed_by.entry(other).or_default().push(*class));
    }
    let (mut cycles, mut seen) = (Vec::new(), FxHashSet::default());
    for start in dependencies_first(classes, needs).into_iter().rev() {
        let (mut cycle, mut next) = (Vec::from_iter(seen.insert(start).then_some(start)), 0);
        while let Some(class) = cycle.get(next) {
            cycle.extend(needed_by.get(class).into_iter().flatten().filter(|&&c| seen.insert(c)));
            next += 1;
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles.reverse();
    cycles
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
