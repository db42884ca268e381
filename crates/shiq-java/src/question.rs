//! Each question of `ShiqReasoner.java` as a call on [`SharedOntology`].
//!
//! The OWL API lets a question name *fresh* entities, which the ontology does not have. The shared
//! ontology takes fresh classes and properties inside an expression. For the rest, the question is
//! put to a duplicate that declares them, and they are left out of its answer.

use std::collections::HashSet;

use shiq_owl::shiq_core::{self, Monitor};
use shiq_owl::{Error, Property, SharedOntology};

use crate::session::Failure;
use crate::wire::Rows;

const THING: &str = "<http://www.w3.org/2002/07/owl#Thing>";
const TOP_OBJECT_PROPERTY: &str = "<http://www.w3.org/2002/07/owl#topObjectProperty>";
const TOP_DATA_PROPERTY: &str = "<http://www.w3.org/2002/07/owl#topDataProperty>";

pub struct Asker {
    ontology: SharedOntology,
    /// The last duplicate, since questions about one fresh entity come in runs.
    widened: Option<Widened>,
}

struct Widened {
    declarations: String,
    ontology: SharedOntology,
    /// As [`names`] spells them.
    fresh: HashSet<String>,
}

impl Asker {
    pub fn new(ontology: SharedOntology) -> Self {
        Asker { ontology, widened: None }
    }

    pub fn add(&mut self, document: &str, monitor: Monitor) -> Result<(), Failure> {
        self.widened = None;
        Ok(self.ontology.with_monitor(monitor).add(document)?)
    }

    /// Reads the answer about a name from what has been computed, which needs no other thread.
    pub fn look_up(&self, question: &[&str]) -> Result<Rows, Failure> {
        answer(&self.ontology, question)
    }

    /// Most requests begin with `about`, and the declarations of their properties and individuals.
    pub fn ask(&mut self, request: &[&str], monitor: Monitor) -> Result<Rows, Failure> {
        let ontology = self.ontology.with_monitor(monitor.clone());
        let is_consistent = ontology.is_consistent()?;
        let (declarations, question) = match request {
            ["consistent"] => return Ok(verdict(is_consistent)),
            _ if !is_consistent => return Err(Error::from(shiq_core::Error::Inconsistent).into()),
            ["about", declarations, question @ ..] => (*declarations, question),
            _ => return answer(&ontology, request),
        };
        match answer(&ontology, question) {
            Err(Failure::Reasoner(Error::Expression { .. })) => {}
            known => return known,
        }
        match *question {
            // Nothing is said of it, so only what holds of everything does.
            ["types" | "object-domains" | "data-domains", ..] => {
                Ok(vec![ontology.equivalent_classes(THING)?])
            }
            [operation @ ("satisfiable" | "instances"), class, reach]
            | [operation @ ("class-above" | "class-below" | "class-disjoint"), class, reach]
                if class.starts_with('<') =>
            {
                answer(&ontology, &[operation, &format!("ObjectIntersectionOf({class})"), reach])
            }
            ["class-equivalent", class, _] if class.starts_with('<') => {
                Ok(vec![vec![bare(class).to_owned()]])
            }
            _ => self.widen(declarations, &monitor)?.ask(question, monitor),
        }
    }

    fn widen(&mut self, declarations: &str, monitor: &Monitor) -> Result<&Widened, Error> {
        if let Some(last) = self.widened.take().filter(|last| last.declarations == declarations) {
            return Ok(self.widened.insert(last));
        }
        let original = self.ontology.with_monitor(monitor.clone());
        let ontology = original.duplicate()?.with_monitor(monitor.clone());
        ontology.add(declarations)?;
        let fresh = &names(&ontology)? - &names(&original)?;
        Ok(self.widened.insert(Widened { declarations: declarations.to_owned(), ontology, fresh }))
    }
}

impl Widened {
    fn ask(&self, question: &[&str], monitor: Monitor) -> Result<Rows, Failure> {
        let mut rows = answer(&self.ontology.with_monitor(monitor), question)?;
        let kind = match question[0] {
            "instances" | "objects" | "different" => "individual",
            "object-above" | "object-below" | "object-disjoint" => "property",
            "data-above" | "data-below" | "data-disjoint" => "property",
            _ => return Ok(rows),
        };
        let is_fresh =
            |name: &str| self.fresh.contains(&format!("{kind} {}", name.trim_start_matches('^')));
        rows.iter_mut().for_each(|row| row.retain(|name| !is_fresh(name)));
        rows.retain(|row| kind == "individual" || !row.is_empty());
        Ok(rows)
    }
}

