//! The class hierarchy.

use std::io::{self, Write};

use serde_json::json;
use shiq_core::Group;

use super::{Taxonomy, json, row, text};
use crate::output::Out;

/// Deeper levels are numbered, so that a long chain does not print a square of spaces.
const INDENTED_LEVELS: usize = 60;

pub fn rows(out: &mut Out, taxonomy: &Taxonomy) -> io::Result<()> {
    let (hierarchy, buffer) = (taxonomy.hierarchy, &mut Vec::new());
    for (group, iri) in taxonomy.satisfiable() {
        if group == Group::TOP || hierarchy.members(group).len() > 1 {
            let others = taxonomy.members(&[group], buffer).iter().map(|&rank| taxonomy.iri(rank));
            others
                .filter(|&other| iri < other)
                .try_for_each(|other| row(out, &["equivalent", iri, other]))?;
        }
    }
    for (group, iri) in taxonomy.satisfiable() {
        for &parent in taxonomy.members(hierarchy.parents(group), buffer) {
            row(out, &["subclass", iri, taxonomy.iri(parent)])?;
        }
    }
    taxonomy.unsatisfiable().try_for_each(|iri| row(out, &["unsatisfiable", iri]))
}

pub fn json(out: &mut Out, taxonomy: &Taxonomy) -> io::Result<()> {
    let ontology = taxonomy.ontology;
    json::open(out, ontology.is_complete())?;
    let classes = taxonomy.satisfiable().map(|(group, iri)| {
        let mut equivalent = taxonomy.iris(&[group]);
        equivalent.retain(|&other| other != iri);
        let parents = taxonomy.iris(taxonomy.hierarchy.parents(group));
        json!({"iri": iri, "label": ontology.label(iri), "equivalent": equivalent, "parents": parents})
    });
    json::list(out, "classes", classes)?;
    let unsatisfiable =
        taxonomy.unsatisfiable().map(|iri| json!({"iri": iri, "label": ontology.label(iri)}));
    json::list(out, "unsatisfiable", unsatisfiable)?;
    json::close(out)
}

/// A class with several parents is under each, but its subclasses are shown only the first time.
pub fn tree(out: &mut Out, taxonomy: &Taxonomy) -> io::Result<()> {
    let Taxonomy { ontology, hierarchy, .. } = taxonomy;
    let name = |group| {
        taxonomy
            .iris(&[group])
            .iter()
            .map(|iri| text::name(ontology, iri))
            .collect::<Vec<_>>()
            .join(" ≡ ")
    };
    let names: Vec<String> = hierarchy.groups().map(name).collect();
    let mut is_shown = vec![false; names.len()];
    let mut pending = vec![(Group::TOP, 0)];
    while let Some((group, level)) = pending.pop() {
        let mut children = hierarchy.children(group).to_vec();
        let is_repeat =
            std::mem::replace(&mut is_shown[group.index()], true) && !children.is_empty();
        write!(out, "{:1$}", "", 2 * level.min(INDENTED_LEVELS))?;
        if level > INDENTED_LEVELS {
            write!(out, "[{level}] ")?;
        }
        writeln!(out, "{}{}", names[group.index()], if is_repeat { " (see above)" } else { "" })?;
        if !is_repeat {
            children.sort_by_cached_key(|&child| {
                (names[child.index()].to_lowercase(), taxonomy.iris(&[child]))
            });
            pending.extend(children.into_iter().rev().map(|child| (child, level + 1)));
        }
    }
    let mut unsatisfiable: Vec<String> =
        taxonomy.unsatisfiable().map(|iri| text::name(ontology, iri)).collect();
    unsatisfiable.sort_by_cached_key(|name| name.to_lowercase());
    if !unsatisfiable.is_empty() {
        writeln!(out, "\nUnsatisfiable:")?;
    }
    unsatisfiable.iter().try_for_each(|name| writeln!(out, "  {name}"))
}
