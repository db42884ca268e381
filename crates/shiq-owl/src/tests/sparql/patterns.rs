//! Random tree-shaped patterns, written as SPARQL and as the axioms that deny them.

use super::world::{CLASSES, NAMES, ROLES, VALUES, World, role};
use crate::Logic;
use crate::tests::generator::Random;

/// What each variable is replaced by.
pub type Assignment<'a> = [(&'a str, &'a str)];

#[derive(Default)]
pub struct Node {
    /// A name or a variable. Without one the node is existential.
    term: Option<&'static str>,
    class: Option<&'static str>,
    /// A literal, `?v` or `[]`.
    value: Option<&'static str>,
    children: Vec<(&'static str, bool, Node)>,
}

impl Node {
    pub fn new(random: &mut Random, depth: usize, has_values: bool) -> Node {
        let term = match random.below(if depth == 0 { 9 } else { 14 }) {
            0..3 => Some("?x"),
            3..5 => Some("?y"),
            5 => Some(random.pick(&NAMES)),
            _ => None,
        };
        let children = (0..if depth == 0 { 0 } else { random.pick(&[0, 1, 1, 1, 2]) }).map(|_| {
            (random.pick(&ROLES), random.below(3) == 0, Node::new(random, depth - 1, has_values))
        });
        let children = children.collect();
        let class = (random.below(4) == 0).then(|| random.pick(&CLASSES));
        let value =
            (has_values && random.below(5) == 0).then(|| random.pick(&["1", "?v", "?v", "[]"]));
        Node { term, class, value, children }
    }

    /// Adds the triples, and returns the node's term. Existential ones are `prefix` and a number.
    pub fn write(&self, prefix: &str, triples: &mut Vec<[String; 3]>) -> String {
        let own = self.term.map_or_else(|| format!("{prefix}{}", triples.len()), str::to_owned);
        triples.push([&own, "a", self.class.unwrap_or("owl:Thing")].map(str::to_owned));
        triples.extend(self.value.map(|value| [&own, ":p", value].map(str::to_owned)));
        for (role, is_inverse, child) in &self.children {
            let child = child.write(prefix, triples);
            let ends = if *is_inverse { [&child, &own] } else { [&own, &child] };
            triples.push([ends[0], *role, ends[1]].map(str::to_owned));
        }
        own
    }

    /// The axiom that nothing matches, given the [`markers`].
    pub fn denial(&self, assignment: &Assignment) -> String {
        format!("SubClassOf({} owl:Nothing)", self.class_expression(assignment))
    }

    fn class_expression(&self, assignment: &Assignment) -> String {
        let mut parts = vec!["owl:Thing".to_owned(), self.class.unwrap_or("owl:Thing").to_owned()];
        parts.extend(
            self.term.into_iter().chain(self.value).map(|term| marker(assigned(term, assignment))),
        );
        for (name, is_inverse, child) in &self.children {
            let (role, filler) = (role(name, *is_inverse), child.class_expression(assignment));
            parts.push(format!("ObjectSomeValuesFrom({role} {filler})"));
        }
        format!("ObjectIntersectionOf({})", parts.join(" "))
    }
}

pub fn assigned<'a>(term: &'a str, assignment: &Assignment<'a>) -> &'a str {
    assignment.iter().find(|entry| entry.0 == term).map_or(term, |entry| entry.1)
}

fn marker(term: &str) -> String {
    format!(":marks-{}", term.trim_matches([':', '[', ']']))
}

/// Gives each of the names a class of its own, and the holders of each value too.
pub fn markers(world: &World, names: &[&str]) -> String {
    if world.logic == Logic::Dl {
        let value = |v| (v, format!("DataHasValue(:p \"{v}\"^^xsd:integer)"));
        let any = ("[]", "DataMinCardinality(1 :p)".to_owned());
        let named = names.iter().map(|&name| (name, format!("ObjectOneOf({name})")));
        let all = named.chain(VALUES.map(value)).chain([any]);
        return all
            .map(|(term, class)| format!("SubClassOf({class} {})\n", marker(term)))
            .collect();
    }
    let values = world.values.iter().flat_map(|&(holder, value)| [(holder, value), (holder, "[]")]);
    let marked = names.iter().map(|&name| (name, name)).chain(values);
    marked.map(|(name, term)| format!("ClassAssertion({} {name})\n", marker(term))).collect()
}

pub fn text(triples: &[[String; 3]]) -> String {
    triples.iter().map(|triple| triple.join(" ") + " . ").collect()
}