/// The individuals and the properties, each after its kind.
fn names(ontology: &SharedOntology) -> Result<HashSet<String>, Error> {
    let properties = [ontology.object_properties()?, ontology.data_properties()?].concat();
    let individuals = ontology.individuals()?.into_iter().map(|iri| format!("individual {iri}"));
    Ok(individuals.chain(properties.iter().map(|iri| format!("property {iri}"))).collect())
}

fn answer(ontology: &SharedOntology, question: &[&str]) -> Result<Rows, Failure> {
    Ok(match *question {
        ["compute", "CLASS_HIERARCHY"] => vec![ontology.equivalent_classes(THING)?],
        ["compute", "CLASS_ASSERTIONS"] => ontology.instances(THING, true).map(|_| Rows::new())?,
        ["compute", "OBJECT_PROPERTY_HIERARCHY"] => {
            spelt(vec![ontology.equivalent_properties(TOP_OBJECT_PROPERTY)?])
        }
        ["compute", "DATA_PROPERTY_HIERARCHY"] => {
            spelt(vec![ontology.equivalent_properties(TOP_DATA_PROPERTY)?])
        }
        ["entails", document] => verdict(ontology.entails(document)?),
        ["satisfiable", class, _] => verdict(ontology.is_satisfiable(class)?),
        ["class-above", class, reach] => ontology.superclasses(class, reach == "direct")?,
        ["class-below", class, reach] => ontology.subclasses(class, reach == "direct")?,
        ["class-equivalent", class, _] => vec![ontology.equivalent_classes(class)?],
        ["class-disjoint", class, _] => ontology.disjoint_classes(class)?,
        ["instances", class, reach] => vec![ontology.instances(class, reach == "direct")?],
        ["types", individual, reach] => ontology.types(individual, reach == "direct")?,
        ["same", individual] => vec![ontology.same_individuals(individual)?],
        ["different", individual] => vec![ontology.different_individuals(individual)?],
        ["objects", individual, property] => {
            require_kind(ontology, "object", property)?;
            vec![ontology.object_values(individual, property)?]
        }
        ["values", individual, property] => {
            require_kind(ontology, "data", property)?;
            Vec::from_iter(ontology.data_values(individual, property)?.iter().map(|literal| {
                let language = literal.language().unwrap_or_default();
                [literal.value(), literal.datatype().as_str(), language].map(String::from).into()
            }))
        }
        [operation, property, reach] => {
            let (kind, relation) = operation.split_once('-').ok_or_else(unknown)?;
            require_kind(ontology, kind, property)?;
            match relation {
                "above" => spelt(ontology.superproperties(property, reach == "direct")?),
                "below" => spelt(ontology.subproperties(property, reach == "direct")?),
                "equivalent" => spelt(vec![ontology.equivalent_properties(property)?]),
                "disjoint" => spelt(ontology.disjoint_properties(property)?),
                "domains" => ontology.domains(property, reach == "direct")?,
                _ => return Err(unknown()),
            }
        }
        _ => return Err(unknown()),
    })
}

fn unknown() -> Failure {
    Failure::Internal("an unknown request".to_owned())
}

/// The shared ontology tells a property's kind by its name, and would answer for the other one.
fn require_kind(ontology: &SharedOntology, kind: &str, property: &str) -> Result<(), Failure> {
    let others =
        if kind == "data" { ontology.object_properties()? } else { ontology.data_properties()? };
    let iri = bare(property);
    if others.iter().any(|other| other == iri) {
        let cause = format!("<{iri}> cannot be both an object property and a data property");
        return Err(Failure::Refused(cause));
    }
    Ok(())
}

/// The IRI in `<IRI>` or `inverse <IRI>`.
fn bare(name: &str) -> &str {
    name.split(['<', '>']).nth(1).unwrap_or(name)
}

fn verdict(is_yes: bool) -> Rows {
    vec![vec![is_yes.to_string()]]
}

fn spelt(groups: Vec<Vec<Property>>) -> Rows {
    let spell = |property| match property {
        Property::Named(iri) => iri,
        Property::Inverse(iri) => format!("^{iri}"),
    };
    groups.into_iter().map(|group| group.into_iter().map(spell).collect()).collect()
}
