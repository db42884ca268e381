//! Individuals, with their types or as the instances of a class.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;
use shiq_core::{Group, Individual, Realization};
use shiq_owl::Ontology;

use super::batches::individuals_by_iri;
use super::{Taxonomy, json, row, sort_by_iri, text};
use crate::arguments::Format;
use crate::output::Out;

/// A longer name pushes its types out of line, rather than everyone's.
const WIDEST_COLUMN: usize = 48;

pub struct Types<'a> {
    pub taxonomy: &'a Taxonomy<'a>,
    pub realization: &'a Realization,
    /// All the types, and not only the most specific.
    pub all: bool,
}

impl Types<'_> {
    fn groups(&self, individual: Individual) -> Cow<'_, [Group]> {
        let direct = self.realization.direct_types(individual);
        if self.all { self.taxonomy.hierarchy.ancestors(direct).into() } else { direct.into() }
    }

    pub fn rows(&self, out: &mut Out) -> io::Result<()> {
        let buffer = &mut Vec::new();
        for (individual, iri) in individuals_by_iri(self.taxonomy.ontology) {
            for &class in self.taxonomy.members(&self.groups(individual), buffer) {
                row(out, &["type", iri, self.taxonomy.iri(class)])?;
            }
        }
        Ok(())
    }

    pub fn json(&self, out: &mut Out) -> io::Result<()> {
        let ontology = self.taxonomy.ontology;
        json::open(out, ontology.is_complete())?;
        let individuals = individuals_by_iri(ontology).map(|(individual, iri)| {
            json!({"iri": iri, "label": ontology.label(iri), "types": self.taxonomy.iris(&self.groups(individual))})
        });
        json::list(out, "individuals", individuals)?;
        json::close(out)
    }

    pub fn table(&self, out: &mut Out) -> io::Result<()> {
        let name = |iri| text::name(self.taxonomy.ontology, iri);
        let classes: Vec<String> =
            self.taxonomy.classes.iter().map(|&(_, iri)| name(iri)).collect();
        let individuals: Vec<_> =
            individuals_by_iri(self.taxonomy.ontology).map(|(a, iri)| (a, name(iri))).collect();
        let width = individuals
            .iter()
            .map(|(_, name)| name.chars().count())
            .max()
            .unwrap_or(0)
            .min(WIDEST_COLUMN);
        let buffer = &mut Vec::new();
        for (individual, name) in individuals {
            let ranks = self.taxonomy.members(&self.groups(individual), buffer);
            let types: Vec<&str> =
                ranks.iter().map(|&rank| classes[rank as usize].as_str()).collect();
            writeln!(out, "{name:width$}  {}", types.join(", "))?;
        }
        Ok(())
    }
}

pub fn instances(
    out: &mut Out,
    format: Format,
    ontology: &Ontology,
    found: &[Individual],
) -> io::Result<()> {
    let mut named: Vec<_> =
        found.iter().filter_map(|&a| Some(((), ontology.individual_iri(a)?))).collect();
    sort_by_iri(&mut named);
    let mut iris = named.into_iter().map(|((), iri)| iri);
    match format {
        Format::Text => iris.try_for_each(|iri| row(out, &[&text::name(ontology, iri)])),
        Format::Tsv => iris.try_for_each(|iri| row(out, &[iri])),
        Format::Json => {
            json::open(out, ontology.is_complete())?;
            json::list(
                out,
                "instances",
                iris.map(|iri| json!({"iri": iri, "label": ontology.label(iri)})),
            )?;
            json::close(out)
        }
    }
}
