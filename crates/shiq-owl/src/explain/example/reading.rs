//! Reads class expressions off the part of a model that the reasoner gave.
//!
//! That part may lack links, so a value found here can be wrong. It only ever chooses what to show.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::Model;

use super::selection::NamedLink;
use super::vocabulary::{Step, Vocabulary};
use crate::Ontology;
use crate::model::{Kind, Term, Terms, vocabulary as v};

/// How many steps of property chains may be outstanding, and how many partial paths one search tries.
const OUTSTANDING: usize = 4;
const PATHS: usize = 2_000;
/// Past this depth, or this many values and partial paths in all, a value is unknown.
pub const DEPTH: usize = 64;
const EFFORT: usize = 300_000;

/// An element that a step leads to, with the positions of the links on the way.
#[derive(Clone)]
pub struct Neighbour {
    pub element: usize,
    pub path: Vec<usize>,
}

/// Any restriction on an object property, as bounds on how many neighbours have the filler's value.
pub struct Count {
    pub step: Step,
    pub filler: Filler,
    /// False for `only`, which counts the exceptions.
    pub value: bool,
    pub least: u64,
    pub most: u64,
}

#[derive(Clone, Copy)]
pub enum Filler {
    Class(Term),
    Element(Option<usize>),
}

pub struct Reading<'a> {
    pub terms: &'a Terms,
    pub vocabulary: &'a Vocabulary,
    pub model: &'a Model,
    /// By element: its classes, with those that are stated to be above them.
    pub classes: Vec<FxHashSet<Term>>,
    /// The element of each individual that has one.
    pub elements: FxHashMap<Term, usize>,
    /// By element: each step that it has, to which element, by which link.
    steps: Vec<Vec<(Step, usize, usize)>>,
    values: FxHashMap<(usize, Term), Option<bool>>,
    neighbours: FxHashMap<(usize, Step), Rc<[Neighbour]>>,
    effort: usize,
}

impl<'a> Reading<'a> {
    pub fn new(
        ontology: &'a Ontology,
        vocabulary: &'a Vocabulary,
        model: &'a Model,
        links: &[NamedLink],
    ) -> Self {
        let Ontology { terms, signature, .. } = ontology;
        let mut steps = vec![Vec::new(); model.elements.len()];
        for (at, &(from, property, to)) in links.iter().enumerate() {
            steps[from].extend(property.map(|property| ((property, false), to, at)));
            steps[to].extend(property.map(|property| ((property, true), from, at)));
        }
        let (mut classes, mut elements) = (Vec::new(), FxHashMap::default());
        for (at, element) in model.elements.iter().enumerate() {
            let own = element.classes.iter().filter_map(|c| signature.classes.get(c.index()));
            classes.push(FxHashSet::from_iter(vocabulary.ancestors(own.map(|class| class.1))));
            let names = element.individuals.iter();
            elements
                .extend(names.filter_map(|a| Some((*signature.individuals.get(a.index())?, at))));
        }
        let (values, neighbours) = Default::default();
        Reading {
            terms,
            vocabulary,
            model,
            classes,
            elements,
            steps,
            values,
            neighbours,
            effort: 0,
        }
    }

    /// Nearest first. An element that repeats another has none of its successors.
    pub fn neighbours(&mut self, start: usize, step: Step) -> Rc<[Neighbour]> {
        if let Some(known) = self.neighbours.get(&(start, step)) {
            return known.clone();
        }
        // The steps that are still to be taken are a stack. A path grows only at the back of the queue.
        let mut pending = VecDeque::from([(start, vec![step], Vec::new())]);
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some((element, mut rest, path)) = pending.pop_front() {
            if !seen.insert((element, rest.clone())) {
                continue;
            }
            let Some(next) = rest.pop() else {
                found.push(Neighbour { element, path });
                continue;
            };
            for &(_, other, link) in self.steps[element].iter().filter(|own| own.0 == next) {
                pending.push_back((other, rest.clone(), [&path[..], &[link]].concat()));
            }
            for implying in self.vocabulary.paths(next) {
                let longer = Vec::from_iter(rest.iter().chain(implying.iter().rev()).copied());
                if implying.len() == 1 {
                    pending.push_front((element, longer, path.clone()));
                } else if longer.len() <= OUTSTANDING.max(implying.len()) && seen.len() < PATHS {
                    pending.push_back((element, longer, path.clone()));
                }
            }
        }
        self.effort += seen.len();
        self.neighbours.entry((start, step)).or_insert(found.into()).clone()
    }

