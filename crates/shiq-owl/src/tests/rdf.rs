//! Trees as RDF graphs, after *OWL 2 Mapping to RDF Graphs*, in four syntaxes.

use super::generator::{LITERALS, NAMESPACE, Tree};
use super::writers::{escaped, quoted};
use crate::model::vocabulary::{OWL, RDF, RDFS, XSD};

const PREFIXES: [(&str, &str); 5] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD), ("t", NAMESPACE)];

/// Names are prefixed.
#[derive(Clone)]
enum Value {
    Name(String),
    Literal(String, &'static str),
    Blank(Vec<(String, Value)>),
    List(Vec<Value>),
}

fn name(text: &str) -> Value {
    Value::Name(text.to_owned())
}

fn properties<const N: usize>(pairs: [(&str, Value); N]) -> Vec<(String, Value)> {
    pairs.map(|(predicate, object)| (predicate.to_owned(), object)).into()
}

fn value(tree: &Tree) -> Value {
    let (constructor, operands) = match tree {
        Tree::Entity("Datatype", local) => return Value::Name(format!("xsd:{local}")),
        Tree::Entity(_, local) => return Value::Name(format!("t:{local}")),
        Tree::Literal(index) => {
            return Value::Literal(LITERALS[*index].0.to_owned(), LITERALS[*index].1);
        }
        Tree::Number(number) => return Value::Literal(number.to_string(), "nonNegativeInteger"),
        Tree::Node(constructor, operands) => (*constructor, operands),
    };
    let v: Vec<Value> = operands.iter().map(value).collect();
    let restriction = |property: &Value, part, filler| {
        properties([
            ("rdf:type", name("owl:Restriction")),
            ("owl:onProperty", property.clone()),
            (part, filler),
        ])
    };
    let class = |part, operand| properties([("rdf:type", name("owl:Class")), (part, operand)]);
    Value::Blank(match constructor.trim_start_matches("Object").trim_start_matches("Data") {
        "PropertyChain" => return Value::List(v),
        "InverseOf" => properties([("owl:inverseOf", v[0].clone())]),
        "IntersectionOf" => class("owl:intersectionOf", Value::List(v)),
        "UnionOf" => class("owl:unionOf", Value::List(v)),
        "OneOf" => class("owl:oneOf", Value::List(v)),
        "ComplementOf" => class("owl:complementOf", v[0].clone()),
        "SomeValuesFrom" => restriction(&v[0], "owl:someValuesFrom", v[1].clone()),
        "AllValuesFrom" => restriction(&v[0], "owl:allValuesFrom", v[1].clone()),
        "HasValue" => restriction(&v[0], "owl:hasValue", v[1].clone()),
        "HasSelf" => restriction(&v[0], "owl:hasSelf", Value::Literal("true".into(), "boolean")),
        cardinality => {
            let parts = match cardinality {
                "MinCardinality" => ["owl:minCardinality", "owl:minQualifiedCardinality"],
                "MaxCardinality" => ["owl:maxCardinality", "owl:maxQualifiedCardinality"],
                _ => ["owl:cardinality", "owl:qualifiedCardinality"],
            };
            let on =
                if constructor.starts_with("Data") { "owl:onDataRange" } else { "owl:onClass" };
            let filler = v.get(2).map(|filler| (on.to_owned(), filler.clone()));
            [restriction(&v[1], parts[v.len() - 2], v[0].clone()), Vec::from_iter(filler)].concat()
        }
    })
}

/// A subject, unless it is blank, and what is said of it.
type Description = (Option<String>, Vec<(String, Value)>);

fn description(axiom: &Tree) -> Description {
    let Tree::Node(kind, operands) = axiom else { unreachable!() };
    let v: Vec<Value> = operands.iter().map(value).collect();
    let (subject, predicate, object) = match (*kind, &operands[0], &v[0]) {
        ("Declaration", Tree::Entity(entity, _), _) => {
            (0, "rdf:type", Value::Name(format!("owl:{}", entity.replace("Data", "Datatype"))))
        }
        ("DisjointClasses", ..) if v.len() > 2 => {
            return (
                None,
                properties([
                    ("rdf:type", name("owl:AllDisjointClasses")),
                    ("owl:members", Value::List(v)),
                ]),
            );
        }
        ("NegativeObjectPropertyAssertion" | "NegativeDataPropertyAssertion", ..) => {
            let target =
                if kind.contains("Data") { "owl:targetValue" } else { "owl:targetIndividual" };
            let pairs = ["owl:assertionProperty", "owl:sourceIndividual", target]
                .map(String::from)
                .into_iter()
                .zip(v);
            return (
                None,
                pairs
                    .chain(properties([("rdf:type", name("owl:NegativePropertyAssertion"))]))
                    .collect(),
            );
        }
        ("DisjointUnion", ..) => (0, "owl:disjointUnionOf", Value::List(v[1..].to_vec())),
        ("ClassAssertion", ..) => (1, "rdf:type", v[0].clone()),
        ("ObjectPropertyAssertion" | "DataPropertyAssertion", _, Value::Name(p)) => {
            (1, p.as_str(), v[2].clone())
        }
        (_, _, Value::List(_)) => (1, "owl:propertyChainAxiom", v[0].clone()),
        _ if v.len() == 1 => (
            0,
            "rdf:type",
            Value::Name(format!("owl:{}", kind.replace("Object", "").replace("Data", ""))),
        ),
        _ => (0, binary_predicate(kind), v[1].clone()),
    };
    match v[subject].clone() {
        Value::Name(subject) => (Some(subject), properties([(predicate, object)])),
        Value::Blank(parts) => (None, [parts, properties([(predicate, object)])].concat()),
        _ => unreachable!(),
    }
}

fn binary_predicate(kind: &str) -> &'static str {
    match kind.replace("Object", "").replace("Data", "").as_str() {
        "SubClassOf" => "rdfs:subClassOf",
        "EquivalentClasses" => "owl:equivalentClass",
        "DisjointClasses" => "owl:disjointWith",
        "SubPropertyOf" => "rdfs:subPropertyOf",
        "EquivalentProperties" => "owl:equivalentProperty",
        "DisjointProperties" => "owl:propertyDisjointWith",
        "InverseProperties" => "owl:inverseOf",
        "PropertyDomain" => "rdfs:domain",
        "PropertyRange" => "rdfs:range",
        "SameIndividual" => "owl:sameAs",
        _ => "owl:differentFrom",
    }
}

