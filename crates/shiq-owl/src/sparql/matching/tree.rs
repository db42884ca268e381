//! A tree of blank nodes, rolled up into a concept.
//!
//! Each name or value that the tree touches is a link, which becomes a marker. The tree holds of
//! some names just when, with those marked, an individual at one link cannot avoid the concept.

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Individual, Role};

use super::{Atom, End, binds, candidates, for_each_value, variables_of};
use crate::Error;
use crate::question::Shape;
use crate::sparql::cells::Cell;
use crate::sparql::plan::{Binds, Variable};
use crate::sparql::table::Table;
use crate::sparql::view::{Relation, View};

pub struct Tree<'t> {
    pub atoms: &'t [Atom<'t>],
    pub attachments: Vec<Attachment<'t>>,
    /// Those that are not blank nodes.
    pub variables: Vec<Variable>,
    /// With no marker in it.
    concept: Concept,
}

pub struct Attachment<'t> {
    pub end: End,
    /// If there are any, the marked individuals are those that have the end as such a value.
    /// Otherwise the end itself is marked.
    pub values: &'t [Relation],
    marker: Concept,
    /// The tree, as a marked individual sees it.
    concept: Concept,
    /// The same with no markers, which every marked individual of an answer is in.
    pub relaxed: Concept,
}

/// The tree's answers that extend the seeds.
pub fn answers(view: &mut View, atoms: &[Atom], seeds: Table) -> Result<Table, Error> {
    view.note_reasoning();
    if atoms.iter().any(|atom| atom.relations() == Some(&[])) {
        return Ok(Table::new(Vec::new()));
    }
    let class_variable = |atom: &Atom| {
        atom.ends[1].variable().filter(|&v| {
            binds(view, v) != Binds::Anything && atom.relations() == Some(&[Relation::Type])
        })
    };
    if let Some(variable) = atoms.iter().find_map(class_variable) {
        let classes = |view: &mut View| view.names.all_classes().collect();
        let answer = |view: &mut View, atoms: Vec<Atom>, seeds| answers(view, &atoms, seeds);
        return for_each_value(view, atoms, (variable, classes), &seeds, answer);
    }
    let tree = Tree::new(view, atoms)?;
    if seeds.len() == 0 || tree.concept == Concept::BOTTOM {
        return Ok(Table::new(tree.variables));
    } else if !tree.attachments.is_empty() {
        return candidates::confirmed(view, &tree, seeds);
    }
    let is_inhabited = view.reasoner().is_inhabited(tree.concept, &[])?;
    Ok(seeds.select(is_inhabited.then_some(0)))
}

impl<'t> Tree<'t> {
    fn new(view: &mut View, atoms: &'t [Atom]) -> Result<Self, Error> {
        let (mut shape, mut nodes) = (Shape::default(), FxHashMap::default());
        // Each with its node, and the role from there if the marked individual is a neighbour.
        let mut attachments: Vec<(usize, Option<Role>, End, &[Relation])> = Vec::new();
        for atom in atoms {
            let [subject, object] = atom.ends;
            let mut node = |end: End| {
                let blank = end.blank(view)?;
                Some(*nodes.entry(blank).or_insert_with(|| shape.add_node()))
            };
            match (atom.relations().unwrap_or_default(), node(subject)) {
                (&[Relation::Role(role)], from) => match (from, node(object)) {
                    (Some(from), Some(to)) => shape.link(from, role, to),
                    (Some(from), None) => attachments.push((from, Some(role), object, &[])),
                    (None, to) => attachments
                        .extend(to.map(|to| (to, Some(role.inverse()), subject, &[][..]))),
                },
                ([Relation::Type], Some(node)) => {
                    let concept = object
                        .given()
                        .map_or(Some(Concept::TOP), |class| view.names.concept(class));
                    shape.label(node, concept.unwrap_or(Concept::BOTTOM));
                }
                ([Relation::Same], Some(from)) => attachments.push((from, None, object, &[])),
                ([Relation::Same], None) => {
                    attachments.extend(node(object).map(|to| (to, None, subject, &[][..])))
                }
                (values, from) if let Some(valued) = Self::valued(view, values, object)? => {
                    let node = from.unwrap_or_else(|| shape.add_node());
                    attachments.extend(from.is_none().then_some((node, None, subject, &[][..])));
                    shape.label(node, valued);
                }
                (values, Some(from)) => attachments.push((from, None, object, values)),
                (values, None) => {
                    let node = shape.add_node();
                    attachments
                        .extend([(node, None, subject, &[][..]), (node, None, object, values)]);
                }
            }
        }
        let mut variables = variables_of(atoms);
        variables.retain(|&variable| binds(view, variable) != Binds::Anything);
        let cyclic = view.plan.refusal(
            "the blank nodes do not form a tree: they have a cycle, a self-loop, or two \
             properties between the same two; make one of them a variable",
        );
        let concepts = view.reasoner().concepts();
        let (mut marked, mut relaxed, mut markers) = (shape.clone(), shape, Vec::new());
        for &(node, role, ..) in &attachments {
            let marker = concepts.fresh_name();
            marked.label(node, role.map_or(marker, |role| concepts.some(role, marker)));
            relaxed
                .label(node, role.map_or(Concept::TOP, |role| concepts.some(role, Concept::TOP)));
            markers.push(marker);
        }
        let concept = relaxed.roll_up(0, concepts).map_err(|_| cyclic)?;
        let attachments =
            attachments.into_iter().zip(markers).map(|((node, role, end, values), marker)| {
                let mut seen = |shape: &Shape| {
                    let concept = shape.roll_up(node, concepts).expect("it is a tree");
                    role.map_or(concept, |role| concepts.some(role.inverse(), concept))
                };
                Attachment { end, values, marker, concept: seen(&marked), relaxed: seen(&relaxed) }
            });
        Ok(Tree { atoms, attachments: attachments.collect(), variables, concept })
    }

