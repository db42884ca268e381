//! A counter-example: part of a model.

use std::io::{self, Write};

use serde_json::{Value, json};
use shiq_owl::{Example, ExampleElement, Name, Ontology};

use super::{dot, harmless};

/// How many of an element's names or classes are spelt out.
const LISTED: usize = 8;

fn list(names: &[Name], separator: &str) -> String {
    let listed: Vec<_> = names.iter().take(LISTED).map(|name| name.text.as_str()).collect();
    match names.len() - listed.len() {
        0 => listed.join(separator),
        more => format!("{} and {more} more", listed.join(separator)),
    }
}

/// The lines for the element's data values, of which each property shows a few.
fn values(element: &ExampleElement) -> Vec<String> {
    let mut lines = Vec::new();
    for values in element.values.chunk_by(|a, b| a.property.iri == b.property.iri) {
        let (property, shown) = (&values[0].property.text, &values[..values.len().min(LISTED)]);
        lines.extend(shown.iter().map(|value| format!("{property} {}", value.literal)));
        let all: u128 = values.iter().map(|value| u128::from(value.count)).sum();
        let more = all.saturating_sub(shown.len() as u128);
        lines.extend((more > 0).then(|| format!("({property} has {more} more)")));
    }
    lines
}

/// How the sentence that introduces an example starts.
pub fn opening(ontology: &Ontology) -> &'static str {
    if ontology.is_complete() {
        "In this example all the axioms hold"
    } else {
        "In this example all the axioms that were kept hold"
    }
}

/// The element's classes, and those that it is not in where that matters.
fn classes(element: &ExampleElement) -> Option<String> {
    let (inside, outside) = (list(&element.classes, ", "), list(&element.outside, ", not "));
    match (element.classes.is_empty(), element.outside.is_empty()) {
        (true, true) => None,
        (false, true) => Some(inside),
        (true, false) => Some(format!("not {outside}")),
        (false, false) => Some(format!("{inside}, but not {outside}")),
    }
}

/// What the element in question is called.
pub fn subject(example: &Example) -> String {
    titles(example).into_iter().next().unwrap_or_default()
}

/// What each element is called: its first name, or else a number.
fn titles(example: &Example) -> Vec<String> {
    let mut unnamed = 0;
    let title = |element: &ExampleElement| match element.names.first() {
        Some(name) => name.text.clone(),
        None => {
            unnamed += 1;
            format!("#{unnamed}")
        }
    };
    example.elements.iter().map(title).collect()
}

/// Whether `to` is on the way from the first element to `from`, so that copying it never ends.
fn leads_back(example: &Example, from: usize, to: usize) -> bool {
    let parent = |&at: &usize| {
        let ends = example.links.iter().filter(|link| link.from.max(link.to) == at);
        ends.map(|link| link.from.min(link.to)).filter(|&other| other < at).min()
    };
    std::iter::successors(Some(from), parent).any(|at| at == to)
}

/// What a reader could not tell from the element's classes and links.
fn remarks(example: &Example, titles: &[String], at: usize) -> Vec<String> {
    let element = &example.elements[at];
    let mut remarks = Vec::new();
    if element.names.len() > 1 {
        remarks.push(format!("{} are taken to be one individual", list(&element.names, " and ")));
    }
    if element.count > 1 {
        remarks.push(format!("stands for {} different things that are alike", element.count));
    }
    if let Some(original) = element.repeats {
        let end = if leads_back(example, at, original) { ", and so on for ever" } else { "" };
        remarks.push(format!("goes on as {} does{end}", titles[original]));
    }
    if element.abridged {
        remarks.push("it may have more links than are shown".to_owned());
    }
    remarks
}

/// Each element with its classes, then its links to itself and to later ones.
pub fn text(out: &mut impl Write, example: &Example) -> io::Result<()> {
    let titles = titles(example);
    for (at, element) in example.elements.iter().enumerate() {
        let classes = classes(element).unwrap_or_else(|| "owl:Thing".to_owned());
        writeln!(out, "  {}: {}", harmless(&titles[at]), harmless(&classes))?;
        values(element).iter().try_for_each(|line| writeln!(out, "    {}", harmless(line)))?;
        for link in example.links.iter().filter(|link| link.from.min(link.to) == at) {
            let (way, other) =
                if link.from == at { ("", link.to) } else { ("inverse ", link.from) };
            writeln!(
                out,
                "    {way}{} {}",
                harmless(&link.property.text),
                harmless(&titles[other])
            )?;
        }
        for remark in remarks(example, &titles, at) {
            writeln!(out, "    ({})", harmless(&remark))?;
        }
    }
    writeln!(
        out,
        "\nEach thing is only in the classes shown, their superclasses, and classes whose definition it meets."
    )?;
    if example.elements.iter().any(|element| element.names.is_empty()) {
        writeln!(out, "A number such as #1 stands for a thing that has no name in the files.")?;
    }
    if example.is_pruned {
        writeln!(out, "Links that do not bear on the question are left out; --all shows them.")?;
    }
    Ok(())
}

/// A graph under a caption. Unnamed elements are dashed, and the one in question is bold.
pub fn dot(out: &mut impl Write, example: &Example, caption: [String; 2]) -> io::Result<()> {
    writeln!(out, "digraph example {{\n  label={};\n  labelloc=t;", dot::label(caption))?;
    writeln!(out, "  node [shape=box, style=rounded];")?;
    let titles = titles(example);
    for (at, element) in example.elements.iter().enumerate() {
        let remarks = remarks(example, &titles, at).into_iter().map(|text| format!("({text})"));
        let lines = [titles[at].clone()].into_iter().chain(classes(element)).chain(values(element));
        let label = dot::label(lines.chain(remarks));
        let style = if element.names.is_empty() { ", style=\"rounded,dashed\"" } else { "" };
        let weight = if at == 0 { ", penwidth=2" } else { "" };
        writeln!(out, "  n{at} [label={label}{style}{weight}];")?;
        if let Some(original) = element.repeats {
            writeln!(out, "  n{at} -> n{original} [style=dotted, constraint=false];")?;
        }
    }
    for link in &example.links {
        let label = dot::label([&link.property.text]);
        writeln!(out, "  n{} -> n{} [label={label}];", link.from, link.to)?;
    }
    writeln!(out, "}}")
}

pub fn json(example: &Example) -> Value {
    let ids = |names: &[Name]| -> Vec<String> {
        names.iter().map(|name| name.iri.as_ref().unwrap_or(&name.text).clone()).collect()
    };
    let elements = example.elements.iter().map(|element| {
        let values = element.values.iter();
        let values = values
            .map(|v| json!({"property": v.property.iri, "literal": v.literal, "count": v.count}));
        let mut object = json!({
            "individuals": ids(&element.names),
            "classes": ids(&element.classes),
            "count": element.count,
            "repeats": element.repeats,
            "abridged": element.abridged,
        });
        if !element.values.is_empty() {
            object["values"] = values.collect();
        }
        object
    });
    let links = example.links.iter();
    let links = links.map(|l| json!({"from": l.from, "property": l.property.iri, "to": l.to}));
    json!({"elements": Vec::from_iter(elements), "links": Vec::from_iter(links)})
}
