//! Whether entities are shown by their labels, and by which.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Style, is_word, local_name};
use crate::Ontology;
use crate::model::{Kind, Literal, Term, vocabulary as v};

const ENGLISH: &str = "en";

/// The label to show for an entity.
pub struct Label<'a> {
    pub text: &'a str,
    /// Whether a question could take it for another entity.
    pub is_shared: bool,
}

/// Each entity that is shown by a label, with the literal and whether it is shared.
pub struct ShownLabels(FxHashMap<Term, (Term, bool)>);

impl Ontology {
    /// The entity's `rdfs:label`, by preference an English one, if labels were loaded.
    pub fn label(&self, iri: &str) -> Option<&str> {
        let preferred = self.tables().preferred.get_or_init(|| {
            self.best_labels(|Literal { text, language, .. }| {
                (!language.is_some_and(|tag| is_in(tag, ENGLISH)), language, text)
            })
        });
        Some(self.terms.literal(*preferred.get(&self.terms.find_iri(iri)?)?).text)
    }

    /// Every label, with its entity.
    pub(crate) fn labels(&self) -> impl Iterator<Item = (Term, Literal<'_>)> {
        self.label_terms().map(|(entity, label)| (entity, self.terms.literal(label)))
    }

    pub(super) fn shown_label(&self, iri: &str) -> Option<Label<'_>> {
        if matches!(self.chosen_style(), Some(Style::Short | Style::Iri)) {
            return None;
        }
        let ShownLabels(shown) = self.tables().shown.get_or_init(|| ShownLabels::new(self));
        let &(label, is_shared) = shown.get(&self.terms.find_iri(iri)?)?;
        Some(Label { text: self.terms.literal(label).text, is_shared })
    }

    fn label_terms(&self) -> impl Iterator<Item = (Term, Term)> {
        // The plain assertions may be millions, and have labels only if those are data.
        let are_data = self.data_properties.get().is_none_or(|all| all.contains(&v::RDFS_LABEL));
        let all = are_data.then(|| self.axioms.iter(&self.terms)).into_iter().flatten();
        let compounds = (!are_data).then(|| self.axioms.compounds(&self.terms));
        all.chain(compounds.into_iter().flatten()).filter_map(|(_, axiom)| {
            match (axiom.kind, axiom.operands) {
                (
                    Kind::AnnotationAssertion | Kind::DataPropertyAssertion,
                    &[v::RDFS_LABEL, entity, label],
                ) => label.is_literal().then_some((entity, label)),
                _ => None,
            }
        })
    }

    /// For each entity, the label of least rank that is not blank.
    fn best_labels<'a, R: Ord>(&'a self, rank: impl Fn(Literal<'a>) -> R) -> FxHashMap<Term, Term> {
        let mut best = FxHashMap::default();
        for (entity, label) in self.label_terms() {
            if !self.terms.literal(label).text.trim().is_empty() {
                let own = best.entry(entity).or_insert(label);
                *own = std::cmp::min_by_key(*own, label, |&l| rank(self.terms.literal(l)));
            }
        }
        best
    }
}

/// How well a label suits a reader of some language, from the best down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    /// `pt-br` for `pt`, or the reverse.
    Variant,
    Untagged,
    English,
    Foreign,
}

fn fit(label: &Literal, language: &str) -> Fit {
    match label.language_tag() {
        None => Fit::Untagged,
        Some(tag) if tag.eq_ignore_ascii_case(language) => Fit::Exact,
        Some(tag) if is_in(tag, primary(language)) => Fit::Variant,
        Some(tag) if is_in(tag, ENGLISH) => Fit::English,
        Some(_) => Fit::Foreign,
    }
}

