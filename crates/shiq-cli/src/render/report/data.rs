//! The JSON that the page's script reads. `script/model.js` declares its types.
//!
//! A class is known by its rank, and a member that would be empty or false is left out.

use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_core::Class;
use shiq_owl::unstable::{Piece, class_axioms, class_notes, namespaces};
use shiq_owl::{Justification, Name};

use super::paths::{shown_path, without_folders};
use super::{Findings, line};
use crate::output::Out;
use crate::render::outline::{Outline, StatedLinks};
use crate::render::{explanation, harmless_lines, text};

pub fn write(out: &mut Out, findings: &Findings) -> io::Result<()> {
    let Findings { taxonomy, reasons, explain_command, .. } = findings;
    let outline = Outline::new(taxonomy);
    write!(out, "{{\"wanted\":{}", reasons.wanted)?;
    list(out, "command", explain_command.iter().map(|word| json!(line(word))))?;
    let prefixes = namespaces(taxonomy.ontology).iter();
    list(out, "prefixes", prefixes.map(|(prefix, iri)| json!([prefix, without_folders(iri)])))?;
    groups(out, findings, &outline)?;
    classes(out, findings, &outline)?;
    explanations(out, findings)?;
    write!(out, "}}")
}

fn groups(out: &mut Out, findings: &Findings, outline: &Outline) -> io::Result<()> {
    let (ontology, stated) = (findings.taxonomy.ontology, StatedLinks::new(findings.taxonomy));
    let mut individuals: Vec<_> =
        ontology.individuals().map(|(a, iri)| (text::name(ontology, iri), iri, a)).collect();
    individuals.sort_unstable();
    let mut instances = vec![Vec::new(); outline.names.len()];
    for (position, &(.., a)) in individuals.iter().enumerate() {
        let types = findings.realization.direct_types(a);
        types.iter().for_each(|group| instances[group.index()].push(position));
    }
    let groups = findings.taxonomy.hierarchy.groups().map(|group| {
        let children = outline.children(group);
        let inferred = children.iter().filter(|&&child| stated.is_inferred(child, group));
        sparse(json!({
            "name": line(&outline.names[group.index()]),
            "children": Value::from_iter(children.iter().map(|child| child.index())),
            "inferred": Value::from_iter(inferred.map(|child| child.index())),
            "instances": instances[group.index()],
            "folded": outline.deprecation.is_folded(group),
        }))
    });
    list(out, "groups", groups)?;
    let individual =
        |(name, iri, _): &(String, &str, _)| json!({"name": line(name), "iri": line(iri)});
    list(out, "individuals", individuals.iter().map(individual))
}

/// The classes, and the axioms that they refer to by position.
fn classes(out: &mut Out, findings: &Findings, outline: &Outline) -> io::Result<()> {
    let (taxonomy, ontology) = (findings.taxonomy, findings.taxonomy.ontology);
    let mut described_by = vec![Vec::new(); taxonomy.classes.len()];
    let piece = |piece: &Piece| match piece {
        Piece::Syntax(words) => json!(words),
        Piece::Class(class) => json!(taxonomy.rank(Some(*class))),
        Piece::Entity(iri) => json!([line(&text::name(ontology, iri))]),
        Piece::Value(value) => json!([line(value)]),
    };
    let axioms = class_axioms(ontology).enumerate().map(|(position, axiom)| {
        for &class in &axiom.subjects {
            described_by[taxonomy.rank(Some(class)) as usize].push(position);
        }
        axiom.pieces.iter().map(piece).collect()
    });
    list(out, "axioms", axioms)?;

    let (notes, none) = (class_notes(ontology), Default::default());
    let prose = |texts: &[&str]| {
        let spaced = texts.iter().map(|text| text.replace("\r\n", "\n").replace('\t', " "));
        Value::from_iter(spaced.map(|text| harmless_lines(&without_folders(&text))))
    };
    let ranked = taxonomy.classes.iter().zip(taxonomy.classes_by_rank()).zip(described_by);
    let classes = ranked.map(|((&(group, iri), class), axioms)| {
        let name = text::name(ontology, iri);
        let is_as_group = group.is_some_and(|group| outline.names[group.index()] == name);
        let own = class.map_or(&none, |class| &notes[class.index()]);
        let synonyms = own.names.iter().filter(|&&other| other != name);
        let replacements = own.replacements.iter().map(|&other| taxonomy.rank(Some(other)));
        sparse(json!({
            "iri": line(iri),
            "group": group.map(|group| group.index()),
            "name": (!is_as_group).then(|| line(&name)),
            "deprecated": class.is_some_and(|class| outline.deprecation.is_deprecated(class)),
            "definitions": prose(&own.definitions),
            "comments": prose(&own.comments),
            "synonyms": Value::from_iter(synonyms.map(|other| line(other))),
            "replacements": Value::from_iter(replacements),
            "axioms": axioms,
        }))
    });
    list(out, "classes", classes)
}

fn explanations(out: &mut Out, findings: &Findings) -> io::Result<()> {
    let Findings { taxonomy, causes, reasons, has_several_files, .. } = findings;
    let premises = |justification: &Justification| {
        Value::from_iter(justification.premises.iter().map(|premise| {
            sparse(json!({
                "text": line(&premise.manchester),
                "file": has_several_files.then(|| line(shown_path(&premise.file))),
                "bindings": Value::from_iter(explanation::bindings(premise).map(|text| line(&text))),
            }))
        }))
    };
    let reason = |(link, why): &([Option<Class>; 2], Justification)| json!({"link": link.map(|class| taxonomy.rank(class)), "premises": premises(why)});
    list(out, "reasons", reasons.found.iter().map(reason))?;
    let rank = |name: &Name| {
        let iri = name.iri.as_deref()?;
        taxonomy.classes.binary_search_by_key(&iri, |class| class.1).ok()
    };
    let causes = causes.iter().map(|cause| {
        json!({
            "root": rank(&cause.class),
            "premises": cause.justifications.first().map_or(json!([]), premises),
            "derived": Value::from_iter(cause.derived.iter().filter_map(rank)),
        })
    });
    list(out, "causes", causes)
}

fn sparse(mut object: Value) -> Value {
    if let Value::Object(members) = &mut object {
        members.retain(|_, value| match value {
            Value::Null | Value::Bool(false) => false,
            Value::Array(items) => !items.is_empty(),
            _ => true,
        });
    }
    object
}

/// With no `<`, nothing in the data can end its element or open a comment.
fn list(out: &mut Out, key: &str, items: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, ",\n\"{key}\":[")?;
    for (position, item) in items.enumerate() {
        let separator = if position == 0 { "" } else { ",\n" };
        write!(out, "{separator}{}", serde_json::to_string(&item)?.replace('<', "\\u003c"))?;
    }
    write!(out, "]")
}
