//! Trees in the functional syntax, OWL/XML and the Manchester syntax.

use super::generator::{LITERALS, NAMESPACE, Tree};
use super::rdf;
use crate::model::vocabulary::{OWL, XSD};

pub type Writer = fn(&[Tree]) -> String;

pub const WRITERS: [Writer; 7] =
    [functional, owl_xml, manchester, rdf::turtle, rdf::n_triples, rdf::rdf_xml, rdf::json_ld];

pub fn iri(kind: &str, name: &str) -> String {
    [if kind == "Datatype" { XSD } else { NAMESPACE }, name].concat()
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

fn joined(trees: &[Tree], write: fn(&Tree) -> String, separator: &str) -> String {
    trees.iter().map(write).collect::<Vec<_>>().join(separator)
}

pub fn functional(axioms: &[Tree]) -> String {
    format!("Ontology(\n{}\n)\n", joined(axioms, functional_tree, "\n"))
}

/// As the model writes it when it has only the standard prefixes.
pub fn functional_tree(tree: &Tree) -> String {
    match tree {
        Tree::Entity("Datatype", name) => format!("xsd:{name}"),
        Tree::Entity(kind, name) => format!("<{}>", iri(kind, name)),
        Tree::Literal(index) => match LITERALS[*index] {
            (text, "string", _) => quoted(text),
            (text, datatype, _) => format!("\"{text}\"^^xsd:{datatype}"),
        },
        Tree::Number(number) => number.to_string(),
        Tree::Node(name, operands) => match &operands[..] {
            [entity @ Tree::Entity(kind, _)] if *name == "Declaration" => {
                format!("Declaration({kind}({}))", functional_tree(entity))
            }
            _ => format!("{name}({})", joined(operands, functional_tree, " ")),
        },
    }
}

pub fn owl_xml(axioms: &[Tree]) -> String {
    let (base, body) = (NAMESPACE.trim_end_matches('#'), joined(axioms, element, "\n"));
    format!(
        "<Ontology xmlns=\"{OWL}\" xml:base=\"{base}\">\n<Prefix name=\"t\" IRI=\"{NAMESPACE}\"/>\n{body}\n</Ontology>\n"
    )
}

fn element(tree: &Tree) -> String {
    match tree {
        Tree::Entity(kind, name @ ("A" | "r" | "a")) => format!("<{kind} IRI=\"#{name}\"/>"),
        Tree::Entity(kind, name @ ("B" | "s" | "b")) => {
            format!("<{kind} abbreviatedIRI='t:{name}' ></{kind}>")
        }
        Tree::Entity(kind, name) => format!("<{kind} IRI=\"{}\"/>", iri(kind, name)),
        Tree::Literal(index) => {
            let (text, datatype, _) = LITERALS[*index];
            format!("<Literal datatypeIRI=\"{XSD}{datatype}\">{}</Literal>", escaped(text))
        }
        Tree::Number(number) => format!(" cardinality=\"{number}\""),
        Tree::Node(name, operands) => {
            let (number, rest) =
                operands.split_at(usize::from(matches!(operands[0], Tree::Number(_))));
            format!(
                "<{name}{}>\n{}\n</{name}>",
                joined(number, element, ""),
                joined(rest, element, "\n")
            )
        }
    }
}

fn manchester(axioms: &[Tree]) -> String {
    format!("Prefix: : <{NAMESPACE}>\nOntology:\n{}\n", joined(axioms, frame, "\n"))
}

fn frame(axiom: &Tree) -> String {
    let Tree::Node(name, operands) = axiom else { unreachable!() };
    let text: Vec<String> = operands.iter().map(expression).collect();
    let all = text.join(", ");
    let owner = match &operands[0] {
        Tree::Entity("NamedIndividual", _) => "Individual",
        Tree::Entity(kind, _) => kind,
        _ if name.contains("Property") => "ObjectProperty",
        _ => "Class",
    };
    let section = match (*name, &operands[0]) {
        ("Declaration", _) => return format!("{owner}: {all}"),
        ("DisjointClasses" | "SameIndividual" | "DifferentIndividuals", _) => {
            return format!("{name}: {all}");
        }
        ("ClassAssertion", _) => return format!("Individual: {} Types: {}", text[1], text[0]),
        (_, Tree::Node("ObjectPropertyChain", _)) => {
            return format!("ObjectProperty: {} SubPropertyChain: {}", text[1], text[0]);
        }
        _ if name.ends_with("Assertion") => {
            let not = if name.starts_with("Negative") { "not" } else { "" };
            return format!("Individual: {} Facts: {not} {} {}", text[1], text[0], text[2]);
        }
        _ if operands.len() == 1 => {
            let characteristic =
                name.trim_end_matches("ObjectProperty").trim_end_matches("DataProperty");
            return format!("{owner}: {all} Characteristics: {characteristic}");
        }
        ("SubClassOf", _) => "SubClassOf",
        ("DisjointUnion", _) => "DisjointUnionOf",
        ("InverseObjectProperties", _) => "InverseOf",
        _ if name.starts_with("Sub") => "SubPropertyOf",
        _ if name.starts_with("Equivalent") => "EquivalentTo",
        _ if name.starts_with("Disjoint") => "DisjointWith",
        _ if name.ends_with("Domain") => "Domain",
        _ => "Range",
    };
    format!("{owner}: {} {section}: {}", text[0], text[1..].join(", "))
}

fn expression(tree: &Tree) -> String {
    let (name, operands) = match tree {
        Tree::Entity(kind, name) if *kind != "Datatype" => return name.to_string(),
        Tree::Node(name, operands) => {
            (name.trim_start_matches("Object").trim_start_matches("Data"), operands)
        }
        _ => return functional_tree(tree),
    };
    let text: Vec<String> = operands.iter().map(expression).collect();
    let counting = |keyword| format!("({} {keyword} {} {})", text[1], text[0], text[2..].concat());
    match name {
        "InverseOf" => format!("inverse ({})", text[0]),
        "PropertyChain" => text.join(" o "),
        "IntersectionOf" => format!("({})", text.join(" and ")),
        "UnionOf" => format!("({})", text.join(" or ")),
        "ComplementOf" => format!("not {}", text[0]),
        "OneOf" => format!("{{{}}}", text.join(", ")),
        "SomeValuesFrom" => text.join(" some "),
        "AllValuesFrom" => text.join(" only "),
        "HasValue" => text.join(" value "),
        "HasSelf" => format!("{} Self", text[0]),
        "MinCardinality" => counting("min"),
        "MaxCardinality" => counting("max"),
        _ => counting("exactly"),
    }
}