fn expand(name: &str) -> String {
    let (prefix, local) = name.split_once(':').unwrap();
    [PREFIXES.iter().find(|pair| pair.0 == prefix).unwrap().1, local].concat()
}

pub fn turtle(axioms: &[Tree]) -> String {
    fn pairs(pairs: &[(String, Value)]) -> String {
        pairs
            .iter()
            .map(|(p, o)| format!("{} {}", p.replace("rdf:type", "a"), term(o)))
            .collect::<Vec<_>>()
            .join(" ;\n  ")
    }
    fn term(value: &Value) -> String {
        match value {
            Value::Name(name) => name.clone(),
            Value::Literal(text, "integer" | "decimal" | "boolean") => text.clone(),
            Value::Literal(text, datatype) => format!("{}^^xsd:{datatype}", quoted(text)),
            Value::Blank(inner) => format!("[ {} ]", pairs(inner)),
            Value::List(members) => {
                format!("({})", members.iter().map(term).collect::<Vec<_>>().join(" "))
            }
        }
    }
    let prefixes = PREFIXES.map(|(prefix, iri)| format!("@prefix {prefix}: <{iri}> .\n"));
    let statements = axioms
        .iter()
        .map(description)
        .map(|(s, said)| format!("{} {} .\n", s.unwrap_or("[]".into()), pairs(&said)));
    prefixes.into_iter().chain(statements).collect()
}

