//! Reads part of a model from a complete forest, for a person to look at.

use rustc_hash::FxHashMap;

use super::Tableau;
use super::blocking::Blocker;
use super::node::NodeId;
use crate::values::ElementValues;
use crate::{Attribute, Class, Concept, Error, Individual, Role};
use shiq_values::Value;

/// How many asserted neighbours of an individual in question are shown, at the least.
const NEIGHBOURS_SHOWN: usize = 12;
/// Up to this many nodes are expanded even where a pattern could block them.
const NODES_SHOWN: u32 = 200;

/// The part of a model around the element in question, which is element 0.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Model {
    /// Nearest first.
    pub elements: Vec<Element>,
    /// Each edge once. Those that follow by the role hierarchy or by transitivity are left out.
    pub links: Vec<Link>,
}

/// An element of a [`Model`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Element {
    /// Empty if it is anonymous; several if their names were taken to be one.
    pub individuals: Vec<Individual>,
    /// Classes that the model puts it in, sorted. It may also be in a class whose definition it meets.
    pub classes: Vec<Class>,
    /// How many alike elements it stands for.
    pub count: u64,
    /// The element that it is a copy of, successors and all.
    pub repeats: Option<usize>,
    /// Whether the successors that it needs, if any, are left out.
    pub abridged: bool,
    /// Its data values, each with its attribute and with how many alike ones it stands for.
    #[doc(hidden)]
    pub values: Vec<(Attribute, Value, u64)>,
}

/// An edge of a [`Model`], between positions in [`Model::elements`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link {
    /// The subject.
    pub from: usize,
    /// The role, which may be an inverse.
    pub role: Role,
    /// The object.
    pub to: usize,
}

impl Tableau<'_> {
    /// A model of the given facts, from the first of `roots` outwards.
    pub fn example(&mut self, roots: &[NodeId]) -> Result<Option<Model>, Error> {
        self.work.blocking.to_show = NODES_SHOWN;
        for &root in roots {
            if let Some((data, individual)) = self.as_individual(root) {
                for &(_, neighbour) in data.edges(individual).iter().take(NEIGHBOURS_SHOWN) {
                    self.root_of(neighbour);
                }
            }
        }
        self.is_satisfiable()?.then(|| self.read_model(roots)).transpose()
    }

    fn read_model(&self, roots: &[NodeId]) -> Result<Model, Error> {
        let forest = &self.work.forest;
        let mut order = Vec::new();
        let mut positions = FxHashMap::default();
        let mut position = |node: NodeId, order: &mut Vec<NodeId>| {
            *positions.entry(node).or_insert_with(|| {
                order.push(node);
                order.len() - 1
            })
        };
        roots.iter().for_each(|&root| _ = position(forest.survivor(root), &mut order));
        let (mut model, mut labels) = (Model::default(), Vec::<Vec<Concept>>::new());
        while let Some(&node) = order.get(model.elements.len()) {
            let from = model.elements.len();
            let blocker = self.work.blocking.blocker(self.view(), node);
            for edge in forest.edges(node) {
                let is_hidden = blocker.is_some() || forest.final_weight(edge.to) == 0;
                if !(self.work.forest.is_child(edge.to, node) && is_hidden) {
                    let to = position(edge.to, &mut order);
                    let is_first_end = from < to || from == to && !edge.role.is_inverse();
                    model.links.extend(is_first_end.then_some(Link { from, role: edge.role, to }));
                }
            }
            let (label, repeats): (Vec<_>, _) = match blocker {
                None => (self.label(node).collect(), None),
                Some(Blocker::Node(y)) => (self.label(y).collect(), Some(position(y, &mut order))),
                Some(Blocker::Pattern(id)) => {
                    (self.work.blocking.patterns.told(id).collect(), None)
                }
            };
            labels.push(label.clone());
            let mut classes: Vec<_> =
                label.into_iter().filter_map(|c| self.schema.concepts.as_class(c)).collect();
            classes.sort_unstable();
            let abridged = blocker.is_some() && repeats.is_none();
            let count = forest.final_weight(node).max(1);
            model.elements.push(Element {
                individuals: Vec::new(),
                classes,
                count,
                repeats,
                abridged,
                values: Vec::new(),
            });
        }
        for (individual, root) in self.thawed() {
            if let (Some(&at), Some(data)) = (positions.get(&forest.survivor(root)), self.data) {
                model.elements[at].individuals.extend(data.members(individual));
            }
        }
        let mut pulse = self.work.pulse.clone();
        for (element, label) in model.elements.iter_mut().zip(labels) {
            element.individuals.sort_unstable();
            let values = ElementValues::new(self.schema, label.into_iter(), &element.individuals);
            element.values = values.example(&mut pulse)?;
        }
        Ok(model)
    }
}
