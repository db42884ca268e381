//! What a counter-example needs to know of the axioms: what defines a class, and what implies a link.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Ontology;
use crate::model::{Kind, Term};

/// A property, and whether it is followed backwards.
pub type Step = (Term, bool);

pub fn reversed((property, is_backwards): Step) -> Step {
    (property, !is_backwards)
}

#[derive(Default)]
pub struct Vocabulary {
    /// For a class, the expressions that are stated to be below it, or equivalent to it. A disjoint
    /// union has its parts.
    pub sufficient: FxHashMap<Term, Vec<Term>>,
    /// For a class, the expressions that are stated to be above it, or equivalent to it.
    pub necessary: FxHashMap<Term, Vec<Term>>,
    /// The classes that a model may give an element without listing them.
    pub defined: FxHashSet<Term>,
    /// For a step, the paths that are stated to imply it.
    paths: FxHashMap<Step, Vec<Vec<Step>>>,
}

impl Vocabulary {
    pub fn new(ontology: &Ontology) -> Self {
        use Kind::*;
        let (terms, mut this) = (&ontology.terms, Vocabulary::default());
        let step = |property: &Term| terms.direction(*property);
        for (_, axiom) in ontology.axioms.compounds(terms) {
            match (axiom.kind, axiom.operands) {
                (SubClassOf, &[sub, sup]) if sub.is_iri() => {
                    this.necessary.entry(sub).or_default().push(sup)
                }
                (SubClassOf, &[sub, sup]) if sup.is_iri() => {
                    this.sufficient.entry(sup).or_default().push(sub)
                }
                (EquivalentClasses, all) => {
                    // The first stands between any two others, so a long list takes linear space.
                    for (class, other) in all[1..].iter().flat_map(|&c| [(c, all[0]), (all[0], c)])
                    {
                        if class.is_iri() {
                            this.defined.insert(class);
                            this.sufficient.entry(class).or_default().push(other);
                            this.necessary.entry(class).or_default().push(other);
                        }
                    }
                }
                (DisjointUnion, &[class, ref parts @ ..]) => {
                    this.defined.insert(class);
                    this.sufficient.entry(class).or_default().extend(parts);
                }
                (SubObjectPropertyOf, [sub, sup]) => {
                    let chain = match terms.kind(*sub) {
                        Some(ObjectPropertyChain) => terms.node(*sub).operands,
                        _ => std::slice::from_ref(sub),
                    };
                    this.imply(chain.iter().map(step).collect(), step(sup));
                }
                (EquivalentObjectProperties, all) => {
                    all.windows(2).for_each(|pair| this.equate(step(&pair[0]), step(&pair[1])))
                }
                (InverseObjectProperties, [p, q]) => this.equate(step(p), reversed(step(q))),
                (SymmetricObjectProperty, [p]) => this.imply(vec![reversed(step(p))], step(p)),
                (TransitiveObjectProperty, [p]) => this.imply(vec![step(p); 2], step(p)),
                _ => {}
            }
        }
        this
    }

    fn imply(&mut self, path: Vec<Step>, step: Step) {
        let backwards = path.iter().rev().copied().map(reversed).collect();
        self.paths.entry(reversed(step)).or_default().push(backwards);
        self.paths.entry(step).or_default().push(path);
    }

    fn equate(&mut self, first: Step, second: Step) {
        self.imply(vec![first], second);
        self.imply(vec![second], first);
    }

    pub fn paths(&self, step: Step) -> &[Vec<Step>] {
        self.paths.get(&step).map_or(&[], |paths| paths)
    }

    /// These steps, and all that can be part of a path that implies one of them.
    pub fn ingredients(&self, steps: impl IntoIterator<Item = Step>) -> FxHashSet<Step> {
        let (mut pending, mut all) = (Vec::from_iter(steps), FxHashSet::default());
        while let Some(step) = pending.pop() {
            if all.insert(step) {
                pending.extend(self.paths(step).iter().flatten());
            }
        }
        all
    }

    /// The class, and the named classes that are stated to be above it.
    pub fn ancestors(&self, classes: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let (mut all, mut seen, mut next) = (Vec::from_iter(classes), FxHashSet::default(), 0);
        all.retain(|&class| seen.insert(class));
        while let Some(class) = all.get(next) {
            let above = self.necessary.get(class).into_iter().flatten();
            all.extend(above.filter(|other| other.is_iri() && seen.insert(**other)));
            next += 1;
        }
        all
    }
}
