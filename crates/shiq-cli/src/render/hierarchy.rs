//! The class hierarchy, for programs.

use std::io;

use serde_json::json;
use shiq_core::Group;

use super::{Taxonomy, json, row};
use crate::output::Out;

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
    taxonomy.for_each_subclass(|iri, parent| row(out, &["subclass", iri, parent]))?;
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
