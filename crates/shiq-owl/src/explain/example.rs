//! A small part of a model, in the ontology's own names.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Element, Individual, Link, Model, Role};
use shiq_values::{Datatype, Value};

use super::naming::{Name, Naming};
use crate::model::{Functional, Kind, Term, vocabulary as v};
use crate::{Logic, Ontology};

/// How many elements are shown, and how many of them any one element leads to.
const ELEMENTS: usize = 20;
const NEIGHBOURS: usize = 8;

/// Part of a situation that the ontology allows, around the element in question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The element in question, then the others, nearest first.
    pub elements: Vec<ExampleElement>,
    /// The links between them, but for those that follow from others.
    pub links: Vec<ExampleLink>,
}

/// One thing in an [`Example`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExampleElement {
    /// None if nothing names it; several if they were taken to be one individual.
    pub names: Vec<Name>,
    /// It is also in the classes above these, and in any whose definition it meets, but no others.
    pub classes: Vec<Name>,
    /// How many alike things it stands for.
    pub count: u64,
    /// The position of the element that it is a copy of, with all that follows that one.
    pub repeats: Option<usize>,
    /// Whether it may have links that are not shown.
    pub abridged: bool,
    /// Its values for the data properties that a restriction, a key or the question looks at.
    pub values: Vec<ExampleValue>,
}

/// A data value of an [`ExampleElement`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExampleValue {
    /// The data property. The element has the value for those above it too.
    pub property: Name,
    /// A literal as Manchester syntax writes it, or a description if no literal has the value.
    pub literal: String,
    /// How many different values like it the element has.
    pub count: u64,
}

/// A property between two positions in [`Example::elements`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExampleLink {
    /// The subject.
    pub from: usize,
    /// The property.
    pub property: Name,
    /// The object.
    pub to: usize,
}

/// What a question has added to the knowledge base: the ontology has no names for these.
#[derive(Default)]
pub struct ExtraNames {
    /// Each with its text, such as `?x`.
    pub individuals: FxHashMap<Individual, String>,
    /// Each role name with its IRI.
    pub roles: FxHashMap<Role, Term>,
}

impl Example {
    /// The model may be of a copy of the ontology's knowledge base that a question has extended.
    /// Whatever has no name in either is left out.
    pub(crate) fn new(ontology: &Ontology, model: &Model, extra: &ExtraNames) -> Example {
        let signature = &ontology.signature;
        let mut properties = extra.roles.clone();
        properties.extend(signature.roles.iter().map(|(&iri, &role)| (role, iri)));
        properties.retain(|_, &mut iri| {
            iri != v::OWL_TOP_OBJECT_PROPERTY || signature.logic == Logic::Shiq
        });
        let (shown, positions) = select(model);
        let values = Vec::from_iter(shown.iter().map(|&at| values(ontology, &model.elements[at])));
        let individual = |a: &Individual| {
            signature.individuals.get(a.index()).copied().filter(|&name| name != signature.hub)
        };
        let classes = shown.iter().map(|&at| {
            let classes = model.elements[at].classes.iter();
            classes.filter_map(|class| Some(signature.classes.get(class.index())?.1)).collect()
        });
        let classes = most_specific(ontology, classes.collect());
        let mut is_abridged: Vec<_> = shown.iter().map(|&at| model.elements[at].abridged).collect();
        let mut links = Vec::new();
        for link in &model.links {
            let (from, role, to) = forwards(link);
            match (positions[from], positions[to]) {
                (Some(from), Some(to)) => {
                    links.extend(properties.get(&role).map(|&p| (from, to, p)))
                }
                (Some(end), None) | (None, Some(end)) => is_abridged[end] = true,
                (None, None) => {}
            }
        }
        with_hidden_assertions(ontology, model, &shown).for_each(|at| is_abridged[at] = true);
        links.sort_unstable_by_key(|&(from, to, iri)| (from, to, ontology.terms.text(iri)));
        links.dedup();
        let individuals = shown.iter().flat_map(|&at| &model.elements[at].individuals);
        let entities = individuals.filter_map(individual).chain(links.iter().map(|link| link.2));
        let entities = entities.chain(values.iter().flatten().map(|value| value.0));
        let naming = Naming::new(ontology, entities.chain(classes.iter().flatten().copied()));
        let name = |a: &Individual| match extra.individuals.get(a) {
            Some(text) => Some(Name { text: text.clone(), iri: None }),
            None => individual(a).map(|term| naming.name(term)),
        };
        let mut goes_on = is_abridged.clone();
        links.iter().for_each(|&(from, to, _)| goes_on[from.min(to)] = true);
        let value = |(property, literal, count)| ExampleValue {
            property: naming.name(property),
            literal,
            count,
        };
        let parts = shown.iter().zip(&classes).zip(is_abridged).zip(values);
        let elements = parts.map(|(((&at, classes), cut), values)| {
            let element = &model.elements[at];
            let repeats = element.repeats.and_then(|original| positions[original]);
            ExampleElement {
                names: sorted(element.individuals.iter().filter_map(name)),
                classes: sorted(classes.iter().map(|&class| naming.name(class))),
                count: element.count,
                repeats: repeats.filter(|&original| goes_on[original]),
                abridged: cut || repeats.is_none() && element.repeats.is_some(),
                values: values.into_iter().map(value).collect(),
            }
        });
        let link = |(from, to, iri)| ExampleLink { from, property: naming.name(iri), to };
        Example { elements: elements.collect(), links: links.into_iter().map(link).collect() }
    }
}

