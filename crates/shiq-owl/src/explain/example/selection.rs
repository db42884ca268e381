//! Which elements and links of a model are shown.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::Model;

use super::topic::asserted_steps;
use crate::Ontology;
use crate::model::Term;

/// How many elements are shown, and how many of them any one element leads to if no question chooses.
pub const ELEMENTS: usize = 40;
const NEIGHBOURS: usize = 8;

/// A link of the model: its subject, its property if that has a name, and its object.
pub type NamedLink = (usize, Option<Term>, usize);

/// Elements and links are known by their positions in the model.
#[derive(Default)]
pub struct Selection {
    /// In the order in which they are shown.
    pub elements: Vec<usize>,
    pub links: FxHashSet<usize>,
    /// The elements that have further links that would be shown if there were room.
    pub cut: FxHashSet<usize>,
    /// The elements that are said to repeat another, if they do.
    pub repeating: FxHashSet<usize>,
    /// Elements with a class that they are not in, where that matters.
    pub outside: Vec<(usize, Term)>,
}

impl Selection {
    /// All that is near the first element.
    pub fn whole(ontology: &Ontology, model: &Model, links: &[NamedLink]) -> Selection {
        let mut all = Selection { elements: nearest(model), ..Selection::default() };
        let is_shown = |at| all.elements.contains(at);
        let inner = (0..links.len()).filter(|&at| is_shown(&links[at].0) && is_shown(&links[at].2));
        all.links = inner.collect();
        all.repeating.extend(&all.elements);
        all.cut = all.incomplete(ontology, model, links);
        all
    }

    /// The elements that are shown without some of their links. A model need not hold the asserted ones.
    pub fn incomplete(
        &self,
        ontology: &Ontology,
        model: &Model,
        links: &[NamedLink],
    ) -> FxHashSet<usize> {
        let (shown, mut names) = (FxHashSet::from_iter(&self.elements), FxHashMap::default());
        let mut found = FxHashSet::default();
        for &at in &self.elements {
            let element = &model.elements[at];
            let own = element.individuals.iter();
            names.extend(
                own.filter_map(|a| Some((ontology.signature.individuals.get(a.index())?, at))),
            );
            if element.abridged
                || element.repeats.is_some_and(|original| !shown.contains(&original))
            {
                found.insert(at);
            }
        }
        let others = links
            .iter()
            .enumerate()
            .filter(|(at, link)| link.1.is_some() && !self.links.contains(at));
        found.extend(
            others.flat_map(|(_, link)| [link.0, link.2]).filter(|end| shown.contains(end)),
        );
        let leaving = asserted_steps(ontology).filter(|(_, _, to)| !names.contains_key(to));
        found.extend(leaving.filter_map(|(from, ..)| names.get(&from)));
        found
    }
}

/// The elements around the first, breadth first.
///
/// What the model invented or merged goes before plain individuals, which the user knows already.
fn nearest(model: &Model) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); model.elements.len()];
    for link in &model.links {
        neighbours[link.from].push(link.to);
        neighbours[link.to].push(link.from);
    }
    let (mut shown, mut is_shown) = (Vec::new(), vec![false; model.elements.len()]);
    let mut next = 0;
    for start in 0..model.elements.len() {
        // A question about several individuals can have parts that no link joins.
        let is_named = !model.elements[start].individuals.is_empty();
        let is_apart = neighbours[start].iter().all(|&other| other >= start);
        if !is_shown[start] && shown.len() < ELEMENTS && (start == 0 || is_named && is_apart) {
            is_shown[start] = true;
            shown.push(start);
        }
        while let Some(&at) = shown.get(next) {
            next += 1;
            let mut new = std::mem::take(&mut neighbours[at]);
            new.retain(|&other| !is_shown[other]);
            new.sort_unstable_by_key(|&other| {
                (model.elements[other].individuals.len() == 1, other)
            });
            new.dedup();
            for other in new.into_iter().take(NEIGHBOURS.min(ELEMENTS - shown.len())) {
                is_shown[other] = true;
                shown.push(other);
            }
        }
    }
    shown
}