fn primary(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

fn is_in(tag: &str, language: &str) -> bool {
    primary(tag).eq_ignore_ascii_case(language)
}

/// Whether the local name is a code that tells a reader nothing, such as `GO_0008150` or `Q42`.
fn is_code(iri: &str) -> bool {
    let local = local_name(iri);
    let numbers = || local.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let letters = local.chars().filter(|c| c.is_alphabetic()).count();
    numbers().any(|run| run.len() >= 4)
        || numbers().count() >= 3
        || numbers().map(str::len).sum::<usize>() >= letters
}

impl ShownLabels {
    /// Unless the user chose a style, the schema and the individuals each get labels only if those
    /// serve at least as many of them as would be left with a readable local name among the labels.
    fn new(ontology: &Ontology) -> Self {
        let terms = &ontology.terms;
        let language = language(ontology);
        let mut best = ontology.best_labels(|l| (fit(&l, &language), l.language, l.text));
        // A label in another language is better than a code, but not than a word.
        let takes_any = ontology
            .choice
            .as_ref()
            .is_some_and(|choice| choice.style == Some(Style::Label) && choice.language.is_none());
        best.retain(|&entity, &mut label| {
            entity.is_iri()
                && (takes_any
                    || fit(&terms.literal(label), &language) < Fit::Foreign
                    || is_code(terms.text(entity)))
        });
        if ontology.chosen_style().is_none() && !best.is_empty() {
            let suit = |entities: &mut dyn Iterator<Item = Term>| {
                let vote = |entity| match best.contains_key(&entity) {
                    true => 1,
                    false => -i64::from(!is_code(terms.text(entity))),
                };
                entities.map(vote).sum::<i64>() >= 0
            };
            let suit_schema = suit(&mut ontology.schema_entities());
            let suit_data =
                suit(&mut ontology.named_individuals().filter(|&a| is_data(ontology, a)));
            best.retain(
                |&entity, _| if is_data(ontology, entity) { suit_data } else { suit_schema },
            );
        }
        ShownLabels::with_shared(ontology, best)
    }

    /// A question takes a label in any language, and a local name before that.
    fn with_shared(ontology: &Ontology, best: FxHashMap<Term, Term>) -> Self {
        let terms = &ontology.terms;
        // Only another entity can compete with an entity.
        let (mut holders, mut shared) = (FxHashMap::default(), FxHashSet::default());
        for (subject, label) in (!best.is_empty()).then(|| ontology.labels()).into_iter().flatten()
        {
            let key = (label.text, ontology.is_entity(subject));
            if subject.is_iri() && *holders.entry(key).or_insert(subject) != subject {
                shared.insert(key);
            }
        }
        let entry = |(entity, label)| {
            let (text, is_entity) = (terms.literal(label).text, ontology.is_entity(entity));
            let is_shared = shared.contains(&(text, is_entity))
                || !is_entity && holders.contains_key(&(text, true))
                || is_word(text)
                    && ontology.short_names().means_another(terms, text, terms.text(entity));
            (entity, (label, is_shared))
        };
        ShownLabels(best.into_iter().map(entry).collect())
    }
}

/// Whether it is an individual, and not also a class or an object property.
fn is_data(Ontology { signature, .. }: &Ontology, entity: Term) -> bool {
    signature.individual(entity).is_some()
        && signature.class(entity).is_none()
        && !signature.roles.contains_key(&entity)
}

/// The language that the user chose, or else English. But where labels are wanted or needed, and
/// another language has over twice as many as English and no language together, it is that one.
fn language(ontology: &Ontology) -> String {
    let mut counts = BTreeMap::<&str, usize>::new();
    let mut codes = 0;
    for (entity, label) in ontology.labels().filter(|(entity, _)| entity.is_iri()) {
        *counts.entry(label.language_tag().map_or("", primary)).or_default() += 1;
        codes += usize::from(is_code(ontology.terms.text(entity)));
    }
    if let Some(chosen) = ontology.choice.as_ref().and_then(|choice| choice.language.as_ref()) {
        let tags = BTreeSet::from_iter(counts.into_keys().filter(|tag| !tag.is_empty()));
        if !tags.is_empty() && !tags.iter().any(|tag| is_in(chosen, tag)) {
            let tags = Vec::from_iter(tags).join(", ");
            log::warn!(
                "no label is in the language `{chosen}`; the files have labels in {tags:.200}"
            );
        }
        return chosen.clone();
    }
    let are_wanted = ontology.chosen_style().is_some() || 2 * codes > counts.values().sum();
    let usual: usize = ["", ENGLISH].iter().filter_map(|tag| counts.get(tag)).sum();
    let commonest = counts.into_iter().min_by_key(|&(_, count)| Reverse(count));
    let other = commonest.filter(|&(_, count)| are_wanted && count > 2 * usual);
    other.map_or(ENGLISH, |(tag, _)| tag).to_owned()
}
