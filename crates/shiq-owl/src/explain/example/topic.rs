//! What a counter-example is about.

use rustc_hash::FxHashSet;
use shiq_core::{Individual, Model};

use super::focus::Focus;
use super::reading::Reading;
use super::selection::{ELEMENTS, NamedLink, Selection};
use super::vocabulary::{Step, Vocabulary, reversed};
use crate::Ontology;
use crate::model::{Kind, Met, Node, Term, Walk, vocabulary as v};

/// How many of the individuals that one step away adds are brought into the model.
const BREADTH: usize = 13;

/// The question, as far as it decides what is worth showing.
#[derive(Default)]
pub struct Topic {
    /// These are shown, with the links between them. So is the model's first element.
    pub individuals: Vec<Individual>,
    /// Class expressions, with whether the first element is in each if that is known.
    pub classes: Vec<(Term, Option<bool>)>,
    /// An expression of which the first element is to be an instance, with all that it requires.
    pub exemplified: Option<Term>,
    /// These are followed from the first element and the individuals, up to `depth` in a row.
    pub steps: Vec<Step>,
    pub depth: usize,
}

impl Topic {
    /// For a model in which the axiom is false.
    pub fn of(ontology: &Ontology, axiom: Term) -> Topic {
        use Kind::*;
        let (terms, mut topic) = (&ontology.terms, Topic::default());
        let Node { kind, operands } = terms.annotated(axiom).0;
        let names = match kind {
            SameIndividual | DifferentIndividuals => operands,
            _ if kind.is_assertion() => &operands[1..],
            _ => &[],
        };
        let names = names.iter().filter(|operand| operand.is_name());
        topic.individuals.extend(names.filter_map(|&name| ontology.signature.individual(name)));
        match (kind, operands) {
            (SubClassOf, &[class, v::OWL_NOTHING]) => topic.exemplified = Some(class),
            (SubClassOf, &[sub, sup]) => {
                topic.classes = vec![(sub, Some(true)), (sup, Some(false))]
            }
            (ClassAssertion, &[class, _]) => topic.classes = vec![(class, Some(false))],
            (EquivalentClasses | DisjointClasses | DisjointUnion, _) => {
                topic.classes.extend(operands.iter().map(|&class| (class, None)))
            }
            _ => {
                if let (ObjectPropertyDomain | DataPropertyDomain, &[_, class]) = (kind, operands) {
                    topic.classes.push((class, Some(false)));
                }
                let is_backwards = kind == InverseFunctionalObjectProperty;
                topic.depth = 1 + usize::from(kind == TransitiveObjectProperty);
                Walk::new(terms).visit(Node { kind, operands }, &mut |met| match met {
                    Met::Entity(ObjectProperty, p) => topic.steps.push((p, is_backwards)),
                    Met::Node(node) if node.kind == ObjectPropertyChain => {
                        topic.depth = node.operands.len()
                    }
                    Met::Node(node) if node.kind == ObjectInverseOf => {
                        topic.steps.push(reversed(terms.direction(node.operands[0])))
                    }
                    _ => {}
                });
                if matches!(kind, InverseObjectProperties | SymmetricObjectProperty) {
                    topic.steps.extend(topic.steps.clone().into_iter().map(reversed));
                }
            }
        }
        topic
    }

    /// The steps that the question can look along. None if it can look anywhere.
    pub(super) fn reach(
        &self,
        ontology: &Ontology,
        vocabulary: &Vocabulary,
    ) -> Option<FxHashSet<Step>> {
        let (terms, mut steps) = (&ontology.terms, self.steps.clone());
        let mut pending = Vec::from_iter(self.classes.iter().map(|c| c.0).chain(self.exemplified));
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            } else if ontology.signature.roles.contains_key(&term) {
                steps.push((term, false));
            }
            match terms.kind(term) {
                Some(Kind::ObjectInverseOf) => steps.push(terms.direction(term)),
                Some(_) => pending.extend(terms.node(term).operands),
                None => pending.extend(vocabulary.sufficient.get(&term).into_iter().flatten()),
            }
        }
        let is_global = steps.iter().any(|step| step.0 == v::OWL_TOP_OBJECT_PROPERTY);
        (!is_global && !ontology.signature.has_rules).then(|| vocabulary.ingredients(steps))
    }

    /// The individuals that asserted links lead to from the topic's, nearest first.
    pub(super) fn nearby(
        &self,
        ontology: &Ontology,
        reach: Option<&FxHashSet<Step>>,
    ) -> Vec<Individual> {
        let signature = &ontology.signature;
        let names = self.individuals.iter().filter_map(|a| signature.individuals.get(a.index()));
        let (mut found, mut start) = (Vec::from_iter(names.copied().take(ELEMENTS)), 0);
        while start < found.len() && found.len() < ELEMENTS {
            let level = FxHashSet::from_iter(found[start..].iter().copied());
            start = found.len();
            for (from, step, to) in asserted_steps(ontology) {
                if level.contains(&from)
                    && found.len() < start + BREADTH
                    && reach.is_none_or(|steps| steps.contains(&step))
                    && !found.contains(&to)
                {
                    found.push(to);
                }
            }
        }
        found.into_iter().filter_map(|name| signature.individual(name)).collect()
    }

    /// The part of the model that bears on the question.
    pub(super) fn select(
        &self,
        ontology: &Ontology,
        vocabulary: &Vocabulary,
        model: &Model,
        links: &[NamedLink],
    ) -> Selection {
        let (reading, elements) =
            (Reading::new(ontology, vocabulary, model, links), &model.elements);
        let element = |name| reading.elements.get(&name).copied();
        let hidden = asserted_steps(ontology).filter(|&(_, _, to)| element(to).is_none());
        let hidden = hidden.filter_map(|(from, step, _)| Some((element(from)?, step))).collect();
        let mut focus = Focus::new(reading, links, hidden);
        let is_asked = |&at: &usize| {
            at == 0 || elements[at].individuals.iter().any(|a| self.individuals.contains(a))
        };
        let starts = Vec::from_iter((0..elements.len()).filter(is_asked).take(ELEMENTS));
        starts.iter().for_each(|&at| focus.show(at));
        let is_inner = |&at: &usize| {
            starts.len() > 1 && starts.contains(&links[at].0) && starts.contains(&links[at].2)
        };
        focus.selection.links.extend((0..links.len()).filter(is_inner));
        self.exemplified.into_iter().for_each(|class| focus.show_requirements(0, class));
        for &(class, value) in &self.classes {
            if let Some(value) = value.or_else(|| focus.reading.value(0, class, 0)) {
                focus.explain(0, class, value, 0);
            }
        }
        starts.iter().for_each(|&at| focus.follow(at, &self.steps, self.depth));
        focus.selection
    }
}

/// Each asserted link between individuals, once in each direction.
pub(super) fn asserted_steps(ontology: &Ontology) -> impl Iterator<Item = (Term, Step, Term)> {
    let Ontology { terms, axioms, .. } = ontology;
    let links = axioms.iter(terms).filter(|(_, axiom)| axiom.kind == Kind::ObjectPropertyAssertion);
    links.flat_map(|(_, Node { operands, .. })| {
        let (step, a, b) = (terms.direction(operands[0]), operands[1], operands[2]);
        [(a, step, b), (b, reversed(step), a)]
    })
}
