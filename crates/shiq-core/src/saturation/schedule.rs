//! The order in which classes are saturated: innermost first, so that most contexts find their base
//! and their successors finished.

use super::lookahead::{self, Lookahead};
use super::{Saturation, Schema};
use crate::cache::{ReadAhead, touch_row};
use crate::concept::Shape;
use crate::table::Table;
use crate::{Concept, Error};

enum Step {
    Enter(Concept),
    Saturate(Concept),
}

impl Saturation {
    /// Saturates the names among `concepts`, after the classes and fillers that they lead to.
    /// Tells `advance` of each name that is done.
    pub fn prepare(
        &mut self,
        schema: Schema,
        concepts: &[Concept],
        mut advance: impl FnMut(Concept),
    ) -> Result<(), Error> {
        self.run(schema)?;
        let (mut lookahead, names) = (Lookahead::default(), self.schedule(schema, concepts));
        let mut names = ReadAhead::new(&names);
        while let Some(name) = names.next(|batch| lookahead.touch(schema, self, batch)) {
            self.request(schema, &[name]);
            self.run(schema)?;
            advance(name);
        }
        Ok(())
    }

    fn schedule(&mut self, schema: Schema, concepts: &[Concept]) -> Vec<Concept> {
        let (mut order, mut steps) = (Vec::new(), Vec::new());
        let mut starts = ReadAhead::new(concepts);
        while let Some(start) = starts.next(|batch| lookahead::touch_consequences(schema, batch)) {
            if !self.prepared[start.slot()] {
                steps.push(Step::Enter(start));
            }
            while let Some(step) = steps.pop() {
                match step {
                    Step::Enter(concept) if self.prepared.put(concept.slot()) => {}
                    Step::Enter(concept) => enter(schema, concept, &mut steps),
                    Step::Saturate(name) => order.push(name),
                }
            }
        }
        order
    }
}

fn enter(Schema { concepts, rules }: Schema, concept: Concept, steps: &mut Vec<Step>) {
    let parts = match concepts.shape(concept) {
        Shape::AtLeast(r) => return steps.push(Step::Enter(r.filler)),
        Shape::And(parts) => parts,
        Shape::Name => {
            steps.push(Step::Saturate(concept));
            rules.consequences(concept)
        }
        _ => return,
    };
    // Superclasses are entered before fillers, which are likelier to close a cycle.
    for classes in [false, true] {
        let chosen = parts.iter().filter(|&&part| concepts.is_class(part) == classes);
        steps.extend(chosen.map(|&part| Step::Enter(part)));
    }
}

/// The classes, each followed by those that are told to be below it. In this order the cursor seldom
/// moves far.
pub(crate) fn classes_depth_first(Schema { concepts, rules }: Schema) -> Vec<Concept> {
    let classes = concepts.classes();
    let parent = |&class| rules.consequences(class).iter().find(|&&c| concepts.is_class(c));
    let parents: Vec<_> = classes.iter().map(|c| *parent(c).unwrap_or(&Concept::TOP)).collect();
    let links = parents.iter().zip(classes).map(|(parent, &class)| (parent.term(), class));
    let children = Table::group(concepts.slots() / 2, links);
    // The tree is first copied level by level, since those reads do not depend on each other.
    // The children of `levels[i]` are `levels[bounds[i]..bounds[i + 1]]`.
    let (mut levels, mut bounds) = (vec![Concept::TOP], vec![1]);
    while bounds.len() <= levels.len() {
        let level = levels[bounds.len() - 1..].to_vec();
        let mut level = ReadAhead::new(&level);
        let touch =
            |batch: &[Concept]| batch.iter().for_each(|c| touch_row(children.row(c.term())));
        while let Some(class) = level.next(touch) {
            levels.extend(children.row(class.term()));
            bounds.push(levels.len() as u32);
        }
    }
    let below = |at: u32| (bounds[at as usize]..bounds[at as usize + 1]).rev();
    let mut order = Vec::with_capacity(classes.len());
    let mut pending = Vec::from_iter(below(0));
    while let Some(at) = pending.pop() {
        order.push(levels[at as usize]);
        pending.extend(below(at));
    }
    if order.len() < classes.len() {
        // Some are in or below a cycle. A class that comes twice is passed over.
        order.extend(classes);
    }
    order
}