/// Sorted, which scatters the triples of each expression.
pub fn n_triples(axioms: &[Tree]) -> String {
    fn term(value: &Value, lines: &mut Vec<String>, blanks: &mut usize) -> String {
        match value {
            Value::Name(name) => format!("<{}>", expand(name)),
            Value::Literal(text, datatype) => format!("{}^^<{XSD}{datatype}>", quoted(text)),
            Value::Blank(pairs) => describe(&(None, pairs.clone()), lines, blanks),
            Value::List(members) => match members.split_first() {
                None => format!("<{RDF}nil>"),
                Some((first, rest)) => {
                    let cell = properties([
                        ("rdf:first", first.clone()),
                        ("rdf:rest", Value::List(rest.to_vec())),
                    ]);
                    describe(&(None, cell), lines, blanks)
                }
            },
        }
    }
    fn describe(
        (subject, pairs): &Description,
        lines: &mut Vec<String>,
        blanks: &mut usize,
    ) -> String {
        *blanks += 1;
        let subject =
            subject.as_ref().map_or(format!("_:n{blanks}"), |name| format!("<{}>", expand(name)));
        for (predicate, object) in pairs {
            let object = term(object, lines, blanks);
            lines.push(format!("{subject} <{}> {object} .\n", expand(predicate)));
        }
        subject
    }
    let (mut lines, mut blanks) = (Vec::new(), 0);
    for axiom in axioms {
        describe(&description(axiom), &mut lines, &mut blanks);
    }
    lines.sort_by_key(|line| line.split_once(' ').unwrap().1.to_owned());
    lines.concat()
}

pub fn rdf_xml(axioms: &[Tree]) -> String {
    fn node((subject, pairs): &Description) -> String {
        let about = subject
            .as_ref()
            .map_or(String::new(), |name| format!(" rdf:about=\"&{}\"", name.replace(':', ";")));
        format!(
            "<rdf:Description{about}>\n{}</rdf:Description>\n",
            pairs.iter().map(property).collect::<String>()
        )
    }
    fn property((p, object): &(String, Value)) -> String {
        let member = |value: &Value| match value.clone() {
            Value::Name(name) => node(&(Some(name), Vec::new())),
            Value::Blank(pairs) => node(&(None, pairs)),
            _ => unreachable!(),
        };
        match object {
            Value::Name(name) => format!("<{p} rdf:resource=\"{}\"/>\n", expand(name)),
            Value::Literal(text, datatype) => {
                format!("<{p} rdf:datatype=\"&xsd;{datatype}\">{}</{p}>\n", escaped(text))
            }
            Value::Blank(pairs) if pairs.len() % 2 == 0 => {
                format!(
                    "<{p} rdf:parseType=\"Resource\">\n{}</{p}>\n",
                    pairs.iter().map(property).collect::<String>()
                )
            }
            Value::Blank(_) => format!("<{p}>\n{}</{p}>\n", member(object)),
            Value::List(members) => format!(
                "<{p} rdf:parseType=\"Collection\">\n{}</{p}>\n",
                members.iter().map(member).collect::<String>()
            ),
        }
    }
    let entities = PREFIXES.map(|(prefix, iri)| format!("<!ENTITY {prefix} \"{iri}\">")).concat();
    let namespaces = PREFIXES.map(|(prefix, _)| format!(" xmlns:{prefix}=\"&{prefix};\"")).concat();
    let body: String = axioms.iter().map(|axiom| node(&description(axiom))).collect();
    format!("<!DOCTYPE rdf:RDF [{entities}]>\n<rdf:RDF{namespaces}>\n{body}</rdf:RDF>\n")
}

pub fn json_ld(axioms: &[Tree]) -> String {
    fn node((subject, pairs): &Description) -> String {
        let id = subject.iter().map(|name| format!("\"@id\":\"{name}\""));
        let members =
            pairs.iter().map(|(predicate, object)| format!("\"{predicate}\":{}", term(object)));
        format!("{{{}}}", id.chain(members).collect::<Vec<_>>().join(","))
    }
    fn term(value: &Value) -> String {
        match value.clone() {
            Value::Name(name) => node(&(Some(name), Vec::new())),
            Value::Literal(text, datatype) => {
                format!("{{\"@value\":{},\"@type\":\"xsd:{datatype}\"}}", quoted(&text))
            }
            Value::Blank(pairs) => node(&(None, pairs)),
            Value::List(members) => format!(
                "{{\"@list\":[{}]}}",
                members.iter().map(term).collect::<Vec<_>>().join(",")
            ),
        }
    }
    let context = PREFIXES.map(|(prefix, iri)| format!("\"{prefix}\":\"{iri}\"")).join(",");
    let graph =
        axioms.iter().map(|axiom| node(&description(axiom))).collect::<Vec<_>>().join(",\n");
    format!("{{\"@context\":{{{context}}},\n\"@graph\":[{graph}]}}\n")
}
