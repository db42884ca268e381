//! Finding the entity that a user's name means.

use shiq_values::Datatype;

use crate::model::{Kind, Met, Sort, Term, Terms, Walk, vocabulary as v};
use crate::ontology::local_name;
use crate::syntax::Fault;
use crate::syntax::manchester::{Name, Resolver};
use crate::{Logic, Ontology};

/// How many candidates or near matches a message lists.
const LISTED: usize = 5;

pub struct Lookup<'a> {
    ontology: &'a mut Ontology,
}

impl<'a> Lookup<'a> {
    pub fn new(ontology: &'a mut Ontology) -> Self {
        Lookup { ontology }
    }

    /// The entities that may stand where `sort` is expected.
    fn entities(&self, sort: Sort) -> Vec<Term> {
        let Ontology { signature, axioms, terms, .. } = &*self.ontology;
        let mut entities: Vec<Term> = match sort {
            Sort::Class => signature
                .classes
                .iter()
                .map(|class| class.1)
                .chain([v::OWL_THING, v::OWL_NOTHING])
                .collect(),
            Sort::DataRange => self.datatypes(),
            Sort::Individual => signature.individuals.clone(),
            _ => signature
                .roles
                .keys()
                .copied()
                .chain([v::OWL_TOP_OBJECT_PROPERTY, v::OWL_BOTTOM_OBJECT_PROPERTY])
                .collect(),
        };
        if sort == Sort::Path {
            let is_data = |kind| matches!(kind, Kind::DataProperty | Kind::DataPropertyAssertion);
            let stated = axioms.iter(terms).filter(|(_, axiom)| is_data(axiom.kind));
            let data: rustc_hash::FxHashSet<Term> =
                stated.map(|(_, axiom)| axiom.operands[0]).collect();
            entities.extend(data.into_iter().chain(signature.data.names()));
            entities.extend([v::OWL_TOP_DATA_PROPERTY, v::OWL_BOTTOM_DATA_PROPERTY]);
        }
        entities.retain(|entity| entity.is_iri());
        entities.sort_unstable();
        entities.dedup();
        entities
    }

    /// Those of OWL 2's map, and those that the ontology mentions.
    fn datatypes(&self) -> Vec<Term> {
        let Ontology { axioms, terms, .. } = &*self.ontology;
        let known = Datatype::ALL.iter().filter_map(|datatype| terms.find_iri(datatype.iri()));
        let (mut walk, mut found) = (Walk::new(terms), rustc_hash::FxHashSet::from_iter(known));
        for (_, axiom) in axioms.iter(terms) {
            walk.visit(axiom, &mut |met| match met {
                Met::Entity(kind, name) => found.extend((kind == Kind::Datatype).then_some(name)),
                Met::Node(node) => {
                    let literals = node.operands.iter().filter(|operand| operand.is_literal());
                    found.extend(literals.map(|&literal| terms.literal(literal).datatype));
                }
            });
        }
        found.into_iter().collect()
    }

    /// The IRIs that the name spells out.
    fn spellings(&self, name: &Name) -> Vec<String> {
        match *name {
            Name::Iri(iri) => vec![iri.to_owned()],
            Name::Quoted(_) => Vec::new(),
            Name::Word(word) => {
                let (prefix, local) = word.split_once(':').unwrap_or(("", word));
                let expanded = self
                    .ontology
                    .prefixes
                    .namespaces(prefix)
                    .map(|namespace| [namespace, local].concat());
                // An OBO identifier, such as GO:0008150.
                let obo = format!("http://purl.obolibrary.org/obo/{prefix}_{local}");
                expanded.chain([word.to_owned(), obo]).filter(|_| word.contains(':')).collect()
            }
        }
    }

    fn candidates(&self, name: &Name, entities: &[Term]) -> Vec<Term> {
        let terms = &self.ontology.terms;
        let by_local_name = |text: &str| {
            entities.iter().copied().filter(|&e| local_name(terms.text(e)) == text).collect()
        };
        let by_label = |text: &str| {
            let labelled = self
                .ontology
                .labels()
                .filter(|(_, label)| label.text == text)
                .map(|(entity, _)| entity);
            labelled.filter(|entity| entities.binary_search(entity).is_ok()).collect()
        };
        let attempts: [&dyn Fn() -> Vec<Term>; 2] = match name {
            Name::Quoted(text) => [&|| by_label(text), &|| by_local_name(text)],
            Name::Word(word) if !word.contains(':') => {
                [&|| by_local_name(word), &|| by_label(word)]
            }
            _ => {
                let spelt = self.spellings(name).into_iter().filter_map(|iri| terms.find_iri(&iri));
                return spelt.filter(|iri| entities.binary_search(iri).is_ok()).collect();
            }
        };
        attempts.iter().map(|attempt| attempt()).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// The first kind of entity that has the name.
    fn other_kind(&self, name: &Name) -> Option<&'static str> {
        let kinds = [
            (Sort::Class, "a class"),
            (Sort::Individual, "an individual"),
            (Sort::Path, "a property"),
        ];
        let has_it = |&(sort, _): &_| !self.candidates(name, &self.entities(sort)).is_empty();
        kinds.into_iter().find(has_it).map(|(_, kind)| kind)
    }

