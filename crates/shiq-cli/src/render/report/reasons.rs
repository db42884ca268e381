//! Which links of the hierarchy the page explains.

use shiq_core::{Class, Group};
use shiq_owl::Justification;

use crate::render::Taxonomy;
use crate::render::outline::{Deprecation, StatedLinks};

/// A subclass and its superclass. No class stands for `owl:Thing`.
pub type Link = [Option<Class>; 2];

pub struct Reasons {
    /// How many links have something to explain.
    pub wanted: usize,
    /// Those within the budget.
    pub found: Vec<(Link, Justification)>,
}

/// The links to explain, in the order in which a budget is spent on them: the inferred parents level
/// by level from the top, then both directions of each equivalence, and deprecated classes last.
///
/// The class with the first IRI stands for its group, here and in the page's script.
pub fn inferences(taxonomy: &Taxonomy) -> Vec<Link> {
    let (hierarchy, stated) = (taxonomy.hierarchy, StatedLinks::new(taxonomy));
    let deprecation = Deprecation::new(taxonomy);
    let first = |group| taxonomy.members(&[group], &mut Vec::new())[0];
    let (mut levels, mut links) = (vec![0; hierarchy.groups().len()], Vec::new());
    for group in hierarchy.groups() {
        let parents = hierarchy.parents(group).iter();
        let level = parents.clone().map(|parent| levels[parent.index()] + 1).min().unwrap_or(0);
        levels[group.index()] = level;
        let (own, is_folded) = (first(group), deprecation.is_folded(group));
        let inferred = parents.filter(|&&parent| stated.is_inferred(group, parent));
        links.extend(inferred.map(|&parent| ((is_folded, false, level), [own, first(parent)])));
        if group == Group::TOP || hierarchy.members(group).len() > 1 {
            for &other in &taxonomy.members(&[group], &mut Vec::new())[1..] {
                let both = [[own, other], [other, own]];
                links.extend(both.map(|link| ((is_folded, true, level), link)));
            }
        }
    }
    links.sort_unstable();
    let classes = taxonomy.classes_by_rank();
    let links = links.into_iter().map(|(_, ranks)| ranks.map(|rank| classes[rank as usize]));
    links.filter(|[_, sup]| sup.is_some()).collect()
}
