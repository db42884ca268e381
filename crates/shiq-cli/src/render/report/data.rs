//! The JSON that the page's script reads. `page.js` declares its types.

use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_core::Realization;

use crate::output::Out;
use crate::render::outline::{Outline, StatedLinks};
use crate::render::{Taxonomy, text};

pub fn write(out: &mut Out, taxonomy: &Taxonomy, realization: &Realization) -> io::Result<()> {
    let (ontology, hierarchy) = (taxonomy.ontology, taxonomy.hierarchy);
    let (outline, stated) = (Outline::new(taxonomy), StatedLinks::new(taxonomy));
    let mut individuals: Vec<_> =
        ontology.individuals().map(|(a, iri)| (text::name(ontology, iri), iri, a)).collect();
    individuals.sort_unstable();
    let mut instances = vec![Vec::new(); outline.names.len()];
    for (position, &(.., a)) in individuals.iter().enumerate() {
        realization
            .direct_types(a)
            .iter()
            .for_each(|group| instances[group.index()].push(position));
    }
    let groups = hierarchy.groups().map(|group| {
        let children = outline.children(group);
        let inferred = children.iter().filter(|&&child| stated.is_inferred(child, group));
        json!({
            "name": outline.names[group.index()],
            "iris": taxonomy.iris(&[group]),
            "children": Value::from_iter(children.iter().map(|child| child.index())),
            "inferred": Value::from_iter(inferred.map(|child| child.index())),
            "instances": instances[group.index()],
        })
    });
    write!(out, "{{\"groups\":")?;
    list(out, groups)?;
    write!(out, ",\"individuals\":")?;
    list(out, individuals.iter().map(|(name, iri, _)| json!({"name": name, "iri": iri})))?;
    write!(out, "}}")
}

/// With no `<`, nothing in the data can end its element or open a comment.
fn list(out: &mut Out, items: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, "[")?;
    for (position, item) in items.enumerate() {
        let separator = if position == 0 { "" } else { ",\n" };
        write!(out, "{separator}{}", item.to_string().replace('<', "\\u003c"))?;
    }
    write!(out, "]")
}