    /// The things that have the object as a value, if assertions cannot tell which they are.
    fn valued(
        view: &mut View,
        relations: &[Relation],
        object: End,
    ) -> Result<Option<Concept>, Error> {
        let Some(property) = relations.first().and_then(|&first| view.restricted(first)) else {
            return Ok(None);
        };
        if relations.len() > 1 || object.given().is_none() && object.blank(view).is_none() {
            return Err(view.plan.refusal(
                "it asks for a blank node's value of a data property that has restrictions, \
                 and such a value may be stated nowhere; make the node a variable",
            ));
        }
        view.having(property, object.given())
    }

    /// Whether in every model the tree holds for some choice of a cell for each variable. With one
    /// cell each, that is whether they are an answer; if it is false, no choice is one.
    /// `near` may list all the individuals that a match can pass through.
    pub fn holds_for_some(
        &self,
        view: &mut View,
        choices: &[&[Cell]],
        near: Option<&[Cell]>,
    ) -> Result<bool, Error> {
        let mut marked = Vec::new();
        for link in &self.attachments {
            let position = self.variables.iter().position(|&v| link.end == End::Variable(v));
            marked.push(match (link.end, position) {
                (End::Given(cell), _) => link.individuals(view, Some(&[cell]), near)?,
                (_, position) => link.individuals(view, position.map(|at| choices[at]), near)?,
            });
        }
        let attachments = || self.attachments.iter().zip(&marked);
        let (anchor, anchored) =
            attachments().min_by_key(|entry| entry.1.len()).expect("there is a link");
        if anchored.is_empty() {
            return Ok(false);
        }
        let markers =
            attachments().flat_map(|(link, marked)| marked.iter().map(|&a| (a, link.marker)));
        let assertions: Vec<_> =
            anchored.iter().map(|&a| (a, !anchor.concept)).chain(markers).collect();
        Ok(!view.reasoner().is_consistent_with(&assertions)?)
    }
}

impl Attachment<'_> {
    /// Those to mark if the end is one of these cells, or is any value at all.
    fn individuals(
        &self,
        view: &mut View,
        cells: Option<&[Cell]>,
        near: Option<&[Cell]>,
    ) -> Result<Vec<Individual>, Error> {
        let mut names = cells.filter(|_| self.values.is_empty()).unwrap_or_default().to_vec();
        for &relation in self.values {
            match (cells, near) {
                (_, Some(near)) => {
                    for &name in near {
                        let own = view.stated.column(relation).objects(name, &mut view.cells);
                        let mut is_wanted = |own| {
                            let value = view.cells.value(own);
                            cells.is_none_or(|cells| {
                                cells.iter().any(|&c| view.cells.value(c) == value)
                            })
                        };
                        names.extend(own.into_iter().any(&mut is_wanted).then_some(name));
                    }
                }
                (Some(values), None) => {
                    for &value in values {
                        names.extend(view.stated_subjects(relation, value)?);
                    }
                }
                (None, None) => names.extend(view.stated.column(relation).all_subjects()),
            }
        }
        Ok(names.into_iter().filter_map(|name| view.names.individual(name)).collect())
    }
}