    /// Names and labels that are spelt nearly as `text` is, the nearest first.
    fn near_matches(&self, text: &str, entities: &[Term]) -> Vec<String> {
        let ontology = &*self.ontology;
        let wanted = local_name(text).to_lowercase();
        let allowed = 1 + wanted.len() / 4;
        let distance = |other: &str| {
            let is_close = other.len().abs_diff(wanted.len()) <= allowed;
            is_close
                .then(|| strsim::osa_distance(&other.to_lowercase(), &wanted))
                .filter(|&d| d <= allowed)
        };
        let names = entities.iter().map(|&entity| ontology.terms.text(entity));
        let names =
            names.filter_map(|iri| Some((distance(local_name(iri))?, ontology.short_name(iri))));
        let labels = ontology.labels().filter(|(entity, _)| entities.binary_search(entity).is_ok());
        let labels = labels
            .filter_map(|(_, label)| Some((distance(label.text)?, format!("'{}'", label.text))));
        let mut matches: Vec<(usize, String)> = names.chain(labels).collect();
        matches.sort_unstable();
        matches.dedup();
        matches.into_iter().take(LISTED).map(|(_, name)| name).collect()
    }
}

impl Resolver for Lookup<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.ontology.terms
    }

    fn resolve(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault> {
        let text = match name {
            Name::Iri(text) | Name::Word(text) => text,
            Name::Quoted(text) => &**text,
        };
        let what = match sort {
            Sort::Class => "class",
            Sort::Individual => "individual",
            Sort::Path | Sort::ObjectProperty => "property",
            Sort::DataRange => "datatype",
            // A facet.
            _ => {
                let iri =
                    self.spellings(name).into_iter().next().unwrap_or_else(|| text.to_owned());
                return Ok(self.ontology.terms.iri(&iri));
            }
        };
        if sort == Sort::DataRange {
            let mut known =
                self.spellings(name).into_iter().filter(|iri| Datatype::from_iri(iri).is_some());
            if let Some(iri) = known.next() {
                return Ok(self.ontology.terms.iri(&iri));
            }
        }
        let entities = self.entities(sort);
        let mut found = self.candidates(name, &entities);
        found.sort_unstable_by_key(|&entity| self.ontology.terms.text(entity));
        found.dedup();
        let cause = match found[..] {
            [entity] => return Ok(entity),
            // SHIQ refuses the restriction, whatever its datatype is.
            _ if sort == Sort::DataRange && self.ontology.logic() == Logic::Shiq => {
                let iri = self.spellings(name).pop().unwrap_or_else(|| text.to_owned());
                return Ok(self.ontology.terms.iri(&iri));
            }
            [] if let Some(other) = self.other_kind(name) => {
                format!("no {what} is called `{text}`, but {other} is")
            }
            [] => match self.near_matches(text, &entities) {
                near if near.is_empty() => format!("no {what} is called `{text}`"),
                near => {
                    format!("no {what} is called `{text}`; did you mean {}?", near.join(" or "))
                }
            },
            _ => {
                let iris = found
                    .iter()
                    .take(LISTED)
                    .map(|&entity| format!("<{}>", self.ontology.terms.text(entity)));
                let more = if found.len() > LISTED {
                    format!(" and {} more", found.len() - LISTED)
                } else {
                    String::new()
                };
                format!(
                    "`{text}` is ambiguous; name one of {}{more}",
                    iris.collect::<Vec<_>>().join(", ")
                )
            }
        };
        Err(Fault::syntax(at, cause))
    }

    fn is_data_property(&self, property: Term) -> Option<bool> {
        Some(!is_object_property(self.ontology, property))
    }
}

pub fn is_object_property(ontology: &Ontology, property: Term) -> bool {
    ontology.signature.roles.contains_key(&property)
        || matches!(property, v::OWL_TOP_OBJECT_PROPERTY | v::OWL_BOTTOM_OBJECT_PROPERTY)
}
