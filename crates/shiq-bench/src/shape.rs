//! The shapes, each with the question that it is timed on and the answer that it must get.

use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;

use clap::ValueEnum;

use crate::{data, dl, schema};

/// Every shape is well defined for these sizes, and for ten times as much.
pub const SIZES: RangeInclusive<u64> = 10..=100_000_000;

const PREFIXES: &str = "\
@prefix : <http://example.org/bench#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<http://example.org/bench> a owl:Ontology .
:Goal a owl:Class .
";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Shape {
    /// One individual with SIZE neighbours
    Hub,
    /// A chain of SIZE links of a transitive property
    Chain,
    /// SIZE names for one individual
    Same,
    /// One owl:AllDifferent of SIZE names
    Different,
    /// SIZE individuals joined by a symmetric and transitive property
    Group,
    /// SIZE different values of a functional data property
    Values,
    /// SIZE individuals, each typed by reasoning over cases
    Disjunction,
    /// About SIZE consistent triples about students and courses
    Campus,
    /// The campus, with one contradictory assertion
    Contradiction,
    /// SIZE individuals, most of which have one value, by assertion or by owl:hasValue
    Nominal,
    /// SIZE different integers, under ranges with facets
    Facets,
    /// SIZE individuals, most of which a key makes equal in pairs
    Key,
    /// SIZE edges under a property chain, whose closure is quadratic
    Composition,
    /// SIZE facts, under a rule that joins three atoms and compares a value
    Rule,
    /// The same facts with no rule
    Ruleless,
    /// A hierarchy of SIZE classes, with existentials and definitions
    Hierarchy,
    /// One chain of SIZE subclasses
    Deep,
    /// Number restrictions of about SIZE, with overlapping qualifiers, sub-properties and inverses
    Counting,
}

/// What a run must find.
#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    /// This many individuals or classes are directly under `:Goal`.
    UnderGoal(u64),
    Inconsistent,
}

impl Shape {
    /// The `shiq` command to time.
    pub fn command(self) -> &'static str {
        match self {
            Shape::Hierarchy | Shape::Deep | Shape::Counting => "classify",
            _ => "realize",
        }
    }

    /// The smallest `--logic` that accepts the shape.
    pub fn logic(self) -> &'static str {
        match self {
            Shape::Nominal
            | Shape::Facets
            | Shape::Key
            | Shape::Composition
            | Shape::Rule
            | Shape::Ruleless => "dl",
            _ => "shiq",
        }
    }

    /// Writes the ontology, and returns the answer that follows from its construction.
    pub fn write(self, size: u64, out: impl Write) -> io::Result<Answer> {
        let out = &mut BufWriter::with_capacity(1 << 16, out);
        out.write_all(PREFIXES.as_bytes())?;
        let answer = match self {
            Shape::Hub => data::hub(size, out),
            Shape::Chain => data::chain(size, out),
            Shape::Same => data::same(size, out),
            Shape::Different => data::different(size, out),
            Shape::Group => data::group(size, out),
            Shape::Values => data::values(size, out),
            Shape::Disjunction => data::disjunction(size, out),
            Shape::Campus => data::campus(size, out),
            Shape::Contradiction => data::contradiction(size, out),
            Shape::Nominal => dl::nominal(size, out),
            Shape::Facets => dl::facets(size, out),
            Shape::Key => dl::key(size, out),
            Shape::Composition => dl::composition(size, out),
            Shape::Rule => dl::rule(size, true, out),
            Shape::Ruleless => dl::rule(size, false, out),
            Shape::Hierarchy => schema::hierarchy(size, out),
            Shape::Deep => schema::deep(size, out),
            Shape::Counting => schema::counting(size, out),
        }?;
        out.flush()?;
        Ok(answer)
    }
}

/// `∃property.filler`, in Turtle.
pub fn some(property: &str, filler: &str) -> String {
    format!("[ a owl:Restriction ; owl:onProperty {property} ; owl:someValuesFrom {filler} ]")
}

/// The intersection of the classes, in Turtle.
pub fn and(classes: &[&str]) -> String {
    format!("[ a owl:Class ; owl:intersectionOf ( {} ) ]", classes.join(" "))
}

/// A qualified number restriction, in Turtle. The bound is `min` or `max`.
pub fn count(bound: &str, n: u64, property: &str, filler: &str) -> String {
    format!(
        "[ a owl:Restriction ; owl:onProperty {property} ; owl:onClass {filler} ; \
         owl:{bound}QualifiedCardinality \"{n}\"^^xsd:nonNegativeInteger ]"
    )
}

/// Declares classes and object properties, each given as names with spaces between.
pub fn declare(classes: &str, properties: &str, out: &mut impl Write) -> io::Result<()> {
    classes.split_whitespace().try_for_each(|name| writeln!(out, "{name} a owl:Class ."))?;
    properties
        .split_whitespace()
        .try_for_each(|name| writeln!(out, "{name} a owl:ObjectProperty ."))
}

/// A number below `bound` that looks random, and depends only on the arguments.
pub fn scatter(key: u64, bound: u64) -> u64 {
    let mixed = (key + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16) % bound
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::baseline::count_triples;

    #[test]
    fn every_shape_is_turtle_that_grows_in_step_with_its_size() {
        for &shape in Shape::value_variants() {
            let [least, small, large] = [*SIZES.start(), 1000, 10_000].map(|size| {
                let mut turtle = Vec::new();
                shape.write(size, &mut turtle).unwrap();
                count_triples(&turtle[..]).unwrap()
            });
            if shape == Shape::Counting {
                assert_eq!(least, large, "only the numbers grow");
            } else {
                assert!((9 * small..11 * small).contains(&large), "{shape:?}: {small}, {large}");
            }
        }
    }
}