    pub fn count(&self, element: usize, expression: Term) -> Option<Count> {
        use Kind::*;
        let (terms, any) = (self.terms, u64::MAX);
        let node = expression.is_compound().then(|| terms.node(expression))?;
        let (property, filler, least, most) = match (node.kind, node.operands) {
            (ObjectSomeValuesFrom, &[p, class]) => (p, Filler::Class(class), 1, any),
            (ObjectAllValuesFrom, &[p, class]) => (p, Filler::Class(class), 0, 0),
            (ObjectHasValue, &[p, a]) => {
                (p, Filler::Element(self.elements.get(&a).copied()), 1, any)
            }
            (ObjectHasSelf, &[p]) => (p, Filler::Element(Some(element)), 1, any),
            (
                ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
                &[number, p, ref class @ ..],
            ) => {
                let number = u64::from(terms.number_value(number));
                let least = if node.kind == ObjectMaxCardinality { 0 } else { number };
                let most = if node.kind == ObjectMinCardinality { any } else { number };
                (p, Filler::Class(class.first().copied().unwrap_or(v::OWL_THING)), least, most)
            }
            _ => return None,
        };
        let value = node.kind != ObjectAllValuesFrom;
        Some(Count { step: terms.direction(property), filler, value, least, most })
    }

    /// Whether the restriction counts this neighbour.
    pub fn is_counted(&mut self, count: &Count, neighbour: usize, depth: usize) -> Option<bool> {
        match count.filler {
            Filler::Class(class) => Some(self.value(neighbour, class, depth)? == count.value),
            Filler::Element(element) => Some(element == Some(neighbour)),
        }
    }

    /// Whether the element is in the class expression, as far as can be seen.
    pub fn value(&mut self, element: usize, expression: Term, depth: usize) -> Option<bool> {
        if expression == v::OWL_THING || self.classes[element].contains(&expression) {
            return Some(true);
        } else if let Some(&known) = self.values.get(&(element, expression)) {
            return known;
        } else if depth > DEPTH || self.effort > EFFORT {
            return None;
        }
        self.effort += 1;
        // A definition that leads back to itself gives nothing.
        self.values.insert((element, expression), expression.is_name().then_some(false));
        let value = self.evaluate(element, expression, depth + 1);
        self.values.insert((element, expression), value);
        value
    }

    fn evaluate(&mut self, element: usize, expression: Term, depth: usize) -> Option<bool> {
        let Reading { terms, vocabulary, model, .. } = *self;
        if expression.is_name() {
            if !vocabulary.defined.contains(&expression) {
                return Some(false);
            }
            return self.any(element, vocabulary.sufficient.get(&expression)?, true, depth);
        } else if let Some(count) = self.count(element, expression) {
            let source = model.elements[element].repeats.unwrap_or(element);
            let (mut sure, mut possible) = (0, 0);
            for neighbour in self.neighbours(source, count.step).iter() {
                let is_counted = self.is_counted(&count, neighbour.element, depth);
                let weight = self.weight(source, neighbour.element);
                sure += weight * u64::from(is_counted == Some(true));
                possible += weight * u64::from(is_counted != Some(false));
            }
            if model.elements[source].abridged {
                possible = u64::MAX;
            }
            let holds = count.least <= sure && possible <= count.most;
            return (holds || possible < count.least || sure > count.most).then_some(holds);
        }
        let node = terms.node(expression);
        match node.kind {
            Kind::ObjectComplementOf => Some(!self.value(element, node.operands[0], depth)?),
            Kind::ObjectUnionOf => self.any(element, node.operands, true, depth),
            Kind::ObjectIntersectionOf => Some(!self.any(element, node.operands, false, depth)?),
            Kind::ObjectOneOf => {
                Some(node.operands.iter().any(|a| self.elements.get(a) == Some(&element)))
            }
            _ => None,
        }
    }

    /// How many of the element's neighbours this one stands for.
    pub fn weight(&self, element: usize, neighbour: usize) -> u64 {
        let count = self.model.elements[neighbour].count.min(1 << 32);
        if neighbour > element { count } else { 1 }
    }

    /// Whether any of the parts has this value.
    fn any(&mut self, element: usize, parts: &[Term], value: bool, depth: usize) -> Option<bool> {
        let mut answer = Some(false);
        for &part in parts {
            match self.value(element, part, depth) {
                Some(own) if own == value => return Some(true),
                Some(_) => {}
                None => answer = None,
            }
        }
        answer
    }
}