/// The element's values, each with its property and its count.
fn values(ontology: &Ontology, element: &Element) -> Vec<(Term, String, u64)> {
    let Ontology { terms, signature, prefixes, .. } = ontology;
    let mut values = Vec::new();
    for (own, property) in signature.data.attributes() {
        let of = |attribute| element.values.iter().filter(move |entry| Some(entry.0) == attribute);
        let tokens = of(signature.data.widest(property));
        let mut opaque = 0;
        for (_, token, _) in tokens.filter(|entry| entry.1.is_foreign()) {
            let text = match signature.datatypes.literal_of(token) {
                Some(literal) => Functional { terms, prefixes }.text(literal),
                None if token.as_outside().is_none() => describe(token),
                None => continue,
            };
            values.push((property, text, 1));
            opaque += 1;
        }
        // The solver makes up a value for the opaque literals, which are shown as they are written.
        let is_shown = |value: &Value| opaque == 0 || value.as_outside().is_none();
        let known = of(Some(own)).filter(|entry| is_shown(&entry.1));
        values.extend(known.map(|(_, value, count)| (property, describe(value), *count)));
    }
    values.sort_by(|a, b| (terms.text(a.0), &a.1).cmp(&(terms.text(b.0), &b.1)));
    values
}

pub(super) fn describe(value: &Value) -> String {
    let shiq_values::Literal { text, datatype, language } = value.literal();
    let quoted = || format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    match (datatype, language) {
        (_, Some(language)) => format!("{}@{language}", quoted()),
        (Datatype::Integer | Datatype::Decimal | Datatype::Boolean, _) => text,
        (Datatype::Real | Datatype::Literal, _) => format!("({text})"),
        (Datatype::String, _) => quoted(),
        _ => format!("{}^^{datatype}", quoted()),
    }
}

fn sorted(names: impl Iterator<Item = Name>) -> Vec<Name> {
    let mut names = Vec::from_iter(names);
    names.sort_by(|a, b| a.text.cmp(&b.text));
    names
}

fn forwards(&Link { from, role, to, .. }: &Link) -> (usize, Role, usize) {
    if role.is_inverse() { (to, role.inverse(), from) } else { (from, role, to) }
}

/// The elements to show, breadth first, and the new position of each of the model's.
///
/// What the model invented or merged goes before plain individuals, which the user knows already.
fn select(model: &Model) -> (Vec<usize>, Vec<Option<usize>>) {
    let mut neighbours = vec![Vec::new(); model.elements.len()];
    for link in &model.links {
        neighbours[link.from].push(link.to);
        neighbours[link.to].push(link.from);
    }
    let (mut shown, mut positions) = (Vec::new(), vec![None; model.elements.len()]);
    let mut next = 0;
    for start in 0..model.elements.len() {
        // A question about several individuals can have parts that no link joins.
        let is_named = !model.elements[start].individuals.is_empty();
        let is_apart = neighbours[start].iter().all(|&other| other >= start);
        if positions[start].is_none()
            && shown.len() < ELEMENTS
            && (start == 0 || is_named && is_apart)
        {
            positions[start] = Some(shown.len());
            shown.push(start);
        }
        while let Some(&at) = shown.get(next) {
            next += 1;
            let mut new = std::mem::take(&mut neighbours[at]);
            new.retain(|&other| positions[other].is_none());
            new.sort_unstable_by_key(|&other| {
                (model.elements[other].individuals.len() == 1, other)
            });
            new.dedup();
            for other in new.into_iter().take(NEIGHBOURS.min(ELEMENTS - shown.len())) {
                positions[other] = Some(shown.len());
                shown.push(other);
            }
        }
    }
    (shown, positions)
}

/// The positions in `shown` of the individuals that are asserted to be related to one that is not
/// shown. A model need not hold those links.
fn with_hidden_assertions(
    ontology: &Ontology,
    model: &Model,
    shown: &[usize],
) -> impl Iterator<Item = usize> {
    let mut positions = FxHashMap::default();
    for (position, &at) in shown.iter().enumerate() {
        let individuals = model.elements[at].individuals.iter();
        let names = individuals.filter_map(|a| ontology.signature.individuals.get(a.index()));
        positions.extend(names.map(|&name| (name, position)));
    }
    ontology.axioms.iter(&ontology.terms).filter_map(move |(_, axiom)| {
        match (axiom.kind, axiom.operands) {
            (Kind::ObjectPropertyAssertion, [_, a, b]) => {
                positions.get(a).xor(positions.get(b)).copied()
            }
            _ => None,
        }
    })
}

/// Each set without the classes that are stated to be above another of its classes.
fn most_specific(ontology: &Ontology, mut sets: Vec<Vec<Term>>) -> Vec<Vec<Term>> {
    let used: FxHashSet<Term> = sets.iter().flatten().copied().collect();
    let mut stated: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
    for (sub, sup) in ontology.stated_subclasses() {
        let [sub, sup] = [sub, sup].map(|class| ontology.signature.classes[class.index()].1);
        if used.contains(&sub) {
            stated.entry(sub).or_default().push(sup);
        }
    }
    for set in &mut sets {
        // A class that is hidden hides no other, so one of each cycle stays.
        let mut hidden = FxHashSet::default();
        for &class in set.iter() {
            let mut pending = Vec::from_iter((!hidden.contains(&class)).then_some(class));
            while let Some(below) = pending.pop() {
                let above = stated.get(&below).into_iter().flatten();
                pending.extend(above.filter(|&&other| other != class && hidden.insert(other)));
            }
        }
        set.retain(|class| !hidden.contains(class));
    }
    sets
}
