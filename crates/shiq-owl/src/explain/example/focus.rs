//! The part of a model that bears on a question.
//!
//! It follows the question's class expressions, and the definitions of their classes, through the
//! model. Where a few neighbours settle a restriction it takes those, named ones first. Where it takes
//! all of them to settle it, it takes one of each kind.

use rustc_hash::FxHashSet;

use super::reading::{Count, DEPTH, Filler, Neighbour, Reading};
use super::selection::{ELEMENTS, NamedLink, Selection};
use super::vocabulary::Step;
use crate::model::{Kind, Term, vocabulary as v};

/// How many neighbours are shown for one restriction.
const NEIGHBOURS: usize = 12;

pub struct Focus<'a> {
    pub reading: Reading<'a>,
    pub selection: Selection,
    links: &'a [NamedLink],
    /// The steps from each element that are asserted, and lead to an individual that the model lacks.
    hidden: FxHashSet<(usize, Step)>,
    done: FxHashSet<(usize, Term, bool)>,
}

impl<'a> Focus<'a> {
    pub fn new(
        reading: Reading<'a>,
        links: &'a [NamedLink],
        hidden: FxHashSet<(usize, Step)>,
    ) -> Self {
        Focus {
            reading,
            selection: Selection::default(),
            links,
            hidden,
            done: FxHashSet::default(),
        }
    }

    pub fn show(&mut self, element: usize) {
        if !self.selection.elements.contains(&element) {
            self.selection.elements.push(element);
        }
    }

    /// Shows the neighbour and the way to it, if there is room.
    fn show_path(&mut self, start: usize, neighbour: &Neighbour) -> bool {
        let ends = neighbour.path.iter().flat_map(|&at| [self.links[at].0, self.links[at].2]);
        let ends = Vec::from_iter(ends);
        let is_new = ends.iter().any(|end| !self.selection.elements.contains(end));
        if is_new && self.selection.elements.len() >= ELEMENTS {
            self.selection.cut.insert(start);
            return false;
        }
        ends.into_iter().for_each(|end| self.show(end));
        self.selection.links.extend(&neighbour.path);
        true
    }

    /// Shows what the class requires of its instance.
    pub fn show_requirements(&mut self, element: usize, expression: Term) {
        let Reading { terms, vocabulary, .. } = self.reading;
        let (mut pending, mut seen) = (vec![expression], FxHashSet::default());
        while let Some(next) = pending.pop() {
            if !seen.insert(next) {
                continue;
            } else if next.is_name() {
                pending.extend(vocabulary.necessary.get(&next).into_iter().flatten().rev());
            } else if terms.kind(next) == Some(Kind::ObjectIntersectionOf) {
                pending.extend(terms.node(next).operands.iter().rev());
            } else if self.reading.count(element, next).is_none_or(|count| count.least > 0) {
                self.explain(element, next, true, 0);
            }
        }
    }

    /// Shows why the element is in the class expression, or why it is not.
    pub fn explain(&mut self, element: usize, expression: Term, value: bool, depth: usize) {
        if depth > DEPTH || !self.done.insert((element, expression, value)) {
            return;
        }
        let (Reading { terms, vocabulary, .. }, depth) = (&self.reading, depth + 1);
        let (terms, vocabulary) = (*terms, *vocabulary);
        if expression.is_name() {
            if matches!(expression, v::OWL_THING | v::OWL_NOTHING)
                || self.reading.classes[element].contains(&expression)
            {
                return;
            } else if !value && !vocabulary.defined.contains(&expression) {
                self.selection.outside.push((element, expression));
            }
            let conditions = vocabulary.sufficient.get(&expression).map_or(&[][..], |all| all);
            return self.explain_parts(element, conditions, value, !value, depth);
        } else if let Some(count) = self.reading.count(element, expression) {
            return self.explain_count(element, &count, value, depth);
        }
        let node = terms.node(expression);
        match node.kind {
            Kind::ObjectComplementOf => self.explain(element, node.operands[0], !value, depth),
            Kind::ObjectUnionOf => self.explain_parts(element, node.operands, value, !value, depth),
            Kind::ObjectIntersectionOf => {
                self.explain_parts(element, node.operands, value, value, depth)
            }
            _ => {}
        }
    }

    /// Explains the parts that have the value: all of them, or else those that are seen to have it.
    fn explain_parts(
        &mut self,
        element: usize,
        parts: &[Term],
        value: bool,
        all: bool,
        depth: usize,
    ) {
        let mut parts = parts.to_vec();
        if !all {
            let reading = &mut self.reading;
            let mut is_seen = |&part: &Term| reading.value(element, part, 0) == Some(value);
            if parts.iter().any(&mut is_seen) {
                parts.retain(is_seen);
            } else {
                parts.retain(|&part| reading.value(element, part, 0).is_none());
            }
        }
        parts.into_iter().for_each(|part| self.explain(element, part, value, depth));
    }

