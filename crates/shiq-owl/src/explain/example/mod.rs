//! A small part of a model, in the ontology's own names.

mod focus;
mod reading;
mod selection;
mod topic;
mod vocabulary;

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Element, Individual, Link, Model, Role};
use shiq_values::{Datatype, Value};

use self::selection::{NamedLink, Selection};
pub use self::topic::Topic;
use self::vocabulary::Vocabulary;
use super::naming::{Name, Naming};
use crate::model::{Functional, Term, vocabulary as v};
use crate::{Logic, Ontology};

/// How much of a model an example shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Only what bears on the question.
    Relevant,
    /// All that is near the subject of the question.
    Whole,
}

/// Part of a situation that the ontology allows, around the element in question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The element in question, then the others, nearest first.
    pub elements: Vec<ExampleElement>,
    /// The links between them, but for those that follow from others.
    pub links: Vec<ExampleLink>,
    /// Whether links were left out as they do not bear on the question. It is for the command.
    #[doc(hidden)]
    pub is_pruned: bool,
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
    /// Classes that the question looks at, and that it is not in. It is for the command.
    #[doc(hidden)]
    pub outside: Vec<Name>,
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

/// Chooses what an example shows.
pub struct View {
    topic: Topic,
    /// None if all is shown.
    vocabulary: Option<Vocabulary>,
    /// The individuals that the model should have. The reasoner leaves out those that it is not asked for.
    pub wanted: Vec<Individual>,
}

impl View {
    pub fn new(ontology: &Ontology, topic: Topic, detail: Detail) -> View {
        let vocabulary = (detail == Detail::Relevant).then(|| Vocabulary::new(ontology));
        let reach = vocabulary.as_ref().and_then(|vocabulary| topic.reach(ontology, vocabulary));
        let wanted = topic.nearby(ontology, reach.as_ref());
        View { topic, vocabulary: vocabulary.filter(|_| reach.is_some()), wanted }
    }

    /// The model may be of a copy of the ontology's knowledge base that a question has extended.
    /// Whatever has no name in either is left out.
    pub fn example(&self, ontology: &Ontology, model: &Model, extra: &ExtraNames) -> Example {
        let signature = &ontology.signature;
        let mut properties = extra.roles.clone();
        properties.extend(signature.roles.iter().map(|(&iri, &role)| (role, iri)));
        properties.retain(|_, &mut iri| {
            iri != v::OWL_TOP_OBJECT_PROPERTY || signature.logic == Logic::Shiq
        });
        let named = |(from, role, to)| (from, properties.get(&role).copied(), to);
        let links = Vec::from_iter(model.links.iter().map(forwards).map(named));
        let selection = match &self.vocabulary {
            Some(vocabulary) => self.topic.select(ontology, vocabulary, model, &links),
            None => Selection::whole(ontology, model, &links),
        };
        let is_pruned = !selection.incomplete(ontology, model, &links).is_subset(&selection.cut);
        Example { is_pruned, ..Example::worded(ontology, model, &links, &selection, extra) }
    }
}

impl Example {
    fn worded(
        ontology: &Ontology,
        model: &Model,
        links: &[NamedLink],
        selection: &Selection,
        extra: &ExtraNames,
    ) -> Example {
        let (signature, shown) = (&ontology.signature, &selection.elements);
        let position = |element| shown.iter().position(|&other| other == element);
        let values = Vec::from_iter(shown.iter().map(|&at| values(ontology, &model.elements[at])));
        let individual = |a: &Individual| {
            signature.individuals.get(a.index()).copied().filter(|&name| name != signature.hub)
        };
        let classes = shown.iter().map(|&at| {
            let classes = model.elements[at].classes.iter();
            classes.filter_map(|class| Some(signature.classes.get(class.index())?.1)).collect()
        });
        let classes = most_specific(ontology, classes.collect());
        let links = selection.links.iter().map(|&at| links[at]);
        let mut links = Vec::from_iter(
            links.filter_map(|(from, p, to)| Some((position(from)?, position(to)?, p?))),
        );
        links.sort_unstable_by_key(|&(from, to, iri)| (from, to, ontology.terms.text(iri)));
        links.dedup();
        let individuals = shown.iter().flat_map(|&at| &model.elements[at].individuals);
        let entities = individuals.filter_map(individual).chain(links.iter().map(|link| link.2));
        let entities = entities.chain(values.iter().flatten().map(|value| value.0));
        let entities = entities.chain(selection.outside.iter().map(|entry| entry.1));
        let naming = Naming::new(ontology, entities.chain(classes.iter().flatten().copied()));
        let name = |a: &Individual| match extra.individuals.get(a) {
            Some(text) => Some(Name { text: text.clone(), iri: None }),
            None => individual(a).map(|term| naming.name(term)),
        };
        let mut goes_on = Vec::from_iter(shown.iter().map(|at| selection.cut.contains(at)));
        links.iter().for_each(|&(from, to, _)| goes_on[from.min(to)] = true);
        let value = |(property, literal, count)| ExampleValue {
            property: naming.name(property),
            literal,
            count,
        };
        let elements = shown.iter().zip(&classes).zip(values).map(|((&at, classes), values)| {
            let element = &model.elements[at];
            let repeats = element.repeats.filter(|_| selection.repeating.contains(&at));
            let outside = selection.outside.iter().filter(|entry| entry.0 == at);
            ExampleElement {
                names: sorted(element.individuals.iter().filter_map(name)),
                classes: sorted(classes.iter().map(|&class| naming.name(class))),
                count: element.count,
                repeats: repeats.and_then(position).filter(|&original| goes_on[original]),
                abridged: selection.cut.contains(&at),
                outside: sorted(outside.map(|entry| naming.name(entry.1))),
                values: values.into_iter().map(value).collect(),
            }
        });
        let link = |(from, to, iri)| ExampleLink { from, property: naming.name(iri), to };
        let (elements, links) = (elements.collect(), links.into_iter().map(link).collect());
        Example { elements, links, is_pruned: false }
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