    fn explain_count(&mut self, element: usize, count: &Count, value: bool, depth: usize) {
        let source = self.source(element);
        let mut neighbours = self.neighbours(source, count.step);
        let mut counted = neighbours.clone();
        counted.retain(|other| self.reading.is_counted(count, other.element, 0) == Some(true));
        let mut missing = match value {
            true if count.most == u64::MAX => count.least,
            true => u64::MAX,
            false => count.most.saturating_add(1),
        };
        let enough = counted.iter().take_while(|other| {
            let is_needed = missing > 0;
            missing = missing.saturating_sub(self.reading.weight(source, other.element));
            is_needed
        });
        let enough = Vec::from_iter(enough.cloned());
        if missing == 0 {
            neighbours = enough;
        } else {
            self.note_gaps(source, count.step);
            if count.least <= 1 && matches!(count.most, 0 | u64::MAX) {
                self.keep_one_of_each_kind(&mut neighbours);
            }
        }
        for other in self.show_some(source, neighbours) {
            let Filler::Class(class) = count.filler else { continue };
            // If none may be counted, that is known of each whatever can be seen.
            let none_is_counted =
                if value { count.most == 0 } else { count.least == 1 && count.most == u64::MAX };
            let known = none_is_counted.then_some(!count.value);
            if let Some(value) = known.or_else(|| self.reading.value(other, class, 0)) {
                self.explain(other, class, value, depth);
            }
        }
    }

    /// Shows where the steps lead from the element, up to `depth` of them in a row.
    pub fn follow(&mut self, element: usize, steps: &[Step], depth: usize) {
        let (mut level, mut seen) = (vec![element], FxHashSet::from_iter([element]));
        for _ in 0..depth {
            for at in std::mem::take(&mut level) {
                for &step in steps {
                    let source = self.source(at);
                    let neighbours = self.neighbours(source, step);
                    self.note_gaps(source, step);
                    level.extend(self.show_some(source, neighbours));
                }
            }
            level.retain(|&other| seen.insert(other));
        }
    }

    /// The element that has this one's successors.
    fn source(&mut self, element: usize) -> usize {
        let Some(original) = self.reading.model.elements[element].repeats else { return element };
        if self.selection.elements.len() >= ELEMENTS && !self.selection.elements.contains(&original)
        {
            self.selection.cut.insert(element);
            return element;
        }
        self.show(original);
        self.selection.repeating.insert(element);
        original
    }

    /// Named ones first, then those that say the most with the least.
    fn neighbours(&mut self, element: usize, step: Step) -> Vec<Neighbour> {
        let mut neighbours = self.reading.neighbours(element, step).to_vec();
        neighbours.sort_by_key(|other| {
            let own = &self.reading.model.elements[other.element];
            let is_new = !self.selection.elements.contains(&other.element);
            let is_bare = own.classes.is_empty();
            (own.individuals.is_empty(), own.repeats.is_some(), is_bare, is_new, other.path.len())
        });
        neighbours
    }

    fn show_some(&mut self, element: usize, mut neighbours: Vec<Neighbour>) -> Vec<usize> {
        self.selection.cut.extend((neighbours.len() > NEIGHBOURS).then_some(element));
        neighbours.truncate(NEIGHBOURS);
        neighbours.retain(|other| self.show_path(element, other));
        neighbours.into_iter().map(|other| other.element).collect()
    }

    /// Drops each unnamed neighbour whose classes an earlier one has too.
    fn keep_one_of_each_kind(&self, neighbours: &mut Vec<Neighbour>) {
        let (Reading { classes, model, .. }, mut kept) = (&self.reading, Vec::<usize>::new());
        neighbours.retain(|&Neighbour { element, .. }| {
            let is_new = !model.elements[element].individuals.is_empty()
                || !kept.iter().any(|&other| classes[element].is_subset(&classes[other]));
            kept.extend(is_new.then_some(element));
            is_new
        });
    }

    /// Notes if the model lacks some of what the step leads to.
    fn note_gaps(&mut self, element: usize, step: Step) {
        let mut steps = self.reading.vocabulary.ingredients([step]).into_iter();
        if self.reading.model.elements[element].abridged
            || steps.any(|step| self.hidden.contains(&(element, step)))
        {
            self.selection.cut.insert(element);
        }
    }
}
